//! Finds the parts that some figures draw. When in doubt it is material, and nothing that was drawn vanishes unsaid.
//!
//! 1. The curves are cut into flat pieces ([`flatten`]), whose chords are the segments of a [`sketch`]. Exact [`repeats`] go.
//! 2. Loose lines are joined end to end ([`join`], [`cycles`]), and bridges close their gaps.
//! 3. The exact arrangement of all segments ([`map`]) turns every outline into a set of faces ([`areas`]).
//! 4. How those lie ([`relations`]) tells parts from holes ([`nest`]), and gives each part its faces ([`material`]).
//! 5. What bounds nothing is accounted for ([`leftovers`], [`open`], [`marks`]), and of what bounds a part the copies are
//!    left out of its [`contours`].
//! 6. The chords give way to a polygon on the safe side of the curves ([`cover`], [`fence`], [`fenced`]). Exact
//!    [`copies`] of a part share its polygon.
//!
//! Steps 2 to 5 judge what was meant, and measure in [`floats`] to do so. Only step 6 carries a guarantee.
//! Steps 3 and 6 keep their [`vertices`] as floats where those are exact, and take [`islets`] one at a time.

mod areas;
mod contours;
mod copies;
mod cover;
mod cycles;
mod fence;
mod fenced;
mod flatten;
mod floats;
mod islets;
mod join;
mod leftovers;
mod map;
mod marks;
mod material;
mod near;
mod nest;
mod open;
mod outcome;
mod relations;
mod repeats;
mod sketch;
#[cfg(test)]
mod tests;
mod vertices;

pub(crate) use open::squared_distance;
pub(crate) use outcome::{Account, Found, FoundCurve, FoundPart, Mark, Open, Place, Trouble};

use std::collections::HashSet;

use super::Rounding;
use super::drawn::{Duty, Figure};
use super::vectors::extent;
use crate::base::{Budget, Options};
use crate::number::Rational;
use crate::plane::boolean::FillRule;
use crate::plane::geometry::{Point, Shape, Transform};
use areas::Areas;
use floats::Grid;
use leftovers::Leftovers;
use map::Map;
use material::Material;
use nest::{Group, Membership, Nest};
use sketch::Sketch;

#[derive(Clone)]
pub(crate) struct Settings {
    /// How far a polygon may be from its curve.
    pub(crate) tolerance: Rational,
    /// The widest gap that is closed, if that is given.
    pub(crate) join: Option<Rational>,
    /// The default of that for an outline that is not very large. It also sets the scale of copies and tiny loops.
    pub(crate) usual_join: Rational,
    pub(crate) skips_open: bool,
    pub(crate) splits: bool,
    pub(crate) fills_holes: bool,
    pub(crate) has_frame: bool,
    pub(crate) fill: Option<FillRule>,
    pub(crate) rounding: Rounding,
    pub(crate) options: Options,
}

/// The settings' distances, in steps of the grid.
struct Scales {
    tolerance: f64,
    /// The most that a piece of a curve may be thick. A patch's corner is the root of 2 further off, and a fence moves by
    /// up to a quarter of the tolerance.
    thickness: f64,
    join: f64,
    given_join: Option<Rational>,
    /// Lines this close together are one. A wide joining distance must not take the two sides of a slot for one.
    repeat: f64,
    /// The size up to which a loop or an overshoot at a corner means nothing.
    tiny: f64,
    is_curved: bool,
}

impl Scales {
    fn new(settings: &Settings, size: f64, is_curved: bool, grid: &Grid) -> Self {
        // Distances far beyond the drawing's size all mean the same, and must stay finite.
        let steps = |length: &Rational| grid.steps(length).min(1e18);
        let (tolerance, usual) = (steps(&settings.tolerance), steps(&settings.usual_join));
        let join = settings.join.as_ref().map_or(usual, steps);
        let (thickness, given_join) = (0.66 * tolerance, settings.join.clone());
        let repeat = usual
            .max(size / join::SIZE_OVER_JOIN)
            .min(4.0 * usual)
            .min(settings.join.as_ref().map_or(f64::MAX, steps));
        Self { tolerance, thickness, join, given_join, repeat, tiny: 20.0 * usual, is_curved }
    }

    /// How far apart the chords of two lines that are one may be.
    fn alongside(&self) -> f64 {
        self.repeat + if self.is_curved { self.thickness } else { 0.0 }
    }
}

/// What the figures are taken to mean.
struct Reading<'a> {
    map: Map<'a>,
    chains: Vec<join::Chain>,
    areas: Areas,
    nest: Nest,
    material: Material,
}

