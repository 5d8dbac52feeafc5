//! Rasters as plain portable graymaps.

use super::native::FORMAT_VERSION;
use crate::cam::{Coding, Raster, Rounding};

/// The format's limits.
const GREATEST_VALUE: usize = 65_535;
const LONGEST_LINE: usize = 70;

/// A plain PGM image whose grey values are the codes, with the top row first. Comments give the coding, the side, the
/// cell and the origin. A run beyond 65,535 is cut short, which skips no free cell.
///
/// ```
/// use exactfit::cam::{Coding, Raster, Rounding};
/// let triangle = exactfit::Shape::from_ring([(0, 0), (3, 0), (0, 3)])?;
/// let raster = Raster::new(&triangle, &1.into(), Rounding::Outwards)?;
/// assert!(exactfit::io::to_pgm(&raster, Coding::Runs).ends_with("3 3\n2\n0 2 1\n0 0 1\n0 0 0"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn to_pgm(raster: &Raster, coding: Coding) -> String {
    let ([width, height], origin) = (raster.size(), raster.origin());
    let greatest = raster.rows(coding).flatten().max().unwrap_or(0).clamp(1, GREATEST_VALUE);
    let side = if raster.rounding() == Rounding::Outwards { "outer" } else { "inner" };
    let mut text = format!(
        "P2\n# exactfit-raster {FORMAT_VERSION}\n# coding {}\n# side {side}\n# cell {}\n# origin {} {}\n{width} {height}\n{greatest}",
        coding.name(),
        raster.cell(),
        origin.x(),
        origin.y()
    );
    let per_line = LONGEST_LINE / (greatest.ilog10() as usize + 2);
    for row in raster.rows(coding).rev() {
        for (column, code) in row.into_iter().enumerate() {
            text.push(if column % per_line == 0 { '\n' } else { ' ' });
            text.push_str(itoa::Buffer::new().format(code.min(greatest)));
        }
    }
    text
}
