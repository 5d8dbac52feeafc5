//! The orientations of a table of solids.

use exactfit::Rational;
use exactfit::cam::SolidPose;
use pyo3::prelude::*;

use crate::errors::refusal;
use crate::numbers::{Object, members, number, parsed};

/// What one member of `angles` stands for: a yaw, a roll with a pitch and a yaw, or the 24 turns of a cube.
pub fn orientations(angle: &Object) -> PyResult<Vec<[Rational; 3]>> {
    let degrees: Vec<Rational> = match (angle.extract::<String>(), members(angle, "angles")) {
        (Ok(text), _) if text.trim().eq_ignore_ascii_case("cube") => return Ok(SolidPose::cube_angles()),
        (Ok(text), _) => text.split(':').map(parsed).collect::<PyResult<_>>()?,
        (_, Ok(members)) => members.iter().map(number).collect::<PyResult<_>>()?,
        _ => vec![number(angle)?],
    };
    match &degrees[..] {
        [yaw] => Ok(vec![[Rational::ZERO, Rational::ZERO, yaw.clone()]]),
        [roll, pitch, yaw] => Ok(vec![[roll, pitch, yaw].map(Rational::clone)]),
        _ => Err(refusal("expected a number, a roll with a pitch and a yaw, or \"cube\"")),
    }
}
