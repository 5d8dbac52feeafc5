//! Text STL: blocks from `solid` to `endsolid`, in any letter case.

use std::collections::HashMap;
use std::io::{self, Write};
use std::str::SplitWhitespace;

use crate::io::content::{Model, Place};
use crate::io::formats::mesh::lines::{Lines, cut_off, expected, point};
use crate::io::formats::mesh::{Builder, spaced};
use crate::io::read::{ReadError, Source};
use crate::solid::{Mesh, Point};

struct Parser<'a> {
    source: &'a Source,
    lines: Lines<'a>,
    /// The number of the line that is being read, and what is left of it.
    line: usize,
    words: SplitWhitespace<'a>,
    builder: Builder,
    known: HashMap<[&'a str; 3], usize>,
}

fn is(word: &str, keyword: &str) -> bool {
    word.eq_ignore_ascii_case(keyword)
}

/// Some programs put no space between a keyword and a name.
fn starts(word: &str, keyword: &str) -> bool {
    word.get(..keyword.len()).is_some_and(|start| is(start, keyword))
}

impl<'a> Parser<'a> {
    fn next(&mut self) -> Option<&'a str> {
        self.words.next().or_else(|| {
            let line = self.lines.next()?;
            (self.line, self.words) = (line.number, line.text.split_whitespace());
            self.words.next()
        })
    }

    fn word(&mut self) -> Result<&'a str, ReadError> {
        self.next().ok_or_else(|| cut_off(self.source, "`endsolid`"))
    }

    /// A last word that is not the expected one is most likely a part of it.
    fn unexpected(&mut self, what: &str, word: &str) -> ReadError {
        self.word().err().unwrap_or_else(|| expected(self.source, what, word))
    }

    fn keyword(&mut self, keyword: &str) -> Result<(), ReadError> {
        let word = self.word()?;
        if is(word, keyword) { Ok(()) } else { Err(self.unexpected(&format!("`{keyword}`"), word)) }
    }

    /// A name runs to the end of its line.
    fn skip_name(&mut self) {
        self.words = "".split_whitespace();
    }

    /// What follows `solid`.
    fn block(&mut self) -> Result<(), ReadError> {
        self.builder.start_object(format!("the solid at line {}", self.line));
        self.skip_name();
        loop {
            match self.word()? {
                word if is(word, "facet") => self.facet()?,
                word if starts(word, "endsolid") => break,
                word if is(word, "end") => break self.keyword("solid")?,
                word => return Err(self.unexpected("`facet` or `endsolid`", word)),
            }
        }
        self.skip_name();
        Ok(())
    }

    /// What follows `facet`.
    fn facet(&mut self) -> Result<(), ReadError> {
        let (place, mut word) = (Place::Line(self.line), self.word()?);
        if is(word, "normal") {
            // The normal may be left out, or be a NaN in any spelling.
            for _ in 0..4 {
                word = if is(word, "outer") { word } else { self.word()? };
            }
        }
        if !is(word, "outer") {
            return Err(self.unexpected("`outer loop`", word));
        }
        self.keyword("loop")?;
        loop {
            match self.word()? {
                word if is(word, "vertex") => {
                    let words = [self.word()?, self.word()?, self.word()?];
                    let vertex =
                        self.builder.shared_vertex(&mut self.known, words, || point(self.source, words))?;
                    self.builder.corner(vertex);
                }
                word if is(word, "endloop") => break,
                word => return Err(self.unexpected("`vertex` or `endloop`", word)),
            }
        }
        self.builder.end_face(place);
        self.keyword("endfacet")
    }
}

pub(in crate::io::formats::mesh) fn read(source: &Source) -> Result<Model, ReadError> {
    let (lines, words) = (Lines::new(source), "".split_whitespace());
    let mut parser =
        Parser { source, lines, line: 0, words, builder: Builder::default(), known: HashMap::new() };
    while let Some(word) = parser.next() {
        match word {
            _ if starts(word, "solid") => parser.block()?,
            _ if word.starts_with('#') => parser.skip_name(),
            _ => return Err(expected(source, "`solid` or the end of the file", word)),
        }
    }
    parser.builder.finish(0)
}

/// The faces must be triangles, and the vertices decimals.
pub(in crate::io) fn write(mut out: impl Write, mesh: &Mesh) -> io::Result<()> {
    let floats = Vec::from_iter(mesh.vertices().iter().map(Point::to_f64));
    let texts = Vec::from_iter(mesh.vertices().iter().map(spaced));
    writeln!(out, "solid exactfit")?;
    for face in mesh.faces() {
        let [x, y, z] = super::normal([0, 1, 2].map(|corner| floats[face[corner]]));
        writeln!(out, "facet normal {x} {y} {z}\n  outer loop")?;
        face.iter().try_for_each(|&vertex| writeln!(out, "    vertex {}", texts[vertex]))?;
        writeln!(out, "  endloop\nendfacet")?;
    }
    writeln!(out, "endsolid exactfit")
}
