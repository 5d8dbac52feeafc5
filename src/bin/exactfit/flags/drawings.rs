//! The flags for DXF and SVG operands, and for units.

use clap::Args;
use exactfit::Rational;
use exactfit::cam::Unit;
use exactfit::io::{Document, Import, Reader};

use crate::flags::names;
use crate::flags::values::distance;
use crate::system::failure::{note, warn};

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
    #[arg(long, value_name = "UNIT", value_parser = names::one_of(Unit::ALL, Unit::name), help_heading = "Drawings")]
    units: Option<Unit>,
    /// The unit of the operands that state none [default: that of the result]
    #[arg(long, value_name = "UNIT", value_parser = names::one_of(Unit::ALL, Unit::name), help_heading = "Drawings")]
    assume_units: Option<Unit>,
}

fn stated(document: &Document) -> Option<Unit> {
    match document {
        Document::Drawing(drawing) => drawing.unit(),
        Document::Geometry(geometry) => geometry.unit(),
        _ => None,
    }
}

impl Drawings {
    pub fn reader(&self, reader: &Reader) -> Reader {
        self.layer.iter().fold(reader.clone(), |reader, name| reader.layer(name))
    }

    pub fn import(&self) -> Import {
        self.join.iter().cloned().fold(Import::new().skip_open(self.skip_open), Import::join)
    }

    /// The unit in which some operands are combined.
    pub fn working_unit<'a>(&self, mut documents: impl Iterator<Item = &'a Document>) -> Option<Unit> {
        self.units.or_else(|| documents.find_map(stated)).or(self.assume_units)
    }

    /// The units from and to which an operand is converted. Says so if they differ, or if the first is a guess.
    pub fn conversion(&self, name: &str, document: &Document, working: Option<Unit>) -> Option<(Unit, Unit)> {
        let (from, to) = (stated(document).or(self.assume_units), working?);
        let guess = format!("{name}: states no unit, and is taken to be in {}", to.name());
        match from {
            None if matches!(document, Document::Drawing(_)) => {
                warn(guess + "; --assume-units names another")
            }
            None if self.units.is_none() => note(guess),
            Some(from) if from != to => {
                note(format_args!("{name}: converted from {} to {}", from.name(), to.name()))
            }
            _ => {}
        }
        Some((from.unwrap_or(to), to))
    }
}
