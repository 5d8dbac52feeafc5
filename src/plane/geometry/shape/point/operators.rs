//! The operators of [`Point`] as a vector.

use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use super::Point;
use crate::number::Rational;

// `&Point` has one `Add` and one `Sub`. With a second, for `&a + b`, the right side would no longer be coerced, and
// programs that pass a `&&Point` or a `&Box<Point>` there would stop compiling.
impl Add for &Point {
    type Output = Point;
    fn add(self, other: &Point) -> Point {
        Point::new(&self.x + &other.x, &self.y + &other.y)
    }
}

impl Sub for &Point {
    type Output = Point;
    fn sub(self, other: &Point) -> Point {
        Point::new(&self.x - &other.x, &self.y - &other.y)
    }
}

impl Mul<&Rational> for &Point {
    type Output = Point;
    fn mul(self, factor: &Rational) -> Point {
        self.scaled(factor)
    }
}

impl Mul<Rational> for &Point {
    type Output = Point;
    fn mul(self, factor: Rational) -> Point {
        self.scaled(&factor)
    }
}

impl Div<&Rational> for &Point {
    type Output = Point;
    fn div(self, divisor: &Rational) -> Point {
        self.scaled(&divisor.recip())
    }
}

impl Div<Rational> for &Point {
    type Output = Point;
    fn div(self, divisor: Rational) -> Point {
        self.scaled(&divisor.recip())
    }
}

impl Neg for &Point {
    type Output = Point;
    fn neg(self) -> Point {
        Point::new(-&self.x, -&self.y)
    }
}

impl Neg for Point {
    type Output = Point;
    fn neg(self) -> Point {
        -&self
    }
}

/// Derives the forms with an owned point on the left, and the assigning forms, from those on references.
macro_rules! owned_forms {
    ($($name:ident $method:ident $assign:ident $assign_method:ident $right:ty),*) => {$(
        owned_forms!(@one $name $method $assign $assign_method $right, $right);
        owned_forms!(@one $name $method $assign $assign_method $right, &$right);
    )*};
    (@one $name:ident $method:ident $assign:ident $assign_method:ident $owned:ty, $right:ty) => {
        impl $name<$right> for Point {
            type Output = Point;
            fn $method(self, other: $right) -> Point {
                <&Point as $name<&$owned>>::$method(&self, &other)
            }
        }

        impl $assign<$right> for Point {
            fn $assign_method(&mut self, other: $right) {
                *self = <&Point as $name<&$owned>>::$method(self, &other);
            }
        }
    };
}
owned_forms!(
    Add add AddAssign add_assign Point,
    Sub sub SubAssign sub_assign Point,
    Mul mul MulAssign mul_assign Rational,
    Div div DivAssign div_assign Rational
);
