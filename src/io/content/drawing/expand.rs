//! Expands blocks, groups and `use` into figures. Their number is known, and a cycle is found, before any is made.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::rc::Rc;

use crate::base::{printable, quoted};
use crate::cam::Unit;
use crate::cam::drawn::{Affine, Figure, Stroke};
use crate::io::content::Drawing;
use crate::io::read::{Limit, ReadError, Remedy, Source};
use crate::number::Rational;
use crate::plane::boolean::FillRule;
use crate::plane::geometry::Point;

/// Expanding recurses, whatever the limit on depth is.
const DEEPEST: u64 = 200;
/// Room for dozens of odd rotations, one within the other.
const MOST_BITS: u64 = 8192;

/// What an item takes from the one that holds it, unless it has its own.
#[derive(Clone, Default)]
pub(in crate::io) struct Traits {
    pub(in crate::io) layer: Option<Rc<str>>,
    /// Whether its layer also holds for all that it holds.
    pub(in crate::io) imposes_layer: bool,
    pub(in crate::io) is_filled: Option<bool>,
    pub(in crate::io) rule: Option<FillRule>,
    pub(in crate::io) is_visible: Option<bool>,
}

impl Traits {
    pub(in crate::io) fn within(&self, outer: &Self) -> Self {
        let (first, second) = if outer.imposes_layer { (outer, self) } else { (self, outer) };
        Self {
            layer: first.layer.as_ref().or(second.layer.as_ref()).cloned(),
            imposes_layer: self.imposes_layer || outer.imposes_layer,
            is_filled: self.is_filled.or(outer.is_filled),
            rule: self.rule.or(outer.rule),
            is_visible: self.is_visible.or(outer.is_visible),
        }
    }
}

/// Other items, mapped by `inner`, repeated in columns and rows, and mapped by `outer`.
pub(in crate::io) struct Copies {
    pub(in crate::io) items: Rc<[usize]>,
    pub(in crate::io) inner: Affine,
    pub(in crate::io) counts: [u64; 2],
    pub(in crate::io) spacing: Point,
    pub(in crate::io) outer: Affine,
}

pub(in crate::io) enum Leaf {
    Strokes(Vec<Stroke>),
    /// What to call it in a warning.
    Skipped(String),
    /// It draws nothing, such as a title.
    Unseen,
}

/// A file's entities or elements, by number. Only those that are drawn are ever read.
pub(in crate::io) trait Items {
    fn offset(&self, item: usize) -> usize;
    /// About how many curves it has.
    fn weight(&self, item: usize) -> u64;
    fn traits(&self, item: usize) -> Result<Traits, ReadError>;
    fn copies(&self, item: usize) -> Result<Option<Copies>, ReadError>;
    /// For an item that has no copies.
    fn leaf(&self, item: usize) -> Result<Leaf, ReadError>;
}

struct Entry {
    traits: Traits,
    copies: Option<Copies>,
    /// With all that it holds.
    weight: u64,
    height: u64,
}

struct Scene<'a, I> {
    source: &'a Source,
    items: &'a I,
    /// `None` while an item's contents are being weighed.
    entries: HashMap<usize, Option<Rc<Entry>>>,
    leaves: HashMap<usize, Leaf>,
    figures: Vec<Figure>,
    skipped: BTreeMap<String, usize>,
    layers: BTreeSet<Rc<str>>,
    spent: u64,
}

pub(in crate::io) fn composed(
    source: &Source,
    offset: usize,
    first: &Affine,
    next: &Affine,
) -> Result<Affine, ReadError> {
    let map = first.then(next);
    let cause = format!("the transforms here together need numbers of over {MOST_BITS} bits");
    if map.bits() > MOST_BITS { Err(source.error(offset, cause)) } else { Ok(map) }
}

