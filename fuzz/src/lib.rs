//! Inputs and laws that the targets share.

mod files;
mod hostile;
mod shapes;
mod solids;
mod work;

use exactfit::{Answer, Point, Problem, Shape};
pub use files::{audit, import, read_every_way};
pub use shapes::{Drawing, Map};
pub use solids::{Body, SpaceMap};
pub use work::Request;

/// Results skip validation, so this checks that they would pass it unchanged.
pub fn assert_canonical(shape: &Shape) {
    let polygons = shape.polygons().iter().map(|polygon| polygon.rings().map(<[Point]>::to_vec));
    assert_eq!(Shape::new(polygons).as_ref(), Ok(shape));
}

/// The answer, which is canonical and which the verifier accepts.
pub fn verified(problem: &Problem) -> Answer {
    let answer = problem.solve().unwrap();
    assert_canonical(answer.shape());
    assert_eq!(exactfit::verify(problem, &(&answer).into()), Ok(None), "{problem:?}");
    answer
}
