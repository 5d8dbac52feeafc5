//! What `--certificate` writes. `proofs/test_checker.py` holds these files to the proved checker.

use std::fs;

use crate::{KEY, LOCK, run};

const LINES: &str = "GEOMETRYCOLLECTION (POLYGON ((0 0, 4 0, 0 3)), LINESTRING (5 0, 7 0, 7 2), POINT (9 9))";

/// A valid layout on a sheet with a hole. The first part lies on a zone that is good enough for it.
const ZONED: &str = r#"{"min_item_separation": 1,
  "items": [{"id": 0, "demand": 1, "min_quality": 5, "shape": [[0, 0], [3, 0], [0, 2]]},
    {"id": 1, "demand": 1, "shape": [[0, 0], [2, 0], [2, 2], [0, 2]]}],
  "bins": [{"id": 0,
    "shape": {"type": "polygon", "data": {"outer": [[0, 0], [12, 0], [12, 6], [0, 6]], "inner": [[[9, 4], [10, 4], [10, 5]]]}},
    "zones": [{"quality": 5, "shape": [[0, 0], [2, 0], [2, 2], [0, 2]]}, {"quality": 3, "shape": [[0, 4], [2, 4], [0, 6]]},
      {"quality": 0, "shape": [[8, 0], [12, 0], [12, 2]]}]}],
  "solution": {"layouts": [{"container_id": 0, "placed_items": [
    {"item_id": 0, "transformation": {"rotation": 0, "translation": [1, 1]}},
    {"item_id": 1, "transformation": {"rotation": 0, "translation": [5, 1]}}]}]}}"#;

/// A valid packing of three blocks, which touch each other and every wall.
const PACKED: &str = r#"{"instancePath": "examples/packing.json", "totalHeight": 4, "itemOrigin": "AlignToCenter", "items": [
  {"name": "block.obj", "transformation": {"position": [2, 2, 1], "roll": 0, "pitch": 0, "yaw": 0}},
  {"name": "block.obj", "transformation": {"position": [2, 2, 3], "roll": 0, "pitch": 0, "yaw": 0}},
  {"name": "block.obj", "transformation": {"position": [7, 2, 2], "roll": 0, "pitch": 1.5707963267948966, "yaw": 0}}]}"#;

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

fn certificate(arguments: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("certificate");
    let with_flag = run(&[arguments, &["--certificate", path.to_str().unwrap()]].concat());
    assert_eq!((with_flag.status, with_flag.out), (Some(0), run(arguments).out), "{}", with_flag.err);
    fs::read_to_string(path).unwrap()
}

#[test]
fn the_stored_certificate_is_what_the_command_writes() {
    let stored = include_str!("../cases/certificate-1.txt");
    assert_eq!(certificate(&["ifp", "examples/sheet.wkt", KEY, "--avoid", LOCK]), stored);
}

/// One certificate with the statements of several runs.
fn joined(dimension: u32, runs: &[Vec<&str>]) -> String {
    let head = format!("exactfit-certificate 2\ndimension {dimension}\n");
    let statements = runs.iter().map(|arguments| {
        certificate(arguments).strip_prefix(&head).unwrap().strip_suffix("end\n").unwrap().to_owned()
    });
    format!("{head}{}end\n", String::from_iter(statements))
}

/// The first line of each statement.
fn headings(arguments: &[&str]) -> Vec<String> {
    let is_heading = |line: &&str| ["operation", "cover", "clearance", "layout"].contains(&words(line)[0]);
    certificate(arguments).lines().filter(is_heading).map(str::to_owned).collect()
}

#[test]
fn the_stored_certificates_of_version_2_are_what_the_commands_write() {
    let spaced = "--gap 1/2 --margin 1/3 --tolerance 1 --grid 1/4";
    let plane = [
        [vec!["ifp", "examples/sheet.wkt", KEY, "--avoid", LOCK], words(spaced)].concat(),
        vec!["nfp", LOCK, KEY, "--grid", "3"],
        vec!["offset", LINES, "1", "--tolerance", "0.2"],
        vec!["audit", ZONED],
    ];
    assert_eq!(joined(2, &plane), include_str!("../cases/certificate-2-plane.txt"));
    let solids = [
        words("nfp examples/lock.obj examples/key.obj"),
        words("difference examples/block.obj examples/spike.off --move 1,1,0"),
        words("nfp examples/spike.off examples/key.obj --gap 1/2 --tolerance 1/2"),
        words("offset examples/block.obj -1/2 --tolerance 1/2"),
        vec!["audit", PACKED],
    ];
    assert_eq!(joined(3, &solids), include_str!("../cases/certificate-2-solids.txt"));
}

