//! Certificates for the proved checker: a problem, its answer, and hints that the checker does not trust.

use std::fmt::Write;

use crate::base::{Options, TooMuchWork};
use crate::plane::geometry::{Answer, Operation, Point, Polygon, Problem, Shape};

/// `proofs/program/certificate.ml` must keep reading every earlier version.
const FORMAT_VERSION: u32 = 1;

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
    let mut text = Text(format!("exactfit-certificate {FORMAT_VERSION}\noperation {}", problem.operation()));
    for operand in problem.operands() {
        text.row("operand", []);
        text.rings(operand);
    }
    text.row(&format!("answer {}", answer.kind().name()), []);
    text.rings(answer.shape());
    answer.slides().iter().for_each(|slide| text.row("slide", [slide.start(), slide.end()]));
    answer.fits().iter().for_each(|fit| text.row("fit", [fit]));

    text.row("hints", []);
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
    text.row("end", []);
    Ok(text.0)
}

struct Text(String);

impl Text {
    fn row<'a>(&mut self, keyword: &str, points: impl IntoIterator<Item = &'a Point>) {
        self.0.extend(["\n", keyword]);
        for point in points {
            write!(self.0, " {} {}", point.x(), point.y()).expect("a string takes any text");
        }
    }

    fn rings(&mut self, shape: &Shape) {
        shape.polygons().iter().flat_map(Polygon::rings).for_each(|ring| self.row("ring", ring));
    }

    fn pieces(&mut self, shape: &Shape) {
        shape.convex_decomposition().iter().for_each(|piece| self.piece(piece.shell()));
    }

    fn piece(&mut self, corners: &[Point]) {
        if corners.len() <= MOST_CORNERS {
            return self.row("piece", corners);
        }
        let half = corners.len() / 2;
        self.piece(&corners[..=half]);
        self.piece(&[&corners[half..], &corners[..1]].concat());
    }

    fn obstacle(&mut self, shape: &Shape) {
        self.row("obstacle", []);
        self.pieces(shape);
    }

    /// All that is outside a container: the half-planes round its box, and the rest of the box.
    fn surroundings(&mut self, container: &Shape) -> Result<(), TooMuchWork> {
        let (low, high) = container.bounds().unwrap_or((Point::new(0, 0), Point::new(1, 1)));
        let frame = Shape::rectangle(&low, &high);
        self.row("obstacle", []);
        frame.polygons()[0].edges().for_each(|(from, to)| self.row("wall", [to, from]));
        self.pieces(&Options::new().max_work(u64::MAX).difference(&frame, container)?);
        Ok(())
    }
}
