//! The orbiting method of Burke, Hellier, Kendall and Whitwell, "Complete and robust no-fit polygon generation for
//! the irregular stock cutting problem" (2007). The moving part slides round the fixed one: it finds the touching
//! pairs, keeps the feasible moves ([`moves`]), trims one ([`trim`]) and makes it. A search along edges then finds
//! where to start again, for holes, interlocks, closed passages and jigsaw fits. A *stop* is a position at which a
//! move begins or ends, and the section numbers below are the paper's.
//!
//! Where the paper is incomplete, this completes it:
//!
//! - **Branches.** The paper takes the feasible move nearest in edge order, and ends when it is back at its start,
//!   which may be early or never. Here every feasible move from every stop is made exactly once. There are finitely
//!   many, so the orbit ends. A passage is travelled both ways, which makes it a slide.
//! - **Parallel edges.** Both give the same move, which counts once. Feasibility is judged on whole corners, not on
//!   pairs of edges, so it needs no special case for them.
//! - **Trimming** stops wherever a vertex meets an edge, even in a graze. All paths through a point then share it.
//! - **Start points.** The paper skips the edges that it has travelled, but an edge can bound a second hole. Here
//!   every edge is searched with every vertex that can slide on it. That also finds the rings of further components,
//!   and of parts with holes. A start with no feasible move is a fit.

mod moves;
mod trim;

use std::collections::HashMap;

use moves::feasible_moves;
use trim::{Track, Waypoint, end_of_crossing, track, trimmed};

use crate::base::{Budget, Options, TooMuchWork};
use crate::number::Vector;
use crate::plane::geometry::{
    Answer, AnswerKind, DirectedSegment, FIXED, Lowered, Lowering, MOVING, Meeting, PartPair, Point,
    PointOnSegment, Shape, TieredAlgorithm, lower,
};
use crate::plane::graph::extract_steps;

/// A no-fit polygon, and the way that the orbiting method found it.
///
/// ```
/// use exactfit::{Options, Point, Shape};
/// let frame: Shape = "POLYGON ((0 0, 3 0, 3 3, 0 3), (1 1, 2 1, 2 2, 1 2))".parse()?;
/// let orbit = Options::new().orbit(&frame, &Shape::from_ring([(0, 0), (1, 0), (1, 1), (0, 1)])?)?;
/// assert_eq!(orbit.paths()[0][0], Point::new(-1, -1));
/// assert_eq!(orbit.paths()[1], [Point::new(1, 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Orbit {
    pub(super) answer: Answer,
    paths: Vec<Vec<Point>>,
}

impl Orbit {
    /// The no-fit polygon.
    pub fn answer(&self) -> &Answer {
        &self.answer
    }

    /// The positions at which the moving part stopped, from each start. A fit is a path of one position.
    pub fn paths(&self) -> &[Vec<Point>] {
        &self.paths
    }
}

impl Options {
    /// The no-fit polygon by [`Method::Orbit`](crate::Method::Orbit), with the paths along which the moving part
    /// slid.
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn orbit(&self, fixed: &Shape, moving: &Shape) -> Result<Orbit, TooMuchWork> {
        let paths = match fixed.is_empty() || moving.is_empty() {
            true => Vec::new(),
            false => lower(&[fixed.operand(), moving.operand()], self.least_tier, Orbiting(self))?,
        };
        let steps = paths.iter().flat_map(|path| path.windows(2).map(|ends| [&ends[0], &ends[1]]));
        let (shape, slides) = extract_steps(&steps.collect::<Vec<_>>());
        let fits = paths.iter().filter(|path| path.len() == 1).map(|path| path[0].clone());
        Ok(Orbit { answer: Answer::new(AnswerKind::Nfp, shape, slides, fits.collect()), paths })
    }
}

/// Finds the paths of an [`Orbit`].
struct Orbiting<'a>(&'a Options);

