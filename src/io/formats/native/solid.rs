//! Writes the canonical answer of space.

use serde::Serialize;

use super::FORMAT_VERSION;
use super::values::Exact;
use crate::cam::Unit;
use crate::solid::{Face, Point, Solid};

type Triple<'a> = [Exact<'a>; 3];

fn triple(point: &Point) -> Triple<'_> {
    point.coordinates().each_ref().map(Exact)
}

/// All that lies in one plane: a face, or a sheet.
#[derive(Serialize)]
struct FaceJson<'a> {
    plane: [Exact<'a>; 4],
    polygons: Vec<Vec<Vec<Triple<'a>>>>,
}

impl<'a> FaceJson<'a> {
    fn new(face: &'a Face) -> Self {
        let [a, b, c] = triple(face.normal());
        let ring = |ring: &'a Vec<Point>| ring.iter().map(triple).collect();
        let polygons = face.polygons().iter().map(|rings| rings.iter().map(ring).collect()).collect();
        Self { plane: [a, b, c, Exact(face.offset())], polygons }
    }
}

/// The keys of an answer, in the order in which they are written.
#[derive(Serialize)]
pub(in crate::io) struct SolidJson<'a> {
    format_version: u32,
    kind: &'static str,
    faces: Vec<FaceJson<'a>>,
    sheets: Vec<FaceJson<'a>>,
    slides: Vec<[Triple<'a>; 2]>,
    fits: Vec<Triple<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    units: Option<&'static str>,
}

impl<'a> SolidJson<'a> {
    /// A plain solid has no tight places.
    pub(in crate::io) fn new(solid: &'a Solid, unit: Option<Unit>) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            kind: "solid",
            faces: solid.faces().iter().map(FaceJson::new).collect(),
            sheets: Vec::new(),
            slides: Vec::new(),
            fits: Vec::new(),
            units: unit.map(Unit::name),
        }
    }
}
