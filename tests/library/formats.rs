use exactfit::io::{self, Document, Geometry, Instance, Limit, Numbers, ReadError, Reader};
use exactfit::{Answer, Point, Rational, Shape, difference, ifp, nfp};
use proptest::prelude::*;

use crate::random::{affine, pair, seeded};
use crate::{number, rectangle, wkt};

const XML: &str = include_str!("../../examples/parts.xml");
const JAGUA: &str = include_str!("../../examples/parts.json");
const GEOJSON: &str = include_str!("../../examples/key.geojson");
const LOCK: &str = include_str!("../../examples/lock.wkt");

fn read(bytes: impl AsRef<[u8]>) -> Result<Document, ReadError> {
    Reader::new().read(bytes.as_ref())
}

fn geometry(text: &str) -> Geometry {
    let Document::Geometry(geometry) = read(text).unwrap() else { panic!("an instance") };
    geometry
}

fn instance(text: &str) -> Instance {
    let Document::Instance(instance) = read(text).unwrap() else { panic!("no instance") };
    instance
}

/// Every shape in a file.
fn shapes(bytes: impl AsRef<[u8]>) -> Result<Vec<Shape>, ReadError> {
    match read(bytes)? {
        Document::Instance(instance) => {
            instance.pieces().iter().chain(instance.sheets()).map(|piece| piece.to_shape()).collect()
        }
        Document::Geometry(geometry) => Ok(vec![geometry.to_shape()?]),
        other => panic!("{other:?}"),
    }
}

fn item(members: &str) -> String {
    format!(
        r#"{{"items": [{{"id": 0, "shape": {{"type": "simple_polygon", "data": [[0,0],[1,0],[0,1]]}}{members}}}]}}"#
    )
}

