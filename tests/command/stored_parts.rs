//! A list of parts as JSON is read back, in this release and every later one.

use serde_json::{Value, json};

use crate::{run, run_with_input};

const STORED: &str = "tests/cases/parts-1.json";
const TEXT: &str = include_str!("../cases/parts-1.json");

#[test]
fn version_1_opens_with_all_that_its_parts_have() {
    let stored: Value = serde_json::from_str(&TEXT.replace("shirt.dxf", STORED)).unwrap();
    let read = run(&["parts", STORED, "-f", "json"]).json();
    for key in ["units", "bound", "parts"] {
        assert_eq!(read[key], stored[key], "{key}");
    }
    let converted = run(&["parts", &format!("{STORED}#0"), "--units", "mm", "-f", "json"]).json();
    assert_eq!(converted["parts"][0]["marks"][0][0], json!(["127", "254/5"]));
    assert_eq!(converted["bound"], "127/12500");
    assert_eq!(run(&["table", STORED, "--angles", "0"]).out.lines().count(), 4);
}

#[test]
fn the_parts_of_several_files_are_numbered_anew() {
    let listed = run(&["parts", "examples/lock.wkt", "examples/key.wkt", "-f", "json"]);
    let read = run_with_input(&["parts", "-", "-f", "json"], &listed.out);
    assert_eq!([&listed.json()["parts"][1]["id"], &read.json()["parts"][1]["id"]], ["0", "1"]);
    assert!(read.err.contains("its ids repeat"), "{}", read.err);
}

#[test]
fn a_damaged_or_newer_list_is_refused() {
    for (good, bad, cause) in [
        (r#""format_version":1"#, r#""format_version":2"#, "needs a newer exactfit"),
        (r#""quantity":2"#, r#""quantity":-2"#, "expected a whole number"),
        (r#""mark":1"#, r#""mark":2"#, "no mark with that index"),
    ] {
        let read = run_with_input(&["parts", "-"], &TEXT.replace(good, bad));
        assert!(read.status == Some(2) && read.err.contains(cause), "{}", read.err);
    }
}
