//! Lets `exactfit campaign --op nfp --coordinates integer` test Clipper2's Minkowski difference, which pyclipr leaves out.

use std::error::Error;

use clipper2::{FillRule, One, Path, Paths, minkowski_diff, union};
use crate_adapters::{Request, serve};
use serde_json::{Value, json};

fn path(ring: &[[f64; 2]], place: impl Fn([f64; 2]) -> (f64, f64)) -> Path<One> {
    Vec::from_iter(ring.iter().copied().map(place)).into()
}

fn answer(request: &Request) -> Option<Value> {
    let (a, b) = (request.op == "nfp").then(|| (&request.a[0][0], &request.b[0][0]))?;
    // The difference sweeps one outline along the other, and leaves open where one part lies within the other.
    let swept = minkowski_diff(path(b, Into::into), path(a, Into::into), true);
    let within =
        vec![path(a, |[x, y]| (x - b[0][0], y - b[0][1])), path(b, |[x, y]| (a[0][0] - x, a[0][1] - y))];
    Some(match union(swept, Paths::new(within), FillRule::NonZero) {
        Ok(rings) => {
            // The no-fit polygon of two connected parts is connected, so every ring that runs clockwise is its hole.
            let (mut shells, holes): (Vec<_>, Vec<_>) =
                rings.iter().partition(|ring| ring.signed_area() > 0.0);
            shells.sort_by(|p, q| q.signed_area().total_cmp(&p.signed_area()));
            let points = |ring: &Path<One>| Vec::from_iter(ring.iter().map(|at| [at.x(), at.y()]));
            let mut polygons = Vec::from_iter(shells.into_iter().map(|shell| vec![points(shell)]));
            polygons.iter_mut().take(1).for_each(|largest| largest.extend(holes.iter().copied().map(points)));
            json!({"polygons": polygons})
        }
        Err(error) => json!({"error": error.to_string()}),
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    serve(&json!({"simple": true}), &["integer"], answer)
}
