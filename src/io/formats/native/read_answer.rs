//! Reads an answer back whole, and holds its slides and fits to what an answer promises.

use std::cmp::Ordering;
use std::io::Read;

use super::answer::read;
use crate::cam::Unit;
use crate::io::read::{Json, ReadError, Reader};
use crate::plane::geometry::{Answer, AnswerKind, Point, Position, Shape, Slide};

/// Whether a slide, or a fit as a slide of no length, keeps to the blocked side of the rings but at its ends.
fn is_in_place(kind: AnswerKind, shape: &Shape, [from, to]: [&Point; 2]) -> bool {
    let is_within = |point: &Point| point != from && point != to && point.lies_on(from, to);
    let opposes = |a: Ordering, b: Ordering| a.is_ne() && a == b.reverse();
    let cuts = |(a, b): (&Point, &Point)| {
        from.min(to) < a.max(b)
            && a.min(b) < from.max(to)
            && opposes(a.side_of(from, to), b.side_of(from, to))
            && opposes(from.side_of(a, b), to.side_of(a, b))
            && !shape.points().any(|point| is_within(point) && point.lies_on(a, b))
    };
    // A slide may pass through a vertex of a ring, so each stretch between those is located.
    let mut stops: Vec<&Point> = shape.points().filter(|point| is_within(point)).chain([from, to]).collect();
    stops.sort_unstable();
    stops.dedup_by(|a, b| a == b && from != to);
    let is_blocked =
        |ends: &[&Point]| kind.position(shape.locate(&ends[0].halfway_to(ends[1]))) == Position::Blocked;
    kind != AnswerKind::Shape && stops.windows(2).all(is_blocked) && !shape.edges().any(cuts)
}

impl Reader {
    /// Reads an answer of [`to_json`](crate::io::to_json) whole, with its slides and fits, and its unit if it states one.
    ///
    /// ```
    /// let frame = "POLYGON ((0 0, 3 0, 3 3, 0 3), (1 1, 1 2, 2 2, 2 1))".parse()?;
    /// let answer = exactfit::nfp(&frame, &"POLYGON ((0 0, 1 0, 1 1, 0 1))".parse()?)?;
    /// let json = exactfit::io::to_json(&answer);
    /// assert_eq!(exactfit::io::Reader::new().read_answer(json.as_bytes())?, (answer, None));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn read_answer(&self, input: impl Read) -> Result<(Answer, Option<Unit>), ReadError> {
        let source = self.source(input)?;
        let object = Json::parse(&source)?.object()?;
        let (geometry, name) = (read(&source, &object)?, object.need("kind")?);
        let text = name.scalar()?;
        let kind = text.parse::<AnswerKind>().ok();
        let (kind, shape) =
            (kind.ok_or_else(|| name.error("expected nfp, ifp or shape"))?, geometry.to_shape()?);
        let mut slides = Vec::new();
        for (line, json) in geometry.lines.iter().zip(object.list("slides")?) {
            match &line[..] {
                [from, to] if from != to && is_in_place(kind, &shape, [from, to]) => {
                    slides.push(Slide::new(from.clone(), to.clone()))
                }
                _ => return Err(json.error("a slide is two points, with only blocked positions beside it")),
            }
        }
        match geometry
            .points
            .iter()
            .zip(object.list("fits")?)
            .find(|(fit, _)| !is_in_place(kind, &shape, [fit, fit]))
        {
            Some((_, json)) => Err(json.error("a fit has only blocked positions round it")),
            None => Ok((Answer::new(kind, shape, slides, geometry.points), geometry.unit)),
        }
    }
}
