//! Distances are held to the kernel: two parts are as far apart as their position is from their no-fit polygon.

use proptest::collection::vec;
use proptest::prelude::*;

use super::{Body, Breach, Obstacle, Placement};
use crate::random::{self, seeded};
use crate::solid::{self, Solid};
use crate::{Claim, Location, Operation, Options, Point, Position, Rational, Shape, Transform};

fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

fn square(x: i32, y: i32, size: i32) -> Shape {
    Shape::from_ring([(x, y), (x + size, y), (x + size, y + size), (x, y + size)]).unwrap()
}

fn moved(shape: &Shape, by: impl Into<Point>) -> Shape {
    shape.transformed(&Transform::translation(by.into()))
}

/// The squared distance from the origin to a segment.
fn to_segment(p: &solid::Point, q: &solid::Point) -> Rational {
    let way = q - p;
    let nearest = p + &(&way * &(-p.dot(&way) / way.dot(&way)).clamp(Rational::ZERO, Rational::ONE));
    nearest.dot(&nearest)
}

/// The squared distance between two shapes, or `None` if they overlap.
fn between(a: &Shape, b: &Shape) -> Option<Rational> {
    let answer = crate::nfp(a, b).unwrap();
    let lifted = |at: &Point| solid::Point::new(at.x().clone(), at.y().clone(), 0);
    let rings = answer.polygons().iter().flat_map(|polygon| polygon.rings());
    let edges = rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)));
    match answer.position(&Point::default()) {
        Position::Blocked => None,
        Position::Touching => Some(Rational::ZERO),
        Position::Free => edges.map(|(p, q)| to_segment(&lifted(p), &lifted(q))).min(),
    }
}

/// The same for two solids.
fn between_solids(a: &Solid, b: &Solid) -> Option<Rational> {
    let answer = solid::nfp(a, b).unwrap();
    let mesh = answer.solid().to_mesh();
    let to_triangle = |face: &[usize]| {
        let [p, q, r] = [0, 1, 2].map(|k| &mesh.vertices()[face[k]]);
        let (normal, edges) = ((q - p).cross(&(r - p)), [(p, q), (q, r), (r, p)]);
        let is_over = edges.iter().all(|(p, q)| p.cross(q).dot(&normal).is_positive());
        let to_plane = is_over.then(|| normal.dot(p) * normal.dot(p) / normal.dot(&normal));
        to_plane.or(edges.iter().map(|(p, q)| to_segment(p, q)).min())
    };
    match answer.position(&solid::Point::default()) {
        Position::Blocked => None,
        Position::Touching => Some(Rational::ZERO),
        Position::Free => mesh.faces().filter_map(to_triangle).min(),
    }
}

/// The greatest multiple of 1e-30 whose square is at most this, and the next one.
fn roots(square: &Rational) -> [Rational; 2] {
    let steps = num_rational::BigRational::from(square * number("1e60")).to_integer().sqrt();
    [steps.clone(), steps + 1].map(|steps| Rational::from(steps) * number("1e-30"))
}

fn overlaps<P>(breach: Option<Breach<P>>) -> Option<bool> {
    breach.map(|breach| breach.overlaps)
}

/// Whether two parts that are so far apart overlap, are too close, or neither.
fn expected(square: Option<Rational>, distance: &Rational) -> Option<bool> {
    square.map_or(Some(true), |square| (square < distance * distance).then_some(false))
}

/// A gap passes just up to the true distance.
fn assert_gap<const D: usize, B: Body<D>>(container: &B, [a, b]: [&B; 2], square: Option<Rational>) {
    for gap in roots(&square.clone().unwrap_or_default()) {
        let (parts, zero) = (vec![(a, 0), (b, 0)], &Rational::ZERO);
        let placement =
            Placement { container, zones: Vec::new(), parts, gap: &gap, margin: zero, zone_margin: zero };
        let found = Options::new().verify_layout(&placement).unwrap().pop().map(|conflict| conflict.breach);
        assert_eq!(overlaps(found), expected(square.clone(), &gap), "{gap}");
    }
}

