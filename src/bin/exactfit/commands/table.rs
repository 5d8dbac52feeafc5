//! `exactfit table`.
//!
//! Rows come in the order (0, 0), (0, 1), (1, 0), (0, 2), (2, 0), ..., (1, 1), (1, 2), ...: each
//! pair is followed by its half turn, so nothing has to be kept for later.

use std::collections::HashSet;
use std::ffi::OsString;

use clap::ValueEnum;
use exactfit::io::{Document, Pose, to_table_row};
use exactfit::{Answer, Operation, Problem, Rational, Shape};

use crate::flags::methods::NfpWork;
use crate::flags::operand::{Loaded, Operand, Operands, Purpose};
use crate::flags::output::Extras;
use crate::flags::spacing::Tolerance;
use crate::flags::values::distance;
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result};
use crate::system::ordered::Threads;
use crate::system::progress;

pub const EXAMPLES: &str = "\
Examples:
  exactfit table parts.xml -o table.jsonl
  exactfit table parts.json --angles 0,22.5,180 --threads 4
  exactfit table parts.dxf --angles 0,90 --gap 2";

/// A task takes pairs until the products of their vertex counts add up to this: a few milliseconds.
const TASK_SIZE: usize = 40_000;

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// One exact canonical answer on each line
    #[value(alias = "jsonl")]
    Json,
}

#[derive(clap::Args)]
pub struct Arguments {
    /// An ESICUP XML or jagua-rs JSON file, a drawing or shape of several parts, or - for standard input
    instance: OsString,
    /// Turn every piece by these angles in degrees, in place of the file's
    #[arg(long, value_name = "A,B,...", value_delimiter = ',', allow_hyphen_values = true)]
    angles: Option<Vec<Rational>>,
    /// Keep this distance between the parts
    #[arg(long, value_name = "G", value_parser = distance, allow_negative_numbers = true)]
    gap: Option<Rational>,
    #[command(flatten)]
    tolerance: Tolerance,
    #[command(flatten)]
    threads: Threads,
    /// What to write
    #[arg(short, long, value_enum, default_value = "json")]
    format: Format,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: NfpWork,
}

/// What every row is made from.
struct Table<'a> {
    name: String,
    poses: Vec<Pose>,
    /// Each pose grown by the gap. The growth is its own half turn, so it may go to either part of a pair.
    grown: Vec<Shape>,
    extras: Extras,
    work: &'a NfpWork,
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let table = table(arguments)?;
    let count = table.poses.len().pow(2) as u64;
    let mut sink = arguments.destination.open()?;
    let progress = progress::beside(&arguments.destination, count, "pairs");
    arguments.threads.for_each(
        tasks(&table.poses),
        |pairs| table.rows(&pairs),
        |rows| {
            let (text, count) = rows?;
            progress.inc(count);
            sink.write(&text)
        },
    )?;
    arguments.work.note_verified(count);
    sink.finish()
}

/// A piece's id, and its own angles if it has some.
type Piece<'a> = (String, Operand, Option<&'a [Rational]>);

fn pieces<'a>(arguments: &Arguments, file: &'a Loaded) -> Result<Vec<Piece<'a>>> {
    let (options, operands) = (arguments.work.options(), &arguments.operands);
    if let Document::Instance(instance) = &file.document {
        let pieces = instance.pieces().iter();
        return pieces
            .map(|piece| Ok((piece.id().to_owned(), operands.piece(file, piece, &options)?, piece.angles())))
            .collect();
    }
    let whole = operands.selected(
        file,
        None,
        Purpose::Shape,
        &arguments.tolerance.shaping(&[&arguments.gap], &options),
    )?;
    let shapes: Vec<Shape> = whole.shape.polygons().iter().cloned().map(Shape::from).collect();
    let whole = Operand { shape: Shape::default(), ..whole };
    Ok(shapes
        .into_iter()
        .enumerate()
        .map(|(id, shape)| (id.to_string(), Operand { shape, ..whole.clone() }, None))
        .collect())
}

/// Every piece at each of its angles, in file order.
fn table(arguments: &Arguments) -> Result<Table<'_>> {
    let (Arguments { operands, gap, work, .. }, mut poses) = (arguments, Vec::new());
    let file = operands.load([(arguments.instance.as_os_str(), "INSTANCE")])?.swap_remove(0);
    let (name, pieces) = (file.name.clone(), pieces(arguments, &file)?);
    let Some((_, first, _)) = pieces.first() else { return Err(Failure::new(&name, "has no pieces")) };
    for (id, piece, angles) in &pieces {
        let Some(angles) = arguments.angles.as_deref().or(*angles) else {
            let hint = "choose some with --angles, such as --angles 0,90,180,270";
            return Err(Failure::new(&name, format_args!("piece `{id}` may take any angle; {hint}")));
        };
        let mut seen = HashSet::new();
        let angles = angles.iter().filter(|&angle| seen.insert(angle));
        poses.extend(angles.map(|angle| operands.repair.pose(id, &piece.shape, angle)));
    }
    operands.repair.warn_of_angles(&name, poses.iter().all(Pose::is_exact));

    let spacing =
        arguments.tolerance.spacing("gap", gap.clone(), &(&first.error + &first.error), &work.options());
    let grown = spacing.iter().flat_map(|spacing| {
        poses.iter().map(|pose| spacing.apply(&format!("{name}#{}", pose.id()), pose.shape()))
    });
    let grown = grown.collect::<Result<_>>()?;
    Ok(Table { name, poses, grown, extras: Extras::new(first.unit, &[("gap", gap)]), work })
}

fn tasks(poses: &[Pose]) -> impl Iterator<Item = Vec<(usize, usize)>> {
    let mut pairs = (0..poses.len()).flat_map(|i| (i..poses.len()).map(move |j| (i, j)));
    std::iter::from_fn(move || {
        let (mut task, mut size) = (Vec::new(), 0);
        while let Some((i, j)) = (size < TASK_SIZE).then(|| pairs.next()).flatten() {
            size += poses[i].shape().vertex_count() * poses[j].shape().vertex_count();
            task.push((i, j));
        }
        (!task.is_empty()).then_some(task)
    })
}

impl Table<'_> {
    fn problem(&self, i: usize, j: usize) -> (&Shape, &Shape) {
        (self.grown.get(i).unwrap_or(self.poses[i].shape()), self.poses[j].shape())
    }

    fn subject(&self, i: usize, j: usize) -> String {
        let (a, b) = (&self.poses[i], &self.poses[j]);
        format!("{}: pieces `{}@{}` and `{}@{}`", self.name, a.id(), a.angle(), b.id(), b.angle())
    }

    /// The lines for some pairs and their half turns, and how many there are.
    fn rows(&self, pairs: &[(usize, usize)]) -> Result<(String, u64)> {
        let options = self.work.options();
        let (mut text, mut count) = (String::new(), 0);
        let mut push = |i: usize, j: usize, answer: &Answer| {
            text.extend([&self.extras.added_to(to_table_row(&self.poses[i], &self.poses[j], answer)), "\n"]);
            count += 1;
            let (a, b) = self.problem(i, j);
            self.work
                .verify(answer, || (Problem::new(Operation::Nfp, a.clone(), b.clone()), self.subject(i, j)))
        };
        for &(i, j) in pairs {
            let (a, b) = self.problem(i, j);
            let answer =
                options.nfp(a, b).map_err(|error| Failure::too_much_work(&self.subject(i, j), &error))?;
            push(i, j, &answer)?;
            if i != j {
                push(j, i, &answer.half_turned())?;
            }
        }
        Ok((text, count))
    }
}
