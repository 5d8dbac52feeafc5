//! Boxes on a coarse integer grid, which only ever rule things out.
//!
//! The map from coordinates to integers keeps their order, so things that meet have boxes that meet,
//! whatever grid is chosen.

use num_traits::{Signed, ToPrimitive};

use super::effort::{Effort, Exhausted};
use super::plane::{BigPoint, X, Y};

/// About this many bits span the points that set the scale.
const GRID_BITS: i64 = 40;

/// The map from coordinates to integers: less the origin, times 2^shift, and rounded.
pub(super) struct BoxScale {
    origin: BigPoint,
    shift: i64,
}

impl BoxScale {
    /// A scale that tells these points apart well. It takes any other point too.
    pub(super) fn new<'a>(points: impl Iterator<Item = &'a BigPoint> + Clone) -> Self {
        let extreme = |axis: usize| {
            let by = |p: &&BigPoint, q: &&BigPoint| p.compare(q, axis);
            let (low, high) = (points.clone().min_by(by), points.clone().max_by(by));
            [low, high].map(|point| point.map(|point| point.coordinate(axis)).unwrap_or_default())
        };
        let ([left, right], [bottom, top]) = (extreme(X), extreme(Y));
        let size = (right - &left).max(top - &bottom);
        let size_bits = size.numer().bits() as i64 - size.denom().bits() as i64;
        Self { origin: BigPoint::new(&left, &bottom), shift: GRID_BITS - size_bits }
    }

    pub(super) fn box_round<'a>(&self, points: impl IntoIterator<Item = &'a BigPoint>) -> IntegerBox {
        let mut integer_box = IntegerBox { low: [i64::MAX; 2], high: [i64::MIN; 2] };
        for point in points {
            let offset = point.minus(&self.origin);
            for axis in [X, Y] {
                let exact = offset.scaled_whole(axis, self.shift);
                let cell = exact.to_i64().unwrap_or(if exact.is_negative() { i64::MIN } else { i64::MAX });
                (integer_box.low[axis], integer_box.high[axis]) =
                    (integer_box.low[axis].min(cell), integer_box.high[axis].max(cell));
            }
        }
        integer_box
    }
}

/// A box on the grid, both corners included.
#[derive(Clone, Copy, Debug)]
pub(super) struct IntegerBox {
    low: [i64; 2],
    high: [i64; 2],
}

impl IntegerBox {
    pub(super) const ALL: Self = Self { low: [i64::MIN; 2], high: [i64::MAX; 2] };

    pub(super) fn meets(self, other: Self) -> bool {
        [X, Y].iter().all(|&k| self.low[k] <= other.high[k] && other.low[k] <= self.high[k])
    }

    /// This box and everything below it.
    pub(super) fn downwards(self) -> Self {
        Self { low: [self.low[X], i64::MIN], ..self }
    }
}

/// Things with boxes, listed in each vertical strip that they reach.
pub(super) struct StripIndex<T> {
    items: Vec<T>,
    /// The x at which each strip after the first starts.
    starts: Vec<i64>,
    strips: Vec<Vec<(IntegerBox, usize)>>,
}

impl<T> StripIndex<T> {
    pub(super) fn new(items: Vec<T>, integer_box: impl Fn(&T) -> IntegerBox) -> Self {
        let boxes: Vec<IntegerBox> = items.iter().map(integer_box).collect();
        let mut lefts: Vec<i64> = boxes.iter().map(|integer_box| integer_box.low[X]).collect();
        lefts.sort_unstable();
        // Wide boxes get wide strips, so that a box is listed a few times on average.
        let starting_within = |integer_box: &IntegerBox| {
            lefts.partition_point(|&x| x <= integer_box.high[X])
                - lefts.partition_point(|&x| x < integer_box.low[X])
        };
        let step = 8 + boxes.iter().map(starting_within).sum::<usize>() / boxes.len().max(1) / 4;
        let starts: Vec<i64> = lefts.into_iter().step_by(step).collect();
        let mut index = Self { items, strips: vec![Vec::new(); starts.len() + 1], starts };
        for (number, integer_box) in boxes.into_iter().enumerate() {
            let (first, last) = (index.strip(integer_box.low[X]), index.strip(integer_box.high[X]));
            index.strips[first..=last].iter_mut().for_each(|strip| strip.push((integer_box, number)));
        }
        index
    }

    fn strip(&self, x: i64) -> usize {
        self.starts.partition_point(|&start| start <= x)
    }

    pub(super) fn items(&self) -> &[T] {
        &self.items
    }

    /// Each thing whose box meets the given one, once. A strip is paid for when the search reaches it.
    pub(super) fn near<'a>(
        &'a self,
        query: IntegerBox,
        effort: &Effort,
    ) -> impl Iterator<Item = Result<&'a T, Exhausted>> {
        let first = self.strip(query.low[X]);
        (first..=self.strip(query.high[X])).flat_map(move |strip| {
            let refusal = effort.scan(self.strips[strip].len()).err();
            let is_new = move |other: &IntegerBox| strip == first || self.starts[strip - 1] <= other.low[X];
            let meeting =
                self.strips[strip].iter().filter(move |(other, _)| other.meets(query) && is_new(other));
            refusal.map(Err).into_iter().chain(meeting.map(|&(_, number)| Ok(&self.items[number])))
        })
    }
}
