//! The limit on work. Each input here is small, and would take seconds or minutes if a part of its work were free.

use exactfit::cam::{Grid, Layout, Offset, Rounding};
use exactfit::io::Import;
use exactfit::oracle::Judge;
use exactfit::phi::Object;
use exactfit::{
    Answer, Claim, FillRule, Method, Operation, Options, Point, Problem, Rational, Shape, Transform,
};

use crate::{imported, moved, number, rectangle, wkt};

fn limit(units: u64) -> Options {
    Options::new().max_work(units)
}

fn lock() -> Shape {
    wkt(include_str!("../../examples/lock.wkt"))
}

/// Horizontal teeth, each of its own length.
fn comb(teeth: i32) -> Shape {
    let tooth = |k: i32| [(1, 4 * k), (9 + k, 4 * k), (9 + k, 4 * k + 1), (1, 4 * k + 1)];
    Shape::from_ring((0..teeth).flat_map(tooth).chain([(0, 4 * teeth), (0, -1)])).unwrap()
}

/// Long diagonal teeth, whose boxes all meet, above a bar. Half turned, a second one fits between them.
fn saw(teeth: i32) -> Shape {
    let tooth = |k: i32| [(4 * k, 0), (4 * k + 40 * teeth, 40 * teeth), (4 * k + 1, 0)];
    Shape::from_ring((0..teeth).flat_map(tooth).chain([(4 * teeth, -1), (0, -1)])).unwrap()
}

fn parabola(half: i32) -> Shape {
    Shape::from_ring((-half..=half).map(|k| (k, k * k))).unwrap()
}

#[test]
fn an_offset_by_a_tiny_distance_is_a_scaled_one() {
    let tiny = number("1e-100");
    let scaling =
        Transform::new(Point::new(tiny.clone(), 0), Point::new(0, tiny.clone()), Point::default()).unwrap();
    for distance in [Rational::new(3, 7).unwrap(), Rational::new(-3, 7).unwrap()] {
        let plain = Offset::by(distance.clone()).apply(&lock()).unwrap();
        let scaled = Offset::by(distance * &tiny).apply(&lock().transformed(&scaling)).unwrap();
        assert_eq!(scaled, plain.transformed(&scaling));
    }
}

#[test]
fn one_long_number_is_charged_wherever_it_enters() {
    let (part, square) = (wkt("POLYGON ((0 0, 9 1, 3 3, 8 7, 2 5, 1 9))"), rectangle(0, 0, 4, 4));
    let claim = Claim::from(&Answer::from(part.clone()));
    let answers = |text: &str| {
        let (options, small) = (limit(20_000), number(text));
        let at = Point::new(small.clone(), small.clone());
        let shifted = moved(&part, &at);
        let (object, union) =
            (Object::shape(&part).unwrap(), Problem::new(Operation::Union, part.clone(), part.clone()));
        let mut layout = Layout::new(&square).options(options.clone());
        layout.place(&part, &Rational::ZERO, &at);
        let circle = b"<svg><circle r='1'/></svg>";
        let mut answers = vec![
            ("xor", options.xor(&shifted, &part).is_ok()),
            ("ifp", options.ifp(&shifted, &square).is_ok()),
            ("offset", Offset::by(-&small).options(options.clone()).apply(&lock()).is_ok()),
            (
                "grid",
                Grid::new(small.clone())
                    .unwrap()
                    .options(options.clone())
                    .round(&part, Rounding::Inwards)
                    .is_ok(),
            ),
            ("raster", options.raster(&shifted, &Rational::ONE, Rounding::Outwards).is_ok()),
            ("relate", options.relate(&part, &part, &at).is_ok()),
            ("phi", options.phi(&object, &object, &at).is_ok()),
            (
                "common lines",
                options.common_lines(&shifted, &part, &part.clone().into(), &Rational::ZERO).is_ok(),
            ),
            (
                "check",
                Judge::new().options(options.clone()).tolerance(small.clone()).check(&union, &claim).is_ok(),
            ),
            ("verify", options.verify(&union, &Claim::from(&Answer::from(shifted.clone()))).is_ok()),
            ("layout", layout.violations(&Rational::ZERO).is_ok()),
            (
                "import",
                imported(
                    &Import::new().tolerance(number("0.1")).join(small).options(options.clone()),
                    circle,
                )
                .is_ok(),
            ),
        ];
        for &method in Method::ALL {
            answers.push((method.name(), options.clone().method(method).nfp(&shifted, &square).is_ok()));
        }
        answers
    };
    for ((name, short), (_, long)) in answers("0.125").into_iter().zip(answers("1e-10000")) {
        assert_eq!((short, long), (true, false), "{name}");
    }
}

#[test]
fn the_verifier_pays_for_reading_its_operands() {
    let problem = Problem::new(Operation::Nfp, comb(4000), Shape::default());
    assert!(limit(1000).verify(&problem, &Claim::default()).is_err());
    let problem = Problem::new(Operation::Nfp, comb(40), Shape::default());
    assert_eq!(limit(2000).verify(&problem, &Claim::default()), Ok(None));
}

#[test]
fn the_verifier_pays_for_the_answer_and_not_for_every_pair_of_edges() {
    let problem = Problem::new(Operation::Nfp, parabola(200), parabola(200));
    let claim = Claim::from(&problem.solve().unwrap());
    assert!(limit(30_000).verify(&problem, &claim).is_err());
    assert_eq!(limit(300_000).verify(&problem, &claim), Ok(None));
}

