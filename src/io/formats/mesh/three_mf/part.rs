//! The objects and the build items of one model part.

use std::collections::HashMap;
use std::fmt;

use roxmltree::Node;

use super::UNITS;
use super::package::normalised;
use super::slicers::{Helpers, is_cura_helper};
use crate::base::{counted, quoted};
use crate::io::read::{ReadError, Xml, children};
use crate::solid::{Point, Transform};

const PRODUCTION: &str = "http://schemas.microsoft.com/3dmanufacturing/production/2015/06";
/// The namespaces that a file may require: they are understood, or they leave the shapes as they are.
const HARMLESS: [&str; 4] = [
    super::write::CORE,
    PRODUCTION,
    "http://schemas.microsoft.com/3dmanufacturing/material/2015/02",
    "http://schemas.microsoft.com/3dmanufacturing/trianglesets/2021/07",
];

/// Each part numbers its own objects.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Key {
    pub(super) path: String,
    pub(super) id: usize,
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "object {} in {}", self.id, self.path)
    }
}

/// A build item or a component.
pub(super) struct Use {
    pub(super) target: Key,
    pub(super) transform: Option<Transform>,
    /// Whether a slicer's settings say that it is no material.
    pub(super) is_helper: bool,
    /// Whether it is a build item that a slicer keeps on the plate and does not print.
    pub(super) is_unprintable: bool,
}

pub(super) struct Triangle {
    /// In the file.
    pub(super) number: usize,
    pub(super) corners: [usize; 3],
    /// What tells a slicer's volumes within one mesh apart.
    pub(super) volume: Option<usize>,
}

pub(super) struct Triangles {
    pub(super) vertices: Vec<Point>,
    pub(super) triangles: Vec<Triangle>,
    /// Whether some were left out as a slicer's helpers.
    pub(super) had_helpers: bool,
}

pub(super) enum Content {
    Mesh(Triangles),
    Components(Vec<Use>),
    /// A support, a surface, a modifier or the like.
    NoMaterial,
}

pub(super) struct Part {
    pub(super) unit: Option<String>,
    pub(super) objects: HashMap<Key, Content>,
    pub(super) items: Vec<Use>,
}

struct Parser<'a> {
    xml: &'a Xml<'a>,
    path: &'a str,
    /// Only the root has them.
    helpers: Option<&'a Helpers>,
}

/// The elements `name` within the elements `list` of a node.
fn listed<'a, 'b>(
    node: Node<'a, 'b>,
    list: &'static str,
    name: &'static str,
) -> impl Iterator<Item = Node<'a, 'b>> {
    children(node, list).flat_map(move |list| children(list, name))
}

pub(super) fn whole(xml: &Xml, node: Node, name: &str) -> Result<usize, ReadError> {
    let (text, offset) = xml.attribute(node, name)?;
    text.trim()
        .parse()
        .map_err(|_| xml.source.error(offset, format!("expected a whole number, found {}", quoted(text))))
}

impl Part {
    /// `helpers` is given for the root part, and for no other.
    pub(super) fn read(xml: &Xml, path: &str, helpers: Option<&Helpers>) -> Result<Self, ReadError> {
        let (parser, model) = (Parser { xml, path, helpers }, xml.root());
        if model.tag_name().name() != "model" {
            return Err(xml.error(model, "expected the element `model`"));
        }
        for prefix in model.attribute("requiredextensions").unwrap_or_default().split_whitespace() {
            let space = model.lookup_namespace_uri(Some(prefix)).unwrap_or(prefix);
            if !HARMLESS.contains(&space) {
                let name = quoted(space.rsplit("3dmanufacturing/").next().unwrap_or(space));
                return Err(xml.error(model, format!("requires the extension {name}, which is not read")));
            }
        }
        let unit = model.attribute("unit");
        if let Some(unit) =
            unit.filter(|&unit| unit != "micron" && UNITS.iter().all(|(name, _)| *name != unit))
        {
            return Err(xml.error(model, format!("{} is no unit of 3MF", quoted(unit))));
        }
        let mut objects = HashMap::new();
        for node in listed(model, "resources", "object") {
            let id = whole(xml, node, "id")?;
            if objects.insert(Key { path: path.to_owned(), id }, parser.object(node, id)?).is_some() {
                return Err(xml.error(node, format!("a second object has the id {id}")));
            }
        }
        let items = listed(model, "build", "item").filter(|_| helpers.is_some());
        let items = items.map(|item| parser.used(item, None)).collect::<Result<_, _>>()?;
        Ok(Self { unit: unit.map(str::to_owned), objects, items })
    }
}

