//! The settings of a job, and the ways in which it talks to its caller.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};

use super::confirm::Solver;
use super::{Error, ErrorKind, Message, Notice, NoticeKind, Progress, Result};
use crate::base::Options;
use crate::cam::Unit;
use crate::number::Rational;
use crate::plane::boolean::FillRule;

/// Settings for whole tasks. They are named after the command's flags, and have the same defaults.
///
/// A job keeps its [notices](Job::take_notices) until they are taken, and clones share them. Look at them: they tell
/// what was skipped or guessed.
#[derive(Clone, Debug)]
#[must_use]
pub struct Job {
    pub(super) solver: Solver,
    pub(super) fill: Option<FillRule>,
    pub(super) angle_error: Rational,
    pub(super) join: Option<Rational>,
    pub(super) skips_open: bool,
    pub(super) splits: bool,
    pub(super) fills_holes: bool,
    pub(super) has_frame: bool,
    pub(super) unit: Option<Unit>,
    pub(super) assumed_unit: Option<Unit>,
    pub(super) tolerance: Option<Rational>,
    pub(super) gap: Option<Rational>,
    pub(super) margin: Option<Rational>,
    pub(super) offset: Vec<Rational>,
    pub(super) forces: bool,
    pub(super) threads: usize,
    caller: Caller,
}

type Listener<T> = Option<Arc<dyn Fn(T) + Send + Sync>>;

#[derive(Clone, Default)]
struct Caller {
    kept: Arc<Mutex<Vec<Notice>>>,
    on_notice: Listener<Notice>,
    on_progress: Listener<Progress>,
    wants_to_stop: Option<Arc<dyn Fn() -> bool + Send + Sync>>,
}

impl fmt::Debug for Caller {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Caller").field("kept", &self.kept).finish_non_exhaustive()
    }
}

impl Default for Job {
    fn default() -> Self {
        Self {
            solver: Solver::default(),
            fill: None,
            angle_error: Rational::power_of_ten(-9),
            join: None,
            skips_open: false,
            splits: false,
            fills_holes: false,
            has_frame: false,
            unit: None,
            assumed_unit: None,
            tolerance: None,
            gap: None,
            margin: None,
            offset: Vec::new(),
            forces: false,
            threads: 0,
            caller: Caller::default(),
        }
    }
}

impl Job {
    /// The default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the method, and the limit on the work of each operation.
    pub fn options(mut self, options: Options) -> Self {
        self.solver.options = options;
        self
    }

    /// Sets whether each no-fit polygon and inner fit is computed by every method, and must come out the same.
    pub fn compare_methods(mut self, compares: bool) -> Self {
        self.solver.compares_methods = compares;
        self
    }

    /// Sets whether results are held to the [independent verifier](crate::verify()), in the plane and in space. It judges
    /// what their [certificates](Job::certificate) state, and an audit must list exactly the conflicts that it finds.
    /// [`Job::confirmations`] tells what has passed.
    pub fn verify(mut self, verifies: bool) -> Self {
        self.solver.verifies = verifies;
        self
    }

    /// Reads every operand's rings by this rule, so that rings that cross are accepted. If that changes a valid shape,
    /// there is a notice, and so there is if the non-zero rule meets polygons that overlap and run opposite ways. Drawings
    /// refuse the positive and negative rules. A mesh is filled as [`Repair::fill`](crate::solid::Repair::fill) does.
    pub fn fill(self, rule: impl Into<Option<FillRule>>) -> Self {
        Self { fill: rule.into(), ..self }
    }

    /// Sets how many degrees the rigid rotation used for an odd angle may be from it. The default is 1e-9.
    pub fn angle_error(self, degrees: Rational) -> Self {
        Self { angle_error: degrees, ..self }
    }

    /// Sets the widest gap between two ends in a drawing that is closed, as [`Import::join`](crate::io::Import::join) does,
    /// and the widest crack in a mesh.
    pub fn join(self, distance: impl Into<Option<Rational>>) -> Self {
        Self { join: distance.into(), ..self }
    }

    /// Sets whether lines of a drawing that enclose nothing are a notice, and not an error.
    pub fn skip_open(self, skips_open: bool) -> Self {
        Self { skips_open, ..self }
    }

    /// Sets whether each side of a line that divides a drawing's outline is a part. Otherwise the line is a mark.
    pub fn split(self, splits: bool) -> Self {
        Self { splits, ..self }
    }

    /// Sets whether closed outlines within a drawing's part are marks, and not holes.
    pub fn no_holes(self, fills_holes: bool) -> Self {
        Self { fills_holes, ..self }
    }

    /// Sets whether a border round everything in a drawing is left out, and not a part.
    pub fn frame(self, has_frame: bool) -> Self {
        Self { has_frame, ..self }
    }

