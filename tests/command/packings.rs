//! `audit`, `table` and `FILE#ID` on instances and solutions of solids.

use std::fs;
use std::io::Write;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{Run, command, run};

/// A box from (1, 1, 1) that is 1 by 2 by 3, and a tetrahedron at the origin with legs of 4.
const BRICK: &str = "OFF\n8 6 0\n1 1 1\n2 1 1\n2 3 1\n1 3 1\n1 1 4\n2 1 4\n2 3 4\n1 3 4\n\
4 0 3 2 1\n4 4 5 6 7\n4 0 1 5 4\n4 1 2 6 5\n4 2 3 7 6\n4 3 0 4 7\n";
const WEDGE: &str = "v 0 0 0\nv 4 0 0\nv 0 4 0\nv 0 0 4\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";
const QUARTER: f64 = std::f64::consts::FRAC_PI_2;

/// A collection whose paths start two folders above its instance. The floor is 10 by 10.
struct Collection(TempDir);

fn brick(position: Value, [roll, pitch, yaw]: [f64; 3]) -> Value {
    json!({"name": "brick.off", "transformation": {"position": position, "roll": roll, "pitch": pitch, "yaw": yaw}})
}

fn upright(position: Value) -> Value {
    brick(position, [0.0; 3])
}

impl Collection {
    fn new([bricks, wedges]: [u32; 2]) -> Self {
        let collection = Self(TempDir::new().unwrap());
        fs::create_dir_all(collection.path("set/small")).unwrap();
        collection.write("set/brick.off", BRICK);
        collection.write("set/wedge.obj", WEDGE);
        let items = json!([{"path": "set/brick.off", "demand": bricks}, {"path": "set\\wedge.obj", "demand": wedges}]);
        let instance = json!({"container": {"size-x": 10, "size-y": 10}, "item-types": items});
        collection.write("set/small/instance.json", &instance.to_string());
        collection
    }

    fn path(&self, name: &str) -> String {
        self.0.path().join(name).to_str().unwrap().to_owned()
    }

    fn write(&self, name: &str, text: &str) -> String {
        fs::write(self.path(name), text).unwrap();
        self.path(name)
    }

    fn instance(&self) -> String {
        self.path("set/small/instance.json")
    }

    /// The stated height is 5, and `gap` is no clearance.
    fn solution(&self, origin: &str, items: &[Value]) -> String {
        let solution = json!({"instancePath": "set/small/instance.json", "totalHeight": 5, "gap": 9, "itemOrigin": origin, "items": items});
        self.write("set/small/solution.json", &solution.to_string())
    }
}

/// The verdict on bricks that are placed by their least corners, which the exit status must agree with.
fn audit(bricks: &[Value], flags: &[&str]) -> (Value, String) {
    let collection = Collection::new([bricks.len() as u32, 0]);
    verdict(&collection.solution("AlignToMinimum", bricks), flags)
}

fn verdict(solution: &str, flags: &[&str]) -> (Value, String) {
    let done = run(&[&["audit", solution, "-f", "json"], flags].concat());
    let json: Value = serde_json::from_str(&done.out).expect(&done.err);
    assert_eq!(done.status, Some(i32::from(json["valid"] != true)));
    (json, done.err)
}

/// For each object of a list, its values for some keys.
fn columns(list: &Value, keys: &[&str]) -> Value {
    list.as_array()
        .unwrap()
        .iter()
        .map(|object| Value::from_iter(keys.iter().map(|&key| object[key].clone())))
        .collect()
}

fn assert_refused(done: &Run, words: &[&str]) {
    assert_eq!((done.status, done.out.as_str()), (Some(2), ""), "{}", done.err);
    assert!(words.iter().all(|word| done.err.contains(word)), "{}", done.err);
}

#[test]
fn parts_that_touch_are_valid_and_have_their_true_height_and_density() {
    let (json, err) = audit(&[upright(json!([0, 0, 0])), upright(json!([1, 1, 1]))], &[]);
    assert_eq!(
        columns(&json!([json]), &["valid", "height", "stated_height", "density"]),
        json!([[true, "4", "5", "3/100"]])
    );
    assert_eq!(err, "");
}

#[test]
fn an_overlap_has_its_exact_volume_and_is_dust_only_if_it_is_thin() {
    let sliver = "0.999999999999999999999999999999";
    let bricks = [upright(json!([5, 5, 0])), upright(json!([0, 0, 0])), upright(json!([sliver, 0, 0]))];
    for (tolerance, is_dust) in [("0", false), ("0.9e-30", false), ("1e-30", true)] {
        let (json, _) = audit(&bricks, &["--tolerance", tolerance]);
        let volume = format!("3/5{}", "0".repeat(29));
        assert_eq!(
            columns(&json["overlaps"], &["pair", "volume", "dust"]),
            json!([[[1, 2], volume, is_dust]])
        );
        assert_eq!(json["valid"], is_dust);
    }
}

