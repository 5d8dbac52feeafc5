//! The least position that several moved answers leave free, without building their whole region.
//!
//! It is a vertex of one answer or a crossing of two. A [`Cover`] drops the edges that are buried, and the filter most of the
//! candidates on the others, so only a few positions are ever computed exactly. That matters in a long layout, where each
//! position is a crossing of earlier ones, and the numbers grow with every part.

use std::ops::ControlFlow::{Break, Continue};

use crate::base::{Budget, TooMuchWork};
use crate::number::filter::{Estimate, FloatPoint, minus, plus};
use crate::plane::geometry::{
    Answer, AnswerKind, Bounds, BoxTree, Cover, Point, Position, Scaling, Transform,
};
use crate::plane::graph::for_each_pair;

/// The edges under one leaf of an obstacle's tree.
const LEAF: usize = 8;
/// The cover has about this many cells for each edge.
const CELLS_PER_EDGE: usize = 8;
/// The search is given up after this many steps among boxes for each edge, or this many candidates that the filter leaves.
const PATIENCE: u64 = 256;
const MOST_EXACT_CANDIDATES: usize = 2048;

type FloatEdge = [FloatPoint; 2];

/// An answer, with floats for its edges that serve wherever it is moved.
pub(crate) struct Obstacle {
    answer: Answer,
    scaling: Scaling,
    floats: Vec<FloatEdge>,
    /// Its boxes are not widened.
    tree: BoxTree,
}

/// An answer's free outline. A slide runs both ways, and a fit is an edge with no length.
fn edges(answer: &Answer) -> impl Iterator<Item = [&Point; 2]> {
    let slides =
        answer.slides().iter().flat_map(|slide| [[slide.start(), slide.end()], [slide.end(), slide.start()]]);
    answer
        .shape()
        .edges()
        .map(<[&Point; 2]>::from)
        .chain(slides)
        .chain(answer.fits().iter().map(|fit| [fit; 2]))
}

impl Obstacle {
    pub(crate) fn new(answer: Answer) -> Self {
        let scaling = Scaling::of(answer.points());
        let floats = Vec::from_iter(edges(&answer).map(|ends| ends.map(|end| scaling.floats(end))));
        let leaf = |edges: &[FloatEdge]| {
            edges.iter().fold(Bounds::EMPTY, |all, &[a, b]| all.joined(Bounds::spanning(a, b)))
        };
        Self { tree: BoxTree::new(floats.chunks(LEAF).map(leaf)), answer, scaling, floats }
    }

    pub(crate) fn answer(&self) -> &Answer {
        &self.answer
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.floats.len()
    }
}

/// An obstacle, perhaps turned by half a turn about (0, 0), and then translated.
#[derive(Clone, Copy)]
pub(crate) struct Placed<'a> {
    pub(crate) obstacle: &'a Obstacle,
    pub(crate) is_half_turned: bool,
    pub(crate) by: &'a Point,
}

impl Placed<'_> {
    fn turned(&self, point: &Point) -> Point {
        if self.is_half_turned { -point } else { point.clone() }
    }

    fn blocks(&self, position: &Point) -> bool {
        self.obstacle.answer.position(&self.turned(&(position - self.by))) == Position::Blocked
    }

    pub(crate) fn answer(&self) -> Answer {
        let turn = Transform::quarter_turns(if self.is_half_turned { 2 } else { 0 });
        self.obstacle.answer.transformed(&turn.then(&Transform::translation(self.by.clone())))
    }
}

/// A placed obstacle in floats. Each of its points is the sum of two inputs, as the end of a contact is.
struct Moved<'a> {
    placed: Placed<'a>,
    obstacle: &'a Obstacle,
    /// From the obstacle's scaling to the search's. It is negative for a half turn.
    factor: f64,
    offset: FloatPoint,
}

