//! Normalised phi-functions (Stoyan et al., in section 6 of Bennell and Oliveira's tutorial, 2008): positive if two
//! objects are apart, zero if they touch, and negative if they overlap.
//!
//! ```
//! use exactfit::Point;
//! use exactfit::phi::{Object, phi};
//! let disc = Object::circle(Point::new(0, 0), 5.into()).unwrap();
//! let block = Object::rectangle(&Point::new(0, 0), &Point::new(2, 1)).unwrap();
//! assert!(phi(&disc, &block, &Point::new(3, 4))?.unwrap().sign().is_eq());
//! let inside = phi(&disc.complement()?, &block, &Point::new(0, 0))?.unwrap();
//! assert_eq!(inside.to_string(), "-sqrt(5) + 5 = ~2.763932023");
//! # Ok::<(), exactfit::TooMuchWork>(())
//! ```

mod primary;
mod value;

use primary::Convex;
pub use value::Phi;

use crate::base::{Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};

/// A circle, a shape, or the complement of one, as a union of primary objects.
#[derive(Clone, Debug)]
pub struct Object {
    pieces: Vec<Convex>,
    /// All that is outside this belongs to the object too.
    surrounds: Option<Convex>,
    /// The shape, or the one whose complement this is.
    shape: Option<Shape>,
}

fn pieces(shape: &Shape) -> Vec<Convex> {
    shape.convex_decomposition().iter().map(|piece| Convex::Polygon(piece.shell().to_vec())).collect()
}

impl Object {
    /// A disc; `None` unless the radius is positive.
    pub fn circle(centre: Point, radius: Rational) -> Option<Self> {
        radius.sign().is_gt().then(|| Self {
            pieces: vec![Convex::Disc(centre, radius)],
            surrounds: None,
            shape: None,
        })
    }

    /// With sides along the axes; `None` unless `high` is above and right of `low`.
    pub fn rectangle(low: &Point, high: &Point) -> Option<Self> {
        (low.x() < high.x() && low.y() < high.y()).then(|| Self::shape(&Shape::rectangle(low, high)))?
    }

    /// A convex polygon, or any shape as the union of its convex pieces; `None` if it is empty.
    pub fn shape(shape: &Shape) -> Option<Self> {
        (!shape.is_empty()).then(|| Self {
            pieces: pieces(shape),
            surrounds: None,
            shape: Some(shape.clone()),
        })
    }

    /// The rest of the plane, with the outline. A shape's complement is the outside of its hull, and its pockets and
    /// holes.
    ///
    /// # Errors
    /// If finding the pockets would pass [`Options::DEFAULT_MAX_WORK`].
    pub fn complement(&self) -> Result<Self, TooMuchWork> {
        let (pieces, surrounds) = match (&self.shape, &self.surrounds) {
            (None, _) => (self.surrounds.iter().cloned().collect(), self.pieces.first().cloned()),
            (Some(shape), Some(_)) => (pieces(shape), None),
            (Some(shape), None) => {
                let hull = Point::hull(shape.points().cloned().collect());
                let pockets = crate::difference(
                    &Shape::from_ring(hull.clone()).expect("a hull is a valid ring"),
                    shape,
                )?;
                (pieces(&pockets), Some(Convex::Polygon(hull)))
            }
        };
        Ok(Self { pieces, surrounds, shape: self.shape.clone() })
    }
}

/// The phi-function of `fixed` and of `moving` translated by `at`: the least over their primary objects.
///
/// A positive value is their distance. A negative one is minus the least move that parts two convex objects; for
/// others it is that of the deepest pair of pieces, or how far a piece sticks out, and the true move is no shorter.
/// `None` stands for minus infinity: two complements always overlap.
///
/// # Errors
/// If the work would pass [`Options::DEFAULT_MAX_WORK`].
pub fn phi(fixed: &Object, moving: &Object, at: &Point) -> Result<Option<Phi>, TooMuchWork> {
    Options::new().phi(fixed, moving, at)
}

/// The square of the distance between two boxes.
fn squared_gap((a, b): &(Point, Point), (c, d): &(Point, Point)) -> Rational {
    let gap = |k: usize| {
        (a.coordinates()[k] - d.coordinates()[k])
            .max(c.coordinates()[k] - b.coordinates()[k])
            .max(Rational::ZERO)
    };
    (0..2).map(gap).map(|gap| &gap * &gap).sum()
}

impl Options {
    /// [`phi`] with these settings.
    ///
    /// # Errors
    /// If the work would pass the limit.
    pub fn phi(&self, fixed: &Object, moving: &Object, at: &Point) -> Result<Option<Phi>, TooMuchWork> {
        let all =
            || [fixed, moving].into_iter().flat_map(|object| object.pieces.iter().chain(&object.surrounds));
        let bits = all().map(Convex::longest_number).fold(Point::longest_number([at]), u64::max);
        let (mut least, mut budget) = (None::<Phi>, self.budget());
        budget.long_numbers(all().map(Convex::size).sum(), bits)?;
        let (a, b) = (&fixed.pieces, &Vec::from_iter(moving.pieces.iter().map(|piece| piece.moved(at))));
        let containers = match (&fixed.surrounds, &moving.surrounds) {
            (Some(_), Some(_)) => return Ok(None),
            (Some(container), None) => Some((container.clone(), b)),
            (None, container) => container.as_ref().map(|container| (container.moved(at), a)),
        };
        if let Some((container, pieces)) = containers {
            budget.rational_tests(
                container.size().saturating_mul(pieces.iter().map(Convex::size).sum()),
                bits,
            )?;
            least = pieces.iter().map(|piece| piece.within(&container)).min();
        }
        // The nearest boxes come first, and the search ends at boxes that are further apart than the best pair.
        budget.store(a.len() as u64 * b.len() as u64)?;
        budget.long_numbers(a.len() * b.len(), bits)?;
        let [first, second] = [a, b].map(|pieces| Vec::from_iter(pieces.iter().map(Convex::bounds)));
        let pairs = (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j)));
        let mut pairs: Vec<(Rational, usize, usize)> =
            pairs.map(|(i, j)| (squared_gap(&first[i], &second[j]), i, j)).collect();
        pairs.sort_unstable();
        for (gap, i, j) in pairs {
            if gap.sign().is_gt() && least.as_ref().is_some_and(|least| *least <= Phi::root_of(gap)) {
                break;
            }
            budget.rational_tests(a[i].size().saturating_mul(4 * b[j].size()), bits)?;
            least = least.into_iter().chain([a[i].beside(&b[j])]).min();
        }
        Ok(least)
    }
}
