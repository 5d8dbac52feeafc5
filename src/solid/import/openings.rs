//! Tells why rings do not close: a crack, a hole, or a face that is turned, repeated or left over.

use rustc_hash::{FxHashMap, FxHashSet};

use super::seams::Seams;
use super::stitch::Stitch;
use crate::base::{Budget, counted};
use crate::number::Rational;
use crate::solid::kernel::{Use, edges_of};
use crate::solid::value::{Defect, InvalidSolid};

impl Seams<'_> {
    /// The least power of ten that closes all cracks, from 1e-18 to 1e-3 of the mesh's size. Above 1e-6 of it, a distance
    /// that shrinks an edge to a point is not offered, since the opening may be the missing side of a thin wall.
    pub(super) fn closing_distance(&self, budget: &mut Budget) -> Option<Rational> {
        let vertices = self.vertices;
        let extent = |axis: usize| {
            let [low, high] = vertices.extremes(axis)?;
            Some(high - low)
        };
        let size = (0..3).filter_map(extent).max()?.decimal_exponent();
        let mut least = None;
        for exponent in (size - 18..=size - 3).rev() {
            let stitch =
                Stitch::within(&Rational::power_of_ten(exponent), &self.open, vertices, budget).ok()?;
            if stitch.left_open(&self.open).is_empty() {
                least = Some((exponent, stitch.collapsed(&self.open)));
            } else if stitch.gaps.is_empty() || least.is_some() {
                break;
            }
        }
        let (exponent, _) = least.filter(|&(exponent, collapsed)| collapsed == 0 || exponent <= size - 6)?;
        Some(Rational::power_of_ten(exponent))
    }

    /// In `text`, `{edge}` stands for the edge of a use. The faces are that use's, and then those of `others`.
    fn error_at(&self, defect: Defect, one: Use, others: &[u32], text: &str) -> InvalidSolid {
        let ends = one.edge().map(|end| self.vertices.point(end));
        let faces = Vec::from_iter([one.user].iter().chain(others).map(|&ring| self.rings.face(ring)));
        let edge = format!("from {} to {}", ends[0].brief(), ends[1].brief());
        InvalidSolid::new(defect, &faces, &ends, text.replace("{edge}", &edge))
    }

    /// The error for the first repeated face, or else for the first turned one.
    fn mendable(&self) -> Option<InvalidSolid> {
        if let Some(&[own, first]) = self.repeats().first() {
            let one = Use::new(edges_of(self.rings.get(own)).next()?, own);
            return Some(self.error_at(
                Defect::RepeatedFace,
                one,
                &[first],
                "{0} repeats {1}, which has the edge {edge}",
            ));
        }
        let turned = FxHashSet::from_iter(self.turned_rings());
        let is_turned = |one: &Use| turned.contains(&(one.user as usize));
        let is_clash =
            |pair: &&[Use]| pair[0].edge() == pair[1].edge() && is_turned(&pair[0]) != is_turned(&pair[1]);
        let pair = self.open.windows(2).find(is_clash)?;
        let (own, other) = if is_turned(&pair[0]) { (pair[0], pair[1]) } else { (pair[1], pair[0]) };
        let text = "{0} is turned over: it runs the same way as {1} along their edge {edge}";
        Some(self.error_at(Defect::TurnedFace, own, &[other.user], text))
    }

    /// The error for a face that has only open edges, and meets two others at one of them.
    fn left_over(&self) -> Option<InvalidSolid> {
        let mut users: FxHashMap<_, Vec<u32>> =
            self.open.iter().map(|one| (one.edge(), Vec::new())).collect();
        for (number, [a, b]) in
            self.rings.iter().flat_map(|(number, ring)| edges_of(ring).map(move |edge| (number, edge)))
        {
            [[a, b], [b, a]]
                .iter()
                .for_each(|edge| users.get_mut(edge).into_iter().for_each(|rings| rings.push(number)));
        }
        let mut loose =
            self.rings.iter().filter(|(_, ring)| edges_of(ring).all(|edge| users.contains_key(&edge)));
        loose.find_map(|(own, ring)| {
            let edge = edges_of(ring).find(|edge| users[edge].len() > 2)?;
            let other = users[&edge].iter().copied().find(|&other| other != own)?;
            let text = "{0} is a fin or a single inner wall, and bounds no volume: it is one face too many beside {1} at the edge {edge}";
            Some(self.error_at(Defect::LooseFace, Use::new(edge, own), &[other], text))
        })
    }

    /// Why rings that are not closed bound no solid. What a fill rule would mend is told only if that is all.
    pub(super) fn error(mut self) -> InvalidSolid {
        let mendable = self.mendable();
        let as_given = self.hole();
        self.drop_repeats();
        self.turn_faces();
        if self.is_closed() {
            mendable.unwrap_or(as_given)
        } else {
            self.left_over().unwrap_or_else(|| self.hole())
        }
    }

    fn hole(&self) -> InvalidSolid {
        let first = *self.open.iter().min_by_key(|one| one.user).expect("an edge is open");
        let count = counted(self.open.len(), "open edge");
        let text = format!(
            "the surface has a hole: no face goes on from {{0}} at its edge {{edge}} ({count} in all)"
        );
        self.error_at(Defect::Hole, first, &[], &text)
    }
}
