//! A few lines about an answer, for people.

use crate::base::counted;
use crate::plane::geometry::{Answer, AnswerKind, Point};

/// How many slides and fits are listed.
pub(in crate::io) const LISTED: usize = 5;

pub(super) const FITS_NOWHERE: &str = "empty. The part does not fit anywhere.";

/// The first of some lines, and then how many more there are.
pub(super) fn listed(lines: impl ExactSizeIterator<Item = String>) -> impl Iterator<Item = String> {
    let more = (lines.len() > LISTED).then(|| format!("        and {} more", lines.len() - LISTED));
    lines.take(LISTED).chain(more)
}

pub(in crate::io) fn title(kind: AnswerKind) -> &'static str {
    match kind {
        AnswerKind::Nfp => "No-fit polygon",
        AnswerKind::Ifp => "Inner fit",
        AnswerKind::Shape => "Shape",
    }
}

/// The counts of an answer's parts.
pub(in crate::io) fn counts(answer: &Answer) -> String {
    match answer.kind() {
        AnswerKind::Ifp if answer.is_empty() => return FITS_NOWHERE.into(),
        _ if answer.is_empty() => return "empty".into(),
        _ => {}
    }
    let holes = answer.polygons().iter().map(|polygon| polygon.holes().len()).sum();
    let mut counts = vec![
        counted(answer.polygons().len(), "polygon"),
        counted(holes, "hole"),
        counted(answer.shape().vertex_count(), "vertex"),
    ];
    if answer.kind() != AnswerKind::Shape {
        counts.extend([counted(answer.slides().len(), "slide"), counted(answer.fits().len(), "fit")]);
    }
    counts.join(", ")
}

/// Counts, area, bounds, and the first slides and fits. A number with `~` is rounded to ten digits.
///
/// ```
/// let triangle: exactfit::Shape = "POLYGON ((0 0, 1/3 0, 0 1))".parse()?;
/// assert_eq!(
///     exactfit::io::to_summary(&triangle.into()),
///     "Shape: 1 polygon, 0 holes, 3 vertices\narea    1/6\nbounds  (0, 0) to (1/3, 1)"
/// );
/// # Ok::<(), exactfit::io::ReadError>(())
/// ```
pub fn to_summary(answer: &Answer) -> String {
    let Some((low, high)) = Point::bounds(answer.points()) else {
        return format!("{}: {}", title(answer.kind()), counts(answer));
    };
    let mut lines = vec![
        format!("{}: {}", title(answer.kind()), counts(answer)),
        format!("area    {}", answer.area().brief()),
        format!("bounds  {} to {}", low.brief(), high.brief()),
    ];
    let slides = answer.slides().iter();
    lines.extend(listed(
        slides.map(|slide| format!("slide   {} to {}", slide.start().brief(), slide.end().brief())),
    ));
    lines.extend(listed(answer.fits().iter().map(|fit| format!("fit     {}", fit.brief()))));
    let least = answer.bottom_left().filter(|_| answer.kind() == AnswerKind::Ifp);
    lines.extend(least.map(|least| format!("bottom-left position {}", least.brief())));
    lines.join("\n")
}
