//! Collections, fill rules and lines, as users of GIS and of clipping libraries have them.

use exactfit::cam::{Offset, Unit};
use exactfit::io::{Auditor, Document, Import, Reader};
use exactfit::job::{Input, Job, NoticeKind, Role};
use exactfit::{
    FillRule, Location, Operation, Options, Point, Rational, Shape, difference, fill, fill_polygons,
    minkowski_sum, union,
};
use proptest::prelude::*;

use crate::random::seeded;
use crate::{assert_canonical, imported, moved, number, rectangle, wkt};

const SQUARE_AND_HALF: &str = "MULTIPOLYGON (((0 0, 10 0, 10 10, 0 10)), ((0 10, 10 10, 10 5, 0 5)))";
const POLYGON: &str = r#"{"type":"Polygon","coordinates":[[[0,0],[2,0],[2,2],[0,2],[0,0]]]}"#;

fn input(text: &str) -> Input {
    Input::read("a", text.as_bytes(), &Reader::new()).unwrap()
}

fn warnings(job: &Job) -> Vec<String> {
    let notices = job.take_notices().into_iter().filter(|notice| notice.kind() == NoticeKind::Input);
    notices.map(|notice| notice.message().to_string()).collect()
}

/// The area under a rule, and the warnings.
fn filled(text: &str, rule: FillRule) -> (Rational, String) {
    let job = Job::new().fill(rule);
    (job.operand(input(text), Role::Shape).unwrap().shape().area(), warnings(&job).concat())
}

fn refusal(text: &str) -> String {
    text.parse::<Shape>().unwrap_err().to_string()
}

#[test]
fn a_union_takes_each_member_of_a_collection_as_an_operand() {
    let job = Job::new().verify(true);
    let solved = job.solve(Operation::Union, [input(SQUARE_AND_HALF), input(POLYGON)]).unwrap();
    assert_eq!(solved.answer().shape(), &rectangle(0, 0, 10, 10));
    assert_eq!(solved.problem().unwrap().b(), &rectangle(0, 5, 10, 5));
    assert_eq!(
        Vec::from_iter(solved.operands().iter().map(|it| it.name())),
        ["a, polygon 0", "a, polygon 1", "a"]
    );
    assert_eq!(warnings(&job), [""; 0]);

    let plugged = "GEOMETRYCOLLECTION (POLYGON ((0 0, 6 0, 6 6, 0 6), (1 1, 5 1, 5 5, 1 5)), POLYGON ((0 0, 0 6, 3 6, 3 0)), POINT (9 9))";
    assert_eq!(job.solve(Operation::Union, [input(plugged)]).unwrap().answer().area(), 28.into());
    assert_eq!(warnings(&job), ["a: only the polygons are used, not its lines (0) or points (1)"]);
}

#[test]
fn a_union_refuses_a_member_that_is_invalid_alone() {
    let text = "MULTIPOLYGON (((0 0, 4 0, 0 4)), ((0 0, 4 0, 0 4)),\n((0 0, 2 2, 2 0, 0 2)))";
    let error = Job::new().solve(Operation::Union, [input(text)]).unwrap_err().to_string();
    assert!(error.starts_with("a: line 2, column 3: the shell of polygon 2 crosses itself"), "{error}");
    assert_eq!(filled(text, FillRule::Structure), (8.into(), String::new()));
}

#[test]
fn in_a_union_the_non_zero_rule_cancels_no_polygon_with_another() {
    let with_bow_tie = "MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4)), ((0 0, 4 4, 4 0, 0 4)))";
    let paths = "POLYGON ((0 0, 10 0, 10 10, 0 10), (0 10, 10 10, 10 5, 0 5))";
    let filled_hole = "MULTIPOLYGON (((0 0, 6 0, 6 6, 0 6), (1 1, 3 1, 3 3, 1 3)), ((5 0, 8 0, 8 6, 5 6)))";
    for (text, rule, area, warning) in [
        (SQUARE_AND_HALF, FillRule::NonZero, 100, Some("so none cancels another")),
        (with_bow_tie, FillRule::NonZero, 16, Some("so none cancels another")),
        (filled_hole, FillRule::NonZero, 48, Some("structure does neither")),
        (paths, FillRule::NonZero, 50, None),
        (SQUARE_AND_HALF, FillRule::Positive, 50, None),
        (SQUARE_AND_HALF, FillRule::EvenOdd, 50, None),
    ] {
        let job = Job::new().fill(rule).verify(true);
        assert_eq!(
            job.solve(Operation::Union, [input(text)]).unwrap().answer().area(),
            area.into(),
            "{text}"
        );
        let found = warnings(&job).concat();
        assert!(warning.map_or(found.is_empty(), |end| found.ends_with(end)), "{text}: {found}");
    }
}

