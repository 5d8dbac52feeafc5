//! Editing a layout, and its verdicts against brute force.

use exactfit::cam::{Auditor, Layout, Offset, Refusal, ViolationKind};
use exactfit::io::{Document, Instance, ReadError, Reader};
use exactfit::{Location, Point, Rational, Shape, Transform};
use proptest::prelude::*;

use crate::distance::between_outlines;
use crate::random::{cells, scribble, seeded, shape};
use crate::{moved, number, rectangle, wkt};

const FLAT: &Rational = &Rational::ZERO;

fn refused(layout: &mut Layout, part: &Shape, at: (i32, i32)) -> ViolationKind {
    let Err(Refusal::Collides(violation)) = layout.add(part, FLAT, &at.into()) else {
        panic!("it is taken at {at:?}")
    };
    violation.kind()
}

#[test]
fn a_refusal_gives_its_reason_and_leaves_the_layout_alone() {
    let sheet = wkt("POLYGON ((0 0, 40 0, 40 10, 0 10), (20 4, 21 4, 21 5, 20 5))");
    let mut layout = Layout::new(&sheet).gap(2.into()).margin(1.into()).forbid(&rectangle(30, 0, 2, 9));
    let part = rectangle(0, 0, 3, 3);
    let first = layout.add(&part, FLAT, &Point::new(1, 1)).unwrap();
    use ViolationKind::{InZone, OffSheet, OnHole, Overlap, TooClose, TooNearEdge};
    let places = [(2, 2), (38, 2), (19, 3), (29, 2), (5, 1), (10, 0)];
    assert_eq!(
        places.map(|at| refused(&mut layout, &part, at)),
        [Overlap, OffSheet, OnHole, InZone, TooClose, TooNearEdge]
    );
    assert_eq!(layout.parts().count(), 1);

    assert_eq!(layout.part_at(&Point::new(4, 4)), Some(first));
    assert_eq!((layout.remove(first), layout.remove(first)), (Some(rectangle(1, 1, 3, 3)), None));
    assert_eq!(layout.part_at(&Point::new(2, 2)), None);
    assert_ne!(layout.add(&part, FLAT, &Point::new(2, 2)).unwrap(), first);
}

#[test]
fn bottom_left_finds_a_perfect_fit_in_a_hole_and_then_no_room() {
    let mut layout = Layout::new(&rectangle(0, 0, 3, 3));
    layout
        .add(&wkt("POLYGON ((0 0, 3 0, 3 3, 0 3), (1 1, 2 1, 2 2, 1 2))"), FLAT, &Point::default())
        .unwrap();
    let (peg, turn) = (rectangle(0, 0, 1, 1), 90.into());
    assert_eq!(layout.part_at(&Point::new(number("1.5"), number("1.5"))), None);
    assert_eq!(layout.bottom_left(&peg, &turn), Ok(Some(Point::new(2, 1))));
    layout.add(&peg, &turn, &Point::new(2, 1)).unwrap();
    assert_eq!(
        (layout.bottom_left(&peg, FLAT), layout.area(), layout.length()),
        (Ok(None), 9.into(), 3.into())
    );
}

#[test]
fn a_rule_that_is_set_later_moves_the_bottom_left_position() {
    let (part, mut layout) = (rectangle(0, 0, 2, 2), Layout::new(&rectangle(0, 0, 20, 4)));
    let at = |layout: &Layout| layout.bottom_left(&part, FLAT).unwrap().unwrap();
    layout.add(&part, FLAT, &at(&layout)).unwrap();
    assert_eq!(at(&layout), Point::new(0, 2));
    assert_eq!(at(&layout.clone().gap(1.into())), Point::new(3, 0));
    assert_eq!(at(&layout.clone().margin(1.into())), Point::new(2, 1));
    assert_eq!(at(&layout.forbid(&rectangle(0, 3, 1, 1))), Point::new(1, 2));
}

#[test]
fn dust_is_what_holds_no_disc_wider_than_the_tolerance() {
    let mut layout = Layout::new(&rectangle(-9, -9, 3000, 3000));
    layout.place(&wkt("POLYGON ((0 0, 1000 0, 1000 1, 1 1, 1 1000, 0 1000))"), FLAT, &Point::default());
    layout.place(&rectangle(0, 0, 500, 500), FLAT, &Point::new(number("0.999"), number("0.999")));
    // The overlap is an L, 0.001 thick. Its corner holds a disc 0.002 * (2 - sqrt 2) = 0.0011716 wide.
    let is_dust = |tolerance| layout.violations(&number(tolerance)).unwrap()[0].is_dust();
    assert_eq!(["0", "0.001171", "0.001172"].map(is_dust), [false, false, true]);
}

