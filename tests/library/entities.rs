//! The layers, colours, blocks and texts of DXF entities.

use exactfit::Point;
use exactfit::cam::Unit;
use exactfit::io::{Import, Parts, Reader};

use crate::{drawing, rectangle};

/// A DXF file of named sections. Spaces part its lines, and `~` stands for a space within one.
pub fn file(sections: &[(&str, &str)]) -> String {
    let words: String =
        sections.iter().map(|(name, words)| format!("0 SECTION 2 {name} {words} 0 ENDSEC ")).collect();
    words.split_whitespace().chain(["0", "EOF"]).map(|word| word.replace('~', " ") + "\n").collect()
}

/// A closed square, with more groups.
pub fn square(low: i32, high: i32, more: &str) -> String {
    format!(
        "0 LWPOLYLINE {more} 70 1 10 {low} 20 {low} 10 {high} 20 {low} 10 {high} 20 {high} 10 {low} 20 {high} "
    )
}

pub fn parts(reader: Reader, text: &str) -> Parts {
    Import::new().parts(&drawing(reader, text).unwrap()).unwrap()
}

/// All notes and warnings, one to a line.
pub fn said(parts: &Parts) -> String {
    parts.notes().iter().chain(parts.warnings()).map(|message| format!("{message}\n")).collect()
}

fn read(sections: &[(&str, &str)]) -> Parts {
    parts(Reader::new(), &file(sections))
}

fn colour(parts: &Parts) -> String {
    parts.parts()[0].colour().unwrap().to_string()
}

#[test]
fn a_colour_is_true_or_indexed_or_the_layer_s() {
    let layers = "0 LAYER 2 Blue 62 5 0 LAYER 2 True 62 1 420 66051";
    #[rustfmt::skip]
    let cases = [
        ("", "black"), ("62 7", "black"), ("62 0", "black"), ("62 1", "red"), ("62 2", "yellow"), ("62 3", "green"),
        ("62 4", "cyan"), ("62 6", "magenta"), ("62 8", "808080"), ("62 21", "ff9f7f"), ("62 30", "ff7f00"),
        ("62 152", "0066cc"), ("62 240", "ff003f"), ("62 250", "333333"), ("62 255", "white"),
        ("62 1 420 16744448", "ff8000"), ("420 -1040187137", "blue"), ("8 BLUE", "blue"), ("8 Blue 62 256", "blue"),
        ("8 True", "010203"), ("8 Unlisted", "black"),
    ];
    for (groups, expected) in cases {
        assert_eq!(
            colour(&read(&[("TABLES", layers), ("ENTITIES", &square(0, 1, groups))])),
            expected,
            "{groups}"
        );
    }
    let odd = file(&[("ENTITIES", &square(0, 1, "62 red"))]);
    assert_eq!(parts(Reader::new(), &odd).parts()[0].colour(), None);
    let error = drawing(Reader::new().colour("red".parse().unwrap()), &odd).unwrap_err();
    assert!(error.to_string().ends_with("expected a whole number, found `red`"));
}

#[test]
fn a_block_takes_colours_from_its_insert_and_names_its_parts() {
    let layers = "0 LAYER 2 Blue 62 5 0 LAYER 2 Green 62 3";
    for (entity, inner, outer, expected) in [
        ("62 0", "62 1", "", "red"),
        ("62 0 8 Green", "8 Blue", "", "blue"),
        ("62 0", "62 0", "62 2", "yellow"),
        ("", "62 1", "8 Blue", "blue"),
        ("8 Green", "62 1", "8 Blue", "green"),
    ] {
        let blocks = format!(
            "0 BLOCK 2 Tab {} 0 ENDBLK 0 BLOCK 2 Sheet 0 INSERT 2 TAB 10 0 20 0 {inner} 0 ENDBLK",
            square(0, 1, entity)
        );
        let insert = format!("0 INSERT 2 Sheet 10 0 20 0 {outer}");
        let found = read(&[("TABLES", layers), ("BLOCKS", &blocks), ("ENTITIES", &insert)]);
        assert_eq!((colour(&found).as_str(), found.parts()[0].name()), (expected, Some("Tab")));
    }
    let anonymous = format!("0 BLOCK 2 *U1 {} 0 ENDBLK", square(0, 1, ""));
    assert_eq!(
        read(&[("BLOCKS", &anonymous), ("ENTITIES", "0 INSERT 2 *U1 10 0 20 0")]).parts()[0].name(),
        None
    );
}

#[test]
fn an_insert_that_is_off_shows_other_layers_and_a_frozen_one_shows_nothing() {
    let layers = "0 LAYER 2 Off 62 -7 0 LAYER 2 Frozen 70 1";
    let blocks = format!("0 BLOCK 2 A {} {} 0 ENDBLK", square(2, 4, "8 Cut"), square(5, 8, "8 0"));
    let with = |insert: &str| {
        let entities = format!("{} 0 INSERT 10 0 20 0 {insert}", square(0, 10, ""));
        read(&[("TABLES", layers), ("BLOCKS", &blocks), ("ENTITIES", &entities)])
    };
    assert_eq!(with("2 A").parts()[0].shape().area(), 87.into());
    assert_eq!(with("2 A 8 Off").parts()[0].shape().area(), 96.into());
    for hidden in ["2 A 8 Frozen", "2 A 60 1", "2 A 60 1 210 1", "2 Missing 8 Frozen"] {
        let found = with(&format!("{hidden} 66 1 0 ATTRIB 8 Cut 10 1 20 1 1 Lamp 0 SEQEND"));
        assert_eq!(found.parts()[0].shape(), &rectangle(0, 0, 10, 10));
        assert!(found.parts()[0].marks().is_empty() && said(&found).contains("skipped 2 hidden"), "{hidden}");
    }
}

