//! Campaigns of offsets, overlaps and solids, an engine's own limits, and what an author's CI needs.

use std::fs;
use std::path::Path;

use exactfit::io::Reader;
use exactfit::oracle::Request;
use tempfile::{TempDir, tempdir};

use crate::campaign::{campaign, engine, first_example, summary};
use crate::{command, run};

fn shrunk(example: &Path) -> Request {
    Reader::new().read_request(fs::File::open(example.join("case.json")).unwrap()).unwrap().0
}

/// A campaign catches the fault. The exact engine passes the example, and each command of its report shows it again.
fn caught(flags: &str, fault: &str, kind: &str) -> (TempDir, Request) {
    let (folder, engine) = (tempdir().unwrap(), engine());
    let found = campaign(&folder, &format!("{flags} --timeout 100"), &[&engine, fault]);
    assert_eq!(found.status, Some(1), "{}", found.err);
    let example = first_example(&folder, kind);
    let replay = |fault| {
        run(&[
            "campaign",
            "--replay",
            example.to_str().unwrap(),
            "--arc-tolerance",
            "0.02",
            "--",
            &engine,
            fault,
        ])
        .status
    };
    assert_eq!([replay(fault), replay("none")], [Some(1), Some(0)]);
    let report = fs::read_to_string(example.join("report.txt")).unwrap();
    let words = Vec::from_iter(report.lines().last().unwrap().split_whitespace().skip(1));
    let shown = String::from_utf8(command(&words).current_dir(&example).output().unwrap().stdout).unwrap();
    assert!(
        shown.contains(&if words[0] == "relate" { "overlapping".into() } else { kind.replace('_', " ") }),
        "{shown}"
    );
    roxmltree::Document::parse(&fs::read_to_string(example.join("picture.svg")).unwrap()).unwrap();
    let request = shrunk(&example);
    (folder, request)
}

#[test]
fn square_corners_of_an_offset_are_caught_and_shrunk() {
    let flags = "-n 4 --op offset --family stars --vertices 60 --arc-tolerance 0.02";
    let (_, Request::Offset { shape, distance, .. }) = caught(flags, "square-corners", "extra_area") else {
        panic!()
    };
    assert_eq!((shape.to_string(), distance), ("POLYGON ((0 0, 1 0, 0 1, 0 0))".into(), 1.into()));
}

#[test]
fn a_missed_overlap_is_caught_and_shrunk() {
    let (_, Request::Relate { a, b, .. }) =
        caught("-n 60 --op relate --parts examples/parts.xml", "vertices-only", "missed_overlap")
    else {
        panic!()
    };
    assert_eq!((a.vertex_count(), b.vertex_count()), (3, 3));
}

#[test]
fn wrong_solids_are_caught_and_shrunk() {
    let (_, Request::Solids { a, b, .. }) =
        caught("-n 1 --solids --op union --family stars", "boxes", "extra_volume")
    else {
        panic!()
    };
    assert_eq!((a.vertex_count(), b.vertex_count()), (4, 4));
    let flags = "-n 8 --solids --op ifp --convex --family closed-channel --waive slides";
    let (_, Request::Solids { a, b, .. }) = caught(flags, "volume-only", "lost_sheet") else { panic!() };
    assert!(a.vertex_count() + b.vertex_count() <= 12 && a.volume() <= 8.into(), "{a:?} {b:?}");
}

