//! The arithmetic of `Rational`, against num-rational, and that of `Point`.

use std::panic::catch_unwind;

use exactfit::{Point, Rational};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use proptest::prelude::*;

use crate::number;
use crate::random::seeded;

/// Integers on both sides of the limits of the machine's types.
fn integer() -> impl Strategy<Value = BigInt> {
    let bits = proptest::sample::select(vec![0u32, 2, 7, 8, 31, 63, 64, 126, 127, 128, 200]);
    (bits, -2..=2, any::<bool>()).prop_map(|(bits, step, is_negative)| {
        let size: BigInt = (BigInt::from(1) << bits) + step;
        if is_negative { -size } else { size }
    })
}

/// Two thirds are integers or halves.
fn fraction() -> impl Strategy<Value = BigRational> {
    let bottom = prop_oneof![Just(1.into()), Just(2.into()), integer().prop_map(|n| n.abs() + 1)];
    (integer(), bottom).prop_map(|(top, bottom)| BigRational::new(top, bottom))
}

fn point() -> impl Strategy<Value = Point> {
    [fraction(), fraction()].prop_map(Point::from)
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn terms_signs_and_rounding_agree_with_num_rational(a in fraction()) {
        let x = Rational::from(&a);
        prop_assert_eq!((&x.numerator(), &x.denominator()), (a.numer(), a.denom()));
        prop_assert_eq!(Rational::new(a.numer(), a.denom().clone()), Some(x.clone()));
        prop_assert_eq!(
            [x.is_integer(), x.is_zero(), Zero::is_zero(&x), x.is_one(), x.is_positive(), x.is_negative()],
            [a.is_integer(), a.is_zero(), a.is_zero(), a.is_one(), a.is_positive(), a.is_negative()]
        );
        let nearest = if *a.denom() == 2.into() { a.ceil() } else { a.round() };
        prop_assert_eq!(
            [x.signum(), x.floor(), x.ceil(), x.trunc(), x.round()],
            [a.signum(), a.floor(), a.ceil(), a.trunc(), nearest].map(Rational::from)
        );
    }

    #[test]
    fn integers_come_out_only_if_they_are_exact(a in fraction()) {
        let (x, whole) = (Rational::from(&a), a.is_integer().then(|| a.to_integer()));
        prop_assert_eq!(i8::try_from(&x).ok(), whole.as_ref().and_then(BigInt::to_i8));
        prop_assert_eq!(u64::try_from(&x).ok(), whole.as_ref().and_then(BigInt::to_u64));
        prop_assert_eq!(i128::try_from(&x).ok(), whole.as_ref().and_then(BigInt::to_i128));
        prop_assert_eq!(u128::try_from(x).ok(), whole.as_ref().and_then(BigInt::to_u128));
    }

    #[test]
    fn operators_agree_with_num_rational(a in fraction(), b in fraction(), exponent in -4..=4) {
        prop_assume!(!b.is_zero());
        let (x, y) = (Rational::from(&a), Rational::from(&b));
        prop_assert_eq!([&x % &y, y.recip(), y.pow(exponent)], [&a % &b, b.recip(), b.pow(exponent)].map(Rational::from));
        let mut assigned = [(); 5].map(|()| x.clone());
        assigned[0] += &y;
        assigned[1] -= y.clone();
        assigned[2] *= &y;
        assigned[3] /= y.clone();
        assigned[4] %= y;
        prop_assert_eq!(assigned, [&a + &b, &a - &b, &a * &b, &a / &b, &a % &b].map(Rational::from));
    }

    #[test]
    fn sums_and_products_agree_with_num_rational(given in proptest::collection::vec(fraction(), 0..8)) {
        let numbers: Vec<Rational> = given.iter().map(Rational::from).collect();
        prop_assert_eq!(numbers.iter().product::<Rational>(), given.iter().product::<BigRational>().into());
        prop_assert_eq!(numbers.into_iter().sum::<Rational>(), given.iter().sum::<BigRational>().into());
    }

    #[test]
    fn points_are_vectors(p in point(), q in point(), k in fraction().prop_map(Rational::from)) {
        prop_assume!(!k.is_zero());
        let (sum, scaled) = (Point::new(p.x() + q.x(), p.y() + q.y()), Point::new(p.x() * &k, p.y() * &k));
        prop_assert_eq!([&(p.clone() + q.clone()), &(p.clone() + &q), &(p.clone() - -q.clone())], [&sum; 3]);
        prop_assert_eq!([&(&p * &k), &(&p * k.clone()), &(p.clone() * &k)], [&scaled; 3]);
        prop_assert_eq!([&(&scaled / &k), &(&scaled / k.clone()), &(scaled / k.clone())], [&p; 3]);
        let mut moved = p.clone();
        moved += &q;
        moved *= &k;
        moved -= &p * &k;
        moved /= k;
        prop_assert_eq!(&moved, &q);
        prop_assert_eq!(p.dot(&q).pow(2) + p.cross(&q).pow(2), p.dot(&p) * q.dot(&q));
        prop_assert_eq!((&p + &q.floor()).round(), p.round() + q.floor());
        prop_assert_eq!(Point::from(<(Rational, Rational)>::from(p.clone())), p);
    }
}

#[test]
fn a_point_rounds_each_coordinate() {
    let point = Point::new(number("-1/2"), number("7/3"));
    assert_eq!([point.floor(), point.round(), point.ceil()], [[-1, 2], [0, 2], [0, 3]].map(Point::from));
    assert_eq!(point.to_f64(), [-0.5, 7.0 / 3.0]);
    assert_eq!(point.cross(&Point::new(0, 2)), (-1).into());
    assert_eq!(<[Rational; 2]>::from(point), ["-1/2", "7/3"].map(number));
}

#[test]
fn the_ends_of_the_machine_types_convert() {
    assert_eq!(i128::try_from(Rational::from(i128::MIN)), Ok(i128::MIN));
    assert_eq!(u128::try_from(Rational::from(u128::MAX)), Ok(u128::MAX));
    let floats = ["1e39", "-1e400", "1e-400", "1e-45"].map(|text| number(text).to_f32());
    assert_eq!(floats, [f32::INFINITY, f32::NEG_INFINITY, 0.0, 1e-45]);
}

#[test]
fn zero_has_no_reciprocal() {
    assert_eq!([Rational::zero().pow(0), Rational::zero().pow(3)], [Rational::one(), Rational::ZERO]);
    assert_eq!(Rational::ONE.checked_div(&Rational::ZERO), None);
    assert!(catch_unwind(|| Rational::ZERO.recip()).is_err());
    assert!(catch_unwind(|| Rational::ZERO.pow(-1)).is_err());
    assert!(catch_unwind(|| Rational::ONE % Rational::ZERO).is_err());
}

/// Each of these compiles only while its trait has a single implementation that could apply.
#[test]
fn operands_are_still_inferred_and_coerced() {
    assert_eq!([1, 2].into_iter().map(Into::into).sum::<Rational>(), 3.into());
    assert_eq!(["1/2", "1/2"].into_iter().map(|text| text.parse().unwrap()).sum::<Rational>(), 1.into());
    let (point, boxed) = (Point::new(1, 2), Box::new(Point::new(3, 4)));
    assert_eq!(&point + &boxed, (4, 6).into());
    assert_eq!(&point - &(1, 1).into(), (0, 1).into());
}
