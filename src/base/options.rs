//! The settings that operations share.

use super::{DEFAULT_MAX_WORK, named};
use crate::number::Tier;

/// How a no-fit polygon is computed. Every method gives the same answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Method {
    /// The graph merge on contact edges only, in the cheapest arithmetic that is exact.
    #[default]
    Pruned,
    /// Rocha's graph merge of convex sums as published, in big integers: a slow second opinion.
    Rocha,
    /// The orbiting method of Burke et al.
    Orbit,
    /// The slope diagram, as Bennell and Song traverse it.
    Slope,
}

named!(Method);

/// Settings for an operation.
///
/// ```
/// use exactfit::{Method, Options, Shape};
/// let triangle = Shape::from_ring([(0, 0), (1, 0), (0, 1)])?;
/// let answer = Options::new().method(Method::Rocha).nfp(&triangle, &triangle)?;
/// assert_eq!(answer.area(), 3.into());
/// assert_eq!(Options::new().max_work(2).nfp(&triangle, &triangle).unwrap_err().limit(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) method: Method,
    pub(crate) max_work: u64,
    /// Raised by tests, to hold the tiers against each other.
    pub(crate) least_tier: Tier,
    pub(crate) shortcuts: Shortcuts,
}

/// Changed by tests, to hold the fast paths against the general one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shortcuts {
    WhereTheyPay,
    #[cfg(test)]
    None,
    /// Culling, however few the contacts are.
    #[cfg(test)]
    Cull,
}

impl Shortcuts {
    pub(crate) fn skip_the_graph(self) -> bool {
        self == Self::WhereTheyPay
    }

    /// Whether to cull, if that is not left to the input.
    pub(crate) fn cull(self) -> Option<bool> {
        match self {
            Self::WhereTheyPay => None,
            #[cfg(test)]
            _ => Some(self == Self::Cull),
        }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::default(),
            max_work: Self::DEFAULT_MAX_WORK,
            least_tier: Tier::Small,
            shortcuts: Shortcuts::WhereTheyPay,
        }
    }
}

impl Options {
    /// The limit on work unless [`Options::max_work`] sets another.
    pub const DEFAULT_MAX_WORK: u64 = DEFAULT_MAX_WORK;

    /// The default settings.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the method for no-fit polygons.
    #[must_use]
    pub fn method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Sets the limit on one operation's work. A unit is a segment or crossing of its graph, which
    /// takes about 130 bytes; searching and very long numbers are charged in proportion.
    #[must_use]
    pub fn max_work(self, max_work: u64) -> Self {
        Self { max_work, ..self }
    }
}