#[test]
fn only_failures_that_are_not_in_the_baseline_fail() {
    let (files, engine) = (tempdir().unwrap(), engine());
    let [known, junit] = ["known.txt", "report.xml"].map(|name| files.path().join(name));
    let attempt = |flags: &str| {
        let folder = tempdir().unwrap();
        let flags = format!("--op nfp --family key-and-lock --junit {} {flags}", junit.display());
        let result = campaign(&folder, &flags, &[&engine, "fill-holes"]);
        let text = fs::read_to_string(&junit).unwrap();
        let report = roxmltree::Document::parse(&text).unwrap();
        let count = |tag| report.descendants().filter(|node| node.has_tag_name(tag)).count();
        let outcome = (result.status, count("failure"), count("skipped"));
        (folder, outcome, result.err)
    };
    let (first, outcome, _) = attempt("-n 3");
    assert_eq!(outcome, (Some(1), 1, 0));
    assert!(fs::read_to_string(&junit).unwrap().contains("A  POLYGON"));
    fs::copy(first.path().join("failures.txt"), &known).unwrap();
    assert_eq!(
        fs::read_to_string(&known).unwrap(),
        fs::read_to_string("tests/cases/baseline-1.txt").unwrap()
    );

    let with = |count: u32| attempt(&format!("-n {count} --baseline {}", known.display()));
    assert_eq!(with(3).1, (Some(0), 0, 1));
    let (longer, outcome, _) = with(4);
    assert_eq!((outcome, &summary(&longer)["new"]), ((Some(1), 1, 0), &1.into()));
    assert!(first_example(&longer, "lost_fit").ends_with("lost_fit-nfp-3"));
    fs::write(&known, "exactfit-baseline 1\nlost_fit * *  # all of them\n").unwrap();
    assert_eq!(with(4).1, (Some(0), 0, 1));

    for (text, words) in [
        ("lost_fit nfp *", "line 1: a baseline starts with"),
        ("exactfit-baseline 2", "needs a newer exactfit"),
        ("exactfit-baseline 1\n\nlost_fits nfp *", "line 3: `lost_fits` is no kind of failure"),
        ("exactfit-baseline 1\nlost_fit npf *", "`npf` is no operation"),
        ("exactfit-baseline 1\nlost_fit nfp 12", "is no fingerprint"),
        ("exactfit-baseline 1\nlost_fit nfp", "expected a kind"),
    ] {
        fs::write(&known, text).unwrap();
        let (_, (status, ..), error) = with(1);
        assert!(status == Some(2) && error.contains(words), "{error}");
    }
    let own = format!(
        "-n 3 --op nfp --family key-and-lock --baseline {}",
        first.path().join("failures.txt").display()
    );
    assert!(campaign(&first, &own, &[&engine, "fill-holes"]).err.contains("give a copy"));
}

