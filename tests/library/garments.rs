//! Garment DXF: pieces, sizes, quantities and units.

use exactfit::cam::Unit;
use exactfit::io::{Parts, Reader};

use crate::entities::{file, parts, said, square};
use crate::{drawing, rectangle};

/// Texts on layer 1, parted by semicolons.
fn texts(all: &str) -> String {
    let text = |text: &str| format!("0 TEXT 8 1 10 1 20 1 71 0.000000 1 {} ", text.replace(' ', "~"));
    all.split_terminator(';').map(text).collect()
}

/// A square piece, whose boundary is a chain of open polylines.
fn piece(facts: &str, side: i32) -> String {
    let half = |[a, b]: [i32; 2]| {
        let vertices = [(a, a), (b, a), (b, b)].map(|(x, y)| format!("0 VERTEX 8 1 10 {x} 20 {y} "));
        format!("0 POLYLINE 8 1 66 1 70 0 {} 0 SEQEND ", vertices.concat())
    };
    texts(facts) + &half([0, side]) + &half([side, 0])
}

/// A file that inserts the blocks B0, B1 and so on at the origin.
fn garment(header: &str, pieces: &[String], more: &str) -> String {
    let block = |(k, piece)| format!("0 BLOCK 8 0 2 B{k} 70 64 10 0 20 0 {piece} 0 ENDBLK ");
    let blocks: String = pieces.iter().enumerate().map(block).collect();
    let inserts: String = (0..pieces.len()).map(|k| format!("0 INSERT 8 1 2 B{k} 10 0 20 0 ")).collect();
    file(&[("HEADER", header), ("BLOCKS", &blocks), ("ENTITIES", &(inserts + more))])
}

fn read(pieces: &[String], more: &str) -> Parts {
    parts(Reader::new(), &garment("", pieces, more))
}

/// The name, size, quantity and area of each part.
fn listing(parts: &Parts) -> Vec<String> {
    let line = |part: &exactfit::io::Part| {
        let [name, size] = [part.name(), part.size()].map(|text| text.unwrap_or("-"));
        format!("{name} {size} {} {}", part.quantity(), part.shape().area())
    };
    parts.parts().iter().map(line).collect()
}

fn graded() -> String {
    let pieces = [
        piece("Piece Name: FRONT;SIZE: S;Quantity: 5", 8),
        piece("PIECE NAME:FRONT;size : M;QUANTITY: 1,1", 9),
        piece("PieceName: FRONT;Size: L", 9),
        piece("Piece Name: CUFF;Size: S;Quantity: 4.000000", 2),
        piece("Piece Name: CUFF;Size: M", 3),
        piece("", 4),
    ];
    garment("", &pieces, &texts("Style Name: Shirt;Author: A;Sample Size: M;Units: ENGLISH"))
}

#[test]
fn each_insert_is_a_part_and_a_quantity_comes_from_the_sample_size() {
    let all = parts(Reader::new(), &graded());
    let expected = ["FRONT S 5 64", "FRONT M 2 81", "FRONT L 2 81", "CUFF S 4 4", "CUFF M 4 9", "B5 - 1 16"];
    assert_eq!((listing(&all), all.unit()), (expected.map(String::from).to_vec(), Some(Unit::Inch)));
    assert!(all.parts().iter().all(|part| part.marks().is_empty()));
    assert_eq!(
        said(&all),
        "read all 3 sizes, `S`, `M`, `L`; `Reader::size` with M keeps only the sample size\n"
    );
    assert_eq!(listing(&read(&[piece("Piece Name: A", 2)], "0 INSERT 2 b0 10 0 20 0")), ["A - 1 4"; 2]);
}

#[test]
fn one_size_is_kept_and_what_lacks_it_is_named() {
    let large = parts(Reader::new().size("l"), &graded());
    assert_eq!(listing(&large), ["FRONT L 2 81", "B5 - 1 16"]);
    assert_eq!(said(&large), "skipped the pieces that have no size `L`: `CUFF`\n");
    let unknown = drawing(Reader::new().size("XL"), graded()).unwrap_err();
    assert_eq!(unknown.to_string(), "has no size `XL`; its sizes: `S`, `M`, `L`");

    let ungraded = garment("", &[piece("Piece Name: A", 2)], &texts("Sample Size: 38"));
    assert_eq!(listing(&parts(Reader::new().size("38"), &ungraded)), ["A 38 1 4"]);
    let plain = parts(Reader::new().size("M"), &file(&[("ENTITIES", &square(0, 1, ""))]));
    assert!(said(&plain).contains("is no garment file, so the size `M` chooses nothing"));
}

