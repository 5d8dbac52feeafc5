//! How far a part's angle is from those that it may take.

use super::{Nest, Orientation, Placement, Steps};
use crate::number::{Rational, degrees_of_radians};

/// No less than the distance that a point at this radius moves in turning by an angle: 7/400 is above pi/180.
pub(super) fn travel(radius: &Rational, degrees: &Rational) -> Rational {
    radius * degrees * Rational::from(7) / Rational::from(400)
}

/// Whether a turn is as small as those that jagua-rs puts down to rounding: four times 2^-23 of a full turn.
/// This only chooses what is said of a fault, and excuses none.
pub(super) fn is_noise(degrees: &Rational) -> bool {
    *degrees <= Rational::from(360) * Rational::power_of_two(-21)
}

pub(super) fn turn_to_multiple(degrees: &Rational, step: &Rational) -> Rational {
    (degrees.nearest_multiple(step) - degrees).abs()
}

/// A step counts both as its exact share of the full turn, and as the file has rounded it.
fn turn_to_step(degrees: &Rational, Steps { count, stated }: &Steps) -> Rational {
    let full = Rational::from(360);
    let within = degrees - (degrees / &full).floor() * &full;
    let nearest = (&within / stated).round().min(count - Rational::ONE);
    turn_to_multiple(degrees, &(full / count)).min((nearest * stated - within).abs())
}

impl Orientation {
    pub(super) fn turns_freely(&self) -> bool {
        self.angles.is_none() && self.steps.is_none()
    }

    /// The least turn from an angle to one that the part may take; `None` if it may not be reflected.
    pub(super) fn turn_to_allowed(&self, degrees: &Rational, is_reflected: bool) -> Option<Rational> {
        let turn = |degrees: &Rational| match (&self.steps, &self.angles) {
            (Some(steps), _) => Some(turn_to_step(degrees, steps)),
            (None, Some(angles)) => {
                angles.iter().map(|angle| turn_to_multiple(&(degrees - angle), &360.into())).min()
            }
            (None, None) => Some(Rational::ZERO),
        };
        if !is_reflected {
            return turn(degrees);
        }
        // Reflecting across an axis is reflecting across x and turning by twice its angle.
        self.mirrors.iter().filter_map(|axis| turn(&(degrees - axis - axis))).min()
    }
}

impl Nest<'_> {
    /// Whether every angle is under a full turn of radians, and some angle makes more sense in radians.
    pub(super) fn looks_like_radians(&self) -> bool {
        let suggests = |Placement { kind, angle, is_reflected, .. }: &Placement| {
            let allowed = self.parts[*kind].orientation;
            if allowed.turns_freely() {
                return self.may_be_radians && !is_noise(&angle.abs());
            }
            let turn = |degrees: &Rational| allowed.turn_to_allowed(degrees, *is_reflected);
            turn(angle).is_some_and(|off| !is_noise(&off) && turn(&degrees_of_radians(angle)) < Some(off))
        };
        self.placements.iter().all(|placement| placement.angle.abs() < Rational::from(7))
            && self.placements.iter().any(suggests)
    }
}
