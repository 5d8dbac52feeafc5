//! `--at` and `--direction`: questions about one position.

use exactfit::{Answer, Point};

use crate::flags::output::Extras;
use crate::flags::values::point;

#[derive(clap::Args)]
pub struct Probe {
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

impl Probe {
    pub fn tell(&self, answer: &Answer, Extras { lines, members, .. }: &mut Extras) {
        let Some(at) = &self.at else { return };
        let json = |point: &Point| format!(r#"["{}","{}"]"#, point.x(), point.y());
        let position = answer.position(at).name();
        lines.push(format!("at      {at}: {position}"));
        *members += &format!(r#","at":{},"position":"{position}""#, json(at));
        if let Some(direction) = &self.direction {
            let (line, step, free) = match answer.first_free(at, direction) {
                Some(free) => (format!("by {} to {free}", &free - at), json(&(&free - at)), json(&free)),
                None => (format!("none along {direction} frees the part"), "null".into(), "null".into()),
            };
            lines.push(format!("move    {line}"));
            *members += &format!(r#","move":{step},"first_free":{free}"#);
        }
    }
}
