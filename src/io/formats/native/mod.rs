//! exactfit's own JSON, in which every number is an exact string.

pub(in crate::io) mod answer;
pub(in crate::io) mod case;
mod read_answer;
