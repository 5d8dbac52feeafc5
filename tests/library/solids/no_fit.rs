//! No-fit polyhedra and inner fits, held to each other's method, to the definition and to the plane.

use exactfit::io::{Reader, SolidWriter};
use exactfit::solid::{self, Answer, Point, Solid, Transform};
use exactfit::{Location, Method, Options, Position, Rational};
use proptest::prelude::*;

use super::random::{affine, pair, tight_pair, tiled};
use super::{assert_sound, moved, prism};
use crate::number;
use crate::random::{self, seeded};

fn by_rocha() -> Options {
    Options::new().method(Method::Rocha).max_work(u64::MAX)
}

fn middle(a: &Point, b: &Point) -> Point {
    &(a + b) * &number("1/2")
}

/// Positions on a few features of each kind, and just beside each.
fn probes(answer: &Answer) -> Vec<Point> {
    let mut on = Vec::from_iter(answer.fits().iter().take(2).cloned());
    on.extend(
        answer
            .slides()
            .iter()
            .take(2)
            .flat_map(|slide| [slide.start().clone(), middle(slide.start(), slide.end())]),
    );
    for face in
        answer.sheets().iter().take(2).chain(answer.faces().iter().step_by(answer.faces().len() / 2 + 1))
    {
        let ring = &face.polygons()[0][0];
        on.extend([ring[0].clone(), middle(&ring[0], &ring[2])]);
    }
    let nudges = [["0"; 3], ["1e-25", "3e-25", "-2e-25"], ["0", "-1/7", "0"]]
        .map(|nudge| Point::from(nudge.map(number)));
    on.iter().flat_map(|point| nudges.iter().map(move |nudge| point + nudge)).collect()
}

proptest! {
    #![proptest_config(seeded(6))]

    #[test]
    fn the_methods_agree_on_solids((a, b) in pair(), is_inner in proptest::bool::weighted(0.25)) {
        let solve = if is_inner { Options::solid_ifp } else { Options::solid_nfp };
        prop_assert_eq!(solve(&Options::new(), &a, &b)?, solve(&by_rocha(), &a, &b)?);
    }

    #[test]
    fn the_intersection_has_volume_just_at_the_blocked_positions((a, b) in tight_pair()) {
        let answer = solid::nfp(&a, &b)?;
        assert_sound(answer.solid());
        for at in probes(&answer) {
            let is_blocked = a.intersection(&moved(&b, at.clone()))?.volume().is_positive();
            prop_assert_eq!(answer.position(&at) == Position::Blocked, is_blocked, "at {}", at);
            prop_assert_eq!(answer.position(&at), solid::relate(&a, &b, &at)?.position(), "at {}", at);
        }
    }

    #[test]
    fn a_stored_answer_is_read_back_whole((a, b) in tight_pair(), is_inner: bool) {
        let answer = if is_inner { solid::ifp(&a, &b)? } else { solid::nfp(&a, &b)? };
        let json = SolidWriter::of_answer(&answer).to_json();
        prop_assert_eq!(Reader::new().read_solid_answer(json.as_bytes())?.0, answer);
    }

    #[test]
    fn swapping_the_solids_reflects_the_answer((a, b) in pair()) {
        prop_assert_eq!(solid::nfp(&a, &b)?, solid::nfp(&b, &a)?.reflected());
    }

    /// A position is a difference of points, so the map's translation drops out.
    #[test]
    fn a_map_of_the_solids_maps_the_answer((a, b) in tight_pair(), map in affine(), is_inner: bool) {
        let solve = if is_inner { solid::ifp } else { solid::nfp };
        let linear = map.then(&Transform::translation(-&map.apply(&Point::default())));
        prop_assert_eq!(solve(&a.transformed(&map), &b.transformed(&map))?, solve(&a, &b)?.transformed(&linear));
    }

    #[test]
    fn between_prisms_the_plane_s_slides_become_sheets_and_its_fits_slides((a, b) in random::pair()) {
        let (flat, answer) = (exactfit::nfp(&a, &b)?, solid::nfp(&prism(&a, 2), &prism(&b, 1))?);
        prop_assert_eq!(answer.solid(), &moved(&prism(flat.shape(), 3), [0, 0, -1]));
        let upright = |point: &exactfit::Point| [-1, 2].map(|z| Point::new(point.x().clone(), point.y().clone(), z));
        let slides = Vec::from_iter(answer.slides().iter().map(|slide| [slide.start().clone(), slide.end().clone()]));
        prop_assert_eq!((slides, answer.fits()), (flat.fits().iter().map(upright).collect(), &[][..]));
        let sorted = |mut corners: Vec<Point>| {
            corners.sort();
            corners
        };
        let mut sheets = Vec::from_iter(answer.sheets().iter().flat_map(|sheet| sheet.polygons()).map(|rings| sorted(rings.concat())));
        sheets.sort();
        prop_assert_eq!(sheets, Vec::from_iter(flat.slides().iter().map(|slide| [slide.start(), slide.end()].map(upright).concat())));
    }

    #[test]
    fn convex_pieces_tile_a_solid((a, _) in pair()) {
        let pieces = a.convex_decomposition()?;
        prop_assert_eq!((pieces.iter().map(Solid::volume).sum::<Rational>(), &solid::union(&pieces)?), (a.volume(), &a));
        for piece in &pieces {
            let is_behind = |face: &solid::Face| piece.vertices().iter().all(|point| face.normal().dot(point) <= *face.offset());
            prop_assert!(piece.faces().iter().all(is_behind));
            prop_assert_eq!(a.locate(&piece.inner_point().unwrap()), Location::Inside);
        }
    }
}

