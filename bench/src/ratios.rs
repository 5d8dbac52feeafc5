//! exactfit beside its peers. A ratio is the peer's time over exactfit's, so higher is better.

use anyhow::Result;
use exactfit::{Answer, Rational};

use crate::instances::Instance;
use crate::made;
use crate::measure::{figure, geometric_mean, heading, median, row};
use crate::peers::cgal::{Cgal, PATIENCE};
use crate::peers::rounding;
use crate::work::Work;

/// Clipper2 can take a minute over one pair of long outlines. So it gets this many, and no more once
/// they have taken so many seconds.
const CLIPPER_PAIRS: usize = 12;
const CLIPPER_SECONDS: f64 = 10.0;

pub struct Bench<'a> {
    pub instances: &'a [Instance],
    pub filter: &'a str,
    pub runs: u32,
    /// `None` to time exactfit alone.
    pub cgal: Option<Cgal>,
}

fn milliseconds(seconds: f64) -> String {
    figure(1000.0 * seconds)
}

impl Bench<'_> {
    /// NaN when timing exactfit alone.
    fn beside_cgal(&self, work: &Work) -> Result<f64> {
        let Some(cgal) = &self.cgal else { return Ok(f64::NAN) };
        let areas: Vec<Rational> = work.answers()?.iter().map(Answer::area).collect();
        // The sides take turns, since the machine's speed drifts. One run of ours is too short to be steady.
        median(self.runs, || Ok(cgal.time(work, &areas)? / median(3, || work.time())?))
    }

    fn beside(&self, peer: fn(&Work, &[Answer]) -> Result<f64>, work: &Work) -> Result<f64> {
        if self.cgal.is_none() {
            return Ok(f64::NAN);
        }
        let answers = work.answers()?;
        Ok(median(self.runs, || peer(work, &answers))? / median(self.runs, || work.time())?)
    }

    fn beside_clipper2_on_a_sample(&self, work: &Work) -> Result<f64> {
        let (mut theirs, mut ours) = (0.0, 0.0);
        for pair in work.singly().take(CLIPPER_PAIRS) {
            if self.cgal.is_none() || theirs > CLIPPER_SECONDS {
                break;
            }
            theirs += rounding::clipper2(&pair, &pair.answers()?)?;
            ours += median(self.runs, || pair.time())?;
        }
        Ok(theirs / ours)
    }

    pub fn no_fit_polygons(&self) -> Result<()> {
        heading("NFPs of instances", &["Instance", "Pairs", "exactfit, ms", "CGAL", "Clipper2"]);
        let mut all = Vec::new();
        for instance in self.instances {
            let work = instance.no_fit_polygons();
            let ours = median(self.runs, || work.time())?;
            let clipper = if instance.is_industrial {
                self.beside_clipper2_on_a_sample(&work)?
            } else {
                self.beside(rounding::clipper2, &work)?
            };
            let ratios = [self.beside_cgal(&work)?, clipper];
            row(&[
                work.name,
                work.jobs.len().to_string(),
                milliseconds(ours),
                figure(ratios[0]),
                figure(ratios[1]),
            ]);
            all.push((instance.is_industrial, ratios));
        }
        for (name, only) in [("XML", Some(false)), ("JSON", Some(true)), ("all", None)] {
            let chosen =
                || all.iter().filter(|(is_industrial, _)| only.is_none_or(|only| only == *is_industrial));
            let [cgal, clipper] = [0, 1]
                .map(|k| figure(geometric_mean(&Vec::from_iter(chosen().map(|(_, ratios)| ratios[k])))));
            row(&[format!("Geometric mean, {name}"), String::new(), String::new(), cgal, clipper]);
        }
        Ok(())
    }

    pub fn hard(&self) -> Result<()> {
        heading(
            "Hard NFPs",
            &["Parts, and the vertices of each", "Vertices of the NFP", "exactfit, ms", "CGAL"],
        );
        for (kind, size) in made::HARD.into_iter().flat_map(|kind| [100, 300, 1000].map(|size| (kind, size)))
        {
            let work = made::hard(kind, size)?;
            if work.name.contains(self.filter) {
                let (ours, vertices) =
                    (median(self.runs, || work.time())?, work.answers()?[0].shape().vertex_count());
                let ratio = self.beside_cgal(&work)?;
                let ratio = if ratio.is_infinite() {
                    format!("over {}", figure(f64::from(PATIENCE) / ours))
                } else {
                    figure(ratio)
                };
                row(&[work.name, vertices.to_string(), milliseconds(ours), ratio]);
            }
        }
        Ok(())
    }

    pub fn booleans(&self) -> Result<()> {
        heading("Booleans", &["Parts", "Operations", "exactfit, ms", "CGAL", "i_overlay"]);
        let parts = self.instances.iter().filter(|instance| instance.is_industrial).map(Instance::booleans);
        for work in parts.chain([made::wavy(50_000)?]).filter(|work| work.name.contains(self.filter)) {
            let ours = median(self.runs, || work.time())?;
            let ratios = [self.beside_cgal(&work)?, self.beside(rounding::i_overlay, &work)?];
            row(&[
                work.name,
                work.jobs.len().to_string(),
                milliseconds(ours),
                figure(ratios[0]),
                figure(ratios[1]),
            ]);
        }
        Ok(())
    }
}
