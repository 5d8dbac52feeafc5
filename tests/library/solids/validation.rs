//! From meshes to solids: what is accepted, what is mended and told, and what is refused and why.

use exactfit::solid::{self, Axis, Change, Defect, InvalidSolid, Mesh, Point, Repair, Solid, Transform};
use exactfit::{FillRule, Location, Options, Rational, Shape};
use proptest::collection::vec;
use proptest::prelude::*;

use super::random::corners;
use super::{assert_sound, faces_of, prism, solid, soup, tetrahedron};
use crate::number;
use crate::random::seeded;

/// The six squares of a cube; the last is its top.
fn cube(low: [i32; 3], side: i32) -> Vec<Vec<Point>> {
    let corner = |k: usize| Point::from([0, 1, 2].map(|axis| low[axis] + side * (k >> axis & 1) as i32));
    let sides = [[0, 4, 6, 2], [1, 3, 7, 5], [0, 1, 5, 4], [2, 6, 7, 3], [0, 2, 3, 1], [4, 5, 7, 6]];
    sides.iter().map(|side| side.map(corner).to_vec()).collect()
}

fn reversed(mut faces: Vec<Vec<Point>>) -> Vec<Vec<Point>> {
    faces.iter_mut().for_each(|face| face.reverse());
    faces
}

fn refusal(faces: Vec<Vec<Point>>) -> InvalidSolid {
    Repair::new().apply(&soup(faces)).unwrap_err()
}

fn repaired(repair: Repair, faces: Vec<Vec<Point>>) -> (Rational, Vec<String>) {
    let repaired = repair.apply(&soup(faces)).unwrap();
    assert_sound(repaired.solid());
    (repaired.solid().volume(), repaired.changes().iter().map(Change::to_string).collect())
}

fn filled(rule: FillRule, faces: &[Vec<Point>]) -> Rational {
    repaired(Repair::new().fill(rule), faces.to_vec()).0
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn shells_are_valid_just_if_they_share_no_volume_and_fill_as_booleans_do(shards in vec(corners(2), 2..=3)) {
        let faces = Vec::from_iter(shards.iter().cloned().flat_map(tetrahedron));
        let shards = Vec::from_iter(shards.into_iter().map(|corners| solid(tetrahedron(corners))));
        let (mesh, united) = (soup(faces.clone()), solid::union(&shards)?);
        match Solid::new(&mesh) {
            Ok(solid) => prop_assert_eq!((solid.volume(), &solid), (shards.iter().map(Solid::volume).sum(), &united)),
            Err(error) => {
                prop_assert!(united.volume() < shards.iter().map(Solid::volume).sum());
                prop_assert!(matches!((error.defect(), error.faces().len()), (Defect::FacesCross, 2) | (Defect::ShellsOverlap, 1)));
                for &face in error.faces() {
                    let normal = (&faces[face][1] - &faces[face][0]).cross(&(&faces[face][2] - &faces[face][0]));
                    let over_face = solid(tetrahedron([0, 1, 2, 3].map(|k| faces[face].get(k).cloned().unwrap_or(&faces[face][0] + &normal))));
                    prop_assert_eq!(over_face.locate(&error.points()[0]), Location::Boundary);
                    prop_assert!(normal.dot(&(&error.points()[0] - &faces[face][0])).is_zero());
                }
            }
        }
        prop_assert_eq!(Repair::new().fill(FillRule::NonZero).apply(&mesh)?.into_solid(), united);
        let odd = shards.iter().try_fold(Solid::default(), |odd, shard| odd.xor(shard))?;
        prop_assert_eq!(Repair::new().fill(FillRule::EvenOdd).apply(&mesh)?.into_solid(), odd);
    }
}

#[test]
fn cavities_islands_and_touching_shells_are_valid() {
    let nested = [cube([0; 3], 5), reversed(cube([1; 3], 3)), cube([2; 3], 1)].concat();
    assert_eq!(repaired(Repair::new(), nested), (99.into(), vec![]));
    for low in [[1, 1, 1], [1, 1, 0]] {
        assert_eq!(repaired(Repair::new(), [cube([0; 3], 1), cube(low, 1)].concat()), (2.into(), vec![]));
    }
    let (volume, told) = repaired(Repair::new(), [cube([0; 3], 3), cube([1, 1, 3], 1)].concat());
    assert_eq!(volume, 28.into());
    assert_eq!(
        told,
        ["faces that lie back to back bound nothing, and are left out, as in the plane of face 5"]
    );
}

