//! No-fit polyhedra and inner fits as jobs, and their files.

use exactfit::cam::{Offset, Unit};
use exactfit::io::{Reader, SolidFormat, SolidWriter};
use exactfit::job::{Input, Job};
use exactfit::solid::{self, Answer, Mesh, Point, Solid, Transform};
use exactfit::{Operation, Rational};

fn input(solid: &Solid) -> Input {
    Input::solid("solid", solid.clone(), None)
}

fn obj(answer: &Answer) -> (String, Vec<String>) {
    let mut file = Vec::new();
    let warnings = SolidWriter::of_answer(answer).write(&mut file, SolidFormat::Obj).unwrap();
    (String::from_utf8(file).unwrap(), warnings.iter().map(ToString::to_string).collect())
}

fn read(text: &str) -> Result<Solid, exactfit::job::Error> {
    Ok(Job::new().convert_solid(Input::read("file", text.as_bytes(), &Reader::new())?)?.into_solid())
}

#[test]
fn a_gap_gives_one_answer_whichever_part_takes_it() {
    let ring = Solid::cuboid([0, 0, 0], [6, 6, 1]).difference(&Solid::cuboid([1, 1, 0], [5, 5, 1])).unwrap();
    let corners = [[0, 0, 0], [2, 0, 0], [0, 2, 0], [0, 0, 1]];
    let spike =
        Solid::new(&Mesh::new(corners, [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]]).unwrap()).unwrap();
    let tolerance = Rational::new(1, 2).unwrap();
    let grown = Offset::new(1.into(), tolerance.clone()).unwrap().apply_to_solid(&ring).unwrap();
    let expected = solid::nfp(&grown, &spike).unwrap();
    assert_eq!(expected.slides().len(), 1);

    let job = Job::new().gap(Rational::ONE).tolerance(tolerance);
    let solve =
        |parts: [&Solid; 2]| job.solve_solids(Operation::Nfp, parts.map(input)).unwrap().into_answer();
    assert_eq!(solve([&ring, &spike]), expected);
    assert_eq!(solve([&spike, &ring]), expected.reflected());
}

#[test]
fn an_inner_fit_keeps_its_margin_and_its_gap_in_one_unit() {
    let in_unit = |name, size: [i32; 3], unit| Input::solid(name, Solid::cuboid([0; 3], size), Some(unit));
    let inputs = [
        in_unit("shaft", [12, 12, 50], Unit::Millimetre),
        in_unit("cube", [1, 1, 1], Unit::Centimetre),
        in_unit("placed", [2, 2, 1], Unit::Centimetre),
    ];
    let job = Job::new().margin(Rational::ONE).gap(Rational::from(3)).tolerance(Rational::ONE);
    let solved = job.solve_solids(Operation::Ifp, inputs).unwrap();
    let [slide] = solved.answer().slides() else { panic!("{solved:?}") };
    assert_eq!([slide.start(), slide.end()], [&Point::new(1, 1, 13), &Point::new(1, 1, 39)]);
    assert_eq!(
        Vec::from_iter(solved.operands().iter().map(|operand| operand.name())),
        ["shaft", "placed", "cube"]
    );
    assert!(
        solved
            .writer()
            .to_json()
            .ends_with(r#""lowest":["1","1","13"],"units":"mm","gap":"3","margin":"1"}"#)
    );
}

#[test]
fn a_wrong_number_of_inputs_is_refused() {
    for (operation, count) in
        [(Operation::Nfp, 1), (Operation::Nfp, 3), (Operation::Ifp, 0), (Operation::Ifp, 1)]
    {
        let inputs = vec![input(&Solid::cuboid([0; 3], [1; 3])); count];
        let error = Job::new().solve_solids(operation, inputs).unwrap_err().to_string();
        assert!(error.starts_with(&format!("there is no {operation} of {count} solid")), "{error}");
    }
}

#[test]
fn obj_has_a_slanted_sheet_with_a_hole_as_triangles_that_bound_nothing() {
    let tray = Solid::cuboid([0, 0, 0], [7, 7, 1]).difference(&Solid::cuboid([3, 3, 0], [4, 4, 1])).unwrap();
    let shear =
        Transform::new([[1, 0, 1], [0, 1, 2], [0, 0, 1]].map(Point::from), Point::new(0, 0, 5)).unwrap();
    let answer = solid::ifp(&tray, &Solid::cuboid([0; 3], [1; 3])).unwrap().transformed(&shear);
    let (text, warnings) = obj(&answer);
    assert_eq!((warnings.len(), read(&text)), (0, Ok(Solid::default())));

    let rows = |keyword: &'static str| {
        let numbers = |line: &str| Vec::from_iter(line.split(' ').map(|word| word.parse::<i32>().unwrap()));
        Vec::from_iter(text.lines().filter_map(|line| line.strip_prefix(keyword)).map(numbers))
    };
    let vertices = rows("v ");
    assert!(vertices.iter().all(|vertex| vertex[2] == vertex[0] + 2 * vertex[1] + 5));
    let twice_the_shadow = |face: &Vec<i32>| {
        let [a, b, c] = [0, 1, 2].map(|k| &vertices[face[k] as usize - 1]);
        ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).abs()
    };
    assert_eq!(rows("f ").iter().map(twice_the_shadow).sum::<i32>(), 2 * (36 - 4));
    // Under any other name they are a surface with a hole.
    assert!(read(&text.replace("exactfit_sheets", "sheets")).is_err());
}

#[test]
fn obj_warns_of_a_fit_that_it_rounds() {
    let third = Rational::new(1, 3).unwrap();
    let cube = Solid::cuboid([0; 3], [1; 3]);
    let answer =
        solid::ifp(&cube, &cube).unwrap().transformed(&Transform::translation(Point::new(third, 0, 0)));
    let (text, warnings) = obj(&answer);
    assert!(text.ends_with("g exactfit_fits\nv 0.3333333333333333 0 0\np 1\n"), "{text}");
    assert!(warnings.len() == 1 && warnings[0].starts_with("rounded 1 point of the sheets, slides and fits"));
}
