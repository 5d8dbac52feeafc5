//! `exactfit relate` and `exactfit phi`: two parts at one position.

use std::cmp::Ordering;
use std::ffi::{OsStr, OsString};

use exactfit::phi::Object;
use exactfit::{Options, Point, Position, Rational};
use serde_json::{Value, json};

use crate::flags::formats::TextFormat;
use crate::flags::operand::{Operand, Operands, Purpose};
use crate::flags::output::with_members;
use crate::flags::spacing::Tolerance;
use crate::flags::values::{number, point};
use crate::flags::work::MaxWork;
use crate::system::destination::Destination;
use crate::system::failure::{Failure, Result};

pub const EXAMPLES: &str = "\
Example:
  exactfit relate lock.wkt key.wkt --at 3,5 --format json";

pub const PHI_EXAMPLES: &str = "\
An operand may also be a disc, as circle:X,Y,RADIUS.

Examples:
  exactfit phi lock.wkt key.wkt --at 20,10
  exactfit phi circle:0,0,5 key.wkt --within --format json";

/// How many contacts a summary lists.
const LISTED: usize = 10;

#[derive(clap::Args)]
pub struct Arguments {
    /// The part that stays: a file, - for standard input, WKT, or FILE#ID[@ANGLE]
    a: OsString,
    /// The part that is translated
    b: OsString,
    /// The position of B
    #[arg(long, value_name = "X,Y", default_value = "0,0", value_parser = point, allow_hyphen_values = true)]
    at: Point,
    /// What to write [default: by the extension of -o, else summary]
    #[arg(short, long, value_enum, ignore_case = true)]
    format: Option<TextFormat>,
    #[command(flatten)]
    destination: Destination,
    #[command(flatten)]
    tolerance: Tolerance,
    #[command(flatten)]
    operands: Operands,
    #[command(flatten)]
    work: MaxWork,
}

#[derive(clap::Args)]
pub struct PhiArguments {
    /// Take the complement of A, so that a positive value means that B lies within A
    #[arg(long)]
    within: bool,
    #[command(flatten)]
    pair: Arguments,
}

fn pair(point: &Point) -> Value {
    json!([point.x().to_string(), point.y().to_string()])
}

fn word(position: Position) -> &'static str {
    match position {
        Position::Free => "apart",
        Position::Touching => "touching",
        Position::Blocked => "overlapping",
    }
}

impl Arguments {
    fn write(&self, position: Position, lines: Vec<String>, object: &Value) -> Result<()> {
        self.destination.write_all(&match self.format.or_else(|| self.destination.format()) {
            Some(TextFormat::Json) => with_members(
                &[("format_version", json!(1)), ("relation", json!(word(position)))],
                &object.to_string(),
            ),
            _ => [vec![format!("The parts are {}", word(position))], lines].concat().join("\n"),
        })
    }
}

pub fn run(arguments: &Arguments) -> Result<()> {
    let options = arguments.work.options();
    let wanted = [Purpose::Part.one(&arguments.a, "A"), Purpose::Part.one(&arguments.b, "B")];
    let parts = arguments.operands.read(wanted, &arguments.tolerance.shaping(&[], &options))?;
    let relation = options.relate(&parts[0].shape, &parts[1].shape, &arguments.at);
    let relation = relation.map_err(|error| Failure::too_much_work(&Operand::names(&parts), &error))?;

    let mut lines = vec![format!("test     {}", relation.test().name())];
    lines.extend(relation.witness().map(|witness| format!("overlap  at {witness}")));
    let segments = relation.segments().iter().map(|[from, to]| format!("contact  {from} to {to}"));
    lines.extend(
        segments.chain(relation.points().iter().map(|point| format!("contact  {point}"))).take(LISTED),
    );
    let count = relation.segments().len() + relation.points().len();
    lines.extend((count > LISTED).then(|| format!("         and {} more", count - LISTED)));
    let object = json!({
        "test": relation.test().name(),
        "witness": relation.witness().map(pair),
        "points": Value::from_iter(relation.points().iter().map(pair)),
        "segments": Value::from_iter(relation.segments().iter().map(|ends| Value::from_iter(ends.iter().map(pair)))),
    });
    arguments.write(relation.position(), lines, &object)
}

/// `None` if the operand is no circle.
fn circle(operand: &OsStr) -> Result<Option<Object>> {
    let text = operand.to_string_lossy();
    let Some(numbers) = text.strip_prefix("circle:") else { return Ok(None) };
    let circle =
        match numbers.split(',').map(number).collect::<std::result::Result<Vec<Rational>, _>>().as_deref() {
            Ok([x, y, radius]) => Object::circle(Point::new(x.clone(), y.clone()), radius.clone()),
            _ => None,
        };
    circle
        .map(Some)
        .ok_or_else(|| Failure::new(&text, "a circle needs three numbers, X,Y,RADIUS, and a radius above 0"))
}

/// Where pieces give only a bound on the depth, the no-fit polygon or inner fit gives the true move.
fn least_move(parts: &[Operand], is_within: bool, at: &Point, options: &Options) -> Result<Option<Point>> {
    let answer =
        if is_within { Options::ifp } else { Options::nfp }(options, &parts[0].shape, &parts[1].shape);
    let answer = answer.map_err(|error| Failure::too_much_work(&Operand::names(parts), &error))?;
    Ok(answer.nearest_free(at).map(|free| &free - at))
}

pub fn phi(PhiArguments { within, pair: arguments }: &PhiArguments) -> Result<()> {
    let (options, circles) = (arguments.work.options(), [circle(&arguments.a)?, circle(&arguments.b)?]);
    let first = if *within { Purpose::Sheet } else { Purpose::Part };
    let wanted = [first.one(&arguments.a, "A"), Purpose::Part.one(&arguments.b, "B")];
    let wanted =
        wanted.into_iter().zip(&circles).filter(|(_, circle)| circle.is_none()).map(|(wanted, _)| wanted);
    let parts = arguments.operands.read(wanted, &arguments.tolerance.shaping(&[], &options))?;
    let mut shapes = parts.iter().map(|part| Object::shape(&part.shape));
    let [a, b] = circles.map(|circle| circle.or_else(|| shapes.next()?));
    let (a, b) = a.zip(b).ok_or_else(|| Failure::new(&parts[0].name, "holds no polygon"))?;

    let too_much = |error| Failure::too_much_work("A and B", &error);
    let a = if *within { a.complement().map_err(too_much)? } else { a };
    let value = options.phi(&a, &b, &arguments.at).map_err(too_much)?.expect("B is no complement");
    let position = match value.sign() {
        Ordering::Less => Position::Blocked,
        Ordering::Equal => Position::Touching,
        Ordering::Greater => Position::Free,
    };
    let mut lines = vec![format!("phi      {value}")];
    let mut object = json!({"sign": value.sign() as i8, "signed_square": value.signed_square().to_string(), "offset": value.offset().to_string()});
    if position == Position::Blocked && parts.len() == 2 {
        let step = least_move(&parts, *within, &arguments.at, &options)?;
        let square = step.as_ref().map(|step| (step.x() * step.x() + step.y() * step.y()).to_string());
        lines.push(match step.as_ref().zip(square.as_ref()) {
            Some((step, square)) => format!("move     by {step} frees B; the squared depth is {square}"),
            None => "move     none frees B".to_owned(),
        });
        (object["move"], object["squared_depth"]) = (json!(step.as_ref().map(pair)), json!(square));
    }
    if *within {
        lines.insert(0, "A        is taken as its complement".to_owned());
    }
    arguments.write(position, lines, &object)
}
