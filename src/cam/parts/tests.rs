//! What the public interface does not show: the bridges of a part, and that the fast paths change nothing.

use std::collections::HashMap;

use super::*;
use crate::Location;
use crate::base::Shortcuts;
use crate::cam::drawn::{Curve, Paint, Stroke};

fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

fn settings() -> Settings {
    Settings {
        tolerance: number("0.01"),
        join: None,
        usual_join: number("0.05"),
        skips_open: false,
        splits: false,
        fills_holes: false,
        has_frame: false,
        fill: None,
        rounding: Rounding::Outwards,
        options: Options::new(),
    }
}

/// A stroke through points such as `0,0`. One such as `~0,0` is a control point. A first word may give the paint.
fn figure(text: &str) -> Figure {
    let (paint, text) = match text.split_once(' ') {
        Some(("fill", rest)) => (Paint::Fill(FillRule::NonZero), rest),
        Some(("hatch", rest)) => (Paint::Hatch, rest),
        _ => (Paint::Lines, text),
    };
    let (mut stroke, mut points) = (Stroke::default(), Vec::new());
    for word in text.split_whitespace() {
        let (x, y) = word.trim_start_matches('~').split_once(',').unwrap();
        points.push(Point::new(number(x), number(y)));
        if points.len() > 1 && !word.starts_with('~') {
            stroke.extend([Curve::bezier(points.clone())]);
            points.drain(..points.len() - 1);
        }
    }
    Figure { strokes: vec![stroke], paint, ..Figure::default() }
}

/// For each part, its counts of bounding curves and of bridges. Together they must have no free end on it.
fn contours(strokes: &[&str], settings: &Settings) -> Vec<[usize; 2]> {
    let found = find(&Vec::from_iter(strokes.iter().copied().map(figure)), &[], settings).unwrap();
    let counts = |part: &FoundPart| {
        let curves = part.curves.iter().filter(|drawn| !drawn.is_mark).map(|drawn| &drawn.curve);
        let all = Vec::from_iter(curves.clone().chain(part.bridges.iter().map(|(_, curve)| curve)));
        let mut degrees = HashMap::<&Point, usize>::new();
        all.iter()
            .flat_map(|it| [it.start(), it.end()])
            .for_each(|end| *degrees.entry(end).or_default() += 1);
        for (end, _) in degrees
            .into_iter()
            .filter(|(end, degree)| *degree == 1 && part.shape.locate(end) != Location::Outside)
        {
            let on = all.iter().filter(|curve| end.lies_on(curve.start(), curve.end()));
            assert!(on.count() > 1, "{strokes:?} are open at {end}");
        }
        [curves.count(), part.bridges.len()]
    };
    found.parts.iter().map(counts).collect()
}

const PLATE: &str = "0,0 100,0 100,60 0,60 0,0";

#[test]
fn bridges_close_what_was_left_open() {
    for (strokes, expected) in [
        (&[PLATE][..], [4, 0]),
        (&["0,0 100,0 100,60 0,60 0,.03"], [4, 1]),
        (&["0,0 100,0 100,60", "100.01,60 0,60 0,.03"], [4, 2]),
        (&["0,0 ~50,-20 100,0", "100.000000001,0 ~50,20 0,0"], [2, 1]),
        (&[PLATE, "10,10 30,10 30,30 10.02,10"], [7, 1]),
        (&["-.3,0 100,0 100,60 0,60", "0,60 0,.03"], [4, 1]),
        (&["0,0 100,0 100.000000001,0 ~50,20 0,0"], [3, 0]),
        (&["0,0 100,0 ~100,60 .000000001,60 0,60.000000001 ~-20,30 0,0"], [4, 0]),
        (&["fill 0,0 100,0 100,60 0,60"], [3, 1]),
        (&["fill .1234567,0 ~50,-20 100.1234567,0"], [1, 1]),
        (&["fill 0,0 100,0 100,60 0,60", "0,60 0,0"], [4, 0]),
        (&[PLATE, "10,10 20,10", "20.01,10 30,20"], [4, 0]),
    ] {
        assert_eq!(contours(strokes, &settings()), [expected], "{strokes:?}");
    }
}

#[test]
fn a_painted_path_is_closed_only_where_that_bounds_the_part() {
    let found = find(&[PLATE, "fill 50,20 50,40 150,40 150,20"].map(figure), &[], &settings()).unwrap();
    assert_eq!(found.parts[0].bridges, [(1, Curve::line(Point::new(150, 20), Point::new(100, 20)))]);
}

