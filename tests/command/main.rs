//! The `exactfit` command, run as a user would.

mod answers;
mod audit;
mod cam;
#[cfg(unix)]
mod campaign;
mod certificate;
mod check;
mod engines;
mod generate;
mod help;
mod methods;
mod nesting;
mod packings;
mod parts;
mod refusals;
mod solid_answers;
mod solids;
mod stored_parts;
mod table;
mod verify;

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::Value;

const LOCK: &str = "examples/lock.wkt";
const KEY: &str = "examples/key.wkt";

struct Run {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Run {
    fn json(&self) -> Value {
        assert_eq!(self.status, Some(0), "{}", self.err);
        serde_json::from_str(&self.out).unwrap()
    }
}

fn command(arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_exactfit"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).args(arguments);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn run_with_input(arguments: &[&str], input: &str) -> Run {
    let mut child = command(arguments).spawn().unwrap();
    // A refusal may come before all of the input is read.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let done = child.wait_with_output().unwrap();
    Run {
        status: done.status.code(),
        out: String::from_utf8(done.stdout).unwrap(),
        err: String::from_utf8(done.stderr).unwrap(),
    }
}

fn run(arguments: &[&str]) -> Run {
    run_with_input(arguments, "")
}
