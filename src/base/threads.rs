//! Two tasks at once.

use std::sync::{Mutex, PoisonError};
use std::thread;

/// The results of two tasks. If `at_once`, the second has a thread of its own, unless none can be started.
pub(crate) fn both<A, B: Send>(
    at_once: bool,
    first: impl FnOnce() -> A,
    second: impl FnOnce() -> B + Send,
) -> (A, B) {
    // A thread that fails to start would drop a task that it owned.
    let second = Mutex::new(Some(second));
    let run = || second.lock().unwrap_or_else(PoisonError::into_inner).take().expect("it runs once")();
    thread::scope(|scope| {
        let helper = at_once.then(|| thread::Builder::new().spawn_scoped(scope, run).ok()).flatten();
        let own = first();
        (
            own,
            helper.map_or_else(run, |helper| {
                helper.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
            }),
        )
    })
}
