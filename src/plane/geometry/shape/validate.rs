//! Decides in one sweep whether rings are a valid shape in the OGC sense, and orients them.
//!
//! Crossings are found between neighbours on the sweep line (Shamos and Hoey). Without crossings,
//! the edge below a ring's least vertex tells which polygon's interior the ring starts in.

use std::collections::HashSet;

use super::{Defect, InvalidShape, Point, Polygon, VertexRef};
use crate::base::DisjointSets;
use crate::number::{Tier, Vector};
use crate::plane::geometry::kernel::outline::Outline;
use crate::plane::geometry::kernel::sweep::{Event, Sweep};
use crate::plane::geometry::{Centring, Lowered, Lowering, Operand, Side, TieredAlgorithm, lower};

/// Valid polygons with the interior on the left of every edge, and no repeated or collinear vertex. Each ring starts at its least vertex.
pub(super) fn validate(input: Vec<Vec<Vec<Point>>>) -> Result<Vec<Polygon>, InvalidShape> {
    let mut input_indices = Vec::with_capacity(input.iter().flatten().map(Vec::len).sum());
    let mut polygons = Vec::with_capacity(input.len());
    for (polygon, mut rings) in input.into_iter().enumerate() {
        if rings.is_empty() {
            rings.push(Vec::new());
        }
        for (ring, points) in rings.iter_mut().enumerate() {
            drop_repeats(points, &mut input_indices);
            if points.len() < 3 {
                let start = VertexRef { polygon, ring, vertex: 0 };
                return Err(InvalidShape::new(Defect::NoArea, vec![start], points.first().cloned()));
            }
        }
        polygons.push(Polygon { rings });
    }
    let outline = Outline::new(&polygons);
    let operand = Operand { polygons: &polygons, outline: &outline };
    let Corrections { reversed, straight, firsts } =
        lower(&[operand], Tier::Small, Validation { input_indices: &input_indices })?;
    let mut straight = &straight[..];
    let rings = polygons.iter_mut().flat_map(|polygon| &mut polygon.rings);
    for (ring, (reversed, first)) in rings.zip(reversed.into_iter().zip(firsts)) {
        let (own, later) = straight.split_at(ring.len());
        straight = later;
        if own.contains(&true) {
            let mut own = own.iter();
            ring.retain(|_| own.next() == Some(&false));
        }
        ring.rotate_left(own[..first].iter().filter(|&&is_straight| !is_straight).count());
        if reversed {
            ring[1..].reverse();
        }
    }
    Ok(polygons)
}

/// Keeps the last of equal neighbours, where the edge leaves, and notes its index in the input.
fn drop_repeats(ring: &mut Vec<Point>, input_indices: &mut Vec<usize>) {
    let known = input_indices.len();
    input_indices.extend((0..ring.len()).filter(|&k| ring[k] != *ring.get(k + 1).unwrap_or(&ring[0])));
    let kept = &input_indices[known..];
    kept.iter().enumerate().filter(|(place, k)| place != *k).for_each(|(place, &k)| ring.swap(place, k));
    ring.truncate(kept.len());
}

/// What must change in valid rings to bring them to canonical form.
struct Corrections {
    /// For each ring, whether it runs with the interior on its right.
    reversed: Vec<bool>,
    /// For each vertex, whether its ring runs straight through it.
    straight: Vec<bool>,
    /// For each ring, the place in it of its least vertex.
    firsts: Vec<usize>,
}

/// The sweep that checks the rings, which runs on the cheapest tier that holds them.
struct Validation<'a> {
    /// For each vertex, its index in its ring before repeats were dropped.
    input_indices: &'a [usize],
}

