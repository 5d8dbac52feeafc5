//! Cuts a shape into convex pieces along diagonals, in n log n time. One sweep triangulates it, and
//! then every diagonal goes whose ends stay convex without it (Hertel and Mehlhorn).

use std::collections::HashMap;
use std::convert::Infallible;

use super::sweep::Sweep;
use super::{DirectedSegment, Lowered, Lowering, Side, TieredAlgorithm, lower};
use crate::number::{Tier, Vector};
use crate::plane::geometry::{Point, Polygon, Shape};

impl Shape {
    /// Convex polygons that tile the shape and have only its vertices, sorted.
    ///
    /// There are at most two pieces for each reflex vertex, and one more for each polygon.
    ///
    /// ```
    /// let corner = exactfit::Shape::from_ring([(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2)])?;
    /// let pieces = corner.convex_decomposition();
    /// assert_eq!(pieces.iter().map(|piece| piece.area()).sum::<exactfit::Rational>(), 3.into());
    /// assert_eq!(pieces.len(), 2);
    /// # Ok::<(), exactfit::InvalidShape>(())
    /// ```
    pub fn convex_decomposition(&self) -> Vec<Polygon> {
        struct Decomposition;
        impl TieredAlgorithm for Decomposition {
            type Output = Vec<Vec<u32>>;
            fn run<V: Vector>(self, shapes: &[Lowered<V>], _: Lowering) -> Self::Output {
                convex_pieces(&shapes[0])
            }
        }
        let points: Vec<&Point> = self.points().collect();
        let polygon = |piece: Vec<u32>| {
            Polygon::from_valid(vec![piece.iter().map(|&k| points[k as usize].clone()).collect()])
        };
        let mut pieces: Vec<Polygon> =
            lower(&[self.operand()], Tier::Small, Decomposition).into_iter().map(polygon).collect();
        pieces.sort_unstable();
        pieces
    }

    /// Counter-clockwise triangles that tile the shape. Their corners are numbers of its [points](Self::points).
    pub(crate) fn triangles(&self) -> Vec<[u32; 3]> {
        struct Triangulation;
        impl TieredAlgorithm for Triangulation {
            type Output = Vec<u32>;
            fn run<V: Vector>(self, shapes: &[Lowered<V>], _: Lowering) -> Self::Output {
                triangulate(&shapes[0])
            }
        }
        lower(&[self.operand()], Tier::Small, Triangulation).as_chunks().0.to_vec()
    }
}

/// Each piece as its vertices, counter-clockwise and strictly convex.
pub(crate) fn convex_pieces<V: Vector>(shape: &Lowered<V>) -> Vec<Vec<u32>> {
    // Half-edge `k` leaves `corners[k]`; a triangle owns three in a row.
    let corners = triangulate(shape);
    let mut next: Vec<usize> = (0..corners.len()).map(|k| k - k % 3 + (k + 1) % 3).collect();
    let mut previous: Vec<usize> = (0..corners.len()).map(|k| k - k % 3 + (k + 2) % 3).collect();
    let ends: Vec<u32> = next.iter().map(|&k| corners[k]).collect();
    let half_edge = |k: usize| DirectedSegment::new(shape.site(corners[k]), shape.site(ends[k]));
    let mut gone = vec![false; corners.len()];
    let mut unpaired = HashMap::new();
    for edge in 0..corners.len() {
        let Some(twin) = unpaired.remove(&(ends[edge], corners[edge])) else {
            unpaired.insert((corners[edge], ends[edge]), edge);
            continue;
        };
        let joints = [(previous[edge], next[twin]), (previous[twin], next[edge])];
        let is_convex = |&(a, b): &(usize, usize)| {
            half_edge(a).turn(half_edge(b)) == Side::Left || half_edge(a).same_direction(half_edge(b))
        };
        if joints.iter().all(is_convex) {
            joints.into_iter().for_each(|(a, b)| (next[a], previous[b]) = (b, a));
            (gone[edge], gone[twin]) = (true, true);
        }
    }
    let mut pieces = Vec::new();
    for mut edge in 0..corners.len() {
        let mut piece = Vec::new();
        while !std::mem::replace(&mut gone[edge], true) {
            piece.extend(
                (half_edge(previous[edge]).turn(half_edge(edge)) == Side::Left).then_some(corners[edge]),
            );
            edge = next[edge];
        }
        pieces.extend((!piece.is_empty()).then_some(piece));
    }
    pieces
}

/// The frontier of the triangles so far, in one interval of the sweep line that is inside the shape: two chains of
/// vertices that run from the edge below the interval (its floor) and the edge above it to the vertex that came
/// last.
#[derive(Clone, Default)]
struct Front {
    lower: Vec<u32>,
    upper: Vec<u32>,
}

/// The corners of counter-clockwise triangles, three by three.
fn triangulate<V: Vector>(shape: &Lowered<V>) -> Vec<u32> {
    let sweep = Sweep::new(shape);
    // Indexed by the interval's floor: an edge that ascends has the interior above it.
    let mut fronts = vec![Front::default(); shape.sites.len()];
    let mut corners = Vec::new();
    let Ok(()) = sweep.run::<Infallible>(|event| {
        let vertex = event.vertices[0];
        let mut extend = |chain: &mut Vec<u32>, hollow: Side| {
            while let [.., a, b] = chain[..]
                && DirectedSegment::new(shape.site(a), shape.site(b)).side(shape.site(vertex)) == hollow
            {
                corners.extend(if hollow == Side::Left { [a, b, vertex] } else { [b, a, vertex] });
                chain.pop();
            }
            chain.push(vertex);
        };
        let floor = event.below.filter(|&edge| sweep.ascends(edge));
        let (mut lowest, mut highest) = (None, Vec::new());
        for edge in floor.iter().chain(event.arriving).filter(|&&edge| sweep.ascends(edge)) {
            let Front { mut lower, mut upper } = std::mem::take(&mut fronts[*edge as usize]);
            extend(&mut lower, Side::Right);
            extend(&mut upper, Side::Left);
            lowest.get_or_insert(lower);
            highest = upper;
        }
        let mut top = floor;
        if let (Some(floor), Some(lower)) = (floor, lowest) {
            fronts[floor as usize] = Front { lower, upper: vec![vertex] };
        }
        for &edge in event.leaving {
            top = sweep.ascends(edge).then_some(edge);
            if top.is_some() {
                fronts[edge as usize] = Front { lower: vec![vertex], upper: vec![vertex] };
            }
        }
        if let Some(top) = top {
            fronts[top as usize].upper = highest;
        }
        Ok(())
    });
    corners
}
