//! The independent verifier against the kernel, and against spoilt answers.

use exactfit::oracle::{Coordinates, Generator};
use exactfit::{Answer, Claim, Operation, Options, Point, Position, Problem, Shape, verify};
use proptest::prelude::*;

use crate::cases::known;
use crate::random::{affine, cells, pair, seeded};
use crate::{number, rectangle, wkt};

fn claim(polygons: &[Vec<Vec<Point>>], slides: &[[Point; 2]], fits: &[Point]) -> Claim {
    let claim =
        slides.iter().cloned().fold(Claim::new(polygons.to_vec()), |claim, [p, q]| claim.with_slide(p, q));
    fits.iter().cloned().fold(claim, Claim::with_fit)
}

/// The answer with a slide or fit dropped, a fit added, or a vertex moved by 1e-30.
pub fn spoilt(answer: &Answer) -> Vec<Claim> {
    let whole = Claim::from(answer);
    let (polygons, slides, fits) = (whole.polygons(), whole.slides(), whole.fits());
    let mut claims = Vec::new();
    claims.extend(slides.get(1..).map(|fewer| claim(polygons, fewer, fits)));
    claims.extend(fits.get(1..).map(|fewer| claim(polygons, slides, fewer)));
    let corner = polygons.first().map(|rings| rings[0][0].clone()).unwrap_or_default();
    for (x, y) in [("1/1009", "1/1013"), ("-1e-30", "1e-31")] {
        claims.push(whole.clone().with_fit(&corner + &Point::new(number(x), number(y))));
    }
    for (x, y) in [("1e-30", "0"), ("0", "-1e-30")].into_iter().filter(|_| !polygons.is_empty()) {
        let mut moved = polygons.to_vec();
        let vertex = &mut moved[0].last_mut().unwrap()[1];
        *vertex = &*vertex + &Point::new(number(x), number(y));
        claims.push(claim(&moved, slides, fits));
    }
    claims
}

/// What a claim says of a point, by crossings of a ray.
pub fn claimed(claim: &Claim, operation: Operation, at: &Point) -> Position {
    let height =
        |p: &Point, q: &Point| (q.x() - p.x()) * (at.y() - p.y()) - (q.y() - p.y()) * (at.x() - p.x());
    let rings = || claim.polygons().iter().flatten();
    let edges = || {
        rings()
            .flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)))
            .map(|(p, q)| (p.min(q), p.max(q)))
    };
    let slides = claim.slides().iter().map(|[p, q]| (p.min(q), p.max(q)));
    if claim.fits().contains(at)
        || edges().chain(slides).any(|(p, q)| p <= at && at <= q && height(p, q) == 0.into())
    {
        return Position::Touching;
    }
    let below = edges().filter(|(p, q)| p.x() <= at.x() && at.x() < q.x() && height(p, q) > 0.into()).count();
    if (below % 2 == 1) == (operation == Operation::Ifp) { Position::Free } else { Position::Blocked }
}

fn assert_rejected(problem: &Problem, answer: &Answer, claim: &Claim) {
    let wrong = verify(problem, claim).unwrap().unwrap_or_else(|| panic!("{problem:?} accepts {claim:?}"));
    assert_eq!(wrong.claimed(), claimed(claim, problem.operation(), wrong.witness()));
    assert_eq!(wrong.truth(), answer.position(wrong.witness()));
    assert_ne!(wrong.truth(), wrong.claimed());
}

#[test]
fn known_answers_pass_and_spoilt_ones_get_a_true_witness() {
    for (name, problem, _) in known() {
        let answer = problem.solve().unwrap();
        assert_eq!(verify(&problem, &(&answer).into()), Ok(None), "{name}");
        spoilt(&answer).iter().for_each(|claim| assert_rejected(&problem, &answer, claim));
    }
}

#[test]
fn generated_answers_pass() {
    for (&coordinates, index) in Coordinates::ALL.iter().cycle().zip(0..400) {
        let case = Generator::new().coordinates(coordinates).case(1, index);
        assert_eq!(verify(case.problem(), &(&case.problem().solve().unwrap()).into()), Ok(None), "{case:?}");
    }
}

