//! The entities that draw lines and curves, as seen from above.

use super::groups::Record;
use super::{hatch, text};
use crate::cam::drawn::{Affine, Curve, Stroke, bulge, sweep};
use crate::io::content::drawing::expand::Leaf;
use crate::io::read::ReadError;
use crate::number::{Rational, degrees_of_radians};
use crate::plane::geometry::Point;

/// The highest degree of a spline that is read. The work grows with the cube of the degree.
const HIGHEST_DEGREE: i64 = 11;

pub(super) fn read(entity: &Record, followers: &[Record]) -> Result<Leaf, ReadError> {
    let name = entity.name().to_ascii_uppercase();
    let curves = match name.as_str() {
        "LINE" => vec![Curve::line(entity.point(10)?, entity.point(11)?)],
        "CIRCLE" => sweep(&circle(entity)?, None, [true; 2]),
        "ARC" => sweep(&circle(entity)?, Some([&entity.need(50)?, &entity.need(51)?]), [true; 2]),
        "ELLIPSE" => ellipse(entity)?,
        "SPLINE" => Spline::read(entity, 71, 41)?.curves(),
        "LWPOLYLINE" => {
            let vertices: Vec<Record> = entity.split_at(10).collect();
            check_count(entity, 90, vertices.len(), "vertices")?;
            placed(polyline(entity, &vertices, entity.integer(70, 0)? & 1 != 0)?, plane(entity)?.as_ref())
        }
        "POLYLINE" if entity.integer(70, 0)? & (16 | 64) != 0 => {
            return Ok(Leaf::Skipped("POLYLINE mesh".into()));
        }
        "POLYLINE" => {
            let mut vertices = Vec::new();
            for vertex in followers.iter().filter(|record| record.is("VERTEX")) {
                let vertex = Record { is_quiet: entity.is_quiet, ..*vertex };
                // The control points of a smoothed polyline are not drawn.
                vertices.extend((vertex.integer(70, 0)? & 16 == 0).then_some(vertex));
            }
            let flags = entity.integer(70, 0)?;
            let (is_closed, is_in_space) = (flags & 1 != 0, flags & 8 != 0);
            let plane = if is_in_space { None } else { plane(entity)? };
            placed(polyline(entity, &vertices, is_closed)?, plane.as_ref())
        }
        "HATCH" | "SOLID" | "TRACE" => return Ok(hatch::read(entity, &name)),
        "TEXT" | "MTEXT" | "ATTRIB" | "POINT" => return Ok(text::label(entity, name)),
        _ => return Ok(Leaf::Skipped(name)),
    };
    Ok(Leaf::Strokes(strokes(curves)))
}

/// A spline can be discontinuous at a repeated knot, and then a new stroke starts.
fn strokes(curves: Vec<Curve>) -> Vec<Stroke> {
    let runs = curves.chunk_by(|curve, next| curve.end() == next.start());
    let (lengths, mut curves) = (Vec::from_iter(runs.map(<[Curve]>::len)), curves.into_iter());
    let stroke = |&length: &usize| {
        let mut stroke = Stroke { curves: Vec::with_capacity(length) };
        stroke.extend(curves.by_ref().take(length));
        stroke
    };
    lengths.iter().map(stroke).collect()
}

/// Whether the normal of the entity's plane points up, and a bound on the tangent of its lean from the z axis. A lean
/// of 1e-6 or more is an error.
fn extrusion(entity: &Record) -> Result<(bool, Rational), ReadError> {
    if !entity.groups.iter().any(|group| matches!(group.code, 210 | 220 | 230)) {
        return Ok((true, Rational::ZERO));
    }
    let (across, up) = (entity.point_or_origin(210)?, entity.number(230, 1)?);
    let lean = (across.x().abs() + across.y().abs()).checked_div(&up.abs());
    let lean = lean.filter(|lean| *lean < Rational::power_of_ten(-6));
    let tilted = || {
        entity.error(format!("this {} is not parallel to the xy plane", entity.name().to_ascii_uppercase()))
    };
    Ok((up.sign().is_gt(), lean.ok_or_else(tilted)?))
}

/// The map from an entity's own coordinates to the drawing's, with its error, or `None` if they are the same. A lean `t`
/// shortens an axis by under `t^2`, and moves a point at height `z` by `t z`.
pub(super) fn plane(entity: &Record) -> Result<Option<Affine>, ReadError> {
    let (is_up, lean) = extrusion(entity)?;
    if is_up && lean.sign().is_eq() {
        return Ok(None);
    }
    let height = if lean.sign().is_eq() {
        Rational::ZERO
    } else {
        entity.number(30, 0)?.abs() + entity.number(38, 0)?.abs()
    };
    let flip = Affine::scaling(if is_up { 1 } else { -1 }.into(), Rational::ONE);
    Ok(Some(flip.give_or_take(&lean * &lean, lean * height)))
}

/// Curves in an entity's own coordinates, in the drawing's.
pub(super) fn placed(curves: Vec<Curve>, plane: Option<&Affine>) -> Vec<Curve> {
    plane.map(|plane| curves.iter().map(|curve| plane.curve(curve)).collect()).unwrap_or(curves)
}

