//! Writes the canonical answer of space.

use serde::Serialize;

use super::FORMAT_VERSION;
use super::answer::ProbeJson;
use super::values::Exact;
use crate::plane::geometry::AnswerKind;
use crate::solid::{Answer, Face, Point, Slide};

type Triple<'a> = [Exact<'a>; 3];

pub(in crate::io) fn triple(point: &Point) -> Triple<'_> {
    point.coordinates().each_ref().map(Exact)
}

pub(in crate::io) fn ends(slide: &Slide) -> [Triple<'_>; 2] {
    [slide.start(), slide.end()].map(triple)
}

/// All that lies in one plane: a face, or a sheet.
#[derive(Serialize)]
pub(in crate::io) struct FaceJson<'a> {
    plane: [Exact<'a>; 4],
    polygons: Vec<Vec<Vec<Triple<'a>>>>,
}

impl<'a> FaceJson<'a> {
    pub(in crate::io) fn new(face: &'a Face) -> Self {
        let [a, b, c] = triple(face.normal());
        let ring = |ring: &'a Vec<Point>| ring.iter().map(triple).collect();
        let polygons = face.polygons().iter().map(|rings| rings.iter().map(ring).collect()).collect();
        Self { plane: [a, b, c, Exact(face.offset())], polygons }
    }
}

/// The keys of an answer, in the order in which they are written. Those of `L` say which row of a table it is.
#[derive(Serialize)]
pub(in crate::io) struct SolidJson<'a, L> {
    format_version: u32,
    #[serde(flatten)]
    leading: L,
    kind: &'static str,
    faces: Vec<FaceJson<'a>>,
    sheets: Vec<FaceJson<'a>>,
    slides: Vec<[Triple<'a>; 2]>,
    fits: Vec<Triple<'a>>,
    /// An inner fit always has this key, which is null if the part fits nowhere.
    #[serde(skip_serializing_if = "Option::is_none")]
    lowest: Option<Option<Triple<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(in crate::io) units: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(in crate::io) gap: Option<Exact<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(in crate::io) margin: Option<Exact<'a>>,
    #[serde(flatten)]
    pub(in crate::io) probe: Option<ProbeJson<Triple<'a>>>,
}

impl<'a, L> SolidJson<'a, L> {
    pub(in crate::io) fn new(leading: L, answer: &'a Answer) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            leading,
            kind: match answer.kind() {
                AnswerKind::Nfp => "solid_nfp",
                AnswerKind::Ifp => "solid_ifp",
                AnswerKind::Shape => "solid",
            },
            faces: answer.faces().iter().map(FaceJson::new).collect(),
            sheets: answer.sheets().iter().map(FaceJson::new).collect(),
            slides: answer.slides().iter().map(ends).collect(),
            fits: answer.fits().iter().map(triple).collect(),
            lowest: (answer.kind() == AnswerKind::Ifp).then(|| answer.lowest().map(triple)),
            units: None,
            gap: None,
            margin: None,
            probe: None,
        }
    }
}
