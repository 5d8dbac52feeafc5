//! The independent verifier against the kernel's solids, and against spoilt answers.

use exactfit::io::{Document, Reader};
use exactfit::oracle::{Judge, Verdict};
use exactfit::solid::{self, Answer, Claim, Point, Solid};
use exactfit::{Operation, Options, Position};
use proptest::prelude::*;

use super::random::{affine, any_solid, cells, pair, tight_pair};
use super::{faces_of, moved};
use crate::number;
use crate::random::seeded;

type Polygon = Vec<Vec<Point>>;

fn solve(operation: Operation, operands: &[&Solid]) -> Answer {
    let (a, b) = (operands[0], operands[1]);
    let answer = match operation {
        Operation::Nfp => solid::nfp(a, b),
        Operation::Ifp => solid::ifp_avoiding(a, b, operands[2..].iter().copied()),
        Operation::Union => solid::union(operands.iter().copied()).map(Answer::from),
        Operation::Intersection => a.intersection(b).map(Answer::from),
        Operation::Difference => a.difference(b).map(Answer::from),
        _ => a.xor(b).map(Answer::from),
    };
    answer.unwrap()
}

fn claim(faces: &[Polygon], sheets: &[Polygon], slides: &[[Point; 2]], fits: &[Point]) -> Claim {
    let claim = sheets.iter().cloned().fold(Claim::new(faces.to_vec()), Claim::with_sheet);
    let claim = slides.iter().cloned().fold(claim, |claim, [p, q]| claim.with_slide(p, q));
    fits.iter().cloned().fold(claim, Claim::with_fit)
}

/// The answer with a face, sheet, slide or fit dropped, with one of their points or the whole volume moved by 1e-30, or with a
/// fit added.
fn spoilt(answer: &Answer) -> Vec<Claim> {
    let whole = Claim::from(answer);
    let (faces, sheets, slides, fits) = (whole.faces(), whole.sheets(), whole.slides(), whole.fits());
    let nudge = Point::from(["1e-30", "-101e-33", "10007e-37"].map(number));
    let bent = |polygons: &[Polygon]| {
        let mut polygons = polygons.to_vec();
        polygons[0][0][0] = &polygons[0][0][0] + &nudge;
        polygons
    };
    let mut claims = Vec::new();
    if let [first, others @ ..] = faces {
        claims.extend([others, &bent(faces)].map(|faces| claim(faces, sheets, slides, fits)));
        claims.push(claim(
            Claim::from(&Answer::from(moved(answer.solid(), nudge.clone()))).faces(),
            sheets,
            slides,
            fits,
        ));
        claims.push(whole.clone().with_fit(&first[0][0] + &nudge));
    }
    if let [_, others @ ..] = sheets {
        claims.extend([others, &bent(sheets)].map(|sheets| claim(faces, sheets, slides, fits)));
    }
    if let [[start, end], others @ ..] = slides {
        claims.push(claim(faces, sheets, others, fits));
        claims.push(claim(faces, sheets, others, fits).with_slide(start + &nudge, end.clone()));
    }
    if let [fit, others @ ..] = fits {
        claims.push(claim(faces, sheets, slides, others));
        claims.push(claim(faces, sheets, slides, others).with_fit(fit + &nudge));
    }
    claims
}

fn assert_accepted(operation: Operation, operands: &[&Solid]) -> Answer {
    let answer = solve(operation, operands);
    assert_eq!(solid::verify(operation, operands.iter().copied(), &Claim::from(&answer)), Ok(None));
    answer
}

fn assert_rejected(
    operation: Operation,
    operands: &[&Solid],
    answer: &Answer,
    claim: &Claim,
) -> solid::Counterexample {
    let wrong =
        solid::verify(operation, operands.iter().copied(), claim).unwrap().expect("the claim is wrong");
    assert_eq!(wrong.truth(), answer.position(wrong.witness()), "{wrong}");
    assert_ne!(Some(wrong.truth()), wrong.claimed());
    wrong
}

fn assert_only_the_answer_passes(operation: Operation, operands: &[&Solid]) -> Answer {
    let answer = assert_accepted(operation, operands);
    for claim in spoilt(&answer) {
        assert_rejected(operation, operands, &answer, &claim);
    }
    answer
}