#[test]
fn only_layers_1_and_11_are_cut_unless_others_are_chosen() {
    let more = [
        square(4, 6, "8 11"),
        square(1, 9, "8 14"),
        square(0, 10, "8 84"),
        texts("Fabric: A"),
        "0 POINT 8 2 10 0 20 0 0 TEXT 8 3 10 0 20 0 1 #~1 0 POINT 8 4 10 5 20 0 30 -4 39 3".to_owned(),
    ];
    let text = garment("", &[piece("Piece Name: A", 10) + &more.concat()], "");
    let usual = parts(Reader::new(), &text);
    assert_eq!(listing(&usual), ["A - 1 96"]);
    let mut marks =
        Vec::from_iter(usual.parts()[0].marks().iter().map(|mark| (mark.layer().unwrap(), mark.text())));
    marks.sort();
    assert_eq!(marks, [("1", Some("Fabric: A")), ("14", None), ("4", None)]);
    assert!(said(&usual).contains("2 on the layers of turn and curve points"));
    assert!(said(&usual).contains("1 on the layers of validation curves"));
    for (layer, shape) in [("14", rectangle(1, 1, 8, 8)), ("84", rectangle(0, 0, 10, 10))] {
        assert_eq!(parts(Reader::new().layer(layer), &text).parts()[0].shape(), &shape);
    }
}

#[test]
fn facts_may_share_an_mtext_and_a_bad_quantity_is_named() {
    let found =
        read(&[piece("", 2) + r"0 MTEXT 10 1 20 1 1 {\fArial;Piece~Name:~YOKE}\PSize:~12\PQuantity:~3"], "");
    assert_eq!((listing(&found), found.parts()[0].marks().len()), (vec!["YOKE 12 3 4".to_owned()], 0));
    for quantity in ["two", "-1", "1.5", "1,1,1", "99999999999999999999"] {
        let found = read(&[piece(&format!("Piece Name: A;Quantity: {quantity}"), 2)], "");
        assert_eq!(listing(&found), ["A - 1 4"]);
        assert!(said(&found).contains("not one or two whole numbers: `A`"), "{quantity}");
    }
}

#[test]
fn a_title_block_does_not_make_a_garment_file() {
    let text = garment("", &[texts("Piece Name: Bracket") + &square(20, 30, "8 Title")], &square(0, 5, ""));
    assert_eq!(listing(&parts(Reader::new(), &text)), ["- - 1 25", "B0 - 1 100"]);
}

#[test]
fn a_mirror_line_along_the_boundary_is_a_warning() {
    let folded = |name: &str, y: &str| {
        piece(&format!("Piece Name: {name}"), 10) + &format!("0 LINE 8 6 10 0 20 {y} 11 10 21 {y}")
    };
    let found = read(&[folded("BACK", "10"), folded("WHOLE", "5"), folded("YOKE", "0.001")], "");
    assert!(said(&found).contains("may be only a half, and is not unfolded: `BACK`, `YOKE`\n"));
}

#[test]
fn nothing_outside_the_pieces_vanishes_unsaid() {
    let pieces = [piece("Piece Name: A", 2), texts("Piece Name: SEWN") + &square(0, 3, "8 14")];
    let found = read(&pieces, "0 LINE 8 7 10 0 20 0 11 1 21 1");
    assert_eq!(listing(&found), ["A - 1 4"]);
    assert!(said(&found).contains("skipped 1 piece with no boundary on layer 1: `SEWN`"));
    assert!(said(&found).contains("1 outside the pieces"));
    assert_eq!(listing(&read(&pieces, &square(0, 5, "8 1"))), ["A - 1 4", "- - 1 25"]);

    let blocks = format!("0 BLOCK 2 LOST {} 0 ENDBLK", pieces[0]);
    let found = parts(Reader::new(), &file(&[("BLOCKS", &blocks), ("ENTITIES", &square(0, 1, ""))]));
    assert!(said(&found).contains("never inserted: `LOST`"));
}

#[test]
fn metric_units_are_a_guess_that_is_stated() {
    let with = |reader, code: u8, units: &str| {
        let more = texts(&format!("Units: {units}"));
        let found =
            parts(reader, &garment(&format!("9 $INSUNITS 70 {code}"), &[piece("Piece Name: A", 2)], &more));
        assert_eq!(listing(&found), ["A - 1 4"]);
        (found.unit().unwrap(), said(&found))
    };
    for (code, units, unit, words) in [
        (0, "METRIC", Unit::Millimetre, "taken as mm; if it means cm, use `Reader::file_unit` with cm"),
        (1, "metric", Unit::Millimetre, "taken as mm;"),
        (5, "METRIC", Unit::Centimetre, "taken as cm, as $INSUNITS says; if it means mm"),
        (4, "ENGLISH", Unit::Inch, "but $INSUNITS says mm"),
        (4, "CUBITS", Unit::Millimetre, "ignored the units `CUBITS`"),
    ] {
        let (found, said) = with(Reader::new(), code, units);
        assert!(found == unit && said.contains(words), "{found} {said}");
    }
    assert_eq!(
        with(Reader::new().file_unit(Unit::Centimetre), 99, "METRIC"),
        (Unit::Centimetre, String::new())
    );
}
