//! Scenes in which each part is one ring, with their planted truths kept.

use super::Planted;
use super::parts::{lattice_ring, shape};
use super::scenes::{LatticeScene, WITHIN_WORK_LIMIT};
use crate::number::Rational;
use crate::oracle::limits::is_simple;
use crate::plane::boolean::{difference, intersection};
use crate::plane::geometry::{Point, Polygon, Shape, Transform};

/// The outline of a shape's largest polygon, or with `convex` its hull.
pub(super) fn one_ring(part: &Shape, convex: bool) -> Shape {
    match part.polygons().iter().max_by_key(|polygon| polygon.area()) {
        Some(polygon) if convex => {
            Shape::from_ring(Point::hull(polygon.shell().to_vec())).expect("a hull is valid")
        }
        largest => largest.map(Polygon::without_holes).unwrap_or_default(),
    }
}

/// The scene with one ring for each part, if its truths allow that. `is_inner` says that `a` is a container.
pub(super) fn simplified(scene: LatticeScene, is_inner: bool, convex: bool) -> Option<LatticeScene> {
    let scene = match &scene {
        _ if !scene.has_truths() => {
            LatticeScene { a: one_ring(&scene.a, convex), b: one_ring(&scene.b, convex), ..scene }
        }
        _ if is_inner => one_chamber(scene),
        _ if is_simple(&scene.a) => scene,
        _ => with_slits(scene)?,
    };
    is_simple(&scene.a).then_some(scene)
}

/// Keeps the polygon of the container in which the part lies, and the truths that put it there.
fn one_chamber(mut scene: LatticeScene) -> LatticeScene {
    let chambers = Vec::from_iter(scene.a.polygons().iter().cloned().map(Shape::from));
    let chamber_at = |at: &Point| {
        let placed = scene.b.transformed(&Transform::translation(at.clone()));
        (0..chambers.len())
            .max_by_key(|&k| intersection(&chambers[k], &placed).expect(WITHIN_WORK_LIMIT).area())
    };
    let chosen = chamber_at(&Point::default());
    scene.planted.retain(|truth| chamber_at(truth.points()[0]) == chosen);
    LatticeScene { a: chosen.map(|k| chambers[k].clone()).unwrap_or_default(), ..scene }
}

/// Opens each hole of the fixed part by a slit from its lowest edge straight down.
///
/// The slit starts between two points of the lattice, where the moving part has no vertex, and leaves the rest of that edge.
/// So every contact stays. Only a corner that slides across the slit could dip into it.
fn with_slits(scene: LatticeScene) -> Option<LatticeScene> {
    let is_level = |truth: &Planted| matches!(truth, Planted::Slide(p, q) if p.y() == q.y());
    let (low, high) = scene.b.bounds()?;
    if scene.planted.iter().any(is_level) && scene.b != Shape::rectangle(&low, &high) {
        return None;
    }
    let (mut scene, mut slits) = (scene.enlarged(4), Vec::new());
    let below = i64::try_from(scene.a.bounds()?.0.y() - Rational::ONE).ok()?;
    for hole in scene.a.polygons().iter().flat_map(Polygon::holes).map(lattice_ring) {
        // A hole runs clockwise, so an edge that heads left has the material under it.
        let edges = (0..hole.len()).map(|k| [hole[k], hole[(k + 1) % hole.len()]]);
        let [p, q] = edges.filter(|[p, q]| q.0 < p.0).min_by_key(|[p, q]| p.1.min(q.1))?;
        let (from, to) = if p.1 < q.1 { (p, q) } else { (q, p) };
        let steps = num_integer::gcd(to.0 - from.0, to.1 - from.1);
        let at = |k: i64| (from.0 + k * (to.0 - from.0) / steps, from.1 + k * (to.1 - from.1) / steps);
        slits.push(shape([vec![at(1), at(2), (at(2).0, below), (at(1).0, below)]]));
    }
    for slit in &slits {
        scene.a = difference(&scene.a, slit).expect(WITHIN_WORK_LIMIT);
    }
    Some(scene)
}
