//! The flags for input that is not exact as it stands: rings that cross, and odd angles.

use clap::{Args, ValueEnum};
use exactfit::io::{Geometry, Pose, ReadError};
use exactfit::{FillRule, Options, Rational, Shape};

use crate::flags::values::positive;
use crate::system::failure::{Failure, Result, warn};

#[derive(Clone, Copy, ValueEnum)]
enum Fill {
    /// The points that the rings wind round an odd number of times
    EvenOdd,
    /// The points that the rings wind round at all; a hole must run against its shell
    NonZero,
}

#[derive(Args)]
pub struct Repair {
    /// Accept rings that cross or overlap, and fill each operand's rings by this rule
    #[arg(long, value_enum, value_name = "RULE")]
    fill: Option<Fill>,
    /// How far the rigid rotation used for an angle that is no multiple of 90 may be from it
    #[arg(long, value_name = "DEGREES", default_value = "1e-9", value_parser = positive)]
    pub angle_error: Rational,
}

impl Repair {
    pub fn rule(&self) -> Option<FillRule> {
        self.fill.map(|fill| match fill {
            Fill::EvenOdd => FillRule::EvenOdd,
            Fill::NonZero => FillRule::NonZero,
        })
    }

    /// `strict` is the geometry as validated without a fill rule.
    pub fn filled(
        &self,
        name: &str,
        geometry: &Geometry,
        strict: std::result::Result<Shape, ReadError>,
        options: &Options,
    ) -> Result<Shape> {
        let Some(rule) = self.rule() else {
            return strict.or_else(|error| {
                let shape = geometry.rejoined().ok_or_else(|| Failure::unreadable(name, &error))?;
                warn(format_args!("{name}: {error}. Inside and outside alternate round that point, so every fill rule gives the same shape, which is used"));
                Ok(shape)
            });
        };
        let shape = options
            .fill(geometry.rings().map(<[_]>::to_vec), rule)
            .map_err(|error| Failure::too_much_work(name, &error))?;
        if strict.is_ok_and(|strict| strict != shape) {
            warn(format_args!("{name}: is a valid shape as it stands, and --fill changes its holes"));
        }
        Ok(shape)
    }

    pub fn pose(&self, id: &str, shape: &Shape, angle: &Rational) -> Pose {
        Pose::new(id, shape, angle.clone(), &self.angle_error).expect("the error is positive")
    }

    pub fn warn_of_angles(&self, name: &str, are_exact: bool) {
        if !are_exact {
            let error = self.angle_error.to_decimal().unwrap_or_else(|| self.angle_error.to_string());
            warn(format_args!(
                "{name}: an angle that is no multiple of 90 is replaced by an exactly rigid rotation within {error} degrees of it (--angle-error)"
            ));
        }
    }
}
