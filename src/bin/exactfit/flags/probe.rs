//! `--at` and `--direction`: questions about one position.

use exactfit::io::{AnswerWriter, Probe};
use exactfit::{Answer, Point};

use super::values::point;

#[derive(clap::Args)]
pub struct ProbeFlags {
    /// Also tell whether this position is blocked, touching or free
    #[arg(long, value_name = "X,Y", value_parser = point, allow_hyphen_values = true)]
    at: Option<Point>,
    /// Also give the least move from --at in this direction that frees the part
    #[arg(long, value_name = "X,Y", value_parser = direction, allow_hyphen_values = true, requires = "at")]
    direction: Option<Point>,
}

fn direction(text: &str) -> Result<Point, String> {
    Some(point(text)?).filter(|point| *point != Point::default()).ok_or_else(|| "0,0 is no direction".into())
}

impl ProbeFlags {
    /// The position is judged on the exact answer, also if the writer's has been rounded to a grid.
    pub fn apply<'a>(&self, exact: &Answer, writer: AnswerWriter<'a>) -> AnswerWriter<'a> {
        self.at.iter().fold(writer, |writer, at| writer.probe(Probe::new(exact, at, self.direction.as_ref())))
    }
}