impl TieredAlgorithm for Orbiting<'_> {
    type Output = Result<Vec<Vec<Point>>, TooMuchWork>;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output {
        let mut budget = lowering.budget(self.0);
        let pair = &PartPair::new(shapes, &mut budget)?;
        let [fixed, moving] = &pair.parts;
        budget.step(2 * fixed.len() as u64 * moving.len() as u64)?;
        let mut orbiter = Orbiter { pair, lowering, budget, untried: HashMap::new(), paths: Vec::new() };

        // With its greatest vertex on the fixed part's least, the moving part surely only touches.
        let greatest = (0..moving.len()).max_by(|&a, &b| moving.edge(a).from.compare(moving.edge(b).from));
        let first = track(pair, FIXED, 0, greatest.expect("the shape has vertices"));
        orbiter.orbit(first.clone(), Waypoint::End(first[0].clone()))?;

        for k in [FIXED, MOVING] {
            let (part, other) = (&pair.parts[k], &pair.parts[1 - k]);
            for vertex in (0..other.len()).filter(|&vertex| !other.corner(vertex).is_reflex()) {
                for edge in (0..part.len()).filter(|&edge| other.corner(vertex).is_right_of(part.edge(edge)))
                {
                    orbiter.search(&track(pair, k, edge, vertex))?;
                }
            }
        }
        Ok(orbiter.paths)
    }
}

/// The state of the method: where the moving part has stopped so far, and where it can still go.
struct Orbiter<'a, V> {
    pair: &'a PartPair<'a, V>,
    lowering: Lowering,
    budget: Budget,
    /// For each stop so far, the feasible moves that are still to be made.
    untried: HashMap<Point, Vec<Track<V>>>,
    paths: Vec<Vec<Point>>,
}

fn line<V: Vector>([from, to]: &Track<V>) -> DirectedSegment<'_, V> {
    DirectedSegment::new(from, to)
}

impl<V: Vector> Orbiter<'_, V> {
    /// How the parts meet when the moving one is at a stop on a track.
    fn meet(&mut self, track: &Track<V>, stop: &Waypoint<V>) -> Result<Meeting, TooMuchWork> {
        self.pair.meet(&PointOnSegment::new(line(track), stop.ratio_on(line(track))), &mut self.budget)
    }

    /// Section 3.3: slides a vertex along an edge, overlap or not, and orbits from each new place that is clear.
    fn search(&mut self, track: &Track<V>) -> Result<(), TooMuchWork> {
        let mut next = Some(Waypoint::End(track[0].clone()));
        while let Some(stop) = next {
            next = match self.meet(track, &stop)? {
                Meeting::Crossing(edges) => end_of_crossing(self.pair, track, &stop, edges),
                meeting => {
                    if matches!(meeting, Meeting::Clear(_))
                        && !self.untried.contains_key(&stop.point(self.lowering))
                    {
                        self.orbit(track.clone(), stop.clone())?;
                    }
                    trimmed(self.pair, track, &stop, &mut self.budget)?
                }
            };
        }
        Ok(())
    }

    /// Section 3.2: from a new stop on a track, makes every feasible move that can be reached, and records the
    /// paths.
    fn orbit(&mut self, track: Track<V>, start: Waypoint<V>) -> Result<(), TooMuchWork> {
        let (mut branches, first) = (vec![(track, start)], self.paths.len());
        while let Some((mut track, mut stop)) = branches.pop() {
            let mut path = Vec::new();
            loop {
                let point = stop.point(self.lowering);
                self.budget.store_exact(2)?;
                self.budget.reduce_points(1)?;
                if !self.untried.contains_key(&point) {
                    let Meeting::Clear(touches) = self.meet(&track, &stop)? else {
                        unreachable!("a feasible move stays clear until it is trimmed")
                    };
                    self.budget.step(4 * (touches.len() as u64).pow(2))?;
                    self.untried.insert(point.clone(), feasible_moves(self.pair, &touches));
                }
                let moves = self.untried.get_mut(&point).expect("the stop is known");
                path.push(point);
                // The sharpest left turn keeps to the same wall, and turns back only at a dead end.
                let back = line(&track).reversed();
                let Some(best) =
                    (0..moves.len()).max_by(|&a, &b| back.compare_turns(line(&moves[a]), line(&moves[b])))
                else {
                    break;
                };
                let chosen = moves.swap_remove(best);
                branches.extend((!moves.is_empty()).then(|| (track, stop.clone())));
                stop = trimmed(self.pair, &chosen, &stop, &mut self.budget)?.expect("a move has a length");
                track = chosen;
            }
            self.paths.extend((path.len() > 1 || self.paths.len() == first).then_some(path));
        }
        Ok(())
    }
}
