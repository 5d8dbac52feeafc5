//! The flags that choose generated cases.

use std::ffi::OsString;

use exactfit::Rational;
use exactfit::job::{Cases, Job, Shard};
use exactfit::oracle::{Coordinates, Family, RequestKind};

use super::names::one_of;
use super::operands::Operands;
use super::values::positive;
use crate::system::failure::Result;

#[derive(clap::Args)]
// The flags that say how a file is read mean nothing without one.
#[command(mut_group("Repair", |group| group.requires("parts")))]
#[command(mut_group("Reading", |group| group.requires("parts")))]
#[command(mut_group("Drawings", |group| group.requires("parts")))]
pub struct CaseFlags {
    /// The same seed and flags give the same cases
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Draw from these operations [default: all but offset and relate]
    #[arg(long, value_name = "OP,...", value_delimiter = ',', value_parser = one_of(RequestKind::ALL))]
    op: Vec<RequestKind>,
    /// Draw from these families [default: all]
    #[arg(long, value_name = "NAME,...", value_delimiter = ',', value_parser = one_of(Family::ALL))]
    family: Vec<Family>,
    /// Keep every input coordinate exact in this type
    #[arg(long, value_name = "TYPE", default_value = "f64", value_parser = one_of(Coordinates::ALL))]
    coordinates: Coordinates,
    /// Keep every input coordinate between -SIZE and SIZE
    #[arg(long, value_name = "SIZE", value_parser = positive, allow_negative_numbers = true)]
    max_coordinate: Option<Rational>,
    /// Make each part one ring, with no holes; the planted slides and fits stay
    #[arg(long)]
    simple: bool,
    /// Make each part convex
    #[arg(long)]
    convex: bool,
    /// Hide the planted truths in curved and noisy parts of about N vertices
    #[arg(long, value_name = "N")]
    vertices: Option<u32>,
    /// Make cases of solids, with planted sheets, slides and fits
    #[arg(long)]
    solids: bool,
    /// Turn the parts of these instances or drawings, and put them in contact
    #[arg(long, value_name = "FILE", num_args = 1..)]
    parts: Vec<OsString>,
    /// Take only every Nth case. The shards 1 to N, or 0 to N-1, make up the whole
    #[arg(long, value_name = "I/N", default_value = "1/1")]
    shard: Shard,
    /// How far the polygons that stand for the curves of --parts may be from them
    #[arg(long, value_name = "T", value_parser = positive, requires = "parts", help_heading = "Drawings")]
    curve_tolerance: Option<Rational>,
    #[command(flatten)]
    operands: Operands,
}

impl CaseFlags {
    /// The job reads any parts.
    pub fn cases(&self, job: &Job) -> Result<Cases> {
        let cases = Cases::new(self.seed).kinds(self.op.clone()).families(self.family.clone());
        let cases = cases.coordinates(self.coordinates).max_coordinate(self.max_coordinate.clone());
        let cases = cases.simple(self.simple).convex(self.convex).vertices(self.vertices);
        let cases = cases.solids(self.solids).shard(self.shard);
        if self.parts.is_empty() {
            return Ok(cases);
        }
        let job = self.operands.apply(job.clone()).tolerance(self.curve_tolerance.clone());
        let files = job.parts(self.operands.inputs(&[], &self.parts, "--parts")?)?;
        Ok(cases.parts(files.iter().flat_map(|(_, parts)| parts.parts()).map(|part| part.shape().clone())))
    }
}
