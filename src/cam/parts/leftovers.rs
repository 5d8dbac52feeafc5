//! Accounts for every line that bounds no part: it is a copy, an overshoot, a mark, a frame or an open outline.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use super::floats::{Grid, winding};
use super::join::Chain;
use super::map::Map;
use super::{Account, Mark, Open, Place, Reading, Scales};
use crate::base::{Budget, DisjointSets, TooMuchWork};
use crate::cam::box_index::BoxIndex;
use crate::cam::vectors::{FloatPoint, distance, extent};
use crate::plane::geometry::{Bounds, Point};

/// Darts in a row along one stroke, of which none is on or beside a boundary.
struct Stray {
    lines: Vec<usize>,
    darts: Vec<usize>,
    /// The body that it lies on, or in a hole of.
    body: Option<usize>,
    is_on_material: bool,
}

/// What each body gets.
#[derive(Default)]
pub(super) struct Belongings {
    pub(super) marks: Vec<Mark>,
    /// The lines that bound it, or copy those.
    pub(super) bounding: BTreeSet<usize>,
    /// The lines of its marks.
    pub(super) marking: BTreeSet<usize>,
}

pub(super) struct Leftovers {
    pub(super) belongings: Vec<Belongings>,
    /// For each line, whether it is in an open outline.
    pub(super) is_open: Vec<bool>,
}

fn path(map: &Map, darts: &[usize]) -> Vec<Point> {
    // Where a straight line only crosses another, the mark needs no vertex.
    let turns = |k: &usize| *k == 0 || map.segments(darts[k - 1]).ne(map.segments(darts[*k]));
    let corners = (0..darts.len()).filter(turns).map(|k| darts[k]);
    corners.chain(darts.last().map(|last| last ^ 1)).map(|dart| map.point(dart).clone()).collect()
}

impl Leftovers {
    pub(super) fn new(
        reading: &Reading,
        (scales, grid): (&Scales, &Grid),
        account: &mut Account,
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let map = &reading.map;
        let belongings = reading.material.bodies.iter().map(|_| Belongings::default()).collect();
        let mut leftovers = Self { belongings, is_open: vec![false; map.sketch.lines.len()] };
        let (strays, homes) = leftovers.strays(reading, scales, account, budget)?;
        leftovers.find_open_chains(reading, &homes, grid, account, budget)?;

        // Strays off the material are judged together with all that they meet.
        let mut sets = DisjointSets::new(map.node_count());
        let off =
            strays.iter().filter(|stray| !stray.is_on_material).flat_map(|stray| stray.darts.iter().copied());
        let bridges = map.sketch.bridges.iter().flat_map(|bridge| map.graph.path(bridge.segment));
        off.chain(bridges)
            .for_each(|dart| _ = sets.unite(map.graph.start(dart) as u32, map.graph.end(dart) as u32));
        let mut clusters = BTreeMap::<u32, Vec<&Stray>>::new();
        for stray in &strays {
            match stray.body.filter(|_| stray.is_on_material) {
                Some(body) => leftovers.add_mark(map, body, stray, scales, account),
                None => {
                    clusters.entry(sets.find(map.graph.start(stray.darts[0]) as u32)).or_default().push(stray)
                }
            }
        }
        // What each cluster touches: a body, or with `None` a frame.
        let mut touched = BTreeMap::<u32, Option<usize>>::new();
        if !clusters.is_empty() {
            let frames = reading
                .nest
                .frames
                .iter()
                .flat_map(|&frame| &reading.areas.all[frame].boundary)
                .map(|&dart| (dart, None));
            let bodies = reading.material.boundaries(map).0.iter().map(|&(dart, body)| (dart, Some(body)));
            touched.extend(
                bodies.chain(frames).map(|(dart, what)| (sets.find(map.graph.start(dart) as u32), what)),
            );
        }
        let sizes =
            Vec::from_iter(
                reading.material.bodies.iter().map(|body| {
                    extent(reading.areas.all[reading.nest.groups[body.group].members[0].0].bounds)
                }),
            );
        for (key, cluster) in clusters {
            let lines = || cluster.iter().flat_map(|stray| stray.lines.iter().copied());
            let size = extent(
                cluster.iter().fold(Bounds::EMPTY, |bounds, stray| bounds.joined(map.bounds(&stray.darts))),
            );
            let sticks_out =
                |body: &usize| size <= sizes[*body] / 10.0 || lines().all(|line| homes[line].is_some());
            let is_closed = lines().all(|line| map.sketch.lines[line].outline.is_some());
            let touches = touched.get(&key);
            if let Some(body) =
                cluster[0].body.or(touches.copied().flatten().filter(|body| is_closed || sticks_out(body)))
            {
                cluster.iter().for_each(|stray| leftovers.add_mark(map, body, stray, scales, account));
                continue;
            }
            account.left_out.extend(cluster.iter().map(|stray| path(map, &stray.darts)));
            if is_closed || touches == Some(&None) {
                account.stray_outlines += usize::from(touches != Some(&None));
            } else if size <= scales.repeat {
                account.specks += 1;
            } else {
                lines().for_each(|line| leftovers.is_open[line] = true);
                let line = &map.sketch.lines[cluster[0].lines[0]];
                let place = Place { at: map.point(cluster[0].darts[0]).clone(), figure: line.figure };
                account.open.push(Open { place, nearest: None });
            }
        }
        Ok(leftovers)
    }

