//! SVG files as other programs write them: what is painted, backgrounds, text, sizes and packing.

use std::io::Write;

use exactfit::cam::Unit;
use exactfit::io::{Document, Import, Imported, Limit, Reader};
use exactfit::{Point, Rational};

use crate::{drawing, imported, number};

const SQUARE: &str = "<rect x='10' y='10' width='20' height='20'/>";
const INKSCAPE: &str = "xmlns:i='http://www.inkscape.org/namespaces/inkscape' i:version";

fn on_page(body: &str) -> Imported {
    let text = format!("<svg width='50mm' height='50mm' viewBox='0 0 50 50'>{body}</svg>");
    Import::new().run(&drawing(Reader::new(), text).unwrap()).unwrap()
}

#[test]
fn what_paints_nothing_is_read_only_if_nothing_is_painted() {
    for paint in [
        "fill='none'",
        "fill='transparent'",
        "fill-opacity='0'",
        "fill='rgba(0,0,0,0)'",
        "fill='none' stroke='red' stroke-opacity='0'",
    ] {
        let frame = format!("<g {paint}><path d='M0 0H40V40H0z'/></g>");
        let both = on_page(&format!("{frame}{SQUARE}"));
        assert_eq!(both.shape().area(), 400.into(), "{paint}");
        assert_eq!(both.warnings(), ["skipped 1 with no line or fill"]);
        assert_eq!(on_page(&frame).shape().area(), 1600.into(), "{paint}");
    }
    for frame in [
        "<path fill='none' stroke='red' stroke-width='0' d='M0 0H40V40H0z'/>",
        "<path d='M0 0H40'/><line x1='40' x2='40' y2='40'/><path d='M40 40H0'/><line y1='40'/>",
        "<g fill-opacity='0' stroke='red'><path d='M0 0H40V40'/><path d='M40 40H0V0'/></g>",
    ] {
        assert_eq!(on_page(&format!("{frame}{SQUARE}")).shape().area(), 1200.into(), "{frame}");
    }
}

#[test]
fn a_white_rectangle_that_fills_the_page_is_no_part() {
    let white = "<rect width='100%' height='100%' fill='white'/>";
    for body in [
        format!("{white}{SQUARE}"),
        format!(
            "<g transform='scale(2)'><path d='M0 25L25.1 25L25.1 0L0 0z' style='fill:#fff'/></g>{SQUARE}"
        ),
        format!("{white}<g fill='none'>{SQUARE}</g>"),
    ] {
        let result = on_page(&body);
        assert_eq!(result.shape().area(), 400.into(), "{body}");
        assert_eq!(result.warnings(), ["skipped 1 as the page's white background"]);
    }
    assert_eq!(on_page(white).shape().area(), 2500.into());
    for (part, area) in [
        ("<rect width='50' height='50' fill='#fffffe'/>", 2100),
        ("<g stroke='white'><rect width='50' height='50' fill='white'/></g>", 2100),
        ("<rect width='50' height='49' fill='white'/>", 2050),
        ("<rect width='60' height='50' fill='white'/>", 2600),
        ("<path d='M0 0H50V40H40V50H0z' fill='white'/>", 2000),
    ] {
        assert_eq!(on_page(&format!("{part}{SQUARE}")).shape().area(), area.into(), "{part}");
    }
}

#[test]
fn a_text_is_never_an_error() {
    let result = on_page(&format!("{SQUARE}<text x='1em'>a</text><text transform='odd'>b</text><text/>"));
    assert_eq!(result.warnings(), ["skipped 3 `text`"]);
}

#[test]
fn a_part_has_the_name_of_its_outline_and_the_texts_on_it() {
    let text = "<svg xmlns:i='i'><g id='layer' transform='translate(100)'>\
        <rect id='a' i:label='Lid' width='20' height='20'/><rect id='b' x='30' width='20' height='20'/>\
        <rect x='60' width='20' height='20'/>\
        <text x='1 2' y='9' transform='scale(2)'><title>no</title> <tspan y='3'>Top</tspan><tspan y='5'>si<tspan>de</tspan>\
        </tspan></text></g></svg>";
    let found = Import::new().parts(&drawing(Reader::new(), text).unwrap()).unwrap();
    assert_eq!(Vec::from_iter(found.parts().iter().map(|part| part.name())), [Some("Lid"), Some("b"), None]);
    let [mark] = found.parts()[0].marks() else { panic!("the lid has one mark") };
    assert_eq!((mark.text(), mark.path()), (Some("Top side"), &[Point::new(102, -18)][..]));
}

#[test]
fn open_stroked_paths_are_lines_unless_a_fill_is_set() {
    let area = |paint: &str| {
        let body = format!(
            "<g stroke='red' {paint}><path d='M0 0H6L9 3'/><path d='M9 3V9H3'/><path d='M3 9L0 6V0'/></g>"
        );
        on_page(&body).shape().area()
    };
    assert_eq!([area(""), area("fill='none'"), area("fill='black'")], [72, 72, 36].map(Rational::from));
}