impl Parser<'_> {
    /// Refuses any other child, such as a lattice of beams, since a file need not require the extension that it uses.
    fn check_children(&self, node: Node, known: &[&str]) -> Result<(), ReadError> {
        match node.children().find(|child| child.is_element() && !known.contains(&child.tag_name().name())) {
            Some(child) => {
                let name = quoted(child.tag_name().name());
                Err(self.xml.error(
                    child,
                    format!("{name} is not read, and may change the shape; export plain meshes"),
                ))
            }
            None => Ok(()),
        }
    }

    fn object(&self, node: Node, id: usize) -> Result<Content, ReadError> {
        match node.attribute("type").unwrap_or("model") {
            "model" if !is_cura_helper(node) => {}
            "model" | "support" | "solidsupport" | "surface" | "other" => return Ok(Content::NoMaterial),
            other => return Err(self.xml.error(node, format!("{} is no type of object", quoted(other)))),
        }
        self.check_children(node, &["mesh", "components", "metadatagroup", "metadata"])?;
        let has_components = listed(node, "components", "component").next().is_some();
        match Vec::from_iter(children(node, "mesh"))[..] {
            [mesh] if !has_components => self.mesh(mesh, id).map(Content::Mesh),
            [] if has_components => {
                let components =
                    listed(node, "components", "component").map(|child| self.used(child, Some(id)));
                components.collect::<Result<_, _>>().map(Content::Components)
            }
            _ => Err(self.xml.error(node, "an object needs either one mesh or components")),
        }
    }

    fn mesh(&self, node: Node, id: usize) -> Result<Triangles, ReadError> {
        let xml = self.xml;
        self.check_children(node, &["vertices", "triangles", "trianglesets"])?;
        let vertex = |node| {
            let [x, y, z] = ["x", "y", "z"]
                .map(|name| xml.attribute(node, name).and_then(|(text, at)| xml.source.coordinate(text, at)));
            Ok(Point::new(x?, y?, z?))
        };
        let vertices =
            listed(node, "vertices", "vertex").map(vertex).collect::<Result<Vec<_>, ReadError>>()?;
        let mut mesh = Triangles { vertices, triangles: Vec::new(), had_helpers: false };
        for (number, triangle) in listed(node, "triangles", "triangle").enumerate() {
            let [a, b, c] = ["v1", "v2", "v3"].map(|name| whole(xml, triangle, name));
            let corners = [a?, b?, c?];
            if let Some(vertex) = corners.iter().find(|&&vertex| vertex >= mesh.vertices.len()) {
                let count = counted(mesh.vertices.len(), "vertex");
                let cause =
                    format!("this triangle names vertex {vertex}, but its mesh has {count}, numbered from 0");
                return Err(xml.error(triangle, cause));
            }
            let volume = self.helpers.and_then(|helpers| helpers.volume_of(id, number));
            match self.helpers.is_some_and(|helpers| helpers.has_triangle(id, number)) {
                true => mesh.had_helpers = true,
                false => mesh.triangles.push(Triangle { number, corners, volume }),
            }
        }
        if mesh.triangles.is_empty() && !mesh.had_helpers && !mesh.vertices.is_empty() {
            return Err(xml.error(node, "this mesh has vertices and no triangle"));
        }
        Ok(mesh)
    }

    /// A build item, or a component of the object `parent`.
    fn used(&self, node: Node, parent: Option<usize>) -> Result<Use, ReadError> {
        let path = node.attribute((PRODUCTION, "path")).map_or_else(|| self.path.to_owned(), normalised);
        if self.helpers.is_none() && path != self.path {
            return Err(self.xml.error(node, "only the root model may name another part"));
        }
        let id = whole(self.xml, node, "objectid")?;
        let is_helper =
            self.helpers.zip(parent).is_some_and(|(helpers, parent)| helpers.has_component(parent, id));
        let is_unprintable =
            parent.is_none() && matches!(node.attribute("printable").map(str::trim), Some("0" | "false"));
        let transform = self.xml.optional(node, "transform").map(|(text, at)| self.transform(text, at));
        Ok(Use { target: Key { path, id }, transform: transform.transpose()?, is_helper, is_unprintable })
    }

    /// The images of the three axes, and then of the origin.
    fn transform(&self, text: &str, offset: usize) -> Result<Transform, ReadError> {
        let source = self.xml.source;
        let numbers = text.split_whitespace().take(13).map(|word| source.coordinate(word, offset));
        let numbers = numbers.collect::<Result<Vec<_>, _>>()?;
        let ([x, y, z, origin], []) = numbers.as_chunks::<3>() else {
            return Err(source.error(offset, "a transform needs 12 numbers"));
        };
        Transform::new([x, y, z].map(|axis| axis.clone().into()), origin.clone().into())
            .ok_or_else(|| source.error(offset, "this transform flattens its object"))
    }
}
