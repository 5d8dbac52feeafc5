//! Rounding a [`Rational`] to an integer or to a multiple of a step.

use super::{Rational, Terms};

impl Rational {
    /// The greatest integer that is not above this number.
    ///
    /// ```
    /// assert_eq!(exactfit::Rational::new(-7, 2).unwrap().floor(), (-4).into());
    /// ```
    pub fn floor(&self) -> Self {
        match &self.0 {
            Terms::Inline(top, bottom) => top.div_euclid(bottom.get()).into(),
            Terms::Boxed(terms) => Self::from_reduced_bigs(terms.0.div_floor(&terms.1).0, 1.into()),
        }
    }

    /// The least integer that is not below this number.
    ///
    /// ```
    /// assert_eq!(exactfit::Rational::new(7, 2).unwrap().ceil(), 4.into());
    /// ```
    pub fn ceil(&self) -> Self {
        -(-self).floor()
    }

    /// The integer part, which is the number rounded towards zero.
    ///
    /// ```
    /// assert_eq!(exactfit::Rational::new(-7, 2).unwrap().trunc(), (-3).into());
    /// ```
    pub fn trunc(&self) -> Self {
        if self.is_negative() { self.ceil() } else { self.floor() }
    }

    /// The nearest integer. A tie goes up, towards positive infinity, so that a part rounds to the same form wherever
    /// a whole translation puts it. `f64::round` differs: it takes a tie away from zero.
    ///
    /// ```
    /// use exactfit::Rational;
    /// assert_eq!(Rational::new(5, 2).unwrap().round(), 3.into());
    /// assert_eq!(Rational::new(-5, 2).unwrap().round(), (-2).into());
    /// ```
    pub fn round(&self) -> Self {
        (self + Self::from_reduced_words(1, 2)).floor()
    }

    pub(crate) fn nearest_multiple(&self, step: &Self) -> Self {
        (self / step).round() * step
    }
}
