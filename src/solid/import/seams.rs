//! Checks that rings close: along every stretch of every edge, as many run one way as the other.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Change;
use super::change::root_above;
use super::rings::Rings;
use super::stitch::Stitch;
use crate::base::{Budget, DisjointSets, TooMuchWork};
use crate::number::Rational;
use crate::solid::kernel::{Use, Vertices, edges_of};

/// Rings, and the edges at which they do not close.
pub(super) struct Seams<'a> {
    pub(super) vertices: &'a Vertices,
    pub(super) rings: Rings,
    pub(super) open: Vec<Use>,
    /// The mesh's faces that were changed to close cracks.
    pub(super) joined: FxHashSet<usize>,
    /// The square of the widest of those cracks.
    pub(super) widest_squared: Rational,
}

fn open_edges(rings: &Rings) -> Vec<Use> {
    Use::by_edge(&mut rings.uses()).flat_map(Use::uncancelled).collect()
}

impl<'a> Seams<'a> {
    /// Splits edges at T-junctions.
    pub(super) fn new(
        vertices: &'a Vertices,
        rings: Rings,
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let mut seams = Self {
            vertices,
            open: open_edges(&rings),
            rings,
            joined: FxHashSet::default(),
            widest_squared: Rational::ZERO,
        };
        if !seams.is_closed() {
            seams.set(Stitch::exact(&seams.open, vertices, budget)?.apply(&seams.rings, |_| ()));
        }
        Ok(seams)
    }

    fn set(&mut self, rings: Rings) {
        (self.open, self.rings) = (open_edges(&rings), rings);
    }

    pub(super) fn is_closed(&self) -> bool {
        self.open.is_empty()
    }

    /// Closes the cracks that are at most `reach` wide.
    pub(super) fn join(
        &mut self,
        reach: &Rational,
        budget: &mut Budget,
    ) -> Result<Option<Change>, TooMuchWork> {
        let stitch = Stitch::within(reach, &self.open, self.vertices, budget)?;
        let Some((square, vertex)) = stitch.gaps.iter().max() else { return Ok(None) };
        let rings = stitch.apply(&self.rings, |face| _ = self.joined.insert(face));
        let collapsed = stitch.collapsed(&self.open);
        self.set(rings);
        self.widest_squared = square.clone();
        let vertices = FxHashSet::from_iter(stitch.gaps.iter().map(|gap| gap.1)).len();
        Ok(Some(Change::Joined {
            vertices,
            widest: root_above(square),
            at: self.vertices.point(*vertex),
            collapsed,
        }))
    }

    /// Each ring that has the corners of an earlier one and only open edges, with that earlier one.
    pub(super) fn repeats(&self) -> Vec<[u32; 2]> {
        let (open, mut firsts) =
            (FxHashSet::from_iter(self.open.iter().map(Use::edge)), FxHashMap::default());
        let loose = self.rings.iter().filter(|(_, ring)| edges_of(ring).all(|edge| open.contains(&edge)));
        let with_first = |(number, ring): (u32, &[u32])| {
            let mut edges = Vec::from_iter(edges_of(ring));
            edges.sort_unstable();
            [number, *firsts.entry(edges).or_insert(number)]
        };
        loose.map(with_first).filter(|[own, first]| own != first).collect()
    }

    /// Leaves out the [repeats](Self::repeats).
    pub(super) fn drop_repeats(&mut self) -> Option<Change> {
        let repeats = Vec::from_iter(self.repeats().into_iter().map(|[own, _]| own));
        let (face, mut rings) = (self.rings.face(*repeats.first()?), Rings::default());
        for (number, ring) in self.rings.iter().filter(|(number, _)| repeats.binary_search(number).is_err()) {
            rings.push(self.rings.face(number) as u32, ring.iter().copied());
        }
        self.set(rings);
        Some(Change::DroppedRepeats { count: repeats.len(), face })
    }

    /// The rings that run against most of their shell. A shell is joined by the edges that just two rings have.
    pub(super) fn turned_rings(&self) -> Vec<usize> {
        // Member `2r` is ring `r` as it is, and `2r + 1` is that ring reversed.
        let mut agreeing = DisjointSets::new(2 * self.rings.len());
        for along in Use::by_edge(&mut self.rings.uses()) {
            if let [a, b] = along {
                let turn = u32::from(a.rises == b.rises);
                agreeing.unite(2 * a.user, 2 * b.user + turn);
                agreeing.unite(2 * a.user + 1, 2 * b.user + 1 - turn);
            }
        }
        let (all, mut votes) = (0..self.rings.len(), vec![0u32; 2 * self.rings.len()]);
        all.clone().for_each(|ring| votes[agreeing.find(2 * ring as u32) as usize] += 1);
        let is_outvoted = |&ring: &usize| {
            let [kept, turned] = [0, 1].map(|turn| agreeing.find(2 * ring as u32 + turn) as usize);
            (votes[kept], turned) < (votes[turned], kept)
        };
        all.filter(is_outvoted).collect()
    }

    /// Reverses the rings that run against most of their shell.
    pub(super) fn turn_faces(&mut self) -> Option<Change> {
        let turned = self.turned_rings();
        let face = self.rings.face(*turned.first()? as u32);
        let mut rings = std::mem::take(&mut self.rings);
        turned.iter().for_each(|&ring| rings.turn(ring));
        self.set(rings);
        Some(Change::TurnedFaces { count: turned.len(), face })
    }
}
