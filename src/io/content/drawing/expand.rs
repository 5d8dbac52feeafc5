//! Expands blocks, groups and `use` into figures. Their number is known, and a cycle is found, before any is made.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;
use std::sync::Arc;

use super::inherited::Inherited;
use super::{Drawing, Label, Scene, listed};
use crate::base::{Message, quoted};
use crate::cam::drawn::{Affine, Duty, Figure, Origin, Paint, Stroke};
use crate::cam::{Colour, Unit};
use crate::io::read::{Limit, ReadError, Remedy, Source};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// The deepest nesting that is read whatever the limit on depth is, since expanding recurses on the stack.
const MAX_DEPTH: u64 = 200;
/// The longest numbers in a composed transform. This allows dozens of nested rotations by arbitrary angles.
const MAX_TRANSFORM_BITS: u64 = 8192;

/// Other items, mapped by `inner`, repeated in columns and rows, and mapped by `outer`.
pub(in crate::io) struct Copies {
    pub(in crate::io) items: Rc<[usize]>,
    pub(in crate::io) inner: Affine,
    pub(in crate::io) counts: [u64; 2],
    pub(in crate::io) spacing: Point,
    pub(in crate::io) outer: Affine,
}

/// What an item that holds no others draws.
pub(in crate::io) enum Leaf {
    Strokes(Vec<Stroke>),
    /// The closed loops of a hatch.
    Hatch(Vec<Stroke>),
    /// A text, or with no text a point, which travels with the part that it lies on. `kind` is for the warning if it lies
    /// on none.
    Label {
        kind: String,
        text: Option<String>,
        at: Point,
    },
    /// Something visible that is not read, such as an image, with its name for the warning.
    Skipped(String),
    /// It draws nothing, such as a title.
    Unseen,
}

/// A file's entities or elements, by number. Only those that are drawn are ever read.
pub(in crate::io) trait Items {
    type Inherited: Inherited;

    /// Where the item starts in the file's text.
    fn offset(&self, item: usize) -> usize;
    /// About how many curves the item has, to count against the limit on curves.
    fn weight(&self, item: usize) -> u64;
    fn inherited(&self, item: usize) -> Result<Self::Inherited, ReadError>;
    /// The items that this one places, or `None` if it is a leaf.
    fn copies(&self, item: usize) -> Result<Option<Copies>, ReadError>;
    /// What the item draws, if [`Self::copies`] gave `None`.
    fn leaf(&self, item: usize) -> Result<Leaf, ReadError>;
}

/// An item whose size after expansion is known.
struct Weighed<P> {
    inherited: P,
    copies: Option<Copies>,
    /// The number of curves that it expands to.
    weight: u64,
    /// How many levels of items are nested within it.
    height: u64,
}

