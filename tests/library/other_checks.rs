//! The verdicts on offsets, collision tests and meshes, at the edges of their tolerances.

use exactfit::cam::Offset;
use exactfit::oracle::FaultKind::{self, *};
use exactfit::oracle::{Judge, MeshClaim, MeshReport, Report, Verdict, Waiver};
use exactfit::solid::{self, Mesh, Solid, Transform};
use exactfit::{Answer, Claim, Location, Operation, Position, Rational, Shape};
use proptest::prelude::*;

use crate::random::{seeded, shape};
use crate::{number, wkt};

fn between(left: i32, bottom: i32, right: i32, top: i32) -> Shape {
    Shape::from_ring([(left, bottom), (right, bottom), (right, top), (left, top)]).unwrap()
}

fn claim(shape: &Shape) -> Claim {
    Claim::from(&Answer::from(shape.clone()))
}

fn kinds(report: &Report) -> Vec<FaultKind> {
    report.faults().iter().map(|fault| fault.kind()).collect()
}

fn within(tolerance: &str) -> Judge {
    Judge::new().tolerance(number(tolerance))
}

fn less(value: &str) -> Judge {
    Judge::new().tolerance(number(value) - number("1e-30"))
}

#[test]
fn an_offset_passes_just_up_to_its_tolerance() {
    let square = between(0, 0, 30, 30);
    // The far corner of the second is 3 and 4 from the square's, and the others only fall short or go too far.
    for (distance, claimed, tolerance, kind) in [
        (4, square.clone(), "4", MissingArea),
        (4, between(-3, -3, 33, 34), "1", ExtraArea),
        (4, between(-2, -2, 32, 32), "2", MissingArea),
        (-4, between(1, 4, 26, 26), "3", ExtraArea),
        (-4, between(4, 4, 26, 21), "5", MissingArea),
        (-4, Shape::default(), "11", MissingArea),
        (1, between(2, 0, 30, 30), "3", MissingArea),
        (-1, between(-2, 1, 29, 29), "3", ExtraArea),
    ] {
        let judged = |judge: Judge| judge.check_offset(&square, &distance.into(), &claim(&claimed)).unwrap();
        assert_eq!(judged(within(tolerance)).verdict(), Verdict::WithinTolerance, "{claimed}");
        let report = judged(less(tolerance));
        let fault = report.faults().iter().find(|fault| fault.kind() == kind).unwrap();
        assert_eq!(fault.truth(), if kind == MissingArea { Position::Blocked } else { Position::Free });
        assert_eq!(
            claimed.locate(fault.witness()),
            if kind == MissingArea { Location::Outside } else { Location::Inside }
        );
    }
    let exact = Judge::new().check_offset(&square, &(-4).into(), &claim(&between(4, 4, 26, 26))).unwrap();
    assert_eq!(exact.verdict(), Verdict::Exact);
}

#[test]
fn a_speck_in_an_offset_passes_only_as_a_hairline() {
    let (square, holed) =
        (between(0, 0, 30, 30), wkt("POLYGON ((4 4, 26 4, 26 26, 4 26), (15 15, 15.1 15, 15 15.1))"));
    let judged =
        |judge: Judge, claim: &Claim| kinds(&judge.check_offset(&square, &(-4).into(), claim).unwrap());
    assert_eq!(judged(within("1"), &claim(&holed)), [MissingArea]);
    assert_eq!(judged(within("1").waive(Waiver::Hairlines), &claim(&holed)), []);
    assert_eq!(judged(within("1"), &claim(&between(4, 4, 26, 26)).with_fit((0, 0))), [FalseFit]);
}

