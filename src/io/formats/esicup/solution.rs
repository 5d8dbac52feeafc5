//! The `solutions` of an ESICUP file.

use std::collections::HashMap;

use roxmltree::Node;

use super::instance;
use crate::io::content::Piece;
use crate::io::content::solution::{Ids, Kind, Placement, Solution, chosen};
use crate::io::read::{ReadError, Xml, children};
use crate::plane::geometry::Point;

pub(in crate::io) fn read(xml: &Xml, index: usize) -> Result<Solution, ReadError> {
    let (instance, source) = (instance::read(xml)?, xml.source);
    let below = |list, name| children(xml.root(), list).flat_map(move |list| children(list, name));
    let (solution, others) = chosen(below("solutions", "solution"), index)?;
    let number = |node: Node, name| {
        xml.optional(node, name).map(|(text, offset)| source.number(text, offset)).transpose()
    };
    let kinds = |pieces: &[Piece], list| -> Result<Vec<Kind>, ReadError> {
        let nodes = below("problem", list).flat_map(|list| children(list, "piece"));
        pieces
            .iter()
            .zip(nodes)
            .map(|(piece, node)| Ok(Kind { quantity: number(node, "quantity")?, ..piece.clone().into() }))
            .collect()
    };
    let (parts, stock) = (kinds(instance.pieces(), "lot")?, kinds(instance.sheets(), "boards")?);

    let (part_ids, board_ids) = (Ids::new(&parts, "piece"), Ids::new(&stock, "board"));
    let (mut sheets, mut numbers, mut placements) = (Vec::new(), HashMap::new(), Vec::new());
    for node in children(solution, "placement") {
        if let Some((_, offset)) = xml.optional(node, "mirror").filter(|(how, _)| how.trim() != "none") {
            return Err(source.error(offset, "no published file shows what a `mirror` other than none means"));
        }
        let find =
            |ids: &Ids, name| xml.attribute(node, name).and_then(|(id, offset)| ids.find(id, source, offset));
        let coordinate =
            |name| xml.attribute(node, name).and_then(|(text, offset)| source.coordinate(text, offset));
        let board = find(&board_ids, "idBoard")?;
        let sheet = *numbers.entry((board, number(node, "boardNumber")?)).or_insert_with(|| {
            sheets.push(board);
            sheets.len() - 1
        });
        placements.push(Placement {
            kind: find(&part_ids, "idPiece")?,
            sheet,
            is_reflected: false,
            angle: number(node, "angle")?.unwrap_or_default(),
            at: Point::new(coordinate("x")?, coordinate("y")?),
        });
    }
    // The stated width may be `N/A`, so text that is no number is not an error.
    let width = children(solution, "extraInfo").flat_map(|info| children(info, "solutionWidth")).next();
    let stated_length = width.and_then(|width| width.text()?.parse().ok());
    Ok(Solution { parts, stock, sheets, placements, stated_length, others, ..Solution::default() })
}
