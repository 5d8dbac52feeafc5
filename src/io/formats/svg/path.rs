//! Path data.

use super::Scanner;
use crate::cam::drawn::{Curve, Endpoints, Stroke};
use crate::io::read::ReadError;
use crate::plane::geometry::Point;

/// Reads the `d` attribute of a path, and gives a stroke for each subpath.
pub(in crate::io) fn path(mut data: Scanner) -> Result<Vec<Stroke>, ReadError> {
    let (mut strokes, mut stroke) = (Vec::new(), Stroke::default());
    let (mut at, mut start) = (Point::default(), Point::default());
    // The control points of the last curve, which a smooth one mirrors if it has as many.
    let (mut last, mut previous) = (Vec::<Point>::new(), None);
    while !data.is_done() {
        let (place, offset) = (data.clone(), data.offset());
        let command = match (data.letter(), previous) {
            (Some(letter @ (b'M' | b'm')), None) | (Some(letter), Some(_)) => letter,
            (None, Some(b'M')) => b'L',
            (None, Some(b'm')) => b'l',
            (None, Some(letter)) if !letter.eq_ignore_ascii_case(&b'z') => letter,
            (_, None) => return Err(place.expected("a path that starts with M")),
            _ => return Err(place.expected("a path command")),
        };
        let origin = if command.is_ascii_lowercase() { at.clone() } else { Point::default() };
        let point = |data: &mut Scanner| data.point().map(|point| &origin + &point);
        let mirrored =
            |count: usize| if last.len() == count { &(&at + &at) - &last[count - 2] } else { at.clone() };
        let mut points = vec![at.clone()];
        match command.to_ascii_uppercase() {
            b'M' => {
                strokes.push(std::mem::take(&mut stroke));
                start = point(&mut data)?;
                points = vec![start.clone()];
            }
            b'Z' => {
                stroke.close();
                strokes.push(std::mem::take(&mut stroke));
                points = vec![start.clone()];
            }
            b'L' => points.push(point(&mut data)?),
            b'H' => points.push(Point::new(origin.x() + data.number()?, at.y().clone())),
            b'V' => points.push(Point::new(at.x().clone(), origin.y() + data.number()?)),
            b'C' => points.extend([point(&mut data)?, point(&mut data)?, point(&mut data)?]),
            b'S' => points.extend([mirrored(4), point(&mut data)?, point(&mut data)?]),
            b'Q' => points.extend([point(&mut data)?, point(&mut data)?]),
            b'T' => points.extend([mirrored(3), point(&mut data)?]),
            b'A' => {
                let (radii, degrees) = ([data.number()?, data.number()?], data.number()?);
                let (is_large, is_positive, end) = (data.flag()?, data.flag()?, point(&mut data)?);
                stroke.extend(
                    Endpoints { ends: [at.clone(), end.clone()], radii, degrees, is_large, is_positive }
                        .curves(),
                );
                points = vec![end];
            }
            _ => {
                return Err(data
                    .source
                    .error(offset, format!("`{}` is no path command", char::from(command))));
            }
        }
        stroke.extend((points.len() > 1).then(|| Curve::bezier(points.clone())));
        (at, last, previous) = (points[points.len() - 1].clone(), points, Some(command));
    }
    strokes.push(stroke);
    strokes.retain(|stroke| !stroke.curves.is_empty());
    Ok(strokes)
}
