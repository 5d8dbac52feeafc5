//! One answer in the format that is asked for.

use clap::{Args, ValueEnum};
use exactfit::cam::{CommonLine, Grid, Rounding, Unit};
use exactfit::io::{self, Export};
use exactfit::{Answer, AnswerKind, Options, Rational, Shape};
use serde_json::Value;

use crate::flags::operand::Operand;
use crate::flags::values::positive;
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result, note, warn};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Format {
    /// A few lines for people
    Summary,
    /// The exact canonical answer
    Json,
    /// Decimals, with a warning if any is rounded
    Wkt,
    /// Decimals, with a warning if any is rounded
    Geojson,
    /// Outlines at true size
    Dxf,
    /// A drawing for convert and offset, else a picture
    Svg,
    /// An SVG of outlines at true size
    Drawing,
    /// An SVG with the operands and a legend
    Picture,
}

#[derive(Clone, Copy, ValueEnum)]
enum Side {
    /// The polygons cover the true ones
    Outwards,
    /// The polygons lie within the true ones
    Inwards,
}

/// The flags of a command that gives one answer.
#[derive(Args)]
pub struct Output {
    /// What to write [default: by the extension of -o, else summary]
    #[arg(short, long, value_enum, ignore_case = true)]
    format: Option<Format>,
    #[command(flatten)]
    destination: Destination,
    /// Round every coordinate of the result to a multiple of this, keeping it a valid shape
    #[arg(long, value_name = "STEP", value_parser = positive, allow_negative_numbers = true)]
    grid: Option<Rational>,
    /// The side to which --grid rounds [default: inwards for an inner fit or a sheet, else outwards]
    #[arg(long, value_enum, value_name = "SIDE", requires = "grid")]
    round: Option<Side>,
}

/// What a command has to say beside its answer.
#[derive(Default)]
pub struct Extras {
    /// For people.
    pub lines: Vec<String>,
    /// Further keys of the JSON answer, each after a comma.
    pub members: String,
    pub common_lines: Option<Vec<CommonLine>>,
    /// The side on which the answer is safe.
    pub rounding: Rounding,
    /// Whether an SVG is for cutting.
    pub is_drawing: bool,
}

