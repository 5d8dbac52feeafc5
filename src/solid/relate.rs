//! Whether two solids are apart, touch or overlap at one position, with no no-fit polyhedron.

use super::answer::Sheets;
use super::overlay::{Meetings, Overlay, Soup};
use super::value::{Point, Transform};
use super::{Answer, Face, Slide, Solid};
use crate::base::{Budget, Options, TooMuchWork};
use crate::plane::geometry::{AnswerKind, Position};

/// How two solids lie. Its points are where the fixed one is.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Relation {
    overlap: Solid,
    /// Where they touch, if they do not overlap.
    contact: Answer,
}

impl Relation {
    /// `Free` if they are apart, and `Blocked` if they overlap.
    pub fn position(&self) -> Position {
        match self.overlap.is_empty() {
            false => Position::Blocked,
            true if self.contact.is_empty() => Position::Free,
            true => Position::Touching,
        }
    }

    /// The volume that both cover, which is empty unless they overlap.
    pub fn overlap(&self) -> &Solid {
        &self.overlap
    }

    /// If they overlap: a point that is strictly inside both.
    pub fn witness(&self) -> Option<Point> {
        self.overlap.inner_point()
    }

    /// If they touch: where a face lies against a face, in the form of an answer's [sheets](Answer::sheets).
    pub fn patches(&self) -> &[Face] {
        self.contact.sheets()
    }

    /// If they touch: the straight stretches of contact that are on none of the patches, sorted.
    pub fn segments(&self) -> &[Slide] {
        self.contact.slides()
    }

    /// If they touch: the points of contact that are on none of the patches and segments, sorted.
    pub fn points(&self) -> &[Point] {
        self.contact.fits()
    }
}

/// How `moving`, translated by `at`, lies to `fixed`.
///
/// ```
/// use exactfit::Position;
/// use exactfit::solid::{self, Point, Solid};
/// let cube = Solid::cuboid([0, 0, 0], [2, 2, 2]);
/// let relation = solid::relate(&cube, &cube, &Point::new(2, 2, 1))?;
/// assert_eq!(relation.position(), Position::Touching);
/// assert_eq!(relation.segments()[0].start(), &Point::new(2, 2, 1));
/// assert_eq!(solid::relate(&cube, &cube, &Point::new(1, 1, 1))?.overlap().volume(), 1.into());
/// # Ok::<(), exactfit::TooMuchWork>(())
/// ```
///
/// # Errors
/// If the work would pass [`Options::DEFAULT_MAX_WORK`].
pub fn relate(fixed: &Solid, moving: &Solid, at: &Point) -> Result<Relation, TooMuchWork> {
    Options::new().solid_relate(fixed, moving, at)
}

impl Options {
    /// [`solid::relate`](relate) with these settings.
    ///
    /// # Errors
    /// If the work would pass the limit.
    pub fn solid_relate(&self, fixed: &Solid, moving: &Solid, at: &Point) -> Result<Relation, TooMuchWork> {
        self.budget().long_numbers(moving.vertex_count(), at.length())?;
        let parts = [fixed, &moving.transformed(&Transform::translation(at.clone()))];
        self.with_soup(&parts, |soup, budget| relation(parts, soup, budget))
    }
}

fn relation(parts: [&Solid; 2], mut soup: Soup, budget: &mut Budget) -> Result<Relation, TooMuchWork> {
    let meetings = Meetings::find(&mut soup, budget)?;
    let (segments, grazes) = (Vec::from_iter(meetings.segments()), meetings.grazes.clone());
    let overlay = Overlay::of_meetings(soup, meetings, budget)?;
    let (overlap, cells) =
        (Solid::from_surface(overlay.boundary(|winding| winding == [1, 1])), &overlay.cells);
    if !overlap.is_empty() {
        return Ok(Relation { overlap, contact: Answer::empty(AnswerKind::Shape) });
    }

    let shared = cells
        .surface(&|cell| (!cells.all[cell].jump.contains(&0)).then(|| cells.plane(cell).starts_negative()));
    // Cut at every vertex, each segment lies on the patches wholly or not at all.
    let (vertices, mut stretches, mut within) = (&cells.soup.vertices, Vec::new(), Vec::new());
    let tree = vertices.tree();
    for ends in segments {
        budget.step(vertices.find_within(ends, &tree, |vertex| vertex, &mut within))?;
        budget.store_exact(1 + within.len() as u64)?;
        let stops = Vec::from_iter(
            [&ends[..1], &within, &ends[1..]].concat().into_iter().map(|stop| vertices.point(stop)),
        );
        stretches.extend(stops.windows(2).map(|pair| [pair[0].clone(), pair[1].clone()]));
    }
    let mut points = Vec::from_iter(grazes.into_iter().map(|graze| vertices.point(graze)));
    for [own, other] in [[0, 1], [1, 0]].map(|pair| pair.map(|k| parts[k].surface())) {
        points.extend(
            own.vertices.all().iter().filter(|vertex| other.holds(vertex)).map(|vertex| vertex.point()),
        );
    }
    let contact = Answer::new(AnswerKind::Shape, Solid::default(), Sheets::of_surface(shared));
    Ok(Relation { overlap, contact: contact.complete(stretches, points, &mut |_| Ok(true), budget)? })
}
