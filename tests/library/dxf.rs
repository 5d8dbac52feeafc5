//! Reading and writing DXF, and joining loose lines.

use exactfit::cam::{Rounding, Unit};
use exactfit::io::{self, Import, Limit, Reader, Remedy};
use exactfit::{FillRule, Point, Shape};

use crate::{drawing, imported, number, rectangle, wkt};

fn lines(words: &str) -> String {
    words.split_whitespace().flat_map(|word| [word, "\n"]).collect()
}

fn with_blocks(blocks: &str, entities: &str) -> String {
    lines(&format!("0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"))
}

pub fn entities(words: &str) -> String {
    lines(&format!("0 SECTION 2 ENTITIES {words} 0 ENDSEC 0 EOF"))
}

fn shape(text: impl AsRef<[u8]>) -> Shape {
    imported(&Import::new(), text).unwrap()
}

fn refusal(text: impl AsRef<[u8]>) -> String {
    imported(&Import::new(), text).unwrap_err().to_string()
}

fn square(low: i32, high: i32) -> String {
    format!("0 LWPOLYLINE 70 1 10 {low} 20 {low} 10 {high} 20 {low} 10 {high} 20 {high} 10 {low} 20 {high} ")
}

const WEDGE: &str = "0 LWPOLYLINE 70 1 10 1 20 0 10 3 20 0 10 1 20 1";

#[test]
fn decimal_text_keeps_every_digit_in_any_spelling() {
    let text = entities("0 LWPOLYLINE 70 1 10 0 20 0 10 0.1234567890123456789012 20 0 10 0 20 1E-1");
    let expected = wkt("POLYGON ((0 0, 0.1234567890123456789012 0, 0 0.1))");
    let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let commented = [b"999\ncaf\xe9\n", text.as_bytes()].concat();
    for bytes in
        [text.replace('\n', " \r\n ").into_bytes(), format!("\u{feff}{text}").into_bytes(), utf16, commented]
    {
        assert_eq!(shape(bytes), expected);
    }
}

#[test]
fn binary_files_with_short_and_long_codes() {
    let text = entities("0 LWPOLYLINE 70 1 10 0 20 0 10 0.1 20 0 10 0 20 2");
    for width in [1, 2] {
        let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
        for group in text.lines().collect::<Vec<_>>().chunks(2) {
            let code: u16 = group[0].parse().unwrap();
            bytes.extend(&code.to_le_bytes()[..width]);
            match code {
                10 | 20 => bytes.extend(group[1].parse::<f64>().unwrap().to_le_bytes()),
                70 => bytes.extend(1i16.to_le_bytes()),
                _ => bytes.extend(group[1].bytes().chain([0])),
            }
        }
        assert_eq!(shape(&bytes), shape(&text));
        assert!(refusal(&bytes[..bytes.len() - 20]).contains("byte"));
    }
}

#[test]
fn inserts_scale_turn_repeat_and_flip() {
    let blocks =
        format!("0 BLOCK 2 A 10 1 20 0 {WEDGE} 0 ENDBLK 0 BLOCK 2 B 0 INSERT 2 a 10 0 20 10 41 -2 0 ENDBLK");
    for (insert, expected) in [
        ("2 A 10 5 20 5 50 90 41 2", "POLYGON ((5 5, 5 9, 4 5))"),
        ("2 A 10 5 20 5 230 -1", "POLYGON ((-5 5, -7 5, -5 6))"),
        ("2 B 10 0 20 0 50 180", "POLYGON ((0 -10, 4 -10, 0 -11))"),
        ("2 A 10 0 20 0 50 90 41 2 70 2 44 7", "MULTIPOLYGON (((0 0, 0 4, -1 0)), ((0 7, 0 11, -1 7)))"),
    ] {
        assert_eq!(shape(with_blocks(&blocks, &format!("0 INSERT {insert}"))), wkt(expected), "{insert}");
    }
}

#[test]
fn a_flipped_extrusion_mirrors_polylines_and_not_lines() {
    assert_eq!(shape(entities(&format!("{WEDGE} 230 -1"))), wkt("POLYGON ((-1 0, -3 0, -1 1))"));
    let half =
        shape(entities("0 ARC 10 -5 20 0 40 1 50 270 51 90 230 -1 0 LINE 10 5 20 -1 11 5 21 1 230 -1"));
    assert_eq!(half.bounds(), Some((Point::new(4, -1), Point::new(5, 1))));
}

