//! What is wrong with a solid's place.

use super::distance::square_between;
use super::thickness::is_thin;
use super::{SolidAudit, bounds};
use crate::base::{Options, TooMuchWork, named};
use crate::number::Rational;
use crate::solid::{Point, Solid};

/// The rule that a solid breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum SolidFaultKind {
    /// It shares volume with another part.
    Overlap,
    /// It passes a wall or the floor of the container.
    Outside,
    /// It passes the height that the solution states.
    AboveHeight,
    /// It is closer to another part than the gap.
    TooClose,
    /// It is closer to a wall or the floor than the margin.
    TooNearWall,
}

named!(SolidFaultKind);

/// A side of the container. The top is at the stated height.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Wall {
    axis: usize,
    is_far: bool,
}

impl Wall {
    const TOP: Self = Self { axis: 2, is_far: true };
    pub(super) const ALL: [Self; 6] = [
        Self { axis: 0, is_far: false },
        Self { axis: 0, is_far: true },
        Self { axis: 1, is_far: false },
        Self { axis: 1, is_far: true },
        Self { axis: 2, is_far: false },
        Self::TOP,
    ];

    pub(crate) fn name(self) -> &'static str {
        [["x_min", "x_max"], ["y_min", "y_max"], ["z_min", "z_max"]][self.axis][usize::from(self.is_far)]
    }

    /// Its coordinate on its axis.
    fn level(self, audit: &SolidAudit) -> Rational {
        if self.is_far {
            audit.size.get(self.axis).unwrap_or(&audit.stated_height).clone()
        } else {
            Rational::ZERO
        }
    }

    pub(crate) fn equation(self, audit: &SolidAudit) -> String {
        format!("{} = {}", ["x", "y", "z"][self.axis], self.level(audit).brief())
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Extent {
    /// What two parts share.
    Shared(Solid),
    /// What lies beyond a wall, and how far that reaches.
    Beyond(Solid, Rational),
    /// The squared distance, the nearest point of the other part or the wall, and the least distance allowed.
    Distance { square: Rational, nearest: Point, wanted: Rational },
}

/// One broken rule of a packing, with an exact witness.
#[derive(Clone, Debug)]
pub struct SolidFault {
    kind: SolidFaultKind,
    part: usize,
    other: Option<usize>,
    pub(crate) wall: Option<Wall>,
    witness: Point,
    pub(crate) extent: Extent,
    is_dust: bool,
}

impl SolidFault {
    /// `None` if the region is empty.
    pub(super) fn overlap(
        [other, part]: [usize; 2],
        region: Solid,
        tolerance: &Rational,
        options: &Options,
    ) -> Result<Option<Self>, TooMuchWork> {
        let Some(witness) = region.inner_point() else { return Ok(None) };
        let is_dust = is_thin(&region, &witness, tolerance, options)?;
        let (kind, extent) = (SolidFaultKind::Overlap, Extent::Shared(region));
        Ok(Some(Self { kind, part, other: Some(other), wall: None, witness, extent, is_dust }))
    }

    /// `ends` are the later part's nearest point, and the earlier's.
    pub(super) fn too_close(
        [other, part]: [usize; 2],
        ends: [Point; 2],
        gap: &Rational,
        tolerance: &Rational,
    ) -> Self {
        let (square, [witness, nearest]) = (square_between(&ends), ends);
        let is_dust = is_nearly(&square, gap, tolerance);
        let (kind, extent) =
            (SolidFaultKind::TooClose, Extent::Distance { square, nearest, wanted: gap.clone() });
        Self { kind, part, other: Some(other), wall: None, witness, extent, is_dust }
    }

    /// Whether a part passes a wall, or comes closer than the margin. The top has no margin, since a solution states the
    /// height of its highest part.
    pub(super) fn at_wall(
        audit: &SolidAudit,
        part: usize,
        wall: Wall,
        options: &Options,
    ) -> Result<Vec<Self>, TooMuchWork> {
        let (solid, level, axis, mut faults) = (&audit.parts[part], wall.level(audit), wall.axis, Vec::new());
        let (low, high) = bounds(solid);
        let (outer, inner) = if wall.is_far { (high, low) } else { (low, high) };
        let reach = &outer.coordinates()[axis];
        let excess = if wall.is_far { reach - &level } else { &level - reach };
        let onto_wall = |point: &Point| {
            let mut coordinates = point.coordinates().clone();
            coordinates[axis] = level.clone();
            Point::from(coordinates)
        };
        let fault = |kind, witness, extent, is_dust| Self {
            kind,
            part,
            other: None,
            wall: Some(wall),
            witness,
            extent,
            is_dust,
        };
        if excess.is_positive() {
            let region =
                options.solid_intersection(solid, &Solid::cuboid(onto_wall(&inner), outer.clone()))?;
            let kind = if wall == Wall::TOP { SolidFaultKind::AboveHeight } else { SolidFaultKind::Outside };
            let witness = region.inner_point().expect("a solid has volume near each of its points");
            faults.push(fault(
                kind,
                witness,
                Extent::Beyond(region, excess.clone()),
                excess <= audit.tolerance,
            ));
        }
        let distance = (-&excess).max(Rational::ZERO);
        if wall != Wall::TOP && distance < audit.margin && excess <= audit.tolerance {
            let foremost =
                solid.vertices().iter().filter(|vertex| vertex.coordinates()[axis] == *reach).min();
            let witness = foremost.expect("a vertex lies on each side of the box").clone();
            let nearest = if excess.is_positive() { witness.clone() } else { onto_wall(&witness) };
            let square = distance.pow(2);
            let is_dust = is_nearly(&square, &audit.margin, &audit.tolerance);
            let extent = Extent::Distance { square, nearest, wanted: audit.margin.clone() };
            faults.push(fault(SolidFaultKind::TooNearWall, witness, extent, is_dust));
        }
        Ok(faults)
    }

    /// Whether it would be dust at another tolerance, with nothing in its place. `clearance` is the gap or the margin that
    /// it also breaks if it has volume.
    pub(super) fn vanishes_at(&self, tolerance: &Rational, clearance: &Rational, options: &Options) -> bool {
        match &self.extent {
            Extent::Distance { square, wanted, .. } => is_nearly(square, wanted, tolerance),
            _ if clearance > tolerance => false,
            Extent::Shared(region) => is_thin(region, &self.witness, tolerance, options).unwrap_or(false),
            Extent::Beyond(_, excess) => excess <= tolerance,
        }
    }

    /// The rule that is broken.
    pub fn kind(&self) -> SolidFaultKind {
        self.kind
    }

    /// The number of the part at fault; of two, the later.
    pub fn part(&self) -> usize {
        self.part
    }

    /// The earlier of two parts that overlap or are too close.
    pub fn other(&self) -> Option<usize> {
        self.other
    }

    /// A point strictly inside the region at fault, or the part's point that comes too close.
    pub fn witness(&self) -> &Point {
        &self.witness
    }

    /// Where the part overlaps, or sticks out.
    pub fn region(&self) -> Option<&Solid> {
        match &self.extent {
            Extent::Shared(region) | Extent::Beyond(region, _) => Some(region),
            Extent::Distance { .. } => None,
        }
    }

    /// How far the part passes a wall, the floor or the stated height.
    pub fn excess(&self) -> Option<&Rational> {
        if let Extent::Beyond(_, excess) = &self.extent { Some(excess) } else { None }
    }

    /// For a part that is too close: the square of its distance, and the point that the witness is nearest to.
    pub fn closest(&self) -> Option<(&Rational, &Point)> {
        if let Extent::Distance { square, nearest, .. } = &self.extent {
            Some((square, nearest))
        } else {
            None
        }
    }

    /// Whether an overlap is shown to hold no ball wider than the tolerance, an excess is at most the tolerance, or a
    /// distance is short by no more than it.
    pub fn is_dust(&self) -> bool {
        self.is_dust
    }
}

/// Whether the distance with this square is short of what is wanted by at most the tolerance.
fn is_nearly(square: &Rational, wanted: &Rational, tolerance: &Rational) -> bool {
    wanted <= tolerance || *square >= (wanted - tolerance).pow(2)
}