#[test]
fn each_rule_has_its_area() {
    let both_ways = "MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4)), ((2 0, 2 4, 8 4, 8 0)))";
    let bow_tie = "POLYGON ((0 0, 6 6, 6 0, 0 3))";
    let hole_across_shell = "POLYGON ((0 0, 4 0, 4 4, 0 4), (2 1, 6 1, 6 2, 2 2))";
    for (rule, areas) in [
        (FillRule::Structure, [32, 15, 14]),
        (FillRule::EvenOdd, [24, 15, 16]),
        (FillRule::NonZero, [24, 15, 18]),
        (FillRule::Positive, [8, 3, 18]),
        (FillRule::Negative, [16, 12, 0]),
    ] {
        let found = [both_ways, bow_tie, hole_across_shell].map(|text| filled(text, rule).0);
        assert_eq!(found, areas.map(Rational::from), "{rule}");
    }
    let rings = [[(0, 0), (4, 0), (4, 4), (0, 4)], [(2, 0), (6, 0), (6, 4), (2, 4)]];
    assert_eq!(fill(rings, FillRule::Structure), Ok(rectangle(0, 0, 2, 4)));
    assert_eq!(fill_polygons(rings.map(|ring| [ring]), FillRule::Structure), Ok(rectangle(0, 0, 6, 4)));
}

#[test]
fn a_rule_that_goes_by_direction_warns_where_that_surprises() {
    let hole_like_shell =
        "MULTIPOLYGON (((0 0, 6 0, 6 6, 0 6), (1 1, 3 1, 3 3, 1 3)), ((5 0, 8 0, 8 6, 5 6)))";
    for (text, rule, area, warning) in [
        (SQUARE_AND_HALF, FillRule::NonZero, 50, "`fill` with structure does neither"),
        (hole_like_shell, FillRule::NonZero, 48, "`fill` with structure does neither"),
        ("POLYGON ((0 0, 0 2, 2 0))", FillRule::Positive, 0, "because of the way its rings run"),
    ] {
        let found = filled(text, rule);
        assert!(found.0 == area.into() && found.1.ends_with(warning), "{found:?}");
    }
    assert_eq!(filled(SQUARE_AND_HALF, FillRule::Structure), (100.into(), String::new()));
    assert_eq!(filled(hole_like_shell, FillRule::Structure), (44.into(), String::new()));
    let same_way = "MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2)), ((1 1, 3 1, 3 3, 1 3)))";
    assert_eq!(filled(same_way, FillRule::NonZero), (7.into(), String::new()));
}

#[test]
fn drawings_and_layouts_take_the_structure_rule_and_refuse_those_with_a_sign() {
    let svg =
        "<svg><g fill='none' stroke='red'><path d='M0 0H20V20H0z'/><path d='M10 10V30H30V10z'/></g></svg>";
    assert_eq!(imported(&Import::new().fill(FillRule::Structure), svg).unwrap().area(), 700.into());
    let solution = Reader::new().read_solution(&b"1 1 2 2 4 0 0 0 2 2 2 2 0"[..], 0).unwrap();
    assert!(Auditor::new().fill(FillRule::Structure).run(&solution).unwrap().is_valid());
    for rule in [FillRule::Positive, FillRule::Negative] {
        let error = imported(&Import::new().fill(rule), svg).unwrap_err();
        assert!(error.to_string().ends_with("means nothing in a drawing"), "{error}");
        let error = Auditor::new().fill(rule).run(&solution).unwrap_err();
        assert!(error.to_string().ends_with("means nothing in a layout"), "{error}");
    }
}

