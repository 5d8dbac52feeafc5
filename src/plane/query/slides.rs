//! Sets of slides that may cross each other any number of times: their canonical form, whether they lie where an
//! answer's slides may, and whether a point is on one.

use super::locator::{Locator, ring_segments};
use crate::base::Budget;
use crate::number::{Homogeneous, Rational};
use crate::plane::geometry::{AnswerKind, Location, Point, Position, Scaling, Shape, Slide};
use crate::plane::graph::{Edge, Graph, Segment, split};

/// The slope of a line; `None` if it is vertical.
type Slope = Option<Rational>;

/// Where the line of a slope through a point meets the y axis, or the x axis if it is vertical.
fn intercept(slope: &Slope, point: &Point) -> Rational {
    slope.as_ref().map_or_else(|| point.x().clone(), |slope| point.y() - slope * point.x())
}

/// Slides that are each as long as they can be. Finding a point takes a binary search for each slope.
#[derive(Clone, Debug)]
pub(super) struct SlidesBySlope(Vec<(Slope, Vec<(Rational, Slide)>)>);

impl SlidesBySlope {
    /// Slides on one line that overlap or meet become one.
    pub(super) fn new(slides: &[Slide]) -> Self {
        let on_line = |slide: &Slide| {
            let along = slide.end() - slide.start();
            let slope = along.y().checked_div(along.x());
            let intercept = intercept(&slope, slide.start());
            (slope, intercept, slide.clone())
        };
        let mut sorted: Vec<_> = slides.iter().map(on_line).collect();
        sorted.sort_unstable();
        let merged = |parallel: &[(Slope, Rational, Slide)]| {
            let mut merged: Vec<(Rational, Slide)> = Vec::new();
            for (_, intercept, slide) in parallel {
                match merged.last_mut() {
                    Some((line, last)) if line == intercept && slide.start() <= last.end() => {
                        *last = Slide::new(last.start().clone(), last.end().max(slide.end()).clone());
                    }
                    _ => merged.push((intercept.clone(), slide.clone())),
                }
            }
            (parallel[0].0.clone(), merged)
        };
        Self(sorted.chunk_by(|a, b| a.0 == b.0).map(merged).collect())
    }

    fn into_slides(self) -> Vec<Slide> {
        self.0.into_iter().flat_map(|(_, parallel)| parallel).map(|(_, slide)| slide).collect()
    }

    fn holds(&self, point: &Point) -> bool {
        self.0.iter().any(|(slope, parallel)| {
            let own = intercept(slope, point);
            let passed = parallel.partition_point(|(line, slide)| (line, slide.start()) <= (&own, point));
            parallel[..passed].last().is_some_and(|(line, slide)| *line == own && point <= slide.end())
        })
    }
}

/// The longest slides that cover the same points, with those of one slope together.
pub(crate) fn merged_slides(slides: &[Slide]) -> Vec<Slide> {
    SlidesBySlope::new(slides).into_slides()
}

fn ends(slides: &[Slide]) -> impl Iterator<Item = &Point> {
    slides.iter().flat_map(|slide| [slide.start(), slide.end()])
}

fn segments(slides: &[Slide], scaling: Scaling) -> impl Iterator<Item = Segment<Homogeneous>> {
    slides.iter().map(move |slide| [slide.start(), slide.end()].map(|end| scaling.site(end)))
}

/// The segments cut where they meet; `None` if they meet so often that the work would not be linear in their number.
fn split_in_linear_work(segments: Vec<Segment<Homogeneous>>) -> Option<(Graph<Homogeneous>, Vec<Edge>)> {
    /// Finding the meetings takes up to 10 units for each segment, which leaves a few crossings to each.
    const UNITS_PER_SEGMENT: u64 = 24;
    let mut budget = Budget::new(UNITS_PER_SEGMENT * (64 + segments.len() as u64), 1);
    split(segments, &mut budget).ok()
}

/// Slides prepared for point queries, in n log n time and memory.
#[derive(Clone, Debug)]
pub(super) enum PreparedSlides {
    /// Cut where they cross, which answers in log n time.
    Cut(Box<Locator>),
    /// For slides with too many crossings to store.
    BySlope(SlidesBySlope),
}

