//! Numbers, points and rings as serde writes them. They borrow, so that nothing is copied on the way to a file.

use std::fmt::Display;

use serde::{Serialize, Serializer};

use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};

/// A value as one line of JSON.
pub(crate) fn line(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("every key is a string")
}

/// A number as a string: an integer, or `p/q`.
#[derive(Clone, Copy)]
pub(crate) struct Exact<'a>(pub(crate) &'a Rational);

impl Serialize for Exact<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        // Most of a table's text is such numbers, so those in machine words avoid the cost of a formatter.
        let Some((numerator, denominator)) = self.0.words() else { return serializer.collect_str(self.0) };
        let [mut above, mut below] = [itoa::Buffer::new(); 2];
        match denominator {
            1 => serializer.serialize_str(digits(&mut above, numerator)),
            _ => serializer.serialize_str(
                &[digits(&mut above, numerator), "/", digits(&mut below, denominator)].concat(),
            ),
        }
    }
}

fn digits(buffer: &mut itoa::Buffer, number: i128) -> &str {
    match i64::try_from(number) {
        Ok(short) => buffer.format(short),
        Err(_) => buffer.format(number),
    }
}

/// A number as a decimal with all its digits, or as `p/q` if its decimal never ends.
pub(crate) fn decimal_if_it_ends(number: &Rational) -> String {
    let is_whole = number.words().is_some_and(|(_, denominator)| denominator == 1);
    (!is_whole).then(|| number.to_decimal()).flatten().unwrap_or_else(|| number.to_string())
}

/// Anything as the string that it shows as.
pub(crate) struct Text<T>(pub(crate) T);

impl<T: Display> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

pub(crate) type Pair<'a> = [Exact<'a>; 2];

pub(crate) fn pair(point: &Point) -> Pair<'_> {
    point.coordinates().map(Exact)
}

/// A list of the items that a function gives.
pub(crate) struct List<F>(pub(crate) F);

impl<F: Fn() -> I, I: IntoIterator<Item: Serialize>> Serialize for List<F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0())
    }
}

/// A shape as a list of polygons, each a list of rings, with each point as the function gives it.
pub(crate) struct Polygons<'a, F = fn(&'a Point) -> Pair<'a>>(pub(crate) &'a Shape, pub(crate) F);

impl<'a, F: Fn(&'a Point) -> P + Copy, P: Serialize> Serialize for Polygons<'a, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ring = |ring: &'a [Point]| List(move || ring.iter().map(self.1));
        serializer
            .collect_seq(self.0.polygons().iter().map(|polygon| List(move || polygon.rings().map(ring))))
    }
}

pub(crate) fn polygons(shape: &Shape) -> Polygons<'_> {
    Polygons(shape, pair)
}

/// An object whose keys stay in the order in which they are given.
pub(crate) struct InOrder<'a, V>(pub(crate) &'a [(&'a str, V)]);

impl<V: Serialize> Serialize for InOrder<'_, V> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}
