//! `exactfit parts`, and the flags that say how a drawing is read.

use exactfit::Rational;
use serde_json::{Value, json};

use crate::{Run, run, run_with_input};

const SHEET: &str = "examples/sheet-of-parts.svg";
const PLATE: &str = r#"<rect width="100" height="60"/>"#;
const WINDOW: &str = r#"<rect x="10" y="10" width="20" height="20" stroke="blue"/>"#;

fn svg(body: &str) -> String {
    let page = r#"xmlns="http://www.w3.org/2000/svg" width="200mm" height="100mm" viewBox="0 0 200 100""#;
    format!(r#"<svg {page}><g fill="none" stroke="red">{body}</g></svg>"#)
}

/// Squares in inches, each with its layer and its lowest and highest coordinate.
fn dxf(squares: &[(&str, i32, i32)]) -> String {
    let square = |(layer, a, b): &(&str, i32, i32)| {
        let corners = [(a, a), (b, a), (b, b), (a, b)].map(|(x, y)| format!("10\n{x}\n20\n{y}\n")).concat();
        format!("0\nLWPOLYLINE\n8\n{layer}\n90\n4\n70\n1\n{corners}")
    };
    let (header, squares) =
        ("0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n1\n0\nENDSEC\n", squares.iter().map(square));
    format!("{header}0\nSECTION\n2\nENTITIES\n{}0\nENDSEC\n0\nEOF\n", squares.collect::<String>())
}

fn parts(drawing: &str, flags: &[&str]) -> Run {
    run_with_input(&[&["parts", "-", "-f", "json"], flags].concat(), drawing)
}

/// One key of every part.
fn each(listed: &Run, key: &str) -> Value {
    listed.json()["parts"].as_array().unwrap().iter().map(|part| part[key].clone()).collect()
}

/// Reads a drawing, and then reads it again with the flag that the messages suggest.
fn following(drawing: &str, hint: &[&str]) -> Run {
    let said = parts(drawing, &[]).err;
    assert!(said.contains(&hint.join(" ")), "{said}");
    parts(drawing, hint)
}

#[test]
fn the_summary_is_a_table() {
    let expected = "\
2 parts (6 to cut), 0 holes, 0 marks

id     name  quantity  width x height  area  holes  marks
notch  -            2         6 x 4.5    18      0      0
wedge  -            4         2 x 1.1   1.1      0      0

unit     not stated
";
    assert_eq!(run(&["parts", "examples/parts.xml"]).out, expected);
}

#[test]
fn several_files_keep_their_ids_and_come_to_one_unit() {
    let files = ["parts", "POLYGON ((0 0, 1 0, 0 2))", "examples/parts.json#1", "-f", "json"];
    let listed = run(&[&files[..], &["--file-units", "cm", "--units", "mm"]].concat());
    assert_eq!(each(&listed, "file"), json!(["FILE 1 (typed in place)", "examples/parts.json"]));
    assert_eq!([each(&listed, "id"), each(&listed, "area")], [json!(["0", "1"]), json!(["100", "9"])]);
    assert_eq!((each(&listed, "quantity"), &listed.json()["units"]), (json!([1, 4]), &json!("mm")));
}

#[test]
fn an_odd_demand_is_a_warning() {
    let item =
        r#"{"id": 0, "demand": 2.5, "shape": {"type": "simple_polygon", "data": [[0, 0], [1, 0], [0, 1]]}}"#;
    let listed = parts(&format!(r#"{{"items": [{item}]}}"#), &[]);
    assert_eq!(each(&listed, "quantity"), json!([1]));
    assert!(listed.err.contains("the quantity of piece `0` is no whole number"), "{}", listed.err);
}

#[test]
fn a_selector_and_a_table_use_the_listed_parts_and_convert_their_union() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("touching.svg").to_str().unwrap().to_owned();
    let more = r#"<rect x="100" width="20" height="60"/><path d="M105 5H110"/>"#;
    std::fs::write(&file, svg(&format!("{PLATE}{more}"))).unwrap();
    let listed = run(&["parts", &file, "-f", "json"]);
    assert_eq!(each(&listed, "area"), json!(["6000", "1200"]));
    let second = run(&["convert", &format!("{file}#1"), "-f", "json"]).json();
    assert_eq!(second["polygons"], each(&listed, "polygons")[1]);
    assert_eq!(run(&["table", &file, "--angles", "0"]).out.lines().count(), 4);
    assert!(run(&["convert", &file]).out.contains("1 polygon, 0 holes, 4 vertices\narea    7200"));

    let turned = run(&["parts", &format!("{file}#1@90"), "-f", "json"]);
    let [x, y] = [0, 1].map(|axis| each(&listed, "marks")[1][0][0][axis].as_str().unwrap().to_owned());
    assert_eq!(each(&turned, "marks")[0][0][0], json!([(-y.parse::<Rational>().unwrap()).to_string(), x]));
}

#[test]
fn each_hint_leads_to_the_other_reading() {
    let areas = |body: &str, hint: &[&str]| each(&following(&svg(body), hint), "area");
    assert_eq!(areas(r#"<path d="M2 0H100V60H0V0"/>"#, &["--join", "2"]), json!(["6000"]));
    assert_eq!(areas(&format!(r#"{PLATE}<path d="M40 0V60"/>"#), &["--split"]), json!(["2400", "3600"]));
    assert_eq!(areas(&format!("{PLATE}{WINDOW}"), &["--colour", "red"]), json!(["6000"]));
    assert_eq!(areas(&format!(r#"{PLATE}<path d="M120 0H190"/>"#), &["--skip-open"]), json!(["6000"]));
}

#[test]
fn no_holes_and_frame_change_what_is_material() {
    let areas = |flags: &[&str]| each(&parts(&svg(&format!("{PLATE}{WINDOW}")), flags), "area");
    assert_eq!([areas(&[]), areas(&["--no-holes"])], [json!(["5600"]), json!(["6000"])]);
    assert_eq!([areas(&["--frame"]), areas(&["--color", "blue"])], [json!(["400"]), json!(["400"])]);
}

#[test]
fn a_suggested_layer_is_quoted_for_the_shell() {
    for (layer, hint) in
        [("Jo's cut", r"--layer 'Jo'\''s cut'"), ("-1", "--layer=-1"), ("$x", "--layer '$x'")]
    {
        let drawing = dxf(&[(layer, 0, 10), ("ENGRAVE", 2, 4)]);
        let said = parts(&drawing, &[]).err;
        assert!(said.contains(hint), "{said}");
        assert_eq!(each(&parts(&drawing, &[&format!("--layer={layer}")]), "area"), json!(["100"]));
    }
}

#[test]
fn an_assumed_unit_does_not_override_a_stated_one() {
    let drawing = dxf(&[("0", 0, 10)]);
    let assumed = parts(&drawing, &["--assume-units", "mm"]);
    assert!(assumed.err.starts_with("warning") && assumed.err.contains("--file-units mm"), "{}", assumed.err);
    assert_eq!(assumed.json()["units"], "in");
    let forced = parts(&drawing, &["--assume-units", "mm", "--file-units", "mm"]);
    assert_eq!((&forced.json()["units"], each(&forced, "area")), (&json!("mm"), json!(["100"])));
    assert_eq!(forced.err, "");
}

#[test]
fn dpi_sets_the_size_of_a_pixel() {
    let pixels = r#"<svg xmlns="http://www.w3.org/2000/svg" width="400" height="400"><rect width="288" height="288"/></svg>"#;
    let area = |flags: &[&str]| each(&parts(pixels, &[&["--units", "in"], flags].concat()), "area");
    assert_eq!([area(&[]), area(&["--dpi", "72"])], [json!(["9"]), json!(["16"])]);
    let settled = parts(&svg(PLATE), &["--dpi", "72"]);
    assert_eq!(each(&settled, "area"), json!(["6000"]));
    assert!(settled.err.contains("--dpi"), "{}", settled.err);
    assert_eq!(parts(pixels, &["--dpi", "0"]).status, Some(2));
}

#[test]
fn size_keeps_one_size_of_a_garment() {
    let block = |(size, side): (&str, i32)| {
        let texts = ["Piece Name: CUFF", &format!("Size: {size}")]
            .map(|text| format!("0|TEXT|8|1|10|1|20|1|1|{text}|"));
        let corners =
            [(0, 0), (side, 0), (side, side), (0, side)].map(|(x, y)| format!("0|VERTEX|8|1|10|{x}|20|{y}|"));
        let boundary = format!("0|POLYLINE|8|1|66|1|70|1|{}0|SEQEND|", corners.concat());
        format!("0|BLOCK|2|{size}|10|0|20|0|{}{boundary}0|ENDBLK|", texts.concat())
    };
    let blocks = [("S", 2), ("M", 3)].map(block).concat();
    let entities =
        "0|INSERT|8|1|2|S|10|0|20|0|0|INSERT|8|1|2|M|10|0|20|0|0|TEXT|8|1|10|0|20|0|1|Units: ENGLISH|";
    let garment =
        format!("0|SECTION|2|BLOCKS|{blocks}0|ENDSEC|0|SECTION|2|ENTITIES|{entities}0|ENDSEC|0|EOF|")
            .replace('|', "\n");
    assert_eq!(each(&parts(&garment, &[]), "area"), json!(["4", "9"]));
    assert_eq!(each(&parts(&garment, &["--size", "M"]), "area"), json!(["9"]));
    let refused = parts(&garment, &["--size", "XL"]);
    assert!(refused.status == Some(2) && refused.err.contains("has no size `XL`"), "{}", refused.err);
}

#[test]
fn the_picture_shows_what_differs_from_the_drawing_and_keeps_text_as_text() {
    let more = r#"<text x="5" y="9">&lt;script&gt;&amp;</text><path d="M120 0H190"/>"#;
    let drawing = svg(&format!(r#"<path d="M0.02 0H100V60H0V0"/>{more}"#));
    let picture = run_with_input(&["parts", "-", "--skip-open", "-f", "picture"], &drawing).out;
    let document = roxmltree::Document::parse(&picture).unwrap();
    let texts = Vec::from_iter(document.descendants().filter_map(|node| node.text()));
    for text in ["0", "<script>&", "Texts: 1", "Gaps that were closed: 1", "Lines that were left out: 1"] {
        assert!(texts.contains(&text), "{text} in {texts:?}");
    }
}

#[test]
fn the_manual_shows_the_picture_of_the_example() {
    assert_eq!(run(&["parts", SHEET, "-f", "svg"]).out, include_str!("../../docs/parts.svg"));
}