    /// Sets the unit of the result and of every distance. The default is the first that an operand states.
    pub fn units(self, unit: impl Into<Option<Unit>>) -> Self {
        Self { unit: unit.into(), ..self }
    }

    /// Sets the unit of the operands that state none. The default is that of the result.
    pub fn assume_units(self, unit: impl Into<Option<Unit>>) -> Self {
        Self { assumed_unit: unit.into(), ..self }
    }

    /// Sets how far curves and the rounded corners of a gap may err together, always on the safe side. By default a
    /// curve errs as [`Import`](crate::io::Import) lets it, and a gap, margin or offset by 1% of itself.
    pub fn tolerance(self, tolerance: impl Into<Option<Rational>>) -> Self {
        Self { tolerance: tolerance.into(), ..self }
    }

    /// Sets the distance that a no-fit polygon or a table keeps between its parts, and an inner fit from the placed parts.
    pub fn gap(self, gap: impl Into<Option<Rational>>) -> Self {
        Self { gap: gap.into(), ..self }
    }

    /// Sets the distance that an inner fit keeps from the container's outline and holes.
    pub fn margin(self, margin: impl Into<Option<Rational>>) -> Self {
        Self { margin: margin.into(), ..self }
    }

    /// Translates the second operand of a Boolean first, in the unit of the result: by two numbers in the plane, and by
    /// three for solids. With no numbers it stays where it is.
    pub fn move_by(self, offset: impl IntoIterator<Item: Into<Rational>>) -> Self {
        Self { offset: offset.into_iter().map(Into::into).collect(), ..self }
    }

    /// Sets whether a bad layout gets a [cut file](Job::cut_file) all the same.
    pub fn force(self, forces: bool) -> Self {
        Self { forces, ..self }
    }

    /// Sets how many threads compute a table, cases, a campaign or a Boolean of large solids. The default, 0, means one for each core.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads, ..self }
    }

    /// Hands each notice to a function when it arises, in place of keeping it.
    pub fn on_notice(mut self, listener: impl Fn(Notice) + Send + Sync + 'static) -> Self {
        self.caller.on_notice = Some(Arc::new(listener));
        self
    }

    /// Tells a function how far long work has come.
    pub fn on_progress(mut self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.caller.on_progress = Some(Arc::new(listener));
        self
    }

    /// Ends long work with [`ErrorKind::Stopped`] once a function says so. It is asked between tasks and cases, and
    /// while an engine is awaited.
    pub fn stop_when(mut self, wants_to_stop: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        self.caller.wants_to_stop = Some(Arc::new(wants_to_stop));
        self
    }

    /// The notices since the last call.
    pub fn take_notices(&self) -> Vec<Notice> {
        std::mem::take(&mut self.caller.kept.lock().unwrap_or_else(PoisonError::into_inner))
    }

    /// Refuses a setting that is out of its range. Every task calls this first.
    ///
    /// # Errors
    ///
    /// If the tolerance or the angle's error is not positive, or a distance is negative.
    pub fn validate(&self) -> Result<()> {
        let is_negative =
            |distance: &Option<Rational>| distance.as_ref().is_some_and(|value| value.sign().is_lt());
        let faults = [
            (is_negative(&self.gap), "{gap} must not be negative"),
            (is_negative(&self.margin), "{margin} must not be negative"),
            (is_negative(&self.join), "{join} must not be negative"),
            (
                self.tolerance.as_ref().is_some_and(|value| value.sign().is_le()),
                "{tolerance} must be above 0",
            ),
            (self.angle_error.sign().is_le(), "{angle-error} must be above 0"),
        ];
        match faults.into_iter().find(|(is_wrong, _)| *is_wrong) {
            Some((_, hint)) => Err(Error::new("", "").hint(hint)),
            None => Ok(()),
        }
    }

    pub(super) fn notify(&self, kind: NoticeKind, message: Message) {
        let notice = Notice { kind, message };
        match &self.caller.on_notice {
            Some(listener) => listener(notice),
            None => self.caller.kept.lock().unwrap_or_else(PoisonError::into_inner).push(notice),
        }
    }

    pub(super) fn note(&self, subject: &str, text: impl fmt::Display) {
        self.notify(NoticeKind::Note, Message::new(subject, text));
    }

    pub(super) fn warn_of_input(&self, subject: &str, text: impl fmt::Display) {
        self.notify(NoticeKind::Input, Message::new(subject, text));
    }

    pub(super) fn report(&self, progress: Progress) {
        self.caller.on_progress.iter().for_each(|listener| listener(progress));
    }

    /// Fails if the caller wants the work to stop.
    pub(super) fn go_on(&self) -> Result<()> {
        match self.caller.wants_to_stop.as_ref().is_some_and(|wants_to_stop| wants_to_stop()) {
            true => Err(Error::of_kind(ErrorKind::Stopped, "", "the work was stopped")),
            false => Ok(()),
        }
    }
}
