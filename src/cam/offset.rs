//! Growing and shrinking by a distance: the Minkowski sum with a polygon round a disc.

use std::sync::OnceLock;

use super::stroke::stroked;
use crate::base::{Method, Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};
use crate::solid::Solid;

/// The units of work that one side of the polygon is charged, for its eight images.
const SIDE: u64 = 800;
/// A distance of up to this many bits is used as it is, and a longer one is scaled first.
const SHORT_DISTANCE: u64 = 256;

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
    /// The polygon round the disc, once a shape has needed it.
    disc: OnceLock<Shape>,
}

impl Offset {
    /// The offset by a distance, which may move the outline by the tolerance more; `None` unless that is positive.
    pub fn new(distance: Rational, tolerance: Rational) -> Option<Self> {
        tolerance.sign().is_gt().then(|| Self {
            distance,
            tolerance,
            options: Options::new(),
            disc: OnceLock::new(),
        })
    }

    /// The offset by a distance, with a tolerance of a hundredth of the distance.
    pub fn by(distance: Rational) -> Self {
        Self {
            tolerance: distance.abs() / Rational::from(100),
            distance,
            options: Options::new(),
            disc: OnceLock::new(),
        }
    }

    /// Sets the method and the limit on work.
    #[must_use]
    pub fn options(self, options: Options) -> Self {
        Self { options, disc: OnceLock::new(), ..self }
    }

    /// The distance that was asked for.
    pub fn distance(&self) -> &Rational {
        &self.distance
    }

    /// How much further the outline may move.
    pub fn tolerance(&self) -> &Rational {
        &self.tolerance
    }

    /// The grown or shrunk solid, with the same promises. It moves by exactly the distance where a face is parallel to two
    /// axes. The work grows as the distance over the tolerance.
    ///
    /// ```
    /// use exactfit::cam::Offset;
    /// use exactfit::solid::{Point, Solid};
    /// let cube = Solid::cuboid([0, 0, 0], [4, 4, 4]);
    /// let grown = Offset::new(1.into(), "0.2".parse()?).unwrap().apply_to_solid(&cube)?;
    /// assert_eq!(grown.bounds(), Some((Point::new(-1, -1, -1), Point::new(5, 5, 5))));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the work would pass the limit, as it does for a tolerance far below the distance.
    pub fn apply_to_solid(&self, solid: &Solid) -> Result<Solid, TooMuchWork> {
        if self.distance.is_zero() || solid.is_empty() {
            return Ok(solid.clone());
        }
        let options = self.options.sharing_limit(solid.vertex_count());
        let ball = options.polytope_round_ball(&self.distance.abs(), &self.tolerance)?;
        // The polytope is its own negative.
        let answer = if self.distance.is_positive() {
            options.solid_nfp(solid, &ball)
        } else {
            options.solid_ifp(solid, &ball)
        };
        Ok(answer?.into_solid())
    }

    /// The grown or shrunk shape. What shrinks to no width is gone.
    ///
    /// # Errors
    /// If the work would pass the limit, as it does for a tolerance far below the distance.
    pub fn apply(&self, shape: &Shape) -> Result<Shape, TooMuchWork> {
        if self.distance.sign().is_eq() {
            return Ok(shape.clone());
        }
        let options = &self.options.sharing_limit(shape.vertex_count());
        let longest = Point::longest_number(shape.points()).max(self.distance.length());
        options.budget().long_numbers(shape.vertex_count(), longest)?;
        if self.distance.length() <= SHORT_DISTANCE {
            return self.apply_unscaled(shape, options);
        }
        // Scaling by a power of ten changes nothing in the result. In units of the polygon's last digit its corners
        // are short integers, and a decimal shape has no denominators, which makes each exact test far cheaper.
        let unit = self.last_digit();
        let per_unit = Rational::ONE / &unit;
        let scaled = Self {
            distance: &self.distance * &per_unit,
            tolerance: &self.tolerance * &per_unit,
            options: self.options.clone(),
            disc: OnceLock::new(),
        };
        let result = scaled.apply_unscaled(&shape.mapped(|point| point.scaled(&per_unit), false), options)?;
        options.budget().long_numbers(result.vertex_count() / 4, longest)?;
        Ok(result.mapped(|point| point.scaled(&unit), false))
    }

