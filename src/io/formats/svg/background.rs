//! Tells the white rectangle that plotting programs put behind a picture from a part.

use std::collections::HashSet;

use roxmltree::Node;

use super::properties::Properties;
use super::{Elements, transform};
use crate::cam::Colour;
use crate::cam::drawn::{Figure, Paint};
use crate::io::content::Drawing;
use crate::io::content::drawing::inherited::Inherited;
use crate::io::read::ReadError;
use crate::number::Rational;
use crate::plane::geometry::Point;

/// What follows the count of backgrounds in a warning.
pub(super) const SKIPPED: &str = "as the page's white background";

impl<'a> Elements<'a> {
    /// The drawing without the white rectangles that fill its page, unless they are all that it has.
    pub(super) fn without_background(&mut self, mut drawing: Drawing) -> Result<Drawing, ReadError> {
        let (xml, figures) = (self.xml, &mut drawing.scenes[0].figures);
        let Some(corners) = self.page.corners.as_ref().filter(|_| !figures.is_empty()) else {
            return Ok(drawing);
        };
        let map = self.page.fit.then(&transform::of(xml, xml.root())?).then(&self.page.to_unit);
        let page = corners.each_ref().map(|corner| map.apply(corner));
        let white = figures.iter().filter(|figure| fills_page(figure, &page));
        let white: HashSet<usize> = white.map(|figure| figure.origin.offset).collect();
        if white.is_empty() {
            return Ok(drawing);
        }
        let nodes = xml.root().descendants().filter(|&node| white.contains(&xml.offset(node)));
        self.backgrounds =
            nodes.filter(|&node| self.is_unstroked(node)).map(|node| xml.offset(node)).collect();
        let is_background =
            |figure: &Figure| self.backgrounds.contains(&figure.origin.offset) && fills_page(figure, &page);
        let count = figures.iter().filter(|figure| is_background(figure)).count();
        if count == figures.len() {
            // Outlines that paint nothing were dropped for the background's sake.
            let outlines = self.expanded()?;
            return Ok(if outlines.scenes[0].figures.is_empty() { drawing } else { outlines });
        }
        figures.retain(|figure| !is_background(figure));
        drawing.skipped.extend((count > 0).then(|| (SKIPPED.to_owned(), count)));
        Ok(drawing)
    }

    fn is_unstroked(&self, node: Node<'a, 'a>) -> bool {
        let mut holders = node.ancestors().filter(Node::is_element);
        let properties = holders.try_fold(Properties::default(), |inner, holder| {
            Some(inner.within(&self.styles.of(holder).ok()?.inherited))
        });
        properties.is_some_and(|properties| properties.seen_stroke().is_none())
    }
}

/// The least and the greatest coordinate along each axis.
fn ranges<'a>(points: &[&'a Point]) -> Option<[[&'a Rational; 2]; 2]> {
    let range = |axis: usize| {
        let values = || points.iter().map(|point| point.coordinates()[axis]);
        Some([values().min()?, values().max()?])
    };
    Some([range(0)?, range(1)?])
}

/// Whether a figure is a filled white rectangle whose sides are within 1% of those of the page, which is given by two
/// opposite corners. A larger one may be a sheet that was drawn beyond the page.
fn fills_page(figure: &Figure, page: &[Point; 2]) -> bool {
    if figure.origin.colour != Some(Colour::WHITE) || !matches!(figure.paint, Paint::Fill(_)) {
        return false;
    }
    let [stroke] = &figure.strokes[..] else { return false };
    if stroke.curves.iter().any(|curve| curve.points().len() > 2) {
        return false;
    }
    let points = Vec::from_iter(stroke.curves.iter().flat_map(|curve| curve.points()));
    let (Some(own), Some(page)) = (ranges(&points), ranges(&page.each_ref())) else { return false };
    let is_near = |axis: usize, end: usize| {
        (own[axis][end] - page[axis][end]).abs() * Rational::from(100) <= page[axis][1] - page[axis][0]
    };
    // Only a rectangle has the area of its bounds.
    let is_rectangle = || {
        let sides = points.iter().zip(points.iter().cycle().skip(1));
        let twice = sides.fold(Rational::ZERO, |sum, (a, b)| sum + a.x() * b.y() - a.y() * b.x());
        twice.abs() == (own[0][1] - own[0][0]) * (own[1][1] - own[1][0]) * Rational::from(2)
    };
    is_near(0, 0) && is_near(0, 1) && is_near(1, 0) && is_near(1, 1) && is_rectangle()
}
