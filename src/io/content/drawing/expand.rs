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

/// The deepest nesting that is read whatever the limit on depth is, since expanding recurses on the stack.
const MAX_DEPTH: u64 = 200;
/// The longest numbers in a composed transform. This allows dozens of nested rotations by arbitrary angles.
const MAX_TRANSFORM_BITS: u64 = 8192;

/// The properties that an item takes from the one that holds it, unless it sets its own.
#[derive(Clone, Default)]
pub(in crate::io) struct Inherited {
    pub(in crate::io) layer: Option<Rc<str>>,
    /// Whether this item's layer overrides the layers of the items within it.
    pub(in crate::io) imposes_layer: bool,
    pub(in crate::io) is_filled: Option<bool>,
    pub(in crate::io) rule: Option<FillRule>,
    pub(in crate::io) is_visible: Option<bool>,
}

impl Inherited {
    /// These properties, with those that are not set taken from the enclosing item.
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

/// What an item that holds no others draws.
pub(in crate::io) enum Leaf {
    Strokes(Vec<Stroke>),
    /// Something visible that is not read, such as text, with its name for the warning.
    Skipped(String),
    /// It draws nothing, such as a title.
    Unseen,
}

/// A file's entities or elements, by number. Only those that are drawn are ever read.
pub(in crate::io) trait Items {
    /// Where the item starts in the file's text.
    fn offset(&self, item: usize) -> usize;
    /// About how many curves the item has, to count against the limit on curves.
    fn weight(&self, item: usize) -> u64;
    fn inherited(&self, item: usize) -> Result<Inherited, ReadError>;
    /// The items that this one places, or `None` if it is a leaf.
    fn copies(&self, item: usize) -> Result<Option<Copies>, ReadError>;
    /// What the item draws, if [`Self::copies`] gave `None`.
    fn leaf(&self, item: usize) -> Result<Leaf, ReadError>;
}

/// An item whose size after expansion is known.
struct Weighed {
    inherited: Inherited,
    copies: Option<Copies>,
    /// The number of curves that it expands to.
    weight: u64,
    /// How many levels of items are nested within it.
    height: u64,
}

/// The state of [`expand`]: it first weighs every item, and then draws them.
struct Expansion<'a, I> {
    source: &'a Source,
    items: &'a I,
    /// The items weighed so far. An item is `None` while its contents are being weighed, which shows a cycle.
    entries: HashMap<usize, Option<Rc<Weighed>>>,
    leaves: HashMap<usize, Leaf>,
    figures: Vec<Figure>,
    skipped: BTreeMap<String, usize>,
    layers: BTreeSet<Rc<str>>,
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

    fn weigh(&mut self, item: usize, depth: u64) -> Result<Rc<Weighed>, ReadError> {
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

    fn draw(&mut self, item: usize, map: &Affine, outer: &Inherited) -> Result<(), ReadError> {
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
        inherited: &Inherited,
        weight: u64,
    ) -> Result<(), ReadError> {
        self.layers.extend(inherited.layer.clone());
        let wanted = &self.source.reader.layers;
        let is_wanted = |layer: &Rc<str>| wanted.contains(&layer.to_lowercase());
        let skipped = if !wanted.is_empty() && !inherited.layer.as_ref().is_some_and(is_wanted) {
            "on other layers"
        } else if inherited.is_visible == Some(false) || map.is_singular() {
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
                    let fill = (inherited.is_filled == Some(true))
                        .then(|| inherited.rule.unwrap_or(FillRule::NonZero));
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

/// The drawing that the items `roots` make, with `map` applied to all, and with warnings about what was skipped.
pub(in crate::io) fn expand(
    source: &Source,
    items: &impl Items,
    roots: &[usize],
    (map, unit): (Affine, Option<Unit>),
    inherited: &Inherited,
) -> Result<Drawing, ReadError> {
    let mut expansion = Expansion {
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
        let weight = expansion.weigh(root, 0)?.weight;
        expansion.spent = expansion.within_limit(expansion.spent.saturating_add(weight), root)?;
    }
    roots.iter().try_for_each(|&root| expansion.draw(root, &map, inherited))?;

    let present: BTreeSet<String> = expansion.layers.iter().map(|layer| layer.to_lowercase()).collect();
    let missing: Vec<&String> =
        source.reader.layers.iter().filter(|layer| !present.contains(*layer)).collect();
    let mut warnings = Vec::new();
    if !missing.is_empty() {
        let layers = if present.is_empty() {
            "none".to_owned()
        } else {
            listed(expansion.layers.iter().map(|layer| quoted(layer)))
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
    if !expansion.skipped.is_empty() {
        let counts = expansion.skipped.iter().map(|(name, count)| format!("{count} {}", printable(name, 60)));
        warnings.push(format!("skipped {}", listed(counts)));
    }
    Ok(Drawing { figures: expansion.figures, unit, warnings, text: source.shared_text(), bytes: None })
}