/// The parts of some figures, and which part holds each of some points.
pub(crate) fn find(figures: &[Figure], points: &[&Point], settings: &Settings) -> Result<Found, Trouble> {
    let cut = || figures.iter().filter(|figure| figure.duty == Duty::Cut).flat_map(Figure::curves);
    let (mut account, mut budget) = (Account::default(), settings.options.budget());
    let longest = settings.tolerance.length().max(settings.join.as_ref().map_or(0, Rational::length));
    for curve in figures.iter().flat_map(Figure::curves) {
        budget.long_numbers(curve.points().len(), curve.longest_number().max(longest))?;
    }
    let bounds = Point::bounds(cut().flat_map(|curve| curve.points())).unwrap_or_default();
    let grid = &Grid::new(&bounds, &settings.tolerance);
    let size = grid.steps(&(&bounds.1 - &bounds.0).largest_coordinate());
    let scales = &Scales::new(settings, size, cut().any(|curve| curve.points().len() > 2), grid);

    let mut sketch = Sketch::new(figures, (scales, grid), &mut account, &mut budget)?;
    let chains = join::join(&mut sketch, (scales, grid), &mut budget)?;
    let options = &settings.options.sharing_limit(sketch.vertices.len());
    let mut map = Map::new(sketch, options)?;
    let mut areas = Areas::new(&mut map, settings.fill, scales, &mut budget)?;
    areas.all.sort_by(|a, b| b.measure.area.total_cmp(&a.measure.area));
    let nest = Nest::new(&map, &areas.all, (settings, scales), &mut budget)?;
    let material = Material::new(&map, &areas.all, &nest, (settings, scales), &mut budget)?;
    let reading = Reading { map, chains, areas, nest, material };
    let leftovers = Leftovers::new(&reading, (scales, grid), &mut account, &mut budget)?;
    if !account.open.is_empty() {
        open::explain(&reading, &leftovers.is_open, grid, &mut account, &mut budget)?;
        if !settings.skips_open {
            return Err(Trouble::Open(Box::new(account)));
        }
    }
    reading.complete(&mut account, scales);
    let fenced = cover::fence_all(&reading, settings.rounding, (scales, grid), options)?;
    let contours = contours::choose(&reading, figures, &leftovers.belongings, (scales, grid), &mut budget)?;
    let originals = copies::originals(&reading, &leftovers.belongings, &contours);
    let mut curves = Vec::new();
    let parts = leftovers.belongings.into_iter().zip(contours).enumerate().map(|(body, (own, contour))| {
        let line = |number: &usize| &reading.map.sketch.lines[*number];
        account.is_approximate |= own.bounding.iter().any(|number| !line(number).is_exact);
        let group = &reading.nest.groups[reading.material.bodies[body].group];
        let (mut own_curves, welded) = (Vec::new(), reading.welded_outlines(group));
        for k in contour.lines.union(&own.marking) {
            let is_welded =
                own.marking.contains(k) && line(k).outline.is_some_and(|outline| welded.contains(&outline));
            own_curves.push((line(k).figure, line(k).curve, !contour.lines.contains(k), is_welded));
            let echoes = reading.map.sketch.echoes.get(k).into_iter().flatten();
            own_curves.extend(echoes.map(|&figure| (figure, line(k).curve, true, is_welded)));
        }
        curves.push(own_curves);
        let holes = group
            .children
            .iter()
            .map(|&hole| reading.figure_of(reading.nest.groups[hole].members[0].0))
            .collect();
        FoundPart {
            shape: Shape::default(),
            figure: reading.figure_of(group.members[0].0),
            holes,
            curves: Vec::new(),
            bridges: contour.bridges,
            marks: own.marks,
            labels: Vec::new(),
        }
    });
    let parts = parts.collect();
    let mut found = Found { parts, account, unplaced_strokes: Vec::new(), unplaced_labels: Vec::new() };
    place_marks(
        &mut found,
        figures,
        points,
        &marks::Placer { reading: &reading, scales, grid },
        &mut budget,
    )?;
    // The shapes and the copies of the curves need as much memory again, so the arrangement goes first.
    drop(reading);
    for (body, ((fenced, curves), original)) in fenced.into_iter().zip(curves).zip(originals).enumerate() {
        let shape = match original {
            Some((first, way)) => found.parts[first].shape.transformed(&Transform::translation(way)),
            None => fenced.into_shape(settings.rounding, (scales, grid), options)?,
        };
        let part = &mut found.parts[body];
        part.shape = shape;
        let owned = |(figure, curve, is_mark, is_welded)| FoundCurve {
            is_mark,
            is_welded,
            ..FoundCurve::mark(figure, curve)
        };
        part.curves.splice(..0, curves.into_iter().map(owned));
    }
    Ok(found)
}

