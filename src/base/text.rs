//! Words for messages.

pub(crate) fn counted(count: usize, noun: &str) -> String {
    match (count, noun) {
        (1, _) => format!("1 {noun}"),
        (_, "vertex") => format!("{count} vertices"),
        _ => format!("{count} {noun}s"),
    }
}

/// Text from a file, short and without control characters, for a message.
pub(crate) fn quoted(text: &str) -> String {
    format!("`{}`", printable(text, 40))
}

pub(crate) fn printable(text: &str, most: usize) -> String {
    let mut shown = String::new();
    for character in text.chars().take(most) {
        match character {
            '\'' | '"' | '\\' => shown.push(character),
            _ if character.is_alphanumeric() => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    if text.chars().nth(most).is_some() { shown + "..." } else { shown }
}

/// Text from files and engines on one line, with no control character left to reach a terminal.
pub(crate) fn spelt_out(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() }).collect()
}
