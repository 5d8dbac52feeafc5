//! Writes the canonical answer, alone or as a row of a table.

use serde::Serialize;

use super::FORMAT_VERSION;
use super::values::{Exact, Pair, Polygons, decimal_if_it_ends, line, pair, polygons};
use crate::cam::{CommonLine, Pose};
use crate::plane::geometry::{Answer, AnswerKind, Point};

/// The keys of an answer, in the order in which they are written.
#[derive(Serialize)]
pub(crate) struct AnswerJson<'a> {
    format_version: u32,
    #[serde(flatten)]
    pub(in crate::io) poses: Option<PosesJson<'a>>,
    kind: &'static str,
    polygons: Polygons<'a>,
    slides: Vec<[Pair<'a>; 2]>,
    fits: Vec<Pair<'a>>,
    /// An inner fit always has this key, which is null if the part fits nowhere.
    #[serde(skip_serializing_if = "Option::is_none")]
    bottom_left: Option<Option<Pair<'a>>>,
    #[serde(flatten)]
    pub(in crate::io) context: ContextJson<'a>,
}

/// What an answer holds for, and what was asked of it.
#[derive(Default, Serialize)]
pub(in crate::io) struct ContextJson<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(in crate::io) units: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(in crate::io) gap: Option<Exact<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(in crate::io) margin: Option<Exact<'a>>,
    #[serde(flatten)]
    pub(in crate::io) probe: Option<ProbeJson<Pair<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(in crate::io) grid: Option<Exact<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(in crate::io) common_lines: Option<Vec<CommonLineJson<'a>>>,
}

/// What holds at a position, in the plane or in space.
#[derive(Serialize)]
pub(in crate::io) struct ProbeJson<P> {
    pub(in crate::io) at: P,
    pub(in crate::io) position: &'static str,
    #[serde(rename = "move", skip_serializing_if = "Option::is_none")]
    pub(in crate::io) least_move: Option<Option<P>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(in crate::io) first_free: Option<Option<P>>,
}

#[derive(Serialize)]
pub(in crate::io) struct PosesJson<'a> {
    fixed: &'a str,
    fixed_angle: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    fixed_cos_sin: Option<Pair<'a>>,
    moving: &'a str,
    moving_angle: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    moving_cos_sin: Option<Pair<'a>>,
}

#[derive(Serialize)]
pub(in crate::io) struct CommonLineJson<'a> {
    ends: [Pair<'a>; 2],
    fixed_edge: [Pair<'a>; 2],
    moving_edge: [Pair<'a>; 2],
}

impl<'a> AnswerJson<'a> {
    pub(in crate::io) fn new(answer: &'a Answer) -> Self {
        Self {
            format_version: FORMAT_VERSION,
            poses: None,
            kind: answer.kind().name(),
            polygons: polygons(answer.shape()),
            slides: answer.slides().iter().map(|slide| [slide.start(), slide.end()].map(pair)).collect(),
            fits: answer.fits().iter().map(pair).collect(),
            bottom_left: (answer.kind() == AnswerKind::Ifp).then(|| answer.bottom_left().map(pair)),
            context: ContextJson::default(),
        }
    }
}

impl<'a> PosesJson<'a> {
    pub(in crate::io) fn new([fixed, moving]: [&'a Pose; 2]) -> Self {
        let if_odd = |pose: &'a Pose| (!pose.is_exact()).then(|| pair(pose.cos_sin()));
        Self {
            fixed: fixed.id(),
            fixed_angle: decimal_if_it_ends(fixed.angle()),
            fixed_cos_sin: if_odd(fixed),
            moving: moving.id(),
            moving_angle: decimal_if_it_ends(moving.angle()),
            moving_cos_sin: if_odd(moving),
        }
    }
}

impl<'a> CommonLineJson<'a> {
    pub(in crate::io) fn new(line: &'a CommonLine) -> Self {
        let both = |ends: &'a [Point; 2]| ends.each_ref().map(pair);
        Self {
            ends: both(line.ends()),
            fixed_edge: both(line.fixed_edge()),
            moving_edge: both(line.moving_edge()),
        }
    }
}

/// The canonical answer as one line of exact JSON.
///
/// ```
/// let triangle: exactfit::Shape = "POLYGON ((0 0, 1/3 0, 0 1))".parse()?;
/// assert_eq!(
///     exactfit::io::to_json(&triangle.into()),
///     r#"{"format_version":1,"kind":"shape","polygons":[[[["0","0"],["1/3","0"],["0","1"]]]],"slides":[],"fits":[]}"#
/// );
/// # Ok::<(), exactfit::io::ReadError>(())
/// ```
pub fn to_json(answer: &Answer) -> String {
    line(&AnswerJson::new(answer))
}

/// One line of a table: [`to_json`] with the two poses' ids and angles.
///
/// ```
/// use exactfit::{Rational, Shape, io};
/// let pose = io::Pose::new("a", &Shape::default(), 90.into(), &Rational::ZERO).unwrap();
/// let row = io::to_table_row(&pose, &pose, &exactfit::nfp(pose.shape(), pose.shape())?);
/// assert!(row.starts_with(r#"{"format_version":1,"fixed":"a","fixed_angle":"90","moving":"a","#));
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
pub fn to_table_row(fixed: &Pose, moving: &Pose, answer: &Answer) -> String {
    line(&AnswerJson { poses: Some(PosesJson::new([fixed, moving])), ..AnswerJson::new(answer) })
}
