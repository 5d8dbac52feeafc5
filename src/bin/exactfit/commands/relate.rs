//! `exactfit relate`.

use exactfit::io::{relation_to_json, relation_to_summary};
use exactfit::job::{Error, Role};

use crate::flags::pair::PairFlags;
use crate::system::failure::Result;

pub const EXAMPLES: &str = "\
Example:
  exactfit relate lock.wkt key.wkt --at 3,5 --format json";

pub fn run(pair: &PairFlags) -> Result<()> {
    let inputs = [pair.operands.input(&pair.a, "A")?, pair.operands.input(&pair.b, "B")?];
    let parts = pair.job().operands(inputs.map(|input| (input, Role::Part)))?;
    let relation = pair.work.options().relate(parts[0].shape(), parts[1].shape(), &pair.at);
    let relation = relation.map_err(|error| {
        Error::too_much_work(&format!("{} and {}", parts[0].name(), parts[1].name()), &error)
    })?;
    let text =
        if pair.output.is_json() { relation_to_json(&relation) } else { relation_to_summary(&relation) };
    pair.output.destination.write_line(text)
}
