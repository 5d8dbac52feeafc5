//! Summaries and verdicts: a few lines for people, and the same as exact JSON.

pub(super) mod answer;
pub(super) mod audit;
pub(super) mod check;
pub(super) mod common_lines;
pub(super) mod mesh_check;
pub(super) mod parts;
pub(super) mod relation;
pub(super) mod request;
pub(super) mod solid;
pub(super) mod solid_audit;
