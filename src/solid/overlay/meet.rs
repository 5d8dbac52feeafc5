//! Finds the facets that meet, by their trees of boxes.

use std::rc::Rc;

use super::Soup;
use super::section::{Sections, Shared};
use super::slender::are_apart;
use super::soup::{Facets, Kind};
use crate::base::{Budget, TooMuchWork};
use crate::solid::kernel::{Edge, PairVisitor, Probe, Vertices};

/// A segment in which a facet meets one of another plane.
pub(super) struct Cut {
    pub(super) facet: u32,
    pub(super) by: u32,
    /// Seen from the front of the facet's plane, the inside of the other facet is on the left.
    pub(super) ends: Edge,
    /// Whether the other facet lies on both sides of the plane all along it.
    pub(super) goes_through: bool,
}

pub(in crate::solid) struct Meetings {
    pub(super) cuts: Vec<Cut>,
    /// The facets that cannot be a cell as they stand: those that are cut, or are near another in their plane.
    pub(super) is_touched: Vec<bool>,
    /// The points at which an edge of one facet crosses an edge of another, and they share nothing more nearby.
    pub(in crate::solid) grazes: Vec<u32>,
    /// If the search has ended early: two facets, and a segment beside which the winding numbers differ by two.
    pub(in crate::solid) crossing: Option<([u32; 2], Edge)>,
}

impl Meetings {
    /// Regular surfaces are tested only against each other: where one touches itself, no winding number changes along it.
    pub(in crate::solid) fn find(soup: &mut Soup, budget: &mut Budget) -> Result<Self, TooMuchWork> {
        Self::find_until(soup, false, budget)
    }

    /// With `ends_at_crossing`, the soup is one closed surface, and the search may end once that is known to pass through
    /// itself. So a heap of overlapping shells is refused without finding all its crossings.
    pub(in crate::solid) fn find_until(
        soup: &mut Soup,
        ends_at_crossing: bool,
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let (facets, slack) = (Rc::clone(&soup.facets), soup.vertices.frame().drift());
        budget.store(facets.len() as u64)?;
        let has_twin = soup.twins();
        let (is_touched, neighbours) = match facets.kind {
            Kind::Regular => (has_twin.clone(), None),
            Kind::Unchecked { neighbours, is_simple } => {
                (is_simple.iter().map(|is| !is).collect(), Some(neighbours))
            }
            Kind::Loose => (vec![true; facets.len()], None),
        };
        let meetings = Self { cuts: Vec::new(), is_touched, grazes: Vec::new(), crossing: None };
        let (vertices, sections) = (&mut soup.vertices, Sections::default());
        let mut search = Search {
            facets: &facets,
            vertices,
            neighbours,
            has_twin,
            sections,
            firsts: [0; 2],
            meetings,
            crossings: ends_at_crossing.then_some(0),
        };
        if !matches!(facets.kind, Kind::Regular) {
            facets.members[0].surface.tree().pairs(None, slack, budget, &mut search)?;
        }
        facets.tree.pairs(None, slack, budget, &mut |pair: [u32; 2], budget: &mut Budget| {
            let [first, second] = pair.map(|member| &facets.members[member as usize]);
            search.firsts = [first.first, second.first];
            first.surface.tree().pairs(Some(second.surface.tree()), slack, budget, &mut search)
        })?;
        Ok(search.meetings)
    }

    /// For facets that are only to be merged, each with the others of its plane.
    pub(in crate::solid) fn none(soup: &Soup) -> Self {
        Self {
            cuts: Vec::new(),
            is_touched: vec![true; soup.facets.len()],
            grazes: Vec::new(),
            crossing: None,
        }
    }

    /// Each segment in which two facets meet, twice.
    pub(in crate::solid) fn segments(&self) -> impl Iterator<Item = Edge> {
        self.cuts.iter().map(|cut| cut.ends)
    }
}

