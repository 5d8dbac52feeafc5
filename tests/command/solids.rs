//! Solids under the Booleans and `convert`, and `--move`.

use serde_json::json;

use crate::refusals::assert_refused;
use crate::{KEY, run, run_with_input};

const BLOCK: &str = "examples/block.obj";
const SPIKE: &str = "examples/spike.off";
const BLOCK_TEXT: &str = include_str!("../../examples/block.obj");

fn volume(arguments: &[&str], input: &str) -> String {
    let run = run_with_input(arguments, input);
    run.out.lines().find_map(|line| line.strip_prefix("volume  ")).expect(&run.err).to_owned()
}

#[test]
fn the_booleans_take_solids_and_move_the_second() {
    // The block has a volume of 32, and the spike of 2, of which 1/4 is beyond x = 1.
    for (command, expected) in
        [("union", "33.75"), ("intersection", "0.25"), ("difference", "31.75"), ("xor", "33.5")]
    {
        assert_eq!(volume(&[command, BLOCK, SPIKE, "--move", "-1,0,0"], ""), expected);
        assert_eq!(volume(&[command, BLOCK, SPIKE, "--move", "-1,0,0", "--threads", "2"], ""), expected);
    }
    let apart =
        run(&["intersection", BLOCK, SPIKE, "--move=-2,0,0", "--format", "json", "--units", "in"]).json();
    let empty = json!({"format_version": 1, "kind": "solid", "faces": [], "sheets": [], "slides": [], "fits": [], "units": "in"});
    assert_eq!(apart, empty);
}

#[test]
fn the_plane_moves_every_polygon_of_the_second_operand() {
    let square = "POLYGON ((0 0, 2 0, 2 2, 0 2))";
    let overlapping = "MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2)), ((1 0, 3 0, 3 2, 1 2)))";
    let wkt = |arguments: &[&str]| run(&[arguments, &["--format", "wkt", "--verify"]].concat()).out;
    assert_eq!(
        wkt(&["union", overlapping, overlapping, square, "--move", "-3,0"]),
        "POLYGON ((-3 0, 3 0, 3 2, -3 2, -3 0))\n"
    );
    assert_eq!(
        wkt(&["difference", square, square, "--move", "1/2,0"]),
        "POLYGON ((0 0, 0.5 0, 0.5 2, 0 2, 0 0))\n"
    );
}

#[test]
fn the_extension_chooses_a_mesh_format_and_rounding_is_told() {
    let folder = tempfile::tempdir().unwrap();
    for (name, start, is_rounded) in
        [("a.STL", "Binary", true), ("a.3mf", "PK", true), ("a.off", "OFF", false)]
    {
        let path = folder.path().join(name).display().to_string();
        let run = run(&["union", BLOCK, SPIKE, "--move", "1/3,0,2", "-o", &path]);
        assert_eq!(run.err.contains("--format json and --format off are exact"), is_rounded, "{}", run.err);
        assert!(std::fs::read(&path).unwrap().starts_with(start.as_bytes()));
        let volume: f64 = volume(&["convert", &path], "").trim_start_matches('~').parse().unwrap();
        assert!((volume - 34.0).abs() < 1e-6, "{volume}");
    }
}

#[test]
fn the_picture_names_the_operands() {
    let svg = run(&["xor", BLOCK, SPIKE, "--format", "svg"]).out;
    assert!(svg.contains("<svg") && svg.contains("block.obj") && svg.contains("spike.off"), "{svg}");
}

#[test]
fn each_hint_leads_to_the_solid() {
    let with_spike =
        |corners: &str| format!("{BLOCK_TEXT}{corners}\nf 9 11 10\nf 9 10 12\nf 9 12 11\nf 10 11 12");
    let nested = with_spike("v 1 1 0.5\nv 3 1 0.5\nv 1 2.5 0.5\nv 1 1 1.5");
    for (mesh, place, hint, expected) in [
        (BLOCK_TEXT.replace("f 5 6 7 8", "v 0 -1e-9 2\nf 9 6 7 8"), "hole", "--join", "~32"),
        (BLOCK_TEXT.replace("f 5 6 7 8", "f 8 7 6 5"), "the face at line", "--fill non-zero", "32"),
        (with_spike("v -1 1 0\nv 1 1 0\nv -1 3 0\nv -1 1 3"), "the face at line", "--fill non-zero", "33.75"),
        (with_spike("v -5 0 0\nv -7 0 0\nv -5 2 0\nv -5 0 3"), "the face at line", "--fill non-zero", "34"),
        (nested.clone(), "the face at line", "--fill non-zero", "32"),
        (nested, "the face at line", "--fill even-odd", "31.5"),
    ] {
        let refusal = run_with_input(&["convert", "-"], &mesh);
        assert!(refusal.status == Some(2) && refusal.err.contains(place), "{}", refusal.err);
        let flag = refusal.err[refusal.err.find(hint).expect(&refusal.err)..].split(' ').take(2);
        assert_eq!(volume(&Vec::from_iter(["convert", "-"].into_iter().chain(flag)), &mesh), expected);
    }
    assert_refused(
        &["convert", "-"],
        &BLOCK_TEXT.replace("f 5 6 7 8", ""),
        &["standard input", "hole", "line"],
    );
}