impl Extras {
    /// Records the unit and the distances that an answer holds for.
    pub fn new(unit: Option<Unit>, distances: &[(&str, &Option<Rational>)]) -> Self {
        let distances = distances.iter().filter_map(|(key, value)| Some((*key, value.as_ref()?.to_string())));
        let members = unit.map(|unit| ("units", unit.name().to_owned())).into_iter().chain(distances);
        Self {
            members: members.map(|(key, value)| format!(r#","{key}":"{value}""#)).collect(),
            ..Self::default()
        }
    }

    pub fn added_to(&self, mut object: String) -> String {
        object.insert_str(object.len() - 1, &self.members);
        object
    }
}

impl Output {
    pub fn destination(&self) -> &Destination {
        &self.destination
    }

    /// The value of `--round`.
    pub fn rounding(&self) -> Option<Rounding> {
        self.round.map(|side| match side {
            Side::Outwards => Rounding::Outwards,
            Side::Inwards => Rounding::Inwards,
        })
    }

    fn rounded(
        &self,
        answer: &Answer,
        operands: &[Operand],
        safe: Rounding,
        options: &Options,
    ) -> Result<Option<Answer>> {
        let Some(step) = &self.grid else { return Ok(None) };
        let rounding = self.rounding().unwrap_or(safe);
        if rounding != safe && operands.iter().any(|operand| operand.error > Rational::ZERO) {
            warn("the curves err to one side and --round to the other, so the result has no safe side");
        }
        let grid = Grid::new(step.clone()).expect("the step is positive").options(options.clone());
        let rounded =
            grid.round_answer(answer, rounding).map_err(|error| Failure::too_much_work("--grid", &error))?;
        let side = if rounding == Rounding::Outwards { "cover" } else { "lie within" };
        note(format_args!("on the grid of {} the polygons {side} the exact ones", step.brief()));
        let (slides, fits) =
            (answer.slides().len() - rounded.slides().len(), answer.fits().len() - rounded.fits().len());
        if slides + fits > 0 {
            warn(format_args!("--grid drops slides ({slides}) and fits ({fits}), which cannot be moved"));
        }
        let [before, after] = [answer, &rounded].map(|answer| {
            (
                answer.polygons().len(),
                answer.polygons().iter().map(|polygon| polygon.holes().len()).sum::<usize>(),
            )
        });
        if before != after {
            warn(format_args!(
                "--grid changes the counts of polygons and holes from {} and {} to {} and {}",
                before.0, before.1, after.0, after.1
            ));
        }
        Ok(Some(rounded))
    }

    /// All operands have the same unit, and there is at least one.
    pub fn write(
        &self,
        answer: &Answer,
        operands: &[Operand],
        mut extras: Extras,
        options: &Options,
    ) -> Result<()> {
        let rounded = self.rounded(answer, operands, extras.rounding, options)?;
        let (answer, unit) = (rounded.as_ref().unwrap_or(answer), operands[0].unit);
        let format = match self.format.or_else(|| self.destination.format()).unwrap_or(Format::Summary) {
            Format::Svg if extras.is_drawing => Format::Drawing,
            format => format,
        };
        if let (Format::Dxf, Some(unit @ (Unit::Point | Unit::Pixel)))
        | (Format::Drawing, Some(unit @ (Unit::Metre | Unit::Foot))) = (format, unit)
        {
            let change = format!("this format has no unit {}, so it is written in mm", unit.name());
            if self.grid.is_some() {
                return Err(Failure::new("--grid", change + "; give --units mm"));
            }
            note(change);
        }
        extras.members += &Extras::new(None, &[("grid", &self.grid)]).members;
        if let Some(lines) = &extras.common_lines {
            extras.lines.extend(io::common_lines_to_summary(lines).lines().map(str::to_owned));
            extras.members += &format!(r#","common_lines":{}"#, io::common_lines_to_json(lines));
        }
        if format != Format::Summary && answer.kind() == AnswerKind::Ifp && answer.is_empty() {
            note(io::to_summary(answer));
        }
        if !matches!(format, Format::Summary | Format::Json) {
            extras.lines.iter().for_each(note);
        }
        let warned = |export: Export| {
            if let Some(warning) = export.warning() {
                warn(format_args!("{warning}. --format json is exact"));
            }
            export.text().to_owned()
        };
        let text = match format {
            Format::Summary => {
                let unit = unit.map(|unit| format!("units   {}", unit.name()));
                Vec::from_iter([io::to_summary(answer)].into_iter().chain(unit).chain(extras.lines))
                    .join("\n")
            }
            Format::Json => extras.added_to(io::to_json(answer)),
            Format::Wkt => warned(io::to_wkt(answer)),
            Format::Geojson => warned(io::to_geojson(answer)),
            Format::Dxf => warned(io::to_dxf(answer, unit)),
            Format::Drawing => warned(io::to_true_size_svg(answer, unit)),
            Format::Svg | Format::Picture => {
                let named: Vec<(&str, &Shape)> =
                    operands.iter().map(|operand| (operand.name.as_str(), &operand.shape)).collect();
                match &extras.common_lines {
                    Some(lines) => io::common_lines_to_svg(answer, &named, lines),
                    None => io::to_svg(answer, &named),
                }
            }
        };
        self.destination.write_all(&text)
    }
}

/// Puts members at the start of a JSON object that has some.
pub fn with_members(members: &[(&str, Value)], object: &str) -> String {
    let members: String = members.iter().map(|(key, value)| format!("\"{key}\":{value},")).collect();
    format!("{{{members}{}", &object[1..])
}
