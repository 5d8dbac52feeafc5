//! Version 2: statements that each stand alone, with no hints.

use super::text::{Text, Written};
use crate::io::content::statement::Statement;
use crate::verify::Placement;

fn start<B: Written>() -> Text {
    let mut text = Text::new(2);
    text.line(format_args!("dimension {}", B::DIMENSION));
    text
}

/// The text has no line break at its end.
pub(crate) fn statements_to_certificate<B: Written>(statements: &[Statement<B>]) -> String {
    let mut text = start::<B>();
    for statement in statements {
        match statement {
            Statement::Operation(answered) => {
                text.answered(format_args!("operation {}", answered.operation), answered);
            }
            Statement::Cover { distance, outer, inner, segments } => {
                text.line(format_args!("cover {distance}"));
                text.body("outer", *outer);
                text.body("inner", *inner);
                segments.iter().for_each(|ends| text.points::<B>("segment", ends));
            }
            Statement::Clearance { answered, gap, margin } => {
                text.answered(format_args!("clearance {} {gap} {margin}", answered.operation), answered);
            }
        }
    }
    text.end()
}

/// The same for the statements that these sheets break none of their rules.
pub(crate) fn layouts_to_certificate<B: Written>(sheets: &[Placement<B>]) -> String {
    let mut text = start::<B>();
    for Placement { gap, margin, zone_margin, container, zones, parts } in sheets {
        text.line(format_args!("layout {gap} {margin} {zone_margin}"));
        text.body("container", *container);
        zones.iter().for_each(|&(zone, grade)| text.body(format_args!("zone {grade}"), zone));
        parts.iter().for_each(|&(part, need)| text.body(format_args!("part {need}"), part));
    }
    text.end()
}
