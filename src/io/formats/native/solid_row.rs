//! Writes one row of a table of solids.

use serde::Serialize;

use super::solid::SolidJson;
use super::values::{Exact, decimal_if_it_ends, line};
use crate::cam::{SolidPose, Unit};
use crate::number::Rational;
use crate::solid::Answer;

type Axes = Option<[[String; 3]; 3]>;

#[derive(Serialize)]
struct PosesJson<'a> {
    fixed: &'a str,
    fixed_angles: [String; 3],
    #[serde(skip_serializing_if = "Option::is_none")]
    fixed_axes: Axes,
    moving: &'a str,
    moving_angles: [String; 3],
    #[serde(skip_serializing_if = "Option::is_none")]
    moving_axes: Axes,
}

fn axes(pose: &SolidPose) -> Axes {
    (!pose.is_exact()).then(|| pose.axes().map(|axis| axis.coordinates().each_ref().map(Rational::to_string)))
}

pub(crate) fn solid_row_to_json(
    [fixed, moving]: [&SolidPose; 2],
    answer: &Answer,
    unit: Option<Unit>,
    gap: Option<&Rational>,
) -> String {
    let poses = PosesJson {
        fixed: fixed.id(),
        fixed_angles: fixed.angles().each_ref().map(decimal_if_it_ends),
        fixed_axes: axes(fixed),
        moving: moving.id(),
        moving_angles: moving.angles().each_ref().map(decimal_if_it_ends),
        moving_axes: axes(moving),
    };
    let mut json = SolidJson::new(poses, answer);
    (json.units, json.gap) = (unit.map(Unit::name), gap.map(Exact));
    line(&json)
}
