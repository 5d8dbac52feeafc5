//! The boundaries of HATCH, SOLID and TRACE. Most only shade what is drawn anyway, so one that cannot be read is skipped.

use super::entities::{Spline, check_count, placed, plane, polyline};
use super::groups::Record;
use crate::cam::drawn::{Affine, Curve, Stroke, sweep};
use crate::io::content::drawing::expand::Leaf;
use crate::io::read::ReadError;
use crate::number::Rational;
use crate::plane::geometry::Point;

/// The flags of a loop (group 92).
const POLYLINE: i64 = 2;
const TEXT_BOX: i64 = 8;

/// Why an entity is skipped, in the words that follow its name in a warning.
struct Fault(&'static str);

const MALFORMED: Fault = Fault("with a malformed boundary");

impl From<ReadError> for Fault {
    fn from(_: ReadError) -> Self {
        MALFORMED
    }
}

/// Reads a HATCH, SOLID or TRACE, whose name is `name`.
pub(super) fn read(entity: &Record, name: &str) -> Leaf {
    let strokes = |entity: &Record| {
        let plane = plane(entity).map_err(|_| Fault("not parallel to the xy plane"))?;
        let loops = if name == "HATCH" { loops(entity)? } else { vec![corners(entity)?] };
        Ok(loops.into_iter().map(|curves| closed(placed(curves, plane.as_ref()))).collect::<Vec<_>>())
    };
    match strokes(&entity.quiet()) {
        Ok(mut strokes) => {
            strokes.retain(|stroke| !stroke.curves.is_empty());
            Leaf::Hatch(strokes)
        }
        Err(Fault(reason)) => Leaf::Skipped(format!("{name} {reason}")),
    }
}

/// The curves, with a straight line across each gap.
fn closed(curves: Vec<Curve>) -> Stroke {
    let mut stroke = Stroke::default();
    for curve in curves {
        let bridge = stroke.ends().map(|[_, end]| Curve::line(end.clone(), curve.start().clone()));
        stroke.extend(bridge.into_iter().chain([curve]));
    }
    stroke.close();
    stroke
}

/// The corners of a SOLID or TRACE go in a zigzag, and a triangle may lack the fourth.
fn corners(entity: &Record) -> Result<Vec<Curve>, Fault> {
    let fourth = if entity.text(13).is_some() { 13 } else { 12 };
    let side = |[from, to]: [u16; 2]| Ok(Curve::line(entity.point(from)?, entity.point(to)?));
    [[10, 11], [11, fourth], [fourth, 12]].into_iter().map(side).collect()
}

fn loops(hatch: &Record) -> Result<Vec<Vec<Curve>>, Fault> {
    // The elevation before the loops, and the pattern and seed points after them, use the same codes as they do.
    let start = hatch.groups.iter().position(|group| group.code == 91).ok_or(Fault("with no boundary"))?;
    let rest = &hatch.groups[start..];
    let length = rest.iter().position(|group| matches!(group.code, 47 | 52 | 75..=78 | 98 | 450 | 1001));
    let boundary = Record { groups: &rest[..length.unwrap_or(rest.len())], ..*hatch };
    let paths: Vec<Record> = boundary.split_at(92).collect();
    check_count(&boundary, 91, paths.len(), "loops")?;
    let mut loops = Vec::new();
    for path in &paths {
        let flags = path.integer(92, 0)?;
        // The box that keeps a pattern clear of a text is no hole.
        if flags & TEXT_BOX != 0 {
            continue;
        }
        let items: Vec<Record> = path.split_at(if flags & POLYLINE != 0 { 10 } else { 72 }).collect();
        check_count(path, 93, items.len(), "vertices or edges")?;
        loops.push(if flags & POLYLINE != 0 { polyline(path, &items, true)? } else { chain(&items)? });
    }
    if loops.is_empty() { Err(Fault("with no boundary")) } else { Ok(loops) }
}

/// The curves of a loop's edges. Programs write some edges backwards, so each starts at its nearer end.
fn chain(records: &[Record]) -> Result<Vec<Curve>, Fault> {
    let mut edges = Vec::new();
    for record in records {
        let edge = Edge::read(record, records.len() == 1)?;
        let curves = edge.curves();
        let ends = curves.first().zip(curves.last()).map(|(a, b)| [a.start().clone(), b.end().clone()]);
        edges.extend(ends.map(|ends| (edge, curves, ends)));
    }
    let gap = |a: &Point, b: &Point| (a - b).largest_coordinate();
    let second = edges.get(1).map(|(.., ends)| ends.clone());
    let mut chain: Vec<Curve> = Vec::new();
    for (edge, curves, [start, end]) in edges {
        let is_backwards = match (chain.last(), &second) {
            (Some(last), _) => gap(last.end(), &end) < gap(last.end(), &start),
            (None, Some([a, b])) => gap(&start, a).min(gap(&start, b)) < gap(&end, a).min(gap(&end, b)),
            (None, None) => false,
        };
        chain.extend(if is_backwards { edge.reversed().curves() } else { curves });
    }
    Ok(chain)
}

enum Edge {
    Line([Point; 2]),
    /// The centre and the two half-axes, and the degrees from which and to which it turns from the first axis towards
    /// the second, unless it is whole.
    Arc([Point; 3], Option<[Rational; 2]>),
    Spline(Spline),
}

impl Edge {
    fn read(edge: &Record, is_alone: bool) -> Result<Self, Fault> {
        let (major, ratio) = match edge.integer(72, 0)? {
            1 => return Ok(Self::Line([edge.point(10)?, edge.point(11)?])),
            2 => (Point::new(edge.need(40)?, 0), Rational::ONE),
            3 => (edge.point(11)?, edge.need(40)?),
            4 if edge.text(10).is_none() => return Err(Fault("with a spline of fit points alone")),
            4 => return Ok(Self::Spline(Spline::read(edge, 94, 42)?)),
            _ => return Err(MALFORMED),
        };
        if edge.need(40)?.sign().is_lt() || ratio.sign().is_eq() {
            return Err(MALFORMED);
        }
        // The angles of a clockwise edge are measured clockwise too.
        let minor = major.turned_left().scaled(&ratio);
        let minor = if edge.integer(73, 1)? == 0 { -&minor } else { minor };
        let [from, to] = [edge.need(50)?, edge.need(51)?];
        let is_whole = is_alone && from == to
            || ((&to - &from).abs() - Rational::from(360)).abs() < Rational::power_of_ten(-4);
        let angles = [parameter(from, &ratio)?, parameter(to, &ratio)?];
        Ok(Self::Arc([edge.point(10)?, major, minor], (!is_whole).then_some(angles)))
    }

    fn reversed(self) -> Self {
        match self {
            Self::Line([from, to]) => Self::Line([to, from]),
            Self::Arc([centre, major, minor], angles) => {
                Self::Arc([centre, major, -&minor], angles.map(|[from, to]| [-to, -from]))
            }
            Self::Spline(spline) => Self::Spline(spline.reversed()),
        }
    }

    fn curves(&self) -> Vec<Curve> {
        match self {
            Self::Line([from, to]) => vec![Curve::line(from.clone(), to.clone())],
            Self::Arc([centre, major, minor], angles) => {
                let frame = Affine::new(major.clone(), minor.clone(), centre.clone());
                sweep(&frame, angles.as_ref().map(|angles| angles.each_ref()), [true; 2])
            }
            Self::Spline(spline) => spline.curves(),
        }
    }
}

/// The parameter at which an ellipse is seen at an angle from its centre, both in degrees. Unlike an ELLIPSE, an edge
/// gives the angle. Twelve decimals are enough, since they only say where on the exact ellipse the edge ends.
fn parameter(angle: Rational, ratio: &Rational) -> Result<Rational, Fault> {
    if *ratio == Rational::ONE || (&angle / Rational::from(90)).is_integer() {
        return Ok(angle);
    }
    let ((sin, cos), ratio) = (angle.to_f64().to_radians().sin_cos(), ratio.to_f64());
    let lead = ((1.0 - ratio) * sin * cos).atan2(ratio * cos * cos + sin * sin).to_degrees();
    let lead = Rational::try_from(lead).map_err(|_| MALFORMED)?;
    Ok(angle + lead.nearest_multiple(&Rational::power_of_ten(-12)))
}