#[test]
fn faces_with_no_area_and_repeated_corners_change_nothing() {
    let mut faces = cube([0; 3], 2);
    faces[0].insert(0, Point::new(0, 0, 0));
    faces.extend(
        [[[0, 0, 0], [1, 1, 1], [7, 7, 7]], [[9, 9, 9]; 3]].map(|face| face.map(Point::from).to_vec()),
    );
    assert_eq!(solid(faces), Solid::cuboid([0; 3], [2; 3]));
    assert_eq!(Solid::new(&Mesh::default()), Ok(Solid::default()));
}

#[test]
fn a_face_that_is_not_convex_is_not_taken_for_a_fan() {
    let arrow = prism(&Shape::from_ring([(0, 0), (5, 5), (10, 0), (5, 10)]).unwrap(), 5);
    assert_eq!((arrow.volume(), arrow.locate(&Point::new(5, 2, 5))), (125.into(), Location::Outside));
}

#[test]
fn a_mesh_that_is_inside_out_as_a_whole_is_turned_and_told() {
    assert_eq!(
        repaired(Repair::new(), reversed(cube([0; 3], 2))),
        (8.into(), vec!["the mesh is inside out, and is turned".into()])
    );
    let emptied = Repair::new().fill(FillRule::Positive).apply(&soup(reversed(cube([0; 3], 2)))).unwrap();
    assert_eq!((emptied.solid().is_empty(), emptied.changes()), (true, &[Change::Emptied][..]));
}

#[test]
fn a_hole_is_refused_with_one_of_its_edges_whatever_the_settings() {
    let open = soup(cube([0; 3], 2)[..5].to_vec());
    let error = Repair::new().fill(FillRule::NonZero).join(number("0.1")).apply(&open).unwrap_err();
    assert_eq!(
        error.to_string(),
        "the surface has a hole: no face goes on from face 0 at its edge from (0, 0, 2) to (0, 2, 2) (4 open edges in all)"
    );
    assert_eq!(error.closing_distance(), None);
}

#[test]
fn a_turned_face_is_named_and_a_fill_rule_turns_it_back() {
    let mut faces = cube([0; 3], 2);
    faces[3].reverse();
    let error = refusal(faces.clone());
    assert_eq!((error.defect(), error.faces()[0]), (Defect::TurnedFace, 3));
    let told = vec!["face 3 runs against its neighbours, and is turned over".into()];
    assert_eq!(repaired(Repair::new().fill(FillRule::NonZero), faces), (8.into(), told));
}

#[test]
fn overlaps_are_refused_with_their_faces_and_filled_by_a_rule() {
    let crossing = [cube([0; 3], 2), cube([1; 3], 2)].concat();
    let error = refusal(crossing.clone());
    assert_eq!(
        (error.defect(), error.faces().len(), error.faces()[0] / 6 + error.faces()[1] / 6),
        (Defect::FacesCross, 2, 1)
    );
    assert_eq!(
        [FillRule::NonZero, FillRule::EvenOdd, FillRule::Negative].map(|rule| filled(rule, &crossing)),
        [15, 14, 0].map(Rational::from)
    );

    let nested = [cube([0; 3], 3), cube([1; 3], 1)].concat();
    assert_eq!(
        (refusal(nested.clone()).defect(), refusal(nested.clone()).faces()),
        (Defect::ShellsOverlap, &[6][..])
    );
    assert_eq!(
        [FillRule::NonZero, FillRule::EvenOdd].map(|rule| filled(rule, &nested)),
        [27, 26].map(Rational::from)
    );

    let mixed = [cube([0; 3], 1), cube([2; 3], 1), reversed(cube([4; 3], 1))].concat();
    assert_eq!(
        (refusal(mixed.clone()).defect(), refusal(mixed.clone()).faces()),
        (Defect::InsideOut, &[12][..])
    );
    assert_eq!(
        [FillRule::NonZero, FillRule::Positive].map(|rule| filled(rule, &mixed)),
        [3, 2].map(Rational::from)
    );

    assert_eq!(refusal([cube([0; 3], 1), reversed(cube([0; 3], 1))].concat()).defect(), Defect::NoVolume);
    assert_eq!(
        Repair::new().fill(FillRule::Structure).apply(&soup(nested)).unwrap_err().defect(),
        Defect::UnfitRule
    );
}

