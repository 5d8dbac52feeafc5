//! `flags.txt` has a line for each released command: its name, then its flags, each with the names that it takes.

use crate::exactfit;

#[test]
fn every_released_flag_and_value_is_still_offered() {
    for line in include_str!("flags.txt").lines() {
        let (command, flags) = line.split_once(' ').unwrap();
        let help = String::from_utf8(exactfit([command, "--help"]).stdout).unwrap();
        let entries = help.replace("\n      --", "\0--").replace("\n  -", "\0-");
        for flag in flags.split(' ') {
            let (spellings, values) = flag.split_once('=').unwrap_or((flag, ""));
            let is_entry =
                |entry: &&str| entry.replacen(", --", ",--", 1).split_whitespace().next() == Some(spellings);
            let entry = entries.split('\0').find(is_entry).unwrap_or_else(|| panic!("{command} {spellings}"));
            let words = Vec::from_iter(entry.split([' ', '\n', ',', ':', ']']));
            for value in values.split_terminator(',') {
                assert!(words.contains(&value), "{command} {spellings} {value}");
            }
        }
    }
}

#[test]
fn the_aliases_that_help_leaves_out_are_still_taken() {
    for line in [
        "generate --count 1",
        "table shape.json --angles 0 --format jsonl",
        "raster shape.json --cell 1 --sheet",
        "check nfp shape.json shape.json shape.json --reference bbox --anchor bbox --format picture",
        "campaign --count 1 --out folder -- ./no-such-engine",
    ] {
        let error = String::from_utf8(exactfit(line.split(' ')).stderr).unwrap();
        assert!(!error.contains("--help"), "{line}: {error}");
    }
}
