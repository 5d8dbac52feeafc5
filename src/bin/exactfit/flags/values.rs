//! Numbers as the values of flags.

use exactfit::{Point, Rational, solid};

use crate::system::failure::{self, Failure};

pub fn number(text: &str) -> Result<Rational, String> {
    text.parse().map_err(|cause| format!("it is {cause}"))
}

pub fn positive(text: &str) -> Result<Rational, String> {
    Some(number(text)?).filter(|value| *value > Rational::ZERO).ok_or_else(|| "it must be above 0".into())
}

pub fn distance(text: &str) -> Result<Rational, String> {
    Some(number(text)?)
        .filter(|value| *value >= Rational::ZERO)
        .ok_or_else(|| "it must not be negative".into())
}

fn coordinate(text: &str) -> Result<Rational, String> {
    text.parse().map_err(|cause| format!("`{text}` is {cause}"))
}

/// A translation in the plane or in space.
#[derive(Clone)]
pub struct Offset(pub Vec<Rational>);

impl Offset {
    /// `flag` is named if there are three numbers.
    pub fn in_plane(&self, flag: &str) -> failure::Result<Point> {
        match &self.0[..] {
            [x, y] => Ok(Point::new(x.clone(), y.clone())),
            _ => Err(Failure::new(flag, "has three numbers, and in the plane it needs X,Y")),
        }
    }

    /// `flag` is named if there are two numbers.
    pub fn in_space(&self, flag: &str) -> failure::Result<solid::Point> {
        match &self.0[..] {
            [x, y, z] => Ok(solid::Point::new(x.clone(), y.clone(), z.clone())),
            _ => Err(Failure::new(flag, "has two numbers, and for solids it needs X,Y,Z")),
        }
    }
}

pub fn offset(text: &str) -> Result<Offset, String> {
    match text.split(',').count() {
        2 | 3 => text.split(',').map(coordinate).collect::<Result<_, _>>().map(Offset),
        _ => {
            Err("expected two numbers, or three for solids, with commas between them, such as 1.5,-2/3,0"
                .into())
        }
    }
}

pub fn point(text: &str) -> Result<Point, String> {
    match text.split(',').collect::<Vec<_>>()[..] {
        [x, y] => Ok(Point::new(coordinate(x)?, coordinate(y)?)),
        _ => Err("expected two numbers with a comma between them, such as 1.5,-2/3".into()),
    }
}
