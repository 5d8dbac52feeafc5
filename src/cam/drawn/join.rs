//! Joins loose curves into closed outlines. No end is moved: a gap is closed by a straight line.

use std::collections::HashMap;

use super::{Account, Curve, Figure, Open, Outline, Place, Settings};
use crate::base::{Budget, DisjointSets, TooMuchWork};
use crate::cam::box_index::{BoxIndex, around};
use crate::number::Rational;
use crate::plane::boolean::FillRule;
use crate::plane::geometry::Point;

/// What comparing two curves or ends is charged, in units of work.
const PAIR: u64 = 4;

fn squared_distance(a: &Point, b: &Point) -> Rational {
    (a - b).dot(&(a - b))
}

impl Account {
    fn close_gap(&mut self, from: &Point, to: &Point) {
        if from != to {
            self.gaps += 1;
            self.largest_gap = self.largest_gap.take().max(Some((squared_distance(from, to), from.clone())));
        }
    }
}

pub(super) fn join(
    figures: &[Figure],
    &Settings { join: reach, repeat, .. }: &Settings,
    account: &mut Account,
    budget: &mut Budget,
) -> Result<Vec<Outline>, TooMuchWork> {
    let (mut outlines, mut loose) = (Vec::new(), Vec::new());
    for figure in figures.iter().filter(|figure| figure.duty == super::Duty::Cut) {
        let fill = match figure.paint {
            super::Paint::Fill(rule) | super::Paint::DefaultFill(rule) => Some(rule),
            _ => None,
        };
        let (mut painted, offset) = (Vec::new(), figure.origin.offset);
        for stroke in &figure.strokes {
            let Some([start, end]) = stroke.ends() else { continue };
            if fill.is_some() && !stroke.is_straight() {
                let mut ring = stroke.clone();
                if squared_distance(start, end) <= reach * reach {
                    account.close_gap(end, start);
                } else {
                    account.closed_by_paint += 1;
                    ring.close();
                }
                painted.push(ring.curves);
            } else if start == end {
                outlines.push(Outline {
                    rings: vec![stroke.curves.clone()],
                    rule: None,
                    is_painted: false,
                    offset,
                });
            } else {
                loose.extend(stroke.curves.iter().map(|curve| (curve, offset)));
            }
        }
        if !painted.is_empty() {
            outlines.push(Outline { rings: painted, rule: fill, is_painted: true, offset });
        }
    }
    let mut graph = EndGraph::new(without_repeats(loose, repeat, account, budget)?);
    graph.bridge(reach, budget)?;
    outlines.extend(graph.outlines(account));
    Ok(outlines)
}

/// A curve, and its offset in the file.
type Loose<'a> = (&'a Curve, usize);

/// Whether two curves with the same control points are the same, to nine digits.
fn weigh_alike(a: &[Rational], b: &[Rational]) -> bool {
    match (a, b) {
        ([a0, a1, a2], [b0, b1, b2]) => {
            (a1 * a1 * b0 * b2 / (b1 * b1 * a0 * a2) - Rational::ONE).abs() < Rational::power_of_ten(-9)
        }
        _ => a == b,
    }
}

