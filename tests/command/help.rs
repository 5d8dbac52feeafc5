//! `--help`, and shell completions.

use std::collections::BTreeMap;

use crate::run;

fn commands() -> Vec<String> {
    let help = run(&["--help"]).out;
    let listed =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).take_while(|line| !line.is_empty());
    let names =
        listed.filter(|line| !line.starts_with("   ")).filter_map(|line| line.split_whitespace().next());
    names.filter(|name| *name != "help").map(str::to_owned).collect()
}

#[test]
fn every_command_has_an_example_whose_flags_exist() {
    assert_eq!(commands().len(), 18);
    for command in commands() {
        let help = run(&[&command, "--help"]).out;
        let (flags, examples) = help.split_once("\nExample").expect(&command);
        assert!(examples.contains(&format!("exactfit {command} ")), "{command}");
        for flag in examples.split_whitespace().filter(|word| word.starts_with("--") && word.len() > 2) {
            assert!(flags.contains(flag), "{command} {flag}");
        }
    }
}

/// These are worded for what each command reads and writes.
const VARIED: [&str; 13] = [
    "--format",
    "--output",
    "--tolerance",
    "--gap",
    "--margin",
    "--angles",
    "--strip-height",
    "--curve-tolerance",
    "--at",
    "--cases",
    "--avoid",
    "--parts",
    "--help",
];

#[test]
fn a_flag_is_described_alike_by_every_command() {
    let mut seen = BTreeMap::new();
    for command in commands() {
        let help = run(&[&command, "--help"]).out;
        let lines: Vec<&str> = help.lines().map(str::trim).collect();
        for pair in lines.windows(2).filter(|pair| pair[0].starts_with('-') && !pair[0].starts_with("- ")) {
            let flag = pair[0].split_whitespace().find(|word| word.starts_with("--")).unwrap();
            if !VARIED.contains(&flag) && !pair[1].starts_with('-') {
                let described = format!("{} {}", pair[0], pair[1]);
                assert_eq!(*seen.entry(flag.to_owned()).or_insert(described.clone()), described, "{command}");
            }
        }
    }
    assert!(seen.len() > 30);
}

#[test]
fn completions_know_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = run(&["completions", shell]).out;
        assert!(script.contains("audit") && script.contains("common-lines"), "{shell}");
    }
}
