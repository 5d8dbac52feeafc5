//! `--format` and `-o` for the commands that give no shape.

use clap::{Args, ValueEnum};
use exactfit::io::VerdictFormat;

use crate::system::destination::Destination;

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum TextFormat {
    /// A few lines for people
    Summary,
    /// Everything, with exact numbers
    Json,
}

#[derive(Args)]
pub struct TextOutput {
    /// What to write [default: by the extension of -o, else summary]
    #[arg(short, long, value_enum, ignore_case = true)]
    format: Option<TextFormat>,
    #[command(flatten)]
    pub destination: Destination,
}

impl TextOutput {
    /// It may warn of the extension, so it is asked once.
    pub fn is_json(&self) -> bool {
        self.destination.format_unless(self.format) == Some(TextFormat::Json)
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum VerdictChoice {
    /// A few lines for people
    Summary,
    /// The verdict and every fault, exactly
    Json,
    /// A picture of the faults
    #[value(alias = "picture")]
    Svg,
}

#[derive(Args)]
pub struct VerdictOutput {
    /// What to write [default: by the extension of -o, else summary]
    #[arg(short, long, value_enum, ignore_case = true)]
    format: Option<VerdictChoice>,
    #[command(flatten)]
    pub destination: Destination,
}

impl VerdictOutput {
    pub fn is_picture(&self) -> bool {
        matches!(self.format.or_else(|| self.destination.format()), Some(VerdictChoice::Svg))
    }

    /// It may warn of the extension, so it is asked once.
    pub fn format(&self) -> VerdictFormat {
        match self.destination.format_unless(self.format) {
            None | Some(VerdictChoice::Summary) => VerdictFormat::Summary,
            Some(VerdictChoice::Json) => VerdictFormat::Json,
            Some(VerdictChoice::Svg) => VerdictFormat::Picture,
        }
    }
}