impl TieredAlgorithm for Validation<'_> {
    type Output = Result<Corrections, InvalidShape>;
    const CENTRING: Centring = Centring::Together;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output {
        let (shape, rings) = (&shapes[0], shapes[0].outline.ring_count());
        let first = |ring: usize| {
            let vertices = shape.outline.vertices_of(ring).map(|vertex| shape.site(vertex));
            vertices.enumerate().min_by(|a, b| a.1.compare(b.1)).map_or(0, |least| least.0)
        };
        let firsts = (0..rings).map(first).collect();
        if let Some(side) = convex_side(shape) {
            let straight = vec![false; shape.sites.len()];
            return Ok(Corrections { reversed: vec![side == Side::Right], straight, firsts });
        }
        let sweep = Sweep::new(shape);
        let mut checker = RingChecker {
            shape,
            sweep: &sweep,
            lowering,
            input_indices: self.input_indices,
            reversed: vec![None; rings],
            touching: DisjointSets::new(rings),
            misplaced: None,
        };
        let straight: Vec<bool> = shape.vertices().map(|vertex| shape.turn_at(vertex) == Side::On).collect();
        for ring in (0..rings).map(|ring| shape.outline.vertices_of(ring)) {
            if ring.clone().all(|vertex| straight[vertex as usize]) {
                return Err(checker.error(Defect::NoArea, &[ring.start], ring.start));
            }
        }
        sweep.run(|event| checker.visit(event))?;
        let reversed = checker.reversed.into_iter().flatten().collect();
        checker.misplaced.map_or(Ok(Corrections { reversed, straight, firsts }), Err)
    }
}

/// The side that the interior is on, if there is one ring and it is strictly convex, and so valid with no sweep. It turns the
/// same way at every vertex, and changes between ascending and descending only twice, so it goes round once.
fn convex_side<V: Vector>(shape: &Lowered<V>) -> Option<Side> {
    let side =
        (shape.outline.ring_count() == 1).then(|| shape.turn_at(0)).filter(|&side| side != Side::On)?;
    let turns_back = |&vertex: &u32| shape.edge_into(vertex).ascends() != shape.edge(vertex).ascends();
    (shape.vertices().all(|vertex| shape.turn_at(vertex) == side)
        && shape.vertices().filter(turns_back).count() == 2)
        .then_some(side)
}

/// The state of that sweep.
struct RingChecker<'a, V> {
    shape: &'a Lowered<'a, V>,
    sweep: &'a Sweep<'a, V>,
    lowering: Lowering,
    input_indices: &'a [usize],
    /// For each ring, whether it runs with the interior on its right. `None` until the sweep reaches it.
    reversed: Vec<Option<bool>>,
    /// The rings of one polygon that are connected through points where they touch.
    touching: DisjointSets,
    /// The first fault in how rings are nested. It is reported last, since a crossing further on would be its real
    /// cause.
    misplaced: Option<InvalidShape>,
}

