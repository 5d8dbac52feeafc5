//! Numbers and shapes that are short to describe and costly to compute with.

use arbitrary::{Arbitrary, Result, Unstructured};
use exactfit::{Point, Rational, Shape, Transform};

/// The digits that count as one unit of an input's size.
const DIGITS_PER_UNIT: u32 = 20;
/// A figure has at most about this many digits, so that building it stays quick.
const MOST_DIGITS: u32 = 400_000;

/// The output of SplitMix64 at a position of its sequence.
fn scrambled(position: u64) -> u64 {
    let mixed = position.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    let mixed = (mixed ^ (mixed >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    mixed ^ (mixed >> 31)
}

/// A positive number, and its count of digits.
#[derive(Clone, Copy, Debug)]
pub enum Number {
    /// This many eighths.
    Plain(u8),
    Tiny(u32),
    Huge(u32),
    /// 1 plus a tiny number.
    NearOne(u32),
    /// A fraction near 1 whose two terms look random.
    Long(u32),
}

impl<'a> Arbitrary<'a> for Number {
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
        let digits = *input.choose(&[1, 3, 8, 20, 40, 70, 150, 300, 1000, 3000, 10_000])?;
        Ok(match input.int_in_range(0..=8)? {
            0..=3 => Self::Plain(input.int_in_range(1..=32)?),
            4 | 5 => Self::Tiny(digits),
            6 => Self::Huge(digits),
            7 => Self::NearOne(digits),
            _ => Self::Long(digits),
        })
    }
}

impl Number {
    pub fn value(self) -> Rational {
        let parsed = |text: String| text.parse::<Rational>().unwrap();
        let term = |digits: u32, seed: u64| {
            parsed(
                (0..digits).map(|k| char::from(b'1' + (scrambled(seed + u64::from(k)) % 9) as u8)).collect(),
            )
        };
        match self {
            Self::Plain(eighths) => Rational::new(u32::from(eighths), 8).unwrap(),
            Self::Tiny(digits) => parsed(format!("1e-{digits}")),
            Self::Huge(digits) => parsed(format!("1e{digits}")),
            Self::NearOne(digits) => Self::Tiny(digits).value() + Rational::ONE,
            Self::Long(digits) => term(digits, 0) / term(digits, 1 << 32),
        }
    }

    /// Its size when it is written out in full.
    pub fn units(self) -> u32 {
        match self {
            Self::Plain(_) => 0,
            Self::Tiny(digits) | Self::Huge(digits) => digits / DIGITS_PER_UNIT,
            Self::NearOne(digits) | Self::Long(digits) => 2 * digits / DIGITS_PER_UNIT,
        }
    }
}

#[derive(Arbitrary, Clone, Copy, Debug)]
enum Pattern {
    /// Horizontal teeth, each of its own length.
    Comb,
    /// Long diagonal teeth, whose boxes all meet.
    Saw,
    /// Points of a parabola.
    Convex,
    /// Long spikes in all directions.
    Star,
    /// A column of long holes, each of its own length, that begin in a scrambled order.
    Slots,
    /// A sheet with a lattice of holes.
    Sieve,
    /// Separate triangles on a diagonal.
    Islands,
}

/// Where a number enters a figure.
#[derive(Arbitrary, Clone, Copy, Debug)]
enum Distortion {
    None,
    Scale,
    Stretch,
    Shear,
    Shift,
}

/// A pattern repeated up to 4,096 times, under a map with a hostile number.
#[derive(Clone, Copy, Debug)]
pub struct Figure {
    pattern: Pattern,
    count: i64,
    distortion: Distortion,
    number: Number,
}

impl<'a> Arbitrary<'a> for Figure {
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
        let (pattern, distortion) = input.arbitrary()?;
        let number = if let Distortion::None = distortion { Number::Plain(8) } else { input.arbitrary()? };
        let most = MOST_DIGITS / DIGITS_PER_UNIT / (4 + 4 * number.units());
        Ok(Self { pattern, count: most.min(1 << input.int_in_range(0..=12)?).into(), distortion, number })
    }
}

impl Figure {
    /// Its size: a unit for each vertex, and more where the numbers are long.
    pub fn units(self) -> u32 {
        4 * (self.count as u32 + 1) * (1 + self.number.units())
    }

    fn polygons(self) -> Vec<Vec<Vec<(i64, i64)>>> {
        let (n, each) = (self.count, 0..self.count);
        let block = |x, y, right, top| vec![(x, y), (right, y), (right, top), (x, top)];
        let ring = |ring: Vec<(i64, i64)>| vec![vec![ring]];
        match self.pattern {
            Pattern::Comb => {
                let tooth = |k: i64| [(1, 4 * k), (9 + k, 4 * k), (9 + k, 4 * k + 1), (1, 4 * k + 1)];
                ring(each.flat_map(tooth).chain([(0, 4 * n), (0, -1)]).collect())
            }
            Pattern::Saw => {
                let tooth = |k: i64| [(4 * k, 0), (4 * k + 40 * n, 40 * n), (4 * k + 1, 0)];
                ring(each.flat_map(tooth).chain([(4 * n, -1), (0, -1)]).collect())
            }
            Pattern::Convex => ring((-2 * n..=2 * n).map(|k| (k, k * k)).collect()),
            Pattern::Star => {
                let side = each.flat_map(|k| [(2 * n, 4 * k - 2 * n), (200 * n, 400 * k - 200 * n + 200)]);
                ring(side.clone().chain(side.map(|(x, y)| (-x, -y))).collect())
            }
            Pattern::Slots => {
                let mut order = Vec::from_iter(each);
                order.sort_by_key(|&k| scrambled(4 * k as u64));
                let slot = |(row, k): (i64, i64)| block(1 + k, 3 * row + 1, n + 2 + k, 3 * row + 2);
                vec![[block(0, 0, 2 * n + 3, 3 * n)].into_iter().chain((0..).zip(order).map(slot)).collect()]
            }
            Pattern::Sieve => {
                let side = n.isqrt() + 1;
                let hole = |k: i64| (3 * (k % side) + 1, 3 * (k / side) + 1);
                let holes = each.map(hole).map(|(x, y)| block(x, y, x + 2, y + 2));
                vec![[block(0, 0, 3 * side + 1, 3 * side + 1)].into_iter().chain(holes).collect()]
            }
            Pattern::Islands => {
                each.map(|k| vec![vec![(2 * k, k), (2 * k + 1, k), (2 * k, k + 1)]]).collect()
            }
        }
    }

    pub fn shape(self) -> Shape {
        let (value, one, zero) = (self.number.value(), Rational::ONE, Rational::ZERO);
        let [xx, yx, yy, shift] = match self.distortion {
            Distortion::None => [&one, &zero, &one, &zero],
            Distortion::Scale => [&value, &zero, &value, &zero],
            Distortion::Stretch => [&value, &zero, &one, &zero],
            Distortion::Shear => [&one, &value, &one, &zero],
            Distortion::Shift => [&one, &zero, &one, &value],
        }
        .map(Rational::clone);
        let map = Transform::new(Point::new(xx, 0), Point::new(yx, yy), Point::new(shift.clone(), shift));
        Shape::new(self.polygons()).unwrap().transformed(&map.unwrap())
    }
}