impl<I: Items> Scene<'_, I> {
    fn within_limit(&self, weight: u64, item: usize) -> Result<u64, ReadError> {
        let limit = self.source.reader.curves;
        let cause = || format!("this expands to more than the limit of {limit} curves");
        if weight > limit {
            Err(self.source.error(self.items.offset(item), cause()).past(Limit::Curves))
        } else {
            Ok(weight)
        }
    }

    fn weigh(&mut self, item: usize, depth: u64) -> Result<Rc<Entry>, ReadError> {
        let (source, offset) = (self.source, self.items.offset(item));
        let check_depth =
            |depth| match depth > DEEPEST {
                true => Err(source
                    .error(offset, format!("nested deeper than {DEEPEST} levels, which no limit allows"))),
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
        let entry = Rc::new(Entry {
            traits: self.items.traits(item)?,
            copies,
            weight: self.within_limit(weight, item)?,
            height,
        });
        self.entries.insert(item, Some(Rc::clone(&entry)));
        Ok(entry)
    }

    fn draw(&mut self, item: usize, map: &Affine, outer: &Traits) -> Result<(), ReadError> {
        let entry = self.weigh(item, 0)?;
        let (traits, offset) = (entry.traits.within(outer), self.items.offset(item));
        let Some(copies) = &entry.copies else { return self.draw_leaf(item, map, &traits, entry.weight) };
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
            copies.items.iter().try_for_each(|&inner| self.draw(inner, &map, &traits))?;
        }
        Ok(())
    }

    /// Long numbers count for more.
    fn spend(&mut self, weight: u64, map: &Affine, item: usize) -> Result<(), ReadError> {
        self.spent =
            self.within_limit(self.spent.saturating_add(weight.saturating_mul(map.bits() / 256)), item)?;
        Ok(())
    }

    fn draw_leaf(
        &mut self,
        item: usize,
        map: &Affine,
        traits: &Traits,
        weight: u64,
    ) -> Result<(), ReadError> {
        self.layers.extend(traits.layer.clone());
        let wanted = &self.source.reader.layers;
        let is_wanted = |layer: &Rc<str>| wanted.contains(&layer.to_lowercase());
        let skipped = if !wanted.is_empty() && !traits.layer.as_ref().is_some_and(is_wanted) {
            "on other layers"
        } else if traits.is_visible == Some(false) || map.is_singular() {
            "hidden"
        } else {
            self.spend(weight, map, item)?;
            if !self.leaves.contains_key(&item) {
                self.leaves.insert(item, self.items.leaf(item)?);
            }
            match &self.leaves[&item] {
                Leaf::Strokes(strokes) if strokes.iter().all(|stroke| stroke.curves.is_empty()) => {
                    "of no length"
                }
                Leaf::Strokes(strokes) => {
                    let fill =
                        (traits.is_filled == Some(true)).then(|| traits.rule.unwrap_or(FillRule::NonZero));
                    let strokes = strokes.iter().map(|stroke| stroke.mapped(map)).collect();
                    self.figures.push(Figure { strokes, fill, offset: self.items.offset(item) });
                    return Ok(());
                }
                Leaf::Skipped(name) => name,
                Leaf::Unseen => return Ok(()),
            }
        };
        *self.skipped.entry(skipped.to_owned()).or_default() += 1;
        Ok(())
    }
}

fn listed(items: impl ExactSizeIterator<Item = String>) -> String {
    const SHOWN: usize = 12;
    let more = (items.len() > SHOWN).then(|| format!("and {} more", items.len() - SHOWN));
    items.take(SHOWN).chain(more).collect::<Vec<_>>().join(", ")
}

pub(in crate::io) fn expand(
    source: &Source,
    items: &impl Items,
    roots: &[usize],
    (map, unit): (Affine, Option<Unit>),
    traits: &Traits,
) -> Result<Drawing, ReadError> {
    let mut scene = Scene {
        source,
        items,
        entries: HashMap::new(),
        leaves: HashMap::new(),
        figures: Vec::new(),
        skipped: BTreeMap::new(),
        layers: BTreeSet::new(),
        spent: 0,
    };
    for &root in roots {
        let weight = scene.weigh(root, 0)?.weight;
        scene.spent = scene.within_limit(scene.spent.saturating_add(weight), root)?;
    }
    roots.iter().try_for_each(|&root| scene.draw(root, &map, traits))?;

    let present: BTreeSet<String> = scene.layers.iter().map(|layer| layer.to_lowercase()).collect();
    let missing: Vec<&String> =
        source.reader.layers.iter().filter(|layer| !present.contains(*layer)).collect();
    let mut warnings = Vec::new();
    if !missing.is_empty() {
        let layers = if present.is_empty() {
            "none".to_owned()
        } else {
            listed(scene.layers.iter().map(|layer| quoted(layer)))
        };
        let cause = format!(
            "has nothing on {}; its layers: {layers}",
            listed(missing.iter().map(|layer| quoted(layer)))
        );
        if missing.len() == source.reader.layers.len() {
            return Err(ReadError::new(cause).with_remedy(Remedy::Layers));
        }
        warnings.push(cause);
    }
    if !scene.skipped.is_empty() {
        let counts = scene.skipped.iter().map(|(name, count)| format!("{count} {}", printable(name, 60)));
        warnings.push(format!("skipped {}", listed(counts)));
    }
    Ok(Drawing { figures: scene.figures, unit, warnings, text: source.shared_text(), bytes: None })
}
