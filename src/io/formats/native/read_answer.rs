//! Reads an answer back whole. Its slides and fits are checked against its rings, and put in canonical form.

use std::io::Read;

use super::read::read;
use crate::cam::Unit;
use crate::io::read::{Json, ReadError, Reader};
use crate::plane::geometry::{Answer, AnswerKind, Point, Position, Shape, Slide};
use crate::plane::query::{PreparedShape, lie_in_blocked_area, merged_slides, off_slides};

/// The canonical slides that cover some lines, or the index of the first line that can be no slide.
fn checked_slides(lines: &[Vec<Point>], kind: AnswerKind, shape: &Shape) -> Result<Vec<Slide>, usize> {
    let slide = |line: &Vec<Point>| match &line[..] {
        [from, to] if from != to && kind != AnswerKind::Shape => Some(Slide::new(from.clone(), to.clone())),
        _ => None,
    };
    let given: Vec<Slide> = lines.iter().map_while(slide).collect();
    let checked = |count: usize| {
        Some(merged_slides(&given[..count])).filter(|slides| lie_in_blocked_area(slides, kind, shape))
    };
    match checked(given.len()) {
        Some(slides) if given.len() == lines.len() => Ok(slides),
        Some(_) => Err(given.len()),
        None => Err(Vec::from_iter(1..given.len()).partition_point(|&count| checked(count).is_some())),
    }
}

/// The index of the first fit that is not strictly on the blocked side of the rings.
fn first_misplaced(fits: &[Point], kind: AnswerKind, shape: &Shape) -> Option<usize> {
    let prepared = (!fits.is_empty()).then(|| PreparedShape::new(shape))?;
    fits.iter()
        .position(|fit| kind == AnswerKind::Shape || kind.position(prepared.locate(fit)) != Position::Blocked)
}

impl Reader {
    /// Reads an answer of [`to_json`](crate::io::to_json) whole, with its slides and fits, and its unit if it states one.
    ///
    /// The answer is canonical, though the file need not be. Slides on one line that overlap or meet become one, and
    /// a fit that is repeated or lies on a slide is dropped.
    ///
    /// ```
    /// let frame = "POLYGON ((0 0, 3 0, 3 3, 0 3), (1 1, 1 2, 2 2, 2 1))".parse()?;
    /// let answer = exactfit::nfp(&frame, &"POLYGON ((0 0, 1 0, 1 1, 0 1))".parse()?)?;
    /// let json = exactfit::io::to_json(&answer);
    /// assert_eq!(exactfit::io::Reader::new().read_answer(json.as_bytes())?, (answer, None));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the input is not such JSON or passes a limit, if its rings are no valid shape, or if a slide or fit is not on
    /// the blocked side of the rings.
    pub fn read_answer(&self, input: impl Read) -> Result<(Answer, Option<Unit>), ReadError> {
        let source = self.source(input)?;
        let object = Json::parse(&source)?.object()?;
        let (geometry, name) = (read(&source, &object)?, object.need("kind")?);
        let text = name.scalar()?;
        let kind = text.parse::<AnswerKind>().ok();
        let (kind, shape) =
            (kind.ok_or_else(|| name.error("expected nfp, ifp or shape"))?, geometry.to_shape()?);
        let (slide_texts, fit_texts) = (object.list("slides")?, object.list("fits")?);
        let slides = checked_slides(&geometry.lines, kind, &shape).map_err(|index| {
            slide_texts[index].error("a slide is two points, with only blocked positions beside it")
        })?;
        if let Some(index) = first_misplaced(&geometry.points, kind, &shape) {
            return Err(fit_texts[index].error("a fit has only blocked positions round it"));
        }
        let fits = off_slides(geometry.points, &slides);
        Ok((Answer::new(kind, shape, slides, fits), geometry.unit))
    }
}
