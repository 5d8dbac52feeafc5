//! The header of a PLY file, which lists its elements and their properties.

use crate::base::quoted;
use crate::io::formats::mesh::lines::{Lines, cut_off, error_at, expected, whole};
use crate::io::read::{ReadError, Source};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Encoding {
    Text,
    LittleEndian,
    BigEndian,
}

/// A type of number, with its length in bytes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Scalar {
    Signed(usize),
    Unsigned(usize),
    Float(usize),
}

/// What a property means to a mesh.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Coordinate(usize),
    Corners,
    Unused,
}

pub(super) struct Property {
    pub(super) role: Role,
    /// For a list, the type of its length.
    pub(super) length: Option<Scalar>,
    pub(super) scalar: Scalar,
}

pub(super) struct Element<'a> {
    /// As the file spells it.
    pub(super) name: &'a str,
    pub(super) count: usize,
    pub(super) properties: Vec<Property>,
}

pub(super) struct Header<'a> {
    pub(super) encoding: Encoding,
    pub(super) elements: Vec<Element<'a>>,
}

impl Element<'_> {
    pub(super) fn is(&self, name: &str) -> bool {
        self.name.eq_ignore_ascii_case(name)
    }

    fn role(&self, property: &str, is_list: bool) -> Role {
        match (property.to_ascii_lowercase().as_str(), is_list) {
            ("x", false) if self.is("vertex") => Role::Coordinate(0),
            ("y", false) if self.is("vertex") => Role::Coordinate(1),
            ("z", false) if self.is("vertex") => Role::Coordinate(2),
            ("vertex_indices" | "vertex_index", true) if self.is("face") => Role::Corners,
            _ => Role::Unused,
        }
    }

    fn check(&self, source: &Source) -> Result<(), ReadError> {
        let has_one = |role| self.properties.iter().filter(|property| property.role == role).count() == 1;
        let cause = match self.count {
            0 => return Ok(()),
            _ if self.is("tristrips") => "holds strips of triangles, which are not read; save them as faces",
            _ if self.is("vertex") && !(0..3).map(Role::Coordinate).all(has_one) => {
                "needs the properties `x`, `y` and `z`, once each"
            }
            _ if self.is("face") && !has_one(Role::Corners) => "needs one list `vertex_indices`",
            _ if self.properties.is_empty() => "has no property",
            _ => return Ok(()),
        };
        Err(error_at(source, self.name, format!("the element {} {cause}", quoted(self.name))))
    }
}

fn scalar(source: &Source, word: &str) -> Result<Scalar, ReadError> {
    Ok(match word.to_ascii_lowercase().as_str() {
        "char" | "int8" => Scalar::Signed(1),
        "short" | "int16" => Scalar::Signed(2),
        "int" | "int32" => Scalar::Signed(4),
        "int64" => Scalar::Signed(8),
        "uchar" | "uint8" => Scalar::Unsigned(1),
        "ushort" | "uint16" => Scalar::Unsigned(2),
        "uint" | "uint32" => Scalar::Unsigned(4),
        "uint64" => Scalar::Unsigned(8),
        "float" | "float32" => Scalar::Float(4),
        "double" | "float64" => Scalar::Float(8),
        _ => return Err(expected(source, "a type such as `float` or `int`", word)),
    })
}

fn encoding(source: &Source, name: &str, version: &str) -> Result<Encoding, ReadError> {
    match name.to_ascii_lowercase().as_str() {
        _ if version.parse() != Ok(1.0) => Err(expected(source, "version 1.0", version)),
        "ascii" => Ok(Encoding::Text),
        "binary_little_endian" => Ok(Encoding::LittleEndian),
        "binary_big_endian" => Ok(Encoding::BigEndian),
        _ => Err(expected(source, "`ascii`, `binary_little_endian` or `binary_big_endian`", name)),
    }
}

impl<'a> Header<'a> {
    /// Takes the lines up to `end_header`.
    pub(super) fn read(source: &'a Source, lines: &mut Lines<'a>) -> Result<Self, ReadError> {
        let (mut stated, mut elements) = (None, Vec::<Element>::new());
        let end = loop {
            let line = lines.next().ok_or_else(|| cut_off(source, "`end_header`"))?.text;
            let words = Vec::from_iter(line.split_whitespace());
            match (words[0].to_ascii_lowercase().as_str(), &words[1..], elements.last_mut()) {
                ("ply", [], None) | ("comment" | "obj_info", ..) => {}
                ("format", [name, version], None) => stated = Some(encoding(source, name, version)?),
                ("element", [name, count], _) => {
                    elements.push(Element {
                        name,
                        count: whole(source, count, "a count")?,
                        properties: Vec::new(),
                    });
                }
                ("property", [kind, name], Some(element)) => {
                    let role = element.role(name, false);
                    element.properties.push(Property { role, length: None, scalar: scalar(source, kind)? });
                }
                ("property", [list, length, kind, name], Some(element))
                    if list.eq_ignore_ascii_case("list") =>
                {
                    let (role, length) = (element.role(name, true), Some(scalar(source, length)?));
                    element.properties.push(Property { role, length, scalar: scalar(source, kind)? });
                }
                ("end_header", [], _) => break line,
                _ => return Err(expected(source, "a line of a PLY header", line)),
            }
        };
        elements.iter().try_for_each(|element| element.check(source))?;
        if let Some(second) = elements.iter().filter(|element| element.is("vertex")).nth(1) {
            return Err(error_at(source, second.name, "this is a second element of vertices"));
        }
        let encoding = stated.ok_or_else(|| error_at(source, end, "the header has no `format`"))?;
        Ok(Self { encoding, elements })
    }
}
