//! An entity's layer, colour and block, and whether it shows. Within a block, some of these come from the INSERT.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use super::groups::Record;
use super::text::unescaped;
use crate::cam::Colour;
use crate::io::content::drawing::inherited::{Inherited, Look};
use crate::io::read::ReadError;

/// The colour with an index in AutoCAD's palette. Index 7 is the screen's ink, which is black on paper.
pub(super) fn indexed(index: u64) -> Colour {
    let rgb = match index {
        1..=6 => return indexed(40 * index - 30),
        8 => [128; 3],
        9 => [192; 3],
        // There are 24 hues, each in five shades, and each shade in full and then pale.
        10..=249 => {
            let (hue, shade) = (index / 10 - 1, [255, 204, 153, 127, 76][(index % 10 / 2) as usize]);
            [0, 8, 16].map(|primary| {
                let apart = hue.abs_diff(primary);
                let quarters = 8u64.saturating_sub(apart.min(24 - apart)).min(4);
                let eighths = if index.is_multiple_of(2) { 2 * quarters } else { 4 + quarters };
                (shade * eighths / 8) as u8
            })
        }
        250..=255 => [[51, 91, 132, 173, 214, 255][index as usize - 250]; 3],
        _ => return Colour::BLACK,
    };
    Colour::new(rgb)
}

/// Where a colour comes from.
#[derive(Clone, Copy)]
enum Ink {
    ByLayer,
    ByBlock,
    /// `None` if it cannot be read.
    Own(Option<Colour>),
}

impl Ink {
    /// A true colour (group 420) comes before an index (group 62). One that is no number is an error only if colours
    /// choose what is cut.
    fn of(record: &Record) -> Result<Self, ReadError> {
        let read = |record: &Record| {
            if let Some(group) = record.all(420).next() {
                let [.., red, green, blue] = record.whole(group)?.to_be_bytes();
                return Ok(Self::Own(Some(Colour::new([red, green, blue]))));
            }
            Ok(match record.integer(62, 256)?.unsigned_abs() {
                0 => Self::ByBlock,
                256.. => Self::ByLayer,
                index => Self::Own(Some(indexed(index))),
            })
        };
        match record.source.reader.colours.is_empty() {
            true => Ok(read(&record.quiet()).unwrap_or(Self::Own(None))),
            false => read(record),
        }
    }
}

/// What the layer table says of a layer. One that is asked for by name is neither frozen nor off.
#[derive(Clone, Copy)]
struct Style {
    colour: Option<Colour>,
    is_frozen: bool,
    is_off: bool,
}

struct Layer {
    name: Arc<str>,
    style: Style,
}

/// A file's layers.
#[derive(Default)]
pub(super) struct Layers<'a> {
    /// By name in lower case.
    table: HashMap<String, Style>,
    /// Those met so far, by name as it is written.
    met: RefCell<HashMap<&'a str, Rc<Layer>>>,
}

impl<'a> Layers<'a> {
    /// Reads the layer table. A layer is frozen by a flag (group 70), and turned off by a negative colour (group 62).
    pub(super) fn add(&mut self, records: &[Record]) -> Result<(), ReadError> {
        for layer in records.iter().filter(|record| record.is("LAYER")) {
            let name = unescaped(layer.text(2).unwrap_or_default()).to_lowercase();
            let can_hide = name != "0" && !layer.source.reader.layers.contains(&name);
            let style = Style {
                colour: if let Ink::Own(colour) = Ink::of(layer)? { colour } else { Some(Colour::BLACK) },
                is_frozen: layer.integer(70, 0)? & 1 != 0 && can_hide,
                is_off: layer.integer(62, 0)? < 0 && can_hide,
            };
            self.table.insert(name, style);
        }
        Ok(())
    }

    fn named(&self, written: &'a str) -> Rc<Layer> {
        let layer = || {
            let name = unescaped(written);
            let plain = Style { colour: Some(Colour::BLACK), is_frozen: false, is_off: false };
            let style = self.table.get(&name.to_lowercase()).copied().unwrap_or(plain);
            Rc::new(Layer { name: name.into(), style })
        };
        Rc::clone(self.met.borrow_mut().entry(written).or_insert_with(layer))
    }
}

/// What a block is called.
pub(super) struct BlockName {
    pub(super) text: Arc<str>,
    /// Whether a program made the name up, such as `*U12`.
    pub(super) is_anonymous: bool,
}

#[derive(Clone)]
pub(super) struct Properties {
    /// `None` for layer 0, which in a block stands for the layer of the INSERT.
    layer: Option<Rc<Layer>>,
    ink: Ink,
    /// The innermost block that holds the entity.
    block: Option<Rc<BlockName>>,
    /// The block that the entity inserts.
    inserted: Option<Rc<BlockName>>,
    /// It is invisible or frozen, which also hides all that it inserts. A layer that is off hides only what is on it.
    pub(super) is_hidden: bool,
}

impl Properties {
    /// Those of the model space itself.
    pub(super) fn outermost(layers: &Layers) -> Self {
        let (layer, ink) = (Some(layers.named("0")), Ink::Own(Some(Colour::BLACK)));
        Self { layer, ink, block: None, inserted: None, is_hidden: false }
    }

    /// Those that an entity sets itself.
    pub(super) fn of<'a>(entity: &Record<'a>, layers: &Layers<'a>) -> Result<Self, ReadError> {
        let layer = entity.text(8).filter(|&layer| layer != "0").map(|layer| layers.named(layer));
        let is_hidden = entity.integer(60, 0)? == 1
            || layer.as_ref().is_some_and(|layer| layer.style.is_frozen)
            || entity.is("ATTRIB") && entity.quiet().integer(70, 0).is_ok_and(|flags| flags & 1 != 0);
        Ok(Self { layer, ink: Ink::of(entity)?, block: None, inserted: None, is_hidden })
    }

    pub(super) fn inserting(self, inserted: Option<Rc<BlockName>>) -> Self {
        Self { inserted, ..self }
    }

    /// The ink, with that of the layer put in if the layer is known.
    fn settled_ink(&self) -> Ink {
        match (self.ink, &self.layer) {
            (Ink::ByLayer, Some(layer)) => Ink::Own(layer.style.colour),
            (ink, _) => ink,
        }
    }
}

impl Inherited for Properties {
    fn within(&self, outer: &Self) -> Self {
        Self {
            layer: self.layer.as_ref().or(outer.layer.as_ref()).cloned(),
            ink: if let Ink::ByBlock = self.ink { outer.settled_ink() } else { self.ink },
            block: outer.inserted.clone(),
            inserted: self.inserted.clone(),
            is_hidden: self.is_hidden || outer.is_hidden,
        }
    }

    fn look(&self) -> Look {
        let block = self.block.as_deref();
        Look {
            layer: self.layer.as_ref().map(|layer| Arc::clone(&layer.name)),
            colour: if let Ink::Own(colour) = self.settled_ink() { colour } else { None },
            block: block.map(|block| Arc::clone(&block.text)),
            name: block.filter(|block| !block.is_anonymous).map(|block| Arc::clone(&block.text)),
            is_hidden: self.is_hidden || self.layer.as_ref().is_some_and(|layer| layer.style.is_off),
            ..Look::default()
        }
    }
}
