//! The nearest face at each pixel, for solids that are too detailed for lines. The size of its paths depends only on
//! the panel's.

use super::triangle::{SHADES, Triangle};
use super::view::{extent, normal};

/// Pixels are made larger until the triangles together visit no more of them than this.
const VISITS: f64 = 2e8;

pub(super) struct Raster {
    /// The side of a cell, in pixels of the page.
    side: usize,
    columns: usize,
    /// By rows, the depth and the shade of the nearest face.
    cells: Vec<Option<(f64, usize)>>,
}

impl Raster {
    pub(super) fn new(triangles: impl Iterator<Item = Triangle> + Clone, room: [u32; 2]) -> Self {
        let (mut area, mut rows) = (0.0, 0.0);
        for triangle in triangles.clone() {
            let [low, high] = extent(triangle.corners);
            area -= normal(triangle.corners)[2] / 2.0;
            rows += high[1] - low[1];
        }
        // Finding where a row starts and ends costs about four visits.
        let side = (area / VISITS).sqrt().max(4.0 * rows / VISITS).ceil().max(1.0) as usize;
        let [columns, rows] = room.map(|pixels| (pixels as usize).div_ceil(side));
        let mut raster = Self { side, columns, cells: vec![None; columns * rows] };
        triangles.for_each(|triangle| raster.paint(&triangle));
        raster
    }

    fn paint(&mut self, triangle: &Triangle) {
        let (side, shade, [low, high]) = (self.side as f64, triangle.shade(), extent(triangle.corners));
        let centre = |cell: usize| (cell as f64 + 0.5) * side;
        let first_past = |pixel: f64| (pixel / side - 0.5).ceil() as usize;
        for row in first_past(low[1])..first_past(high[1]).min(self.cells.len() / self.columns) {
            let (y, mut left, mut right) = (centre(row), low[0], high[0]);
            for half in &triangle.sides {
                let crossing = -half.inset([0.0, y, 0.0]) / half.normal[0];
                if half.normal[0] > 0.0 {
                    left = left.max(crossing);
                } else if half.normal[0] < 0.0 {
                    right = right.min(crossing);
                }
            }
            for column in first_past(left)..first_past(right).min(self.columns) {
                let depth = triangle.depth_at([centre(column), y]);
                let cell = &mut self.cells[row * self.columns + column];
                if cell.is_none_or(|(nearest, _)| depth < nearest) {
                    *cell = Some((depth, shade));
                }
            }
        }
    }

    /// Path data for each shade: a rectangle for each run of cells in a row.
    pub(super) fn paths(&self) -> Vec<String> {
        let (mut paths, side) = (vec![String::new(); SHADES], self.side);
        let shade = |cell: &Option<(f64, usize)>| cell.map(|(_, shade)| shade);
        for (row, cells) in self.cells.chunks(self.columns).enumerate() {
            let mut x = 0;
            for run in cells.chunk_by(|a, b| shade(a) == shade(b)) {
                let width = run.len() * side;
                if let Some(shade) = shade(&run[0]) {
                    paths[shade] += &format!("M{x} {}h{width}v{side}h-{width}z", row * side);
                }
                x += width;
            }
        }
        paths
    }
}
