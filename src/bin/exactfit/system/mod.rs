//! Files, exit codes, progress, threads and signals.

pub mod destination;
pub mod failure;
pub mod interrupt;
pub mod ordered;
pub mod progress;
