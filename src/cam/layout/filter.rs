//! The floats that rule out pairs of edges in a layout. They may keep a pair that is far apart, but never drop one
//! that is within reach. The bounds are derived here. `proofs/theories/LayoutEdges.v` proves [`may_come_within`] for edges
//! of floats, and `LayoutFilter.v` the errors, reaches and boxes that carry this over to the true edges.
//!
//! Throughout, `u = 2^-53` is the relative error of one rounding. A result below `2^-1022` is instead off by at most
//! `2^-1075`, which is called underflow.

use std::ops::Range;

use crate::number::Rational;
use crate::number::filter::{FloatPoint, minus};
use crate::plane::geometry::{Bounds, Transform};

const U: f64 = f64::EPSILON / 2.0;

/// The sizes `S = |x| + |y| + |tx| + |ty|` for which floats are used, with `(x, y)` a part's furthest vertex and
/// `(tx, ty)` its translation. The product of two differences then stays below `1e201`, and `u S` is above `1e-116`,
/// against which underflow is nothing.
const SIZES: Range<f64> = 1e-100..1e100;

/// A placed vertex is within this times `S` of its floats.
///
/// A coordinate is `c x + s y + t`, where `|c|` and `|s|` are at most 1. Each term has at most five roundings: two of
/// its factors, one of the product and two of the sums. So a coordinate is off by under `6 u S`, and a point by under
/// `9 u S`. A box is widened at most twice, and each rounding costs about `u S`. The rest is to spare.
const VERTEX_ERROR: f64 = 32.0 * U;

/// The cross product of [`is_beside`] is off by under this times `length (|dx| + |dy|)`.
const CROSS_ERROR: f64 = 8.0 * U;

/// The error of a part outside [`SIZES`], whose floats are all 0. It reaches every other part, and a sum of three
/// such numbers is finite.
const UNKNOWN: f64 = f64::MAX / 8.0;

/// A float that must be no less than a true length is multiplied by this.
///
/// A distance has at most 5 roundings before it is compared: its conversion, this product, the sums with two parts'
/// errors, and the widening of a box. The bound of [`is_beside`] has at most 8: those of the differences, squares, sum
/// and root in a length, this product, and its own sums and product. So any factor above `1 + 9 u` is sound. A larger
/// one only sends more near-ties to exact arithmetic.
const ROUNDED_UP: f64 = 1.0 + 1e-9;

/// [`is_beside`] abstains on an edge that is no longer than this.
///
/// The squares in its length then sum to over `1e-281`, so their underflow is far below one rounding. Its reach
/// includes two vertex errors, and so is over `1e-115`. The bound, a length times a reach, is then over `1e-255`,
/// and the underflow of the cross product is far below one rounding of it.
const SHORTEST_EDGE: f64 = 1e-140;

/// What underflow can take from the root of a square. The square loses at most `2^-1075`, and its root at most the
/// root of that, which is under `2e-162`.
const ROOT_UNDERFLOW: f64 = 1e-150;

// Each constant is held to its derivation.
const _: () = {
    let least_bound = SHORTEST_EDGE * 2.0 * VERTEX_ERROR * SIZES.start;
    assert!(ROUNDED_UP > 1.0 + 16.0 * U);
    assert!(SHORTEST_EDGE * SHORTEST_EDGE * U > f64::MIN_POSITIVE && least_bound * U > f64::MIN_POSITIVE);
    assert!(ROOT_UNDERFLOW * ROOT_UNDERFLOW > f64::MIN_POSITIVE);
    assert!(16.0 * SIZES.end * SIZES.end < UNKNOWN);
};

