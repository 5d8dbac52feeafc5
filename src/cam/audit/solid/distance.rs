//! The exact distance between two solids that do not overlap.
//!
//! No edge of one passes through a triangle of the other. So they are nearest at two edges, or at a vertex and its foot
//! on a triangle.

use super::boxes::{Boxes, FloatBox};
use crate::base::{Budget, TooMuchWork};
use crate::number::Rational;
use crate::solid::{Mesh, Point, Solid};

/// The tests in `Rational` arithmetic that one pair of features is charged.
const TESTS_PER_PAIR: usize = 8;

/// A solid's vertices, edges and triangles, by their dimension. Each is a list of vertices of the mesh.
pub(super) struct Features {
    mesh: Mesh,
    corners: [Vec<Vec<usize>>; 3],
    boxes: [Boxes; 3],
}

pub(super) fn square_between([from, to]: &[Point; 2]) -> Rational {
    let step = to - from;
    step.dot(&step)
}

/// The point of a triangle that is straight below another point, if there is one.
fn foot(point: &Point, [a, b, c]: [&Point; 3]) -> Option<Point> {
    let normal = (b - a).cross(&(c - a));
    let is_inside =
        |(from, to): (&Point, &Point)| !(to - from).cross(&(point - from)).dot(&normal).is_negative();
    [(a, b), (b, c), (c, a)].into_iter().all(is_inside).then_some(())?;
    Some(point - &(&normal * &(point - a).dot(&normal).checked_div(&normal.dot(&normal))?))
}

/// The nearest points of two segments with length.
fn nearest_of_segments([p, q]: [&Point; 2], [r, s]: [&Point; 2]) -> [Point; 2] {
    let (u, v, w) = (q - p, s - r, p - r);
    let (uu, uv, vv, uw, vw) = (u.dot(&u), u.dot(&v), v.dot(&v), u.dot(&w), v.dot(&w));
    let within = |share: Rational| share.clamp(Rational::ZERO, Rational::ONE);
    // From the first segment's point that is nearest to the other's line, go to the other segment and back.
    let start = (&uv * &vw - &vv * &uw).checked_div(&(&uu * &vv - &uv * &uv)).map_or(Rational::ZERO, within);
    let second = within((start * &uv + vw) / vv);
    let first = within((&second * uv - uw) / uu);
    [p + &(&u * &first), r + &(&v * &second)]
}

impl Features {
    pub(super) fn of(solid: &Solid) -> Self {
        let mesh = solid.to_mesh();
        let sides =
            mesh.faces().flat_map(|face| [[face[0], face[1]], [face[1], face[2]], [face[2], face[0]]]);
        let mut corners = [
            Vec::from_iter(mesh.faces().flatten().map(|&vertex| vec![vertex])),
            sides.map(|[from, to]| vec![from.min(to), from.max(to)]).collect(),
            mesh.faces().map(Vec::from).collect(),
        ];
        for features in &mut corners {
            features.sort_unstable();
            features.dedup();
        }
        let around = |feature: &Vec<usize>| FloatBox::around(feature.iter().map(|&k| &mesh.vertices()[k]));
        let boxes = corners.each_ref().map(|features| Boxes::new(features.iter().map(around).collect()));
        Self { mesh, corners, boxes }
    }

    fn points(&self, dimension: usize, feature: usize) -> Vec<&Point> {
        self.corners[dimension][feature].iter().map(|&vertex| &self.mesh.vertices()[vertex]).collect()
    }

    /// Its point and the other's that are nearest, if they are less than `gap` apart.
    pub(super) fn nearest_within(
        &self,
        other: &Self,
        gap: &Rational,
        budget: &mut Budget,
    ) -> Result<Option<[Point; 2]>, TooMuchWork> {
        let (mut pairs, reach) = (Vec::new(), gap.to_f64());
        for dimension in 0..3 {
            let theirs = &other.boxes[2 - dimension];
            for (own, bounds) in self.boxes[dimension].all().iter().enumerate() {
                for near in theirs.near(bounds, reach) {
                    budget.store(1)?;
                    pairs.push((bounds.least_square_to(&theirs.all()[near]), (dimension, own, near)));
                }
            }
        }
        pairs.sort_unstable_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1)));
        let (mut least, mut nearest) = (gap * gap, None);
        for (bound, (dimension, own, near)) in pairs {
            if least.is_zero() || bound > least.to_f64() {
                break;
            }
            let points = [self.points(dimension, own), other.points(2 - dimension, near)].concat();
            budget.rational_tests(TESTS_PER_PAIR, points.iter().map(|point| point.length()).sum())?;
            let [a, b, c, d] = points[..] else { unreachable!("the dimensions add up to 2") };
            let ends = match dimension {
                0 => foot(a, [b, c, d]).map(|foot| [a.clone(), foot]),
                1 => Some(nearest_of_segments([a, b], [c, d])),
                _ => foot(d, [a, b, c]).map(|foot| [foot, d.clone()]),
            };
            if let Some(square) = ends.as_ref().map(square_between).filter(|square| *square < least) {
                (least, nearest) = (square, ends);
            }
        }
        Ok(nearest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// On a convex set, a point is nearest to another exactly if no corner lies beyond it in that direction.
    #[test]
    fn no_end_of_a_segment_is_beyond_its_nearest_point() {
        let point = |k: u64| Point::new(k % 4, k / 4 % 4, k / 16 % 3);
        for seed in (0..600).map(|k: u64| k.wrapping_mul(0x9e37_79b9_7f4a_7c15)) {
            let [p, q, r, s] = [8, 22, 36, 50].map(|shift| point(seed >> shift));
            if p != q && r != s {
                let [a, b] = nearest_of_segments([&p, &q], [&r, &s]);
                assert!(a.lies_on([&p, &q]) && b.lies_on([&r, &s]));
                for (end, own, other) in [(&p, &a, &b), (&q, &a, &b), (&r, &b, &a), (&s, &b, &a)] {
                    assert!(!(end - own).dot(&(other - own)).is_positive(), "{p} {q} {r} {s}");
                }
            }
        }
    }
}
