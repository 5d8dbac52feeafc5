//! The SVG that sparrow and jagua-rs draw of a layout. Its numbers are the layout's own, so y is not turned.

use roxmltree::Node;

use super::svg::{Scanner, attribute, path};
use crate::io::content::solution::{Ids, Kind, Placement, Solution, chosen};
use crate::io::content::{Piece, Role};
use crate::io::read::{Geometry, Path, ReadError, Xml, children};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// The path's first ring is a shell, and the others are its holes.
fn add_polygon(xml: &Xml, node: Node, geometry: &mut Geometry) -> Result<(), ReadError> {
    let (offset, mut rings) = (xml.offset(node), Vec::new());
    if let Some(moved) = node.ancestors().find(|node| node.has_attribute("transform")) {
        return Err(xml.error(moved, "in a layout only a `use` has a transform"));
    }
    for stroke in path(Scanner::new(xml, node, "d"))? {
        if stroke.curves.iter().any(|curve| curve.points().len() > 2) {
            return Err(xml.error(node, "in a layout a path has no curves"));
        }
        let mut ring = Path::new(offset);
        let points = stroke
            .curves
            .iter()
            .map(|curve| curve.start())
            .chain(stroke.curves.last().map(|last| last.end()));
        points.for_each(|point| ring.push(point.clone(), offset));
        rings.push(ring);
    }
    geometry.add_polygon(rings);
    Ok(())
}

fn kind(xml: &Xml, group: Node, role: Role) -> Result<Kind, ReadError> {
    let mut geometry = xml.source.geometry();
    children(group, "path").try_for_each(|node| add_polygon(xml, node, &mut geometry))?;
    Ok(Piece::new(group.attribute("id").unwrap_or_default().to_owned(), geometry, role).into())
}

fn placement(xml: &Xml, node: Node, ids: &Ids) -> Result<Placement, ReadError> {
    let id = attribute(node, "href").unwrap_or_default().trim_start_matches('#');
    let kind = ids.find(id, xml.source, xml.offset(node))?;
    let mut placement =
        Placement { kind, sheet: 0, is_reflected: false, angle: Rational::ZERO, at: Point::default() };
    let (mut list, mut stage) = (Scanner::new(xml, node, "transform"), 0);
    while !list.is_done() {
        let (start, (name, numbers)) = (list.clone(), list.call()?);
        match (name, &numbers[..]) {
            ("translate", [x, y]) if stage < 1 => {
                (placement.at, stage) = (Point::new(x.clone(), y.clone()), 1)
            }
            ("rotate", [angle]) if stage < 2 => (placement.angle, stage) = (angle.clone(), 2),
            ("scale", [x, y]) if stage < 3 && *x == Rational::ONE && y.abs() == Rational::ONE => {
                (placement.is_reflected, stage) = (y.sign().is_lt(), 3);
            }
            _ => return Err(start.expected("translate(x y), then rotate(angle), then scale(1 -1)")),
        }
    }
    match ["x", "y"].into_iter().find(|&name| node.has_attribute(name)) {
        Some(name) => Err(xml.error(node, format!("in a layout a `use` has no `{name}`"))),
        None => Ok(placement),
    }
}

pub(in crate::io) fn read(xml: &Xml, index: usize) -> Result<Solution, ReadError> {
    let group = |prefixes: &[&str]| {
        let has_id = |group: &Node| {
            prefixes.iter().any(|prefix| group.attribute("id").is_some_and(|id| id.starts_with(prefix)))
        };
        children(xml.root(), "g").find(has_id)
    };
    let (Some(items), Some(sheet)) = (group(&["items"]), group(&["container_", "bin_"])) else {
        return Err(ReadError::new(
            "is no sparrow layout: that has the groups `items` and `container_N` or `bin_N`",
        ));
    };
    chosen([()].into_iter(), index)?;
    let is_known = |node: &Node| ["defs", "use", "title", "desc"].contains(&node.tag_name().name());
    if let Some(other) = items.children().filter(Node::is_element).find(|node| !is_known(node)) {
        return Err(xml.error(other, "in a layout each part is a `use` directly within the group `items`"));
    }
    let defined = children(items, "defs").flat_map(|defs| children(defs, "g"));
    let defined = defined.filter(|group| group.attribute("id").is_some_and(|id| id.starts_with("item_")));
    let parts: Vec<Kind> = defined.map(|group| kind(xml, group, Role::Part)).collect::<Result<_, _>>()?;
    let ids = Ids::new(&parts, "item");
    let placements =
        children(items, "use").map(|node| placement(xml, node, &ids)).collect::<Result<_, _>>()?;

    let (mut sheet, mut warnings) =
        (kind(xml, sheet, Role::Bin)?, vec!["an SVG has no demands or allowed angles to check".to_owned()]);
    for node in
        group(&["quality_zones"]).iter().flat_map(Node::descendants).filter(|node| node.has_tag_name("path"))
    {
        let mut zone = xml.source.geometry();
        add_polygon(xml, node, &mut zone)?;
        sheet.zones.push((zone, None));
    }
    warnings.extend(
        (!sheet.zones.is_empty())
            .then(|| "an SVG has no qualities, so every zone forbids every part".to_owned()),
    );
    Ok(Solution { parts, stock: vec![sheet], sheets: vec![0], placements, warnings, ..Solution::default() })
}
