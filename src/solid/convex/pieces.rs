//! Cuts a solid into convex pieces, by halving its box again and again along the planes of its own faces.

use std::cmp::Ordering;

use super::polytope::{Polytope, Side};
use crate::base::{Budget, Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::geometry::Location;
use crate::solid::Solid;
use crate::solid::kernel::{Form, Plane, Vertex};
use crate::solid::value::Point;

/// How many planes are tried for each cut.
const TRIALS: usize = 12;

impl Solid {
    /// Convex solids that tile this one. Their faces lie in the planes of its own faces. A convex solid gives itself; of
    /// others, the pieces are not as few as can be.
    ///
    /// ```
    /// use exactfit::solid::{self, Solid};
    /// let step = Solid::cuboid([0, 0, 0], [2, 1, 2]).difference(&Solid::cuboid([1, 0, 1], [2, 1, 2]))?;
    /// let pieces = step.convex_decomposition()?;
    /// assert_eq!((pieces.len(), solid::union(&pieces)?), (2, step));
    /// # Ok::<(), exactfit::TooMuchWork>(())
    /// ```
    ///
    /// # Errors
    /// If that takes more work than [`Options::DEFAULT_MAX_WORK`]. [`Options::solid_convex_decomposition`] can have
    /// another limit.
    pub fn convex_decomposition(&self) -> Result<Vec<Self>, TooMuchWork> {
        Options::new().solid_convex_decomposition(self)
    }
}

impl Options {
    /// Convex solids that tile a solid. See [`Solid::convex_decomposition`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn solid_convex_decomposition(&self, solid: &Solid) -> Result<Vec<Solid>, TooMuchWork> {
        let budget = &mut self.big_integer_budget(solid.surface().vertices.longest_number());
        Ok(pieces(solid, budget)?.iter().map(Polytope::to_solid).collect())
    }
}

/// Convex polytopes that tile a solid.
pub(in crate::solid) fn pieces(solid: &Solid, budget: &mut Budget) -> Result<Vec<Polytope>, TooMuchWork> {
    let Some((low, high)) = solid.bounds() else { return Ok(Vec::new()) };
    let (whole, mesh) = (Polytope::cuboid(low, high), solid.to_mesh());
    let triangle = |corners: &[usize]| {
        let ring = Vec::from_iter(corners.iter().map(|&corner| Vertex::from(&mesh.vertices()[corner])));
        let (plane, is_reversed) =
            Plane::of(Form::through([&ring[0], &ring[1], &ring[2]])).expect("a triangle has area");
        Side { form: plane.oriented(is_reversed), ring }
    };
    let is_inside = |scrap: &Side| whole.sides.iter().all(|side| scrap.reaches(&side.form, Ordering::Less));
    let scraps = Vec::from_iter(mesh.faces().map(triangle).filter(is_inside));

    // Each region comes with the scraps of the surface that meet its interior.
    let (mut pending, mut pieces) = (vec![(whole, scraps)], Vec::new());
    while let Some((region, scraps)) = pending.pop() {
        budget.store_exact(region.sides.len() as u64)?;
        budget.exact_step((8 * TRIALS * scraps.len()) as u64)?;
        let Some(form) = best_cut(&scraps) else {
            let corners = Vec::from_iter(region.corners().map(Vertex::point));
            let total = corners.iter().fold(Point::default(), |total, corner| &total + corner);
            budget.rational_tests(corners.len(), total.length())?;
            pieces.extend(
                (solid.locate(&(&total * &Rational::from(corners.len()).recip())) == Location::Inside)
                    .then_some(region),
            );
            continue;
        };
        for form in [form.negated(), form.clone()] {
            pending.push((
                region.clipped(&form),
                scraps.iter().filter_map(|scrap| scrap.clipped(&form)).collect(),
            ));
        }
    }
    Ok(pieces)
}

/// The plane of a scrap that cuts few others and has many on both sides.
fn best_cut(scraps: &[Side]) -> Option<&Form> {
    let cost = |form: &&Form| {
        let mut counts = [[0i64; 2]; 2];
        for scrap in scraps {
            let [behind, in_front] =
                [Ordering::Less, Ordering::Greater].map(|sign| usize::from(scrap.reaches(form, sign)));
            counts[behind][in_front] += 1;
        }
        4 * counts[1][1] - counts[0][0] - counts[0][1].min(counts[1][0])
    };
    scraps.iter().step_by(scraps.len().div_ceil(TRIALS).max(1)).map(|scrap| &scrap.form).min_by_key(cost)
}
