//! The parts of some files as a table for people.

use std::collections::BTreeSet;

use crate::base::{counted, printable, quoted};
use crate::cam::Colour;
use crate::io::content::{Part, Parts};
use crate::number::Rational;

/// The parts of some files, each with the file's name.
pub(in crate::io) type Files<'a> = &'a [(String, Parts)];

/// Every part with the name of its file.
pub(in crate::io) fn all_parts(files: Files<'_>) -> impl Iterator<Item = (&str, &Part)> {
    files.iter().flat_map(|(file, parts)| parts.parts().iter().map(move |part| (file.as_str(), part)))
}

/// The layers of all files, in the order in which they first come.
pub(in crate::io) fn layers(files: Files<'_>) -> Vec<&str> {
    let mut seen = BTreeSet::new();
    let all = files.iter().flat_map(|(_, parts)| parts.layers());
    all.map(String::as_str).filter(|&layer| seen.insert(layer)).collect()
}

/// The colours of all files, in the order in which they first come.
pub(in crate::io) fn colours(files: Files) -> Vec<Colour> {
    let mut seen = BTreeSet::new();
    files
        .iter()
        .flat_map(|(_, parts)| parts.colours())
        .copied()
        .filter(|&colour| seen.insert(colour))
        .collect()
}

/// How far any outline may be from its drawing.
pub(in crate::io) fn bound(files: Files<'_>) -> Option<&Rational> {
    files.iter().filter_map(|(_, parts)| parts.bound()).max()
}

fn holes(part: &Part) -> usize {
    part.shape().polygons().iter().map(|polygon| polygon.holes().len()).sum()
}

/// Such as "2 parts, 5 holes, 1 mark".
pub(in crate::io) fn counts(files: Files) -> String {
    let total = |count: fn(&Part) -> usize| all_parts(files).map(|(_, part)| count(part)).sum();
    let parts = total(|_| 1);
    let wanted: u128 = all_parts(files).map(|(_, part)| u128::from(part.quantity())).sum();
    let wanted = if wanted == parts as u128 { String::new() } else { format!(" ({wanted} to cut)") };
    let (holes, marks) = (counted(total(holes), "hole"), counted(total(|part| part.marks().len()), "mark"));
    format!("{}{wanted}, {holes}, {marks}", counted(parts, "part"))
}

/// A measure to six digits, but with its whole units.
pub(in crate::io) fn rounded(number: &Rational) -> String {
    if number.sign().is_eq() {
        return "0".into();
    }
    number.nearest_multiple(&Rational::power_of_ten((number.decimal_exponent() - 5).min(0))).brief()
}

fn extent(part: &Part) -> String {
    let (low, high) = part.shape().bounds().unwrap_or_default();
    (&high - &low).coordinates().map(rounded).join(" x ")
}

/// One column, with its heading first and all its cells of one width.
fn column(heading: &str, cells: Vec<String>, is_number: bool) -> Vec<String> {
    let cells = Vec::from_iter([heading.to_owned()].into_iter().chain(cells));
    let width = cells.iter().map(|cell| cell.chars().count()).max().unwrap_or(0);
    let padded = |cell: String| {
        let space = " ".repeat(width - cell.chars().count());
        if is_number { space + &cell } else { cell + &space }
    };
    cells.into_iter().map(padded).collect()
}

fn table(files: Files) -> Vec<String> {
    let texts = |text: for<'a> fn(&'a str, &'a Part) -> Option<&'a str>| {
        Vec::from_iter(all_parts(files).map(|(file, part)| printable(text(file, part).unwrap_or("-"), 200)))
    };
    let numbers = |number: fn(&Part) -> String| all_parts(files).map(|(_, part)| number(part)).collect();
    let has_sizes = all_parts(files).any(|(_, part)| part.size().is_some());
    let columns = [
        (files.len() > 1).then(|| column("file", texts(|file, _| Some(file)), false)),
        Some(column("id", texts(|_, part| Some(part.id())), false)),
        Some(column("name", texts(|_, part| part.name()), false)),
        has_sizes.then(|| column("size", texts(|_, part| part.size()), false)),
        Some(column("quantity", numbers(|part| part.quantity().to_string()), true)),
        Some(column("width x height", numbers(extent), true)),
        Some(column("area", numbers(|part| rounded(&part.shape().area())), true)),
        Some(column("holes", numbers(|part| holes(part).to_string()), true)),
        Some(column("marks", numbers(|part| part.marks().len().to_string()), true)),
    ];
    let row =
        |row: usize| Vec::from_iter(columns.iter().flatten().map(|cells| cells[row].as_str())).join("  ");
    (0..=all_parts(files).count()).map(row).collect()
}

/// The counts, a row for each part, and then the layers, the colours and the unit.
pub(in crate::io) fn parts_to_summary(files: Files) -> String {
    let mut lines = vec![counts(files)];
    if all_parts(files).next().is_some() {
        lines.push(String::new());
        lines.extend(table(files));
    }
    lines.push(String::new());
    let lists = [
        ("layers ", Vec::from_iter(layers(files).into_iter().map(quoted))),
        ("colours", colours(files).iter().map(Colour::to_string).collect()),
    ];
    let found = lists.iter().filter(|(_, items)| !items.is_empty());
    lines.extend(found.map(|(heading, items)| format!("{heading}  {}", items.join(", "))));
    let unit = files.iter().find_map(|(_, parts)| parts.unit());
    lines.push(format!("unit     {}", unit.map_or("not stated", |unit| unit.name())));
    lines.join("\n")
}
