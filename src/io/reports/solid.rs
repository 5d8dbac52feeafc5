//! A few lines about a solid, for people.

use crate::base::counted;
use crate::solid::Solid;

/// Counts, volume and bounds. Polygons that lie apart in one plane each count as a face.
pub(in crate::io) fn to_summary(solid: &Solid) -> String {
    let Some((low, high)) = solid.bounds() else { return "Solid: empty".into() };
    let faces = solid.faces().iter().map(|face| face.polygons().len()).sum();
    format!(
        "Solid: {}, {}\nvolume  {}\nbounds  {} to {}",
        counted(faces, "face"),
        counted(solid.vertex_count(), "vertex"),
        solid.volume().brief(),
        low.brief(),
        high.brief()
    )
}
