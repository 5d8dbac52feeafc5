//! How an item may be turned and reflected: by `allowed_orientations`, to which spyrrow adds `rotation_step` and
//! `reflection_axis`, or by the `orientation` of later jagua-rs.

use crate::base::quoted;
use crate::cam::{Orientation, Steps};
use crate::io::read::{Json, Object, ReadError};
use crate::number::Rational;

/// More steps than this in a full turn are not listed as angles.
const MOST_LISTED: i128 = 3600;
/// jagua-rs takes no more steps than this.
const MOST_ROUNDED: i32 = 65_536;

pub(super) fn read(item: &Object) -> Result<Orientation, ReadError> {
    let exclusive = [
        ["orientation", "allowed_orientations"],
        ["orientation", "rotation_step"],
        ["orientation", "reflection_axis"],
        ["allowed_orientations", "rotation_step"],
    ];
    for [first, second] in exclusive {
        if let Some(value) = item.get(first).and(item.get(second)) {
            return Err(value.error(format!("an item has either `{first}` or `{second}`, not both")));
        }
    }
    if let Some(orientation) = item.get("orientation") {
        let orientation = orientation.object()?;
        let turns = rotation(&orientation.need("rotation")?.object()?)?;
        return Ok(Orientation { mirrors: numbers(orientation.list("reflection_axes")?)?, ..turns });
    }
    let turns = match (item.get("allowed_orientations"), item.get("rotation_step")) {
        (Some(list), _) => listed(list)?,
        (None, Some(step)) => stepped(step)?,
        (None, None) => Orientation::default(),
    };
    Ok(Orientation { mirrors: numbers(item.get("reflection_axis"))?, ..turns })
}

fn numbers<'a>(values: impl IntoIterator<Item = Json<'a>>) -> Result<Vec<Rational>, ReadError> {
    values.into_iter().map(Json::number).collect()
}

fn rotation(rotation: &Object) -> Result<Orientation, ReadError> {
    let mode = rotation.need("mode")?;
    match &*mode.scalar()? {
        "continuous" => Ok(Orientation::default()),
        "discrete" => listed(rotation.need("angles")?),
        "stepped" => stepped(rotation.need("step")?),
        other => Err(mode.error(format!(
            "{} is no rotation mode; expected discrete, stepped or continuous",
            quoted(other)
        ))),
    }
}

/// An empty list means that the item is not turned.
fn listed(list: Json) -> Result<Orientation, ReadError> {
    let angles = numbers(list.array()?)?;
    let angles = if angles.is_empty() { vec![Rational::ZERO] } else { angles };
    Ok(Orientation::at(Some(angles)))
}

/// A step only says into how many equal parts the full turn is cut.
fn stepped(text: Json) -> Result<Orientation, ReadError> {
    let stated = text.number()?;
    let count = count_of(&stated).ok_or_else(|| {
        text.error("the step must be positive and divide 360 degrees, at least as nearly as binary32 can")
    })?;
    let exact = Rational::from(360) / &count;
    let few = count.words().map(|(count, _)| count).filter(|&count| count <= MOST_LISTED);
    let angles = few.map(|count| (0..count).map(|k| Rational::from(k) * &exact).collect());
    Ok(Orientation { angles, steps: Some(Steps { count, stated }), mirrors: Vec::new() })
}

/// How many steps make a full turn. jagua-rs rounds the step to binary32, and lets the steps miss 360 by 360 / 2^23.
fn count_of(step: &Rational) -> Option<Rational> {
    let full = Rational::from(360);
    let count = full.checked_div(step).filter(Rational::is_positive)?;
    if count.is_integer() {
        return Some(count);
    }
    let step = Rational::try_from(step.to_f32()).ok().filter(|step| *step <= full)?;
    let count = full.checked_div(&step)?.round();
    let is_near = (&count * step - &full).abs() <= full * Rational::power_of_two(-23);
    (is_near && count <= MOST_ROUNDED.into()).then_some(count)
}
