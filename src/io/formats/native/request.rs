//! Requests of every kind as lines of JSON, alone or with their answers.

use std::collections::BTreeMap;
use std::io::Read;

use serde::Serialize;
use serde_json::{Value, json};

use super::FORMAT_VERSION;
use super::answer::AnswerJson;
use super::case::{PlantedJson, ProblemJson, number, planted_json, variant};
use super::read::{check_version, read_polygons};
use super::read_mesh::read_triangles;
use super::solid::{SolidJson, triple};
use crate::io::read::{Json, ReadError, Reader};
use crate::number::Rational;
use crate::oracle::{Coordinates, Drawn, PlantedInSpace, Request, RequestKind};
use crate::plane::geometry::{Answer, Point, Position, Problem, Shape};
use crate::solid::{self, Mesh, Solid};

/// The answer to a request: for a test of overlap the no-fit polygon, and for an offset polygons that stand for it.
#[derive(Clone, Debug)]
pub(crate) enum Expected {
    InPlane(Answer),
    InSpace(solid::Answer),
}

#[derive(Serialize)]
pub(crate) struct MeshJson {
    vertices: Vec<[String; 3]>,
    triangles: Vec<Vec<usize>>,
}

impl MeshJson {
    pub(crate) fn new(mesh: &Mesh, number: fn(&Rational) -> String) -> Self {
        let vertices = mesh.vertices().iter().map(|vertex| vertex.coordinates().each_ref().map(number));
        Self { vertices: vertices.collect(), triangles: mesh.faces().map(Vec::from).collect() }
    }
}

#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum RequestJson<'a> {
    InPlane(ProblemJson<'a>),
    InSpace {
        format_version: u32,
        op: &'static str,
        dimension: u8,
        coordinates: &'static str,
        a: MeshJson,
        b: MeshJson,
    },
}

impl<'a> RequestJson<'a> {
    pub(crate) fn new(request: &'a Request, coordinates: Coordinates) -> Self {
        let Request::Solids { operation, a, b } = request else {
            return Self::InPlane(ProblemJson::of_shapes(
                request.kind(),
                &request.shapes(),
                request.distance(),
                coordinates,
            ));
        };
        let [a, b] = [a, b].map(|solid| MeshJson::new(&solid.to_mesh(), number(coordinates)));
        Self::InSpace {
            format_version: FORMAT_VERSION,
            op: operation.name(),
            dimension: 3,
            coordinates: coordinates.name(),
            a,
            b,
        }
    }
}

#[derive(Serialize)]
#[serde(untagged)]
enum ExpectedJson<'a> {
    InPlane(AnswerJson<'a>),
    Overlap { overlap: bool, position: &'static str },
    InSpace(SolidJson<'a, ()>),
}

/// A generated case of any kind.
#[derive(Serialize)]
pub(crate) struct DrawnJson<'a> {
    #[serde(flatten)]
    request: RequestJson<'a>,
    family: &'static str,
    /// Each an object whose one key says what is planted.
    planted: Vec<BTreeMap<&'static str, PlantedJson<'a>>>,
    expect: ExpectedJson<'a>,
}

fn planted_in_space(truth: &PlantedInSpace) -> (&'static str, Value) {
    let all = |points: &[solid::Point]| json!(Vec::from_iter(points.iter().map(triple)));
    match truth {
        PlantedInSpace::Fit(at) => ("fit", json!(triple(at))),
        PlantedInSpace::Slide(ends) => ("slide", all(ends)),
        PlantedInSpace::Sheet(points) => ("sheet", all(points)),
        PlantedInSpace::Position(at, position) => (position.name(), json!(triple(at))),
        PlantedInSpace::Volume(volume) => ("volume", json!(volume.to_string())),
    }
}

impl<'a> DrawnJson<'a> {
    pub(crate) fn new(drawn: &'a Drawn, coordinates: Coordinates, expected: &'a Expected) -> Self {
        let in_space = drawn.planted_in_space.iter().map(planted_in_space);
        let in_space = in_space.map(|(key, value)| [(key, PlantedJson::InSpace(value))].into());
        let expect = match expected {
            Expected::InPlane(nfp) if drawn.request.kind() == RequestKind::Relate => {
                let position = nfp.position(&Point::default());
                ExpectedJson::Overlap { overlap: position == Position::Blocked, position: position.name() }
            }
            Expected::InPlane(answer) => ExpectedJson::InPlane(AnswerJson::new(answer)),
            Expected::InSpace(answer) => ExpectedJson::InSpace(SolidJson::new((), answer)),
        };
        Self {
            request: RequestJson::new(&drawn.request, coordinates),
            family: drawn.family_name(),
            planted: drawn.planted.iter().map(planted_json).chain(in_space).collect(),
            expect,
        }
    }
}

impl Reader {
    /// Reads one request of a campaign, or the request of one generated case, of any kind.
    ///
    /// ```
    /// use exactfit::io::Reader;
    /// use exactfit::oracle::Request;
    /// let line = br#"{"op": "offset", "a": [[[[0, 0], [4, 0], [0, 4]]]], "distance": "-1/3"}"#;
    /// let (Request::Offset { distance, .. }, _) = Reader::new().read_request(&line[..])? else { panic!() };
    /// assert_eq!(distance.to_string(), "-1/3");
    /// # Ok::<(), exactfit::io::ReadError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Reader::read_problem`].
    pub fn read_request(&self, input: impl Read) -> Result<(Request, Coordinates), ReadError> {
        let source = self.source(input)?;
        let object = Json::parse(&source)?.object()?;
        check_version(&object)?;
        let shape = |value: Json| read_polygons(&source, value.array()?)?.to_shape();
        let solid = |value: Json| {
            Solid::new(&read_triangles(&value.object()?)?).map_err(|invalid| value.error(invalid.to_string()))
        };
        let (op, a) = (object.need("op")?, object.need("a")?);
        let kind: RequestKind = variant(op)?;
        let request = match kind.operation() {
            Some(operation) if a.is_object() => {
                Request::Solids { operation, a: solid(a)?, b: solid(object.need("b")?)? }
            }
            None if a.is_object() => return Err(op.error(format!("{kind} is only asked in the plane"))),
            Some(operation) => {
                let operands = [a, object.need("b")?].into_iter().chain(object.list("others")?);
                let operands: Vec<Shape> = operands.map(shape).collect::<Result<_, _>>()?;
                let problem = Problem::of(operation, operands);
                problem.map_err(|cause| object.get("others").unwrap_or(object.whole).error(cause))?.into()
            }
            None if kind == RequestKind::Offset => {
                Request::Offset { shape: shape(a)?, distance: object.need("distance")?.number()? }
            }
            None => Request::Relate { a: shape(a)?, b: shape(object.need("b")?)? },
        };
        match object.get("coordinates").map(variant::<Coordinates>).transpose()?.unwrap_or_default() {
            coordinates if coordinates.holds_request(&request) => Ok((request, coordinates)),
            coordinates => {
                Err(object.whole.error(format!("a coordinate is not exact as {}", coordinates.name())))
            }
        }
    }
}