#[test]
fn ordinary_variants_give_the_same_shape() {
    let ring = "[[0,0],[2,0],[2,2],[0,2],[0,0]]";
    let polygon = format!(r#"{{"type":"Polygon","coordinates":[{ring}]}}"#);
    let variants = [
        "polygon((0 0,2 0,2 2,0 2))".to_owned(),
        "\u{feff}\r\n POLYGON\t(\r\n(0 0 , +2. 0, 4/2 .2e1,\u{a0}0 2E0));\r\n".into(),
        "SRID=4326;POLYGON Z ((0 0 1, 2 0 1, 2 2 1, 0 2 1))".into(),
        "POLYGONM((0 0 NaN, 2 0 1, 2 2 1, 0 2 1))".into(),
        "Polygon zm ((0 0 1 2, 2 0 1 2, 2 2 1 2, 0 2 1 2))".into(),
        "POLYGON ((0 0 1, 2 0 1, 2 2 1, 0 2 1))".into(),
        "MULTIPOLYGON (EMPTY, ((0 0, 2 0, 2 2, 0 2)))".into(),
        "GEOMETRYCOLLECTION (POINT EMPTY, GEOMETRYCOLLECTION (POLYGON ((0 0, 2 0, 2 2, 0 2))), GEOMETRYCOLLECTION EMPTY)".into(),
        GEOJSON.into(),
        polygon.replace("],", ",7],").replace("0]]]", "0,7]]]"),
        format!(r#"{{"features":[{{"type":"Feature","geometry":null}},{{"geometry":{polygon},"type":"Feature"}}],"type":"FeatureCollection"}}"#),
        format!(r#"{{"type":"GeometryCollection","geometries":[{{"type":"MultiPolygon","coordinates":[[{ring}]]}}]}}"#),
        format!(r#"{{"polygons":[[{ring}]]}}"#),
    ];
    for text in variants {
        assert_eq!(text.parse(), Ok(rectangle(0, 0, 2, 2)), "{text}");
    }
}

#[test]
fn every_format_reads_in_every_unicode_encoding() {
    for clean in [XML, JAGUA, GEOJSON, LOCK] {
        for text in [clean.to_owned(), format!("\u{feff}{}", clean.replace('\n', "\r\n"))] {
            let encodings: [Vec<u8>; 5] = [
                text.clone().into(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
                text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            ];
            for bytes in encodings {
                assert_eq!(shapes(bytes).unwrap(), shapes(clean).unwrap());
            }
        }
    }
}

#[test]
fn a_legacy_encoding_is_read_only_where_it_is_declared() {
    let latin = |text: String| text.replace("wedge", "cuña").chars().map(|c| c as u8).collect::<Vec<u8>>();
    let Ok(Document::Instance(declared)) = read(latin(XML.replace("UTF-8", "ISO-8859-1"))) else { panic!() };
    assert_eq!(declared.pieces()[1].id(), "cuña");
    assert_eq!(read(latin(XML.into())).unwrap_err().place(), Some((15, 20)));
}

#[test]
fn every_digit_is_kept_unless_binary64_is_asked_for() {
    let long = "0.12345678901234567890123456789";
    for text in [
        format!("POLYGON ((0 0, {long} 0, 0 2))"),
        format!(r#"{{"type":"Polygon","coordinates":[[[0,0],[{long},0],[0,2]]]}}"#),
        item("").replace("[1,0],[0,1]", &format!("[{long},0],[0,2]")),
    ] {
        assert_eq!(shapes(text).unwrap()[0].area(), number(long));
    }
    assert_eq!(shapes(XML.replace("1.1", long)).unwrap()[1].area(), number(long));
    let as_float = |text: &str| Reader::new().numbers(Numbers::F64).read(text.as_bytes());
    let Ok(Document::Geometry(point)) = as_float("POINT (0.1 1/3)") else { panic!() };
    assert_eq!(
        point.points(),
        [Point::new(Rational::try_from(0.1).unwrap(), Rational::try_from(1.0 / 3.0).unwrap())]
    );
    assert!(as_float("POINT (1e400 0)").unwrap_err().to_string().contains("beyond the range of binary64"));
}

#[test]
fn both_jagua_schemas_give_their_angles() {
    let cases: [(&str, Option<&[&str]>); 7] = [
        ("", None),
        (r#", "allowed_orientations": null"#, None),
        (r#", "allowed_orientations": []"#, Some(&["0"])),
        (r#", "allowed_orientations": [0.0, 22.5]"#, Some(&["0", "22.5"])),
        (r#", "orientation": {"rotation": {"mode": "continuous"}}"#, None),
        (r#", "orientation": {"rotation": {"mode": "discrete", "angles": [-90]}}"#, Some(&["-90"])),
        (r#", "orientation": {"rotation": {"mode": "stepped", "step": 120}}"#, Some(&["0", "120", "240"])),
    ];
    for (members, angles) in cases {
        let angles: Option<Vec<Rational>> =
            angles.map(|angles| angles.iter().map(|angle| number(angle)).collect());
        assert_eq!(instance(&item(members)).pieces()[0].angles(), angles.as_deref(), "{members}");
    }
    let mirrored = item(r#", "orientation": {"rotation": {"mode": "continuous"}, "reflection_axes": [0]}"#);
    assert_eq!(instance(&mirrored.replacen('{', r#"{"min_item_separation": 0.5, "#, 1)).warnings().len(), 2);
}

#[test]
fn jagua_shapes_keep_their_holes_and_a_bins_holes_may_cross_it() {
    let frame = r#"{"outer": [[0,0],[4,0],[4,4],[0,4]], "inner": [[[1,1],[2,1],[2,2],[1,2]]]}"#;
    let text = format!(
        r#"{{"items": [{{"id": 0, "shape": {{"type": "polygon", "data": {frame}}}}},
            {{"id": 1, "shape": {{"data": [{frame}, {{"outer": [[5,0],[7,0],[5,1]]}}], "type": "multi_polygon"}}}}],
            "bins": [{{"id": 0, "shape": {{"type": "polygon", "data": {}}}}}]}}"#,
        frame.replace("[1,1]", "[-1,1]").replace("[1,2]", "[-1,2]")
    );
    assert_eq!(
        shapes(&text).unwrap().iter().map(Shape::area).collect::<Vec<_>>(),
        [15.into(), 16.into(), 14.into()]
    );
    assert_eq!(instance(&text).sheets()[0].id(), "bin0");
}

#[test]
fn bad_input_is_refused_with_its_place_and_cause() {
    let polygon = |ring: &str| format!(r#"{{"type": "Polygon", "coordinates": [[{ring}]]}}"#);
    let cases = [
        ("POLYGON ((0 0,\r\n 1,5 0, 0 1))".to_owned(), (2, 2), "decimal comma"),
        ("POLYGON ((0 0, 1 0,5, 0 1))".into(), (1, 20), "decimal comma"),
        ("POLYGON ((0 0, 1 0 0 1, 0 1))".into(), (1, 16), "needs 2 numbers, and this one has 4"),
        ("POLYGON ((0 0, inf 0, 0 1))".into(), (1, 16), "not a finite number"),
        ("POLYGON ((0 0, 1 0, 0 1)) POLYGON EMPTY".into(), (1, 27), "the end after one geometry"),
        ("CIRCULARSTRING (0 0, 1 1, 2 0)".into(), (1, 1), "CIRCULARSTRING is a curved type"),
        ("POLYGON ((0 0))".into(), (1, 11), "no area"),
        (polygon("[0, 0], [NaN, 0]"), (1, 47), "`NaN` is not a finite number"),
        (polygon("[0, 0], [-Infinity, 0]"), (1, 47), "`-Infinity` is not a finite number"),
        (polygon("[0,0, 0,0], [1,5, 0,0]"), (1, 38), "decimal comma"),
        (polygon("[0,0],[1,5,0]"), (1, 44), "decimal comma"),
        (polygon("[0, 0], [null, 0]"), (1, 47), "found `null`"),
        (
            polygon("").replace("\"coordinates\"", "\"type\": 1, \"coordinates\""),
            (1, 29),
            "`type` is given twice",
        ),
        (r#"{"format_version": 2, "polygons": []}"#.into(), (1, 20), "needs a newer exactfit"),
        (r#"[[0, 0], [1, 0]]"#.into(), (1, 1), "no `type`"),
        (JAGUA.replace("\"id\": 1", "\"id\": 0"), (11, 5), "a second piece has the id `0`"),
        (JAGUA.replace("\"width\": 0.3", "\"width\": 0,3"), (15, 82), "decimal comma"),
        (JAGUA.replace("\"width\": 0.3", "\"width\": -1"), (15, 80), "must be positive"),
        (item(r#", "orientation": {"rotation": {"mode": "stepped", "step": 0}}"#), (1, 144), "divide 360"),
        (XML.replacen("1.1", "1,1", 1), (42, 49), "comma"),
        (XML.replacen("1.1", "1.2", 1), (42, 9), "the outline is open"),
        (XML.replace("idPolygon=\"triangle\"", "idPolygon=\"x\""), (17, 31), "no polygon has the id `x`"),
        (XML.replacen("xOffset=\"0\"", "xOffset=\"5\"", 1), (7, 56), "`xOffset` other than 0"),
        ("<!DOCTYPE a [<!ENTITY b \"c\">]><nesting/>".into(), (1, 1), "DOCTYPE"),
        ("<html/>".into(), (1, 1), "or ESICUP's `nesting`"),
    ];
    for (text, place, cause) in cases {
        let error = shapes(&text).unwrap_err();
        assert!(
            error.place() == Some(place) && error.to_string().contains(cause),
            "{error}, not {place:?} {cause}"
        );
    }
}

#[test]
fn a_file_cut_off_anywhere_is_refused() {
    for text in [XML, JAGUA, GEOJSON, LOCK] {
        for end in 10..text.trim_end().len() {
            let error = read(&text[..end]).unwrap_err();
            assert!(
                error.place().is_some() && error.to_string().contains("cut off"),
                "{error} after {:?}",
                &text[end - 10..end]
            );
        }
    }
}

#[test]
fn each_limit_refuses_and_can_be_raised() {
    let nested = |open: &str, close: &str| open.repeat(3000) + &close.repeat(3000);
    let cases = [
        ("POINT (1e20000 0)".to_owned(), Limit::Exponent),
        (format!("POINT (0.{} 0)", "3".repeat(100_001)), Limit::Digits),
        (nested("GEOMETRYCOLLECTION (", ")").replace("()", "EMPTY"), Limit::Depth),
        (format!(r#"{{"polygons": [], "note": "]]\"]]", "more": {}}}"#, nested("[", "]")), Limit::Depth),
        (format!("<nesting><!-- </a> -->{}</nesting>", nested("<a b='/>'>", "</a>")), Limit::Depth),
    ];
    for (text, limit) in cases {
        assert_eq!(read(&text).unwrap_err().limit(), Some(limit));
        Reader::new().limit(limit, 200_000).read(text.as_bytes()).unwrap();
    }
    let endless = Reader::new().limit(Limit::FileSize, 1000).read(std::io::repeat(b' '));
    assert_eq!(endless.unwrap_err().limit(), Some(Limit::FileSize));
}

#[test]
fn rings_are_rejoined_only_where_every_fill_rule_agrees() {
    let three_blades = geometry("POLYGON ((-2 0, 2 0, 1 2, -1 -2, 1 -2, -1 2))");
    assert!(three_blades.to_shape().is_err());
    assert_eq!(
        three_blades.rejoined(),
        Some(wkt("MULTIPOLYGON (((0 0, 2 0, 1 2)), ((0 0, -1 -2, 1 -2)), ((0 0, -1 2, -2 0)))"))
    );
    for other in [
        "((0 0, 7 2, 7 0, 0 3))",
        "((0 0, 6 4, 12 0, 2 9, 10 9))",
        "((0 0, 4 0, 4 4, 2 0, 0 4))",
        "((0 0, 4 0, 0 4), (1 1, 9 1, 1 2))",
    ] {
        assert_eq!(geometry(&format!("POLYGON {other}")).rejoined(), None, "{other}");
    }
}

/// Files written by a release must open in every later one.
#[test]
fn format_version_1_opens_whole() {
    let stored = r#"{"format_version":1,"kind":"nfp","polygons":[[[["-2","-2"],["14","-2"],["14","8"],["-2","8"]]]],"slides":[[["3","3"],["3","8"]]],"fits":[["9","3"]]}"#;
    let read = geometry(stored);
    assert_eq!(read.to_shape(), Ok(rectangle(-2, -2, 16, 10)));
    assert_eq!(
        (read.lines(), read.points()),
        (&[vec![Point::new(3, 3), Point::new(3, 8)]][..], &[Point::new(9, 3)][..])
    );
    assert_eq!(io::to_json(&nfp(&wkt(LOCK), &rectangle(0, 0, 2, 2)).unwrap()), stored);
}

#[test]
fn names_stay_text_in_a_picture() {
    let (name, square) = ("</text><script>&\"'\u{1}\u{ffff}", rectangle(0, 0, 1, 1));
    let svg = io::to_svg(&nfp(&square, &square).unwrap(), &[(name, &square), ("b", &square)]);
    let tree = roxmltree::Document::parse(&svg).unwrap();
    assert!(
        tree.descendants()
            .all(|node| ["", "svg", "title", "rect", "text", "path"].contains(&node.tag_name().name()))
    );
    assert!(
        tree.descendants().any(|node| node.text() == Some(r#"Fixed part: </text><script>&"'\u{1}\u{ffff}"#))
    );
}

fn is_stored_whole(text: &str, answer: &Answer) -> bool {
    let read = geometry(text);
    let slides: Vec<_> =
        answer.slides().iter().map(|slide| vec![slide.start().clone(), slide.end().clone()]).collect();
    read.to_shape().as_ref() == Ok(answer.shape()) && read.lines() == slides && read.points() == answer.fits()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn answers_are_written_whole_or_rounded_to_the_safe_side((a, b) in pair(), map in proptest::option::of(affine())) {
        for (answer, is_inner) in [(nfp(&a, &b).unwrap(), false), (ifp(&a, &b).unwrap(), true)] {
            let answer = map.as_ref().map_or(answer.clone(), |map| answer.transformed(map));
            assert!(is_stored_whole(&io::to_json(&answer), &answer));
            for export in [io::to_wkt(&answer), io::to_geojson(&answer)] {
                assert_eq!(is_stored_whole(export.text(), &answer), export.warning().is_none());
                match geometry(export.text()).to_shape() {
                    Ok(written) if is_inner => assert!(difference(&written, answer.shape()).unwrap().is_empty()),
                    Ok(written) => assert!(difference(answer.shape(), &written).unwrap().is_empty()),
                    Err(_) => assert!(export.warning().unwrap().contains("overlap or cross")),
                }
            }
            let svg = io::to_svg(&answer, &[("a", &a), ("b", &b)]);
            assert!(roxmltree::Document::parse(&svg).is_ok() && !svg.contains("NaN") && !svg.contains("inf"));
        }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_damaged_file_is_read_or_refused_in_one_line(file in 0..4usize, edits in proptest::collection::vec((any::<usize>(), any::<usize>()), 1..4)) {
        let mut bytes = [XML, JAGUA, GEOJSON, LOCK][file].as_bytes().to_vec();
        let pieces = ["", "(", ")", "[", "]", "{", "<", ">", "\"", ",", "\n", "\r", "é", "\0", "-", "e", "/", "&", "\\", "9", "<!", "\u{2028}"];
        for (at, piece) in edits {
            let at = at % bytes.len();
            bytes.splice(at..=at, pieces[piece % pieces.len()].bytes());
        }
        if let Err(error) = shapes(bytes) {
            assert!(error.place().is_some() && !error.to_string().contains(char::is_control), "{error}");
        }
    }
}

#[test]
fn an_answer_whose_slides_or_fits_are_out_of_place_is_refused() {
    let read = |kind: &str, slides: &str, fits: &str| {
        let polygons = "[[[[0,0],[9,0],[9,9],[0,9]],[[4,4],[4,5],[5,5],[5,4]]]]";
        let json =
            format!(r#"{{"kind":"{kind}","polygons":{polygons},"slides":[{slides}],"fits":[{fits}]}}"#);
        Reader::new()
            .read_answer(json.as_bytes())
            .map(|(answer, _)| answer.slides().len() + answer.fits().len())
    };
    assert_eq!(read("nfp", "[[0,1],[4,4]]", "[7,7]"), Ok(2));
    for slide in ["[[1,1],[1,1]]", "[[1,1],[1,10]]", "[[0,0],[0,1]]", "[[1,1],[6,6]]", "[[1,1],[2,1],[3,2]]"]
    {
        assert!(read("nfp", slide, "").is_err(), "{slide}");
    }
    for (kind, fit) in
        [("nfp", "[0,1]"), ("nfp", "[4.5,4.5]"), ("ifp", "[7,7]"), ("shape", "[7,7]"), ("other", "")]
    {
        assert!(read(kind, "", fit).is_err(), "{kind} {fit}");
    }
}
