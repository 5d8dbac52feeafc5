//! The contact segments: each edge of `A` moved by each strictly convex vertex of `-B` whose two
//! edge directions bracket it, ties included, and the same with the roles swapped.
//!
//! `A` is the fixed part and `-B` the moving part after a half turn. A vertex *brackets* the directions from that of
//! the edge into it, counter-clockwise, to that of the edge out of it.
//!
//! The directions of both parts are ranked in one merge, so a vertex brackets a range of ranks and
//! no edge is tested against a vertex.

use std::cmp::Ordering;
use std::ops::Range;

use crate::base::{Budget, TooMuchWork};
use crate::number::Vector;
use crate::plane::geometry::{DirectedSegment, Lowered, Side};
use crate::plane::graph::Segment;

/// The edges of one part by the rank of their direction.
struct RankedEdges {
    edges: Vec<u32>,
    /// Where each rank starts in `edges`, and where the last ends.
    starts: Vec<usize>,
    rank_of: Vec<u32>,
}

impl RankedEdges {
    fn new(edges: usize, ranks: usize) -> Self {
        let mut starts = Vec::with_capacity(ranks + 1);
        starts.push(0);
        Self { edges: Vec::with_capacity(edges), starts, rank_of: vec![0; edges] }
    }

    /// Adds the next rank, with this part's edges of that direction. There may be none.
    fn push_rank(&mut self, edges: &[u32]) {
        edges.iter().for_each(|&edge| self.rank_of[edge as usize] = self.starts.len() as u32 - 1);
        self.edges.extend_from_slice(edges);
        self.starts.push(self.edges.len());
    }

    /// The edges from one rank counter-clockwise to another, both included.
    fn between(&self, first: u32, last: u32) -> [Range<usize>; 2] {
        let (start, end) = (self.starts[first as usize], self.starts[last as usize + 1]);
        if first <= last { [start..end, 0..0] } else { [start..self.edges.len(), 0..end] }
    }

    fn count_at(&self, rank: u32) -> usize {
        self.starts[rank as usize + 1] - self.starts[rank as usize]
    }
}

/// Ranks the edges of `fixed` and of the half-turned `moving` on one scale.
fn rank<V: Vector>(fixed: &Lowered<V>, moving: &Lowered<V>) -> [RankedEdges; 2] {
    let (ours, theirs) = (fixed.directions(), moving.directions());
    let mut ranked =
        [fixed, moving].map(|part| RankedEdges::new(part.sites.len(), ours.groups() + theirs.groups()));
    // A half turn swaps the directions that ascend with those that descend.
    let halves = [
        (0..ours.ascending_groups, theirs.ascending_groups..theirs.groups()),
        (ours.ascending_groups..ours.groups(), 0..theirs.ascending_groups),
    ];
    for (mut a, mut b) in halves {
        while !a.is_empty() || !b.is_empty() {
            let first = match (a.is_empty(), b.is_empty()) {
                (false, false) => fixed
                    .edge(ours.group(a.start)[0])
                    .turn(moving.edge(theirs.group(b.start)[0]).reversed())
                    .order(),
                (false, true) => Ordering::Less,
                (true, _) => Ordering::Greater,
            };
            ranked[0]
                .push_rank(first.is_le().then(|| a.next()).flatten().map_or(&[], |group| ours.group(group)));
            ranked[1].push_rank(
                first.is_ge().then(|| b.next()).flatten().map_or(&[], |group| theirs.group(group)),
            );
        }
    }
    ranked
}

