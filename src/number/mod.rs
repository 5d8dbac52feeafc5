//! Numbers, which have no dimension.
//!
//! - `rational` is the public [`Rational`], with its text and its conversions.
//! - `tiers` is the exact arithmetic that the algorithms run on, and `filter` the float test that comes before it.
//! - `int` is the exact arithmetic of space, which picks a tier for each formula.
//! - `big` and `scale` serve both, with big integers and common denominators.
//! - `surd` and `tangent` find rationals beside irrational values: distances and rotations.
//! - `scramble` gives repeatable pseudo-random numbers.
//! - `proved` lets tests compare constants with those of the proofs.

mod big;
pub(crate) mod filter;
mod int;
#[cfg(test)]
mod proved;
mod rational;
mod scale;
mod scramble;
mod surd;
mod tangent;
mod tiers;

pub(crate) use big::{Big, times_power_of_two};
pub(crate) use int::Int;
#[cfg(test)]
pub(crate) use proved::{assert_proved, decimal_exponent};
pub(crate) use rational::DigitLimits;
pub use rational::{DoesNotFit, NotFinite, ParseRationalError, Rational};
pub(crate) use scale::{Grid, Scale, lcm, quotient};
pub(crate) use scramble::scrambled;
pub(crate) use surd::{Surd, samples_between};
pub(crate) use tangent::{degrees_of_radians, half_angle_tangent};
pub(crate) use tiers::{Area, Fraction, Homogeneous, Ratio, Small, Tier, Vector, Wide, Word};

#[cfg(test)]
mod tests;