fn tetrahedron() -> impl Strategy<Value = Solid> {
    [[0..=4, 0..=4, 0..=4], [0..=4, 0..=4, 0..=4], [0..=4, 0..=4, 0..=4], [0..=4, 0..=4, 0..=4]]
        .prop_filter_map("a part needs volume", |corners| {
            let [origin, ends @ ..] = corners.map(solid::Point::from);
            let map = solid::Transform::new(ends.map(|end| &end - &origin), origin)?;
            let corners = [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]].map(solid::Point::from);
            let mesh =
                solid::Mesh::new(corners.to_vec(), [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]]).ok()?;
            Some(Solid::new(&mesh).ok()?.transformed(&map))
        })
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn a_gap_between_shapes_holds_up_to_their_distance(a in random::shape(), b in random::shape(), by in (-9..=9, -9..=9)) {
        let b = moved(&b, by);
        assert_gap(&square(-20, -20, 40), [&a, &b], between(&a, &b));
    }

    #[test]
    fn a_gap_between_solids_holds_up_to_their_distance(a in tetrahedron(), b in tetrahedron(), by in [-3..=3, -3..=3, -3..=3]) {
        let b = b.transformed(&solid::Transform::translation(by.into()));
        assert_gap(&Solid::cuboid([-9; 3], [9; 3]), [&a, &b], between_solids(&a, &b));
    }

    #[test]
    fn a_cover_holds_up_to_the_distance_from_the_outside(hole in random::shape(), inner in random::scribble(3), by in (-7..=8, -7..=8)) {
        let (outer, inner) = (crate::difference(&square(-6, -6, 18), &hole)?, moved(&inner, by));
        let square = between(&crate::difference(&square(-20, -20, 40), &outer)?, &inner);
        for distance in roots(&square.clone().unwrap_or_default()) {
            let found = Options::new().verify_cover(&outer, &inner, &[], &distance)?;
            if let Some(Breach { witness, overlaps }) = &found {
                prop_assert_ne!(inner.locate(witness), Location::Outside);
                prop_assert_eq!(outer.locate(witness) == Location::Outside, *overlaps);
            }
            prop_assert_eq!(overlaps(found), expected(square.clone(), &distance));
        }
    }
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn a_layout_s_conflicts_are_those_of_all_its_pairs(
        placed in vec((random::cells(2, 3), (0..=8, 0..=8), 0..3u64), 7),
        halves in [0..4, 0..4, 0..4],
    ) {
        let placed = Vec::from_iter(placed.iter().map(|(shape, at, grade)| (moved(shape, *at), *grade)));
        let ([gap, margin, zone_margin], container) = (&halves.map(|k| Rational::new(k, 2).unwrap()), &square(0, 0, 9));
        let mut parts = Vec::from_iter(placed.iter().map(|(shape, grade)| (shape, *grade)));
        let zones = parts.split_off(5);
        let outside = crate::difference(&square(-5, -5, 20), container)?;
        let mut all = Vec::new();
        for (part, &(shape, need)) in parts.iter().enumerate() {
            let forbidding = (0..zones.len()).filter(|&k| zones[k].1 < need);
            let obstacles = [(Obstacle::Outside, &outside, margin)].into_iter()
                .chain(forbidding.map(|k| (Obstacle::Zone(k), zones[k].0, zone_margin)))
                .chain((0..part).map(|k| (Obstacle::Part(k), parts[k].0, gap)));
            all.extend(obstacles.filter_map(|(obstacle, other, distance)| {
                Some((part, obstacle, expected(between(other, shape), distance)?))
            }));
        }
        let found = Options::new().verify_layout(&Placement { container, zones, parts, gap, margin, zone_margin })?;
        let found = found.iter().map(|conflict| (conflict.part, conflict.obstacle, conflict.breach.overlaps));
        prop_assert_eq!(Vec::from_iter(found), all);
    }

    /// The answer for a part that has grown by a square keeps half that square's side, and no more.
    #[test]
    fn a_clearance_holds_up_to_what_the_answer_keeps((fixed, moving) in random::pair()) {
        let (options, claim) = (Options::new(), Claim::from(&crate::nfp(&crate::minkowski_sum(&fixed, &square(-1, -1, 2))?, &moving)?));
        let judge = |claim, gap: &str| options.verify_clearance(Operation::Nfp, &[&fixed, &moving], claim, &number(gap), &Rational::ZERO);
        prop_assert_eq!(judge(&claim, "1")?, None);
        let close = judge(&claim, "1.000000000000000000000000000001")?.unwrap();
        prop_assert_eq!((between(&fixed, &moved(&moving, close.witness)).map(|square| roots(&square)[0].clone()), close.overlaps), (Some(Rational::ONE), false));
        let nothing = Claim::default();
        let deep = judge(&nothing, "1")?.unwrap();
        prop_assert_eq!((between(&fixed, &moved(&moving, deep.witness)), deep.overlaps), (None, true));
    }
}

#[test]
fn a_tie_between_corners_passes() {
    let (outer, tip) = (crate::difference(&square(-9, -9, 18), &square(3, 4, 1)).unwrap(), Point::new(0, 0));
    let judge = |ends: [Point; 2], distance| {
        overlaps(Options::new().verify_cover(&outer, &Shape::default(), &[ends], &number(distance)).unwrap())
    };
    assert_eq!(judge([tip.clone(), tip.clone()], "5"), None);
    assert_eq!(judge([Point::new(-1, -1), tip.clone()], "5.000000000000000000000000000001"), Some(false));
    assert_eq!(judge([Point::new(3, 9), Point::new(3, -9)], "0"), None);
    assert_eq!(judge([tip.clone(), Point::new(7, 9)], "0"), Some(true));
    assert_eq!(judge([tip.clone(), tip], "1e100"), Some(false));
}

#[test]
fn slides_and_fits_keep_the_gap_and_the_margin_too() {
    let (tube, cube) = (Solid::cuboid([-1, -1, -1], [9, 2, 2]), Solid::cuboid([0, 0, 0], [1, 1, 1]));
    let placed = Solid::cuboid([7, 0, 0], [8, 1, 1]);
    let judge = |claim: &solid::Claim, gap: i32, margin: i32| {
        let operands = [&tube, &cube, &placed];
        overlaps(
            Options::new()
                .verify_clearance(Operation::Ifp, &operands, claim, &gap.into(), &margin.into())
                .unwrap(),
        )
    };
    let slide = solid::Claim::default().with_slide([0, 0, 0], [4, 0, 0]);
    assert_eq!(
        [judge(&slide, 2, 1), judge(&slide, 3, 1), judge(&slide, 2, 2)],
        [None, Some(false), Some(false)]
    );
    assert_eq!(judge(&slide.clone().with_fit([5, 0, 0]), 2, 1), Some(false));
    assert_eq!(judge(&slide.with_fit([0, 50, 0]), 2, 1), Some(true));
}
