//! Numbers with square roots, and rationals that separate them. Distances are decided with these.

use super::{Big, Rational};

/// `p + q sqrt(l) + r sqrt(u + v sqrt(l))`, where `l` is not negative and the root of a negative number
/// counts as 0. Its degree over the rationals is at most 4.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Surd {
    pub(crate) p: Rational,
    pub(crate) q: Rational,
    pub(crate) l: Rational,
    pub(crate) r: Rational,
    pub(crate) u: Rational,
    pub(crate) v: Rational,
}

/// [`Surd::scaled`] is off by less than this: 1 for each of three floors, and the root of the 2 by
/// which the inner sum can be off.
const ERROR: i128 = 5;

impl From<Rational> for Surd {
    fn from(p: Rational) -> Self {
        Self { p, ..Self::default() }
    }
}

/// `value * 2^bits`, rounded down.
fn fixed(value: &Rational, bits: u64) -> Big {
    let (top, bottom) = &*value.bigs();
    (top << bits).div_floor(bottom).0
}

fn signed_root(sign: &Rational, square: &Big) -> Big {
    let root = if square.sign().is_lt() { Big::from(0) } else { square.floor_sqrt() };
    if sign.sign().is_lt() { -&root } else { root }
}

impl Surd {
    /// The value times `2^bits`, within [`ERROR`].
    fn scaled(&self, bits: u64) -> Big {
        let term = |factor: &Rational, bits: u64| {
            signed_root(factor, &fixed(&(factor * factor * &self.l), 2 * bits))
        };
        let r2 = &self.r * &self.r;
        let inner = fixed(&(&r2 * &self.u), 2 * bits) + term(&(&r2 * &self.v), 2 * bits);
        fixed(&self.p, bits) + term(&self.q, bits) + signed_root(&self.r, &inner)
    }

    /// With `M` the product of the six denominators, `M` times the value is an algebraic integer.
    /// `M` and every conjugate of that integer are at most 2 to this power.
    fn size(&self) -> u64 {
        let parts = [&self.p, &self.q, &self.l, &self.r, &self.u, &self.v];
        2 + parts.map(Rational::bits).iter().map(|(top, bottom)| (top + bottom) as u64).sum::<u64>()
    }
}

/// One rational in each of the open intervals into which `marks` cut the range from `low` to `high`,
/// or `low` alone if that is the whole range. `pay` is charged the bits of each approximation, and may
/// stop the search.
pub(crate) fn samples_between<E>(
    low: &Rational,
    high: &Rational,
    mut marks: Vec<Surd>,
    pay: &mut impl FnMut(u64) -> Result<(), E>,
) -> Result<Vec<Rational>, E> {
    if low == high {
        return Ok(vec![low.clone()]);
    }
    marks.extend([low, high].map(|end| Surd::from(end.clone())));
    marks.sort_unstable();
    marks.dedup();
    let (error, mut samples) = (Big::from(ERROR), Vec::new());
    // Sets of marks that are not yet told apart, each with the precision in bits to try next.
    let mut unresolved: Vec<(Vec<&Surd>, u64)> = vec![(marks.iter().collect(), 64)];
    while let Some((close_marks, bits)) = unresolved.pop() {
        pay(bits * close_marks.len() as u64)?;
        let range = fixed(low, bits) - &error..=fixed(high, bits) + &error;
        let values = close_marks.into_iter().map(|mark| (mark.scaled(bits), mark));
        let mut values: Vec<(Big, &Surd)> = values.filter(|(value, _)| range.contains(value)).collect();
        values.sort_unstable();
        let groups: Vec<_> = values.chunk_by(|a, b| &a.0 + &error >= &b.0 - &error).collect();
        for pair in groups.windows(2) {
            let ends = [&pair[0][pair[0].len() - 1].0 + &error, &pair[1][0].0 - &error];
            let [below, above] = ends.map(|end| Rational::from_bigs(&end, &(&Big::from(1) << bits)));
            samples.push(Rational::simple_between(&below, &above));
        }
        for group in groups.into_iter().filter(|group| group.len() > 1) {
            // For two surds of size s, M1 M2 (x1 - x2) is an algebraic integer of degree at most 16 whose
            // conjugates are at most 2^(2s + 1). Unless it is 0 its norm is at least 1, so x1 and x2 are
            // 2^(-16 (2s + 1)) apart or more. Neighbours in a group are under 4 ERROR < 2^5 units apart.
            let size = group.iter().map(|(_, mark)| mark.size()).max().unwrap_or(0);
            let enough = 16 * (2 * size + 1) + 5;
            if bits < enough {
                unresolved.push((group.iter().map(|&(_, mark)| mark).collect(), enough.min(4 * bits)));
            }
        }
    }
    samples.retain(|sample| low < sample && sample < high);
    Ok(samples)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn surd(parts: [&str; 6]) -> Surd {
        let [p, q, l, r, u, v] = parts.map(|text| text.parse().unwrap());
        Surd { p, q, l, r, u, v }
    }

    fn samples(marks: &[[&str; 6]]) -> Vec<Rational> {
        let marks = marks.iter().copied().map(surd).collect();
        let mut samples = samples_between(&0.into(), &5.into(), marks, &mut |_| Ok::<_, ()>(())).unwrap();
        samples.sort();
        samples
    }

    #[test]
    fn equal_values_in_different_forms_are_one_mark() {
        // sqrt(3 + 2 sqrt(2)) = 1 + sqrt(2) = 1 + sqrt(8) / 2.
        let forms = [
            ["0", "0", "2", "1", "3", "2"],
            ["1", "1", "2", "0", "0", "0"],
            ["1", "0", "0", "1/2", "8", "0"],
        ];
        assert_eq!(samples(&forms), [1.into(), 3.into()]);
    }

    #[test]
    fn values_that_differ_far_down_are_separated() {
        let found = samples(&[["0", "1", "2", "0", "0", "0"], ["1e-200", "0", "0", "1", "2", "0"]]);
        let (middle, tiny) = (&found[1], Rational::power_of_ten(-200));
        assert_eq!(found.len(), 3);
        assert!(middle * middle > 2.into() && (middle - &tiny) * (middle - &tiny) < 2.into());
    }

    #[test]
    fn the_bits_of_every_mark_are_paid_for() {
        let marks = vec![Rational::ONE.into()];
        assert_eq!(samples_between(&0.into(), &5.into(), marks, &mut Err), Err(3 * 64));
    }

    #[test]
    fn marks_outside_the_range_and_negative_radicands_add_nothing() {
        assert_eq!(samples(&[["0", "-1", "2", "0", "0", "0"], ["5", "0", "2", "1", "1", "-1"]]).len(), 1);
    }
}
