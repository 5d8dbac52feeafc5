//! Chooses what a cutter follows round a body: its lines without their copies, and bridges where nothing was drawn.
//!
//! Of the outlines that make up one part or hole, the first *leads*, and all its lines stay. Any other line goes if lines
//! that stay in its layer and colour run beside it wherever it bounds the body.

use std::collections::{BTreeSet, HashSet};

use super::floats::Grid;
use super::leftovers::Belongings;
use super::near::{Near, merged};
use super::nest::Membership;
use super::sketch::Bridge;
use super::{Reading, Scales};
use crate::base::{Budget, TooMuchWork};
use crate::cam::drawn::{Curve, Figure};
use crate::plane::geometry::Point;

/// How many steps a bridge may end from the chord that it leads to.
const TOUCHING: f64 = 5.0;

#[derive(Default)]
pub(super) struct Contour {
    pub(super) lines: BTreeSet<usize>,
    /// Each with the figure of the line that it leaves.
    pub(super) bridges: Vec<(usize, Curve)>,
}

/// How sure it is that a stretch is needed, in the order in which they are chosen.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Rank {
    /// It is in a leading outline.
    Needed,
    Drawn,
    /// It closes a painted stroke.
    Implied,
    /// It is known to be drawn again.
    Copy,
}

/// What a line, or the segment that closes a painted stroke, draws along a body.
struct Stretch<'a> {
    /// That line, or the one that the segment leaves.
    line: usize,
    closing: Option<&'a Bridge>,
    darts: Vec<usize>,
    rank: Rank,
}

struct Chooser<'a> {
    reading: &'a Reading<'a>,
    figures: &'a [Figure],
    scales: &'a Scales,
    grid: &'a Grid,
    /// For each outline that leads, the group of its part.
    leads: Vec<Option<usize>>,
    /// For each outline, whether it is a hatch or another one drawn again.
    is_copy: Vec<bool>,
}

/// The contour of each body.
pub(super) fn choose(
    reading: &Reading,
    figures: &[Figure],
    belongings: &[Belongings],
    (scales, grid): (&Scales, &Grid),
    budget: &mut Budget,
) -> Result<Vec<Contour>, TooMuchWork> {
    let (chooser, map) = (Chooser::new(reading, figures, scales, grid), &reading.map);
    let mut closings = Vec::from_iter(belongings.iter().map(|_| Vec::new()));
    for closing in &map.sketch.closings {
        let line = closing.lines[0];
        let is_copy = map.sketch.lines[line].outline.is_some_and(|outline| chooser.is_copy[outline]);
        let rank = if is_copy { Rank::Copy } else { Rank::Implied };
        for dart in map.graph.path(closing.segment) {
            for body in reading.material.along(map, dart, scales, budget)? {
                let goes_on = |last: &&mut Stretch| {
                    last.line == line
                        && map.graph.end(last.darts[last.darts.len() - 1]) == map.graph.start(dart)
                };
                match closings[body].last_mut().filter(goes_on) {
                    Some(last) => last.darts.push(dart),
                    None => {
                        closings[body].push(Stretch { line, closing: Some(closing), darts: vec![dart], rank })
                    }
                }
            }
        }
    }
    let mut gaps = vec![Vec::new(); map.sketch.lines.len()];
    map.sketch.bridges.iter().for_each(|bridge| gaps[bridge.lines[0]].push(bridge));
    let contour = |(body, (own, closings)): (usize, (&Belongings, Vec<Stretch>))| {
        let mut contour = chooser.without_copies(body, own, closings, budget)?;
        let gaps = own.bounding.iter().flat_map(|&line| gaps[line].iter().copied());
        chooser.bridge(body, gaps, &mut contour, budget)?;
        Ok(contour)
    };
    belongings.iter().zip(closings).enumerate().map(contour).collect()
}