    /// The strays, and for each line a body that it bounds or lies on.
    fn strays(
        &mut self,
        reading: &Reading,
        scales: &Scales,
        account: &mut Account,
        budget: &mut Budget,
    ) -> Result<(Vec<Stray>, Vec<Option<usize>>), TooMuchWork> {
        let Reading { map, areas, material, .. } = reading;
        // For each edge of a tiny loop, the darts of its outline beside that.
        let tiny = areas.loops.iter().filter(|tiny| extent(map.bounds(&tiny.darts)) <= scales.tiny);
        let loops: HashMap<usize, [usize; 2]> =
            tiny.flat_map(|tiny| tiny.darts.iter().map(|dart| (dart / 2, tiny.neighbours))).collect();
        let (mut strays, mut homes) = (Vec::<Stray>::new(), Vec::new());
        for (number, line) in map.sketch.lines.iter().enumerate() {
            let (mut home, mut is_copy, first) = (None, true, strays.len());
            for dart in map.path(line) {
                let mut bodies = smallvec::SmallVec::<[usize; 2]>::from_iter(material.bounded_by(map, dart));
                is_copy &=
                    bodies.is_empty() || map.lines(dart).any(|other| other.pieces.start < line.pieces.start);
                let neighbours = line.outline.and_then(|_| loops.get(&(dart / 2))).into_iter().flatten();
                for &near in neighbours.chain([&dart]) {
                    if bodies.is_empty() {
                        bodies = material.along(map, near, scales, budget)?;
                    }
                }
                for &body in &bodies {
                    // The lines come in order, so one that is known is the last.
                    let bounding = &mut self.belongings[body].bounding;
                    bounding.extend((bounding.last() != Some(&number)).then_some(number));
                    home = Some(body);
                }
                if !bodies.is_empty() {
                    continue;
                }
                let face = map.graph.left(dart);
                let owner = material.owners[face].first().copied();
                let (body, is_on_material) = (owner.or(material.around[face]), owner.is_some());
                home = home.or(owner);
                let goes_on = |last: &&mut Stray| {
                    (last.body, last.is_on_material) == (body, is_on_material)
                        && map.sketch.lines[last.lines[0]].stroke == line.stroke
                        && last
                            .darts
                            .last()
                            .is_some_and(|&before| map.graph.end(before) == map.graph.start(dart))
                };
                match strays.last_mut().filter(goes_on) {
                    Some(last) => {
                        last.darts.push(dart);
                        last.lines.extend((last.lines.last() != Some(&number)).then_some(number));
                    }
                    None => {
                        strays.push(Stray { lines: vec![number], darts: vec![dart], body, is_on_material })
                    }
                }
            }
            // A line under a step long may have no dart, and still be a link in its outline.
            if line.outline.is_some() && map.path(line).next().is_none() {
                let (darts, near) = material.boundaries(map);
                for (_, k, _) in near.around(map.sketch.pieces[line.pieces.start].ends[0], 2.0, budget)? {
                    self.belongings[darts[k].1].bounding.insert(number);
                }
            }
            let has_strayed =
                strays.len() > first || strays.last().is_some_and(|last| last.lines.last() == Some(&number));
            account.repeated += usize::from(
                is_copy && !has_strayed && home.is_some() && line.outline.is_none() && !line.is_repeat,
            );
            homes.push(home);
        }
        Ok((strays, homes))
    }

