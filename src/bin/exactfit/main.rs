//! The `exactfit` command: arguments, progress and exit codes. All behaviour is in the library.

mod commands;
mod flags;
mod system;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;
use exactfit::Operation;

use crate::commands::{
    audit, boolean, campaign, check, completions, convert, generate, ifp, nfp, offset, parts, phi, raster,
    relate, table,
};
use crate::system::failure::Failure;
use crate::system::progress;

/// Exact geometry: no-fit polygons and inner fits that keep perfect fits and slides, and Booleans, in 2D and 3D.
#[derive(Parser)]
#[command(
    version,
    max_term_width = 100,
    after_help = "Exit status: 0 when done, 1 for a bad verdict, 2 for bad input or usage."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// The no-fit polygon or polyhedron: the translations of MOVING that make it overlap FIXED
    #[command(after_help = nfp::EXAMPLES)]
    Nfp(nfp::Arguments),
    /// The no-fit polygons of all pairs of an instance's pieces and angles, as JSON Lines
    #[command(after_help = table::EXAMPLES)]
    Table(table::Arguments),
    /// The inner fit: the translations of MOVING that put it within CONTAINER, clear of placed parts
    #[command(after_help = ifp::EXAMPLES)]
    Ifp(ifp::Arguments),
    /// The area or volume that any of the operands covers
    #[command(after_help = boolean::example("union"))]
    Union(boolean::Many),
    /// The area or volume that both operands cover
    #[command(after_help = boolean::example("intersection"))]
    Intersection(boolean::Two),
    /// The area or volume of A that B does not cover
    #[command(after_help = boolean::example("difference"))]
    Difference(boolean::Two),
    /// The area or volume that exactly one of the operands covers
    #[command(after_help = boolean::example("xor"))]
    Xor(boolean::Two),
    /// Whether two parts are apart, touch or overlap at a position, and where they touch
    #[command(after_help = relate::EXAMPLES)]
    Relate(relate::Arguments),
    /// The phi-function of two parts or circles: their exact distance, or the depth of their overlap
    #[command(after_help = phi::EXAMPLES)]
    Phi(phi::Arguments),
    /// The exact outer or inner raster of a shape, as a PGM image
    #[command(after_help = raster::EXAMPLES)]
    Raster(raster::Arguments),
    /// List the parts of drawings, instances or polygon files, draw them, or write them for a nester
    #[command(after_help = parts::EXAMPLES)]
    Parts(parts::Arguments),
    /// A drawing's parts as polygons, or any shape or solid in another format or unit
    #[command(after_help = convert::EXAMPLES)]
    Convert(convert::Arguments),
    /// Grow or shrink a shape or a solid, never by less than asked
    #[command(after_help = offset::EXAMPLES)]
    Offset(offset::Arguments),
    /// The exact verdict on a nester's layout, and its cut file
    #[command(after_help = audit::EXAMPLES)]
    Audit(audit::Arguments),
    /// Judge another engine's answer, or the answers published in an ESICUP file
    #[command(after_help = check::EXAMPLES, override_usage = check::USAGE)]
    Check(check::Arguments),
    /// Seeded test cases with their exact answers, as JSON Lines
    #[command(after_help = generate::EXAMPLES)]
    Generate(generate::Arguments),
    /// Test another engine on generated cases, and shrink its failures
    #[command(after_help = campaign::EXAMPLES)]
    Campaign(Box<campaign::Arguments>),
    /// A script that makes a shell complete exactfit's commands and flags
    #[command(after_help = completions::EXAMPLES)]
    Completions { shell: Shell },
}

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Nfp(arguments) => nfp::run(&arguments),
        Command::Table(arguments) => table::run(&arguments),
        Command::Ifp(arguments) => ifp::run(&arguments),
        Command::Union(arguments) => boolean::union(&arguments),
        Command::Intersection(arguments) => boolean::binary(Operation::Intersection, &arguments),
        Command::Difference(arguments) => boolean::binary(Operation::Difference, &arguments),
        Command::Xor(arguments) => boolean::binary(Operation::Xor, &arguments),
        Command::Relate(arguments) => relate::run(&arguments),
        Command::Phi(arguments) => phi::run(&arguments),
        Command::Raster(arguments) => raster::run(&arguments),
        Command::Parts(arguments) => parts::run(&arguments),
        Command::Convert(arguments) => convert::run(&arguments),
        Command::Offset(arguments) => offset::run(&arguments),
        Command::Audit(arguments) => audit::run(&arguments),
        Command::Check(arguments) => check::run(&arguments),
        Command::Generate(arguments) => generate::run(&arguments),
        Command::Completions { shell } => completions::run(shell, Arguments::command()),
        Command::Campaign(arguments) => campaign::run(&arguments),
    };
    progress::clear();
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}
