//! How the time grows with the number of parts that are put on a strip, each at its bottom-left position.

use anyhow::{Context, Result};
use exactfit::cam::Layout;
use exactfit::{Rational, Shape};

use crate::instances::Instance;
use crate::made;
use crate::measure::{figure, heading, median, row, timed};

/// The seconds for placing so many of the instance's pieces, which come in turn, on a strip four times as high as the widest.
fn time(instance: &Instance, count: usize) -> Result<f64> {
    let widest = instance.shapes.iter().map(made::width).fold(0.0, f64::max).ceil() as i64;
    let (length, height) = (200 * widest, 4 * widest);
    let strip = Shape::from_ring([(0, 0), (length, 0), (length, height), (0, height)])?;
    let (mut layout, mut seconds) = (Layout::new(&strip), 0.0);
    for shape in instance.shapes.iter().cycle().take(count) {
        timed(&mut seconds, || {
            let at = layout.bottom_left(shape, &Rational::ZERO)?.context("the strip is full")?;
            anyhow::Ok(layout.add(shape, &Rational::ZERO, &at)?)
        })?;
    }
    Ok(seconds)
}

pub fn run(instances: &[Instance], runs: u32) -> Result<()> {
    heading("Bottom-left placing", &["Instance", "Pieces", "20 parts, s", "200 parts, s", "Growth"]);
    for instance in instances.iter().filter(|instance| instance.is_industrial) {
        let (few, many) = (median(runs, || time(instance, 20))?, median(runs, || time(instance, 200))?);
        let names = [instance.name.clone(), instance.shapes.len().to_string()];
        row(&[&names[..], &[few, many, many / few].map(figure)].concat());
    }
    Ok(())
}
