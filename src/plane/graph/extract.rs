//! Reads canonical polygons and slides off the edges that survive an operation. An edge that
//! survives one way bounds the polygons, which lie on its left; one that survives both ways is a slide.

use std::collections::HashMap;
use std::ops::Range;

use super::planar::PerNode;
use super::stack::stack;
use super::{Edge, Graph};
use crate::number::Vector;
use crate::plane::geometry::{Point, Polygon, Scaling, Shape, Side, Slide};

const NONE: u32 = u32::MAX;

/// Gives a node's coordinates.
type PointOfNode<'a> = dyn Fn(u32) -> Point + 'a;

/// The polygons and slides that `edges` form. At each node as many of them must arrive as leave. Duplicates count
/// once.
pub(crate) fn extract<V: Vector>(
    graph: &Graph<V>,
    mut edges: Vec<Edge>,
    point: &PointOfNode,
) -> (Shape, Vec<Slide>) {
    if order_as_cycle(&mut edges, graph.node_count()) {
        let shell = ring(graph, edges.iter(), point).points;
        return (Polygon::from_started(vec![shell]).into(), Vec::new());
    }
    edges.sort_unstable_by_key(Edge::key);
    edges.dedup_by_key(|edge| edge.key());
    let all = Fans::new(graph, edges);
    let has_twin = |edge: &Edge| {
        all.edges[all.leaving(edge.to)].binary_search_by_key(&edge.from, |back| back.to).is_ok()
    };
    if !all.edges.iter().any(has_twin) {
        return (polygons(all, point), Vec::new());
    }
    let (mut channel, boundary): (Vec<Edge>, Vec<Edge>) = all.edges.iter().partition(|edge| has_twin(edge));
    channel.retain(|edge| graph.line(edge).ascends());
    (polygons(Fans::new(graph, boundary), point), slides(Fans::new(graph, channel), point))
}

/// Puts the edges in order if they are one simple cycle with area, as they mostly are.
fn order_as_cycle(edges: &mut [Edge], nodes: usize) -> bool {
    let leaving = &mut PerNode::from_elem(NONE, nodes)[..];
    for (index, edge) in (0..).zip(&*edges) {
        if std::mem::replace(&mut leaving[edge.from as usize], index) != NONE {
            return false;
        }
    }
    for place in 1..edges.len() {
        let next = leaving[edges[place - 1].to as usize];
        if next == 0 {
            return false;
        }
        leaving[edges[place].from as usize] = next;
        edges.swap(place, next as usize);
    }
    edges.len() > 2
}

/// As [`extract`], for directed segments that are given by their points and share at most their ends.
pub(crate) fn extract_steps(steps: &[[&Point; 2]]) -> (Shape, Vec<Slide>) {
    let (ends, mut nodes) = (steps.as_flattened(), HashMap::new());
    let mut node = |end: u32| *nodes.entry(ends[end as usize]).or_insert(end);
    let edge = |segment: u32| Edge::new(node(2 * segment), node(2 * segment + 1), segment);
    let (edges, scaling) = ((0..steps.len() as u32).map(edge).collect(), Scaling::of(ends.iter().copied()));
    let segments = steps.iter().map(|step| step.map(|end| scaling.site(end))).collect();
    extract(&Graph { segments, crossings: Vec::new() }, edges, &|node| ends[node as usize].clone())
}

/// Edges grouped by the node that they leave.
struct Fans<'a, V> {
    graph: &'a Graph<V>,
    edges: Vec<Edge>,
    /// For each node, its first edge and the number of them.
    spans: Vec<(u32, u32)>,
}

impl<'a, V: Vector> Fans<'a, V> {
    /// `edges` are sorted by `from`.
    fn new(graph: &'a Graph<V>, edges: Vec<Edge>) -> Self {
        let mut spans = vec![(0, 0); graph.node_count()];
        for (index, edge) in edges.iter().enumerate().rev() {
            let span = &mut spans[edge.from as usize];
            *span = (index as u32, span.1 + 1);
        }
        Self { graph, edges, spans }
    }

    fn leaving(&self, node: u32) -> Range<usize> {
        let (first, count) = self.spans[node as usize];
        first as usize..(first + count) as usize
    }

    fn sort_by_angle(&mut self) {
        for fan in self.edges.chunk_by_mut(|a, b| a.from == b.from) {
            fan.sort_unstable_by(|a, b| self.graph.line(a).compare_angle(self.graph.line(b)));
        }
    }

    /// The edge that goes on round the same corner of the interior: the first clockwise from the
    /// way back.
    fn successor(&self, edge: usize) -> usize {
        let fan = self.leaving(self.edges[edge].to);
        if fan.len() == 1 {
            return fan.start;
        }
        let back = self.graph.line(&self.edges[edge]).reversed();
        let before =
            self.edges[fan.clone()].partition_point(|out| self.graph.line(out).compare_angle(back).is_lt());
        if before == 0 { fan.end - 1 } else { fan.start + before - 1 }
    }
}