/// As [`rank`], but the fixed part's edges are only looked up among the directions of the moving part, and those between two
/// share a rank. That spares sorting a long outline, in which many edges may be all but parallel.
fn rank_among_moving<V: Vector>(fixed: &Lowered<V>, moving: &Lowered<V>) -> [RankedEdges; 2] {
    let theirs = moving.directions();
    let groups = Vec::from_iter((theirs.ascending_groups..theirs.groups()).chain(0..theirs.ascending_groups));
    let (ascending, descending) = groups.split_at(theirs.groups() - theirs.ascending_groups);
    let rank = |edge: u32| {
        let own = fixed.edge(edge);
        let (first, half) = if own.ascends() { (0, ascending) } else { (ascending.len(), descending) };
        let found =
            half.binary_search_by(|&group| moving.edge(theirs.group(group)[0]).reversed().turn(own).order());
        2 * first + found.map_or_else(|gap| 2 * gap, |group| 2 * group + 1)
    };
    let mut by_rank =
        Vec::from_iter(fixed.vertices().map(|edge| (rank(edge) as u64) << 32 | u64::from(edge)));
    by_rank.sort_unstable();
    let (edges, mut start) = (Vec::from_iter(by_rank.iter().map(|&key| key as u32)), 0);
    let mut ranked = [fixed, moving].map(|part| RankedEdges::new(part.sites.len(), 2 * groups.len() + 1));
    for rank in 0..=2 * groups.len() {
        let count = by_rank[start..].iter().take_while(|&&key| key >> 32 == rank as u64).count();
        ranked[0].push_rank(&edges[start..][..count]);
        ranked[1].push_rank(if rank % 2 == 1 { theirs.group(groups[rank / 2]) } else { &[] });
        start += count;
    }
    ranked
}

/// A convex vertex of one part, and a range of the other's ranked edges that it slides along.
struct VertexContacts {
    part: usize,
    vertex: u32,
    edges: Range<usize>,
}

/// The contacts of two parts as ranges of edges, so that they can be counted before any is made.
pub(super) struct Contacts<'a, V> {
    parts: [&'a Lowered<'a, V>; 2],
    ranked: [RankedEdges; 2],
    runs: Vec<VertexContacts>,
    count: usize,
}

/// Contacts as segments.
pub(super) struct ContactList<V> {
    segments: Vec<Segment<V>>,
    /// The contacts in a direction that both parts have, each with a number for that direction. Only these are
    /// joined where they overlap.
    parallel: Vec<(u32, Segment<V>)>,
}

impl<V: Vector> ContactList<V> {
    pub(super) fn with_capacity(count: usize) -> Self {
        Self { segments: Vec::with_capacity(count), parallel: Vec::new() }
    }

    pub(super) fn count(&self) -> u64 {
        (self.segments.len() + self.parallel.len()) as u64
    }

    /// Adds a contact. `shared_rank` numbers its direction if both parts have edges of that direction.
    #[inline]
    pub(super) fn push(&mut self, segment: Segment<V>, shared_rank: Option<u32>) {
        match shared_rank {
            Some(rank) => {
                if self.parallel.is_empty() {
                    self.parallel.reserve(self.segments.capacity().min(256));
                }
                self.parallel.push((rank, segment));
            }
            None => self.segments.push(segment),
        }
    }

    /// All the contacts, with parallel ones that overlap joined into one.
    pub(super) fn joined(mut self) -> Vec<Segment<V>> {
        join_overlapping(self.parallel, &mut self.segments);
        self.segments
    }
}

impl<'a, V: Vector> Contacts<'a, V> {
    pub(super) fn new(fixed: &'a Lowered<V>, moving: &'a Lowered<V>) -> Self {
        // An offset's disc is the usual convex part, and serves many shapes once each.
        let is_looked_up = moving.directions().convex.len() == moving.sites.len() && !fixed.has_directions();
        let ranked = if is_looked_up { rank_among_moving(fixed, moving) } else { rank(fixed, moving) };
        let (parts, own) = ([fixed, moving], is_looked_up.then(|| fixed.convex_vertices()));
        let convex =
            [own.as_ref().unwrap_or_else(|| &fixed.directions().convex), &moving.directions().convex];
        let mut runs = Vec::with_capacity(fixed.sites.len() + moving.sites.len() + 2);
        for (part, shape) in parts.into_iter().enumerate() {
            let rank_of = |edge: u32| ranked[part].rank_of[edge as usize];
            for &vertex in convex[part] {
                let ranges =
                    ranked[1 - part].between(rank_of(shape.outline.previous(vertex)), rank_of(vertex));
                runs.extend(
                    ranges.into_iter().filter(|edges| !edges.is_empty()).map(|edges| VertexContacts {
                        part,
                        vertex,
                        edges,
                    }),
                );
            }
        }
        Self { count: runs.iter().map(|run| run.edges.len()).sum(), parts, ranked, runs }
    }

