//! `exactfit audit`.

use serde_json::{Value, json};

use crate::{run, run_with_input};

const LAYOUT: &str = "examples/layout.json";

fn verdict(flags: &[&str], input: &str) -> Value {
    let done = run_with_input(&[&["audit", "-", "-f", "json"], flags].concat(), input);
    let verdict: Value = serde_json::from_str(&done.out).expect(&done.err);
    assert_eq!(done.status, Some(i32::from(verdict["valid"] == false)));
    verdict
}

fn column(verdict: &Value, list: &str, key: &str) -> Value {
    verdict[list].as_array().unwrap().iter().map(|fault| fault[key].clone()).collect()
}

fn example() -> String {
    include_str!("../../examples/layout.json").to_owned()
}

#[test]
fn a_tolerance_tells_dust_from_overlap_and_hides_neither() {
    let found = verdict(&["--tolerance", "1e-6"], &example());
    assert_eq!(column(&found, "overlaps", "pair"), json!([[0, 1], [2, 3]]));
    assert_eq!(column(&found, "overlaps", "area"), json!(["1/2500000", "1/2"]));
    assert_eq!(column(&found, "overlaps", "dust"), json!([true, false]));
    assert_eq!(
        [&found["valid"], &found["length"], &found["utilisation"]],
        [&json!(false), &json!("8"), &json!("11/12")]
    );

    let mended = example().replace("3.75", "4");
    assert_eq!(verdict(&[], &mended)["valid"], false);
    assert_eq!(verdict(&["--tolerance", "1e-6"], &mended)["valid"], true);
    let picture = run(&["audit", LAYOUT, "-f", "svg"]);
    assert!(picture.status == Some(1) && picture.out.contains("Bad layout: 2 faults"));
}