#[test]
fn a_face_is_judged_even_when_every_ring_is_in_its_place() {
    // The ring given twice encloses nothing, and a spike bounds nothing.
    let problem = Problem::new(Operation::Nfp, rectangle(0, 0, 1, 1), rectangle(0, 0, 1, 1));
    let ring = [(-1, -1), (1, -1), (1, 1), (-1, 1)];
    assert_rejected(&problem, &problem.solve().unwrap(), &Claim::new([[ring], [ring]]));
    let union = Problem::union([rectangle(0, 0, 1, 1), rectangle(1, 0, 1, 1), rectangle(0, 1, 2, 1)]);
    let halves = Claim::new([[[(0, 0), (1, 0), (1, 2), (0, 2)]], [[(1, 0), (2, 0), (2, 2), (1, 2)]]]);
    assert_rejected(&union, &union.solve().unwrap(), &halves);
    assert_rejected(
        &union,
        &union.solve().unwrap(),
        &Claim::new([vec![vec![(0, 0), (2, 0), (2, 2), (0, 2)]], vec![vec![(5, 5)]]]),
    );
}

#[test]
fn empty_operands_are_verified() {
    let (empty, square) = (Shape::default(), rectangle(0, 0, 1, 1));
    for (&operation, (a, b)) in Operation::ALL.iter().flat_map(|operation| {
        [(&empty, &square), (&square, &empty), (&empty, &empty)].map(|pair| (operation, pair))
    }) {
        let problem = Problem::new(operation, a.clone(), b.clone());
        let claim = Claim::from(&problem.solve().unwrap());
        assert_eq!(verify(&problem, &claim), Ok(None), "{problem:?}");
        assert!(verify(&problem, &claim.with_fit((7, 7))).unwrap().is_some(), "{problem:?}");
    }
}

#[test]
fn the_verifier_keeps_to_the_limit_on_work() {
    let part = wkt("POLYGON ((0 0, 9 1, 3 3, 8 7, 2 5, 1 9))");
    let problem = Problem::new(Operation::Nfp, part.clone(), part);
    assert_eq!(Options::new().max_work(100).verify(&problem, &Claim::default()).unwrap_err().limit(), 100);
}

#[test]
fn gears_are_judged_within_a_small_limit() {
    let corner = |k: i32| {
        let angle = f64::from(k) * std::f64::consts::TAU / 120.0;
        let radius = 10.0 + 1.5 * (3.0 * (10.0 * angle).sin()).tanh();
        Point::try_from([radius * angle.cos(), radius * angle.sin()]).unwrap()
    };
    let gear = Shape::from_ring((0..120).map(corner)).unwrap();
    let problem = Problem::new(Operation::Nfp, gear.clone(), gear);
    let answer = problem.solve().unwrap();
    assert_eq!(Options::new().max_work(100_000).verify(&problem, &(&answer).into()), Ok(None));
    assert_rejected(&problem, &answer, &spoilt(&answer).pop().unwrap());
}

#[test]
fn a_far_point_of_a_claim_is_a_witness() {
    let far = Point::new(number("1e100"), 0);
    for &operation in Operation::ALL {
        let problem = Problem::new(operation, rectangle(0, 0, 3, 3), rectangle(0, 0, 1, 1));
        let answer = problem.solve().unwrap();
        assert_rejected(&problem, &answer, &Claim::from(&answer).with_slide((0, 0), far.clone()));
    }
}

proptest! {
    #![proptest_config(seeded(8))]

    /// Many of these maps make the parts too small or too thin for the verifier's grid.
    #[test]
    fn the_verdict_holds_whatever_the_size_of_the_numbers(a in cells(3, 3), b in cells(1, 3), map in affine(), operation in proptest::sample::select(Operation::ALL)) {
        let problem = Problem::new(operation, a.transformed(&map), b.transformed(&map));
        let answer = problem.solve().unwrap();
        assert_eq!(verify(&problem, &(&answer).into()), Ok(None));
        if let Some(claim) = spoilt(&answer).pop() {
            assert_rejected(&problem, &answer, &claim);
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_answer_to_another_problem_passes_only_if_it_is_equal((a, b) in pair(), other in cells(2, 3), operation in proptest::sample::select(Operation::ALL)) {
        let problem = Problem::new(operation, a.clone(), b);
        let (answer, another) = (problem.solve().unwrap(), Problem::new(operation, a, other).solve().unwrap());
        assert_eq!(verify(&problem, &(&answer).into()), Ok(None));
        if answer != another {
            assert_rejected(&problem, &answer, &(&another).into());
        }
    }

    #[test]
    fn collision_free_regions_pass(placed in proptest::collection::vec(cells(4, 0), 1..3), moving in cells(1, 3)) {
        let problem = Problem::ifp_avoiding(rectangle(0, 0, 5, 4), moving, placed);
        assert_eq!(verify(&problem, &(&problem.solve().unwrap()).into()), Ok(None));
    }
}
