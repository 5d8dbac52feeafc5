//! exactfit's own JSON, in which every number is an exact string.

pub(in crate::io) mod answer;
pub(in crate::io) mod case;
pub(in crate::io) mod read;
mod read_answer;
pub(in crate::io) mod read_mesh;
pub(in crate::io) mod read_parts;
pub(in crate::io) mod read_solid;
mod read_solid_answer;
pub(in crate::io) mod reply;
pub(in crate::io) mod request;
#[cfg(feature = "serde")]
mod serde_traits;
pub(in crate::io) mod solid;
pub(in crate::io) mod solid_row;
pub(crate) mod values;

/// Raised only when an older reader would misread a file. Every earlier version must keep opening.
pub(crate) const FORMAT_VERSION: u32 = 1;
