//! Flags whose values are the names of the library's enums.

use std::fmt::Debug;
use std::str::FromStr;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

/// An enum of the library, which shows as its name and parses from it.
pub trait Named: Copy + Into<&'static str> + FromStr<Err: Debug> + Send + Sync + 'static {}

impl<T: Copy + Into<&'static str> + FromStr<Err: Debug> + Send + Sync + 'static> Named for T {}

fn parser<T: Named>(values: Vec<PossibleValue>) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(values).map(|text| text.parse().expect("only its names pass"))
}

pub fn one_of<T: Named>(all: &[T]) -> impl TypedValueParser<Value = T> + use<T> {
    parser(all.iter().map(|&value| PossibleValue::new(value.into())).collect())
}

/// Each value with its line of help.
pub fn described<T: Named, const N: usize>(all: [(T, &'static str); N]) -> impl TypedValueParser<Value = T> {
    parser(all.into_iter().map(|(value, help)| PossibleValue::new(value.into()).help(help)).collect())
}
