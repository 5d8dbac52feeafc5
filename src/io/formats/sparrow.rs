//! The SVG that sparrow and jagua-rs draw of a layout. Its numbers are the layout's own, so y is not turned.
//!
//! A sheet is the groups `container_N` (once `bin_N`), `items` and `quality_zones`, side by side. They may be wrapped
//! in further groups, whose transforms only put the sheet somewhere in the picture, and a picture may hold many sheets.

use std::collections::HashSet;

use roxmltree::Node;

use super::svg::{Scanner, attribute, path};
use crate::base::quoted;
use crate::cam::Orientation;
use crate::io::content::solution::{Ids, Kind, Placement, Solution, chosen};
use crate::io::content::{Piece, Role};
use crate::io::read::{Geometry, Path, ReadError, Xml, children};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// The elements that cover nothing.
const REMARKS: [&str; 4] = ["title", "desc", "metadata", "text"];

fn id<'a>(node: Node<'a, '_>) -> &'a str {
    node.attribute("id").unwrap_or_default()
}

fn title<'a>(node: Node<'a, '_>) -> &'a str {
    children(node, "title").find_map(|title| title.text()).unwrap_or_default().trim()
}

/// Refuses a child that is neither a remark nor `known`, since it could be material that would go unjudged.
fn only(xml: &Xml, group: Node, known: &[&str], rule: &str) -> Result<(), ReadError> {
    let is_known = |node: &Node| known.iter().chain(&REMARKS).any(|&name| name == node.tag_name().name());
    let other = group.children().filter(Node::is_element).find(|node| !is_known(node));
    other.map_or(Ok(()), |other| Err(xml.error(other, format!("in a layout {rule}"))))
}

/// Refuses a transform on a node or the groups round it, up to the one that holds its whole sheet.
fn unmoved(xml: &Xml, node: Node, whole: Node) -> Result<(), ReadError> {
    match node.ancestors().take_while(|&node| node != whole).find(|node| node.has_attribute("transform")) {
        Some(moved) => {
            Err(xml.error(moved, "in a layout only a `use`, or a group round a whole sheet, has a transform"))
        }
        None => Ok(()),
    }
}

/// Whether a path is the dashed outline that stands in for a shape in the nester's own tests.
fn is_overlay(node: Node) -> bool {
    node.attribute("fill") == Some("none") && node.has_attribute("stroke-dasharray")
}

/// A path's shell, and then its holes.
fn rings(xml: &Xml, node: Node, whole: Node) -> Result<Vec<Path>, ReadError> {
    unmoved(xml, node, whole)?;
    let (offset, mut rings) = (xml.offset(node), Vec::new());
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
    if rings.is_empty() { Err(xml.error(node, "this path has no outline")) } else { Ok(rings) }
}

/// The paths of a part or a sheet, without the overlays that follow the first.
fn outlines<'a, 'b>(xml: &Xml, group: Node<'a, 'b>) -> Result<Vec<Node<'a, 'b>>, ReadError> {
    only(xml, group, &["path"], "each outline is a `path` directly within its group")?;
    let paths = children(group, "path").enumerate();
    Ok(paths.filter(|&(k, node)| k == 0 || !is_overlay(node)).map(|(_, node)| node).collect())
}

fn geometry(xml: &Xml, polygons: impl IntoIterator<Item = Vec<Path>>) -> Geometry {
    let mut geometry = xml.source.geometry();
    polygons.into_iter().for_each(|rings| geometry.add_polygon(rings));
    geometry
}

/// A picture does not say how a part may lie, so it may be turned and reflected in any way.
fn part(xml: &Xml, group: Node, whole: Node) -> Result<Kind, ReadError> {
    let polygons: Vec<_> =
        outlines(xml, group)?.into_iter().map(|node| rings(xml, node, whole)).collect::<Result<_, _>>()?;
    let piece = Piece::new(id(group).to_owned(), geometry(xml, polygons), Role::Part);
    Ok(Kind { orientation: Orientation::any(), ..piece.into() })
}

