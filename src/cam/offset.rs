//! Growing and shrinking by a distance: the Minkowski sum with a polygon round a disc.

use super::shrunk;
use crate::base::{Budget, Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};

/// The units of work that one side of the polygon is charged, for its eight images.
const SIDE: u64 = 800;

/// Moves a shape's outline outwards by a distance, or inwards by a negative one.
///
/// It never moves by less than asked, by at most the tolerance more, and by exactly the distance where
/// an edge is parallel to an axis. So to keep a gap between two parts, grow one of them.
///
/// ```
/// use exactfit::{Point, Shape, cam::Offset};
/// let square = Shape::from_ring([(0, 0), (4, 0), (4, 4), (0, 4)])?;
/// let grown = Offset::new(1.into(), "0.01".parse()?).unwrap().apply(&square)?;
/// assert_eq!(grown.bounds(), Some((Point::new(-1, -1), Point::new(5, 5))));
/// let shrunk = Offset::new((-1).into(), "0.01".parse()?).unwrap().apply(&square)?;
/// assert_eq!(shrunk.area(), 4.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Offset {
    distance: Rational,
    tolerance: Rational,
    options: Options,
}

impl Offset {
    /// `None` unless the tolerance is positive.
    pub fn new(distance: Rational, tolerance: Rational) -> Option<Self> {
        tolerance.sign().is_gt().then(|| Self { distance, tolerance, options: Options::new() })
    }

    /// With a tolerance of a hundredth of the distance.
    pub fn by(distance: Rational) -> Self {
        Self { tolerance: distance.abs() / Rational::from(100), distance, options: Options::new() }
    }

    /// Sets the method and the limit on work.
    #[must_use]
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The distance that was asked for.
    pub fn distance(&self) -> &Rational {
        &self.distance
    }

    /// How much further the outline may move.
    pub fn tolerance(&self) -> &Rational {
        &self.tolerance
    }

    /// The grown or shrunk shape. What shrinks to no width is gone.
    pub fn apply(&self, shape: &Shape) -> Result<Shape, TooMuchWork> {
        if self.distance.sign().is_eq() {
            return Ok(shape.clone());
        }
        let disc = self.disc()?;
        // The polygon is its own half turn, so the no-fit polygon is the sum.
        let grow = |shape: &Shape| Ok(self.options.nfp(shape, &disc)?.into_shape());
        if self.distance.sign().is_gt() {
            grow(shape)
        } else {
            shrunk(shape, &self.distance.abs(), &self.options, grow)
        }
    }

    /// A polygon with all the symmetries of a square, that holds the disc and touches it on the axes.
    ///
    /// The tangents at the angles `2 atan(k / m)` meet within `r sqrt(1 + 1 / m^2) <= r + r / (2 m^2)` of
    /// the centre, which takes 0.9 of the tolerance. Rounding up to a twentieth of it takes under 0.08.
    fn disc(&self) -> Result<Shape, TooMuchWork> {
        let radius = self.distance.abs();
        let least_square = (&radius / &self.tolerance * Rational::from(5) / Rational::from(9)).ceil();
        let root = least_square.root_below(0).floor();
        let m = if &root * &root < least_square { root + Rational::ONE } else { root };
        // These reach past 45 degrees, where the half angle's tangent is under 5/12.
        let sides = (&m * Rational::from(5) / Rational::from(12)).ceil().to_f64() as u64;
        Budget::new(self.options.max_work, 1).store(sides.saturating_mul(SIDE))?;

        let step = Rational::power_of_ten((&self.tolerance / Rational::from(20)).decimal_exponent());
        let mut corners = Vec::new();
        for k in 0..sides {
            let [s, t] = [k, k + 1].map(|k| Rational::from(k) / &m);
            let scale = &radius / (Rational::ONE + &s * &t);
            let [x, y] = [Rational::ONE - &s * &t, s + t]
                .map(|value| ((value * &scale / &step).ceil() * &step).min(radius.clone()));
            for corner in [Point::new(x.clone(), y.clone()), Point::new(y, x)] {
                corners.extend([corner.turned_left(), -&corner.turned_left(), -&corner, corner]);
            }
        }
        Ok(Shape::from_ring(Point::hull(corners)).expect("a convex hull is a valid ring"))
    }
}
