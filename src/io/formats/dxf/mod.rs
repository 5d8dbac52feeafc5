//! DXF: the model space's entities, and the blocks that they insert.

mod binary;
mod entities;
mod groups;
mod write;

use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use groups::{Group, Record};
pub use write::to_dxf;

use crate::base::quoted;
use crate::cam::Unit;
use crate::cam::drawn::Affine;
use crate::io::content::Drawing;
use crate::io::content::drawing::expand::{Copies, Items, Leaf, expand};
use crate::io::content::drawing::inherited::{Inherited, Look};
use crate::io::read::{ReadError, Reader, Source};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// The values of `$INSUNITS` that are kept as they are.
const UNITS: [(i64, Unit); 5] =
    [(1, Unit::Inch), (2, Unit::Foot), (4, Unit::Millimetre), (5, Unit::Centimetre), (6, Unit::Metre)];

/// The other values of `$INSUNITS`, each with its length in millimetres, to which such a drawing is converted.
#[rustfmt::skip]
const MILLIMETRES: [(i64, &str); 18] = [
    (3, "1609344"), (7, "1e6"), (8, "25.4e-6"), (9, "0.0254"), (10, "914.4"), (11, "1e-7"), (12, "1e-6"),
    (13, "1e-3"), (14, "100"), (15, "1e4"), (16, "1e5"), (17, "1e12"), (18, "149597870700e3"),
    (19, "9460730472580800e3"), (21, "1200000/3937"), (22, "100000/3937"), (23, "3600000/3937"),
    (24, "6336000000/3937"),
];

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

struct Block<'a> {
    header: Record<'a>,
    entities: Rc<[usize]>,
}

#[derive(Default)]
struct Entities<'a> {
    /// The records of each entity: its own, and then those of any vertices that follow it.
    entities: Vec<&'a [Record<'a>]>,
    /// The blocks, by their names in lower case.
    blocks: HashMap<String, Block<'a>>,
    /// The layers that are frozen or off and were not asked for, in lower case.
    hidden: HashSet<String>,
}

fn drawing(source: &Source) -> Result<Drawing, ReadError> {
    let groups = groups::split(source)?;
    let records: Vec<Record> =
        groups.chunk_by(|_, next| next.code != 0).map(|groups| Record { source, groups }).collect();
    let (mut file, mut roots, mut scale, mut rest) =
        (Entities::default(), None, (Affine::identity(), None), &records[..]);
    while let [section, after @ ..] = rest
        && !section.is("EOF")
    {
        if !section.is("SECTION") {
            return Err(section.error(format!("expected a SECTION, found {}", quoted(section.name()))));
        }
        let end =
            after.iter().position(|record| record.is("ENDSEC")).ok_or_else(|| groups::cut_off(source))?;
        match section.text(2).map(str::to_ascii_uppercase).as_deref() {
            Some("HEADER") => scale = unit(section)?,
            Some("TABLES") => file.add_layers(&after[..end])?,
            Some("BLOCKS") => file.add_blocks(&after[..end])?,
            Some("ENTITIES") => roots.get_or_insert(Vec::new()).extend(file.add_entities(&after[..end])),
            _ => {}
        }
        rest = &after[end + 1..];
    }
    let roots = roots.ok_or_else(|| {
        if rest.is_empty() { groups::cut_off(source) } else { ReadError::new("has no ENTITIES section") }
    })?;
    expand(source, &file, &[roots], scale, &Properties { layer: Some("0".into()), ..Properties::default() })
}

/// The scaling and the unit that the header's `$INSUNITS` asks for.
fn unit(header: &Record) -> Result<(Affine, Option<Unit>), ReadError> {
    let is_units = |pair: &&[Group]| pair[0].code == 9 && pair[0].value.eq_ignore_ascii_case("$INSUNITS");
    let Some(pair) = header.groups.windows(2).find(is_units) else { return Ok((Affine::identity(), None)) };
    let code = header.whole(&pair[1])?;
    let kept = UNITS.iter().find(|(known, _)| *known == code).map(|&(_, unit)| unit);
    match MILLIMETRES.iter().find(|(known, _)| *known == code) {
        Some((_, length)) => {
            let length: Rational = length.parse().expect("the table holds numbers");
            Ok((Affine::scaling(length.clone(), length), Some(Unit::Millimetre)))
        }
        None if kept.is_some() || code == 0 => Ok((Affine::identity(), kept)),
        None => Err(header.error_at(&pair[1], format!("$INSUNITS {code} is no unit that can be converted"))),
    }
}

