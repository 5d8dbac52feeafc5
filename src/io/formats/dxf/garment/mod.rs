//! Garment files (AAMA, ASTM D6673). Each piece in each size is a block, and their inserts overlap.

mod facts;
mod layers;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use facts::{Facts, Key, quantity};
pub(super) use layers::role;
use layers::{BOUNDARY, figures_on, may_be_half, number};

use super::blocks::{Block, Entities};
use super::properties::Properties;
use super::units::{Scale, StatedUnit};
use crate::base::{Message, counted, quoted};
use crate::cam::Unit;
use crate::cam::drawn::{Affine, Duty};
use crate::io::content::Drawing;
use crate::io::content::drawing::expand::expand;
use crate::io::content::drawing::{GarmentPiece, Scene, listed};
use crate::io::read::{ReadError, Source};

/// Every insert has a copy of its name and size, so these are cut to the length that DXF allows a text.
fn shortened(text: &str) -> String {
    text.chars().take(255).collect()
}

/// What one block says, and whether it has lines on the boundary's layer and on layer 0.
struct Pattern {
    facts: Facts,
    name: String,
    size: Option<String>,
    quantity: Option<[u64; 2]>,
    has_boundary: bool,
    has_layer_zero: bool,
}

impl Pattern {
    fn of(file: &Entities, block: &Block) -> Self {
        let facts = Facts::of(file, &block.entities);
        let records = block.entities.iter().map(|&item| file.record(item));
        let lines =
            records.filter(|record| !["TEXT", "MTEXT", "ATTDEF", "POINT"].iter().any(|name| record.is(name)));
        let layers = Vec::from_iter(lines.map(|record| number(record.text(8).or(Some("0")))));
        Self {
            name: shortened(facts.get(Key::PieceName).unwrap_or(&block.name.text)),
            size: facts.get(Key::Size).map(shortened),
            quantity: facts.get(Key::Quantity).and_then(quantity),
            has_boundary: layers.contains(&Some(BOUNDARY)),
            has_layer_zero: layers.contains(&Some(0)),
            facts,
        }
    }
}

/// One INSERT in model space.
struct Piece {
    /// The INSERT, and then its attributes.
    items: Vec<usize>,
    pattern: Rc<Pattern>,
}

pub(super) struct Garment {
    pieces: Vec<Piece>,
    /// All else in model space.
    rest: Vec<usize>,
    facts: Facts,
    /// The facts of each block that is inserted.
    patterns: Vec<Rc<Pattern>>,
    notes: Vec<Message>,
    warnings: Vec<Message>,
}

/// Each name once, in the order in which they come, whatever their case.
fn distinct<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut seen = HashSet::new();
    names.into_iter().filter(|name| seen.insert(name.to_lowercase())).collect()
}

fn same(a: &str, b: &str) -> bool {
    a.to_lowercase() == b.to_lowercase()
}

fn quoted_list(names: &[&str]) -> String {
    listed(names.iter().map(|name| quoted(name)))
}

/// A warning that ends with the names of some pieces, if there are any.
fn naming<'a>(words: &str, names: impl IntoIterator<Item = &'a str>) -> Option<Message> {
    let names = distinct(names);
    (!names.is_empty()).then(|| Message::new(words, quoted_list(&names)))
}

/// The warning for blocks that call themselves pieces, and that nothing inserts.
pub(super) fn never_inserted(file: &Entities) -> Option<Message> {
    let inserted: HashSet<usize> =
        file.inserts().filter_map(|item| file.block_of(item)).map(|block| block.header.offset()).collect();
    let mut unused =
        Vec::from_iter(file.blocks.values().filter(|block| !inserted.contains(&block.header.offset())));
    unused.retain(|block| Facts::of(file, &block.entities).get(Key::PieceName).is_some());
    unused.sort_by_key(|block| block.header.offset());
    naming(
        "skipped the blocks of pieces that are never inserted",
        unused.iter().map(|block| &*block.name.text),
    )
}

