//! The cut file of a layout, read back as a drawing.

use exactfit::cam::{Offset, Unit};
use exactfit::io::{Import, Part, Parts, Reader};
use exactfit::job::{CutFormat, ErrorKind, Job};
use exactfit::{Rational, Shape};
use proptest::prelude::*;
use serde_json::json;

use crate::dxf::entities;
use crate::nesting::{audited, file, nested, said, svg};
use crate::random::seeded;
use crate::{drawing, number, rectangle};

const FORMATS: [CutFormat; 2] = [CutFormat::Dxf, CutFormat::Svg];

fn parts(text: &str) -> Parts {
    Import::new().tolerance(number("0.001")).parts(&drawing(Reader::new(), text).unwrap()).unwrap()
}

/// The cut file of a drawing with one part, which is only moved to (0, 0), and what the job has said.
fn alone(drawing: &str, format: CutFormat) -> (String, String) {
    let job = Job::new();
    let audited = audited(&job, &nested(&[(0, 0.0, false, [0.0, 0.0])]), &[drawing]).unwrap();
    job.take_notices();
    (job.cut_file(&audited, format).unwrap(), said(&job))
}

/// The kinds of a DXF's entities, in order.
fn kinds(dxf: &str) -> Vec<&str> {
    let lines = Vec::from_iter(dxf.lines().map(str::trim));
    let groups = lines.chunks(2).skip_while(|group| group[1] != "ENTITIES");
    groups
        .filter(|group| group[0] == "0")
        .map(|group| group[1])
        .take_while(|&kind| kind != "ENDSEC")
        .collect()
}

/// A plate with every kind of curve, in two layers and three colours.
fn plate() -> String {
    entities(
        "0 LWPOLYLINE 8 cut 70 1 10 0 20 0 10 40 20 0 42 0.5 10 40 20 30 10 0 20 30
         0 CIRCLE 8 cut 62 1 10 8 20 8 40 3
         0 ELLIPSE 8 cut 10 22 20 8 11 5 21 2 40 0.4 41 0 42 6.283185307179586
         0 SPLINE 8 cut 71 3 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 10 5 20 18 10 8 20 30 10 14 20 24 10 16 20 18
         0 LINE 8 cut 10 16 20 18 11 5 21 18
         0 ARC 8 bend 62 3 10 30 20 20 40 6 50 10 51 200
         0 POINT 8 bend 10 35 20 5
         0 TEXT 8 bend 10 24 20 14 40 2 1 A-7",
    )
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_part_comes_back_where_it_was_judged(
        tenths in prop_oneof![-3600..3600, (0..4).prop_map(|turns| 900 * turns)], is_reflected: bool, is_dxf: bool,
    ) {
        let (job, plate) = (Job::new(), plate());
        let layout = nested(&[(0, f64::from(tenths) / 10.0, is_reflected, [100.25, 70.0])]);
        let audited = audited(&job, &layout, &[&plate]).unwrap();
        let text = job.cut_file(&audited, FORMATS[usize::from(!is_dxf)]).unwrap();
        if is_dxf {
            prop_assert_eq!(kinds(&text), ["LWPOLYLINE", "CIRCLE", "ELLIPSE", "SPLINE", "LINE", "ARC", "POINT", "TEXT"]);
        }
        let (found, own) = (parts(&text), parts(&plate));
        let ([found], [own]) = (found.parts(), own.parts()) else { panic!("{text}") };
        let (_, judged) = audited.audit().layouts().next().unwrap().parts().next().unwrap();
        let apart = found.shape().xor(judged).unwrap();
        prop_assert!(Offset::by(number("-0.001")).apply(&apart).unwrap().is_empty());
        let pens = |part: &Part| {
            let mut pens = Vec::from_iter(part.curves().iter().map(|curve| (curve.layer().map(str::to_owned), curve.colour().map(|it| it.to_string()), curve.is_mark())));
            pens.sort();
            pens.dedup();
            pens
        };
        prop_assert_eq!(pens(found), pens(own));
        prop_assert_eq!(Vec::from_iter(found.marks().iter().filter_map(|mark| mark.text())), ["A-7"]);
    }
}

