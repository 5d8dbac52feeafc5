//! Release 12 DXF, which every program reads.

use super::units::{code, dxf_unit};
use crate::cam::Unit;
use crate::io::formats::decimals::{Decimals, Export, decimal};
use crate::plane::geometry::{Answer, Point};

/// A DXF file at true size, with a closed polyline for each ring. Slides and fits are lines and points on layers
/// of their own. Points and pixels, which DXF lacks, are converted to millimetres.
///
/// ```
/// use exactfit::io::{self, Document, Import, Reader};
/// let triangle: exactfit::Shape = "POLYGON ((0 0, 0.1 0, 0 2))".parse()?;
/// let dxf = io::to_dxf(&triangle.clone().into(), Some(exactfit::cam::Unit::Inch));
/// let Document::Drawing(drawing) = Reader::new().read(dxf.text().as_bytes())? else { unreachable!() };
/// assert_eq!(Import::new().run(&drawing)?.shape(), &triangle);
/// # Ok::<(), io::ReadError>(())
/// ```
pub fn to_dxf(answer: &Answer, unit: Option<Unit>) -> Export {
    if let Some((from, to)) = unit.map(|unit| (unit, dxf_unit(unit))).filter(|(from, to)| from != to) {
        return to_dxf(&answer.transformed(&from.conversion_to(to)), Some(to));
    }
    let decimals = Decimals::new(answer);
    let pair = |code: u16, value: &str| format!("{code:>3}\n{value}\n");
    let start = |name: &str, layer: &str| pair(0, name) + &pair(8, layer);
    let point = |code: u16, point: &Point| {
        pair(code, &decimal(point.x())) + &pair(code + 10, &decimal(point.y())) + &pair(code + 20, "0")
    };
    let section = |name: &str| pair(0, "SECTION") + &pair(2, name);

    let mut text = section("HEADER") + &pair(9, "$ACADVER") + &pair(1, "AC1009");
    text.extend([
        pair(9, "$INSUNITS"),
        pair(70, &unit.and_then(code).unwrap_or(0).to_string()),
        pair(0, "ENDSEC"),
        section("ENTITIES"),
    ]);
    for ring in decimals.polygons.iter().flatten() {
        text.extend([start("POLYLINE", "0"), pair(66, "1"), point(10, &Point::default()), pair(70, "1")]);
        text.extend(ring.iter().map(|vertex| start("VERTEX", "0") + &point(10, vertex)));
        text += &start("SEQEND", "0");
    }
    text.extend(
        decimals.slides.iter().map(|[from, to]| start("LINE", "SLIDES") + &point(10, from) + &point(11, to)),
    );
    text.extend(decimals.fits.iter().map(|fit| start("POINT", "FITS") + &point(10, fit)));
    text.extend([pair(0, "ENDSEC"), pair(0, "EOF").trim_end().to_owned()]);
    decimals.export(text)
}