#[test]
fn an_insert_s_error_names_its_layer_colour_and_block() {
    let blocks = "0 BLOCK 2 A 0 INSERT 2 B 62 1 10 0 20 0 0 ENDBLK";
    let text = file(&[("BLOCKS", blocks), ("ENTITIES", "0 INSERT 2 A 8 Cut 10 0 20 0")]);
    let error = drawing(Reader::new(), text).unwrap_err().to_string();
    assert_eq!(error, "line 10, column 1: layer `Cut`, colour red, block `A`: no block has the name `B`");
}

#[test]
fn a_clip_is_named_unless_it_is_off_or_hidden() {
    let blocks = format!("0 BLOCK 2 A {} 0 ENDBLK", square(0, 1, ""));
    let with = |insert: &str, clip: &str| {
        let objects =
            format!("0 DICTIONARY 5 B1 330 a0 0 DICTIONARY 5 B2 330 B1 0 SPATIAL_FILTER 330 B2 {clip}");
        let entities = format!("0 INSERT 5 A0 2 A 10 0 20 0 {insert} {}", square(5, 6, ""));
        said(&read(&[("BLOCKS", &blocks), ("ENTITIES", &entities), ("OBJECTS", &objects)]))
    };
    assert!(with("", "71 1").contains("ignored 1 clip (XCLIP) on block `A`"));
    assert!(!with("", "71 0").contains("XCLIP") && !with("60 1", "71 1").contains("XCLIP"));
}

#[test]
fn an_ellipse_with_equal_parameters_has_no_length() {
    let with = |parameters: &str| {
        let entities = format!("{} 0 ELLIPSE 10 5 20 5 11 2 21 0 40 0.5 {parameters}", square(0, 10, ""));
        read(&[("ENTITIES", &entities)])
    };
    for equal in ["41 0 42 0", "41 1.5 42 1.5"] {
        assert_eq!(with(equal).parts()[0].shape(), &rectangle(0, 0, 10, 10));
        assert!(said(&with(equal)).contains("1 of no length"));
    }
    for whole in ["", "41 0", "41 0 42 6.283185"] {
        assert_eq!(with(whole).parts()[0].shape().area().round(), 94.into());
    }
}

#[test]
fn whole_numbers_may_have_a_point_but_no_fraction() {
    let with = |flags| file(&[("ENTITIES", &square(0, 1, "67 0.000000").replace("70 1", flags))]);
    assert_eq!(parts(Reader::new(), &with("70 1.0")).parts()[0].shape(), &rectangle(0, 0, 1, 1));
    assert!(
        drawing(Reader::new(), with("70 1.5")).unwrap_err().to_string().contains("whole number, found `1.5`")
    );
}

#[test]
fn a_given_unit_replaces_the_header_s_altogether() {
    for code in ["1", "10", "99", "x"] {
        let text = file(&[("HEADER", &format!("9 $INSUNITS 70 {code}")), ("ENTITIES", &square(0, 3, ""))]);
        let found = parts(Reader::new().file_unit(Unit::Centimetre), &text);
        assert_eq!(
            (found.unit(), found.parts()[0].shape()),
            (Some(Unit::Centimetre), &rectangle(0, 0, 3, 3))
        );
    }
}

#[test]
fn texts_and_points_are_marks_without_their_formatting() {
    for (entity, text) in [
        ("0 POINT 10 2 20 3", None),
        (r"0 TEXT 10 2 20 3 1 %%u90%%D~\U+5916~100%%", Some("90\u{b0} \u{5916} 100%%")),
        ("0 TEXT 10 -2 20 3 230 -1 1 flipped", Some("flipped")),
        ("0 TEXT 10 0 20 0 72 1 11 2 21 3 1 centred", Some("centred")),
        ("0 ATTRIB 10 2 20 3 2 TAG 1 value", Some("value")),
        (r"0 MTEXT 10 2 20 3 3 {\fArial|b0;\H2x;Left~ 1 \Lside\l}\P\S1#2;\{\\", Some("Left side\n1/2{\\")),
    ] {
        let found = read(&[("ENTITIES", &(square(0, 10, "") + entity))]);
        let [mark] = found.parts()[0].marks() else { panic!("{entity}") };
        assert_eq!((mark.text(), mark.path()), (text, &[Point::new(2, 3)][..]));
    }
    let unreadable = square(0, 10, "") + "0 TEXT 1 a 0 TEXT 10 x 20 1 1 b 0 TEXT 10 1 20 1 210 1 1 c";
    assert!(said(&read(&[("ENTITIES", &unreadable)])).contains("skipped 3 TEXT"));
}

#[test]
fn copies_of_a_long_text_count_against_the_limit() {
    let blocks = format!("0 BLOCK 2 A 0 TEXT 10 0 20 0 1 {} 0 ENDBLK", "x".repeat(100_000));
    let text = file(&[("BLOCKS", &blocks), ("ENTITIES", "0 INSERT 2 A 10 0 20 0 70 500 71 500")]);
    assert_eq!(drawing(Reader::new(), text).unwrap_err().limit(), Some(exactfit::io::Limit::Curves));
}
