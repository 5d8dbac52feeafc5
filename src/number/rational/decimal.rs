//! Numbers as text: the one parser that every file format uses, and the printers.

use std::fmt::{self, Write};
use std::str::FromStr;

use crate::number::{Big, Rational, Scale};

/// Why text is not a number.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ParseRationalError {
    /// The text is no integer, decimal or `p/q`.
    #[error("not a number; write an integer, a decimal such as -1.5e3, or a fraction such as 22/7")]
    Malformed,
    /// The text is NaN or an infinity.
    #[error("not a finite number")]
    NotFinite,
    /// The text has a comma between digits.
    #[error("written with a comma; use a decimal point and no thousands separator")]
    DecimalComma,
    /// The text is `p/0`.
    #[error("a fraction whose denominator is zero")]
    ZeroDenominator,
    /// The text has more digits than the limit given here.
    #[error("longer than the limit of {0} digits")]
    TooManyDigits(u64),
    /// The exponent's size is above the limit given here.
    #[error("beyond the limit of {0} on the size of an exponent")]
    ExponentTooLarge(u64),
}

/// Bounds on a number's text, which keep a few bytes from asking for gigabytes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct DigitLimits {
    pub(crate) digits: u64,
    pub(crate) exponent: u64,
}

impl DigitLimits {
    pub(crate) const DEFAULT: Self = Self { digits: 100_000, exponent: 10_000 };
}

fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether the text starts with a minus, and what follows its sign.
fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// `whole.fraction * 10^exponent`.
fn decimal_value(whole: &str, fraction: &str, exponent: i64) -> Rational {
    let places = fraction.len() as i64 - exponent;
    let scale = u32::try_from(places).ok().and_then(Scale::decimal);
    if let Some(scale) = scale.filter(|_| whole.len() + fraction.len() <= 38) {
        let digits = whole.bytes().chain(fraction.bytes());
        return scale.divide(digits.fold(0, |value, digit| value * 10 + i128::from(digit - b'0')));
    }
    let digits = Big::from_digits(&[whole, fraction].concat());
    let power = |exponent: i64| Big::power(10, exponent.max(0) as u64);
    Rational::from_bigs(&(digits * power(-places)), &power(places))
}

/// The commonest kind of number in one pass: a sign or none, and up to 19 digits or 18 and a point.
fn short_decimal(text: &str, limits: DigitLimits) -> Option<Rational> {
    let (is_negative, text) = split_sign(text);
    if text.len() > 19 || text.len() as u64 > limits.digits || text.is_empty() || text == "." {
        return None;
    }
    let (mut digits, mut point) = (0u64, None);
    for (index, byte) in text.bytes().enumerate() {
        match byte {
            b'0'..=b'9' => digits = digits * 10 + u64::from(byte - b'0'),
            b'.' if point.is_none() => point = Some(index),
            _ => return None,
        }
    }
    Some(
        Scale::decimal(point.map_or(0, |point| text.len() - point - 1) as u32)?
            .divide(i128::from(digits) * if is_negative { -1 } else { 1 }),
    )
}

fn parse_unsigned(text: &str, limits: DigitLimits) -> Result<Rational, ParseRationalError> {
    let check_length = |digits: usize| match digits as u64 > limits.digits {
        true => Err(ParseRationalError::TooManyDigits(limits.digits)),
        false => Ok(()),
    };
    if let Some((top, bottom)) = text.split_once('/') {
        if [top, bottom].iter().any(|term| term.is_empty() || !all_digits(term)) {
            return Err(ParseRationalError::Malformed);
        }
        check_length(top.len().max(bottom.len()))?;
        let quotient = decimal_value(top, "", 0).checked_div(&decimal_value(bottom, "", 0));
        return quotient.ok_or(ParseRationalError::ZeroDenominator);
    }
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let (downwards, exponent) = split_sign(exponent);
    let length = whole.len() + fraction.len();
    if length == 0 || exponent.is_empty() || ![whole, fraction, exponent].into_iter().all(all_digits) {
        return Err(ParseRationalError::Malformed);
    }
    check_length(length)?;
    let limit = limits.exponent.min(u32::MAX.into());
    let size = exponent.parse::<u64>().ok().filter(|&size| size <= limit);
    let size = size.ok_or(ParseRationalError::ExponentTooLarge(limit))? as i64;
    Ok(decimal_value(whole, fraction, if downwards { -size } else { size }))
}

impl Rational {
    pub(crate) fn parse_within(text: &str, limits: DigitLimits) -> Result<Self, ParseRationalError> {
        if let Some(value) = short_decimal(text, limits) {
            return Ok(value);
        }
        let (negative, text) = split_sign(text.trim());
        let names_no_number =
            || ["nan", "inf", "infinity"].iter().any(|word| text.eq_ignore_ascii_case(word));
        let has_comma = || text.contains(',') && text.split([',', '.']).all(all_digits);
        match parse_unsigned(text, limits) {
            Ok(size) => Ok(if negative { -size } else { size }),
            Err(_) if names_no_number() => Err(ParseRationalError::NotFinite),
            Err(_) if has_comma() => Err(ParseRationalError::DecimalComma),
            Err(cause) => Err(cause),
        }
    }

