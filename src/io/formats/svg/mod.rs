//! SVG: what is drawn, at its physical size, with y turned to point up. No other file is ever opened.

mod background;
mod condition;
mod css;
pub(in crate::io) mod cut;
mod path;
mod percentages;
mod properties;
mod resolution;
mod scanner;
mod shapes;
mod style;
mod text;
mod transform;
mod viewport;
mod write;

use std::cell::{Cell, RefCell};
use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::Arc;

use css::Cascade;
pub(in crate::io) use path::path;
use percentages::Percentages;
use properties::Properties;
use roxmltree::{Node, NodeId};
pub(in crate::io) use scanner::Scanner;
use style::Styles;
use viewport::Page;
pub(crate) use write::escaped;
pub(crate) use write::svg_unit;
pub use write::to_true_size_svg;

use crate::base::quoted;
use crate::cam::drawn::{Affine, Stroke};
use crate::io::content::Drawing;
use crate::io::content::drawing::expand::{Copies, Items, Leaf, composed, expand};
use crate::io::content::drawing::inherited::Inherited;
use crate::io::read::{ReadError, Xml};
use crate::plane::geometry::Point;

const SVG: &str = "http://www.w3.org/2000/svg";

/// An error takes as long to place as the file is long, so texts and elements that are never cut are only counted
/// once this many have failed.
const MAX_IGNORED_ERRORS: usize = 100;

/// The items within an element, and the map that applies to them before the element's own `transform`.
type Contents = (Rc<[usize]>, Affine);

struct Elements<'a> {
    xml: &'a Xml<'a>,
    styles: Styles<'a>,
    ids: HashMap<&'a str, Node<'a, 'a>>,
    page: Page,
    percentages: Percentages,
    /// The children that a `switch` did not choose.
    passed_over: RefCell<HashSet<NodeId>>,
    /// The offsets of the elements that are known to be backgrounds.
    backgrounds: HashSet<usize>,
    ignored_errors: Cell<usize>,
}

/// An element's tag name, which is empty if it belongs to another program's namespace.
fn name<'a>(node: Node<'a, 'a>) -> &'a str {
    if node.tag_name().namespace().is_none_or(|space| space == SVG) { node.tag_name().name() } else { "" }
}

/// Whether an element is drawn only where something refers to it, or never.
fn is_unseen(name: &str) -> bool {
    matches!(name, "" | "defs" | "symbol" | "clipPath" | "mask" | "marker" | "pattern" | "filter" | "style")
        || matches!(name, "linearGradient" | "radialGradient" | "script" | "title" | "desc" | "metadata")
        || matches!(name, "view" | "font" | "font-face" | "color-profile" | "cursor")
}

/// Whether an element's place and size bear on the shape.
fn is_drawn(node: Node) -> bool {
    let name = name(node);
    matches!(name, "svg" | "symbol" | "g" | "a" | "switch" | "use")
        || matches!(name, "path" | "line" | "polyline" | "polygon" | "circle" | "ellipse" | "rect")
}

fn is_viewport(node: Node) -> bool {
    matches!(name(node), "svg" | "symbol")
}

/// An attribute's value, whichever namespace it is in.
pub(in crate::io) fn attribute<'a>(node: Node<'a, '_>, name: &str) -> Option<&'a str> {
    node.attribute(name)
        .or_else(|| node.attributes().find(|found| found.name() == name).map(|found| found.value()))
}

fn children(node: Node) -> Rc<[usize]> {
    node.children().filter(Node::is_element).map(|child| child.id().get_usize()).collect()
}

/// The element of this file that a node draws, if it is a `use`.
fn linked<'a>(ids: &HashMap<&str, Node<'a, 'a>>, node: Node) -> Option<Node<'a, 'a>> {
    let link = (name(node) == "use").then(|| attribute(node, "href"))??;
    ids.get(link.trim().strip_prefix('#')?).copied()
}