#[test]
fn what_is_drawn_twice_is_kept_once() {
    for (strokes, expected) in [
        (&[PLATE, PLATE][..], [4, 0]),
        (&[PLATE, "1e-12,1e-12 100,1e-12 100,60 1e-12,60 1e-12,1e-12"], [4, 0]),
        (&[PLATE, ".02,.01 100.02,.01 100.02,60.01 .02,60.01 .02,.01"], [4, 0]),
        (&[PLATE, "hatch 0,0 50,0 100,0 100,60 0,60 0,0"], [4, 0]),
        (&[PLATE, "0,0 100,0", "100,10 100,30", "0,60.02 100,60.02"], [4, 0]),
        (&["0,0 100,0", "100,0 100,60", "100,60 0,0", "0,0 50,0", "100.02,0 100.02,60"], [3, 0]),
        (&["0,0 ~50,-20 100,0 0,0", "hatch 0,0 ~25,-10 50,-10 ~75,-10 100,0 0,0"], [2, 0]),
        (&[PLATE, "10,10 ~20,30 30,10 10,10", "10.01,10 ~20.01,30 30.01,10 10.01,10"], [6, 0]),
        (&[PLATE, "10,10 30,10 30,30 10,10", "10,10.01 30,10.01 30,30.01 10,10.01", "20,5 20,40"], [7, 0]),
        (&["0,0 100,0 100,60 0,60 0,.03"; 2], [4, 1]),
        (&["fill 0,0 100,0 100,60 0,60", "fill .01,0 100.01,0 100.01,60 .01,60"], [3, 1]),
        (&[PLATE, "10,.03 60,.03 60,.06 10,.06 10,.03"], [8, 0]),
    ] {
        assert_eq!(contours(strokes, &settings()), [expected], "{strokes:?}");
    }
}

#[test]
fn neighbours_each_keep_one_line_between_them() {
    assert_eq!(contours(&[PLATE, "100,10 150,10 150,30 100,30 100,10"], &settings()), [[4, 0]; 2]);
    assert_eq!(contours(&[PLATE, "50,0 50,59.98"], &Settings { splits: true, ..settings() }), [[4, 1]; 2]);
}

#[test]
fn a_tiny_loop_at_the_start_of_an_outline_stays_with_it() {
    let looped = "200,0 199.9,-.03 199.9,.03 200,0 250,-20 250,20 200,0";
    assert_eq!(contours(&[PLATE, looped], &settings()), [[4, 0], [6, 0]]);
}

/// Round, pointed and self-crossing holes, which lie apart, overlap, nest, cross the outline or have a line by them.
#[test]
fn islets_change_no_shape() {
    let holes: [&[(&str, i32, i32)]; 4] = [
        &[("", 4, 0), ("~", 4, 4), ("", 0, 4), ("~", -4, 4), ("", -4, 0), ("~", 0, -8), ("", 4, 0)],
        &[("", 4, 0), ("~", 0, 0), ("", 0, 4), ("~", 0, 0), ("", -4, 0), ("~", 0, -8), ("", 4, 0)],
        &[("", 4, 3), ("~", 8, 0), ("", 4, -3), ("", -4, 3), ("~", -8, 0), ("", -4, -3), ("", 4, 3)],
        &[("", 1, 0), ("~", 0, 2), ("", -1, 0), ("~", 0, -2), ("", 1, 0)],
    ];
    let mut state = 1u32;
    let mut below = |count: u32| {
        state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        (state >> 16) % count
    };
    for round in 0..24 {
        let mut strokes = vec![PLATE.to_owned(), format!("5,{} 95,{}", below(60), below(60))];
        for _ in 0..8 {
            let ([x, y], rest) = ([104, 64].map(|size| below(size) as i32), below(1000));
            for hole in [holes[below(4) as usize], holes[3]].into_iter().take(1 + usize::from(below(4) == 0))
            {
                let word =
                    |&(sign, dx, dy): &(&str, i32, i32)| format!("{sign}{}{rest:03}e-3,{} ", x + dx, y + dy);
                strokes.push(hole.iter().map(word).collect());
            }
        }
        let figures = Vec::from_iter(strokes.iter().map(|stroke| figure(stroke)));
        let read = |shortcuts| {
            let rounding = [Rounding::Outwards, Rounding::Inwards][round % 2];
            let options = Options { shortcuts, ..Options::new() };
            let found = find(&figures, &[], &Settings { rounding, options, ..settings() }).unwrap();
            let mut parts = Vec::from_iter(
                found.parts.into_iter().map(|part| (part.shape, part.curves, part.marks.len())),
            );
            parts.sort_by_key(|(shape, ..)| shape.bounds());
            parts
        };
        assert!(read(Shortcuts::WhereTheyPay) == read(Shortcuts::None), "{strokes:?}");
    }
}
