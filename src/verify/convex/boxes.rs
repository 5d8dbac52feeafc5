//! Boxes on the grid, and hierarchies of them. They only ever rule things out.

use std::array::from_fn;

use super::{Effort, Exhausted, Rough, Vertex, dot};

/// A box that holds something strictly.
#[derive(Clone, Copy, Debug)]
pub(in crate::verify) struct Bounds<const D: usize> {
    pub(in crate::verify) low: Rough<D>,
    pub(in crate::verify) high: Rough<D>,
}

impl<const D: usize> Bounds<D> {
    pub(in crate::verify) fn round(at: &Vertex<D>) -> Self {
        Self { low: at.rough.map(|x| x - 1), high: at.rough.map(|x| x + 1) }
    }

    /// The box round some boxes, or round the origin if there are none.
    pub(in crate::verify) fn of_all(boxes: impl IntoIterator<Item = Self>) -> Self {
        let join = |a: Self, b: Self| Self {
            low: from_fn(|k| a.low[k].min(b.low[k])),
            high: from_fn(|k| a.high[k].max(b.high[k])),
        };
        boxes.into_iter().reduce(join).unwrap_or(Self { low: [-1; D], high: [1; D] })
    }

    /// The box of the sums of a point of each.
    pub(in crate::verify) fn plus(&self, other: &Self) -> Self {
        Self { low: from_fn(|k| self.low[k] + other.low[k]), high: from_fn(|k| self.high[k] + other.high[k]) }
    }

    /// A box with short numbers round this one. Each side moves by at most a quarter of the size, or 2 steps.
    pub(in crate::verify) fn frame(&self) -> Self {
        let bits = self.size().ilog2().saturating_sub(3);
        Self {
            low: self.low.map(|x| ((x >> bits) - 1) << bits),
            high: self.high.map(|x| ((x >> bits) + 2) << bits),
        }
    }

    pub(in crate::verify) fn width(&self, axis: usize) -> i64 {
        self.high[axis] - self.low[axis]
    }

    /// Its greatest width.
    pub(in crate::verify) fn size(&self) -> i64 {
        (0..D).map(|axis| self.width(axis)).fold(0, i64::max)
    }

    /// Its least width.
    pub(in crate::verify) fn thickness(&self) -> i64 {
        (0..D).map(|axis| self.width(axis)).fold(i64::MAX, i64::min)
    }

    pub(in crate::verify) fn middle(&self) -> Rough<D> {
        from_fn(|k| self.low[k].midpoint(self.high[k]))
    }

    /// The widest gap between two boxes along an axis. It is negative if they overlap.
    pub(in crate::verify) fn gap(&self, other: &Self) -> i64 {
        (0..D)
            .map(|k| (self.low[k] - other.high[k]).max(other.low[k] - self.high[k]))
            .fold(i64::MIN, i64::max)
    }

    /// The least dot product of a direction with any of its points.
    pub(in crate::verify) fn least(&self, direction: &Rough<D>) -> i128 {
        dot(direction, &from_fn(|k| if direction[k] < 0 { self.high[k] } else { self.low[k] }))
    }
}

/// One or more things in nested boxes.
pub(in crate::verify) struct Hierarchy<T, const D: usize> {
    pub(in crate::verify) bounds: Bounds<D>,
    /// That of the thickest thing's box.
    pub(in crate::verify) thickness: i64,
    pub(in crate::verify) content: Content<T, D>,
}

pub(in crate::verify) enum Content<T, const D: usize> {
    One(T),
    Two(Box<[Hierarchy<T, D>; 2]>),
}

impl<T, const D: usize> Hierarchy<T, D> {
    /// Each level halves the spread of the boxes' middles, or else their number, so there are a few hundred at most.
    pub(in crate::verify) fn new(mut things: Vec<(Bounds<D>, T)>) -> Option<Self> {
        if things.len() < 2 {
            let (bounds, thing) = things.pop()?;
            return Some(Self { bounds, thickness: bounds.thickness(), content: Content::One(thing) });
        }
        let middles = things.iter().map(|(bounds, _)| bounds.middle());
        let spread = Bounds::of_all(middles.map(|middle| Bounds { low: middle, high: middle }));
        let axis = (0..D).max_by_key(|&axis| spread.width(axis))?;
        let limit = spread.low[axis] + spread.width(axis) / 2;
        let (low, high) = match spread.width(axis) {
            0 => (things.split_off(things.len() / 2), things),
            _ => things.into_iter().partition(|(bounds, _)| bounds.middle()[axis] <= limit),
        };
        let halves = [Self::new(low)?, Self::new(high)?];
        Some(Self {
            bounds: Bounds::of_all(halves.iter().map(|half| half.bounds)),
            thickness: halves[0].thickness.max(halves[1].thickness),
            content: Content::Two(Box::new(halves)),
        })
    }

    /// The things whose boxes have a gap of less than `reach` steps to a box.
    pub(in crate::verify) fn near(
        &self,
        bounds: &Bounds<D>,
        reach: i128,
        effort: &Effort,
    ) -> Result<Vec<&T>, Exhausted> {
        let (mut found, mut pending) = (Vec::new(), vec![self]);
        while let Some(node) = pending.pop() {
            effort.scan(8)?;
            match &node.content {
                _ if i128::from(node.bounds.gap(bounds)) >= reach => {}
                Content::One(thing) => found.push(thing),
                Content::Two(halves) => pending.extend(halves.iter()),
            }
        }
        Ok(found)
    }
}
