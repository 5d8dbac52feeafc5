//! The values of `--format` for commands that give no shape.

use clap::ValueEnum;

#[derive(Clone, Copy, ValueEnum)]
pub enum TextFormat {
    /// A few lines for people
    Summary,
    /// Everything, with exact numbers
    Json,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum VerdictFormat {
    /// A few lines for people
    Summary,
    /// The verdict and every fault, exactly
    Json,
    /// A picture of the faults
    #[value(alias = "picture")]
    Svg,
}
