//! Geomview's OFF: a keyword, the counts, and then a line for each vertex and each face.

use std::io::{self, Write};

use super::lines::{Line, Lines, check_numbers, cut_off, error_at, expected, vertex, whole};
use super::{Builder, spaced};
use crate::base::{counted, quoted};
use crate::io::content::{Model, Place};
use crate::io::read::{ReadError, Source};
use crate::solid::Mesh;

/// The letters before `OFF` in a first word, and what follows it: some programs put no space before the first count.
pub(super) fn split_keyword(word: &str) -> Option<(&str, &str)> {
    let start = word.to_ascii_uppercase().find("OFF")?;
    let (prefix, rest) = (&word[..start], &word[start + "OFF".len()..]);
    let is_known = prefix.bytes().all(|byte| b"STCN4".contains(&byte.to_ascii_uppercase()));
    (is_known && rest.bytes().all(|byte| byte.is_ascii_digit())).then_some((prefix, rest))
}

/// The counts of vertices and faces.
fn header(source: &Source, lines: &mut Lines) -> Result<[usize; 2], ReadError> {
    let mut words = || lines.next().map(|line| Vec::from_iter(line.text.split_whitespace()));
    let mut counts = words().ok_or_else(|| cut_off(source, "`OFF`"))?;
    let keyword = counts[0];
    let (prefix, glued) = split_keyword(keyword).ok_or_else(|| expected(source, "`OFF`", keyword))?;
    // `N` means normals and `n` any dimension, but a keyword in lower case cannot tell them apart.
    if prefix.contains('4') || prefix.contains('n') && keyword.contains("OFF") {
        return Err(error_at(
            source,
            keyword,
            format!("{} is not read, only 3 coordinates are", quoted(keyword)),
        ));
    }
    counts[0] = glued;
    counts.retain(|word| !word.is_empty());
    if counts.is_empty() {
        counts = words().ok_or_else(|| cut_off(source, "its counts"))?;
    }
    match counts[..] {
        [word, ..] if word.eq_ignore_ascii_case("BINARY") => {
            Err(error_at(source, word, "binary OFF is not read; save it as text"))
        }
        [vertices, faces] | [vertices, faces, _] => Ok([
            whole(source, vertices, "the count of vertices")?,
            whole(source, faces, "the count of faces")?,
        ]),
        _ => Err(error_at(source, counts[0], "expected a line with the counts of vertices, faces and edges")),
    }
}

pub(super) fn read(source: &Source) -> Result<Model, ReadError> {
    let (mut builder, mut lines) = (Builder::default(), Lines::without_comments(source));
    let [vertices, faces] = header(source, &mut lines)?;
    let stated = format!("the {} and {} that it states", counted(vertices, "vertex"), counted(faces, "face"));
    let mut next = || {
        let line = lines.next().ok_or_else(|| cut_off(source, format_args!("the last of {stated}")))?;
        Ok::<_, ReadError>((line, Vec::from_iter(line.text.split_whitespace())))
    };
    for _ in 0..vertices {
        let (line, words) = next()?;
        builder.vertices.push(vertex(source, line, &words)?);
    }
    for _ in 0..faces {
        let (line, words) = next()?;
        face(source, line, &words, &mut builder)?;
    }
    match lines.next() {
        Some(line) => Err(error_at(source, line.text, format!("the file goes on after {stated}"))),
        None => builder.finish(0),
    }
}

/// A count, that many vertices, and a colour of up to four numbers.
fn face(source: &Source, line: Line, words: &[&str], builder: &mut Builder) -> Result<(), ReadError> {
    let count = whole(source, words[0], "the count of a face's corners")?;
    let Some((corners, colour)) = words[1..].split_at_checked(count).filter(|(_, colour)| colour.len() <= 4)
    else {
        let (corners, numbers) = (counted(count, "corner"), counted(words.len() - 1, "number"));
        return Err(error_at(source, line.text, format!("this face states {corners}, and has {numbers}")));
    };
    for word in corners {
        builder.corner(whole(source, word, "the number of a vertex")?);
    }
    builder.end_face(Place::Line(line.number));
    check_numbers(source, colour)
}

/// The faces must be triangles. A coordinate whose decimals never end is written as a fraction.
pub(in crate::io) fn write(mut out: impl Write, mesh: &Mesh) -> io::Result<()> {
    writeln!(out, "OFF\n{} {} 0", mesh.vertices().len(), mesh.faces().len())?;
    mesh.vertices().iter().try_for_each(|point| writeln!(out, "{}", spaced(point)))?;
    mesh.faces().try_for_each(|face| writeln!(out, "3 {} {} {}", face[0], face[1], face[2]))
}