impl Moved<'_> {
    #[inline]
    fn point(&self, [x, y]: FloatPoint) -> FloatPoint {
        plus([x * self.factor, y * self.factor], self.offset)
    }

    fn edges(&self) -> impl Iterator<Item = FloatEdge> {
        self.obstacle.floats.iter().map(|&[from, to]| [self.point(from), self.point(to)])
    }

    /// Rounding keeps the order of numbers, so the floats of a moved box hold those of its moved points.
    #[inline]
    fn meets(&self, own: Bounds, other: Bounds) -> bool {
        own.low[0] <= own.high[0]
            && Bounds::of_segment(self.point(own.low), self.point(own.high)).meets(other)
    }

    /// Whether it blocks the points between two, if the filter is sure that its outline passes none of them. The rings of
    /// floats then wind round the first as the true ones do, and are counted along a ray upwards.
    fn blocks(&self, [first, last]: FloatEdge) -> Option<bool> {
        let (near, Obstacle { answer, floats, tree, .. }) = (Bounds::of_segment(first, last), self.obstacle);
        let (ray, mut is_blocked) =
            (Bounds { high: [near.high[0], f64::INFINITY], ..near }, answer.kind() == AnswerKind::Ifp);
        if !self.meets(tree.bounds(), near) {
            return Some(is_blocked);
        }
        let passes_above = |&[from, to]: &FloatEdge| {
            let [from, to] = [self.point(from), self.point(to)];
            let (bounds, goes_right) = (Bounds::of_segment(from, to), from[0] <= first[0]);
            let side = |point: FloatPoint| Estimate::cross(minus(to, from), minus(point, from)).sign();
            let is_above = match bounds.meets(near) {
                true => side(first).filter(|&own| side(last) == Some(own))?.is_lt() == goes_right,
                false => bounds.low[1] > near.high[1],
            };
            Some(is_above && goes_right != (to[0] <= first[0]))
        };
        let search = tree.search(
            |bounds| self.meets(bounds, ray),
            |leaf| {
                for edge in floats[leaf * LEAF..].iter().take(LEAF) {
                    let Some(passes) = passes_above(edge) else { return Break(()) };
                    is_blocked ^= passes;
                }
                Continue(())
            },
        );
        search.is_continue().then_some(is_blocked)
    }
}

/// An edge that is not buried: its floats, its obstacle, and its number there.
#[derive(Clone, Copy)]
struct Exposed {
    ends: FloatEdge,
    obstacle: usize,
    number: usize,
}

/// The start of an edge, or where another may cross it.
struct Candidate {
    /// It lies between the points for which these floats stand.
    between: FloatEdge,
    edge: usize,
    crossed_by: Option<usize>,
}

impl Candidate {
    fn bounds(&self) -> Bounds {
        Bounds::of_segment(self.between[0], self.between[1])
    }
}

/// Two points of the first edge between which the second crosses it, if it does. `None` if it surely does not.
fn crossing_range([a, b]: FloatEdge, [c, d]: FloatEdge) -> Option<FloatEdge> {
    let (own, other) = (minus(b, a), minus(d, c));
    let is_aside = |way: FloatPoint, origin: FloatPoint, ends: FloatEdge| {
        let [first, second] = ends.map(|end| Estimate::cross(way, minus(end, origin)).sign());
        first.is_some() && first == second
    };
    (!is_aside(own, a, [c, d]) && !is_aside(other, c, [a, b])).then(|| {
        let share = Estimate::fraction(Estimate::cross(minus(c, a), other), Estimate::cross(own, other));
        share
            .range()
            .map(|share| share.clamp(0.0, 1.0))
            .map(|share| plus(a, [share * own[0], share * own[1]]))
    })
}

/// What a search has found.
pub(crate) enum Least {
    Free(Point),
    AllBlocked,
    /// The filter can tell too little apart, so the whole region is cheaper.
    GivenUp,
}

/// The least position within a box that none of the obstacles blocks. One of them is an inner fit,
/// which the box holds in height, and every position left of the box is blocked.
pub(crate) fn least_free(
    obstacles: &[Placed],
    window: &(Point, Point),
    budget: &mut Budget,
) -> Result<Least, TooMuchWork> {
    let scaling = Scaling::of(obstacles.iter().map(|placed| placed.by).chain([&window.0, &window.1]));
    let scaling = obstacles.iter().fold(scaling, |all, placed| all.joined(placed.obstacle.scaling));
    let moved = Vec::from_iter(obstacles.iter().map(|&placed| Moved {
        placed,
        obstacle: placed.obstacle,
        factor: placed.obstacle.scaling.factor_to(scaling) * if placed.is_half_turned { -1.0 } else { 1.0 },
        offset: scaling.floats(placed.by),
    }));
    let bounds = Bounds::of_segment(scaling.floats(&window.0), scaling.floats(&window.1));
    let exposed = exposed(&moved, bounds, budget)?;
    let Some(candidates) = candidates(&exposed, bounds, budget)? else { return Ok(Least::GivenUp) };

    let (mut least, mut exact_candidates) = (None::<(Point, f64)>, 0);
    'candidates: for candidate in candidates {
        if least.as_ref().is_some_and(|(_, right)| candidate.bounds().low[0] > *right) {
            break;
        }
        budget.step(moved.len() as u64)?;
        let (edge, other) = (exposed[candidate.edge], candidate.crossed_by.map(|other| exposed[other]));
        let mut unsure = Vec::new();
        for (number, obstacle) in moved.iter().enumerate() {
            // An answer's own outline is free.
            if number != edge.obstacle && other.is_none_or(|other| number != other.obstacle) {
                match obstacle.blocks(candidate.between) {
                    Some(true) => continue 'candidates,
                    Some(false) => {}
                    None => unsure.push(obstacle),
                }
            }
        }
        exact_candidates += 1;
        if exact_candidates > MOST_EXACT_CANDIDATES {
            return Ok(Least::GivenUp);
        }
        let Some(point) = exact(&moved, edge, other, budget)? else { continue };
        if point.is_within(window) && least.as_ref().is_none_or(|(least, _)| point < *least) {
            let edge_count: usize = unsure.iter().map(|moved| moved.obstacle.edge_count()).sum();
            budget.rational_steps(edge_count as u64, Point::longest_number([&point]))?;
            if !unsure.iter().any(|moved| moved.placed.blocks(&point)) {
                least = Some((point, candidate.bounds().high[0]));
            }
        }
    }
    Ok(least.map_or(Least::AllBlocked, |(point, _)| Least::Free(point)))
}

