//! The Booleans of solids. A result is the closure of its interior, so shared faces and touching corners leave nothing
//! behind.

use super::Solid;
use super::kernel::Frame;
use super::overlay::{Overlay, Parted, Soup};
use crate::base::{Budget, Options, TooMuchWork};
use crate::plane::graph::Winding;

impl Options {
    /// The volume that any of the solids covers. See [`solid::union`](union).
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn solid_union<'a>(&self, solids: impl IntoIterator<Item = &'a Solid>) -> Result<Solid, TooMuchWork> {
        self.overlay_solids(&Vec::from_iter(solids), |[first, others]| first + others > 0)
    }

    /// The volume that both solids cover. See [`Solid::intersection`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn solid_intersection(&self, a: &Solid, b: &Solid) -> Result<Solid, TooMuchWork> {
        self.overlay_solids(&[a, b], |winding| winding == [1, 1])
    }

    /// The volume of `a` that `b` does not cover. See [`Solid::difference`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn solid_difference(&self, a: &Solid, b: &Solid) -> Result<Solid, TooMuchWork> {
        self.overlay_solids(&[a, b], |winding| winding == [1, 0])
    }

    /// The volume that exactly one of the solids covers. See [`Solid::xor`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn solid_xor(&self, a: &Solid, b: &Solid) -> Result<Solid, TooMuchWork> {
        self.overlay_solids(&[a, b], |[a, b]| a != b)
    }

    /// The points at which `inside` holds of two counts: whether the first solid covers the point, and how many of the
    /// others do.
    fn overlay_solids(&self, solids: &[&Solid], inside: fn(Winding) -> bool) -> Result<Solid, TooMuchWork> {
        if let [a, b] = solids
            && !a.is_empty()
            && !b.is_empty()
        {
            let frame = Frame::holding([a, b].into_iter().map(|solid| *solid.surface().vertices.frame()));
            let surfaces = [a, b].map(|solid| solid.surface().in_frame(frame));
            if let Some(parted) = Parted::new([&surfaces[0], &surfaces[1]], frame, self) {
                return parted
                    .boundary(inside, self)
                    .map(|(surface, points)| Solid::with_points(surface, points));
            }
        }
        self.with_soup(solids, |soup, budget| {
            Ok(Solid::from_surface(Overlay::new(soup, budget)?.boundary(inside)))
        })
    }

    /// Runs a function on the soup of some solids, with a budget that is priced for it.
    pub(super) fn with_soup<T>(&self, solids: &[&Solid], run: impl FnOnce(Soup, &mut Budget) -> T) -> T {
        let full = solids.iter().filter(|solid| !solid.is_empty());
        let frame = Frame::holding(full.map(|solid| *solid.surface().vertices.frame()));
        let surfaces = Vec::from_iter(solids.iter().map(|solid| solid.surface().in_frame(frame)));
        let soup = Soup::new(surfaces.iter().map(|surface| &**surface), frame);
        let budget = &mut soup.budget(self);
        run(soup, budget)
    }
}

/// The volume that any of the solids covers. One pass over many solids is faster than a chain of [`Solid::union`].
///
/// ```
/// use exactfit::solid::{self, Solid};
/// let row = [0, 1, 2].map(|x| Solid::cuboid([x, 0, 0], [x + 1, 1, 1]));
/// assert_eq!(solid::union(&row)?, Solid::cuboid([0, 0, 0], [3, 1, 1]));
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
///
/// # Errors
/// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
pub fn union<'a>(solids: impl IntoIterator<Item = &'a Solid>) -> Result<Solid, TooMuchWork> {
    Options::new().solid_union(solids)
}

impl Solid {
    /// The volume that either solid covers. [`union`] takes any number of solids in one pass.
    ///
    /// ```
    /// use exactfit::solid::Solid;
    /// let sharing_an_edge = Solid::cuboid([0, 0, 0], [1, 1, 1]).union(&Solid::cuboid([1, 1, 0], [2, 2, 1]))?;
    /// assert_eq!((sharing_an_edge.volume(), sharing_an_edge.vertex_count()), (2.into(), 14));
    /// # Ok::<(), exactfit::TooMuchWork>(())
    /// ```
    ///
    /// # Errors
    /// If that takes more work than [`Options::DEFAULT_MAX_WORK`]. [`Options::solid_union`] can have another limit.
    pub fn union(&self, other: &Self) -> Result<Self, TooMuchWork> {
        union([self, other])
    }

    /// The volume that both solids cover. Solids that only touch give an empty solid.
    ///
    /// ```
    /// use exactfit::solid::Solid;
    /// let cube = Solid::cuboid([0, 0, 0], [1, 1, 1]);
    /// assert!(cube.intersection(&Solid::cuboid([1, 0, 0], [2, 1, 1]))?.is_empty());
    /// # Ok::<(), exactfit::TooMuchWork>(())
    /// ```
    ///
    /// # Errors
    /// If that takes more work than [`Options::DEFAULT_MAX_WORK`]. [`Options::solid_intersection`] can have another
    /// limit.
    pub fn intersection(&self, other: &Self) -> Result<Self, TooMuchWork> {
        Options::new().solid_intersection(self, other)
    }

    /// The volume of this solid that `other` does not cover.
    ///
    /// ```
    /// use exactfit::solid::Solid;
    /// let hollow = Solid::cuboid([0, 0, 0], [3, 3, 3]).difference(&Solid::cuboid([1, 1, 1], [2, 2, 2]))?;
    /// assert_eq!(hollow.volume(), 26.into());
    /// # Ok::<(), exactfit::TooMuchWork>(())
    /// ```
    ///
    /// # Errors
    /// If that takes more work than [`Options::DEFAULT_MAX_WORK`]. [`Options::solid_difference`] can have another
    /// limit.
    pub fn difference(&self, other: &Self) -> Result<Self, TooMuchWork> {
        Options::new().solid_difference(self, other)
    }

    /// The volume that exactly one of the two solids covers: their symmetric difference.
    ///
    /// ```
    /// use exactfit::Rational;
    /// use exactfit::solid::Solid;
    /// let hair: Rational = "1e-30".parse()?;
    /// let sliver = Solid::cuboid([0, 0, 0], [1, 1, 1]).xor(&Solid::cuboid((hair.clone(), 0, 0), [1, 1, 1]))?;
    /// assert_eq!(sliver.volume(), hair);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If that takes more work than [`Options::DEFAULT_MAX_WORK`]. [`Options::solid_xor`] can have another limit.
    pub fn xor(&self, other: &Self) -> Result<Self, TooMuchWork> {
        Options::new().solid_xor(self, other)
    }
}
