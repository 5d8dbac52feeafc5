//! Shows that cells of positions are blocked, by cutting open sums of two pieces out of them until nothing is left.

use std::cmp::Ordering;
use std::slice;

use super::hints;
use super::region::Pieces;
use crate::verify::convex::{Bounds, Cell, Content, Cut, Exhausted, Grid, Sum, Vertex};

/// How many of the last sums are tried before a search.
const REMEMBERED: usize = 16;

pub(super) struct Cover<'a, const D: usize> {
    /// The pieces of the obstacles and of the reflected moving part, unless either has none.
    pieces: Option<[&'a Pieces<D>; 2]>,
    /// What the claim calls touching, which needs no cover.
    marks: Option<&'a Pieces<D>>,
    recent: Vec<Sum<'a, D>>,
    grid: &'a Grid,
}

impl<'a, const D: usize> Cover<'a, D> {
    pub(super) fn new(
        pieces: Option<[&'a Pieces<D>; 2]>,
        marks: Option<&'a Pieces<D>>,
        grid: &'a Grid,
    ) -> Self {
        Self { pieces, marks, recent: Vec::new(), grid }
    }

    /// A point of a closed cell that is in no sum and on no mark.
    ///
    /// It ends, since what is left of a cell never meets the same sum again, nor is it cut by the same wall of a mark.
    pub(super) fn hole_in(&mut self, cell: &Cell<D>) -> Result<Option<Vertex<D>>, Exhausted> {
        let mut pending = vec![cell.clone()];
        while let Some(cell) = pending.pop() {
            self.grid.effort.spend(16)?;
            let centre = cell.centre(self.grid);
            if let Some(mark) = self.mark_at(&centre)? {
                // The mark holds the centre, so it holds the whole cell unless one of its walls cuts that.
                for wall in &mark.walls {
                    if let Cut::Across(halves) = cell.cut(wall, self.grid)? {
                        pending.extend(*halves);
                        break;
                    }
                }
                continue;
            }
            let Some(sum) = self.sum_for(&cell, &centre)? else { return Ok(Some(centre)) };
            pending.extend(sum.divide(cell, self.grid)?.1);
            self.recent.insert(0, sum);
            self.recent.truncate(REMEMBERED);
        }
        Ok(None)
    }

    pub(super) fn mark_at(&self, at: &Vertex<D>) -> Result<Option<&'a Cell<D>>, Exhausted> {
        let Some(marks) = self.marks else { return Ok(None) };
        let near = marks.near(&Bounds::round(at), 0, &self.grid.effort)?;
        self.grid.effort.spend(near.len())?;
        Ok(near.into_iter().find(|mark| mark.holds(slice::from_ref(at))))
    }

    /// A sum that holds the centre of a cell, if there is one.
    fn sum_for(&mut self, cell: &Cell<D>, centre: &Vertex<D>) -> Result<Option<Sum<'a, D>>, Exhausted> {
        let Some(pieces) = self.pieces else { return Ok(None) };
        self.grid.effort.scan(4 * self.recent.len() * cell.corners.len())?;
        if let Some(k) = self.recent.iter().position(|sum| sum.seems_to_hold(cell))
            && self.recent[k].side(centre, self.grid)?.is_gt()
        {
            return Ok(Some(self.recent.remove(k)));
        }
        if let Some(pair) = hints::deep_pair(pieces, centre, &cell.bounds, self.grid)? {
            let sum = Sum::new(pair, self.grid)?;
            if sum.side(centre, self.grid)?.is_gt() {
                return Ok(Some(sum));
            }
        }
        Ok(self.innermost(centre)?.filter(|(side, _)| side.is_gt()).map(|(_, sum)| sum))
    }

    /// A sum that has a point inside it, or else one that has it on its boundary, with [the side](Sum::side). Every pair of
    /// pieces is tried that the boxes allow.
    pub(super) fn innermost(&self, at: &Vertex<D>) -> Result<Option<(Ordering, Sum<'a, D>)>, Exhausted> {
        let (mut pending, mut touching) = (Vec::from_iter(self.pieces), None);
        while let Some([a, b]) = pending.pop() {
            self.grid.effort.scan(16)?;
            match (&a.content, &b.content) {
                _ if a.bounds.plus(&b.bounds).gap(&Bounds::round(at)) >= 0 => {}
                (Content::One(a), Content::One(b)) => {
                    let sum = Sum::new([a, b], self.grid)?;
                    match sum.side(at, self.grid)? {
                        Ordering::Greater => return Ok(Some((Ordering::Greater, sum))),
                        Ordering::Equal => touching = Some((Ordering::Equal, sum)),
                        Ordering::Less => {}
                    }
                }
                (Content::Two(halves), Content::One(_)) => {
                    pending.extend(halves.iter().map(|half| [half, b]))
                }
                (Content::Two(halves), _) if a.bounds.size() > b.bounds.size() => {
                    pending.extend(halves.iter().map(|half| [half, b]));
                }
                (_, Content::Two(halves)) => pending.extend(halves.iter().map(|half| [a, half])),
            }
        }
        Ok(touching)
    }
}
