//! What a release has promised: its Rust interface, its flags, and the files that it wrote.

mod files;
mod flags;
mod interface;

use std::process::{Command, Output};

/// Runs the command in the folder of stored files.
fn exactfit<'a>(arguments: impl IntoIterator<Item = &'a str>) -> Output {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/files");
    Command::new(env!("CARGO_BIN_EXE_exactfit")).current_dir(folder).args(arguments).output().unwrap()
}
