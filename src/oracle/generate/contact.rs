//! Positions on a no-fit polygon and just off it, and distances at which an offset changes its form.

use super::dice::Dice;
use super::room::exponent_above;
use crate::number::Rational;
use crate::oracle::Coordinates;
use crate::plane::geometry::{Answer, Point, Shape};

/// A position at which the parts touch: at a tight place, at a corner, or along an edge.
fn touching(nfp: &Answer, dice: &mut Dice) -> Option<Point> {
    let slides = nfp.slides().iter().map(|slide| (slide.start(), slide.end()));
    let tight = Vec::from_iter(slides.chain(nfp.fits().iter().map(|fit| (fit, fit))));
    let stretches = if !tight.is_empty() && dice.one_in(2) { tight } else { nfp.shape().edges().collect() };
    let (from, to) = (!stretches.is_empty()).then(|| dice.pick(&stretches))?;
    let share = if dice.one_in(2) { dice.roll(0..=16) } else { 0 };
    Some(from + &(to - from).scaled(&Rational::new(share, 16)?))
}

/// The moving part at a position on the no-fit polygon, near it, or now and then in its middle; and whether the parts are
/// sure to touch. Its vertices are rounded to the type, as an engine would round them. `None` if that spoils it.
pub(super) fn placed(
    nfp: &Answer,
    moving: &Shape,
    coordinates: Coordinates,
    dice: &mut Dice,
) -> Option<(Shape, bool)> {
    let (contact, (low, high)) = (touching(nfp, dice)?, moving.bounds()?);
    let at = match dice.roll(0..=11) {
        0..=3 => contact.clone(),
        11 => nfp.shape().bounds().map(|(low, high)| low.halfway_to(&high))?,
        _ => {
            let reach =
                [&low, &high].map(|corner| (corner + &contact).largest_coordinate()).into_iter().max()?;
            let size = (&high - &low).largest_coordinate();
            let least = coordinates.next(&reach, true, &size) - reach;
            let doublings = dice.roll(0..=(exponent_above(&(size / &least)) - 5).max(0));
            let way = dice.pick(&[(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (-1, -1), (1, -1)]);
            &contact + &Point::from(way).scaled(&(least * Rational::power_of_two(doublings)))
        }
    };
    let moved = with_vertices(moving, |point| {
        let [x, y] = (point + &at).coordinates().map(|value| coordinates.nearest(value));
        Point::new(x, y)
    })?;
    let is_exact = moved.points().eq(Vec::from_iter(moving.points().map(|point| point + &contact)).iter());
    Some((moved, is_exact))
}

/// A shape with each vertex moved, if that leaves it valid.
pub(super) fn with_vertices(shape: &Shape, map: impl Fn(&Point) -> Point) -> Option<Shape> {
    let ring = |ring: &[Point]| Vec::from_iter(ring.iter().map(&map));
    Shape::new(shape.polygons().iter().map(|polygon| polygon.rings().map(ring))).ok()
}

/// A distance for an offset. Most often it is half of that from a vertex to an edge, at which a gap closes or a wall
/// vanishes.
pub(super) fn telling_distance(shape: &Shape, coordinates: Coordinates, dice: &mut Dice) -> Option<Rational> {
    let vertex = dice.pick(&Vec::from_iter(shape.points()));
    let squares =
        shape.edges().map(|(from, to)| vertex - &vertex.nearest_on(from, to)).map(|way| way.dot(&way));
    let mut squares = Vec::from_iter(squares.filter(Rational::is_positive));
    squares.sort_unstable();
    let rank = dice.pick(&[0, 0, 1, 2, squares.len() / 8, squares.len() / 3]);
    let width = squares.get(rank)?.root_below(if coordinates == Coordinates::Rational { 16 } else { 64 });
    let share = Rational::new(dice.pick(&[1, -1]), dice.pick(&[2, 2, 2, 2, 1, 4, 16]))?;
    Some(coordinates.nearest(&(width * share))).filter(|distance| !distance.is_zero())
}
