//! Numbers as the values of flags.

use exactfit::{Point, Rational};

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

pub fn point(text: &str) -> Result<Point, String> {
    let number = |text: &str| text.parse::<Rational>().map_err(|cause| format!("`{text}` is {cause}"));
    match text.split(',').collect::<Vec<_>>()[..] {
        [x, y] => Ok(Point::new(number(x)?, number(y)?)),
        _ => Err("expected two numbers with a comma between them, such as 1.5,-2/3".into()),
    }
}
