//! Problems and generated cases as lines of JSON, and an engine's replies to them.

use std::io::Read;

use super::answer::{self, FORMAT_VERSION, list, to_json};
use crate::base::quoted;
use crate::io::read::{Json, Numbers, ReadError, Reader};
use crate::oracle::{Case, Coordinates, Planted};
use crate::plane::geometry::{Answer, Claim, Operation, Point, Problem, Shape};

/// What an engine says to one request.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[doc(hidden)]
pub enum Reply {
    /// Its answer.
    Claim(Claim),
    /// It does not do this kind of problem.
    Unsupported,
    /// It failed, and says why.
    Error(String),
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
    let (operation, name) = (problem.operation(), coordinates.name());
    let mut text =
        format!(r#"{{"format_version":{FORMAT_VERSION},"op":"{operation}","coordinates":"{name}""#);
    let point = |text: &mut String, point: &Point| {
        list(text, point.coordinates(), |text, value| {
            let decimal = (coordinates != Coordinates::Rational).then(|| value.to_decimal()).flatten();
            text.extend(["\"", &decimal.unwrap_or_else(|| value.to_string()), "\""]);
        });
    };
    let shape = |text: &mut String, shape: &Shape| {
        list(text, shape.polygons(), |text, polygon| {
            list(text, polygon.rings(), |text, ring| list(text, ring, point))
        });
    };
    for (key, operand) in [(r#","a":"#, problem.a()), (r#","b":"#, problem.b())] {
        text.push_str(key);
        shape(&mut text, operand);
    }
    if !problem.others().is_empty() {
        text.push_str(r#","others":"#);
        list(&mut text, problem.others(), shape);
    }
    text + "}"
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
    let mut text = problem_to_json(case.problem(), case.coordinates());
    text.pop();
    text.extend([r#","family":""#, case.family().name(), r#"","planted":"#]);
    list(&mut text, case.planted(), |text, planted| {
        let mut member = |key: &str, write: &dyn Fn(&mut String)| {
            text.extend(["{\"", key, "\":"]);
            write(text);
            text.push('}');
        };
        match planted {
            Planted::Fit(at) => member("fit", &|text| answer::point(text, at)),
            Planted::Slide(p, q) => member("slide", &|text| list(text, [p, q], answer::point)),
            Planted::Position(at, position) => member(position.name(), &|text| answer::point(text, at)),
            Planted::Area(area) => member("area", &|text| text.push_str(&format!("\"{area}\""))),
        }
    });
    text + r#","expect":"# + &to_json(answer) + "}"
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

fn named<T: Copy>(value: Json, all: &[T], name: fn(T) -> &'static str) -> Result<T, ReadError> {
    let text = value.scalar()?;
    all.iter().copied().find(|&choice| name(choice) == text).ok_or_else(|| {
        let names: Vec<&str> = all.iter().copied().map(name).collect();
        value.error(format!("expected one of {}, found {}", names.join(", "), quoted(&text)))
    })
}

impl Reader {
    /// Reads the problem of one line that [`problem_to_json`] or [`case_to_json`] wrote.
    pub fn read_problem(&self, input: impl Read) -> Result<(Problem, Coordinates), ReadError> {
        let source = self.source(input)?;
        let object = Json::parse(&source)?.object()?;
        answer::check_version(&object)?;
        let operation = named(object.need("op")?, Operation::ALL, Operation::name)?;
        let coordinates =
            object.get("coordinates").map(|value| named(value, Coordinates::ALL, Coordinates::name));
        let shape = |value: Json| answer::read_polygons(&source, value.array()?)?.to_shape();
        let (a, b) = (shape(object.need("a")?)?, shape(object.need("b")?)?);
        let others: Vec<Shape> = object.list("others")?.into_iter().map(shape).collect::<Result<_, _>>()?;
        let problem = match operation {
            Operation::Ifp => Problem::ifp_avoiding(a, b, others),
            Operation::Union => Problem::union([a, b].into_iter().chain(others)),
            _ if others.is_empty() => Problem::new(operation, a, b),
            _ => return Err(object.need("others")?.error(format!("{operation} takes two operands only"))),
        };
        match coordinates.transpose()?.unwrap_or_default() {
            coordinates if coordinates.holds(&problem) => Ok((problem, coordinates)),
            coordinates => {
                Err(object.whole.error(format!("a coordinate is not exact as {}", coordinates.name())))
            }
        }
    }

    /// Reads an engine's reply to the request with an id. A fraction is exact whatever [`Numbers`] says.
    ///
    /// ```
    /// use exactfit::io::{Reader, Reply};
    /// assert_eq!(Reader::new().read_reply(&br#"{"id": 7, "unsupported": true}"#[..], 7)?, Reply::Unsupported);
    /// assert!(Reader::new().read_reply(&br#"{"id": 6, "polygons": []}"#[..], 7).is_err());
    /// # Ok::<(), exactfit::io::ReadError>(())
    /// ```
    #[doc(hidden)]
    pub fn read_reply(&self, input: impl Read, id: u64) -> Result<Reply, ReadError> {
        let mut source = self.source(input)?;
        source.reader.keeps_fractions = true;
        let object = Json::parse(&source)?.object()?;
        let given = object.need("id")?;
        if given.number()? != id.into() {
            return Err(given.error(format!("expected the request's id, {id}")));
        }
        if let Some(error) =
            object.get("error").map(Json::scalar).transpose()?.filter(|error| !error.is_empty())
        {
            return Ok(Reply::Error(error.into_owned()));
        }
        if object.get("unsupported").is_some_and(Json::is_true) {
            return Ok(Reply::Unsupported);
        }
        object.need("polygons")?;
        Ok(Reply::Claim(answer::read(&source, &object)?.to_claim()))
    }
}
