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
pub struct Pose {
    pub(crate) id: String,
    pub(crate) angle: Rational,
    /// The cosine and sine that were used, if the angle is no multiple of 90 degrees.
    pub(crate) rotation: Option<Point>,
    shape: Shape,
}

impl Pose {
    /// Turns `shape` as [`Transform::rotation`] does, and is `None` when that is.
    pub fn new(id: &str, shape: &Shape, degrees: Rational, max_error: &Rational) -> Option<Self> {
        let turn = Transform::rotation(&degrees, max_error)?;
        let is_exact = Transform::rotation(&degrees, &Rational::ZERO).is_some();
        let rotation = (!is_exact).then(|| turn.apply(&Point::new(1, 0)));
        Some(Self { id: id.to_owned(), angle: degrees, rotation, shape: shape.transformed(&turn) })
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
        self.rotation.is_none()
    }

    /// The turned shape.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }
}
