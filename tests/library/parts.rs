//! How a drawing's lines become parts, holes and marks.

use exactfit::cam::Rounding;
use exactfit::io::{Import, Parts, ReadError, Reader};
use exactfit::{Location, Point};
use proptest::prelude::*;

use crate::random::seeded;
use crate::{drawing, number, rectangle};

const PLATE: &str = "M0 0H100V60H0Z";

/// One stroked element for each path, in millimetres and with y up.
fn read(import: Import, paths: &[&str]) -> Result<Parts, ReadError> {
    let paths = String::from_iter(paths.iter().map(|data| format!("<path d='{data}'/>")));
    let text = format!(
        "<svg width='9mm' viewBox='0 0 9 9'><g transform='scale(1 -1)' fill='none' stroke='red'>{paths}</g></svg>"
    );
    import.parts(&drawing(Reader::new(), text)?)
}

/// Each part's area to the nearest whole number, and its count of holes.
fn measures(parts: &Parts) -> Vec<(i64, usize)> {
    let holes = |shape: &exactfit::Shape| shape.polygons().iter().map(|polygon| polygon.holes().len()).sum();
    parts
        .parts()
        .iter()
        .map(|part| (part.shape().area().round().try_into().unwrap(), holes(part.shape())))
        .collect()
}

fn said(parts: &Parts) -> String {
    parts.warnings().iter().chain(parts.notes()).map(|message| format!("{message}\n")).collect()
}

#[test]
fn each_kind_of_drawing_has_its_reading_and_its_message() {
    for (paths, expected, words) in [
        (&[PLATE, "M1e-12 1e-12H100V60H1e-12Z"][..], &[(6000, 0)][..], "second time"),
        (&[PLATE, "M0 0H100V60H50V50H40V60H0Z"], &[(6000, 0)], "second time"),
        (&[PLATE, "M100 0H150V60H100Z"], &[(6000, 0), (3000, 0)], ""),
        (&[PLATE, "M100 0H150V60H100"], &[(9000, 0)], "`split`"),
        (&[PLATE, "M0 0H50V60H0Z"], &[(6000, 0)], "`split`"),
        (&[PLATE, "M0 0H20V10H0Z"], &[(5800, 0)], ""),
        (&[PLATE, "M0 30L50 0L100 30L50 60Z"], &[(6000, 0)], "`split`"),
        (&[PLATE, "M10 10H30V30H10Z", "M20 -5V65"], &[(5600, 1)], "`split`"),
        (&[PLATE, "M10 10H30V30H10Z", "M20 20H40V40H20Z"], &[(5300, 1)], "outlines that cross"),
        (&[PLATE, "M10 20H50", "M10 30H50", "M20 10V40", "M40 10V40"], &[(6000, 0)], "not as holes"),
        (
            &[PLATE, "M9.8 10H30.2", "M30 9.8V30.2", "M30.2 30H9.8", "M10 30.2V9.8"],
            &[(5600, 1)],
            "overshoots",
        ),
        (&[PLATE, "M10 10H30V30H10V11"], &[(6000, 0)], "`join` with 1 makes"),
        (&[PLATE, "M10 .03H60V.06H10Z"], &[(5999, 1)], ""),
        (&["M0 0H40V10H60V0H100V60H0Z", "M0 5H100"], &[(5800, 0)], "`split`"),
        (&["M0 0H60V30H40C39.9 30 40 30.1 40 30V50", "M40 50H0V0"], &[(2600, 0)], "1 tiny loop"),
        (&["M0 0H2000V900H0V.15"], &[(1_800_000, 0)], "closed 1 gap"),
        (&[PLATE, "M10 10H50V50H10Z", "M20 20H30V30H20Z"], &[(4400, 1), (100, 0)], "`frame`"),
    ] {
        let parts = read(Import::new(), paths).unwrap();
        assert_eq!(measures(&parts), expected, "{paths:?}");
        assert!(
            said(&parts).contains(words) && said(&parts).is_empty() == words.is_empty(),
            "{paths:?}: {}",
            said(&parts)
        );
    }
}