    /// The same for a shape together with some lines, whose ends and corners become round. A line of one vertex is a
    /// point, and one that is closed encloses nothing. Lines add no area unless the distance is above 0.
    ///
    /// ```
    /// use exactfit::{Point, Shape, cam::Offset};
    /// let grown = Offset::by(1.into()).apply_with_lines(&Shape::default(), [vec![(0, 0), (4, 0)], vec![(9, 0)]])?;
    /// assert_eq!(grown.polygons().len(), 2);
    /// assert_eq!(grown.bounds(), Some((Point::new(-1, -1), Point::new(10, 1))));
    /// # Ok::<(), exactfit::TooMuchWork>(())
    /// ```
    ///
    /// # Errors
    /// As for [`Offset::apply`].
    pub fn apply_with_lines(
        &self,
        shape: &Shape,
        lines: impl IntoIterator<Item: IntoIterator<Item: Into<Point>>>,
    ) -> Result<Shape, TooMuchWork> {
        let lines =
            Vec::from_iter(lines.into_iter().map(|line| Vec::from_iter(line.into_iter().map(Into::into))));
        if lines.is_empty() || !self.distance.is_positive() {
            return self.apply(shape);
        }
        let options =
            self.options.sharing_limit(shape.vertex_count() + lines.iter().map(Vec::len).sum::<usize>());
        let offset = self.clone().options(options);
        let round_lines = stroked(&lines, offset.disc()?.polygons()[0].shell(), &offset.options)?;
        if shape.is_empty() {
            Ok(round_lines)
        } else {
            offset.options.union([&offset.apply(shape)?, &round_lines])
        }
    }

    fn apply_unscaled(&self, shape: &Shape, options: &Options) -> Result<Shape, TooMuchWork> {
        let disc = self.disc()?;
        // The polygon is its own half turn, so the no-fit polygon is the sum.
        let grow = |shape: &Shape| Ok(options.nfp(shape, disc)?.into_shape());
        if self.distance.sign().is_gt() {
            grow(shape)
        } else if options.method == Method::Pruned {
            options.room_for_convex(shape, disc)
        } else {
            shrunk(shape, &self.distance.abs(), options, grow)
        }
    }

    /// The power of ten to which the polygon's corners are rounded up.
    fn last_digit(&self) -> Rational {
        Rational::power_of_ten((&self.tolerance / Rational::from(20)).decimal_exponent())
    }

    fn disc(&self) -> Result<&Shape, TooMuchWork> {
        match self.disc.get() {
            Some(disc) => Ok(disc),
            None => self.new_disc().map(|disc| self.disc.get_or_init(|| disc)),
        }
    }

    /// A polygon with all the symmetries of a square, that holds the disc and touches it on the axes.
    ///
    /// The tangents at the angles `2 atan(k / m)` meet within `r sqrt(1 + 1 / m^2) <= r + r / (2 m^2)` of
    /// the centre, which takes 0.9 of the tolerance. Rounding up to a twentieth of it takes under 0.08.
    fn new_disc(&self) -> Result<Shape, TooMuchWork> {
        let radius = self.distance.abs();
        let least_square = (&radius / &self.tolerance * Rational::from(5) / Rational::from(9)).ceil();
        let root = least_square.root_below(0).floor();
        let m = if &root * &root < least_square { root + Rational::ONE } else { root };
        // These reach past 45 degrees, where the half angle's tangent is under 5/12.
        let sides = (&m * Rational::from(5) / Rational::from(12)).ceil().to_f64() as u64;
        let mut budget = self.options.budget();
        budget.store(sides.saturating_mul(SIDE))?;
        budget.long_numbers(16 * sides as usize, radius.length().max(self.tolerance.length()))?;

        let step = self.last_digit();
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

/// Shrinks a shape by growing what surrounds it, in a frame whose corners are multiples of `margin`.
pub(super) fn shrunk(
    shape: &Shape,
    margin: &Rational,
    options: &Options,
    grow: impl FnOnce(&Shape) -> Result<Shape, TooMuchWork>,
) -> Result<Shape, TooMuchWork> {
    let Some((low, high)) = shape.bounds() else { return Ok(Shape::default()) };
    let [low, high] = [(low, -2), (high, 2)].map(|(corner, steps)| {
        let [x, y] =
            corner.coordinates().map(|value| ((value / margin).round() + Rational::from(steps)) * margin);
        Point::new(x, y)
    });
    let frame = Shape::rectangle(&low, &high);
    options.difference(&frame, &grow(&options.difference(&frame, shape)?)?)
}
