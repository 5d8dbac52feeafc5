//! A part at one of its angles.

use crate::number::Rational;
use crate::plane::geometry::{Point, Shape, Transform};

/// A named shape turned by an angle: one row or column of a table.
///
/// ```
/// use exactfit::{Point, Rational, Shape, io::Pose};
/// let triangle = Shape::from_ring([(0, 0), (4, 0), (0, 3)])?;
/// let pose = Pose::new("gusset", &triangle, 180.into(), &Rational::ZERO).unwrap();
/// assert_eq!(pose.shape().bounds().unwrap().0, Point::new(-4, -3));
/// # Ok::<(), exactfit::InvalidShape>(())
/// ```
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Pose {
    id: String,
    angle: Rational,
    cos_sin: Point,
    is_exact: bool,
    shape: Shape,
}

impl Pose {
    /// Turns `shape` as [`Transform::rotation`] does, and is `None` when that is.
    pub fn new(id: &str, shape: &Shape, degrees: Rational, max_error: &Rational) -> Option<Self> {
        let turn = Transform::rotation(&degrees, max_error)?;
        Some(Self {
            id: id.to_owned(),
            is_exact: Transform::rotation(&degrees, &Rational::ZERO).is_some(),
            angle: degrees,
            cos_sin: turn.apply(&Point::new(1, 0)),
            shape: shape.transformed(&turn),
        })
    }

    /// The exact cosine and sine of the rotation that was used, as x and y.
    pub fn cos_sin(&self) -> &Point {
        &self.cos_sin
    }

    /// The name that it was given.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// The angle that was asked for, in degrees.
    pub fn angle(&self) -> &Rational {
        &self.angle
    }

    /// Whether the shape is turned by exactly that angle.
    pub fn is_exact(&self) -> bool {
        self.is_exact
    }

    /// The turned shape.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }
}
