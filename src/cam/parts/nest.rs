//! Tells parts from holes: an outline within an odd number of others is a hole. Outlines that are one, or that cross,
//! form a group.

use super::areas::{Area, Source};
use super::map::Map;
use super::relations::{Relation, Relations};
use super::{Scales, Settings};
use crate::base::{Budget, TooMuchWork};
use crate::cam::vectors::extent;

/// How an area has come into its group.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Membership {
    /// It is the largest.
    First,
    /// It is the area with this number, drawn again.
    TwinOf(usize),
    Along,
    Crossing,
}

#[derive(Default)]
pub(super) struct Group {
    pub(super) members: Vec<(usize, Membership)>,
    pub(super) children: Vec<usize>,
    pub(super) depth: usize,
}

impl Group {
    /// Its largest area, and the copies of that. A part that lies along a frame is not among them.
    fn first_and_twins(&self) -> impl Iterator<Item = usize> {
        let is_copy =
            |how: Membership| how == Membership::First || how == Membership::TwinOf(self.members[0].0);
        self.members.iter().filter(move |member| is_copy(member.1)).map(|member| member.0)
    }
}

#[derive(Default)]
pub(super) struct Nest {
    pub(super) groups: Vec<Group>,
    /// The group of each area; `None` if it is only a mark, or a frame.
    pub(super) group_of: Vec<Option<usize>>,
    /// The areas that are left out as a frame.
    pub(super) frames: Vec<usize>,
    /// The areas within a part that lines enclose which may or may not be an outline.
    pub(super) doubtful: Vec<usize>,
    /// Whether all is within one rectangle that looks like a sheet.
    pub(super) may_have_frame: bool,
    /// Pairs of areas that cross.
    pub(super) crossings: Vec<[usize; 2]>,
}

fn is_rectangle(area: &Area) -> bool {
    let [width, height] = [0, 1].map(|k| area.bounds.high[k] - area.bounds.low[k]);
    area.measure.area > 0.98 * width * height
}

struct Nesting<'a> {
    map: &'a Map<'a>,
    areas: &'a [Area],
    judge: Relations<'a>,
    relations: Vec<Vec<(usize, Relation)>>,
    /// The areas that never count: hatches where an outline is drawn, and frames.
    is_left_out: Vec<bool>,
}

impl Nest {
    /// The areas are in order of size, the largest first.
    pub(super) fn new(
        map: &Map,
        areas: &[Area],
        (settings, scales): (&Settings, &Scales),
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let judge = Relations::new(map, areas, scales);
        let relations = judge.all(budget)?;
        let is_hatch =
            |area: usize| areas[area].outline().is_some_and(|outline| map.sketch.outlines[outline].is_hatch);
        let mut is_left_out = vec![false; areas.len()];
        for (area, own) in relations.iter().enumerate() {
            for &(other, relation) in own.iter().filter(|&&(other, _)| is_hatch(area) != is_hatch(other)) {
                let is_round_it =
                    matches!(relation, Relation::Within | Relation::Inscribed | Relation::Crossing);
                is_left_out[area] |= is_hatch(area);
                is_left_out[other] |= is_hatch(other) && !is_round_it;
            }
        }
        let mut nesting = Nesting { map, areas, judge, relations, is_left_out };
        let (mut nest, mut frames) =
            (nesting.run(settings.fills_holes && !settings.has_frame, budget)?, Vec::<usize>::new());
        // A border may be drawn as two lines, one just within the other.
        for _ in 0..if settings.has_frame { 2 } else { 0 } {
            let tops = Vec::from_iter(
                nest.groups.iter().filter(|group| group.depth == 0 && !group.members.is_empty()),
            );
            let area = |group: &Group| &areas[group.members[0].0];
            let is_border = |group: &&Group| match frames.first() {
                None => !group.children.is_empty() && (tops.len() == 1 || is_rectangle(area(group))),
                Some(&outer) => {
                    tops.len() == 1
                        && !group.children.is_empty()
                        && is_rectangle(area(group))
                        && extent(area(group).bounds) > 0.9 * extent(areas[outer].bounds)
                }
            };
            if !tops.iter().all(is_border) {
                break;
            }
            frames.extend(tops.iter().flat_map(|group| group.first_and_twins()).collect::<Vec<_>>());
            frames.iter().for_each(|&frame| nesting.is_left_out[frame] = true);
            nest = nesting.run(false, budget)?;
        }
        if settings.has_frame && settings.fills_holes {
            nest = nesting.run(true, budget)?;
        }
        let mut tops = nest.groups.iter().filter(|group| group.depth == 0 && !group.members.is_empty());
        if let (Some(top), None, false) = (tops.next(), tops.next(), settings.has_frame) {
            let (area, children) = (
                |group: &Group| &areas[group.members[0].0],
                top.children.iter().map(|&child| &nest.groups[child]),
            );
            let held: f64 = children.clone().map(|child| area(child).measure.area).sum();
            nest.may_have_frame = is_rectangle(area(top))
                && (children.clone().any(|child| !child.children.is_empty())
                    || held > 0.75 * area(top).measure.area
                        && children.clone().all(|child| 2.0 * area(child).measure.area < held));
        }
        Ok(Self { frames, ..nest })
    }

