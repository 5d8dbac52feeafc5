//! Version 1: a problem in the plane, its answer, and hints that the first released checker needs and does not trust.

use super::text::Text;
use crate::base::{Options, TooMuchWork};
use crate::io::content::statement::Answered;
use crate::plane::geometry::{Answer, Operation, Point, Problem, Shape};

/// The checker's work on a piece grows with the square of its corners.
const MOST_CORNERS: usize = 32;

/// A certificate, from which `proofs/exactfit-check` decides whether `answer` is right at every point.
///
/// ```
/// use exactfit::{Operation, Problem, Shape};
/// let square = Shape::from_ring([(0, 0), (1, 0), (1, 1), (0, 1)])?;
/// let problem = Problem::new(Operation::Ifp, square.clone(), square);
/// let certificate = exactfit::io::to_certificate(&problem, &problem.solve()?)?;
/// assert!(certificate.contains("\nanswer ifp\nfit 0 0\n"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
///
/// Only if a container has more edges than any graph can hold.
pub fn to_certificate(problem: &Problem, answer: &Answer) -> Result<String, TooMuchWork> {
    let mut text = Text::new(1);
    text.answered(format_args!("operation {}", problem.operation()), &Answered::of(problem, answer));

    text.line("hints");
    match problem.operation() {
        Operation::Nfp => {
            text.pieces(problem.b());
            text.obstacle(problem.a());
        }
        Operation::Ifp => {
            text.pieces(problem.b());
            text.surroundings(problem.a())?;
            problem.others().iter().for_each(|placed| text.obstacle(placed));
        }
        Operation::Union | Operation::Intersection | Operation::Difference | Operation::Xor => {
            text.pieces(answer.shape());
        }
    }
    Ok(text.end())
}

impl Text {
    fn pieces(&mut self, shape: &Shape) {
        shape.convex_decomposition().iter().for_each(|piece| self.piece(piece.shell()));
    }

    fn piece(&mut self, corners: &[Point]) {
        if corners.len() <= MOST_CORNERS {
            return self.points::<Shape>("piece", corners);
        }
        let half = corners.len() / 2;
        self.piece(&corners[..=half]);
        self.piece(&[&corners[half..], &corners[..1]].concat());
    }

    fn obstacle(&mut self, shape: &Shape) {
        self.line("obstacle");
        self.pieces(shape);
    }

    /// All that is outside a container: the half-planes round its box, and the rest of the box.
    fn surroundings(&mut self, container: &Shape) -> Result<(), TooMuchWork> {
        let (low, high) = container.bounds().unwrap_or((Point::new(0, 0), Point::new(1, 1)));
        let frame = Shape::rectangle(&low, &high);
        self.line("obstacle");
        frame.polygons()[0].edges().for_each(|(from, to)| self.points::<Shape>("wall", [to, from]));
        self.pieces(&Options::new().max_work(u64::MAX).difference(&frame, container)?);
        Ok(())
    }
}
