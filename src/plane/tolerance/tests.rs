//! The exact search for a point beyond a distance, at ties and just past them.

use proptest::prelude::*;

use super::cell::ConvexCell;
use super::outlines::samples;
use super::{Ends, Neighbourhood};
use crate::base::Budget;
use crate::number::Rational;
use crate::plane::geometry::Point;
use crate::random::seeded;

fn cell(corners: &[(i32, i32)]) -> ConvexCell {
    ConvexCell::new(corners.iter().map(|&corner| corner.into()).collect())
}

fn unlimited() -> Budget {
    Budget::new(u64::MAX, 1)
}

fn reaches_beyond(cell: &ConvexCell, segments: &[Ends], radius: &Rational) -> bool {
    let zone = Neighbourhood::new(segments.to_vec(), radius, &mut unlimited()).unwrap();
    let found = zone.point_beyond(cell, &mut unlimited()).unwrap();
    assert!(found.as_ref().is_none_or(|point| !zone.holds(point, &mut unlimited()).unwrap()));
    found.is_some()
}

fn sides(cell: &ConvexCell) -> Vec<Ends> {
    cell.edges().map(|(from, to)| [from.clone(), to.clone()]).collect()
}

/// The farthest point of the cell is at exactly this distance.
fn assert_farthest(cell: &ConvexCell, segments: &[Ends], distance: i32) {
    assert!(!reaches_beyond(cell, segments, &distance.into()));
    assert!(reaches_beyond(cell, segments, &(Rational::from(distance) - Rational::power_of_ten(-40))));
}

#[test]
fn a_tie_at_the_incentre_is_decided() {
    let triangle = cell(&[(0, 0), (14, 0), (5, 12)]);
    assert_farthest(&triangle, &sides(&triangle), 4);
}

#[test]
fn a_tie_along_a_long_slanted_ridge_is_decided() {
    let strip = cell(&[(0, 0), (400_000_000, 300_000_000), (399_999_994, 300_000_008), (-6, 8)]);
    assert_farthest(&strip, &sides(&strip), 5);
}

#[test]
fn a_tie_among_three_circles_is_decided() {
    let triangle = cell(&[(5, 0), (-3, 4), (-4, -3)]);
    let corners: Vec<Ends> = triangle.corners.iter().map(|corner| [corner.clone(), corner.clone()]).collect();
    assert_farthest(&triangle, &corners, 5);
}

#[test]
fn ties_on_a_segment_are_decided_in_any_direction() {
    for (x, y) in [(6, 8), (0, 10), (10, 0)] {
        let ends = [(0, 0), (x, y)].map(|end| [end.into(), end.into()]);
        assert_farthest(&cell(&[(0, 0), (x, y)]), &ends, 5);
    }
}

#[test]
fn an_irrational_distance_is_told_from_its_fortieth_digit() {
    // The inradius of this triangle is 2 - sqrt(2).
    let triangle = cell(&[(0, 0), (2, 0), (0, 2)]);
    let below: Rational = "0.5857864376269049511983112757903019214303".parse().unwrap();
    assert!(reaches_beyond(&triangle, &sides(&triangle), &below));
    assert!(!reaches_beyond(&triangle, &sides(&triangle), &(below + Rational::power_of_ten(-40))));
}

proptest! {
    #![proptest_config(seeded(40))]

    /// Each set of zones that holds a point of a fine lattice, off their outlines, holds a sample too.
    #[test]
    fn the_samples_reach_every_part(ends in proptest::collection::vec([(0..7, 0..7), (0..7, 0..7)], 1..4), radius in 1..5) {
        let segments: Vec<Ends> = ends.iter().map(|ends| ends.map(Point::from)).collect();
        let (square, radius) = (cell(&[(0, 0), (6, 0), (6, 6), (0, 6)]), Rational::new(radius, 2).unwrap());
        let zones: Vec<Neighbourhood> = segments.iter().map(|segment| Neighbourhood::new(vec![segment.clone()], &radius, &mut unlimited()).unwrap()).collect();
        let members = |point: &Point| zones.iter().map(|zone| zone.holds(point, &mut unlimited()).unwrap()).collect::<Vec<_>>();
        let sampled = samples(&square, &segments.iter().collect::<Vec<_>>(), &radius, &mut unlimited());
        let sampled: std::collections::HashSet<_> = sampled.unwrap().iter().map(members).collect();
        for (x, y) in (1..30).flat_map(|x| (1..30).map(move |y| (x, y))) {
            let point = Point::new(Rational::new(x * 200, 1009).unwrap(), Rational::new(y * 200, 1013).unwrap());
            assert!(sampled.contains(&members(&point)), "{point}");
        }
    }
}
