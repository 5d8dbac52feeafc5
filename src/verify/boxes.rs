//! Boxes on a coarse integer grid, which only ever rule things out.
//!
//! The map from coordinates to cells keeps their order, so things that meet have boxes that meet,
//! whatever grid is chosen.

use num_traits::{Signed, ToPrimitive};

use super::plane::{Spot, X, Y};

/// About this many bits of cells span the points that set the grid.
const GRID_BITS: i64 = 40;

pub(super) struct Grid {
    origin: Spot,
    shift: i64,
}

impl Grid {
    /// A grid that tells these points apart well. It takes any other point too.
    pub(super) fn new<'a>(points: impl Iterator<Item = &'a Spot> + Clone) -> Self {
        let extreme = |axis: usize| {
            let by = |p: &&Spot, q: &&Spot| p.compare(q, axis);
            let (low, high) = (points.clone().min_by(by), points.clone().max_by(by));
            [low, high].map(|point| point.map(|point| point.coordinate(axis)).unwrap_or_default())
        };
        let ([left, right], [bottom, top]) = (extreme(X), extreme(Y));
        let size = (right - &left).max(top - &bottom);
        let size_bits = size.numer().bits() as i64 - size.denom().bits() as i64;
        Self { origin: Spot::new(&left, &bottom), shift: GRID_BITS - size_bits }
    }

    pub(super) fn cells<'a>(&self, points: impl IntoIterator<Item = &'a Spot>) -> Cells {
        let mut cells = Cells { low: [i64::MAX; 2], high: [i64::MIN; 2] };
        for point in points {
            let offset = point.minus(&self.origin);
            for axis in [X, Y] {
                let exact = offset.scaled_whole(axis, self.shift);
                let cell = exact.to_i64().unwrap_or(if exact.is_negative() { i64::MIN } else { i64::MAX });
                (cells.low[axis], cells.high[axis]) = (cells.low[axis].min(cell), cells.high[axis].max(cell));
            }
        }
        cells
    }
}

/// A box of cells, both corners included.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cells {
    low: [i64; 2],
    high: [i64; 2],
}

impl Cells {
    pub(super) const ALL: Self = Self { low: [i64::MIN; 2], high: [i64::MAX; 2] };

    pub(super) fn meets(self, other: Self) -> bool {
        [X, Y].iter().all(|&k| self.low[k] <= other.high[k] && other.low[k] <= self.high[k])
    }

    /// With everything below it.
    pub(super) fn downwards(self) -> Self {
        Self { low: [self.low[X], i64::MIN], ..self }
    }
}

/// Things with boxes, listed in each vertical strip that they reach.
pub(super) struct Index<T> {
    items: Vec<T>,
    /// The x at which each strip after the first starts.
    starts: Vec<i64>,
    strips: Vec<Vec<(Cells, usize)>>,
}

impl<T> Index<T> {
    pub(super) fn new(items: Vec<T>, cells: impl Fn(&T) -> Cells) -> Self {
        let boxes: Vec<Cells> = items.iter().map(cells).collect();
        let mut lefts: Vec<i64> = boxes.iter().map(|cells| cells.low[X]).collect();
        lefts.sort_unstable();
        // Wide boxes get wide strips, so that a box is listed a few times on average.
        let starting_within = |cells: &Cells| {
            lefts.partition_point(|&x| x <= cells.high[X]) - lefts.partition_point(|&x| x < cells.low[X])
        };
        let step = 8 + boxes.iter().map(starting_within).sum::<usize>() / boxes.len().max(1) / 4;
        let starts: Vec<i64> = lefts.into_iter().step_by(step).collect();
        let mut index = Self { items, strips: vec![Vec::new(); starts.len() + 1], starts };
        for (number, cells) in boxes.into_iter().enumerate() {
            let (first, last) = (index.strip(cells.low[X]), index.strip(cells.high[X]));
            index.strips[first..=last].iter_mut().for_each(|strip| strip.push((cells, number)));
        }
        index
    }

    fn strip(&self, x: i64) -> usize {
        self.starts.partition_point(|&start| start <= x)
    }

    pub(super) fn items(&self) -> &[T] {
        &self.items
    }

    /// Each thing whose box meets `cells`, once.
    pub(super) fn near(&self, cells: Cells) -> impl Iterator<Item = &T> {
        let first = self.strip(cells.low[X]);
        (first..=self.strip(cells.high[X])).flat_map(move |strip| {
            let is_new = move |other: &Cells| strip == first || self.starts[strip - 1] <= other.low[X];
            let meeting =
                self.strips[strip].iter().filter(move |(other, _)| other.meets(cells) && is_new(other));
            meeting.map(|&(_, number)| &self.items[number])
        })
    }
}