#[test]
fn each_side_that_is_passed_has_its_excess_and_volume() {
    let bricks = [upright(json!([-0.25, 8.5, 0])), upright(json!([5, 5, 2.1])), upright(json!([20, 0, -1]))];
    let (json, _) = audit(&bricks, &["--tolerance", "0.25"]);
    let keys = ["part", "side", "excess", "volume", "dust"];
    let outside = json!([
        [0, "x_min", "1/4", "3/2", true],
        [0, "y_max", "1/2", "3/2", false],
        [2, "x_max", "11", "6", false],
        [2, "z_min", "1", "2", false]
    ]);
    assert_eq!(columns(&json["outside"], &keys), outside);
    assert_eq!(columns(&json["above_height"], &keys), json!([[1, "z_max", "1/10", "1/5", true]]));
}

#[test]
fn counts_are_held_to_the_demands() {
    let collection = Collection::new([0, 2]);
    let (json, _) =
        verdict(&collection.solution("Original", &[upright(json!([0, 0, 0]))]), &["--tolerance", "9"]);
    assert_eq!(
        columns(&json["wrong_counts"], &["id", "used", "stated"]),
        json!([["brick.off", 1, "0"], ["wedge.obj", 0, "2"]])
    );
    assert_eq!(json["valid"], false);
}

#[test]
fn gaps_and_margins_are_exact_distances() {
    // Two corners are (1, 2, 2) apart.
    let bricks = [upright(json!([1, 1, -3])), upright(json!([3, 5, 2]))];
    assert_eq!(audit(&bricks, &["--gap", "3"]).0["too_close"], json!([]));
    let (json, _) = audit(&bricks, &["--gap", "3.000000000000000000001"]);
    let keys = ["pair", "squared_distance", "witness", "nearest"];
    assert_eq!(columns(&json["too_close"], &keys), json!([[[0, 1], "9", ["3", "5", "2"], ["2", "3", "0"]]]));

    assert_eq!(audit(&bricks[1..], &["--margin", "2"]).0["valid"], true);
    let (json, _) = audit(&bricks[1..], &["--margin", "3.5", "--tolerance", "0.5"]);
    let near = json!([["x_min", "9", true], ["y_max", "9", true], ["z_min", "4", false]]);
    assert_eq!(columns(&json["too_close"], &["side", "squared_distance", "dust"]), near);
}

#[test]
fn a_part_turns_by_its_yaw_then_its_pitch_then_its_roll() {
    // The brick's far corner (1, 2, 3) goes through (2, -1, 3) to (2, -3, -1).
    let (json, _) = audit(&[brick(json!([10, 0, 0]), [QUARTER, 0.0, -QUARTER])], &[]);
    assert_eq!(
        columns(&json["outside"], &["side", "excess"]),
        json!([["x_max", "2"], ["y_min", "3"], ["z_min", "1"]])
    );
    // Rx Ry Rz takes (1, 2, 3) through (-2, 1, 3) and (3, 1, 2) to (3, -2, 1).
    for quarter in [QUARTER, f64::from(QUARTER as f32), 1.5707964] {
        let (json, _) = audit(&[brick(json!([10, 0, 5]), [quarter; 3])], &[]);
        assert_eq!(columns(&json["outside"], &["side", "excess"]), json!([["x_max", "3"], ["y_min", "2"]]));
        assert_eq!(columns(&json!([json]), &["height", "quarter_turns", "rotations"]), json!([["6", 3, []]]));
    }
}

#[test]
fn a_matrix_that_disagrees_gets_a_warning() {
    let mut item = brick(json!([5, 5, 0]), [0.0, 0.0, QUARTER]);
    for (sine, is_told) in [(1, false), (-1, true)] {
        item["transformation"]["matrix"] =
            json!([[0, sine, 0, 0], [-sine, 0, 0, 0], [0, 0, 1, 0], [5, 5, 0, 1]]);
        let (json, err) = audit(std::slice::from_ref(&item), &[]);
        assert_eq!((&json["valid"], err.contains("`matrix` disagrees")), (&json!(true), is_told), "{err}");
    }
}

