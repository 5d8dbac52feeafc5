//! The faces of each part.

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashSet};

use smallvec::SmallVec;

use super::areas::Area;
use super::map::Map;
use super::near::{Near, merged};
use super::nest::{Group, Membership, Nest};
use super::{Scales, Settings};
use crate::base::{Budget, DisjointSets, TooMuchWork};
use crate::cam::Rounding;
use crate::plane::boolean::FillRule;

/// One part, before its curves are covered.
pub(super) struct Body {
    /// In order.
    pub(super) faces: Vec<usize>,
    pub(super) group: usize,
}

pub(super) struct Material {
    pub(super) bodies: Vec<Body>,
    /// The bodies that hold each face. Only a sliver between two bodies belongs to both.
    pub(super) owners: Vec<SmallVec<[usize; 1]>>,
    /// The innermost body in one of whose holes a face lies.
    pub(super) around: Vec<Option<usize>>,
    /// For each body that lines divide, a dart of such a line.
    pub(super) dividers: Vec<usize>,
    /// The darts of all the bodies' boundaries with their bodies, and an index of them.
    boundaries: OnceCell<(Vec<(usize, usize)>, Near)>,
}

/// The faces of a group. Where an outline is drawn twice, `unites` tells whether they are those of either or of both.
fn faces_of(group: &Group, areas: &[Area], unites: bool, fill: Option<FillRule>) -> Vec<usize> {
    if let [(only, _)] = group.members[..] {
        return areas[only].faces.clone();
    }
    let (mut distinct, mut originals) = (BTreeMap::<usize, Vec<usize>>::new(), BTreeMap::new());
    for &(member, how) in &group.members {
        let twin = if let Membership::TwinOf(twin) = how { originals.get(&twin).copied() } else { None };
        let original = twin.unwrap_or(member);
        originals.insert(member, original);
        let faces = distinct.entry(original).or_default();
        match twin.is_none() || unites {
            true => faces.extend(&areas[member].faces),
            false => faces.retain(|&face| areas[member].holds(face)),
        }
    }
    let mut all = Vec::new();
    for mut faces in distinct.into_values() {
        faces.sort_unstable();
        faces.dedup();
        all.extend(faces);
    }
    all.sort_unstable();
    let alternates =
        fill == Some(FillRule::EvenOdd) && group.members.iter().any(|(_, how)| *how == Membership::Crossing);
    all.chunk_by(usize::eq).filter(|same| !alternates || same.len() % 2 == 1).map(|same| same[0]).collect()
}

/// Some faces and all that they surround.
fn filled(map: &Map, mut faces: Vec<usize>) -> Vec<usize> {
    let inner = map.rings(&faces).into_iter().filter(|ring| map.measure(ring).area < 0.0);
    let mut waiting = Vec::from_iter(inner.map(|ring| map.graph.right(ring[0])));
    let mut known: HashSet<usize> = faces.iter().copied().collect();
    while let Some(face) = waiting.pop() {
        if face != 0 && known.insert(face) {
            faces.push(face);
            waiting.extend(map.rims.of(face).map(|dart| map.graph.right(dart)));
        }
    }
    faces.sort_unstable();
    faces
}

impl Material {
    pub(super) fn new(
        map: &Map,
        areas: &[Area],
        nest: &Nest,
        (settings, scales): (&Settings, &Scales),
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let (count, covers) = (map.graph.face_count, settings.rounding == Rounding::Outwards);
        let (owners, around) = (vec![SmallVec::new(); count], vec![None; count]);
        let mut material =
            Self { bodies: Vec::new(), owners, around, dividers: Vec::new(), boundaries: OnceCell::new() };
        let mut groups = Vec::from_iter(
            nest.groups
                .iter()
                .enumerate()
                .filter(|(_, group)| group.depth % 2 == 0 && !group.members.is_empty()),
        );
        groups.sort_by_key(|(_, group)| group.depth);
        for (number, group) in groups {
            let holes = group
                .children
                .iter()
                .flat_map(|&hole| faces_of(&nest.groups[hole], areas, !covers, settings.fill));
            let holes: HashSet<usize> = holes.collect();
            let whole = faces_of(group, areas, covers, settings.fill);
            for faces in map.components(&whole, |_| true) {
                budget.step(faces.iter().map(|&face| 4 * map.rims.of(face).len() as u64).sum())?;
                let faces = if settings.fills_holes { filled(map, faces) } else { faces };
                let (empty, faces): (Vec<usize>, Vec<usize>) =
                    faces.into_iter().partition(|face| holes.contains(face));
                // A shape in the filled hole of a painted one is already part of that.
                if faces.iter().any(|&face| !settings.fills_holes || material.owners[face].is_empty()) {
                    empty.into_iter().for_each(|face| material.around[face] = Some(material.bodies.len()));
                    faces.iter().for_each(|&face| material.owners[face].push(material.bodies.len()));
                    material.bodies.push(Body { faces, group: number });
                }
            }
        }
        material.settle_slivers(map, covers, scales);
        material.divide(map, areas, nest, (settings.splits, scales));
        Ok(material)
    }

