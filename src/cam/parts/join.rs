//! Joins loose lines end to end. No end is moved: a gap is closed by a bridge.
//!
//! Lines that close with no choice of way become outlines here, whatever crosses them. The others are left to the
//! arrangement, and get bridges to whatever their ends nearly touch.

use std::collections::HashMap;

use super::floats::{Grid, Measure};
use super::near::Near;
use super::sketch::{Bridge, Outline, Sketch, Step};
use super::{Scales, cycles};
use crate::base::{Budget, DisjointSets, TooMuchWork};
use crate::cam::vectors::{FloatPoint, bounds, direction, distance, extent, plus, times, turned_left};
use crate::number::Rational;
use crate::plane::geometry::{Bounds, Point};

/// The default joining distance is at least the outline's size over this.
pub(super) const SIZE_OVER_JOIN: f64 = 10_000.0;
/// An end gets bridges to at most this many lines.
const MOST_BRIDGES: usize = 4;

/// Loose lines in a row, or in a tree, with two or more free ends.
pub(super) struct Chain {
    pub(super) lines: Vec<usize>,
    /// Its free ends, each a line and one of its ends.
    pub(super) ends: Vec<(usize, usize)>,
    pub(super) bounds: Bounds,
}

/// A graph whose nodes are the distinct ends of the loose lines. Its links are those lines, and then the gaps.
struct Ends {
    /// For each node, a line that ends there, and which end that is.
    nodes: Vec<(usize, usize)>,
    places: Vec<FloatPoint>,
    degrees: Vec<usize>,
    lines: Vec<usize>,
    links: Vec<[usize; 2]>,
    chains: DisjointSets,
    /// The box of each chain, under the node that stands for it.
    boxes: Vec<Bounds>,
}

impl Ends {
    fn new(sketch: &Sketch, grid: &Grid) -> Self {
        let (nodes, places, degrees, lines, links, boxes) = Default::default();
        let mut ends = Self { nodes, places, degrees, lines, links, boxes, chains: DisjointSets::new(0) };
        let mut numbers = HashMap::<&Point, usize>::new();
        for (number, line) in
            sketch.lines.iter().enumerate().filter(|(_, line)| line.outline.is_none() && !line.is_repeat)
        {
            let link = [0, 1].map(|end| {
                *numbers.entry(line.end(end)).or_insert_with(|| {
                    ends.nodes.push((number, end));
                    ends.places.push(grid.floats(line.end(end)));
                    ends.nodes.len() - 1
                })
            });
            ends.degrees.resize(ends.nodes.len(), 0);
            ends.boxes.resize(ends.nodes.len(), Bounds::EMPTY);
            ends.chains.grow_to(ends.nodes.len());
            ends.lines.push(number);
            ends.link(link, bounds(sketch.pieces[line.pieces.clone()].iter().flat_map(|piece| piece.ends)));
        }
        ends
    }

    fn chain(&mut self, node: usize) -> usize {
        self.chains.find(node as u32) as usize
    }

    fn link(&mut self, link: [usize; 2], own: Bounds) {
        let [a, b] = link.map(|node| self.chain(node));
        self.boxes[a.min(b)] = own.joined(self.boxes[a]).joined(self.boxes[b]);
        self.chains.unite(a as u32, b as u32);
        link.iter().for_each(|&node| self.degrees[node] += 1);
        self.links.push(link);
    }

    /// The cycles that offer no choice of way. A tiny one at a node of other lines is a loop in their outline.
    fn cycles(&self, sketch: &Sketch, scales: &Scales) -> Vec<Vec<(usize, bool)>> {
        let start = |&(link, is_reversed): &(usize, bool)| self.links[link][usize::from(is_reversed)];
        let (mut loops, mut large) = (HashMap::<usize, Vec<(usize, bool)>>::new(), Vec::new());
        for mut cycle in cycles::lone_cycles(self.nodes.len(), &self.links) {
            let lines = cycle.iter().filter_map(|&(link, _)| self.lines.get(link));
            let pieces = lines.flat_map(|&line| &sketch.pieces[sketch.lines[line].pieces.clone()]);
            let is_tiny = extent(bounds(pieces.flat_map(|piece| piece.ends))) <= scales.tiny;
            match cycle.iter().position(|taken| is_tiny && self.degrees[start(taken)] > 3) {
                Some(first) => {
                    cycle.rotate_left(first);
                    loops.entry(start(&cycle[0])).or_default().extend(cycle);
                }
                None => large.push(cycle),
            }
        }
        let mut with_loop =
            |taken| loops.remove(&start(&taken)).unwrap_or_default().into_iter().chain([taken]);
        large.into_iter().map(|cycle| cycle.into_iter().flat_map(&mut with_loop).collect()).collect()
    }