#[test]
fn one_test_of_two_parts_stops_at_the_limit() {
    let saw = saw(2000);
    let lifted = saw.transformed(&Transform::quarter_turns(2));
    let at = Point::new(4 * 2000 + 40 * 2000 + 9, 40 * 2000 + 10);
    assert!(limit(20_000).relate(&saw, &lifted, &at).is_err());
    let mut layout = Layout::new(&rectangle(-9, -9, 100_000, 100_000)).options(limit(20_000));
    layout.place(&saw, &Rational::ZERO, &Point::default());
    assert!(
        layout
            .clone()
            .add(&lifted, &Rational::ZERO, &at)
            .is_err_and(|refusal| refusal.to_string().contains("work"))
    );
}

#[test]
fn rocha_pays_for_the_sides_of_a_large_convex_sum() {
    assert!(limit(20_000).method(Method::Rocha).nfp(&parabola(1000), &rectangle(0, 0, 1, 1)).is_err());
    assert!(limit(20_000).method(Method::Rocha).nfp(&parabola(100), &rectangle(0, 0, 1, 1)).is_ok());
}

#[test]
fn the_placed_parts_of_an_inner_fit_share_one_limit() {
    // Each no-fit polygon is well within the limit, and so is combining them, since the parts are far apart.
    let (options, sheet, moving) = (limit(200_000), rectangle(0, 0, 9, 9), saw(50));
    let placed = Vec::from_iter((0..100).map(|k| moved(&comb(8), &Point::new(10_000 * k, 0))));
    let answer = options.nfp(&placed[0], &moving).unwrap();
    let answers = (0..100).map(|k| answer.transformed(&Transform::translation(Point::new(10_000 * k, 0))));
    assert!(options.free_in_all(&Vec::from_iter(answers)).is_ok());
    // A layout passes over the parts that are far away, so there they are all put in one place.
    let mut layout = Layout::new(&rectangle(0, 0, 2300, 2100)).options(options.clone());
    for (count, part) in (1..).zip(&placed) {
        layout.place(part, &Rational::ZERO, &Point::new(10_000 - 10_000 * count as i64, 0));
        if count == 2 || count == placed.len() {
            assert_eq!(options.ifp_avoiding(&sheet, &moving, &placed[..count]).is_ok(), count == 2);
            assert_eq!(layout.bottom_left(&moving, &Rational::ZERO).is_ok(), count == 2);
        }
    }
}

#[test]
fn many_small_parts_are_not_refused_for_their_number() {
    let mut layout = Layout::new(&rectangle(0, 0, 1000, 1)).options(limit(4000));
    for k in 0..100 {
        layout.place(&rectangle(0, 0, 1, 1), &Rational::ZERO, &Point::new(k, 0));
    }
    assert_eq!(layout.violations(&Rational::ZERO), Ok(Vec::new()));
}

#[test]
fn the_parts_on_a_detailed_sheet_share_one_limit() {
    let mut layout = Layout::new(&comb(500)).options(limit(20_000));
    for k in 0..500 {
        let tooth = layout.place(&rectangle(0, 0, 1, 1), &Rational::ZERO, &Point::new(2, 4 * k));
        assert!(tooth.index() > 0 || layout.violations(&Rational::ZERO) == Ok(Vec::new()));
    }
    assert!(layout.violations(&Rational::ZERO).is_err());
}

#[test]
fn the_faults_of_a_claim_share_one_limit() {
    // Each false hole is a fault, whose overlap takes an intersection with the whole of the fixed part.
    let problem = Problem::new(Operation::Nfp, parabola(500), rectangle(0, 0, 1, 1));
    let truth = problem.solve().unwrap();
    let check = |holes: i32| {
        let hole = |k: i32| [(0, 0), (1, 0), (0, 1)].map(|(x, y)| Point::new(x, 9 + 2 * k + y)).to_vec();
        let rings = [truth.polygons()[0].shell().to_vec()].into_iter().chain((0..holes).map(hole));
        Judge::new()
            .options(limit(30_000))
            .check(&problem, &Claim::new([rings]))
            .map(|report| report.faults().len())
    };
    assert_eq!(check(10), Ok(10));
    assert!(check(600).is_err());
}

#[test]
fn the_pairs_of_outlines_in_a_drawing_share_one_limit() {
    let import = |squares: i32| {
        let nested = String::from_iter((1..=squares).map(|k| format!("<path d='M0 0H{k}V{k}H0Z'/>")));
        imported(
            &Import::new().fill(FillRule::NonZero).options(limit(100_000)),
            format!("<svg>{nested}</svg>"),
        )
    };
    assert!(import(10).is_ok());
    assert!(import(100).is_err());
}

#[test]
fn a_clone_of_a_layout_is_edited_apart() {
    let (square, flat) = (rectangle(0, 0, 1, 1), Rational::ZERO);
    let mut layout = Layout::new(&rectangle(0, 0, 2, 1));
    let first = layout.add(&square, &flat, &Point::new(0, 0)).unwrap();
    let mut clone = layout.clone();
    clone.remove(first).unwrap();
    assert_eq!(clone.bottom_left(&square, &flat), Ok(Some(Point::new(0, 0))));
    assert_eq!(layout.bottom_left(&square, &flat), Ok(Some(Point::new(1, 0))));
}