    fn add_mark(&mut self, map: &Map, body: usize, stray: &Stray, scales: &Scales, account: &mut Account) {
        let (own, line) = (&mut self.belongings[body], &map.sketch.lines[stray.lines[0]]);
        let length: f64 = stray.darts.iter().map(|&dart| map.length(dart)).sum();
        if stray.lines.iter().any(|&line| self.is_open[line]) {
            account.left_out.push(path(map, &stray.darts));
        } else if line.outline.is_none()
            && length <= scales.tiny
            && stray.lines.iter().all(|line| own.bounding.contains(line))
        {
            account.overshoots.push(map.point(stray.darts[0]).clone());
        } else {
            own.marking.extend(&stray.lines);
            own.marks.push(Mark { path: path(map, &stray.darts), figure: line.figure });
        }
    }

    /// A chain that nearly closes is an open outline if it lies in a hole, or round another outline. Otherwise it is a mark
    /// that may have been meant as a hole.
    fn find_open_chains(
        &mut self,
        reading: &Reading,
        homes: &[Option<usize>],
        grid: &Grid,
        account: &mut Account,
        budget: &mut Budget,
    ) -> Result<(), TooMuchWork> {
        let Reading { map, areas, nest, material, chains } = reading;
        let bounding: HashSet<usize> =
            self.belongings.iter().flat_map(|own| own.bounding.iter().copied()).collect();
        let counted = Vec::from_iter((0..areas.all.len()).filter(|&area| nest.group_of[area].is_some()));
        let index =
            BoxIndex::new(counted.iter().map(|&area| areas.all[area].bounds).filter(|_| !chains.is_empty()));
        for Chain { lines, ends, bounds } in chains {
            let [start, end] = ends[..] else { continue };
            let points = [start, end].map(|(line, end)| map.sketch.lines[line].end(end));
            let [from, to] = points.map(|point| grid.floats(point));
            if distance(from, to) > extent(*bounds) / 10.0 || lines.iter().any(|line| bounding.contains(line))
            {
                continue;
            }
            let chords = || {
                lines
                    .iter()
                    .flat_map(|&line| &map.sketch.pieces[map.sketch.lines[line].pieces.clone()])
                    .map(|piece| piece.ends)
            };
            // The lines run either way, so only the parity of a winding means anything.
            let is_inside = |point: FloatPoint| winding(point, chords().chain([[to, from]])) % 2 != 0;
            let mut surrounds = false;
            for area in index.meeting(*bounds).into_iter().map(|k| &areas.all[counted[k]]) {
                budget.step(chords().count() as u64)?;
                surrounds = surrounds
                    || extent(area.bounds) < extent(*bounds) && is_inside(map.ends(area.boundary[0])[0]);
            }
            let face = map.path(&map.sketch.lines[lines[0]]).next().map_or(0, |dart| map.graph.left(dart));
            let is_in_hole =
                material.around[face].is_some() && lines.iter().all(|&line| homes[line].is_none());
            let open = Open {
                place: Place { at: points[0].clone(), figure: map.sketch.lines[start.0].figure },
                nearest: Some(points[1].clone()),
            };
            if is_in_hole || surrounds && homes[lines[0]].is_some() {
                lines.iter().for_each(|&line| self.is_open[line] = true);
                account.open.push(open);
            } else if lines.iter().all(|&line| homes[line].is_some()) {
                account.nearly_closed.push(open);
            }
        }
        Ok(())
    }
}
