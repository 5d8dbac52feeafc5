//! The graph merge on contacts only. docs/design.md gives the rules and why they hold.
//!
//! [`features`] finds each solid's corners and convex edges, and [`contacts`] pairs them with the other's faces and edges.
//! The overlay cuts the contacts into cells. In each plane, [`sieve`] drops the cells that lie behind a contact, and names
//! the edges and nodes that normals [`surround`]. [`survivors`] drops the cells that nothing continues, and lets
//! [`collide`] decide one cell of each patch that is left. It also decides those edges and nodes.

mod collide;
mod contacts;
mod features;
mod sieve;
mod surround;
mod survivors;

use collide::Collider;
use features::Features;
use sieve::Candidates;

use super::Question;
use crate::base::{Options, TooMuchWork};
use crate::solid::answer::Sheets;
use crate::solid::overlay::{Cells, Meetings, Soup};
use crate::solid::{Answer, Solid};

pub(super) fn answer(question: &Question, options: &Options) -> Result<Answer, TooMuchWork> {
    let negated = question.moving.negated();
    let parts = [question.fixed.surface(), negated.surface()];
    let budget =
        &mut options.big_integer_budget(parts.map(|part| part.vertices.longest_number()).iter().sum());
    let features = [Features::of(parts[0], budget)?, Features::of(parts[1], budget)?];
    let contacts = contacts::find(&features, question.window.as_ref(), budget)?;

    let mut soup = Soup::loose(&contacts);
    if question.window.is_none() && features.iter().all(Features::is_small_and_convex) {
        // Every contact of two convex solids is free, so those of each plane need only be merged.
        let meetings = Meetings::none(&soup);
        let cells = Cells::new(soup, meetings, &mut |_, _, _, _| Ok(()), budget)?;
        let faces = cells.surface(&|cell| Some(cells.all[cell].jump[0] == 0));
        return Ok(Answer::new(question.kind(), Solid::from_surface(faces), Sheets::default()));
    }
    let (meetings, mut candidates) = (Meetings::find(&mut soup, budget)?, Candidates::new(&contacts));
    candidates.add_points(meetings.grazes.iter().copied(), &soup.vertices, budget)?;
    let cells = Cells::new(
        soup,
        meetings,
        &mut |map, soup, flats, budget| candidates.sift(map, soup, flats, budget),
        budget,
    )?;

    let mut collider = Collider::new(question, options);
    let is_free = survivors::decide(&cells, &mut collider, budget)?;
    // The first jump counts the contacts that look to the front, and the second those that look to the back.
    let looks = |cell: usize| cells.all[cell].jump.map(|count| is_free[cell] && count != 0);
    let is_inner = question.window.is_some();
    let faces = cells.surface(&|cell| {
        Some(looks(cell)).filter(|[front, back]| front != back).map(|[_, back]| back != is_inner)
    });
    let sheets =
        cells.surface(&|cell| (looks(cell) == [true; 2]).then(|| cells.plane(cell).starts_negative()));
    let answer = Answer::new(question.kind(), Solid::from_surface(faces), Sheets::of_surface(sheets));

    let (stretches, mut points) = candidates.into_positions(&cells.soup.vertices);
    points.extend(features::locks(&features, budget)?);
    answer.complete(stretches, points, &mut |position| collider.is_free(position), budget)
}