/// Only its title tells a hole. It is drawn as a zone of quality 0, and once was within the container's group.
fn sheet(xml: &Xml, container: Node, whole: Node) -> Result<Kind, ReadError> {
    let (mut holes, shells): (Vec<_>, Vec<_>) =
        outlines(xml, container)?.into_iter().partition(|&node| title(node).starts_with("hole"));
    let mut zones = Vec::new();
    let groups = children(whole, "g").filter(|&group| id(group).starts_with("quality_zones"));
    for node in groups.flat_map(|group| group.descendants()).filter(|&node| !is_overlay(node)) {
        match node.tag_name().name() {
            "g" => only(xml, node, &["g", "path"], "each zone is a `path`")?,
            "path" if title(node) == "quality zone, q: 0" => holes.push(node),
            "path" => zones.push((geometry(xml, [rings(xml, node, whole)?]), None)),
            _ => {}
        }
    }
    let mut polygons: Vec<_> =
        shells.iter().map(|&node| rings(xml, node, whole)).collect::<Result<_, _>>()?;
    for hole in holes {
        match (&mut polygons[..], rings(xml, hole, whole)?) {
            ([polygon], ring) if ring.len() == 1 => polygon.extend(ring),
            _ => return Err(xml.error(hole, "in a layout a hole is one ring, in a sheet that is one `path`")),
        }
    }
    Ok(Kind { zones, ..Piece::new(id(container).to_owned(), geometry(xml, polygons), Role::Bin).into() })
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

/// The container and the items among an element's children, if it holds a sheet.
fn groups<'a, 'b>(xml: &Xml, whole: Node<'a, 'b>) -> Result<Option<[Node<'a, 'b>; 2]>, ReadError> {
    let named = |is_wanted: fn(&str) -> bool| {
        Vec::from_iter(children(whole, "g").filter(|&group| is_wanted(id(group))))
    };
    let containers = named(|id| id.starts_with("container_") || id.starts_with("bin_"));
    let mut items = named(|id| id == "items");
    if items.is_empty() && !containers.is_empty() {
        items = named(|id| id.starts_with("items"));
    }
    match (&containers[..], &items[..]) {
        (_, []) => Ok(None),
        (&[container], &[items]) => Ok(Some([container, items])),
        ([], [items, ..]) => Err(xml.error(
            *items,
            "is no sparrow layout: beside the group `items` that has a group `container_N` or `bin_N`",
        )),
        ([_, second, ..], _) | (_, [_, second, ..]) => Err(
            xml.error(*second, "in a layout each sheet has a group of its own round its container and items")
        ),
    }
}

/// Adds a sheet with its parts. Ids repeat from sheet to sheet, so a `use` means the item of its own sheet.
fn add_sheet(
    xml: &Xml,
    whole: Node,
    [container, items]: [Node; 2],
    solution: &mut Solution,
) -> Result<(), ReadError> {
    unmoved(xml, items, whole)?;
    only(xml, items, &["defs", "use"], "each part is a `use` directly within the group `items`")?;
    let (first, mut seen) = (solution.parts.len(), HashSet::new());
    let defined = children(items, "defs").flat_map(|defs| children(defs, "g"));
    for group in defined.filter(|&group| id(group).starts_with("item_")) {
        if !seen.insert(id(group)) {
            return Err(xml.error(group, format!("a second item has the id {}", quoted(id(group)))));
        }
        solution.parts.push(part(xml, group, whole)?);
    }
    let (ids, number) = (Ids::new(&solution.parts[first..], "item"), solution.sheets.len());
    for node in children(items, "use") {
        let placed = placement(xml, node, &ids)?;
        solution.placements.push(Placement { kind: first + placed.kind, sheet: number, ..placed });
    }
    solution.stock.push(sheet(xml, container, whole)?);
    solution.sheets.push(number);
    Ok(())
}

pub(in crate::io) fn read(xml: &Xml, index: usize) -> Result<Solution, ReadError> {
    let mut solution = Solution { lacks_rules: true, ..Solution::default() };
    for whole in xml.root().descendants() {
        if let Some(groups) = groups(xml, whole)? {
            add_sheet(xml, whole, groups, &mut solution)?;
        }
    }
    if solution.sheets.is_empty() {
        return Err(ReadError::new(
            "is no sparrow layout: that has the groups `items` and `container_N` or `bin_N`",
        ));
    }
    chosen([()].into_iter(), index)?;
    if solution.stock.iter().any(|sheet| !sheet.zones.is_empty()) {
        let warning = "an SVG has no qualities, so every zone forbids every part";
        solution.warnings.push(warning.to_owned());
    }
    Ok(solution)
}
