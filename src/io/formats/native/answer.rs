//! exactfit's own JSON: the canonical answer, with every number an exact string.

use crate::cam::{Pose, Unit};
use crate::io::read::{Geometry, Json, Object, ReadError, Source};
use crate::number::Rational;
use crate::plane::geometry::{Answer, AnswerKind, Point};

/// Raised only when an older reader would misread a file. Every earlier version must keep opening.
pub(in crate::io) const FORMAT_VERSION: u32 = 1;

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
    text.extend([r#","kind":""#, answer.kind().name(), r#"","polygons":"#]);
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
