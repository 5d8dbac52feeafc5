//! Runs tasks on a pool and hands over their results in order, holding only a few at a time.

use std::collections::VecDeque;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc;

use crate::system::failure::{Failure, Result};

/// Enough to keep every thread busy behind one slow task.
const TASKS_PER_THREAD: usize = 16;

#[derive(clap::Args)]
pub struct Threads {
    /// How many threads compute [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=4096))]
    threads: Option<u16>,
}

impl Threads {
    /// Stops at the first failure of `accept`.
    pub fn for_each<T: Send, R: Send>(
        &self,
        mut tasks: impl Iterator<Item = T>,
        work: impl Fn(T) -> R + Sync,
        mut accept: impl FnMut(R) -> Result<()>,
    ) -> Result<()> {
        let cores = || std::thread::available_parallelism().map_or(1, NonZeroUsize::get);
        let threads = self.threads.map_or_else(cores, usize::from);
        if threads == 1 {
            return tasks.map(work).try_for_each(accept);
        }
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build();
        let pool = pool.map_err(|error| {
            Failure::new("--threads", format_args!("cannot start {threads} threads: {error}"))
        })?;
        let (work, stopped) = (&work, &AtomicBool::new(false));
        pool.in_place_scope_fifo(|scope| {
            let mut running = VecDeque::new();
            loop {
                for task in tasks.by_ref().take(threads * TASKS_PER_THREAD - running.len()) {
                    let (sender, receiver) = mpsc::sync_channel(1);
                    scope.spawn_fifo(move |_| {
                        if !stopped.load(Ordering::Relaxed) {
                            // After a failure nobody waits for the result.
                            let _ = sender.send(work(task));
                        }
                    });
                    running.push_back(receiver);
                }
                // A sender is dropped unused only by a panic, which the scope passes on.
                let Some(Ok(result)) = running.pop_front().map(|receiver| receiver.recv()) else {
                    return Ok(());
                };
                accept(result).inspect_err(|_| stopped.store(true, Ordering::Relaxed))?;
            }
        })
    }
}
