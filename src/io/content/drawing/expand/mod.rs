//! Expands blocks, groups and `use` into figures. Their number is known, and a cycle is found, before any is made.

mod choice;
mod items;

use std::cell::{Cell, OnceCell};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;
use std::sync::Arc;

pub(in crate::io) use items::{Copies, Items, Leaf, Role};

use super::inherited::{Inherited, Look};
use super::{Drawing, Label, Scene};
use crate::cam::drawn::{Affine, Duty, Figure, Origin, Paint};
use crate::cam::{Colour, Unit};
use crate::io::read::{Limit, ReadError, Source};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// The deepest nesting that is read whatever the limit on depth is, since expanding recurses on the stack.
const MAX_DEPTH: u64 = 200;
/// The longest numbers in a composed transform. This allows dozens of nested rotations by arbitrary angles.
const MAX_TRANSFORM_BITS: u64 = 8192;

/// An item whose size after expansion is known.
struct Weighed<P> {
    inherited: P,
    copies: Option<Box<Copies>>,
    /// The number of curves that it expands to.
    weight: u64,
    /// How many levels of items are nested within it.
    height: u64,
    was_read: Cell<bool>,
    /// Most leaves are drawn once, so one is kept only from its second use. It is `None` if it cannot be read.
    kept: OnceCell<Option<Box<Leaf>>>,
}

/// A map from items to the drawing, with what each leaf needs to know of it.
struct Placing {
    map: Affine,
    is_identity: bool,
    is_singular: bool,
    bits: u64,
}

impl From<Affine> for Placing {
    fn from(map: Affine) -> Self {
        Self { is_identity: map == Affine::identity(), is_singular: map.is_singular(), bits: map.bits(), map }
    }
}

/// The state of [`expand`]: it first weighs every item, and then draws them.
struct Expansion<'a, I: Items> {
    source: &'a Source,
    items: &'a I,
    /// The items weighed so far. An item is `None` while its contents are being weighed, which shows a cycle.
    entries: HashMap<usize, Option<Rc<Weighed<I::Inherited>>>>,
    scenes: Vec<Scene>,
    /// The figures that paint nothing, each with the number of its scene.
    unpainted: Vec<(usize, Figure)>,
    skipped: BTreeMap<String, usize>,
    layers: BTreeSet<Arc<str>>,
    colours: BTreeSet<Colour>,
    spent: u64,
}

/// `first` followed by `next`, or an error at `offset` if its numbers would be too long.
pub(in crate::io) fn composed(
    source: &Source,
    offset: usize,
    first: &Affine,
    next: &Affine,
) -> Result<Affine, ReadError> {
    let map = first.then(next);
    let cause = format!("the transforms here together need numbers of over {MAX_TRANSFORM_BITS} bits");
    if map.bits() > MAX_TRANSFORM_BITS { Err(source.error(offset, cause)) } else { Ok(map) }
}

fn origin(look: Look, offset: usize) -> Origin {
    Origin { offset, layer: look.layer, colour: look.colour, block: look.block, name: look.name }
}