impl Garment {
    /// A garment file inserts a block with lines on layer 1. It also names a piece, or its style, sample size or system
    /// of units. `roots` are the entities of the model space.
    pub(super) fn find(file: &Entities, roots: &[usize]) -> Result<Option<Self>, ReadError> {
        let (mut pieces, mut rest, mut patterns) = (Vec::<Piece>::new(), Vec::new(), Vec::new());
        let (mut numbers, mut has_boundary) = (HashMap::new(), false);
        for &item in roots {
            let insert = file.record(item);
            if file.is_shown_insert(insert)?
                && let Some(block) = file.block_of(item)
            {
                let index = *numbers.entry(block.header.offset()).or_insert_with(|| {
                    patterns.push(Rc::new(Pattern::of(file, block)));
                    patterns.len() - 1
                });
                let pattern = Rc::clone(&patterns[index]);
                has_boundary |= pattern.has_boundary
                    || pattern.has_layer_zero && number(insert.text(8)) == Some(BOUNDARY);
                pieces.push(Piece { items: vec![item], pattern });
            } else if let Some(piece) =
                pieces.last_mut().filter(|piece| file.owner(item) == Some(piece.items[0]))
            {
                piece.items.push(item);
            } else {
                rest.push(item);
            }
        }
        if !has_boundary {
            return Ok(None);
        }
        let facts = Facts::of(file, &rest);
        let is_garment = patterns.iter().any(|pattern| pattern.facts.get(Key::PieceName).is_some())
            || facts.get(Key::StyleName).or(facts.get(Key::SampleSize)).is_some()
            || facts.get(Key::Units).is_some_and(|units| same(units, "ENGLISH"))
            || facts.get(Key::Units).is_some_and(|units| same(units, "METRIC"))
                && patterns.iter().any(|pattern| pattern.size.is_some() || pattern.quantity.is_some());
        Ok(is_garment.then(|| Self {
            pieces,
            rest,
            facts,
            patterns,
            notes: Vec::new(),
            warnings: Vec::new(),
        }))
    }

    /// What the model space says of the whole file, or else a block.
    fn fact(&self, key: Key) -> Option<String> {
        let mut all = [&self.facts].into_iter().chain(self.patterns.iter().map(|pattern| &pattern.facts));
        all.find_map(|facts| facts.get(key)).map(shortened)
    }

    fn scale(&mut self, given: Option<Unit>, stated: &StatedUnit) -> Result<Scale, ReadError> {
        let plain = |unit| (Affine::identity(), Some(unit));
        let units = match (given, self.fact(Key::Units)) {
            (Some(unit), _) => return Ok(plain(unit)),
            (None, None) => return stated.scale(),
            (None, Some(units)) => units,
        };
        if same(&units, "METRIC") {
            let scale = if stated.is_metric() { stated.scale()? } else { plain(Unit::Millimetre) };
            let name = scale.1.filter(|_| scale.0 == Affine::identity()).map(Unit::name);
            let taken = match name {
                Some(name) if stated.is_metric() => format!("{name}, as $INSUNITS says"),
                Some(name) => name.to_owned(),
                None => "the unit of $INSUNITS".to_owned(),
            };
            let other = if name == Some("cm") { "mm" } else { "cm" };
            let note = format!("`Units: METRIC` was taken as {taken}; if it means {other}, use ");
            self.notes.push(Message::new("", note).setting("file-units", other));
            return Ok(scale);
        }
        let unit =
            if same(&units, "ENGLISH") { Some(Unit::Inch) } else { Unit::named(&units.to_lowercase()) };
        let Some(unit) = unit else {
            let warning =
                format!("ignored the units {}, which are neither ENGLISH nor METRIC", quoted(&units));
            self.warnings.push(warning.as_str().into());
            return stated.scale();
        };
        if let Ok((map, Some(other))) = stated.scale()
            && other != unit
            && map == Affine::identity()
        {
            let note =
                format!("`Units: {units}` was taken as {unit}, but $INSUNITS says {other}; for that, use ");
            self.notes.push(Message::new("", note).setting("file-units", other));
        }
        Ok(plain(unit))
    }

    /// The name, size and quantity of each piece. Often only the sample size states a quantity.
    fn described(&mut self, sample: Option<&str>) -> Vec<GarmentPiece> {
        let is_sample =
            |pattern: &Pattern| pattern.size.as_deref().zip(sample).is_some_and(|(a, b)| same(a, b));
        let mut quantities = HashMap::new();
        for pattern in self.patterns.iter().filter(|pattern| is_sample(pattern)).chain(&self.patterns) {
            if let Some(quantity) = pattern.quantity {
                quantities.entry(pattern.name.as_str()).or_insert(quantity);
            }
        }
        let unread =
            self.patterns.iter().filter(|it| it.quantity.is_none() && it.facts.get(Key::Quantity).is_some());
        self.warnings.extend(naming(
            "ignored the quantities of these pieces, which are not one or two whole numbers",
            unread.map(|pattern| pattern.name.as_str()),
        ));
        // A file that leaves grading to a table of rules draws the sample size alone.
        let only_size = sample.filter(|_| self.patterns.iter().all(|pattern| pattern.size.is_none()));
        let described = |Piece { pattern, .. }: &Piece| GarmentPiece {
            name: pattern.name.clone(),
            size: pattern.size.as_deref().or(only_size).map(str::to_owned),
            quantity: pattern.quantity.or(quantities.get(pattern.name.as_str()).copied()).unwrap_or([1, 0]),
        };
        self.pieces.iter().map(described).collect()
    }

