//! exactfit's own JSON: the canonical answer, with every number an exact string.

use std::cmp::Ordering;
use std::io::Read;

use crate::cam::{Pose, Unit};
use crate::io::read::{Geometry, Json, Object, ReadError, Reader, Source};
use crate::number::Rational;
use crate::plane::geometry::{Answer, AnswerKind, Point, Position, Shape, Slide};

/// Raised only when an older reader would misread a file. Every earlier version must keep opening.
pub(in crate::io) const FORMAT_VERSION: u32 = 1;

pub(in crate::io) fn kind_name(kind: AnswerKind) -> &'static str {
    match kind {
        AnswerKind::Nfp => "nfp",
        AnswerKind::Ifp => "ifp",
        AnswerKind::Shape => "shape",
    }
}

pub(in crate::io) fn check_version(object: &Object) -> Result<(), ReadError> {
    match object.get("format_version") {
        Some(version) if version.number()? != FORMAT_VERSION.into() => Err(version.error(format!(
            "this release reads format version {FORMAT_VERSION}; the file needs a newer exactfit"
        ))),
        _ => Ok(()),
    }
}

pub(in crate::io) fn read_polygons(source: &Source, polygons: Vec<Json>) -> Result<Geometry, ReadError> {
    let mut geometry = source.geometry();
    for polygon in polygons {
        geometry.add_polygon(polygon.paths(2)?);
    }
    Ok(geometry)
}

pub(in crate::io) fn read(source: &Source, object: &Object) -> Result<Geometry, ReadError> {
    check_version(object)?;
    let mut geometry = read_polygons(source, object.list("polygons")?)?;
    if let Some(name) = object.get("units") {
        let unknown = || name.error("expected one of the units mm, cm, m, in, ft, pt and px");
        geometry.unit = Some(Unit::named(&name.scalar()?).ok_or_else(unknown)?);
    }
    for slide in object.list("slides")? {
        geometry.lines.push(slide.path(2)?.into_points());
    }
    for fit in object.list("fits")? {
        geometry.points.push(fit.point(2)?.0);
    }
    Ok(geometry)
}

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
    /// Reads an answer of [`to_json`] whole, with its slides and fits, and its unit if it states one.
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
        let kind = [AnswerKind::Nfp, AnswerKind::Ifp, AnswerKind::Shape]
            .into_iter()
            .find(|&kind| kind_name(kind) == text);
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
    object(&[], answer)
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
    object(&[("fixed", fixed), ("moving", moving)], answer)
}

fn object(poses: &[(&str, &Pose)], answer: &Answer) -> String {
    let mut text = String::with_capacity(256 + 24 * answer.shape().vertex_count());
    text.extend([r#"{"format_version":"#, itoa::Buffer::new().format(FORMAT_VERSION)]);
    for (role, pose) in poses {
        let id = serde_json::to_string(&pose.id).expect("a string is valid JSON");
        text.extend([",\"", role, "\":", &id, ",\"", role, "_angle\":\"", &angle(&pose.angle), "\""]);
        if let Some(rotation) = &pose.rotation {
            text.extend([",\"", role, "_cos_sin\":"]);
            point(&mut text, rotation);
        }
    }
    text.extend([r#","kind":""#, kind_name(answer.kind()), r#"","polygons":"#]);
    list(&mut text, answer.polygons(), |text, polygon| {
        list(text, polygon.rings(), |text, ring| list(text, ring, point))
    });
    text.push_str(r#","slides":"#);
    list(&mut text, answer.slides(), |text, slide| list(text, [slide.start(), slide.end()], point));
    text.push_str(r#","fits":"#);
    list(&mut text, answer.fits(), point);
    if answer.kind() == AnswerKind::Ifp {
        text.push_str(r#","bottom_left":"#);
        match answer.bottom_left() {
            Some(least) => point(&mut text, least),
            None => text.push_str("null"),
        }
    }
    text + "}"
}

pub(in crate::io) fn angle(degrees: &Rational) -> String {
    let is_whole = degrees.words().is_some_and(|(_, bottom)| bottom == 1);
    (!is_whole).then(|| degrees.to_decimal()).flatten().unwrap_or_else(|| degrees.to_string())
}

pub(in crate::io) fn list<T>(
    text: &mut String,
    items: impl IntoIterator<Item = T>,
    write: impl Fn(&mut String, T),
) {
    text.push('[');
    for (index, item) in items.into_iter().enumerate() {
        if index > 0 {
            text.push(',');
        }
        write(text, item);
    }
    text.push(']');
}

pub(in crate::io) fn point(text: &mut String, point: &Point) {
    text.push_str("[\"");
    point.x().push_to(text);
    text.push_str("\",\"");
    point.y().push_to(text);
    text.push_str("\"]");
}
