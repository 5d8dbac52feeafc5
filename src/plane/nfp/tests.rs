use proptest::prelude::*;

use crate::base::Shortcuts;
use crate::number::{Tier, Vector, Word};
use crate::plane::geometry::{Centring, Lowered, Lowering, TieredAlgorithm, lower};
use crate::random::{affine, cells, pair, ring, scribble, seeded, shape};
use crate::{Method, Operation, Options, Point, Problem, Rational, Shape, Transform};

const FAR: [&str; 7] = ["0", "5000000.01", "-1e15", "2e37", "-2e37", "100000000000000000000/7", "1e60"];

struct SizeOfVector;

impl TieredAlgorithm for SizeOfVector {
    type Output = usize;

    fn run<V: Vector>(self, _: &[Lowered<V>], _: Lowering) -> usize {
        size_of::<V>()
    }
}

fn tier_of(a: &Shape, b: &Shape) -> Tier {
    match lower(&[a.operand(), b.operand()], Tier::Small, SizeOfVector) {
        16 => Tier::Small,
        32 => Tier::Wide,
        _ => Tier::Homogeneous,
    }
}

fn on(least_tier: Tier) -> Options {
    Options { least_tier, ..Options::new() }
}

fn with(shortcuts: Shortcuts) -> Options {
    Options { shortcuts, ..Options::new() }
}

fn star(spikes: i32, phase: f64) -> Shape {
    let corner = |k: i32| {
        let angle = std::f64::consts::PI * (f64::from(k) + phase) / f64::from(spikes);
        let radius = f64::from([1000, 400][k as usize % 2] - k * k % 97);
        ((radius * angle.cos()) as i32, (radius * angle.sin()) as i32)
    };
    Shape::from_ring((0..2 * spikes).map(corner)).unwrap()
}

/// A 4 by 4 lattice shape stretched from `-limit` to `limit`. Its inner lines move by a unit or
/// not, which turns ties into misses that no float can see.
fn stretched(shape: &Shape, limit: i128, nudges: [i128; 3]) -> Shape {
    let lines = [-limit, -limit / 2 + nudges[0], nudges[1], limit / 2 + nudges[2], limit];
    let point = |point: &Point| {
        let [x, y] = point.coordinates().map(|value| lines[value.words().unwrap().0 as usize]);
        Point::new(x, y)
    };
    let rings = shape.polygons().iter().flat_map(|polygon| polygon.rings());
    let stretched = crate::fill(rings.map(|ring| ring.iter().map(point)), crate::FillRule::NonZero).unwrap();
    if stretched.points().flat_map(Point::coordinates).all(|value| value.floor() == *value) {
        stretched
    } else {
        shape.clone()
    }
}

#[test]
fn each_tier_is_taken_up_to_its_limit_and_left_beyond() {
    let triangle = |size: i128| Shape::from_ring([(0, 0), (-size, 0), (0, 1)]).unwrap();
    let (small, wide) = (<i64 as Word>::LIMIT, <i128 as Word>::LIMIT);
    for (size, tier) in
        [(small, Tier::Small), (small + 1, Tier::Wide), (wide, Tier::Wide), (wide + 1, Tier::Homogeneous)]
    {
        assert_eq!(tier_of(&triangle(size), &triangle(1)), tier);
    }
    let halves = "POLYGON ((0 0, 0.5 0, 0 1))".parse().unwrap();
    assert_eq!(tier_of(&triangle(small / 2), &halves), Tier::Small);
    assert_eq!(tier_of(&triangle(small / 2 + 1), &halves), Tier::Wide);
}

#[test]
fn small_parts_far_from_the_origin_are_centred() {
    /// The size of the tier's vectors, and whether the floats resolve the first edge.
    struct Centred;

    impl TieredAlgorithm for Centred {
        type Output = (usize, bool);
        const CENTRING: Centring = Centring::Apart;

        fn run<V: Vector>(self, shapes: &[Lowered<V>], _: Lowering) -> Self::Output {
            (size_of::<V>(), shapes[0].edge(0).floats()[0] > 1e-4)
        }
    }
    let triangle = Shape::from_ring([(0, 0), (1, 0), (0, 1)]).unwrap();
    let far = triangle.transformed(&Transform::translation(Point::new(1i64 << 50, 0)));
    for (least, size) in [(Tier::Small, 16), (Tier::Homogeneous, 8)] {
        assert_eq!(lower(&[far.operand(), triangle.operand()], least, Centred), (size, true));
    }
}

