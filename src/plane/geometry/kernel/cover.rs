//! The cells of a grid that are surely inside some rings, so that what is buried there can be dropped unexamined.
//!
//! The cells that the box of a piece of outline meets are *marked*. Each run of cells between marks in a row holds no point
//! of the outline, so one winding number holds for all of it:
//!
//! ```text
//!     . # # # # . .       #  marked
//!     # # o o # # .       o  inside
//!     # o o o o # .       .  outside
//!     # # # # # # .
//! ```
//!
//! A piece ends at points that are within `55u` of their floats, as crossings are, and its box is widened by the filter's
//! drift of `128u`. Finding a cell costs under `16u` more. So the true piece and that of floats both stay within the marks,
//! and wind alike round every other cell.

use super::Bounds;
use crate::base::{Budget, TooMuchWork};
use crate::number::filter::{self, FloatPoint};

/// The most cells along a side, so that a mark fits a word.
const MOST_CELLS: f64 = (1 << 19) as f64;
/// No box of more rows is looked up.
const MOST_ROWS: usize = 96;

/// Square cells. Those along the rim stand for all that lies beyond it, and are never inside.
#[derive(Clone, Copy)]
struct Cells {
    low: FloatPoint,
    per_unit: f64,
    size: [usize; 2],
}

/// Inside cells of one row, from the first column to the last.
#[derive(Clone, Copy)]
struct Span {
    row: usize,
    columns: [usize; 2],
}

impl Cells {
    /// Cells over a box that is not empty, at least this wide.
    fn over(bounds: Bounds, width: f64) -> Self {
        let extent = filter::minus(bounds.high, bounds.low);
        let width = width.max(extent[0].max(extent[1]) / MOST_CELLS).clamp(filter::DRIFT, 1.0);
        let size = extent.map(|length| (length / width) as usize + 3);
        Self { low: filter::minus(bounds.low, [width; 2]), per_unit: 1.0 / width, size }
    }

    #[inline]
    fn of(&self, point: FloatPoint) -> [usize; 2] {
        let along =
            |k: usize| (((point[k] - self.low[k]) * self.per_unit) as i32).clamp(0, self.size[k] as i32 - 1);
        [along(0) as usize, along(1) as usize]
    }

    /// Adds the marks of an edge between two shares of its length, at which its floats are `ends`. A mark holds its row, its
    /// first and last column, and one more than the change of the winding number along the row's lower side.
    fn mark(&self, edge: [FloatPoint; 2], shares: [f64; 2], ends: [FloatPoint; 2], marks: &mut Vec<u64>) {
        let bounds = Bounds::of_segment(ends[0], ends[1]);
        let ([left, bottom], [right, top]) = (self.of(bounds.low), self.of(bounds.high));
        if (right - left).min(top - bottom) > 2 && shares[1] - shares[0] > 0.25 / MOST_CELLS {
            let (share, way) = ((shares[0] + shares[1]) / 2.0, filter::minus(edge[1], edge[0]));
            let middle = filter::plus(edge[0], [share * way[0], share * way[1]]);
            self.mark(edge, [shares[0], share], [ends[0], middle], marks);
            return self.mark(edge, [share, shares[1]], [middle, ends[1]], marks);
        }
        let (from, to) = (self.of(ends[0])[1], self.of(ends[1])[1]);
        for row in bottom.max(1)..=top.min(self.size[1] - 2) {
            let change = 1 + usize::from(from >= row) - usize::from(to >= row);
            marks.push((row as u64) << 42 | (left as u64) << 22 | (right as u64) << 2 | change as u64);
        }
    }

