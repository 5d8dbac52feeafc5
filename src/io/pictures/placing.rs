//! Where things go in a picture: tiles side by side, and a label within a shape.

use crate::number::Rational;
use crate::plane::geometry::Point;

/// Tiles are placed in whole steps, of which the longest side of any has this many.
const STEPS: u32 = 1000;
/// The space between two tiles, in steps.
const SPACE: u64 = 120;

/// The shifts that put some boxes in rows, in reading order, so that together they are a little wider than tall.
pub(super) fn side_by_side(boxes: &[(Point, Point)]) -> Vec<Point> {
    let longest = boxes.iter().map(|(low, high)| (high - low).largest_coordinate()).max();
    let Some(longest) = longest.filter(|longest| boxes.len() > 1 && longest.sign().is_gt()) else {
        return vec![Point::default(); boxes.len()];
    };
    let step = longest / Rational::from(STEPS);
    let in_steps = |length: &Rational| (length / &step).to_f64().ceil() as u64 + SPACE;
    let sizes = Vec::from_iter(boxes.iter().map(|(low, high)| (high - low).coordinates().map(in_steps)));
    let area: u64 = sizes.iter().map(|[width, height]| width * height).sum();
    let (row_width, [mut x, mut top, mut bottom]) = ((2 * area).isqrt(), [0; 3]);
    let shift = |((low, high), [width, height]): (&(Point, Point), [u64; 2])| {
        if x > 0 && x + width / 2 > row_width {
            (x, top) = (0, bottom);
        }
        let corner = Point::new(Rational::from(x), -Rational::from(top)).scaled(&step);
        (x, bottom) = (x + width, bottom.max(top + height));
        &corner - &Point::new(low.x().clone(), high.y().clone())
    };
    boxes.iter().zip(sizes).map(shift).collect()
}

type Pixel = [f64; 2];

fn edges(rings: &[Vec<Pixel>]) -> impl Iterator<Item = (Pixel, Pixel)> {
    rings.iter().flat_map(|ring| ring.iter().copied().zip(ring.iter().copied().cycle().skip(1)))
}

fn squared_distance([x, y]: Pixel, ([x0, y0], [x1, y1]): (Pixel, Pixel)) -> f64 {
    let (dx, dy) = (x1 - x0, y1 - y0);
    let along = (((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy).max(1e-12)).clamp(0.0, 1.0);
    (x - x0 - along * dx).powi(2) + (y - y0 - along * dy).powi(2)
}

/// A place within the area that some rings enclose, and how much room there is round it. It is the roomiest of the
/// middles of the widest stretches on a few horizontal lines, and of equals the one nearest to half the height.
pub(super) fn roomy_place(rings: &[Vec<Pixel>]) -> Option<(Pixel, f64)> {
    const LINES: [f64; 11] = [6.0, 5.0, 7.0, 4.0, 8.0, 3.0, 9.0, 2.0, 10.0, 1.0, 11.0];
    let heights = || rings.iter().flatten().map(|[_, y]| *y);
    let (top, bottom) = (heights().reduce(f64::min)?, heights().reduce(f64::max)?);
    let mut best = (*rings.first()?.first()?, 0.0);
    for y in LINES.map(|line| top + (bottom - top) * line / 12.0) {
        let crossing = edges(rings).filter(|(from, to)| (from[1] > y) != (to[1] > y));
        let mut xs =
            Vec::from_iter(crossing.map(|([x0, y0], [x1, y1])| x0 + (x1 - x0) * (y - y0) / (y1 - y0)));
        xs.sort_by(f64::total_cmp);
        let mut stretches = xs.as_chunks::<2>().0.to_vec();
        stretches.sort_by(|a, b| (b[1] - b[0]).total_cmp(&(a[1] - a[0])));
        for place in stretches.iter().take(2).map(|[from, to]| [(from + to) / 2.0, y]) {
            let room = edges(rings).map(|edge| squared_distance(place, edge)).fold(f64::MAX, f64::min).sqrt();
            if room > best.1 * 1.1 {
                best = (place, room);
            }
        }
    }
    Some(best)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_avoids_a_hole_in_the_middle() {
        let square = |low: f64, high: f64| vec![[low, low], [high, low], [high, high], [low, high]];
        assert_eq!(roomy_place(&[square(0.0, 12.0)]), Some(([6.0, 6.0], 6.0)));
        assert_eq!(roomy_place(&[square(0.0, 12.0), square(2.0, 10.0)]), Some(([1.0, 6.0], 1.0)));
    }

    #[test]
    fn boxes_that_coincide_are_moved_apart() {
        let shifts = side_by_side(&vec![(Point::new(0, 0), Point::new(100, 100)); 3]);
        assert_eq!(shifts, [Point::new(0, -100), Point::new(112, -100), Point::new(0, -212)]);
    }
}
