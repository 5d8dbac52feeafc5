//! Cuts the area inside an odd number of rings into trapezoids with vertical sides.

use super::effort::{Effort, Exhausted};
use super::plane::{BigPoint, BigSegment, Line, X, Y};

pub(super) struct Trapezoid {
    /// The floor, the ceiling, the left side and the right side, each positive inside.
    pub(super) sides: [Line; 4],
    /// Two may be the same point.
    pub(super) corners: [BigPoint; 4],
    /// The least and greatest corners of its box.
    pub(super) bounds: [BigPoint; 2],
}

fn at_x(edge: &BigSegment, x: &BigPoint) -> BigPoint {
    edge.line.meet(&Line::beyond(x, X)).expect("vertical edges are left out")
}

impl Trapezoid {
    fn new(floor: &BigSegment, ceiling: &BigSegment, left: &BigPoint, right: &BigPoint) -> Self {
        let corners = [(floor, left), (floor, right), (ceiling, right), (ceiling, left)];
        let exact = corners.map(|(edge, x)| at_x(edge, x)).map(|at| [at.coordinate(X), at.coordinate(Y)]);
        let [[left_x, y0], [right_x, y1], [_, y2], [_, y3]] = &exact;
        Self {
            sides: [
                floor.line.clone(),
                ceiling.line.negated(),
                Line::beyond(left, X),
                Line::beyond(right, X).negated(),
            ],
            bounds: [BigPoint::new(left_x, y0.min(y1)), BigPoint::new(right_x, y2.max(y3))],
            corners: exact.each_ref().map(|[x, y]| BigPoint::new(x, y)),
        }
    }
}

/// The edges form closed rings. They may touch and overlap, but do not cross.
///
/// A vertical line stops at the x of each end, and keeps the edges that it crosses in order of height. The first
/// and second of them bound a gap, the third and fourth the next, and so on.
pub(super) fn trapezoids(edges: &[BigSegment], effort: &Effort) -> Result<Vec<Trapezoid>, Exhausted> {
    let mut stops: Vec<&BigPoint> = edges.iter().flat_map(|edge| &edge.ends).collect();
    stops.sort_by(|p, q| p.compare(q, X));
    stops.dedup_by(|p, q| p.compare(q, X).is_eq());
    let stop_of = |end: &BigPoint| stops.partition_point(|stop| stop.compare(end, X).is_lt());
    let spans: Vec<_> = edges.iter().map(|edge| stop_of(&edge.ends[0])..stop_of(&edge.ends[1])).collect();
    let mut starting = vec![Vec::new(); stops.len()];
    (0..edges.len()).filter(|&k| !spans[k].is_empty()).for_each(|k| starting[spans[k].start].push(k));

    // A gap grows to the right for as long as it keeps its floor and its ceiling. Gaps are listed by their floors.
    let mut gaps: Vec<Option<Gap>> = vec![None; edges.len()];
    let (mut crossed, mut done) = (Vec::<usize>::new(), Vec::new());
    for (number, &stop) in stops.iter().enumerate() {
        let height = |edge: usize| at_x(&edges[edge], &stop.between(stops[number + 1]));
        let old_floors: Vec<usize> = crossed.iter().copied().step_by(2).collect();
        effort.scan(4 * crossed.len() + starting[number].len() * crossed.len() / 8)?;
        crossed.retain(|&edge| spans[edge].end > number);
        for &edge in &starting[number] {
            effort.spend(2 * (crossed.len() + 2).ilog2() as usize)?;
            let own = height(edge);
            let is_below = |&other: &usize| height(other).compare(&own, Y).then(other.cmp(&edge)).is_lt();
            crossed.insert(crossed.partition_point(is_below), edge);
        }
        let mut ended = Vec::new();
        for pair in crossed.chunks_exact(2) {
            let (floor, ceiling) = (pair[0], pair[1]);
            if let Some(gap) = gaps[floor].as_mut().filter(|gap| gap.ceiling == ceiling) {
                gap.last_seen = number;
            } else {
                effort.spend(4)?;
                let has_area = height(floor).compare(&height(ceiling), Y).is_lt();
                let new = Gap { floor, ceiling, left: stop, last_seen: number, has_area };
                ended.extend(gaps[floor].replace(new));
            }
        }
        ended.extend(
            old_floors.into_iter().filter_map(|floor| gaps[floor].take_if(|gap| gap.last_seen < number)),
        );
        ended.sort_unstable_by_key(|gap| gap.floor);
        for gap in ended.into_iter().filter(|gap| gap.has_area) {
            effort.hold(1)?;
            done.push(Trapezoid::new(&edges[gap.floor], &edges[gap.ceiling], gap.left, stop));
        }
    }
    Ok(done)
}

/// The stretch between two edges, which becomes a trapezoid when it ends.
#[derive(Clone)]
struct Gap<'a> {
    floor: usize,
    ceiling: usize,
    left: &'a BigPoint,
    /// The last stop after which these two edges were a pair.
    last_seen: usize,
    /// False between edges that overlap.
    has_area: bool,
}