/// The search of two surfaces' trees.
struct Search<'s, 'a> {
    facets: &'s Facets<'a>,
    vertices: &'s mut Vertices,
    neighbours: Option<&'a [u32]>,
    has_twin: Vec<bool>,
    sections: Sections,
    /// The numbers in the soup of the two surfaces' first facets.
    firsts: [u32; 2],
    meetings: Meetings,
    /// How many facets have been seen to go through each other, if the search is to end at such a place.
    crossings: Option<u64>,
}

impl Search<'_, '_> {
    /// Whether the winding numbers differ by two among the four quarters round a segment that two facets share.
    /// Facets that go through each other need not show that, since others may cancel them.
    fn passes_through_itself(
        &self,
        pair: [u32; 2],
        [a, b]: Edge,
        budget: &mut Budget,
    ) -> Result<bool, TooMuchWork> {
        let (surface, mut steps) = (self.facets.members[0].surface, 0);
        let [first, second] = pair.map(|facet| {
            [[a, b], [b, a]]
                .map(|edge| Probe::left_of(self.vertices, edge, &self.facets.get(facet).facet.plane))
        });
        let windings =
            [0, 1, 2, 3].map(|k| first[k / 2].between(&second[k % 2]).winding(surface, &mut steps));
        budget.step(steps).map(|()| windings.iter().any(|high| windings.iter().any(|low| high - low > 1)))
    }
}

impl PairVisitor for Search<'_, '_> {
    fn visit(&mut self, [a, b]: [u32; 2], budget: &mut Budget) -> Result<(), TooMuchWork> {
        // Both winding numbers are constant beside a facet that both surfaces have, so two such need not cut each other.
        if self.has_twin[(self.firsts[0] + a) as usize] && self.has_twin[(self.firsts[1] + b) as usize] {
            return Ok(());
        }
        let mut pair = [self.facets.get(self.firsts[0] + a), self.facets.get(self.firsts[1] + b)];
        if pair[0].facet.edges.len() > pair[1].facet.edges.len() {
            pair.swap(0, 1);
        }
        let Meetings { cuts, is_touched, grazes, .. } = &mut self.meetings;
        let (is_flat, known) = (pair[0].facet.plane == pair[1].facet.plane, cuts.len());
        let cut = |own: usize, [from, to]: Edge, goes_through: [bool; 2]| {
            let other = pair[1 - own];
            let ends = if other.facet.is_reversed == (own == 1) { [from, to] } else { [to, from] };
            Cut { facet: pair[own].number, by: other.number, ends, goes_through: goes_through[1 - own] }
        };
        let mut record = |shared| match shared {
            Shared::Point(vertex) => grazes.push(vertex),
            Shared::Segment { ends, goes_through } => {
                cuts.extend([0, 1].map(|own| cut(own, ends, goes_through)))
            }
        };
        if !is_flat {
            self.sections.shared(pair, self.vertices, self.neighbours, budget, &mut record)?;
        }
        if is_flat || cuts.len() > known {
            pair.iter().for_each(|facet| is_touched[facet.number as usize] = true);
        }
        budget.store((cuts.len() - known) as u64)?;
        if let (Some(count), [first, second, ..]) = (&mut self.crossings, &cuts[known..])
            && first.goes_through
            && second.goes_through
        {
            // Rays are dear, so they are cast ever more seldom.
            *count += 1;
            let (pair, ends) = ([first.facet, first.by], first.ends);
            if count.isqrt().pow(2) == *count && self.passes_through_itself(pair, ends, budget)? {
                self.meetings.crossing = Some((pair, ends));
            }
        }
        Ok(())
    }

    fn is_done(&self) -> bool {
        self.meetings.crossing.is_some()
    }

    fn can_skip(&mut self, mut bundles: [Vec<u32>; 2], budget: &mut Budget) -> Result<bool, TooMuchWork> {
        for (bundle, first) in bundles.iter_mut().zip(self.firsts) {
            bundle.iter_mut().for_each(|facet| *facet += first);
        }
        are_apart([&bundles[0], &bundles[1]], self.facets, self.vertices, budget)
    }
}
