//! Times exactfit beside other engines. Both sides run in one run, and their areas must agree.

mod audits;
mod drawings;
mod growth;
mod instances;
mod made;
mod measure;
mod methods;
mod peers;
mod ratios;
mod table;
mod work;

use std::path::PathBuf;

use clap::{Parser, ValueEnum};

/// Times exactfit beside CGAL, Clipper2 and i_overlay, and prints Markdown tables.
#[derive(Parser)]
struct Arguments {
    /// A folder of ESICUP XML and jagua-rs JSON instances
    folder: PathBuf,
    /// Run these benchmarks [default: all]
    #[arg(long, value_enum, value_delimiter = ',')]
    only: Vec<Benchmark>,
    /// Take only the inputs whose names hold this text
    #[arg(long, default_value = "")]
    filter: String,
    /// How often each side runs, unless that takes over 15 seconds; the median counts
    #[arg(long, default_value_t = 5, value_parser = clap::value_parser!(u32).range(1..))]
    runs: u32,
    /// Leave out the peers, as for profiling
    #[arg(long)]
    alone: bool,
    #[arg(long, hide = true, num_args = 2)]
    once: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Benchmark {
    /// The no-fit polygons of the instances
    Nfp,
    /// Those of combs, stars and noisy outlines
    Hard,
    /// Overlapping parts, and two wavy outlines
    Booleans,
    /// Time and memory at 10 and 100 times the vertices
    Growth,
    /// The `table` command on one thread and two
    Table,
    /// The four methods beside each other
    Methods,
    /// The audit of 10,000 parts
    Audits,
    /// The `parts` command on plates with many holes, beside ezdxf, svgelements and Shapely
    Drawings,
}

fn main() -> anyhow::Result<()> {
    let Arguments { folder, only, filter, runs, alone, once } = Arguments::parse();
    if let [kind, size] = &once[..] {
        return growth::once(kind, size.parse()?);
    }
    let instances = instances::read_all(&folder, &filter)?;
    let needs_cgal = !alone && !matches!(only[..], [Benchmark::Drawings]);
    let cgal = needs_cgal.then(peers::cgal::Cgal::build).transpose()?;
    let bench = ratios::Bench { instances: &instances, filter: &filter, runs, cgal };
    for benchmark in if only.is_empty() { Benchmark::value_variants() } else { &only } {
        match benchmark {
            Benchmark::Nfp => bench.no_fit_polygons()?,
            Benchmark::Hard => bench.hard()?,
            Benchmark::Booleans => bench.booleans()?,
            Benchmark::Growth => growth::run(runs)?,
            Benchmark::Methods => methods::run(&instances, runs)?,
            Benchmark::Audits => audits::run(runs)?,
            Benchmark::Drawings => drawings::run(runs, &filter, alone)?,
            Benchmark::Table => table::run(&instances, runs)?,
        }
    }
    Ok(())
}
