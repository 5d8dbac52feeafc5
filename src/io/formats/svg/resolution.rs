//! How many pixels make an inch, which the programs that write SVG disagree on.

use roxmltree::Node;

use super::is_drawn;
use super::percentages::LENGTHS;
use crate::base::Message;
use crate::io::content::Drawing;
use crate::io::read::Xml;
use crate::number::Rational;

/// The pixels to the inch by the standard, which is what the unit `px` always means in a result.
pub(super) const STANDARD: i32 = 96;
const OLD_INKSCAPE: i32 = 90;
const ILLUSTRATOR: i32 = 72;

/// The pixels to the inch that the reader or the file's program sets, if either does.
pub(super) fn chosen(xml: &Xml) -> Option<Rational> {
    let reader = &xml.source.reader;
    // A caller who gives the unit of the file's numbers wants them as they are.
    let is_old = || reader.file_unit.is_none() && is_from_old_inkscape(xml.root());
    reader.dpi.clone().or_else(|| is_old().then(|| OLD_INKSCAPE.into()))
}

fn is_from_old_inkscape(root: Node) -> bool {
    let is_inkscape = |space: &str| space.contains("inkscape");
    let version = root
        .attributes()
        .find(|found| found.name() == "version" && found.namespace().is_some_and(is_inkscape));
    let minor = version.and_then(|version| version.value().trim().strip_prefix("0."));
    let minor = minor.and_then(|text| text.split(|c: char| !c.is_ascii_digit()).next()?.parse::<u32>().ok());
    minor.is_some_and(|minor| minor < 92)
}

fn is_from_illustrator(root: Node) -> bool {
    let mut comments = root.document().descendants().filter(Node::is_comment).filter_map(|node| node.text());
    comments.any(|text| text.contains("Generator: Adobe Illustrator"))
}

/// Whether any length within the root is in a unit such as mm.
fn has_physical_lengths(root: Node) -> bool {
    let is_physical = |text: &str| {
        let unit = text.trim_end().rsplit(|c: char| !c.is_ascii_alphabetic()).next().unwrap_or_default();
        !matches!(unit.to_ascii_lowercase().as_str(), "" | "px" | "auto")
    };
    let attributes =
        root.descendants().skip(1).filter(|&node| is_drawn(node)).flat_map(|node| node.attributes());
    let mut lengths = attributes.filter(|found| found.name() == "r" || LENGTHS.contains(&found.name()));
    lengths.any(|found| is_physical(found.value()))
}

/// Adds what there is to say of the size. It `is_settled` if a `viewBox` is fitted into a physical size.
pub(super) fn explain(xml: &Xml, is_settled: bool, drawing: &mut Drawing) {
    let (reader, root) = (&xml.source.reader, xml.root());
    let has_effect = || !is_settled || has_physical_lengths(root);
    if reader.dpi.is_some() {
        let idle = Message::from("its `viewBox` and its physical size settle its scale");
        drawing.warnings.extend((!has_effect()).then(|| idle.hint(", so {dpi} changes nothing")));
        return;
    }
    if chosen(xml).is_some() && has_effect() {
        let cause = format!("is from Inkscape before 0.92, so {OLD_INKSCAPE} px make an inch; ");
        drawing
            .notes
            .push(Message::new("", cause).setting("dpi", STANDARD).text(" reads it as a browser does"));
    }
    if !is_settled && reader.file_unit.is_none() && is_from_illustrator(root) {
        let cause = format!(
            "is from Illustrator, which draws {ILLUSTRATOR} px to the inch, so it may be too small; "
        );
        let advice = Message::new("", cause).setting("dpi", ILLUSTRATOR);
        drawing.size_warning = Some(advice.text(" gives the size that Illustrator shows"));
    }
}
