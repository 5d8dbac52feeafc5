//! Sentences that name settings, which each front end spells in its own way.

use std::fmt;

use crate::base::spelt_out;

#[derive(Clone, Debug, PartialEq, Eq)]
enum Part {
    /// Shown as it is. Names and text from files only ever go here.
    Text(String),
    /// Our own words, in which `{max-work}` stands for a setting and `{fill even-odd}` for one with its value.
    Hint(&'static str),
}

/// One line for people, with no control character. It shows with the settings spelt as Rust methods.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(Vec<Part>);

impl Message {
    /// `subject` is the file or the operand that it is about, and may be empty.
    pub(in crate::job) fn new(subject: &str, text: impl fmt::Display) -> Self {
        Self(vec![Part::Text(if subject.is_empty() {
            text.to_string()
        } else {
            format!("{subject}: {text}")
        })])
    }

    pub(in crate::job) fn hint(mut self, hint: &'static str) -> Self {
        self.0.push(Part::Hint(hint));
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
                "layer" => "Reader::layer",
                "output" => "folder",
                other => other,
            };
            let method = method.replace('-', "_");
            Some(value.map_or_else(|| format!("`{method}`"), |value| format!("`{method}` with {value}")))
        }))
    }
}
