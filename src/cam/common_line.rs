//! The stretches of a no-fit polygon on which two edges lie against each other, so that one cut serves both
//! parts (Dean, Tu and Raffensperger, 2006, section 5).

use super::box_index::{BoxIndex, around};
use crate::base::{Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::geometry::{Answer, Point, Shape, Transform};

/// What a pair of edges is charged, in units of work.
const PAIR: u64 = 8;
/// What keeping a common line is charged, in units of work. It holds six points.
const LINE: u64 = 3;

/// Positions at which an edge of the moving part lies against one of the fixed part.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CommonLine {
    ends: [Point; 2],
    edges: [[Point; 2]; 2],
}

impl CommonLine {
    /// The lesser and the greater end of the stretch, which lies on a ring or a slide. At a fit they are equal.
    pub fn ends(&self) -> &[Point; 2] {
        &self.ends
    }

    /// The edge of the fixed part.
    pub fn fixed_edge(&self) -> &[Point; 2] {
        &self.edges[0]
    }

    /// The edge of the moving part, before it moves.
    pub fn moving_edge(&self) -> &[Point; 2] {
        &self.edges[1]
    }
}

/// The common lines of `answer`, which is the no-fit polygon of the two parts, in order.
///
/// Two edges count as parallel if they differ by at most `degrees`, which is taken from 0 to 45. An angle within
/// 1e-9 degrees of that limit may not count.
///
/// ```
/// use exactfit::{Point, Rational, Shape, cam};
/// let square = Shape::from_ring([(0, 0), (2, 0), (2, 2), (0, 2)])?;
/// let wedge = Shape::from_ring([(0, 0), (3, 1), (0, 2)])?;
/// let lines = cam::common_lines(&square, &wedge, &exactfit::nfp(&square, &wedge)?, &Rational::ZERO)?;
/// assert_eq!(lines.len(), 1);
/// assert_eq!(lines[0].ends(), &[Point::new(2, -2), Point::new(2, 2)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the work would pass [`Options::DEFAULT_MAX_WORK`].
pub fn common_lines(
    fixed: &Shape,
    moving: &Shape,
    answer: &Answer,
    degrees: &Rational,
) -> Result<Vec<CommonLine>, TooMuchWork> {
    Options::new().common_lines(fixed, moving, answer, degrees)
}

/// A number from 0 to 4 that orders directions by their angle.
fn bearing(direction: &Point) -> Rational {
    let across = direction.x() / (direction.x().abs() + direction.y().abs());
    if direction.y().sign().is_ge() { Rational::ONE - across } else { Rational::from(3) + across }
}

/// The greatest turns to the right and to the left that count as none.
fn turns(degrees: &Rational) -> [Transform; 2] {
    let (degrees, error) = (degrees.clone().min(45.into()), Rational::power_of_ten(-9) / Rational::from(2));
    let safe = (degrees - &error).max(Rational::ZERO);
    [-&safe, safe].map(|angle| Transform::rotation(&angle, &error).expect("the error is positive"))
}

impl Options {
    /// [`common_lines`] with these settings.
    ///
    /// # Errors
    /// If the work would pass the limit.
    pub fn common_lines(
        &self,
        fixed: &Shape,
        moving: &Shape,
        answer: &Answer,
        degrees: &Rational,
    ) -> Result<Vec<CommonLine>, TooMuchWork> {
        let longest = Point::longest_number(fixed.points().chain(moving.points()).chain(answer.points()));
        let mut budget = self.budget();
        budget.long_numbers(2 * fixed.vertex_count() + moving.vertex_count(), longest)?;
        let slides = answer.slides().iter().map(|slide| (slide.start(), slide.end()));
        let free = answer.shape().edges().chain(slides).chain(answer.fits().iter().map(|fit| (fit, fit)));
        let free: Vec<[&Point; 2]> = free.map(|(a, b)| [a.min(b), a.max(b)]).collect();
        let index = BoxIndex::new(free.iter().map(|&ends| around(ends, &Rational::ZERO)));
        let mut facing: Vec<_> = moving.edges().map(|(from, to)| (bearing(&(from - to)), from, to)).collect();
        facing.sort_unstable();

        let (turns, mut lines) = (turns(degrees), Vec::new());
        for (a, b) in fixed.edges() {
            let [low, high] = turns.each_ref().map(|turn| bearing(&turn.apply(&(b - a))));
            let first = facing.partition_point(|(bearing, ..)| *bearing < low);
            let end = facing.partition_point(|(bearing, ..)| *bearing <= high);
            let ranges = if low <= high { [first..end, 0..0] } else { [first..facing.len(), 0..end] };
            for &(_, c, d) in ranges.into_iter().flat_map(|range| &facing[range]) {
                // The positions at which the two edges meet form a parallelogram, or a segment.
                let corners = [a - c, b - c, b - d, a - d];
                let is_parallel = (b - a).cross(&(d - c)).sign().is_eq();
                let sides: &[[usize; 2]] =
                    if is_parallel { &[[0, 2]] } else { &[[0, 1], [1, 2], [2, 3], [3, 0]] };
                for [p, q] in sides.iter().map(|side| side.map(|k| &corners[k])) {
                    let near = index.meeting(around([p, q], &Rational::ZERO));
                    budget.store(PAIR + near.len() as u64 / 2)?;
                    budget.long_numbers(2 + near.len() / 4, longest)?;
                    for [start, end] in near.into_iter().map(|k| free[k]) {
                        let (from, to) = (start.max(p.min(q)), end.min(p.max(q)));
                        // At the first and third corners the edges meet end to end.
                        let is_fit =
                            start == end && from == to && *start != corners[0] && *start != corners[2];
                        if (from < to || is_fit) && [start, end].iter().all(|end| end.side_of(p, q).is_eq()) {
                            budget.store(LINE)?;
                            let edges = [[a.clone(), b.clone()], [c.clone(), d.clone()]];
                            lines.push(CommonLine { ends: [from.clone(), to.clone()], edges });
                        }
                    }
                }
            }
        }
        lines.sort_unstable();
        lines.dedup();
        Ok(lines)
    }
}