/// Joins edges that continue each other in a straight line into slides. All the edges ascend.
fn slides<V: Vector>(mut fans: Fans<V>, point: &PointOfNode) -> Vec<Slide> {
    fans.sort_by_angle();
    let (graph, edges) = (fans.graph, &fans.edges);
    let straight_on = |edge: &Edge| {
        let fan = fans.leaving(edge.to);
        let found =
            edges[fan.clone()].binary_search_by(|out| graph.line(out).compare_angle(graph.line(edge)));
        found.ok().map(|index| fan.start + index)
    };
    let next: Vec<Option<usize>> = edges.iter().map(straight_on).collect();
    let mut continues = vec![false; edges.len()];
    next.iter().flatten().for_each(|&edge| continues[edge] = true);
    let slide = |first: usize| {
        let last = std::iter::successors(Some(first), |&edge| next[edge]).last().unwrap_or(first);
        Slide::new(point(edges[first].from), point(edges[last].to))
    };
    (0..edges.len()).filter(|&edge| !continues[edge]).map(slide).collect()
}

/// A ring of the answer, before holes are given to their shells.
struct TracedRing {
    points: Vec<Point>,
    is_shell: bool,
}

/// Traces the rings of the boundary, and groups them into polygons.
fn polygons<V: Vector>(mut fans: Fans<V>, point: &PointOfNode) -> Shape {
    fans.sort_by_angle();
    let mut rings = Vec::new();
    let mut ring_of = vec![NONE; fans.edges.len()];
    // A walk round one face comes back to a node where a hole touches another ring. Cutting the
    // loop off there keeps every ring simple. `depth` is indexed by a node's first edge.
    let (mut walk, mut depth) = (Vec::new(), vec![NONE; fans.edges.len()]);
    let slot = |node: u32| fans.leaving(node).start;
    for mut edge in 0..fans.edges.len() {
        while ring_of[edge] == NONE {
            depth[slot(fans.edges[edge].from)] = walk.len() as u32;
            walk.push(edge);
            if let Some(closed) = walk.get(depth[slot(fans.edges[edge].to)] as usize..) {
                for &member in closed {
                    (ring_of[member], depth[slot(fans.edges[member].from)]) = (rings.len() as u32, NONE);
                }
                rings.push(ring(fans.graph, closed.iter().map(|&edge| &fans.edges[edge]), point));
                walk.truncate(walk.len() - closed.len());
            }
            edge = fans.successor(edge);
        }
    }
    let shells = shells(&fans, &rings, &ring_of);
    let mut grouped: Vec<Vec<Vec<Point>>> = vec![Vec::new(); rings.len()];
    let (outer, holes): (Vec<_>, Vec<_>) = rings.into_iter().zip(shells).partition(|(ring, _)| ring.is_shell);
    outer.into_iter().chain(holes).for_each(|(ring, shell)| grouped[shell as usize].push(ring.points));
    Shape::from_valid(
        grouped.into_iter().filter(|rings| !rings.is_empty()).map(Polygon::from_started).collect(),
    )
}

/// The ring of a simple loop of edges. It starts at the least corner, which is convex exactly if the loop is a
/// shell.
fn ring<'a, V: Vector>(
    graph: &Graph<V>,
    edges: impl DoubleEndedIterator<Item = &'a Edge> + ExactSizeIterator + Clone,
    point: &PointOfNode,
) -> TracedRing {
    let mut points: Vec<Point> = Vec::with_capacity(edges.len());
    let (mut least, mut is_shell) = (None, false);
    let mut before = graph.line(edges.clone().next_back().expect("a loop has edges"));
    let mut came_down = !before.ascends();
    for edge in edges {
        let line = graph.line(edge);
        let (turn, goes_up) = (before.turn(line), line.ascends());
        if turn != Side::On {
            let point = point(edge.from);
            if came_down && goes_up && least.is_none_or(|index: usize| point < points[index]) {
                (least, is_shell) = (Some(points.len()), turn == Side::Left);
            }
            points.push(point);
        }
        (before, came_down) = (line, !goes_up);
    }
    points.rotate_left(least.unwrap_or(0));
    TracedRing { points, is_shell }
}

/// The shell that each ring belongs to. Just below a hole's first edge in a sweep lies the interior
/// of its polygon, and below that another of the polygon's rings.
fn shells<V: Vector>(fans: &Fans<V>, rings: &[TracedRing], ring_of: &[u32]) -> Vec<u32> {
    let mut shells: Vec<u32> =
        (0..).zip(rings).map(|(index, ring)| if ring.is_shell { index } else { NONE }).collect();
    let known: Vec<u32> = shells.iter().copied().filter(|&shell| shell != NONE).collect();
    if let [only] = known[..] {
        shells.fill(only);
    } else if known.len() < rings.len() {
        stack(fans.graph, &fans.edges, |edge, below| {
            if let (NONE, Some(below)) = (shells[ring_of[edge] as usize], below) {
                shells[ring_of[edge] as usize] = shells[ring_of[below] as usize];
            }
        });
    }
    shells
}