impl<I: Items> Expansion<'_, I> {
    fn within_limit(&self, weight: u64, item: usize) -> Result<u64, ReadError> {
        let limit = self.source.reader.curves;
        let cause = || format!("this expands to more than the limit of {limit} curves");
        if weight > limit {
            Err(self.source.error(self.items.offset(item), cause()).past(Limit::Curves))
        } else {
            Ok(weight)
        }
    }

    /// `outer` is only for errors, which name the layer, colour and block where the item is first met.
    fn weigh(
        &mut self,
        item: usize,
        depth: u64,
        outer: &I::Inherited,
    ) -> Result<Rc<Weighed<I::Inherited>>, ReadError> {
        let (source, offset) = (self.source, self.items.offset(item));
        let check_depth =
            |depth| match depth > MAX_DEPTH {
                true => Err(source
                    .error(offset, format!("nested deeper than {MAX_DEPTH} levels, which no limit allows"))),
                false => source.check_depth(depth, offset),
            };
        check_depth(depth)?;
        match self.entries.get(&item) {
            Some(None) => {
                return Err(source.error(offset, "this refers to itself, directly or through others"));
            }
            Some(Some(entry)) => return check_depth(depth + entry.height).map(|()| Rc::clone(entry)),
            None => self.entries.insert(item, None),
        };
        let inherited = self.items.inherited(item)?;
        let named = |error| super::about(error, &origin(inherited.within(outer).look(), offset));
        let copies = self.items.copies(item).map_err(named)?.map(Box::new);
        let (mut weight, mut height) = (if copies.is_some() { 1 } else { self.items.weight(item) }, 0);
        if let Some(copies) = &copies {
            let here = inherited.within(outer);
            for &inner in copies.items.iter() {
                let entry = self.weigh(inner, depth + 1, &here)?;
                weight = self.within_limit(weight.saturating_add(entry.weight), item)?;
                height = height.max(entry.height + 1);
            }
        }
        let weight = copies.iter().flat_map(|copies| copies.counts).fold(weight, u64::saturating_mul);
        let entry = Rc::new(Weighed {
            inherited,
            copies,
            weight: self.within_limit(weight, item)?,
            height,
            was_read: Cell::new(false),
            kept: OnceCell::new(),
        });
        self.entries.insert(item, Some(Rc::clone(&entry)));
        Ok(entry)
    }

    fn draw(&mut self, item: usize, placing: &Placing, outer: &I::Inherited) -> Result<(), ReadError> {
        let entry = self.weigh(item, 0, outer)?;
        let (inherited, offset) = (entry.inherited.within(outer), self.items.offset(item));
        let Some(copies) = &entry.copies else {
            return self.draw_leaf(item, &entry, placing, inherited.look());
        };
        let map = composed(self.source, offset, &copies.outer, &placing.map)?;
        for (column, row) in
            (0..copies.counts[1]).flat_map(|row| (0..copies.counts[0]).map(move |column| (column, row)))
        {
            let shift = Point::new(
                copies.spacing.x() * Rational::from(column),
                copies.spacing.y() * Rational::from(row),
            );
            let map = composed(self.source, offset, &copies.inner.then(&Affine::translation(shift)), &map)?;
            let placing = Placing::from(map);
            self.spend(1, &placing, item)?;
            copies.items.iter().try_for_each(|&inner| self.draw(inner, &placing, &inherited))?;
        }
        Ok(())
    }

    /// Counts curves against the limit again for each 256 bits in the numbers of their transform.
    fn spend(&mut self, weight: u64, placing: &Placing, item: usize) -> Result<(), ReadError> {
        self.spent =
            self.within_limit(self.spent.saturating_add(weight.saturating_mul(placing.bits / 256)), item)?;
        Ok(())
    }

    /// What a leaf draws. Choosing other layers or colours is the way past what cannot be read, which is then `None`.
    fn read(
        &self,
        item: usize,
        entry: &Weighed<I::Inherited>,
        duty: Duty,
    ) -> Result<Option<Leaf>, ReadError> {
        let leaf = match (entry.kept.get(), duty) {
            (Some(Some(leaf)), _) => return Ok(Some(Leaf::clone(leaf))),
            (_, Duty::Cut) => Some(self.items.leaf(item)?),
            (Some(None), Duty::Mark(_)) => None,
            (None, Duty::Mark(_)) => self.items.leaf_if_readable(item),
        };
        if entry.was_read.replace(true) {
            entry.kept.get_or_init(|| leaf.clone().map(Box::new));
        }
        Ok(leaf)
    }

    fn draw_leaf(
        &mut self,
        item: usize,
        entry: &Weighed<I::Inherited>,
        placing: &Placing,
        look: Look,
    ) -> Result<(), ReadError> {
        self.layers.extend(look.layer.clone());
        let duty =
            match choice::role(&self.source.reader, &look, self.items.role(item, look.layer.as_deref())) {
                Role::Cut => Duty::Cut,
                Role::Mark(reason) => Duty::Mark(reason),
                Role::Dropped(reason) => return self.skip(Duty::Cut, reason),
                Role::Unseen => return Ok(()),
            };
        if look.is_hidden || placing.is_singular {
            return self.skip(duty, "hidden");
        }
        self.spend(entry.weight, placing, item)?;
        let (paint, is_unpainted, scene) = (look.paint, look.is_unpainted, self.scenes.len() - 1);
        let origin = origin(look, self.items.offset(item));
        let leaf = self.read(item, entry, duty).map_err(|error| super::about(error, &origin))?;
        let (mut strokes, paint) = match leaf {
            Some(Leaf::Strokes(strokes)) => (strokes, paint),
            Some(Leaf::Hatch(strokes)) => (strokes, Paint::Hatch),
            Some(Leaf::Label { kind, text, at, lettering }) => {
                let kind = if let Duty::Mark(reason) = duty { reason.to_owned() } else { kind };
                self.scenes[scene]
                    .labels
                    .push(Label { kind, text, at, lettering, origin }.mapped(&placing.map));
                return Ok(());
            }
            Some(Leaf::Skipped(name)) => return self.skip(duty, &name),
            Some(Leaf::Unseen) => return Ok(()),
            None => return self.skip(duty, "unreadable"),
        };
        if strokes.iter().all(|stroke| stroke.curves.is_empty()) {
            return self.skip(duty, "of no length");
        }
        if !placing.is_identity {
            strokes.iter_mut().for_each(|stroke| *stroke = stroke.mapped(&placing.map));
        }
        let figure = Figure { strokes, paint, duty, origin };
        if is_unpainted {
            self.unpainted.push((scene, figure));
        } else {
            self.colours.extend(figure.origin.colour);
            self.scenes[scene].figures.push(figure);
        }
        Ok(())
    }

    fn skip(&mut self, duty: Duty, reason: &str) -> Result<(), ReadError> {
        let reason = if let Duty::Mark(reason) = duty { reason } else { reason };
        *self.skipped.entry(reason.to_owned()).or_default() += 1;
        Ok(())
    }

    /// A file that paints nothing at all is read by its outlines.
    fn settle_unpainted(&mut self) {
        if self.scenes.iter().all(|scene| scene.figures.is_empty()) {
            self.unpainted.drain(..).for_each(|(scene, figure)| self.scenes[scene].figures.push(figure));
        } else if !self.unpainted.is_empty() {
            self.skipped.insert("with no line or fill".to_owned(), self.unpainted.len());
        }
    }
}

