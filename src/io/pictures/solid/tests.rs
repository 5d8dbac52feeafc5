use super::body::{self, Detail, MOST_STEPS, Paint};
use super::panel::{Panel, SHEET, TightPlaces};
use super::triangle::Triangle;
use super::view::{View, Views};
use super::{draw, to_svg};
use crate::io::pictures::answer::{FIT, SLIDE};
use crate::number::Rational;
use crate::solid::{self, Point, Solid, Transform};

const ROOM: [u32; 2] = [120, 120];

fn less([low, high]: [[i32; 3]; 2], hole: [[i32; 3]; 2]) -> Solid {
    Solid::cuboid(low, high).difference(&Solid::cuboid(hole[0], hole[1])).unwrap()
}

/// Each hides a part of the other, so no order of whole faces is right.
fn links() -> Solid {
    let flat = less([[0, 0, 3], [10, 7, 4]], [[1, 1, 3], [9, 6, 4]]);
    flat.union(&less([[5, 3, 0], [15, 4, 7]], [[6, 3, 1], [14, 4, 6]])).unwrap()
}

fn drawn(solid: &Solid, steps: usize) -> (View, Vec<String>, Detail) {
    let view = Views::new([solid.vertices().iter()].into_iter(), ROOM).each.remove(0);
    let (elements, detail) = body::draw(solid, Paint::ORANGE, &view, ROOM, steps);
    (view, elements, detail)
}

fn attribute<'a>(element: &'a str, name: &str) -> &'a str {
    element.split(&format!(" {name}=\"")).nth(1).and_then(|rest| rest.split('"').next()).unwrap()
}

/// The corners of each part of a path, which is a polyline or a rectangle.
fn corners(element: &str) -> Vec<Vec<[f64; 2]>> {
    let part = |data: &str| {
        let numbers = Vec::from_iter(data.split([' ', 'L', 'Z', 'h', 'v', 'z']).flat_map(str::parse::<f64>));
        match numbers[..] {
            [x, y, across, down, _] => vec![[x, y], [x + across, y], [x + across, y + down], [x, y + down]],
            _ => numbers.chunks(2).map(|pair| [pair[0], pair[1]]).collect(),
        }
    };
    attribute(element, "d").split('M').skip(1).map(part).collect()
}

fn holds(ring: &[[f64; 2]], [x, y]: [f64; 2]) -> bool {
    let edges = ring.iter().zip(ring.iter().cycle().skip(1));
    let crossed = edges
        .filter(|([x0, y0], [x1, y1])| (*y0 > y) != (*y1 > y) && x < x0 + (y - y0) / (y1 - y0) * (x1 - x0));
    crossed.count() % 2 == 1
}

#[test]
fn each_point_has_the_shade_of_the_nearest_face_and_no_other() {
    let solid = links();
    let mesh = solid.to_mesh();
    for (steps, expected) in [(MOST_STEPS, Detail::HiddenEdges), (10, Detail::Pixels)] {
        let (view, elements, detail) = drawn(&solid, steps);
        assert_eq!(detail, expected);
        let place = |face: &[usize]| [0, 1, 2].map(|k| view.place(&mesh.vertices()[face[k]]));
        let facing = Vec::from_iter(mesh.faces().map(place).filter_map(Triangle::facing));
        let fills = elements.iter().map(|element| (attribute(element, "fill"), corners(element)));
        let fills = Vec::from_iter(fills.filter(|(colour, _)| *colour != "none"));
        let mut overlaps = 0;
        for at in (0..3600).map(|k| [k % 60, k / 60].map(|step| f64::from(2 * step) + 0.5)) {
            let over =
                Vec::from_iter(facing.iter().filter(|face| holds(&face.corners.map(|[x, y, _]| [x, y]), at)));
            // The file rounds to a hundredth of a pixel.
            if facing
                .iter()
                .flat_map(|face| &face.sides)
                .any(|side| side.inset([at[0], at[1], 0.0]).abs() < 0.01)
            {
                continue;
            }
            let nearest = over.iter().min_by(|a, b| a.depth_at(at).total_cmp(&b.depth_at(at)));
            let painted = fills.iter().filter(|(_, rings)| rings.iter().any(|ring| holds(ring, at)));
            assert_eq!(
                Vec::from_iter(painted.map(|(colour, _)| *colour)),
                Vec::from_iter(nearest.map(|face| Paint::ORANGE.colour(face.shade()))),
                "{detail:?} at {at:?}"
            );
            overlaps += usize::from(over.len() > 1);
        }
        assert!(overlaps > 30, "{overlaps}");
    }
}

#[test]
fn the_eye_is_above_and_sees_the_top_before_the_floor_of_a_cavity() {
    let (view, elements, _) = drawn(&less([[0; 3], [4; 3]], [[1; 3], [3; 3]]), MOST_STEPS);
    let colours_at = |point: [i32; 3]| {
        let [x, y, _] = view.place(&point.into());
        let over = elements.iter().filter(|element| corners(element).iter().any(|ring| holds(ring, [x, y])));
        Vec::from_iter(over.map(|element| attribute(element, "fill")))
    };
    let [top, front, floor] = [[1, 2, 4], [1, 0, 2], [2, 2, 1]].map(colours_at);
    assert!(view.place(&[0, 0, 4].into())[1] < view.place(&[0, 0, 0].into())[1]);
    assert!(top.len() == 1 && top > front, "the top is lighter: {top:?}, {front:?}");
    assert_eq!(floor, front);
}

