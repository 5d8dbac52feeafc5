//! Groups of flags that commands share.

pub mod angles;
pub mod cases;
pub mod certificate;
pub mod drawings;
pub mod formats;
pub mod leniency;
pub mod names;
pub mod operands;
pub mod output;
pub mod pair;
pub mod probe;
pub mod reading;
pub mod repair;
pub mod threads;
pub mod tolerance;
pub mod values;
pub mod work;