/// The floats of some vertices after a rigid pose, and how far each may be from its true point.
pub(super) fn placed(vertices: &[FloatPoint], pose: &Transform) -> (Vec<FloatPoint>, f64) {
    let [x_axis, y_axis, origin] = pose.columns().map(|point| point.coordinates().map(Rational::to_f64));
    let sizes = vertices.iter().map(|[x, y]| x.abs() + y.abs());
    let size = sizes.fold(0.0, f64::max) + origin[0].abs() + origin[1].abs();
    let place = |&[x, y]: &FloatPoint| [0, 1].map(|k| x_axis[k] * x + y_axis[k] * y + origin[k]);
    match SIZES.contains(&size) {
        true => (vertices.iter().map(place).collect(), VERTEX_ERROR * size),
        false => (vec![[0.0; 2]; vertices.len()], UNKNOWN),
    }
}

/// A float that stands for a distance. It is no less, but for underflow, which any part's error covers, and for a
/// distance that reaches every part anyway.
pub(super) fn reach_of(distance: &Rational) -> f64 {
    (distance.to_f64() * ROUNDED_UP).min(UNKNOWN)
}

/// A float that is no less than the root of a squared distance.
pub(super) fn reach_of_square(square: &Rational) -> f64 {
    square.to_f64().sqrt() * ROUNDED_UP + ROOT_UNDERFLOW
}

/// Whether both ends of `other` are surely over `reach` beyond one side of the line through the first edge.
///
/// Each term of the cross product has four roundings: two differences, the product and the subtraction. Neither `|x|`
/// nor `|y|` is above the length, so the error is about `4 u length (|dx| + |dy|)`. The bound allows twice that.
fn is_beside([from, to]: [FloatPoint; 2], other: [FloatPoint; 2], reach: f64) -> bool {
    let [x, y] = minus(to, from);
    let length = (x * x + y * y).sqrt() * ROUNDED_UP;
    let sides = other.map(|end| {
        let [dx, dy] = minus(end, from);
        let (cross, bound) = (x * dy - y * dx, length * (reach + CROSS_ERROR * (dx.abs() + dy.abs())));
        (cross.abs() > bound).then_some(cross > 0.0)
    });
    length > SHORTEST_EDGE && sides[0].is_some() && sides[0] == sides[1]
}

