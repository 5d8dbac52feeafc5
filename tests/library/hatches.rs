//! The boundaries of HATCH, SOLID and TRACE.

use exactfit::io::Reader;
use exactfit::{Point, Shape};

use crate::entities::{file, parts, said, square};
use crate::{rectangle, wkt};

/// A hatch whose elevation, pattern and seed point use the codes of its loops again.
fn hatch(more: &str, loops: &[&str]) -> String {
    let pattern = "75 0 76 1 52 0 41 1 77 0 78 1 53 45 43 0 44 0 45 -2 46 2 79 0 47 0.1 98 1 10 77 20 88";
    format!(
        "0 HATCH 10 0 20 0 30 0 {more} 2 ANSI31 70 0 71 1 91 {} {} {pattern} ",
        loops.len(),
        loops.join(" ")
    )
}

fn edges(edges: &[&str]) -> String {
    format!("92 1 93 {} {} 97 1 330 2F", edges.len(), edges.join(" "))
}

fn shape(entities: &str) -> Shape {
    let found = parts(Reader::new(), &file(&[("ENTITIES", entities)]));
    let [part] = found.parts() else { panic!("{} parts in {entities}", found.parts().len()) };
    part.shape().clone()
}

/// The rounded bounds and area.
fn measures(entities: &str) -> [f64; 5] {
    let shape = shape(entities);
    let (low, high) = shape.bounds().unwrap();
    [low.x(), low.y(), high.x(), high.y(), &shape.area()].map(|value| value.round().to_f64())
}

const OUTER: &str = "92 3 72 0 73 1 93 4 10 0 20 0 10 9 20 0 10 9 20 9 10 0 20 9 97 0";
const INNER: &str = "72 0 73 1 93 3 10 1 20 1 10 3 20 1 10 1 20 3 97 0";

#[test]
fn polyline_loops_give_an_outline_and_holes_but_a_text_s_box_is_none() {
    assert_eq!(shape(&hatch("", &[OUTER, &format!("92 2 {INNER}")])).area(), 79.into());
    assert_eq!(shape(&hatch("", &[OUTER, &format!("92 10 {INNER}")])), rectangle(0, 0, 9, 9));
    assert_eq!(shape(&hatch("230 -1", &[OUTER])), rectangle(-9, 0, 9, 9));
    let bulging = "92 2 72 1 73 1 93 2 10 -10 20 0 42 1 10 10 20 0 42 0 97 0";
    assert_eq!(measures(&hatch("", &[bulging])), [-10., -10., 10., 0., 157.]);
}

#[test]
fn arcs_turn_either_way_and_may_be_written_backwards() {
    let (out, back) = ("72 1 10 0 20 0 11 10 21 0", "72 1 10 0 20 10 11 0 21 0");
    let (up, home) = ("72 1 10 0 20 0 11 0 21 10", "72 1 10 10 20 0 11 0 21 0");
    let (left, right) = ("72 2 10 0 20 0 40 10 50 0 51 90 73 1", "72 2 10 0 20 0 40 10 50 270 51 360 73 0");
    for quarter in [[out, left, back], [up, right, home], [out, right, up], [home, left, back]] {
        assert_eq!(measures(&hatch("", &[&edges(&quarter)])), [0., 0., 10., 10., 79.], "{quarter:?}");
    }
    for angles in ["50 0 51 360 73 1", "50 0 51 360.00000001 73 0", "50 30 51 30"] {
        let disc = edges(&[&format!("72 2 10 0 20 0 40 5 {angles}")]);
        assert_eq!(measures(&hatch("", &[&disc])), [-5., -5., 5., 5., 79.], "{angles}");
    }
}

#[test]
fn an_ellipse_s_edge_is_given_by_true_angles() {
    // At 45 degrees this ellipse is at (12, 12), where its parameter is atan(4/3). The sector's area is 150 times that.
    for angles in ["50 0 51 45 73 1", "50 315 51 360 73 0"] {
        let arc = format!("72 3 10 0 20 0 11 20 21 0 40 0.75 {angles}");
        let sector = edges(&["72 1 10 0 20 0 11 20 21 0", &arc, "72 1 10 0 20 0 11 12 21 12"]);
        assert_eq!(measures(&hatch("", &[&sector])), [0., 0., 20., 12., 139.], "{angles}");
    }
}

#[test]
fn splines_have_weights_and_gaps_are_closed_by_lines() {
    let spline = |points: &str| {
        format!(
            "72 4 94 2 73 1 74 0 95 6 96 3 40 0 40 0 40 0 40 1 40 1 40 1 {points} 97 1 11 50 21 50 12 1 22 0"
        )
    };
    for points in [
        "10 10 20 0 42 1 10 10 20 10 42 1 10 0 20 10 42 2",
        "10 0 20 10 42 2 10 10 20 10 42 1 10 10 20 0 42 1",
    ] {
        let quarter = edges(&["72 1 10 0 20 0 11 10 21 0", &spline(points)]);
        assert_eq!(measures(&hatch("", &[&quarter])), [0., 0., 10., 10., 79.], "{points}");
    }
    let apart = edges(&["72 1 10 0 20 0 11 4 21 0", "72 1 10 4 20 3 11 0 21 3"]);
    assert_eq!(shape(&hatch("", &[&apart])), rectangle(0, 0, 4, 3));
}

#[test]
fn the_corners_of_a_solid_go_in_a_zigzag() {
    let three = "10 0 20 0 11 4 21 0 12 0 22 3";
    for name in ["SOLID", "TRACE"] {
        assert_eq!(shape(&format!("0 {name} {three} 13 4 23 3")), rectangle(0, 0, 4, 3));
    }
    for triangle in ["", "13 0 23 3"] {
        assert_eq!(shape(&format!("0 SOLID {three} {triangle}")), wkt("POLYGON ((0 0, 4 0, 0 3))"));
    }
    assert_eq!(shape(&format!("0 SOLID {three} 230 -1")).bounds().unwrap().0, Point::new(-4, 0));
}

#[test]
fn a_hatch_that_cannot_be_read_is_skipped_with_its_reason() {
    for (entity, reason) in [
        (hatch("210 1", &[OUTER]), "1 HATCH not parallel to the xy plane"),
        (hatch("", &[]), "1 HATCH with no boundary"),
        (hatch("", &[&OUTER.replace("93 4", "93 999999999999")]), "1 HATCH with a malformed boundary"),
        (hatch("", &[&edges(&["72 9"])]), "1 HATCH with a malformed boundary"),
        (
            hatch("", &[&edges(&["72 4 94 3 97 2 11 0 21 0 11 1 21 1"])]),
            "1 HATCH with a spline of fit points alone",
        ),
        ("0 SOLID 10 0 20 NaN".to_owned(), "1 SOLID with a malformed boundary"),
    ] {
        let found = parts(Reader::new(), &file(&[("ENTITIES", &(square(0, 2, "") + &entity))]));
        assert_eq!(found.parts()[0].shape(), &rectangle(0, 0, 2, 2));
        assert!(said(&found).contains(reason), "{}", said(&found));
    }
}
