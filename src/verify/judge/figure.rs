//! An operand or a claim, as the verifier reads it.

use crate::verify::convex::{Coordinates, Effort, Exhausted, Grid};

/// Rings, which enclose what they surround an odd number of times.
pub(super) type Polygon<const D: usize> = Vec<Vec<Coordinates<D>>>;

#[derive(Default)]
pub(crate) struct Figure<const D: usize> {
    /// What bounds its inside: the edges of these polygons in the plane, and their areas in space.
    pub(in crate::verify) polygons: Vec<Polygon<D>>,
    pub(in crate::verify) sheets: Vec<Polygon<D>>,
    /// Slides, and fits as segments of no length.
    pub(in crate::verify) segments: Vec<[Coordinates<D>; 2]>,
}

/// Reading a point, and making the cell of its edge.
const TESTS_PER_POINT: usize = 144;

impl<const D: usize> Figure<D> {
    pub(super) fn points(&self) -> impl Iterator<Item = &Coordinates<D>> {
        self.polygons.iter().chain(&self.sheets).flatten().flatten().chain(self.segments.as_flattened())
    }

    /// An operand's image through the origin.
    pub(super) fn reflected(&self) -> Self {
        let ring = |ring: &Vec<Coordinates<D>>| ring.iter().map(|at| at.each_ref().map(|x| -x)).collect();
        Self {
            polygons: self.polygons.iter().map(|rings| rings.iter().map(ring).collect()).collect(),
            ..Self::default()
        }
    }
}

/// The grid for some figures. Reading them and `others` is paid for here, at the price of the longest number among them
/// and `distances`.
pub(super) fn grid_for<const D: usize>(
    figures: &[&Figure<D>],
    others: &[&Figure<D>],
    distances: &[&num_rational::BigRational],
    max_work: u64,
) -> Result<Grid, Exhausted> {
    let points = || figures.iter().chain(others).flat_map(|figure| figure.points());
    let lengths =
        points().flatten().chain(distances.iter().copied()).map(|x| x.numer().bits().max(x.denom().bits()));
    let effort = Effort::new(max_work, lengths.max().unwrap_or(0));
    effort.spend(points().count().saturating_mul(TESTS_PER_POINT))?;
    Ok(Grid::new(figures.iter().flat_map(|figure| figure.points()), effort))
}
