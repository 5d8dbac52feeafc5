//! A file or folder for each format, with its reader and its writer. `detect` chooses among the readers, and `decimals`
//! rounds for the writers of formats without fractions.

pub(super) mod certificate;
pub(super) mod decimals;
mod detect;
pub(super) mod dxf;
pub(super) mod esicup;
#[cfg(feature = "geo-types")]
pub(super) mod geo;
pub(super) mod geojson;
mod gzip;
pub(super) mod jagua;
pub(super) mod mesh;
pub(super) mod native;
mod ogc;
pub(super) mod pgm;
mod sparrow;
pub(super) mod svg;
mod terashima;
mod wkb;
pub(super) mod wkt;
