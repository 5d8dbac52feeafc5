use std::fs;

use serde_json::json;

use crate::{KEY, LOCK, run, run_with_input};

#[test]
fn the_readme_shows_what_its_first_command_prints_and_draws() {
    let (summary, readme) = (run(&["nfp", LOCK, KEY]), include_str!("../../README.md"));
    assert!(summary.out.contains("1 slide, 1 fit") && summary.err.is_empty());
    assert!(readme.contains(&format!("nfp {LOCK} {KEY}")) && readme.contains(&summary.out));
    assert_eq!(run(&["nfp", LOCK, KEY, "--format", "svg"]).out, include_str!("../../docs/nfp.svg"));
    assert_eq!(
        run(&["ifp", "examples/sheet.wkt", KEY, "--avoid", LOCK, "-f", "svg"]).out,
        include_str!("../../docs/ifp.svg")
    );
}

#[test]
fn an_operand_is_a_file_standard_input_or_text() {
    let (expected, square) = (run(&["nfp", LOCK, KEY]).out, "polygon((0 0,2 0,2 2,0 2))");
    assert_eq!(run(&["nfp", LOCK, "examples/key.geojson", "--method", "rocha"]).out, expected);
    assert_eq!(run(&["nfp", LOCK, square]).out, expected);
    assert_eq!(run_with_input(&["nfp", LOCK, "-"], square).out, expected);
}

#[test]
fn a_piece_is_named_by_id_and_angle() {
    let turned = run(&["union", "examples/parts.xml#wedge@90", "-f", "wkt"]);
    assert_eq!((turned.out.as_str(), turned.err.as_str()), ("POLYGON ((-1.1 1, 0 0, 0 2, -1.1 1))\n", ""));
    assert!(run(&["union", "examples/parts.xml#wedge@30"]).err.contains("within 0.000000001 degrees"));
    let strip = run(&["ifp", "examples/parts.xml#board", "examples/parts.xml#notch", "-f", "json"]).json();
    assert_eq!(
        (&strip["slides"], &strip["bottom_left"]),
        (&json!([[["0", "0"], ["34", "0"]]]), &json!(["0", "0"]))
    );
}

#[test]
fn binary64_loses_the_slide_that_the_text_has() {
    let slides = |numbers| {
        run(&["nfp", "examples/parts.json#0", "examples/parts.json#1", "-f", "json", "--numbers", numbers])
            .json()["slides"]
            .clone()
    };
    assert_eq!(slides("exact"), json!([[["1/10", "1/5"], ["1/10", "1"]]]));
    assert_eq!(slides("f64"), json!([]));
}

#[test]
fn rounding_and_dropped_features_are_warned_of() {
    for format in ["wkt", "geojson"] {
        assert_eq!(run(&["nfp", LOCK, KEY, "-f", format]).err, "");
        assert!(
            run(&["nfp", LOCK, "POLYGON ((0 0, 1/3 0, 0 1))", "-f", format])
                .err
                .starts_with("warning: rounded")
        );
    }
    let fed_back = run_with_input(&["union", "-"], &run(&["nfp", LOCK, KEY, "-f", "json"]).out);
    assert!(fed_back.out.contains("area    160") && fed_back.err.contains("not its lines (1) or points (1)"));
    assert!(
        run(&["union", "POLYGON ((-2 0, 2 0, 1 2, -1 -2, 1 -2, -1 2))"])
            .err
            .contains("only one shape that it can mean")
    );
}

#[test]
fn each_boolean_has_its_command() {
    let (a, b) = ("POLYGON ((0 0, 3 0, 3 2, 0 2))", "POLYGON ((2 0, 6 0, 6 2, 2 2))");
    for (operation, area) in [("union", 12), ("intersection", 2), ("difference", 4), ("xor", 10)] {
        assert!(run(&[operation, a, b]).out.contains(&format!("area    {area}\n")), "{operation}");
    }
    assert!(
        run(&["union", a, "POLYGON EMPTY", b, "POLYGON ((0 2, 1 2, 1 3, 0 3))"]).out.contains("area    13\n")
    );
    assert_eq!(run(&["xor", a, a, "-f", "wkt"]).out, "POLYGON EMPTY\n");
}

#[test]
fn a_fill_rule_accepts_overlapping_rings() {
    let overlapping = "MULTIPOLYGON (((0 0, 2 0, 2 2, 0 2)), ((1 1, 3 1, 3 3, 1 3)))";
    assert!(run(&["union", overlapping, "--fill", "even-odd"]).out.contains("area    6\n"));
    assert!(run(&["union", overlapping, "--fill", "non-zero"]).out.contains("area    7\n"));
    let same_way =
        run(&["union", "POLYGON ((0 0, 3 0, 3 3, 0 3), (1 1, 2 1, 2 2, 1 2))", "--fill", "non-zero"]);
    assert!(same_way.out.contains("area    9\n") && same_way.err.contains("--fill changes its holes"));
}

