//! Predicates and constructions on public points, for code that works outside the tiers.

use std::cmp::Ordering;

use super::Point;
use crate::number::{Area, Fraction, Homogeneous, Rational, Vector, lcm};

impl Point {
    /// `Greater` if this point is left of the line from `from` to `to`.
    pub(crate) fn side_of(&self, from: &Self, to: &Self) -> Ordering {
        if [self, from, to].into_iter().all(Self::is_short) {
            return (to - from).cross(&(self - from)).sign();
        }
        let origin = from.homogeneous();
        to.homogeneous().minus(&origin).cross(&self.homogeneous().minus(&origin)).sign()
    }

    /// Whether this point is on the segment from `from` to `to`, ends included.
    pub(crate) fn lies_on(&self, from: &Self, to: &Self) -> bool {
        (from.min(to)..=from.max(to)).contains(&self) && self.side_of(from, to).is_eq()
    }

    /// The point of a segment that is nearest to this one.
    pub(crate) fn nearest_on(&self, from: &Self, to: &Self) -> Self {
        let along = to - from;
        let (reach, length) = (along.dot(&(self - from)), along.dot(&along));
        match reach {
            _ if reach.sign().is_le() => from.clone(),
            _ if reach >= length => to.clone(),
            _ => from + &along.scaled(&(reach / length)),
        }
    }

    /// The corners of the convex hull, counter-clockwise. Points on one line give fewer than three.
    pub(crate) fn hull(mut points: Vec<Self>) -> Vec<Self> {
        points.sort_unstable();
        points.dedup();
        let mut hull: Vec<Self> = Vec::new();
        for _ in 0..2 {
            let floor = hull.len();
            for point in &points {
                while matches!(&hull[floor..], [.., a, b] if point.side_of(a, b).is_le()) {
                    hull.pop();
                }
                hull.push(point.clone());
            }
            hull.pop();
            points.reverse();
        }
        hull
    }

    /// Twice a ring's area, positive if it runs counter-clockwise.
    pub(crate) fn twice_area(ring: &[Self]) -> Rational {
        if let Some(area) = Self::twice_area_in_words(ring) {
            return area;
        }
        if ring.iter().all(Self::is_short) {
            return ring.iter().zip(ring.iter().cycle().skip(1)).map(|(from, to)| from.cross(to)).sum();
        }
        let ring = Vec::from_iter(ring.iter().map(Self::homogeneous));
        Fraction::sum(ring.iter().zip(ring.iter().cycle().skip(1)).map(|(from, to)| from.cross(to)))
    }

    /// The same over one denominator, if all the numbers then fit machine words.
    fn twice_area_in_words(ring: &[Self]) -> Option<Rational> {
        let scale =
            ring.iter().flat_map(Self::coordinates).try_fold(1, |all, one| lcm(all, one.words()?.1))?;
        let whole =
            |value: &Rational| value.words().and_then(|(top, bottom)| top.checked_mul(scale / bottom));
        let steps = |point: &Self| Some([whole(&point.x)?, whole(&point.y)?]);
        let (mut from, mut sum) = (steps(ring.last()?)?, 0i128);
        for point in ring {
            let to = steps(point)?;
            sum = sum.checked_add(from[0].checked_mul(to[1])?)?.checked_sub(from[1].checked_mul(to[0])?)?;
            from = to;
        }
        Rational::new(sum, scale.checked_mul(scale)?)
    }

    /// Whether products of such points mostly fit machine words. Longer points are faster in homogeneous form, where
    /// no product is reduced to lowest terms.
    fn is_short(&self) -> bool {
        self.coordinates().into_iter().map(Rational::bits).all(|(top, bottom)| top + bottom <= 64)
    }

    fn homogeneous(&self) -> Homogeneous {
        Homogeneous::from_coordinates(&self.x, &self.y)
    }

    /// The greatest [length](Rational::length) of a coordinate of some points.
    pub(crate) fn longest_number<'a>(points: impl IntoIterator<Item = &'a Self>) -> u64 {
        points.into_iter().flat_map(Self::coordinates).map(Rational::length).max().unwrap_or(0)
    }

    /// The least and greatest corners of the box round some points.
    pub(crate) fn bounds<'a>(mut points: impl Iterator<Item = &'a Self>) -> Option<(Self, Self)> {
        let first = points.next()?.coordinates();
        let (low, high) = points.map(Self::coordinates).fold((first, first), |(low, high), [x, y]| {
            ([low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)])
        });
        Some((Self::new(low[0].clone(), low[1].clone()), Self::new(high[0].clone(), high[1].clone())))
    }

    /// Whether this point is in the closed box with these least and greatest corners.
    pub(crate) fn is_within(&self, (low, high): &(Self, Self)) -> bool {
        (&low.x..=&high.x).contains(&&self.x) && (&low.y..=&high.y).contains(&&self.y)
    }
}
