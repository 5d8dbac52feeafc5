//! `exactfit phi`.

use std::ffi::OsStr;

use exactfit::job::Body;
use exactfit::phi::Object;
use exactfit::{Point, Rational};

use crate::flags::pair::PairFlags;
use crate::flags::values::{number, point};
use crate::system::failure::{Failure, Result};

pub const EXAMPLES: &str = "\
An operand may also be a disc, as circle:X,Y,RADIUS.

Examples:
  exactfit phi lock.wkt key.wkt --at 20,10
  exactfit phi circle:0,0,5 key.wkt --within --format json";

#[derive(clap::Args)]
pub struct Arguments {
    /// Take the complement of A, so that a positive value means that B lies within A
    #[arg(long)]
    within: bool,
    /// The position of B
    #[arg(long, value_name = "X,Y", default_value = "0,0", value_parser = point, allow_hyphen_values = true)]
    at: Point,
    #[command(flatten)]
    pair: PairFlags,
}

/// `None` if the operand is no circle.
fn circle(operand: &OsStr) -> Result<Option<Object>> {
    let text = operand.to_string_lossy();
    let Some(numbers) = text.strip_prefix("circle:") else { return Ok(None) };
    let circle =
        match numbers.split(',').map(number).collect::<std::result::Result<Vec<Rational>, _>>().as_deref() {
            Ok([x, y, radius]) => Object::circle(Point::new(x.clone(), y.clone()), radius.clone()),
            _ => None,
        };
    circle
        .map(Some)
        .ok_or_else(|| Failure::new(&text, "a circle needs three numbers, X,Y,RADIUS, and a radius above 0"))
}

pub fn run(Arguments { within, at, pair }: &Arguments) -> Result<()> {
    let body = |operand: &OsStr, role: &str| -> Result<Body> {
        Ok(match circle(operand)? {
            Some(circle) => Body::Object(circle.into()),
            None => Body::Input(pair.operands.input(operand, role)?.into()),
        })
    };
    let distance = pair.job().distance([body(&pair.a, "A")?, body(&pair.b, "B")?], *within, at)?;
    pair.output.destination.write_line(if pair.output.is_json() {
        distance.to_json()
    } else {
        distance.to_string()
    })
}
