//! Makes a valid shape of a part's moved rings and its patches, by exact Booleans.

use std::collections::HashMap;

use super::floats::{Grid, Measure};
use super::vertices::Vertices;
use super::{Scales, islets};
use crate::base::{Options, TooMuchWork};
use crate::cam::Rounding;
use crate::cam::vectors::{FloatPoint, cross, minus};
use crate::plane::geometry::{Point, Polygon, Shape};

/// The moved rings of one body, and its patches.
pub(super) struct Fenced<'a> {
    pub(super) rings: Vec<Vertices<'a>>,
    pub(super) patches: Vec<Vec<Point>>,
}

fn edges<'a>(ring: &'a [Point], grid: &'a Grid) -> impl Iterator<Item = [FloatPoint; 2]> {
    (0..ring.len()).map(|k| [&ring[k], &ring[(k + 1) % ring.len()]].map(|point| grid.floats(point)))
}

/// Some patches added to a cover, or taken from a shape within.
fn patched(
    shape: &Shape,
    patches: Vec<Vec<Point>>,
    covers: bool,
    options: &Options,
) -> Result<Shape, TooMuchWork> {
    match covers {
        true => options.by_winding_numbers(patches, &[shape], |winding| winding != [0, 0]),
        false => options.by_winding_numbers(patches, &[shape], |winding| winding == [0, 1]),
    }
}

/// A vertex of a ring, between its neighbours.
fn corner<T>(ring: &[T], vertex: usize) -> [&T; 3] {
    let before = vertex.checked_sub(1).unwrap_or(ring.len() - 1);
    [&ring[before], &ring[vertex], ring.get(vertex + 1).unwrap_or(&ring[0])]
}

/// Whether a ring surely turns right at every corner.
///
/// A float is off by at most a quarter of a step, so a coordinate of an edge by a half, and the cross product of two edges
/// by under half of `error`. Edges are under 2^45 long, so its roundings add under a tenth of it.
fn turns_right(places: &[FloatPoint]) -> bool {
    (0..places.len()).all(|k| {
        let [&before, &own, &after] = corner(places, k);
        let edges = [minus(own, before), minus(after, own)];
        let error = 2.0 + edges.as_flattened().iter().map(|value| value.abs()).sum::<f64>();
        cross(edges[0], edges[1]) < -error
    })
}

/// The hole that a ring makes in the material round it, from its least point on, if the ring is simple and clockwise.
fn hole(ring: &Vertices) -> Option<Vec<Point>> {
    let mut points = ring.to_points();
    // Such a ring has a corner less than both its neighbours for each time that it goes round. If that is once, it is convex.
    if turns_right(&ring.places) {
        let is_low =
            |&k: &usize| matches!(corner(&points, k), [before, own, after] if own < before && own < after);
        let [least] = Vec::from_iter((0..points.len()).filter(is_low))[..] else { return None };
        points.rotate_left(least);
        return Some(points);
    }
    let waste = Point::twice_area(&points).is_negative().then(|| Shape::from_ring(points))?.ok()?;
    let (least, rest) = waste.rings().next()?.split_first()?;
    Some([least].into_iter().chain(rest.iter().rev()).cloned().collect())
}

impl Fenced<'_> {
    pub(super) fn into_shape(
        self,
        rounding: Rounding,
        (scales, grid): (&Scales, &Grid),
        options: &Options,
    ) -> Result<Shape, TooMuchWork> {
        let (Self { rings, patches }, covers) = (self, rounding == Rounding::Outwards);
        let ring_count = rings.len();
        let segments = |ring: usize| {
            let places = &rings[ring].places;
            (0..places.len()).map(|k| [places[k], places[(k + 1) % places.len()]])
        };
        let is_islet =
            islets::find(ring_count, segments, patches.iter().flat_map(|patch| edges(patch, grid)), options)?;
        // In the Booleans a hole that meets nothing is only the triangle at its least corner, which is convex.
        let (mut holes, mut shown) = (HashMap::new(), Vec::new());
        for (ring, is_islet) in rings.into_iter().zip(is_islet) {
            match is_islet.then(|| hole(&ring)).flatten() {
                Some(hole) => {
                    shown.push([0, 1, hole.len() - 1].map(|k| hole[k].clone()).to_vec());
                    holes.insert(hole[0].clone(), hole);
                }
                None => shown.push(ring.to_points()),
            }
        }
        let mut shape = options.by_winding_numbers(shown, &[], |[winding, _]| winding > 0)?;
        if !patches.is_empty() {
            shape = patched(&shape, patches, covers, options)?;
        }
        if !holes.is_empty() {
            let mut whole = |ring: &[Point]| holes.remove(&ring[0]).unwrap_or_else(|| ring.to_vec());
            let polygon =
                |polygon: &Polygon| Polygon::from_started(polygon.rings().map(&mut whole).collect());
            shape = Shape::from_valid(shape.polygons().iter().map(polygon).collect());
        }
        without_crumbs(shape, ring_count, covers, (scales, grid), options)
    }
}

/// Patches may leave thin holes between them in a cover, or thin polygons in a shape within. If a shape has more rings than
/// its chords had, the thinnest such go, which is safe.
fn without_crumbs(
    shape: Shape,
    ring_count: usize,
    covers: bool,
    (scales, grid): (&Scales, &Grid),
    options: &Options,
) -> Result<Shape, TooMuchWork> {
    let extra = shape.rings().count().saturating_sub(ring_count);
    if extra == 0 {
        return Ok(shape);
    }
    let mut crumbs = Vec::from_iter(shape.rings().filter_map(|ring| {
        let (width, is_hole) =
            (Measure::of(edges(ring, grid)).width(), || Point::twice_area(ring).is_negative());
        (width < scales.thickness / 2.0 && is_hole() == covers).then_some((width, ring))
    }));
    crumbs.sort_by(|a, b| a.0.total_cmp(&b.0));
    let crumbs = Vec::from_iter(crumbs.into_iter().take(extra).map(|(_, ring)| ring.to_vec()));
    patched(&shape, crumbs, covers, options)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_simple_clockwise_ring_is_a_hole() {
        let grid = Grid::new(&(Point::new(0, 0), Point::new(9, 9)), &1.into());
        let hole_of = |corners: &[(i32, i32)]| {
            let mut ring = Vertices::with_capacity(0, &grid);
            corners.iter().for_each(|&corner| ring.push(corner.into()));
            hole(&ring)
        };
        let square = Some([(0, 0), (0, 4), (4, 4), (4, 0)].map(Point::from).to_vec());
        assert_eq!(hole_of(&[(4, 4), (4, 0), (0, 0), (0, 4)]), square);
        assert_eq!(hole_of(&[(4, 4), (4, 2), (4, 0), (0, 0), (0, 0), (0, 4)]), square);
        for (name, corners) in [
            ("counter-clockwise", &[(0, 0), (4, 0), (4, 4), (0, 4)][..]),
            ("star", &[(1, 0), (4, 9), (7, 0), (0, 6), (8, 6)]),
            ("with a clockwise loop", &[(0, 0), (9, 2), (9, 1), (0, 9)]),
        ] {
            assert_eq!(hole_of(corners), None, "{name}");
        }
    }
}