    fn depth(&self, area: usize) -> Option<usize> {
        Some(self.groups[self.group_of[area]?].depth)
    }

    /// Moves all that one group has into another of the same depth.
    fn merge(&mut self, from: usize, into: usize, how: Membership) {
        let Group { mut members, children, .. } = std::mem::take(&mut self.groups[from]);
        members[0].1 = how;
        members.iter().for_each(|&(area, _)| self.group_of[area] = Some(into));
        self.groups[into].members.extend(members);
        self.groups[into].children.extend(children);
    }
}

impl Nesting<'_> {
    fn run(&self, fills_holes: bool, budget: &mut Budget) -> Result<Nest, TooMuchWork> {
        let mut nest = Nest { group_of: vec![None; self.areas.len()], ..Nest::default() };
        for (number, area) in self.areas.iter().enumerate().filter(|&(number, _)| !self.is_left_out[number]) {
            let counted = self.relations[number]
                .iter()
                .filter_map(|&(other, relation)| Some((nest.depth(other)?, other, relation)));
            let (around, mut met): (Vec<_>, Vec<_>) = counted
                .partition(|(.., relation)| matches!(relation, Relation::Within | Relation::Inscribed));
            let parent = around.iter().copied().max_by_key(|&(depth, other, _)| (depth, other));
            // Of all that it meets, it joins the outermost that is not already round it.
            met.retain(|&(depth, _, relation)| {
                relation == Relation::Twin || parent.is_none_or(|(outer, ..)| depth >= outer)
            });
            met.sort_by_key(|&(depth, other, relation)| (relation != Relation::Twin, depth, other));
            let depth = met.first().map_or(parent.map_or(0, |(depth, ..)| depth + 1), |&(depth, ..)| depth);
            let is_painted =
                area.outline().is_some_and(|outline| self.map.sketch.outlines[outline].rule.is_some());
            let is_twin = met.first().is_some_and(|&(.., relation)| relation == Relation::Twin);
            let divides = met.is_empty()
                && depth % 2 == 1
                && !is_painted
                && parent.is_some_and(|(.., relation)| relation == Relation::Inscribed);
            let is_unsure = depth > 0
                && !is_twin
                && area.outline().is_none()
                && !self.judge.stands_alone(number, budget)?;
            if depth > 0 && fills_holes || divides || is_unsure {
                nest.doubtful.extend(
                    (is_unsure && met.is_empty() && depth % 2 == 1 && !fills_holes).then_some(number),
                );
                continue;
            }
            let Some(&(_, first, relation)) = met.first() else {
                let group = nest.groups.len();
                parent
                    .and_then(|(_, other, _)| nest.group_of[other])
                    .into_iter()
                    .for_each(|outer| nest.groups[outer].children.push(group));
                nest.groups.push(Group {
                    members: vec![(number, Membership::First)],
                    children: Vec::new(),
                    depth,
                });
                nest.group_of[number] = Some(group);
                continue;
            };
            let how = |relation| {
                if relation == Relation::Crossing { Membership::Crossing } else { Membership::Along }
            };
            let group = nest.group_of[first].expect("only areas in groups are counted");
            nest.groups[group]
                .members
                .push((number, if is_twin { Membership::TwinOf(first) } else { how(relation) }));
            nest.group_of[number] = Some(group);
            for &(_, other, relation) in met.iter().filter(|&&(own, ..)| own == depth && !is_twin) {
                nest.crossings.extend((relation == Relation::Crossing).then_some([number, other]));
                if let [Some(a), Some(b)] = [number, other].map(|area| nest.group_of[area])
                    && a != b
                {
                    budget.step(nest.groups[a.max(b)].members.len() as u64)?;
                    nest.merge(a.max(b), a.min(b), how(relation));
                }
            }
        }
        self.attach_pockets(&mut nest, budget)?;
        let alive = Vec::from_iter(nest.groups.iter().map(|group| !group.members.is_empty()));
        nest.groups.iter_mut().for_each(|group| group.children.retain(|&child| alive[child]));
        Ok(nest)
    }

    /// A pocket is one part with the parts that it lies against.
    fn attach_pockets(&self, nest: &mut Nest, budget: &mut Budget) -> Result<(), TooMuchWork> {
        let tops = Vec::from_iter((0..self.areas.len()).filter(|&area| nest.depth(area) == Some(0)));
        let mut top_at = vec![None; self.map.graph.face_count];
        tops.iter()
            .for_each(|&area| self.areas[area].faces.iter().for_each(|&face| top_at[face] = Some(area)));
        for &pocket in tops.iter().filter(|&&area| self.areas[area].source == Source::Pocket) {
            for other in
                self.areas[pocket].boundary.iter().filter_map(|&dart| top_at[self.map.graph.right(dart)])
            {
                if let [Some(a), Some(b)] = [pocket, other].map(|area| nest.group_of[area])
                    && a != b
                {
                    budget.step(nest.groups[a.max(b)].members.len() as u64)?;
                    nest.merge(a.max(b), a.min(b), Membership::Along);
                }
            }
        }
        Ok(())
    }
}