/// The limit on work stands in for a clock.
#[test]
fn each_shortcut_is_taken_where_it_pays() {
    let parabola = Shape::from_ring((0..500).map(|x| (x, x * x))).unwrap();
    let lens = |at: Point| {
        let upper = (-8..8).map(|x| Point::new(40 * x, 5 * (64 - x * x)));
        Shape::from_ring(upper.clone().map(|point| &at + &point).chain(upper.map(|point| &at - &point)))
            .unwrap()
    };
    let notched = Shape::from_ring([(0, 0), (90, 0), (90, 90), (45, 20), (0, 90)]).unwrap();
    let cases = [
        (Problem::new(Operation::Nfp, star(40, 0.1), star(35, 0.4)), 60_000),
        (Problem::new(Operation::Nfp, parabola.clone(), parabola), 1000),
        (Problem::union((0..200).map(|k| lens(Point::new(k % 15 * 31, k / 15 * 37)))), 30_000),
        (Problem::new(Operation::Nfp, lens(Point::default()), notched), 50),
        (Problem::new(Operation::Xor, star(20, 0.1), star(18, 0.4)), 125),
    ];
    for (problem, max_work) in cases {
        assert!(with(Shortcuts::None).max_work(max_work).solve(&problem).is_err(), "{max_work}");
        assert_eq!(Options::new().max_work(max_work).solve(&problem), with(Shortcuts::None).solve(&problem));
    }
}

/// Spiky parts have the most crossings, and so the most pieces that the default method drops untested.
#[test]
fn the_slope_method_agrees_with_the_others_where_edges_cross_often() {
    for (a, b) in [(star(7, 0.1), star(5, 0.4)), (star(6, 0.0), star(6, 0.0)), (star(9, 0.5), star(3, 0.0))] {
        let slope = Options::new().method(Method::Slope).nfp(&a, &b).unwrap();
        for method in [Method::Pruned, Method::Rocha, Method::Orbit, Method::Star] {
            assert_eq!(Options::new().method(method).nfp(&a, &b).unwrap(), slope, "{method:?}");
        }
    }
}

