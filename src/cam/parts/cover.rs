//! The polygon of each part, which covers the true part or lies within it.
//!
//! Along a boundary, each whole piece of a curve gives way to the lines through its apex on the safe side, and the result is
//! moved onto the grid by a [`fence`]. Any other stretch of a curve that matters gets a *patch*: a thin rectangle that holds
//! it, which is added to the part or taken from it.

use std::collections::{HashMap, HashSet};

use super::areas::Loop;
use super::fence::{Corner, fence};
use super::fenced::Fenced;
use super::floats::Grid;
use super::near::merged;
use super::sketch::Line;
use super::vertices::Vertices;
use super::{Reading, Scales};
use crate::base::{Budget, Options, TooMuchWork};
use crate::cam::Rounding;
use crate::cam::vectors::{between, cross, direction, dot};
use crate::plane::geometry::Point;

/// How many pieces are patched on each side of a cusp.
const WEDGE_PIECES: usize = 3;

/// Darts in a row along one segment.
struct Run {
    segment: usize,
    darts: [usize; 2],
    count: usize,
}

struct Cover<'a, 'g> {
    reading: &'a Reading<'a>,
    grid: &'g Grid,
    scales: &'a Scales,
    covers: bool,
    /// The group of the part that each outline bounds.
    part_groups: Vec<Option<usize>>,
    /// For each piece, a body whose fence has taken it in whole.
    fenced: Vec<Option<u32>>,
    /// The pieces that a body's boundary runs along for a stretch, with that body.
    partial: HashSet<(usize, usize)>,
    patches: Vec<Vec<Vec<Point>>>,
}

pub(super) fn fence_all<'g>(
    reading: &Reading,
    rounding: Rounding,
    (scales, grid): (&Scales, &'g Grid),
    options: &Options,
) -> Result<Vec<Fenced<'g>>, TooMuchWork> {
    let Reading { map, areas, nest, material, .. } = reading;
    let mut part_groups = vec![None; map.sketch.outlines.len()];
    for (number, group) in nest.groups.iter().enumerate().filter(|(_, group)| group.depth % 2 == 0) {
        let members =
            group.children.iter().flat_map(|&child| &nest.groups[child].members).chain(&group.members);
        members
            .filter_map(|&(area, _)| areas.all[area].outline())
            .for_each(|outline| part_groups[outline] = Some(number));
    }
    let (covers, patches) = (rounding == Rounding::Outwards, vec![Vec::new(); material.bodies.len()]);
    let (fenced, partial) = (vec![None; map.sketch.pieces.len()], HashSet::new());
    let mut cover = Cover { reading, grid, scales, covers, part_groups, fenced, partial, patches };
    let fences = Vec::from_iter((0..material.bodies.len()).map(|body| {
        Vec::from_iter(
            map.rings(&material.bodies[body].faces).into_iter().map(|ring| cover.fence(body, ring)),
        )
    }));
    cover.patch(&mut options.budget())?;
    Ok(fences.into_iter().zip(cover.patches).map(|(rings, patches)| Fenced { rings, patches }).collect())
}

impl<'a, 'g> Cover<'a, 'g> {
    /// Whether a line may bound a body.
    fn is_own(&self, line: &Line, body: usize) -> bool {
        line.outline
            .is_none_or(|outline| self.part_groups[outline] == Some(self.reading.material.bodies[body].group))
    }

    fn runs(&self, body: usize, ring: &[usize]) -> Vec<Run> {
        let (map, mut runs) = (&self.reading.map, Vec::<Run>::new());
        for &dart in ring {
            // An exact line is the best account of an edge, and a bridge the worst.
            let rank = |&segment: &usize| {
                map.sketch
                    .line(segment)
                    .map(|line| (self.is_own(line, body), line.is_exact, std::cmp::Reverse(segment)))
            };
            let segment = map.segments(dart).max_by_key(rank).expect("every edge is on a segment");
            match runs.last_mut().filter(|run| run.segment == segment && run.darts[1] != dart ^ 1) {
                Some(run) => (run.darts[1], run.count) = (dart, run.count + 1),
                None => runs.push(Run { segment, darts: [dart; 2], count: 1 }),
            }
        }
        if let [first, .., last] = &mut runs[..]
            && first.segment == last.segment
            && last.darts[1] != first.darts[0] ^ 1
        {
            (first.darts[0], first.count) = (last.darts[0], first.count + last.count);
            runs.pop();
        }
        runs
    }

    /// The corner at one end of a piece, and the true point there if that is known.
    fn end_of(&self, piece: usize, end: usize) -> (Corner<'a>, Option<&'a Point>) {
        let sketch = &self.reading.map.sketch;
        let line = &sketch.lines[sketch.line_of[piece]];
        let is_last = piece == [line.pieces.start, line.pieces.end - 1][end];
        let point = (is_last && line.exact_ends[end]).then(|| line.end(end));
        let rough =
            Corner { at: sketch.pieces[piece].ends[end], slack: line.slack, pins: [None; 2], is_apex: false };
        // Any other end may have long numbers, and is better moved.
        let is_short = |point: &Point| {
            point.coordinates().iter().all(|value| value.words().is_some() && value.has_decimal())
        };
        let kept = point.filter(|point| line.tangent_axes[end].is_some() || is_short(point));
        (kept.map_or(rough, |point| Corner::exact(point, self.grid)), point)
    }

