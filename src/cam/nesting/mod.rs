//! Parts as a nester takes them: [copies](alike) counted together, each with an [outline] that binary32 holds exactly.

mod alike;
mod corridor;
mod outline;

pub(crate) use alike::{Alike, at_the_origin, classes};
pub(crate) use outline::{Allowances, least_height};

use crate::base::{Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};

/// All points within `reach` of a shape along each axis. Unlike a disc, the square keeps a rectangle's four corners.
fn widened(shape: &Shape, reach: &Rational, options: &Options) -> Result<Shape, TooMuchWork> {
    if reach.is_zero() {
        return Ok(shape.clone());
    }
    let corner = Point::new(reach.clone(), reach.clone());
    Ok(options.nfp(shape, &Shape::rectangle(&-&corner, &corner))?.into_shape())
}
