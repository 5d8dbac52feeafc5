//! The positions that are free in several answers at once, slides and fits included.
//!
//! Each answer's rings are directed with its blocked side on the left, and a slide is a ring of two edges. The winding
//! number of a face then counts the answers that block it. An answer that blocks the face above an edge also blocks the
//! edge, unless the edge is on that answer's own boundary. Such an answer has a segment that ascends along the edge (runs
//! towards greater x, or straight up). So the edge is free if the count above it equals the segments that ascend on it.
//!
//! Here the no-fit polygon P lies against Q, and R lies within Q:
//!
//! ```text
//!           0              Edge   Count above   Ascending     Verdict
//!     +-----<-----+
//!     |   P: 1    |        a      1             1, of P       free, and blocked on both sides: a slide
//!     +==== a ====+        b      2             1, of R       blocked by Q
//!     |   Q: 1    |        c      1             1, of Q       free, and blocked above: boundary
//!     |  +--<--+  |
//!     |  | R: 2|  |
//!     |  +- b >+  |
//!     +---- c >---+
//!           0
//! ```

use std::cell::OnceCell;

use crate::base::{Budget, Options, TooMuchWork};
use crate::number::Vector;
use crate::plane::geometry::{
    Answer, AnswerKind, Centring, LooseRings, Lowered, Lowering, Point, Position, TieredAlgorithm, lower,
};
use crate::plane::graph::{extract, fit_candidates, label, split};
use crate::plane::query::PreparedAnswer;

impl Options {
    /// The positions that none of the answers blocks. See [`free_in_all`].
    ///
    /// # Errors
    /// If that takes more work than [`Options::max_work`] allows.
    pub fn free_in_all<'a>(
        &self,
        answers: impl IntoIterator<Item = &'a Answer>,
    ) -> Result<Answer, TooMuchWork> {
        let answers: Vec<&Answer> = answers.into_iter().collect();
        let mut rings: Vec<Vec<Point>> = Vec::new();
        for answer in &answers {
            let first = rings.len();
            rings.extend(answer.polygons().iter().flat_map(|polygon| polygon.rings()).map(<[Point]>::to_vec));
            if answer.kind() == AnswerKind::Ifp {
                rings[first..].iter_mut().for_each(|ring| ring.reverse());
            }
            rings
                .extend(answer.slides().iter().map(|slide| vec![slide.start().clone(), slide.end().clone()]));
        }
        lower(
            &[LooseRings::new(rings).operand()],
            self.least_tier,
            FreeInAll { answers: &answers, options: self },
        )
    }
}

/// The positions that none of the answers blocks: an inner fit if any of them is one, and otherwise
/// a no-fit polygon.
///
/// A nester that has a table of no-fit polygons moves each to its placed part and gets the
/// collision-free region from this, without computing them again.
///
/// ```
/// use exactfit::{Point, Shape, Transform};
/// let square = Shape::from_ring([(0, 0), (1, 0), (1, 1), (0, 1)])?;
/// let left = exactfit::nfp(&square, &square)?;
/// let right = left.transformed(&Transform::translation(Point::new(2, 0)));
/// assert_eq!(exactfit::free_in_all([&left, &right])?.slides()[0].start(), &Point::new(1, -1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If that takes more work than [`Options::DEFAULT_MAX_WORK`].
pub fn free_in_all<'a>(answers: impl IntoIterator<Item = &'a Answer>) -> Result<Answer, TooMuchWork> {
    Options::new().free_in_all(answers)
}

struct FreeInAll<'a> {
    answers: &'a [&'a Answer],
    options: &'a Options,
}

impl TieredAlgorithm for FreeInAll<'_> {
    type Output = Result<Answer, TooMuchWork>;
    const CENTRING: Centring = Centring::Together;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output {
        let budget = &mut lowering.budget(self.options);
        budget.store(shapes[0].sites.len() as u64)?;
        let (graph, edges) = split(shapes[0].segments().collect(), budget)?;
        // An inner fit blocks all that lies outside its rings.
        let outside = self.answers.iter().filter(|answer| answer.kind() == AnswerKind::Ifp).count() as i32;
        let kind = if outside > 0 { AnswerKind::Ifp } else { AnswerKind::Nfp };

        let mut free = Vec::new();
        for label in label(&graph, &edges, |_| 0) {
            let (below, above) = (outside + label.below[0], outside + label.above[0]);
            // Each segment that ascends adds 1 to the count from below to above, and each other takes 1 away.
            let ascending = (label.segments as i32 + above - below) / 2;
            if above == ascending {
                let blocked_on_left =
                    [(above > 0).then_some(label.edge), (below > 0).then(|| label.edge.flipped())];
                free.extend(
                    blocked_on_left
                        .into_iter()
                        .flatten()
                        .map(|edge| if outside > 0 { edge.flipped() } else { edge }),
                );
            }
        }

        // Beyond a slide's end all is blocked, though no segment lies across it to say so.
        let is_slide = |segment: u32| shapes[0].outline.next(segment) == shapes[0].outline.previous(segment);
        let candidates = fit_candidates(&graph, &edges, &free, is_slide);
        budget.reduce_points(candidates.len() + free.len())?;
        let mut fits: Vec<Point> =
            candidates.into_iter().map(|(_, node)| graph.point(node, lowering)).collect();
        fits.extend(self.answers.iter().flat_map(|answer| answer.fits()).cloned());
        fits.sort_unstable();
        fits.dedup();
        for answer in self.answers {
            keep_free(&mut fits, answer, budget)?;
        }
        let (shape, slides) = extract(&graph, free, &|node| graph.point(node, lowering));
        Ok(Answer::new(kind, shape, slides, fits))
    }
}

/// Drops the points that `answer` blocks.
fn keep_free(points: &mut Vec<Point>, answer: &Answer, budget: &mut Budget) -> Result<(), TooMuchWork> {
    /// The steps for locating a point in a prepared answer.
    const LOCATING: u64 = 16;
    if points.is_empty() {
        return Ok(());
    }
    // Most answers are far from every point, and are never prepared.
    let (bounds, prepared) = (Point::bounds(answer.points()), OnceCell::new());
    let is_near = |point: &Point| bounds.as_ref().is_some_and(|bounds| point.is_within(bounds));
    budget.step(points.len() as u64)?;
    budget.step(LOCATING * points.iter().filter(|point| is_near(point)).count() as u64)?;
    points.retain(|point| match is_near(point) {
        true => prepared.get_or_init(|| PreparedAnswer::new(answer)).position(point) != Position::Blocked,
        false => answer.kind() != AnswerKind::Ifp,
    });
    Ok(())
}