#[cfg(unix)]
#[test]
fn an_engine_s_own_limits_hold_for_its_cases_and_for_shrinking() {
    let (folder, engine) = (tempdir().unwrap(), engine());
    let stating = |limits: &str| format!(r#"echo '{{"limits": {limits}}}'; exec "$0" "$1""#);
    let limited = stating(r#"{"simple": true, "max_coordinate": 0.5}"#);
    // It would crash on a hole.
    assert_eq!(campaign(&folder, "-n 20", &["sh", "-c", &limited, &engine, "crash"]).status, Some(0));
    assert_eq!(summary(&folder)["settings"]["max_coordinate"], "1/2");

    let folder = tempdir().unwrap();
    assert_eq!(
        campaign(
            &folder,
            "-n 4 --op offset --family stars",
            &["sh", "-c", &limited, &engine, "square-corners"]
        )
        .status,
        Some(1)
    );
    let Request::Offset { shape, .. } = shrunk(&first_example(&folder, "extra_area")) else { panic!() };
    assert!(shape.area() < 1.into() && shape.vertex_count() == 3);

    let holed = folder.path().join("holed.jsonl");
    run(&["generate", "-n", "2", "--op", "nfp", "--family", "part-in-hole", "-o", holed.to_str().unwrap()]);
    let replayed =
        run(&["campaign", "--replay", holed.to_str().unwrap(), "--", "sh", "-c", &limited, &engine, "crash"]);
    assert!(
        replayed.err.contains("states its limits: simple, coordinates up to 0.5")
            && replayed.err.contains("no case was judged")
    );

    for (limits, words) in [
        (r#"{"simpel": true}"#, "`simpel` is none of"),
        (r#"{"max_coordinate": Infinity}"#, "not valid JSON"),
        ("[]", "is no object"),
        (r#"{"max_coordinate": 0}"#, "that the engine states"),
    ] {
        let refused = campaign(&tempdir().unwrap(), "-n 1", &["sh", "-c", &stating(limits), &engine, "none"]);
        assert!(refused.status == Some(2) && refused.err.contains(words), "{}", refused.err);
    }
}

#[test]
fn a_campaign_does_not_resume_without_a_limit_that_it_began_with() {
    let (folder, engine) = (tempdir().unwrap(), engine());
    assert_eq!(campaign(&folder, "-n 1 --simple", &[&engine]).status, Some(0));
    assert!(campaign(&folder, "-n 2", &[&engine]).err.contains("began with simple true, not unset"));
}

#[cfg(unix)]
#[test]
fn an_engine_s_words_stay_text_in_the_reports() {
    let folder = tempdir().unwrap();
    let junit = folder.path().join("report.xml");
    let script = r#"read line; printf '````\n</failure> <b> \001\n' >&2; exit 1"#;
    assert_eq!(
        campaign(&folder, &format!("-n 1 --op xor --junit {}", junit.display()), &["sh", "-c", script])
            .status,
        Some(1)
    );
    let text = fs::read_to_string(junit).unwrap();
    let report = roxmltree::Document::parse(&text).unwrap();
    assert!(
        report
            .descendants()
            .find(|node| node.has_tag_name("failure"))
            .unwrap()
            .text()
            .unwrap()
            .contains("</failure> <b>")
    );
    let markdown = fs::read_to_string(first_example(&folder, "crash").join("report.md")).unwrap();
    assert!(
        markdown.starts_with("## `xor`: crash\n") && markdown.contains("`````text\nWrong: crash"),
        "{markdown}"
    );
}

#[test]
fn a_mesh_file_and_our_own_json_are_claims() {
    let folder = tempdir().unwrap();
    let (lock, key) = ("examples/lock.obj", "examples/key.obj");
    for (name, status, words) in [("answer.json", 0, "Exact"), ("answer.stl", 1, "lost sheet")] {
        let path = folder.path().join(name);
        let path = path.to_str().unwrap();
        assert_eq!(run(&["nfp", lock, key, "-o", path]).status, Some(0));
        let verdict = run(&["check", "nfp", lock, key, path, "--verify"]);
        assert!(verdict.status == Some(status) && verdict.out.contains(words), "{}", verdict.out);
    }
    assert!(run(&["check", "nfp", lock, key, "examples/claim.wkt"]).err.contains("holds no mesh"));
}

#[test]
fn what_a_check_cannot_use_is_not_dropped_in_silence() {
    let (folder, square) = (tempdir().unwrap(), "POLYGON ((0 0, 4 0, 4 4, 0 4))");
    let [inches, drawing, mesh] =
        ["inches.json", "claim.dxf", "mesh.json"].map(|name| folder.path().join(name));
    let [inches, drawing, mesh] = [&inches, &drawing, &mesh].map(|path| path.to_str().unwrap());
    run(&["convert", square, "--assume-units", "mm", "--units", "in", "-o", inches]);
    run(&["convert", square, "-o", drawing]);
    let spike = r#""vertices": [[0,0,0], [1,0,0], [0,1,0], [0,0,1]], "triangles": [[0,2,1], [0,1,3], [0,3,2], [1,2,3]]"#;
    fs::write(mesh, format!(r#"{{{spike}, "fits": [[0,0,0]], "units": "in"}}"#)).unwrap();
    for (words, status, told) in [
        (vec!["check", "offset", "LINESTRING (0 0, 4 0)", "1", "POLYGON EMPTY"], 2, "has lines or points"),
        (vec!["check", "offset", "examples/key.obj", "1", square], 2, "judged only in the plane"),
        (vec!["check", "offset", square, "0", square, "--verify"], 0, "nothing to verify"),
        (vec!["check", "offset", square, "0", drawing], 2, "is a drawing"),
        (vec!["check", "offset", square, "0", inches], 1, "--assume-units names another"),
        (vec!["check", "union", square, square, inches], 1, "--assume-units names another"),
        (vec!["check", "union", square, square, inches, "--assume-units", "mm"], 0, ""),
        (vec!["check", "union", "examples/key.obj", "examples/key.obj", mesh], 1, "is in inches"),
        (vec!["convert", mesh], 0, "only the triangles are used"),
        (vec!["generate", "-n", "1", "--op", "offset", "--verify"], 0, "confirms for the offset"),
    ] {
        let result = run(&words);
        assert!(result.status == Some(status) && result.err.contains(told), "{words:?}: {}", result.err);
    }
}

#[test]
fn stored_cases_of_every_kind_replay() {
    let replay = run(&[
        "campaign",
        "--replay",
        "tests/cases/requests-1.jsonl",
        "--arc-tolerance",
        "0.02",
        "--",
        &engine(),
    ]);
    assert_eq!(
        replay.out, "Cases: 3; 2 exact, 1 within tolerance, 0 wrong, 0 unsupported\n",
        "{}",
        replay.err
    );
}
