//! Shapes from rings that are not valid as they stand.

use super::overlay::{overlay, overlay_inspecting};
use crate::base::{Options, TooMuchWork, named};
use crate::plane::geometry::{LooseRings, Point, Shape};
use crate::plane::graph::Winding;

/// Which points belong to rings that cross or overlap. The rings count as they run, all together.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum FillRule {
    /// Those that the rings wind round an odd number of times.
    EvenOdd,
    /// Those that the rings wind round at all, so a hole must run against its shell.
    NonZero,
}

named!(FillRule);

/// The shape that any closed rings enclose under a fill rule.
///
/// ```
/// use exactfit::FillRule;
/// let bow_tie = exactfit::fill([[(0, 0), (2, 2), (2, 0), (0, 2)]], FillRule::EvenOdd)?;
/// assert_eq!((bow_tie.polygons().len(), bow_tie.area()), (2, 2.into()));
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
pub fn fill(
    rings: impl IntoIterator<Item: IntoIterator<Item: Into<Point>>>,
    rule: FillRule,
) -> Result<Shape, TooMuchWork> {
    Options::new().fill(rings, rule)
}

impl Options {
    /// [`fill`] with these settings.
    pub fn fill(
        &self,
        rings: impl IntoIterator<Item: IntoIterator<Item: Into<Point>>>,
        rule: FillRule,
    ) -> Result<Shape, TooMuchWork> {
        let rings = LooseRings::new(
            rings.into_iter().map(|ring| ring.into_iter().map(Into::into).collect()).collect(),
        );
        match rule {
            FillRule::EvenOdd => overlay(&[rings.operand()], self, |[winding, _]| winding % 2 != 0),
            FillRule::NonZero => overlay(&[rings.operand()], self, |[winding, _]| winding != 0),
        }
    }

    /// The points at which `inside` holds of two numbers: how often `rings` wind round the point, and how
    /// many of `shapes` hold it.
    pub(crate) fn by_winding_numbers(
        &self,
        rings: Vec<Vec<Point>>,
        shapes: &[&Shape],
        inside: fn(Winding) -> bool,
    ) -> Result<Shape, TooMuchWork> {
        // The empty operands keep loose rings from the shortcut for two valid ones.
        let (rings, empty) = (LooseRings::new(rings), Shape::default());
        let others = shapes.iter().copied().chain([&empty, &empty]).map(Shape::operand);
        overlay(&Vec::from_iter([rings.operand()].into_iter().chain(others)), self, inside)
    }

    /// The shape that rings bound if they cross only at junctions of three or more edges, round which
    /// inside and outside alternate. A tracer that runs straight through such a junction writes these.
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
        let shape = overlay_inspecting(
            &[LooseRings::new(rings).operand()],
            self,
            |[winding, _]| winding == 1,
            &mut |edges| {
                is_plain = edges.iter().all(|edge| edge.segments == 1 && edge.below[0] + edge.above[0] == 1);
            },
        );
        shape.ok().filter(|_| is_plain)
    }
}