impl<V: Vector> RingChecker<'_, V> {
    fn visit(&mut self, event: &Event) -> Result<(), InvalidShape> {
        for pair in event.leaving.windows(2) {
            if self.sweep.forwards(pair[0]).turn(self.sweep.forwards(pair[1])) == Side::On {
                return Err(self.error(Defect::EdgesOverlap, &in_order(pair[0], pair[1]), event.vertices[0]));
            }
        }
        if event.arriving.len() + event.leaving.len() > 2 {
            self.check_touch(event)?;
        }
        self.check_neighbours(event.below, event.leaving.first().copied().or(event.above))?;
        self.check_neighbours(event.leaving.last().copied(), event.above)?;
        let mut below = event.below;
        for &edge in event.leaving {
            if self.reversed[self.shape.outline.ring_of(edge)].is_none() {
                self.open_ring(edge, below, event.vertices[0]);
            }
            below = Some(edge);
        }
        Ok(())
    }

    fn check_neighbours(&self, below: Option<u32>, above: Option<u32>) -> Result<(), InvalidShape> {
        let (Some(below), Some(above)) = (below, above) else { return Ok(()) };
        let (a, b) = (self.shape.edge(below), self.shape.edge(above));
        if !a.crosses(b) {
            return Ok(());
        }
        let point = self.lowering.crossing(a, b);
        let edges = in_order(below, above).map(|edge| self.reference(edge));
        Err(InvalidShape::new(Defect::EdgesCross, edges.into(), Some(point)))
    }

    /// Checks a point that rings pass through more than once. In the order round the point, the two edges of each
    /// pass must nest like brackets, or the passes cross; and no ring may pass twice.
    fn check_touch(&mut self, event: &Event) -> Result<(), InvalidShape> {
        let (shape, at) = (self.shape, event.vertices[0]);
        let (mut open, mut passes) = (Vec::new(), Vec::new());
        for &edge in event.leaving.iter().chain(event.arriving.iter().rev()) {
            // A pass is named by the edge on which it goes on.
            let pass = if shape.edge(edge).to.same(shape.site(at)) { shape.outline.next(edge) } else { edge };
            if open.last() == Some(&pass) {
                passes.extend(open.pop());
            } else {
                open.push(pass);
            }
        }
        let mut seen = HashSet::new();
        if let Some(again) = open.iter().position(|&pass| !seen.insert(pass)) {
            return Err(self.error(Defect::EdgesCross, &in_order(open[again - 1], open[again]), at));
        }
        passes.sort_unstable();
        let ring_of = |pass: u32| shape.outline.ring_of(pass);
        if let Some(pair) = passes.windows(2).find(|pair| ring_of(pair[0]) == ring_of(pair[1])) {
            return Err(self.error(Defect::RingTouchesItself, pair, at));
        }
        // A cycle of touching rings within one polygon encloses part of its interior.
        for pair in passes.windows(2) {
            let rings = [ring_of(pair[0]), ring_of(pair[1])];
            if shape.outline.polygon_of(rings[0]) == shape.outline.polygon_of(rings[1])
                && !self.touching.unite(rings[0] as u32, rings[1] as u32)
            {
                self.hold_back(Defect::InteriorDisconnected, pair, at);
            }
        }
        Ok(())
    }

    /// Finds the direction of a ring that the sweep has just reached, and checks that a shell starts outside every
    /// polygon and a hole inside its own. `edge` is the lower of the two that leave its least vertex `at`.
    fn open_ring(&mut self, edge: u32, below: Option<u32>, at: u32) {
        let outline = self.shape.outline;
        let (ring, polygon) = (outline.ring_of(edge), outline.polygon_of(outline.ring_of(edge)));
        let is_shell = outline.rings_of(polygon).start == ring;
        self.reversed[ring] = Some(self.sweep.ascends(edge) != is_shell);
        // The edge below, if it has the interior above it.
        let interior_floor =
            below.filter(|&edge| Some(!self.sweep.ascends(edge)) == self.reversed[outline.ring_of(edge)]);
        let start = outline.vertices_of(ring).start;
        match interior_floor {
            Some(interior_floor) if is_shell => {
                self.hold_back(Defect::PolygonsOverlap, &[start, interior_floor], at)
            }
            Some(interior_floor) if outline.polygon_of(outline.ring_of(interior_floor)) == polygon => {}
            None if is_shell => {}
            _ => self.hold_back(Defect::HoleOutsideShell, &[start], at),
        }
    }

    fn hold_back(&mut self, defect: Defect, edges: &[u32], at: u32) {
        if self.misplaced.is_none() {
            self.misplaced = Some(self.error(defect, edges, at));
        }
    }

    fn error(&self, defect: Defect, edges: &[u32], at: u32) -> InvalidShape {
        let point = self.lowering.point(&self.shape.site(at).exact);
        InvalidShape::new(defect, edges.iter().map(|&edge| self.reference(edge)).collect(), Some(point))
    }

    fn reference(&self, vertex: u32) -> VertexRef {
        let ring = self.shape.outline.ring_of(vertex);
        let polygon = self.shape.outline.polygon_of(ring);
        VertexRef {
            polygon,
            ring: ring - self.shape.outline.rings_of(polygon).start,
            vertex: self.input_indices[vertex as usize],
        }
    }
}

fn in_order(a: u32, b: u32) -> [u32; 2] {
    [a.min(b), a.max(b)]
}