#[test]
fn the_rule_that_a_refusal_names_first_gives_the_shape_that_was_meant() {
    for (rings, rule, area) in [
        ("MULTIPOLYGON (((0 0, 4 0, 4 4, 0 4)), ((2 0, 2 4, 8 4, 8 0)))", "structure", 32),
        ("POLYGON ((0 0, 4 0, 4 4, 0 4), (5 0, 6 0, 6 1, 5 1))", "even-odd", 17),
    ] {
        let refusal = run(&["convert", rings]).err;
        assert!(refusal.split("--fill ").nth(1).unwrap().starts_with(rule), "{refusal}");
        assert!(run(&["convert", rings, "--fill", rule]).out.contains(&format!("area    {area}\n")));
    }
}

#[test]
fn wkb_and_every_type_of_wkt_may_be_typed_in_place() {
    let point = r"\x0101000000000000000000f03f0000000000000040";
    for typed in [point, &point[2..], "LINEARRING (1 2, 1 2)"] {
        let grown = run(&["offset", typed, "1", "--tolerance", "1", "-f", "wkt"]);
        assert_eq!(grown.out, "POLYGON ((0 1, 2 1, 2 3, 0 3, 0 1))\n", "{}", grown.err);
    }
    assert!(
        run(&["convert", "CIRCULARSTRING (0 0, 1 1, 2 0)"]).err.contains("CIRCULARSTRING is a curved type")
    );
}

#[test]
fn a_part_that_is_too_large_is_no_error() {
    let (summary, json) = (run(&["ifp", KEY, LOCK]), run(&["ifp", KEY, LOCK, "-f", "json"]));
    assert_eq!(
        (summary.status, summary.out.as_str()),
        (Some(0), "Inner fit: empty. The part does not fit anywhere.\n")
    );
    assert_eq!(
        json.json(),
        json!({"format_version": 1, "kind": "ifp", "polygons": [], "slides": [], "fits": [], "bottom_left": null})
    );
    assert!(json.err.contains("does not fit anywhere"));
}

#[test]
fn a_position_is_judged_and_freed() {
    let found = run(&["nfp", LOCK, KEY, "--at", "-1/2,4", "--direction", "1,0", "-f", "json"]).json();
    assert_eq!(
        [&found["position"], &found["move"], &found["first_free"]],
        [&json!("blocked"), &json!(["7/2", "0"]), &json!(["3", "4"])]
    );
    assert!(
        run(&["ifp", LOCK, KEY, "--at", "-9,0", "--direction", "-1,0"])
            .out
            .contains("none along (-1, 0) frees the part")
    );
}

#[test]
fn an_output_file_is_replaced_whole_or_not_at_all() {
    let folder = tempfile::tempdir().unwrap();
    let (file, witness) = (folder.path().join("answer.json"), folder.path().join("old"));
    fs::write(&file, "old").unwrap();
    fs::hard_link(&file, &witness).unwrap();
    let path = file.to_str().unwrap();
    assert_eq!(run(&["table", "examples/parts.json", "--max-work", "20", "-o", path]).status, Some(2));
    assert_eq!(fs::read_to_string(&file).unwrap(), "old");
    assert_eq!(run(&["nfp", LOCK, KEY, "-o", path]).out, "");
    assert_eq!(fs::read_to_string(&file).unwrap(), run(&["nfp", LOCK, KEY, "-f", "json"]).out);
    assert_eq!(fs::read_to_string(&witness).unwrap(), "old", "the old file was written into");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);
}

/// The first few polygons of a long file are looked at first, and may show that they overlap.
#[test]
fn a_union_takes_many_polygons_whether_the_first_cross_alone_or_at_a_junction() {
    let squares = (10..110).map(|k| format!(", (({k}0 0, {k}1 0, {k}1 1, {k}0 1))")).collect::<String>();
    let firsts = [
        ("((0 0, 2 0, 2 2, 0 2)), ((1 1, 3 1, 3 3, 1 3))", "107", false),
        ("((-2 0, 2 0, 1 2, -1 -2, 1 -2, -1 2))", "106", true),
    ];
    for (first, area, is_rejoined) in firsts {
        let union = run_with_input(&["union", "-"], &format!("MULTIPOLYGON ({first}{squares})"));
        assert!(union.out.lines().any(|line| line.split_whitespace().eq(["area", area])), "{}", union.out);
        assert_eq!(union.err.contains("alternate"), is_rejoined, "{}", union.err);
    }
}