#[test]
fn depth_tells_parts_from_holes() {
    let nested = shape(entities(&[square(2, 7), square(0, 9), square(4, 5), square(0, 9)].concat()));
    assert_eq!((nested.polygons().len(), nested.area()), (2, (81 - 25 + 1).into()));

    let crossing = entities(&[square(0, 2), square(1, 3)].concat());
    let united = Import::new().run(&drawing(Reader::new(), &crossing).unwrap()).unwrap();
    assert!(united.shape().area() == 7.into() && united.warnings().concat().contains("outlines that cross"));
    let sheet = Import::new().rounding(Rounding::Inwards);
    assert_eq!(imported(&sheet, &crossing).unwrap_err().remedy(), Some(Remedy::Fill));
    let filled = |rule| imported(&Import::new().fill(rule), &crossing).unwrap().area();
    assert_eq!([FillRule::EvenOdd, FillRule::NonZero].map(filled), [6.into(), 7.into()]);
    let bow = entities("0 LWPOLYLINE 70 1 10 0 20 0 10 2 20 2 10 2 20 0 10 0 20 2");
    assert_eq!(shape(&bow).area(), 2.into());
    assert!(imported(&sheet, bow).unwrap_err().to_string().ends_with("an outline crosses itself at (1, 1)"));
}

#[test]
fn gaps_are_closed_or_refused_and_always_reported() {
    let text = entities(
        "0 LINE 10 0 20 0 11 4 21 0 0 LINE 10 0 20 3 11 4 21 0 0 LINE 10 0 20 3 11 0 21 0.02 0 TEXT 0 TEXT",
    );
    let open = refusal(&text);
    assert!(
        open.starts_with("line 6, ") && open.contains("(0, 0), and the nearest loose end is 0.02 away"),
        "{open}"
    );

    let run = |import: Import| import.run(&drawing(Reader::new(), &text).unwrap()).unwrap();
    let joined = run(Import::new().join(number("0.02")));
    assert_eq!(joined.shape(), &wkt("POLYGON ((0 0, 4 0, 0 3))"));
    assert!(joined.notes().last().unwrap().starts_with("closed 1 gap; the largest is 0.02"));
    let skipped = run(Import::new().join(number("0.0199")).skip_open(true));
    assert!(skipped.shape().is_empty());
    assert_eq!(skipped.warnings()[0], "skipped 2 TEXT");
    assert!(skipped.warnings()[1].starts_with("skipped 1 open outline"));
}

#[test]
fn layers_choose_entities_and_a_block_takes_its_insert_s() {
    let blocks = format!("0 BLOCK 2 A {} 8 0 0 ENDBLK", square(0, 1));
    let text = with_blocks(&blocks, &format!("0 INSERT 2 A 8 Cut 10 0 20 0 {} 8 Frame", square(-9, 9)));
    let cut = Import::new().run(&drawing(Reader::new().layer("CUT"), &text).unwrap()).unwrap();
    assert_eq!(
        (cut.shape(), cut.warnings()),
        (&rectangle(0, 0, 1, 1), &["skipped 1 on other layers".to_owned()][..])
    );
    let missing = drawing(Reader::new().layer("holes"), &text).unwrap_err();
    assert_eq!(missing.to_string(), "has nothing on `holes`; its layers: `Cut`, `Frame`");
}

#[test]
fn units_are_read_converted_and_written() {
    let inches = lines("0 SECTION 2 HEADER 9 $INSUNITS 70 1 0 ENDSEC") + &entities(&square(0, 5));
    assert_eq!(drawing(Reader::new(), &inches).unwrap().unit(), Some(Unit::Inch));
    let converted = imported(&Import::new().convert(Unit::Inch, Unit::Millimetre), &inches).unwrap();
    assert_eq!(converted, rectangle(0, 0, 127, 127));

    let frame = wkt("POLYGON ((0 0, 72 0, 72 72, 0 72), (9 9, 18 9, 9 18))");
    for &unit in Unit::ALL {
        for export in [io::to_dxf, io::to_true_size_svg].map(|write| write(&frame.clone().into(), Some(unit)))
        {
            let again = drawing(Reader::new(), export.text()).unwrap();
            let again = Import::new().convert(again.unit().unwrap(), unit).run(&again).unwrap();
            assert_eq!(again.shape(), &frame, "{unit:?}");
        }
    }
}

#[test]
fn cycles_and_explosions_are_refused_before_they_are_expanded() {
    let insert = |name: &str| format!("0 INSERT 2 {name} 10 0 20 0 ");
    let cycle = format!("0 BLOCK 2 A {} 0 ENDBLK 0 BLOCK 2 B {} 0 ENDBLK", insert("B"), insert("A"));
    assert!(refusal(with_blocks(&cycle, &insert("A"))).contains("refers to itself"));

    let level = |k: u32| format!("0 BLOCK 2 L{} {} 0 ENDBLK ", k + 1, insert(&format!("L{k}")).repeat(10));
    let blocks = format!(
        "0 BLOCK 2 L0 {WEDGE} 0 ENDBLK 0 BLOCK 2 E 0 ENDBLK {}",
        (0..30).map(level).collect::<String>()
    );
    for root in [insert("L30"), insert("L0") + "70 30000 71 30000", insert("E") + "70 30000 71 30000"] {
        assert_eq!(
            drawing(Reader::new(), with_blocks(&blocks, &root)).unwrap_err().limit(),
            Some(Limit::Curves)
        );
    }
    let fine = imported(&Import::new().tolerance(number("1e-20")), entities("0 CIRCLE 10 0 20 0 40 1"));
    assert_eq!(fine.unwrap_err().remedy(), Some(Remedy::Work));
}

