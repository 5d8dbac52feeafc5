//! Small parts far from the origin, beside the same parts at it.

use anyhow::Result;
use exactfit::{Point, Rational, Shape, Transform};

use crate::instances::Instance;
use crate::made;
use crate::measure::{figure, geometric_mean, heading, median, row};
use crate::work::Work;

/// Scales a work's shapes by the power of ten that makes them about 0.01 wide.
fn shrunk(work: Work) -> Work {
    let widest = work.shapes.iter().map(made::width).fold(0.0, f64::max);
    let factor = Rational::from(10).pow((0.01 / widest).log10().round() as i32);
    let scaling = Transform::new(Point::new(factor.clone(), 0), Point::new(0, factor), Point::default());
    let scaling = scaling.expect("the factor is not 0");
    Work { shapes: work.shapes.iter().map(|shape| shape.transformed(&scaling)).collect(), ..work }
}

/// How many times as long a work takes at (5,000,000, 5,000,000) as at the origin. Unless `moves_both`, the second operand
/// of each operation stays at the origin.
fn slowdown(work: &Work, moves_both: bool, runs: u32) -> Result<f64> {
    let away = Transform::translation(Point::new(5_000_000, 5_000_000));
    let mut shapes: Vec<Shape> = work.shapes.iter().map(|shape| shape.transformed(&away)).collect();
    let second = if moves_both { 0 } else { shapes.len() };
    shapes.extend_from_slice(&work.shapes);
    let jobs = work.jobs.iter().map(|&(operation, [i, j])| (operation, [i, second + j])).collect();
    let far = Work { name: work.name.clone(), shapes, jobs };
    median(runs, || Ok(far.time()? / work.time()?))
}

pub fn run(instances: &[Instance], runs: u32, filter: &str) -> Result<()> {
    let columns = ["Parts", "NFPs, both parts far", "NFPs, the fixed part far", "Booleans"];
    heading("Times at 5,000,000 over those at the origin, for parts 0.01 wide", &columns);
    let made = [made::smooth(2000)?, made::hard("noisy outlines", 300)?];
    let made = made.into_iter().filter(|work| work.name.contains(filter)).map(|work| {
        let booleans = Work::booleans(&work.name, &work.shapes);
        [work, booleans]
    });
    let mut all = Vec::new();
    for works in
        instances.iter().map(|instance| [instance.no_fit_polygons(), instance.booleans()]).chain(made)
    {
        let [nfps, booleans] = works.map(shrunk);
        let ratios =
            [slowdown(&nfps, true, runs)?, slowdown(&nfps, false, runs)?, slowdown(&booleans, true, runs)?];
        row(&[&[nfps.name][..], &ratios.map(figure)].concat());
        all.push(ratios);
    }
    let means =
        [0, 1, 2].map(|k| figure(geometric_mean(&Vec::from_iter(all.iter().map(|ratios| ratios[k])))));
    row(&[&["Geometric mean".into()][..], &means].concat());
    Ok(())
}
