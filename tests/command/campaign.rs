use std::fs;
use std::io::{BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::process::Command;

use exactfit::io::Reader;
use serde_json::{Value, json};
use tempfile::{TempDir, tempdir};

use crate::refusals::assert_refused;
use crate::{Run, command, run};

/// `cargo test` builds the examples, unless it is told to build one test only.
pub fn engine() -> String {
    let path = Path::new(env!("CARGO_BIN_EXE_exactfit")).with_file_name("examples").join("faulty_engine");
    assert!(path.exists(), "run `cargo build --example faulty_engine` first");
    path.to_str().unwrap().to_owned()
}

pub fn campaign(folder: &TempDir, flags: &str, engine: &[&str]) -> Run {
    let flags: Vec<&str> = flags.split_whitespace().collect();
    run(&[&["campaign", "-o", folder.path().to_str().unwrap()], &flags[..], &["--"], engine].concat())
}

fn json(path: PathBuf) -> Value {
    serde_json::from_str(&fs::read_to_string(path).unwrap()).unwrap()
}

pub fn summary(folder: &TempDir) -> Value {
    json(folder.path().join("summary.json"))
}

pub fn first_example(folder: &TempDir, kind: &str) -> PathBuf {
    let summary = summary(folder);
    let group = summary["groups"].as_array().unwrap().iter().find(|group| group["kind"] == kind);
    folder
        .path()
        .join(group.unwrap_or_else(|| panic!("no {kind} in {summary}"))["examples"][0].as_str().unwrap())
}

fn findings(folder: &Path) -> Vec<u64> {
    let journal = fs::read_to_string(folder.join("journal.jsonl")).unwrap_or_default();
    journal
        .lines()
        .filter_map(|line| serde_json::from_str::<Value>(line).ok()?["finding"]["id"].as_u64())
        .collect()
}

#[test]
fn an_exact_engine_passes_in_every_type() {
    for coordinates in ["rational", "integer"] {
        let folder = tempdir().unwrap();
        let passed =
            campaign(&folder, &format!("-n 40 --coordinates {coordinates} -f json"), &[&engine()]).json();
        assert_eq!(
            passed["counts"],
            json!({"exact": 40, "within_tolerance": 0, "wrong": 0, "unsupported": 0})
        );
    }
}

#[test]
fn a_faulty_engine_is_caught_shrunk_and_replayed() {
    let (folder, engine) = (tempdir().unwrap(), engine());
    assert_eq!(campaign(&folder, "-n 30 --op nfp,difference", &[&engine, "fill-holes"]).status, Some(1));
    for kind in ["lost_fit", "extra_area"] {
        let example = first_example(&folder, kind);
        let (problem, _) =
            Reader::new().read_problem(fs::File::open(example.join("case.json")).unwrap()).unwrap();
        assert!(problem.a().vertex_count() + problem.b().vertex_count() <= 11, "{problem:?}");
        let (low, high) = problem.a().bounds().unwrap();
        assert!(*low.x() > (-20).into() && *high.x() < 20.into() && *high.y() < 20.into(), "{problem:?}");
        assert!(fs::read_to_string(example.join("picture.svg")).unwrap().contains(&kind.replace('_', " ")));

        let replay = |fault| run(&["campaign", "--replay", example.to_str().unwrap(), "--", &engine, fault]);
        assert_eq!((replay("fill-holes").status, replay("none").status), (Some(1), Some(0)));
        let report = fs::read_to_string(example.join("report.txt")).unwrap();
        let words: Vec<&str> = report.lines().last().unwrap().split_whitespace().skip(1).collect();
        let checked = command(&words).current_dir(&example).output().unwrap();
        assert!(
            checked.status.code() == Some(1)
                && report.contains(std::str::from_utf8(&checked.stdout).unwrap())
        );
    }
}

#[test]
fn crashes_hangs_and_garbage_are_findings_and_the_campaign_goes_on() {
    let mut found = Vec::new();
    for (fault, words) in
        [("crash", "holes are not handled"), ("garbage", "not valid JSON"), ("hang", "timeout")]
    {
        let folder = tempdir().unwrap();
        // Only the engine that hangs runs out of time, so the others get plenty.
        let time = if fault == "hang" { "--timeout 2 --shrink-time 1ms" } else { "--timeout 60" };
        let flags =
            format!("-n 6 --op union --family jigsaw,key-and-lock --coordinates integer --threads 6 {time}");
        assert_eq!(campaign(&folder, &flags, &[&engine(), fault]).status, Some(1));
        assert!(
            fs::read_to_string(first_example(&folder, fault).join("report.txt")).unwrap().contains(words),
            "{fault}"
        );
        found.push(findings(folder.path()));
    }
    assert!((1..6).contains(&found[0].len()) && found[0] == found[1]);
    assert!(found[0].iter().all(|id| found[2].contains(id)));
}

#[test]
fn every_way_of_not_answering_has_a_kind() {
    let reply = |members: &str| {
        format!(r#"while read -r l; do l=${{l#*:}}; echo "{{\"id\":${{l%%,*}},{members}}}"; done"#)
    };
    let engines = [
        ("exit 0".to_owned(), "crash"),
        ("kill -9 $$".to_owned(), "crash"),
        ("printf '{\"id\":0,\"poly'; exit 3".to_owned(), "crash"),
        ("sleep 600 & exit 3".to_owned(), "crash"),
        ("yes".to_owned(), "garbage"),
        ("cat /dev/zero".to_owned(), "garbage"),
        ("cat".to_owned(), "garbage"),
        (reply(r#"\"polygons\":[[[[NaN,0]]]]"#), "garbage"),
        (reply(r#"\"error\":\"no\""#), "error"),
    ];
    for (script, kind) in engines {
        let folder = tempdir().unwrap();
        assert_eq!(
            campaign(&folder, "-n 2 --op nfp --shrink-time 1ms --timeout 60", &["sh", "-c", &script]).status,
            Some(1),
            "{script}"
        );
        assert_eq!(
            (&summary(&folder)["groups"][0]["kind"], &summary(&folder)["groups"][0]["count"]),
            (&json!(kind), &json!(2)),
            "{script}"
        );
    }
    let idle = campaign(&tempdir().unwrap(), "-n 2", &["sh", "-c", &reply(r#"\"unsupported\":true"#)]);
    assert!(idle.status == Some(2) && idle.err.contains("no case was judged"));
}

#[test]
fn an_engine_may_leave_after_each_reply() {
    let once = campaign(
        &tempdir().unwrap(),
        "-n 5 --coordinates rational",
        &["sh", "-c", "head -n 1 | \"$0\"", &engine()],
    );
    assert_eq!(once.status, Some(0), "{}", once.out);
}

#[test]
fn a_crash_after_a_reply_is_not_blamed_on_the_next_case() {
    let folder = tempdir().unwrap();
    campaign(
        &folder,
        "-n 2 --coordinates rational --threads 1",
        &["sh", "-c", "head -n 1 | \"$0\"; exit 3", &engine()],
    );
    let report = fs::read_to_string(first_example(&folder, "stateful").join("report.txt")).unwrap();
    assert!(report.contains("not in a new process: crash: ended with exit status: 3"), "{report}");
}

#[test]
fn the_default_tolerances_do_not_swallow_whole_cases() {
    let empty = r#"while read -r l; do l=${l#*:}; echo "{\"id\":${l%%,*},\"polygons\":[]}"; done"#;
    for coordinates in ["f64", "f32", "integer"] {
        let folder = tempdir().unwrap();
        campaign(
            &folder,
            &format!("-n 60 --op union --family jigsaw,lattice --examples 0 --coordinates {coordinates}"),
            &["sh", "-c", empty],
        );
        assert_eq!(summary(&folder)["counts"]["wrong"], 60, "{coordinates}");
    }
}

#[test]
fn the_first_failure_is_told_in_one_line_with_the_engines_words() {
    for (script, words) in [
        ("printf 'no module\\n  named nope\\n' >&2; exit 1", "exit status: 1 | no module | named nope\n"),
        ("echo loading; cat", "The engine's line begins `loading`\n"),
    ] {
        let ran = campaign(&tempdir().unwrap(), "-n 1 --shrink-time 1ms --timeout 60", &["sh", "-c", script]);
        assert!(ran.err.contains(words), "{}", ran.err);
    }
}

#[test]
fn old_findings_are_not_taken_for_new_ones() {
    let folder = tempdir().unwrap();
    assert!(
        campaign(&folder, "-n 1 --shrink-time 1ms", &["false"]).err.contains("the first case already fails")
    );
    fs::remove_file(folder.path().join("journal.jsonl")).unwrap();
    assert!(campaign(&folder, "-n 1", &["true"]).err.contains("another campaign's findings"));
}

#[test]
fn no_shell_reads_the_command_and_no_escape_reaches_a_report() {
    let folder = tempdir().unwrap();
    let marker = folder.path().join("marker");
    let word = format!("\u{1b}[31m; touch {}", marker.display());
    campaign(&folder, "-n 1 --shrink-time 1ms", &["sh", "-c", "printf %s \"$0\" >&2; exit 1", &word]);
    let report = fs::read_to_string(first_example(&folder, "crash").join("report.txt")).unwrap();
    assert!(report.contains("\\u{1b}[31m; touch") && !marker.exists());
    assert_refused(
        &["campaign", "-o", marker.to_str().unwrap(), "--", "no-such-engine"],
        "",
        &["no-such-engine: cannot be started"],
    );
    assert!(!marker.exists());
}

const FLAGS: &str = "--op union --coordinates integer --examples 0";

#[test]
fn shards_threads_and_resumed_runs_find_the_same() {
    let (whole, pieces, engine) = (tempdir().unwrap(), tempdir().unwrap(), engine());
    let go = |folder, flags: &str| campaign(folder, &format!("{FLAGS} {flags}"), &[&engine, "fill-holes"]);
    go(&whole, "-n 60 --threads 1");
    go(&pieces, "-n 60 --shard 1/2");
    go(&pieces, "-n 60 --shard 2/2 --threads 3");
    let mut sharded =
        ["shard-1-of-2", "shard-2-of-2"].map(|name| findings(&pieces.path().join(name))).concat();
    sharded.sort_unstable();
    assert!(sharded.len() > 5 && sharded == findings(whole.path()));

    // As if the power had failed in the middle of a line.
    go(&pieces, "-n 40");
    let journal = pieces.path().join("journal.jsonl");
    let text = fs::read(&journal).unwrap();
    fs::write(&journal, &text[..text.len() * 2 / 3]).unwrap();
    assert!(go(&pieces, "-n 60").err.contains("resuming after case"));
    assert_eq!((findings(pieces.path()), summary(&pieces)), (findings(whole.path()), summary(&whole)));

    let other = go(&pieces, "-n 60 --seed 1");
    assert!(other.status == Some(2) && other.err.contains("began with seed 0, not 1"), "{}", other.err);
    fs::write(&journal, "{\"format_version\":2}\n").unwrap();
    assert!(go(&pieces, "-n 60").err.contains("line 1: this release reads format version 1"));
}

#[test]
fn a_signal_stops_a_campaign_and_loses_no_finding() {
    let (stopped, whole, engine) = (tempdir().unwrap(), tempdir().unwrap(), engine());
    let go = |folder, flags: &str| campaign(folder, &format!("{FLAGS} {flags}"), &[&engine, "fill-holes"]);
    for (signal, status) in [("-TERM", Some(130)), ("-KILL", None)] {
        let before = findings(stopped.path()).len();
        let mut child = command(&["campaign", "--time", "10m", "-o", stopped.path().to_str().unwrap()]);
        let mut child = child.args(FLAGS.split(' ')).args(["--", &engine, "fill-holes"]).spawn().unwrap();
        while findings(stopped.path()).len() < before + 3 {
            assert_eq!(child.try_wait().unwrap(), None);
            std::thread::sleep(std::time::Duration::from_millis(5));
        }
        assert!(go(&stopped, "-n 1").err.contains("in use by another campaign"));
        Command::new("sh").args(["-c", &format!("kill {signal} {}", child.id())]).status().unwrap();
        assert_eq!(child.wait().unwrap().code(), status);
    }
    let journal = fs::read_to_string(stopped.path().join("journal.jsonl")).unwrap();
    let next =
        journal.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok()?["next"].as_u64()).max();
    for folder in [&stopped, &whole] {
        go(folder, &format!("-n {}", next.unwrap() + 20));
    }
    assert_eq!((findings(stopped.path()), summary(&stopped)), (findings(whole.path()), summary(&whole)));
}

#[test]
fn an_engine_and_its_children_die_with_the_campaign() {
    // Under `nohup` the campaign would inherit that a hang-up is ignored. A signal that is caught here is not inherited.
    signal_hook::flag::register(signal_hook::consts::SIGHUP, Default::default()).unwrap();
    for signal in ["-KILL", "-HUP", "-TERM"] {
        // The pipe ends only when the engine and its child, which both hold it open, are gone.
        let folder = tempdir().unwrap();
        let pipe = folder.path().join("pipe");
        assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
        let engine = r#"trap '' HUP TERM; exec 3>"$0"; sleep 600 & echo ready >&3; wait"#;
        let mut child = command(&["campaign", "--threads", "1", "--timeout", "10m", "-o"]);
        let mut child =
            child.arg(folder.path().join("out")).args(["--", "sh", "-c", engine]).arg(&pipe).spawn().unwrap();
        let mut lines = BufReader::new(fs::File::open(&pipe).unwrap()).lines();
        assert_eq!(lines.next().unwrap().unwrap(), "ready");
        Command::new("sh").args(["-c", &format!("kill {signal} {}", child.id())]).status().unwrap();
        child.wait().unwrap();
        assert!(lines.next().is_none(), "{signal}");
    }
}

#[test]
fn a_journal_of_format_version_1_resumes_and_gives_its_examples() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("journal.jsonl"), include_str!("../cases/journal-1.jsonl")).unwrap();
    assert_eq!(
        campaign(&folder, "-n 4 --op xor --coordinates integer --shrink-time 1ms", &["false"]).status,
        Some(1)
    );
    assert_eq!(
        summary(&folder)["counts"],
        json!({"exact": 0, "within_tolerance": 0, "wrong": 4, "unsupported": 0})
    );
    for kind in ["crash", "hang", "missing_area"] {
        assert!(first_example(&folder, kind).join("picture.svg").exists());
    }
}
