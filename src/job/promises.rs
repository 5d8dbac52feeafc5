//! The statements that offsets, grids, gaps and audits make, in either dimension.

use crate::cam::{Audit, Layout, Rounding, SolidAudit};
use crate::io::statement::{Answered, Body, Statement};
use crate::number::Rational;
use crate::plane::geometry::{Operation, Shape};
use crate::solid::{Point, Solid};
use crate::verify::Placement;

/// That the outline of `result` is at least a distance to one side of that of `source`.
pub(super) fn cover<'a, B: Body>(
    side: Rounding,
    distance: Rational,
    source: &'a B,
    segments: &'a [[B::Point; 2]],
    result: &'a B,
) -> Statement<'a, B> {
    let (outer, inner) = if side == Rounding::Outwards { (result, source) } else { (source, result) };
    Statement::Cover { distance, outer, inner, segments }
}

/// The side to which an offset moves an outline.
pub(super) fn side_of(distance: &Rational) -> Rounding {
    if distance.sign().is_lt() { Rounding::Inwards } else { Rounding::Outwards }
}

/// That an offset has moved the outline by no less than its distance. Only one that grows has segments.
pub(super) fn offset_cover<'a, B: Body>(
    distance: &Rational,
    source: &'a B,
    segments: &'a [[B::Point; 2]],
    result: &'a B,
) -> Statement<'a, B> {
    cover(side_of(distance), distance.abs(), source, segments, result)
}

/// That an answer keeps a gap and a margin. The operands come as given, with the moving part last. There is no such
/// statement for a Boolean, or for an answer that is not rounded and keeps no distance.
pub(super) fn clearance<'a, B: Body>(
    mut answered: Answered<'a, B>,
    distances: [&Option<Rational>; 2],
    is_rounded: bool,
) -> Option<Statement<'a, B>> {
    let [gap, margin] = distances.map(|distance| distance.clone().unwrap_or_default());
    let has_positions = matches!(answered.operation, Operation::Nfp | Operation::Ifp);
    (has_positions && (is_rounded || gap.is_positive() || margin.is_positive())).then(|| {
        answered.operands[1..].rotate_right(1);
        Statement::Clearance { answered, gap, margin }
    })
}

/// That an answer is exact for operands that hold the gap and the margin, and then its [`clearance`] for the `given` ones.
pub(super) fn exact_and_clear<'a, B: Body>(
    exact: Answered<'a, B>,
    given: Vec<&'a B>,
    distances: [&Option<Rational>; 2],
) -> Vec<Statement<'a, B>> {
    let kept = clearance(Answered { operands: given, ..exact }, distances, false);
    [Statement::Operation(exact)].into_iter().chain(kept).collect()
}

/// Each sheet of an audit, with the rules that it was held to.
pub(super) fn sheets(audit: &Audit) -> impl Iterator<Item = Placement<'_, Shape>> {
    audit.layouts().map(|layout| sheet(audit, layout))
}

/// Qualities are any numbers, so their ranks among those of the zones stand for them. A zone with no quality is below
/// every part's need, and a part with none needs more than any zone has.
fn sheet<'a>(audit: &'a Audit, layout: &'a Layout) -> Placement<'a, Shape> {
    let mut qualities = Vec::from_iter(layout.zones_with_qualities().filter_map(|(_, quality)| quality));
    qualities.sort_unstable();
    qualities.dedup();
    let rank = |quality: &Rational| 1 + qualities.partition_point(|&other| other < quality) as u64;
    let need = |least: Option<&Rational>| least.map_or(1 + qualities.len() as u64, rank);
    Placement {
        gap: layout.least_gap(),
        margin: &audit.margin,
        zone_margin: &audit.zone_margin,
        container: layout.sheet(),
        zones: layout.zones_with_qualities().map(|(zone, quality)| (zone, quality.map_or(0, rank))).collect(),
        parts: layout.parts_with_least_qualities().map(|(part, least)| (part, need(least))).collect(),
    }
}

/// The box of a packing. Its top has no margin, so the box ends that far above the stated height.
pub(super) fn container(audit: &SolidAudit) -> Solid {
    let ([width, depth], top) = (audit.size.clone(), &audit.stated_height + &audit.margin);
    Solid::cuboid(Point::default(), [width, depth, top.max(Rational::ZERO)])
}

/// A packing in its [`container`], with the rules that it was held to.
pub(super) fn packing<'a>(audit: &'a SolidAudit, container: &'a Solid) -> Placement<'a, Solid> {
    static NO_DISTANCE: Rational = Rational::ZERO;
    Placement {
        gap: &audit.gap,
        margin: &audit.margin,
        zone_margin: &NO_DISTANCE,
        container,
        zones: Vec::new(),
        parts: audit.parts().iter().map(|part| (part, 0)).collect(),
    }
}
