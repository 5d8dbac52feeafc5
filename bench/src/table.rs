//! The whole `table` command, reading and printing included, on the instance with the longest file in JSON.

use anyhow::Result;

use crate::instances::Instance;
use crate::measure::{figure, heading, release_command, repeated, row};

pub fn run(instances: &[Instance], runs: u32) -> Result<()> {
    let size = |instance: &&Instance| {
        (instance.is_industrial, instance.path.metadata().map_or(0, |file| file.len()))
    };
    let Some(instance) = instances.iter().max_by_key(size) else { return Ok(()) };
    let command = release_command()?;
    heading(&format!("exactfit table {}", instance.name), &["Flags", "Seconds", "Peak MB"]);
    for flags in ["--angles 0 --threads 1", "--threads 1", "--threads 2"] {
        let words = ["table", "-o", "/dev/null"].into_iter().chain(flags.split(' ')).map(AsRef::as_ref);
        let run = repeated(runs, &command, &Vec::from_iter(words.chain([instance.path.as_os_str()])))?;
        row(&[format!("`{flags}`"), figure(run.seconds), format!("{:.0}", run.megabytes)]);
    }
    Ok(())
}