#[test]
fn the_lines_points_and_spikes_of_a_claimed_offset_must_lie_within_it() {
    let (square, grown) = (between(0, 0, 4, 4), claim(&between(-1, -1, 5, 5)));
    let judged = |distance: i32, claim: &Claim| {
        within("0.5").waive(Waiver::Validity).check_offset(&square, &distance.into(), claim).unwrap()
    };
    let spiked = Claim::new([[[(-1, -1), (5, -1), (5, 2), (50, 2), (5, 2), (5, 5), (-1, 5)]]]);
    for (distance, claim) in [
        (1, spiked),
        (1, grown.clone().with_slide((2, 2), (6, 2))),
        (-2, Claim::default().with_slide((2, 2), (3, 2))),
    ] {
        let report = judged(distance, &claim);
        assert_eq!((kinds(&report), report.faults()[0].truth()), (vec![FalseSlide], Position::Free));
    }
    for (distance, claim) in [(1, grown.with_fit((2, 5))), (-2, Claim::default().with_fit((2, 2)))] {
        assert_eq!(judged(distance, &claim).verdict(), Verdict::WithinTolerance);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    /// `Offset` errs outwards by at most its tolerance, and the judge shares none of its code.
    #[test]
    fn our_own_offsets_pass_at_their_tolerance_and_no_other_distance_does(shape in shape(), eighths in 1..12i32, grows in any::<bool>()) {
        let distance = Rational::new(if grows { eighths } else { -eighths }, 8).unwrap();
        let ours = Offset::new(distance.clone(), number("0.05")).unwrap().apply(&shape)?;
        let judged = |distance: &Rational| within("0.05").check_offset(&shape, distance, &claim(&ours));
        prop_assert_ne!(judged(&distance)?.verdict(), Verdict::Wrong);
        if !ours.is_empty() {
            prop_assert_eq!(kinds(&judged(&(&distance + number("0.11")))?), [MissingArea]);
            prop_assert_eq!(kinds(&judged(&(&distance - number("0.11")))?).contains(&ExtraArea), true);
        }
    }
}

#[test]
fn a_collision_test_is_judged_by_the_least_move() {
    let (frame, slot) = (
        wkt("POLYGON ((0 0, 9 0, 9 9, 0 9), (3 3, 6 3, 6 6, 3 6))"),
        wkt("POLYGON ((0 0, 9 0, 9 9, 0 9), (3 1, 6 1, 6 8, 3 8))"),
    );
    let peg = between(3, 3, 6, 6);
    for (a, b, overlaps, tolerance, kind) in [
        (&frame, between(7, 0, 17, 9), false, "2", MissedOverlap),
        (&frame, between(12, 13, 15, 15), true, "5", FalseOverlap),
    ] {
        assert_eq!(Judge::new().check_overlap(a, &b, !overlaps).unwrap().verdict(), Verdict::Exact);
        assert_eq!(
            within(tolerance).check_overlap(a, &b, overlaps).unwrap().verdict(),
            Verdict::WithinTolerance
        );
        assert_eq!(kinds(&less(tolerance).check_overlap(a, &b, overlaps).unwrap()), [kind]);
    }
    assert_eq!(kinds(&Judge::new().check_overlap(&peg, &between(6, 3, 9, 6), true).unwrap()), [FalseOverlap]);
    for (lock, kind, waiver) in [(&frame, LostFit, Waiver::Fits), (&slot, LostSlide, Waiver::Slides)] {
        assert_eq!(kinds(&within("1").check_overlap(lock, &peg, true).unwrap()), [kind]);
        assert_eq!(
            Judge::new().waive(waiver).check_overlap(lock, &peg, true).unwrap().verdict(),
            Verdict::WithinTolerance
        );
    }
}

fn mesh_kinds(report: &MeshReport) -> Vec<FaultKind> {
    report.faults().iter().map(|fault| fault.kind()).collect()
}

/// A block with a slot, a bore and a cavity for a unit cube, and that cube.
fn lock_and_key() -> (Solid, Solid) {
    let hollows = [([0, 0, 0], [3, 2, 1]), ([0, 0, 2], [1, 1, 4]), ([2, 0, 2], [3, 1, 3])];
    let hollow = solid::union(&hollows.map(|(low, high)| Solid::cuboid(low, high))).unwrap();
    (Solid::cuboid([-3; 3], [7; 3]).difference(&hollow).unwrap(), Solid::cuboid([0; 3], [1; 3]))
}

#[test]
fn tight_places_in_space_are_lost_wholly_or_in_part_or_are_false() {
    let (lock, key) = lock_and_key();
    let truth = solid::nfp(&lock, &key).unwrap();
    let judged =
        |judge: Judge, claim: &MeshClaim| judge.check_mesh(Operation::Nfp, &lock, &key, claim).unwrap();
    let bare = MeshClaim::new(truth.solid().to_mesh());
    assert_eq!(judged(Judge::new(), &(&truth).into()).verdict(), Verdict::Exact);
    let report = judged(within("0.1"), &bare);
    assert_eq!(mesh_kinds(&report), [LostSheet, LostSlide, LostFit]);
    assert!(report.faults().iter().all(|fault| truth.position(fault.witness()) == Position::Touching));
    let lenient = [Waiver::Sheets, Waiver::Slides, Waiver::Fits].into_iter().fold(Judge::new(), Judge::waive);
    assert_eq!(judged(lenient, &bare).verdict(), Verdict::WithinTolerance);

    let tight = bare
        .with_sheet([[0, 0, 0], [2, 0, 0], [0, 1, 0]])
        .with_slide([0, 0, 3], [0, 0, 2])
        .with_fit([2, 0, 2]);
    assert_eq!(mesh_kinds(&judged(Judge::new(), &tight)), [LostSheet]);
    let whole = tight.with_sheet([[2, 1, 0], [2, 0, 0], [0, 1, 0]]);
    assert_eq!(judged(Judge::new(), &whole).verdict(), Verdict::Exact);
    let moved =
        whole.transformed(&Transform::translation([number("0.1"), number("-0.1"), number("0.1")].into()));
    assert_eq!(judged(within("0.1"), &moved).verdict(), Verdict::WithinTolerance);
    assert_eq!(
        mesh_kinds(&judged(less("0.1"), &moved)),
        [
            BlockedCalledFree,
            FreeCalledBlocked,
            FalseSheet,
            FalseSlide,
            FalseFit,
            LostSheet,
            LostSlide,
            LostFit
        ]
    );
}

#[test]
fn room_round_a_tight_place_passes_within_the_tolerance() {
    let (lock, key) = lock_and_key();
    let truth = solid::nfp(&lock, &key).unwrap();
    let rooms =
        [([0, 0, 0], [2, 1, 0]), ([0, 0, 2], [0, 0, 3]), ([2, 0, 2], [2, 0, 2])].map(|(low, high)| {
            let [low, high] = [(low, "-0.1"), (high, "0.1")]
                .map(|(corner, by)| corner.map(|value| Rational::from(value) + number(by)));
            Solid::cuboid(low, high)
        });
    let claim = MeshClaim::new(truth.solid().difference(&solid::union(&rooms).unwrap()).unwrap().to_mesh());
    let judged = |judge: Judge| judge.check_mesh(Operation::Nfp, &lock, &key, &claim).unwrap();
    assert_eq!(judged(within("0.1")).verdict(), Verdict::WithinTolerance);
    for judge in [less("0.1"), Judge::new()] {
        let report = judged(judge);
        assert_eq!(
            (mesh_kinds(&report), report.faults()[0].truth()),
            (vec![BlockedCalledFree], Position::Blocked)
        );
    }
}

#[test]
fn an_invalid_mesh_is_judged_unless_it_is_open() {
    let (a, b) = (Solid::cuboid([0; 3], [2; 3]), Solid::cuboid([1; 3], [3; 3]));
    let judged =
        |judge: Judge, mesh: Mesh| judge.check_mesh(Operation::Union, &a, &b, &MeshClaim::new(mesh)).unwrap();
    let (p, q) = (a.to_mesh(), b.to_mesh());
    let vertices = [p.vertices(), q.vertices()].concat();
    let faces = Vec::from_iter(
        p.faces().map(Vec::from).chain(q.faces().map(|face| face.iter().map(|corner| corner + 8).collect())),
    );
    let [crossing, open] = [0, 1].map(|first| Mesh::new(vertices.clone(), faces[first..].to_vec()).unwrap());
    let lenient = || Judge::new().waive(Waiver::Validity);
    assert_eq!(mesh_kinds(&judged(Judge::new(), crossing.clone())), [InvalidMesh]);
    assert_eq!(judged(lenient(), crossing).verdict(), Verdict::WithinTolerance);
    assert_eq!(mesh_kinds(&judged(lenient(), open)), [InvalidMesh]);
    let report = judged(Judge::new(), p);
    assert_eq!((mesh_kinds(&report), report.faults()[0].volume()), (vec![MissingVolume], 7.into()));

    let crack =
        Solid::cuboid([number("0.5"), number("0.5"), number("0.5")], [number("0.501"), 1.into(), 1.into()]);
    let cracked = || a.union(&b).unwrap().difference(&crack).unwrap().to_mesh();
    assert_eq!(mesh_kinds(&judged(within("0.01"), cracked())), [MissingVolume]);
    assert_eq!(
        judged(within("0.01").waive(Waiver::Hairlines), cracked()).verdict(),
        Verdict::WithinTolerance
    );
}
