//! The one pass behind every Boolean, fill rule and validation of space. No-fit polyhedra use all of it but [`label`].
//!
//! 1. [`meet`] finds the segments in which the facets of a [`soup`] meet, each pair by [`section`]. [`slender`] spares
//!    it the pairs of long thin facets.
//! 2. The facets of one plane are a [`flat`], which the plane's graph cuts ([`chart`]) along those segments. That gives [`cells`], on
//!    each side of which the winding numbers are constant. A facet that nothing meets is a cell as it stands.
//! 3. [`label`] joins the sides of cells into patches, and finds the winding numbers of each patch once.
//! 4. [`boundary`] merges the cells that a result keeps into facets.
//!
//! Of two large solids, the [`remote`] facets are spared all that.

mod boundary;
mod cells;
mod chart;
mod flat;
mod label;
mod meet;
mod remote;
mod section;
mod slender;
mod soup;

pub(super) use cells::{Border, Cells, SEVERAL};
pub(super) use flat::{FlatMap, Source};
pub(super) use label::Overlay;
pub(super) use meet::Meetings;
pub(super) use remote::Parted;
pub(super) use soup::Soup;

#[cfg(test)]
mod tests;
