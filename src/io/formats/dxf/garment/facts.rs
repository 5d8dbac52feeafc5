//! The `Key: value` texts by which a garment file describes itself and its pieces.

use std::collections::HashMap;

use crate::io::formats::dxf::blocks::Entities;
use crate::io::formats::dxf::groups::whole_number;
use crate::io::formats::dxf::text::words;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Key {
    PieceName,
    Size,
    Quantity,
    StyleName,
    SampleSize,
    Units,
    /// Who wrote the file, when and how.
    Provenance,
}

/// The key and value of a line, whatever its letter case and spaces.
fn fact(line: &str) -> Option<(Key, &str)> {
    let (key, value) = line.split_once(':')?;
    let letters: String = key.chars().filter(|letter| letter.is_alphanumeric()).collect();
    let key = match letters.to_ascii_lowercase().as_str() {
        "piecename" => Key::PieceName,
        "size" | "sizename" => Key::Size,
        "quantity" => Key::Quantity,
        "stylename" => Key::StyleName,
        "samplesize" => Key::SampleSize,
        "units" => Key::Units,
        "author" | "product" | "creationdate" | "creationtime" | "graderuletable" | "curvetolerance"
        | "version" => Key::Provenance,
        other if other.starts_with("astm") => Key::Provenance,
        _ => return None,
    };
    Some((key, value.trim()))
}

/// A quantity is one number, or the numbers of right and left pieces.
pub(super) fn quantity(value: &str) -> Option<[u64; 2]> {
    let count = |count: &str| u32::try_from(whole_number(count.trim())?).ok().map(u64::from);
    match value.split_once(',') {
        Some((rights, lefts)) => Some([count(rights)?, count(lefts)?]),
        None => Some([count(value)?, 0]),
    }
}

/// What the texts of one block, or of the model space, say.
#[derive(Default)]
pub(super) struct Facts {
    values: HashMap<Key, String>,
    /// The texts that say nothing else.
    pub(super) understood: Vec<usize>,
}

impl Facts {
    /// Of two texts with one key, that on layer 1 counts, or else the first. The other stays a text.
    pub(super) fn of(file: &Entities, items: &[usize]) -> Self {
        let mut texts =
            Vec::from_iter(items.iter().filter_map(|&item| Some((item, words(file.record(item))?))));
        texts.sort_by_key(|&(item, _)| file.record(item).text(8) != Some("1"));
        let mut facts = Self::default();
        for (item, text) in texts {
            let lines = text.lines().filter(|line| !line.trim().is_empty());
            if lines.filter(|line| !facts.take(line)).count() == 0 {
                facts.understood.push(item);
            }
        }
        facts
    }

    /// Notes what a line says, and tells whether it was understood.
    fn take(&mut self, line: &str) -> bool {
        match fact(line) {
            None => false,
            Some((Key::Provenance, _) | (_, "")) => true,
            Some((key, value)) => {
                let is_kept = self.values.entry(key).or_insert_with(|| value.to_owned()) == value;
                is_kept && (key != Key::Quantity || quantity(value).is_some())
            }
        }
    }

    pub(super) fn get(&self, key: Key) -> Option<&str> {
        self.values.get(&key).map(String::as_str)
    }
}
