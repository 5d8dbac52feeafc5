//! Checks that rings close: along every stretch of every edge, as many run one way as the other.

use rustc_hash::FxHashSet;

use super::Change;
use super::change::root_above;
use super::rings::Rings;
use super::stitch::Stitch;
use crate::base::{Budget, DisjointSets, TooMuchWork, counted};
use crate::number::Rational;
use crate::solid::kernel::{Use, Vertices};
use crate::solid::value::{Defect, InvalidSolid};

/// Rings, and the edges at which they do not close.
pub(super) struct Seams<'a> {
    vertices: &'a Vertices,
    pub(super) rings: Rings,
    open: Vec<Use>,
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
        self.set(rings);
        self.widest_squared = square.clone();
        let vertices = FxHashSet::from_iter(stitch.gaps.iter().map(|gap| gap.1)).len();
        Ok(Some(Change::Joined { vertices, widest: root_above(square), at: self.vertices.point(*vertex) }))
    }

    /// The least power of ten that closes all cracks, from 1e-18 to 1e-3 of `size`.
    pub(super) fn closing_distance(&self, size: &Rational, budget: &mut Budget) -> Option<Rational> {
        let largest = size.decimal_exponent() - 3;
        let mut closes = |exponent: i64| {
            let stitch =
                Stitch::within(&Rational::power_of_ten(exponent), &self.open, self.vertices, budget).ok()?;
            Some((stitch.left_open(&self.open).is_empty(), stitch.gaps.is_empty()))
        };
        let mut least = None;
        for exponent in (largest - 15..=largest).rev() {
            match closes(exponent)? {
                (true, _) => least = Some(Rational::power_of_ten(exponent)),
                (false, is_idle) if is_idle || least.is_some() => break,
                (false, _) => {}
            }
        }
        least
    }

    /// The rings that run against most of their shell. A shell is joined by the edges that just two rings have.
    fn turned_rings(&self) -> Vec<usize> {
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

    /// Why rings that are not closed bound no solid. A hole is told before a turned face, since nothing mends it.
    pub(super) fn error(mut self) -> InvalidSolid {
        let (turned, open) = (FxHashSet::from_iter(self.turned_rings()), self.open.clone());
        self.turn_faces();
        let is_turned = |one: &Use| turned.contains(&(one.user as usize));
        let twice = open
            .windows(2)
            .find(|pair| pair[0].edge() == pair[1].edge() && is_turned(&pair[0]) != is_turned(&pair[1]));
        let stretch = |one: &Use| {
            let ends = one.edge().map(|end| self.vertices.point(end));
            (format!("from {} to {}", ends[0].brief(), ends[1].brief()), ends)
        };
        if let Some(&[a, b]) = twice.filter(|_| self.is_closed()) {
            let ((text, ends), pair) = (stretch(&a), if is_turned(&a) { [a, b] } else { [b, a] });
            let text = format!("{{0}} is turned over: it runs the same way as {{1}} along their edge {text}");
            return InvalidSolid::new(
                Defect::TurnedFace,
                &pair.map(|one| self.rings.face(one.user)),
                &ends,
                text,
            );
        }
        let open = if self.is_closed() { &open } else { &self.open };
        let first = open.iter().min_by_key(|one| one.user).expect("an edge is open");
        let ((text, ends), count) = (stretch(first), counted(open.len(), "open edge"));
        let text =
            format!("the surface has a hole: no face goes on from {{0}} at its edge {text} ({count} in all)");
        InvalidSolid::new(Defect::Hole, &[self.rings.face(first.user)], &ends, text)
    }
}