impl<'a> Chooser<'a> {
    fn new(reading: &'a Reading<'a>, figures: &'a [Figure], scales: &'a Scales, grid: &'a Grid) -> Self {
        let Reading { map, areas, nest, .. } = reading;
        let mut leads = vec![None; map.sketch.outlines.len()];
        let mut is_copy = Vec::from_iter(map.sketch.outlines.iter().map(|outline| outline.is_hatch));
        for (number, part) in nest.groups.iter().enumerate().filter(|(_, group)| group.depth % 2 == 0) {
            for group in part.children.iter().map(|&hole| &nest.groups[hole]).chain([part]) {
                let outlines =
                    group.members.iter().filter_map(|&(area, how)| Some((areas.all[area].outline()?, how)));
                for (k, (outline, how)) in outlines.enumerate() {
                    leads[outline] = (k == 0).then_some(number);
                    is_copy[outline] = k > 0 && matches!(how, Membership::TwinOf(_));
                }
            }
        }
        Self { reading, figures, scales, grid, leads, is_copy }
    }

    fn rank(&self, body: usize, number: usize) -> Rank {
        let (line, group) =
            (&self.reading.map.sketch.lines[number], self.reading.material.bodies[body].group);
        if line.outline.is_some_and(|k| self.leads[k] == Some(group)) {
            Rank::Needed
        } else if line.outline.map_or(line.is_repeat, |outline| self.is_copy[outline]) {
            Rank::Copy
        } else {
            Rank::Drawn
        }
    }

