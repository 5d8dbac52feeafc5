//! Problems and generated cases as lines of JSON.

use std::collections::BTreeMap;
use std::io::Read;
use std::str::FromStr;
use std::sync::LazyLock;

use serde::Serialize;

use super::FORMAT_VERSION;
use super::answer::AnswerJson;
use super::values::{Exact, Pair, Polygons, decimal_if_it_ends, line, pair};
use crate::base::UnknownName;
use crate::io::read::{Json, Numbers, ReadError, Reader};
use crate::number::Rational;
use crate::oracle::{Case, Coordinates, Planted, Request, RequestKind};
use crate::plane::geometry::{Answer, Point, Problem, Shape};

type Operand<'a> = Polygons<'a, fn(&'a Point) -> [String; 2]>;

#[derive(Serialize)]
pub(crate) struct ProblemJson<'a> {
    format_version: u32,
    op: &'static str,
    coordinates: &'static str,
    a: Operand<'a>,
    /// For an offset it is empty, so that an engine which reads both operands first can still decline.
    b: Operand<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    distance: Option<String>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    others: Vec<Operand<'a>>,
}

#[derive(Serialize)]
struct CaseJson<'a> {
    #[serde(flatten)]
    problem: ProblemJson<'a>,
    family: &'static str,
    /// Each an object whose one key says what is planted.
    planted: Vec<BTreeMap<&'static str, PlantedJson<'a>>>,
    expect: AnswerJson<'a>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum PlantedJson<'a> {
    Point(Pair<'a>),
    Slide([Pair<'a>; 2]),
    Area(Exact<'a>),
    InSpace(serde_json::Value),
}

/// How the numbers of a request are written.
pub(super) fn number(coordinates: Coordinates) -> fn(&Rational) -> String {
    if coordinates == Coordinates::Rational { ToString::to_string } else { decimal_if_it_ends }
}

pub(super) fn planted_json(planted: &Planted) -> BTreeMap<&'static str, PlantedJson<'_>> {
    BTreeMap::from([match planted {
        Planted::Fit(at) => ("fit", PlantedJson::Point(pair(at))),
        Planted::Slide(from, to) => ("slide", PlantedJson::Slide([from, to].map(pair))),
        Planted::Position(at, position) => (position.name(), PlantedJson::Point(pair(at))),
        Planted::Area(area) => ("area", PlantedJson::Area(Exact(area))),
    }])
}

impl<'a> ProblemJson<'a> {
    fn new(problem: &'a Problem, coordinates: Coordinates) -> Self {
        Self::of_shapes(problem.operation().into(), &Vec::from_iter(problem.operands()), None, coordinates)
    }

    /// There is one shape at least.
    pub(super) fn of_shapes(
        kind: RequestKind,
        shapes: &[&'a Shape],
        distance: Option<&Rational>,
        coordinates: Coordinates,
    ) -> Self {
        static EMPTY: LazyLock<Shape> = LazyLock::new(Shape::default);
        let point: fn(&'a Point) -> [String; 2] = match coordinates {
            Coordinates::Rational => |point| point.coordinates().map(ToString::to_string),
            _ => |point| point.coordinates().map(decimal_if_it_ends),
        };
        Self {
            format_version: FORMAT_VERSION,
            op: kind.name(),
            coordinates: coordinates.name(),
            a: Polygons(shapes[0], point),
            b: Polygons(shapes.get(1).copied().unwrap_or(&EMPTY), point),
            distance: distance.map(number(coordinates)),
            others: shapes.iter().skip(2).map(|shape| Polygons(shape, point)).collect(),
        }
    }
}

impl<'a> CaseJson<'a> {
    fn new(case: &'a Case, answer: &'a Answer) -> Self {
        Self {
            problem: ProblemJson::new(case.problem(), case.coordinates()),
            family: case.family().name(),
            planted: case.planted().iter().map(planted_json).collect(),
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
pub(super) fn variant<T: FromStr<Err = UnknownName>>(value: Json) -> Result<T, ReadError> {
    value.scalar()?.parse().map_err(|error: UnknownName| value.error(error.to_string()))
}

impl Reader {
    /// Reads the problem of one line that [`problem_to_json`] or [`case_to_json`] wrote.
    ///
    /// # Errors
    ///
    /// If the text is no such line, an operand is invalid, or a coordinate is not exact in the type that the line names.
    pub fn read_problem(&self, input: impl Read) -> Result<(Problem, Coordinates), ReadError> {
        match self.read_request(input)? {
            (Request::Problem(problem), coordinates) => Ok((problem, coordinates)),
            _ => Err(ReadError::new("is no operation in the plane; `Reader::read_request` reads it")),
        }
    }
}
