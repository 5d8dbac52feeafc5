//! Cases of every form keep to it, and keep their planted truths, which `Job::sample` checks.

use exactfit::job::{Cases, Job, Sample};
use exactfit::oracle::{Coordinates, Family, Generator, Planted, Request, RequestKind};
use exactfit::{Operation, Point, Position, Rational, Shape};

use crate::{number, wkt};

/// `SAMPLES` multiplies the counts, for a longer run.
fn samples(cases: &Cases, count: u64) -> Vec<Sample> {
    let times = std::env::var("SAMPLES").map_or(1, |text| text.parse().unwrap());
    (0..count * times).map(|id| Job::new().sample(cases, id).unwrap()).collect()
}

fn shapes(sample: &Sample) -> Vec<&Shape> {
    match sample.request() {
        Request::Problem(problem) => vec![problem.a(), problem.b()],
        Request::Offset { shape, .. } => vec![shape],
        Request::Relate { a, b, .. } => vec![a, b],
        other => panic!("{other:?}"),
    }
}

fn only_ring(shape: &Shape) -> &[Point] {
    assert!(shape.polygons().len() == 1 && shape.polygons()[0].holes().len() == 0, "{shape}");
    shape.polygons()[0].shell()
}

#[test]
fn with_no_limits_the_cases_are_the_generator_s() {
    for id in 0..40 {
        let (case, _) = Job::new().case(&Cases::new(3), id).unwrap();
        assert_eq!(case, Generator::new().coordinates(Coordinates::F64).case(3, id));
    }
}

#[test]
fn every_family_has_simple_cases_with_their_slides_and_fits() {
    use Family::{BranchingChannel, ClosedChannel, Jigsaw, KeyAndLock, SlantedChannel, StraightChannel};
    for (&family, operation) in
        Family::ALL.iter().flat_map(|family| [(family, Operation::Nfp), (family, Operation::Ifp)])
    {
        let cases = Cases::new(0).simple(true).families([family]).operations([operation]);
        for sample in samples(&cases, 6) {
            shapes(&sample).into_iter().for_each(|shape| assert!(only_ring(shape).len() >= 3));
            let answer = sample.answer().unwrap();
            match family {
                KeyAndLock | Jigsaw => assert!(!answer.fits().is_empty()),
                StraightChannel | SlantedChannel | BranchingChannel | ClosedChannel => {
                    assert!(!answer.slides().is_empty())
                }
                _ => {}
            }
        }
    }
}

#[test]
fn convex_cases_are_convex_and_inner_fits_still_have_tight_places() {
    for vertices in [None, Some(30)] {
        let all =
            samples(&Cases::new(0).convex(true).vertices(vertices).kinds(RequestKind::ALL.to_vec()), 40);
        for ring in all.iter().flat_map(shapes).map(only_ring) {
            let corner = |k: usize| &ring[k % ring.len()];
            assert!(
                (0..ring.len()).all(|k| (corner(k + 1) - corner(k))
                    .cross(&(corner(k + 2) - corner(k + 1)))
                    .is_positive())
            );
        }
    }
    let inner = samples(&Cases::new(0).convex(true).operations([Operation::Ifp]), 20);
    assert!(inner.iter().any(|sample| !sample.answer().unwrap().slides().is_empty()));
}

#[test]
fn coordinates_keep_to_their_range() {
    for (coordinates, most) in
        [(Coordinates::F32, "0.3"), (Coordinates::Integer, "1000"), (Coordinates::Rational, "7")]
    {
        let cases = Cases::new(0)
            .coordinates(coordinates)
            .max_coordinate(number(most))
            .kinds(RequestKind::ALL.to_vec());
        for (low, high) in samples(&cases, 30).iter().flat_map(shapes).filter_map(Shape::bounds) {
            assert!([low.x(), low.y(), high.x(), high.y()].iter().all(|value| value.abs() <= number(most)));
        }
    }
}

#[test]
fn large_parts_hide_the_planted_truths() {
    for &coordinates in Coordinates::ALL {
        let cases =
            Cases::new(0).coordinates(coordinates).vertices(80).operations([Operation::Nfp, Operation::Ifp]);
        let all = samples(&cases.clone().simple(coordinates == Coordinates::F32), 12);
        let counts = Vec::from_iter(all.iter().flat_map(shapes).map(Shape::vertex_count));
        assert!(
            2 * counts.iter().filter(|count| (60..=100).contains(*count)).count() > counts.len(),
            "{counts:?}"
        );
    }
    let (case, answer) = Job::new()
        .case(&Cases::new(0).vertices(80).families([Family::Jigsaw]).operations([Operation::Nfp]), 0)
        .unwrap();
    assert!(
        case.problem().b().vertex_count() > 60 && case.planted() == [Planted::Fit(answer.fits()[0].clone())]
    );
}

#[test]
fn a_user_s_parts_are_put_on_in_and_off_their_no_fit_polygon() {
    let parts = [
        wkt("POLYGON ((0 0, 3.1 0, 3.1 2, 1.7 0.9, 0 2.3))"),
        wkt("POLYGON ((0 0, 9 1, 8 7, 1 8), (2 2, 3 6, 6 5))"),
    ];
    for &coordinates in Coordinates::ALL {
        let cases = Cases::new(0).coordinates(coordinates).parts(parts.clone());
        let all = samples(&cases.clone().kinds([RequestKind::Relate]), 24);
        let positions =
            Vec::from_iter(all.iter().map(|sample| sample.answer().unwrap().position(&Point::default())));
        assert!(
            [Position::Blocked, Position::Touching, Position::Free]
                .iter()
                .all(|position| positions.contains(position))
        );
        assert!(all.iter().flat_map(shapes).all(|shape| [5, 7].contains(&shape.vertex_count())));
        assert!(
            samples(&cases.kinds(RequestKind::ALL.to_vec()), 16)
                .iter()
                .all(|sample| sample.family() == "parts")
        );
    }
}

#[test]
fn solids_have_planted_sheets_slides_and_fits() {
    let families = [Family::KeyAndLock, Family::ClosedChannel];
    let all = samples(
        &Cases::new(0).solids(true).families(families).operations([Operation::Nfp, Operation::Ifp]),
        12,
    );
    let tight = |sample: &Sample| {
        sample
            .solid_answer()
            .map(|answer| [answer.sheets().len(), answer.slides().len(), answer.fits().len()])
            .unwrap()
    };
    assert!((0..3).all(|kind| all.iter().any(|sample| tight(sample)[kind] > 0)));
    for &family in Family::ALL {
        let sample = samples(
            &Cases::new(1).solids(true).simple(true).families([family]).coordinates(Coordinates::Integer),
            1,
        )
        .remove(0);
        let Request::Solids { a, .. } = sample.request() else { panic!("{sample:?}") };
        assert!(a.vertices().iter().flat_map(|at| at.coordinates()).all(Rational::is_integer));
    }
}

#[test]
fn settings_that_leave_no_case_are_refused() {
    let cases = || Cases::new(0);
    for (cases, words) in [
        (cases().convex(true).families([Family::Jigsaw]), "no draw from these families"),
        (cases().solids(true).kinds([RequestKind::Offset]), "no cases of offset"),
        (cases().parts([Shape::default()]), "none of the given parts has area"),
        (cases().vertices(2), "must be from 3"),
        (cases().coordinates(Coordinates::Integer).max_coordinate(number("999")), "at least 1000"),
    ] {
        let error = Job::new().sample(&cases, 0).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}
