//! Tells two bundles of long thin facets apart, where their boxes cannot.
//!
//! The sides of a cone or of a slanted cylinder have boxes that nearly all meet. Bundles of them are apart if a plane lies
//! between them, and a few guesses at that plane keep the number of pairs near n log n. The guesses decide nothing: the
//! heights of all corners over the plane do, within the frame's drift. `proofs/theories/SolidFilter.v` proves that test.

use super::soup::Facets;
use crate::base::{Budget, TooMuchWork};
use crate::solid::kernel::{Floats, NONE, Vertices, dot};

fn minus(a: &Floats, b: &Floats) -> Floats {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

fn cross(a: &Floats, b: &Floats) -> Floats {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// The vector with its longest component 1 or -1. If it is zero, the result is NaN, which passes no test.
fn scaled(vector: Floats) -> Floats {
    let longest = vector[0].abs().max(vector[1].abs()).max(vector[2].abs());
    vector.map(|component| component / longest)
}

fn mean(vectors: impl ExactSizeIterator<Item = Floats>) -> Floats {
    let count = vectors.len() as f64;
    vectors.fold([0.0; 3], |sum, vector| [0, 1, 2].map(|k| sum[k] + vector[k] / count))
}

/// Whether two sets of facets are sure to share no point, or only one vertex.
pub(super) fn are_apart(
    bundles: [&[u32]; 2],
    facets: &Facets,
    vertices: &Vertices,
    budget: &mut Budget,
) -> Result<bool, TooMuchWork> {
    let count: usize = bundles.iter().copied().flatten().map(|&facet| facets.get(facet).edges().len()).sum();
    let size = bundles[0].len() + bundles[1].len();
    budget.step(8 * size as u64)?;
    // A facet with many edges would be read again for every bundle that it is near.
    if count > 8 * size {
        return Ok(false);
    }
    let firsts = bundles.map(|bundle| facets.get(bundle[0]).edges().take(4));
    let hub =
        firsts[0].clone().map(|edge| edge[0]).find(|&corner| firsts[1].clone().any(|edge| edge[0] == corner));
    let corners = bundles.map(|bundle| {
        let starts = bundle.iter().flat_map(|&facet| facets.get(facet).edges()).map(|edge| edge[0]);
        Vec::from_iter(
            starts.filter(|&corner| corner != hub.unwrap_or(NONE)).map(|corner| *vertices.floats(corner)),
        )
    });
    let drift = vertices.frame().drift();
    let all_beyond = |points: &[Floats], normal: &Floats, height: f64| {
        points.iter().all(|point| dot(normal, point) - height > drift)
    };
    if let Some(hub) = hub.map(|hub| vertices.floats(hub)) {
        let direction = |point: &Floats| {
            let way = scaled(minus(point, hub));
            way.map(|component| component / dot(&way, &way).sqrt())
        };
        let [first, second] = corners.each_ref().map(|own| mean(own.iter().map(direction)));
        let [first, second] =
            [first, second].map(|way| way.map(|component| component / dot(&way, &way).sqrt()));
        let normals = [scaled(minus(&first, &second)), scaled(minus(&second, &first))];
        return Ok((0..2).all(|k| all_beyond(&corners[k], &normals[k], dot(&normals[k], hub))));
    }

    let [along, other] = firsts.map(|edges| {
        let ways = edges.map(|[a, b]| minus(vertices.floats(a), vertices.floats(b)));
        scaled(ways.max_by(|a, b| dot(a, a).total_cmp(&dot(b, b))).unwrap_or_default())
    });
    let between = minus(&mean(corners[1].iter().copied()), &mean(corners[0].iter().copied()));
    let guesses = [
        cross(&along, &other),
        cross(&along, &cross(&between, &along)),
        cross(&other, &cross(&between, &other)),
    ];
    Ok(guesses.into_iter().any(|guess| {
        let normal = scaled(guess.map(|component| component * dot(&guess, &between).signum()));
        let top = corners[0].iter().map(|point| dot(&normal, point)).fold(f64::NEG_INFINITY, f64::max);
        all_beyond(&corners[1], &normal, top)
    }))
}
