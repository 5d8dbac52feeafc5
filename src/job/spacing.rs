//! Gaps, margins and offsets, and how they share one tolerance with the curves on both their sides.

use super::{Error, Job, Result};
use crate::cam::Offset;
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};
use crate::solid::Solid;

fn tenths(count: i32, whole: &Rational) -> Rational {
    whole * Rational::from(count) / Rational::from(10)
}

/// A gap, margin or offset that is not zero.
pub(super) struct Spacing(Offset);

impl Job {
    /// How far a flattened curve may be from the true one. If a distance is kept, the curves on its two sides take 0.3 of
    /// the tolerance each, and leave the rest to its rounded corners.
    pub(super) fn curve_tolerance(&self, distances: &[Option<&Rational>]) -> Option<Rational> {
        let is_spaced = distances.iter().flatten().any(|distance| distance.sign().is_ne());
        Some(tenths(if is_spaced { 3 } else { 10 }, self.tolerance.as_ref()?))
    }

    /// The offset that keeps a distance within what the curves, which err by `used` together, leave of the tolerance.
    /// `what` names the distance in a notice of how much more than asked it may be.
    pub(super) fn spacing(&self, what: &str, distance: Option<Rational>, used: &Rational) -> Option<Spacing> {
        self.spacing_exact_at("straight edges parallel to an axis", what, distance, used)
    }

    /// The same for solids, which have no curves.
    pub(super) fn solid_spacing(&self, what: &str, distance: Option<Rational>) -> Option<Spacing> {
        self.spacing_exact_at("faces parallel to two axes", what, distance, &Rational::ZERO)
    }

    fn spacing_exact_at(
        &self,
        places: &str,
        what: &str,
        distance: Option<Rational>,
        used: &Rational,
    ) -> Option<Spacing> {
        let distance = distance.filter(|distance| distance.sign().is_ne())?;
        let within = |tolerance| Offset::new(distance.clone(), tolerance).expect("the tolerance is positive");
        let offset = match &self.tolerance {
            None => Offset::by(distance.clone()),
            Some(tolerance) if *used <= tenths(9, tolerance) => within(tolerance - used),
            // Only shapes that were flattened before this job can have used so much.
            Some(tolerance) => {
                self.warn_of_input("", format_args!(
                    "the operands' curves already err by {}, so the {what} may be up to {} more than asked; to keep the tolerance, read each drawing with one of {}",
                    used.brief(),
                    (tolerance + used).brief(),
                    tenths(3, tolerance).brief()
                ));
                within(tolerance.clone())
            }
        };
        self.note(
            "",
            format_args!(
                "the {what} is at least {}, and at most {} more; at {places} it is exact",
                offset.distance().abs().brief(),
                (offset.tolerance() + used).brief()
            ),
        );
        Some(Spacing(offset.options(self.solver.options.clone())))
    }
}

impl Spacing {
    /// The shape grown or shrunk by the distance. `name` is for an error.
    pub(super) fn apply(&self, name: &str, shape: &Shape) -> Result<Shape> {
        self.apply_with_lines(name, shape, Vec::new())
    }

    /// The same for a shape and some lines together.
    pub(super) fn apply_with_lines(
        &self,
        name: &str,
        shape: &Shape,
        lines: Vec<Vec<Point>>,
    ) -> Result<Shape> {
        self.0
            .apply_with_lines(shape, lines)
            .map_err(|error| Error::too_much_work(&self.subject(name), &error))
    }

    /// The same for a solid.
    pub(super) fn apply_to_solid(&self, name: &str, solid: &Solid) -> Result<Solid> {
        self.0
            .apply_to_solid(solid)
            .map_err(|error| Error::too_many_faces(&self.subject(name), &error, self.coarser().as_ref()))
    }

    /// A tolerance at which a solid gets far fewer faces. Beyond the distance itself, none gives fewer.
    pub(super) fn coarser(&self) -> Option<Rational> {
        let distance = self.0.distance().abs();
        [tenths(1, &distance), distance].into_iter().find(|coarser| coarser > self.0.tolerance())
    }

    fn subject(&self, name: &str) -> String {
        format!("{name}, offset at a tolerance of {}", self.0.tolerance().brief())
    }
}

/// The shape after a spacing, if there is one.
pub(super) fn spaced(spacing: Option<&Spacing>, name: &str, shape: &Shape) -> Result<Shape> {
    spacing.map_or_else(|| Ok(shape.clone()), |spacing| spacing.apply(name, shape))
}

/// The solid after a spacing, if there is one.
pub(super) fn spaced_solid(spacing: Option<&Spacing>, name: &str, solid: &Solid) -> Result<Solid> {
    spacing.map_or_else(|| Ok(solid.clone()), |spacing| spacing.apply_to_solid(name, solid))
}
