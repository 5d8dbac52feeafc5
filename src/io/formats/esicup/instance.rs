//! The pieces and boards of an ESICUP nesting instance. Coordinates are used unflipped, whatever the header
//! says of origin and orientation.

use std::collections::HashMap;

use roxmltree::Node;

use crate::base::quoted;
use crate::cam::Orientation;
use crate::io::content::{Instance, Piece, Role, quantity};
use crate::io::read::{Geometry, Path, ReadError, Xml, children};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// The `polygon` elements by id.
pub(in crate::io) struct Polygons<'a>(HashMap<&'a str, Vec<Node<'a, 'a>>>);

impl<'a> Polygons<'a> {
    pub(in crate::io) fn of(xml: &'a Xml<'a>) -> Result<Self, ReadError> {
        let root = xml.root();
        if root.tag_name().name() != "nesting" {
            return Err(xml.error(
                root,
                format!(
                    "expected `svg` or ESICUP's `nesting` element, found {}",
                    quoted(root.tag_name().name())
                ),
            ));
        }
        let mut polygons = HashMap::<_, Vec<_>>::new();
        for polygon in children(root, "polygons").flat_map(|list| children(list, "polygon")) {
            polygons.entry(xml.attribute(polygon, "id")?.0).or_default().push(polygon);
        }
        Ok(Self(polygons))
    }

    /// The ring of the polygon with this id. `offset` is where the file refers to it, for errors.
    pub(in crate::io) fn ring(&self, xml: &Xml, id: &str, offset: usize) -> Result<Path, ReadError> {
        match self.0.get(id).map(Vec::as_slice) {
            Some(&[polygon]) => ring(xml, polygon),
            Some(&[_, second, ..]) => {
                Err(xml.error(second, format!("a second polygon has the id {}", quoted(id))))
            }
            _ => Err(xml.source.error(offset, format!("no polygon has the id {}", quoted(id)))),
        }
    }
}

pub(in crate::io) fn read(xml: &Xml) -> Result<Instance, ReadError> {
    let (root, polygons) = (xml.root(), Polygons::of(xml)?);
    let (mut instance, mut mirrored) = (Instance::default(), 0);
    let listed = |list: &'static str, role: Role| {
        let lists = children(root, "problem").flat_map(move |problem| children(problem, list));
        lists.flat_map(|list| children(list, "piece")).map(move |piece| (piece, role))
    };
    for (piece, role) in listed("lot", Role::Part).chain(listed("boards", Role::Board)) {
        let id = xml.attribute(piece, "id")?.0.to_owned();
        mirrored += usize::from(
            piece.descendants().any(|node| node.attribute("mirror").is_some_and(|how| how != "none")),
        );
        let (angles, quantity) = (angles(xml, piece)?, piece.attribute("quantity").map_or(Some(1), quantity));
        instance.add(
            Piece {
                orientation: Orientation::at(angles),
                quantity,
                ..Piece::new(id, geometry(xml, piece, &polygons)?, role)
            },
            xml.source,
            xml.offset(piece),
        )?;
    }
    instance.warn_of_reflections(mirrored);
    Ok(instance)
}

/// The angles that a piece may take, or `None` unless they are all listed one by one.
fn angles(xml: &Xml, piece: Node) -> Result<Option<Vec<Rational>>, ReadError> {
    let mut angles = Vec::new();
    for entry in children(piece, "orientation").flat_map(|list| list.children()).filter(Node::is_element) {
        if entry.tag_name().name() != "enumeration" {
            return Ok(None);
        }
        let (text, offset) = xml.attribute(entry, "angle")?;
        angles.push(xml.source.number(text, offset)?);
    }
    Ok((!angles.is_empty()).then_some(angles))
}

fn geometry(xml: &Xml, piece: Node, polygons: &Polygons) -> Result<Geometry, ReadError> {
    let mut geometry = xml.source.geometry();
    if children(piece, "component").next().is_none() {
        return Err(xml.error(piece, "this piece has no `component`"));
    }
    for component in children(piece, "component") {
        // No published file shows what other values mean, so they are not guessed at.
        for (name, found) in ["type", "xOffset", "yOffset"].map(|name| (name, xml.attribute(component, name)))
        {
            if let Ok((text, offset)) = found
                && xml.source.number(text, offset)?.sign().is_ne()
            {
                return Err(xml
                    .source
                    .error(offset, format!("a component's `{name}` other than 0 is not supported")));
            }
        }
        let (id, offset) = xml.attribute(component, "idPolygon")?;
        geometry.add_polygon(vec![polygons.ring(xml, id, offset)?]);
    }
    Ok(geometry)
}

fn ring(xml: &Xml, polygon: Node) -> Result<Path, ReadError> {
    let mut segments = Vec::new();
    for segment in children(polygon, "lines").flat_map(|lines| lines.children()).filter(Node::is_element) {
        if segment.tag_name().name() != "segment" {
            return Err(xml.error(
                segment,
                format!("expected a `segment`, found {}", quoted(segment.tag_name().name())),
            ));
        }
        let coordinate = |name: &str| {
            xml.attribute(segment, name).and_then(|(text, offset)| xml.source.coordinate(text, offset))
        };
        segments.push((
            segment,
            Point::new(coordinate("x0")?, coordinate("y0")?),
            Point::new(coordinate("x1")?, coordinate("y1")?),
        ));
    }
    let mut path = Path::new(xml.offset(polygon));
    for ((segment, start, end), (_, next, _)) in segments.iter().zip(segments.iter().cycle().skip(1)) {
        if end != next {
            let (end, next) = (end.brief(), next.brief());
            return Err(xml.error(
                *segment,
                format!("the outline is open: this segment ends at {end} and the next starts at {next}"),
            ));
        }
        path.push(start.clone(), xml.offset(*segment));
    }
    Ok(path)
}