    /// Whether each piece is read. One that states no size belongs to all.
    fn choose(
        &mut self,
        pieces: &[GarmentPiece],
        asked: Option<&str>,
        sample: Option<&str>,
    ) -> Result<Vec<bool>, ReadError> {
        let sizes = distinct(pieces.iter().filter_map(|piece| piece.size.as_deref()));
        let find = |wanted: &str| sizes.iter().copied().find(|size| same(size, wanted.trim()));
        let Some(asked) = asked else {
            if sizes.len() > 1 {
                let note = format!("read all {} sizes, {}; ", sizes.len(), quoted_list(&sizes));
                let (size, words) = match sample.and_then(find) {
                    Some(size) => (size, " keeps only the sample size"),
                    None => (sizes[0], " keeps only the first"),
                };
                self.notes.push(Message::new("", note).setting("size", size).text(words));
            }
            return Ok(vec![true; pieces.len()]);
        };
        let size = find(asked).ok_or_else(|| {
            let all = Vec::from_iter(sizes.iter().map(|size| quoted(size))).join(", ");
            let known =
                if sizes.is_empty() { "it states no sizes".to_owned() } else { format!("its sizes: {all}") };
            ReadError::new(format!("has no size {}; {known}", quoted(asked)))
        })?;
        let is_kept = |piece: &GarmentPiece| piece.size.as_deref().is_none_or(|own| same(own, size));
        let kept: HashSet<&str> =
            pieces.iter().filter(|piece| is_kept(piece)).map(|piece| &*piece.name).collect();
        let lacking = pieces.iter().map(|piece| &*piece.name).filter(|name| !kept.contains(name));
        self.warnings
            .extend(naming(&format!("skipped the pieces that have no size {}", quoted(size)), lacking));
        Ok(pieces.iter().map(is_kept).collect())
    }

    /// The drawing, with one scene for each piece, and a last one if lines to be cut lie outside the pieces.
    pub(super) fn drawing(
        mut self,
        source: &Source,
        file: &mut Entities,
        stated: &StatedUnit,
    ) -> Result<Drawing, ReadError> {
        let (reader, sample) = (&source.reader, self.fact(Key::SampleSize));
        let scale = self.scale(reader.file_unit, stated)?;
        let described = self.described(sample.as_deref());
        let kept = self.choose(&described, reader.size.as_deref(), sample.as_deref())?;
        let all = self.pieces.into_iter().map(|piece| piece.items).zip(described);
        let (mut roots, described): (Vec<_>, Vec<_>) =
            all.zip(kept).filter_map(|(piece, is_kept)| is_kept.then_some(piece)).unzip();
        roots.push(self.rest);
        let understood = self.patterns.iter().flat_map(|pattern| &pattern.facts.understood);
        file.garment_texts = Some(understood.chain(&self.facts.understood).copied().collect());
        let mut drawing = expand(source, &*file, &roots, scale, &Properties::outermost(&file.layers))?;
        drawing.notes.extend(self.notes);
        drawing.warnings.extend(self.warnings);
        settle(&mut drawing, described, !reader.layers.is_empty() || !reader.colours.is_empty());
        Ok(drawing)
    }
}

/// Names the scenes, and leaves out with a warning those that have nothing to cut. The last holds what is in no piece.
fn settle(drawing: &mut Drawing, pieces: Vec<GarmentPiece>, is_chosen: bool) {
    let cuts = |scene: &Scene| scene.figures.iter().filter(|figure| figure.duty == Duty::Cut).count();
    let rest = drawing.scenes.pop().unwrap_or_default();
    drawing.scenes.iter_mut().zip(pieces).for_each(|(scene, piece)| scene.piece = Some(piece));
    let is_bounded = |scene: &Scene| {
        if is_chosen { cuts(scene) > 0 } else { figures_on(scene, BOUNDARY).next().is_some() }
    };
    let (scenes, unbounded): (Vec<_>, Vec<_>) = drawing.scenes.drain(..).partition(is_bounded);

    fn name(scene: &Scene) -> Option<&str> {
        scene.piece.as_ref().map(|piece| piece.name.as_str())
    }
    let lack = if is_chosen { "nothing in the chosen layers or colours" } else { "no boundary on layer 1" };
    let words = format!("skipped {} with {lack}", counted(unbounded.len(), "piece"));
    drawing.warnings.extend(naming(&words, unbounded.iter().filter_map(name)));
    drawing.warnings.extend(naming(
        "a piece with a mirror line along its boundary may be only a half, and is not unfolded",
        scenes.iter().filter(|scene| may_be_half(scene)).filter_map(name),
    ));
    drawing.scenes = scenes;

    let count = rest.figures.len() + rest.labels.len();
    if cuts(&rest) > 0 {
        drawing.notes.push("the lines outside the pieces' blocks were read as an ordinary drawing".into());
        drawing.scenes.push(rest);
    } else if count > 0 {
        drawing.skipped.insert("outside the pieces".to_owned(), count);
    }
}