/// Decodes escapes such as `\U+5916`, by which older files spell a character outside their code page.
fn layer_name(text: &str) -> String {
    let decoded = |rest: &str| {
        let character =
            rest.get(..4).and_then(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
        character.map_or_else(|| format!("\\U+{rest}"), |character| format!("{character}{}", &rest[4..]))
    };
    let mut stretches = text.split("\\U+");
    stretches.next().map(str::to_owned).into_iter().chain(stretches.map(decoded)).collect()
}

impl<'a> Entities<'a> {
    /// Notes the hidden layers. A layer is frozen by a flag (group 70), and turned off by a negative colour (group
    /// 62).
    fn add_layers(&mut self, records: &[Record]) -> Result<(), ReadError> {
        for layer in records.iter().filter(|record| record.is("LAYER")) {
            let name = layer_name(layer.text(2).unwrap_or_default()).to_lowercase();
            let is_hidden = layer.integer(70, 0)? & 1 != 0 || layer.integer(62, 0)? < 0;
            self.hidden.extend((is_hidden && !layer.source.reader.layers.contains(&name)).then_some(name));
        }
        Ok(())
    }

    fn add_entities(&mut self, records: &'a [Record<'a>]) -> Range<usize> {
        let start = self.entities.len();
        self.entities.extend(records.chunk_by(|_, next| next.is("VERTEX") || next.is("SEQEND")));
        start..self.entities.len()
    }

    fn add_blocks(&mut self, records: &'a [Record<'a>]) -> Result<(), ReadError> {
        for block in records.chunk_by(|_, next| !next.is("BLOCK")) {
            let (header, end) = (block[0], block.iter().position(|record| record.is("ENDBLK")));
            let end = end
                .filter(|_| header.is("BLOCK"))
                .ok_or_else(|| header.error("expected a BLOCK, up to an ENDBLK"))?;
            let (name, entities) =
                (header.text(2).unwrap_or_default(), self.add_entities(&block[1..end]).collect());
            // Some programs repeat the empty blocks of their layouts.
            if self.blocks.insert(name.to_lowercase(), Block { header, entities }).is_some() && end > 1 {
                return Err(header.error(format!("a second block has the name {}", quoted(name))));
            }
        }
        Ok(())
    }

    /// The block that an entity inserts, unless it is in paper space or the block is in another file.
    fn inserted(&self, entity: &Record) -> Result<Option<&Block<'a>>, ReadError> {
        if !entity.is("INSERT") || entity.integer(67, 0)? == 1 {
            return Ok(None);
        }
        let name = entity.text(2).unwrap_or_default();
        let missing = || entity.error(format!("no block has the name {}", quoted(name)));
        let block = self.blocks.get(&name.to_lowercase()).ok_or_else(missing)?;
        Ok((block.header.integer(70, 0)? & 4 == 0).then_some(block))
    }
}

impl Items for Entities<'_> {
    type Inherited = Properties;

    fn offset(&self, item: usize) -> usize {
        self.entities[item][0].offset()
    }

    fn weight(&self, item: usize) -> u64 {
        let points =
            self.entities[item].iter().flat_map(|record| record.groups).filter(|group| group.code == 10);
        points.count().max(1) as u64
    }

    /// In a block, layer 0 stands for the layer of the INSERT.
    fn inherited(&self, item: usize) -> Result<Properties, ReadError> {
        let entity = &self.entities[item][0];
        let layer = entity.text(8).filter(|&layer| layer != "0").map(layer_name);
        let is_hidden = entity.integer(60, 0)? == 1
            || layer.as_ref().is_some_and(|layer| self.hidden.contains(&layer.to_lowercase()));
        Ok(Properties {
            layer: layer.map(std::sync::Arc::from),
            is_visible: is_hidden.then_some(false),
            ..Properties::default()
        })
    }

    fn copies(&self, item: usize) -> Result<Option<Copies>, ReadError> {
        let insert = &self.entities[item][0];
        let Some(block) = self.inserted(insert)? else { return Ok(None) };
        let scaling = Affine::scaling(insert.number(41, 1)?, insert.number(42, 1)?);
        let spacing = Point::new(insert.number(44, 0)?, insert.number(45, 0)?);
        let count = |code| insert.integer(code, 1).map(|count| count.max(1) as u64);
        let placing = Affine::rotation(&insert.number(50, 0)?).then(&Affine::translation(insert.point(10)?));
        Ok(Some(Copies {
            items: Rc::clone(&block.entities),
            inner: Affine::translation(-&block.header.point_or_origin(10)?).then(&scaling),
            counts: [count(70)?, count(71)?],
            spacing,
            outer: placing.then(&entities::plane(insert)?),
        }))
    }

    fn leaf(&self, item: usize) -> Result<Leaf, ReadError> {
        let (entity, vertices) = (&self.entities[item][0], &self.entities[item][1..]);
        match entity {
            _ if entity.integer(67, 0)? == 1 => Ok(Leaf::Skipped("in paper space".into())),
            _ if entity.is("INSERT") => Ok(Leaf::Skipped("INSERT of another file".into())),
            _ => entities::read(entity, vertices),
        }
    }
}

#[derive(Clone, Default)]
pub(super) struct Properties {
    layer: Option<std::sync::Arc<str>>,
    imposes_layer: bool,
    is_filled: Option<bool>,
    rule: Option<crate::FillRule>,
    is_visible: Option<bool>,
}

impl Inherited for Properties {
    fn within(&self, outer: &Self) -> Self {
        let (first, second) = if outer.imposes_layer { (outer, self) } else { (self, outer) };
        Self {
            layer: first.layer.as_ref().or(second.layer.as_ref()).cloned(),
            imposes_layer: self.imposes_layer || outer.imposes_layer,
            is_filled: self.is_filled.or(outer.is_filled),
            rule: self.rule.or(outer.rule),
            is_visible: self.is_visible.or(outer.is_visible),
        }
    }

    fn look(&self) -> Look {
        use crate::cam::drawn::Paint;
        let paint = if self.is_filled == Some(true) {
            Paint::Fill(self.rule.unwrap_or(crate::FillRule::NonZero))
        } else {
            Paint::Lines
        };
        Look {
            layer: self.layer.clone(),
            paint,
            is_hidden: self.is_visible == Some(false),
            ..Look::default()
        }
    }
}