    /// Visits, row by row, the spans round which some closed rings wind. `marks` is only a buffer.
    fn spans(
        &self,
        edges: impl Iterator<Item = [FloatPoint; 2]>,
        marks: &mut Vec<u64>,
        budget: &mut Budget,
        mut visit: impl FnMut(Span),
    ) -> Result<(), TooMuchWork> {
        marks.clear();
        for edge in edges {
            let known = marks.len();
            self.mark(edge, [0.0, 1.0], edge, marks);
            budget.step((marks.len() - known) as u64)?;
        }
        marks.sort_unstable();
        // The winding number is 0 again at the end of each row.
        let (mut winding, mut reach, mut row) = (0, 0, 0);
        for &mark in &*marks {
            let field = |shift: u32| (mark >> shift) as usize & ((1 << 20) - 1);
            if field(42) != row {
                (row, reach) = (field(42), 0);
            }
            if winding != 0 && field(22) > reach + 1 {
                visit(Span { row, columns: [reach + 1, field(22) - 1] });
            }
            (winding, reach) = (winding + (mark & 3) as i32 - 1, reach.max(field(2)));
        }
        Ok(())
    }
}

/// Cells that lie in the interior of something.
pub(crate) struct Cover {
    cells: Cells,
    /// A bit for each cell, row after row.
    bits: Vec<u64>,
    marks: Vec<u64>,
}

/// The words that hold some bits, from the first to the last, each with its mask.
#[inline]
fn words(first: usize, last: usize) -> impl Iterator<Item = (usize, u64)> {
    (first / 64..last / 64 + 1).map(move |word| {
        let from_first = if word == first / 64 { u64::MAX << (first % 64) } else { u64::MAX };
        (word, if word == last / 64 { from_first & u64::MAX >> (63 - last % 64) } else { from_first })
    })
}

impl Cover {
    /// Nothing yet, within a box that is not empty. The cells are at least `width` wide, and about `most` at most.
    pub(crate) fn new(bounds: Bounds, width: f64, most: usize) -> Self {
        let [x, y] = filter::minus(bounds.high, bounds.low);
        Self::of_cells(Cells::over(
            bounds,
            width.max((x * y / most as f64).sqrt()).max((x + y) / most as f64),
        ))
    }

    fn of_cells(cells: Cells) -> Self {
        Self { cells, bits: vec![0; (cells.size[0] * cells.size[1]).div_ceil(64)], marks: Vec::new() }
    }

    fn fill(cells: &Cells, bits: &mut [u64], Span { row, columns: [first, last] }: Span) {
        let start = row * cells.size[0];
        words(start + first, start + last).for_each(|(word, mask)| bits[word] |= mask);
    }

    /// Adds what some closed rings wind round. An edge that runs both ways, or has no length, stays uncovered too.
    pub(crate) fn add(
        &mut self,
        edges: impl Iterator<Item = [FloatPoint; 2]>,
        budget: &mut Budget,
    ) -> Result<(), TooMuchWork> {
        let Self { cells, bits, marks } = self;
        cells.spans(edges, marks, budget, |span| Self::fill(cells, bits, span))
    }

    /// Sums of a point inside the first shape and a point inside the second. The larger shape is about `side` cells across.
    pub(crate) fn of_sums(
        shapes: [&[[FloatPoint; 2]]; 2],
        side: usize,
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        /// Only the widest spans of each row are added to each other.
        const SPANS: usize = 3;
        let bounds = shapes.map(|edges| Bounds::of_points(edges.iter().map(|edge| edge[0])));
        let longest =
            bounds.iter().flat_map(|bounds| filter::minus(bounds.high, bounds.low)).fold(0.0, f64::max);
        let [first, second] = bounds.map(|bounds| Cells::over(bounds, longest / side as f64));
        let mut widest = |cells: &Cells, edges: &[[FloatPoint; 2]]| {
            let mut spans = Vec::new();
            cells.spans(edges.iter().copied(), &mut Vec::new(), budget, |span| spans.push(span))?;
            spans
                .sort_unstable_by_key(|span| (span.row, span.columns[0] as isize - span.columns[1] as isize));
            Ok(Vec::from_iter(
                spans.chunk_by(|a, b| a.row == b.row).flat_map(|row| row.iter().take(SPANS)).copied(),
            ))
        };
        let spans = [widest(&first, shapes[0])?, widest(&second, shapes[1])?];
        budget.step((spans[0].len() * spans[1].len() / 8) as u64)?;

        // The sum of two cells is two cells wide and two high.
        let size = [0, 1].map(|k| first.size[k] + second.size[k]);
        let mut cover = Self::of_cells(Cells { low: filter::plus(first.low, second.low), size, ..first });
        // For each cell, the last column of the longest sum that starts there.
        let mut lasts = vec![0u16; size[0] * size[1]];
        for (a, b) in spans[0].iter().flat_map(|a| spans[1].iter().map(move |b| (a, b))) {
            let last = &mut lasts[(a.row + b.row) * size[0] + a.columns[0] + b.columns[0]];
            *last = (*last).max((a.columns[1] + b.columns[1] + 1) as u16);
        }
        for (row, lasts) in lasts.chunks(size[0]).enumerate() {
            let mut reach = 0;
            for (start, last) in lasts.iter().map(|&last| usize::from(last)).enumerate() {
                if last > reach {
                    let columns = [start.max(reach), last];
                    [row, row + 1]
                        .into_iter()
                        .for_each(|row| Self::fill(&cover.cells, &mut cover.bits, Span { row, columns }));
                    reach = last;
                }
            }
        }
        Ok(cover)
    }