#[test]
fn the_settings_give_the_other_readings() {
    let grid = ["M30 0V60", "M70 0V60", "M0 20H100", "M0 40H100", PLATE];
    assert_eq!(read(Import::new().split(true), &grid).unwrap().parts().len(), 9);
    let nested = [PLATE, "M10 10H50V50H10Z", "M20 20H30V30H20Z"];
    assert_eq!(measures(&read(Import::new().frame(true), &nested).unwrap()), [(1500, 1)]);
    let in_the_corner = [PLATE, "M0 0H20L0 20Z", "M50 20H60V30H50Z"];
    assert_eq!(measures(&read(Import::new().frame(true), &in_the_corner).unwrap()), [(200, 0), (100, 0)]);
    let solid = read(Import::new().no_holes(true), &nested).unwrap();
    assert_eq!((measures(&solid), solid.parts()[0].marks().len()), (vec![(6000, 0)], 2));
}

#[test]
fn a_part_keeps_its_marks_and_its_curves() {
    let parts = read(Import::new(), &[PLATE, "M10 10Q20 30 30 10", "M200 0h9v9z"]).unwrap();
    let [plate, other] = parts.parts() else { panic!("{parts:?}") };
    assert_eq!((plate.shape(), other.marks().len()), (&rectangle(0, 0, 100, 60), 0));
    assert_eq!(plate.marks()[0].path().first(), Some(&Point::new(10, 10)));
    let kinds = Vec::from_iter(plate.curves().iter().map(|curve| (curve.points().len(), curve.is_mark())));
    assert_eq!(kinds, [(2, false), (2, false), (2, false), (2, false), (3, true)]);
}

#[test]
fn an_open_outline_names_the_least_join_that_closes_the_file() {
    let paths = ["M0 0H100V60H0V2", "M200 0H300V60H200V.5", "M10 10H30V30H10Z"];
    assert!(
        read(Import::new(), &paths).is_err() && read(Import::new().join(number("1.99")), &paths).is_err()
    );
    let skipped = said(&read(Import::new().skip_open(true), &paths).unwrap());
    assert!(
        skipped.contains("`join` with 2 closes every outline")
            && skipped.contains("holes may have become parts")
    );
    assert_eq!(measures(&read(Import::new().join(2.into()), &paths).unwrap()), [(5600, 1), (6000, 0)]);
    // Within a part, it is open only if it lies round another outline.
    assert!(read(Import::new(), &[PLATE, "M10 10H50V50H10V11", "M20 20H30V30H20Z"]).is_err());
}

#[test]
fn arcs_with_irrational_centres_are_covered_far_from_the_origin() {
    let (radius, path) =
        (number("5"), "M5000003 4A5 5 0 1 0 4999999.5 4.97493718553309977A5 5 0 0 0 5000003 4");
    for (side, scale) in [(Rounding::Outwards, "0.9999999"), (Rounding::Inwards, "1.0000001")] {
        let parts = read(Import::new().rounding(side), &[path]).unwrap();
        for k in -40..=40 {
            let slope = number(&format!("{k}/10"));
            let (square, length) = (&slope * &slope, &radius * number(scale));
            let way = Point::new(number("1") - &square, &slope + &slope) * (length / (number("1") + square));
            let location = parts.parts()[0].shape().locate(&(Point::new(5_000_000, 0) + way));
            assert_eq!(location == Location::Inside, side == Rounding::Outwards, "{k}");
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig { max_shrink_iters: 400, ..seeded(30) })]

    #[test]
    fn known_parts_come_back_however_they_are_redrawn(choices in prop::collection::vec(any::<u8>(), 400)) {
        crate::redrawn::assert_parts_come_back(&choices);
    }
}
