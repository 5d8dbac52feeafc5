//! Finds the facets that meet, by their trees of boxes.

use std::rc::Rc;

use super::Soup;
use super::section::Sections;
use crate::base::{Budget, TooMuchWork};
use crate::solid::kernel::Edge;

/// A segment in which a facet meets one of another plane.
pub(super) struct Cut {
    pub(super) facet: u32,
    pub(super) by: u32,
    pub(super) ends: Edge,
}

pub(super) struct Meetings {
    pub(super) cuts: Vec<Cut>,
    /// The facets that cannot be a cell as they stand: those that are cut, or are near another in their plane.
    pub(super) is_touched: Vec<bool>,
}

/// Regular surfaces are tested only against each other: where one touches itself, no winding number changes along it.
pub(super) fn find(soup: &mut Soup, budget: &mut Budget) -> Result<Meetings, TooMuchWork> {
    let (facets, count, slack) =
        (Rc::clone(&soup.facets), soup.facet_count() as usize, soup.vertices.frame().drift());
    budget.store(count as u64)?;
    let is_touched = match soup.unchecked {
        Some(unchecked) => unchecked.is_simple.iter().map(|is_simple| !is_simple).collect(),
        None => vec![false; count],
    };
    let mut meetings = Meetings { cuts: Vec::new(), is_touched };
    let (mut sections, neighbours) =
        (Sections::default(), soup.unchecked.map(|unchecked| unchecked.neighbours));
    let mut meet = |[a, b]: [u32; 2], budget: &mut Budget| {
        let (pair, known) = ([facets.get(a), facets.get(b)], meetings.cuts.len());
        let is_flat = pair[0].facet.plane == pair[1].facet.plane;
        if !is_flat {
            sections.shared(pair, &mut soup.vertices, neighbours, budget, &mut |ends| {
                meetings.cuts.extend([Cut { facet: a, by: b, ends }, Cut { facet: b, by: a, ends }]);
            })?;
        }
        if is_flat || meetings.cuts.len() > known {
            (meetings.is_touched[a as usize], meetings.is_touched[b as usize]) = (true, true);
        }
        budget.store((meetings.cuts.len() - known) as u64)
    };
    if neighbours.is_some() {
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
