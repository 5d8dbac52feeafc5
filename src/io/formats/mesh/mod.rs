//! The formats of meshes. Each reader fills a `Builder`, and each writer takes triangles that `rounding` has made fit.

mod builder;
mod detect;
pub(super) mod foreign;
mod lines;
pub(in crate::io) mod obj;
pub(in crate::io) mod obj_tight;
pub(in crate::io) mod off;
pub(in crate::io) mod ply;
pub(in crate::io) mod rounding;
pub(in crate::io) mod stl;
pub(in crate::io) mod three_mf;

pub(super) use builder::Builder;
pub(super) use detect::Kind;

use crate::io::formats::native::values::decimal_if_it_ends;
use crate::solid::Point;

/// A point's coordinates with spaces between them: decimals where they end, and else fractions.
fn spaced(point: &Point) -> String {
    point.coordinates().each_ref().map(decimal_if_it_ends).join(" ")
}
