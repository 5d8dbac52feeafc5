use exactfit::{Defect, FillRule, Point, Rational, Shape, difference, fill, intersection, union};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::random::{ring, seeded, shape};
use crate::{assert_canonical, rings, wkt};

const SQUARE: &str = "(0 0, 8 0, 8 8, 0 8)";

fn cross(a: &Point, b: &Point, c: &Point) -> Rational {
    (b.x() - a.x()) * (c.y() - a.y()) - (b.y() - a.y()) * (c.x() - a.x())
}

fn turns(ring: &[Point]) -> impl Iterator<Item = Rational> {
    (0..ring.len()).map(|k| cross(&ring[k], &ring[(k + 1) % ring.len()], &ring[(k + 2) % ring.len()]))
}

/// The pairs of edges that meet, by brute force, and whether any share more than a point.
fn meetings(a: &[(i32, i32)], b: &[(i32, i32)]) -> (usize, bool) {
    let edges = |ring: &[(i32, i32)]| {
        (0..ring.len())
            .map(|k| (ring[k], ring[(k + 1) % ring.len()]))
            .filter(|(p, q)| p != q)
            .collect::<Vec<_>>()
    };
    let side = |p: (i32, i32), q: (i32, i32), r: (i32, i32)| {
        ((q.0 - p.0) * (r.1 - p.1) - (q.1 - p.1) * (r.0 - p.0)).signum()
    };
    let (mut count, mut overlap) = (0, false);
    for (i, (p, q)) in edges(a).into_iter().enumerate() {
        for (_, (r, s)) in edges(b).into_iter().enumerate().filter(|(j, _)| !std::ptr::eq(a, b) || *j > i) {
            let (low, high) = (p.min(q).max(r.min(s)), p.max(q).min(r.max(s)));
            count += usize::from(
                side(p, q, r) * side(p, q, s) <= 0 && side(r, s, p) * side(r, s, q) <= 0 && low <= high,
            );
            overlap |= side(p, q, r) == 0 && side(p, q, s) == 0 && low < high;
        }
    }
    (count, overlap)
}

/// Validity by its definition, through Booleans, which share no code with the validating sweep.
fn is_valid(polygons: &[Vec<Vec<(i32, i32)>>]) -> bool {
    let all: Vec<_> = polygons.iter().flatten().collect();
    let edges =
        |ring: &[(i32, i32)]| (0..ring.len()).filter(|&k| ring[k] != ring[(k + 1) % ring.len()]).count();
    let are_simple = all.iter().all(|ring| edges(ring) >= 3 && meetings(ring, ring) == (edges(ring), false));
    if !are_simple || all.iter().enumerate().any(|(k, a)| all[..k].iter().any(|b| meetings(a, b).1)) {
        return false;
    }
    let mut parts: Vec<Shape> = Vec::new();
    for polygon in polygons {
        let solid: Vec<Shape> =
            polygon.iter().map(|ring| fill([ring.clone()], FillRule::EvenOdd).unwrap()).collect();
        let part = difference(&solid[0], &union(&solid[1..]).unwrap()).unwrap();
        let holes_fit = part.area() + solid[1..].iter().map(Shape::area).sum::<Rational>() == solid[0].area();
        if !holes_fit
            || part.polygons().len() != 1
            || parts.iter().any(|other| !intersection(other, &part).unwrap().is_empty())
        {
            return false;
        }
        parts.push(part);
    }
    true
}

fn loose_polygons() -> impl Strategy<Value = Vec<Vec<Vec<(i32, i32)>>>> {
    let small = || {
        (ring(2, 3), 0..3, 0..3)
            .prop_map(|(ring, dx, dy)| ring.iter().map(|(x, y)| (x + dx, y + dy)).collect::<Vec<_>>())
    };
    let framed =
        || vec(small(), 0..4).prop_map(|holes| [vec![vec![(0, 0), (4, 0), (4, 4), (0, 4)]], holes].concat());
    prop_oneof![
        vec(vec(ring(3, 7), 1), 1),
        vec(vec(small(), 1), 2..4),
        vec(framed(), 1),
        (framed(), vec(small(), 1..3)).prop_map(|(a, b)| vec![a, b])
    ]
}

