//! Lets `exactfit campaign --op relate --coordinates f32` test the collision detection of jagua-rs.

use std::error::Error;
use std::sync::Arc;

use crate_adapters::{Polygon, Request, serve};
use jagua_rs::collision_detection::hazards::filter::NoFilter;
use jagua_rs::collision_detection::hazards::{BasicHazardEntity, Hazard};
use jagua_rs::collision_detection::{CDEConfig, CDEngine};
use jagua_rs::geometry::fail_fast::SPSurrogateConfig;
use jagua_rs::geometry::primitives::{Point, Rect, SPolygon};
use serde_json::{Value, json};

/// The first part is a hazard on a sheet that is far larger than both.
fn collides(a: &[Polygon], b: &[Polygon]) -> Result<bool, Box<dyn Error>> {
    let [a, b] = [a, b]
        .map(|part| SPolygon::new(part[0][0].iter().map(|&[x, y]| Point(x as f32, y as f32)).collect()));
    let (a, b) = (a?, b?);
    let sheet = Rect::bounding_rect(a.bbox(), b.bbox()).inflate_to_square().scale(4.0);
    let hazards = vec![
        Hazard::new(BasicHazardEntity::Exterior, Arc::new(SPolygon::try_from(sheet)?)),
        Hazard::new(BasicHazardEntity::Hole { idx: 0 }, Arc::new(a)),
    ];
    let config = CDEConfig { item_surrogate_config: SPSurrogateConfig::none() };
    Ok(CDEngine::new(sheet, hazards, config).detect_poly_collision(&b, &NoFilter))
}

fn answer(request: &Request) -> Option<Value> {
    (request.op == "relate").then(|| match collides(&request.a, &request.b) {
        Ok(overlap) => json!({"overlap": overlap}),
        Err(error) => json!({"error": error.to_string()}),
    })
}

fn main() -> Result<(), Box<dyn Error>> {
    serve(&json!({"simple": true}), &["f32"], answer)
}
