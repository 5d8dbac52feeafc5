//! The engine under test: a program that speaks the protocol, or a function.

use std::ffi::OsString;
use std::fmt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use serde::Deserialize;

use super::finding::Observation;
use super::process::{Process, wait_until};
use super::stated::limits_in;
use crate::io::{Reader, Reply};
use crate::job::{Error, Job, Result};
use crate::oracle::{Limits, Request};
use crate::plane::geometry::Problem;

const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);
/// How long a program may take over its greeting. Loading an engine may take far longer than any case.
const GREETING_TIMEOUT: Duration = Duration::from_secs(120);

type Function = Box<dyn Fn(&Request) -> Reply + Send + Sync>;

pub(super) enum Target {
    Function(Function),
    Program(Program),
}

/// Keeps one process for each thread that asks.
pub(super) struct Program {
    command: Vec<OsString>,
    pub(super) timeout: Duration,
    greeting: Option<String>,
    idle: Mutex<Vec<Process>>,
    /// What it has stated, once it has been started to find that out.
    limits: Mutex<Option<Limits>>,
}

/// What a [`Campaign`](super::Campaign) tests.
///
/// On Unix a program and its children end when the engine is dropped, and also when this process is killed.
#[must_use]
pub struct Engine {
    /// A journal is resumed only by an engine with the same name.
    pub(super) name: Vec<String>,
    pub(super) target: Target,
}

impl Engine {
    /// A program and its arguments. It is started without a shell, and gets a line of JSON for each case on its standard
    /// input. If it crashes, hangs or prints garbage, that is a finding and it is started again.
    pub fn program(command: impl IntoIterator<Item: Into<OsString>>) -> Self {
        let command: Vec<OsString> = command.into_iter().map(Into::into).collect();
        let name = command.iter().map(|word| word.to_string_lossy().into_owned()).collect();
        let program = Program {
            command,
            timeout: DEFAULT_TIMEOUT,
            greeting: None,
            idle: Mutex::default(),
            limits: Mutex::default(),
        };
        Self { name, target: Target::Program(program) }
    }

    /// A function in this process, and a name for the journal. A panic is a finding, but nothing can end a hang. It
    /// supports only operations in the plane.
    pub fn function(name: &str, function: impl Fn(&Problem) -> Reply + Send + Sync + 'static) -> Self {
        Self::responder(name, move |request| only_problems(request, &function))
    }

    /// As [`Engine::function`], for requests of every kind.
    ///
    /// ```
    /// use exactfit::io::Reply;
    /// use exactfit::job::{Campaign, Cases, Engine};
    /// use exactfit::oracle::RequestKind;
    ///
    /// let hopeful = Engine::responder("hopeful", |_| Reply::Overlap(false));
    /// let record = Campaign::new(Cases::new(0).kinds([RequestKind::Relate])).count(20).examples(0).run(&hopeful)?;
    /// assert!(record.groups().all(|(kind, _, _)| kind == "missed_overlap") && !record.passed()?);
    /// # Ok::<(), exactfit::job::Error>(())
    /// ```
    pub fn responder(name: &str, function: impl Fn(&Request) -> Reply + Send + Sync + 'static) -> Self {
        Self { name: vec![name.to_owned()], target: Target::Function(Box::new(function)) }
    }

    /// Sets the words by which a journal knows the engine. For a program the default is its command.
    pub fn named(self, name: impl IntoIterator<Item: Into<String>>) -> Self {
        Self { name: name.into_iter().map(Into::into).collect(), ..self }
    }

    /// Sets how long a program may take over one case, its start included. The default is 10 seconds.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        if let Target::Program(program) = &mut self.target {
            program.timeout = timeout;
        }
        self
    }

    /// Sends this line to each new process of a program, which must reply `ready` within two minutes. That time does not
    /// count against the first case.
    pub fn greeting(mut self, line: String) -> Self {
        if let Target::Program(program) = &mut self.target {
            program.greeting = Some(line);
        }
        self
    }

    /// The limits that a program states. To find them it is started once with no input.
    pub(super) fn limits(&self, job: &Job) -> Result<Limits> {
        let Target::Program(program @ Program { greeting: None, .. }) = &self.target else {
            return Ok(Limits::default());
        };
        let mut known = program.limits.lock().unwrap_or_else(PoisonError::into_inner);
        if known.is_none() {
            let mut process = program.start(job)?;
            process.close_input();
            *known = Some(program.stated(&process.listen(program.timeout, job)?)?.unwrap_or_default());
        }
        Ok(known.clone().unwrap_or_default())
    }

    /// Fails if a program cannot be started at all.
    pub(super) fn warm_up(&self, job: &Job) -> Result<()> {
        match &self.target {
            Target::Program(program) => program.take(job).map(|process| program.keep(process)),
            Target::Function(_) => Ok(()),
        }
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Engine").field("name", &self.name).finish_non_exhaustive()
    }
}

