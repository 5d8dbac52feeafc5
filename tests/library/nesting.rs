//! Instances for a nester, and the audit of its layouts on the parts themselves.

use exactfit::cam::Offset;
use exactfit::io::{Auditor, Document, Instance, Reader};
use exactfit::job::{Audited, Error, Input, Job, Operand};
use exactfit::{Point, Rational, Shape, Transform};
use proptest::prelude::*;
use serde_json::{Value, json};

use crate::random::{seeded, shape};
use crate::{moved, number, rectangle, rings, wkt};

pub fn file(text: &str) -> Input {
    Input::read("file", text.as_bytes(), &Reader::new()).unwrap()
}

pub fn svg(body: &str) -> String {
    let page = r#"xmlns="http://www.w3.org/2000/svg" width="400mm" height="400mm" viewBox="0 0 400 400""#;
    format!(r#"<svg {page}><g fill="none" stroke="black">{body}</g></svg>"#)
}

pub fn said(job: &Job) -> String {
    job.take_notices().iter().map(|notice| format!("{}\n", notice.message())).collect()
}

/// A solution of spyrrow. Each part is its item's number, its angle, whether it is reflected, and its place.
pub fn nested(placed: &[(usize, f64, bool, [f64; 2])]) -> Value {
    let item = |&(id, rotation, reflected, at): &(usize, f64, bool, [f64; 2])| json!({"id": id.to_string(), "rotation": rotation, "reflected": reflected, "translation": at});
    json!({"width": 1000, "placed_items": Vec::from_iter(placed.iter().map(item))})
}

pub fn audited(job: &Job, layout: &Value, files: &[&str]) -> Result<Audited, Error> {
    let solution = Reader::new().read_solution(layout.to_string().as_bytes(), 0).unwrap();
    job.audit("layout", &solution, &Auditor::new(), files.iter().map(|text| file(text)))
}

fn written(job: &Job, files: &[&str]) -> Value {
    serde_json::from_str(&job.to_jagua(files.iter().map(|text| file(text)), &1000.into(), None).unwrap())
        .unwrap()
}

fn instance(text: &str) -> Instance {
    let Ok(Document::Instance(instance)) = Reader::new().read(text.as_bytes()) else { panic!("{text}") };
    instance
}

fn demands(instance: &Value) -> Vec<u64> {
    instance["items"].as_array().unwrap().iter().map(|item| item["demand"].as_u64().unwrap()).collect()
}

/// An instance with a solution, as sparrow writes it. Each part is its item's number and its x.
fn solved(mut instance: Value, placed: &[(usize, f64)]) -> Value {
    let item = |(id, x): &(usize, f64)| json!({"item_id": id, "transformation": {"rotation": 0, "translation": [x, 0]}});
    instance["solution"] =
        json!({"strip_width": 100, "layout": {"placed_items": Vec::from_iter(placed.iter().map(item))}});
    instance
}

fn verdict(layout: &Value, files: &[&str]) -> (Value, String) {
    let job = Job::new();
    let text = exactfit::io::audit_to_json(audited(&job, layout, files).unwrap().audit());
    (serde_json::from_str(&text).unwrap(), said(&job))
}

const TWINS: &str = "MULTIPOLYGON (((0 0, 4 0, 4 3, 0 3)), ((10 7, 14 7, 14 10, 10 10)))";
const BAR: &str = "POLYGON ((5 5, 15 5, 15 6, 5 6))";

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn an_outline_covers_its_part_within_the_tolerance_and_is_exact_in_binary32(
        shape in shape(), scale in 1..2000, degrees in 0..360i32, tolerance in prop::sample::select(vec!["1/300", "0.07", "1", "20"]),
    ) {
        let scale = Rational::new(scale, 7).unwrap();
        let stretch = Transform::new(Point::new(scale.clone(), 0), Point::new(0, scale), Point::new(1_000_000, -3)).unwrap();
        let map = Transform::rotation(&degrees.into(), &number("0.01")).unwrap().then(&stretch);
        let (shape, tolerance) = (shape.transformed(&map), number(tolerance));
        let (low, high) = shape.bounds().unwrap();
        let tolerance = tolerance * (high.x() - low.x() + high.y() - low.y()) / Rational::from(20);
        let part = Shape::from(shape.polygons()[0].clone());
        let job = Job::new().tolerance(tolerance.clone());
        let text = job.to_jagua([Operand::new("part", part.clone()).into()], &number("1e30"), None).unwrap();
        let outline = instance(&text).pieces()[0].to_shape().unwrap();
        prop_assert_eq!(rings(&outline).count(), 1);
        for value in rings(&outline).flatten().flat_map(|point| [point.x(), point.y()]) {
            prop_assert_eq!(&Rational::try_from(value.to_f32()).unwrap(), value);
        }
        let shell = Shape::from_ring(part.polygons()[0].shell().to_vec()).unwrap();
        let shell = moved(&shell, &-&part.bounds().unwrap().0);
        prop_assert!(shell.difference(&outline).unwrap().is_empty());
        let grown = Offset::by(tolerance).apply(&shell).unwrap();
        let filled = Shape::from_ring(grown.polygons()[0].shell().to_vec()).unwrap();
        prop_assert!(outline.difference(&filled).unwrap().is_empty());
    }
}

