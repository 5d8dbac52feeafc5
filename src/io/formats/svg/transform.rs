//! The `transform` attribute.

use roxmltree::Node;

use super::Scanner;
use crate::cam::drawn::Affine;
use crate::io::content::drawing::expand::composed;
use crate::io::read::{ReadError, Xml};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// The map that a node's `transform` stands for. The last step of its list is applied first.
pub(super) fn of(xml: &Xml, node: Node) -> Result<Affine, ReadError> {
    let mut map = Affine::identity();
    if node.attribute("transform").is_some_and(|text| text.trim() == "none") {
        return Ok(map);
    }
    let mut list = Scanner::new(xml, node, "transform");
    while !list.is_done() {
        let (start, point) = (list.clone(), |x: &Rational, y: &Rational| Point::new(x.clone(), y.clone()));
        let (name, numbers) = list.call()?;
        let step = match (name, &numbers[..]) {
            ("matrix", [a, b, c, d, e, f]) => Some(Affine::new(point(a, b), point(c, d), point(e, f))),
            ("translate", [x]) => Some(Affine::translation(point(x, &Rational::ZERO))),
            ("translate", [x, y]) => Some(Affine::translation(point(x, y))),
            ("scale", [x @ y] | [x, y]) => Some(Affine::scaling(x.clone(), y.clone())),
            ("rotate", [angle]) => Some(Affine::rotation(angle)),
            ("rotate", [angle, x, y]) => {
                let centre = point(x, y);
                Some(
                    Affine::translation(-&centre)
                        .then(&Affine::rotation(angle))
                        .then(&Affine::translation(centre)),
                )
            }
            ("skewX", [angle]) => Affine::skew(1, angle),
            ("skewY", [angle]) => Affine::skew(0, angle),
            _ => None,
        };
        let wrong =
            || start.expected("matrix, translate, scale, rotate, skewX or skewY, with numbers that suit it");
        map = composed(xml.source, start.offset(), &step.ok_or_else(wrong)?, &map)?;
    }
    Ok(map)
}