#[test]
fn empty_rings_foreign_members_and_sequences_give_the_same_shape() {
    let feature = format!(r#"{{"type":"Feature","properties":null,"geometry":{POLYGON}}}"#);
    let empty = |kind: &str, list: &str| format!(r#"{{"type":"{kind}","coordinates":{list}}}"#);
    let empties = [
        empty("Polygon", "[[]]"),
        empty("MultiPolygon", "[[], [[]]]"),
        empty("Point", "[]"),
        empty("MultiPoint", "[[]]"),
        empty("LineString", "[]"),
        empty("MultiLineString", "[[]]"),
    ];
    for text in [
        "POLYGON ((0 0, 2 0, 2 2, 0 2), EMPTY)".to_owned(),
        "MULTIPOLYGON ((EMPTY), ((0 0, 2 0, 2 2, 0 2)), (EMPTY, EMPTY))".into(),
        "SRID=4326;LINEARRING EMPTY\r\n\nSRID=4326;POLYGON ((0 0, 2 0, 2 2, 0 2));\nPOINT EMPTY\n".into(),
        format!(r#"{{"type":"GeometryCollection","geometries":[{},{POLYGON}]}}"#, empties.join(",")),
        format!(
            r#"{{"type":"FeatureCollection","items":[],"polygons":[],"parts":1,"features":[{feature}]}}"#
        ),
        format!("{}\r\n\r\n{feature}\n", empties.join("\n")),
        format!("\x1e{feature}\n\x1e\x1e{}\n", empties[0]),
    ] {
        assert_eq!(text.parse(), Ok(rectangle(0, 0, 2, 2)), "{text}");
    }
}

#[test]
fn a_bad_record_is_refused_at_its_place() {
    for (text, start) in [
        (format!("{POLYGON}\n{{\"type\": Polygon}}"), "line 2, column 10: not valid JSON"),
        (format!("{POLYGON}\n{}", &POLYGON[..30]), "line 2, column 31: the text ends too early"),
        (format!("{POLYGON}\n{{\"polygons\": []}}"), "line 2, column 1: this object needs `type`"),
        (format!("{{\"polygons\": []}}\n{POLYGON}"), "line 2, column 1: a second JSON value"),
        (format!("{POLYGON},\n{POLYGON}"), "line 1, column 67: not valid JSON: trailing"),
        ("\x1e".into(), "line 1, column 2: the text ends too early"),
        ("POLYGON (EMPTY, (0 0, 1 0, 0 1))".into(), "line 1, column 10: the shell of polygon 0 has no area"),
        ("SRID=1;POINT EMPTY\nSRID=2;POINT EMPTY".into(), "line 2, column 6: this geometry has the SRID 2"),
        (
            "GEOMETRYCOLLECTION (CurvePolygonZ EMPTY)".into(),
            "line 1, column 21: CURVEPOLYGON is a curved type",
        ),
        ("TIN EMPTY".into(), "line 1, column 1: TIN is a surface"),
    ] {
        assert!(refusal(&text).starts_with(start), "{text}: {}", refusal(&text));
    }
}

#[test]
fn a_linear_ring_is_a_closed_line() {
    let ring = "LINEARRING (0 0, 10 0, 10 10, 0 10, 0 0)";
    let grown = Job::new().offset(input(ring), &1.into()).unwrap().into_answer().into_shape();
    let solid = Offset::by(1.into()).apply(&rectangle(0, 0, 10, 10)).unwrap();
    assert_eq!(Ok(grown), difference(&solid, &rectangle(1, 1, 8, 8)));
}

#[test]
fn an_offset_grows_polygons_lines_and_points_together() {
    let mixed = "GEOMETRYCOLLECTION (POLYGON ((0 0, 4 0, 4 4, 0 4)), LINESTRING (4 2, 9 2), POINT (20 0))";
    // So coarse a disc is a square.
    let job = Job::new().tolerance(number("1"));
    let grown =
        |distance: i32| job.offset(input(mixed), &distance.into()).unwrap().into_answer().into_shape();
    let parts = [rectangle(-1, -1, 6, 6), rectangle(3, 1, 7, 2), rectangle(19, -1, 2, 2)];
    assert_eq!((Ok(grown(1)), warnings(&job)), (union(&parts), Vec::new()));
    for (distance, shape) in [(0, rectangle(0, 0, 4, 4)), (-1, rectangle(1, 1, 2, 2))] {
        assert_eq!(grown(distance), shape);
        assert_eq!(warnings(&job), ["a: only the polygons are used, not its lines (1) or points (1)"]);
    }
}

#[test]
fn lines_are_converted_before_they_grow() {
    let Document::Geometry(line) = Reader::new().read(&b"LINESTRING (1 0, 2 0)"[..]).unwrap() else {
        panic!()
    };
    let stated = Input::document("a", Document::Geometry(line.with_unit(Unit::Centimetre)));
    let job = Job::new().units(Unit::Millimetre).tolerance(number("1"));
    let assuming = job.clone().assume_units(Unit::Centimetre);
    for (job, input) in [(job, stated), (assuming, input("LINESTRING (1 0, 2 0)"))] {
        assert_eq!(job.offset(input, &1.into()).unwrap().answer().shape(), &rectangle(9, -1, 12, 2));
    }
}

#[test]
fn a_slanted_line_is_covered_within_the_tolerance() {
    let offset = Offset::new(5.into(), number("0.001")).unwrap();
    let grown = offset.apply_with_lines(&Shape::default(), [[(0, 0), (30, 40)]]).unwrap();
    // From each of these points of the line, the way to a point of the true outline.
    for (from, way) in [((15, 20), (4, -3)), ((15, 20), (-4, 3)), ((30, 40), (3, 4)), ((0, 0), (-4, -3))] {
        let at = |share: &str| Point::from(from) + Point::from(way) * number(share);
        assert_ne!(grown.locate(&at("1")), Location::Outside);
        assert_eq!(grown.locate(&at("1.0002")), Location::Outside);
    }
}

#[test]
fn growing_lines_keeps_to_the_limit_on_work() {
    let zigzag = (0..2000).map(|k| (k % 2 * 100, k));
    let offset = Offset::by(9.into()).options(Options::new().max_work(10_000));
    assert_eq!(offset.apply_with_lines(&Shape::default(), [zigzag]).unwrap_err().limit(), 10_000);
    assert_eq!(wkt("POLYGON EMPTY"), offset.apply_with_lines(&Shape::default(), [[(0, 0); 0]]).unwrap());
}

fn paths(most: usize) -> impl Strategy<Value = Vec<Vec<(i32, i32)>>> {
    prop::collection::vec(prop::collection::vec((0..5, 0..5), 1..=most), 1..=3)
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_structure_rule_is_shells_less_holes(polygons in prop::collection::vec(paths(5), 0..=3)) {
        let parts = Vec::from_iter(polygons.iter().map(|rings| {
            let areas = Vec::from_iter(rings.iter().map(|ring| fill([ring.clone()], FillRule::NonZero).unwrap()));
            areas[1..].iter().fold(areas[0].clone(), |rest, hole| rest.difference(hole).unwrap())
        }));
        prop_assert_eq!(fill_polygons(polygons, FillRule::Structure), union(&parts));
    }

    #[test]
    fn the_rules_with_a_sign_divide_the_non_zero_rule(rings in paths(6)) {
        let [positive, negative, both] =
            [FillRule::Positive, FillRule::Negative, FillRule::NonZero].map(|rule| fill(rings.clone(), rule).unwrap());
        prop_assert_eq!(positive.xor(&negative).unwrap(), both);
        prop_assert_eq!(fill(rings.into_iter().map(|ring| ring.into_iter().rev()), FillRule::Positive).unwrap(), negative);
    }

    /// A segment's sum is the pen at both its ends, and what each edge of the pen sweeps.
    #[test]
    fn lines_grow_to_the_union_of_their_segments_sums(lines in paths(6), quarters in 1..12, parts in 1..30) {
        let distance = Rational::new(quarters, 4).unwrap();
        let offset = Offset::new(distance.clone(), distance / Rational::from(parts)).unwrap();
        let pen = offset.apply_with_lines(&Shape::default(), [[(0, 0)]]).unwrap();
        let square = rectangle(0, 0, 1, 1);
        prop_assert_eq!(minkowski_sum(&square, &pen).unwrap(), offset.apply(&square).unwrap());
        let corners = pen.polygons()[0].shell();
        let mut sums = Vec::from_iter(lines.iter().flatten().map(|&vertex| moved(&pen, &vertex.into())));
        for ends in lines.iter().flat_map(|line| line.windows(2)) {
            let (from, to) = (Point::from(ends[0]), Point::from(ends[1]));
            for (a, b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
                sums.extend(Shape::from_ring([&from + a, &to + a, &to + b, &from + b]));
            }
        }
        let grown = offset.apply_with_lines(&Shape::default(), lines).unwrap();
        assert_canonical(&grown);
        prop_assert_eq!(grown, union(&sums).unwrap());
    }
}