/// False only if two edges of floats are over `reach` apart. `reach` includes the errors of both parts.
pub(super) fn may_come_within(a: [FloatPoint; 2], b: [FloatPoint; 2], reach: f64) -> bool {
    Bounds::spanning(a[0], a[1]).widened(reach).meets(Bounds::spanning(b[0], b[1]))
        && !is_beside(a, b, reach)
        && !is_beside(b, a, reach)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{decimal_exponent, scrambled, times_power_of_two};
    use crate::plane::geometry::Point;

    /// Powers of ten at both ends of [`SIZES`], on both sides, and where the floats underflow and overflow.
    const EXPONENTS: [i64; 11] = [-330, -160, -102, -101, -100, -3, 0, 98, 99, 100, 310];

    /// A number from -1 to 1 that no float holds.
    fn fraction(seed: u64) -> Rational {
        Rational::new(scrambled(seed) as i64 / 8, (1i64 << 60) + 1).unwrap()
    }

    fn point(seed: u64, size: &Rational) -> Point {
        Point::new(fraction(2 * seed), fraction(2 * seed + 1)).scaled(size)
    }

    fn floats(points: &[Point]) -> Vec<FloatPoint> {
        points.iter().map(|point| point.coordinates().map(Rational::to_f64)).collect()
    }

    fn exact(float: f64) -> Rational {
        float.try_into().unwrap()
    }

    fn pose(seed: u64, size: &Rational) -> Transform {
        let turn = Transform::rotation(&(seed * 37 % 360).into(), &Rational::power_of_ten(-3)).unwrap();
        turn.then(&Transform::translation(point(seed, size)))
    }

    #[test]
    fn a_placed_vertex_is_within_its_derived_error() {
        let mut in_range = 0;
        for (exponent, seed) in EXPONENTS.into_iter().flat_map(|e| (0..20).map(move |seed| (e, seed))) {
            let size = Rational::power_of_ten(exponent);
            let (vertex, pose) = (point(seed + 100, &size), pose(seed, &size));
            let (placed, error) = placed(&floats(std::slice::from_ref(&vertex)), &pose);
            if error != UNKNOWN {
                let off = &Point::new(exact(placed[0][0]), exact(placed[0][1])) - &pose.apply(&vertex);
                let allowed = exact(error * 9.0 / 32.0);
                assert!(off.dot(&off) <= &allowed * &allowed, "{exponent} {seed}");
                in_range += 1;
            }
        }
        assert!((80..=120).contains(&in_range), "{in_range}");
    }

    /// An edge along the x axis, and one whose lower end is exactly a gap above it. The second is given in another
    /// frame, so that the two are rounded differently.
    #[test]
    fn edges_exactly_at_a_distance_are_kept_and_far_ones_are_dropped() {
        for (exponent, seed) in EXPONENTS.into_iter().flat_map(|e| (0..6).map(move |seed| (e, seed))) {
            let size = Rational::power_of_ten(exponent);
            let (own_pose, shift) = (pose(seed, &size), point(seed + 50, &size));
            let other_pose = Transform::translation(shift.clone()).then(&own_pose);
            for (length, gap) in [0, -16, -41].into_iter().flat_map(|l| [0, -9, -16, -230].map(|g| (l, g))) {
                let [length, gap] = [length, gap].map(|digits| &size * Rational::power_of_ten(digits));
                let gap = if seed == 0 { Rational::ZERO } else { gap };
                let is_kept = |height: &Rational, reach: f64| {
                    let (a, first) =
                        placed(&floats(&[Point::default(), Point::new(length.clone(), 0)]), &own_pose);
                    let ends =
                        [(&length / Rational::from(3), height.clone()), (length.clone(), height + &length)];
                    let (b, second) =
                        placed(&floats(&ends.map(|end| &Point::from(end) - &shift)), &other_pose);
                    may_come_within([a[0], a[1]], [b[0], b[1]], reach + first + second)
                };
                assert!(is_kept(&gap, reach_of(&gap)), "{exponent} {seed}");
                assert!(is_kept(&gap, reach_of_square(&(&gap * &gap))), "{exponent} {seed}");
                if (-3..=98).contains(&exponent) {
                    assert!(!is_kept(
                        &(&gap * Rational::from(3) + &size * Rational::power_of_ten(-12)),
                        reach_of(&gap)
                    ));
                }
            }
        }
    }

    #[test]
    fn the_reach_of_a_square_is_no_less_than_its_root_where_it_underflows() {
        for exponent in (-700..=300).step_by(3) {
            let square = fraction(exponent as u64).abs() * Rational::power_of_ten(exponent);
            let reach = exact(reach_of_square(&square));
            assert!(&reach * &reach >= square, "{exponent}");
        }
    }

    #[test]
    fn the_proofs_are_about_these_constants() {
        assert_eq!(
            (U, decimal_exponent(SIZES.start)),
            (times_power_of_two(1.0, -53), -decimal_exponent(SIZES.end))
        );
        let unknown_bits =
            (0..1024).find(|&bits| times_power_of_two(1.0, bits).next_down() == UNKNOWN).unwrap();
        let rounded_up_digits = (0..16i32)
            .find(|&digits| 1.0 + Rational::power_of_ten((-digits).into()).to_f64() == ROUNDED_UP)
            .unwrap();
        crate::number::assert_proved(
            "src/cam/layout/filter.rs",
            &[
                ("size_digits", decimal_exponent(SIZES.end)),
                ("vertex_error_steps", VERTEX_ERROR / U),
                ("cross_error_steps", CROSS_ERROR / U),
                ("unknown_bits", unknown_bits as f64),
                ("rounded_up_digits", rounded_up_digits.into()),
                ("shortest_edge_digits", -decimal_exponent(SHORTEST_EDGE)),
                ("root_underflow_digits", -decimal_exponent(ROOT_UNDERFLOW)),
            ],
        );
    }
}
