//! An answer's sheets, slides and fits in OBJ. Each kind is an object and a group of its own, with its own vertices.

use std::collections::BTreeMap;
use std::io::{self, Write};

use super::rounding::{OutOfRange, Precision};
use super::spaced;
use crate::base::{Message, counted};
use crate::solid::{Answer, Point};

/// Faces under this name bound nothing, so the reader leaves them out. No other program's file will have it by chance.
pub(super) const SHEETS: &str = "exactfit_sheets";
pub(super) const NAMES: [&str; 3] = [SHEETS, "exactfit_slides", "exactfit_fits"];

/// The triangles of the sheets, the slides and the fits, in decimals.
pub(in crate::io) struct TightGroups {
    elements: [Vec<Vec<Point>>; 3],
    /// How many different points have been rounded.
    moved: usize,
}

impl TightGroups {
    pub(in crate::io) fn new(answer: &Answer) -> Result<Self, OutOfRange> {
        let mut elements: [Vec<Vec<Point>>; 3] = [
            answer
                .sheets()
                .iter()
                .flat_map(|sheet| sheet.triangles_over(&sheet.shadow()))
                .map(Vec::from)
                .collect(),
            answer.slides().iter().map(|slide| vec![slide.start().clone(), slide.end().clone()]).collect(),
            answer.fits().iter().map(|fit| vec![fit.clone()]).collect(),
        ];
        let mut moved = Vec::new();
        for point in elements.iter_mut().flatten().flatten() {
            let rounded = Precision::Decimal.round_point(point)?;
            if rounded != *point {
                moved.push(std::mem::replace(point, rounded));
            }
        }
        moved.sort_unstable();
        moved.dedup();
        Ok(Self { elements, moved: moved.len() })
    }

    pub(in crate::io) fn warning(&self) -> Option<Message> {
        let count = counted(self.moved, "point");
        let text = format_args!(
            "rounded {count} of the sheets, slides and fits to decimals, where they may be blocked"
        );
        (self.moved > 0).then(|| Message::new("", text).hint("; {format json} is exact"))
    }

    /// The file has `before` vertices so far.
    pub(in crate::io) fn write(&self, mut out: impl Write, mut before: usize) -> io::Result<()> {
        for ((name, keyword), elements) in NAMES.into_iter().zip(["f", "l", "p"]).zip(&self.elements) {
            if elements.is_empty() {
                continue;
            }
            writeln!(out, "o {name}\ng {name}")?;
            let mut numbers = BTreeMap::from_iter(elements.iter().flatten().map(|point| (point, 0)));
            for (point, number) in &mut numbers {
                before += 1;
                *number = before;
                writeln!(out, "v {}", spaced(point))?;
            }
            for element in elements {
                let corners = Vec::from_iter(element.iter().map(|point| numbers[point].to_string()));
                writeln!(out, "{keyword} {}", corners.join(" "))?;
            }
        }
        Ok(())
    }
}