/// The state of [`expand`]: it first weighs every item, and then draws them.
struct Expansion<'a, I: Items> {
    source: &'a Source,
    items: &'a I,
    /// The items weighed so far. An item is `None` while its contents are being weighed, which shows a cycle.
    entries: HashMap<usize, Option<Rc<Weighed<I::Inherited>>>>,
    leaves: HashMap<usize, Leaf>,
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

    fn weigh(&mut self, item: usize, depth: u64) -> Result<Rc<Weighed<I::Inherited>>, ReadError> {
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
        let copies = self.items.copies(item)?;
        let (mut weight, mut height) = (if copies.is_some() { 1 } else { self.items.weight(item) }, 0);
        for &inner in copies.iter().flat_map(|copies| copies.items.iter()) {
            let entry = self.weigh(inner, depth + 1)?;
            (weight, height) =
                (self.within_limit(weight.saturating_add(entry.weight), item)?, height.max(entry.height + 1));
        }
        let weight = copies.iter().flat_map(|copies| copies.counts).fold(weight, u64::saturating_mul);
        let entry = Rc::new(Weighed {
            inherited: self.items.inherited(item)?,
            copies,
            weight: self.within_limit(weight, item)?,
            height,
        });
        self.entries.insert(item, Some(Rc::clone(&entry)));
        Ok(entry)
    }

    fn draw(&mut self, item: usize, map: &Affine, outer: &I::Inherited) -> Result<(), ReadError> {
        let entry = self.weigh(item, 0)?;
        let (inherited, offset) = (entry.inherited.within(outer), self.items.offset(item));
        let Some(copies) = &entry.copies else { return self.draw_leaf(item, map, &inherited, entry.weight) };
        let map = composed(self.source, offset, &copies.outer, map)?;
        for (column, row) in
            (0..copies.counts[1]).flat_map(|row| (0..copies.counts[0]).map(move |column| (column, row)))
        {
            let shift = Point::new(
                copies.spacing.x() * Rational::from(column),
                copies.spacing.y() * Rational::from(row),
            );
            let map = composed(self.source, offset, &copies.inner.then(&Affine::translation(shift)), &map)?;
            self.spend(1, &map, item)?;
            copies.items.iter().try_for_each(|&inner| self.draw(inner, &map, &inherited))?;
        }
        Ok(())
    }

    /// Counts curves against the limit again for each 256 bits in the numbers of their transform.
    fn spend(&mut self, weight: u64, map: &Affine, item: usize) -> Result<(), ReadError> {
        self.spent =
            self.within_limit(self.spent.saturating_add(weight.saturating_mul(map.bits() / 256)), item)?;
        Ok(())
    }

    fn draw_leaf(
        &mut self,
        item: usize,
        map: &Affine,
        inherited: &I::Inherited,
        weight: u64,
    ) -> Result<(), ReadError> {
        let (look, reader) = (inherited.look(), &self.source.reader);
        self.layers.extend(look.layer.clone());
        let is_chosen = |layer: &Arc<str>| reader.layers.contains(&layer.to_lowercase());
        let duty = if !reader.layers.is_empty() && !look.layer.as_ref().is_some_and(is_chosen) {
            Duty::Mark("on other layers")
        } else if !reader.colours.is_empty()
            && !look.colour.is_some_and(|colour| reader.colours.contains(&colour))
        {
            Duty::Mark("in other colours")
        } else {
            Duty::Cut
        };
        let (layer, block, name) = (look.layer, look.block, look.name);
        let origin = Origin { offset: self.items.offset(item), layer, colour: look.colour, block, name };
        if look.is_hidden || map.is_singular() {
            return self.skip(duty, "hidden");
        }
        self.spend(weight, map, item)?;
        if !self.leaves.contains_key(&item) {
            match (self.items.leaf(item), duty) {
                (Ok(leaf), _) => self.leaves.insert(item, leaf),
                (Err(error), Duty::Cut) => return Err(super::about(error, &origin)),
                // Choosing other layers or colours is the way past what cannot be read.
                (Err(_), Duty::Mark(reason)) => return self.skip(duty, reason),
            };
        }
        let scene = self.scenes.len() - 1;
        let (strokes, paint) = match &self.leaves[&item] {
            Leaf::Strokes(strokes) => (strokes, look.paint),
            Leaf::Hatch(strokes) => (strokes, Paint::Hatch),
            Leaf::Label { kind, text, at } => {
                let kind = if let Duty::Mark(reason) = duty { reason.to_owned() } else { kind.clone() };
                self.scenes[scene].labels.push(Label { kind, text: text.clone(), at: map.apply(at), origin });
                return Ok(());
            }
            Leaf::Skipped(name) => return self.skip(duty, &name.clone()),
            Leaf::Unseen => return Ok(()),
        };
        if strokes.iter().all(|stroke| stroke.curves.is_empty()) {
            return self.skip(duty, "of no length");
        }
        let figure = Figure {
            strokes: strokes.iter().map(|stroke| stroke.mapped(map)).collect(),
            paint,
            duty,
            origin,
        };
        if look.is_unpainted {
            self.unpainted.push((scene, figure));
        } else {
            self.colours.extend(look.colour);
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

/// A warning if some of the layers or colours that were asked for are not in the file, and an error if none is.
fn missing(
    noun: &str,
    preposition: &str,
    asked: &[String],
    present: &[String],
) -> Result<Option<String>, ReadError> {
    let known: BTreeSet<String> = present.iter().map(|name| name.to_lowercase()).collect();
    let missing: Vec<&String> = asked.iter().filter(|name| !known.contains(*name)).collect();
    if missing.is_empty() {
        return Ok(None);
    }
    let present =
        if present.is_empty() { "none".to_owned() } else { listed(present.iter().map(|name| quoted(name))) };
    let cause = format!(
        "has nothing {preposition} {}; its {noun}: {present}",
        listed(missing.iter().map(|name| quoted(name)))
    );
    if missing.len() == asked.len() { Err(ReadError::new(cause)) } else { Ok(Some(cause)) }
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
        leaves: HashMap::new(),
        scenes: Vec::new(),
        unpainted: Vec::new(),
        skipped: BTreeMap::new(),
        layers: BTreeSet::new(),
        colours: BTreeSet::new(),
        spent: 0,
    };
    for &root in scenes.iter().flatten() {
        let weight = expansion.weigh(root, 0)?.weight;
        expansion.spent = expansion.within_limit(expansion.spent.saturating_add(weight), root)?;
    }
    for roots in scenes {
        expansion.scenes.push(Scene::default());
        roots.iter().try_for_each(|&root| expansion.draw(root, &map, inherited))?;
    }
    expansion.settle_unpainted();

    let layers = Vec::from_iter(expansion.layers.iter().map(ToString::to_string));
    let [asked, colours] = [&source.reader.colours.iter().copied().collect(), &expansion.colours]
        .map(|colours: &BTreeSet<Colour>| Vec::from_iter(colours.iter().map(Colour::to_string)));
    let lacking = [
        missing("layers", "on", &source.reader.layers, &layers)
            .map_err(|error| error.with_remedy(Remedy::Layers))?,
        missing("colours", "in", &asked, &colours)
            .map_err(|error| error.with_advice(Message::from("").hint("; {colour} takes one of those")))?,
    ];
    Ok(Drawing {
        scenes: expansion.scenes,
        unit,
        skipped: expansion.skipped,
        warnings: lacking.iter().flatten().map(|text| text.as_str().into()).collect(),
        notes: Vec::new(),
        size_warning: None,
        text: source.shared_text(),
        bytes: None,
    })
}