#[test]
fn illustrator_s_pixels_are_named_where_they_become_a_physical_size() {
    let warns = |reader: Reader, size: &str, import: Import| {
        let text = format!(
            "<!-- Generator: Adobe Illustrator 24.1.1 --><svg {size} viewBox='0 0 72 72'>{SQUARE}</svg>"
        );
        let result = import.run(&drawing(reader, text).unwrap()).unwrap();
        result.warnings().iter().any(|warning| warning.contains("with 72"))
    };
    let to_mm = |from| Import::new().convert(from, Unit::Millimetre);
    assert!(warns(Reader::new(), "width='72px'", to_mm(Unit::Pixel)));
    assert!(!warns(Reader::new(), "width='72px'", Import::new()));
    assert!(!warns(Reader::new(), "width='1in'", to_mm(Unit::Inch)));
    assert!(!warns(Reader::new().dpi(96.into()), "width='72px'", to_mm(Unit::Pixel)));
}

/// The unit, the area of a square of side 90 in that unit, and all that is said.
fn sized(reader: Reader, attributes: &str) -> (Option<Unit>, Rational, String) {
    let read = drawing(reader, format!("<svg {attributes}><rect width='90' height='90'/></svg>")).unwrap();
    let result = Import::new().run(&read).unwrap();
    (read.unit(), result.shape().area(), [result.notes(), result.warnings()].concat().join("\n"))
}

#[test]
fn the_pixels_to_the_inch_count_where_nothing_settles_the_size() {
    let (px, inch) = (Some(Unit::Pixel), Some(Unit::Inch));
    for (attributes, unit, area) in [
        ("", px, 96 * 96),
        ("width='200' viewBox='0 0 100 100'", px, 192 * 192),
        ("width='5in' height='5in'", inch, 1),
    ] {
        let given = sized(Reader::new().dpi(90.into()), attributes);
        assert_eq!(given, (unit, area.into(), String::new()), "{attributes}");
        let old = sized(Reader::new(), &format!("{attributes} {INKSCAPE}='0.91 r13725'"));
        assert_eq!((old.0, old.1), (unit, area.into()), "{attributes}");
    }
    for version in ["0.92.5", "0.92pre1", "1.1"] {
        assert_eq!(
            sized(Reader::new(), &format!("{INKSCAPE}='{version}'")),
            (None, 8100.into(), String::new())
        );
    }
    assert_eq!(sized(Reader::new().dpi(96.into()), &format!("{INKSCAPE}='0.48'")).1, 8100.into());

    let settled = format!("width='2in' viewBox='0 0 90 90' {INKSCAPE}='0.48'");
    assert_eq!(sized(Reader::new(), &settled), (inch, 4.into(), String::new()));
    let (_, area, said) = sized(Reader::new().dpi(72.into()), &settled);
    assert!(area == 4.into() && said.contains("changes nothing"), "{said}");
    for dpi in ["0", "-72"] {
        assert!(
            drawing(Reader::new().dpi(number(dpi)), "<svg/>").unwrap_err().to_string().contains("above 0")
        );
    }
}

#[test]
fn the_reader_s_unit_replaces_the_file_s_and_the_numbers_stay() {
    let reader = || Reader::new().file_unit(Unit::Centimetre);
    for attributes in ["width='90in' viewBox='0 0 90 90'", &format!("{INKSCAPE}='0.48'")] {
        assert_eq!(sized(reader(), attributes), (Some(Unit::Centimetre), 8100.into(), String::new()));
    }
    let dxf = drawing(reader(), include_bytes!("../../examples/plate.dxf")).unwrap();
    assert_eq!(dxf.unit(), Some(Unit::Centimetre));
    let Ok(Document::Geometry(point)) = reader().read(&b"POINT (1 2)"[..]) else {
        panic!("it is a geometry")
    };
    assert_eq!(point.unit(), Some(Unit::Centimetre));
}

fn packed(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

#[test]
fn gzip_is_unpacked_within_the_limit() {
    let good = packed(format!("<svg>{SQUARE}</svg>").as_bytes());
    assert_eq!(imported(&Import::new(), &good).unwrap().area(), 400.into());
    let refusal = |bytes: &[u8]| drawing(Reader::new().limit(Limit::FileSize, 10_000), bytes).unwrap_err();
    for length in 2..good.len() {
        assert!(refusal(&good[..length]).to_string().contains("cut off"), "{length}");
    }
    let mut corrupt = good.clone();
    corrupt[good.len() - 6] ^= 1;
    assert!(refusal(&corrupt).to_string().contains("corrupt"));
    assert!(refusal(&packed(&good)).to_string().contains("packed twice"));
    let bomb = refusal(&packed(&[b' '; 100_000]));
    assert!(bomb.limit() == Some(Limit::FileSize) && bomb.to_string().contains("once unpacked"));
    assert!(
        Reader::new().read_solution(&packed(include_bytes!("../../examples/layout.json"))[..], 0).is_ok()
    );
}

#[test]
fn a_doctype_may_hold_any_white_space() {
    for space in ["\n ", "\t", "  ", "\r\n"] {
        let text = format!("<!DOCTYPE{space}svg{space}PUBLIC 'a'{space}'b'><svg>{SQUARE}</svg>");
        assert_eq!(imported(&Import::new(), text).unwrap().area(), 400.into());
    }
}
