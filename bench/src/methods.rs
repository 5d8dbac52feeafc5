//! The five methods beside each other.

use anyhow::{Result, ensure};
use exactfit::{Method, Options};

use crate::instances::Instance;
use crate::measure::{figure, geometric_mean, heading, median, row};
use crate::work::Work;

/// The slower methods get this many pairs of an instance with long outlines.
const PAIRS: usize = 3;

fn times(works: &[Work], runs: u32) -> Result<Vec<f64>> {
    let time = |&method: &Method| {
        let options = Options::new().method(method).max_work(u64::MAX);
        for work in works {
            ensure!(work.answers_with(&options)? == work.answers()?, "{}: {method:?} differs", work.name);
        }
        median(runs, || works.iter().map(|work| work.time_with(&options)).sum())
    };
    Method::ALL.iter().map(time).collect()
}

pub fn run(instances: &[Instance], runs: u32) -> Result<()> {
    let others = Method::ALL[1..].iter().map(|method| method.name());
    heading(
        "Time as a multiple of pruned's",
        &Vec::from_iter(["Instance", "pruned, ms"].into_iter().chain(others)),
    );
    let mut all = Vec::new();
    for instance in instances {
        let work = instance.no_fit_polygons();
        let name = work.name.clone();
        let times = times(
            &if instance.is_industrial { work.singly().take(PAIRS).collect() } else { vec![work] },
            runs,
        )?;
        let ratios: Vec<f64> = times[1..].iter().map(|time| time / times[0]).collect();
        row(&Vec::from_iter(
            [name, figure(1000.0 * times[0])].into_iter().chain(ratios.iter().copied().map(figure)),
        ));
        all.push((instance.is_industrial, ratios));
    }
    for (name, only) in [("XML", false), ("JSON", true)] {
        let chosen = || all.iter().filter(|(is_industrial, _)| *is_industrial == only);
        let means = (0..Method::ALL.len() - 1)
            .map(|k| figure(geometric_mean(&Vec::from_iter(chosen().map(|(_, ratios)| ratios[k])))));
        row(&Vec::from_iter([format!("Geometric mean, {name}"), String::new()].into_iter().chain(means)));
    }
    Ok(())
}