#[test]
fn parts_that_are_placed_leave_a_sheet_between_them() {
    let (room, cube) = (Solid::cuboid([0, 0, 0], [3, 2, 2]), Solid::cuboid([0, 0, 0], [1, 1, 1]));
    let walls = [0, 2].map(|x| Solid::cuboid([x, -1, 0], [x + 1, 5, 2]));
    let answer = solid::ifp_avoiding(&room, &cube, &walls).unwrap();
    assert_eq!(answer, solid::ifp(&Solid::cuboid([1, 0, 0], [2, 2, 2]), &cube).unwrap());
    assert_eq!((answer.sheets().len(), answer.lowest()), (1, Some(&Point::new(1, 0, 0))));
    assert_eq!(by_rocha().solid_ifp_avoiding(&room, &cube, &walls), Ok(answer.clone()));
    assert_eq!(answer.first_free(&Point::new(1, -3, 4), &Point::new(0, 1, -1)), Some(Point::new(1, 0, 1)));
    assert_eq!(answer.first_free(&Point::new(0, 0, 0), &Point::new(0, 1, 0)), None);
    assert_eq!(answer.nearest_free(&(5, number("1/2"), 7).into()), Some((1, number("1/2"), 1).into()));
    assert!(solid::ifp(&cube, &room).unwrap().is_empty());
}

#[test]
fn a_contact_is_told_as_patches_segments_and_points() {
    let cube = Solid::cuboid([0, 0, 0], [2, 2, 2]);
    let counts = |fixed: &Solid, moving: &Solid, at: [i32; 3]| {
        let relation = solid::relate(fixed, moving, &at.into()).unwrap();
        (relation.position(), [relation.patches().len(), relation.segments().len(), relation.points().len()])
    };
    assert_eq!(counts(&cube, &cube, [2, 1, 1]), (Position::Touching, [1, 0, 0]));
    assert_eq!(counts(&cube, &cube, [2, 2, 1]), (Position::Touching, [0, 1, 0]));
    assert_eq!(counts(&cube, &cube, [2, 2, 2]), (Position::Touching, [0, 0, 1]));
    assert_eq!(counts(&cube, &cube, [3, 0, 0]), (Position::Free, [0, 0, 0]));
    // Its top edge runs along x, and its bottom edge along y.
    let wedge =
        super::solid(super::tetrahedron([[-1, 0, 1], [1, 0, 1], [0, -1, 0], [0, 1, 0]].map(Point::from)));
    assert_eq!(solid::relate(&wedge, &wedge, &[0, 0, 1].into()).unwrap().points(), [Point::new(0, 0, 1)]);
    let witness = solid::relate(&cube, &cube, &(number("2") - number("1e-30"), 0, 0).into())
        .unwrap()
        .witness()
        .unwrap();
    assert!(*witness.x() > number("2") - number("1e-30") && cube.locate(&witness) == Location::Inside);
}

