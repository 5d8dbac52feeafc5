//! `files/` holds what fb6480a wrote. `commands.txt` there gives most files' names, each with the command that made it.

use std::fs;

use exactfit::cam::Unit;
use exactfit::io::Reader;
use exactfit::{Operation, Problem};
use serde_json::Value;

use crate::exactfit;

fn stored(name: &str) -> String {
    fs::read_to_string(format!("{}/tests/released/files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// Whether `new` is `old`, but for keys that have been added.
fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| extends(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
        }
        _ => new == old,
    }
}

#[test]
fn the_same_commands_still_write_all_that_they_did() {
    for line in stored("commands.txt").lines() {
        let (name, command) = line.split_once(' ').unwrap();
        let (old, new) = (stored(name), String::from_utf8(exactfit(command.split(' ')).stdout).unwrap());
        if name.contains(".json") {
            let lines =
                |text: &str| Value::from_iter(text.lines().map(|line| line.parse::<Value>().unwrap()));
            assert!(extends(&lines(&new), &lines(&old)), "{name}: {new}");
        } else {
            assert_eq!(new, old, "{name}");
        }
    }
}

#[test]
fn answers_and_table_rows_open_whole() {
    let read = |text: &str| Reader::new().read_answer(text.as_bytes()).unwrap();
    let ((lock, unit), key) = (read(&stored("shape.json")), include_str!("../../examples/key.wkt"));
    let nfp = Problem::new(Operation::Nfp, lock.into_shape(), key.parse().unwrap()).solve().unwrap();
    assert_eq!((unit, nfp.slides().len(), nfp.fits().len()), (Some(Unit::Millimetre), 1, 1));
    assert_eq!(read(&stored("nfp.json")), (nfp, unit));
    assert_eq!(read(&stored("ifp.json")).0.bottom_left().unwrap().to_string(), "(29/2, 1/4)");

    let rows = Vec::from_iter(stored("table.jsonl").lines().map(read));
    assert_eq!((rows.len(), &rows[2]), (16, &(rows[1].0.half_turned(), Some(Unit::Inch))));
}

#[test]
fn cases_open_with_their_answers() {
    for line in stored("cases.jsonl").lines() {
        let (problem, _) = Reader::new().read_problem(line.as_bytes()).unwrap();
        let expected = line.parse::<Value>().unwrap()["expect"].to_string();
        assert_eq!(Reader::new().read_answer(expected.as_bytes()).unwrap().0, problem.solve().unwrap());
    }
}

#[cfg(unix)]
#[test]
fn a_journal_resumes_and_a_finding_replays() {
    let (folder, journal) = (tempfile::tempdir().unwrap(), stored("journal.jsonl"));
    fs::write(folder.path().join("journal.jsonl"), &journal).unwrap();
    let header: Value = journal.lines().next().unwrap().parse().unwrap();
    let engine =
        || header["settings"]["command"].as_array().unwrap().iter().map(|word| word.as_str().unwrap());

    let flags = "campaign -n 8 --op xor,nfp --coordinates integer --examples 0 -f json -o".split(' ');
    let resumed = exactfit(flags.chain([folder.path().to_str().unwrap(), "--"]).chain(engine()));
    assert!(String::from_utf8(resumed.stderr).unwrap().contains("resuming after case 5"));
    assert_eq!(serde_json::from_slice::<Value>(&resumed.stdout).unwrap()["counts"]["wrong"], 8);

    let replayed = exactfit("campaign --replay finding.json --".split(' ').chain(engine()));
    assert!(
        String::from_utf8(replayed.stdout).unwrap().contains("Case 1. Wrong: 1 fault\nblocked called free")
    );
}
