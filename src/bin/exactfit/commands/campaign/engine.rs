//! The engine under test: processes that get a line and give a line, and may do anything else.

use std::ffi::OsString;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use crate::system::failure::{Failure, Result};
use crate::system::interrupt;

/// Thousands of times what a generated case's answer takes.
const LONGEST_REPLY: u64 = 16 << 20;
/// How much of the end of standard error a finding keeps.
const KEPT_ERRORS: usize = 2000;
/// How often a wait looks for an interrupt.
const TICK: Duration = Duration::from_millis(20);
/// How long a process whose output has ended gets to exit, and its last words to arrive.
const GRACE: Duration = Duration::from_millis(500);

/// What came of one request.
#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Observation {
    Line(String),
    /// How it ended, and its last words.
    Crash(String),
    Hang,
    /// The start of a line that is no reply, and why it is none.
    Garbage {
        line: String,
        cause: String,
    },
    /// A crash or garbage that did not recur in a new process.
    Stateful(String),
}

/// Keeps one process for each thread that asks.
pub struct Engine {
    command: Vec<OsString>,
    pub timeout: Duration,
    idle: Mutex<Vec<Process>>,
}

pub struct Process {
    child: Child,
    requests: Sender<String>,
    replies: Receiver<Vec<u8>>,
    errors: Arc<Mutex<Vec<u8>>>,
    error_reader: JoinHandle<()>,
    status: Option<ExitStatus>,
    /// Whether it has replied before.
    pub is_used: bool,
}

impl Engine {
    pub fn new(command: &[OsString], timeout: Duration) -> Self {
        Self { command: command.to_vec(), timeout, idle: Mutex::default() }
    }

    /// An idle process, or a new one. [`Engine::keep`] takes it back.
    pub fn take(&self) -> Result<Process> {
        let idle = self.idle.lock().unwrap_or_else(PoisonError::into_inner).pop();
        idle.map_or_else(|| self.start(), Ok)
    }

    /// Fails if the engine cannot be started at all.
    pub fn warm_up(&self) -> Result<()> {
        self.start().map(|process| self.keep(process))
    }

    pub fn keep(&self, process: Process) {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner).push(process);
    }

    pub fn start(&self) -> Result<Process> {
        let mut command = Command::new(&self.command[0]);
        command.args(&self.command[1..]).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        // In a group of its own, Ctrl-C does not look like its crash, and its children can be stopped with it.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let started = command.spawn().map(Process::new);
        started.map_err(|error| {
            Failure::new(&self.command[0].to_string_lossy(), format_args!("cannot be started: {error}"))
        })
    }
}

impl Process {
    /// Each pipe has a thread, so that no engine can block the campaign.
    fn new(mut child: Child) -> Self {
        let pipes = child.stdin.take().zip(child.stdout.take()).zip(child.stderr.take());
        let ((mut stdin, stdout), mut stderr) = pipes.expect("all three are piped");
        let ((requests, inbox), (outbox, replies)) = (mpsc::channel::<String>(), mpsc::sync_channel(1));
        thread::spawn(move || inbox.iter().try_for_each(|request| stdin.write_all(request.as_bytes())));
        thread::spawn(move || {
            let mut stdout = BufReader::new(stdout);
            let next = || {
                let mut line = Vec::new();
                let length = stdout.by_ref().take(LONGEST_REPLY).read_until(b'\n', &mut line);
                length.is_ok_and(|length| length > 0).then_some(line)
            };
            std::iter::from_fn(next)
                .filter(|line| !line.trim_ascii().is_empty())
                .try_for_each(|line| outbox.send(line))
        });
        let errors = Arc::new(Mutex::new(Vec::new()));
        let kept = Arc::clone(&errors);
        let error_reader = thread::spawn(move || {
            let mut chunk = [0; 4096];
            while let Ok(length @ 1..) = stderr.read(&mut chunk) {
                let mut kept = kept.lock().unwrap_or_else(PoisonError::into_inner);
                kept.extend(&chunk[..length]);
                let excess = kept.len().saturating_sub(KEPT_ERRORS);
                kept.drain(..excess);
            }
        });
        Self { child, requests, replies, errors, error_reader, status: None, is_used: false }
    }

    pub fn ask(&mut self, request: &str, timeout: Duration) -> Result<Observation> {
        // If the process is gone, the wait below finds that out.
        let _ = self.requests.send(format!("{request}\n"));
        let start = Instant::now();
        let mut has_exited = false;
        loop {
            interrupt::check()?;
            match self.replies.recv_timeout(if has_exited { GRACE } else { TICK }) {
                // A last line without its end was cut off by whatever ended the process.
                Ok(line)
                    if !line.ends_with(b"\n")
                        && !line.trim_ascii_end().ends_with(b"}")
                        && self.has_failed() =>
                {
                    break;
                }
                Ok(line) => {
                    return Ok(Observation::Line(String::from_utf8_lossy(line.trim_ascii()).into_owned()));
                }
                Err(RecvTimeoutError::Disconnected) => break,
                // A child of the engine may hold its output open.
                Err(RecvTimeoutError::Timeout) if has_exited => break,
                Err(RecvTimeoutError::Timeout) if start.elapsed() > timeout => return Ok(Observation::Hang),
                Err(RecvTimeoutError::Timeout) => has_exited = self.has_exited(),
            }
        }
        wait_until(|| self.has_exited());
        wait_until(|| self.error_reader.is_finished());
        let ending = self
            .status
            .map_or_else(|| "closed its output".to_owned(), |status| format!("ended with {status}"));
        let errors = self.errors.lock().unwrap_or_else(PoisonError::into_inner);
        let words = String::from_utf8_lossy(errors.trim_ascii());
        Ok(Observation::Crash(if words.is_empty() { ending } else { format!("{ending}\n{words}") }))
    }

    pub fn has_left_in_order(&self) -> bool {
        self.status.is_some_and(|status| status.success())
    }

    fn has_exited(&mut self) -> bool {
        self.status = self.child.try_wait().ok().flatten();
        self.status.is_some()
    }

    fn has_failed(&mut self) -> bool {
        wait_until(|| self.has_exited());
        self.status.is_some_and(|status| !status.success())
    }
}

fn wait_until(mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() && start.elapsed() < GRACE {
        thread::sleep(Duration::from_millis(1));
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // These fail only if there is nothing left to stop. A group keeps its number while it has a member.
        #[cfg(unix)]
        let _ = rustix::process::kill_process_group(
            rustix::process::Pid::from_child(&self.child),
            rustix::process::Signal::KILL,
        );
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

/// Closing an engine's input lets it finish its own work, such as writing coverage data.
impl Drop for Engine {
    fn drop(&mut self) {
        let idle = self.idle.get_mut().unwrap_or_else(PoisonError::into_inner);
        idle.iter_mut().for_each(|process| process.requests = mpsc::channel().0);
        wait_until(|| idle.iter_mut().all(Process::has_exited));
    }
}
