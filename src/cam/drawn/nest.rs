//! Tells parts from holes: an outline within an odd number of others is a hole.

use std::collections::HashSet;

use super::trace::{Trace, to_side};
use super::{Account, Outline, Place, Settings, Trouble};
use crate::base::{Options, TooMuchWork};
use crate::cam::Rounding;
use crate::cam::box_index::{BoxIndex, around};
use crate::number::Rational;
use crate::plane::boolean::FillRule;
use crate::plane::geometry::{Point, Shape};

/// What one outline encloses.
struct Area<'a> {
    outline: &'a Outline,
    traces: Vec<Trace>,
    /// What its chords enclose.
    base: Shape,
}

fn place(outline: &Outline, shape: &Shape) -> Option<Place> {
    Some(Place { at: shape.points().next()?.clone(), offset: outline.offset })
}

impl<'a> Area<'a> {
    fn new(outline: &'a Outline, traces: Vec<Trace>, settings: &Settings) -> Result<Self, Trouble> {
        let (options, rings) = (settings.options, || traces.iter().map(|trace| trace.chords.clone()));
        let base = match (
            Shape::new([rings()]).ok().filter(|_| traces.len() == 1),
            outline.rule.or(settings.fill),
        ) {
            (Some(simple), _) => simple,
            (None, Some(rule)) => options.fill(rings(), rule)?,
            (None, None) => Self::untangled(outline, &traces[0], options)?,
        };
        // Loose lines that meet in fours may touch there, but a new vertex away from the curves is a crossing.
        if outline.rule.is_some() && !outline.is_painted && settings.fill.is_none() {
            let known: HashSet<&Point> = traces.iter().flat_map(|trace| &trace.chords).collect();
            let corners: usize = traces.iter().map(Trace::vertex_count).sum();
            for at in base.points().filter(|point| !known.contains(point)) {
                options.budget().rational_tests(corners.div_ceil(4), Point::longest_number([at]))?;
                if !traces.iter().any(|trace| trace.is_unsure_at(at)) {
                    return Err(Trouble::CrossesItself(Place { at: at.clone(), offset: outline.offset }));
                }
            }
        }
        Ok(Self { outline, traces, base })
    }

    /// What one ring encloses. It may touch itself. It may cross itself only where a curve's hull or a closed gap explains that.
    fn untangled(outline: &Outline, trace: &Trace, options: &Options) -> Result<Shape, Trouble> {
        let mut ring = trace.chords.clone();
        if Point::twice_area(&ring).sign().is_lt() {
            ring.reverse();
        }
        let tangle = options
            .by_winding_numbers(vec![ring.clone()], &[], |[winding, _]| winding != 0 && winding != 1)?;
        let tangle = to_side(&tangle, [trace].into_iter(), Rounding::Inwards, options)?;
        let overshoots = trace
            .bridges
            .iter()
            .map(|[from, to]| from.square(&((to - from).largest_coordinate() * Rational::from(4))).to_vec());
        let tangle =
            options.by_winding_numbers(overshoots.collect(), &[&tangle], |winding| winding == [0, 1])?;
        let crossing = || Shape::from_ring(ring.clone()).err()?.point().cloned();
        match place(outline, &tangle) {
            Some(found) => Err(Trouble::CrossesItself(Place { at: crossing().unwrap_or(found.at), ..found })),
            None => Ok(options.by_winding_numbers(vec![ring], &[], |[winding, _]| winding > 0)?),
        }
    }

    fn to_side(&self, rounding: Rounding, options: &Options) -> Result<Shape, TooMuchWork> {
        to_side(&self.base, self.traces.iter(), rounding, options)
    }
}

/// The shape of all the outlines together, erring on the side that the settings ask for.
pub(super) fn nest(
    traced: Vec<(&Outline, Vec<Trace>)>,
    settings: &Settings,
    account: &mut Account,
) -> Result<Shape, Trouble> {
    let (options, mut areas) = (settings.options, Vec::new());
    for (outline, traces) in traced {
        match Area::new(outline, traces, settings)? {
            area if area.base.is_empty() && area.traces.iter().all(Trace::is_exact) => {
                account.without_area += 1
            }
            area => areas.push(area),
        }
    }
    // If no two single rings cross or run together, the even-odd rule keeps each as it is, and finds their depths.
    if areas.len() == 1 || areas.iter().all(|area| area.base.rings().count() == 1) {
        let base = even_odd(areas.iter(), options)?;
        if sorted(base.rings()) == sorted(areas.iter().flat_map(|area| area.base.rings())) {
            return Ok(to_side(
                &base,
                areas.iter().flat_map(|area| &area.traces),
                settings.rounding,
                options,
            )?);
        }
    }
    let nesting = Nesting::new(&areas, settings, account)?;
    Ok(nesting.shape(&areas, settings)?)
}

fn even_odd<'a>(areas: impl Iterator<Item = &'a Area<'a>>, options: &Options) -> Result<Shape, TooMuchWork> {
    options.fill(areas.flat_map(|area| area.base.rings()).map(<[Point]>::to_vec), FillRule::EvenOdd)
}

/// The corners of some rings, in a form that does not depend on their order, start or direction.
fn sorted<'a>(rings: impl Iterator<Item = &'a [Point]>) -> Vec<[&'a Point; 3]> {
    let corners = rings.flat_map(|ring| {
        (0..ring.len()).map(move |k| {
            let [before, after] = [ring.len() - 1, 1].map(|offset| &ring[(k + offset) % ring.len()]);
            [&ring[k], before.min(after), before.max(after)]
        })
    });
    let mut corners: Vec<_> = corners.collect();
    corners.sort_unstable();
    corners
}

