//! Simpler values for coordinates.

use crate::number::Rational;

/// Gives each coordinate along one axis its new value.
pub(super) type Change = Box<dyn Fn(&Rational) -> Rational>;

/// Into how many steps an extent is cut, when all is rounded.
pub(super) const COARSE_STEPS: [i32; 7] = [2, 4, 8, 16, 64, 1 << 10, 1 << 16];

/// Zero, the nearest integer, the value with about half its bits, and the value moved by 1 towards zero.
fn simpler(value: &Rational) -> [Rational; 4] {
    let (top, bottom) = value.bits();
    let rounded = |bits: i64| {
        let step = Rational::power_of_two(top - bottom - bits);
        (value / &step).round() * step
    };
    [Rational::ZERO, value.round(), rounded(top / 2 - 1), value - Rational::from(value.sign() as i8)]
}

/// What to try for one coordinate of one vertex.
pub(super) fn replacements(value: &Rational) -> impl Iterator<Item = Rational> + use<> {
    simpler(value).into_iter().chain([(value / Rational::from(2)).floor()])
}

/// Narrowing the gap between two neighbouring values by moving all that lies beyond it, or simplifying a value at every
/// vertex that has it. Coordinates that were equal stay equal.
pub(super) fn closer(mut values: Vec<Rational>) -> Vec<Change> {
    values.sort_unstable();
    values.dedup();
    let mut changes: Vec<Change> = Vec::new();
    for pair in values.windows(2) {
        let gap = &pair[1] - &pair[0];
        for narrower in
            [Rational::ZERO, Rational::ONE, (&gap / Rational::from(2)).round(), &gap - Rational::ONE]
        {
            let (from, by) = (pair[1].clone(), narrower - &gap);
            changes.push(Box::new(move |value| if *value >= from { value + &by } else { value.clone() }));
        }
    }
    for (old, new) in values.iter().flat_map(|old| simpler(old).map(|new| (old.clone(), new))) {
        changes.push(Box::new(move |value| if *value == old { &new } else { value }.clone()));
    }
    changes
}