#[test]
fn an_arc_keeps_its_centre_radius_and_angles_and_the_rounding_is_stated() {
    let (text, said) = alone(&plate(), CutFormat::Dxf);
    let words = Vec::from_iter(text.split_whitespace()).join(" ");
    assert!(words.contains("AcDbCircle 10 30 20 20 30 0 40 6 100 AcDbArc 50 10 51 200"), "{words}");
    assert!(words.contains("10 40 20 0 42 0.5 10 40 20 30"), "{words}");
    for stated in [&text, &said, &alone(&plate(), CutFormat::Svg).0] {
        assert!(stated.contains("rounded by at most 0.00000001"), "{stated}");
    }
}

#[test]
fn a_bad_layout_has_no_cut_file_unless_one_is_forced() {
    let square = "POLYGON ((0 0, 4 0, 4 4, 0 4))";
    let layout = nested(&[(0, 0.0, false, [0.0, 0.0]), (0, 0.0, false, [3.0, 0.0])]);
    let audited = audited(&Job::new(), &layout, &[square, square]).unwrap();
    assert_eq!(Job::new().cut_file(&audited, CutFormat::Dxf).unwrap_err().kind(), ErrorKind::BadLayout);
    let job = Job::new().force(true);
    assert_eq!(kinds(&job.cut_file(&audited, CutFormat::Dxf).unwrap()), ["LWPOLYLINE"; 2]);
    assert!(said(&job).contains("has the layout's 1 fault"));
}

#[test]
fn what_would_cut_into_a_neighbour_is_trimmed() {
    let hash = entities(
        "0 LINE 10 -3 20 0 11 23 21 0 0 LINE 10 -3 20 10 11 23 21 10 0 LINE 10 0 20 -3 11 0 21 13 0 LINE 10 20 20 -3 11 20 21 13",
    );
    for format in FORMATS {
        let (text, said) = alone(&hash, format);
        let found = parts(&text);
        let points = found.parts()[0].curves().iter().flat_map(|curve| curve.points());
        let (room, slack) = (rectangle(0, 0, 20, 10), number("1e-8"));
        let room = Offset::by(slack).apply(&room).unwrap();
        assert!(
            points.clone().count() == 8
                && points.into_iter().all(|point| room.locate(point) != exactfit::Location::Outside),
            "{text}"
        );
        assert!(said.contains("file#0: what is drawn beyond the part"), "{said}");
    }
}

