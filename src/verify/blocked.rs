//! The blocked positions of a moving part, straight from the definition.
//!
//! Two shapes overlap exactly when a trapezoid of one overlaps a trapezoid of the other, and two
//! trapezoids overlap exactly when no side of either separates them. So the blocked positions are a
//! union of open convex regions, and the touching ones are the rest of those regions' closures.

use std::cmp::Ordering;

use super::boxes::{BoxScale, IntegerBox, StripIndex};
use super::effort::{Effort, Exhausted};
use super::plane::{Approach, BigPoint, BigSegment, Line, X, Y};
use super::trapezoids::{Trapezoid, trapezoids};
use crate::plane::geometry::Position;

/// How many regions that covered the last contacts are tried first on the next.
const REMEMBERED: usize = 24;
/// What making a contact and its box costs. Each pair of edges gives two contacts.
const TESTS_PER_CONTACT: usize = 2;

/// The positions at which all its walls are positive.
struct Region {
    walls: Vec<Line>,
    integer_box: IntegerBox,
}

impl Region {
    /// The positions at which two trapezoids overlap.
    fn of_overlap(fixed: &Trapezoid, moving: &Trapezoid, scale: &BoxScale) -> Self {
        let entered = fixed.sides.iter().map(|side| side.reached_by(&moving.corners, 1));
        // The moving trapezoid's vertical sides would give the same two walls again.
        let entering = moving.sides[..2].iter().map(|side| side.reached_by(&fixed.corners, -1));
        let bounds = [0, 1].map(|k| fixed.bounds[k].minus(&moving.bounds[1 - k]));
        Self { walls: entered.chain(entering).collect(), integer_box: scale.box_round(&bounds) }
    }

    /// The least and greatest points of a closed segment that bound the open stretch in this region,
    /// each `None` if the stretch holds that end; or `None` if there is no such stretch.
    fn stretch(&self, [start, end]: &[BigPoint; 2], line: &Line) -> Option<[Option<BigPoint>; 2]> {
        let mut cuts: [Option<BigPoint>; 2] = [None, None];
        for wall in &self.walls {
            let ends = [cuts[0].as_ref().unwrap_or(start), cuts[1].as_ref().unwrap_or(end)];
            match ends.map(|end| wall.side(end, Approach::At).is_gt()) {
                [true, true] => {}
                [false, false] => return None,
                [keeps_start, _] => cuts[usize::from(keeps_start)] = wall.meet(line),
            }
        }
        Some(cuts)
    }
}

pub(super) struct Blocked {
    regions: StripIndex<Region>,
    /// The touching positions. It may hold one several times.
    pub(super) boundary: Vec<BigSegment>,
}

/// The least and greatest corners of the box round some edges.
fn bounds(edges: &[BigSegment]) -> Option<[BigPoint; 2]> {
    let values = |axis: usize| edges.iter().flat_map(|edge| &edge.ends).map(move |end| end.coordinate(axis));
    Some([
        BigPoint::new(&values(X).min()?, &values(Y).min()?),
        BigPoint::new(&values(X).max()?, &values(Y).max()?),
    ])
}

/// The positions at which a vertex of one shape lies on an edge of the other.
fn contacts<'a>(fixed: &'a [BigSegment], moving: &'a [BigSegment]) -> impl Iterator<Item = BigSegment> + 'a {
    let vertices = |edges: &'a [BigSegment]| {
        let mut vertices: Vec<&BigPoint> = edges.iter().flat_map(|edge| &edge.ends).collect();
        vertices.sort_by(|p, q| p.order(q));
        vertices.dedup_by(|p, q| p.order(q).is_eq());
        vertices.into_iter()
    };
    let on_fixed = vertices(moving)
        .flat_map(move |at| fixed.iter().map(move |edge| edge.ends.each_ref().map(|end| end.minus(at))));
    let on_moving = vertices(fixed)
        .flat_map(move |at| moving.iter().map(move |edge| edge.ends.each_ref().map(|end| at.minus(end))));
    on_fixed.chain(on_moving).map(|[p, q]| BigSegment::new(p, q))
}

/// A scale for the positions at which two shapes' boxes meet.
pub(super) fn scale(fixed: &[BigSegment], moving: &[BigSegment]) -> BoxScale {
    let corners = bounds(fixed).zip(bounds(moving)).map(|(a, b)| [a[0].minus(&b[1]), a[1].minus(&b[0])]);
    BoxScale::new(corners.iter().flatten())
}