    /// Gives the slivers between a boundary and its loose copies to the safe side.
    fn settle_slivers(&mut self, map: &Map, covers: bool, scales: &Scales) {
        let is_sliver = |face: usize| {
            let is_copy = |dart: usize| {
                let is_bridge = |segment: usize| map.sketch.line(segment).is_none();
                map.segments(dart).len() == 1
                    && (map.segments(dart).all(is_bridge)
                        || map.lines(dart).any(|line| line.is_repeat || line.runs_along))
            };
            let is_bounded_loosely =
                || map.rims.of(face).any(|dart| is_copy(dart) && map.lines(dart).next().is_some());
            let is_speck =
                || map.faces[face].perimeter < 8.0 * scales.repeat && map.rims.of(face).any(is_copy);
            face != 0
                && map.faces[face].width() <= scales.repeat
                && (is_bounded_loosely() || is_speck() && covers)
        };
        let mut is_open = Vec::from_iter(
            (0..map.graph.face_count).map(|face| self.owners[face].is_empty() == covers && is_sliver(face)),
        );
        if !is_open.contains(&true) {
            return;
        }
        let mut waiting =
            Vec::from_iter((0..is_open.len()).filter(|&face| self.owners[face].is_empty() != covers));
        while let Some(face) = waiting.pop() {
            for beyond in map.rims.of(face).map(|dart| map.graph.right(dart)) {
                if std::mem::take(&mut is_open[beyond]) {
                    self.owners[beyond] = self.owners[face].iter().copied().take(1).collect();
                    waiting.push(beyond);
                }
            }
        }
        self.gather();
    }

    /// Brings the bodies' faces in step with the faces' owners.
    fn gather(&mut self) {
        self.bodies.iter_mut().for_each(|body| body.faces.clear());
        for (face, owners) in self.owners.iter().enumerate() {
            owners.iter().for_each(|&body| self.bodies[body].faces.push(face));
        }
    }

