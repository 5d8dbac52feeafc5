//! A file's entities and blocks, as the items that are expanded into a drawing.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet};
use std::ops::Range;
use std::rc::Rc;

use super::groups::Record;
use super::properties::{BlockName, Layers, Properties};
use super::text::unescaped;
use super::{entities, garment};
use crate::base::quoted;
use crate::cam::drawn::Affine;
use crate::io::content::drawing::expand::{Copies, Items, Leaf, Role};
use crate::io::content::drawing::inherited::Inherited;
use crate::io::read::ReadError;
use crate::plane::geometry::Point;

pub(super) struct Block<'a> {
    pub(super) header: Record<'a>,
    pub(super) name: Rc<BlockName>,
    pub(super) entities: Rc<[usize]>,
}

#[derive(Default)]
pub(super) struct Entities<'a> {
    /// The records of each entity: its own, and then those of any vertices that follow it.
    entities: Vec<&'a [Record<'a>]>,
    /// The blocks, by their names in lower case.
    pub(super) blocks: HashMap<String, Block<'a>>,
    pub(super) layers: Layers<'a>,
    /// The INSERT of each ATTRIB.
    owners: HashMap<usize, Rc<Owner>>,
    /// In a garment file, the texts that describe it, which are not drawn.
    pub(super) garment_texts: Option<HashSet<usize>>,
}

/// An INSERT, with its properties once one of its attributes has needed them.
struct Owner {
    item: usize,
    properties: OnceCell<Properties>,
}

impl<'a> Entities<'a> {
    pub(super) fn record(&self, item: usize) -> &Record<'a> {
        &self.entities[item][0]
    }

    /// Every INSERT, also those in blocks.
    pub(super) fn inserts(&self) -> impl Iterator<Item = usize> {
        (0..self.entities.len()).filter(|&item| self.record(item).is("INSERT"))
    }

    /// The INSERT of an ATTRIB.
    pub(super) fn owner(&self, item: usize) -> Option<usize> {
        self.owners.get(&item).map(|owner| owner.item)
    }

    pub(super) fn add_entities(&mut self, records: &'a [Record<'a>]) -> Range<usize> {
        let (start, mut owner) = (self.entities.len(), None);
        for records in records.chunk_by(|_, next| next.is("VERTEX") || next.is("SEQEND")) {
            let item = self.entities.len();
            self.entities.push(records);
            if records[0].is("ATTRIB") {
                self.owners.extend(owner.clone().map(|owner| (item, owner)));
            } else {
                owner =
                    records[0].is("INSERT").then(|| Rc::new(Owner { item, properties: Default::default() }));
            }
        }
        start..self.entities.len()
    }

    pub(super) fn add_blocks(&mut self, records: &'a [Record<'a>]) -> Result<(), ReadError> {
        for block in records.chunk_by(|_, next| !next.is("BLOCK")) {
            let (header, end) = (block[0], block.iter().position(|record| record.is("ENDBLK")));
            let end = end
                .filter(|_| header.is("BLOCK"))
                .ok_or_else(|| header.error("expected a BLOCK, up to an ENDBLK"))?;
            let (written, entities) =
                (header.text(2).unwrap_or_default(), self.add_entities(&block[1..end]).collect());
            let is_anonymous =
                written.starts_with('*') || header.quiet().integer(70, 0).is_ok_and(|flags| flags & 1 != 0);
            let name = Rc::new(BlockName { text: unescaped(written).into(), is_anonymous });
            // Some programs repeat the empty blocks of their layouts.
            if self.blocks.insert(written.to_lowercase(), Block { header, name, entities }).is_some()
                && end > 1
            {
                return Err(header.error(format!("a second block has the name {}", quoted(written))));
            }
        }
        Ok(())
    }

    /// The block that an INSERT names.
    pub(super) fn block_of(&self, item: usize) -> Option<&Block<'a>> {
        let entity = Some(self.record(item)).filter(|entity| entity.is("INSERT"))?;
        self.blocks.get(&entity.text(2).unwrap_or_default().to_lowercase())
    }

    /// Whether an entity is an INSERT that is in model space, and is neither invisible nor frozen.
    pub(super) fn is_shown_insert(&self, entity: &Record<'a>) -> Result<bool, ReadError> {
        Ok(entity.is("INSERT")
            && entity.integer(67, 0)? != 1
            && !Properties::of(entity, &self.layers)?.is_hidden)
    }

    /// What an item draws. `entity` is its own record, which may be quiet.
    fn read(&self, item: usize, entity: &Record) -> Result<Leaf, ReadError> {
        let followers = &self.entities[item][1..];
        match entity {
            _ if entity.integer(67, 0)? == 1 => Ok(Leaf::Skipped("in paper space".into())),
            _ if entity.is("INSERT") => Ok(Leaf::Skipped("INSERT of another file".into())),
            _ => entities::read(entity, followers),
        }
    }
}

