//! The exact test of one position.

use crate::base::{Options, TooMuchWork};
use crate::plane::geometry::Location;
use crate::solid::nfp::Question;
use crate::solid::value::{Point, Transform};

/// How many points are kept from earlier overlaps.
const KEPT: usize = 48;

/// Tests positions by the Boolean intersection. An overlap leaves a point inside each solid, which is tried first at later
/// positions and shows most of them to be blocked.
pub(super) struct Collider<'a> {
    question: &'a Question<'a>,
    options: &'a Options,
    /// Points inside the moving solid (`true`) or the fixed one, the most recently useful first.
    inner_points: Vec<(Point, bool)>,
}

impl<'a> Collider<'a> {
    pub(super) fn new(question: &'a Question<'a>, options: &'a Options) -> Self {
        Self { question, options, inner_points: Vec::new() }
    }

    pub(super) fn is_free(&mut self, position: &Point) -> Result<bool, TooMuchWork> {
        let Question { fixed, moving, .. } = *self.question;
        if !self.question.is_in_window(position) {
            return Ok(false);
        }
        // An inner point of one solid that lies on the other has inner points of both beside it.
        let shows_overlap = |(point, is_of_moving): &(Point, bool)| match is_of_moving {
            true => fixed.locate(&(point + position)) != Location::Outside,
            false => moving.locate(&(point - position)) != Location::Outside,
        };
        let found = self.inner_points.iter().position(shows_overlap);
        self.options.budget().rational_tests(
            2 * found.map_or(self.inner_points.len(), |place| place + 1),
            position.length(),
        )?;
        if let Some(place) = found {
            self.inner_points[..=place].rotate_right(1);
            return Ok(false);
        }

        // The smaller solid is the one that is moved.
        let is_swapped = fixed.vertex_count() < moving.vertex_count();
        let (still, other, by) =
            if is_swapped { (moving, fixed, -position) } else { (fixed, moving, position.clone()) };
        self.options.budget().rational_tests(2 * other.vertex_count(), position.length())?;
        let overlap = self
            .options
            .solid_intersection(still, &other.transformed(&Transform::translation(by.clone())))?;
        let Some(point) = overlap.inner_point() else { return Ok(true) };
        self.inner_points.splice(..0, [(&point - &by, !is_swapped), (point, is_swapped)]);
        self.inner_points.truncate(KEPT);
        Ok(false)
    }
}
