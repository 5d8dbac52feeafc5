//! A solid's triangles in the numbers that a format or another program has, and what that does to them.

use std::collections::HashSet;

use crate::base::{Message, Options, counted};
use crate::number::Rational;
use crate::solid::{Defect, InvalidSolid, Mesh, Point, Solid};

/// The numbers that coordinates are rounded to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Precision {
    /// The nearest binary32 value.
    F32,
    /// The nearest binary64 value.
    F64,
    /// A decimal that ends is kept whole. Any other number becomes the shortest decimal of the nearest binary64 value.
    Decimal,
}

impl Precision {
    fn name(self) -> &'static str {
        match self {
            Self::F32 => "binary32",
            Self::F64 => "binary64",
            Self::Decimal => "decimals",
        }
    }

    pub(super) fn round_point(self, point: &Point) -> Result<Point, OutOfRange> {
        let [x, y, z] = point.coordinates().each_ref().map(|value| self.round(value));
        Ok(Point::new(x?, y?, z?))
    }

    fn round(self, value: &Rational) -> Result<Rational, OutOfRange> {
        let nearest = if self == Self::F32 { value.to_f32().into() } else { value.to_f64() };
        let range = if self == Self::F32 { self } else { Self::F64 }.name();
        let float = Rational::try_from(nearest).map_err(|_| OutOfRange { value: value.brief(), range })?;
        Ok(match self {
            Self::Decimal if float == *value || value.has_decimal() => value.clone(),
            Self::Decimal => format!("{nearest:e}").parse().expect("a finite float prints as a number"),
            _ => float,
        })
    }
}

/// A coordinate is too large for a [`Precision`]. Decimals keep to the range of binary64, in which they will be read.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the coordinate {value} is beyond the range of {range}")]
pub struct OutOfRange {
    value: String,
    range: &'static str,
}

/// The triangles of [`Solid::to_mesh`], rounded and then validated again.
///
/// ```
/// use exactfit::io::{Precision, RoundedMesh};
/// use exactfit::solid::{Mesh, Solid};
/// let corners = [[0, 0, 0], [1 << 24 | 1, 0, 0], [0, 1, 0], [0, 0, 1]];
/// let needle = Solid::new(&Mesh::new(corners, [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]])?)?;
/// let rounded = RoundedMesh::new(&needle, Precision::F32, &exactfit::Options::new())?;
/// assert_eq!((rounded.largest_error(), rounded.defect()), (&1.into(), None));
/// assert_eq!(rounded.warnings()[0].to_string(), "rounded 1 vertex to binary32, which moves a coordinate by at most 1");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct RoundedMesh {
    mesh: Mesh,
    largest_error: Rational,
    defect: Option<InvalidSolid>,
    warnings: Vec<Message>,
}

impl RoundedMesh {
    /// Rounds a solid's vertices. If any has moved, the mesh is validated within the limit on work of `options`.
    ///
    /// # Errors
    ///
    /// If a coordinate is beyond the range of the precision.
    pub fn new(solid: &Solid, precision: Precision, options: &Options) -> Result<Self, OutOfRange> {
        let exact = solid.to_mesh();
        let (mut vertices, mut moved, mut largest_error) = (Vec::new(), 0, Rational::ZERO);
        for point in exact.vertices() {
            let rounded = precision.round_point(point)?;
            if rounded != *point {
                moved += 1;
                largest_error =
                    (&rounded - point).coordinates().iter().map(Rational::abs).fold(largest_error, Ord::max);
            }
            vertices.push(rounded);
        }
        let mut rounded =
            Self { mesh: exact.with_vertices(vertices), largest_error, defect: None, warnings: Vec::new() };
        if moved > 0 {
            let distinct = |mesh: &Mesh| mesh.vertices().iter().collect::<HashSet<_>>().len();
            let merged = match distinct(&exact) - distinct(&rounded.mesh) {
                0 => String::new(),
                count => format!(" and merges {count} with others"),
            };
            let (moved, numbers, bound) =
                (counted(moved, "vertex"), precision.name(), short_above(&rounded.largest_error));
            let text = format_args!(
                "rounded {moved} to {numbers}, which moves a coordinate by at most {bound}{merged}"
            );
            rounded.warnings.push(Message::new("", text));
            rounded.defect = options.validate_mesh(&rounded.mesh).err();
            rounded.warnings.extend(rounded.defect.as_ref().map(broken));
        }
        Ok(rounded)
    }

    /// The triangles. Each coordinate is exactly a number of the precision.
    pub fn mesh(&self) -> &Mesh {
        &self.mesh
    }

    /// The most that a coordinate has moved; 0 if the mesh is exact.
    pub fn largest_error(&self) -> &Rational {
        &self.largest_error
    }

    /// Why the mesh no longer bounds a solid. With [`Defect::TooMuchWork`] that is not known.
    pub fn defect(&self) -> Option<&InvalidSolid> {
        self.defect.as_ref()
    }

    /// Nothing if the mesh is exact. Otherwise how much was rounded, and then the defect if there is one.
    pub fn warnings(&self) -> &[Message] {
        &self.warnings
    }
}

/// A positive number, rounded up to two digits.
fn short_above(value: &Rational) -> String {
    let step = Rational::power_of_ten(value.decimal_exponent() - 1);
    ((value / &step).ceil() * step).brief()
}

fn broken(defect: &InvalidSolid) -> Message {
    if defect.defect() == Defect::TooMuchWork {
        let text = format_args!("it is not known whether the rounded mesh is still a solid: {defect}");
        return Message::new("", text).hint("; {max-work} raises the limit");
    }
    let cause = defect.naming(|face| format!("triangle {face}"));
    Message::new("", format_args!("the rounded mesh is no longer a solid: {cause}"))
}
