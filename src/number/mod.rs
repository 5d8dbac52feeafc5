//! Numbers: the public [`Rational`], and the arithmetic tiers that the algorithms run on.

mod big;
mod choice;
mod convert;
mod decimal;
pub(crate) mod filter;
mod grid;
mod homogeneous;
mod rational;
mod scale;
mod scramble;
mod surd;
mod tangent;
mod tier;

pub(crate) use big::{Big, times_power_of_two};
pub(crate) use choice::Tier;
pub use convert::NotFinite;
pub(crate) use decimal::DigitLimits;
pub use decimal::ParseRationalError;
pub(crate) use grid::{Small, Wide, Word};
pub(crate) use homogeneous::{Fraction, Homogeneous};
pub use rational::Rational;
pub(crate) use scale::{Scale, lcm};
pub(crate) use scramble::scrambled;
pub(crate) use surd::{Surd, samples_between};
pub(crate) use tangent::{degrees_of_radians, half_angle_tangent};
pub(crate) use tier::{Area, Ratio, Vector};

#[cfg(test)]
mod tests;
