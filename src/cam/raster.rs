//! Exact rasters, in the three codings of section 3 of Bennell and Oliveira's tutorial (2008).
//!
//! A cell is cut if an edge passes through its interior. Any other cell is wholly inside or outside, as its centre is.

use std::ops::Range;

use super::Rounding;
use crate::base::{Budget, Options, TooMuchWork, named};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};

/// What a cell, and an edge's piece in one row, are charged in steps.
const CELL: u64 = 4;
const PIECE: u64 = 128;

/// The numbers that stand for cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Coding {
    /// 1 for a covered cell, and else 0 (Oliveira and Ferreira).
    Binary,
    /// 3 for a cell inside the shape whose eight neighbours are covered, 1 for any other covered cell, and else 0
    /// (Segenreich and Braga).
    Frontier,
    /// 0 for a covered cell, and else the steps to the right to the next one, or off the raster (Babu and Babu).
    Runs,
}

named!(Coding);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Coverage {
    Outside,
    Cut,
    Inside,
}

/// The square cells over a shape's box, with corners at multiples of their size.
///
/// Rounded outwards, a cell is covered if it shares area with the shape. Inwards, it is covered if it lies within it.
///
/// ```
/// use exactfit::cam::{Coding, Raster, Rounding};
/// let triangle = exactfit::Shape::from_ring([(0, 0), (3, 0), (0, 3)])?;
/// let rows = |side| Raster::new(&triangle, &1.into(), side).map(|raster| Vec::from_iter(raster.rows(Coding::Binary)));
/// assert_eq!(rows(Rounding::Outwards)?, [[1, 1, 1], [1, 1, 0], [1, 0, 0]]);
/// assert_eq!(rows(Rounding::Inwards)?, [[1, 1, 0], [1, 0, 0], [0, 0, 0]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Raster {
    origin: Point,
    cell: Rational,
    rounding: Rounding,
    size: [usize; 2],
    cells: Vec<Coverage>,
}

/// A whole number that is not negative, as an index. One that is too large gives the greatest index.
fn index(value: &Rational) -> usize {
    value.to_f64() as usize
}

/// The cells that an open range, or a single value off the grid, meets.
fn spanned(a: &Rational, b: &Rational) -> Range<usize> {
    index(&a.min(b).floor())..index(&a.max(b).ceil())
}

impl Options {
    /// [`Raster::new`] with these settings. Eight cells are one unit of work.
    ///
    /// # Errors
    /// If the work would pass the limit, as it does at a size of 0.
    pub fn raster(&self, shape: &Shape, cell: &Rational, rounding: Rounding) -> Result<Raster, TooMuchWork> {
        let cell = cell.abs();
        let per_cell = Rational::ONE.checked_div(&cell).ok_or(Budget::refusal(self.max_work))?;
        let (low, high) = shape.bounds().unwrap_or_default();
        let [x, y] = low.scaled(&per_cell).coordinates().map(Rational::floor);
        let origin = Point::new(x, y).scaled(&cell);
        let in_cells = |point: &Point| (point - &origin).scaled(&per_cell);
        let [width, height] = in_cells(&high).coordinates().map(|value| index(&value.ceil()));
        let (longest, mut budget) = (Point::longest_number(shape.points()).max(cell.length()), self.budget());
        budget.long_numbers(2 * shape.vertex_count(), longest)?;
        budget.store((width as u64).saturating_mul(height as u64).saturating_mul(CELL) / 32)?;

        // `flips` marks the first cell of a row whose centre is right of an edge.
        let (mut cells, mut flips) = (vec![Coverage::Outside; width * height], vec![false; width * height]);
        let half = Rational::power_of_two(-1);
        for (from, to) in shape.edges().map(|(from, to)| (in_cells(from), in_cells(to))) {
            let (low, high) = if from.y() < to.y() { (&from, &to) } else { (&to, &from) };
            let run = (high.x() - low.x()).checked_div(&(high.y() - low.y()));
            let x_at = |y: &Rational| run.as_ref().map(|run| low.x() + (y - low.y()) * run);
            for row in spanned(low.y(), high.y()) {
                let [bottom, top] = [row, row + 1].map(Rational::from);
                let ends = [(low.y().max(&bottom), low), (high.y().min(&top), high)];
                let [start, end] = ends.map(|(y, end)| x_at(y).unwrap_or_else(|| end.x().clone()));
                let columns = spanned(&start, &end);
                budget.rational_steps(PIECE, longest)?;
                budget.step(columns.len() as u64 / 64)?;
                cells[row * width..][columns].fill(Coverage::Cut);
                let middle = Some(bottom + &half).filter(|y| low.y() <= y && y < high.y());
                let column =
                    middle.and_then(|y| x_at(&y)).map(|x| index(&x.round())).filter(|&column| column < width);
                column.into_iter().for_each(|column| flips[row * width + column] ^= true);
            }
        }
        let mut is_inside = false;
        for (k, (cell, flips)) in cells.iter_mut().zip(flips).enumerate() {
            is_inside = (is_inside && k % width != 0) != flips;
            if is_inside && *cell == Coverage::Outside {
                *cell = Coverage::Inside;
            }
        }
        Ok(Raster { origin, cell, rounding, size: [width, height], cells })
    }
}

impl Raster {
    /// The raster with cells of a size, whose sign is ignored.
    ///
    /// # Errors
    /// If there would be too many cells, as at a size of 0.
    pub fn new(shape: &Shape, cell: &Rational, rounding: Rounding) -> Result<Self, TooMuchWork> {
        Options::new().raster(shape, cell, rounding)
    }

    /// The least corner of the first cell.
    pub fn origin(&self) -> &Point {
        &self.origin
    }

    /// The side of a cell.
    pub fn cell(&self) -> &Rational {
        &self.cell
    }

    /// The side on which it errs.
    pub fn rounding(&self) -> Rounding {
        self.rounding
    }

    /// The numbers of columns and of rows.
    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    /// Whether a cell is covered. None off the raster is.
    fn is_covered(&self, column: usize, row: usize) -> bool {
        let cell =
            (column < self.size[0] && row < self.size[1]).then(|| self.cells[row * self.size[0] + column]);
        cell == Some(Coverage::Inside) || cell == Some(Coverage::Cut) && self.rounding == Rounding::Outwards
    }

    /// Whether a cell is inside the shape, and its eight neighbours are covered.
    fn is_deep(&self, column: usize, row: usize) -> bool {
        let around = |k: usize| [k.wrapping_sub(1), k, k + 1].into_iter();
        self.cells[row * self.size[0] + column] == Coverage::Inside
            && around(column).all(|x| around(row).all(|y| self.is_covered(x, y)))
    }

    /// The rows from the lowest, each from the left.
    pub fn rows(&self, coding: Coding) -> impl DoubleEndedIterator<Item = Vec<usize>> {
        (0..self.size[1]).map(move |row| {
            let mut codes = vec![0; self.size[0]];
            for column in (0..self.size[0]).rev() {
                codes[column] = match (coding, self.is_covered(column, row)) {
                    (Coding::Runs, false) => 1 + codes.get(column + 1).unwrap_or(&0),
                    (Coding::Runs, true) | (_, false) => 0,
                    (Coding::Frontier, true) if self.is_deep(column, row) => 3,
                    (_, true) => 1,
                };
            }
            codes
        })
    }
}
