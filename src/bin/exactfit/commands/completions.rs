//! `exactfit completions`.

use clap::Command;
use clap_complete::Shell;

use crate::system::destination::Destination;
use crate::system::failure::Result;

pub const EXAMPLES: &str = "\
Example:
  exactfit completions bash > ~/.local/share/bash-completion/completions/exactfit";

pub fn run(shell: Shell, mut command: Command) -> Result<()> {
    // The generator panics if its writer fails, so it gets one that cannot.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "exactfit", &mut script);
    Destination::STDOUT.write_line(String::from_utf8_lossy(&script).trim_end())
}
