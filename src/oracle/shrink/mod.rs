//! Shrinks a failing request to few vertices and small numbers.

mod plane;
mod solids;
mod values;

use std::collections::HashSet;
use std::hash::Hash;

pub use plane::shrink;

use super::Request;
use crate::number::Rational;
use crate::plane::geometry::{Operation, Point, Problem, Shape};

/// The most candidates that `still_fails` is asked about.
const ATTEMPTS: usize = 3000;

/// What shrinking lowers, in order: the number of vertices, the bits of the coordinates, and their absolute values.
type Size = (usize, i64, Rational);

fn size<'a>(values: impl Iterator<Item = &'a Rational>) -> Size {
    let bits = |value: &Rational| value.bits().0 + value.bits().1 + i64::from(value.sign().is_lt());
    values.fold(Size::default(), |(count, length, sum), value| {
        (count + 1, length + bits(value), sum + value.abs())
    })
}

/// Lists some edits, of which the search keeps those that still fail.
type Pass<T> = fn(&T) -> Vec<<T as Shrinkable>::Edit>;

/// Something that edits can make smaller.
trait Shrinkable: Clone + Eq + Hash + 'static {
    /// One candidate change.
    type Edit;
    const PASSES: &[Pass<Self>];

    /// `None` if the edit makes an operand invalid or empty.
    fn edited(&self, edit: &Self::Edit) -> Option<Self>;

    fn size(&self) -> Size;
}

/// The smallest that it finds of those that are admitted and still fail.
fn search<T: Shrinkable>(
    start: &T,
    admits: impl Fn(&T) -> bool,
    mut still_fails: impl FnMut(&T) -> bool,
) -> T {
    let (mut best, mut tried) = (start.clone(), HashSet::new());
    let mut has_shrunk = true;
    while std::mem::take(&mut has_shrunk) {
        for pass in T::PASSES {
            let (mut edits, mut next) = (pass(&best), 0);
            while let Some(edit) = edits.get(next).filter(|_| tried.len() < ATTEMPTS) {
                let smaller = best.edited(edit).filter(|new| new.size() < best.size() && admits(new));
                match smaller.filter(|new| tried.insert(new.clone()) && still_fails(new)) {
                    Some(new) => (edits, best, has_shrunk) = (pass(&new), new, true),
                    None => next += 1,
                }
            }
        }
    }
    best
}

/// As [`shrink`], for any request, among those that are admitted.
pub(crate) fn shrink_request(
    request: &Request,
    admits: impl Fn(&Request) -> bool,
    mut still_fails: impl FnMut(&Request) -> bool,
) -> Request {
    let mut through = |problem: &Problem, back: &dyn Fn(&Problem) -> Request| {
        back(&search(problem, |new| admits(&back(new)), |new| still_fails(&back(new))))
    };
    match request {
        Request::Problem(problem) => through(problem, &|problem| problem.clone().into()),
        // The operands of a union keep their place to each other.
        Request::Relate { a, b } => {
            through(&Problem::new(Operation::Union, a.clone(), b.clone()), &|problem| Request::Relate {
                a: problem.a().clone(),
                b: problem.b().clone(),
            })
        }
        // The distance goes through the edits as the width of a moving triangle, and so is scaled with the shape.
        Request::Offset { shape, distance } => {
            let corners = [Point::default(), Point::new(distance.abs(), 0), Point::new(0, distance.abs())];
            let ruler = Shape::from_ring(corners).unwrap_or_default();
            through(&Problem::new(Operation::Nfp, shape.clone(), ruler), &|problem| {
                let (low, high) = problem.b().bounds().unwrap_or_default();
                Request::Offset {
                    shape: problem.a().clone(),
                    distance: (high.x() - low.x()) * distance.signum(),
                }
            })
        }
        Request::Solids { operation, a, b } => {
            let start = solids::Pair { operation: *operation, solids: [a.clone(), b.clone()] };
            search(&start, |new| admits(&new.request()), |new| still_fails(&new.request())).request()
        }
    }
}
