//! The elements that draw an outline.

use roxmltree::Node;

use super::viewport::{length, length_or_zero};
use super::{Scanner, path};
use crate::cam::drawn::{Affine, Curve, Endpoints, Stroke, sweep};
use crate::io::read::{ReadError, Xml};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// The outline that an element draws, or `None` if it is no shape.
pub(super) fn strokes(xml: &Xml, node: Node, name: &str) -> Result<Option<Vec<Stroke>>, ReadError> {
    let point =
        |x, y| Ok::<_, ReadError>(Point::new(length_or_zero(xml, node, x)?, length_or_zero(xml, node, y)?));
    let size = |name| match length(xml, node, name)? {
        Some(size) if size.sign().is_lt() => Err(xml.error(node, format!("its `{name}` is negative"))),
        size => Ok(size),
    };
    // Where one radius is left out, it is the other.
    let radii = |x, y| {
        let (x, y) = (size(x)?, size(y)?);
        Ok::<_, ReadError>([x.clone().or(y.clone()), y.or(x)].map(Option::unwrap_or_default))
    };
    let curves = match name {
        "path" if node.attribute("d").is_some_and(|data| data.trim() == "none") => Vec::new(),
        "path" => return path(Scanner::new(xml, node, "d")).map(Some),
        "line" => vec![Curve::line(point("x1", "y1")?, point("x2", "y2")?)],
        "polyline" | "polygon" => {
            let (mut data, mut points) = (Scanner::new(xml, node, "points"), Vec::new());
            while !data.is_done() {
                points.push(data.point()?);
            }
            points.extend(points.first().filter(|_| name == "polygon").cloned());
            points.windows(2).map(|ends| Curve::bezier(ends.to_vec())).collect()
        }
        "circle" | "ellipse" => {
            let [x, y] = if name == "circle" { radii("r", "r")? } else { radii("rx", "ry")? };
            let frame = Affine::scaling(x, y).then(&Affine::translation(point("cx", "cy")?));
            if frame.is_singular() { Vec::new() } else { sweep(&frame, None, [true; 2]) }
        }
        "rect" => {
            let size = Point::new(size("width")?.unwrap_or_default(), size("height")?.unwrap_or_default());
            rectangle(&point("x", "y")?, &size, radii("rx", "ry")?)
        }
        _ => return Ok(None),
    };
    Ok(Some(vec![curves.into_iter().collect()]))
}

fn rectangle(corner: &Point, size: &Point, [rx, ry]: [Rational; 2]) -> Vec<Curve> {
    let (zero, [width, height]) = (&Rational::ZERO, size.coordinates());
    if rx.sign().is_eq() || ry.sign().is_eq() {
        let corners = [(zero, zero), (width, zero), (width, height), (zero, height), (zero, zero)]
            .map(|(x, y)| corner + &Point::new(x.clone(), y.clone()));
        return corners.windows(2).map(|ends| Curve::bezier(ends.to_vec())).collect();
    }
    let [rx, ry] = [(rx, width), (ry, height)].map(|(radius, side)| radius.min(side / Rational::from(2)));
    let (right, bottom) = (&(width - &rx), &(height - &ry));
    let ends = [
        (&rx, zero),
        (right, zero),
        (width, &ry),
        (width, bottom),
        (right, height),
        (&rx, height),
        (zero, bottom),
        (zero, &ry),
    ];
    let end = |k: usize| corner + &Point::new(ends[k % 8].0.clone(), ends[k % 8].1.clone());
    let side = |k: usize| {
        let radii = [rx.clone(), ry.clone()];
        let arc = Endpoints {
            ends: [end(k + 1), end(k + 2)],
            radii,
            degrees: Rational::ZERO,
            is_large: false,
            is_positive: true,
        };
        [Curve::line(end(k), end(k + 1))].into_iter().chain(arc.curves())
    };
    (0..8).step_by(2).flat_map(side).collect()
}
