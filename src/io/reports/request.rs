//! The input of a request, for people.

use crate::io::formats::native::request::MeshJson;
use crate::io::formats::native::values::{decimal_if_it_ends, line};
use crate::io::formats::wkt::to_wkt;
use crate::oracle::Request;
use crate::plane::geometry::Shape;

/// In decimals, which any engine reads, unless one never ends. Then it is in fractions.
fn as_wkt(shape: &Shape) -> String {
    let export = to_wkt(&shape.clone().into());
    if export.warning().is_none() { export.text().to_owned() } else { shape.to_string() }
}

/// A line for each operand, with all its digits, and one for an offset's distance.
pub fn request_to_text(request: &Request) -> String {
    let meshes =
        request.solids().into_iter().map(|solid| line(&MeshJson::new(&solid.to_mesh(), decimal_if_it_ends)));
    let operands = request.shapes().into_iter().map(as_wkt).chain(meshes);
    let lines = ('A'..).zip(operands).map(|(letter, operand)| format!("{letter}  {operand}"));
    let distance = request.distance().map(|distance| format!("by {}", decimal_if_it_ends(distance)));
    Vec::from_iter(lines.chain(distance)).join("\n")
}
