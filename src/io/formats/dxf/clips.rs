//! The warning for an INSERT that is clipped (XCLIP). A clip is an object that hangs from its INSERT by two dictionaries.

use std::collections::{BTreeSet, HashMap};

use super::blocks::Entities;
use super::groups::Record;
use crate::base::{Message, counted, quoted};
use crate::io::content::drawing::listed;

pub(super) fn warning(file: &Entities, objects: &[Record]) -> Option<Message> {
    let is_clip = |object: &&Record| object.is("SPATIAL_FILTER") && object.quiet().integer(71, 1) != Ok(0);
    objects.iter().find(is_clip)?;
    // An object's handle is in its group 5, and its owner's in its last group 330.
    let handle = |record: &Record| record.text(5).map(str::to_ascii_uppercase);
    let owner = |record: &Record| record.all(330).last().map(|group| group.value.to_ascii_uppercase());
    let owners: HashMap<String, String> =
        objects.iter().filter_map(|object| handle(object).zip(owner(object))).collect();
    let inserts: HashMap<String, (bool, Option<&str>)> = (file.inserts())
        .filter_map(|item| {
            let is_shown = file.is_shown_insert(&file.record(item).quiet()).unwrap_or(true);
            Some((handle(file.record(item))?, (is_shown, file.block_of(item).map(|block| &*block.name.text))))
        })
        .collect();
    let (mut count, mut names) = (0, BTreeSet::new());
    for clip in objects.iter().filter(is_clip) {
        let insert = owner(clip).and_then(|inner| inserts.get(owners.get(owners.get(&inner)?)?));
        let (is_shown, name) = insert.copied().unwrap_or((true, None));
        count += usize::from(is_shown);
        names.extend(name.filter(|_| is_shown));
    }
    let blocks = match names.len() {
        0 => String::new(),
        _ => format!(" on {}", listed(names.into_iter().map(|name| format!("block {}", quoted(name))))),
    };
    let text =
        format!("ignored {} (XCLIP){blocks}, so what is clipped away is read too", counted(count, "clip"));
    (count > 0).then(|| text.as_str().into())
}
