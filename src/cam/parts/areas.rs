//! Everything that may be a part or a hole, as a set of faces.

use std::collections::{HashMap, HashSet};

use smallvec::SmallVec;

use super::Scales;
use super::floats::Measure;
use super::map::{Lists, Map};
use super::near::Near;
use crate::base::{Budget, TooMuchWork};
use crate::cam::vectors::extent;
use crate::plane::boolean::FillRule;
use crate::plane::geometry::Bounds;

/// Lines within lines are followed no deeper than this. Closed outlines nest without limit.
const MOST_LEVELS: usize = 32;

/// What encloses an area.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Source {
    /// The closed outline with this number.
    Outline(usize),
    /// Loose lines that cross, branch or overlap.
    Web,
    /// Loose lines together with the outside of the areas beside it.
    Pocket,
}

pub(super) struct Area {
    pub(super) source: Source,
    /// In order.
    pub(super) faces: Vec<usize>,
    pub(super) boundary: Vec<usize>,
    pub(super) measure: Measure,
    pub(super) bounds: Bounds,
}

impl Area {
    fn new(source: Source, mut faces: Vec<usize>, map: &Map) -> Self {
        faces.sort_unstable();
        let boundary = map.boundary(&faces);
        Self { source, measure: map.measure(&boundary), bounds: map.bounds(&boundary), faces, boundary }
    }

    pub(super) fn holds(&self, face: usize) -> bool {
        self.faces.binary_search(&face).is_ok()
    }

    pub(super) fn outline(&self) -> Option<usize> {
        if let Source::Outline(outline) = self.source { Some(outline) } else { None }
    }
}

/// A tiny loop or a hairline that is cut out of an outline where that crosses itself.
pub(super) struct Loop {
    pub(super) outline: usize,
    pub(super) darts: Vec<usize>,
    /// The outline's darts that arrive at the loop and leave it.
    pub(super) neighbours: [usize; 2],
}

#[derive(Default)]
pub(super) struct Areas {
    pub(super) all: Vec<Area>,
    pub(super) loops: Vec<Loop>,
    /// A dart that leaves the crossing, for each outline that is not painted and crosses itself on a larger scale.
    pub(super) crossings: Vec<(usize, usize)>,
    /// How many outlines enclose nothing.
    pub(super) empty: usize,
}

/// A closed walk in simple pieces, each in the order in which it closes.
fn simple_loops(map: &Map, walk: &[usize], depths: &mut [usize]) -> Vec<Vec<usize>> {
    let (mut loops, mut open) = (Vec::new(), Vec::new());
    for &dart in walk {
        depths[map.graph.start(dart)] = open.len();
        open.push(dart);
        if depths[map.graph.end(dart)] != usize::MAX {
            let closed = open.split_off(depths[map.graph.end(dart)]);
            closed.iter().for_each(|&dart| depths[map.graph.start(dart)] = usize::MAX);
            loops.push(closed);
        }
    }
    loops
}

/// The walks that wind round one face, and how often.
type Windings = SmallVec<[(usize, i32); 2]>;

/// For each closed walk, the faces that it winds round, and how often.
fn windings(
    map: &Map,
    walks: &[Vec<usize>],
    budget: &mut Budget,
) -> Result<Vec<Vec<(usize, i32)>>, TooMuchWork> {
    // For each edge: twice the number of each walk along it, plus one if that takes its odd dart.
    let passes = walks
        .iter()
        .enumerate()
        .flat_map(|(walk, darts)| darts.iter().map(move |&dart| (dart / 2, 2 * walk + dart % 2)));
    let along = Lists::new(map.graph.dart_count() / 2, passes);
    let mut counts: Vec<Option<Windings>> = vec![None; map.graph.face_count];
    let (mut wound, mut waiting) = (vec![Vec::new(); walks.len()], vec![0]);
    counts[0] = Some(SmallVec::new());
    while let Some(face) = waiting.pop() {
        for dart in map.rims.of(face) {
            let beyond = map.graph.right(dart);
            if counts[beyond].is_some() {
                continue;
            }
            let mut own = counts[face].clone().unwrap_or_default();
            for pass in along.of(dart / 2) {
                budget.step(own.len() as u64)?;
                let (walk, change) = (pass / 2, if pass % 2 == dart % 2 { -1 } else { 1 });
                match own.iter_mut().find(|(known, _)| *known == walk) {
                    Some((_, count)) => *count += change,
                    None => own.push((walk, change)),
                }
            }
            own.retain(|(_, count)| *count != 0);
            budget.store(own.len() as u64)?;
            own.iter().for_each(|&(walk, count)| wound[walk].push((beyond, count)));
            counts[beyond] = Some(own);
            waiting.push(beyond);
        }
    }
    Ok(wound)
}