#[test]
fn a_face_that_is_not_flat_is_cut_from_its_first_corner_and_told() {
    let raised =
        |point: &Point| if *point == Point::new(6, 6, 6) { Point::new(6, 6, 7) } else { point.clone() };
    let mut faces =
        Vec::from_iter(cube([0; 3], 6).iter().map(|face| Vec::from_iter(face.iter().map(raised))));
    assert_eq!(
        Solid::new(&soup(faces.clone())).map_err(|error| (error.defect(), error.faces()[0])),
        Err((Defect::NotFlat, 5))
    );
    let (volume, told) = repaired(Repair::new(), faces.clone());
    assert_eq!(volume, 228.into());
    assert!(
        told[0].starts_with("1 face is not flat") && told[0].ends_with("up to 0.5, at face 5"),
        "{told:?}"
    );
    faces[5].rotate_left(1);
    assert_eq!(repaired(Repair::new(), faces).0, 222.into());
}

#[test]
fn cracks_close_with_the_distance_that_the_error_gives() {
    let hair = |sign: i32| Point::new(0, number("3e-7") * Rational::from(sign), number("2e-7"));
    let triangles = faces_of(&Solid::cuboid([0; 3], [2; 3]).to_mesh());
    let mut stray_corner = triangles.clone();
    stray_corner[7][1] = &stray_corner[7][1] + &hair(1);
    let near_junction = |sign: i32| {
        let mut faces = triangles.clone();
        let [a, b, c] = <[Point; 3]>::try_from(faces.remove(0)).unwrap();
        let middle = &(&(&a + &b) * &number("1/2")) + &hair(sign);
        [faces, vec![vec![a, middle.clone(), c.clone()], vec![middle, b, c]]].concat()
    };
    for faces in [stray_corner, near_junction(1), near_junction(-1)] {
        let error = refusal(faces.clone());
        assert_eq!((error.defect(), error.closing_distance()), (Defect::Hole, Some(&number("1e-6"))));
        assert!(Repair::new().join(number("1e-7")).apply(&soup(faces.clone())).is_err());
        let (volume, told) = repaired(Repair::new().join(number("1e-6")), faces);
        assert!((volume - Rational::from(8)).abs() < number("1e-5"));
        assert!(
            told.len() == 1 && told[0].starts_with("cracks are closed at 1 vertex; the widest is at most"),
            "{told:?}"
        );
    }
}

#[test]
fn a_heap_is_refused_at_its_first_crossings_and_filled_only_within_the_limit_on_work() {
    let heap = soup((0..30).flat_map(|k| cube([k, 2 * k % 31, 3 * k % 31], 40)));
    let repair = Repair::new().options(Options::new().max_work(1000));
    assert_eq!(repair.apply(&heap).unwrap_err().defect(), Defect::FacesCross);
    let error = repair.fill(FillRule::NonZero).apply(&heap).unwrap_err();
    assert_eq!(error.too_much_work().map(|refusal| refusal.limit()), Some(1000));
}

#[test]
fn many_copies_of_one_shell_are_not_tested_in_all_pairs() {
    let (copies, repair) = (
        soup((0..300).flat_map(|_| cube([0; 3], 1))),
        Repair::new().options(Options::new().max_work(20_000)),
    );
    assert!(
        repair.apply(&copies).unwrap_err().to_string().contains("lie on each other and look the same way")
    );
    assert_eq!(repair.fill(FillRule::NonZero).apply(&copies).unwrap().solid().volume(), 1.into());
}

/// The sides of a double cone, or of a cylinder, on a parabola, under a shear that makes all their boxes meet.
fn slender_faces(count: i64, has_tips: bool) -> Vec<Vec<Point>> {
    let at = |k: i64, z: i64| Point::new(k * count + z, k * k + z, z);
    let (top, edges) = (count * count, (0..count).map(|k| [k, (k + 1) % count]));
    let tip = |z: i64| Point::new(top / 2 + z, top / 3 + z, z);
    let sides = edges.flat_map(|[a, b]| match has_tips {
        true => vec![vec![at(a, 0), at(b, 0), tip(top)], vec![at(b, 0), at(a, 0), tip(-top)]],
        false => vec![vec![at(a, 0), at(b, 0), at(b, top), at(a, top)]],
    });
    let caps = [(0..count).map(|k| at(k, top)).collect(), (0..count).rev().map(|k| at(k, 0)).collect()];
    sides.chain(caps.into_iter().filter(|_| !has_tips)).collect()
}

