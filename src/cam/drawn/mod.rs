//! What a drawing holds: [figures](figure), whose lines, [arcs](arc) and [splines](spline) are all rational Bezier
//! [curves](curve), each with a bound on how far the true one may be ([`affine`]).

mod affine;
mod arc;
mod curve;
mod figure;
mod lettering;
mod spline;

pub(crate) use affine::Affine;
pub(crate) use arc::{Endpoints, bulge, sweep};
pub(crate) use curve::Curve;
pub(crate) use figure::{Duty, Figure, Origin, Paint, Stroke};
pub(crate) use lettering::{Anchor, Lettering, Span};