proptest! {
    #![proptest_config(seeded(5000))]

    #[test]
    fn validation_follows_the_definition(polygons in loose_polygons()) {
        let shape = Shape::new(polygons.clone());
        assert_eq!(shape.is_ok(), is_valid(&polygons), "{shape:?}");
        if let Ok(shape) = shape {
            assert_eq!(shape, fill(polygons.concat(), FillRule::EvenOdd).unwrap());
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn convex_pieces_tile_the_shape(shape in shape()) {
        let pieces: Vec<Shape> = shape.convex_decomposition().into_iter().map(Shape::from).collect();
        pieces.iter().for_each(assert_canonical);
        assert!(pieces.iter().flat_map(rings).flat_map(turns).all(|turn| turn > Rational::ZERO));
        assert!(pieces.iter().flat_map(rings).flatten().all(|corner| rings(&shape).flatten().any(|vertex| vertex == corner)));
        assert_eq!(pieces.iter().map(Shape::area).sum::<Rational>(), shape.area());
        assert_eq!(union(&pieces).unwrap(), shape);
        let reflex = rings(&shape).flat_map(turns).filter(|turn| *turn < Rational::ZERO).count();
        assert!(pieces.len() <= 2 * reflex + shape.polygons().len());
    }
}

#[test]
fn each_defect_is_named_with_its_place() {
    use Defect::*;
    // The polygon, ring and vertex of the first edge at fault, and the point.
    let cases = [
        ("((0 0, 0 0, 7 2, 7 0, 0 2))".to_owned(), EdgesCross, (0, 0, 1), "(7/2, 1)"),
        ("((0 0, 1 1, 2 2, 2 0, 1 1, 0 2))".into(), EdgesCross, (0, 0, 1), "(1, 1)"),
        ("((0 0, 1 1, 3 3))".into(), NoArea, (0, 0, 0), "(0, 0)"),
        (format!("({SQUARE}, (1 1, 2 2, 1 1))"), NoArea, (0, 1, 0), "(1, 1)"),
        ("((0 0, 4 0, 6 0, 4 0, 4 4))".into(), EdgesOverlap, (0, 0, 1), "(4, 0)"),
        ("((0 0, 4 0, 4 4, 2 0, 0 4))".into(), RingTouchesItself, (0, 0, 0), "(2, 0)"),
        (format!("({SQUARE}, (9 1, 10 1, 9 2))"), HoleOutsideShell, (0, 1, 0), "(9, 1)"),
        (format!("({SQUARE}, (1 1, 7 1, 1 7), (2 2, 3 2, 2 3))"), HoleOutsideShell, (0, 2, 0), "(2, 2)"),
        (format!("({SQUARE}, (-1 1, 4 1, 4 2))"), EdgesCross, (0, 0, 3), "(0, 1)"),
        (format!("({SQUARE}, (0 4, 4 3, 8 4))"), InteriorDisconnected, (0, 0, 1), "(8, 4)"),
        (format!("({SQUARE}), ((1 1, 2 1, 1 2))"), PolygonsOverlap, (1, 0, 0), "(1, 1)"),
        (format!("({SQUARE}), ((8 1, 9 1, 8 2))"), EdgesOverlap, (0, 0, 1), "(8, 1)"),
    ];
    for (polygons, defect, place, point) in cases {
        let error = format!("MULTIPOLYGON ({polygons})").parse::<Shape>().unwrap_err();
        let invalid = error.invalid_shape().unwrap();
        let first = invalid.vertices()[0];
        let found = (
            invalid.defect(),
            (first.polygon(), first.ring(), first.vertex()),
            invalid.point().unwrap().to_string(),
        );
        assert_eq!(found, (defect, place, point.to_owned()), "{error}");
    }
    assert_eq!(Shape::from_ring(Vec::<Point>::new()).unwrap_err().defect(), NoArea);
}

#[test]
fn a_crossing_far_below_float_precision_is_found() {
    let with_tip = |y: &str| format!("POLYGON ((0 0, 2e400 0, 2e400 1, 1e400 {y}, 0 1))").parse::<Shape>();
    assert_eq!(with_tip("-1e-400").unwrap_err().invalid_shape().unwrap().defect(), Defect::EdgesCross);
    assert_eq!(with_tip("1e-400").unwrap().vertex_count(), 5);
    assert_eq!(wkt("POLYGON ((0 0, 1e-400 0, 0 1e400))").area(), Rational::new(1, 2).unwrap());
}

/// All these edges stand on the sweep line at once; a quadratic check would make 10^10 tests.
#[test]
fn a_large_ring_of_long_edges_validates_and_decomposes() {
    let teeth = 50_000;
    let tips = (0..teeth).flat_map(|k| [(2 * k, 0), (2 * k + 1_000_000, 1_000_000), (2 * k + 1, 0)]);
    let saw = Shape::from_ring(tips.chain([(2 * teeth, -1), (0, -1)])).unwrap();
    assert_eq!(saw.convex_decomposition().iter().map(|piece| piece.area()).sum::<Rational>(), saw.area());
}

#[test]
fn a_ring_that_always_turns_left_is_invalid_if_it_goes_round_twice() {
    let pentagram = [(0, 0), (6, 4), (-2, 4), (4, 0), (2, 7)];
    assert_eq!(Shape::from_ring(pentagram).unwrap_err().defect(), Defect::EdgesCross);
    assert!(Shape::from_ring([(0, 0), (1, 0), (0, 1)].repeat(2)).is_err());
}