impl Blocked {
    /// Where `moving` overlaps one of `parts`, or sticks out of `container` if there is one.
    pub(super) fn new(
        container: Option<&[BigSegment]>,
        parts: &[Vec<BigSegment>],
        moving: &[BigSegment],
        scale: &BoxScale,
        effort: &Effort,
    ) -> Result<Self, Exhausted> {
        let fixed_edges: usize =
            container.into_iter().chain(parts.iter().map(Vec::as_slice)).map(<[_]>::len).sum();
        effort.spend(fixed_edges.saturating_mul(moving.len()).saturating_mul(2 * TESTS_PER_CONTACT))?;
        let mut obstacles = Vec::new();
        for part in parts {
            obstacles.extend(trapezoids(part, effort)?);
        }
        let mut walls = Vec::new();
        match (container.map(|edges| (edges, bounds(edges))), bounds(moving)) {
            (Some((edges, Some([low, high]))), Some([part_low, part_high])) => {
                // Outside the container is what it leaves of its box, and four half-planes.
                let corner = |x: &BigPoint, y: &BigPoint| BigPoint::new(&x.coordinate(X), &y.coordinate(Y));
                let lids = [&low, &high].map(|y| BigSegment::new(corner(&low, y), corner(&high, y)));
                obstacles.extend(trapezoids(&[edges, &lids].concat(), effort)?);
                for axis in [X, Y] {
                    walls.push(vec![Line::beyond(&low.minus(&part_low), axis).negated()]);
                    walls.push(vec![Line::beyond(&high.minus(&part_high), axis)]);
                }
            }
            // Nothing with area is within an empty container.
            (Some((_, None)), Some(_)) => walls.push(Vec::new()),
            _ => {}
        }
        let pieces = trapezoids(moving, effort)?;
        effort.hold(obstacles.len().saturating_mul(pieces.len()))?;
        let unbounded = walls.into_iter().map(|walls| Region { walls, integer_box: IntegerBox::ALL });
        let pairs = obstacles.iter().flat_map(|fixed| pieces.iter().map(move |piece| (fixed, piece)));
        let regions = unbounded.chain(pairs.map(|(fixed, piece)| Region::of_overlap(fixed, piece, scale)));
        let regions = StripIndex::new(regions.collect(), |region| region.integer_box);

        // Shapes that touch without overlap have a vertex of one on an edge of the other.
        let (mut boundary, mut recent) = (Vec::new(), Vec::new());
        for fixed in container.into_iter().chain(parts.iter().map(Vec::as_slice)) {
            for contact in contacts(fixed, moving) {
                let free = uncovered(&contact, &regions, &mut recent, scale, effort)?;
                effort.hold(free.len())?;
                boundary.extend(free.into_iter().map(|ends| BigSegment { ends, line: contact.line.clone() }));
            }
        }
        Ok(Self { regions, boundary })
    }

    /// The truth at a point, or just beside it. `integer_box` is the point's box.
    pub(super) fn position(
        &self,
        at: &BigPoint,
        approach: Approach,
        integer_box: IntegerBox,
        effort: &Effort,
    ) -> Result<Position, Exhausted> {
        let mut position = Position::Free;
        for region in self.regions.near(integer_box, effort) {
            let region = region?;
            effort.spend(1)?;
            let mut sides = region.walls.iter().map(|wall| wall.side(at, approach));
            match sides.try_fold(Ordering::Greater, |least, side| side.is_ge().then_some(least.min(side))) {
                Some(Ordering::Greater) => return Ok(Position::Blocked),
                Some(_) => position = Position::Touching,
                None => {}
            }
        }
        Ok(position)
    }
}

/// The closed stretches of a contact that lie in no region.
fn uncovered<'a>(
    contact: &BigSegment,
    regions: &'a StripIndex<Region>,
    recent: &mut Vec<&'a Region>,
    scale: &BoxScale,
    effort: &Effort,
) -> Result<Vec<[BigPoint; 2]>, Exhausted> {
    let whole = scale.box_round(&contact.ends);
    let mut free = vec![(contact.ends.clone(), whole)];
    for region in recent.clone().into_iter().map(Ok).chain(regions.near(whole, effort)) {
        let region = region?;
        effort.scan(free.len())?;
        for k in (0..free.len()).rev() {
            if !region.integer_box.meets(free[k].1) {
                continue;
            }
            effort.spend(1)?;
            let Some([entry, exit]) = region.stretch(&free[k].0, &contact.line) else { continue };
            let ([start, end], _) = free.swap_remove(k);
            let rests = entry.map(|entry| [start, entry]).into_iter().chain(exit.map(|exit| [exit, end]));
            free.extend(
                rests
                    .map(|ends| (scale.box_round(&ends), ends))
                    .map(|(integer_box, ends)| (ends, integer_box)),
            );
            recent.retain(|other| !std::ptr::eq(*other, region));
            recent.insert(0, region);
            recent.truncate(REMEMBERED);
        }
        if free.is_empty() {
            break;
        }
    }
    Ok(free.into_iter().map(|(ends, _)| ends).collect())
}