    fn fence(&mut self, body: usize, mut ring: Vec<usize>) -> Vertices<'g> {
        let (map, grid) = (&self.reading.map, self.grid);
        // For a shape within, the waste is what must be covered.
        if !self.covers {
            ring = ring.into_iter().rev().map(|dart| dart ^ 1).collect();
        }
        let (runs, mut corners) = (self.runs(body, &ring), Vec::new());
        let node = |dart: usize| (Corner::exact(map.point(dart), grid), Some(map.point(dart)));
        for (k, &Run { segment, darts, count }) in runs.iter().enumerate() {
            let Some(line) = map.sketch.line(segment) else {
                // A bridge runs between the true ends of the lines beside it.
                let follows_bridge =
                    map.sketch.line(runs[(k + runs.len() - 1) % runs.len()].segment).is_none();
                corners.extend(follows_bridge.then(|| node(darts[0])));
                continue;
            };
            let (piece, mut path) = (&map.sketch.pieces[segment], map.graph.path(segment));
            if line.is_exact || !piece.is_regular || count < path.len() {
                corners.extend([node(darts[0]), node(darts[1] ^ 1)]);
                self.partial.extend((!line.is_exact).then_some((segment, body)));
                continue;
            }
            self.fenced[segment] = Some(body as u32);
            let start = usize::from(path.next() != Some(darts[0]));
            corners.push(self.end_of(segment, start));
            corners.extend(piece.apexes[1 - start].map(|apex| {
                let pins =
                    [0, 1].map(|axis| apex.pins[axis].map(|end| line.end(end.into()).coordinates()[axis]));
                (Corner { at: apex.at, slack: grid.noise, pins, is_apex: true }, None)
            }));
            corners.push(self.end_of(segment, 1 - start));
        }
        self.patch_cusps(body, &runs);
        // Where two lines are known to meet at one point, that is exact if either has it so.
        for k in 0..corners.len() {
            let next = (k + 1) % corners.len();
            if corners[k].1.is_some() && corners[k].1 == corners[next].1 {
                let best = if corners[k].0.pins[0].is_some() { corners[k].0 } else { corners[next].0 };
                (corners[k].0, corners[next].0) = (best, best);
            }
        }
        let corners = Vec::from_iter(corners.into_iter().map(|(corner, _)| corner));
        let mut points = fence(&corners, self.scales.tolerance, grid, &mut self.patches[body]);
        if !self.covers {
            points.reverse();
        }
        points
    }

    /// In a narrow wedge the true curves may cross though their chords do not, and leave a hairline beyond the fence.
    fn patch_cusps(&mut self, body: usize, runs: &[Run]) {
        let (map, count) = (&self.reading.map, runs.len());
        for k in 0..count {
            let [[from, tip], [_, to]] =
                [runs[k].darts[1], runs[(k + 1) % count].darts[0]].map(|dart| map.ends(dart));
            let [arriving, leaving] = [direction(from, tip), direction(tip, to)];
            if dot(arriving, leaving) > -0.9 || cross(arriving, leaving) < 0.0 {
                continue;
            }
            for offset in 0..count.min(WEDGE_PIECES) {
                for run in [k + count - offset, k + 1 + offset].map(|run| &runs[run % count]) {
                    if self.fenced.get(run.segment).is_some_and(Option::is_some) {
                        self.patch_whole(body, run.segment);
                    }
                }
            }
        }
    }

    /// Whether a dart has the side that is to be covered all round it.
    fn is_covered(&self, dart: usize) -> bool {
        self.reading
            .map
            .sides(dart)
            .iter()
            .all(|&face| self.reading.material.owners[face].is_empty() != self.covers)
    }

    /// Whether a loop is of whole exact curves that lie on the covered side of a straight edge beside it. It then needs no
    /// patch, which would blunt the corner.
    fn is_tucked_in(&self, Loop { darts, neighbours, .. }: &Loop) -> bool {
        let (map, material) = (&self.reading.map, &self.reading.material);
        let is_known = |line: &Line| line.is_exact || line.curve.most_slack().is_zero();
        let curved = || darts.iter().flat_map(|&dart| map.lines(dart)).filter(|line| !line.is_exact);
        let is_behind = |&edge: &usize| {
            let edge =
                if material.owners[map.graph.left(edge)].is_empty() == self.covers { edge ^ 1 } else { edge };
            let mut lines = Vec::from_iter(curved());
            lines.dedup_by_key(|line| line.pieces.start);
            map.lines(edge).any(|line| line.is_exact)
                && lines.iter().all(|line| {
                    is_known(line)
                        && line
                            .curve
                            .points()
                            .iter()
                            .all(|point| point.side_of(map.point(edge), map.point(edge ^ 1)).is_ge())
                })
        };
        darts.iter().all(|&dart| self.is_covered(dart)) && neighbours.iter().any(is_behind)
    }

    /// Patches a piece, its chord on the grid included.
    fn patch_whole(&mut self, body: usize, number: usize) {
        let sketch = &self.reading.map.sketch;
        let (piece, slack) = (&sketch.pieces[number], sketch.lines[sketch.line_of[number]].slack);
        self.patches[body].push(match piece.is_regular {
            true => self
                .grid
                .hull(piece.apexes.iter().flatten().map(|apex| apex.at).chain(piece.ends), slack + 0.5),
            false => self.grid.rectangle(piece.ends, piece.widths.map(|width| width + 1.0)),
        });
    }

    /// Patches the tiny loops, and gives the pieces that need nothing more.
    fn patch_loops(&mut self) -> HashSet<usize> {
        let (Reading { map, areas, material, .. }, mut done) = (self.reading, HashSet::new());
        for tiny in
            areas.loops.iter().filter(|tiny| self.part_groups[tiny.outline].is_some()).collect::<Vec<_>>()
        {
            let whole = tiny
                .darts
                .iter()
                .flat_map(|&dart| map.segments(dart))
                .filter(|&piece| map.graph.path(piece).len() == 1);
            let curved = Vec::from_iter(
                whole.filter(|&piece| map.sketch.line(piece).is_some_and(|line| !line.is_exact)),
            );
            if self.is_tucked_in(tiny) {
                done.extend(curved);
                continue;
            }
            let body = material.bounded_by(map, tiny.neighbours[0]).next();
            let Some(body) = body.filter(|_| !tiny.darts.iter().all(|&dart| self.is_covered(dart))) else {
                continue;
            };
            let mut ring = Vec::from_iter(tiny.darts.iter().map(|&dart| map.point(dart).clone()));
            let turn = Point::twice_area(&ring).sign();
            if turn.is_lt() {
                ring.reverse();
            }
            if turn.is_ne() {
                // The square joins the loop to the part by more than a point.
                self.patches[body]
                    .extend([ring, self.grid.rectangle([map.ends(tiny.darts[0])[0]; 2], [1.0; 2])]);
            }
            for &dart in tiny.darts.iter().filter(|&&dart| map.lines(dart).any(|line| !line.is_exact)) {
                let widths = map
                    .segments(dart)
                    .filter_map(|piece| map.sketch.pieces.get(piece))
                    .flat_map(|piece| piece.widths);
                if map.segments(dart).any(|piece| map.graph.path(piece).len() > 1) {
                    self.patches[body]
                        .push(self.grid.rectangle(map.ends(dart), [widths.fold(0.0, f64::max) + 1.0; 2]));
                }
            }
            curved.iter().for_each(|&piece| self.patch_whole(body, piece));
            done.extend(curved);
        }
        done
    }

    /// Patches the pieces of outlines that no fence has taken in, where they come near a boundary.
    fn patch(&mut self, budget: &mut Budget) -> Result<(), TooMuchWork> {
        let (done, Reading { map, material, .. }) = (self.patch_loops(), self.reading);
        let mut sharing = HashMap::<usize, Vec<usize>>::new();
        self.partial.iter().for_each(|&(piece, body)| sharing.entry(piece).or_default().push(body));
        for line in map.sketch.lines.iter().filter(|line| !line.is_exact) {
            let bounds_a_part = match line.outline {
                Some(outline) => self.part_groups[outline].is_some(),
                None => {
                    line.is_repeat
                        || line.runs_along
                        || line.pieces.clone().any(|piece| self.fenced[piece].is_some())
                }
            };
            for number in line.pieces.clone() {
                let (piece, along) =
                    (&map.sketch.pieces[number], sharing.get(&number).map_or(&[][..], Vec::as_slice));
                if along.is_empty()
                    && (!bounds_a_part || self.fenced[number].is_some() || done.contains(&number))
                {
                    continue;
                }
                let (darts, near) = material.boundaries(map);
                let mut found = near.beside(piece.ends, 2.0 * self.scales.thickness, budget)?;
                found.sort_by_key(|&(k, _)| darts[k].1);
                for same in found.chunk_by(|a, b| darts[a.0].1 == darts[b.0].1) {
                    let body = darts[same[0].0].1;
                    if along.contains(&body)
                        || bounds_a_part
                            && self.is_own(line, body)
                            && self.fenced[number] != Some(body as u32)
                    {
                        for stretch in merged(same.iter().map(|&(_, stretch)| stretch).collect()) {
                            if stretch == [0.0, 1.0] {
                                self.patch_whole(body, number);
                                continue;
                            }
                            let ends = stretch.map(|share| between(piece.ends, share));
                            self.patches[body]
                                .push(self.grid.rectangle(ends, piece.widths.map(|width| width + 1.0)));
                        }
                    }
                }
            }
        }
        Ok(())
    }
}
