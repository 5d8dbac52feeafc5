//! The second opinions: other methods, `relate`, `phi` and `raster`.

use serde_json::json;

use crate::{KEY, LOCK, run};

#[test]
fn all_methods_run_on_every_command_that_takes_one() {
    for (arguments, answers) in [
        (&["nfp", LOCK, KEY][..], "1 answer"),
        (&["ifp", "examples/sheet.wkt", KEY, "--avoid", LOCK], "1 answer"),
        (&["table", "examples/parts.xml"], "9 answers"),
        (&["generate", "-n", "20", "--op", "nfp"], "20 answers"),
    ] {
        let all = run(&[arguments, &["--method", "all"]].concat());
        assert_eq!((all.status, all.err), (Some(0), format!("note: all 5 methods agree on {answers}\n")));
        assert_eq!(all.out, run(arguments).out);
    }
    let limited = run(&["nfp", LOCK, KEY, "--method", "all", "--max-work", "60"]);
    assert!(limited.status == Some(2) && limited.err.contains("the method rocha for"), "{}", limited.err);
}

#[test]
fn methods_that_did_not_run_are_not_said_to_agree() {
    let note = |operations| run(&["generate", "-n", "4", "--op", operations, "--method", "all"]).err;
    assert_eq!(
        note("union"),
        "note: the methods were compared on 0 answers; 4 other answers needed no no-fit polygon, so no method ran\n"
    );
    assert!(note("nfp,union").starts_with("note: all 5 methods agree on 2 answers; 2 other answers needed"));
}

#[test]
fn the_orbit_is_animated_through_the_slot_and_the_fit() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("steps.svg");
    let steps = ["nfp", LOCK, KEY, "--steps", file.to_str().unwrap()];
    assert_eq!(run(&steps).status, Some(2));
    assert_eq!(run(&[&steps[..], &["--method", "orbit"]].concat()).status, Some(0));
    let text = std::fs::read_to_string(file).unwrap();
    let svg = roxmltree::Document::parse(&text).unwrap();
    let animation = svg.descendants().find(|node| node.has_tag_name("animateTransform")).unwrap();
    let times: Vec<f64> =
        animation.attribute("keyTimes").unwrap().split(';').map(|time| time.parse().unwrap()).collect();
    assert_eq!(times.len(), animation.attribute("values").unwrap().split(';').count());
    assert!(times.is_sorted() && (times[0], times[times.len() - 1]) == (0.0, 1.0));
    assert!(text.contains("from 2 starts: 1 polygon, 0 holes, 4 vertices, 1 slide, 1 fit"));
}

#[test]
fn relate_gives_the_contacts() {
    let at = |position| run(&["relate", LOCK, KEY, "--at", position, "-f", "json"]).json();
    assert_eq!(at("3,5")["segments"], json!([[["3", "5"], ["3", "7"]], [["5", "5"], ["5", "7"]]]));
    assert_eq!(at("-2,-2")["points"], json!([["0", "0"]]));
    assert_eq!(
        ["9,3", "9,3.1", "-3,0"].map(|position| at(position)["relation"].clone()),
        ["touching", "overlapping", "apart"]
    );
}

#[test]
fn phi_gives_distances_and_depths() {
    let found = |arguments: &[&str]| run(&[&["phi", "-f", "json"], arguments].concat()).json();
    assert_eq!(found(&[LOCK, KEY, "--at", "15,10"])["signed_square"], "5");
    let deep = found(&[LOCK, KEY, "--at", "8,2"]);
    assert_eq!(
        [&deep["relation"], &deep["squared_depth"], &deep["move"]],
        [&json!("overlapping"), &json!("2"), &json!(["1", "1"])]
    );
    let inside = found(&["circle:0,0,5", KEY, "--within", "--at", "1,2"]);
    assert_eq!([&inside["relation"], &inside["signed_square"], &inside["offset"]], ["touching", "-25", "5"]);
    assert!(
        run(&["phi", "circle:0,0,1", "circle:0,0,1", "--at", "2,2"])
            .out
            .contains("sqrt(8) - 2 = ~0.8284271247")
    );
    assert_eq!(run(&["phi", "circle:0,0", KEY]).status, Some(2));
}

#[test]
fn a_raster_is_a_plain_graymap() {
    let image =
        run(&["raster", "POLYGON ((-1 1, 0.5 1, -1 2.5))", "--cell", "0.5", "--inner", "--coding", "runs"])
            .out;
    let header = "P2\n# exactfit-raster 1\n# coding runs\n# side inner\n# cell 1/2\n# origin -1 1\n";
    assert_eq!(image, format!("{header}3 3\n3\n3 2 1\n0 2 1\n0 0 1\n"));
    assert!(run(&["raster", KEY, "--cell", "1e-9"]).err.contains("--max-work raises"));
}