    pub(super) fn count(&self) -> u64 {
        self.count as u64
    }

    /// One contact of a run, and the rank of its direction if both parts have edges of that rank.
    #[inline]
    fn contact(&self, run: &VertexContacts, index: usize) -> (Segment<V>, Option<u32>) {
        let (own, other) = (run.part, 1 - run.part);
        let edge = self.ranked[other].edges[index];
        let (corner, DirectedSegment { from, to }) =
            (self.parts[own].site(run.vertex), self.parts[other].edge(edge));
        let segment = if own == 0 {
            [corner.minus(from), corner.minus(to)]
        } else {
            [from.minus(corner), to.minus(corner)]
        };
        (
            segment,
            Some(self.ranked[other].rank_of[edge as usize])
                .filter(|&rank| self.ranked[own].count_at(rank) > 0),
        )
    }

    pub(super) fn all_but(&self, is_hidden: impl Fn(&Segment<V>) -> bool) -> ContactList<V> {
        let mut list = ContactList::with_capacity(self.count);
        for run in &self.runs {
            for (segment, rank) in run.edges.clone().map(|index| self.contact(run, index)) {
                if !is_hidden(&segment) {
                    list.push(segment, rank);
                }
            }
        }
        list
    }

    /// The contacts that are not buried, that is, surely blocked from end to end. They are made in passes that each
    /// take an even sample, so that the first passes show whether the budget can last.
    pub(super) fn without(
        &self,
        mut is_buried: impl FnMut(&Segment<V>, &mut Budget) -> Result<bool, TooMuchWork>,
        budget: &mut Budget,
    ) -> Result<Vec<Segment<V>>, TooMuchWork> {
        /// Odd, so that the sample keeps no step with the teeth of a comb.
        const PASSES: usize = 61;
        let mut list = ContactList::with_capacity(0);
        for pass in 0..PASSES {
            let before = budget.clone();
            for run in self.runs.iter().skip(pass).step_by(PASSES) {
                for (segment, rank) in run.edges.clone().map(|index| self.contact(run, index)) {
                    if !is_buried(&segment, budget)? {
                        list.push(segment, rank);
                    }
                }
            }
            // The first passes are the dearest, since nothing is remembered yet.
            if pass >= 3 && self.runs.len() >= 8 * PASSES {
                budget.foresee(budget.spent_since(&before) * ((PASSES - pass) as u64 / 4))?;
            }
        }
        Ok(list.joined())
    }
}

/// A direction that both parts have gives many contacts on one line, which would cut each other
/// into a quadratic number of pieces. Those that overlap become one. Those that only abut stay two,
/// because a slide may lead left from the point between them.
fn join_overlapping<V: Vector>(mut contacts: Vec<(u32, Segment<V>)>, joined: &mut Vec<Segment<V>>) {
    fn line<V: Vector>([from, to]: &Segment<V>) -> DirectedSegment<'_, V> {
        DirectedSegment::new(from, to)
    }
    let forwards = |a: &Segment<V>, order: Ordering| if line(a).ascends() { order } else { order.reverse() };
    contacts.sort_unstable_by(|(rank, a), (other_rank, b)| {
        rank.cmp(other_rank)
            .then_with(|| line(a).side(&b[0]).order().then_with(|| forwards(a, a[0].compare(&b[0]))))
    });
    let mut last_rank = None;
    for (rank, [from, to]) in contacts {
        match joined.last_mut().filter(|_| last_rank == Some(rank)) {
            Some(open)
                if forwards(open, from.compare(&open[1])).is_lt() && line(open).side(&from) == Side::On =>
            {
                if forwards(open, to.compare(&open[1])).is_gt() {
                    open[1] = to;
                }
            }
            _ => joined.push([from, to]),
        }
        last_rank = Some(rank);
    }
}
