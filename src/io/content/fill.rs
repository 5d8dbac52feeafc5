//! What a fill rule means for the rings of a file, whoever reads them.
//!
//! With a rule, the rings count as they run, whether or not they are valid. Without one they must be valid, or have only
//! one meaning.

use std::fmt;

use super::{Piece, Role};
use crate::base::{Message, Options};
use crate::io::read::{Geometry, ReadError};
use crate::plane::boolean::FillRule;
use crate::plane::geometry::Shape;

/// How a shape differs from what strict validation makes of its rings.
pub(crate) enum Repair {
    /// The rings are invalid for this reason, and the rule has filled them.
    Filled(ReadError),
    /// The same, but the non-zero rule has cancelled polygons or filled holes, because of the way that they run.
    Misdirected(ReadError),
    /// The rings are invalid for this reason, but they can mean only one shape.
    Rejoined(ReadError),
    /// The rings are valid, and the rule reads their holes in another way.
    ChangedHoles,
    /// The rings are valid, and a rule with a sign reads them in another way.
    Changed,
}

impl fmt::Display for Repair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Filled(error) => write!(f, "{error}; it is filled by the rule"),
            Self::Misdirected(error) => write!(
                f,
                "{error}; it is filled by the rule, and because of the way its rings run that is not its shells less their holes"
            ),
            Self::Changed => f.write_str("is a valid shape as it stands, and the fill rule changes it"),
            Self::Rejoined(error) => write!(
                f,
                "{error}. Inside and outside alternate round that point, so there is only one shape that it can mean, which is used"
            ),
            Self::ChangedHoles => {
                f.write_str("is a valid shape as it stands, and the fill rule changes its holes")
            }
        }
    }
}

type Filled = Result<(Shape, Option<Repair>), ReadError>;

fn compared(filled: Shape, strict: Result<Shape, ReadError>, rule: FillRule) -> (Shape, Option<Repair>) {
    let repair = match strict {
        Ok(strict) if strict == filled => None,
        Ok(_) if rule.has_sign() => Some(Repair::Changed),
        Ok(_) => Some(Repair::ChangedHoles),
        Err(error) => Some(Repair::Filled(error)),
    };
    (filled, repair)
}

impl Geometry {
    /// Its polygons as one shape, under a fill rule or without one.
    pub(crate) fn filled(&self, rule: Option<FillRule>, options: &Options) -> Filled {
        self.filled_beside(self.to_shape(), rule, options)
    }

    /// Each of its polygons as a shape of its own, under a fill rule or without one.
    pub(crate) fn members(
        &self,
        rule: Option<FillRule>,
        options: &Options,
    ) -> Result<Vec<(Shape, Option<Repair>)>, ReadError> {
        let options = options.sharing_limit(self.rings().map(<[_]>::len).sum());
        let member = |(number, rings)| match rule.is_none().then(|| Shape::new([rings])) {
            Some(Ok(valid)) => Ok((valid, None)),
            Some(Err(_)) => self.only(number).filled(rule, &options),
            // Under a rule every one may be invalid, and none is refused for that.
            None => self.only(number).without_text().filled(rule, &options),
        };
        self.polygons().enumerate().map(member).collect()
    }

    /// `strict` is the outcome of validating the rings.
    fn filled_beside(
        &self,
        strict: Result<Shape, ReadError>,
        rule: Option<FillRule>,
        options: &Options,
    ) -> Filled {
        let Some(rule) = rule.filter(|&rule| rule != FillRule::Structure || strict.is_err()) else {
            return self.unfilled(strict);
        };
        Ok(match compared(self.fill(rule, options)?, strict, rule) {
            (shape, Some(Repair::Filled(error)))
                if rule == FillRule::NonZero && self.is_misdirected(&shape, options) =>
            {
                (shape, Some(Repair::Misdirected(error)))
            }
            outcome => outcome,
        })
    }

    fn unfilled(&self, strict: Result<Shape, ReadError>) -> Filled {
        match strict {
            Ok(shape) => Ok((shape, None)),
            Err(error) => match error.invalid_shape().and_then(|invalid| self.rejoined_after(invalid)) {
                Some(shape) => Ok((shape, Some(Repair::Rejoined(error)))),
                None => Err(error),
            },
        }
    }

    fn fill(&self, rule: FillRule, options: &Options) -> Result<Shape, ReadError> {
        options.fill_polygons(self.polygons(), rule).map_err(ReadError::too_much_work)
    }

    /// Whether the shape that the non-zero rule gives lacks some of a polygon, or has a hole of valid polygons filled.
    /// Rings that cross within one polygon may be a mere list of paths, so their holes mean nothing. If it is too much
    /// work to tell, it may be so.
    fn is_misdirected(&self, filled: &Shape, options: &Options) -> bool {
        if self.rings().nth(1).is_none() {
            return false;
        }
        let Ok(meant) = self.fill(FillRule::Structure, options) else { return true };
        let is_valid = |number| self.only(number).to_shape().is_ok();
        meant != *filled
            && ((0..self.polygon_count()).all(is_valid)
                || !options.difference(&meant, filled).is_ok_and(|lost| lost.is_empty()))
    }
}

impl Piece {
    /// Its outline under a fill rule or without one. The holes of a bin are defects, which no rule may turn into
    /// material, so there the rule fills each ring on its own, whichever way it runs.
    pub(crate) fn filled(&self, rule: Option<FillRule>, options: &Options) -> Filled {
        match (self.role, rule) {
            (Role::Bin, Some(rule)) => {
                let rule = if rule.has_sign() { FillRule::NonZero } else { rule };
                let shape = self.geometry.shells_less_holes(options, |ring| ring.fill(rule, options))?;
                Ok(compared(shape, self.to_shape(), rule))
            }
            (Role::Bin, None) => Ok((self.to_shape()?, None)),
            _ => self.geometry.filled_beside(self.to_shape(), rule, options),
        }
    }
}

/// Refuses a rule with a sign for the outlines of something that gives them no direction.
pub(super) fn refuse_sign(rule: Option<FillRule>, owner: &str) -> Result<(), ReadError> {
    let Some(rule) = rule.filter(|rule| rule.has_sign()) else { return Ok(()) };
    let cause =
        format!("the fill rule {rule} goes by the way that rings run, which means nothing in {owner}");
    Err(ReadError::new(cause).with_advice(Message::from("").hint("; {fill structure} does not")))
}