fn circle(entity: &Record) -> Result<Affine, ReadError> {
    let radius = entity.need(40)?;
    if radius.sign().is_lt() {
        return Err(entity.error("the radius is negative"));
    }
    let circle = Affine::circle(entity.point(10)?, Point::new(radius, 0));
    Ok(plane(entity)?.map(|plane| circle.then(&plane)).unwrap_or(circle))
}

/// Unlike a circle, an ellipse is given in the drawing's coordinates. Its minor axis is the normal crossed with its
/// major axis.
fn ellipse(entity: &Record) -> Result<Vec<Curve>, ReadError> {
    let (major, ratio, (is_up, lean)) = (entity.point(11)?, entity.need(40)?, extrusion(entity)?);
    if ratio.sign().is_le() {
        return Err(entity.error("the ratio of the axes is not positive"));
    }
    let minor = major.turned_left().scaled(&if is_up { ratio } else { -ratio });
    let error = &lean * &lean * minor.largest_coordinate() * Rational::from(4);
    let frame = Affine::new(major, minor, entity.point(10)?).give_or_take(error, Rational::ZERO);
    let radians = [entity.number(41, 0)?, entity.number(42, 0)?];
    if radians.iter().any(|angle| angle.abs() > Rational::from(1_000_000)) {
        return Err(entity.error("its parameters are not angles in radians"));
    }
    if radians[0] == radians[1] && entity.text(41).and(entity.text(42)).is_some() {
        return Ok(Vec::new());
    }
    let [from, to] = radians.each_ref().map(degrees_of_radians);
    // No file can hold 2 pi, so a sweep that is the same to five digits is a whole turn.
    let is_whole = from == to
        || ((&to - &from).abs() - Rational::from(360)).abs() < Rational::power_of_ten(-2) / Rational::from(4);
    Ok(sweep(&frame, (!is_whole).then_some([&from, &to]), radians.map(|angle| angle.sign().is_eq())))
}

pub(super) fn check_count(entity: &Record, code: u16, found: usize, what: &str) -> Result<(), ReadError> {
    match entity.integer(code, found as i64)? {
        stated if stated == found as i64 => Ok(()),
        stated => Err(entity.error(format!("this states {stated} {what} and has {found}"))),
    }
}

fn listed_point(entity: &Record, vertex: &Record) -> Result<Point, ReadError> {
    match (vertex.groups[0].code, vertex.all(20).count()) {
        (0, _) | (_, 1) => vertex.point(10),
        _ => Err(entity.error_at(&vertex.groups[0], "this x needs one y, in the group 20")),
    }
}

pub(super) fn polyline(
    entity: &Record,
    vertices: &[Record],
    is_closed: bool,
) -> Result<Vec<Curve>, ReadError> {
    let points: Vec<Point> =
        vertices.iter().map(|vertex| listed_point(entity, vertex)).collect::<Result<_, _>>()?;
    let mut curves = Vec::with_capacity(points.len());
    for (k, vertex) in vertices.iter().enumerate().filter(|(k, _)| is_closed || k + 1 < points.len()) {
        curves.extend(bulge(&points[k], &points[(k + 1) % points.len()], &vertex.number(42, 0)?));
    }
    Ok(curves)
}

/// A SPLINE, or such an edge of a hatch.
pub(super) struct Spline {
    degree: usize,
    knots: Vec<Rational>,
    points: Vec<Point>,
    weights: Vec<Rational>,
}

impl Spline {
    pub(super) fn curves(&self) -> Vec<Curve> {
        Curve::spline(self.degree, &self.knots, &self.points, &self.weights)
    }

    pub(super) fn reversed(mut self) -> Self {
        self.points.reverse();
        self.weights.reverse();
        Self { knots: self.knots.into_iter().rev().map(|knot| -knot).collect(), ..self }
    }

    /// The entity and the edge have different codes for the degree and the weights.
    pub(super) fn read(entity: &Record, degree_code: u16, weight_code: u16) -> Result<Self, ReadError> {
        let list = |code| entity.all(code).map(|group| entity.real(group)).collect::<Result<Vec<_>, _>>();
        let points: Vec<Point> =
            entity.split_at(10).map(|vertex| listed_point(entity, &vertex)).collect::<Result<_, _>>()?;
        let (degree, knots, weights) = (entity.integer(degree_code, 3)?, list(40)?, list(weight_code)?);
        let fault = match degree as usize {
        _ if points.is_empty() => {
            "has only fit points, from which CAD programs draw different curves; export it with control points, or \
                 as DXF release 12, which turns splines into polylines".to_owned()
        }
        _ if !(1..=HIGHEST_DEGREE).contains(&degree) => {
            format!("has the degree {degree}, not 1 to {HIGHEST_DEGREE}")
        }
        degree if points.len() <= degree || knots.len() != points.len() + degree + 1 => {
            format!(
                "of degree {degree} cannot have {} control points and {} knots",
                points.len(),
                knots.len()
            )
        }
        _ if !knots.is_sorted() => "has knots that are out of order".to_owned(),
        _ if !weights.is_empty() && weights.len() != points.len()
            || weights.iter().any(|weight| weight.sign().is_le()) =>
        {
            "needs a positive weight for each control point, or none".to_owned()
        }
        degree => return Ok(Self { degree, knots, points, weights }),
    };
        Err(entity.error(format!("this SPLINE {fault}")))
    }
}
