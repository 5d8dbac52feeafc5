//! Offsets with round corners, beside Clipper2 at the same tolerance.

use anyhow::Result;
use exactfit::cam::Offset;
use exactfit::{Rational, Shape};

use crate::instances::Instance;
use crate::measure::{figure, heading, median, middle, row, timed};
use crate::peers::rounding;
use crate::unions::{DEPTHS, Discs};

/// The distance over the tolerance. Clipper2's crate has no other.
const FINENESS: u32 = 500;

/// Prints a row for growing some shapes by a distance, and one for shrinking them.
fn rows(name: &str, shapes: &[Shape], distance: &Rational, runs: u32, alone: bool) -> Result<()> {
    for signed in [distance.clone(), -distance] {
        let offset =
            Offset::new(signed.clone(), distance / Rational::from(FINENESS)).expect("it is positive");
        // The sides take turns, since the machine's speed drifts.
        let (mut results, mut times) = (Vec::new(), Vec::new());
        let ratio = median(runs, || {
            let (fresh, mut ours) = (shapes.to_vec(), 0.0);
            results =
                timed(&mut ours, || fresh.iter().map(|shape| offset.apply(shape)).collect::<Result<_, _>>())?;
            times.push(ours);
            let theirs = shapes
                .iter()
                .zip(&results)
                .map(|(shape, result)| rounding::clipper2_offset(shape, &offset, result));
            Ok(if alone { f64::NAN } else { theirs.sum::<Result<f64>>()? / ours })
        })?;
        let [before, after] = [shapes, &results]
            .map(|shapes| shapes.iter().map(Shape::vertex_count).sum::<usize>().to_string());
        row(&[
            name.into(),
            signed.to_f64().to_string(),
            before,
            after,
            figure(1000.0 * middle(times)),
            figure(ratio),
        ]);
    }
    Ok(())
}

pub fn run(instances: &[Instance], runs: u32, filter: &str, alone: bool) -> Result<()> {
    heading("Offsets", &["Shapes", "Distance", "Vertices", "Of the result", "exactfit, ms", "Clipper2"]);
    for instance in instances.iter().filter(|instance| instance.is_industrial) {
        // The power of ten nearest to a fiftieth of the parts' mean width.
        let mean = instance.shapes.iter().map(crate::made::width).sum::<f64>() / instance.shapes.len() as f64;
        let distance = Rational::from(10).pow((mean / 50.0).log10().round() as i32);
        rows(&instance.name, &instance.shapes, &distance, runs, alone)?;
    }
    for discs in
        DEPTHS.map(|depth| Discs::new(10_000, depth)).iter().filter(|discs| discs.name.contains(filter))
    {
        let union = exactfit::union(&discs.shapes()?)?;
        rows(&format!("The union of {}", discs.name), &[union], &"0.1".parse()?, runs, alone)?;
    }
    Ok(())
}
