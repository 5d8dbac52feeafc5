//! Solids under `nfp`, `ifp`, `relate` and `offset`.

use serde_json::{Value, json};

use crate::refusals::assert_refused;
use crate::{Run, run, run_with_input};

const LOCK: &str = "examples/lock.obj";
const KEY: &str = "examples/key.obj";
const BLOCK: &str = "examples/block.obj";
const EMPTY: &str = r#"{"kind": "solid", "faces": []}"#;

/// A command on two operands, with flags that hold no space.
fn words<'a>(command: &'a str, [a, b]: [&'a str; 2], flags: &'a str) -> Vec<&'a str> {
    [command, a, b].into_iter().chain(flags.split_whitespace()).collect()
}

fn nfp(flags: &str) -> Run {
    run(&words("nfp", [LOCK, KEY], flags))
}

fn point(coordinates: [i32; 3]) -> Value {
    json!(coordinates.map(|value| value.to_string()))
}

#[test]
fn the_example_has_a_sheet_a_slide_and_a_fit_by_both_methods() {
    let both = nfp("--format json --method all --units mm");
    assert_eq!(both.err, "note: both methods for solids agree on 1 answer\n");
    let answer = both.json();
    let ring = [[2, -2, 2], [2, 6, 2], [2, 6, 6], [2, -2, 6]].map(point);
    assert_eq!(answer["sheets"], json!([{"plane": ["1", "0", "0", "2"], "polygons": [[ring]]}]));
    assert_eq!(answer["slides"], json!([[point([6, 2, -2]), point([6, 2, 6])]]));
    assert_eq!(answer["fits"], json!([point([10, 2, 2])]));
    assert!(answer["kind"] == "solid_nfp" && answer["units"] == "mm" && answer.get("lowest").is_none());
    assert_eq!(nfp("--format svg").out, include_str!("../../docs/solid-nfp.svg"));
}

#[test]
fn a_position_is_told_in_every_format() {
    let told = "at      (5, 2, 3): blocked\nmove    by (-3, 0, 0) to (2, 2, 3)\n";
    assert!(nfp("--at 5,2,3 --direction -1,0,0").out.ends_with(told));
    let beside_a_mesh = nfp("--at 5,2,3 --direction -1,0,0 --format obj").err;
    assert_eq!(beside_a_mesh.replace("note: ", ""), told);

    let outside = run(&words("ifp", [BLOCK, KEY], "--at 1,1,1 --direction 0,0,1 --format json")).json();
    assert_eq!((&outside["position"], &outside["lowest"]), (&json!("blocked"), &point([0, 0, 0])));
    assert_eq!([outside.get("move"), outside.get("first_free")], [Some(&Value::Null); 2]);
}

#[test]
fn an_inner_fit_avoids_placed_parts_and_may_be_empty() {
    let summary = run(&words("ifp", [BLOCK, KEY], "--avoid examples/key.obj")).out;
    let end = "slide   (0, 2, 0) to (2, 2, 0)\nslide   (2, 0, 0) to (2, 2, 0)\nlowest position (0, 2, 0)\n";
    assert!(summary.ends_with(end), "{summary}");

    let none = run(&words("ifp", [KEY, BLOCK], "--format json --method all --gap 1"));
    assert_eq!((none.json().get("lowest"), &none.json()["gap"]), (Some(&Value::Null), &json!("1")));
    for told in ["does not fit anywhere", "no method ran", "--margin is kept from the container's walls"] {
        assert!(none.err.contains(told), "{}", none.err);
    }
}

#[test]
fn gaps_and_offsets_state_their_bound() {
    let spaced = nfp("--gap 1 --tolerance 0.5 --at 15,0,0 --format json");
    let bound =
        "note: the gap is at least 1, and at most 0.5 more; at faces parallel to two axes it is exact\n";
    assert_eq!(spaced.err, bound);
    let answer = spaced.json();
    assert!(answer["gap"] == "1" && answer["position"] == "touching" && answer["fits"] == json!([]));

    let too_fine = nfp("--gap 1 --tolerance 1e-30");
    assert!(too_fine.status == Some(2) && too_fine.err.contains("key.obj, offset at a tolerance of 1e-30"));

    let offset = |distance| run(&["offset", BLOCK, distance, "--tolerance", "0.5"]);
    assert!(offset("1").out.contains("(-1, -1, -1) to (5, 5, 3)"));
    assert!(offset("-0.5").out.contains("volume  9\n"));
    assert!(offset("-1").err.contains("block.obj: shrinks to nothing"));
}