/// The drawing with one scene for each list of items in `scenes`, with `map` applied to all.
pub(in crate::io) fn expand<I: Items>(
    source: &Source,
    items: &I,
    scenes: &[Vec<usize>],
    (map, unit): (Affine, Option<Unit>),
    inherited: &I::Inherited,
) -> Result<Drawing, ReadError> {
    let mut expansion = Expansion {
        source,
        items,
        entries: HashMap::new(),
        scenes: Vec::new(),
        unpainted: Vec::new(),
        skipped: BTreeMap::new(),
        layers: BTreeSet::new(),
        colours: BTreeSet::new(),
        spent: 0,
    };
    for &root in scenes.iter().flatten() {
        let weight = expansion.weigh(root, 0, inherited)?.weight;
        expansion.spent = expansion.within_limit(expansion.spent.saturating_add(weight), root)?;
    }
    let placing = Placing::from(map);
    for roots in scenes {
        expansion.scenes.push(Scene::default());
        roots.iter().try_for_each(|&root| expansion.draw(root, &placing, inherited))?;
    }
    expansion.settle_unpainted();

    Ok(Drawing {
        scenes: expansion.scenes,
        unit,
        skipped: expansion.skipped,
        warnings: choice::warnings(&source.reader, &expansion.layers, &expansion.colours)?,
        notes: Vec::new(),
        size_warning: None,
        text: source.shared_text(),
        bytes: None,
    })
}