#[test]
fn bad_entities_are_refused_with_their_place() {
    for (words, cause) in [
        ("0 CIRCLE 10 0 20 0 40 1,5", "line 12, "),
        ("0 CIRCLE 10 0 20 0 40 -1", "negative"),
        ("0 CIRCLE 10 0 20 0 40 1 210 1 230 1", "not parallel to the xy plane"),
        ("0 LINE 10 0 20 0 11 NaN 21 0", "NaN"),
        ("0 LWPOLYLINE 90 3 10 0 20 0 10 1 20 1", "states 3 vertices and has 2"),
        ("0 SPLINE 11 0 21 0 11 1 21 1", "only fit points"),
        ("0 SPLINE 71 1 40 0 40 1 10 0 20 0 10 1 20 1", "2 knots"),
        ("0 INSERT 2 X 10 0 20 0", "no block has the name `X`"),
    ] {
        let message = refusal(entities(words));
        assert!(message.starts_with("line ") && message.contains(cause), "{message}");
    }
    assert!(refusal(lines(&format!("0 SECTION 2 ENTITIES {WEDGE}"))).contains("cut off"));
}

#[test]
fn an_outline_drawn_twice_counts_once_and_both_are_covered() {
    let doubled = [square(0, 9), square(0, 9), square(20, 22), square(21, 23)].concat();
    assert_eq!(
        imported(&Import::new().fill(FillRule::EvenOdd), entities(&doubled)).unwrap().area(),
        (81 + 6).into()
    );

    let circles = entities("0 CIRCLE 10 0 20 0 40 50 0 CIRCLE 10 0 20 0 40 50.05");
    let cover = imported(&Import::new().tolerance(1.into()), circles).unwrap();
    assert_eq!(cover.bounds().unwrap().1, Point::new(number("50.05"), number("50.05")));
}

fn loose(ring: &[(&str, &str)]) -> String {
    let line = |((x0, y0), (x1, y1)): (&(&str, &str), &(&str, &str))| {
        format!("0 LINE 10 {x0} 20 {y0} 11 {x1} 21 {y1} ")
    };
    ring.iter().zip(ring.iter().cycle().skip(1)).map(line).collect()
}

#[test]
fn loose_lines_may_touch_lie_close_cross_and_branch() {
    let rib = entities(&loose(&[("0", "0"), ("50", "0"), ("50", "0.8"), ("0", "0.8")]));
    assert_eq!(imported(&Import::new().join(1.into()), rib).unwrap().area(), 40.into());

    let block = loose(&[("0", "0"), ("4", "0"), ("4", "4"), ("0", "4")]);
    let with = |more: &str| entities(&format!("{block} {more}"));
    assert_eq!(shape(with(&loose(&[("4", "4"), ("6", "4"), ("4", "6")]))).area(), 18.into());
    let crossed = shape(with(&loose(&[("4", "4"), ("2", "-2"), ("6", "2")])));
    assert_eq!(crossed, wkt("POLYGON ((0 0, 8/3 0, 2 -2, 6 2, 4 4, 0 4))"));
    assert_eq!(shape(with("0 LINE 10 0 20 0 11 4 21 4")), rectangle(0, 0, 4, 4));

    let again = Import::new()
        .run(&drawing(Reader::new(), with("0 LINE 10 4.00005 20 0 11 4 21 4")).unwrap())
        .unwrap();
    assert!(again.notes()[0].contains("as a repeat is up to 0.00005 from"));
}

#[test]
fn a_frozen_layer_is_skipped_unless_it_is_asked_for() {
    let tables = lines("0 SECTION 2 TABLES 0 LAYER 2 \\U+5916 70 1 0 LAYER 2 off 62 -7 0 ENDSEC");
    let text =
        tables + &entities(&format!("{} {} 8 \\U+5916 {} 8 OFF", square(0, 1), square(-2, 3), square(-5, 5)));
    let read = |reader| Import::new().run(&drawing(reader, &text).unwrap()).unwrap();
    assert_eq!(read(Reader::new()).warnings(), ["skipped 2 hidden"]);
    assert_eq!(read(Reader::new().layer("\u{5916}")).shape(), &rectangle(-2, -2, 5, 5));
}
