//! Whole tasks: operands, tables and campaigns.

use exactfit::cam::Unit;
use exactfit::io::{Reader, Reply};
use exactfit::job::{Campaign, Cases, Engine, ErrorKind, Input, Job, Operand, Record, Role, Row};
use exactfit::{Answer, FillRule, Operation, Problem, Rational};

use crate::{number, rectangle};

fn open(path: &str) -> Input {
    Input::open(path, &Reader::new()).unwrap()
}

fn typed(text: &str) -> Input {
    Input::read("typed", text.as_bytes(), &Reader::new()).unwrap()
}

fn notices(job: &Job) -> Vec<String> {
    job.take_notices().iter().map(|notice| notice.message().to_string()).collect()
}

fn rows(job: &Job) -> Vec<Row> {
    let mut rows = Vec::new();
    let angles = [0, 90, 30].map(Rational::from);
    job.table(open("examples/parts.xml"), Some(&angles)).unwrap().for_each(|row| rows.push(row)).unwrap();
    rows
}

fn polygons_only(problem: &Problem) -> Reply {
    Reply::Claim((&Answer::from(problem.solve().unwrap().into_shape())).into())
}

fn campaign() -> Campaign {
    Campaign::new(Cases::new(3).operations([Operation::Nfp]).families(["key-and-lock".parse().unwrap()]))
}

fn cases(record: &Record) -> Vec<String> {
    let shrunk = record.examples().iter().map(|example| example.finding());
    record.findings().iter().chain(shrunk).map(|finding| finding.case_json().to_owned()).collect()
}

#[test]
fn every_row_of_a_table_is_the_no_fit_polygon_of_its_poses() {
    let rows = rows(&Job::new());
    assert_eq!(rows.len(), 36);
    for row in rows {
        assert_eq!(*row.answer(), exactfit::nfp(row.fixed().shape(), row.moving().shape()).unwrap());
    }
}

#[test]
fn a_table_is_the_same_on_threads_and_in_tasks() {
    let lines = |rows: Vec<Row>| Vec::from_iter(rows.iter().map(Row::to_json));
    let expected = lines(rows(&Job::new().threads(1)));
    assert_eq!(lines(rows(&Job::new().threads(5))), expected);

    let table = Job::new().table(open("examples/parts.xml"), Some(&[0, 90, 30].map(Rational::from))).unwrap();
    assert_eq!(lines(table.tasks(1).flat_map(|task| task.run().unwrap()).collect()), expected);
    let mut text = Vec::new();
    table.write(&mut text, "memory").unwrap();
    assert_eq!(String::from_utf8(text).unwrap(), expected.join("\n") + "\n");
}

#[test]
fn a_job_stops_when_it_is_told_to() {
    let table = Job::new().stop_when(|| true).table(open("examples/parts.xml"), None).unwrap();
    assert_eq!(table.for_each(drop).unwrap_err().kind(), ErrorKind::Stopped);
}

#[test]
fn operands_come_to_the_first_stated_unit() {
    let inch = Operand::new("inch", rectangle(0, 0, 1, 1)).with_unit(Unit::Inch);
    let metric = Operand::new("metric", rectangle(0, 0, 1, 1)).with_unit(Unit::Millimetre);
    let job = Job::new();
    let solved = job.solve(Operation::Union, [metric.into(), inch.into()]).unwrap();
    assert_eq!((solved.unit(), solved.answer().area()), (Some(Unit::Millimetre), number("645.16")));
    assert_eq!(notices(&job), ["inch: converted from in to mm"]);
}

#[test]
fn a_fill_rule_that_changes_a_valid_shape_says_so() {
    // The hole runs the same way as its shell.
    let frame = "POLYGON ((0 0, 3 0, 3 3, 0 3), (1 1, 2 1, 2 2, 1 2))";
    for (rule, area, warnings) in
        [(None, 8, 0), (Some(FillRule::EvenOdd), 8, 0), (Some(FillRule::NonZero), 9, 1)]
    {
        let job = Job::new().fill(rule);
        assert_eq!(job.operand(typed(frame), Role::Shape).unwrap().shape().area(), area.into());
        assert_eq!(notices(&job).len(), warnings, "{rule:?}");
    }
}

#[test]
fn curves_and_a_gap_share_one_tolerance() {
    let circle = || typed(r#"<svg><circle r="10"/></svg>"#);
    let job = Job::new().gap(number("2")).tolerance(number("0.5"));
    let solved = job.solve(Operation::Nfp, [circle(), circle()]).unwrap();
    for vertex in solved.answer().polygons()[0].shell() {
        let squared = vertex.x() * vertex.x() + vertex.y() * vertex.y();
        assert!(number("484") <= squared && squared <= number("506.25"), "{vertex}");
    }
}

#[test]
fn a_campaign_finds_the_same_on_any_threads_and_after_a_resume() {
    let engine = Engine::function("polygons only", polygons_only);
    let whole = campaign().count(6).job(Job::new().threads(1)).run(&engine).unwrap();
    assert_eq!(Vec::from_iter(whole.groups()), [("lost_fit", "nfp", 6)]);
    assert_eq!(cases(&campaign().count(6).job(Job::new().threads(3)).run(&engine).unwrap()), cases(&whole));

    let folder = tempfile::tempdir().unwrap();
    let journalled = campaign().journal(folder.path().join("journal.jsonl"));
    drop(journalled.clone().count(2).run(&engine).unwrap());
    let resumed = journalled.clone().count(6).run(&engine).unwrap();
    assert_eq!((resumed.counts(), cases(&resumed)), (whole.counts(), cases(&whole)));
    drop(resumed);
    assert!(journalled.run(&Engine::function("another", polygons_only)).is_err());
}

#[test]
fn a_journal_that_was_cut_in_a_line_resumes() {
    let (folder, engine) = (tempfile::tempdir().unwrap(), Engine::function("polygons only", polygons_only));
    let path = folder.path().join("journal.jsonl");
    let run = || cases(&campaign().count(3).examples(0).journal(&path).run(&engine).unwrap());
    let whole = run();
    let text = std::fs::read(&path).unwrap();
    std::fs::write(&path, &text[..text.len() * 2 / 3]).unwrap();
    assert_eq!((run(), run()), (whole.clone(), whole));
}

#[test]
fn a_panic_of_a_function_is_a_finding() {
    let engine = Engine::function("panics", |_| std::panic::resume_unwind(Box::new("no holes, please")));
    let record = campaign().count(2).run(&engine).unwrap();
    assert_eq!(Vec::from_iter(record.groups()), [("crash", "nfp", 2)]);
    assert!(record.examples()[0].summary().contains("no holes, please"));
}
