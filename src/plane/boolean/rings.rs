//! Shapes from rings that are not valid as they stand.

use super::overlay::overlay_rings;
use crate::base::{Options, TooMuchWork, named};
use crate::plane::geometry::{LooseRings, Point, Shape};
use crate::plane::graph::Winding;

/// Which points belong to rings that cross or overlap. Every rule but [`Structure`](Self::Structure) looks at how often
/// all the rings together, each in the direction that it is given, wind round a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum FillRule {
    /// The points that the rings wind round an odd number of times.
    EvenOdd,
    /// The points that the rings wind round at all, so a hole must run against its shell.
    NonZero,
    /// Each polygon is its shell less its holes, whichever way they run, and the polygons are united. A ring encloses
    /// all the points that it winds round.
    Structure,
    /// The points that the rings wind round more often counter-clockwise than clockwise, with y pointing up.
    Positive,
    /// The points that the rings wind round more often clockwise than counter-clockwise.
    Negative,
}

impl FillRule {
    /// Whether reversing all the rings changes the shape.
    pub(crate) fn has_sign(self) -> bool {
        matches!(self, Self::Positive | Self::Negative)
    }
}

named!(FillRule);

/// The shape that any closed rings enclose under a fill rule.
///
/// To [`FillRule::Structure`] they are one polygon: a shell, and then its holes. [`fill_polygons`] takes several.
///
/// ```
/// use exactfit::FillRule;
/// let bow_tie = exactfit::fill([[(0, 0), (2, 2), (2, 0), (0, 2)]], FillRule::EvenOdd)?;
/// assert_eq!((bow_tie.polygons().len(), bow_tie.area()), (2, 2.into()));
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
///
/// # Errors
/// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
pub fn fill(
    rings: impl IntoIterator<Item: IntoIterator<Item: Into<Point>>>,
    rule: FillRule,
) -> Result<Shape, TooMuchWork> {
    Options::new().fill(rings, rule)
}

/// The shape that any polygons enclose under a fill rule. Each is given as its shell and then its holes.
///
/// ```
/// use exactfit::{FillRule, fill_polygons};
/// let square_and_its_half_reversed = [[[(0, 0), (2, 0), (2, 2), (0, 2)]], [[(0, 0), (0, 1), (2, 1), (2, 0)]]];
/// assert_eq!(fill_polygons(square_and_its_half_reversed, FillRule::Structure)?.area(), 4.into());
/// assert_eq!(fill_polygons(square_and_its_half_reversed, FillRule::NonZero)?.area(), 2.into());
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
///
/// # Errors
/// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
pub fn fill_polygons(
    polygons: impl IntoIterator<Item: IntoIterator<Item: IntoIterator<Item: Into<Point>>>>,
    rule: FillRule,
) -> Result<Shape, TooMuchWork> {
    Options::new().fill_polygons(polygons, rule)
}

