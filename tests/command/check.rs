use serde_json::{Value, json};

use crate::refusals::assert_refused;
use crate::{KEY, LOCK, Run, command, run, run_with_input};

const CLAIM: &str = "examples/claim.wkt";
const INSTANCE: &str = "examples/parts.xml";

fn wrong(run: &Run) -> Value {
    assert_eq!(run.status, Some(1), "{}", run.err);
    serde_json::from_str(&run.out).unwrap()
}

#[test]
fn the_manual_shows_what_a_check_prints_and_draws() {
    let summary = run(&["check", "nfp", LOCK, KEY, CLAIM]);
    assert_eq!(summary.status, Some(1));
    assert!(
        summary.out.starts_with("Wrong: 3 faults")
            && include_str!("../../docs/checking.md").contains(&summary.out)
    );
    assert_eq!(
        run(&["check", "nfp", LOCK, KEY, CLAIM, "-f", "svg"]).out,
        include_str!("../../docs/check.svg")
    );
}

#[test]
fn our_own_answers_are_exact_in_every_format() {
    for (operation, format) in
        [("nfp", "json"), ("nfp", "wkt"), ("nfp", "geojson"), ("ifp", "wkt"), ("xor", "json")]
    {
        let answer = run(&[operation, LOCK, KEY, "-f", format]).out;
        let verdict = run_with_input(&["check", operation, LOCK, KEY, "-", "-f", "json"], &answer).json();
        assert_eq!((&verdict["verdict"], &verdict["faults"]), (&json!("exact"), &json!([])));
    }
}

#[test]
fn a_fault_has_a_kind_a_witness_and_an_overlap() {
    let faults = wrong(&run(&["check", "nfp", LOCK, KEY, CLAIM, "-f", "json"]))["faults"].clone();
    assert_eq!(
        faults[2],
        json!({"kind": "lost_fit", "witness": ["9", "3"], "truth": "touching", "area": "0", "overlap_area": "0"})
    );
    assert_eq!(faults[0]["kind"], "blocked_called_free");
    assert_ne!(faults[0]["overlap_area"], "0");
    let lenient = run(&[
        "check",
        "nfp",
        LOCK,
        KEY,
        CLAIM,
        "-f",
        "json",
        "--tolerance",
        "2/3",
        "--waive",
        "slides,fits",
    ]);
    assert_eq!(lenient.json()["verdict"], "within_tolerance");
}

#[test]
fn an_invalid_claim_is_a_verdict_and_an_unreadable_one_an_error() {
    let crossed = wrong(&run(&["check", "union", KEY, KEY, "POLYGON ((0 0, 2 2, 2 0, 0 2))", "-f", "json"]));
    let fault = crossed["faults"].as_array().unwrap().last().unwrap();
    assert_eq!((&fault["kind"], &fault["witness"]), (&json!("invalid_ring"), &json!(["1", "1"])));
    assert_refused(
        &["check", "union", KEY, KEY, "POLYGON ((0 0, NaN 2, 2 0))"],
        "",
        &["CLAIM", "column 16", "finite"],
    );
}

#[test]
fn other_reference_points_are_understood() {
    let (a, b) = ("POLYGON ((10 10, 12 10, 12 12, 10 12))", "POLYGON ((6 7, 4 7, 4 5, 6 5))");
    let square = |x: i32, y: i32| format!("POLYGON (({x} {y}, {0} {y}, {0} {1}, {x} {1}))", x + 4, y + 4);
    let conventions: [(&[&str], _); 5] = [
        (&[], square(4, 3)),
        (&["--reference", "first-vertex"], square(10, 10)),
        (&["--reference", "bbox-min"], square(8, 8)),
        (&["--reference", "bbox-centre"], square(9, 9)),
        (&["--reference", "bbox-min", "--anchor", "bbox-min"], square(-2, -2)),
    ];
    for (flags, claim) in &conventions {
        assert_eq!(run(&[&["check", "nfp", a, b, claim], *flags].concat()).status, Some(0), "{flags:?}");
    }
    let fault = &wrong(&run(&["check", "nfp", a, b, "POINT (9 9)", "--reference", "bbox-min", "-f", "json"]))
        ["faults"][1];
    assert_eq!((&fault["witness"], &fault["witness_in_claim"]), (&json!(["5", "4"]), &json!(["9", "9"])));
}