pub(in crate::io) fn read(xml: &Xml) -> Result<Drawing, ReadError> {
    let (root, sheets) = (xml.root(), Cascade::texts(xml));
    // Of two elements with one id, the first counts.
    let ids: HashMap<_, _> =
        root.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node))).collect();
    let used = root.descendants().filter_map(|node| Some(linked(&ids, node)?.id())).collect();
    let mut elements = Elements {
        xml,
        styles: Styles::new(xml, Cascade::new(xml, &sheets, used)?),
        page: Page::new(xml)?,
        percentages: Percentages::new(root, |node| linked(&ids, node)),
        ids,
        passed_over: RefCell::default(),
        backgrounds: HashSet::new(),
        ignored_errors: Cell::new(0),
    };
    let mut drawing = elements.without_background(elements.expanded()?)?;
    drawing.warnings.extend(elements.styles.warnings().map(|text| text.as_str().into()));
    let count = elements.passed_over.borrow().len();
    drawing
        .warnings
        .extend((count > 0).then(|| format!("skipped {count} that a `switch` passes over").as_str().into()));
    resolution::explain(xml, elements.page.is_settled, &mut drawing);
    Ok(drawing)
}

impl<'a> Elements<'a> {
    fn expanded(&self) -> Result<Drawing, ReadError> {
        let (roots, page) = (vec![self.xml.root().id().get_usize()], &self.page);
        expand(self.xml.source, self, &[roots], (page.to_unit.clone(), page.unit), &Properties::default())
    }

    /// A text is never an error: one that cannot be placed is skipped.
    fn label(&self, node: Node<'a, 'a>) -> Leaf {
        let (kind, words) = ("`text`".to_owned(), text::words(node));
        if words.is_empty() || self.ignored_errors.get() >= MAX_IGNORED_ERRORS {
            return Leaf::Skipped(kind);
        }
        let Ok((at, lettering)) = text::placing(self.xml, &self.styles, node) else {
            self.ignored_errors.set(self.ignored_errors.get() + 1);
            return Leaf::Skipped(kind);
        };
        Leaf::Label { kind, text: Some(words), at, lettering: Some(Box::new(lettering)) }
    }

    fn node(&self, item: usize) -> Node<'a, 'a> {
        self.xml.root().document().get_node(NodeId::from(item)).expect("an item is a node")
    }

    /// The element that a `use` refers to, or `None` if that is in another file.
    fn target(&self, node: Node) -> Result<Option<Node<'a, 'a>>, ReadError> {
        let link = attribute(node, "href").ok_or_else(|| self.xml.error(node, "this `use` needs `href`"))?;
        let missing = |id| self.xml.error(node, format!("no element has the id {}", quoted(id)));
        link.trim()
            .strip_prefix('#')
            .map(|id| self.ids.get(id).copied().ok_or_else(|| missing(id)))
            .transpose()
    }

    /// The map from the contents of an `svg` or a `symbol` to the coordinates of its `use`.
    fn used_viewport(&self, target: Node<'a, 'a>, user: Node) -> Result<Affine, ReadError> {
        // `display` does not apply to a symbol.
        if name(target) == "svg" && !self.styles.of(target)?.is_displayed {
            return Ok(viewport::hidden());
        }
        let (xml, offset) = (self.xml, self.xml.offset(target));
        composed(xml.source, offset, &viewport::nested(xml, target, user)?, &transform::of(xml, target)?)
    }

    fn contents(&self, node: Node<'a, 'a>) -> Result<Option<Contents>, ReadError> {
        let xml = self.xml;
        Ok(Some(match name(node) {
            "svg" if node == xml.root() => (children(node), self.page.fit.clone()),
            "svg" => (children(node), viewport::nested(xml, node, node)?),
            "g" | "a" => (children(node), Affine::identity()),
            "switch" => {
                let chosen = condition::chosen(node);
                let others = condition::alternatives(node).filter(|&child| Some(child) != chosen);
                self.passed_over.borrow_mut().extend(others.map(|child| child.id()));
                (chosen.iter().map(|child| child.id().get_usize()).collect(), Affine::identity())
            }
            "use" => {
                let Some(target) = self.target(node)? else { return Ok(None) };
                let corner = Point::new(
                    viewport::length_or_zero(xml, node, "x")?,
                    viewport::length_or_zero(xml, node, "y")?,
                );
                self.percentages.check(xml, target, node)?;
                let (items, fitted) = match is_viewport(target) {
                    true => (children(target), self.used_viewport(target, node)?),
                    false => ([target.id().get_usize()].into(), Affine::identity()),
                };
                (items, fitted.then(&Affine::translation(corner)))
            }
            _ => return Ok(None),
        }))
    }
}