fn place_marks(
    found: &mut Found,
    figures: &[Figure],
    points: &[&Point],
    placer: &marks::Placer,
    budget: &mut Budget,
) -> Result<(), Trouble> {
    for (figure, drawn) in figures.iter().enumerate().filter(|(_, figure)| figure.duty != Duty::Cut) {
        for (number, stroke) in
            drawn.strokes.iter().enumerate().filter(|(_, stroke)| !stroke.curves.is_empty())
        {
            match placer.place(stroke, budget)? {
                (path, Some(body)) => {
                    found.parts[body].marks.push(Mark { path, figure });
                    found.parts[body]
                        .curves
                        .extend(stroke.curves.iter().map(|curve| FoundCurve::mark(figure, curve)));
                }
                (path, None) => found.unplaced_strokes.push((Mark { path, figure }, number)),
            }
        }
    }
    for (label, point) in points.iter().enumerate() {
        match placer.body_of_point(point, budget)? {
            Some(body) => found.parts[body].labels.push(label),
            None => found.unplaced_labels.push(label),
        }
    }
    Ok(())
}

impl Reading<'_> {
    /// The outlines of a group that are painted, or that cross each other or themselves. Only their union is meant.
    fn welded_outlines(&self, group: &Group) -> HashSet<usize> {
        let has_crossing = group.members.iter().any(|&(_, how)| how == Membership::Crossing);
        let outlines = group.members.iter().filter_map(|&(area, _)| self.areas.all[area].outline());
        let crosses_itself =
            |outline: usize| self.areas.crossings.binary_search_by_key(&outline, |&(own, _)| own).is_ok();
        outlines
            .filter(|&outline| {
                has_crossing || self.map.sketch.outlines[outline].rule.is_some() || crosses_itself(outline)
            })
            .collect()
    }

    /// The figure that draws an area's outline, or the longest stretch of it.
    fn figure_of(&self, area: usize) -> usize {
        let (map, area) = (&self.map, &self.areas.all[area]);
        area.outline().map_or_else(
            || {
                let drawn = area
                    .boundary
                    .iter()
                    .filter_map(|&dart| Some((map.length(dart), map.lines(dart).next()?.figure)));
                drawn.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, figure)| figure)
            },
            |outline| map.sketch.outlines[outline].figure,
        )
    }

    /// Adds to the account what the stages have noted on their way.
    fn complete(&self, account: &mut Account, scales: &Scales) {
        let Self { map, areas, nest, material, .. } = self;
        let place = |dart: usize, figure: usize| Place { at: map.point(dart).clone(), figure };
        let on_line = |dart: usize| place(dart, map.lines(dart).next().map_or(0, |line| line.figure));
        let is_needed = |segment: usize| {
            map.graph.path(segment).any(|dart| material.bounded_by(map, dart).next().is_some())
        };
        let bridges =
            map.sketch.bridges.iter().filter(|bridge| bridge.is_in_ring || is_needed(bridge.segment));
        account.gaps = bridges.map(|bridge| bridge.ends.clone()).collect();
        let is_tiny = |darts: &[usize]| extent(map.bounds(darts)) <= scales.tiny;
        account.loops = areas
            .loops
            .iter()
            .filter(|tiny| is_tiny(&tiny.darts))
            .map(|tiny| map.point(tiny.darts[0]).clone())
            .collect();
        account.without_area = areas.empty;
        account.stray_outlines = account.stray_outlines.saturating_sub(areas.empty);
        account.self_crossings = areas
            .crossings
            .iter()
            .map(|&(outline, dart)| place(dart, map.sketch.outlines[outline].figure))
            .collect();
        let is_painted = |&area: &usize| {
            areas.all[area]
                .outline()
                .is_some_and(|k| map.sketch.outlines[k].rule.is_some() || map.sketch.outlines[k].is_hatch)
        };
        for pair @ &[small, large] in &nest.crossings {
            let [a, b] = [small, large].map(|area| &areas.all[area]);
            let inside =
                a.boundary.iter().find(|&&dart| b.holds(map.graph.left(dart))).unwrap_or(&a.boundary[0]);
            let is_meant = pair.iter().all(is_painted);
            account.united += usize::from(is_meant);
            account.crossings.extend((!is_meant).then(|| place(*inside, self.figure_of(small))));
        }
        let is_drawn_again = |&&(area, how): &&(usize, Membership)| {
            matches!(how, Membership::TwinOf(_) | Membership::Along) && areas.all[area].outline().is_some()
        };
        account.repeated +=
            nest.groups.iter().flat_map(|group| &group.members).filter(is_drawn_again).count();
        account.dividers = material.dividers.iter().map(|&dart| on_line(dart)).collect();
        account.doubtful_holes =
            nest.doubtful.iter().map(|&area| on_line(areas.all[area].boundary[0])).collect();
        (account.frames, account.may_have_frame) = (nest.frames.len(), nest.may_have_frame);
    }
}
