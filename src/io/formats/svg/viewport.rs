//! Lengths, and how a `viewBox` is fitted into a width and a height.

use roxmltree::Node;

use super::{Scanner, is_viewport, resolution};
use crate::cam::Unit;
use crate::cam::drawn::Affine;
use crate::io::read::{ReadError, Xml};
use crate::number::Rational;
use crate::plane::geometry::Point;

enum Length {
    /// The length in pixels, and the unit that it was given in.
    Absolute(Rational, Unit),
    /// A percentage, as a share of 1.
    Share(Rational),
}

/// The length of one of the file's pixels in a unit.
fn pixel_in(xml: &Xml, unit: Unit) -> Rational {
    let standard = Unit::Pixel.length_in(unit);
    match resolution::chosen(xml) {
        Some(dpi) => standard * Rational::from(resolution::STANDARD) / dpi,
        None => standard,
    }
}

fn parse(xml: &Xml, node: Node, attribute: &str) -> Result<Option<Length>, ReadError> {
    scan(xml, Scanner::new(xml, node, attribute))
}

fn scan(xml: &Xml, mut text: Scanner) -> Result<Option<Length>, ReadError> {
    if text.is_done() || text.clone().word() == "auto" {
        return Ok(None);
    }
    let (number, suffix) = (text.number()?, text.clone());
    let (number, unit) = match text.word().to_ascii_lowercase().as_str() {
        _ if !text.is_done() => {
            return Err(suffix.expected("a unit; if a comma is a decimal comma, write a point"));
        }
        "%" => return Ok(Some(Length::Share(number / Rational::from(100)))),
        "" => (number, Unit::Pixel),
        "pc" => (number * Rational::from(12), Unit::Point),
        "q" => (number / Rational::from(4), Unit::Millimetre),
        name => (
            number,
            Unit::named(name).ok_or_else(|| suffix.expected("a unit that needs no font, such as mm"))?,
        ),
    };
    let pixels = if unit == Unit::Pixel { number } else { number / pixel_in(xml, unit) };
    Ok(Some(Length::Absolute(pixels, unit)))
}

/// The least corner and the size of a node's `viewBox`, if it has one.
fn view_box(xml: &Xml, node: Node) -> Result<Option<[Point; 2]>, ReadError> {
    let mut text = Scanner::new(xml, node, "viewBox");
    if text.is_done() {
        return Ok(None);
    }
    let (start, corner, size) = (text.clone(), text.point()?, text.point()?);
    let is_good = text.is_done() && size.x().sign().is_gt() && size.y().sign().is_gt();
    if is_good {
        Ok(Some([corner, size]))
    } else {
        Err(start.expected("a corner, and a positive width and height"))
    }
}

/// The nearest `svg` or `symbol` round a node.
pub(super) fn holder<'a, 'b>(node: Node<'a, 'b>) -> Option<Node<'a, 'b>> {
    node.ancestors().skip(1).find(|&holder| is_viewport(holder))
}

/// The size of the viewport that holds an element, along an axis.
fn extent(xml: &Xml, node: Node, axis: usize) -> Result<Rational, ReadError> {
    if let Some(holder) = holder(node) {
        if let Some([_, size]) = view_box(xml, holder)? {
            return Ok(size.coordinates()[axis].clone());
        }
        if let Some(Length::Absolute(pixels, _)) = parse(xml, holder, ["width", "height"][axis])? {
            return Ok(pixels);
        }
    }
    Err(xml.error(node, "a percentage here needs a `viewBox` or a size on the element that holds it"))
}

/// A length attribute in the element's user units, or `None` if it is absent.
pub(super) fn length(xml: &Xml, node: Node, attribute: &str) -> Result<Option<Rational>, ReadError> {
    in_user_units(xml, node, attribute, parse(xml, node, attribute)?)
}

/// The first of a list of lengths, or 0 if there is none.
pub(super) fn first_length(xml: &Xml, node: Node, attribute: &str) -> Result<Rational, ReadError> {
    let first = scan(xml, Scanner::new(xml, node, attribute).first_item())?;
    in_user_units(xml, node, attribute, first).map(Option::unwrap_or_default)
}

fn in_user_units(
    xml: &Xml,
    node: Node,
    attribute: &str,
    length: Option<Length>,
) -> Result<Option<Rational>, ReadError> {
    Ok(match length {
        Some(Length::Absolute(pixels, _)) => Some(pixels),
        Some(Length::Share(_)) if attribute == "r" => {
            return Err(xml.error(node, "a radius in percent is not read"));
        }
        Some(Length::Share(share)) => {
            Some(share * extent(xml, node, usize::from(attribute == "height" || attribute.contains('y')))?)
        }
        None => None,
    })
}

pub(super) fn length_or_zero(xml: &Xml, node: Node, attribute: &str) -> Result<Rational, ReadError> {
    length(xml, node, attribute).map(Option::unwrap_or_default)
}

