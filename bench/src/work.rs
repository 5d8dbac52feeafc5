//! A list of operations, and exactfit's time for it.

use anyhow::{Result, bail};
use exactfit::{Answer, Operation, Options, Point, Problem, Rational, Shape, Transform};

use crate::measure::timed;

pub struct Work {
    pub name: String,
    /// No operation ever runs on these, so a copy of one has nothing prepared.
    pub shapes: Vec<Shape>,
    pub jobs: Vec<(Operation, [usize; 2])>,
}

pub fn ring(shape: &Shape) -> Result<&[Point]> {
    match shape.polygons() {
        [polygon] if polygon.holes().len() == 0 => Ok(polygon.shell()),
        _ => bail!("the benchmarks take parts of one ring"),
    }
}

impl Work {
    pub fn one(name: String, operation: Operation, shapes: [Shape; 2]) -> Self {
        Self { name, shapes: shapes.into(), jobs: vec![(operation, [0, 1])] }
    }

    /// The no-fit polygon of every ordered pair.
    pub fn all_pairs(name: &str, shapes: Vec<Shape>) -> Self {
        let count = shapes.len();
        Self {
            name: name.into(),
            shapes,
            jobs: (0..count * count).map(|k| (Operation::Nfp, [k / count, k % count])).collect(),
        }
    }

    /// The four Booleans of each part with each of the next three, with the centres of their boxes together.
    pub fn booleans(name: &str, shapes: &[Shape]) -> Self {
        let centred = |shape: &Shape| {
            let (low, high) = shape.bounds().unwrap_or_default();
            let [x, y] = [low.x() + high.x(), low.y() + high.y()].map(|sum| sum / Rational::from(-2));
            shape.transformed(&Transform::translation(Point::new(x, y)))
        };
        let count = shapes.len();
        let pairs = (0..count).flat_map(|i| (1..=3).map(move |step| [i, (i + step) % count]));
        let operations = [Operation::Union, Operation::Intersection, Operation::Difference, Operation::Xor];
        let jobs = pairs.flat_map(|pair| operations.map(|operation| (operation, pair))).collect();
        Self { name: name.into(), shapes: shapes.iter().map(centred).collect(), jobs }
    }

    /// Jobs one at a time without end, spread by the golden ratio so that no row or column is favoured.
    pub fn singly(&self) -> impl Iterator<Item = Self> {
        (0..).map(|k: u32| {
            let place = (f64::from(k) * 0.618_033_988_749_895).fract() * self.jobs.len() as f64;
            Self {
                name: self.name.clone(),
                shapes: self.shapes.clone(),
                jobs: vec![self.jobs[place as usize]],
            }
        })
    }

    fn problems(&self) -> impl Iterator<Item = Problem> {
        self.jobs.iter().map(|&(operation, [i, j])| {
            Problem::new(operation, self.shapes[i].clone(), self.shapes[j].clone())
        })
    }

    pub fn answers(&self) -> Result<Vec<Answer>> {
        self.answers_with(&Options::new())
    }

    pub fn answers_with(&self, options: &Options) -> Result<Vec<Answer>> {
        Ok(self.problems().map(|problem| options.solve(&problem)).collect::<Result<_, _>>()?)
    }

    pub fn time(&self) -> Result<f64> {
        self.time_with(&Options::new())
    }

    /// Every job starts from fresh copies, so nothing is kept from one to the next.
    pub fn time_with(&self, options: &Options) -> Result<f64> {
        let mut seconds = 0.0;
        for problem in self.problems() {
            timed(&mut seconds, || options.solve(&problem))?;
        }
        Ok(seconds)
    }
}