    /// Finds the lines that run from a body's outline across it, and if asked makes a body of each side.
    fn divide(&mut self, map: &Map, areas: &[Area], nest: &Nest, (splits, scales): (bool, &Scales)) {
        let mut networks = DisjointSets::new(map.node_count());
        map.edges()
            .for_each(|dart| _ = networks.unite(map.graph.start(dart) as u32, map.graph.end(dart) as u32));
        let networks = Vec::from_iter((0..map.node_count() as u32).map(|node| networks.find(node)));
        // Hatches, painted shapes and outlines that cross do not divide.
        let mut divides = Vec::from_iter(
            map.sketch.outlines.iter().map(|outline| !outline.is_hatch && outline.rule.is_none()),
        );
        nest.crossings
            .as_flattened()
            .iter()
            .filter_map(|&area| areas[area].outline())
            .for_each(|outline| divides[outline] = false);
        for number in 0..self.bodies.len() {
            let Body { faces, group } = &self.bodies[number];
            if faces.len() < 2 {
                continue;
            }
            let is_outer = |&dart: &usize| self.around[map.graph.right(dart)] != Some(number);
            let outline: HashSet<u32> = map
                .boundary(faces)
                .into_iter()
                .filter(is_outer)
                .map(|dart| networks[map.graph.start(dart)])
                .collect();
            let is_divider = |dart: usize| {
                let is_cut = |segment: usize| {
                    map.sketch
                        .line(segment)
                        .and_then(|line| line.outline)
                        .is_none_or(|outline| divides[outline])
                };
                outline.contains(&networks[map.graph.start(dart)]) && map.segments(dart).any(is_cut)
            };
            let is_side = |faces: &Vec<usize>| {
                let measure = map.measure(&map.boundary(faces));
                measure.width() > scales.repeat && measure.area > scales.tiny * scales.tiny
            };
            let (sides, slivers): (Vec<_>, Vec<_>) =
                map.components(faces, |dart| !is_divider(dart)).into_iter().partition(is_side);
            if sides.len() < 2 {
                continue;
            } else if !splits {
                let is_inner = |&dart: &usize| self.owners[map.graph.right(dart)].contains(&number);
                let inner = sides.iter().flat_map(|side| map.boundary(side)).filter(is_inner);
                self.dividers.extend(inner.max_by(|&a, &b| map.length(a).total_cmp(&map.length(b))));
                continue;
            }
            let (group, first) = (*group, self.bodies.len());
            let mut unplaced: HashSet<usize> = slivers.into_iter().flatten().collect();
            let mut waiting = Vec::new();
            for (k, faces) in sides.into_iter().enumerate() {
                let body = if k == 0 { number } else { first + k - 1 };
                self.bodies.extend((k > 0).then(|| Body { faces: Vec::new(), group }));
                faces.iter().for_each(|&face| {
                    self.owners[face]
                        .iter_mut()
                        .filter(|owner| **owner == number)
                        .for_each(|owner| *owner = body)
                });
                waiting.extend(faces.into_iter().map(|face| (face, body, true)));
            }
            unplaced.iter().for_each(|&face| self.owners[face].retain(|owner| *owner != number));
            // A sliver goes to every side that it lies against, or else with a sliver beside it.
            let (slivers, mut next) = (unplaced.clone(), 0);
            while let Some(&(face, body, is_side)) = waiting.get(next) {
                next += 1;
                for beyond in
                    map.rims.of(face).map(|dart| map.graph.right(dart)).filter(|face| slivers.contains(face))
                {
                    if (unplaced.remove(&beyond) || is_side) && !self.owners[beyond].contains(&body) {
                        self.owners[beyond].push(body);
                        waiting.push((beyond, body, false));
                    }
                }
            }
            unplaced.into_iter().for_each(|face| self.owners[face].push(number));
        }
        self.gather();
    }

    /// The darts of all the bodies' boundaries, each with its body, and an index of them.
    pub(super) fn boundaries(&self, map: &Map) -> &(Vec<(usize, usize)>, Near) {
        self.boundaries.get_or_init(|| {
            let of_body = |(number, body): (usize, &Body)| {
                map.boundary(&body.faces).into_iter().map(move |dart| (dart, number))
            };
            let darts = Vec::from_iter(self.bodies.iter().enumerate().flat_map(of_body));
            let near = Near::new(darts.iter().map(|&(dart, _)| map.ends(dart)));
            (darts, near)
        })
    }

    /// The bodies whose boundary runs along a dart.
    pub(super) fn bounded_by(&self, map: &Map, dart: usize) -> impl Iterator<Item = usize> {
        let [left, right] = map.sides(dart).map(|face| &self.owners[face]);
        left.iter().chain(right).copied().filter(move |body| left.contains(body) != right.contains(body))
    }

    /// The bodies whose boundary runs along a dart, or else one whose boundary stays close beside it.
    pub(super) fn along(
        &self,
        map: &Map,
        dart: usize,
        scales: &Scales,
        budget: &mut Budget,
    ) -> Result<SmallVec<[usize; 2]>, TooMuchWork> {
        let mut bodies = SmallVec::from_iter(self.bounded_by(map, dart));
        if bodies.is_empty() {
            let (darts, near) = self.boundaries(map);
            let beside = near.beside(map.ends(dart), scales.alongside() + 2.0, budget)?;
            let stretches = merged(beside.iter().map(|&(_, stretch)| stretch).collect());
            bodies.extend(beside.first().filter(|_| stretches == [[0.0, 1.0]]).map(|&(k, _)| darts[k].1));
        }
        Ok(bodies)
    }
}
