//! One process of an engine. It gets a line and should give a line, but may do anything else.

use std::ffi::{OsStr, OsString};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::process::{Child, Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

use super::finding::Observation;
use super::watchdog::Watchdog;
use crate::job::{Job, Result};

/// Thousands of times what a generated case's answer takes.
const LONGEST_REPLY: u64 = 16 << 20;
/// How much of the end of standard error a finding keeps.
const KEPT_ERRORS: usize = 2000;
/// How often a wait looks whether the job has been stopped.
const TICK: Duration = Duration::from_millis(20);
/// How long a process whose output has ended gets to exit, and its last words to arrive.
const GRACE: Duration = Duration::from_millis(500);

pub(super) struct Process {
    child: Child,
    watchdog: Watchdog,
    requests: Sender<String>,
    replies: Receiver<Vec<u8>>,
    /// The end of what it has written to standard error.
    errors: Arc<Mutex<Vec<u8>>>,
    error_reader: JoinHandle<()>,
    status: Option<ExitStatus>,
    /// Whether it has replied before.
    pub(super) is_used: bool,
}

impl Process {
    /// Each pipe has a thread, so that no engine can block the campaign.
    pub(super) fn start(program: &OsStr, arguments: &[OsString]) -> io::Result<Self> {
        let mut command = Command::new(program);
        command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let (mut child, watchdog) = Watchdog::spawn(&mut command)?;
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
        Ok(Self { child, watchdog, requests, replies, errors, error_reader, status: None, is_used: false })
    }

    /// Sends a line and waits for one. It fails only if the job is stopped meanwhile.
    pub(super) fn ask(&mut self, request: &str, timeout: Duration, job: &Job) -> Result<Observation> {
        // If the process is gone, the wait below finds that out.
        let _ = self.requests.send(format!("{request}\n"));
        self.listen(timeout, job)
    }

    /// Waits for a line.
    pub(super) fn listen(&mut self, timeout: Duration, job: &Job) -> Result<Observation> {
        let start = Instant::now();
        let mut has_exited = false;
        loop {
            job.go_on()?;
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

    pub(super) fn close_input(&mut self) {
        self.requests = mpsc::channel().0;
    }

    /// Whether it has exited with status 0.
    pub(super) fn has_left_in_order(&self) -> bool {
        self.status.is_some_and(|status| status.success())
    }

    pub(super) fn has_exited(&mut self) -> bool {
        self.status = self.child.try_wait().ok().flatten();
        self.status.is_some()
    }

    fn has_failed(&mut self) -> bool {
        wait_until(|| self.has_exited());
        self.status.is_some_and(|status| !status.success())
    }
}

/// Waits for a condition, but no longer than the grace period.
pub(super) fn wait_until(mut is_done: impl FnMut() -> bool) {
    let start = Instant::now();
    while !is_done() && start.elapsed() < GRACE {
        thread::sleep(Duration::from_millis(1));
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // Before the wait, so that no other process can have taken the engine's id.
        self.watchdog.strike();
        // These fail only if there is nothing left to stop.
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}