#[test]
fn what_does_not_suit_the_dimension_is_refused() {
    assert_refused(&["union", KEY, BLOCK], "", &[KEY, BLOCK, "cannot be combined"]);
    assert_refused(&["xor", BLOCK, SPIKE, "--move", "1,2"], "", &["X,Y,Z"]);
    assert_refused(&["xor", KEY, KEY, "--move", "1,2,3"], "", &["in the plane it needs X,Y"]);
    assert_refused(&["union", BLOCK, "--move", "1,2,3"], "", &["no second operand"]);
    assert_refused(&["convert", KEY, "--format", "stl"], "", &["stl is for solids"]);
    assert_refused(&["convert", "examples/block.obj#0@90"], "", &["read whole"]);
    for (flags, words) in [
        ("--format wkt", "wkt is for the plane"),
        ("--grid 1", "--grid"),
        ("--fill structure", "--fill non-zero"),
        ("--max-work 1", "--max-work"),
    ] {
        assert_refused(
            &Vec::from_iter(["union", BLOCK, SPIKE].into_iter().chain(flags.split(' '))),
            "",
            &[words],
        );
    }
    for line in [
        "parts -",
        "raster - --cell 1",
        "phi - examples/key.wkt",
        "check union examples/key.wkt examples/key.wkt -",
    ] {
        assert_refused(&Vec::from_iter(line.split(' ')), BLOCK_TEXT, &["standard input: is a solid"]);
    }
}

#[test]
fn a_flag_that_changes_nothing_for_solids_gets_a_warning() {
    let flags = [
        "--sheet",
        "--tolerance=1",
        "--layer=a",
        "--colour=red",
        "--dpi=72",
        "--size=S",
        "--skip-open",
        "--frame",
    ];
    let run = run(&[&["convert", BLOCK], &flags[..]].concat());
    assert_eq!((run.status, run.err.lines().count()), (Some(0), flags.len()));
    assert!(flags.iter().all(|flag| run.err.contains(flag.split('=').next().unwrap())), "{}", run.err);
}

#[test]
fn an_extension_that_promises_another_format_is_never_filled_in_silence() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    assert_refused(&["union", BLOCK, "-o", &path("a.STEP")], "", &["not written as .step", "stl, obj"]);
    assert!(!folder.path().join("a.STEP").exists());
    assert_eq!(run(&["union", BLOCK, "-o", &path("a.step"), "-f", "json"]).err, "");
    assert_eq!(run(&["union", BLOCK, "-o", &path("a.txt")]).err, "");
    let cases: [(&[&str], _, _, _); 8] = [
        (&["union", KEY], "a.stl", 0, "a summary"),
        (&["nfp", KEY, KEY], "a.png", 0, "a summary"),
        (&["parts", KEY], "a.dxf", 0, "a summary"),
        (&["check", "union", KEY, KEY, KEY], "a.pdf", 0, "a summary"),
        (&["relate", BLOCK, SPIKE], "a.svg", 0, "a summary"),
        (&["audit", "examples/packed.json"], "a.stl", 1, "a summary"),
        (&["table", SPIKE], "a.svg", 0, "JSON Lines"),
        (&["raster", KEY, "--cell", "1"], "a.png", 0, "a PGM image"),
    ];
    for (arguments, name, status, content) in cases {
        let done = run(&[arguments, &["-o", &path(name)]].concat());
        let warnings = done.err.matches(&format!("so the file gets {content}")).count();
        assert_eq!((done.status, warnings), (Some(status), 1), "{arguments:?}: {}", done.err);
    }
}

#[test]
fn a_mesh_that_drops_a_unit_other_than_mm_says_so() {
    let err = |flags: &[&str]| run(&[&["convert", BLOCK, "--file-units", "in"], flags].concat()).err;
    for format in ["off", "obj", "stl-text"] {
        assert!(err(&["-f", format]).contains("in inches, and this format states no unit"));
    }
    assert!(!err(&["-f", "obj", "--units", "mm"]).contains("warning") && err(&["-f", "json"]).is_empty());
}

#[test]
fn other_formats_of_solids_are_refused_by_name() {
    let iges = format!("{:72}S      1\n", "A part");
    let zipped = format!("PK\x03\x04{}\x05\0\0\0a.amf", "\0".repeat(22));
    for (content, name) in [
        ("glTF\x02\0\0\0", "binary glTF"),
        (r#"{"asset": {"version": "2.0"}}"#, "glTF"),
        ("ISO-10303-21;\nHEADER;", "STEP"),
        (&iges, "IGES"),
        ("Kaydara FBX Binary  \0", "FBX"),
        ("; FBX 7.4.0 project file", "FBX"),
        ("<?xml version='1.0'?><amf/>", "AMF"),
        (&zipped, "AMF"),
    ] {
        assert_refused(&["convert", "-"], content, &[&format!("is {name}, which is not read"), "PLY or 3MF"]);
    }
}

#[test]
fn too_much_work_on_rounded_corners_names_a_tolerance_that_will_do() {
    let offset = |tolerance, work| run(&["offset", BLOCK, "1", "--tolerance", tolerance, "--max-work", work]);
    assert!(offset("1e-4", "1000000").err.contains("such as --tolerance 0.1, "));
    assert_eq!(offset("0.1", "1000000").status, Some(0));
    let coarsest = offset("1", "200").err;
    assert!(coarsest.contains("offset at") && !coarsest.contains("--tolerance"), "{coarsest}");
}