/// How the outlines lie, in pairs. Each is known only to lie between an inner and an outer shape, and curves
/// that touch must not count as crossing.
struct Nesting {
    outer: Vec<Shape>,
    inner: Vec<Shape>,
    /// Whether each outline is so thin that it could be inside another or beside it.
    is_unsure: Vec<bool>,
    /// The earlier outline that this one cannot be told from. That one's two shapes bracket both.
    repeats: Vec<Option<usize>>,
    containers: Vec<Vec<usize>>,
    has_crossing: bool,
}

impl Nesting {
    fn new(areas: &[Area], settings: &Settings, account: &mut Account) -> Result<Self, Trouble> {
        let options = settings.options;
        let sides = |rounding| {
            areas.iter().map(|area| area.to_side(rounding, options)).collect::<Result<Vec<_>, _>>()
        };
        let (mut outer, mut inner) = (sides(Rounding::Outwards)?, sides(Rounding::Inwards)?);
        let boxes = Vec::from_iter(outer.iter().map(|shape| around(shape.points(), &Rational::ZERO)));
        let index = BoxIndex::new(boxes.iter().copied());
        let mut is_unsure: Vec<bool> = inner.iter().map(Shape::is_empty).collect();
        let (mut repeats, mut is_united) = (vec![None; areas.len()], vec![false; areas.len()]);
        let (mut containers, mut has_crossing) = (vec![Vec::new(); areas.len()], false);
        for (a, &bounds) in boxes.iter().enumerate() {
            let near = index.meeting(bounds);
            options.budget().step(near.len() as u64)?;
            for b in near.into_iter().filter(|&b| b > a) {
                if repeats[a].is_some() || repeats[b].is_some() || inner[a].is_empty() || inner[b].is_empty()
                {
                    continue;
                }
                let shared = options.intersection(&inner[a], &inner[b])?;
                let is_within =
                    |a: usize, b: usize| options.difference(&inner[a], &outer[b]).map(|rest| rest.is_empty());
                match (shared.is_empty(), is_within(a, b)?, is_within(b, a)?) {
                    (true, first, second) => {
                        (is_unsure[a], is_unsure[b]) = (is_unsure[a] | first, is_unsure[b] | second);
                        is_united[b] |= options.union([&outer[a], &outer[b]])?.polygons().len()
                            < outer[a].polygons().len() + outer[b].polygons().len();
                    }
                    (_, true, true) => repeats[b] = Some(a),
                    (_, true, _) => containers[a].push(b),
                    (_, _, true) => containers[b].push(a),
                    _ if settings.fill == Some(FillRule::EvenOdd) => has_crossing = true,
                    _ if settings.fill.is_some()
                        || areas[a].outline.is_painted && areas[b].outline.is_painted =>
                    {
                        is_united[b] = true;
                    }
                    _ => {
                        return Err(Trouble::OutlinesCross(
                            place(areas[b].outline, &shared).expect("they share area"),
                        ));
                    }
                }
            }
        }
        for (b, a) in repeats.iter().enumerate().filter_map(|(b, a)| Some((b, (*a)?))) {
            (outer[a], inner[a]) =
                (options.union([&outer[a], &outer[b]])?, options.intersection(&inner[a], &inner[b])?);
            account.repeated += 1;
        }
        account.united = is_united.into_iter().filter(|&is_united| is_united).count();
        Ok(Self { outer, inner, is_unsure, repeats, containers, has_crossing })
    }

    fn by_depth(&self, settings: &Settings) -> Result<Shape, TooMuchWork> {
        let (options, all) = (settings.options, 0..self.outer.len());
        // A container is never inside what it holds, so the larger goes first.
        let (mut order, mut depths) = (Vec::from_iter(all.clone()), vec![0; all.len()]);
        order.sort_by_cached_key(|&k| -self.outer[k].area());
        for k in order {
            let containers = self.containers[k].iter().filter(|&&other| self.repeats[other].is_none());
            depths[k] = containers.map(|&other| depths[other] + 1).max().unwrap_or(0);
        }
        let mut shape = Shape::default();
        for depth in 0..=depths.iter().copied().max().unwrap_or(0) {
            let rounding = if depth % 2 == 0 { settings.rounding } else { settings.rounding.opposite() };
            let sides = if rounding == Rounding::Outwards { &self.outer } else { &self.inner };
            let level = all
                .clone()
                .filter(|&k| depths[k] == depth && !self.is_unsure[k] && self.repeats[k].is_none());
            let level = options.union(level.map(|k| &sides[k]))?;
            shape = if depth % 2 == 0 {
                options.union([&shape, &level])?
            } else {
                options.difference(&shape, &level)?
            };
        }
        Ok(shape)
    }

    fn shape(&self, areas: &[Area], settings: &Settings) -> Result<Shape, TooMuchWork> {
        let options = settings.options;
        let (shape, doubts): (Shape, Vec<Shape>) = if self.has_crossing {
            let kept = || {
                areas.iter().zip(&self.repeats).filter(|(_, repeats)| repeats.is_none()).map(|(area, _)| area)
            };
            let rims =
                self.repeats.iter().flatten().map(|&k| options.difference(&self.outer[k], &self.inner[k]));
            let traces = kept().flat_map(|area| &area.traces);
            (
                to_side(&even_odd(kept(), options)?, traces, settings.rounding, options)?,
                rims.collect::<Result<_, _>>()?,
            )
        } else {
            let unsure = self.outer.iter().zip(&self.is_unsure).filter(|(_, is_unsure)| **is_unsure);
            (self.by_depth(settings)?, unsure.map(|(outer, _)| outer.clone()).collect())
        };
        let doubt = options.union(&doubts)?;
        match settings.rounding {
            Rounding::Outwards => options.union([&shape, &doubt]),
            Rounding::Inwards => options.difference(&shape, &doubt),
        }
    }
}