/// What comes of a call, as if the function had been a program.
pub(super) fn call(function: &Function, id: u64, request: &Request) -> Observation {
    match catch_unwind(AssertUnwindSafe(|| function(request))) {
        Ok(reply) => Observation::Line(reply.to_json(id)),
        Err(payload) => {
            let text = payload.downcast_ref::<String>().map(String::as_str);
            let words = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or_default();
            Observation::Crash(format!("panicked\n{words}"))
        }
    }
}

impl Program {
    fn refusal(&self, cause: impl fmt::Display) -> Error {
        Error::new(&self.command.first().map(|name| name.to_string_lossy()).unwrap_or_default(), cause)
    }

    fn stated(&self, first: &Observation) -> Result<Option<Limits>> {
        let Observation::Line(line) = first else { return Ok(None) };
        limits_in(line)
            .transpose()
            .map_err(|cause| self.refusal(format_args!("the limits that it states cannot be read: {cause}")))
    }

    /// What a process makes of a request. A new one may first state its limits again.
    pub(super) fn observe(&self, process: &mut Process, request: &str, job: &Job) -> Result<Observation> {
        let first = process.ask(request, self.timeout, job)?;
        let Some(stated) = (if process.is_used { None } else { self.stated(&first)? }) else {
            return Ok(first);
        };
        if self
            .limits
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .as_ref()
            .is_some_and(|known| *known != stated)
        {
            return Err(self.refusal("did not state the same limits when it was started with no input; it must state them before it reads, and within the timeout"));
        }
        process.listen(self.timeout, job)
    }

    /// An idle process, or a new one. [`Program::keep`] takes it back.
    pub(super) fn take(&self, job: &Job) -> Result<Process> {
        let idle = self.idle.lock().unwrap_or_else(PoisonError::into_inner).pop();
        idle.map_or_else(|| self.start(job), Ok)
    }

    pub(super) fn keep(&self, process: Process) {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner).push(process);
    }

    pub(super) fn start(&self, job: &Job) -> Result<Process> {
        let (program, arguments) =
            self.command.split_first().ok_or_else(|| Error::new("", "the engine's command is empty"))?;
        let refused = |cause: &dyn fmt::Display| self.refusal(format_args!("cannot be started: {cause}"));
        let mut process = Process::start(program, arguments).map_err(|error| refused(&error))?;
        let Some(greeting) = &self.greeting else { return Ok(process) };
        match process.ask(greeting, GREETING_TIMEOUT, job)? {
            Observation::Line(line) if line == "ready" => Ok(process),
            Observation::Line(words) | Observation::Crash(words) => Err(refused(&words)),
            _ => Err(refused(&"it does not answer its greeting")),
        }
    }
}

/// Closing an engine's input lets it finish its own work, such as writing coverage data.
impl Drop for Program {
    fn drop(&mut self) {
        let idle = self.idle.get_mut().unwrap_or_else(PoisonError::into_inner);
        idle.iter_mut().for_each(Process::close_input);
        wait_until(|| idle.iter_mut().all(Process::has_exited));
    }
}

/// The engine's side of the protocol: the line that answers a campaign's request, with what `engine` makes of its problem.
/// Any other kind of request is unsupported.
///
/// # Errors
///
/// If the line is no request.
pub fn reply_to(request: &str, engine: impl FnOnce(&Problem) -> Reply) -> Result<String> {
    respond_to(request, |request| only_problems(request, engine))
}

fn only_problems(request: &Request, engine: impl FnOnce(&Problem) -> Reply) -> Reply {
    if let Request::Problem(problem) = request { engine(problem) } else { Reply::Unsupported }
}

/// As [`reply_to`], for requests of every kind.
///
/// # Errors
///
/// If the line is no request.
pub fn respond_to(request: &str, engine: impl FnOnce(&Request) -> Reply) -> Result<String> {
    #[derive(Deserialize)]
    struct Numbered {
        id: u64,
    }
    let (asked, _) = Reader::new()
        .read_request(request.as_bytes())
        .map_err(|error| Error::unreadable("request", &error))?;
    let Numbered { id } = serde_json::from_str(request).map_err(|error| Error::new("request", error))?;
    Ok(engine(&asked).to_json(id))
}
