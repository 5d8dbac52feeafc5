//! An engine's reply to one request of a campaign.

use std::io::Read;

use serde::Serialize;

use super::read::read;
use super::read_mesh;
use super::request::MeshJson;
use super::values::line;
use crate::io::read::{Json, ReadError, Reader};
use crate::number::Rational;
use crate::oracle::{MeshClaim, Request};
use crate::plane::geometry::{Claim, Point};

/// What an engine says to one request.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Reply {
    /// Its answer.
    Claim(Claim),
    /// It does not do this kind of problem.
    Unsupported,
    /// It failed, and says why.
    Error(String),
    /// Its answer for solids.
    Mesh(MeshClaim),
    /// Whether two shapes overlap.
    Overlap(bool),
}

type Fractions = [String; 2];

#[derive(Serialize)]
#[serde(untagged)]
enum ReplyJson<'a> {
    Claim {
        id: u64,
        polygons: Vec<Vec<Vec<Fractions>>>,
        slides: Vec<Vec<Fractions>>,
        fits: Vec<Fractions>,
    },
    Mesh {
        id: u64,
        #[serde(flatten)]
        mesh: MeshJson,
        sheets: Vec<Vec<[String; 3]>>,
        slides: Vec<Vec<[String; 3]>>,
        fits: Vec<[String; 3]>,
    },
    Overlap {
        id: u64,
        overlap: bool,
    },
    Unsupported {
        id: u64,
        unsupported: bool,
    },
    Error {
        id: u64,
        error: &'a str,
    },
}

impl Reply {
    /// As the line that answers the request with this id. Even a whole number is written as a fraction, since a
    /// campaign reads anything else in its type of floats.
    pub(crate) fn to_json(&self, id: u64) -> String {
        let fraction =
            |value: &Rational| if value.floor() == *value { format!("{value}/1") } else { value.to_string() };
        let path =
            |points: &[Point]| Vec::from_iter(points.iter().map(|point| point.coordinates().map(fraction)));
        line(&match self {
            Self::Claim(claim) => ReplyJson::Claim {
                id,
                polygons: claim
                    .polygons()
                    .iter()
                    .map(|rings| rings.iter().map(|ring| path(ring)).collect())
                    .collect(),
                slides: claim.slides().iter().map(|ends| path(ends)).collect(),
                fits: path(claim.fits()),
            },
            Self::Mesh(claim) => {
                let marks = |corners: usize| {
                    let marks = claim.marks.iter().filter(|mark| mark.len() == corners);
                    Vec::from_iter(marks.map(|mark| {
                        Vec::from_iter(mark.iter().map(|at| at.coordinates().each_ref().map(fraction)))
                    }))
                };
                let mesh = MeshJson::new(&claim.mesh, fraction);
                ReplyJson::Mesh { id, mesh, sheets: marks(3), slides: marks(2), fits: marks(1).concat() }
            }
            Self::Overlap(overlap) => ReplyJson::Overlap { id, overlap: *overlap },
            Self::Unsupported => ReplyJson::Unsupported { id, unsupported: true },
            // In the protocol an empty error is none.
            Self::Error(why) if why.is_empty() => ReplyJson::Error { id, error: "no reason was given" },
            Self::Error(why) => ReplyJson::Error { id, error: why },
        })
    }
}

impl Reader {
    /// Reads an engine's reply to the request with an id, for an operation in the plane. A fraction is exact whatever [`Numbers`](crate::io::Numbers) says.
    ///
    /// ```
    /// use exactfit::io::{Reader, Reply};
    /// assert_eq!(Reader::new().read_reply(&br#"{"id": 7, "unsupported": true}"#[..], 7)?, Reply::Unsupported);
    /// assert!(Reader::new().read_reply(&br#"{"id": 6, "polygons": []}"#[..], 7).is_err());
    /// # Ok::<(), exactfit::io::ReadError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the text is not one of the three replies, or has another id.
    pub fn read_reply(&self, input: impl Read, id: u64) -> Result<Reply, ReadError> {
        self.reply(input, id, None)
    }

    /// The reply to a request of any kind, which says what form the answer must have.
    pub(crate) fn reply(
        &self,
        input: impl Read,
        id: u64,
        request: Option<&Request>,
    ) -> Result<Reply, ReadError> {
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
        Ok(match request {
            Some(Request::Relate { .. }) => Reply::Overlap(object.need("overlap")?.boolean()?),
            Some(Request::Solids { .. }) => Reply::Mesh(read_mesh::read_claim(&source, &object)?),
            _ => Reply::Claim(object.need("polygons").and_then(|_| read(&source, &object))?.to_claim()),
        })
    }
}