impl PreparedSlides {
    pub(super) fn new(slides: &[Slide]) -> Self {
        let scaling = Scaling::of(ends(slides));
        match split_in_linear_work(segments(slides, scaling).collect()) {
            Some((graph, edges)) => {
                let pieces = edges.iter().map(|edge| [graph.site(edge.from), graph.site(edge.to)]);
                Self::Cut(Box::new(Locator::new(pieces, scaling, Point::bounds(ends(slides)))))
            }
            None => Self::BySlope(SlidesBySlope::new(slides)),
        }
    }

    pub(super) fn holds(&self, point: &Point) -> bool {
        match self {
            Self::Cut(locator) => locator.locate(point) == Location::Boundary,
            Self::BySlope(slides) => slides.holds(point),
        }
    }
}

/// The points that are on none of the slides, sorted and without repeats.
pub(crate) fn off_slides(mut points: Vec<Point>, slides: &[Slide]) -> Vec<Point> {
    points.sort_unstable();
    points.dedup();
    if !points.is_empty() {
        let slides = PreparedSlides::new(slides);
        points.retain(|point| !slides.holds(point));
    }
    points
}

/// Whether the slides keep strictly to the blocked side of a shape's rings, but for single points where they touch.
///
/// No two of them overlap. The time is about n log n unless they cross each other often, and then at worst about
/// `n sqrt(n) log n`.
pub(crate) fn lie_in_blocked_area(slides: &[Slide], kind: AnswerKind, shape: &Shape) -> bool {
    if slides.is_empty() {
        return true;
    }
    let scaling = Scaling::of(shape.points().chain(ends(slides)));
    let rings: Vec<_> = ring_segments(shape, scaling).collect();
    let locator = Locator::new(rings.iter().cloned(), scaling, shape.bounds());
    // Cut by the rings, a slide falls into pieces that each lie wholly on one side or on a ring. Slides that cut
    // each other too often are halved into batches, which soon parts those of different slopes.
    let mut batches = vec![slides];
    while let Some(batch) = batches.pop() {
        let all = segments(batch, scaling).chain(rings.iter().cloned()).collect();
        let cut = match batch {
            [_] => split(all, &mut Budget::new(u64::MAX, 1)).ok(),
            _ => split_in_linear_work(all),
        };
        let Some((graph, edges)) = cut else {
            // One slide meets each edge at most once, so only a shape of a billion edges fails even then.
            if batch.len() == 1 {
                return false;
            }
            batches.extend(batch.chunks(batch.len().div_ceil(2)));
            continue;
        };
        let is_blocked = |piece: &Edge| {
            let middle = graph.site(piece.from).midpoint(&graph.site(piece.to));
            kind.position(locator.locate_site(&middle)) == Position::Blocked
        };
        if !edges.iter().filter(|edge| (edge.segment as usize) < batch.len()).all(is_blocked) {
            return false;
        }
    }
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As many horizontal slides as vertical ones, which all cross.
    fn lattice(count: i32) -> Vec<Slide> {
        let across = |k: i32| [[(0, k), (2 * count, k)], [(k, 0), (k, 2 * count)]];
        let ends = (0..count).flat_map(|k| across(2 * k + 1));
        ends.map(|[from, to]| Slide::new(from.into(), to.into())).collect()
    }

    #[test]
    fn crossings_are_stored_only_while_they_are_few() {
        assert!(matches!(PreparedSlides::new(&lattice(10)), PreparedSlides::Cut(_)));
        assert!(matches!(PreparedSlides::new(&lattice(200)), PreparedSlides::BySlope(_)));
    }

    #[test]
    fn both_forms_find_the_points_on_slides() {
        let mut slides = lattice(3);
        slides.extend(
            [[(0, 0), (2, 2)], [(4, 4), (6, 6)], [(0, 6), (4, 4)]]
                .map(|[a, b]| Slide::new(a.into(), b.into())),
        );
        let forms = [PreparedSlides::new(&slides), PreparedSlides::BySlope(SlidesBySlope::new(&slides))];
        let halves = || (-2..15).map(|k| Rational::new(k, 2).unwrap());
        for point in halves().flat_map(|x| halves().map(move |y| Point::new(x.clone(), y))) {
            let is_on = slides.iter().any(|slide| point.lies_on(slide.start(), slide.end()));
            assert!(forms.iter().all(|form| form.holds(&point) == is_on), "{point}");
        }
    }
}
