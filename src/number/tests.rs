use std::cmp::Ordering;

use ethnum::I256;
use num_bigint::BigInt;
use num_rational::BigRational;
use proptest::prelude::*;

use super::filter::{self, DRIFT, Estimate};
use super::*;
use crate::random::seeded;

/// Sizes on both sides of every word boundary.
fn integer() -> impl Strategy<Value = BigInt> {
    let bits = proptest::sample::select(vec![0u32, 3, 31, 53, 62, 63, 64, 65, 100, 126, 127, 128, 200]);
    (bits, -2..=2, any::<bool>(), prop_oneof![Just(0u128), any::<u128>()]).prop_map(
        |(bits, nudge, negative, noise)| {
            let size: BigInt =
                (BigInt::from(1) << bits) + nudge + (BigInt::from(noise) >> 128u32.saturating_sub(bits));
            if negative { -size } else { size }
        },
    )
}

fn fraction() -> impl Strategy<Value = BigRational> {
    (integer(), integer()).prop_filter_map("zero", |(p, q)| (q != 0.into()).then(|| BigRational::new(p, q)))
}

/// Coordinates at, and just inside, both ends of a tier's range.
fn extreme(limit: i128) -> impl Strategy<Value = i128> {
    prop_oneof![3 => limit - 2..=limit, 3 => -limit..=2 - limit, 1 => -2..=2i128, 1 => -limit..=limit]
}

