//! `exactfit relate`.

use exactfit::io::{
    relation_to_json, relation_to_summary, solid_relation_to_json, solid_relation_to_summary,
};
use exactfit::job::{Error, Input, Role};

use crate::flags::pair::PairFlags;
use crate::flags::values::{Offset, offset};
use crate::system::failure::Result;

pub const EXAMPLES: &str = "\
Examples:
  exactfit relate lock.wkt key.wkt --at 3,5 --format json
  exactfit relate lock.obj key.obj --at 6,2,5";

#[derive(clap::Args)]
pub struct Arguments {
    /// The position of B [default: where its file puts it]
    #[arg(long, value_name = "X,Y[,Z]", value_parser = offset, allow_hyphen_values = true)]
    at: Option<Offset>,
    #[command(flatten)]
    pair: PairFlags,
}

pub fn run(Arguments { at, pair }: &Arguments) -> Result<()> {
    let inputs = [pair.operands.input(&pair.a, "A")?, pair.operands.input(&pair.b, "B")?];
    if Input::are_solids(&inputs)? {
        let at = at.as_ref().map(|at| at.in_space("--at")).transpose()?.unwrap_or_default();
        let relation = pair.job().relate_solids(inputs, &at)?;
        let text = if pair.output.is_json() { solid_relation_to_json } else { solid_relation_to_summary };
        return pair.output.destination.write_line(text(&relation));
    }
    let at = at.as_ref().map(|at| at.in_plane("--at")).transpose()?.unwrap_or_default();
    let parts = pair.job().operands(inputs.map(|input| (input, Role::Part)))?;
    let relation = pair.work.options().relate(parts[0].shape(), parts[1].shape(), &at);
    let relation = relation.map_err(|error| {
        Error::too_much_work(&format!("{} and {}", parts[0].name(), parts[1].name()), &error)
    })?;
    let text = if pair.output.is_json() { relation_to_json } else { relation_to_summary };
    pair.output.destination.write_line(text(&relation))
}
