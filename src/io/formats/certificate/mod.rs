//! Certificates for the proved checker, which must keep reading every version of them.
//!
//! Version 1 holds one operation in the plane. Version 2 holds any statements of one dimension.

mod hinted;
mod statements;
mod text;

pub use hinted::to_certificate;
pub(crate) use statements::{layouts_to_certificate, statements_to_certificate};
