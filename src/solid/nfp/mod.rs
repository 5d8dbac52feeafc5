//! No-fit polyhedra, Minkowski sums and inner fits.
//!
//! Both methods find the free positions outside the open sum of the fixed solid and the moving one's negative. An inner
//! fit is that for a frame round the container, within the window in which the part's box stays in the container's.

mod pruned;
mod rocha;

use super::value::Point;
use super::{Answer, Solid};
use crate::base::{Method, Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::geometry::AnswerKind;

/// The positions `t` at which `fixed` and `moving + t` do not overlap. Neither is empty.
struct Question<'a> {
    fixed: &'a Solid,
    moving: &'a Solid,
    /// For an inner fit: the box outside which every position counts as blocked. Just outside it, all are.
    window: Option<(Point, Point)>,
}

impl Question<'_> {
    fn kind(&self) -> AnswerKind {
        if self.window.is_some() { AnswerKind::Ifp } else { AnswerKind::Nfp }
    }

    fn is_in_window(&self, position: &Point) -> bool {
        self.window.as_ref().is_none_or(|window| position.is_within(window))
    }

    fn answer(&self, options: &Options) -> Result<Answer, TooMuchWork> {
        let options = &options.sharing_limit(self.fixed.vertex_count() + self.moving.vertex_count());
        match options.method {
            Method::Rocha => rocha::answer(self, options),
            Method::Pruned | Method::Orbit | Method::Slope | Method::Star => pruned::answer(self, options),
        }
    }
}

impl Options {
    /// [`solid::nfp`](nfp) with these settings. Of the methods, space has [`Method::Rocha`] and [`Method::Pruned`], which
    /// also stands in for the others.
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn solid_nfp(&self, fixed: &Solid, moving: &Solid) -> Result<Answer, TooMuchWork> {
        if fixed.is_empty() || moving.is_empty() {
            return Ok(Answer::empty(AnswerKind::Nfp));
        }
        Question { fixed, moving, window: None }.answer(self)
    }

    /// [`solid::minkowski_sum`](minkowski_sum) with these settings.
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn solid_minkowski_sum(&self, a: &Solid, b: &Solid) -> Result<Solid, TooMuchWork> {
        self.solid_nfp(a, &b.negated()).map(Answer::into_solid)
    }

    /// [`solid::ifp`](ifp) with these settings.
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn solid_ifp(&self, container: &Solid, moving: &Solid) -> Result<Answer, TooMuchWork> {
        self.solid_ifp_avoiding(container, moving, [])
    }

    /// [`solid::ifp_avoiding`](ifp_avoiding) with these settings.
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn solid_ifp_avoiding<'a>(
        &self,
        container: &Solid,
        moving: &Solid,
        placed: impl IntoIterator<Item = &'a Solid>,
    ) -> Result<Answer, TooMuchWork> {
        let (Some((low, high)), Some(own)) = (container.bounds(), moving.bounds()) else {
            return Ok(Answer::empty(AnswerKind::Ifp));
        };
        let window = (&low - &own.0, &high - &own.1);
        if !window.0.is_within(&window) {
            return Ok(Answer::empty(AnswerKind::Ifp));
        }
        let placed = Vec::from_iter(placed);
        let options =
            self.sharing_limit(placed.iter().chain([&container]).map(|solid| solid.vertex_count()).sum());
        let rim = Point::from((&high - &low).coordinates().each_ref().map(Rational::first_digit));
        let mut fixed = options.solid_difference(&Solid::cuboid(&low - &rim, &high + &rim), container)?;
        if !placed.is_empty() {
            fixed = options.solid_union(placed.into_iter().map(|part| part as &Solid).chain([&fixed]))?;
        }
        Question { fixed: &fixed, moving, window: Some(window) }.answer(&options)
    }
}

/// The no-fit polyhedron: the translations of `moving` that make its interior overlap that of `fixed`.
///
/// The answer's solid is their closure. The free positions inside that are its sheets, slides and fits. If either
/// solid is empty, so is the answer.
///
/// ```
/// use exactfit::solid::{self, Point, Solid};
/// let ring = Solid::cuboid([0, 0, 0], [3, 3, 1]).difference(&Solid::cuboid([1, 1, 0], [2, 2, 1]))?;
/// let answer = solid::nfp(&ring, &Solid::cuboid([0, 0, 0], [1, 1, 1]))?;
/// assert_eq!(answer.solid(), &Solid::cuboid([-1, -1, -1], [3, 3, 1]));
/// let [through_the_bore] = answer.slides() else { unreachable!() };
/// assert_eq!([through_the_bore.start(), through_the_bore.end()], [&Point::new(1, 1, -1), &Point::new(1, 1, 1)]);
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
///
/// # Errors
/// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
pub fn nfp(fixed: &Solid, moving: &Solid) -> Result<Answer, TooMuchWork> {
    Options::new().solid_nfp(fixed, moving)
}

/// All the sums of a point of `a` and a point of `b`.
///
/// ```
/// use exactfit::solid::{self, Solid};
/// let sum = solid::minkowski_sum(&Solid::cuboid([0, 0, 0], [1, 2, 3]), &Solid::cuboid([1, 1, 1], [2, 2, 2]))?;
/// assert_eq!(sum, Solid::cuboid([1, 1, 1], [3, 4, 5]));
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
///
/// # Errors
/// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
pub fn minkowski_sum(a: &Solid, b: &Solid) -> Result<Solid, TooMuchWork> {
    Options::new().solid_minkowski_sum(a, b)
}

/// The inner fit: the translations of `moving` that put it within `container`. If either is empty, so is the answer.
///
/// ```
/// use exactfit::solid::{self, Solid};
/// let answer = solid::ifp(&Solid::cuboid([0, 0, 0], [4, 4, 4]), &Solid::cuboid([0, 0, 0], [1, 2, 3]))?;
/// assert_eq!(answer.solid(), &Solid::cuboid([0, 0, 0], [3, 2, 1]));
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
///
/// # Errors
/// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
pub fn ifp(container: &Solid, moving: &Solid) -> Result<Answer, TooMuchWork> {
    Options::new().solid_ifp(container, moving)
}

/// The translations of `moving` that put it within `container`, and overlap none of the `placed` solids.
///
/// ```
/// use exactfit::solid::{self, Point, Solid};
/// let (shaft, cube) = (Solid::cuboid([0, 0, 0], [1, 1, 5]), Solid::cuboid([0, 0, 0], [1, 1, 1]));
/// assert_eq!(solid::ifp_avoiding(&shaft, &cube, [&cube])?.lowest(), Some(&Point::new(0, 0, 1)));
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
///
/// # Errors
/// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
pub fn ifp_avoiding<'a>(
    container: &Solid,
    moving: &Solid,
    placed: impl IntoIterator<Item = &'a Solid>,
) -> Result<Answer, TooMuchWork> {
    Options::new().solid_ifp_avoiding(container, moving, placed)
}
