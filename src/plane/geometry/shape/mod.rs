//! The public values: points, validated shapes, answers, claims, problems and exact transforms.

mod answer;
mod claim;
mod display;
mod floats;
mod invalid;
mod point;
mod polygons;
mod problem;
mod transform;
mod validate;

pub use answer::{Answer, AnswerKind, Position, Slide};
pub use claim::Claim;
pub use floats::InvalidFloats;
pub use invalid::{Defect, InvalidShape, VertexRef};
pub use point::Point;
pub use polygons::{Location, Polygon, Shape};
pub use problem::{Operation, Problem};
pub use transform::Transform;
