//! The flags that choose generated cases.

use exactfit::Operation;
use exactfit::job::{Cases, Shard};
use exactfit::oracle::{Coordinates, Family};

use super::names::one_of;

#[derive(clap::Args)]
pub struct CaseFlags {
    /// The same seed and flags give the same cases
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Draw from these operations [default: all]
    #[arg(long, value_name = "OP,...", value_delimiter = ',', value_parser = one_of(Operation::ALL))]
    op: Vec<Operation>,
    /// Draw from these families [default: all]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', value_parser = one_of(Family::ALL))]
    family: Vec<Family>,
    /// Keep every input coordinate exact in this type
    #[arg(long, value_name = "TYPE", default_value = "f64", value_parser = one_of(Coordinates::ALL))]
    coordinates: Coordinates,
    /// Take only every Nth case. The shards 1 to N, or 0 to N-1, make up the whole
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
}

impl CaseFlags {
    pub fn cases(&self) -> Cases {
        let cases = Cases::new(self.seed).operations(self.op.clone()).families(self.family.clone());
        cases.coordinates(self.coordinates).shard(self.shard)
    }
}
