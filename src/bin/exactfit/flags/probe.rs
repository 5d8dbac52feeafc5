//! `--at` and `--direction`: questions about one position.

use exactfit::io::{AnswerWriter, Probe};
use exactfit::{Answer, Point, Rational, solid};

use super::values::{Offset, offset};
use crate::system::failure::Result;

#[derive(clap::Args)]
pub struct ProbeFlags {
    /// Also tell whether this position is blocked, touching or free
    #[arg(long, value_name = "X,Y[,Z]", value_parser = offset, allow_hyphen_values = true)]
    at: Option<Offset>,
    /// Also give the least move from --at in this direction that frees the part
    #[arg(long, value_name = "X,Y[,Z]", value_parser = direction, allow_hyphen_values = true, requires = "at")]
    direction: Option<Offset>,
}

fn direction(text: &str) -> std::result::Result<Offset, String> {
    let is_somewhere = |direction: &Offset| direction.0.iter().any(|value| *value != Rational::ZERO);
    Some(offset(text)?).filter(is_somewhere).ok_or_else(|| format!("{text} is no direction"))
}

/// The flags' values, once the operands have told the dimension.
#[derive(Default)]
pub struct Asked<P> {
    pub at: Option<P>,
    pub direction: Option<P>,
}

impl ProbeFlags {
    pub fn in_plane(&self) -> Result<Asked<Point>> {
        self.asked(Offset::in_plane)
    }

    pub fn in_space(&self) -> Result<Asked<solid::Point>> {
        self.asked(Offset::in_space)
    }

    fn asked<P>(&self, point: fn(&Offset, &str) -> Result<P>) -> Result<Asked<P>> {
        let of = |value: &Option<Offset>, flag| value.as_ref().map(|value| point(value, flag)).transpose();
        Ok(Asked { at: of(&self.at, "--at")?, direction: of(&self.direction, "--direction")? })
    }
}

impl Asked<Point> {
    /// The position is judged on the exact answer, also if the writer's has been rounded to a grid.
    pub fn apply<'a>(&self, exact: &Answer, writer: AnswerWriter<'a>) -> AnswerWriter<'a> {
        self.at.iter().fold(writer, |writer, at| writer.probe(Probe::new(exact, at, self.direction.as_ref())))
    }
}
