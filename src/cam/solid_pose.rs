//! A solid in one of its orientations.

use super::Portable;
use crate::number::Rational;
use crate::solid::{Axis, Point, Solid, Transform};

pub(super) fn is_quarter_turn(degrees: &Rational) -> bool {
    (degrees / Rational::from(90)).is_integer()
}

/// `Rx(roll) Ry(pitch) Rz(yaw)`, exactly rigid. The odd angles share the error, so the whole rotation is within it. It is
/// `None` if there is an odd angle and the error is not positive.
pub(super) fn rotation(degrees: &[Rational; 3], max_error: &Rational) -> Option<Transform> {
    let odd = degrees.iter().filter(|angle| !is_quarter_turn(angle)).count();
    let share = max_error / Rational::from(odd.max(1));
    let about = |axis: Axis| Transform::rotation(axis, &degrees[axis as usize], &share);
    Some(about(Axis::Z)?.then(&about(Axis::Y)?).then(&about(Axis::X)?))
}

/// A named solid, turned about its origin: one row or column of a table of solids.
///
/// Its angles are the roll, pitch and yaw in degrees, for the rotation `Rx(roll) Ry(pitch) Rz(yaw)`. So it turns about z
/// first, then about y and then about x.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct SolidPose {
    id: String,
    angles: [Rational; 3],
    axes: [[Rational; 3]; 3],
    solid: Portable,
}

impl SolidPose {
    /// It is `None` if an angle is no multiple of 90 and the error is not positive.
    pub(crate) fn new(id: &str, solid: &Solid, angles: [Rational; 3], max_error: &Rational) -> Option<Self> {
        let turn = rotation(&angles, max_error)?;
        let [x, y, z, _] = turn.columns().map(|axis| axis.coordinates().clone());
        Some(Self { id: id.to_owned(), angles, axes: [x, y, z], solid: Portable(solid.transformed(&turn)) })
    }

    /// The angles of the 24 rotations that take a cube to itself, starting with none.
    ///
    /// ```
    /// let all = exactfit::cam::SolidPose::cube_angles();
    /// assert_eq!((all.len(), &all[1]), (24, &[0, 0, 90].map(Into::into)));
    /// ```
    pub fn cube_angles() -> Vec<[Rational; 3]> {
        // These take the z axis to each of its six places.
        let tilts = [[0, 0], [90, 0], [180, 0], [270, 0], [0, 90], [0, 270]];
        let turns =
            |[roll, pitch]: [i32; 2]| [0, 90, 180, 270].map(|yaw| [roll, pitch, yaw].map(Rational::from));
        tilts.into_iter().flat_map(turns).collect()
    }

    /// The name that it was given.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The roll, pitch and yaw that were asked for, in degrees.
    pub fn angles(&self) -> &[Rational; 3] {
        &self.angles
    }

    /// The exact images of the three axes under the rotation that was used: the columns of its matrix.
    pub fn axes(&self) -> [Point; 3] {
        self.axes.clone().map(Point::from)
    }

    /// Whether the solid is turned by exactly those angles.
    pub fn is_exact(&self) -> bool {
        self.angles.iter().all(is_quarter_turn)
    }

    /// The turned solid.
    pub fn solid(&self) -> &Solid {
        &self.solid.0
    }
}