fn cube() -> Solid {
    Solid::cuboid([0, 0, 0], [1, 1, 1])
}

#[test]
fn a_room_a_sheet_a_slide_and_a_fit_are_each_needed() {
    let hollows =
        [([0, 0, 0], [3, 2, 1]), ([0, 0, 0], [1, 1, 5]), ([2, 0, 2], [3, 1, 3]), ([0, 3, 0], [2, 5, 2])];
    let hollow = solid::union(&hollows.map(|(low, high)| Solid::cuboid(low, high))).unwrap();
    let block = Solid::cuboid([-1, -1, -1], [4, 6, 4]).difference(&hollow).unwrap();
    for (operation, fixed) in [(Operation::Nfp, &block), (Operation::Ifp, &hollow)] {
        let answer = assert_only_the_answer_passes(operation, &[fixed, &cube()]);
        assert_eq!((answer.sheets().len(), answer.slides().len(), answer.fits().len()), (1, 1, 1));
    }
}

#[test]
fn the_form_of_a_claim_is_not_judged_but_every_point_is() {
    let (cube, operation) = (cube(), Operation::Nfp);
    let (operands, answer) = ([&cube, &cube], solid::nfp(&cube, &cube).unwrap());
    let judge = |faces: Vec<Polygon>| solid::verify(operation, operands, &Claim::new(faces)).unwrap();
    let triangles = Vec::from_iter(faces_of(&answer.solid().to_mesh()).into_iter().map(|ring| vec![ring]));
    assert_eq!(judge(triangles.clone()), None);
    assert_eq!(judge([&triangles[..], &triangles, &triangles, &[vec![], vec![vec![]]]].concat()), None);

    let ring = |points: &[[i32; 3]]| vec![Vec::from_iter(points.iter().copied().map(Point::from))];
    let (wall, fin) = (ring(&[[0, 0, 0], [1, 0, 0], [0, 1, 0]]), ring(&[[1, 0, 0], [2, 0, 0], [1, 1, 0]]));
    let mut spiked = triangles.clone();
    let [p, q] = [0, 1].map(|k| triangles[0][0][k].clone());
    spiked[0][0].splice(0..0, [p.clone(), &(&p + &p) - &q]);
    let touching = Some(Position::Touching);
    for (faces, truth, claimed) in [
        ([&triangles[..], &triangles].concat(), Position::Blocked, Some(Position::Free)),
        ([&triangles[..], &[wall.clone(), wall]].concat(), Position::Blocked, touching),
        ([&triangles[..], &[fin.clone(), fin]].concat(), Position::Free, touching),
        ([&triangles[..], &[ring(&[[1, 0, 0], [2, 0, 0]])]].concat(), Position::Free, touching),
        ([&triangles[..], &[ring(&[[0, 0, 999]])]].concat(), Position::Free, touching),
        (spiked, Position::Free, touching),
        (triangles[1..].to_vec(), Position::Touching, None),
    ] {
        let wrong = assert_rejected(operation, &operands, &answer, &Claim::new(faces));
        assert_eq!((wrong.truth(), wrong.claimed()), (truth, claimed));
    }
}

#[test]
fn a_boolean_has_no_wall_inside_and_nothing_thin() {
    let (left, right) = (cube(), moved(&cube(), [1, 0, 0]));
    let (operands, answer) = ([&left, &right], solve(Operation::Union, &[&left, &right]));
    let both = operands.map(|solid| Claim::from(&Answer::from(solid.clone())).faces().to_vec()).concat();
    let wrong = assert_rejected(Operation::Union, &operands, &answer, &Claim::new(both));
    assert_eq!((wrong.witness().x(), wrong.truth()), (&1.into(), Position::Blocked));
    let shared = Claim::default().with_sheet([[[1, 0, 0], [1, 1, 0], [1, 1, 1], [1, 0, 1]]]);
    assert_rejected(Operation::Intersection, &operands, &Solid::default().into(), &shared);
}

#[test]
fn empty_solids_are_verified() {
    let (empty, cube) = (Solid::default(), cube());
    for &operation in Operation::ALL {
        for operands in [[&empty, &cube], [&cube, &empty], [&empty, &empty]] {
            let claim = Claim::from(&assert_accepted(operation, &operands)).with_fit([0, 0, 2]);
            assert!(solid::verify(operation, operands, &claim).unwrap().is_some());
        }
        assert_eq!(solid::verify(operation, [], &Claim::default()), Ok(None));
    }
}