impl Areas {
    pub(super) fn new(
        map: &mut Map,
        fill: Option<FillRule>,
        scales: &Scales,
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let mut areas = Self::default();
        areas.add_outlines(map, fill, scales, budget)?;
        if map.sketch.lines.iter().any(|line| line.outline.is_none()) {
            areas.add_webs(map, scales, budget)?;
            areas.find_repeats(map, scales, budget)?;
            areas.add_pockets(map, scales, budget)?;
        }
        Ok(areas)
    }

    fn add(
        &mut self,
        source: Source,
        faces: Vec<usize>,
        map: &Map,
        budget: &mut Budget,
    ) -> Result<(), TooMuchWork> {
        budget.step(faces.iter().map(|&face| 2 * map.rims.of(face).len() as u64).sum())?;
        self.all.push(Area::new(source, faces, map));
        Ok(())
    }

    /// The darts of a ring without its tiny loops and hairlines, which it notes.
    fn untangled(
        &mut self,
        map: &Map,
        outline: usize,
        walk: Vec<usize>,
        depths: &mut [usize],
        scales: &Scales,
    ) -> Vec<usize> {
        let loops = simple_loops(map, &walk, depths);
        if loops.len() < 2 {
            return walk;
        }
        let measures = Vec::from_iter(loops.iter().map(|darts| map.measure(darts)));
        let main = (0..loops.len())
            .max_by(|&a, &b| measures[a].area.abs().total_cmp(&measures[b].area.abs()))
            .unwrap_or(0);
        let (tiny, thin) = (
            scales.tiny.min(extent(map.bounds(&loops[main])) / 4.0),
            scales.repeat.min(measures[main].width() / 4.0),
        );
        let is_small =
            |k: usize| k != main && (extent(map.bounds(&loops[k])) <= tiny || measures[k].width() <= thin);
        let kept =
            Vec::from_iter((0..loops.len()).filter(|&k| !is_small(k)).flat_map(|k| loops[k].iter().copied()));
        let [arriving, leaving]: [HashMap<usize, usize>; 2] =
            [1, 0].map(|flip| kept.iter().map(|&dart| (map.graph.start(dart ^ flip), dart)).collect());
        for darts in (0..loops.len()).filter(|&k| is_small(k)).map(|k| &loops[k]) {
            let mut darts = darts.clone();
            // The walk may have started within the loop.
            let first =
                darts.iter().position(|&dart| leaving.contains_key(&map.graph.start(dart))).unwrap_or(0);
            darts.rotate_left(first);
            let neighbours = [&arriving, &leaving]
                .map(|at| at.get(&map.graph.start(darts[0])).copied().unwrap_or(kept[0]));
            self.loops.push(Loop { outline, darts, neighbours });
        }
        kept
    }

    fn add_outlines(
        &mut self,
        map: &mut Map,
        fill: Option<FillRule>,
        scales: &Scales,
        budget: &mut Budget,
    ) -> Result<(), TooMuchWork> {
        let (mut walks, mut depths) = (Vec::new(), vec![usize::MAX; map.node_count()]);
        for number in 0..map.sketch.outlines.len() {
            let mut walk = Vec::new();
            for ring in std::mem::take(&mut map.sketch.outlines[number].rings) {
                walk.extend(self.untangled(map, number, map.walk(&ring), &mut depths, scales));
            }
            walks.push(walk);
        }
        drop(depths);
        for (number, wound) in windings(map, &walks, budget)?.into_iter().enumerate() {
            let (outline, walk) = (&map.sketch.outlines[number], std::mem::take(&mut walks[number]));
            if outline.rule.is_none() && wound.iter().any(|&(_, count)| count != wound[0].1.signum()) {
                let mut passed = HashSet::new();
                let again = walk.iter().find(|&&dart| !passed.insert(map.graph.start(dart)));
                self.crossings.extend(again.map(|&dart| (number, dart)));
            }
            let is_even_odd = outline.rule.or(fill) == Some(FillRule::EvenOdd);
            match Vec::from_iter(
                wound.iter().filter(|(_, count)| !is_even_odd || count % 2 != 0).map(|&(face, _)| face),
            ) {
                faces if faces.is_empty() => self.empty += 1,
                faces => self.add(Source::Outline(number), faces, map, budget)?,
            }
        }
        Ok(())
    }

