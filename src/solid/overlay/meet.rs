//! Finds the facets that meet, by their trees of boxes.

use std::rc::Rc;

use super::Soup;
use super::section::{Sections, Shared};
use super::soup::Kind;
use crate::base::{Budget, TooMuchWork};
use crate::solid::kernel::Edge;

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
}

impl Meetings {
    /// Regular surfaces are tested only against each other: where one touches itself, no winding number changes along it.
    pub(in crate::solid) fn find(soup: &mut Soup, budget: &mut Budget) -> Result<Self, TooMuchWork> {
        let (facets, slack) = (Rc::clone(&soup.facets), soup.vertices.frame().drift());
        budget.store(facets.len() as u64)?;
        let (is_touched, neighbours) = match facets.kind {
            Kind::Regular => (vec![false; facets.len()], None),
            Kind::Unchecked { neighbours, is_simple } => {
                (is_simple.iter().map(|is| !is).collect(), Some(neighbours))
            }
            Kind::Loose => (vec![true; facets.len()], None),
        };
        let (mut meetings, mut sections) =
            (Self { cuts: Vec::new(), is_touched, grazes: Vec::new() }, Sections::default());
        let mut meet = |[a, b]: [u32; 2], budget: &mut Budget| {
            let mut pair = [facets.get(a), facets.get(b)];
            pair.sort_unstable_by_key(|facet| facet.facet.edges.len());
            let (is_flat, known) = (pair[0].facet.plane == pair[1].facet.plane, meetings.cuts.len());
            if !is_flat {
                sections.shared(
                    pair,
                    &mut soup.vertices,
                    neighbours,
                    budget,
                    &mut |shared| match shared {
                        Shared::Point(vertex) => meetings.grazes.push(vertex),
                        Shared::Segment { ends: [from, to], goes_through } => {
                            meetings.cuts.extend([0, 1].map(|own| {
                                let other = pair[1 - own];
                                let ends = if other.facet.is_reversed == (own == 1) {
                                    [from, to]
                                } else {
                                    [to, from]
                                };
                                Cut {
                                    facet: pair[own].number,
                                    by: other.number,
                                    ends,
                                    goes_through: goes_through[1 - own],
                                }
                            }))
                        }
                    },
                )?;
            }
            if is_flat || meetings.cuts.len() > known {
                (meetings.is_touched[a as usize], meetings.is_touched[b as usize]) = (true, true);
            }
            budget.store((meetings.cuts.len() - known) as u64)
        };
        if !matches!(facets.kind, Kind::Regular) {
            facets.members[0].surface.tree().pairs(None, slack, budget, &mut meet)?;
        }
        facets.tree.pairs(None, slack, budget, &mut |pair, budget| {
            let [first, second] = pair.map(|member| &facets.members[member as usize]);
            first.surface.tree().pairs(Some(second.surface.tree()), slack, budget, &mut |[a, b], budget| {
                meet([first.first + a, second.first + b], budget)
            })
        })?;
        Ok(meetings)
    }

    /// Each segment in which two facets meet, twice.
    pub(in crate::solid) fn segments(&self) -> impl Iterator<Item = Edge> {
        self.cuts.iter().map(|cut| cut.ends)
    }
}
