//! The points near a point, a segment or a triangle.

use super::Polytope;
use crate::number::{Int, Rational};
use crate::solid::Solid;
use crate::solid::kernel::{Form, Vertex};
use crate::solid::value::Point;

/// A point, a segment or a convex polygon, by its corners in order.
pub(crate) type Patch = Vec<Point>;

/// All that is within some reach of a simplex along every axis at once: their sum with a cube.
pub(crate) struct Zone {
    /// Each an outward normal, and its greatest product with a point of the zone. The simplex's own plane comes first.
    walls: Vec<(Point, Rational)>,
    bounds: (Point, Point),
}

/// The corners of a patch at which a height is at most 0, with the points between at which it is 0.
fn below(patch: &[Point], heights: &[Rational]) -> Patch {
    let mut part = Patch::new();
    for (from, to) in (0..patch.len()).map(|k| (k, (k + 1) % patch.len())) {
        part.extend((!heights[from].is_positive()).then(|| patch[from].clone()));
        if (&heights[from] * &heights[to]).is_negative() {
            let share = &heights[from] / (&heights[from] - &heights[to]);
            part.push(&patch[from] + &(&(&patch[to] - &patch[from]) * &share));
        }
    }
    part.dedup();
    if part.len() > 1 && part.first() == part.last() {
        part.pop();
    }
    part
}

impl Zone {
    /// The box round the zone of one to three corners.
    pub(crate) fn bounds(corners: &[Point], reach: &Rational) -> (Point, Point) {
        let ((low, high), margin) = (
            Point::bounds(corners.iter()).expect("a simplex has a corner"),
            Point::from([reach; 3].map(Rational::clone)),
        );
        (&low - &margin, &high + &margin)
    }

    /// The zone of one to three corners. With a reach of 0 it is their simplex.
    pub(crate) fn round(corners: &[Point], reach: &Rational) -> Self {
        let axes = [[1, 0, 0], [0, 1, 0], [0, 0, 1]].map(Point::from);
        let edges =
            Vec::from_iter((0..corners.len()).map(|k| &corners[(k + 1) % corners.len()] - &corners[k]));
        let own = edges.get(1).map(|second| edges[0].cross(second));
        let across = edges.iter().flat_map(|edge| axes.iter().map(|axis| edge.cross(axis)));
        let normals =
            own.into_iter().chain(across).chain(axes.clone()).filter(|normal| *normal != Point::default());
        let wall = |normal: Point| {
            let furthest =
                corners.iter().map(|corner| normal.dot(corner)).max().expect("a simplex has a corner");
            let spread: Rational = normal.coordinates().iter().map(Rational::abs).sum();
            (normal, furthest + spread * reach)
        };
        let walls = normals.flat_map(|normal| [-&normal, normal]).map(wall).collect();
        Self { walls, bounds: Self::bounds(corners, reach) }
    }

    pub(crate) fn holds(&self, point: &Point) -> bool {
        self.walls.iter().all(|(normal, most)| normal.dot(point) <= *most)
    }

    /// What it leaves of a patch, as patches of the same dimension. It touches them at most at their rims.
    pub(crate) fn cut_from(&self, mut patch: Patch) -> Vec<Patch> {
        let heights = |patch: &Patch, (normal, most): &(Point, Rational)| {
            Vec::from_iter(patch.iter().map(|corner| normal.dot(corner) - most))
        };
        let is_beyond = |heights: &[Rational]| {
            heights.iter().any(Rational::is_positive) && !heights.iter().any(Rational::is_negative)
        };
        if self.walls.iter().any(|wall| is_beyond(&heights(&patch, wall))) {
            return vec![patch];
        }
        let mut left = Vec::new();
        for wall in &self.walls {
            let heights = heights(&patch, wall);
            if is_beyond(&heights) {
                left.push(patch);
                break;
            }
            if heights.iter().any(Rational::is_positive) {
                left.push(below(&patch, &Vec::from_iter(heights.iter().map(|height| -height))));
                patch = below(&patch, &heights);
            }
        }
        left
    }

    /// Its reach must be positive.
    pub(crate) fn to_solid(&self) -> Solid {
        let mut polytope = Polytope::cuboid(self.bounds.0.clone(), self.bounds.1.clone());
        for (normal, most) in &self.walls {
            let (terms, _) = Int::over_one_denominator(normal.coordinates().each_ref());
            let form =
                Form::with_normal(terms.each_ref(), &Vertex::from(&(normal * &(most / normal.dot(normal)))));
            if polytope.corners().any(|corner| form.sign_at(corner.terms()).is_gt()) {
                polytope = polytope.clipped(&form);
            }
        }
        polytope.to_solid()
    }
}