/// Testing all pairs of 2,000 faces would take over 300,000 units.
#[test]
fn long_thin_faces_are_not_tested_in_all_pairs_and_a_crossing_among_them_is_found() {
    let repair = Repair::new().options(Options::new().max_work(150_000));
    for (count, has_tips) in [(1000, true), (2000, false)] {
        let mut faces = slender_faces(count, has_tips);
        assert_eq!(
            repair.apply(&soup(faces.clone())).unwrap().solid().faces().len(),
            2002 - 2 * usize::from(has_tips)
        );
        let (from, to) = (faces[500][0].clone(), Point::new(0, count * count, 0));
        faces.iter_mut().flatten().filter(|corner| **corner == from).for_each(|corner| *corner = to.clone());
        assert_eq!(refusal(faces).defect(), Defect::FacesCross);
    }
}

/// Once they are turned and rounded, the corners of the caps are not quite flat, and some are not quite in line.
#[test]
fn faces_with_nearly_straight_corners_are_cut_without_slivers() {
    let tee = [(0, 0), (3, 0), (3, 1), (2, 1), (2, 3), (1, 3), (1, 1), (0, 1)];
    let ell = [(0, 0), (1, 0), (2, 0), (3, 0), (3, 1), (1, 1), (1, 2), (1, 3), (0, 3), (0, 1)];
    for (ring, step) in (0..30).flat_map(|step| [(&tee[..], step), (&ell[..], step)]) {
        let turn = |axis, degrees: i32| {
            Transform::rotation(axis, &(degrees * step + 5).into(), &number("0.01")).unwrap()
        };
        let map = turn(Axis::X, 37).then(&turn(Axis::Y, 53)).then(&turn(Axis::Z, 71));
        let at = |&(x, y): &(i32, i32), z: i32| {
            let turned = map.apply(&Point::new(x, y, z));
            Point::from(
                turned.coordinates().each_ref().map(|value| (value * number("1e6")).round() * number("1e-6")),
            )
        };
        let sides = ring
            .iter()
            .zip(ring.iter().cycle().skip(1))
            .map(|(a, b)| vec![at(a, 0), at(b, 0), at(b, 1), at(a, 1)]);
        let caps = [
            ring.iter().map(|corner| at(corner, 1)).collect(),
            ring.iter().rev().map(|corner| at(corner, 0)).collect(),
        ];
        let volume = Repair::new().apply(&soup(sides.chain(caps))).unwrap().solid().volume();
        assert!((volume - Rational::from(5)).abs() < number("1e-4"));
    }
}

#[test]
fn the_missing_side_of_a_thin_plate_is_not_taken_for_a_crack() {
    let thin = |point: &Point| Point::new(point.x().clone(), point.y().clone(), point.z() * number("1e-4"));
    let open =
        Vec::from_iter(cube([0; 3], 100)[1..].iter().map(|face| Vec::from_iter(face.iter().map(thin))));
    assert_eq!(refusal(open.clone()).closing_distance(), None);
    assert!(
        repaired(Repair::new().join(number("0.01")), open).1[0]
            .ends_with("shrinks 2 edges to nothing, and pinches any wall so thin")
    );
}

#[test]
fn a_repeated_face_and_a_fin_are_named_and_not_called_holes() {
    let mut faces = cube([0; 3], 2);
    faces.push([&faces[2][1..], &faces[2][..1]].concat());
    assert_eq!(
        (refusal(faces.clone()).defect(), refusal(faces.clone()).faces()),
        (Defect::RepeatedFace, &[6, 2][..])
    );
    let told = vec!["face 6 repeats another, and is left out".into()];
    assert_eq!(repaired(Repair::new().fill(FillRule::NonZero), faces.clone()), (8.into(), told));
    for extra in
        [[[0, 0, 0], [2, 0, 0], [2, -1, -1], [0, -1, -1]], [[0, 0, 0], [2, 0, 0], [2, 2, 2], [0, 2, 2]]]
    {
        faces[6] = extra.map(Point::from).to_vec();
        assert_eq!(
            (refusal(faces.clone()).defect(), refusal(faces.clone()).faces()[0]),
            (Defect::LooseFace, 6)
        );
    }
}
