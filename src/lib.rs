//! Exact geometry on rational coordinates, in the plane and in space.
//!
//! [`nfp()`] computes no-fit polygons with no rounding, so it keeps what floating-point engines
//! lose: perfect fits, and slide channels of zero width.
//!
//! ```
//! use exactfit::{Point, Position, Shape};
//!
//! // A slot from 0.1 to 0.4, and a square of side 0.3. In binary64, 0.4 - 0.1 is not 0.3.
//! let slot: Shape = "POLYGON ((0 0, 1 0, 1 1, 0.4 1, 0.4 0.2, 0.1 0.2, 0.1 1, 0 1))".parse()?;
//! let square: Shape = "POLYGON ((0 0, 0.3 0, 0.3 0.3, 0 0.3))".parse()?;
//!
//! let answer = exactfit::nfp(&slot, &square)?;
//! assert_eq!(answer.slides()[0].start().to_string(), "(1/10, 1/5)");
//! assert_eq!(answer.position(&Point::new(0, 0)), Position::Blocked);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A *position* is a translation of the moving shape from where its coordinates put it; there is no
//! other reference point. [`solid`] has the same for three dimensions. The [`io`] module reads and writes files, [`cam`] prepares parts for
//! cutting, and [`oracle`] tests other engines. [`job`] does whole tasks as the command does: tables, campaigns, and
//! operations on files.
//!
//! What these pages show keeps working in every later release.

mod base;
pub mod cam;
pub mod io;
pub mod job;
mod number;
pub mod oracle;
mod plane;
pub mod solid;
mod verify;

// The unit tests draw their shapes from the same place as the integration tests.
#[cfg(test)]
extern crate self as exactfit;
#[cfg(test)]
#[path = "../tests/library/random.rs"]
mod random;

pub use base::{Method, Options, TooMuchWork, UnknownName};
pub use number::{DoesNotFit, NotFinite, ParseRationalError, Rational};
pub use plane::boolean::{FillRule, difference, fill, fill_polygons, intersection, union, xor};
pub use plane::geometry::{
    Answer, AnswerKind, Claim, Defect, InvalidFloats, InvalidShape, Location, Operation, Point, Polygon,
    Position, Problem, Shape, Slide, Transform, VertexRef,
};
pub use plane::nfp::{Orbit, free_in_all, ifp, ifp_avoiding, minkowski_sum, nfp};
pub use plane::query::{PreparedAnswer, PreparedShape, Relation, RelationTest, phi, relate};
pub use verify::{Counterexample, verify};

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/audit.md")]
#[doc = include_str!("../docs/rust.md")]
#[doc = include_str!("../docs/solids.md")]
struct Readme;
