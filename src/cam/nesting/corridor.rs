//! The ring with the fewest vertices that runs through a narrow corridor round another. All points are whole numbers of
//! at most 2^24, so the arithmetic is exact.
//!
//! Each vertex of the inner ring has a *gate*: a segment that leads outwards from it. The new ring passes every gate, and
//! turns only at a few places on them. Between two gates it is then no further from the inner edge than they are long.

use crate::base::{Budget, TooMuchWork};

pub(super) type Whole = [i64; 2];

/// The shares of a gate's length at which the ring may turn. The first is the inner vertex, and the last the outer end.
const STOPS: [f64; 4] = [0.0, 0.25, 0.5, 1.0];
/// An edge starts only at the last so many gates that its number of edges reaches, which keeps the time linear.
const LAST_GATES: usize = 64;

pub(super) fn minus(a: Whole, b: Whole) -> Whole {
    [a[0] - b[0], a[1] - b[1]]
}

pub(super) fn cross(a: Whole, b: Whole) -> i64 {
    a[0] * b[1] - a[1] * b[0]
}

fn dot(a: Whole, b: Whole) -> i64 {
    a[0] * b[0] + a[1] * b[1]
}

/// The directions from `right` counter-clockwise to `left`, which is less than a half turn.
#[derive(Clone, Copy)]
struct Cone {
    right: Whole,
    left: Whole,
}

impl Cone {
    /// The directions that pass a gate, whose ends are given from the eye.
    fn through(inner: Whole, outer: Whole) -> Option<Self> {
        (cross(outer, inner) > 0 || inner == outer && inner != [0; 2])
            .then_some(Self { right: outer, left: inner })
    }

    /// Those of its directions that have a vector on their left, or in line.
    fn leaving_on_the_left(self, vector: Whole) -> Option<Self> {
        match [self.right, self.left].map(|side| cross(side, vector) >= 0) {
            [true, true] => Some(self),
            [true, false] => Some(Self { left: vector, ..self }),
            [false, true] => Some(Self { right: minus([0; 2], vector), ..self }),
            [false, false] => None,
        }
    }

    fn holds(self, direction: Whole) -> bool {
        cross(self.right, direction) >= 0
            && cross(direction, self.left) >= 0
            && (dot(self.right, direction) > 0 || dot(self.left, direction) > 0)
    }
}

/// The best way to one stop: the fewest edges, and then the least area.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Way {
    edges: usize,
    twice_area: i128,
    /// The gate and the stop before.
    from: (usize, usize),
}

/// A counter-clockwise ring, with the direction of each gate.
pub(super) struct Corridor {
    ring: Vec<Whole>,
    outwards: Vec<[f64; 2]>,
    /// The sharpest convex corner, where the search starts, since some vertex must lie near it.
    start: usize,
}

impl Corridor {
    pub(super) fn new(ring: Vec<Whole>) -> Self {
        let unit = |[x, y]: [f64; 2]| [x / x.hypot(y), y / x.hypot(y)];
        let (count, mut outwards, mut sharpest) = (ring.len(), Vec::new(), (f64::MAX, 0));
        for (k, &vertex) in ring.iter().enumerate() {
            let edges = [minus(vertex, ring[(k + count - 1) % count]), minus(ring[(k + 1) % count], vertex)];
            let turn = cross(edges[0], edges[1]).signum() as f64;
            let [a, b] = edges.map(|edge| unit(edge.map(|value| value as f64)));
            // Both terms lie along the bisector. The first vanishes at a spike, and the second on a straight line.
            outwards.push(unit([a[1] + b[1] + turn * (a[0] - b[0]), -a[0] - b[0] + turn * (a[1] - b[1])]));
            let cosine = a[0] * b[0] + a[1] * b[1];
            if turn > 0.0 && cosine < sharpest.0 {
                sharpest = (cosine, k);
            }
        }
        Self { ring, outwards, start: sharpest.1 }
    }

    /// A ring through gates of these lengths. Each vertex comes with the number of its gate. The ring may cross itself
    /// where gates cross.
    pub(super) fn shortest(
        &self,
        lengths: &[i64],
        budget: &mut Budget,
    ) -> Result<Vec<(usize, Whole)>, TooMuchWork> {
        let count = self.ring.len();
        let gate = |k: usize| (self.start + k) % count;
        // Rounding towards the vertex keeps a stop within the gate's length.
        let stops = Vec::from_iter((0..=count).map(gate).map(|k| {
            STOPS.map(|share| {
                [0, 1].map(|axis| {
                    self.ring[k][axis] + (self.outwards[k][axis] * share * lengths[k] as f64) as i64
                })
            })
        }));
        let mut best: Option<(Way, Vec<(usize, Whole)>)> = None;
        for first in 0..STOPS.len() {
            let ways = ways(&stops, first, budget)?;
            let way =
                |(k, stop): (usize, usize)| ways[k][stop].expect("each stop leads to those of the next gate");
            let whole = way((count, first));
            if best.as_ref().is_none_or(|(least, _)| whole < *least) {
                let backwards =
                    std::iter::successors(Some(whole.from), |&at| (at.0 > 0).then(|| way(at).from));
                let mut ring = Vec::from_iter(backwards.map(|(k, stop)| (gate(k), stops[k][stop])));
                ring.reverse();
                best = Some((whole, ring));
            }
        }
        Ok(best.expect("there are stops").1)
    }
}

/// The best ways from one stop of the first gate to each stop of the others.
fn ways(
    stops: &[[Whole; STOPS.len()]],
    first: usize,
    budget: &mut Budget,
) -> Result<Vec<[Option<Way>; STOPS.len()]>, TooMuchWork> {
    let mut ways = vec![[None::<Way>; STOPS.len()]; stops.len()];
    ways[0][first] = Some(Way { edges: 0, twice_area: 0, from: (0, first) });
    for from in (0..stops.len()).flat_map(|k| (0..STOPS.len()).map(move |stop| (k, stop))) {
        let (Some(way), eye) = (ways[from.0][from.1], stops[from.0][from.1]) else { continue };
        if ways
            .get(from.0 + LAST_GATES)
            .is_some_and(|later| later.iter().flatten().any(|it| it.edges <= way.edges))
        {
            continue;
        }
        let mut cone: Option<Cone> = None;
        for (gate, its_ways) in stops.iter().zip(&mut ways).skip(from.0 + 1) {
            budget.step(1)?;
            for (&stop, best) in gate.iter().zip(its_ways) {
                let twice_area = way.twice_area + i128::from(cross(eye, stop));
                let longer = Way { edges: way.edges + 1, twice_area, from };
                if cone.is_none_or(|cone| cone.holds(minus(stop, eye)))
                    && best.is_none_or(|best| longer < best)
                {
                    *best = Some(longer);
                }
            }
            let (inner, outer) = (minus(gate[0], eye), minus(gate[STOPS.len() - 1], eye));
            cone = match cone {
                None => Cone::through(inner, outer),
                Some(cone) => cone
                    .leaving_on_the_left(inner)
                    .and_then(|cone| cone.leaving_on_the_left(minus([0; 2], outer))),
            };
            if cone.is_none() {
                break;
            }
        }
    }
    Ok(ways)
}
