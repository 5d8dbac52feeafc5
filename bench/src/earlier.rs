//! The no-fit polygons of long, rough outlines, beside another build of the command.

use std::path::Path;

use anyhow::{Result, ensure};
use exactfit::Answer;
use exactfit::io::AnswerWriter;

use crate::made;
use crate::measure::{figure, heading, release_command, repeated, row, scratch};

pub fn run(other: &Path, runs: u32, filter: &str) -> Result<()> {
    heading("Whole commands", &["Parts, and the vertices of each", "Seconds", "Peak MB", "The other build"]);
    let command = release_command()?;
    for kind in ["noisy outlines", "gears", "turned gears"].into_iter().filter(|kind| kind.contains(filter)) {
        let (work, files) = (made::hard(kind, 3000)?, [scratch("a.json")?, scratch("b.json")?]);
        for (shape, file) in work.shapes.into_iter().zip(&files) {
            std::fs::write(file, AnswerWriter::new(&Answer::from(shape)).to_json())?;
        }
        let words = ["nfp", "--format", "json", "--max-work", "1000000000"].map(AsRef::as_ref);
        let words = [&words[..], &files.each_ref().map(|file| file.as_os_str())].concat();
        let (ours, theirs) = (repeated(runs, &command, &words)?, repeated(runs, other, &words)?);
        ensure!(ours.output == theirs.output, "{}: the answers differ", work.name);
        let megabytes = format!("{:.0}", ours.megabytes);
        row(&[work.name, figure(ours.seconds), megabytes, figure(theirs.seconds / ours.seconds)]);
    }
    Ok(())
}
