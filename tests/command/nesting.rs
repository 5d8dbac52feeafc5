//! From `parts` to a nester, and back through `audit` to a cut file.

use std::fs;

use serde_json::{Value, json};

use crate::{Run, run, run_with_input};

const FILES: [&str; 2] = ["examples/plate.dxf", "examples/sheet-of-parts.svg"];

/// The instance with its items in a row, this far apart.
fn in_a_row(flags: &[&str], gap: f64) -> String {
    let mut instance =
        run(&[&["parts", "--format", "jagua", "--strip-height", "100"], &FILES[..], flags].concat()).json();
    let (mut x, mut placed) = (gap + 0.1, Vec::new());
    for item in instance["items"].as_array().unwrap() {
        placed.push(json!({"item_id": item["id"], "transformation": {"rotation": 0, "translation": [x, 5]}}));
        x += gap
            + item["shape"]["data"]
                .as_array()
                .unwrap()
                .iter()
                .map(|at| at[0].as_f64().unwrap())
                .fold(0.0, f64::max);
    }
    instance["solution"] = json!({"strip_width": x + 9.0, "layout": {"placed_items": placed}});
    instance.to_string()
}

fn audit(layout: &str, flags: &[&str]) -> Run {
    run_with_input(&[&["audit", "-"], flags, &["--parts"], &FILES].concat(), layout)
}

fn holes_and_marks(listed: &Run) -> Vec<[usize; 2]> {
    let count = |part: &Value| {
        [part["polygons"][0].as_array().unwrap().len() - 1, part["marks"].as_array().unwrap().len()]
    };
    listed.json()["parts"].as_array().unwrap().iter().map(count).collect()
}

#[test]
fn the_cut_file_has_the_parts_of_the_drawings() {
    let (layout, folder) = (in_a_row(&["--gap", "2"], 2.0), tempfile::tempdir().unwrap());
    let own = holes_and_marks(&run(&[&["parts", "-f", "json"], &FILES[..]].concat()));
    let path = folder.path().join("layout.dxf");
    let done = audit(&layout, &["-o", path.to_str().unwrap()]);
    assert!(
        done.status == Some(0) && done.out.starts_with("Valid layout\n5 parts"),
        "{}{}",
        done.out,
        done.err
    );
    assert_eq!(holes_and_marks(&run(&["parts", "-f", "json", path.to_str().unwrap()])), own);

    let done = audit(&layout, &["--format", "drawing"]);
    assert!(
        done.err.contains("note: Valid layout") && done.err.contains("rounded by at most 0.0000001 mm"),
        "{}",
        done.err
    );
    assert_eq!(holes_and_marks(&run_with_input(&["parts", "-", "-f", "json"], &done.out)), own);
}

#[test]
fn a_bad_layout_writes_no_cut_file_unless_the_flag_that_is_named_insists() {
    let (layout, folder) = (in_a_row(&[], -30.0), tempfile::tempdir().unwrap());
    let path = folder.path().join("layout.dxf");
    let done = audit(&layout, &["-o", path.to_str().unwrap()]);
    assert!(
        done.status == Some(1) && done.out.starts_with("Bad layout") && done.err.contains("--force"),
        "{}",
        done.err
    );
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    assert_eq!(audit(&layout, &["--force", "-o", path.to_str().unwrap()]).status, Some(1));
    assert!(fs::read_to_string(path).unwrap().ends_with("EOF\n"));
}

#[test]
fn a_fine_tolerance_names_the_flag_for_its_audit() {
    let flags = ["--tolerance", "0.002"];
    let said = run(&[&["parts", "--strip-height", "100"], &FILES[..], &flags].concat()).err;
    assert!(said.contains("--curve-tolerance 0.0002"), "{said}");
    assert_eq!(audit(&in_a_row(&flags, 0.0), &["--curve-tolerance", "0.0002"]).status, Some(0));
}

#[test]
fn a_solution_of_spyrrow_names_the_flags_that_it_needs() {
    let (layout, key) =
        (r#"{"width": 9, "placed_items": [{"id": "0", "rotation": 0, "translation": [0, 5]}]}"#, crate::KEY);
    let with = |flags: &[&str]| run_with_input(&[&["audit", "-"], flags].concat(), layout);
    assert!(with(&[]).err.ends_with("with --parts\n"));
    assert!(with(&["--parts", key]).err.contains("give --strip-height"));
    assert_eq!(
        ["7", "6.9"].map(|height| with(&["--parts", key, "--strip-height", height]).status),
        [Some(0), Some(1)]
    );
}

#[test]
fn flags_for_a_nester_need_each_other() {
    for flags in [&["--format", "jagua"][..], &["--gap", "1"], &["--strip-height", "9", "--format", "json"]] {
        let done = run(&[&["parts", crate::KEY], flags].concat());
        assert!(done.status == Some(2) && done.err.contains("--strip-height"), "{}", done.err);
    }
}

#[test]
fn the_manual_shows_the_cut_file_of_its_example() {
    let done = audit(include_str!("../../examples/nested.json"), &["--format", "drawing"]);
    assert_eq!((done.status, done.out.as_str()), (Some(0), include_str!("../../docs/nested.svg")));
}