#[test]
fn each_origin_is_another_point_of_the_item() {
    let collection = Collection::new([0, 1]);
    collection
        .write("set/wedge.obj", "v 1 1 1\nv 5 1 1\nv 1 5 1\nv 1 1 5\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n");
    let mut wedge = upright(json!([3, 3, 0]));
    wedge["name"] = json!("wedge.obj");
    for (origin, height) in
        [("Original", "5"), ("AlignToMinimum", "4"), ("AlignToCenter", "2"), ("AlignToCentroid", "3")]
    {
        assert_eq!(
            verdict(&collection.solution(origin, std::slice::from_ref(&wedge)), &[]).0["height"],
            height
        );
    }
}

#[test]
fn a_noisy_angle_is_judged_as_it_is_and_the_tolerance_that_is_named_excuses_it() {
    let bricks = [upright(json!([1, 1, 0])), brick(json!([2, 1, 0]), [0.0, 0.0, 1e-7])];
    let (json, err) = audit(&bricks, &[]);
    assert_eq!((&json["valid"], &json["rotations"][0]["part"]), (&json!(false), &json!(1)));
    assert!(err.contains("makes dust of every fault"), "{err}");
    assert_eq!(
        audit(&bricks, &["--tolerance", json["suggested_tolerance"].as_str().unwrap()]).0["valid"],
        true
    );
}

#[test]
fn the_picture_and_the_summary_state_the_verdict() {
    for (format, words) in [("svg", "Regions at fault"), ("summary", "past x = 8")] {
        let done = run(&["audit", "examples/packed.json", "-f", format]);
        assert!(
            done.status == Some(1) && done.out.contains("Bad layout: 2 faults") && done.out.contains(words)
        );
    }
    assert_refused(&run(&["audit", "examples/packed.json", "-f", "dxf"]), &["no cut file"]);
}

#[test]
fn a_missing_file_is_named_with_the_places_that_were_tried() {
    let collection = Collection::new([1, 0]);
    let text = fs::read_to_string(collection.solution("Original", &[upright(json!([0, 0, 0]))])).unwrap();
    let piped = |folder: &str, flags: &[&str]| {
        let mut child = command(&[&["audit", "-"], flags].concat()).current_dir(folder).spawn().unwrap();
        child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
        let done = child.wait_with_output().unwrap();
        (done.status.code(), String::from_utf8(done.stderr).unwrap())
    };
    assert_eq!(piped(&collection.path("set"), &[]), (Some(0), String::new()));
    let (status, err) = piped(".", &[]);
    assert!(
        status == Some(2)
            && err.contains("current folder or one above it (tried ")
            && err.contains("--parts"),
        "{err}"
    );
    assert_eq!(piped(".", &["--parts", &collection.instance()]).0, Some(0));

    // A file of that path in another folder is of another collection.
    fs::create_dir(collection.path("set/small/set")).unwrap();
    collection.write("set/small/set/wedge.obj", WEDGE);
    assert_refused(
        &run(&["table", &collection.instance()]),
        &["line 1", "no file `set/brick.off`", "the other paths start"],
    );
}

#[test]
fn a_bad_file_is_refused_with_its_place_and_cause() {
    let collection = Collection::new([1, 0]);
    let solution = collection.solution("Original", &[upright(json!([0, 0, 0]))]);
    collection.write("set/small/flat.wkt", "POLYGON ((0 0, 1 0, 0 1))");
    for (file, good, bad, cause) in [
        (&solution, "Original", "Middle", "`Middle` is no `itemOrigin`"),
        (&solution, "[0,0,0]", "[0,0,0,5]", "expected 3 numbers, found 4"),
        (&solution, "\"yaw\"", "\"jaw\"", "needs `yaw`"),
        (&solution, "brick.off", "block.off", "has no item `block.off`"),
        (&collection.instance(), "\"demand\":1", "\"demand\":1.5", "whole number"),
        (&collection.instance(), "\"size-y\":10", "\"size-y\":0", "`size-y` must be above 0"),
        (&collection.instance(), "wedge.obj", "small/flat.wkt", "flat.wkt is no mesh"),
    ] {
        let text = fs::read_to_string(file).unwrap();
        fs::write(file, text.replace(good, bad)).unwrap();
        assert_refused(&run(&["audit", &solution]), &[".json", "line 1", cause]);
        fs::write(file, text).unwrap();
    }
    assert_refused(&run(&["audit", &collection.instance()]), &["holds no solution"]);
    assert_refused(&run(&["table", &solution]), &["is a solution"]);
    collection.write("set/wedge.obj", &WEDGE.replace("f 2 3 4\n", ""));
    assert_refused(&run(&["audit", &solution]), &["wedge.obj: "]);
}