#[test]
fn the_verifier_of_solids_keeps_to_the_limit_on_work() {
    let claim = Claim::from(&solid::nfp(&cube(), &cube()).unwrap());
    let refusal = Options::new().max_work(800).solid_verify(Operation::Nfp, [&cube(), &cube()], &claim);
    assert_eq!(refusal.unwrap_err().limit(), 800);
}

/// The file has a case on each line, with `op` and the OFF texts `a` and `b`.
#[test]
#[ignore = "it needs the file that SOLID_CASES names"]
fn only_the_true_answers_to_a_file_of_cases_pass() {
    let text = std::fs::read_to_string(std::env::var("SOLID_CASES").unwrap()).unwrap();
    let mut rejected = 0;
    for line in text.lines() {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let [a, b] = ["a", "b"].map(|key| match Reader::new().read(case[key].as_str().unwrap().as_bytes()) {
            Ok(Document::Model(model)) => Solid::new(model.mesh()).unwrap(),
            other => panic!("{other:?}"),
        });
        let operation = case["op"].as_str().unwrap().parse().unwrap();
        rejected += spoilt(&assert_only_the_answer_passes(operation, &[&a, &b])).len();
    }
    assert!(rejected > 0);
    println!("{} answers accepted, and {rejected} spoilt ones rejected", text.lines().count());
}

fn boolean() -> impl Strategy<Value = Operation> {
    proptest::sample::select(
        &[Operation::Union, Operation::Intersection, Operation::Difference, Operation::Xor][..],
    )
}

proptest! {
    #![proptest_config(seeded(3))]

    #[test]
    fn only_the_true_positions_pass((a, b) in pair(), is_inner in proptest::bool::weighted(0.25)) {
        assert_only_the_answer_passes(if is_inner { Operation::Ifp } else { Operation::Nfp }, &[&a, &b]);
    }

    #[test]
    fn only_the_true_boolean_passes(a in any_solid(), b in any_solid(), operation in boolean()) {
        assert_only_the_answer_passes(operation, &[&a, &b]);
    }

    /// The claim is the answer for another part, so its volume and its tight places may each be right or wrong.
    #[test]
    fn the_judge_of_meshes_agrees_with_the_verifier((a, b) in pair(), other in cells([2, 1, 1], 1), is_inner: bool) {
        let operation = if is_inner { Operation::Ifp } else { Operation::Nfp };
        for part in [&b, &other] {
            let claimed = solve(operation, &[&a, part]);
            let report = Judge::new().check_mesh(operation, &a, &b, &(&claimed).into())?;
            prop_assert_eq!(report.verdict() == Verdict::Exact, solid::verify(operation, [&a, &b], &(&claimed).into())?.is_none());
            for fault in report.faults() {
                prop_assert_ne!(fault.truth(), claimed.position(fault.witness()), "{:?}", fault);
            }
        }
    }

    #[test]
    fn a_region_among_placed_solids_passes_only_for_them(placed in cells([2, 2, 1], 1), other in cells([2, 1, 1], 1)) {
        let (container, moving) = (Solid::cuboid([0, 0, 0], [3, 2, 2]), cube());
        let operands = [&container, &moving, &placed, &other];
        let (answer, another) = (assert_accepted(Operation::Ifp, &operands), solve(Operation::Ifp, &operands[..3]));
        if answer != another {
            let wrong = assert_rejected(Operation::Ifp, &operands, &answer, &Claim::from(&another));
            prop_assert_eq!(wrong.claimed(), Some(another.position(wrong.witness())));
        }
    }
}

proptest! {
    #![proptest_config(seeded(1))]

    #[test]
    fn answers_pass_whatever_the_size_of_their_numbers((a, b) in tight_pair(), map in affine()) {
        let (a, b) = (a.transformed(&map), b.transformed(&map));
        let claim = Claim::from(&solid::nfp(&a, &b)?);
        prop_assert_eq!(Options::new().max_work(u64::MAX).solid_verify(Operation::Nfp, [&a, &b], &claim)?, None);
    }
}
