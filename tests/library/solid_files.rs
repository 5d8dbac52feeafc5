//! Writing solids, and jobs on them.

use exactfit::cam::Unit;
use exactfit::io::{OutOfRange, Precision, Reader, RoundedMesh, SolidFormat, SolidWriter};
use exactfit::job::{ErrorKind, Input, Job};
use exactfit::solid::{Defect, Point, Solid};
use exactfit::{Operation, Options};

use crate::meshes::{model, tetrahedron, text_stl};
use crate::number;

fn written(writer: &SolidWriter, format: SolidFormat) -> (Vec<u8>, String) {
    let mut file = Vec::new();
    let warnings = writer.write(&mut file, format).unwrap();
    (file, Vec::from_iter(warnings.iter().map(ToString::to_string)).join("\n"))
}

fn slab(from: &str, to: &str) -> Solid {
    Solid::cuboid((number(from), 0, 0), (number(to), 1, 1))
}

fn input(text: &str) -> Input {
    Input::read("a", text.as_bytes(), &Reader::new()).unwrap()
}

#[test]
fn every_format_gives_back_a_solid_that_it_can_hold() {
    let bores = [([1, 1, 0], [2, 2, 5]), ([0, 3, 1], [5, 4, 2]), ([3, 0, 3], [4, 5, 4])];
    let bored = bores.into_iter().try_fold(Solid::cuboid([0, 0, 0], [5, 5, 5]), |block, (low, high)| {
        block.difference(&Solid::cuboid(low, high))
    });
    for solid in [bored.unwrap(), Solid::new(&tetrahedron()).unwrap(), Solid::default()] {
        for name in ["json", "off", "stl", "stl-text", "obj", "ply", "3mf"] {
            let (file, warnings) = written(&SolidWriter::new(&solid).unit(Unit::Foot), name.parse().unwrap());
            let read = model(file);
            assert_eq!(Solid::new(read.mesh()).as_ref(), Ok(&solid), "{name}");
            let keeps_unit = matches!(name, "json" | "3mf");
            assert_eq!(read.unit(), keeps_unit.then_some(Unit::Foot));
            let told = Vec::from_iter(warnings.lines().map(|line| line.contains("states no unit")));
            assert_eq!(told, Vec::from_iter((!keeps_unit).then_some(true)), "{name}");
        }
    }
}

#[test]
fn each_format_rounds_only_what_it_must_and_says_how_far() {
    let solid = slab("0.1", "1/3");
    let decimal = (
        slab("0.1", "0.3333333333333333"),
        "4 vertices to decimals, which moves a coordinate by at most 3.4e-17",
    );
    let floats = |from: f64, to: f64| {
        let [low, high] = [[from, 0.0, 0.0], [to, 1.0, 1.0]].map(|corner| Point::try_from(corner).unwrap());
        Solid::cuboid(low, high)
    };
    for (format, (expected, words)) in [
        (SolidFormat::Json, (solid.clone(), "")),
        (SolidFormat::Off, (solid.clone(), "")),
        (SolidFormat::Obj, decimal.clone()),
        (SolidFormat::StlText, decimal.clone()),
        (SolidFormat::ThreeMf, decimal),
        (
            SolidFormat::Ply,
            (floats(0.1, 1.0 / 3.0), "8 vertices to binary64, which moves a coordinate by at most 1.9e-17"),
        ),
        (SolidFormat::Stl, (floats(0.1f32.into(), (1.0f32 / 3.0).into()), "8 vertices to binary32")),
    ] {
        let (file, warnings) = written(&SolidWriter::new(&solid), format);
        assert_eq!(Solid::new(model(file).mesh()), Ok(expected), "{format}");
        assert!(warnings.contains(words) && warnings.is_empty() == words.is_empty(), "{warnings}");
    }
}

#[test]
fn a_rounded_mesh_is_validated_again() {
    let sliver = slab("1", "1.000000000001");
    let defect = |precision, options| {
        RoundedMesh::new(&sliver, precision, &options).unwrap().defect().map(|invalid| invalid.defect())
    };
    assert_eq!(defect(Precision::F64, Options::new()), None);
    assert_eq!(defect(Precision::F32, Options::new()), Some(Defect::NoVolume));
    assert_eq!(defect(Precision::F64, Options::new().max_work(1)), Some(Defect::TooMuchWork));
    let warnings = written(&SolidWriter::new(&sliver), SolidFormat::Stl).1;
    assert!(
        warnings.contains("merges 4 with others") && warnings.contains("no longer a solid"),
        "{warnings}"
    );
}

#[test]
fn a_coordinate_beyond_the_range_is_refused_before_anything_is_written() {
    for (far, format) in
        [("1e39", SolidFormat::Stl), ("1e309", SolidFormat::Ply), ("1e309", SolidFormat::Obj)]
    {
        let mut file = Vec::new();
        let error = SolidWriter::new(&slab("0", far)).write(&mut file, format).unwrap_err();
        assert!(error.get_ref().unwrap().is::<OutOfRange>() && file.is_empty());
    }
}

#[test]
fn what_3mf_cannot_hold_is_told() {
    let touching = slab("0", "1").union(&Solid::cuboid([1, 1, 0], [2, 2, 1])).unwrap();
    let warnings = written(&SolidWriter::new(&touching), SolidFormat::ThreeMf).1;
    assert!(warnings.contains("along 1 edge, as from (1, 1, 0) to (1, 1, 1)"), "{warnings}");
    let (file, warnings) =
        written(&SolidWriter::new(&Solid::cuboid([0; 3], [72; 3])).unit(Unit::Point), SolidFormat::ThreeMf);
    assert_eq!(Solid::new(model(file).mesh()).unwrap().volume(), number("25.4").pow(3));
    assert_eq!(warnings, "3MF has no unit pt, so it is written in mm");
}

#[test]
fn a_job_brings_solids_and_meshes_to_one_unit_before_it_moves_the_second() {
    let block = Input::solid("block", Solid::cuboid([0; 3], [10; 3]), Some(Unit::Centimetre));
    let inputs = [block, Input::mesh("tip", tetrahedron(), Some(Unit::Centimetre))];
    let job = Job::new().units(Unit::Millimetre).move_by([-10, 0, 0]);
    let solved = job.solve_solids(Operation::Intersection, inputs.clone()).unwrap();
    assert_eq!((solved.solid().volume(), solved.unit()), (500.into(), Some(Unit::Millimetre)));
    assert!(Job::new().solve(Operation::Union, inputs.clone()).is_err());
    let error = job.options(Options::new().max_work(1)).solve_solids(Operation::Xor, inputs).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooMuchWork);
}

#[test]
fn the_blocks_of_one_file_may_overlap_only_in_a_union() {
    let (job, overlapping) = (Job::new(), text_stl(0) + &text_stl(1));
    let united = job.solve_solids(Operation::Union, [input(&overlapping)]).unwrap();
    assert_eq!(united.solid().volume(), number("7.5"));
    assert!(job.convert_solid(input(&overlapping)).unwrap_err().to_string().contains("`fill` with non-zero"));

    // A block that is inside out may be meant as a cavity.
    let mirrored = text_stl(9).replace("vertex ", "vertex -");
    assert!(job.solve_solids(Operation::Union, [input(&(overlapping + &mirrored))]).is_err());

    // Blocks may also be patches of one surface.
    let patches = text_stl(0).replacen("endfacet\n", "endfacet\nendsolid\nsolid\n", 2);
    assert_eq!(job.solve_solids(Operation::Union, [input(&patches)]).unwrap().solid().volume(), 4.into());
}