#[test]
fn a_written_answer_is_read_back_as_its_solid_with_a_warning() {
    for (format, when_written, when_read) in [
        ("json", "", "not its sheets (1), slides (1) or fits (1)"),
        ("obj", "", "not the faces of its sheets (2 in `exactfit_sheets`"),
        (
            "off",
            "drops the sheets (1), slides (1) and fits (1); --format json and --format obj keep them\n",
            "",
        ),
    ] {
        let written = nfp(&format!("--format {format}"));
        let read = run_with_input(&["convert", "-"], &written.out);
        assert!(read.out.starts_with("Solid: 6 faces, 8 vertices\nvolume  1024\n"), "{}", read.err);
        for (run, warning) in [(written, when_written), (read, when_read)] {
            assert!(run.err.contains(warning) && run.err.is_empty() == warning.is_empty(), "{}", run.err);
        }
    }
}

#[test]
fn relate_gives_contacts_or_the_overlap() {
    let relate = |flags| run(&words("relate", [BLOCK, KEY], flags));
    assert_eq!(relate("--at 5,0,0").out, "The parts are apart\n");
    assert_eq!(relate("--at 4,4,2 --format json").json()["points"], json!([point([4, 4, 2])]));
    assert_eq!(
        relate("--at 4,4,1 --format json").json()["segments"],
        json!([[point([4, 4, 1]), point([4, 4, 2])]])
    );
    assert_eq!(relate("--at 3,3,2 --format json").json()["patches"][0]["plane"], json!(["0", "0", "1", "2"]));
    assert!(
        relate("--at 3,3,2").out.ends_with("4 vertices within (3, 3, 2) to (4, 4, 2), normal (0, 0, 1)\n")
    );
    assert!(relate("").out.starts_with("The parts are overlapping\nvolume   8\noverlap  at ("));
    let overlap = relate("--at 3,3,5/3 --format json").json();
    assert!(
        overlap["relation"] == "overlapping" && overlap["volume"] == "1/3" && overlap["witness"].is_array()
    );
}

#[test]
fn what_only_the_plane_has_is_refused() {
    for (command, flags, cause) in [
        ("nfp", "--common-lines", "--common-lines: works only in the plane"),
        ("nfp", "--method all --steps -", "--steps: works only in the plane"),
        ("nfp", "--method orbit", "solids have --method pruned and --method rocha"),
        ("ifp", "--method slope", "slope works only in the plane"),
        ("nfp", "--grid 1", "--grid"),
        ("ifp", "--format drawing", "drawing is for the plane"),
        ("nfp", "--at 1,2", "--at: has two numbers"),
        ("relate", "--at 1,2", "--at: has two numbers"),
        ("ifp", "--at 1,2,3 --direction 1,0", "--direction: has two numbers"),
        ("ifp", "--avoid examples/key.wkt", "cannot be combined"),
        ("nfp", "--max-work 500", "--max-work"),
    ] {
        assert_refused(&words(command, [LOCK, KEY], flags), "", &[cause]);
    }
    for command in ["nfp", "ifp", "relate"] {
        assert_refused(&[command, LOCK, EMPTY], "", &["the moving part has no volume"]);
        assert_refused(
            &[command, crate::LOCK, crate::KEY, "--at", "1,2,3"],
            "",
            &["--at: has three numbers"],
        );
    }
    assert_refused(&["nfp", EMPTY, KEY], "", &["the fixed part has no volume"]);
    assert!(nfp("--tolerance 1").err.starts_with("warning: --tolerance changes nothing"));
}
