//! The flags for DXF and SVG operands, and for units.

use clap::Args;
use exactfit::Rational;
use exactfit::cam::{Colour, Unit};
use exactfit::io::Reader;
use exactfit::job::Job;

use super::names::one_of;
use super::values::{distance, positive};

#[derive(Args)]
pub struct Drawings {
    /// Close gaps up to this wide between the ends of lines, or cracks in a mesh [default: 0.05 mm, or 1/10,000 of the
    /// outline if that is more; for a mesh, 0]
    #[arg(long, value_name = "D", value_parser = distance, allow_negative_numbers = true, help_heading = "Drawings")]
    join: Option<Rational>,
    /// Leave out lines that enclose nothing, with a warning
    #[arg(long, help_heading = "Drawings")]
    skip_open: bool,
    /// Cut only this layer, and read the rest as marks; give the flag once for each
    #[arg(long, value_name = "NAME", help_heading = "Drawings")]
    layer: Vec<String>,
    /// Cut only this colour, such as red or ff8000, and read the rest as marks; give the flag once for each
    #[arg(long, alias = "color", value_name = "C", help_heading = "Drawings")]
    colour: Vec<Colour>,
    /// Read closed outlines within a part as marks, and not as holes
    #[arg(long, help_heading = "Drawings")]
    no_holes: bool,
    /// Read each side of a line that divides an outline as a part
    #[arg(long, help_heading = "Drawings")]
    split: bool,
    /// Leave out a border round everything
    #[arg(long, help_heading = "Drawings")]
    frame: bool,
    /// Read only this size of a garment file
    #[arg(long, value_name = "S", help_heading = "Drawings")]
    size: Option<String>,
    /// How many pixels of an SVG make an inch [default: 96, or 90 for Inkscape before 0.92]
    #[arg(long, value_name = "N", value_parser = positive, allow_negative_numbers = true, help_heading = "Drawings")]
    dpi: Option<Rational>,
    /// The unit of every file's numbers, whatever the file states
    #[arg(long, value_name = "UNIT", value_parser = one_of(Unit::ALL), help_heading = "Drawings")]
    file_units: Option<Unit>,
    /// The unit of the result and of every distance [default: the first that an operand states]
    #[arg(long, value_name = "UNIT", value_parser = one_of(Unit::ALL), help_heading = "Drawings")]
    units: Option<Unit>,
    /// The unit of the operands that state none [default: that of the result]
    #[arg(long, value_name = "UNIT", value_parser = one_of(Unit::ALL), help_heading = "Drawings")]
    assume_units: Option<Unit>,
}

impl Drawings {
    pub fn reader(&self, mut reader: Reader) -> Reader {
        reader = self.layer.iter().fold(reader, |reader, name| reader.layer(name));
        reader = self.colour.iter().copied().fold(reader, Reader::colour);
        reader = self.size.iter().fold(reader, |reader, size| reader.size(size));
        reader = self.dpi.iter().cloned().fold(reader, Reader::dpi);
        self.file_units.into_iter().fold(reader, Reader::file_unit)
    }

    pub fn apply(&self, job: Job) -> Job {
        job.join(self.join.clone())
            .skip_open(self.skip_open)
            .split(self.split)
            .no_holes(self.no_holes)
            .frame(self.frame)
            .units(self.units)
            .assume_units(self.assume_units)
    }
}
