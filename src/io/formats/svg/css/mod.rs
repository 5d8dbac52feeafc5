//! CSS: style sheets and `style` attributes, and the declarations in them that win at an element.

mod cascade;
mod ink;
mod matching;
mod selector;
mod sheet;
mod tokens;
mod value;

pub(super) use cascade::Cascade;
pub(super) use ink::Ink;
pub(super) use value::{Kind, Value};
