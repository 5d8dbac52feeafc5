//! One answer in the format that is asked for.

use std::borrow::Cow;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use exactfit::cam::Rounding;
use exactfit::io::{AnswerWriter, Format, SolidFormat, SolidWriter, to_summary};
use exactfit::job::{self, Job, Solved, SolvedSolid};
use exactfit::{AnswerKind, Rational, solid};

use super::certificate::Certificate;
use super::names::described;
use super::probe::Asked;
use super::values::positive;
use super::work::note_confirmations;
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result, note, warn, with_flags};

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
    /// A drawing for convert and offset in the plane, else a picture
    Svg,
    /// An SVG of outlines at true size
    Drawing,
    /// An SVG with the operands and a legend
    Picture,
    /// An exact mesh, with fractions where decimals never end; for solids
    Off,
    /// A binary mesh, with a warning if it is rounded; for solids
    Stl,
    /// A mesh in decimals, with a warning if any is rounded; for solids
    StlText,
    /// A mesh in decimals with any sheets, slides and fits, with a warning if any is rounded; for solids
    Obj,
    /// A binary mesh in doubles, with a warning if it is rounded; for solids
    Ply,
    /// A mesh in decimals with its unit, with a warning if any is rounded; for solids
    #[value(name = "3mf")]
    ThreeMf,
}

const FOR_SOLIDS: &str = "for solids, choose json, off, stl, obj, ply, 3mf or svg";

impl Choice {
    fn is_mesh(self) -> bool {
        matches!(self, Self::Off | Self::Stl | Self::StlText | Self::Obj | Self::Ply | Self::ThreeMf)
    }

    /// `cause` follows the format's name.
    fn refusal(self, cause: &str) -> Failure {
        let value = self.to_possible_value().expect("no choice is hidden");
        Failure::Refused(format!("the format {} {cause}", value.get_name()))
    }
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
    #[command(flatten)]
    certificate: Certificate,
}

impl Output {
    /// The file of a flag that writes something beside the answer.
    pub fn side_file(&self, flag: &str, path: PathBuf) -> Result<Destination> {
        Destination::beside(flag, path, &[&self.destination])
    }

    pub fn has_grid(&self) -> bool {
        self.grid.is_some()
    }

    /// The answer on the grid, if there is one.
    pub fn rounded<'a>(&self, job: &Job, solved: &'a Solved) -> Result<Cow<'a, Solved>> {
        Ok(match &self.grid {
            Some(step) => Cow::Owned(job.round(solved, step, self.round)?),
            None => Cow::Borrowed(solved),
        })
    }

    fn choice(&self) -> Choice {
        self.format.or_else(|| self.destination.format()).unwrap_or(Choice::Summary)
    }

    /// What is asked for in the plane, where the extension of a mesh asks for nothing.
    fn plane_choice(&self) -> Option<Choice> {
        self.format.or_else(|| self.destination.format().filter(|choice: &Choice| !choice.is_mesh()))
    }

    /// The format for an answer in the plane. `svg` is the one that this word stands for in the command.
    pub fn format(&self, svg: Format) -> Result<Format> {
        Ok(match self.plane_choice().unwrap_or(Choice::Summary) {
            Choice::Summary => Format::Summary,
            Choice::Json => Format::Json,
            Choice::Wkt => Format::Wkt,
            Choice::Geojson => Format::Geojson,
            Choice::Dxf => Format::Dxf,
            Choice::Svg => svg,
            Choice::Drawing => Format::Drawing,
            Choice::Picture => Format::Picture,
            mesh => {
                return Err(
                    mesh.refusal("is for solids; in the plane, choose json, wkt, geojson, dxf or svg")
                );
            }
        })
    }

    fn solid_format(&self) -> Result<SolidFormat> {
        if self.format.is_none() && self.choice() == Choice::Summary {
            self.destination.refuse_extension(FOR_SOLIDS)?;
        }
        Ok(match self.choice() {
            Choice::Summary => SolidFormat::Summary,
            Choice::Json => SolidFormat::Json,
            Choice::Off => SolidFormat::Off,
            Choice::Stl => SolidFormat::Stl,
            Choice::StlText => SolidFormat::StlText,
            Choice::Obj => SolidFormat::Obj,
            Choice::Ply => SolidFormat::Ply,
            Choice::ThreeMf => SolidFormat::ThreeMf,
            Choice::Svg | Choice::Picture => SolidFormat::Picture,
            flat => {
                return Err(flat.refusal(&format!("is for the plane; {FOR_SOLIDS}")));
            }
        })
    }

    /// Writes the solid that `solve` gives, which runs only if these flags suit a solid.
    pub fn write_solid(
        &self,
        job: &Job,
        solve: impl FnOnce() -> std::result::Result<SolvedSolid, job::Error>,
    ) -> Result<()> {
        self.write_solid_with(job, &Asked::default(), solve)
    }

    /// The same, with a question about a position. What the format has no room for goes to standard error.
    pub fn write_solid_with(
        &self,
        job: &Job,
        Asked { at, direction }: &Asked<solid::Point>,
        solve: impl FnOnce() -> std::result::Result<SolvedSolid, job::Error>,
    ) -> Result<()> {
        let format = self.solid_format()?;
        if self.grid.is_some() {
            return Err(Failure::new(
                "--grid",
                "only an answer in the plane is rounded to a grid, and not a solid",
            ));
        }
        if format.is_binary() && self.destination.is_terminal() {
            return Err(self.choice().refusal("is binary, and is not written to a terminal; give -o FILE"));
        }
        let solved = solve()?;
        note_confirmations(job);
        let (answer, writer) = (solved.answer(), solved.writer());
        let writer = at.iter().fold(writer, |writer, at| writer.probe(at, direction.as_ref()));
        if format != SolidFormat::Summary && answer.kind() == AnswerKind::Ifp && answer.is_empty() {
            note(SolidWriter::of_answer(answer).to_summary());
        }
        if !matches!(format, SolidFormat::Summary | SolidFormat::Json) {
            writer.remarks().iter().for_each(note);
        }
        let write = || {
            let warnings = self.destination.write(|out| writer.write(out, format))?;
            warnings.iter().map(with_flags).for_each(warn);
            Ok(())
        };
        self.certificate.write_after(&[&self.destination], || job.solid_certificate(&solved), write)
    }

    /// Rounds an answer to the grid and writes it, for a command that has nothing to add to it.
    pub fn write(&self, job: &Job, solved: &Solved, svg: Format) -> Result<()> {
        let solved = self.rounded(job, solved)?;
        self.write_with(job, &solved, &solved.writer(), svg)
    }

    /// Writes a [rounded](Self::rounded) answer. What the format has no room for goes to standard error.
    pub fn write_with(&self, job: &Job, solved: &Solved, writer: &AnswerWriter, svg: Format) -> Result<()> {
        let (answer, format) = (solved.answer(), self.format(svg)?);
        note_confirmations(job);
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
        if self.plane_choice().is_none() {
            self.destination.warn_of_extension("a summary");
        }
        let write = || {
            if let Some(warning) = self.destination.write(|out| writer.write(out, format))? {
                warn(format_args!("{warning}. --format json is exact"));
            }
            Ok(())
        };
        self.certificate.write_after(&[&self.destination], || job.certificate(solved), write)
    }
}