    /// A face's level is the least number of loose lines that are crossed on the way to it from outside. Each connected set
    /// of faces from one level up is an area.
    fn add_webs(&mut self, map: &Map, scales: &Scales, budget: &mut Budget) -> Result<(), TooMuchWork> {
        let free: HashSet<usize> = map
            .sketch
            .bridges
            .iter()
            .filter(|bridge| !bridge.is_in_ring)
            .map(|bridge| bridge.segment)
            .collect();
        let is_loose = |dart: usize| {
            map.segments(dart).any(|segment| {
                map.sketch
                    .line(segment)
                    .map_or_else(|| free.contains(&segment), |line| line.outline.is_none())
            })
        };
        let (mut levels, mut next) = (vec![usize::MAX; map.graph.face_count], vec![0]);
        for level in 0..MOST_LEVELS {
            let mut waiting = std::mem::take(&mut next);
            while let Some(face) = waiting.pop() {
                if levels[face] == usize::MAX {
                    levels[face] = level;
                    for dart in map.rims.of(face).filter(|&dart| levels[map.graph.right(dart)] == usize::MAX)
                    {
                        if is_loose(dart) { &mut next } else { &mut waiting }.push(map.graph.right(dart));
                    }
                }
            }
            let deeper = Vec::from_iter((0..levels.len()).filter(|&face| levels[face] == usize::MAX));
            if deeper.is_empty() {
                break;
            }
            for faces in map.components(&deeper, |_| true) {
                self.add(Source::Web, faces, map, budget)?;
                // Slivers between copies of a line, and what bridges alone enclose, are no areas.
                let Area { measure, boundary, .. } = &self.all[self.all.len() - 1];
                let drawn: f64 = boundary
                    .iter()
                    .filter(|&&dart| map.lines(dart).next().is_some())
                    .map(|&dart| map.length(dart))
                    .sum();
                if measure.width() <= scales.repeat || drawn < measure.perimeter / 2.0 {
                    self.all.pop();
                }
            }
        }
        Ok(())
    }

    /// Notes the loose lines that run along the boundary of an area all the way, and are not that boundary.
    fn find_repeats(&self, map: &mut Map, scales: &Scales, budget: &mut Budget) -> Result<(), TooMuchWork> {
        let near = Near::new(self.all.iter().flat_map(|area| &area.boundary).map(|&dart| map.ends(dart)));
        for line in map.sketch.lines.iter_mut().filter(|line| line.outline.is_none() && !line.is_repeat) {
            let mut is_repeat = true;
            for piece in &map.sketch.pieces[line.pieces.clone()] {
                is_repeat = is_repeat && near.share(piece.ends, scales.alongside(), budget)? > 0.999;
            }
            line.runs_along = is_repeat;
        }
        Ok(())
    }

    /// Finds what loose lines enclose against the outside of other areas, as where a part is drawn with the one side left
    /// out that it shares with its neighbour. A line that lies within an area for much of its length encloses nothing.
    fn add_pockets(&mut self, map: &Map, scales: &Scales, budget: &mut Budget) -> Result<(), TooMuchWork> {
        let (mut is_held, mut is_boundary) =
            (vec![false; map.graph.face_count], vec![false; map.graph.dart_count() / 2]);
        self.all.iter().flat_map(|area| &area.faces).for_each(|&face| is_held[face] = true);
        self.all.iter().flat_map(|area| &area.boundary).for_each(|&dart| is_boundary[dart / 2] = true);
        let encloses = Vec::from_iter(map.sketch.lines.iter().map(|line| {
            let is_within = |&dart: &usize| map.sides(dart).iter().all(|&face| is_held[face]);
            let length =
                |darts: &mut dyn Iterator<Item = usize>| darts.map(|dart| map.length(dart)).sum::<f64>();
            line.outline.is_none()
                && 4.0 * length(&mut map.path(line).filter(is_within)) <= length(&mut map.path(line))
        }));
        let is_wall = |dart: usize| {
            map.lines(dart).next().is_none() || map.line_numbers(dart).any(|line| encloses[line])
        };
        let without_walls = map.cells(|dart| !is_boundary[dart / 2]);
        let cells = map.cells(|dart| !is_boundary[dart / 2] && !is_wall(dart));
        let closed_off = Vec::from_iter(
            (0..cells.len()).filter(|&face| without_walls[face] == 0 && cells[face] != 0 && !is_held[face]),
        );
        let mut walks = Vec::new();
        for faces in map.components(&closed_off, |_| true) {
            let boundary = map.boundary(&faces);
            let is_new = |&&dart: &&usize| {
                !is_boundary[dart / 2] && map.lines(dart).any(|line| !line.is_repeat && !line.runs_along)
            };
            if map.measure(&boundary).width() > scales.repeat && boundary.iter().any(|dart| is_new(&dart)) {
                walks.push(
                    map.rings(&faces)
                        .into_iter()
                        .filter(|ring| map.measure(ring).area > 0.0)
                        .flatten()
                        .collect(),
                );
            }
        }
        if !walks.is_empty() {
            for wound in windings(map, &walks, budget)? {
                self.add(Source::Pocket, wound.into_iter().map(|(face, _)| face).collect(), map, budget)?;
            }
        }
        Ok(())
    }
}