#[test]
fn a_circle_gets_nearly_the_fewest_vertices_that_the_tolerance_allows() {
    for tolerance in [1.0, 0.1, 0.01] {
        let job = Job::new().tolerance(number(&tolerance.to_string()));
        let found = written(&job, &[&svg(r#"<circle cx="60" cy="60" r="50"/>"#)]);
        let count = found["items"][0]["shape"]["data"].as_array().unwrap().len() as f64;
        let fewest = (std::f64::consts::PI / f64::acos(50.0 / (50.0 + tolerance))).ceil();
        assert!((fewest..=1.2 * fewest).contains(&count), "{tolerance}: {count} against {fewest}");
    }
}

#[test]
fn copies_are_one_item_unless_their_holes_differ() {
    let washer = |x: f64, hole: u32| {
        format!(r#"<circle cx="{x}" cy="30.7" r="10"/><circle cx="{x}" cy="30.7" r="{hole}"/>"#)
    };
    let sheet = svg(&[washer(20.0, 3), washer(51.123456, 3), washer(80.0, 4), washer(333.3, 3)].concat());
    assert_eq!(demands(&written(&Job::new(), &[&sheet, TWINS, &sheet])), [6, 2, 2]);
}

#[test]
fn the_gap_and_the_angles_carry_over() {
    let job = Job::new().gap(number("2.5"));
    let text = job.to_jagua([file(BAR)], &20.into(), Some(&[0.into(), number("22.5")])).unwrap();
    let found: Value = serde_json::from_str(&text).unwrap();
    assert_eq!((&found["min_item_separation"], &found["strip_height"]), (&json!(2.5), &json!(20)));
    assert_eq!(
        found["items"][0]["orientation"],
        json!({"rotation": {"mode": "discrete", "angles": [0, 22.5]}})
    );
    let own = include_str!("../../examples/parts.xml");
    let pieces = |text: &str| {
        Vec::from_iter(
            instance(text).pieces().iter().map(|piece| (piece.quantity(), piece.angles().map(Vec::from))),
        )
    };
    assert_eq!(pieces(&written(&Job::new(), &[own]).to_string()), pieces(own));
}

#[test]
fn what_a_nester_cannot_do_is_said() {
    let job = Job::new();
    job.to_jagua([file(BAR)], &5.into(), Some(&[90.into()])).unwrap();
    assert!(said(&job).contains("does not fit the 5"));
    job.to_jagua([file(BAR)], &5.into(), None).unwrap();
    assert!(!said(&job).contains("does not fit"));
    assert!(
        Job::new()
            .gap(number("3"))
            .to_jagua([file(BAR)], &6.into(), None)
            .unwrap_err()
            .to_string()
            .contains("twice")
    );
    assert!(
        job.to_jagua([file("POLYGON EMPTY")], &6.into(), None).unwrap_err().to_string().contains("no part")
    );

    let with =
        |tolerance: &str| Job::new().tolerance(number(tolerance)).to_jagua([file(BAR)], &5.into(), None);
    let refusal = with("1e-9").unwrap_err().to_string();
    assert!(with(refusal.rsplit(' ').next().unwrap()).is_ok(), "{refusal}");
}

#[test]
fn it_is_the_parts_that_are_judged_and_not_what_the_nester_saw() {
    let mut instance = written(&Job::new(), &[TWINS]);
    let (found, _) = verdict(&solved(instance.clone(), &[(0, 0.0), (0, 4.0)]), &[TWINS]);
    assert_eq!((&found["valid"], &found["pieces"]), (&json!(true), &json!(["file#0", "file#1"])));

    instance["items"][0]["shape"]["data"] = json!([[0, 0], [3, 0], [3, 3], [0, 3]]);
    let layout = solved(instance, &[(0, 0.0), (0, 3.0)]);
    assert_eq!(verdict(&layout, &[]).0["valid"], true);
    let (found, said) = verdict(&layout, &[TWINS]);
    assert_eq!(found["overlaps"][0]["area"], "3");
    assert!(said.contains("its item `0` is 3 by 3 from (0, 0), but file#0 is 4 by 3"), "{said}");
}

#[test]
fn a_part_may_lie_in_a_hole_that_the_nester_did_not_know() {
    let frame = "POLYGON ((0 0, 6 0, 6 5, 0 5), (1 1, 5 1, 5 4, 1 4))";
    let layout = |x| nested(&[(0, 0.0, false, [0.0, 0.0]), (1, 0.0, false, [x, 1.0])]);
    let files = [frame, "POLYGON ((0 0, 4 0, 4 3, 0 3))"];
    assert_eq!([1.0, 1.5].map(|x| verdict(&layout(x), &files).0["valid"].clone()), [true, false]);
}

#[test]
fn every_part_of_the_files_must_be_placed() {
    let mut instance = written(&Job::new(), &[TWINS]);
    let counts = |instance: &Value, placed: &[(usize, f64)], files: &[&str]| {
        verdict(&solved(instance.clone(), placed), files).0["wrong_counts"].clone()
    };
    let missing = |id: &str| json!([{"id": id, "used": 0, "stated": "1"}]);
    assert_eq!(counts(&instance, &[(0, 0.0), (0, 5.0)], &[TWINS, BAR]), missing("file#0"));
    instance["items"][0]["demand"] = json!(1);
    assert_eq!(counts(&instance, &[(0, 0.0)], &[TWINS]), missing("file#1"));
    instance["items"][0]["demand"] = json!(3);
    assert_eq!(counts(&instance, &[(0, 0.0), (0, 5.0), (0, 10.0)], &[TWINS]), json!([]));
    assert_eq!(
        counts(&instance, &[(0, 0.0), (0, 5.0)], &[TWINS]),
        json!([{"id": "file#0", "used": 1, "stated": "2"}])
    );

    let refusal = audited(&Job::new(), &nested(&[(1, 0.0, false, [0.0; 2])]), &[TWINS]).unwrap_err();
    assert!(
        refusal.to_string().starts_with("layout: has an item `1`, and the parts make 1 item"),
        "{refusal}"
    );
}

#[test]
fn a_solution_of_spyrrow_takes_its_rules_from_its_instance() {
    let instance = json!({"strip_height": 6, "min_item_separation": 1, "items": [
        {"id": "bar", "demand": 1, "allowed_orientations": [0, 90], "shape": [[0, 0], [5, 0], [5, 1], [0, 1]]}]});
    let faults = |rotation: i32, reflected: bool, at: [i32; 2]| {
        let layout = json!({"width": 9, "placed_items": [{"id": "bar", "rotation": rotation, "reflected": reflected, "translation": at}]});
        let (found, said) = verdict(&layout, &[&instance.to_string()]);
        assert_eq!(said, "");
        ["off_sheet", "too_close", "wrong_angles"].map(|key| found[key].as_array().unwrap().len())
    };
    assert_eq!(faults(0, false, [1, 1]), [0, 0, 0]);
    assert_eq!(faults(0, false, [0, 1]), [0, 1, 0]);
    assert_eq!(faults(90, false, [3, 2]), [1, 0, 0]);
    assert_eq!(faults(180, false, [7, 3]), [0, 0, 1]);
    assert_eq!(faults(0, true, [1, 3]), [0, 0, 1]);
}

#[test]
fn a_strip_of_unknown_height_has_no_top_until_it_is_given_one() {
    let layout = nested(&[(0, 90.0, false, [1.0, 0.0])]);
    let (found, said) = verdict(&layout, &[BAR]);
    assert_eq!((&found["valid"], &found["utilisation"]), (&json!(true), &json!("1")));
    assert!(said.contains("the top of the strip is not checked"), "{said}");
    assert!(audited(&Job::new(), &layout, &[]).unwrap_err().to_string().contains("not their outlines"));

    let read = |layout: &Value| Reader::new().read_solution(layout.to_string().as_bytes(), 0).unwrap();
    let low = read(&layout).with_strip_height(&8.into()).unwrap();
    let audited = Job::new().audit("", &low, &Auditor::new(), [file(BAR)]).unwrap();
    let (.., fault) = audited.audit().violations().next().unwrap();
    assert_eq!(fault.region(), Some(&rectangle(0, 8, 1, 2)));
    assert!(read(&solved(written(&Job::new(), &[BAR]), &[])).with_strip_height(&8.into()).is_err());
}

#[test]
fn a_picture_calls_its_items_by_their_numbers() {
    let picture = r##"<svg><g id="container_0"><path d="M0,0 L20,0 L20,9 L0,9 z"/></g><g id="items">
        <defs><g id="item_0"><path d="M0,0 L10,0 L10,1 L0,1 z"/></g></defs>
        <use href="#item_0" transform="translate(2 3), rotate(0)"/></g></svg>"##;
    let solution = Reader::new().read_solution(picture.as_bytes(), 0).unwrap();
    let audited = Job::new().audit("", &solution, &Auditor::new(), [file(BAR)]).unwrap();
    let (_, placed) = audited.audit().layouts().next().unwrap().parts().next().unwrap();
    assert_eq!(*placed, moved(&wkt(BAR), &Point::new(-3, -2)));
    assert!(audited.audit().is_valid());
}

#[test]
fn exact_copies_of_curves_get_one_polygon_which_covers_each() {
    let washer = |x: &str, hole: u32| {
        format!(r#"<circle cx="{x}" cy="30" r="10"/><circle cx="{x}" cy="30" r="{hole}"/>"#)
    };
    let sheet = svg(&[washer("20", 3), washer("51.123456789", 3), washer("80.123456789", 4)].concat());
    let shapes = |job: Job| {
        Vec::from_iter(
            job.parts([file(&sheet)]).unwrap()[0].1.parts().iter().map(|part| part.shape().clone()),
        )
    };
    let (found, way) = (shapes(Job::new()), |x: &str| Point::new(number(x), 0));
    assert_eq!(found[1], moved(&found[0], &way("31.123456789")));
    assert!(found[2].area() < found[1].area());
    for (x, y) in [(10, 0), (6, 8), (-8, 6), (0, -3)] {
        assert_ne!(
            found[1].locate(&(way("51.123456789") + Point::new(x, y - 30))),
            exactfit::Location::Outside
        );
    }
}

#[test]
fn parts_that_are_smaller_than_their_items_get_a_warning_even_in_a_valid_layout() {
    let layout = solved(written(&Job::new(), &[BAR]), &[(0, 0.0)]);
    let (found, said) = verdict(&layout, &["POLYGON ((0 0, 9.375 0, 9.375 0.9375, 0 0.9375))"]);
    assert!(found["valid"] == true && said.contains("is 10 by 1 from (0, 0), but file#0 is 9.375"), "{said}");
    assert_eq!(verdict(&layout, &[BAR]).1, "");
}

#[test]
fn ids_do_not_depend_on_the_tolerance() {
    // All reach x = 10: by a corner, a side, the end of an arc, or the middle of a spline.
    let shapes = [
        r#"<path d="M10 10L20 5V15Z"/>"#,
        r#"<rect x="10" y="20" width="30" height="20" rx="3"/>"#,
        r#"<circle cx="17" cy="60" r="7"/>"#,
        r#"<path d="M13 80C9 80 9 95 13 95H30Z"/>"#,
        r#"<circle cx="40" cy="140" r="30"/>"#,
        r#"<rect x="10" y="180" width="9" height="20" rx="0.1"/>"#,
    ];
    let sheet = svg(&shapes.concat());
    let order = |tolerance: &str| {
        let files = Job::new().tolerance(number(tolerance)).parts([file(&sheet)]).unwrap();
        Vec::from_iter(
            files[0]
                .1
                .parts()
                .iter()
                .map(|part| (part.shape().bounds().unwrap().0.y().to_f64() / 5.0).round()),
        )
    };
    for tolerance in ["0.3", "0.07", "0.001", "0.0001"] {
        assert_eq!(order(tolerance), order("0.01"), "{tolerance}");
    }
}

#[test]
fn a_piece_that_is_not_wanted_does_not_go_to_the_nester() {
    let item =
        |id: u32, demand: u32| json!({"id": id, "demand": demand, "shape": [[0, 0], [id + 1, 0], [0, 1]]});
    let instance = json!({"items": [item(0, 1), item(1, 0), item(2, 1)]}).to_string();
    let found = written(&Job::new(), &[&instance]);
    assert_eq!(demands(&found), [1, 1]);
    let (found, _) = verdict(&solved(found, &[(0, 0.0), (1, 5.0)]), &[&instance]);
    assert_eq!((&found["valid"], &found["pieces"]), (&json!(true), &json!(["file#0", "file#2"])));
}

#[test]
fn left_pieces_of_a_garment_are_said_not_to_be_mirrored() {
    let piece = |quantity: &str| {
        let block = "0|BLOCK|2|A|0|LWPOLYLINE|8|1|70|1|10|0|20|0|10|9|20|0|10|0|20|5|0|TEXT|8|1|10|1|20|1|1|Piece Name: A";
        let rest = "0|ENDBLK|0|ENDSEC|0|SECTION|2|ENTITIES|0|INSERT|8|1|2|A|10|0|20|0|0|ENDSEC|0|EOF|";
        format!("0|SECTION|2|BLOCKS|{block}|0|TEXT|8|1|10|1|20|1|1|Quantity: {quantity}|{rest}")
            .replace('|', "\n")
    };
    for (quantity, is_said) in [("1,1", true), ("2", false), ("2,0", false)] {
        let job = Job::new();
        assert_eq!(demands(&written(&job, &[&piece(quantity)])), [2]);
        assert_eq!(said(&job).contains("1 of its 2 copies should be mirrored"), is_said);
    }
}