/// The largest vectors and areas that the rules in `tier` allow, compared with big integers.
fn agrees_with_big_integers<W: Word>(coordinates: &[i128]) {
    fn outcome<V: Vector>(points: &[V]) -> ([Ordering; 3], [Rational; 2]) {
        let vector = |k: usize| points[k].minus(&points[k + 1]).plus(&points[k + 2].minus(&points[k + 3]));
        let (a, b, c) = (vector(0), vector(4), vector(8));
        let (first, second) = (Ratio::new(a.cross(&b), b.dot(&b)), Ratio::new(c.dot(&a), c.dot(&c)));
        let mediant = Ratio::new(a.cross(&b), b.dot(&b)).between(&Ratio::new(a.cross(&c), b.dot(&b)));
        let signs = [first.compare(&second), mediant.sign_of(&a.dot(&c), &b.cross(&c)), a.cross(&c).sign()];
        (signs, a.reduced_along(&b, &mediant, &Grid { scale: Scale::new(30), origin: [7, -1 << 100] }))
    }
    let words: Vec<[W; 2]> =
        coordinates.chunks(2).map(|xy| [W::narrowed(xy[0]), W::narrowed(xy[1])]).collect();
    let bigs: Vec<Homogeneous> = words.iter().map(Vector::homogeneous).collect();
    let is_zero = |k: usize| bigs[k].plus(&bigs[k + 2]).same(&bigs[k + 1].plus(&bigs[k + 3]));
    if !is_zero(4) && !is_zero(8) {
        assert_eq!(outcome(&words), outcome(&bigs));
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn arithmetic_agrees_with_num_rational(a in fraction(), b in fraction()) {
        let (x, y) = (Rational::from(&a), Rational::from(&b));
        assert_eq!(BigRational::from(&x), a);
        assert_eq!(&x + &y, (&a + &b).into());
        assert_eq!(&x - &y, (&a - &b).into());
        assert_eq!(&x * &y, (&a * &b).into());
        assert_eq!(x.checked_div(&y), (*b.numer() != 0.into()).then(|| (&a / &b).into()));
        assert_eq!(x.cmp(&y), a.cmp(&b));
        assert_eq!(&x - &x, Rational::ZERO);
        assert_eq!(x.floor(), a.floor().into());
        assert_eq!(x.to_string(), a.to_string());
        assert_eq!(x.to_string().parse(), Ok(x));
    }

    #[test]
    fn a_sum_in_a_tree_is_the_running_sum(terms in proptest::collection::vec(fraction(), 0..12)) {
        assert_eq!(terms.iter().map(Rational::from).sum::<Rational>(), terms.iter().sum::<BigRational>().into());
    }

    #[test]
    fn fractions_with_shared_factors_add_exactly(a in fraction(), b in fraction(), shared in fraction()) {
        let (a, b) = (a * &shared, b * shared);
        assert_eq!(Rational::from(&a) + Rational::from(&b), (a + b).into());
    }

    #[test]
    fn decimal_text_is_exact_and_rounds_as_the_standard_library_does(text in "-?[0-9]{1,25}(\\.[0-9]{0,25})?(e-?[0-3]?[0-9]{1,2})?") {
        let value: Rational = text.parse().unwrap();
        assert_eq!(value.to_f64(), text.parse::<f64>().unwrap());
        assert_eq!(value.to_f32(), text.parse::<f32>().unwrap());
        assert_eq!(value.to_decimal().unwrap().parse(), Ok(value));
    }

    #[test]
    fn every_finite_float_converts_exactly(bits in any::<u64>(), shift in 0..64) {
        let float = f64::from_bits(bits >> shift);
        let value = Rational::try_from(float).ok();
        assert_eq!(value, BigRational::from_float(float).map(Rational::from));
        assert!(value.is_none_or(|value| value.to_f64() == float));
    }

    /// The points are given, or differences of given ones, or computed; some share the point that is taken away.
    #[test]
    fn homogeneous_points_agree_however_they_are_held(given in proptest::collection::vec([fraction(), fraction()], 3), picks in [(0..3usize, 0..4usize), (0..3, 0..4), (0..3, 0..4), (0..3, 0..4)]) {
        let given = Vec::from_iter(given.iter().map(|[x, y]| crate::Point::new(Rational::from(x), Rational::from(y))));
        let held = Vec::from_iter(given.iter().map(|point| Homogeneous::from_coordinates(point.x(), point.y())));
        let [a, b, c, d] = picks.map(|(from, less)| held.get(less).map_or(held[from].clone(), |less| held[from].minus(less)));
        let [p, q, r, s] = picks.map(|(from, less)| &given[from] - &given.get(less).cloned().unwrap_or_default());
        let point = |exact: &Homogeneous| crate::Point::from(exact.reduced(&Grid::PLAIN));
        assert_eq!([point(&a), point(&a.minus(&b)), point(&a.plus(&b))], [p.clone(), &p - &q, &p + &q]);
        assert_eq!([a.compare(&b, 0), a.compare(&b, 1)], [p.x().cmp(q.x()), p.y().cmp(q.y())]);
        if let Some(share) = (&r - &p).cross(&(&s - &r)).checked_div(&(&q - &p).cross(&(&s - &r))) {
            assert_eq!(crate::Point::from(Homogeneous::reduced_crossing([&a, &b], [&c, &d], &Grid::PLAIN)), &p + &(&q - &p).scaled(&share));
        }
    }

    #[test]
    fn a_scale_reduces_to_lowest_terms(steps in any::<i64>(), twos in 0..30u32, fives in 0..20u32, other in 1..9i128, shared in 0..9u32) {
        let (steps, scale) = (i128::from(steps) * 10i128.pow(shared), 2i128.pow(twos) * 5i128.pow(fives) * other);
        assert_eq!(Scale::new(scale).divide(steps), BigRational::new(steps.into(), scale.into()).into());
    }

    #[test]
    fn the_small_tier_is_exact_at_the_edge_of_its_range(coordinates in proptest::collection::vec(extreme(<i64 as Word>::LIMIT), 24)) {
        agrees_with_big_integers::<i64>(&coordinates);
    }

    #[test]
    fn the_wide_tier_is_exact_at_the_edge_of_its_range(coordinates in proptest::collection::vec(extreme(<i128 as Word>::LIMIT), 24)) {
        agrees_with_big_integers::<i128>(&coordinates);
    }

    #[test]
    fn wide_products_compare_exactly_at_every_length(words in any::<[i128; 4]>(), shifts in [0..128u32, 0..128u32], nudge in -1..=1i32) {
        let [a, b, c, d] = words.map(I256::new);
        let (a, b) = (a * (b >> shifts[0]), (c >> shifts[1]) * (d >> 120));
        let (c, d) = (b + I256::from(nudge), a);
        assert_eq!(I256::compare_products(&a, &b, &c, &d), (Big::from(a) * Big::from(b)).cmp(&(Big::from(c) * Big::from(d))));
    }

    /// Nearly parallel vectors, whose floats are off by all that the filter allows.
    #[test]
    fn the_filter_never_gives_a_wrong_sign(base in [-2.0..2.0f64, -2.0..2.0f64], size in 0..60, tilt in 0..60, errors in any::<[bool; 4]>()) {
        let a = base.map(|value| value / 2f64.powi(size));
        let floats = [a[0], a[1], base[0] + 0.5f64.powi(tilt), base[1]];
        let drift = |k: usize| Rational::try_from(if errors[k] { DRIFT } else { -DRIFT }).unwrap();
        let [ax, ay, bx, by] = [0, 1, 2, 3].map(|k| Rational::try_from(floats[k]).unwrap() + drift(k));
        let filtered = Estimate::cross(a, [floats[2], floats[3]]).sign();
        assert!(filtered.is_none_or(|sign| sign == (ax * by - ay * bx).sign()));
    }
}

#[test]
fn the_filter_decides_clear_cases_and_leaves_ties() {
    assert_eq!(Estimate::cross([1.0, 0.0], [1.0, 1e-12]).sign(), Some(Ordering::Greater));
    assert_eq!(Estimate::cross([1.0, 0.0], [1.0, -1e-12]).sign(), Some(Ordering::Less));
    assert_eq!(Estimate::cross([1.0, 0.5], [2.0, 1.0]).sign(), None);
    assert_eq!(Estimate::cross([0.0, 0.0], [0.0, 0.0]).sign(), None);
    assert_eq!(filter::compare(0.5, 0.5 + DRIFT), None);
    assert_eq!(filter::compare(0.5, 0.5 + 2.0 * DRIFT), Some(Ordering::Less));
    let undefined = Estimate::fraction(Estimate::default(), Estimate::default());
    assert_eq!(undefined.compare(Estimate::default()), None);
}

#[test]
fn the_proofs_are_about_these_constants() {
    fn bits<T>() -> f64 {
        8.0 * size_of::<T>() as f64
    }
    fn limit_bits<W: Word>() -> f64 {
        assert_eq!(W::LIMIT.count_ones(), 1);
        W::LIMIT.ilog2().into()
    }
    let drift_bits = (0..64u8).find(|&bits| DRIFT * (1u64 << bits) as f64 == 1.0).unwrap();
    let shipped = [
        ("small_limit_bits", limit_bits::<i64>()),
        ("wide_limit_bits", limit_bits::<i128>()),
        ("small_word_bits", bits::<Small>() / 2.0),
        ("small_area_bits", bits::<<Small as Vector>::Area>()),
        ("wide_word_bits", bits::<Wide>() / 2.0),
        ("wide_area_bits", bits::<<Wide as Vector>::Area>()),
        ("drift_bits", drift_bits.into()),
        ("size_factor", filter::SIZE_FACTOR),
        ("square_factor", filter::SQUARE_FACTOR),
    ];
    assert_proved("src/number", &shipped);
}

#[test]
fn rounding_to_binary32_does_not_round_twice() {
    // Just beside the ties at 1 + 2^-24 and 1 + 3 * 2^-24, which binary64 would round onto them.
    let [unit, tiny] = [-24, -80].map(Rational::power_of_two);
    assert_eq!((Rational::ONE + &unit + &tiny).to_f32(), 1f32.next_up());
    assert_eq!((Rational::ONE + &unit).to_f32(), 1.0);
    // And just beside the floats next to those ties, which must not be moved onto them.
    let step = Rational::power_of_two(-52) - &tiny;
    assert_eq!((Rational::ONE + &unit + &step).to_f32(), 1f32.next_up());
    assert_eq!((Rational::ONE + &unit * Rational::from(3) - step).to_f32(), 1f32.next_up());
    assert_eq!((Rational::ONE + unit * Rational::from(3) - tiny).to_f32(), 1f32.next_up());
}

#[test]
fn bad_text_names_its_fault() {
    use ParseRationalError::*;
    let long = "9".repeat(100_001);
    let cases = [
        ("", Malformed),
        (".", Malformed),
        ("1e", Malformed),
        ("--1", Malformed),
        ("1/-2", Malformed),
        ("1.5/2", Malformed),
        ("0x10", Malformed),
        ("1_000", Malformed),
        ("-Infinity", NotFinite),
        ("nan", NotFinite),
        ("1,5", DecimalComma),
        ("1/0", ZeroDenominator),
        ("1e999999999999999999999", ExponentTooLarge(10_000)),
        ("1e-10001", ExponentTooLarge(10_000)),
        (&long, TooManyDigits(100_000)),
    ];
    for (text, fault) in cases {
        assert_eq!(text.parse::<Rational>(), Err(fault), "{text:.20}");
    }
}

#[test]
fn loose_spellings_and_the_widest_integers_keep_their_value() {
    for (text, value) in
        [(" .5 ", "1/2"), ("+5.", "5"), ("-0", "0"), ("25E-1", "5/2"), ("1e+2", "100"), ("-06/4", "-3/2")]
    {
        assert_eq!(text.parse::<Rational>().unwrap().to_string(), value);
    }
    assert_eq!(Rational::from(i128::MIN).to_string(), i128::MIN.to_string());
    assert_eq!(Rational::from(u128::MAX).to_string(), u128::MAX.to_string());
    assert_eq!(Rational::from(i128::MIN + 1) - Rational::ONE, i128::MIN.into());
}

#[test]
fn brief_text_is_marked_exactly_when_it_is_rounded() {
    let cases = [
        ("22/7", "22/7"),
        ("-0.125", "-0.125"),
        ("1e-30", "1e-30"),
        ("6e400", "6e400"),
        ("2.000000000000000000001", "~2"),
    ];
    for (text, brief) in cases {
        assert_eq!(text.parse::<Rational>().unwrap().brief(), brief);
    }
    assert_eq!((Rational::power_of_ten(50) / Rational::from(-3)).brief(), "~-3.333333333e49");
}

#[test]
fn the_filter_decides_for_short_vectors_too() {
    let short = 1.0 / f64::from(1 << 30);
    assert!(
        super::filter::Estimate::cross([short, 0.0], [0.0, short]).sign().is_some_and(|sign| sign.is_gt())
    );
}

proptest! {
    #![proptest_config(seeded(100))]

    /// A few denominators recur, and the others soon outgrow a common multiple.
    #[test]
    fn unreduced_terms_sum_exactly(pool in proptest::collection::vec(fraction(), 2..12), picks in proptest::collection::vec(any::<[proptest::sample::Index; 4]>(), 0..12)) {
        let terms = Vec::from_iter(picks.iter().map(|pick| pick.map(|index| index.get(&pool))));
        let point = |x, y| Homogeneous::from_coordinates(&Rational::from(x), &Rational::from(y));
        let sum = Fraction::sum(terms.iter().map(|&[a, b, c, d]| point(a, b).cross(&point(c, d))));
        assert_eq!(sum, terms.iter().map(|&[a, b, c, d]| a * d - b * c).sum::<BigRational>().into());
    }
}

#[test]
fn the_simple_number_between_two_has_the_fewest_digits() {
    for [low, high, simple] in [["0.85", "1.1", "1"], ["0.31", "0.33", "0.32"], ["-1", "0", "-0.9"]] {
        let [low, high, simple] = [low, high, simple].map(|text| text.parse::<Rational>().unwrap());
        assert_eq!(Rational::simple_between(&low, &high), simple);
    }
}

/// 128 bits by 128 would reach the sign.
#[test]
fn wide_products_leave_256_bits_just_in_time() {
    for bits in [127, 128] {
        let (long, longer, one) = (I256::from(u128::MAX >> (128 - bits)), I256::from(u128::MAX), I256::ONE);
        assert_eq!(I256::compare_products(&long, &longer, &one, &one), Ordering::Greater);
        assert_eq!(I256::compare_products(&one, &one, &long, &longer), Ordering::Less);
    }
}

#[test]
fn a_wide_word_keeps_its_sign_and_size_as_a_float() {
    for value in [0, 5, -5, 3 << 63, -(3 << 100)] {
        assert_eq!(<i128 as Word>::to_f64(value), value as f64);
    }
}

/// A seed must give the same cases in every release.
#[test]
fn scrambled_numbers_are_those_of_splitmix64() {
    assert_eq!([0, 1].map(scrambled), [0xe220_a839_7b1d_cdaf, 0x6e78_9e6a_a1b9_65f4]);
}
