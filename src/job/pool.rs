//! Runs tasks on threads and hands over their results in order, holding only a few at a time.

use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, SyncSender};
use std::sync::{Mutex, PoisonError};
use std::thread;

use super::{Error, Job, Result};

/// Enough to keep every thread busy behind one slow task.
const TASKS_PER_THREAD: usize = 16;

impl Job {
    pub(super) fn thread_count(&self) -> usize {
        if self.threads == 0 {
            thread::available_parallelism().map_or(1, NonZeroUsize::get)
        } else {
            self.threads
        }
    }

    /// Runs `work` on each task, and gives the results to `accept` on this thread. It stops at the first failure of either.
    pub(super) fn in_order<T: Send, R: Send>(
        &self,
        mut tasks: impl Iterator<Item = T>,
        work: impl Fn(T) -> Result<R> + Sync,
        mut accept: impl FnMut(R) -> Result<()>,
    ) -> Result<()> {
        let work = |task| self.go_on().and_then(|()| work(task));
        let threads = self.thread_count();
        if threads == 1 {
            return tasks.try_for_each(|task| accept(work(task)?));
        }
        let (queue, waiting) = mpsc::channel::<(T, SyncSender<Result<R>>)>();
        let (waiting, has_failed) = (Mutex::new(waiting), AtomicBool::new(false));
        let next = || waiting.lock().unwrap_or_else(PoisonError::into_inner).recv().ok();
        let serve = || {
            for (task, result) in std::iter::from_fn(next).take_while(|_| !has_failed.load(Relaxed)) {
                // After a failure nobody waits for the result.
                let _ = result.send(work(task));
            }
        };
        thread::scope(|scope| {
            // The threads end when the queue is dropped, which must come before the scope waits for them.
            let queue = queue;
            for _ in 0..threads {
                let started = thread::Builder::new().spawn_scoped(scope, serve);
                started.map_err(|error| {
                    Error::new("", format_args!("cannot start {threads} threads: {error}"))
                })?;
            }
            let mut running = VecDeque::new();
            loop {
                for task in tasks.by_ref().take(threads * TASKS_PER_THREAD - running.len()) {
                    let (sender, receiver) = mpsc::sync_channel(1);
                    queue.send((task, sender)).expect("the other end outlives the scope");
                    running.push_back(receiver);
                }
                // A sender is dropped unused only by a panic, which the scope passes on.
                let Some(Ok(result)) = running.pop_front().map(|receiver| receiver.recv()) else {
                    return Ok(());
                };
                result.and_then(&mut accept).inspect_err(|_| has_failed.store(true, Relaxed))?;
            }
        })
    }
}
