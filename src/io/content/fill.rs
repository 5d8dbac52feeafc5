//! What a fill rule means for the rings of a file, whoever reads them.
//!
//! With a rule, the rings count as they run, whether or not they are valid. Without one they must be valid, or be read
//! alike by every rule.

use std::fmt;

use super::{Piece, Role};
use crate::base::Options;
use crate::io::read::{Geometry, ReadError};
use crate::plane::boolean::FillRule;
use crate::plane::geometry::{Point, Shape};

/// How a shape differs from what strict validation makes of its rings.
pub(crate) enum Repair {
    /// The rings are invalid for this reason, and the rule has filled them.
    Filled(ReadError),
    /// The rings are invalid for this reason, but every rule gives the same shape.
    Rejoined(ReadError),
    /// The rings are valid, and the rule reads their holes in another way.
    ChangedHoles,
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Filled(error) => write!(f, "{error}; it is filled by the rule"),
            Self::Rejoined(error) => write!(
                f,
                "{error}. Inside and outside alternate round that point, so every fill rule gives the same shape, which is used"
            ),
            Self::ChangedHoles => {
                f.write_str("is a valid shape as it stands, and the fill rule changes its holes")
            }
        }
    }
}

type Filled = Result<(Shape, Option<Repair>), ReadError>;

fn fill<'a>(
    rings: impl IntoIterator<Item = &'a [Point]>,
    rule: FillRule,
    options: &Options,
) -> Result<Shape, ReadError> {
    options.fill(rings.into_iter().map(<[Point]>::to_vec), rule).map_err(ReadError::too_much_work)
}

fn compared(filled: Shape, strict: Result<Shape, ReadError>) -> Filled {
    let repair = match strict {
        Ok(strict) => (strict != filled).then_some(Repair::ChangedHoles),
        Err(error) => Some(Repair::Filled(error)),
    };
    Ok((filled, repair))
}

impl Geometry {
    /// Its polygons as one shape, under a fill rule or without one.
    pub(crate) fn filled(&self, rule: Option<FillRule>, options: &Options) -> Filled {
        self.filled_beside(self.to_shape(), rule, options)
    }

    /// `strict` is the outcome of validating the rings.
    fn filled_beside(
        &self,
        strict: Result<Shape, ReadError>,
        rule: Option<FillRule>,
        options: &Options,
    ) -> Filled {
        match (rule, strict) {
            (Some(rule), strict) => compared(fill(self.rings(), rule, options)?, strict),
            (None, Ok(shape)) => Ok((shape, None)),
            (None, Err(error)) => match self.rejoined() {
                Some(shape) => Ok((shape, Some(Repair::Rejoined(error)))),
                None => Err(error),
            },
        }
    }
}

impl Piece {
    /// Its outline under a fill rule or without one. The holes of a bin are defects, which no rule may turn into
    /// material, so there the rule fills each ring on its own.
    pub(crate) fn filled(&self, rule: Option<FillRule>, options: &Options) -> Filled {
        match (self.role, rule) {
            (Role::Bin, Some(rule)) => {
                let shape =
                    self.geometry.shells_less_holes(options, |ring| fill(ring.rings(), rule, options))?;
                compared(shape, self.to_shape())
            }
            (Role::Bin, None) => Ok((self.to_shape()?, None)),
            _ => self.geometry.filled_beside(self.to_shape(), rule, options),
        }
    }
}
