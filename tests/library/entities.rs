//! The layers, colours, blocks and texts of DXF entities.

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
fn copies_of_a_long_text_count_against_the_limit() {
    let blocks = format!("0 BLOCK 2 A 0 TEXT 10 0 20 0 1 {} 0 ENDBLK", "x".repeat(100_000));
    let text = file(&[("BLOCKS", &blocks), ("ENTITIES", "0 INSERT 2 A 10 0 20 0 70 500 71 500")]);
    assert_eq!(drawing(Reader::new(), text).unwrap_err().limit(), Some(exactfit::io::Limit::Curves));
}
