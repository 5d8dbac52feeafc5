//! SVG: what is drawn, at its physical size, with y turned to point up. No other file is ever opened.

mod condition;
mod path;
mod percentages;
mod scanner;
mod shapes;
mod style;
mod transform;
mod viewport;
mod write;

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::rc::Rc;

pub(in crate::io) use path::path;
use percentages::Percentages;
use roxmltree::{Node, NodeId};
pub(in crate::io) use scanner::Scanner;
use style::Styles;
use viewport::Page;
pub use write::to_true_size_svg;

use crate::base::quoted;
use crate::cam::drawn::{Affine, Stroke};
use crate::io::content::Drawing;
use crate::io::content::drawing::expand::{Copies, Items, Leaf, composed, expand};
use crate::io::content::drawing::inherited::{Inherited, Look};
use crate::io::read::{ReadError, Xml};
use crate::plane::geometry::Point;

const SVG: &str = "http://www.w3.org/2000/svg";

/// The elements that are drawn only where something refers to them, or never.
const UNSEEN: &str = "defs symbol clipPath mask marker pattern linearGradient radialGradient filter style script \
    title desc metadata view font font-face color-profile cursor";

/// The items within an element, and the map that applies to them before the element's own `transform`.
type Contents = (Rc<[usize]>, Affine);

struct Elements<'a> {
    xml: &'a Xml<'a>,
    styles: Styles<'a>,
    ids: HashMap<&'a str, Node<'a, 'a>>,
    /// The map from the root's user units to pixels.
    fit: Affine,
    percentages: Percentages,
    /// The children that a `switch` did not choose.
    passed_over: RefCell<HashSet<NodeId>>,
}

/// An element's tag name, which is empty if it belongs to another program's namespace.
fn name<'a>(node: Node<'a, 'a>) -> &'a str {
    if node.tag_name().namespace().is_none_or(|space| space == SVG) { node.tag_name().name() } else { "" }
}

fn is_unseen(name: &str) -> bool {
    name.is_empty() || UNSEEN.split(' ').any(|unseen| unseen == name)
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

pub(in crate::io) fn read(xml: &Xml) -> Result<Drawing, ReadError> {
    let root = xml.root();
    let sheets = root.descendants().filter(|&node| name(node) == "style").flat_map(|node| node.children());
    let css: String = sheets.filter(Node::is_text).filter_map(|text| text.text()).collect();
    // Of two elements with one id, the first counts.
    let ids: HashMap<_, _> =
        root.descendants().rev().filter_map(|node| Some((node.attribute("id")?, node))).collect();
    let (styles, Page { fit, to_unit, unit }) = (Styles::new(xml, &css)?, Page::new(xml)?);
    let percentages = Percentages::new(root, |node| {
        let id = attribute(node, "href").filter(|_| name(node) == "use")?.trim().strip_prefix('#')?;
        ids.get(id).copied()
    });
    let elements = Elements { xml, styles, ids, fit, percentages, passed_over: RefCell::default() };
    let inherited = Properties { is_filled: Some(true), ..Properties::default() };
    let mut drawing =
        expand(xml.source, &elements, &[vec![root.id().get_usize()]], (to_unit, unit), &inherited)?;
    drawing.warnings.extend(elements.styles.warnings().map(|text| text.as_str().into()));
    let count = elements.passed_over.borrow().len();
    drawing
        .warnings
        .extend((count > 0).then(|| format!("skipped {count} that a `switch` passes over").as_str().into()));
    Ok(drawing)
}

impl<'a> Elements<'a> {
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
            "svg" if node == xml.root() => (children(node), self.fit.clone()),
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
        let data = self.node(item).attribute("d").or(self.node(item).attribute("points"));
        1 + data.map_or(0, |text| text.len() as u64 / 16)
    }

    fn inherited(&self, item: usize) -> Result<Properties, ReadError> {
        let node = self.node(item);
        let mut inherited = self.styles.of(node)?.inherited;
        if name(node) == "use"
            && let Ok(Some(target)) = self.target(node)
            && is_viewport(target)
        {
            inherited = self.styles.of(target)?.inherited.within(&inherited);
        }
        // A layer is one of Inkscape's, or any group at the top.
        let is_layer =
            attribute(node, "groupmode") == Some("layer") || node.parent() == Some(self.xml.root());
        let label = attribute(node, "label").or(node.attribute("id"));
        let layer = label.filter(|_| name(node) == "g" && is_layer).map(std::sync::Arc::from);
        Ok(Properties { layer, imposes_layer: name(node) == "use", ..inherited })
    }

    fn copies(&self, item: usize) -> Result<Option<Copies>, ReadError> {
        let node = self.node(item);
        if !self.styles.of(node)?.is_displayed {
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

    fn leaf(&self, item: usize) -> Result<Leaf, ReadError> {
        let node = self.node(item);
        Ok(match name(node) {
            name if is_unseen(name) => Leaf::Unseen,
            _ if !self.styles.of(node)?.is_displayed => Leaf::Skipped("hidden".into()),
            "use" => Leaf::Skipped("`use` of another file".into()),
            name => match (shapes::strokes(self.xml, node, name)?, transform::of(self.xml, node)?) {
                (None, _) => Leaf::Skipped(format!("`{name}`")),
                (_, map) if map.is_singular() => Leaf::Skipped("hidden".into()),
                (Some(strokes), map) => {
                    Leaf::Strokes(strokes.iter().map(|stroke: &Stroke| stroke.mapped(&map)).collect())
                }
            },
        })
    }
}

/// Whether an element's place and size bear on the shape.
fn is_drawn(node: Node) -> bool {
    "svg symbol g a switch use path line polyline polygon circle ellipse rect"
        .split(' ')
        .any(|drawn| drawn == name(node))
}

#[derive(Clone, Default)]
pub(super) struct Properties {
    layer: Option<std::sync::Arc<str>>,
    imposes_layer: bool,
    is_filled: Option<bool>,
    rule: Option<crate::FillRule>,
    is_visible: Option<bool>,
}

impl Inherited for Properties {
    fn within(&self, outer: &Self) -> Self {
        let (first, second) = if outer.imposes_layer { (outer, self) } else { (self, outer) };
        Self {
            layer: first.layer.as_ref().or(second.layer.as_ref()).cloned(),
            imposes_layer: self.imposes_layer || outer.imposes_layer,
            is_filled: self.is_filled.or(outer.is_filled),
            rule: self.rule.or(outer.rule),
            is_visible: self.is_visible.or(outer.is_visible),
        }
    }

    fn look(&self) -> Look {
        use crate::cam::drawn::Paint;
        let paint = if self.is_filled == Some(true) {
            Paint::Fill(self.rule.unwrap_or(crate::FillRule::NonZero))
        } else {
            Paint::Lines
        };
        Look {
            layer: self.layer.clone(),
            paint,
            is_hidden: self.is_visible == Some(false),
            ..Look::default()
        }
    }
}
