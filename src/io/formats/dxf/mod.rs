//! DXF: the model space's entities, and the blocks that they insert.

mod binary;
mod blocks;
mod clips;
pub(in crate::io) mod cut;
mod entities;
mod garment;
mod groups;
mod hatch;
mod properties;
mod text;
mod units;
mod write;

use std::sync::Arc;

use blocks::Entities;
use garment::Garment;
use groups::Record;
use properties::Properties;
use units::StatedUnit;
pub(crate) use units::dxf_unit;
pub use write::to_dxf;

use crate::base::{Message, quoted};
use crate::cam::drawn::Affine;
use crate::io::content::Drawing;
use crate::io::content::drawing::expand::expand;
use crate::io::read::{ReadError, Reader, Source};

/// Reads a text or binary DXF file, or gives `None` if the bytes are neither.
pub(in crate::io) fn read(bytes: &[u8], reader: &Reader) -> Option<Result<Drawing, ReadError>> {
    if !bytes.starts_with(binary::SIGNATURE) {
        return groups::text(bytes).map(|text| drawing(&Source::new(text?, reader.clone())));
    }
    Some(binary::to_text(bytes).and_then(|(text, starts)| {
        let drawing = drawing(&Source::new(text, reader.clone())).map_err(|error| error.at_byte(&starts))?;
        Ok(Drawing { bytes: Some(Arc::new(starts)), ..drawing })
    }))
}

fn drawing(source: &Source) -> Result<Drawing, ReadError> {
    let groups = groups::split(source)?;
    let records: Vec<Record> =
        groups.chunk_by(|_, next| next.code != 0).map(|groups| Record::new(source, groups)).collect();
    let (mut file, mut stated) = (Entities::default(), StatedUnit::default());
    let (mut roots, mut objects, mut rest) = (None, &records[..0], &records[..]);
    while let [section, after @ ..] = rest
        && !section.is("EOF")
    {
        if !section.is("SECTION") {
            return Err(section.error(format!("expected a SECTION, found {}", quoted(section.name()))));
        }
        let end =
            after.iter().position(|record| record.is("ENDSEC")).ok_or_else(|| groups::cut_off(source))?;
        match section.text(2).map(str::to_ascii_uppercase).as_deref() {
            Some("HEADER") => stated = StatedUnit::of(section),
            Some("TABLES") => file.layers.add(&after[..end])?,
            Some("BLOCKS") => file.add_blocks(&after[..end])?,
            Some("ENTITIES") => roots.get_or_insert(Vec::new()).extend(file.add_entities(&after[..end])),
            Some("OBJECTS") => objects = &after[..end],
            _ => {}
        }
        rest = &after[end + 1..];
    }
    let roots = roots.ok_or_else(|| {
        if rest.is_empty() { groups::cut_off(source) } else { ReadError::new("has no ENTITIES section") }
    })?;

    let mut drawing = match Garment::find(&file, &roots)? {
        Some(garment) => garment.drawing(source, &mut file, &stated)?,
        None => {
            let given = source.reader.file_unit.map(|unit| Ok((Affine::identity(), Some(unit))));
            let scale = given.unwrap_or_else(|| stated.scale())?;
            let mut drawing = expand(source, &file, &[roots], scale, &Properties::outermost(&file.layers))?;
            drawing.warnings.extend(source.reader.size.as_ref().map(|size| {
                Message::new("", format!("is no garment file, so the size {} chooses nothing", quoted(size)))
            }));
            drawing
        }
    };
    drawing.warnings.extend(garment::never_inserted(&file));
    drawing.warnings.extend(clips::warning(&file, objects));
    Ok(drawing)
}
