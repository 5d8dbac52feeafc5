//! From what a drawing holds, curves and loose lines, to a shape that errs on one side.
//!
//! Every curve is a rational Bezier curve ([`curve`], [`arc`]) with a bound on how far the true one may be
//! ([`affine`]). Loose curves are joined into outlines ([`join`]) and cut into flat pieces ([`flatten`]). A
//! piece and its chord lie in the hull of its control points, so outside those hulls the polygon of the chords
//! is the true shape. Adding or removing the hulls gives the guarantee ([`trace`]), and containment tells
//! parts from holes ([`nest`]).

mod affine;
mod arc;
mod curve;
mod figure;
mod flatten;
mod join;
mod nest;
mod trace;

pub(crate) use affine::Affine;
pub(crate) use arc::{Endpoints, bulge, sweep};
pub(crate) use curve::Curve;
pub(crate) use figure::{Duty, Figure, Origin, Paint, Stroke};

use super::Rounding;
use crate::base::{Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::boolean::FillRule;
use crate::plane::geometry::{Point, Shape};
use flatten::Flattener;
use trace::Trace;

/// Closed rings of curves, with gaps no wider than the joining distance, that bound one area together.
struct Outline {
    rings: Vec<Vec<Curve>>,
    /// The rule by which the rings are filled; `None` for one ring that should not cross itself.
    rule: Option<FillRule>,
    is_painted: bool,
    offset: usize,
}

/// A point, and the offset in the file of what is drawn there.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub(crate) at: Point,
    pub(crate) offset: usize,
}

/// Lines that enclose nothing.
#[derive(Clone, Debug)]
pub(crate) enum Open {
    /// A loose end, and the square of the distance to the nearest other one.
    End(Place, Option<Rational>),
    /// A place where an odd number of lines meet, and that number.
    Branch(Place, usize),
}

/// Why a drawing gives no shape.
#[derive(Debug)]
pub(crate) enum Trouble {
    /// The first open outline, and how many there are.
    Open(Box<Open>, usize),
    CrossesItself(Place),
    OutlinesCross(Place),
    /// The tolerance is not far above what angles and roots were computed to.
    TooFine(Place),
    Work(TooMuchWork),
}

impl From<TooMuchWork> for Trouble {
    fn from(error: TooMuchWork) -> Self {
        Self::Work(error)
    }
}

pub(crate) struct Settings<'a> {
    /// How far a flattened curve may be from the true one.
    pub(crate) tolerance: &'a Rational,
    /// The widest gap between two ends that is closed.
    pub(crate) join: &'a Rational,
    /// How close a curve must be to an earlier one to be that one drawn again.
    pub(crate) repeat: &'a Rational,
    pub(crate) skips_open: bool,
    pub(crate) fill: Option<FillRule>,
    pub(crate) rounding: Rounding,
    pub(crate) options: &'a Options,
}

/// What was done on the way to a shape.
#[derive(Debug, Default)]
pub(crate) struct Account {
    pub(crate) is_approximate: bool,
    pub(crate) gaps: usize,
    /// The square of the largest gap that was closed, and where it was.
    pub(crate) largest_gap: Option<(Rational, Point)>,
    pub(crate) open: Vec<Open>,
    pub(crate) repeated: usize,
    /// The square of the furthest that a skipped loose curve is from the one that it repeats.
    pub(crate) furthest_repeat: Rational,
    pub(crate) without_area: usize,
    /// Painted strokes that were closed by a straight line, as SVG paints them.
    pub(crate) closed_by_paint: usize,
    /// Outlines that became one area with another.
    pub(crate) united: usize,
}

/// The shape that the figures enclose, and what was done on the way to it.
pub(crate) fn enclose(figures: &[Figure], settings: &Settings) -> Result<(Shape, Account), Trouble> {
    let (mut account, mut budget) = (Account::default(), settings.options.budget());
    let longest = settings.tolerance.length().max(settings.join.length());
    for curve in figures.iter().flat_map(Figure::curves) {
        budget.long_numbers(curve.points.len(), curve.longest_number().max(longest))?;
    }
    let outlines = join::join(figures, settings, &mut account, &mut budget)?;
    if let Some(first) = account.open.first().filter(|_| !settings.skips_open) {
        return Err(Trouble::Open(Box::new(first.clone()), account.open.len()));
    }
    let mut flattener = Flattener::new(settings.tolerance, budget);
    flattener.foresee(outlines.iter().flat_map(|outline| outline.rings.iter().flatten()))?;
    let mut traced = Vec::new();
    for outline in &outlines {
        let mut curves = outline.rings.iter().flatten();
        if let Some(coarse) =
            curves.find(|curve| curve.most_slack() * Rational::from(1000) > *settings.tolerance)
        {
            return Err(Trouble::TooFine(Place { at: coarse.start().clone(), offset: outline.offset }));
        }
        let traces = outline.rings.iter().map(|ring| Trace::new(ring, settings.tolerance, &mut flattener));
        traced.push((outline, traces.collect::<Result<Vec<_>, _>>()?));
    }
    account.is_approximate = traced.iter().flat_map(|(_, traces)| traces).any(|trace| !trace.is_exact());
    let vertices = traced.iter().flat_map(|(_, traces)| traces).map(Trace::vertex_count).sum();
    let settings = Settings { options: &settings.options.sharing_limit(vertices), ..*settings };
    Ok((nest::nest(traced, &settings, &mut account)?, account))
}
