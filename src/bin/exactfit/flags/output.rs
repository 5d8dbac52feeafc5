//! One answer in the format that is asked for.

use std::borrow::Cow;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use exactfit::cam::Rounding;
use exactfit::io::{AnswerWriter, Format, to_summary};
use exactfit::job::{Job, Solved};
use exactfit::{AnswerKind, Rational};

use super::names::described;
use super::values::positive;
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result, note, warn};

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Choice {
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

/// The flags of a command that gives one answer.
#[derive(Args)]
pub struct Output {
    /// What to write [default: by the extension of -o, else summary]
    #[arg(short, long, value_enum, ignore_case = true)]
    format: Option<Choice>,
    #[command(flatten)]
    destination: Destination,
    /// Round every coordinate of the result to a multiple of this, keeping it a valid shape
    #[arg(long, value_name = "STEP", value_parser = positive, allow_negative_numbers = true)]
    grid: Option<Rational>,
    /// The side to which --grid rounds [default: inwards for an inner fit or a sheet, else outwards]
    #[arg(long, value_name = "SIDE", requires = "grid", value_parser = described([
        (Rounding::Outwards, "The polygons cover the true ones"),
        (Rounding::Inwards, "The polygons lie within the true ones"),
    ]))]
    pub round: Option<Rounding>,
}

impl Output {
    /// The file of a flag that writes something beside the answer.
    pub fn side_file(&self, flag: &str, path: PathBuf) -> Result<Destination> {
        let destination = Destination::file(path);
        if destination.is_same_as(&self.destination) {
            return Err(Failure::new(flag, "the answer goes there too; send it elsewhere with -o"));
        }
        Ok(destination)
    }

    /// The answer on the grid, if there is one.
    pub fn rounded<'a>(&self, job: &Job, solved: &'a Solved) -> Result<Cow<'a, Solved>> {
        Ok(match &self.grid {
            Some(step) => Cow::Owned(job.round(solved, step, self.round)?),
            None => Cow::Borrowed(solved),
        })
    }

    /// `svg` is the format that this word stands for in the command.
    fn format(&self, svg: Format) -> Format {
        match self.format.or_else(|| self.destination.format()).unwrap_or(Choice::Summary) {
            Choice::Summary => Format::Summary,
            Choice::Json => Format::Json,
            Choice::Wkt => Format::Wkt,
            Choice::Geojson => Format::Geojson,
            Choice::Dxf => Format::Dxf,
            Choice::Svg => svg,
            Choice::Drawing => Format::Drawing,
            Choice::Picture => Format::Picture,
        }
    }

    /// Rounds an answer to the grid and writes it, for a command that has nothing to add to it.
    pub fn write(&self, job: &Job, solved: &Solved, svg: Format) -> Result<()> {
        let solved = self.rounded(job, solved)?;
        self.write_with(&solved, &solved.writer(), svg)
    }

    /// Writes a [rounded](Self::rounded) answer. What the format has no room for goes to standard error.
    pub fn write_with(&self, solved: &Solved, writer: &AnswerWriter, svg: Format) -> Result<()> {
        let (answer, format) = (solved.answer(), self.format(svg));
        if let Some(unit) = solved.unit().filter(|&unit| format.lacks(unit)) {
            let change = format!("this format has no unit {unit}, so it is written in mm");
            if self.grid.is_some() {
                return Err(Failure::new("--grid", change + "; give --units mm"));
            }
            note(change);
        }
        if format != Format::Summary && answer.kind() == AnswerKind::Ifp && answer.is_empty() {
            note(to_summary(answer));
        }
        if !matches!(format, Format::Summary | Format::Json) {
            writer.remarks().iter().for_each(note);
        }
        if let Some(warning) = self.destination.write(|out| writer.write(out, format))? {
            warn(format_args!("{warning}. --format json is exact"));
        }
        Ok(())
    }
}