impl Options {
    /// The shape that any closed rings enclose under a fill rule. See [`fill`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn fill(
        &self,
        rings: impl IntoIterator<Item: IntoIterator<Item: Into<Point>>>,
        rule: FillRule,
    ) -> Result<Shape, TooMuchWork> {
        self.fill_polygons([rings], rule)
    }

    /// The shape that any polygons enclose under a fill rule. See [`fill_polygons`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn fill_polygons(
        &self,
        polygons: impl IntoIterator<Item: IntoIterator<Item: IntoIterator<Item: Into<Point>>>>,
        rule: FillRule,
    ) -> Result<Shape, TooMuchWork> {
        let polygons = polygons.into_iter().map(|rings| {
            Vec::from_iter(rings.into_iter().map(|ring| Vec::from_iter(ring.into_iter().map(Into::into))))
        });
        let inside: fn(Winding) -> bool = match rule {
            FillRule::Structure => return self.by_structure(polygons.collect()),
            FillRule::EvenOdd => |[winding, _]| winding % 2 != 0,
            FillRule::NonZero => |[winding, _]| winding != 0,
            FillRule::Positive => |[winding, _]| winding > 0,
            FillRule::Negative => |[winding, _]| winding < 0,
        };
        self.by_winding_numbers(polygons.flatten().collect(), &[], inside)
    }

    fn by_structure(&self, polygons: Vec<Vec<Vec<Point>>>) -> Result<Shape, TooMuchWork> {
        let options = self.sharing_limit(polygons.iter().flatten().map(Vec::len).sum());
        let shell_less_holes = |rings: Vec<Vec<Point>>| {
            // Most polygons are valid, and then need no graph.
            if let Ok(valid) = Shape::new([rings.clone()]) {
                return Ok(valid);
            }
            let mut areas = rings
                .into_iter()
                .map(|ring| options.by_winding_numbers(vec![ring], &[], |[winding, _]| winding != 0));
            let shell = areas.next().transpose()?.unwrap_or_default();
            match &areas.collect::<Result<Vec<_>, _>>()?[..] {
                [] => Ok(shell),
                holes => options.difference(&shell, &options.union(holes)?),
            }
        };
        let mut parts: Vec<Shape> = polygons.into_iter().map(shell_less_holes).collect::<Result<_, _>>()?;
        if parts.len() == 1 { Ok(parts.remove(0)) } else { options.union(&parts) }
    }

    /// The points at which `inside` holds of two numbers: how often `rings` wind round the point, and how
    /// many of `shapes` hold it.
    pub(crate) fn by_winding_numbers(
        &self,
        rings: Vec<Vec<Point>>,
        shapes: &[&Shape],
        inside: fn(Winding) -> bool,
    ) -> Result<Shape, TooMuchWork> {
        overlay_rings(&LooseRings::new(rings), shapes, self, inside, &mut |_| ())
    }

    /// The shape that rings bound if they cross only at junctions of three or more edges, round which
    /// inside and outside alternate. An engine that runs straight through such a junction writes
    /// these. Any other rings give `None`, and so does too much work.
    ///
    /// With shells turned to positive area and holes to negative, every point's winding number is
    /// then 0 or 1, so all fill rules agree and nothing is guessed. Two edges that cross alone always
    /// give a third winding number.
    pub(crate) fn rejoined(&self, polygons: Vec<Vec<Vec<Point>>>) -> Option<Shape> {
        let mut rings = Vec::new();
        for (index, mut ring) in polygons.into_iter().flat_map(|rings| rings.into_iter().enumerate()) {
            let area = Some(Point::twice_area(&ring).sign()).filter(|sign| sign.is_ne())?;
            if area.is_gt() != (index == 0) {
                ring.reverse();
            }
            rings.push(ring);
        }
        let mut is_plain = false;
        let shape =
            overlay_rings(&LooseRings::new(rings), &[], self, |[winding, _]| winding == 1, &mut |edges| {
                is_plain = edges.iter().all(|edge| edge.segments == 1 && edge.below[0] + edge.above[0] == 1);
            });
        shape.ok().filter(|_| is_plain)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each ring crosses the bar's with no tie, so the shortcut for two simple rings would trace it, wrongly.
    #[test]
    fn one_loose_ring_and_one_shape_are_not_taken_for_two_simple_rings() {
        let bar = Shape::from_ring([(-1, 1), (9, 1), (9, 2), (-1, 2)]).unwrap();
        let (bow_tie, clockwise) = ([(0, 0), (8, 8), (8, 0), (0, 8)], [(0, 0), (0, 8), (8, 8), (8, 0)]);
        for (ring, area) in [(bow_tie, 3), (clockwise, 8)] {
            let rings = vec![ring.map(Point::from).to_vec()];
            let both = Options::new().by_winding_numbers(rings, &[&bar], |[ring, bar]| ring != 0 && bar == 1);
            assert_eq!(both.unwrap().area(), area.into());
        }
    }
}