/// Drops each curve whose control points are within reach of an earlier one's. A curve too short to be told from
/// its neighbours must be repeated exactly.
fn without_repeats<'a>(
    loose: Vec<Loose<'a>>,
    reach: &Rational,
    account: &mut Account,
    budget: &mut Budget,
) -> Result<Vec<Loose<'a>>, TooMuchWork> {
    let (mut index, mut kept) = (BoxIndex::default(), Vec::<Loose>::new());
    for (curve, offset) in loose {
        let middle = curve.start().halfway_to(curve.end());
        let is_short = (curve.start() - curve.end()).largest_coordinate() <= reach * Rational::from(4);
        let reach = if is_short { &Rational::ZERO } else { reach };
        let apart = |a: &Curve, b: &Curve| {
            let square = a.points.iter().zip(&b.points).map(|(p, q)| squared_distance(p, q)).max();
            square.filter(|square| {
                a.points.len() == b.points.len()
                    && *square <= reach * reach
                    && weigh_alike(&a.weights, &b.weights)
            })
        };
        let near = index.meeting(around([&middle], reach));
        budget.store(PAIR * (1 + near.len() as u64))?;
        for &k in &near {
            let longest = kept[k].0.longest_number().max(curve.longest_number()).max(reach.length());
            budget.long_numbers(curve.points.len(), longest)?;
        }
        match near
            .into_iter()
            .find_map(|k| apart(kept[k].0, curve).or_else(|| apart(kept[k].0, &curve.clone().reversed())))
        {
            Some(square) => {
                account.repeated += 1;
                account.furthest_repeat = square.max(account.furthest_repeat.clone());
            }
            None => {
                index.insert(kept.len(), around([&middle], &Rational::ZERO));
                kept.push((curve, offset));
            }
        }
    }
    Ok(kept)
}

/// A graph whose nodes are the distinct ends. Its links are the curves, and then the bridges.
struct EndGraph<'a> {
    curves: Vec<Loose<'a>>,
    points: Vec<&'a Point>,
    links: Vec<[usize; 2]>,
    /// The links at each node.
    at: Vec<Vec<usize>>,
    is_used: Vec<bool>,
    /// For each node, how many of its first links are known to be used.
    skipped: Vec<usize>,
}

impl<'a> EndGraph<'a> {
    fn new(curves: Vec<Loose<'a>>) -> Self {
        let mut graph = Self {
            curves,
            points: Vec::new(),
            links: Vec::new(),
            at: Vec::new(),
            is_used: Vec::new(),
            skipped: Vec::new(),
        };
        let mut nodes = HashMap::new();
        for k in 0..graph.curves.len() {
            let curve = graph.curves[k].0;
            let ends = [curve.start(), curve.end()].map(|end| {
                *nodes.entry(end).or_insert_with(|| {
                    graph.points.push(end);
                    graph.at.push(Vec::new());
                    graph.skipped.push(0);
                    graph.points.len() - 1
                })
            });
            graph.link(ends);
        }
        graph
    }

    fn link(&mut self, ends: [usize; 2]) {
        ends.iter().for_each(|&node| self.at[node].push(self.links.len()));
        self.links.push(ends);
        self.is_used.push(false);
    }

    /// The other end of a link.
    fn beyond(&self, link: usize, node: usize) -> usize {
        self.links[link][usize::from(self.links[link][0] == node)]
    }

    /// Pairs the nodes with an odd number of links, the nearest first.
    fn bridge(&mut self, reach: &Rational, budget: &mut Budget) -> Result<(), TooMuchWork> {
        let odd: Vec<usize> = (0..self.at.len()).filter(|&node| self.at[node].len() % 2 == 1).collect();
        let index = BoxIndex::new(odd.iter().map(|&node| around([self.points[node]], &Rational::ZERO)));
        let mut pairs = Vec::new();
        for &node in &odd {
            let near = index.meeting(around([self.points[node]], reach));
            budget.store(PAIR * near.len() as u64)?;
            for other in near.into_iter().map(|k| odd[k]).filter(|&other| other > node) {
                let longest = Point::longest_number([self.points[node], self.points[other]]);
                budget.long_numbers(1, longest.max(reach.length()))?;
                let gap = squared_distance(self.points[node], self.points[other]);
                // A short line's own ends are the last resort, or it would drop out of its outline.
                let is_own = self.at[node].first().is_some_and(|&link| self.beyond(link, node) == other);
                pairs.extend((gap <= reach * reach).then_some((is_own, gap, [node, other])));
            }
        }
        pairs.sort_unstable();
        for (_, _, ends) in pairs {
            if ends.iter().all(|&node| self.at[node].len() % 2 == 1) {
                self.link(ends);
            }
        }
        Ok(())
    }