    /// The stretches of a body's lines.
    fn stretches(
        &self,
        body: usize,
        own: &Belongings,
        budget: &mut Budget,
    ) -> Result<Vec<Stretch<'a>>, TooMuchWork> {
        let (Reading { map, material, .. }, mut stretches) = (self.reading, Vec::new());
        for &line in &own.bounding {
            let (rank, all) = (self.rank(body, line), map.path(&map.sketch.lines[line]));
            let mut darts = Vec::new();
            for dart in all.clone() {
                let counts =
                    rank == Rank::Needed || material.along(map, dart, self.scales, budget)?.contains(&body);
                darts.extend(counts.then_some(dart));
            }
            // A line of a tiny loop may be beside no boundary.
            if darts.is_empty() {
                darts.extend(all);
            }
            stretches.push(Stretch { line, closing: None, darts, rank });
        }
        Ok(stretches)
    }

    fn without_copies(
        &self,
        body: usize,
        own: &Belongings,
        mut stretches: Vec<Stretch<'a>>,
        budget: &mut Budget,
    ) -> Result<Contour, TooMuchWork> {
        let map = &self.reading.map;
        if stretches.is_empty() && own.bounding.iter().all(|&line| self.rank(body, line) == Rank::Needed) {
            return Ok(Contour { lines: own.bounding.clone(), bridges: Vec::new() });
        }
        stretches.extend(self.stretches(body, own, budget)?);
        let length = |stretch: &Stretch| stretch.darts.iter().map(|&dart| map.length(dart)).sum::<f64>();
        stretches.sort_by_cached_key(|stretch| (stretch.rank, -length(stretch) as i64));
        let owners =
            Vec::from_iter(stretches.iter().enumerate().flat_map(|(k, it)| it.darts.iter().map(move |_| k)));
        let near = Near::new(stretches.iter().flat_map(|stretch| &stretch.darts).map(|&dart| map.ends(dart)));
        let outline = |stretch: &Stretch| map.sketch.lines[stretch.line].outline;
        let origin = |stretch: &Stretch| &self.figures[map.sketch.lines[stretch.line].figure].origin;
        let (mut contour, mut stays) = (Contour::default(), vec![false; stretches.len()]);
        for (k, stretch) in stretches.iter().enumerate() {
            // A short line is near the one that it continues, so it must be copied more closely, unless it is known
            // to be a copy or stays as a mark. The two sides of a slit are near each other too.
            let is_known = stretch.rank == Rank::Copy
                || stretch.closing.is_none() && own.marking.contains(&stretch.line);
            let most = if is_known { f64::MAX } else { length(stretch) / 4.0 };
            let is_other =
                |other: usize| outline(stretch).is_none_or(|k| outline(&stretches[other]) != Some(k));
            // A hatch and the side of a painted stroke are not drawn as lines, so any line will do for them.
            let has_no_pen = stretch.closing.is_some()
                || outline(stretch).is_some_and(|k| map.sketch.outlines[k].is_hatch);
            let stands_in = |other: usize| {
                stays[other]
                    && is_other(other)
                    && (has_no_pen || origin(stretch).has_pen_of(origin(&stretches[other])))
            };
            let mut is_needed =
                stretch.rank == Rank::Needed || stretch.darts.is_empty() && stretch.rank != Rank::Copy;
            for &dart in &stretch.darts {
                is_needed = is_needed || {
                    let mut found =
                        near.beside(map.ends(dart), (self.scales.alongside() + 2.0).min(most), budget)?;
                    found.retain(|&(chord, _)| stands_in(owners[chord]));
                    merged(found.into_iter().map(|(_, shares)| shares).collect()) != [[0.0, 1.0]]
                };
            }
            stays[k] = is_needed;
            match stretch.closing {
                _ if !is_needed => {}
                None => _ = contour.lines.insert(stretch.line),
                Some(closing) => {
                    let ends = [stretch.darts[0], stretch.darts[stretch.darts.len() - 1] ^ 1];
                    contour.bridges.push(self.straight(closing, ends.map(|dart| map.point(dart))));
                }
            }
        }
        Ok(contour)
    }

    /// Adds the bridges that lead from one line of a contour to another.
    fn bridge(
        &self,
        body: usize,
        gaps: impl Iterator<Item = &'a Bridge>,
        contour: &mut Contour,
        budget: &mut Budget,
    ) -> Result<(), TooMuchWork> {
        let (Reading { map, material, .. }, Contour { lines, bridges }) = (self.reading, contour);
        let chords = || {
            let pieces =
                lines.iter().flat_map(|&line| &map.sketch.pieces[map.sketch.lines[line].pieces.clone()]);
            Near::new(pieces.map(|piece| piece.ends))
        };
        let (mut near, mut bridged) = (None, HashSet::new());
        for gap in gaps {
            let (mut path, both_stay) =
                (map.graph.path(gap.segment), gap.lines.iter().all(|line| lines.contains(line)));
            let is_missing = |dart: usize| {
                (gap.is_in_ring || material.bounded_by(map, dart).any(|other| other == body))
                    && !map.line_numbers(dart).any(|line| lines.contains(&line))
            };
            // A gap under a step wide may have no dart. In a ring, a bridge may run back along a line that overshoots.
            let mut is_needed = match path.len() {
                0 => both_stay,
                _ => path.any(|dart| {
                    !bridged.contains(&(dart / 2)) && (gap.is_in_ring && both_stay || is_missing(dart))
                }),
            };
            // Where a line has gone, the one that it copies may end at the same place.
            for (_, end) in gap.lines.iter().zip(&gap.ends).filter(|(line, _)| !lines.contains(line)) {
                is_needed = is_needed
                    && !near
                        .get_or_insert_with(chords)
                        .around(self.grid.floats(end), TOUCHING, budget)?
                        .is_empty();
            }
            if is_needed {
                bridged.extend(map.graph.path(gap.segment).map(|dart| dart / 2));
                bridges.push(self.straight(gap, gap.ends.each_ref()));
            }
        }
        Ok(())
    }

    /// The piece of a bridge between two points. A vertex that stands for the end of a line gives way to that end.
    fn straight(&self, bridge: &Bridge, ends: [&Point; 2]) -> (usize, Curve) {
        let lines = bridge.lines.map(|line| &self.reading.map.sketch.lines[line]);
        let [from, to] = [0, 1].map(|k| {
            let drawn = [0, 1].map(|end| lines[k].end(end));
            let is_rounded = |end: &&Point| {
                !drawn.contains(&ends[k]) && self.grid.point(self.grid.floats(end)) == *ends[k]
            };
            drawn.into_iter().find(is_rounded).unwrap_or(ends[k]).clone()
        });
        (lines[0].figure, Curve::line(from, to))
    }
}
