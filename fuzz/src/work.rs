//! One operation on hostile input under a small limit on work, and the processor time that it takes.

use std::fmt::Write;
use std::hint::black_box;
use std::time::Duration;

use arbitrary::Arbitrary;
use exactfit::cam::{Grid, Layout, Offset, Rounding};
use exactfit::io::{Document, Import, Reader};
use exactfit::oracle::Judge;
use exactfit::phi::Object;
use exactfit::{
    Answer, Claim, FillRule, Method, Operation, Options, Point, PreparedShape, Problem, Rational, Shape,
};
use rustix::time::{ClockId, clock_gettime};

use crate::hostile::{Figure, Number};

#[derive(Arbitrary, Clone, Copy, Debug)]
enum Task {
    Pruned,
    Rocha,
    Orbit,
    Slope,
    InnerFit,
    FreeInAll,
    Xor,
    Fill,
    Offset,
    Grid,
    Raster,
    Relate,
    Phi,
    CommonLines,
    Prepare,
    CheckUnion,
    CheckNfp,
    VerifyUnion,
    VerifyNfp,
    Violations,
    BottomLeft,
    Import,
}

/// An operation, its input and its limit.
#[derive(Arbitrary, Debug)]
pub struct Request {
    task: Task,
    figures: [Figure; 2],
    /// A distance, and a tolerance or a second coordinate.
    numbers: [Number; 2],
    /// Chooses between two variants of the task, such as the sides to round to.
    variant: bool,
    limit: Limit,
}

#[derive(Arbitrary, Clone, Copy, Debug)]
enum Limit {
    Low = 1000,
    Middle = 5000,
    High = 20_000,
}

/// The processor time that this thread spends on some work.
fn timed<T>(work: impl FnOnce() -> T) -> Duration {
    let now = || Duration::try_from(clock_gettime(ClockId::ThreadCPUTime)).unwrap();
    let start = now();
    black_box(work());
    now() - start
}

fn rings(shape: &Shape) -> impl Iterator<Item = Vec<Point>> {
    shape.polygons().iter().flat_map(|polygon| polygon.rings()).map(<[Point]>::to_vec)
}

/// Each polygon as a shape of its own.
fn parts(shape: &Shape) -> Vec<Shape> {
    shape.polygons().iter().cloned().map(Shape::from).collect()
}

/// An SVG of the shapes' rings, with every edge bent into a curve if asked. Numbers are rounded to floats.
fn svg(shapes: [&Shape; 2], is_curved: bool) -> String {
    let mut text = String::from("<svg>");
    for ring in shapes.into_iter().flat_map(rings) {
        let floats = |point: &Point| [point.x(), point.y()].map(|value| value.to_f64().clamp(-1e300, 1e300));
        let [x, y] = floats(&ring[ring.len() - 1]);
        write!(text, "<path d='M{x:e} {y:e}").unwrap();
        for [x, y] in ring.iter().map(floats) {
            let bend = if is_curved { format!("Q{:e} {:e} ", x + 0.25, y - 0.25) } else { "L".to_owned() };
            write!(text, "{bend}{x:e} {y:e}").unwrap();
        }
        text += "'/>";
    }
    text + "</svg>"
}

impl Request {
    /// The limit on work plus the size of the input.
    pub fn units(&self) -> u32 {
        let input = self.figures.map(Figure::units).into_iter().chain(self.numbers.map(Number::units));
        self.limit as u32 + input.sum::<u32>()
    }

    /// The time until the operation answers or refuses. Building its input does not count.
    pub fn processor_time(&self) -> Duration {
        let ([a, b], [distance, tolerance]) =
            (self.figures.map(Figure::shape), self.numbers.map(Number::value));
        let (options, at) =
            (Options::new().max_work(self.limit as u64), Point::new(distance.clone(), tolerance.clone()));
        let rounding = if self.variant { Rounding::Inwards } else { Rounding::Outwards };
        let nfp = |method| timed(|| options.clone().method(method).nfp(&a, &b));
        // Rings that cross make an invalid claim, which is judged too.
        let claim = || Claim::new(rings(&b).chain(rings(&a).filter(|_| self.variant)).map(|ring| [ring]));
        let problem = |operation| Problem::new(operation, a.clone(), b.clone());
        let check = |operation| {
            let (judge, problem, claim) =
                (Judge::new().options(options.clone()), problem(operation), claim());
            timed(|| judge.tolerance(tolerance.clone()).check(&problem, &claim))
        };
        let verify = |operation| {
            let (problem, claim) = (problem(operation), claim());
            timed(|| options.verify(&problem, &claim))
        };
        let layout = || {
            let mut layout =
                Layout::new(&a).gap(distance.clone()).margin(distance.clone()).options(options.clone());
            for part in parts(&b) {
                layout.place(&part, &Rational::from(if self.variant { 30 } else { 0 }), &Point::new(1, 1));
            }
            layout
        };
        match self.task {
            Task::Pruned => nfp(Method::Pruned),
            Task::Rocha => nfp(Method::Rocha),
            Task::Orbit => nfp(Method::Orbit),
            Task::Slope => nfp(Method::Slope),
            Task::InnerFit => timed(|| options.ifp_avoiding(&a, &a, &parts(&b))),
            Task::FreeInAll => {
                let answers = Vec::from_iter(parts(&b).into_iter().chain([a]).map(Answer::from));
                timed(|| options.free_in_all(&answers))
            }
            Task::Xor => timed(|| options.xor(&a, &b)),
            Task::Fill => timed(|| options.fill(rings(&a).chain(rings(&b)), FillRule::EvenOdd)),
            Task::Offset => {
                let offset = match self.variant {
                    true => Offset::by(-distance),
                    false => Offset::new(distance, tolerance).unwrap(),
                };
                timed(|| offset.options(options).apply(&a))
            }
            Task::Grid => timed(|| Grid::new(distance).unwrap().options(options).round(&a, rounding)),
            Task::Raster => timed(|| options.raster(&a, &distance, rounding)),
            Task::Relate => timed(|| options.relate(&a, &b, &at)),
            Task::Phi => {
                let [a, b] = [a, b].map(|shape| Object::shape(&shape).unwrap());
                timed(|| options.phi(&a, &b, &at))
            }
            Task::CommonLines => {
                let answer = Answer::from(a.clone());
                timed(|| options.common_lines(&a, &b, &answer, &distance))
            }
            Task::Prepare => timed(|| PreparedShape::new(&a).locate(&at)),
            Task::CheckUnion => check(Operation::Union),
            Task::CheckNfp => check(Operation::Nfp),
            Task::VerifyUnion => verify(Operation::Union),
            Task::VerifyNfp => verify(Operation::Nfp),
            Task::Violations => {
                let layout = layout();
                timed(|| layout.violations(&tolerance))
            }
            Task::BottomLeft => {
                let layout = layout();
                timed(|| layout.bottom_left(&parts(&b)[0], &Rational::ZERO))
            }
            Task::Import => match Reader::new().read(svg([&a, &b], self.variant).as_bytes()) {
                Ok(Document::Drawing(drawing)) => {
                    let import = Import::new().tolerance(tolerance).join(distance).fill(FillRule::NonZero);
                    timed(|| import.options(options).run(&drawing))
                }
                _ => Duration::ZERO,
            },
        }
    }
}
