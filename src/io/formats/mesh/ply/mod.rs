//! Stanford's PLY, as text and in both byte orders.

mod body;
mod header;

use std::io::{self, Write};

use body::{Binary, Body, Text};
use header::{Element, Encoding, Header, Role};

use super::Builder;
use super::lines::{self, Lines};
use crate::io::content::Model;
use crate::io::read::{ReadError, Reader};
use crate::number::Rational;
use crate::solid::{Mesh, Point};

/// Where the bytes after the line `end_header` start, if that is in ASCII.
fn header_length(bytes: &[u8]) -> Option<usize> {
    let is_break = |byte: &u8| matches!(byte, b'\r' | b'\n');
    let mut length = 0;
    bytes.split_inclusive(is_break).find(|line| {
        length += line.len();
        line.trim_ascii().eq_ignore_ascii_case(b"end_header")
    })?;
    // If the other lines end with a lone CR, an LF here is data.
    let has_crlf = bytes[..length].windows(2).any(|pair| pair == b"\r\n");
    Some(length + usize::from(has_crlf && bytes[length - 1..].starts_with(b"\r\n")))
}

pub(super) fn read(bytes: Vec<u8>, reader: &Reader) -> Result<Model, ReadError> {
    if let Some(length) = header_length(&bytes) {
        let source = &lines::source(bytes[..length].to_vec(), reader)?;
        let Header { encoding, elements } = Header::read(source, &mut Lines::new(source))?;
        if encoding != Encoding::Text {
            return model(
                &elements,
                Binary::new(&bytes, length, encoding == Encoding::BigEndian, reader.numbers),
            );
        }
    }
    let source = &lines::source(bytes, reader)?;
    let mut lines = Lines::new(source);
    match Header::read(source, &mut lines)? {
        Header { encoding: Encoding::Text, elements } => model(&elements, Text::new(source, lines)),
        _ => {
            Err(ReadError::new("is a binary PLY that has been saved as text, which has changed its numbers"))
        }
    }
}

fn model(elements: &[Element], mut body: impl Body) -> Result<Model, ReadError> {
    let mut builder = Builder::default();
    for element in elements {
        (0..element.count).try_for_each(|number| record(element, number, &mut body, &mut builder))?;
        if element.is("edge") && element.count > 0 {
            builder.warn(format_args!("only the faces are used, not its edges ({})", element.count));
        }
    }
    body.end()?;
    builder.finish(0)
}

fn record(
    element: &Element,
    number: usize,
    body: &mut impl Body,
    builder: &mut Builder,
) -> Result<(), ReadError> {
    let (place, mut coordinates) = (body.start(element, number)?, [Rational::ZERO; 3]);
    for property in &element.properties {
        for _ in 0..property.length.map_or(Ok(1), |length| body.whole(length))? {
            match property.role {
                Role::Coordinate(axis) => coordinates[axis] = body.coordinate(property.scalar)?,
                Role::Corners => builder.corner(body.whole(property.scalar)?),
                Role::Unused => body.skip(property.scalar)?,
            }
        }
    }
    if element.is("vertex") {
        builder.vertices.push(coordinates.into());
    } else if element.is("face") {
        builder.end_face(place);
    }
    body.end_record()
}

/// The faces must be triangles, and binary64 must hold the vertices.
pub(in crate::io) fn write(mut out: impl Write, mesh: &Mesh) -> io::Result<()> {
    let vertices =
        i32::try_from(mesh.vertices().len()).map_err(|_| io::Error::other("PLY has too short an index"))?;
    writeln!(out, "ply\nformat binary_little_endian 1.0")?;
    writeln!(out, "element vertex {vertices}\nproperty double x\nproperty double y\nproperty double z")?;
    writeln!(out, "element face {}\nproperty list uchar int vertex_indices\nend_header", mesh.faces().len())?;
    mesh.vertices()
        .iter()
        .flat_map(Point::to_f64)
        .try_for_each(|value| out.write_all(&value.to_le_bytes()))?;
    mesh.faces().try_for_each(|face| {
        out.write_all(&[3])?;
        face.iter().try_for_each(|&vertex| out.write_all(&(vertex as i32).to_le_bytes()))
    })
}