/// Applies `preserveAspectRatio` to the scales that would fill the viewport. It gives the scale along each axis, and
/// the share of the spare room that goes before the picture.
fn fitted(xml: &Xml, node: Node, scales: [Rational; 2]) -> Result<([Rational; 2], [Rational; 2]), ReadError> {
    let mut text = Scanner::new(xml, node, "preserveAspectRatio");
    let start = text.clone();
    let mut words = std::iter::repeat_with(|| text.word()).skip_while(|&word| word == "defer");
    let (align, mode) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
    let share = |word: &str| {
        ["Min", "Mid", "Max"].iter().position(|&known| known == word).and_then(|k| Rational::new(k, 2))
    };
    let shares = match align {
        "none" => return Ok((scales, Default::default())),
        "" => share("Mid").zip(share("Mid")),
        _ => align
            .strip_prefix('x')
            .and_then(|rest| rest.split_once('Y'))
            .and_then(|(x, y)| share(x).zip(share(y))),
    };
    let [x, y] = scales;
    match (shares, mode) {
        (Some(shares), "" | "meet" | "slice") => {
            let scale = if mode == "slice" { x.max(y) } else { x.min(y) };
            Ok(([scale.clone(), scale], shares.into()))
        }
        _ => Err(start.expected("an alignment such as `xMidYMid meet`")),
    }
}

/// How the root element's size maps the drawing. The root's own `transform` comes between the two maps, and neither
/// moves the origin.
pub(super) struct Page {
    /// The map from the root's user units to pixels.
    pub(super) fit: Affine,
    /// The map from pixels to `unit`, with y turned up.
    pub(super) to_unit: Affine,
    /// The unit of the root's width, or else of its height, or else pixels if their length is known.
    pub(super) unit: Option<Unit>,
    /// Two opposite corners of the page in the root's user units, if it has a size.
    pub(super) corners: Option<[Point; 2]>,
    /// A `viewBox` is fitted into a physical size, so the length of a pixel cancels.
    pub(super) is_settled: bool,
}

impl Page {
    pub(super) fn new(xml: &Xml) -> Result<Self, ReadError> {
        let root = xml.root();
        let side = |attribute| match parse(xml, root, attribute)? {
            Some(Length::Absolute(pixels, _)) if pixels.sign().is_le() => {
                Err(xml.error(root, format!("its `{attribute}` is not positive")))
            }
            Some(Length::Absolute(pixels, unit)) => Ok(Some((pixels, unit))),
            _ => Ok(None),
        };
        let sides = [side("width")?, side("height")?];
        let unit = sides.iter().flatten().map(|(_, unit)| *unit).next();
        let view = view_box(xml, root)?;
        let [x, y] = match &view {
            Some([_, size]) if unit.is_some() => {
                let [x, y] =
                    [0, 1].map(|k| sides[k].as_ref().map(|(pixels, _)| pixels / size.coordinates()[k]));
                fitted(xml, root, [x.clone().or(y.clone()), y.or(x)].map(Option::unwrap_or_default))?.0
            }
            _ => [Rational::ONE; 2],
        };
        let is_physical = unit.is_some() && sides.iter().flatten().all(|(_, unit)| *unit != Unit::Pixel);
        let is_settled = is_physical && view.is_some();
        let corners = match (view, sides) {
            (Some([least, size]), _) => Some([&least + &size, least]),
            (None, [Some((width, _)), Some((height, _))]) => {
                Some([Point::new(width, height), Point::default()])
            }
            _ => None,
        };
        let unit = unit.or(resolution::chosen(xml).map(|_| Unit::Pixel));
        let pixel = unit.map_or(Rational::ONE, |unit| pixel_in(xml, unit));
        let to_unit = Affine::scaling(pixel.clone(), -pixel);
        Ok(Self { fit: Affine::scaling(x, y), to_unit, unit, corners, is_settled })
    }
}

/// A map that leaves nothing to draw.
pub(super) fn hidden() -> Affine {
    Affine::scaling(Rational::ZERO, Rational::ZERO)
}

/// The map from the contents of an inner `svg` or a `symbol`. `user` may give it another size.
pub(super) fn nested(xml: &Xml, node: Node, user: Node) -> Result<Affine, ReadError> {
    let corner =
        Affine::translation(Point::new(length_or_zero(xml, node, "x")?, length_or_zero(xml, node, "y")?));
    // Viewers disagree on these.
    if let Some(name) = ["refX", "refY"].into_iter().find(|&name| node.has_attribute(name)) {
        return Err(xml.error(node, format!("its `{name}` is not read; use `x` and `y`")));
    }
    let Some([least, size]) = view_box(xml, node)? else {
        // Here the size only clips, and a size of zero clips all away.
        let is_zero = |attribute| {
            let side = parse(xml, user, attribute)?.or(parse(xml, node, attribute)?);
            Ok::<_, ReadError>(
                matches!(side, Some(Length::Absolute(n, _) | Length::Share(n)) if n.sign().is_eq()),
            )
        };
        return Ok(if is_zero("width")? || is_zero("height")? { hidden() } else { corner });
    };
    let side = |axis: usize, attribute| match length(xml, user, attribute)?.or(length(xml, node, attribute)?)
    {
        Some(side) if side.sign().is_lt() => Err(xml.error(user, format!("its `{attribute}` is negative"))),
        Some(side) => Ok(side),
        None => extent(xml, user, axis),
    };
    let (sides, size) = ([side(0, "width")?, side(1, "height")?], size.coordinates());
    let (scales, shares) = fitted(xml, node, [0, 1].map(|k| &sides[k] / size[k]))?;
    let [x, y] =
        [0, 1].map(|k| (&sides[k] - size[k] * &scales[k]) * &shares[k] - least.coordinates()[k] * &scales[k]);
    let [across, down] = scales;
    Ok(Affine::new(Point::new(across, 0), Point::new(0, down), Point::new(x, y)).then(&corner))
}
