//! Shapes on tiny lattices, where ties abound, and maps that take them through every arithmetic tier.

use arbitrary::{Arbitrary, Result, Unstructured};
use exactfit::{FillRule, Point, Rational, Shape, Transform};

/// A shape within the square from 0 to `SIZE`. It may be empty.
#[derive(Debug)]
pub struct Drawing<const SIZE: i32>(pub Shape);

impl<'a, const SIZE: i32> Arbitrary<'a> for Drawing<SIZE> {
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
        let mut rings: Vec<Vec<(i32, i32)>> = Vec::new();
        if input.arbitrary()? {
            // Any directions, and a different denominator at each crossing.
            let corner =
                |input: &mut Unstructured| Ok((input.int_in_range(0..=SIZE)?, input.int_in_range(0..=SIZE)?));
            rings.push((0..input.int_in_range(3..=6)?).map(|_| corner(input)).collect::<Result<_>>()?);
        } else {
            for (x, y) in (0..SIZE * SIZE).map(|cell| (cell % SIZE, cell / SIZE)) {
                // A whole cell, none, or a half without one corner.
                let (corners, kind) =
                    ([(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)], input.int_in_range(0..=9)?);
                rings.push((0..4).filter(|&k| kind < 8 && kind != k + 4).map(|k| corners[k]).collect());
            }
        }
        Ok(Self(exactfit::fill(rings, FillRule::EvenOdd).unwrap()))
    }
}

/// An invertible linear map, and a translation.
#[derive(Debug)]
pub struct Map {
    pub linear: Transform,
    pub offset: Point,
}

/// A small integer times a size, plus -1, 0 or 1 times another. Sizes lie on both sides of each tier's limit.
pub(crate) fn entry(input: &mut Unstructured, size: &Rational, nudge: &Rational) -> Result<Rational> {
    Ok(size * Rational::from(input.int_in_range(0..=6)? - 3)
        + nudge * Rational::from((input.int_in_range(0..=2)? + 1) % 3 - 1))
}

pub(crate) fn size(input: &mut Unstructured) -> Result<Rational> {
    const TEXTS: [&str; 9] =
        ["1", "0", "1/3", "0.1", "1e-9", "123456789/1000000007", "1e-33", "1e-330", "7e310"];
    match input.int_in_range(0..=137)? {
        index @ 0..9 => Ok(TEXTS[index].parse().unwrap()),
        bits => Ok(Rational::from(u128::MAX >> (bits - 9).min(127)) + Rational::ONE),
    }
}

impl<'a> Arbitrary<'a> for Map {
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
        let (large, small, far) = (size(input)?, size(input)?, size(input)?);
        let mut point =
            |size: &Rational| Ok(Point::new(entry(input, size, &small)?, entry(input, size, &small)?));
        let linear = Transform::new(point(&large)?, point(&large)?, Point::default());
        Ok(Self { linear: linear.unwrap_or_else(|| Transform::quarter_turns(0)), offset: point(&far)? })
    }
}

impl Map {
    pub fn apply(&self, shape: &Shape) -> Shape {
        shape.transformed(&self.linear.then(&Transform::translation(self.offset.clone())))
    }
}