    /// Appends the integer or `p/q`, without the cost of a formatter.
    pub(crate) fn push_to(&self, text: &mut String) {
        let Some((top, bottom)) = self.words() else {
            let (top, bottom) = &*self.bigs();
            let written =
                if bottom.is_one() { write!(text, "{top}") } else { write!(text, "{top}/{bottom}") };
            return written.expect("a string takes any text");
        };
        let mut digits = itoa::Buffer::new();
        let mut push = |text: &mut String, n: i128| match i64::try_from(n) {
            Ok(short) => text.push_str(digits.format(short)),
            Err(_) => text.push_str(digits.format(n)),
        };
        push(text, top);
        if bottom != 1 {
            text.push('/');
            push(text, bottom);
        }
    }

    /// The exact decimal form, or `None` if it never ends.
    ///
    /// ```
    /// use exactfit::Rational;
    /// assert_eq!(Rational::new(-45, 2).unwrap().to_decimal().unwrap(), "-22.5");
    /// assert_eq!(Rational::new(1, 3).unwrap().to_decimal(), None);
    /// ```
    pub fn to_decimal(&self) -> Option<String> {
        let (places, (top, bottom)) = (self.decimal_places()?, &*self.bigs());
        let digits = Big::power(10, places).div_exact(bottom) * top.abs();
        let (digits, places) = (digits.to_string(), places as usize);
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = digits.split_at(digits.len() - places);
        let (sign, fraction) = (if top.sign().is_lt() { "-" } else { "" }, fraction.trim_end_matches('0'));
        Some(format!("{sign}{whole}{}{fraction}", if fraction.is_empty() { "" } else { "." }))
    }

    pub(crate) fn has_decimal(&self) -> bool {
        self.decimal_places().is_some()
    }

    /// A number of decimal places that is enough to write the number exactly, or `None` if its decimals never end.
    fn decimal_places(&self) -> Option<u64> {
        let bottom = &self.bigs().1;
        // 5^k has over 2k bits, so this many places absorb every factor of 2 and 5.
        let twos = bottom.trailing_zeros();
        let places = twos.max((bottom.bits() - twos) / 2);
        Big::power(10, places).div_floor(bottom).1.sign().is_eq().then_some(places)
    }

    pub(crate) fn power_of_ten(exponent: i64) -> Self {
        decimal_value("1", "", exponent)
    }

    /// The `e` with `10^e <= |self| < 10^(e + 1)`; 0 for zero.
    pub(crate) fn decimal_exponent(&self) -> i64 {
        if self.sign().is_eq() {
            return 0;
        }
        let (size, (top, bottom)) = (self.abs(), self.bits());
        let mut exponent = ((top - bottom) as f64 * std::f64::consts::LOG10_2) as i64 - 2;
        while Self::power_of_ten(exponent + 1) <= size {
            exponent += 1;
        }
        exponent
    }

    /// This positive number, rounded down to one significant digit.
    pub(crate) fn first_digit(&self) -> Self {
        let unit = Self::power_of_ten(self.decimal_exponent());
        (self / &unit).floor() * unit
    }

    /// A decimal with few digits, strictly between `low` and the greater `high`.
    pub(crate) fn simple_between(low: &Self, high: &Self) -> Self {
        let steps = (0..).map(|finer| Self::power_of_ten((high - low).decimal_exponent() + 1 - finer));
        let mut above = steps.map(|step| ((low / &step).floor() + Self::ONE) * step);
        above.find(|value| value < high).expect("a small enough step lands between")
    }

    /// Short text for messages: the exact decimal or fraction if it has at most 14 characters, and else ten
    /// significant digits, with a `~` in front if they are rounded. `to_string` is always exact.
    ///
    /// ```
    /// let third: exactfit::Rational = "1000000000000000/3".parse()?;
    /// assert_eq!("5/2".parse::<exactfit::Rational>()?.brief(), "2.5");
    /// assert_eq!(third.brief(), "~3.333333333e14");
    /// # Ok::<(), exactfit::ParseRationalError>(())
    /// ```
    pub fn brief(&self) -> String {
        const SHORT: usize = 14;
        let (top, bottom) = self.bits();
        if top.max(bottom) < 4 * SHORT as i64 {
            let exact = self.to_decimal().unwrap_or_else(|| self.to_string());
            if exact.len() <= SHORT {
                return exact;
            }
        }
        let exponent = self.decimal_exponent();
        let scaled = self * Self::power_of_ten(9 - exponent);
        let digits = scaled.round();
        let mark = if digits == scaled { "" } else { "~" };
        let text =
            |exponent: i64| (&digits * Self::power_of_ten(exponent - 9)).to_decimal().unwrap_or_default();
        match exponent {
            -5..10 => format!("{mark}{}", text(exponent)),
            _ => format!("{mark}{}e{exponent}", text(0)),
        }
    }
}

/// Reads `12`, `-0.5`, `.5`, `1e-30` or `22/7` exactly. Refuses more than 100,000 digits, and an
/// exponent beyond 10,000.
impl FromStr for Rational {
    type Err = ParseRationalError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        Self::parse_within(text, DigitLimits::DEFAULT)
    }
}

/// An integer, or `p/q` in lowest terms.
impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        self.push_to(&mut text);
        let (negative, size) = split_sign(&text);
        f.pad_integral(!negative, "", size)
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
