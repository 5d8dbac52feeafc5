//! From exact points to pixels. Points are moved and scaled exactly before they are rounded, so neither their size
//! nor their distance from the origin matters.

use crate::number::Rational;
use crate::solid::Point;

/// Pixels to the right, down, and away from the eye. These axes are right-handed too.
pub(super) type Spot = [f64; 3];

/// The eye is this many radians round from -y towards +x, and this many above the horizon. No short lattice vector
/// points at it, so the edges of blocks do not hide each other.
const AZIMUTH: f64 = 0.56;
const ELEVATION: f64 = 0.47;

/// Pixels that stay clear round a solid, for the width of lines and dots.
const BORDER: f64 = 8.0;

pub(super) fn dot(a: Spot, b: Spot) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub(super) fn minus(a: Spot, b: Spot) -> Spot {
    [a[0] - b[0], a[1] - b[1], a[2] - b[2]]
}

/// The point that is a share of the way from `a` to `b`.
pub(super) fn between(a: Spot, b: Spot, share: f64) -> Spot {
    [0, 1, 2].map(|axis| a[axis] + share * (b[axis] - a[axis]))
}

/// How far apart two spots look.
pub(super) fn apart(a: Spot, b: Spot) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The normal of a triangle, as long as twice its area. It has a negative depth if the triangle faces the eye.
pub(super) fn normal([a, b, c]: [Spot; 3]) -> Spot {
    let (u, v) = (minus(b, a), minus(c, a));
    [(1, 2), (2, 0), (0, 1)].map(|(i, j)| u[i] * v[j] - u[j] * v[i])
}

/// The least and the greatest corner of the rectangle round some spots.
pub(super) fn extent(spots: impl IntoIterator<Item = Spot>) -> [[f64; 2]; 2] {
    spots.into_iter().fold([[f64::INFINITY; 2], [f64::NEG_INFINITY; 2]], |[low, high], [x, y, _]| {
        [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
    })
}

/// A vector of space in the axes of the page.
pub(super) fn turned([x, y, z]: [f64; 3]) -> Spot {
    let ((sin, cos), (rise, run)) = (AZIMUTH.sin_cos(), ELEVATION.sin_cos());
    let nearer = x * sin - y * cos;
    [x * cos + y * sin, nearer * rise - z * run, -nearer * run - z * rise]
}

/// The least and the greatest corner of the box round some points.
pub(super) fn bounds<'a>(points: impl Iterator<Item = &'a Point> + Clone) -> Option<[Point; 2]> {
    let span = |axis: usize| {
        let values = points.clone().map(|point| &point.coordinates()[axis]);
        Some([values.clone().min()?, values.max()?])
    };
    let spans = [span(0)?, span(1)?, span(2)?];
    Some([0, 1].map(|end| spans.map(|span| span[end].clone()).into()))
}

/// Where one panel has the points of space.
pub(super) struct View {
    origin: Point,
    /// It brings the panel's points into the unit cube.
    shrink: Rational,
    zoom: f64,
    shift: [f64; 2],
}

impl View {
    pub(super) fn place(&self, point: &Point) -> Spot {
        let [x, y, depth] =
            turned((&(point - &self.origin) * &self.shrink).to_f64()).map(|term| term * self.zoom);
        [x + self.shift[0], y + self.shift[1], depth]
    }
}

/// Views of several panels at one scale.
pub(super) struct Views {
    pub(super) each: Vec<View>,
    /// The pixels down that the tallest takes.
    pub(super) height: u32,
    /// Whether a point has the same place in every panel. If that would waste much room, each is centred.
    pub(super) share_an_origin: bool,
}

impl Views {
    /// The largest views in which each panel's points fit into `room`.
    pub(super) fn new<'a>(
        panels: impl Iterator<Item = impl Iterator<Item = &'a Point> + Clone>,
        room: [u32; 2],
    ) -> Self {
        let panels = Vec::from_iter(panels);
        let boxes = Vec::from_iter(panels.iter().cloned().map(bounds));
        let side =
            |[low, high]: &[Point; 2]| (high - low).coordinates().iter().max().cloned().unwrap_or_default();
        let largest = boxes.iter().flatten().map(side).max().unwrap_or_default();
        let joint = bounds(boxes.iter().flatten().flatten()).unwrap_or_default();
        let share_an_origin = side(&joint) * Rational::from(2) <= &largest * Rational::from(3);
        let shrink = Rational::new(1, largest).unwrap_or_default();
        let unzoomed = |own: Option<[Point; 2]>| {
            let [origin, _] = own.filter(|_| !share_an_origin).unwrap_or_else(|| joint.clone());
            View { origin, shrink: shrink.clone(), zoom: 1.0, shift: [0.0; 2] }
        };
        let mut each = Vec::from_iter(boxes.into_iter().map(unzoomed));

        let spots =
            || panels.iter().zip(&each).map(|(points, view)| points.clone().map(|point| view.place(point)));
        let extents = match share_an_origin {
            true => vec![extent(spots().flatten()); panels.len()],
            false => spots().map(extent).collect(),
        };
        let size =
            [0, 1].map(|axis| extents.iter().map(|[low, high]| high[axis] - low[axis]).fold(0.0, f64::max));
        // A lone point has no size, and a segment that points at the eye has nearly none.
        let fitted = |axis: usize| (f64::from(room[axis]) - 2.0 * BORDER) / size[axis].max(0.5);
        let zoom = fitted(0).min(fitted(1));
        let height = (zoom * size[1] + 2.0 * BORDER).round() as u32;
        for (view, [low, high]) in each.iter_mut().zip(extents) {
            let centred =
                |axis: usize| (f64::from([room[0], height][axis]) - zoom * (low[axis] + high[axis])) / 2.0;
            (view.zoom, view.shift) = (zoom, [0, 1].map(centred));
        }
        Self { each, height, share_an_origin }
    }
}
