//! The phi-function of two parts or circles, with the true depth of an overlap.

use std::cmp::Ordering;
use std::fmt;

use serde_json::json;

use super::{Error, Input, Job, Operand, Result, Role};
use crate::base::Options;
use crate::io::json::{Exact, InOrder, line, pair};
use crate::io::{FORMAT_VERSION, relation_name};
use crate::plane::geometry::{Point, Position};
use crate::plane::query::phi::{Object, Phi};

/// An operand of [`Job::distance`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Body {
    /// A shape from a file or from memory.
    Input(Box<Input>),
    /// An object that is no polygon, such as a circle.
    Object(Box<Object>),
}

/// How far two bodies are apart, or how deep they overlap. It shows as a few lines for people.
#[derive(Clone, Debug)]
pub struct Distance {
    value: Phi,
    is_within: bool,
    /// Only for two shapes that overlap: the least move that frees the second, if any does.
    least_move: Option<Option<Point>>,
}

impl Distance {
    /// The phi-function. For shapes that overlap and are not convex it only bounds the depth.
    pub fn value(&self) -> &Phi {
        &self.value
    }

    /// For two shapes that overlap, the least move that frees the second.
    pub fn least_move(&self) -> Option<&Point> {
        self.least_move.as_ref()?.as_ref()
    }

    fn relation(&self) -> &'static str {
        relation_name(match self.value.sign() {
            Ordering::Less => Position::Blocked,
            Ordering::Equal => Position::Touching,
            Ordering::Greater => Position::Free,
        })
    }

    /// As one line of exact JSON.
    pub fn to_json(&self) -> String {
        let mut members = vec![
            ("format_version", json!(FORMAT_VERSION)),
            ("relation", json!(self.relation())),
            ("sign", json!(self.value.sign() as i8)),
            ("signed_square", json!(Exact(self.value.signed_square()))),
            ("offset", json!(Exact(self.value.offset()))),
        ];
        if let Some(step) = &self.least_move {
            members.push(("move", json!(step.as_ref().map(pair))));
            members.push(("squared_depth", json!(step.as_ref().map(|step| step.dot(step).to_string()))));
        }
        line(&InOrder(&members))
    }
}

impl fmt::Display for Distance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "The parts are {}", self.relation())?;
        if self.is_within {
            writeln!(f, "A        is taken as its complement")?;
        }
        write!(f, "phi      {}", self.value)?;
        match &self.least_move {
            Some(Some(step)) => {
                write!(f, "\nmove     by {step} frees B; the squared depth is {}", step.dot(step))
            }
            Some(None) => write!(f, "\nmove     none frees B"),
            None => Ok(()),
        }
    }
}

impl Job {
    /// The phi-function of `a`, or with `is_within` of its complement, and `b` at a position. If two shapes overlap,
    /// their no-fit polygon or inner fit also gives the least move that frees `b`.
    ///
    /// # Errors
    ///
    /// As for [`Job::operands`], and if both bodies are complements.
    pub fn distance(&self, [a, b]: [Body; 2], is_within: bool, at: &Point) -> Result<Distance> {
        let (mut inputs, options) = (Vec::new(), &self.solver.options);
        let objects =
            [(a, if is_within { Role::Sheet } else { Role::Part }), (b, Role::Part)].map(|(body, role)| {
                match body {
                    Body::Object(object) => Some(*object),
                    Body::Input(input) => {
                        inputs.push((*input, role));
                        None
                    }
                }
            });
        let parts = self.operands(inputs)?;
        let mut shapes = parts.iter().map(|part| Object::shape(&part.shape));
        let [a, b] = objects.map(|object| object.or_else(|| shapes.next()?));
        // Only a sheet may be empty, and it comes first.
        let (a, b) = a.zip(b).ok_or_else(|| Error::new(&parts[0].name, "holds no polygon"))?;

        let too_much = |error| Error::too_much_work("A and B", &error);
        let a = if is_within { a.complement().map_err(too_much)? } else { a };
        let value = options.phi(&a, &b, at).map_err(too_much)?;
        let value = value.ok_or_else(|| Error::new("A and B", "two complements have no phi-function"))?;
        let least_move = match &parts[..] {
            [a, b] if value.sign().is_lt() => {
                let answer = if is_within { Options::ifp } else { Options::nfp }(options, &a.shape, &b.shape);
                let answer = answer.map_err(|error| Error::too_much_work(&Operand::names(&parts), &error))?;
                Some(answer.nearest_free(at).map(|free| &free - at))
            }
            _ => None,
        };
        Ok(Distance { value, is_within, least_move })
    }
}