    /// The widest gap that may be closed at a node.
    fn reach(&mut self, node: usize, scales: &Scales) -> f64 {
        let chain = self.chain(node);
        if scales.given_join.is_some() {
            scales.join
        } else {
            scales.join.max(extent(self.boxes[chain]) / SIZE_OVER_JOIN)
        }
    }

    /// Pairs the nodes with an odd number of links, the nearest first, and says whether it has paired any.
    fn close_gaps(
        &mut self,
        sketch: &Sketch,
        (scales, grid): (&Scales, &Grid),
        budget: &mut Budget,
    ) -> Result<bool, TooMuchWork> {
        let odd = Vec::from_iter((0..self.nodes.len()).filter(|&node| self.degrees[node] % 2 == 1));
        let (near, mut pairs) = (Near::new(odd.iter().map(|&node| [self.places[node]; 2])), Vec::new());
        let point = |(line, end): (usize, usize)| sketch.lines[line].end(end);
        for &node in &odd {
            let reach = self.reach(node, scales);
            let found = near.around(self.places[node], reach + 4.0 * grid.noise, budget)?;
            budget.store(found.len() as u64)?;
            for (gap, other) in
                found.into_iter().map(|(gap, k, _)| (gap, odd[k])).filter(|&(_, other)| other != node)
            {
                let [a, b] = [node, other].map(|node| self.nodes[node]);
                let is_within =
                    |join: &Rational| (point(a) - point(b)).dot(&(point(a) - point(b))) <= join * join;
                if gap < reach - 4.0 * grid.noise || scales.given_join.as_ref().is_none_or(is_within) {
                    // A short line's own ends are the last resort, or it would drop out of its outline.
                    pairs.push((a.0 == b.0, gap, [node.min(other), node.max(other)]));
                }
            }
        }
        pairs.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let count = self.links.len();
        for (_, gap, link) in pairs {
            let [a, b] = link.map(|node| self.chain(node));
            // By default a speck is not closed on itself.
            let is_speck = a == b && scales.given_join.is_none() && 3.0 * gap > extent(self.boxes[a]);
            if !is_speck && link.iter().all(|&node| self.degrees[node] % 2 == 1) {
                self.link(link, Bounds::EMPTY);
            }
        }
        Ok(self.links.len() > count)
    }
}

/// Joins the loose lines, and gives the chains that stay open.
pub(super) fn join(
    sketch: &mut Sketch,
    (scales, grid): (&Scales, &Grid),
    budget: &mut Budget,
) -> Result<Vec<Chain>, TooMuchWork> {
    let mut ends = Ends::new(sketch, grid);
    let free = Vec::from_iter((0..ends.nodes.len()).filter(|&node| ends.degrees[node] == 1));
    // A chain that has grown may reach further.
    for _ in 0..3 {
        if !ends.close_gaps(sketch, (scales, grid), budget)? {
            break;
        }
    }
    let (first_bridge, line_count) = (sketch.bridges.len(), ends.lines.len());
    ends.links[line_count..]
        .iter()
        .for_each(|link| _ = sketch.add_bridge(link.map(|node| ends.nodes[node]), false));
    for cycle in ends.cycles(sketch, scales) {
        let mut ring: Vec<Step> = Vec::new();
        for &(link, is_reversed) in &cycle {
            match ends.lines.get(link) {
                Some(&line) => ring.extend(sketch.steps(line, is_reversed)),
                None => ring.push((sketch.bridges[first_bridge + link - line_count].segment, is_reversed)),
            }
        }
        // There and back along a line that is drawn twice is no outline.
        let chords = ring
            .iter()
            .filter_map(|&(segment, is_reversed)| Some((sketch.pieces.get(segment)?.ends, is_reversed)));
        let corners = Vec::from_iter(
            chords.flat_map(|([from, to], is_reversed)| if is_reversed { [to, from] } else { [from, to] }),
        );
        let measure = Measure::of((0..corners.len()).map(|k| [corners[k], corners[(k + 1) % corners.len()]]));
        let figure = ring.iter().find_map(|&(segment, _)| Some(sketch.line(segment)?.figure));
        let Some(figure) = figure.filter(|_| measure.width() > scales.repeat.min(measure.perimeter / 40.0))
        else {
            continue;
        };
        for (link, _) in cycle {
            match ends.lines.get(link) {
                Some(&line) => sketch.lines[line].outline = Some(sketch.outlines.len()),
                None => sketch.bridges[first_bridge + link - line_count].is_in_ring = true,
            }
        }
        sketch.outlines.push(Outline { rings: vec![ring], rule: None, figure, is_hatch: false });
    }

    let mut touching = Vec::new();
    for node in free
        .into_iter()
        .filter(|&node| sketch.lines[ends.nodes[node].0].outline.is_none())
        .collect::<Vec<_>>()
    {
        let reach = if ends.degrees[node] == 1 { ends.reach(node, scales) } else { 0.0 };
        touching.push((ends.nodes[node], reach));
    }
    let repeats = sketch.lines.iter().enumerate().filter(|(_, line)| line.is_repeat);
    touching.extend(repeats.flat_map(|(line, _)| [((line, 0), 0.0), ((line, 1), 0.0)]));
    touch(sketch, &touching, (scales, grid), budget)?;

    let mut chains: Vec<Chain> = Vec::from_iter(ends.boxes.iter().map(|&bounds| Chain {
        lines: Vec::new(),
        ends: Vec::new(),
        bounds,
    }));
    for link in 0..line_count {
        chains[ends.chain(ends.links[link][0])].lines.push(ends.lines[link]);
    }
    for node in 0..ends.nodes.len() {
        let end = (ends.degrees[node] == 1).then_some(ends.nodes[node]);
        chains[ends.chain(node)].ends.extend(end);
    }
    chains.retain(|chain| !chain.ends.is_empty());
    Ok(chains)
}

