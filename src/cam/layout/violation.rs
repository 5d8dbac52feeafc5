//! What is wrong with a part's place.

use std::fmt;

use super::PartId;
use crate::base::{Budget, TooMuchWork, named};
use crate::number::Rational;
use crate::plane::geometry::{Point, Polygon, Shape};
use crate::plane::tolerance::{ConvexCell, Neighbourhood};

/// The rule that a part breaks.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, strum::IntoStaticStr, strum::VariantArray,
)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum ViolationKind {
    /// It shares area with another part.
    Overlap,
    /// It sticks out of the sheet's outline.
    OffSheet,
    /// It lies over a hole of the sheet.
    OnHole,
    /// It lies over a forbidden zone.
    InZone,
    /// It is closer to another part than the gap.
    TooClose,
    /// It is closer to the sheet's outline or a hole than the margin.
    TooNearEdge,
    /// It is closer to a forbidden zone than the separation that its file states.
    TooNearZone,
}

named!(ViolationKind);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Extent {
    Area(Shape),
    /// The squared distance, and the nearest point of the other part, the sheet or the zone.
    Distance(Rational, Point),
}

/// One broken rule, with an exact witness.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Violation {
    kind: ViolationKind,
    part: PartId,
    other: Option<PartId>,
    witness: Point,
    extent: Extent,
    is_dust: bool,
}

/// Whether a polygon lies in a strip of this width along its longest edge.
fn is_strip(polygon: &Polygon, width: &Rational) -> bool {
    let (from, to) =
        polygon.edges().max_by_key(|&(from, to)| (to - from).largest_coordinate()).expect("it has edges");
    let along = to - from;
    let offsets: Vec<Rational> = polygon.shell().iter().map(|point| along.cross(&(point - from))).collect();
    let spread =
        offsets.iter().max().zip(offsets.iter().min()).map(|(most, least)| most - least).unwrap_or_default();
    &spread * &spread <= width * width * along.dot(&along)
}

/// The centre of a disc in the region that is wider than `width`.
fn thick_place(region: &Shape, width: &Rational, budget: &mut Budget) -> Result<Option<Point>, TooMuchWork> {
    budget.long_numbers(region.vertex_count(), Point::longest_number(region.points()).max(width.length()))?;
    for polygon in region.polygons().iter().filter(|polygon| !is_strip(polygon, width)) {
        let edges = polygon.edges().map(|(from, to)| [from.clone(), to.clone()]).collect();
        let zone = Neighbourhood::new(edges, &(width / Rational::from(2)), budget)?;
        for cell in ConvexCell::tiling(polygon) {
            if let Some(point) = zone.point_beyond(&cell, budget)? {
                return cell.tidy(&point, budget, |point, budget| Ok(!zone.holds(point, budget)?)).map(Some);
            }
        }
    }
    Ok(None)
}

impl Violation {
    /// The violation of a part that covers a region which it should not; `None` if the region is empty.
    pub(super) fn of_area(
        kind: ViolationKind,
        (part, other): (PartId, Option<PartId>),
        region: Shape,
        tolerance: &Rational,
        budget: &mut Budget,
    ) -> Result<Option<Self>, TooMuchWork> {
        let Some(first) = region.polygons().first() else { return Ok(None) };
        let is_lenient = tolerance.sign().is_gt();
        let thick = if is_lenient { thick_place(&region, tolerance, budget)? } else { None };
        let is_dust = is_lenient && thick.is_none();
        let witness = match thick {
            Some(point) => point,
            None => {
                let cell = ConvexCell::tiling(first).next().expect("a polygon has area");
                cell.tidy(&cell.centre(), budget, |_, _| Ok(true))?
            }
        };
        Ok(Some(Self { kind, part, other, witness, extent: Extent::Area(region), is_dust }))
    }

    /// The violation of a part that comes too close. `wanted` is the least distance allowed, less the tolerance.
    pub(super) fn of_distance(
        kind: ViolationKind,
        (part, other): (PartId, Option<PartId>),
        (square, [witness, opposite]): (Rational, [Point; 2]),
        wanted: &Rational,
    ) -> Self {
        let is_dust = wanted.sign().is_le() || square >= wanted * wanted;
        Self { kind, part, other, witness, extent: Extent::Distance(square, opposite), is_dust }
    }

    /// The rule that is broken.
    pub fn kind(&self) -> ViolationKind {
        self.kind
    }

    /// The part at fault; of two, the later.
    pub fn part(&self) -> PartId {
        self.part
    }

    /// The earlier of two parts that overlap or are too close.
    pub fn other(&self) -> Option<PartId> {
        self.other
    }

    /// A point inside the region at fault, or the part's point that comes too close.
    pub fn witness(&self) -> &Point {
        &self.witness
    }

    /// Where the part overlaps or sticks out.
    pub fn region(&self) -> Option<&Shape> {
        if let Extent::Area(region) = &self.extent { Some(region) } else { None }
    }

    /// For a part that is too close: the square of its distance, and the point that the witness is nearest to.
    pub fn closest(&self) -> Option<(&Rational, &Point)> {
        if let Extent::Distance(square, point) = &self.extent { Some((square, point)) } else { None }
    }

    /// Whether the region holds no disc wider than the tolerance, or the distance is short by no more than it.
    pub fn is_dust(&self) -> bool {
        self.is_dust
    }

    /// What the part does, with the number to call the other part by.
    pub(crate) fn described(&self, other: Option<usize>) -> String {
        let (other, at) = (other.unwrap_or_default(), self.witness.brief());
        let what = match self.kind {
            ViolationKind::Overlap => format!("overlaps part {other}"),
            ViolationKind::OffSheet => "sticks out of the sheet".to_owned(),
            ViolationKind::OnHole => "lies over a hole of the sheet".to_owned(),
            ViolationKind::InZone => "lies over a forbidden zone".to_owned(),
            ViolationKind::TooClose => format!("is too close to part {other}"),
            ViolationKind::TooNearEdge => "is too close to the sheet's edge".to_owned(),
            ViolationKind::TooNearZone => "is too close to a forbidden zone".to_owned(),
        };
        match &self.extent {
            Extent::Area(region) => format!("{what} at {at}: area {}", region.area().brief()),
            Extent::Distance(square, _) => {
                format!("{what} at {at}: distance {}", square.root_below(64).brief())
            }
        }
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the part {}", self.described(self.other.map(PartId::index)))
    }
}
