//! What every format's reader stands on: settings and limits, encodings, errors with their places, and the JSON and
//! XML scanners.

pub(super) mod encoding;
mod error;
mod geometry;
mod json;
mod reader;
mod source;
mod xml;

pub use error::{ReadError, Remedy};
pub use geometry::Geometry;
pub(super) use geometry::Path;
pub(super) use json::{Json, Object, RECORD_SEPARATOR};
pub(super) use reader::decoded;
pub use reader::{Limit, Numbers, Reader};
pub(super) use source::{Source, before};
pub(super) use xml::{Xml, children};
