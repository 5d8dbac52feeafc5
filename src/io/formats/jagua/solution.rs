//! The `solution` of a jagua-rs or sparrow JSON file: a strip, several strips, or bins. Also spyrrow's solution, which
//! comes without its instance.

use std::collections::HashMap;

use super::instance;
use crate::cam::Orientation;
use crate::io::content::solution::{Ids, Kind, Placement, Solution, chosen};
use crate::io::content::{Piece, Role};
use crate::io::read::{Json, Object, Path, ReadError, Source};
use crate::number::Rational;
use crate::plane::geometry::Point;

fn number(object: &Object, key: &str) -> Result<Option<Rational>, ReadError> {
    object.get(key).map(Json::number).transpose()
}

fn part(piece: &Piece, item: &Object) -> Result<Kind, ReadError> {
    Ok(Kind {
        quantity: number(item, "demand")?,
        least_quality: number(item, "min_quality")?,
        ..piece.clone().into()
    })
}

fn bin(source: &Source, bin: Json) -> Result<Kind, ReadError> {
    let bin = bin.object()?;
    let zone = |zone: Json| {
        let zone = zone.object()?;
        // Quality 0 is a hole, on which not even a part with a `min_quality` of 0 may lie.
        let quality = number(&zone, "quality")?.filter(|quality| !quality.is_zero());
        Ok((instance::shape(source, zone.need("shape")?)?, quality))
    };
    Ok(Kind {
        quantity: number(&bin, "stock")?,
        zones: bin.list("zones")?.into_iter().map(zone).collect::<Result<_, ReadError>>()?,
        ..instance::bin(source, &bin)?.into()
    })
}

fn strip(source: &Source, width: Json, height: Json) -> Result<Kind, ReadError> {
    let (mut ring, mut geometry) = (Path::new(width.offset()), source.geometry());
    let [xs, ys] = [[Rational::ZERO, width.coordinate()?], [Rational::ZERO, height.coordinate()?]];
    for (i, j) in [(0, 0), (1, 0), (1, 1), (0, 1)] {
        ring.push(Point::new(xs[i].clone(), ys[j].clone()), width.offset());
    }
    geometry.add_polygon(vec![ring]);
    Ok(Piece::new("strip".into(), geometry, Role::Board).into())
}

fn placement(kind: usize, sheet: usize, pose: &Object) -> Result<Placement, ReadError> {
    Ok(Placement {
        kind,
        sheet,
        is_reflected: pose.get("reflected").map(Json::boolean).transpose()? == Some(true),
        angle: pose.need("rotation")?.number()?,
        at: pose.need("translation")?.point(2)?.0,
    })
}

/// It has the strip's length, and for each part an id and a pose.
fn of_spyrrow(root: &Object, placed_items: Json) -> Result<Solution, ReadError> {
    let (mut parts, mut numbers, mut placements) = (Vec::new(), HashMap::new(), Vec::new());
    for placed in placed_items.array()? {
        let placed = placed.object()?;
        let kind = *numbers.entry(placed.need("id")?.scalar()?.into_owned()).or_insert_with_key(|id| {
            parts.push(Kind { id: id.clone(), orientation: Orientation::any(), ..Kind::default() });
            parts.len() - 1
        });
        placements.push(placement(kind, 0, &placed)?);
    }
    let width = root.need("width")?;
    let length = Some(width.coordinate()?).filter(Rational::is_positive);
    Ok(Solution {
        parts,
        stock: vec![Kind { id: "strip".into(), ..Kind::default() }],
        sheets: vec![0],
        placements,
        lacks_rules: true,
        lacks_height: true,
        stated_length: Some(length.ok_or_else(|| width.error("the strip's width must be positive"))?),
        ..Solution::default()
    })
}

pub(in crate::io) fn read(source: &Source, root: &Object, index: usize) -> Result<Solution, ReadError> {
    if let Some(placed_items) = root.get("placed_items").filter(|_| !root.has("solution")) {
        return of_spyrrow(root, chosen([placed_items].into_iter(), index)?.0);
    }
    let (solution, _) = chosen(root.get("solution").into_iter(), index)?;
    let (solution, instance) = (solution.object()?, instance::read(source, root)?);
    let items: Vec<Object> =
        root.need("items")?.array()?.into_iter().map(Json::object).collect::<Result<_, _>>()?;
    let parts = instance.pieces().iter().zip(&items).map(|(piece, item)| part(piece, item));
    let parts: Vec<Kind> = parts.collect::<Result<_, _>>()?;
    let width = solution.get("strip_width");
    let (stock, layouts) = match width {
        Some(width) => {
            (vec![strip(source, width, root.need("strip_height")?)?], vec![solution.need("layout")?])
        }
        None => {
            let bins = solution.get("containers").map_or_else(|| root.need("bins"), Ok)?.array()?;
            (
                bins.into_iter().map(|json| bin(source, json)).collect::<Result<_, _>>()?,
                solution.need("layouts")?.array()?,
            )
        }
    };

    let (part_ids, bin_ids) = (Ids::new(&parts, "item"), Ids::new(&stock, "bin"));
    let (mut sheets, mut placements) = (Vec::new(), Vec::new());
    for layout in layouts {
        let layout = layout.object()?;
        let find = |id: Json| bin_ids.find(&format!("bin{}", id.scalar()?), source, id.offset());
        sheets.push(if width.is_some() { 0 } else { find(layout.need("container_id")?)? });
        for placed in layout.need("placed_items")?.array()? {
            let placed = placed.object()?;
            let (id, pose) = (placed.need("item_id")?, placed.need("transformation")?.object()?);
            placements.push(placement(
                part_ids.find(&id.scalar()?, source, id.offset())?,
                sheets.len() - 1,
                &pose,
            )?);
        }
    }
    Ok(Solution {
        separation: instance.separation,
        stated_length: width.map(Json::coordinate).transpose()?,
        // `orientation` is newer than the change to degrees.
        may_be_radians: !items.iter().any(|item| item.has("orientation")),
        parts,
        stock,
        sheets,
        placements,
        ..Solution::default()
    })
}
