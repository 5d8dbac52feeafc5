//! SVG for cutting: outlines only, at true size.

use crate::cam::Unit;
use crate::io::formats::decimals::{Decimals, Export, decimal};
use crate::number::Rational;
use crate::plane::geometry::{Answer, Point};

/// An SVG at true size, with a path for each polygon. One user unit is one `unit`, and y is negated. Slides and
/// fits are groups of their own. Metres and feet, which SVG lacks, are converted to millimetres.
///
/// ```
/// let triangle: exactfit::Shape = "POLYGON ((0 0, 4 0, 0 0.5))".parse()?;
/// let svg = exactfit::io::to_true_size_svg(&triangle.into(), Some(exactfit::cam::Unit::Inch));
/// assert!(svg.text().contains(r#"width="4in" height="0.5in" viewBox="0 -0.5 4 0.5""#));
/// # Ok::<(), exactfit::io::ReadError>(())
/// ```
pub fn to_true_size_svg(answer: &Answer, unit: Option<Unit>) -> Export {
    if let Some(unit @ (Unit::Metre | Unit::Foot)) = unit {
        return to_true_size_svg(
            &answer.transformed(&unit.conversion_to(Unit::Millimetre)),
            Some(Unit::Millimetre),
        );
    }
    let decimals = Decimals::new(answer);
    let points = decimals
        .polygons
        .iter()
        .flatten()
        .flatten()
        .chain(decimals.slides.iter().flatten())
        .chain(&decimals.fits);
    let (low, high) = Point::bounds(points).unwrap_or_default();
    let [width, height] = (&high - &low)
        .coordinates()
        .map(|side| if side.sign().is_eq() { Rational::ONE } else { side.clone() });
    let stroke = decimal(&((&width).max(&height) / Rational::from(1000)).first_digit());
    let (corner, width, height) =
        (Point::new(low.x().clone(), high.y().clone()), decimal(&width), decimal(&height));
    let size = unit
        .map(|unit| format!(r#" width="{width}{0}" height="{height}{0}""#, unit.name()))
        .unwrap_or_default();

    let pair = |point: &Point| format!("{} {}", decimal(point.x()), decimal(&-point.y()));
    let line = |points: &[Point]| format!("M{}", points.iter().map(pair).collect::<Vec<_>>().join("L"));
    let polygon = |rings: &Vec<Vec<Point>>| rings.iter().map(|ring| line(ring) + "Z").collect();
    let groups: [(&str, &str, Vec<String>); 3] = [
        ("polygons", "#000000", decimals.polygons.iter().map(polygon).collect()),
        ("slides", "#7b2cbf", decimals.slides.iter().map(|ends| line(ends)).collect()),
        ("fits", "#009e73", decimals.fits.iter().map(|fit| format!("M{}h0", pair(fit))).collect()),
    ];
    let mut text = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\"{size} viewBox=\"{} {width} {height}\" fill=\"none\" \
         fill-rule=\"evenodd\" stroke-width=\"{stroke}\" stroke-linecap=\"round\">\n",
        pair(&corner)
    );
    for (id, colour, paths) in groups.iter().filter(|(_, _, paths)| !paths.is_empty()) {
        let paths: String = paths.iter().map(|data| format!("<path d=\"{data}\"/>\n")).collect();
        text += &format!("<g id=\"{id}\" stroke=\"{colour}\">\n{paths}</g>\n");
    }
    decimals.export(text + "</svg>")
}