/// The boxes of long spikes nearly all meet, so the search for crossings would not be linear.
#[test]
fn the_shortcut_for_two_rings_is_left_for_long_spikes() {
    // Off the lattice there is no tie, which would also leave it.
    let shift =
        crate::Transform::translation(Point::new(Rational::new(1, 3).unwrap(), Rational::new(1, 7).unwrap()));
    let xor = |spikes: i32| {
        Options::new()
            .max_work(10 * spikes as u64)
            .xor(&star(spikes, 0.1), &star(spikes - 10, 0.4).transformed(&shift))
    };
    assert!(xor(100).is_ok() && xor(200).is_err());
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn culling_changes_no_answer((a, b) in pair(), map in proptest::option::weighted(0.02, affine())) {
        let [a, b] = [a, b].map(|shape| map.as_ref().map_or(shape.clone(), |map| shape.transformed(map)));
        assert_eq!(with(Shortcuts::Cull).nfp(&a, &b), with(Shortcuts::None).nfp(&a, &b));
    }

    #[test]
    fn burying_changes_no_answer((a, b) in pair(), map in proptest::option::weighted(0.02, affine())) {
        let [a, b] = [a, b].map(|shape| map.as_ref().map_or(shape.clone(), |map| shape.transformed(map)));
        assert_eq!(with(Shortcuts::Bury).nfp(&a, &b), with(Shortcuts::None).nfp(&a, &b));
    }

    /// The shapes share edges and corners in every way, and enclose holes of which later ones cover some.
    #[test]
    fn a_union_of_many_is_that_of_the_winding_numbers(placed in proptest::collection::vec((shape(), -4..=4, -4..=4), 1..12), map in proptest::option::weighted(0.05, affine())) {
        let shapes = Vec::from_iter(placed.iter().map(|(shape, x, y)| {
            let shells = Vec::from_iter(shape.polygons().iter().map(|polygon| polygon.without_holes()));
            let moved = crate::union(&shells).unwrap().transformed(&Transform::translation(Point::new(*x, *y)));
            map.as_ref().map_or(moved.clone(), |map| moved.transformed(map))
        }));
        assert_eq!(with(Shortcuts::Bury).union(&shapes), with(Shortcuts::None).union(&shapes));
    }

    /// A shape that has been a moving part has its directions sorted, and a fresh copy has not.
    #[test]
    fn looking_edges_up_among_those_of_a_convex_part_changes_no_answer(fixed in shape(), corners in ring(3, 6)) {
        let Ok(convex) = Shape::from_ring(Point::hull(corners.into_iter().map(Point::from).collect())) else { return Ok(()) };
        let options = with(Shortcuts::None);
        let (looked_up, _) = (options.nfp(&fixed, &convex), options.nfp(&convex, &fixed));
        assert_eq!(looked_up, options.nfp(&fixed, &convex));
    }

    #[test]
    fn the_room_for_a_convex_part_is_its_inner_fit(container in prop_oneof![cells(7, 20), scribble(20)], corners in ring(2, 6), map in proptest::option::weighted(0.05, affine())) {
        let Ok(part) = Shape::from_ring(Point::hull(corners.into_iter().map(Point::from).collect())) else { return Ok(()) };
        let [container, part] = [container, part].map(|shape| map.as_ref().map_or(shape.clone(), |map| shape.transformed(map)));
        assert_eq!(Options::new().room_for_convex(&container, &part), crate::ifp(&container, &part).map(|fit| fit.into_shape()));
    }

    /// The places take the parts into the Wide tier, and beyond it.
    #[test]
    fn far_parts_have_the_answers_of_near_ones((a, b) in pair(), places in [prop::sample::select(FAR.to_vec()), prop::sample::select(FAR.to_vec())]) {
        let [first, second] = places.map(|text| Point::new(text.parse::<Rational>().unwrap(), -5_000_000));
        let moved = |shape: &Shape, by: &Point| shape.transformed(&Transform::translation(by.clone()));
        let nfp = crate::nfp(&a, &b).unwrap().transformed(&Transform::translation(&first - &second));
        assert_eq!(crate::nfp(&moved(&a, &first), &moved(&b, &second)), Ok(nfp));
        assert_eq!(moved(&a, &first).xor(&moved(&b, &first)), a.xor(&b).map(|xor| moved(&xor, &first)));
    }

    /// On so small a lattice many rings are convex, and many meet in ties, which leave the shortcut.
    #[test]
    fn skipping_the_graph_changes_no_answer(rings in [ring(9, 5), ring(9, 4)], others in [scribble(40), scribble(40)], operation in proptest::sample::select(Operation::ALL)) {
        let [a, b] = [0, 1].map(|k| Shape::from_ring(rings[k].clone()).unwrap_or_else(|_| others[k].polygons()[0].clone().into()));
        let problem = Problem::new(operation, a, b);
        assert_eq!(problem.solve(), with(Shortcuts::None).solve(&problem));
    }

    #[test]
    fn booleans_of_stars_are_those_of_the_graph(spikes in [3..12, 3..12], shift in (-900..900, -900..900), operation in proptest::sample::select(&Operation::ALL[2..])) {
        let moved = star(spikes[1], 0.7).transformed(&crate::Transform::translation(shift.into()));
        let problem = Problem::new(operation, star(spikes[0], 0.2), moved);
        assert_eq!(problem.solve(), with(Shortcuts::None).solve(&problem));
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn the_tiers_agree_on_lattices((a, b) in pair()) {
        let [small, wide, big] = [Tier::Small, Tier::Wide, Tier::Homogeneous].map(|tier| (on(tier).nfp(&a, &b), on(tier).xor(&a, &b)));
        assert_eq!(small, big);
        assert_eq!(wide, big);
    }

    #[test]
    fn each_tier_agrees_with_big_integers_at_the_edge_of_its_range(pairs in pairs_at_the_edges()) {
        for (tier, a, b) in pairs {
            assert!(tier_of(&a, &b) <= tier);
            let expected = on(Tier::Homogeneous).nfp(&a, &b);
            for method in [Method::Pruned, Method::Slope] {
                assert_eq!(on(tier).method(method).nfp(&a, &b), expected, "{method:?}");
            }
            assert_eq!(on(tier).xor(&a, &b), on(Tier::Homogeneous).xor(&a, &b));
        }
    }
}

proptest! {
    // Orbiting is slow without optimisation. `.ci/run` asks for as many cases as the other methods get.
    #![proptest_config(seeded(15))]

    #[test]
    fn orbiting_agrees_with_big_integers_at_the_edge_of_each_range(pairs in pairs_at_the_edges()) {
        for (tier, a, b) in pairs {
            assert_eq!(on(tier).method(Method::Orbit).nfp(&a, &b), on(Tier::Homogeneous).nfp(&a, &b));
        }
    }
}

/// For each tier of machine words, two parts that reach the limit of its range.
fn pairs_at_the_edges() -> impl Strategy<Value = [(Tier, Shape, Shape); 2]> {
    let nudges = || [-1..=1i128, -1..=1, -1..=1];
    (cells(4, 6), cells(4, 1), [nudges(), nudges()]).prop_map(|(a, b, nudges)| {
        [(<i64 as Word>::LIMIT, Tier::Small), (<i128 as Word>::LIMIT, Tier::Wide)]
            .map(|(limit, tier)| (tier, stretched(&a, limit, nudges[0]), stretched(&b, limit, nudges[1])))
    })
}
