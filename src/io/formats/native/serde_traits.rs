//! `Serialize` and `Deserialize` for the public values, behind the `serde` feature.
//!
//! They have the form that they have in exactfit's JSON. What is read is validated as its constructor would.

use std::fmt;

use serde::de::{self, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::FORMAT_VERSION;
use super::values::{Exact, line};
use crate::base::{Method, Options};
use crate::io::read::{Limit, Reader};
use crate::number::{DigitLimits, Rational};
use crate::plane::geometry::{
    Answer, AnswerKind, Claim, Operation, Point, Polygon, Problem, Shape, Slide, Transform,
};

/// A string such as `"22/7"`. An integer is read too, but no float, since its text is lost before it arrives.
impl Serialize for Rational {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Exact(self).serialize(serializer)
    }
}

struct Number;

impl Visitor<'_> for Number {
    type Value = Rational;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(r#"an integer, or a number as a string such as "0.1" or "22/7""#)
    }

    fn visit_i64<E: de::Error>(self, value: i64) -> Result<Rational, E> {
        Ok(value.into())
    }

    fn visit_u64<E: de::Error>(self, value: u64) -> Result<Rational, E> {
        Ok(value.into())
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Rational, E> {
        // Whatever was written must read back, however long it is.
        Rational::parse_within(text, DigitLimits { digits: u64::MAX, ..DigitLimits::DEFAULT })
            .map_err(E::custom)
    }
}

impl<'de> Deserialize<'de> for Rational {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        match deserializer.is_human_readable() {
            true => deserializer.deserialize_any(Number),
            false => deserializer.deserialize_str(Number),
        }
    }
}

/// Implements both traits through a plain form. `$read` gives the value, or why the form stands for none.
macro_rules! through {
    ($(#[$doc:meta])* $value:ty, $form:ty, $write:expr, $read:expr) => {
        $(#[$doc])*
        impl Serialize for $value {
            fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                let write: fn(&Self) -> $form = $write;
                write(self).serialize(serializer)
            }
        }

        impl<'de> Deserialize<'de> for $value {
            fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                let read: fn($form) -> Result<Self, String> = $read;
                read(<$form>::deserialize(deserializer)?).map_err(de::Error::custom)
            }
        }
    };
}

type Rings = Vec<Vec<Point>>;

#[derive(Serialize, Deserialize)]
struct ClaimForm {
    polygons: Vec<Rings>,
    #[serde(default)]
    slides: Vec<[Point; 2]>,
    #[serde(default)]
    fits: Vec<Point>,
}

#[derive(Serialize, Deserialize)]
struct AnswerForm {
    #[serde(default = "first_version")]
    format_version: u32,
    kind: AnswerKind,
    polygons: Vec<Rings>,
    #[serde(default)]
    slides: Vec<[Point; 2]>,
    #[serde(default)]
    fits: Vec<Point>,
}

fn first_version() -> u32 {
    1
}

#[derive(Serialize, Deserialize)]
struct ProblemForm {
    op: Operation,
    a: Shape,
    b: Shape,
    #[serde(default)]
    others: Vec<Shape>,
}

#[derive(Serialize, Deserialize)]
struct OptionsForm {
    method: Method,
    max_work: u64,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    threads: Option<usize>,
}

fn rings(polygon: &Polygon) -> Rings {
    polygon.rings().map(<[Point]>::to_vec).collect()
}

fn validated(polygons: Vec<Rings>) -> Result<Shape, String> {
    Shape::new(polygons).map_err(|invalid| invalid.to_string())
}

through!(
    /// `[x, y]`.
    Point, [Rational; 2], |point| point.coordinates().map(Rational::clone), |[x, y]| Ok(Point::new(x, y))
);

through!(
    /// A list of rings, the shell first.
    Polygon, Rings, rings, |rings| Ok(validated(vec![rings])?.polygons()[0].clone())
);

through!(
    /// A list of polygons.
    Shape, Vec<Rings>, |shape| shape.polygons().iter().map(rings).collect(), validated
);

through!(
    /// Its two ends.
    Slide, [Point; 2],
    |slide| [slide.start().clone(), slide.end().clone()],
    |[start, end]| if start == end { Err("a slide needs two different ends".into()) } else { Ok(Slide::new(start, end)) }
);

through!(
    /// The images of the x axis, of the y axis and of the origin.
    Transform, [Point; 3],
    |transform| transform.columns().map(Point::clone),
    |[x_axis, y_axis, origin]| Transform::new(x_axis, y_axis, origin).ok_or_else(|| "the axes are parallel".into())
);

through!(
    /// An object with `polygons`, `slides` and `fits`.
    Claim, ClaimForm,
    |claim| ClaimForm { polygons: claim.polygons.clone(), slides: claim.slides.clone(), fits: claim.fits.clone() },
    |ClaimForm { polygons, slides, fits }| Ok(Claim { polygons, slides, fits })
);

through!(
    /// An object with `format_version`, `kind`, `polygons`, `slides` and `fits`.
    Answer, AnswerForm,
    |answer| {
        let Claim { polygons, slides, fits } = answer.into();
        AnswerForm { format_version: FORMAT_VERSION, kind: answer.kind(), polygons, slides, fits }
    },
    |form| {
        // The reader alone knows what makes slides and fits those of an answer.
        let reader = Reader::new().limit(Limit::Digits, u64::MAX).limit(Limit::FileSize, u64::MAX);
        Ok(reader.read_answer(line(&form).as_bytes()).map_err(|error| error.cause().to_owned())?.0)
    }
);

through!(
    /// An object with `op`, `a`, `b` and `others`.
    Problem, ProblemForm,
    |problem| ProblemForm {
        op: problem.operation(),
        a: problem.a().clone(),
        b: problem.b().clone(),
        others: problem.others().to_vec(),
    },
    |ProblemForm { op, a, b, others }| Problem::of(op, [a, b].into_iter().chain(others).collect())
);

through!(
    /// An object with `method` and `max_work`, and with `threads` if there are several.
    Options, OptionsForm,
    |options| OptionsForm { method: options.method, max_work: options.max_work, threads: Some(options.threads).filter(|&threads| threads > 1) },
    |OptionsForm { method, max_work, threads }| Ok(Options::new().method(method).max_work(max_work).threads(threads.unwrap_or(1)))
);
