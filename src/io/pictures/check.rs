//! A picture of how a claim differs from the truth.

use super::answer::{FIT, GHOST, REFERENCE, SLIDE};
use super::canvas::{Marks, draw, layer};
use crate::io::reports::answer::{counts, title};
use crate::io::reports::check::headline;
use crate::oracle::{Report, Subject};
use crate::plane::geometry::{AnswerKind, Point, Problem, Shape, Transform};

/// How many faults get a row in the legend.
const NAMED: usize = 4;

const TRUTH: &str = r##"fill="#eceef1" stroke="#6b7280" stroke-width="1""##;
const CLAIM: &str = r##"fill="none" stroke="#111827" stroke-width="1" stroke-dasharray="5 3""##;
// A wide outline keeps a sliver in sight.
const RISKY: &str = r##"fill="#d55e00" fill-opacity="0.6" stroke="#d55e00" stroke-width="3""##;
const WASTED: &str = r##"fill="#f0e442" fill-opacity="0.7" stroke="#b59f00" stroke-width="3""##;
const OPERAND: &str = r##"fill="none" stroke="#0072b2" stroke-width="1""##;
const CLAIMED_SLIDE: &str = r##"fill="none" stroke="#111827" stroke-width="2" stroke-dasharray="2 3""##;
const CLAIMED_FIT: &str = r##"fill="none" stroke="#111827" stroke-width="1.5""##;

/// An SVG of the truth, the claim, the areas where they differ, and the witnesses. For an offset the problem is the union
/// of its shape, and for a collision test the no-fit polygon.
///
/// ```
/// use exactfit::{Claim, Operation, Problem, Shape, oracle::Judge};
/// let part = Shape::from_ring([(0, 0), (1, 0), (0, 1)])?;
/// let problem = Problem::new(Operation::Nfp, part.clone(), part);
/// let svg = exactfit::io::report_to_svg(&problem, &Judge::new().check(&problem, &Claim::default())?);
/// assert!(svg.contains("blocked called free at"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn report_to_svg(problem: &Problem, report: &Report) -> String {
    let (truth, area) = (report.truth(), |shape: &Shape| Marks::Areas(vec![shape.clone()]));
    let [only_true, only_claimed] = match truth.kind() {
        AnswerKind::Nfp => [(RISKY, "Blocked, but called free"), (WASTED, "Free, but called blocked")],
        AnswerKind::Ifp => [(WASTED, "Free, but called blocked"), (RISKY, "Blocked, but called free")],
        AnswerKind::Shape => [(RISKY, "Missing area"), (WASTED, "Extra area")],
    };
    let (true_polygons, subtitle) = match report.subject {
        Subject::Offset => ("The offset, with its arcs up to 1% further out", "An offset".to_owned()),
        _ => ("The true polygons", format!("The truth. {}: {}", title(truth.kind()), counts(truth))),
    };
    let mut layers = vec![
        layer(TRUTH, true_polygons, area(truth.shape())),
        layer(only_true.0, only_true.1, area(&report.differences[0])),
        layer(only_claimed.0, only_claimed.1, area(&report.differences[1])),
        layer(CLAIM, "The claimed polygons", area(&report.claimed)),
    ];
    if truth.kind() == AnswerKind::Shape {
        layers.push(layer(OPERAND, "The operands", Marks::Areas(problem.operands().to_vec())));
    } else {
        // The parts move together so that the moving one's least vertex lies at its position.
        let traced = problem.b().points().next().cloned().unwrap_or_default();
        let moved = |shape: &Shape, by: &Point| shape.transformed(&Transform::translation(by - &traced));
        let fixed =
            [problem.a()].into_iter().chain(problem.others()).map(|shape| moved(shape, &Point::default()));
        let moving = report.faults().first().map(|fault| moved(problem.b(), fault.witness()));
        layers.push(layer(OPERAND, "What stays fixed", Marks::Areas(fixed.collect())));
        layers.push(layer(
            GHOST,
            "The moving part, with its least vertex at the first witness",
            Marks::Areas(Vec::from_iter(moving)),
        ));
    }
    let (fits, slides): (Vec<_>, Vec<_>) = report.claimed_thin.iter().cloned().partition(|[p, q]| p == q);
    let true_slides = truth.slides().iter().map(|slide| [slide.start().clone(), slide.end().clone()]);
    layers.extend([
        layer(SLIDE, "True slides", Marks::Lines(true_slides.collect())),
        layer(FIT, "True fits", Marks::Dots(truth.fits().to_vec())),
        layer(CLAIMED_SLIDE, "Claimed slides", Marks::Lines(slides)),
        layer(CLAIMED_FIT, "Claimed fits", Marks::Dots(fits.into_iter().map(|[at, _]| at).collect())),
    ]);
    for (number, fault) in report.faults().iter().enumerate() {
        let label = match number {
            NAMED => format!("and {} more witnesses", report.faults().len() - NAMED),
            _ => format!("Witness: {} at {}", fault.kind(), fault.witness().brief()),
        };
        let mut witness = layer(REFERENCE, label, Marks::Cross(fault.witness().clone()));
        witness.label.take_if(|_| number > NAMED);
        layers.push(witness);
    }
    layers.retain(|layer| !layer.marks.points().is_empty());
    draw(&headline(report.verdict(), report.faults().len()), &subtitle, &layers)
}
