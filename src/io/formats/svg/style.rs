//! What an element's styles mean for the drawing: each is applied, named in a warning, or refused.

use std::cell::{Cell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use roxmltree::{Node, NodeId};

use super::condition::{is_animation, needs_an_extension};
use super::css::{Cascade, Ink, Kind, Value};
use super::is_drawn;
use super::properties::Properties;
use crate::base::quoted;
use crate::io::read::{ReadError, Xml};

pub(super) struct Styles<'a> {
    xml: &'a Xml<'a>,
    cascade: Cascade<'a>,
    known: RefCell<HashMap<NodeId, Rc<Style>>>,
    /// How many elements have a clip path or a mask.
    clipped: Cell<usize>,
    is_root_sized: Cell<bool>,
}

pub(super) struct Style {
    pub(super) inherited: Properties,
    pub(super) is_displayed: bool,
    /// Its own `font-size` or `font`, whichever is the stronger.
    pub(super) font: Option<Rc<str>>,
    pub(super) text_anchor: Option<Rc<str>>,
}

/// Whether a property's value does anything, where no attribute of that name is there for it to override.
fn is_set(name: &str, value: &str) -> bool {
    match (name, value) {
        ("all", _) | ("scale", "0" | "0 0") => true,
        ("zoom", "1" | "100%" | "normal")
        | ("content-visibility", "visible")
        | ("transform-box", "view-box") => false,
        _ => !matches!(value, "none" | "auto" | "0" | "0 0" | "0px 0px" | "initial" | "inherit" | "unset"),
    }
}

impl<'a> Styles<'a> {
    pub(super) fn new(xml: &'a Xml<'a>, cascade: Cascade<'a>) -> Self {
        if xml.root().descendants().any(is_animation) {
            cascade.skip("its animations".to_owned());
        }
        Self {
            xml,
            cascade,
            known: RefCell::default(),
            clipped: Cell::new(0),
            is_root_sized: Cell::new(false),
        }
    }

    pub(super) fn warnings(&self) -> impl Iterator<Item = String> {
        let count = self.clipped.get();
        let clips = format!("skipped the clip path or mask on {count} of its elements, which are read whole");
        let size = "skipped the size in its style; only the attributes `width` and `height` count";
        let size = self.is_root_sized.get().then(|| size.to_owned());
        (count > 0).then_some(clips).into_iter().chain(self.cascade.warnings()).chain(size)
    }

    pub(super) fn of(&self, node: Node<'a, 'a>) -> Result<Rc<Style>, ReadError> {
        if let Some(style) = self.known.borrow().get(&node.id()) {
            return Ok(Rc::clone(style));
        }
        let style = Rc::new(self.computed(node)?);
        self.known.borrow_mut().insert(node.id(), Rc::clone(&style));
        Ok(style)
    }

    fn computed(&self, node: Node<'a, 'a>) -> Result<Style, ReadError> {
        let (mut own, mut is_displayed) = (Properties::default(), !needs_an_extension(node));
        let (mut is_clipped, mut font, mut text_anchor) = (false, None, None);
        for (name, kind, mut value) in self.cascade.values(node)? {
            if let (Value::Unread(text), false) = (&value, kind == Kind::Lettering) {
                if is_drawn(node) {
                    self.cascade.skip(quoted(&format!("{name}: {text}")));
                }
                value = match kind {
                    Kind::Pivot | Kind::Geometry => Value::Text(Rc::clone(text)),
                    _ => Value::Ink(Ink::Other),
                };
            }
            match (kind, value) {
                (Kind::Fill, Value::Ink(ink)) => own.fill = Some(ink),
                (Kind::Stroke, Value::Ink(ink)) => own.stroke = Some(ink),
                (Kind::Colour, Value::Ink(ink)) => own.colour = Some(ink),
                (Kind::FillOpacity, Value::Shows(shows)) => own.shows_fill = Some(shows),
                (Kind::StrokeOpacity, Value::Shows(shows)) => own.shows_stroke = Some(shows),
                (Kind::Visibility, Value::Shows(shows)) => own.is_visible = Some(shows),
                (Kind::Opacity | Kind::Display, Value::Shows(shows)) => is_displayed &= shows,
                (Kind::FillRule, Value::Rule(rule)) => own.rule = Some(rule),
                (Kind::Lettering, Value::Text(text)) if &*name == "text-anchor" => text_anchor = Some(text),
                (Kind::Lettering, Value::Text(text)) => font = font.or(Some(text)),
                (Kind::Clip, Value::Text(text)) => is_clipped |= is_set(&name, &text),
                (Kind::Effect, Value::Text(text)) if is_drawn(node) && is_set(&name, &text) => {
                    self.cascade.skip(format!("the property {}", quoted(&name)));
                }
                (Kind::Pivot | Kind::Geometry, Value::Text(text)) => self.check(node, kind, &name, &text)?,
                (Kind::Geometry, Value::Unset) => self.check(node, kind, &name, "unset")?,
                _ => {}
            }
        }
        self.clipped.set(self.clipped.get() + usize::from(is_clipped));
        Ok(Style { inherited: own, is_displayed, font, text_anchor })
    }

    /// Refuses a property that would move or resize what is drawn.
    fn check(&self, node: Node, kind: Kind, name: &str, value: &str) -> Result<(), ReadError> {
        let is_set = is_set(name, value);
        if node == self.xml.root() && matches!(name, "width" | "height") {
            self.is_root_sized.set(self.is_root_sized.get() || is_set && !value.contains('%'));
            return Ok(());
        }
        let moves = match kind {
            Kind::Pivot => is_set && node.has_attribute("transform"),
            _ => is_set || self.xml.optional(node, name).is_some_and(|(text, _)| text.trim() != value),
        };
        let cause = || format!("the property {} is not read; use plain attributes", quoted(name));
        if moves && is_drawn(node) { Err(self.xml.error(node, cause())) } else { Ok(()) }
    }
}
