//! The winding numbers beside each cell.
//!
//! Where just two cells meet along an edge, they have the same winding numbers beside them. Joining those only saves
//! rays: a join that is missed, as at a T-junction, costs one more ray and changes nothing.

use super::soup::Kind;
use super::{Cells, Meetings, SEVERAL, Soup};
use crate::base::{Budget, DisjointSets, TooMuchWork};
use crate::plane::graph::Winding;
use crate::solid::kernel::{Edge, NONE, Probe, Surface};

/// An edge at which a flat ends, and which at most one other flat meets.
#[derive(Clone, Copy, Default)]
struct Rim {
    /// The end with the greater number.
    high: u32,
    cell: u32,
    /// Whether it runs to `high`, with the cell on its left as seen from the front.
    rises: bool,
    met: u32,
}

/// Closed surfaces cut into cells, with the winding numbers on both sides of each.
pub(in crate::solid) struct Overlay<'a> {
    pub(in crate::solid) cells: Cells<'a>,
    /// For each cell, the winding numbers in front of it and behind it.
    pub(in crate::solid) windings: Vec<[Winding; 2]>,
}

impl<'a> Overlay<'a> {
    pub(in crate::solid) fn new(mut soup: Soup<'a>, budget: &mut Budget) -> Result<Self, TooMuchWork> {
        let meetings = Meetings::find(&mut soup, budget)?;
        Self::of_meetings(soup, meetings, budget)
    }

    pub(in crate::solid) fn of_meetings(
        soup: Soup<'a>,
        meetings: Meetings,
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let cells = Cells::new(soup, meetings, &mut |_, _, _, _| Ok(()), budget)?;
        // The front of cell `c` is side `2c`, and its back is side `2c + 1`.
        let (mut patches, mut windings) = (cells.patches(), Vec::with_capacity(cells.all.len()));
        let is_regular = matches!(cells.soup.facets.kind, Kind::Regular);
        let mut known: Vec<Option<Winding>> = vec![None; 2 * cells.all.len()];
        for (number, jump) in cells.all.iter().map(|cell| cell.jump).enumerate() {
            let [front, back] = [0, 1].map(|side| patches.find((2 * number + side) as u32) as usize);
            let in_front = match (known[front], known[back]) {
                (Some(winding), _) => winding,
                (None, Some(behind)) => [behind[0] - jump[0], behind[1] - jump[1]],
                (None, None) => cells.cast_ray(number, budget)?,
            };
            let behind = [in_front[0] + jump[0], in_front[1] + jump[1]];
            // These cost next to nothing, and a wrong label would be a wrong answer.
            assert!(known[back].is_none_or(|winding| winding == behind), "the patches disagree");
            assert!(
                !is_regular || [in_front, behind].iter().all(|winding| matches!(winding, [0 | 1, (0..)])),
                "no solid winds so"
            );
            (known[front], known[back]) = (Some(in_front), Some(behind));
            windings.push([in_front, behind]);
        }
        // Which cell of a patch casts its ray is chance, so in small cases the tests hold every cell's ray to its label.
        let agrees =
            |cell: usize| cells.cast_ray(cell, &mut Budget::new(u64::MAX, 1)) == Ok(windings[cell][0]);
        debug_assert!(windings.len() > 64 || (0..windings.len()).all(agrees));
        Ok(Self { cells, windings })
    }

    /// The surface of the points whose winding numbers are `inside`.
    pub(in crate::solid) fn boundary(&self, inside: impl Fn(Winding) -> bool) -> Surface {
        self.cells.surface(&|cell| match self.windings[cell].map(&inside) {
            [in_front, behind] if in_front != behind => Some(in_front),
            _ => None,
        })
    }
}

impl Cells<'_> {
    /// The winding numbers in front of a cell.
    fn cast_ray(&self, cell: usize, budget: &mut Budget) -> Result<Winding, TooMuchWork> {
        let facets = &self.soup.facets;
        let probe = Probe::left_of(&self.soup.vertices, self.all[cell].edge, self.plane(cell));
        let (near, mut winding, mut steps) = (probe.bounds(), [0; 2], 0);
        let count = |member: u32| {
            winding[member.min(1) as usize] +=
                probe.winding(facets.members[member as usize].closed, &mut steps);
        };
        let searched = facets.tree.search(|bounds| bounds.meets(&near), count);
        budget.step(searched + steps)?;
        budget.exact_step(16).map(|()| winding)
    }

    /// Visits each rim with its end of the lesser number.
    #[inline]
    fn visit_rims(&self, mut visit: impl FnMut(usize, Rim)) {
        let mut rim = |[a, b]: Edge, is_reversed: bool, cell: u32, met: u32| {
            visit(a.min(b) as usize, Rim { high: a.max(b), cell, rises: (a < b) != is_reversed, met });
        };
        for (number, cell) in (0..).zip(&self.all[..self.whole_count]) {
            let facet = self.soup.facet(cell.flat);
            facet.edges().for_each(|edge| rim(edge, facet.facet.is_reversed, number, NONE));
        }
        for border in self.borders.iter().filter(|border| border.met != SEVERAL) {
            match border.cells {
                [cell, NONE] => rim(border.ends, false, cell, border.met),
                [NONE, cell] => rim(border.ends, true, cell, border.met),
                _ => {}
            }
        }
    }

    /// The sides of cells that are known to face one region of space.
    fn patches(&self) -> DisjointSets {
        let mut starts = vec![0; self.soup.vertices.len() + 2];
        self.visit_rims(|low, _| starts[low + 2] += 1);
        (1..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
        let mut rims = vec![Rim::default(); starts[starts.len() - 1]];
        self.visit_rims(|low, rim| {
            rims[starts[low + 1]] = rim;
            starts[low + 1] += 1;
        });

        let mut patches = DisjointSets::new(2 * self.all.len());
        for span in starts.windows(2) {
            let fan = &mut rims[span[0]..span[1]];
            fan.sort_unstable_by_key(|rim| rim.high);
            for along in fan.chunk_by(|a, b| a.high == b.high) {
                let [a, b] = along else { continue };
                let (first, second) = (&self.all[a.cell as usize], &self.all[b.cell as usize]);
                let are_alone = [NONE, second.flat].contains(&a.met) && [NONE, first.flat].contains(&b.met);
                // If they run the same way, the front of one goes on as the back of the other.
                let turn = u32::from(a.rises == b.rises);
                if are_alone && first.jump == second.jump.map(|jump| if turn == 1 { -jump } else { jump }) {
                    patches.unite(2 * a.cell, 2 * b.cell + turn);
                    patches.unite(2 * a.cell + 1, 2 * b.cell + 1 - turn);
                }
            }
        }
        patches
    }
}