/// Bridges each end to the nearest other line within its reach, and to those so near that it may repeat them.
fn touch(
    sketch: &mut Sketch,
    ends: &[((usize, usize), f64)],
    (scales, grid): (&Scales, &Grid),
    budget: &mut Budget,
) -> Result<(), TooMuchWork> {
    if ends.is_empty() {
        return Ok(());
    }
    let near = Near::new(sketch.pieces.iter().map(|piece| piece.ends));
    for &((line, end), reach) in ends {
        let (vertex, at) = (sketch.vertex((line, end)), grid.floats(sketch.lines[line].end(end)));
        // The pieces of its own stroke that lead up to the end are near it, and close nothing.
        let (tip, stroke) =
            (sketch.steps(line, end == 1).next().map_or(0, |step| step.0), sketch.lines[line].stroke);
        let widest = reach.max(scales.repeat) + scales.thickness;
        let leads_up = |piece: &usize| {
            sketch.line(*piece).is_some_and(|line| line.stroke == stroke)
                && distance(at, sketch.pieces[*piece].ends[end]) <= 2.0 * widest
        };
        let own = match end {
            0 => tip..tip + (tip..).take_while(leads_up).count(),
            _ => tip + 1 - (0..=tip).rev().take_while(leads_up).count()..tip + 1,
        };
        budget.step(own.len() as u64)?;
        let mut reached = Vec::new();
        for (apart, piece, nearest) in near.around(at, widest + 2.0, budget)? {
            let (other, widths) = (sketch.line_of[piece], sketch.pieces[piece].widths);
            let rounding =
                if sketch.lines[line].is_exact && sketch.lines[other].is_exact { grid.noise } else { 2.0 };
            let limit = if reached.is_empty() { reach.max(scales.repeat) } else { scales.repeat };
            if own.contains(&piece)
                || reached.contains(&other)
                || reached.len() == MOST_BRIDGES
                || apart > limit + widths[0].max(widths[1]) + rounding
            {
                continue;
            }
            reached.push(other);
            budget.rational_tests(2, Point::longest_number([sketch.vertices.point(vertex)]))?;
            let [from, to] = sketch.segments[piece].map(|vertex| sketch.vertices.point(vertex));
            let (start, [a, b]) = (sketch.vertices.point(vertex), near.segments[piece]);
            if start.lies_on(from, to) {
                continue;
            }
            // The nearest point of a slanted segment has long numbers, so the bridge goes on to the grid beyond it.
            let target = match start.side_of(from, to) {
                _ if distance(nearest, a) < 8.0 => from.clone(),
                _ if distance(nearest, b) < 8.0 => to.clone(),
                side if from.x() == to.x() || from.y() == to.y() || side.is_eq() => {
                    start.nearest_on(from, to)
                }
                side => grid.point(plus(
                    nearest,
                    times(turned_left(direction(a, b)), if side.is_gt() { -3.0 } else { 3.0 }),
                )),
            };
            let (ends, segment) = ([start.clone(), target.clone()], sketch.segments.len());
            sketch.bridges.push(Bridge { ends, lines: [line, other], segment, is_in_ring: false });
            sketch.segments.push([vertex, sketch.vertices.len()]);
            sketch.vertices.push(target);
        }
    }
    Ok(())
}