impl Items for Elements<'_> {
    type Inherited = Properties;

    fn offset(&self, item: usize) -> usize {
        self.xml.offset(self.node(item))
    }

    fn weight(&self, item: usize) -> u64 {
        let node = self.node(item);
        let length = match name(node) {
            "text" => node.range().len(),
            _ => node.attribute("d").or(node.attribute("points")).map_or(0, str::len),
        };
        1 + length as u64 / 16
    }

    fn inherited(&self, item: usize) -> Result<Properties, ReadError> {
        let node = self.node(item);
        let tag = name(node);
        if is_unseen(tag) {
            return Ok(Properties::default());
        }
        let mut inherited = self.styles.of(node)?.inherited.clone();
        if let Some(target) = linked(&self.ids, node).filter(|&target| is_viewport(target)) {
            inherited = self.styles.of(target)?.inherited.within(&inherited);
        }
        // A layer is one of Inkscape's, or any group at the top.
        let is_layer = tag == "g"
            && (attribute(node, "groupmode") == Some("layer") || node.parent() == Some(self.xml.root()));
        let name = attribute(node, "label").or(node.attribute("id")).map(Arc::from);
        let layer = name.clone().filter(|_| is_layer);
        Ok(Properties { layer, imposes_layer: tag == "use", name, is_line: tag == "line", ..inherited })
    }

    fn copies(&self, item: usize) -> Result<Option<Copies>, ReadError> {
        let node = self.node(item);
        if is_unseen(name(node)) || !self.styles.of(node)?.is_displayed {
            return Ok(None);
        }
        let Some((items, inner)) = self.contents(node)? else { return Ok(None) };
        let inner =
            composed(self.xml.source, self.xml.offset(node), &inner, &transform::of(self.xml, node)?)?;
        Ok(Some(Copies {
            items,
            inner,
            counts: [1, 1],
            spacing: Point::default(),
            outer: Affine::identity(),
        }))
    }

    fn leaf_if_readable(&self, item: usize) -> Option<Leaf> {
        let leaf = (self.ignored_errors.get() < MAX_IGNORED_ERRORS).then(|| self.leaf(item).ok()).flatten();
        self.ignored_errors.set(self.ignored_errors.get() + usize::from(leaf.is_none()));
        leaf
    }

    fn leaf(&self, item: usize) -> Result<Leaf, ReadError> {
        let node = self.node(item);
        Ok(match name(node) {
            name if is_unseen(name) => Leaf::Unseen,
            _ if !self.styles.of(node)?.is_displayed => Leaf::Skipped("hidden".into()),
            _ if self.backgrounds.contains(&self.xml.offset(node)) => {
                Leaf::Skipped(background::SKIPPED.into())
            }
            "text" => self.label(node),
            "use" => Leaf::Skipped("`use` of another file".into()),
            name => match (shapes::strokes(self.xml, node, name)?, transform::of(self.xml, node)?) {
                (None, _) => Leaf::Skipped(format!("`{name}`")),
                (_, map) if map.is_singular() => Leaf::Skipped("hidden".into()),
                (Some(strokes), _) if !node.has_attribute("transform") => Leaf::Strokes(strokes),
                (Some(strokes), map) => {
                    Leaf::Strokes(strokes.iter().map(|stroke: &Stroke| stroke.mapped(&map)).collect())
                }
            },
        })
    }
}
