//! Exact geometry in two dimensions. The operations (`boolean`, `nfp`, `query`) stand on `tolerance` and `graph`,
//! and all of them on `geometry`.

pub(crate) mod boolean;
pub(crate) mod geometry;
pub(crate) mod graph;
pub(crate) mod nfp;
mod of_list;
pub(crate) mod query;
mod solve;
pub(crate) mod tolerance;
