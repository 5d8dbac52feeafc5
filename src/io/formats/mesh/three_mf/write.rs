//! Writes one object and one build item. The archive has no dates, so equal meshes give equal bytes.

use std::io::{self, BufWriter, Write};

use flate2::Compression;
use flate2::write::DeflateEncoder;
use rawzip::{CompressionMethod, ZipArchiveWriter};

use super::UNITS;
use crate::cam::Unit;
use crate::io::formats::native::values::decimal_if_it_ends;
use crate::solid::Mesh;

pub(super) const CORE: &str = "http://schemas.microsoft.com/3dmanufacturing/core/2015/02";

const CONTENT_TYPES: &str = r#"<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>"#;

const RELATIONSHIPS: &str = r#"<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Id="rel0" Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>"#;

/// What 3MF calls a unit, if it has it.
pub(in crate::io) fn unit_name(unit: Unit) -> Option<&'static str> {
    UNITS.iter().find(|(_, known)| *known == unit).map(|(name, _)| *name)
}

/// The faces must be triangles, and the vertices decimals.
pub(in crate::io) fn write(mut out: impl Write, mesh: &Mesh, unit: &str) -> io::Result<()> {
    // The archive is put together in memory, so that a failure of `out` keeps its kind.
    let mut archive = ZipArchiveWriter::new(Vec::new());
    add(&mut archive, "[Content_Types].xml", |part| writeln!(part, "{CONTENT_TYPES}"))?;
    add(&mut archive, "_rels/.rels", |part| writeln!(part, "{RELATIONSHIPS}"))?;
    add(&mut archive, "3D/3dmodel.model", |part| model(part, mesh, unit))?;
    out.write_all(&archive.finish().map_err(io::Error::other)?)
}

fn add(
    archive: &mut ZipArchiveWriter<Vec<u8>>,
    path: &str,
    write: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let file = archive.new_file(path).compression_method(CompressionMethod::DEFLATE);
    let (mut entry, checks) = file.start().map_err(io::Error::other)?;
    let mut part = BufWriter::new(checks.wrap(DeflateEncoder::new(&mut entry, Compression::default())));
    writeln!(part, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    write(&mut part)?;
    let part = part.into_inner().map_err(io::IntoInnerError::into_error)?;
    let (encoder, descriptor) = part.finish().map_err(io::Error::other)?;
    encoder.finish()?;
    entry.finish(descriptor).map(drop).map_err(io::Error::other)
}

fn model(out: &mut dyn Write, mesh: &Mesh, unit: &str) -> io::Result<()> {
    writeln!(out, r#"<model unit="{unit}" xml:lang="en-US" xmlns="{CORE}">"#)?;
    // A mesh must have triangles.
    if mesh.faces().len() == 0 {
        return writeln!(out, "<resources/>\n<build/>\n</model>");
    }
    writeln!(out, "<resources>\n<object id=\"1\" type=\"model\">\n<mesh>\n<vertices>")?;
    for point in mesh.vertices() {
        let [x, y, z] = point.coordinates().each_ref().map(decimal_if_it_ends);
        writeln!(out, r#"<vertex x="{x}" y="{y}" z="{z}"/>"#)?;
    }
    writeln!(out, "</vertices>\n<triangles>")?;
    for face in mesh.faces() {
        writeln!(out, r#"<triangle v1="{}" v2="{}" v3="{}"/>"#, face[0], face[1], face[2])?;
    }
    writeln!(
        out,
        "</triangles>\n</mesh>\n</object>\n</resources>\n<build>\n<item objectid=\"1\"/>\n</build>\n</model>"
    )
}