#[test]
fn each_step_makes_its_own_statement() {
    for (arguments, expected) in [
        (vec!["nfp", LOCK, KEY, "--gap", "0"], &["operation nfp"][..]),
        (vec!["nfp", LOCK, KEY, "--grid", "3"], &["operation nfp", "cover 0", "clearance nfp 0 0"]),
        (vec!["nfp", LOCK, KEY, "--grid", "3", "--round", "inwards"], &["operation nfp", "cover 0"]),
        (vec!["xor", LOCK, KEY, "--grid", "3"], &["operation xor", "cover 0"]),
        (vec!["offset", LOCK, "-1/2", "--grid", "3"], &["cover 1/2", "cover 0"]),
        (vec!["convert", LOCK, "--grid", "3"], &["cover 0"]),
        (
            words("ifp examples/lock.obj examples/key.obj --margin 1 --tolerance 1"),
            &["operation ifp", "clearance ifp 0 1"],
        ),
    ] {
        assert_eq!(headings(&arguments), expected, "{arguments:?}");
    }
}

#[test]
fn the_clearance_is_about_the_rounded_answer_only_on_the_safe_side() {
    let last_answer = |side| {
        let flags = words("--gap 1/3 --tolerance 1 --grid 1 --round");
        let text = certificate(&[&["nfp", KEY, KEY], &flags[..], &[side]].concat());
        text.rsplit_once("answer nfp\n").unwrap().1.to_owned()
    };
    assert_eq!(last_answer("outwards"), "ring -3 -3 3 -3 3 3 -3 3\nend\n");
    assert_eq!(last_answer("inwards"), "ring -7/3 -7/3 7/3 -7/3 7/3 7/3 -7/3 7/3\nend\n");
}

#[test]
fn a_layout_with_faults_or_dust_gets_a_certificate_and_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let [path, cut] = ["certificate", "cut.dxf"].map(|name| folder.path().join(name).display().to_string());
    for (arguments, status) in [
        (vec!["examples/layout.json", "--tolerance", "1"], 0),
        (vec!["examples/layout.json", "-o", &cut], 1),
        (vec!["examples/packed.json"], 1),
    ] {
        let done = run(&[&["audit", "--certificate", &path], &arguments[..]].concat());
        assert!(done.err.contains("warning: the checker will reject the certificate"), "{}", done.err);
        assert_eq!(done.status, Some(status));
        fs::remove_file(&path).unwrap();
    }
    assert_eq!(run(&["audit", ZONED, "--certificate", &path]).err, "");
}

#[test]
fn a_run_that_gives_no_answer_leaves_no_certificate() {
    let folder = tempfile::tempdir().unwrap();
    let [path, lost] =
        ["certificate", "no/answer"].map(|name| folder.path().join(name).display().to_string());
    for (arguments, cause) in [
        (vec!["nfp", LOCK, KEY, "-o", &lost], "cannot be written"),
        (vec!["convert", LOCK], "--certificate has nothing to state"),
        (vec!["convert", "examples/key.obj"], "--certificate has nothing to state"),
    ] {
        let refused = run(&[&arguments[..], &["--certificate", &path]].concat());
        assert!(refused.status == Some(2) && refused.err.contains(cause), "{}", refused.err);
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }
}

#[test]
fn a_certificate_holds_every_operand_exactly() {
    let (third, empty) = ("POLYGON ((0 0, 1/3 0, 0 0.1))", "POLYGON EMPTY");
    let ring = "0 0 1/3 0 0 1/10";
    assert_eq!(
        certificate(&["union", third, empty, third]),
        format!(
            "exactfit-certificate 1\noperation union\noperand\nring {ring}\noperand\noperand\nring {ring}\n\
             answer shape\nring {ring}\nhints\npiece {ring}\nend\n"
        )
    );
    assert!(certificate(&["nfp", LOCK, KEY]).contains("\nslide 3 3 3 8\nfit 9 3\nhints\n"));
}

#[test]
fn a_large_convex_part_is_cut_into_small_pieces() {
    let corners = Vec::from_iter((0..100).map(|x| format!("{x} {}", x * x)));
    let text = certificate(&["union", &format!("POLYGON (({}))", corners.join(", "))]);
    let pieces = text.lines().filter_map(|line| line.strip_prefix("piece "));
    assert_eq!(Vec::from_iter(pieces.map(|piece| piece.split(' ').count() / 2)), [26, 27, 26, 27]);
}

#[test]
fn a_certificate_and_the_answer_cannot_share_a_destination() {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("below")).unwrap();
    let [file, same] = ["out", "below/../out"].map(|name| folder.path().join(name).display().to_string());
    for flags in [&["--certificate", "-"][..], &["--certificate", &file, "-o", &same]] {
        let refused = run(&[&["nfp", LOCK, KEY], flags].concat());
        assert_eq!((refused.status, refused.out.as_str()), (Some(2), ""));
        assert!(refused.err.contains("--certificate: the answer goes there too"), "{}", refused.err);
    }
    assert!(!fs::exists(&file).unwrap());
    assert!(run(&["nfp", LOCK, KEY, "--certificate", "-", "-o", &file]).out.ends_with("\nend\n"));
}
