//! ESICUP's JSON for packing in three dimensions: instances and solutions.

use std::collections::{BTreeSet, HashMap};

use crate::base::quoted;
use crate::cam::ItemOrigin;
use crate::io::content::packing::{ItemType, Link, PlacedItem, Provenance, SolidInstance, SolidSolution};
use crate::io::read::{Json, Object, ReadError, Source};
use crate::number::Rational;

/// How many unknown keys get a warning.
const TOLD: usize = 8;

pub(in crate::io) fn is_instance(root: &Object) -> bool {
    root.has("item-types")
}

pub(in crate::io) fn is_solution(root: &Object) -> bool {
    root.has("instancePath") || root.has("totalHeight")
}

struct Parser<'a> {
    source: &'a Source,
    /// Such a key may be a misspelt one, or a rule that is not kept.
    unknown_keys: BTreeSet<String>,
}

/// A list of exactly `N` values.
fn list_of<'a, const N: usize>(json: Json<'a>, what: &str) -> Result<[Json<'a>; N], ReadError> {
    let wrong = |found: Vec<_>| json.error(format!("expected {N} {what}, found {}", found.len()));
    json.array()?.try_into().map_err(wrong)
}

fn matrix(json: Json) -> Result<[[f64; 4]; 4], ReadError> {
    let mut columns = [[0.0; 4]; 4];
    for (column, json) in columns.iter_mut().zip(list_of::<4>(json, "columns")?) {
        for (entry, json) in column.iter_mut().zip(list_of::<4>(json, "numbers")?) {
            *entry = json.number()?.to_f64();
        }
    }
    Ok(columns)
}

fn origin(json: Json) -> Result<ItemOrigin, ReadError> {
    match &*json.scalar()? {
        "Original" => Ok(ItemOrigin::Original),
        "AlignToMinimum" => Ok(ItemOrigin::Minimum),
        "AlignToCenter" => Ok(ItemOrigin::Centre),
        "AlignToCentroid" => Ok(ItemOrigin::Centroid),
        other => Err(json.error(format!(
            "{} is no `itemOrigin`: expected Original, AlignToMinimum, AlignToCenter or AlignToCentroid",
            quoted(other)
        ))),
    }
}

impl<'a> Parser<'a> {
    fn new(source: &'a Source, root: &Object, known: &[&str]) -> Self {
        let mut parser = Self { source, unknown_keys: BTreeSet::new() };
        parser.note_keys(root, known);
        parser
    }

    fn note_keys(&mut self, object: &Object, known: &[&str]) {
        self.unknown_keys.extend(object.keys().filter(|key| !known.contains(key)).map(str::to_owned));
    }

    fn object(&mut self, json: Json<'a>, known: &[&str]) -> Result<Object<'a>, ReadError> {
        json.object().inspect(|object| self.note_keys(object, known))
    }

    /// A path as Windows writes it is read on any system.
    fn link(&self, json: Json) -> Result<Link, ReadError> {
        match json.scalar()?.replace('\\', "/") {
            text if text.is_empty() => Err(json.error("expected the name of a file, found an empty string")),
            text => Ok(Link { text, file: self.source.shared_text(), offset: json.offset() }),
        }
    }

    fn placed(&mut self, json: Json<'a>) -> Result<PlacedItem, ReadError> {
        let item = self.object(json, &["name", "transformation"])?;
        let map =
            self.object(item.need("transformation")?, &["position", "roll", "pitch", "yaw", "matrix"])?;
        let [x, y, z] = list_of(map.need("position")?, "numbers")?.map(Json::coordinate);
        let [roll, pitch, yaw] = ["roll", "pitch", "yaw"].map(|key| map.need(key)?.number());
        Ok(PlacedItem {
            name: self.link(item.need("name")?)?,
            position: [x?, y?, z?].into(),
            radians: [roll?, pitch?, yaw?],
            matrix: map.get("matrix").map(matrix).transpose()?,
        })
    }

    fn provenance(self) -> Provenance {
        let warning = |key: &String| format!("the key {} is unknown, and is ignored", quoted(key));
        let warnings = self.unknown_keys.iter().take(TOLD).map(warning).collect();
        let reader = self.source.reader.clone();
        Provenance { path: None, unit: reader.file_unit, reader, warnings }
    }
}

/// A path that is listed twice is one item, with both demands.
pub(in crate::io) fn instance<'a>(source: &'a Source, root: &Object<'a>) -> Result<SolidInstance, ReadError> {
    let mut parser = Parser::new(source, root, &["name", "container", "item-types"]);
    let container = parser.object(root.need("container")?, &["size-x", "size-y"])?;
    let [x, y] = ["size-x", "size-y"].map(|key| {
        let json = container.need(key)?;
        let size = Some(json.coordinate()?).filter(Rational::is_positive);
        size.ok_or_else(|| json.error(format!("`{key}` must be above 0")))
    });
    let (size, mut items, mut numbers) = ([x?, y?], Vec::<ItemType>::new(), HashMap::new());
    for json in root.need("item-types")?.array()? {
        let item = parser.object(json, &["path", "demand"])?;
        let (path, stated) = (parser.link(item.need("path")?)?, item.need("demand")?);
        let demand = stated.number()?;
        if !demand.is_integer() || demand.is_negative() {
            return Err(stated.error(format!("a demand is a whole number from 0, not {}", demand.brief())));
        }
        let number = *numbers.entry(path.text.clone()).or_insert(items.len());
        if let Some(same) = items.get_mut(number) {
            same.demand = &same.demand + demand;
        } else {
            let id = path.text.rsplit('/').next().unwrap_or_default().to_owned();
            items.push(ItemType { id, path, demand });
        }
    }
    let mut uses = HashMap::<String, usize>::new();
    items.iter().for_each(|item| *uses.entry(item.id.clone()).or_default() += 1);
    items.iter_mut().filter(|item| uses[&item.id] > 1).for_each(|item| item.id.clone_from(&item.path.text));
    Ok(SolidInstance { provenance: parser.provenance(), size, items })
}

/// Its `gap` is how far the solver may be from the optimum. That is no clearance, so it is not read.
pub(in crate::io) fn solution<'a>(
    source: &'a Source,
    root: &Object<'a>,
    index: usize,
) -> Result<SolidSolution, ReadError> {
    if index > 0 {
        return Err(ReadError::new(format!("has no solution {index}: it holds 1, numbered from 0")));
    }
    let mut parser =
        Parser::new(source, root, &["instancePath", "totalHeight", "items", "itemOrigin", "gap"]);
    let items = root.need("items")?.array()?.into_iter().map(|json| parser.placed(json));
    Ok(SolidSolution {
        items: items.collect::<Result<_, _>>()?,
        instance: parser.link(root.need("instancePath")?)?,
        height: root.need("totalHeight")?.coordinate()?,
        origin: root.get("itemOrigin").map_or(Ok(ItemOrigin::Original), origin)?,
        provenance: parser.provenance(),
    })
}