/// The edges that may have a free point within a box.
fn exposed(moved: &[Moved], bounds: Bounds, budget: &mut Budget) -> Result<Vec<Exposed>, TooMuchWork> {
    let count: usize = moved.iter().map(|moved| moved.obstacle.edge_count()).sum();
    budget.store(count as u64)?;
    // The margin lets it hide the edges that cross the box's sides.
    let margin = (bounds.high[0] - bounds.low[0]) / 4.0;
    let mut cover = Cover::new(bounds.widened(margin), 0.0, CELLS_PER_EDGE * count);
    for moved in moved.iter().filter(|moved| moved.obstacle.answer.kind() == AnswerKind::Nfp) {
        cover.add(moved.edges(), budget)?;
    }
    let all = moved.iter().enumerate().flat_map(|(obstacle, moved)| {
        moved.edges().enumerate().map(move |(number, ends)| Exposed { ends, obstacle, number })
    });
    Ok(all
        .filter(|&Exposed { ends: [from, to], .. }| {
            Bounds::of_segment(from, to).meets(bounds) && !cover.hides(from, to)
        })
        .collect())
}

/// The candidates that may lie within a box, from left to right. `None` if too many edges are near each other.
fn candidates(
    exposed: &[Exposed],
    bounds: Bounds,
    budget: &mut Budget,
) -> Result<Option<Vec<Candidate>>, TooMuchWork> {
    let start =
        |(edge, own): (usize, &Exposed)| Candidate { between: [own.ends[0]; 2], edge, crossed_by: None };
    let mut candidates = Vec::from_iter(exposed.iter().enumerate().map(start));
    let boxes = Vec::from_iter(exposed.iter().map(|edge| Bounds::of_segment(edge.ends[0], edge.ends[1])));
    let patience = PATIENCE * exposed.len() as u64;
    let is_whole = for_each_pair(&boxes, budget, patience, |a, b, budget| {
        let (edge, other) = (a as usize, b as usize);
        if exposed[edge].obstacle != exposed[other].obstacle
            && let Some(between) = crossing_range(exposed[edge].ends, exposed[other].ends)
        {
            budget.store(1)?;
            candidates.push(Candidate { between, edge, crossed_by: Some(other) });
        }
        Ok(patience)
    })?;
    candidates.retain(|candidate| candidate.bounds().meets(bounds));
    candidates.sort_unstable_by(|a, b| a.bounds().low[0].total_cmp(&b.bounds().low[0]));
    Ok(is_whole.then_some(candidates))
}

/// The start of an edge, or the one point that it shares with another. `None` if they are parallel or do not meet.
fn exact(
    moved: &[Moved],
    edge: Exposed,
    other: Option<Exposed>,
    budget: &mut Budget,
) -> Result<Option<Point>, TooMuchWork> {
    let start_and_way = |edge: Exposed| {
        let Moved { placed, obstacle, .. } = moved[edge.obstacle];
        let [from, to] = edges(&obstacle.answer).nth(edge.number).expect("each edge has floats");
        (placed.turned(from) + placed.by, placed.turned(&(to - from)))
    };
    let (start, way) = start_and_way(edge);
    budget.rational_tests(4, Point::longest_number([&start]))?;
    let Some((other_start, other_way)) = other.map(start_and_way) else { return Ok(Some(start)) };
    let (between, slant) = (&other_start - &start, way.cross(&other_way));
    let share = |across: &Point| {
        between.cross(across).checked_div(&slant).filter(|share| !share.is_negative() && *share <= 1.into())
    };
    Ok(share(&way).and_then(|_| share(&other_way)).map(|share| start + way.scaled(&share)))
}
