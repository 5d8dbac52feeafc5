//! Groups of flags that commands share.

pub mod cases;
pub mod certificate;
pub mod drawings;
pub mod formats;
pub mod input;
pub mod leniency;
pub mod methods;
pub mod names;
pub mod operand;
pub mod output;
pub mod probe;
pub mod repair;
pub mod selector;
pub mod spacing;
pub mod values;
pub mod work;
