//! Sentences that name settings, which each front end spells in its own way.

use std::fmt;

use super::spelt_out;

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    /// Shown as it is. Names and text from files only ever go here.
    Text(String),
    /// Our own words, in which `{max-work}` stands for a setting and `{fill even-odd}` for one with its value.
    Hint(&'static str),
    /// A setting with a value that was computed, or comes from a file.
    Setting(&'static str, String),
}

/// One line for people, with no control character. It shows with the settings spelt as Rust methods.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(Vec<Part>);

impl Message {
    /// `subject` is the file or the operand that it is about, and may be empty.
    pub(crate) fn new(subject: &str, text: impl fmt::Display) -> Self {
        Self(vec![Part::Text(if subject.is_empty() {
            text.to_string()
        } else {
            format!("{subject}: {text}")
        })])
    }

    pub(crate) fn hint(mut self, hint: &'static str) -> Self {
        self.0.push(Part::Hint(hint));
        self
    }

    pub(crate) fn text(mut self, text: impl fmt::Display) -> Self {
        self.0.push(Part::Text(text.to_string()));
        self
    }

    /// Adds a setting with its value. Every front end must offer the settings that are named in this way.
    pub(crate) fn setting(mut self, name: &'static str, value: impl fmt::Display) -> Self {
        self.0.push(Part::Setting(name, value.to_string()));
        self
    }

    /// This message, and then another.
    pub(crate) fn then(mut self, more: &Self) -> Self {
        self.0.extend_from_slice(&more.0);
        self
    }

    /// The line with each setting as `spell` gives it. That gets the setting's name, as in the command's flag without
    /// its dashes, and perhaps a value. If it gives `None`, as for a setting that the caller does not offer, the hint
    /// that names the setting is left out.
    pub fn spelt(&self, spell: impl Fn(&str, Option<&str>) -> Option<String>) -> String {
        let piece = |(index, piece): (usize, &str)| match piece.split_once(' ') {
            _ if index % 2 == 0 => Some(piece.to_owned()),
            Some((setting, value)) => spell(setting, Some(value)),
            None => spell(piece, None),
        };
        let part = |part: &Part| match part {
            Part::Text(text) => Some(spelt_out(text)),
            Part::Setting(name, value) => spell(name, Some(&spelt_out(value))),
            Part::Hint(hint) => hint.split(['{', '}']).enumerate().map(piece).collect(),
        };
        self.0.iter().filter_map(part).collect()
    }
}

/// Any text, with its control characters spelt out so that none reaches a terminal.
impl From<&str> for Message {
    fn from(text: &str) -> Self {
        Self::new("", text)
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelt(|setting, value| {
            let method = match setting {
                "max-digits" | "max-exponent" | "max-depth" | "max-file-size" | "max-curves" => {
                    "Reader::limit"
                }
                "max-work" => "Options::max_work",
                "layer" | "colour" | "size" | "dpi" => &format!("Reader::{setting}"),
                "file-units" => "Reader::file_unit",
                "move" => "move_by",
                "output" => "folder",
                "parts" => "Job::audit",
                "family" => "families",
                "curve-tolerance" => "tolerance",
                other => other,
            };
            let method = method.replace('-', "_");
            Some(value.map_or_else(|| format!("`{method}`"), |value| format!("`{method}` with {value}")))
        }))
    }
}