#[test]
fn a_change_of_unit_converts_the_solution_with_its_meshes() {
    let (json, _) = audit(&[upright(json!([9, 8, 2]))], &["--file-units", "cm", "--units", "mm"]);
    assert_eq!(
        columns(&json!([json]), &["valid", "height", "container"]),
        json!([[true, "50", ["100", "100"]]])
    );
}

#[test]
fn an_unknown_key_gets_a_warning() {
    let mut item = upright(json!([0, 0, 0]));
    item["transformation"]["scale"] = json!(2);
    assert!(audit(&[item], &[]).1.contains("the key `scale` is unknown"));
}

fn rows(done: &Run) -> Vec<Value> {
    assert_eq!(done.status, Some(0), "{}", done.err);
    done.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn each_row_is_the_nfp_of_its_pair_of_items() {
    let collection = Collection::new([1, 1]);
    let item = |id: &Value| format!("{}#{}", collection.instance(), id.as_str().unwrap());
    for flags in [&["--method", "all"][..], &["--gap", "1", "--tolerance", "1"]] {
        let rows = rows(&run(&[&["table", &collection.instance()], flags].concat()));
        let [a, b] = ["brick.off", "wedge.obj"];
        assert_eq!(columns(&json!(rows), &["fixed", "moving"]), json!([[a, a], [a, b], [b, a], [b, b]]));
        for row in rows {
            let alone =
                run(&[&["nfp", &item(&row["fixed"]), &item(&row["moving"]), "-f", "json"], flags].concat())
                    .json();
            assert!(alone.as_object().unwrap().iter().all(|(key, value)| row[key] == *value), "{row}");
        }
    }
    assert_refused(&run(&["convert", &collection.instance()]), &["instance.json#ID", "brick.off, wedge.obj"]);
    assert_refused(&run(&["convert", &item(&json!("peg"))]), &["no item has the id `peg`"]);
}

#[test]
fn angles_turn_solids_and_the_threads_change_no_byte() {
    let collection = Collection::new([1, 1]);
    let table = |threads| {
        let angles = ["--angles", "90,0:0:90,36.9:-90:0", "--angle-error", "0.1"];
        run(&[&["table", &collection.instance(), "--threads", threads], &angles[..]].concat())
    };
    let (one, three) = (table("1"), table("3"));
    assert!(
        one.out == three.out && one.err.lines().count() == 1 && one.err.contains("exactly rigid"),
        "{}",
        one.err
    );
    let (rows, keys) = (rows(&one), ["fixed_angles", "fixed_axes", "moving_angles", "moving_axes"]);
    let axes = json!([["0", "-3/5", "4/5"], ["0", "4/5", "3/5"], ["-1", "0", "0"]]);
    assert_eq!(
        (rows.len(), &columns(&json!(rows), &keys)[1]),
        (16, &json!([["0", "0", "90"], null, ["36.9", "-90", "0"], axes]))
    );
    assert_refused(&run(&["table", "examples/parts.xml", "--angles", "cube"]), &["only solids"]);
    assert_refused(&run(&["table", &collection.instance(), "--method", "orbit"]), &["only in the plane"]);
}

#[test]
fn the_picture_marks_the_container_and_every_witness() {
    let collection = Collection::new([3, 0]);
    let bricks = [json!([0, 0, 0]), json!([0.999, 1.999, 0]), json!([3, 2, 0])].map(upright);
    let svg =
        run(&["audit", &collection.solution("AlignToMinimum", &bricks), "--gap", "1.1", "-f", "svg"]).out;
    for words in ["The container, up to the stated height", "Overlaps: 1", "than the gap of 1.1: "] {
        assert!(svg.contains(words), "{words}");
    }
    // The overlap has a ring in each of three panels, and one in the legend.
    assert_eq!(svg.matches(r##"stroke="#c1121f""##).count(), 4);
}

#[test]
fn an_item_is_turned_by_the_angles_after_its_id() {
    let collection = Collection::new([1, 1]);
    let convert = |angles: &str, flags: &[&str]| {
        run(&[&["convert", &format!("{}#brick.off@{angles}", collection.instance())], flags].concat())
    };
    assert!(convert("90", &[]).out.contains("(-3, 1, 1) to (-1, 2, 4)"));
    assert!(convert("90:0:90", &[]).out.contains("(-3, -4, 1) to (-1, -1, 2)"));
    let odd = convert("30", &["--angle-error", "0.5"]);
    assert!(odd.out.contains("volume  6\n") && odd.err.contains("within 0.5 degrees"), "{}", odd.err);
    assert_eq!(odd.err.lines().count(), 1);
    assert_refused(&convert("1:2", &[]), &["@ROLL:PITCH:YAW"]);
    assert_refused(&convert("x", &[]), &["the angle `x`"]);
}
