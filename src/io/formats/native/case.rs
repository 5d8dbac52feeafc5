//! Problems and generated cases as lines of JSON.

use std::collections::BTreeMap;
use std::io::Read;
use std::str::FromStr;

use serde::Serialize;

use super::FORMAT_VERSION;
use super::answer::AnswerJson;
use super::read::{check_version, read_polygons};
use super::values::{Exact, Pair, Polygons, decimal_if_it_ends, line, pair};
use crate::base::UnknownName;
use crate::io::read::{Json, Numbers, ReadError, Reader};
use crate::oracle::{Case, Coordinates, Planted};
use crate::plane::geometry::{Answer, Point, Problem, Shape};

type Operand<'a> = Polygons<'a, fn(&'a Point) -> [String; 2]>;

#[derive(Serialize)]
pub(crate) struct ProblemJson<'a> {
    format_version: u32,
    op: &'static str,
    coordinates: &'static str,
    a: Operand<'a>,
    b: Operand<'a>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    others: Vec<Operand<'a>>,
}

#[derive(Serialize)]
pub(crate) struct CaseJson<'a> {
    #[serde(flatten)]
    problem: ProblemJson<'a>,
    family: &'static str,
    /// Each an object whose one key says what is planted.
    planted: Vec<BTreeMap<&'static str, PlantedJson<'a>>>,
    expect: AnswerJson<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
enum PlantedJson<'a> {
    Point(Pair<'a>),
    Slide([Pair<'a>; 2]),
    Area(Exact<'a>),
}

impl<'a> ProblemJson<'a> {
    pub(crate) fn new(problem: &'a Problem, coordinates: Coordinates) -> Self {
        let point: fn(&'a Point) -> [String; 2] = match coordinates {
            Coordinates::Rational => |point| point.coordinates().map(ToString::to_string),
            _ => |point| point.coordinates().map(decimal_if_it_ends),
        };
        Self {
            format_version: FORMAT_VERSION,
            op: problem.operation().name(),
            coordinates: coordinates.name(),
            a: Polygons(problem.a(), point),
            b: Polygons(problem.b(), point),
            others: problem.others().iter().map(|shape| Polygons(shape, point)).collect(),
        }
    }
}

impl<'a> CaseJson<'a> {
    pub(crate) fn new(case: &'a Case, answer: &'a Answer) -> Self {
        let planted = |planted: &'a Planted| match planted {
            Planted::Fit(at) => ("fit", PlantedJson::Point(pair(at))),
            Planted::Slide(from, to) => ("slide", PlantedJson::Slide([from, to].map(pair))),
            Planted::Position(at, position) => (position.name(), PlantedJson::Point(pair(at))),
            Planted::Area(area) => ("area", PlantedJson::Area(Exact(area))),
        };
        Self {
            problem: ProblemJson::new(case.problem(), case.coordinates()),
            family: case.family().name(),
            planted: case.planted().iter().map(|truth| [planted(truth)].into()).collect(),
            expect: AnswerJson::new(answer),
        }
    }
}

/// A problem of two operands as one line of JSON. A coordinate is a string: a decimal with all its digits if
/// `coordinates` is a type of floats, so that any language reads it exactly.
///
/// ```
/// use exactfit::{Operation, Problem, Shape, io, oracle::Coordinates};
/// let problem = Problem::new(Operation::Xor, "POLYGON ((0 0, 1/8 0, 0 1))".parse()?, Shape::default());
/// let line = io::problem_to_json(&problem, Coordinates::F32);
/// assert!(line.ends_with(r#""a":[[[["0","0"],["0.125","0"],["0","1"]]]],"b":[]}"#));
/// assert_eq!(io::Reader::new().read_problem(line.as_bytes())?, (problem, Coordinates::F32));
/// # Ok::<(), io::ReadError>(())
/// ```
pub fn problem_to_json(problem: &Problem, coordinates: Coordinates) -> String {
    line(&ProblemJson::new(problem, coordinates))
}

/// A generated case with its planted truths and its answer, as one line of JSON.
///
/// ```
/// let case = exactfit::oracle::Generator::new().case_from_bytes(&[]);
/// let line = exactfit::io::case_to_json(&case, &case.problem().solve()?);
/// assert!(line.contains(r#""family":"key-and-lock","planted":[{"fit":["0","0"]}],"expect":{"#));
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
pub fn case_to_json(case: &Case, answer: &Answer) -> String {
    line(&CaseJson::new(case, answer))
}

/// How to read the decimals of an engine that computes in a type.
impl From<Coordinates> for Numbers {
    fn from(coordinates: Coordinates) -> Self {
        match coordinates {
            Coordinates::F64 => Self::F64,
            Coordinates::F32 => Self::F32,
            Coordinates::Integer | Coordinates::Rational => Self::Exact,
        }
    }
}

/// The variant of an enum that a string names.
fn variant<T: FromStr<Err = UnknownName>>(value: Json) -> Result<T, ReadError> {
    value.scalar()?.parse().map_err(|error: UnknownName| value.error(error.to_string()))
}

impl Reader {
    /// Reads the problem of one line that [`problem_to_json`] or [`case_to_json`] wrote.
    ///
    /// # Errors
    ///
    /// If the text is no such line, an operand is invalid, or a coordinate is not exact in the type that the line names.
    pub fn read_problem(&self, input: impl Read) -> Result<(Problem, Coordinates), ReadError> {
        let source = self.source(input)?;
        let object = Json::parse(&source)?.object()?;
        check_version(&object)?;
        let operation = variant(object.need("op")?)?;
        let coordinates = object.get("coordinates").map(variant::<Coordinates>);
        let shape = |value: Json| read_polygons(&source, value.array()?)?.to_shape();
        let (a, b) = (shape(object.need("a")?)?, shape(object.need("b")?)?);
        let others: Vec<Shape> = object.list("others")?.into_iter().map(shape).collect::<Result<_, _>>()?;
        let problem = Problem::of(operation, [a, b].into_iter().chain(others).collect())
            .map_err(|cause| object.get("others").unwrap_or(object.whole).error(cause))?;
        match coordinates.transpose()?.unwrap_or_default() {
            coordinates if coordinates.holds(&problem) => Ok((problem, coordinates)),
            coordinates => {
                Err(object.whole.error(format!("a coordinate is not exact as {}", coordinates.name())))
            }
        }
    }
}