#[test]
fn shapely_loses_one_of_two_quads_whose_corners_are_an_ulp_apart() {
    let line = include_str!("../cases/reported.jsonl")
        .lines()
        .find(|line| line.contains("adjacent-quads-corner-one-ulp-apart"));
    let case: Value = serde_json::from_str(line.unwrap()).unwrap();
    // Shapely 2.2.0 gives the second operand alone.
    let [a, b] = ["a", "b"].map(|key| case[key].as_str().unwrap());
    let verdict =
        wrong(&run(&["check", "union", a, b, b, "--numbers", "f64", "--tolerance", "1e-9", "-f", "json"]));
    assert_eq!(verdict["faults"][0]["kind"], "missing_area");
}

#[test]
fn the_rings_published_in_an_instance_are_judged() {
    let all = wrong(&run(&["check", INSTANCE, "-f", "json"]));
    let verdicts: Vec<_> = all["published"]
        .as_array()
        .unwrap()
        .iter()
        .map(|ring| format!("{} {}", ring["id"], ring["verdict"]))
        .collect();
    assert_eq!(verdicts, [r#""right" "exact""#, r#""truncated" "wrong""#, r#""room" "exact""#]);
    assert!(
        run(&["check", INSTANCE])
            .out
            .starts_with("truncated (triangle@0, triangle@180): blocked called free, free called blocked\n")
    );
    assert_eq!(
        run(&["check", "ifp", INSTANCE]).out,
        "Published rings: 1 exact, 0 within tolerance, 0 wrong\n"
    );
    assert_eq!(run(&["check", INSTANCE, "--tolerance", "0.1"]).status, Some(0));
    assert!(
        run(&["check", INSTANCE, "--id", "truncated", "-f", "svg"]).out.contains("Blocked, but called free")
    );
}

#[test]
fn piece_ids_that_are_one_too_low_are_raised_with_a_warning() {
    let text = include_str!("../../examples/parts.xml")
        .replace("\"strip\"", "\"polygon0\"")
        .replace("\"triangle\"", "\"polygon1\"");
    let text = text.replace(r#"<component idPolygon="notched""#, r#"<component idPolygon="polygon1""#);
    let low = text.replace(r#"idPolygon="polygon1" mirror"#, r#"idPolygon="polygon0" mirror"#);
    let [plain, raised] = [text, low].map(|text| run_with_input(&["check", "-"], &text));
    assert_eq!((&plain.out, plain.err.as_str()), (&raised.out, ""));
    assert!(raised.out.contains("2 exact") && raised.err.contains("one too low"));
}

#[test]
fn misuse_is_refused() {
    assert_refused(&["check", "sum", LOCK, KEY, CLAIM], "", &["sum: is no operation"]);
    assert_refused(&["check", "nfp", LOCK, KEY], "", &["takes OP A B CLAIM"]);
    assert_refused(
        &["check", "xor", LOCK, KEY, CLAIM, "--reference", "bbox-min"],
        "",
        &["--reference: is only for"],
    );
    assert_refused(&["check", "nfp", LOCK, KEY, INSTANCE], "", &["parts.xml: is a nesting instance"]);
    assert_refused(&["check", LOCK], "", &["lock.wkt: is no ESICUP XML"]);
    assert_refused(&["check", INSTANCE, "--id", "x"], "", &["publishes no nfp or ifp with the id `x`"]);
    assert_refused(&["check", INSTANCE, "-f", "svg"], "", &["--id"]);
    assert_eq!(run(&["check", "nfp", LOCK, KEY, CLAIM, "--tolerance", "-1"]).status, Some(2));
}

#[test]
fn a_closed_pipe_does_not_hide_a_bad_verdict() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    assert_eq!(command(&["check", "nfp", LOCK, KEY, CLAIM]).stdout(writer).status().unwrap().code(), Some(1));
}

#[test]
fn every_operation_can_be_verified() {
    let commands: [&[&str]; 6] = [
        &["nfp", LOCK, KEY],
        &["ifp", "examples/sheet.wkt", KEY, "--avoid", LOCK],
        &["union", LOCK, KEY, CLAIM],
        &["difference", LOCK, KEY],
        &["table", INSTANCE],
        &["generate", "-n", "20"],
    ];
    for words in commands {
        let verified = run(&[words, &["--verify"]].concat());
        assert_eq!((verified.status, verified.out), (Some(0), run(words).out));
        assert!(verified.err.contains("the verifier agrees"), "{words:?}");
    }
    assert_refused(
        &["nfp", LOCK, KEY, "--verify", "--max-work", "150"],
        "",
        &["the verifier for", "--max-work raises"],
    );
}
