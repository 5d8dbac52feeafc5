//! Binary STL: 80 bytes of any text, a count, and 50 bytes for each triangle.

use std::collections::HashMap;
use std::io::{self, Write};

use crate::base::counted;
use crate::io::content::{Model, Place};
use crate::io::formats::mesh::Builder;
use crate::io::read::ReadError;
use crate::solid::{Mesh, Point};

const TITLE: usize = 80;
const HEADER: usize = TITLE + 4;
/// A normal, three corners, and two spare bytes.
const RECORD: usize = 50;

/// The stated count, and the bytes after it.
fn split(bytes: &[u8]) -> Option<(usize, &[u8])> {
    let (count, body) = bytes.get(TITLE..)?.split_first_chunk()?;
    Some((u32::from_le_bytes(*count) as usize, body))
}

/// The bits of the coordinates of a record's corners.
fn corners(record: &[u8; RECORD]) -> [[u32; 3]; 3] {
    let (floats, _) = record.as_chunks();
    [3, 6, 9].map(|start| [0, 1, 2].map(|axis| u32::from_le_bytes(floats[start + axis])))
}

/// Whether the file states some triangles, and has just the length for them. Four zeros alone prove too little.
pub(in crate::io::formats::mesh) fn has_stated_length(bytes: &[u8]) -> bool {
    split(bytes).is_some_and(|(count, body)| count > 0 && count.checked_mul(RECORD) == Some(body.len()))
}

/// Whether any other file is no text, and starts with coordinates of ordinary sizes.
pub(in crate::io::formats::mesh) fn is_likely(bytes: &[u8]) -> bool {
    const SAMPLE: usize = 10;
    let Some((_, body)) = split(bytes) else { return false };
    let head = &bytes[..bytes.len().min(HEADER + SAMPLE * RECORD)];
    // Text may be padded with zeros, or have a stray one.
    let padding = head.iter().rev().take_while(|&&byte| byte == 0).count();
    let controls = head[..head.len() - padding].iter().filter(|&&byte| byte < b'\t').count();
    let count_is_text = bytes[TITLE..HEADER].iter().all(|byte| (b'\t'..0x7f).contains(byte));
    let is_binary = !count_is_text && (controls > 1 || body.is_empty());
    let records = body.as_chunks().0.iter().take(SAMPLE);
    let sizes = Vec::from_iter(records.flat_map(corners).flatten().map(|bits| f32::from_bits(bits).abs()));
    let ordinary = sizes.iter().filter(|&&size| size == 0.0 || (1e-20..1e12).contains(&size)).count();
    is_binary && 4 * ordinary >= 3 * sizes.len()
}

pub(in crate::io::formats::mesh) fn read(bytes: &[u8]) -> Result<Model, ReadError> {
    let (stated, body) = split(bytes).ok_or_else(|| ReadError::new("is cut off within its header"))?;
    let (records, rest) = body.as_chunks();
    let claim = format!("the header of this binary STL states {}", counted(stated, "triangle"));
    if stated > records.len() {
        return Err(ReadError::new(format!(
            "byte {TITLE}: {claim}, but the file holds only {}: it is cut off, or the count is wrong",
            records.len()
        )));
    }
    let (mut builder, mut known) = (Builder::default(), HashMap::new());
    // A program that writes to a pipe cannot go back to put in the count.
    let count = if stated == 0 || rest.is_empty() { records.len() } else { stated };
    if count != stated {
        builder.warn(format_args!("{claim}, but the file holds {count}, which are all read"));
    }
    if body.len() > count * RECORD {
        builder.warn(format_args!(
            "skipped {} after the last triangle",
            counted(body.len() - count * RECORD, "byte")
        ));
    }
    for (number, record) in records[..count].iter().enumerate() {
        let byte = HEADER + number * RECORD;
        for bits in corners(record) {
            let not_finite = |_| {
                ReadError::new(format!(
                    "triangle {number} at byte {byte}: a coordinate is not a finite number"
                ))
            };
            let parse = || Point::try_from(bits.map(f32::from_bits)).map_err(not_finite);
            let vertex = builder.shared_vertex(&mut known, bits, parse)?;
            builder.corner(vertex);
        }
        builder.end_face(Place::Triangle { number, byte });
    }
    builder.finish(0)
}

/// The faces must be triangles, and binary32 must hold the vertices.
pub(in crate::io) fn write(mut out: impl Write, mesh: &Mesh) -> io::Result<()> {
    let count =
        u32::try_from(mesh.faces().len()).map_err(|_| io::Error::other("STL has too short a count"))?;
    write!(out, "{:TITLE$}", "Binary STL from exactfit")?;
    out.write_all(&count.to_le_bytes())?;
    let vertices = Vec::from_iter(mesh.vertices().iter().map(Point::to_f64));
    for face in mesh.faces() {
        let corners = [0, 1, 2].map(|corner| vertices[face[corner]]);
        let floats = super::normal(corners)
            .into_iter()
            .chain(corners.as_flattened().iter().map(|&value| value as f32));
        let mut record = [0; RECORD];
        record
            .as_chunks_mut()
            .0
            .iter_mut()
            .zip(floats)
            .for_each(|(bytes, float)| *bytes = float.to_le_bytes());
        out.write_all(&record)?;
    }
    Ok(())
}
