//! Ties the crate's constants to those that the proofs are about.

/// Panics unless these are the constants under a heading of `Constants.v`, in their order.
pub(crate) fn assert_proved(heading: &str, shipped: &[(&str, f64)]) {
    let heading = format!("(** * {heading} *)");
    let proved: Vec<(&str, f64)> = include_str!("../../proofs/theories/Constants.v")
        .lines()
        .skip_while(|&line| line != heading)
        .skip(1)
        .take_while(|line| !line.starts_with("(** * "))
        .filter_map(|line| line.strip_prefix("Definition ")?.strip_suffix('.')?.split_once(" : Z := "))
        .map(|(name, value)| (name, value.parse().unwrap()))
        .collect();
    assert_eq!(proved, shipped);
}

/// The `n` for which a float is exactly the literal `1en`.
pub(crate) fn decimal_exponent(literal: f64) -> f64 {
    let exponent = literal.log10().round();
    assert_eq!(format!("1e{exponent}").parse(), Ok(literal));
    exponent
}