impl Items for Entities<'_> {
    type Inherited = Properties;

    fn offset(&self, item: usize) -> usize {
        self.record(item).offset()
    }

    fn weight(&self, item: usize) -> u64 {
        let groups = || self.entities[item].iter().flat_map(|record| record.groups);
        // Each copy of a text holds all its letters, and about 256 of them take the room of a curve.
        let letters: usize =
            groups().filter(|group| matches!(group.code, 1 | 3)).map(|group| group.value.len()).sum();
        (groups().filter(|group| group.code == 10).count().max(1) + letters / 256) as u64
    }

    /// An ATTRIB follows its INSERT in the file, and takes properties from it as the block's entities do.
    fn inherited(&self, item: usize) -> Result<Properties, ReadError> {
        let own = Properties::of(self.record(item), &self.layers)?;
        let Some(owner) = self.owners.get(&item) else {
            return Ok(own.inserting(self.block_of(item).map(|block| Rc::clone(&block.name))));
        };
        if let Some(outer) = owner.properties.get() {
            return Ok(own.within(outer));
        }
        let outer = Properties::of(self.record(owner.item), &self.layers)?;
        Ok(own.within(owner.properties.get_or_init(|| outer)))
    }

    fn copies(&self, item: usize) -> Result<Option<Copies>, ReadError> {
        let insert = self.record(item);
        if !self.is_shown_insert(insert)? {
            return Ok(None);
        }
        let missing =
            || insert.error(format!("no block has the name {}", quoted(insert.text(2).unwrap_or_default())));
        let block = self.block_of(item).ok_or_else(missing)?;
        let is_in_another_file = block.header.integer(70, 0)? & 4 != 0;
        if is_in_another_file {
            return Ok(None);
        }
        let scaling = Affine::scaling(insert.number(41, 1)?, insert.number(42, 1)?);
        let spacing = Point::new(insert.number(44, 0)?, insert.number(45, 0)?);
        let count = |code| insert.integer(code, 1).map(|count| count.max(1) as u64);
        let placing = Affine::rotation(&insert.number(50, 0)?).then(&Affine::translation(insert.point(10)?));
        Ok(Some(Copies {
            items: Rc::clone(&block.entities),
            inner: Affine::translation(-&block.header.point_or_origin(10)?).then(&scaling),
            counts: [count(70)?, count(71)?],
            spacing,
            outer: entities::plane(insert)?.map(|plane| placing.then(&plane)).unwrap_or(placing),
        }))
    }

    fn leaf(&self, item: usize) -> Result<Leaf, ReadError> {
        self.read(item, self.record(item))
    }

    fn leaf_if_readable(&self, item: usize) -> Option<Leaf> {
        self.read(item, &self.record(item).quiet()).ok()
    }

    fn role(&self, item: usize, layer: Option<&str>) -> Role {
        match &self.garment_texts {
            None => Role::Cut,
            Some(texts) if texts.contains(&item) => Role::Unseen,
            Some(_) => garment::role(layer),
        }
    }
}