#[test]
fn both_methods_keep_to_the_limit_on_work() {
    let comb =
        solid::union(&Vec::from_iter((0..8).map(|k| Solid::cuboid([2 * k, k, 0], [2 * k + 1, 9, 9 + k]))))
            .unwrap();
    for method in [Method::Pruned, Method::Rocha] {
        assert_eq!(
            Options::new().method(method).max_work(500).solid_nfp(&comb, &comb).unwrap_err().limit(),
            500
        );
    }
}

#[test]
fn an_offset_keeps_its_distance_and_its_tolerance() {
    let (distance, tolerance) = (number("3/7"), number("1/50"));
    let offset =
        |distance: &Rational| exactfit::cam::Offset::new(distance.clone(), tolerance.clone()).unwrap();
    let cube = Solid::cuboid([-1, -1, -1], [1, 1, 1]);
    let grown = offset(&distance).apply_to_solid(&cube).unwrap();
    for face in grown.faces() {
        let reach: Rational = face.normal().coordinates().iter().map(Rational::abs).sum();
        assert!((face.offset() - reach).pow(2) >= distance.pow(2) * face.normal().dot(face.normal()));
    }
    for point in grown.vertices() {
        let beyond = Point::from(
            point.coordinates().each_ref().map(|value| (value.abs() - Rational::ONE).max(Rational::ZERO)),
        );
        assert!(beyond.dot(&beyond) <= (&distance + &tolerance).pow(2));
    }
    assert_eq!(grown.bounds().unwrap().1, [(); 3].map(|()| number("10/7")).into());
    assert_eq!(offset(&-&distance).apply_to_solid(&cube).unwrap().volume(), number("8/7").pow(3));
    let too_fine = exactfit::cam::Offset::new(distance, number("1e-12")).unwrap();
    assert!(too_fine.apply_to_solid(&cube).is_err());
}

#[test]
fn a_stored_fit_in_free_volume_is_refused() {
    let cube = Solid::cuboid([0, 0, 0], [1, 1, 1]);
    let json = SolidWriter::of_answer(&solid::nfp(&cube, &cube).unwrap()).to_json();
    let edited = json.replace(r#""fits":[]"#, r#""fits":[["0","0","2"]]"#);
    let error = Reader::new().read_solid_answer(edited.as_bytes()).unwrap_err().to_string();
    assert!(error.ends_with("a sheet, slide or fit has no free volume beside it"), "{error}");
}

/// Every other tile round a cube's long diagonal. Their faces merge in pairs across it, so they have no edge there.
#[test]
fn three_wedges_round_one_line_are_not_convex_and_lock_with_the_other_three() {
    let is_even = [true, false, false, true, true, false];
    let [even, odd] = [true, false].map(|way| tiled([1, 1, 1], is_even.map(|is| is == way)));
    assert_eq!(even.faces().len(), 9);
    let stretched = odd.transformed(&Transform::scaling(&3.into()).unwrap());
    for other in [&odd, &stretched, &Solid::cuboid([0; 3], [1; 3])] {
        assert_eq!(solid::nfp(&even, other), by_rocha().solid_nfp(&even, other));
    }
    assert_eq!(solid::nfp(&even, &odd).unwrap().position(&Point::default()), Position::Touching);
}
