//! Whole tasks, as the command and the Python package do them: operations on files, tables and campaigns.
//!
//! A [`Job`] holds the settings. It brings operands to one unit, applies the fill rule, shares one tolerance between
//! curves and gaps, and holds answers to the other methods or the verifier if asked.
//!
//! ```
//! use exactfit::io::Reader;
//! use exactfit::job::{Input, Job};
//! use exactfit::{Operation, Point};
//!
//! let [lock, key] = ["examples/lock.wkt", "examples/key.wkt"].map(|path| Input::open(path, &Reader::new()));
//! let job = Job::new().compare_methods(true);
//! let solved = job.solve(Operation::Nfp, [lock?, key?])?;
//! assert_eq!(solved.answer().fits(), [Point::new(9, 3)]);
//! assert_eq!(job.confirmations(), ["all 5 methods agree on 1 answer"]);
//! # Ok::<(), exactfit::job::Error>(())
//! ```
//!
//! Long work comes in tasks that are plain data and depend on nothing else, and their results are taken in order. So
//! [`Table`] and [`Campaign`] give the same on one thread, on many, or on a cluster.

mod campaign;
mod cases;
mod certify;
mod check;
mod confirm;
mod distance;
mod feedback;
mod nesting;
mod operands;
mod packing;
mod pool;
mod promises;
mod published;
mod samples;
mod settings;
mod solids;
mod solve;
mod solved;
mod spacing;
mod table;
mod verification;

pub use campaign::{Batch, Campaign, Counts, Engine, Example, Finding, Record, Replay, reply_to, respond_to};
pub use cases::{Cases, Shard};
pub use check::{Question, Reference, SolidQuestion};
pub use distance::{Body, Distance};
pub use feedback::{Error, ErrorKind, Message, Notice, NoticeKind, Progress};
pub use nesting::{Audited, CutFormat};
pub use operands::{Input, Operand, Role};
pub use published::PublishedVerdicts;
pub use samples::Sample;
pub use settings::Job;
pub use solids::{SolidOperand, SolvedSolid};
pub use solved::Solved;
pub use table::{Row, SolidRow, SolidTable, SolidTableTask, Table, TableTask};

type Result<T> = std::result::Result<T, Error>;