    /// Whether the segment for which these floats stand surely lies in the interior.
    #[inline]
    pub(crate) fn hides(&self, from: FloatPoint, to: FloatPoint) -> bool {
        let bounds = Bounds::of_segment(from, to);
        let ([left, bottom], [right, top]) = (self.cells.of(bounds.low), self.cells.of(bounds.high));
        let is_full = |start: usize| {
            words(start + left, start + right).all(|(word, mask)| !self.bits[word] & mask == 0)
        };
        top - bottom < MOST_ROWS && (bottom..top + 1).all(|row| is_full(row * self.cells.size[0]))
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::plane::geometry::{Location, Point, Position, Scaling, Shape};
    use crate::random::{pair, seeded};
    use crate::{Options, Rational};

    /// The points of a lattice of quarters that a cover hides. Many of the others lie on the shapes' outlines.
    fn hidden(cover: &Cover, scaling: Scaling) -> Vec<Point> {
        let lattice = (-32..=32).flat_map(|x| (-32..=32).map(move |y| Point::new(x, y) / Rational::from(4)));
        lattice.filter(|point| cover.hides(scaling.floats(point), scaling.floats(point))).collect()
    }

    fn edges(shape: &Shape, scaling: Scaling) -> Vec<[FloatPoint; 2]> {
        shape.edges().map(|(from, to)| [from, to].map(|end| scaling.floats(end))).collect()
    }

    /// What is hidden of the first shape, and of the no-fit polygon of both.
    fn covers(a: &Shape, b: &Shape, side: usize) -> [Vec<Point>; 2] {
        let scaling = Scaling::of(a.points().chain(b.points()).chain([&Point::new(8, 8)]));
        let (budget, own) = (&mut Options::new().budget(), edges(a, scaling));
        // The window cuts the shape off on all sides.
        let [low, high] =
            [1, 7].map(|halves| scaling.floats(&(Point::new(halves, halves) / Rational::from(2))));
        let mut cover = Cover::new(Bounds { low, high }, 0.0, side * side);
        cover.add(own.iter().copied(), budget).unwrap();
        let sums =
            Cover::of_sums([&own, &edges(&b.mapped(|point| -point, false), scaling)], side, budget).unwrap();
        [hidden(&cover, scaling), hidden(&sums, scaling)]
    }

    #[test]
    fn all_that_is_some_cells_inside_is_hidden() {
        let square = Shape::from_ring([(0, 0), (4, 0), (4, 4), (0, 4)]).unwrap();
        let [own, sums] = covers(&square, &square, 128);
        assert!(own.len() >= 11 * 11);
        assert_eq!(sums.len(), 31 * 31);
    }

    proptest! {
        #![proptest_config(seeded(60))]

        #[test]
        fn only_inner_points_are_hidden((a, b) in pair(), side in prop::sample::select(vec![1, 4, 12, 16, 37, 64])) {
            prop_assume!(!a.is_empty() && !b.is_empty());
            let ([own, sums], nfp) = (covers(&a, &b, side), crate::PreparedAnswer::new(&crate::nfp(&a, &b).unwrap()));
            assert!(own.iter().all(|point| a.locate(point) == Location::Inside));
            assert!(sums.iter().all(|point| nfp.position(point) == Position::Blocked));
        }
    }
}
