//! A few lines about an answer in space, for people.

use super::answer::{FITS_NOWHERE, listed};
use crate::base::counted;
use crate::plane::geometry::AnswerKind;
use crate::solid::{Answer, Face, Point};

pub(in crate::io) fn title(kind: AnswerKind) -> &'static str {
    match kind {
        AnswerKind::Nfp => "No-fit polyhedron",
        AnswerKind::Ifp => "Inner fit",
        AnswerKind::Shape => "Solid",
    }
}

/// Polygons that lie apart in one plane each count as a face, or as a sheet.
pub(in crate::io) fn polygon_count(faces: &[Face]) -> usize {
    faces.iter().map(|face| face.polygons().len()).sum()
}

/// The counts of an answer's parts.
pub(in crate::io) fn counts(answer: &Answer) -> String {
    if answer.is_empty() {
        return if answer.kind() == AnswerKind::Ifp { FITS_NOWHERE } else { "empty" }.into();
    }
    let mut counts = vec![
        counted(polygon_count(answer.faces()), "face"),
        counted(answer.solid().vertex_count(), "vertex"),
    ];
    if answer.kind() != AnswerKind::Shape {
        counts.extend([
            counted(polygon_count(answer.sheets()), "sheet"),
            counted(answer.slides().len(), "slide"),
            counted(answer.fits().len(), "fit"),
        ]);
    }
    counts.join(", ")
}

/// For each polygon of some faces: its corners, its normal and the box round it.
pub(super) fn described(faces: &[Face]) -> Vec<String> {
    let describe = |face: &Face, rings: &[Vec<Point>]| {
        let (low, high) = Point::bounds(rings[0].iter()).expect("a ring has points");
        let corners = counted(rings.iter().map(Vec::len).sum(), "vertex");
        format!("{corners} within {} to {}, normal {}", low.brief(), high.brief(), face.normal().brief())
    };
    faces.iter().flat_map(|face| face.polygons().iter().map(move |rings| describe(face, rings))).collect()
}

/// Counts, volume, bounds, and the first sheets, slides and fits.
pub(in crate::io) fn to_summary(answer: &Answer) -> String {
    let mut lines = vec![format!("{}: {}", title(answer.kind()), counts(answer))];
    if let Some((low, high)) = Point::bounds(answer.points()) {
        lines.push(format!("volume  {}", answer.volume().brief()));
        lines.push(format!("bounds  {} to {}", low.brief(), high.brief()));
    }
    lines.extend(listed(described(answer.sheets()).iter().map(|sheet| format!("sheet   {sheet}"))));
    let slides = answer.slides().iter();
    lines.extend(listed(
        slides.map(|slide| format!("slide   {} to {}", slide.start().brief(), slide.end().brief())),
    ));
    lines.extend(listed(answer.fits().iter().map(|fit| format!("fit     {}", fit.brief()))));
    if answer.kind() == AnswerKind::Ifp {
        lines.extend(answer.lowest().map(|lowest| format!("lowest position {}", lowest.brief())));
    }
    lines.join("\n")
}
