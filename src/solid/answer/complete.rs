//! Slides and fits, from the stretches and points that faces and sheets leave over.

use std::collections::BTreeMap;

use super::{Answer, Slide};
use crate::base::{Budget, TooMuchWork};
use crate::solid::kernel::Vertex;
use crate::solid::value::Point;

/// Tells whether a position is free.
pub(in crate::solid) type FreeTest<'a> = dyn FnMut(&Point) -> Result<bool, TooMuchWork> + 'a;

impl Answer {
    /// Adds the slides and fits among some candidates, which may repeat and overlap. Between its ends, each stretch must
    /// be all free or all blocked, and must lie on the faces and sheets wholly or only at single points.
    pub(in crate::solid) fn complete(
        mut self,
        stretches: Vec<[Point; 2]>,
        mut points: Vec<Point>,
        is_free: &mut FreeTest,
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let mut stretches = Vec::from_iter(stretches.into_iter().map(Slide::new));
        stretches.sort_unstable();
        stretches.dedup();
        points.sort_unstable();
        points.dedup();
        let mut is_left_over = |answer: &Self, point: &Point| {
            budget.rational_tests(4 + answer.slides.len() / 8, point.length())?;
            Ok(!answer.solid.surface().holds(&point.into()) && !answer.is_tight(point) && is_free(point)?)
        };

        let mut free = Vec::new();
        for stretch in stretches {
            if is_left_over(&self, &self.telling_point(&stretch))? {
                free.push(stretch);
            }
        }
        self.slides = joined(free);
        let mut fits = Vec::new();
        for point in points {
            if is_left_over(&self, &point)? {
                fits.push(point);
            }
        }
        Ok(Self { fits, ..self })
    }

    /// A point within a stretch that is on a face or a sheet only if the stretch runs along it there.
    fn telling_point(&self, stretch: &Slide) -> Point {
        let (mut near, end) = (stretch.start.halfway_to(&stretch.end), Vertex::from(&stretch.end));
        loop {
            let at = Vertex::from(&near);
            let verdicts =
                [self.solid.surface(), self.sheets.surface()].map(|surface| surface.runs_on(&at, &end));
            if verdicts.contains(&Some(true)) || verdicts == [None; 2] {
                return near;
            }
            near = stretch.start.halfway_to(&near);
        }
    }
}

/// The longest slides that some sorted stretches form.
fn joined(stretches: Vec<Slide>) -> Vec<Slide> {
    let mut lines = BTreeMap::<_, Vec<Slide>>::new();
    for stretch in stretches {
        let way = &stretch.end - &stretch.start;
        let first = way.coordinates().iter().find(|value| !value.is_zero()).expect("a stretch has length");
        let direction = &way * &first.recip();
        let on_line = lines.entry((direction.cross(&stretch.start), direction)).or_default();
        match on_line.last_mut() {
            Some(last) if stretch.start <= last.end => last.end = stretch.end.max(last.end.clone()),
            _ => on_line.push(stretch),
        }
    }
    let mut slides = Vec::from_iter(lines.into_values().flatten());
    slides.sort_unstable();
    slides
}