    fn place(&self, node: usize) -> Place {
        Place { at: self.points[node].clone(), offset: self.curves[self.at[node][0]].1 }
    }

    fn unused_link(&mut self, node: usize) -> Option<usize> {
        let (links, skipped) = (&self.at[node], &mut self.skipped[node]);
        *skipped += links[*skipped..].iter().take_while(|&&link| self.is_used[link]).count();
        links.get(*skipped).copied()
    }

    /// Each node's component among the links that are used, or among those that are not.
    fn components(&self, is_used: bool) -> Vec<usize> {
        let mut sets = DisjointSets::new(self.at.len());
        for ([a, b], _) in self.links.iter().zip(&self.is_used).filter(|(_, used)| **used == is_used) {
            sets.unite(*a as u32, *b as u32);
        }
        (0..self.at.len()).map(|node| sets.find(node as u32) as usize).collect()
    }

    /// Uses up the chains that end loose, and gives the number of links left at each node.
    fn prune(&mut self, account: &mut Account) -> Vec<usize> {
        let mut degrees: Vec<usize> = self.at.iter().map(Vec::len).collect();
        let ends: Vec<usize> = (0..degrees.len()).filter(|&node| degrees[node] == 1).collect();
        for mut node in ends.iter().copied() {
            while let Some(link) = (degrees[node] == 1).then(|| self.unused_link(node)).flatten() {
                (self.is_used[link], degrees[node]) = (true, 0);
                node = self.beyond(link, node);
                degrees[node] -= 1;
            }
        }
        let (chains, mut is_told) = (self.components(true), vec![false; degrees.len()]);
        for &end in ends.iter().filter(|&&end| !std::mem::replace(&mut is_told[chains[end]], true)) {
            // Only the first is shown in full.
            let others = ends.iter().take(if account.open.is_empty() { ends.len() } else { 0 });
            let gaps = others
                .filter(|&&other| other != end)
                .map(|&other| squared_distance(self.points[end], self.points[other]));
            account.open.push(Open::End(self.place(end), gaps.min()));
        }
        degrees
    }

    fn outlines(mut self, account: &mut Account) -> Vec<Outline> {
        let degrees = self.prune(account);
        let components = self.components(false);
        let mut is_branched = vec![false; degrees.len()];
        for node in (0..degrees.len()).filter(|&node| degrees[node] % 2 == 1) {
            if !std::mem::replace(&mut is_branched[components[node]], true) {
                account.open.push(Open::Branch(self.place(node), degrees[node]));
            }
        }
        let mut outlines: Vec<Option<Outline>> = degrees.iter().map(|_| None).collect();
        for start in (0..degrees.len()).filter(|&node| degrees[node] > 0 && !is_branched[components[node]]) {
            let offset = self.place(start).offset;
            let outline = outlines[components[start]].get_or_insert(Outline {
                rings: Vec::new(),
                rule: None,
                is_painted: false,
                offset,
            });
            // Where four lines meet, every way of pairing them gives the same area by this rule.
            outline.rule = outline.rule.or((degrees[start] > 2).then_some(FillRule::EvenOdd));
            outline.rings.extend(Some(self.walk(start, account)).filter(|ring| !ring.is_empty()));
        }
        outlines.into_iter().flatten().collect()
    }

    /// Follows unused links from a node. Every node has an even number of them, so the walk ends where it starts.
    fn walk(&mut self, mut node: usize, account: &mut Account) -> Vec<Curve> {
        let mut ring = Vec::new();
        while let Some(link) = self.unused_link(node) {
            let next = self.beyond(link, node);
            match self.curves.get(link) {
                Some(&(curve, _)) if self.links[link][0] == node => ring.push(curve.clone()),
                Some(&(curve, _)) => ring.push(curve.clone().reversed()),
                None => account.close_gap(self.points[node], self.points[next]),
            }
            (self.is_used[link], node) = (true, next);
        }
        ring
    }
}
