//! The flags for DXF and SVG operands, and for units.

use clap::Args;
use exactfit::Rational;
use exactfit::cam::Unit;
use exactfit::io::Reader;
use exactfit::job::Job;

use super::names::one_of;
use super::values::distance;

#[derive(Args)]
pub struct Drawings {
    /// Close gaps up to this wide between the ends of lines [default: 0.01 mm, or with no unit 0.0001]
    #[arg(long, value_name = "D", value_parser = distance, allow_negative_numbers = true, help_heading = "Drawings")]
    join: Option<Rational>,
    /// Leave out lines that enclose nothing, with a warning
    #[arg(long, help_heading = "Drawings")]
    skip_open: bool,
    /// Read only this layer; give the flag once for each
    #[arg(long, value_name = "NAME", help_heading = "Drawings")]
    layer: Vec<String>,
    /// The unit of the result and of every distance [default: the first that an operand states]
    #[arg(long, value_name = "UNIT", value_parser = one_of(Unit::ALL), help_heading = "Drawings")]
    units: Option<Unit>,
    /// The unit of the operands that state none [default: that of the result]
    #[arg(long, value_name = "UNIT", value_parser = one_of(Unit::ALL), help_heading = "Drawings")]
    assume_units: Option<Unit>,
}

impl Drawings {
    pub fn with_layers(&self, reader: Reader) -> Reader {
        self.layer.iter().fold(reader, |reader, name| reader.layer(name))
    }

    pub fn apply(&self, job: Job) -> Job {
        job.join(self.join.clone())
            .skip_open(self.skip_open)
            .units(self.units)
            .assume_units(self.assume_units)
    }
}