#[test]
fn counts_angles_and_the_strip_s_end() {
    let text = example()
        .replace(r#""demand": 3"#, r#""demand": 4"#)
        .replace("[0, 180]", "[0, 90]")
        .replace(r#""strip_width": 8"#, r#""strip_width": 7.9"#);
    let found = verdict(&[], &text);
    assert_eq!(found["wrong_counts"], json!([{"id": "0", "used": 3, "stated": "4"}]));
    assert_eq!(column(&found, "wrong_angles", "part"), json!([1]));
    assert_eq!(column(&found, "off_sheet", "area"), json!(["1/5", "1/5"]));
    assert_eq!(
        verdict(&[], &example().replace(r#""rotation": 180"#, r#""rotation": -180"#))["wrong_angles"],
        json!([])
    );
}

#[test]
fn bins_with_holes_zones_and_an_odd_angle() {
    let text = r#"{"min_item_separation": 4,
      "items": [{"id": 0, "demand": 2, "min_quality": 2, "orientation": {"rotation": {"mode": "continuous"}},
        "shape": {"type": "simple_polygon", "data": [[0, 0], [3, 0], [0, 2]]}}],
      "bins": [{"id": 0, "stock": 1,
        "shape": {"type": "polygon", "data": {"outer": [[-1, 0], [10, 0], [10, 6], [-1, 6]], "inner": [[[7, 4], [8, 4], [8, 5]]]}},
        "zones": [{"quality": 1, "shape": {"type": "rectangle", "data": {"x_min": 0, "y_min": 0, "width": 2, "height": 2}}}]}],
      "solution": {"layouts": [{"container_id": 0, "placed_items": [
        {"item_id": 0, "transformation": {"rotation": 30, "translation": [1, 1]}},
        {"item_id": 0, "transformation": {"rotation": 0, "reflected": true, "translation": [6.5, 5]}}]}]}}"#;
    let found = verdict(&["--margin", "0"], text);
    assert_eq!(column(&found, "off_sheet", "kind"), json!(["in_zone", "on_hole"]));
    assert_eq!(column(&found, "too_close", "pair"), json!([[0, 1]]));
    assert_eq!(column(&found, "wrong_angles", "reflected"), json!([true]));
    assert_eq!(column(&found, "rotations", "angle"), json!(["30"]));
    let better =
        verdict(&["--gap", "1", "--margin", "0"], &text.replace(r#""quality": 1"#, r#""quality": 2"#));
    assert_eq!(
        (column(&better, "off_sheet", "kind"), &better["too_close"]),
        (json!(["on_hole"]), &json!([]))
    );
}

#[test]
fn a_sparrow_picture_with_a_gap_of_exactly_five() {
    let text = r##"<svg><g id="container_0"><path d="M0,0 L20,0 L20,20 L0,20 z"/></g>
      <g id="items"><defs><g id="item_0"><path d="M0,0 L2,0 L2,2 L0,2 z"/></g></defs>
      <use href="#item_0" transform="translate(1 1), rotate(0)"/><use href="#item_0" transform="translate(8 9), rotate(180)"/></g>
      <g id="optionals"><use href="#item_0" transform="translate(1 1), rotate(0)"/></g></svg>"##;
    assert_eq!(verdict(&["--gap", "5", "--margin", "1"], text)["valid"], true);
    let grouped = run_with_input(&["audit", "-"], &text.replacen("<use", "<g/><use", 1));
    assert!(grouped.status == Some(2) && grouped.err.contains("directly within the group"));
    let close = verdict(&["--gap", "5.000000000000000000001", "--margin", "1.5"], text);
    assert_eq!(column(&close, "too_close", "squared_distance"), json!(["1", "25"]));
}

#[test]
fn esicup_solutions_count_from_zero() {
    let parts = include_str!("../../examples/parts.xml");
    let placed = |x: u32| {
        format!(
            r#"<placement idPiece="notch" idBoard="board" boardNumber="1" angle="0" mirror="none" x="{x}" y="0"/>"#
        )
    };
    let solutions = format!(
        "<solutions><solution>{}</solution><solution>{}</solution></solutions></nesting>",
        placed(0) + &placed(6),
        placed(0) + &placed(1)
    );
    let text = parts.replace("</nesting>", &solutions);
    assert_eq!(verdict(&[], &text)["overlaps"], json!([]));
    assert_eq!(column(&verdict(&["--solution", "1"], &text), "overlaps", "pair"), json!([[0, 1]]));
    for (input, cause) in [
        (text.as_str(), "has no solution 2: it holds 2"),
        (parts, "holds no solution"),
        ("POINT (0 0)", "is no layout"),
    ] {
        let done = run_with_input(&["audit", "-", "--solution", "2"], input);
        assert!(done.status == Some(2) && done.err.contains(cause), "{}", done.err);
    }
}

/// A strip of 20 by 10 with bricks of 4 by 2. `top` and `item` are further members, each with its comma.
fn bricks(top: &str, item: &str, poses: &[(&str, &str)]) -> String {
    let placed = poses.iter().map(|(angle, at)| {
        format!(r#"{{"item_id": 0, "transformation": {{"rotation": {angle}, "translation": [{at}]}}}}"#)
    });
    format!(
        r#"{{{top} "strip_height": 10,
        "items": [{{{item} "id": 0, "demand": {}, "shape": [[0, 0], [4, 0], [4, 2], [0, 2]]}}],
        "solution": {{"strip_width": 20, "layout": {{"placed_items": [{}]}}}}}}"#,
        poses.len(),
        Vec::from_iter(placed).join(", ")
    )
}

fn stepped(step: &str) -> String {
    format!(r#""orientation": {{"rotation": {{"mode": "stepped", "step": {step}}}}},"#)
}

#[test]
fn the_file_s_separation_is_the_margin_unless_one_is_given() {
    for top in [r#""min_item_separation": 2,"#, r#""config": {"min_item_separation": 2},"#] {
        let text = bricks(top, "", &[("0", "1.5, 2"), ("0", "7.5, 2")]);
        let found = verdict(&[], &text);
        assert_eq!([&found["gap"], &found["margin"]], ["2", "2"]);
        assert_eq!(column(&found, "too_close", "kind"), json!(["too_near_edge"]));
        assert_eq!(column(&found, "too_close", "squared_distance"), json!(["9/4"]));
        assert_eq!(verdict(&["--gap", "0"], &text)["valid"], false);
        assert_eq!(verdict(&["--margin", "1.5"], &text)["valid"], true);
        assert_eq!(verdict(&[], &text.replace("1.5, 2", "14, 6"))["valid"], true);

        let done = run_with_input(&["audit", "-"], &text);
        assert!(done.out.contains("\nJudged with a gap of 2 and a margin of 2\n"), "{}", done.out);
        assert!(done.err.contains("; --margin 0 lets parts touch"), "{}", done.err);
        let done = run_with_input(&["audit", "-", "--margin", "0"], &text);
        assert!(done.out.contains("a margin of 0") && done.err.is_empty() && done.status == Some(0));
    }
}

#[test]
fn the_separation_holds_at_holes_and_at_the_zones_that_forbid_a_part() {
    let text = r#"{"min_item_separation": 2,
      "items": [{"id": 0, "min_quality": 3, "shape": [[0, 0], [2, 0], [0, 2]]}],
      "bins": [{"id": 0,
        "shape": {"type": "polygon", "data": {"outer": [[0, 0], [30, 0], [30, 30], [0, 30]], "inner": [[[9, 8], [13, 8.5], [13, 8]]]}},
        "zones": [{"quality": 2, "shape": {"type": "rectangle", "data": {"x_min": 5, "y_min": 9, "width": 4, "height": 4}}}]}],
      "solution": {"layouts": [{"container_id": 0, "placed_items": [
        {"item_id": 0, "transformation": {"rotation": 0, "translation": [10, 10]}}]}]}}"#;
    let kinds = |flags: &[&str], text: &str| column(&verdict(flags, text), "too_close", "kind");
    assert_eq!(kinds(&[], text), json!(["too_near_edge", "too_near_zone"]));
    assert_eq!(verdict(&[], text)["too_close"][1]["squared_distance"], "1");
    assert_eq!(kinds(&["--margin", "1.5"], text), json!(["too_near_zone"]));
    assert_eq!(kinds(&["--margin", "1"], text), json!([]));
    assert_eq!(kinds(&[], &text.replace(r#""quality": 2"#, r#""quality": 3"#)), json!(["too_near_edge"]));
    // A margin alone leaves the zones as they were.
    let unstated = text.replace(r#""min_item_separation": 2,"#, "");
    assert_eq!(kinds(&["--margin", "1.5"], &unstated), json!([]));
    // Quality 0 is a hole, whatever the part puts up with.
    let worst =
        unstated.replace(r#"quality": 3"#, r#"quality": 0"#).replace(r#"quality": 2"#, r#"quality": 0"#);
    let found = verdict(&[], &worst.replace("[10, 10]", "[6, 10]"));
    assert_eq!(column(&found, "off_sheet", "area"), json!(["2"]));
}

#[test]
fn a_rounded_step_is_an_exact_share_of_the_turn() {
    let wrong = |item: &str, angle| {
        column(&verdict(&[], &bricks("", item, &[(angle, "10, 5")])), "wrong_angles", "angle")
    };
    for item in [stepped("51.42857"), r#""allowed_orientations": null, "rotation_step": 51.42857,"#.into()] {
        for angle in ["0", r#""-720/7""#, "102.85714"] {
            assert_eq!(wrong(&item, angle), json!([]), "{angle}");
        }
        assert_eq!(wrong(&item, "51.4286"), json!(["51.4286"]));
        assert_eq!(wrong(&item, "359.99999"), json!(["359.99999"]));
    }
    // These are too many to list, and still they are not all angles.
    assert_eq!(wrong(&stepped("0.05"), "10.15"), json!([]));
    assert_eq!(wrong(&stepped("0.05"), "10.17"), json!(["10.17"]));
}

#[test]
fn spyrrow_s_axis_allows_a_reflection() {
    let wrong = |item, angle: &str| {
        let text = bricks("", item, &[(&format!(r#"{angle}, "reflected": true"#), "10, 5")]);
        column(&verdict(&[], &text), "wrong_angles", "part")
    };
    let item = r#""allowed_orientations": [], "reflection_axis": 45,"#;
    assert_eq!([wrong(item, "90"), wrong(item, "0")], [json!([]), json!([0])]);
    assert_eq!(wrong(r#""reflection_axis": null,"#, "0"), json!([0]));
}

#[test]
fn the_tolerance_that_is_named_makes_dust_of_noisy_angles_and_of_their_slivers() {
    // The two upright bricks lean into each other, and the first out of the strip.
    let poses = [("-89.99999", "0, 4"), ("-90.00001", "2, 4"), ("-45.000015", "10, 5")];
    let text = bricks("", &stepped("45"), &poses);
    let found = verdict(&[], &text);
    assert_eq!(column(&found, "wrong_angles", "dust"), json!([false, false, false]));
    assert_eq!(column(&found, "overlaps", "pair"), json!([[0, 1]]));
    assert_eq!(found["suggested_tolerance"], "1/250000");
    let done = run_with_input(&["audit", "-"], &text);
    assert!(done.err.contains("; --tolerance 0.000004 makes dust of every fault"), "{}", done.err);
    let eased = verdict(&["--tolerance", "0.000004"], &text);
    assert_eq!([&eased["valid"], &eased["suggested_tolerance"]], [&json!(true), &Value::Null]);

    // Where any angle is allowed, only the slivers are faults.
    assert_eq!(verdict(&[], &bricks("", "", &poses))["suggested_tolerance"], "3/1000000");
    assert_eq!(verdict(&["--tolerance", "0.000003"], &bricks("", "", &poses))["valid"], true);

    let mixed = bricks("", &stepped("45"), &[("-45.000015", "10, 5"), ("10", "2, 2")]);
    assert!(run_with_input(&["audit", "-"], &mixed).err.contains("makes dust of 1 of the 2 faults"));
    // Neither a wrong angle nor a real overlap is put down to noise.
    for text in [
        bricks("", &stepped("45"), &[("45.001", "10, 2")]),
        bricks("", "", &[("90.00001", "10, 2"), ("0", "7, 3")]),
    ] {
        let done = run_with_input(&["audit", "-"], &text);
        assert_eq!((done.status, done.err.as_str()), (Some(1), ""));
    }
}

#[test]
fn radians_are_suspected_only_where_they_would_help() {
    let warns = |item: &str, angle| {
        run_with_input(&["audit", "-"], &bricks("", item, &[(angle, "10, 5")])).err.contains("radians")
    };
    let (halves, free) =
        (r#""allowed_orientations": [0, 180],"#, r#""orientation": {"rotation": {"mode": "continuous"}},"#);
    assert!(warns(halves, "3.1415927") && warns("", "1.2"));
    assert!(!warns(halves, "-0.000005") && !warns("", "0.000005") && !warns(halves, "1"));
    assert!(!warns(free, "1.2") && !warns(r#""allowed_orientations": [0, 5],"#, "5"));

    let text = bricks("", halves, &[("3.1415927", "10, 5")]);
    assert_eq!(verdict(&["--radians"], &text)["suggested_tolerance"], "3/5000000");
    assert_eq!(verdict(&["--radians", "--tolerance", "0.0000006"], &text)["valid"], true);
}

/// One sheet as jagua-rs draws it. Its item is a right triangle with these legs along x and y.
fn drawn_sheet(legs: (u32, u32), transforms: &[&str], zones: &str) -> String {
    let uses = transforms
        .iter()
        .map(|by| format!(r##"<use href="#item_3_7" transform="{by}"><title>item</title></use>"##));
    format!(
        r##"<g><g id="container_3"><path d="M0,0 L12,0 L12,8 L0,8 z"/><title>container</title></g>
        <g id="items"><defs><g id="item_3_7"><path d="M0,0 L{},0 L0,{} z"/></g>
          <g id="cd_shape_3_7"><path d="M-1,-1 L9,-1 L-1,9 z"/></g></defs>{}</g>
        <g id="quality_zones">{zones}</g>
        <g id="optionals"><g id="highlight_cd_shapes"><use href="#cd_shape_3_7"/></g></g><text>h: 8</text></g>"##,
        legs.0,
        legs.1,
        String::from_iter(uses)
    )
}

#[test]
fn a_picture_s_parts_may_be_reflected_and_its_sheets_lie_anywhere() {
    // Unless it is reflected before it is turned, the second triangle leaves the sheet.
    let first =
        drawn_sheet((4, 2), &["translate(8 0), rotate(0)", "translate(0 0), rotate(90), scale(1 -1)"], "");
    let done = run_with_input(&["audit", "-"], &format!("<svg>{first}</svg>"));
    assert_eq!(done.status, Some(0), "{}{}", done.out, done.err);

    // The second sheet has the same ids and another triangle.
    let second = drawn_sheet((6, 6), &["translate(0 0), rotate(0)", "translate(2 0), rotate(0)"], "");
    let found =
        verdict(&[], &format!(r#"<svg>{first}<g transform="translate(5, 0) scale(2)">{second}</g></svg>"#));
    assert_eq!(column(&found, "sheets", "parts"), json!([[0, 1], [2, 3]]));
    assert_eq!(column(&found, "overlaps", "pair"), json!([[2, 3]]));
    assert_eq!(column(&found, "overlaps", "area"), json!(["8"]));
    assert_eq!([&found["off_sheet"], &found["length"]], [&json!([]), &json!("20")]);

    let small = format!("<svg>{}</svg>", drawn_sheet((4, 2), &["translate(2 2), rotate(1.5)"], ""));
    assert!(!run_with_input(&["audit", "-"], &small).err.contains("radians"));
}

#[test]
fn a_picture_s_holes_are_holes_wherever_they_are_drawn() {
    let square = |title: &str| format!(r#"<path d="M4,4 L6,4 L6,6 L4,6 z"><title>{title}</title></path>"#);
    let picture = |at: &str, zones: &str| format!("<svg>{}</svg>", drawn_sheet((1, 1), &[at], zones));
    let in_container = |at: &str, path: &str| picture(at, "").replace("<title>container</title>", path);
    let (on, near) = ("translate(4 4)", "translate(7 4)");
    let hole = square("quality zone, q: 0");
    for [on, near] in
        [[on, near].map(|at| picture(at, &hole)), [on, near].map(|at| in_container(at, &square("hole #0")))]
    {
        assert_eq!(column(&verdict(&[], &on), "off_sheet", "kind"), json!(["on_hole"]));
        assert_eq!(
            column(&verdict(&["--margin", "2"], &near), "too_close", "squared_distance"),
            json!(["1"])
        );
    }
    let zone = picture(on, &square("quality zone, q: 4"));
    assert_eq!(column(&verdict(&[], &zone), "off_sheet", "kind"), json!(["in_zone"]));
    let overlay = r#"<path d="M-1,-1 L13,-1 L13,9 z" fill="none" stroke-dasharray="1 2"/>"#;
    let found = verdict(&[], &in_container("translate(12 1)", overlay));
    assert_eq!(column(&found, "off_sheet", "area"), json!(["1/2"]));
}

#[test]
fn a_picture_that_could_be_misread_is_refused() {
    let good = format!("<svg>{}</svg>", drawn_sheet((1, 1), &["translate(1 1)"], ""));
    for (from, to, cause) in [
        (r#"id="items""#, r#"id="items" transform="scale(2)""#, "has a transform"),
        (r#"id="container_3""#, r#"id="container_3" transform="scale(2)""#, "has a transform"),
        (
            r#"<g id="item_3_7">"#,
            r#"<g id="item_3_7"><rect width="9" height="9"/>"#,
            "each outline is a `path`",
        ),
        (r#"id="quality_zones">"#, r#"id="quality_zones"><circle r="9"/>"#, "each zone is a `path`"),
        (r#"id="cd_shape_3_7""#, r#"id="item_3_7""#, "a second item has the id `item_3_7`"),
        (r#"id="optionals""#, r#"id="container_4""#, "a group of its own"),
        ("</svg>", r#"<g><g id="items"/></g></svg>"#, "is no sparrow layout"),
    ] {
        let done = run_with_input(&["audit", "-"], &good.replace(from, to));
        assert!(done.status == Some(2) && done.err.contains(cause), "{to}: {}", done.err);
    }
}
