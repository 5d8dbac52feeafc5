//! Answers in decimals, for the formats that have no fractions.

use crate::base::counted;
use crate::number::Rational;
use crate::plane::geometry::{Answer, AnswerKind, Point, Shape};

/// An answer in a format that has only decimals.
///
/// A decimal that ends is written in full. A vertex with one that never ends moves to the safe side
/// of both its edges, so the polygons written cover the true ones, or for an inner fit lie within
/// them. A slide or a fit has no safe side and moves to the nearest decimal. No coordinate moves by more than 2e-17 of the largest.
///
/// ```
/// let triangle: exactfit::Shape = "POLYGON ((0 0, 1/3 0, 0 1))".parse()?;
/// let export = exactfit::io::to_wkt(&triangle.into());
/// assert_eq!(export.text(), "POLYGON ((0 0, 0.33333333333333334 0, 0 1, 0 0))");
/// assert!(export.warning().unwrap().contains("at most 2e-17"));
/// # Ok::<(), exactfit::io::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Export {
    text: String,
    warning: Option<String>,
}

impl Export {
    /// The text, without a final line break.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// What was rounded and by how much; `None` if the text is exact.
    pub fn warning(&self) -> Option<&str> {
        self.warning.as_deref()
    }
}

pub(in crate::io) fn joined(open: &str, items: Vec<String>, separator: &str, close: &str) -> String {
    [open, &items.join(separator), close].concat()
}

/// An answer's points, each moved to where its decimals end.
pub(in crate::io) struct Decimals {
    pub(in crate::io) polygons: Vec<Vec<Vec<Point>>>,
    pub(in crate::io) slides: Vec<[Point; 2]>,
    pub(in crate::io) fits: Vec<Point>,
    warning: Option<String>,
}

pub(in crate::io) fn decimal(value: &Rational) -> String {
    value.to_decimal().expect("every point was moved to a decimal")
}

fn ends(point: &Point) -> bool {
    point.coordinates().iter().all(|value| value.has_decimal())
}

impl Decimals {
    pub(in crate::io) fn new(answer: &Answer) -> Self {
        let rounded = answer.points().filter(|point| !ends(point)).count();
        let exponent = if rounded > 0 { step_exponent(answer) } else { 0 };
        let step = &Rational::power_of_ten(exponent);
        let ring = |ring: &[Point]| {
            let at = |k: usize| &ring[k % ring.len()];
            let safely = |k: usize| match (at(k + ring.len() - 1), at(k + 1)) {
                (before, after) if answer.kind() == AnswerKind::Ifp => outwards(after, at(k), before, step),
                (before, after) => outwards(before, at(k), after, step),
            };
            (0..ring.len()).map(safely).collect()
        };
        let polygons: Vec<Vec<Vec<Point>>> =
            answer.polygons().iter().map(|polygon| polygon.rings().map(ring).collect()).collect();
        let slides = answer
            .slides()
            .iter()
            .map(|slide| [slide.start(), slide.end()].map(|end| nearest(end, step)))
            .collect();
        let fits = answer.fits().iter().map(|fit| nearest(fit, step)).collect();
        let warning = (rounded > 0).then(|| {
            let mut text = format!(
                "rounded {} by at most 2e{exponent}, rings to the safe side",
                counted(rounded, "point")
            );
            if !answer.points().skip(answer.shape().vertex_count()).all(ends) {
                text += "; a rounded slide or fit may be blocked";
            }
            if Shape::new(polygons.clone()).is_err() {
                text += "; the rounded rings overlap or cross";
            }
            text
        });
        Self { polygons, slides, fits, warning }
    }

    /// Each polygon, each slide and each fit as `pair` and `list` write them, with the rings closed.
    pub(in crate::io) fn texts<T>(
        &self,
        pair: impl Fn(String, String) -> T,
        list: impl Fn(Vec<T>) -> T,
    ) -> [Vec<T>; 3] {
        let point = |point: &Point| pair(decimal(point.x()), decimal(point.y()));
        let ring = |ring: &Vec<Point>| list(ring.iter().chain(ring.first()).map(point).collect());
        [
            self.polygons.iter().map(|rings| list(rings.iter().map(ring).collect())).collect(),
            self.slides.iter().map(|ends| list(ends.iter().map(point).collect())).collect(),
            self.fits.iter().map(point).collect(),
        ]
    }

    pub(in crate::io) fn export(self, text: String) -> Export {
        Export { text, warning: self.warning }
    }
}

/// Eighteen digits of the largest coordinate, or more if a rounded edge is so short that its ends
/// could change places.
fn step_exponent(answer: &Answer) -> i64 {
    let edges = answer.polygons().iter().flat_map(|polygon| polygon.edges());
    let edges = edges.chain(answer.slides().iter().map(|slide| (slide.start(), slide.end())));
    let shortest =
        edges.filter(|(a, b)| !ends(a) || !ends(b)).map(|(a, b)| (b - a).largest_coordinate()).min();
    let largest = answer.points().map(Point::largest_coordinate).max().unwrap_or_default();
    (largest.decimal_exponent() - 17).min(shortest.map_or(i64::MAX, |edge| edge.decimal_exponent() - 2))
}

/// The multiples of `step` on both sides of a value, the nearer first; the value itself if it ends.
fn neighbours(value: &Rational, step: &Rational) -> [Rational; 2] {
    if value.has_decimal() {
        return [value.clone(), value.clone()];
    }
    let below = (value / step).floor() * step;
    let above = &below + step;
    if value - &below < &above - value { [below, above] } else { [above, below] }
}

fn nearest(point: &Point, step: &Rational) -> Point {
    let [[x, _], [y, _]] = point.coordinates().map(|value| neighbours(value, step));
    Point::new(x, y)
}

/// A decimal point within two steps of a vertex, and left of neither of its edges.
///
/// Each edge then sweeps a simple quadrilateral on its right, so the polygon only gains points.
fn outwards(before: &Point, vertex: &Point, after: &Point, step: &Rational) -> Point {
    if ends(vertex) {
        return vertex.clone();
    }
    let is_safe =
        |point: &Point| point.side_of(before, vertex).is_le() && point.side_of(vertex, after).is_le();
    let [xs, ys] = vertex.coordinates().map(|value| neighbours(value, step));
    let mut cell = xs.iter().flat_map(|x| ys.iter().map(|y| Point::new(x.clone(), y.clone())));
    cell.find(is_safe).unwrap_or_else(|| {
        // A sharp corner: aim strictly between its two lines, and add digits until the aim holds.
        let unit = |vector: Point| vector.scaled(&(Rational::ONE / vector.largest_coordinate()));
        let bisector = unit(&unit(vertex - before) - &unit(after - vertex));
        let target = vertex
            + &bisector.scaled(&if after.side_of(before, vertex).is_gt() { step.clone() } else { -step });
        let attempts =
            (0..).map(|doublings| nearest(&target, &(step * Rational::power_of_ten(-(1 << doublings)))));
        attempts.into_iter().find(is_safe).expect("the target is strictly on the safe side")
    })
}
