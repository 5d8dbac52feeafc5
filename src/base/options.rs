//! The settings that operations share.

use super::budget::SharedSteps;
use super::{DEFAULT_MAX_WORK, named};
use crate::number::Tier;

/// How a no-fit polygon is computed. Every method gives the same answer, so the slower ones serve as second
/// opinions on the default.
///
/// Each finds its own candidates and decides for itself which are free. All share the exact predicates, the float
/// filter that stands before them, and the code that puts an answer in canonical form.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Method {
    /// The graph merge on contacts only, in the cheapest arithmetic that is exact. It is the fastest.
    #[default]
    Pruned,
    /// Rocha's graph merge of convex sums as published. Whatever the float filter cannot decide, it decides in big
    /// integers. It also shares the splitting of segments with the default.
    Rocha,
    /// The orbiting method of Burke et al., which slides one part round the other. It splits no segments.
    Orbit,
    /// The slope diagram, as Bennell and Song traverse it. It also shares the splitting of segments with the
    /// default, but none of the rules by which the default drops pieces untested.
    Slope,
    /// Li and Milenkovic's sums of star-shaped pieces, which are merged as Rocha's convex sums are.
    Star,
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
    pub(crate) threads: usize,
    /// Set within an operation that runs others, which then share its limit.
    pub(crate) shared: Option<SharedSteps>,
    /// The cheapest tier of arithmetic that may be used. Tests raise it, to compare the tiers.
    pub(crate) least_tier: Tier,
    pub(crate) shortcuts: Shortcuts,
}

/// Which fast paths may be taken. Only tests change this, to compare the fast paths with the general one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shortcuts {
    /// Each fast path is taken on the input that it suits.
    WhereTheyPay,
    /// Only the general path.
    #[cfg(test)]
    None,
    /// Culling, however few the contacts are.
    #[cfg(test)]
    Cull,
    /// Burying, however few the contacts, the shapes of a union or the remote facets are.
    #[cfg(test)]
    Bury,
}

impl Shortcuts {
    /// Whether to take the fast paths for convex and monotone parts, for short rings, and for Booleans of two rings.
    pub(crate) fn skip_the_graph(self) -> bool {
        self == Self::WhereTheyPay
    }

    /// Whether contacts must be culled, or must not be. `None` lets their number and density decide.
    pub(crate) fn cull(self) -> Option<bool> {
        match self {
            Self::WhereTheyPay => None,
            #[cfg(test)]
            _ => Some(self == Self::Cull),
        }
    }

    /// The same for dropping the segments that a cover hides, and for passing over the remote facets of solids.
    pub(crate) fn bury(self) -> Option<bool> {
        match self {
            Self::WhereTheyPay => None,
            #[cfg(test)]
            _ => Some(self == Self::Bury),
        }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self {
            method: Method::default(),
            max_work: Self::DEFAULT_MAX_WORK,
            threads: 1,
            shared: None,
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

    /// Sets the limit on one operation's work, which bounds its time and memory beyond what sorting its input takes.
    ///
    /// A unit is a segment or crossing of its graph, which takes about 130 bytes. Searching is charged too, and long
    /// numbers by the power 3/2 of their length. An operation that is made of many others, such as an inner fit among
    /// placed parts, gives them the limit to share, and 64 units more for each vertex of its input.
    #[must_use]
    pub fn max_work(self, max_work: u64) -> Self {
        Self { max_work, ..self }
    }

    /// Sets how many threads one operation may use. The default is 1, and so is 0. The answer is the same with any number.
    ///
    /// A Boolean of two large solids uses two, and then also has its [vertices](crate::solid::Solid::vertices) ready. All other
    /// operations use one.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: threads.max(1), ..self }
    }
}
