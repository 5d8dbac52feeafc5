//! `--verify` on the cutter's steps and on solids: it leaves the result as it is, and says only what it has checked.

use crate::run;

const EXACT: &str = "agrees with the exact answer";
const CLEAR: &str = "confirms for the exact answer that at no allowed position";
const OFFSET: &str = "confirms for the offset";
const GRID: &str = "confirms for the rounded result that the polygons";
const AUDIT: &str = "confirms for the audit";

fn assert_confirms(line: &str, expected: &[&str]) {
    let words = Vec::from_iter(line.split(' '));
    let (plain, verified) = (run(&words), run(&[&words[..], &["--verify"]].concat()));
    assert_eq!((verified.status, verified.out), (plain.status, plain.out), "{line}: {}", verified.err);
    let notes =
        Vec::from_iter(verified.err.lines().filter_map(|line| line.strip_prefix("note: the verifier ")));
    let are_alike = notes.iter().zip(expected).all(|(note, start)| note.starts_with(start));
    assert!(notes.len() == expected.len() && are_alike, "{line}: {}", verified.err);
}

#[test]
fn each_step_in_the_plane_gets_a_note() {
    let spaced = "nfp examples/lock.wkt examples/key.wkt --gap 1/3 --tolerance 0.1 --grid 1";
    assert_confirms(spaced, &[EXACT, CLEAR, GRID, "confirms for the rounded answer that at no allowed"]);
    assert_confirms(&format!("{spaced} --round inwards"), &[EXACT, CLEAR, GRID]);
    assert_confirms("ifp examples/sheet.wkt examples/key.wkt --margin 1 --tolerance 0.2", &[EXACT, CLEAR]);
    assert_confirms("xor examples/lock.wkt examples/key.wkt --grid 3", &[EXACT, GRID]);
    assert_confirms("offset examples/lock.wkt -1 --grid 3", &[OFFSET, GRID]);
    assert_confirms("offset LINESTRING(0\t0,4\t3) 1", &[OFFSET]);
    assert_confirms("offset examples/key.wkt -1", &[OFFSET]);
    assert_confirms("convert examples/sheet.wkt --sheet --grid 3", &[GRID]);
    assert_confirms(
        "table examples/parts.xml --angles 0 --gap 1 --tolerance 1",
        &["agrees with all 4 exact answers", "confirms for all 4 exact answers"],
    );
}

#[test]
fn each_operation_on_solids_gets_a_note() {
    assert_confirms("nfp examples/lock.obj examples/key.obj", &[EXACT]);
    assert_confirms("difference examples/block.obj examples/spike.off --move 1,1,0", &[EXACT]);
    assert_confirms("ifp examples/block.obj examples/spike.off --margin 1/2 --tolerance 1", &[EXACT, CLEAR]);
    assert_confirms("offset examples/spike.off 1 --tolerance 1", &[OFFSET]);
    assert_confirms(
        "table examples/spike.off --angles 0,90 --gap 1 --tolerance 1",
        &["agrees with all 4 exact answers", "confirms for all 4 exact answers"],
    );
}

#[test]
fn an_audit_is_confirmed_whatever_its_verdict() {
    for layout in ["examples/layout.json", "examples/packed.json"] {
        for flags in ["--tolerance 0", "--tolerance 1", "--gap 2.5 --margin 0.5 --tolerance 0.3"] {
            assert_confirms(&format!("audit {layout} {flags}"), &[AUDIT]);
        }
    }
}

#[test]
fn a_conversion_without_a_grid_claims_nothing() {
    for file in ["examples/key.wkt", "examples/key.obj"] {
        let done = run(&["convert", file, "--verify"]);
        assert_eq!(done.err, "warning: --verify checks nothing in a conversion without --grid\n");
    }
}
