//! Times exactfit beside other engines. Both sides run in one run, and their areas or volumes must agree.

mod audits;
mod drawings;
mod earlier;
mod far;
mod growth;
mod instances;
mod judges;
mod made;
mod measure;
mod methods;
mod offsets;
mod peers;
mod placing;
mod ratios;
mod solids;
mod table;
mod unions;
mod work;

use std::path::PathBuf;

use anyhow::Context;
use clap::{Parser, ValueEnum};

/// Times exactfit beside CGAL, Clipper2, GEOS, i_overlay and Manifold, and prints Markdown tables.
#[derive(Parser)]
struct Arguments {
    /// A folder of ESICUP XML and jagua-rs JSON instances
    #[arg(required_unless_present_any = ["meshes", "only"])]
    folder: Option<PathBuf>,
    /// A folder of the meshes that the cases name
    #[arg(long, value_name = "FOLDER", requires = "cases")]
    meshes: Option<PathBuf>,
    /// Operations on those meshes with their exact volumes, as JSON lines
    #[arg(long, value_name = "FILE", requires = "meshes")]
    cases: Option<PathBuf>,
    /// Cases for the judges of solids, as JSON lines with `op` and the OFF texts `a` and `b`
    #[arg(long, value_name = "FILE")]
    solids: Option<PathBuf>,
    /// Another build of the command, such as that of an earlier release
    #[arg(long, value_name = "FILE")]
    other: Option<PathBuf>,
    /// Run these benchmarks [default: those of the plane if there are instances, and of solids if there are meshes]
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
    #[arg(long, hide = true, num_args = 3)]
    judge: Vec<String>,
}

#[derive(Clone, Copy, ValueEnum)]
enum Benchmark {
    /// The no-fit polygons of the instances
    Nfp,
    /// Those of combs, stars and noisy outlines
    Hard,
    /// Overlapping parts, and two wavy outlines
    Booleans,
    /// The union of 10,000 discs, beside GEOS and i_overlay
    Unions,
    /// Offsets of that union and of the gardeyn parts, beside Clipper2
    Offsets,
    /// Small parts far from the origin, beside the same parts at it
    Far,
    /// 20 and 200 gardeyn parts, each put at its bottom-left position
    Placing,
    /// Noisy outlines and gears of 3,000 vertices, beside the command that --other names
    Earlier,
    /// Time and memory at 10 and 100 times the vertices
    Growth,
    /// The `table` command on one thread and two
    Table,
    /// The five methods beside each other
    Methods,
    /// The audit of 10,000 parts
    Audits,
    /// The `parts` command on plates with many holes, beside ezdxf, svgelements and Shapely
    Drawings,
    /// The verifier and the proved checker, on gears, gardeyn instances and the cases of --solids
    Judges,
    /// The Booleans among the cases of solids
    SolidBooleans,
    /// Unions of spheres at 10 and 100 times the triangles, and chained differences from a block
    SolidGrowth,
    /// The no-fit polyhedra among the cases of solids
    SolidNfp,
    /// That of silva_torus and silva_stone_7
    SolidHard,
    /// Unions of spheres on one thread and on two
    SolidThreads,
}

impl Benchmark {
    fn is_of_solids(self) -> bool {
        matches!(
            self,
            Self::SolidBooleans | Self::SolidGrowth | Self::SolidNfp | Self::SolidHard | Self::SolidThreads
        )
    }
}

fn main() -> anyhow::Result<()> {
    let Arguments {
        folder,
        meshes,
        cases,
        solids: judged,
        other,
        mut only,
        filter,
        runs,
        alone,
        once,
        judge,
    } = Arguments::parse();
    if let [kind, size] = &once[..] {
        return growth::once(kind, size.parse()?);
    }
    if let [operation, a, b] = &judge[..] {
        return judges::once(operation.parse()?, [a, b].map(AsRef::as_ref));
    }
    if only.is_empty() {
        let has_input = |benchmark: &&Benchmark| match benchmark {
            Benchmark::Earlier => other.is_some(),
            _ if benchmark.is_of_solids() => meshes.is_some(),
            _ => folder.is_some(),
        };
        only.extend(Benchmark::value_variants().iter().filter(has_input));
    }
    let instances = match only.iter().all(|benchmark| benchmark.is_of_solids()) {
        true => Vec::new(),
        false => instances::read_all(
            &folder.context("the plane's benchmarks need a folder of instances")?,
            &filter,
        )?,
    };
    let needs_cgal = !alone
        && only
            .iter()
            .any(|benchmark| matches!(benchmark, Benchmark::Nfp | Benchmark::Hard | Benchmark::Booleans));
    let cgal = needs_cgal.then(peers::cgal::Cgal::build).transpose()?;
    let bench = ratios::Bench { instances: &instances, filter: &filter, runs, cgal };
    let solids = solids::Bench { filter: &filter, runs, alone };
    let data =
        || meshes.as_deref().zip(cases.as_deref()).context("this benchmark needs --meshes and --cases");
    for benchmark in only {
        match benchmark {
            Benchmark::Nfp => bench.no_fit_polygons()?,
            Benchmark::Hard => bench.hard()?,
            Benchmark::Booleans => bench.booleans()?,
            Benchmark::Unions => unions::run(runs, &filter, alone)?,
            Benchmark::Offsets => offsets::run(&instances, runs, &filter, alone)?,
            Benchmark::Far => far::run(&instances, runs, &filter)?,
            Benchmark::Placing => placing::run(&instances, runs)?,
            Benchmark::Earlier => {
                earlier::run(other.as_deref().context("this benchmark needs --other")?, runs, &filter)?
            }
            Benchmark::Growth => growth::run(runs)?,
            Benchmark::Methods => methods::run(&instances, runs)?,
            Benchmark::Audits => audits::run(runs)?,
            Benchmark::Drawings => drawings::run(runs, &filter, alone)?,
            Benchmark::Judges => judges::run(&instances, judged.as_deref(), &filter, alone)?,
            Benchmark::Table => table::run(&instances, runs)?,
            Benchmark::SolidBooleans => solids.booleans(data()?)?,
            Benchmark::SolidGrowth => solids.growth()?,
            Benchmark::SolidHard => solids.hard_pair(data()?.0)?,
            Benchmark::SolidThreads => solids.threads()?,
            Benchmark::SolidNfp => solids.no_fit_polyhedra(data()?)?,
        }
    }
    Ok(())
}