#[test]
fn a_gap_that_was_closed_is_cut_through() {
    for (format, open) in FORMATS
        .into_iter()
        .zip([r#"<path d="M0.03 0H20V10H0V0"/>"#, r#"<path d="M20 0V10H0V0" fill="red"/>"#])
    {
        let (text, _) = alone(&svg(open), format);
        let strict =
            Import::new().join(Rational::ZERO).parts(&drawing(Reader::new(), &text).unwrap()).unwrap();
        assert_eq!(*strict.parts()[0].shape(), rectangle(0, 0, 20, 10), "{text}");
    }
}

#[test]
fn a_gap_that_is_lost_in_the_rounding_leaves_no_cut_of_no_length() {
    let wedge = entities(
        "0 LINE 10 0 20 0 11 20 21 0 0 LINE 10 0 20 9 11 0 21 0 0 LINE 10 20.0000000000001 20 0 11 0 21 9",
    );
    assert_eq!(kinds(&alone(&wedge, CutFormat::Dxf).0), ["LINE"; 3]);
}

#[test]
fn a_line_that_is_drawn_again_in_another_layer_stays_in_both() {
    let plate = |layer: &str| format!("0 LWPOLYLINE 8 {layer} 70 1 10 0 20 0 10 9 20 0 10 9 20 9 10 0 20 9 ");
    let side = |layer: &str, y: &str| format!("0 LINE 8 {layer} 10 0 20 {y} 11 9 21 {y} ");
    let rest = "0 LINE 8 cut 10 9 20 0 11 0 21 9 0 LINE 8 cut 10 0 20 9 11 0 21 0";
    for (drawn, lengths) in [
        (plate("mark") + &plate("cut") + &plate("cut"), [36.0, 36.0]),
        (side("mark", "0") + &side("cut", "0") + rest, [9.0, 31.0]),
        (side("mark", "0.001") + &side("cut", "0") + rest, [9.0, 31.0]),
        (plate("mark") + &side("cut", "0"), [36.0, 9.0]),
    ] {
        let found = parts(&alone(&entities(&drawn), CutFormat::Dxf).0);
        let length = |layer: &str| {
            let lines = found.parts()[0].curves().iter().filter(|curve| curve.layer() == Some(layer));
            lines
                .map(|line| (&line.points()[1] - &line.points()[0]).to_f64())
                .map(|[x, y]| x.hypot(y))
                .sum::<f64>()
                .round()
        };
        assert_eq!(["mark", "cut"].map(length), lengths, "{drawn}");
    }
}

#[test]
fn outlines_that_were_united_are_not_cut_across_the_part() {
    for body in [
        r#"<path d="M0 0H60V40H0ZM40 20H100V60H40Z" fill="black"/>"#,
        r#"<rect width="60" height="40"/><circle cx="60" cy="30" r="15"/>"#,
    ] {
        let (text, said) = alone(&svg(&format!(r#"{body}<path d="M5 5H15"/>"#)), CutFormat::Dxf);
        let (found, own) = (parts(&text), parts(&svg(body)));
        let ([found], [own]) = (found.parts(), own.parts()) else { panic!("{text}") };
        assert!((found.shape().area() - own.shape().area()).abs() < number("0.2"));
        assert_eq!(found.marks().len(), 1, "{text}");
        assert_eq!(found.curves().iter().any(|curve| !curve.weights().is_empty()), body.contains("circle"));
        assert!(said.contains("file#0: outlines that were united"), "{said}");
    }
}

#[test]
fn a_text_keeps_its_width() {
    let plate = "0 LWPOLYLINE 70 1 10 0 20 0 10 40 20 0 10 40 20 40 10 0 20 40";
    let texts = r"0 TEXT 10 2 20 5 40 4 41 0.5 1 narrow 0 TEXT 10 2 20 15 11 32 21 15 40 4 72 5 1 fitted 0 MTEXT 10 2 20 35 40 4 41 32 1 a\~b";
    let drawn = entities(&format!("{plate} {texts}"));
    let words = Vec::from_iter(alone(&drawn, CutFormat::Dxf).0.split_whitespace()).join(" ");
    for kept in
        ["1 narrow 50 0 41 0.500000", "10 2 20 15 30 0 40 4 1 fitted", "72 5 11 32 21 15", "41 32 1 a b"]
    {
        assert!(words.contains(kept), "{kept}: {words}");
    }
    let (text, said) = alone(&drawn, CutFormat::Svg);
    assert!(text.contains(r#"textLength="5.25""#) && said.contains("does not wrap"), "{text}{said}");
}

#[test]
fn what_is_drawn_twice_is_cut_once() {
    let twice = svg(
        r#"<rect width="20" height="10"/><path d="M20 10H0V0H20Z"/><circle cx="5" cy="5" r="2"/><circle cx="5" cy="5" r="2"/>"#,
    );
    assert_eq!(kinds(&alone(&twice, CutFormat::Dxf).0), ["LWPOLYLINE", "CIRCLE"]);
}

#[test]
fn loops_at_corners_stay_loops_when_they_are_entities_of_their_own() {
    let slot = "M5 5C4.9 5 5 4.9 5 5H15C15 4.9 15.1 5 15 5V8H5Z";
    let found = parts(
        &alone(&svg(&format!(r#"<rect width="20" height="10"/><path d="{slot}"/>"#)), CutFormat::Dxf).0,
    );
    assert_eq!(
        Vec::from_iter(found.parts().iter().map(|part| part.shape().polygons()[0].holes().len())),
        [1]
    );
}

#[test]
fn a_part_in_a_hole_is_cut_first_and_no_mark_runs_over_it() {
    let frame = svg(
        r#"<rect width="30" height="30"/><rect x="5" y="5" width="20" height="20"/><path d="M2 15H28"/>"#,
    );
    let (job, disc) = (Job::new(), svg(r#"<circle cx="9" cy="9" r="4"/>"#));
    let cut = |x: f64| {
        let layout = nested(&[(0, 0.0, false, [0.0, 0.0]), (1, 0.0, false, [x, 11.0])]);
        job.cut_file(&audited(&job, &layout, &[&frame, &disc]).unwrap(), CutFormat::Dxf).unwrap()
    };
    assert_eq!(kinds(&cut(40.0)), ["LWPOLYLINE", "LWPOLYLINE", "LINE", "CIRCLE"]);
    assert_eq!(kinds(&cut(11.0)), ["CIRCLE", "LWPOLYLINE", "LWPOLYLINE", "LINE", "LINE"]);
}

#[test]
fn names_and_texts_stay_text() {
    let words = r#"<b>&"é" \U+0041 \P %%c ^J {x}"#;
    let escaped = words.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;");
    let layer =
        r#"xmlns:i="http://www.inkscape.org/namespaces/inkscape" i:groupmode="layer" i:label="a&lt;b&quot;""#;
    let drawn = svg(&format!(
        r#"<g {layer}><rect width="20" height="10"/><text x="2" y="5" fill="red">{escaped}</text></g>"#
    ));
    for (format, layer) in FORMATS.into_iter().zip(["a_b_", "a<b\""]) {
        let (text, said) = alone(&drawn, format);
        let found = parts(&text);
        assert_eq!(
            (found.parts()[0].layer(), found.parts()[0].marks()[0].text()),
            (Some(layer), Some(words))
        );
        assert_eq!(said.contains("so it is called"), format == CutFormat::Dxf);
    }
}

#[test]
fn a_unit_that_the_format_lacks_becomes_millimetres() {
    let job = Job::new().units(Unit::Foot).assume_units(Unit::Foot);
    let audited =
        audited(&job, &nested(&[(0, 0.0, false, [0.0, 0.0])]), &["POLYGON ((0 0, 5 0, 5 5, 0 5))"]).unwrap();
    let read = |format| {
        let files = Job::new().parts([file(&job.cut_file(&audited, format).unwrap())]).unwrap();
        (files[0].1.unit(), files[0].1.parts()[0].shape().clone())
    };
    assert_eq!(read(CutFormat::Dxf), (Some(Unit::Foot), rectangle(0, 0, 5, 5)));
    assert_eq!(read(CutFormat::Svg), (Some(Unit::Millimetre), rectangle(0, 0, 1524, 1524)));
}

#[test]
fn sheets_lie_side_by_side_and_a_layout_may_be_cut_from_its_own_outlines() {
    let square = |side: i32| json!({"type": "rectangle", "data": {"x_min": 0, "y_min": 0, "width": side, "height": side}});
    let sheet = json!({"container_id": 0, "placed_items": [{"item_id": 0, "transformation": {"rotation": 0, "translation": [1, 2]}}]});
    let layout = json!({"items": [{"id": 0, "demand": 2, "shape": square(8)}], "bins": [{"id": 0, "stock": 2, "shape": square(20)}],
        "solution": {"layouts": [sheet, sheet]}});
    let job = Job::new();
    let found = parts(&job.cut_file(&audited(&job, &layout, &[]).unwrap(), CutFormat::Dxf).unwrap());
    let shapes: Vec<Shape> = found.parts().iter().map(|part| part.shape().clone()).collect();
    assert_eq!(shapes, [rectangle(1, 2, 8, 8), rectangle(22, 2, 8, 8)]);
    assert!(said(&job).contains("each 21 further along x"));
}
