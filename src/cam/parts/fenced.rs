//! Makes a valid shape of a part's moved rings and its patches, by exact Booleans.

use std::collections::HashMap;

use super::floats::{Grid, Measure};
use super::vertices::Vertices;
use super::{Scales, islets};
use crate::base::{Options, TooMuchWork};
use crate::cam::Rounding;
use crate::cam::vectors::FloatPoint;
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

/// The hole that a ring makes in the material round it, from its least point on, if the ring is simple and clockwise.
fn hole(ring: &Vertices) -> Option<Vec<Point>> {
    let points = Some(ring.to_points()).filter(|points| Point::twice_area(points).is_negative())?;
    let waste = Shape::from_ring(points).ok()?;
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