#[test]
fn edges_are_those_of_faces_and_a_cavity_is_dashed() {
    let counts = |solid: &Solid| {
        let elements = drawn(solid, MOST_STEPS).1;
        ["linecap", "dasharray"].map(|style| {
            elements.iter().filter(|element| element.contains(style)).flat_map(|lines| corners(lines)).count()
        })
    };
    assert_eq!(counts(&Solid::cuboid([0; 3], [3; 3])), [9, 3]);
    assert_eq!(counts(&less([[0; 3], [3; 3]], [[1; 3], [2; 3]])), [9, 15]);
    // The far corner of a bore goes out of sight part of the way down.
    assert_eq!(counts(&less([[0; 3], [3; 3]], [[1, 1, 0], [2, 2, 3]])), [9 + 4 + 1, 3 + 4 + 4]);
}

#[test]
fn size_and_distance_from_the_origin_change_no_path() {
    let paths = |solid: &Solid| {
        Vec::from_iter(to_svg(solid, &[]).lines().filter(|line| line.starts_with("<path")).map(str::to_owned))
    };
    let (solid, [huge, tiny]) = (links(), ["1e400", "1e-400"].map(|text| text.parse::<Rational>().unwrap()));
    let far = Transform::translation(Point::new(huge.clone(), 0, 0));
    for map in [Transform::scaling(&huge).unwrap(), Transform::scaling(&tiny).unwrap(), far.clone()] {
        assert_eq!(paths(&solid.transformed(&map)), paths(&solid));
    }
    let svg = to_svg(&solid, &[("far", &solid.transformed(&far))]);
    assert!(svg.contains("x from 1e400, 15 across") && svg.contains("each solid centred"), "{svg}");
}

#[test]
fn names_stay_text_and_an_empty_result_is_called_so() {
    let (cubes, empty) = ([0, 2, 4, 6, 8].map(|x| Solid::cuboid([x, 0, 0], [x + 1, 1, 1])), Solid::default());
    let svg = to_svg(&empty, &cubes.each_ref().map(|cube| ("</text><a>&\u{1}", cube)));
    let document = roxmltree::Document::parse(&svg).unwrap();
    let texts = Vec::from_iter(
        document.descendants().filter(|node| node.has_tag_name("text")).flat_map(|node| node.text()),
    );
    for expected in [r"Operand 4: </text><a>&\u{1}", "Empty", "Empty; the first 4 of 5 operands are shown"] {
        assert!(texts.contains(&expected), "{expected} is not among {texts:?}");
    }
    for svg in [svg, to_svg(&empty, &[]), to_svg(&solid::union(&cubes).unwrap(), &[("", &empty)])] {
        assert!(!svg.contains("NaN") && !svg.contains("inf"), "{svg}");
    }
}

#[test]
fn tight_places_are_drawn_over_the_solid_that_holds_them() {
    let square =
        |low, high| [[low, low], [high, low], [high, high], [low, high]].map(|[x, y]| Point::new(x, y, 2));
    let picture = |solid: &Solid, tight| {
        draw(["", ""], &[Panel { role: "Result".into(), name: None, solid, paint: Paint::ORANGE, tight }])
    };
    let tight = TightPlaces {
        sheets: vec![vec![square(1, 7).into(), square(3, 5).into()]],
        slides: vec![[[4, 4, 0].into(), [4, 4, 8].into()]],
        fits: vec![[4, 4, 4].into()],
    };
    let svg = picture(&Solid::cuboid([0; 3], [8; 3]), tight);
    let panel = svg.split("</g>").next().unwrap();
    let paths = Vec::from_iter(panel.lines().filter(|line| line.starts_with("<path")));
    let [.., sheet, slide, fit] = paths[..] else { panic!("{svg}") };
    assert!(sheet.contains(SHEET) && slide.contains(SLIDE) && fit.contains(FIT));
    assert_eq!(Vec::from_iter(corners(sheet).iter().map(Vec::len)), [4, 4]);
    // The slide is upright, and it and the fit are in the middle of the panel.
    assert_eq!(Vec::from_iter(corners(slide)[0].iter().map(|end| end[0])), [352.0; 2]);
    assert!(attribute(fit, "d").starts_with("M352.00 260.00m"), "{fit}");
    assert!(["1 sheet: ", "1 slide: ", "1 fit: "].iter().all(|row| svg.contains(row)));

    let lone =
        picture(&Solid::default(), TightPlaces { fits: vec![[5, 6, 7].into()], ..TightPlaces::default() });
    assert!(lone.contains("M352.00 8.00m") && lone.contains("y at 6") && !lone.contains("sheet"), "{lone}");
}
