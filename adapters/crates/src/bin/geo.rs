//! Lets `exactfit campaign` test the Booleans of the geo crate, its buffer, and its test of overlap.

use std::error::Error;

use crate_adapters::{Polygon, Request, serve};
use geo::{BooleanOps, Buffer, LineString, MultiPolygon, Relate};
use serde_json::{Value, json};

fn geometry(polygons: &[Polygon]) -> MultiPolygon {
    let polygon = |rings: &Polygon| {
        let mut rings = rings.iter().cloned().map(LineString::from);
        geo::Polygon::new(rings.next().expect("a shell"), rings.collect())
    };
    polygons.iter().map(polygon).collect()
}

fn answer(request: &Request) -> Option<Value> {
    let (a, b) = (geometry(&request.a), geometry(&request.b));
    let result = match request.op.as_str() {
        "union" => a.union(&b),
        "intersection" => a.intersection(&b),
        "difference" => a.difference(&b),
        "xor" => a.xor(&b),
        "offset" => a.buffer(request.distance?),
        "relate" => return Some(json!({"overlap": a.relate(&b).matches("T********").ok()?})),
        _ => return None,
    };
    let rings = |polygon: &geo::Polygon| -> Polygon {
        let rings = [polygon.exterior()].into_iter().chain(polygon.interiors());
        rings.map(|ring| ring.coords().map(|at| [at.x, at.y]).collect()).collect()
    };
    Some(json!({"polygons": Vec::from_iter(result.iter().map(rings))}))
}

fn main() -> Result<(), Box<dyn Error>> {
    serve(&json!({}), &["f64", "f32", "integer"], answer)
}