#[test]
fn a_heap_of_parts_is_refused() {
    let (mut layout, part) = (Layout::new(&rectangle(0, 0, 9, 9)), rectangle(0, 0, 1, 1));
    (0..3000).for_each(|_| _ = layout.place(&part, FLAT, &Point::default()));
    assert!(layout.violations(FLAT).is_err());
}

/// An instance as spyrrow writes it, with one triangle that has these further members.
fn spyrrow_instance(members: &str) -> Result<Instance, ReadError> {
    let text = format!(
        r#"{{"name": "", "strip_height": 9.0,
        "items": [{{"id": "left wing", "demand": 3, "shape": [[0.0, 0.0], [4.0, 0.0], [0.0, 3.0], [0.0, 0.0]], {members}}}]}}"#
    );
    let Document::Instance(instance) = Reader::new().read(text.as_bytes())? else {
        panic!("it is no instance")
    };
    Ok(instance)
}

#[test]
fn spyrrow_s_items_keep_their_names_and_angles() {
    let instance = spyrrow_instance(r#""allowed_orientations": null, "reflection_axis": 30.0"#).unwrap();
    let piece = instance.piece("left wing").unwrap();
    assert_eq!((piece.to_shape().unwrap().area(), piece.quantity(), piece.angles()), (6.into(), 3, None));
    assert_eq!(instance.warnings(), ["1 of the pieces may be mirrored; only their rotations are used"]);
    let both = spyrrow_instance(r#""allowed_orientations": [0], "rotation_step": 90"#).unwrap_err();
    assert!(both.to_string().contains("either `allowed_orientations` or `rotation_step`"));
}

#[test]
fn a_step_is_taken_exactly_where_jagua_takes_it() {
    let angles = |step: &str| {
        let instance = spyrrow_instance(&format!(r#""rotation_step": {step}"#)).ok()?;
        instance.pieces()[0].angles().map(<[Rational]>::to_vec)
    };
    let sevenths = Vec::from_iter((0..7).map(|k| Rational::new(360 * k, 7).unwrap()));
    // The first and the last are the outermost numbers of binary32 that are near enough.
    for step in ["51.428566", "51.42857", "51.42857142857143", "51.428577"] {
        assert_eq!(angles(step).as_ref(), Some(&sevenths), "{step}");
    }
    for step in ["51.428562", "51.42858", "51.43", "360.00003", "720", "0", "-90", "1e60", "7e-60"] {
        let error = spyrrow_instance(&format!(r#""rotation_step": {step}"#)).unwrap_err();
        assert!(error.to_string().contains("divide 360"), "{step}");
    }
    assert_eq!(angles("360"), Some(vec![0.into()]));
}

#[test]
fn an_audit_s_layout_keeps_the_file_s_separation_from_edges_and_zones() {
    let text = r#"{"min_item_separation": 1, "items": [{"id": 0, "shape": [[0, 0], [2, 0], [2, 2], [0, 2]]}],
      "bins": [{"id": 0, "shape": [[0, 0], [20, 0], [20, 4], [0, 4]],
        "zones": [{"quality": 1, "shape": [[0, 0], [3, 0], [3, 4], [0, 4]]}]}],
      "solution": {"layouts": [{"container_id": 0, "placed_items": [
        {"item_id": 0, "transformation": {"rotation": 0, "translation": [18, 1]}}]}]}}"#;
    let solution = Reader::new().read_solution(text.as_bytes(), 0).unwrap();
    let audit = Auditor::new().run(&solution).unwrap();
    let kinds = Vec::from_iter(audit.violations().map(|(.., violation)| violation.kind()));
    assert_eq!((audit.margin(), kinds), (&Rational::ONE, vec![ViolationKind::TooNearEdge]));
    assert!(audit.notes()[0].to_string().ends_with("; `margin` with 0 lets parts touch them"));
    let layout = audit.layouts().next().unwrap();
    assert_eq!(layout.bottom_left(&rectangle(0, 0, 2, 2), FLAT), Ok(Some(Point::new(4, 1))));
    assert!(Auditor::new().margin(Rational::ZERO).run(&solution).unwrap().is_valid());
}

fn poses() -> impl Strategy<Value = Vec<(Shape, i32, (i32, i32))>> {
    let part = shape().prop_filter("a part has area", |shape| !shape.is_empty());
    prop::collection::vec((part, prop_oneof![Just(0), Just(90), 0..360], (0..12, 0..12)), 2..5)
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn verdicts_agree_with_brute_force(poses in poses(), gap in 0..3_i32, far in prop_oneof![Just("0"), Just("1e17"), Just("1e200")]) {
        let far = Point::new(number(far), 0);
        let sheet = crate::moved(&rectangle(-3, -3, 18, 18), &far);
        let mut layout = Layout::new(&sheet).gap(gap.into());
        poses.iter().for_each(|(part, degrees, at)| _ = layout.place(part, &(*degrees).into(), &(&far + &Point::from(*at))));

        let mut expected = Vec::new();
        for (id, part) in layout.parts() {
            let off = exactfit::difference(part, &sheet).unwrap();
            expected.extend((!off.is_empty()).then(|| (ViolationKind::OffSheet, id, None, off.area())));
            for (earlier, other) in layout.parts().take(id.index()) {
                let (shared, square) = (exactfit::intersection(part, other).unwrap(), between_outlines(part, other));
                if !shared.is_empty() {
                    expected.push((ViolationKind::Overlap, id, Some(earlier), shared.area()));
                } else if square < (gap * gap).into() {
                    expected.push((ViolationKind::TooClose, id, Some(earlier), square));
                }
            }
        }
        let found = layout.violations(FLAT).unwrap().into_iter().map(|violation| {
            assert!(violation.region().is_none_or(|region| region.locate(violation.witness()) == Location::Inside));
            let size = violation.region().map_or_else(|| violation.closest().unwrap().0.clone(), Shape::area);
            (violation.kind(), violation.part(), violation.other(), size)
        });
        prop_assert_eq!(found.collect::<Vec<_>>(), expected);
    }

    /// Few shapes come again and again, on a lattice that is full of perfect fits. Some parts are taken off again.
    #[test]
    fn what_a_layout_remembers_changes_no_position(
        shapes in prop::collection::vec(prop_oneof![cells(2, 3), cells(3, 6), scribble(3)], 1..4),
        sheet in prop_oneof![Just(rectangle(0, 0, 12, 5)), cells(7, 30)],
        steps in prop::collection::vec((any::<prop::sample::Index>(), prop::sample::select(vec![0, 0, 0, 90, 180, 37]), 0..8), 4..12),
        gap in prop::sample::select(vec!["0", "0", "0", "0.5"]),
        far in prop::sample::select(vec!["0", "0", "0", "1e14", "1e30"]),
    ) {
        let (far, gap) = (Point::new(number(far), 0), number(gap));
        let (sheet, zone) = (moved(&sheet, &far), moved(&rectangle(3, 1, 1, 1), &far));
        let mut layout = Layout::new(&sheet).gap(gap.clone()).forbid(&zone);
        for (pick, degrees, chance) in steps {
            let (shape, degrees) = (pick.get(&shapes), Rational::from(degrees));
            let turned = shape.transformed(&Transform::rotation(&degrees, &number("1e-9")).unwrap());
            let spaced = Offset::by(gap.clone()).apply(&turned).unwrap();
            let mut answers = vec![exactfit::ifp_avoiding(&sheet, &turned, [&zone]).unwrap()];
            answers.extend(layout.parts().map(|(_, part)| exactfit::nfp(part, &spaced).unwrap()));
            let expected = exactfit::free_in_all(&answers).unwrap().bottom_left().cloned();
            prop_assert_eq!(&layout.bottom_left(shape, &degrees).unwrap(), &expected);
            if let Some(at) = expected {
                layout.add(shape, &degrees, &at).unwrap();
            }
            if let Some(oldest) = layout.clone().parts().next().filter(|_| chance == 0) {
                layout.remove(oldest.0);
            }
        }
    }

    #[test]
    fn a_part_may_always_be_added_at_its_bottom_left_position(poses in poses(), gap in 0..2_i32) {
        let mut layout = Layout::new(&rectangle(0, 0, 80, 14)).gap(gap.into()).margin(number("0.5"));
        for (part, degrees, _) in &poses[..2] {
            let at = layout.bottom_left(part, &(*degrees).into()).unwrap().unwrap();
            prop_assert!(layout.add(part, &(*degrees).into(), &at).is_ok());
        }
    }
}
