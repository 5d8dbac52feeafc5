//! The library through its public interface.

mod arithmetic;
mod booleans;
mod cases;
mod checks;
mod curves;
mod cut_files;
mod distance;
mod dxf;
mod entities;
mod floats_and_text;
mod formats;
mod garments;
mod generated;
#[cfg(feature = "geo-types")]
mod geo;
mod gis;
mod hatches;
mod inner_fits;
mod jigsaws;
mod jobs;
mod layouts;
mod meshes;
mod nesting;
mod no_fit_polygons;
mod other_checks;
mod parts;
mod queries;
mod random;
#[allow(clippy::assign_op_pattern, reason = "written for a release in which `Rational` had no `+=`")]
mod rasters;
mod redrawn;
mod relations;
mod samples;
#[cfg(feature = "serde")]
mod serial;
mod shapes;
mod solid_files;
mod solid_jobs;
mod solids;
mod spacing;
mod stored_answers;
mod svg;
mod svg_pages;
mod svg_styles;
mod three_mf;
mod transforms;
mod verifier;
mod wkb;
mod work;
mod writers;

use exactfit::io::{Document, Drawing, Import, ReadError, Reader};
use exactfit::{Answer, Point, Rational, Shape, Transform};

fn wkt(text: &str) -> Shape {
    text.parse().unwrap()
}

fn drawing(reader: Reader, bytes: impl AsRef<[u8]>) -> Result<Drawing, ReadError> {
    let Document::Drawing(drawing) = reader.read(bytes.as_ref())? else { panic!("it is no drawing") };
    Ok(drawing)
}

fn imported(import: &Import, bytes: impl AsRef<[u8]>) -> Result<Shape, ReadError> {
    Ok(import.run(&drawing(Reader::new(), bytes)?)?.shape().clone())
}

fn number(text: &str) -> Rational {
    text.parse().unwrap()
}

fn moved(shape: &Shape, by: &Point) -> Shape {
    shape.transformed(&Transform::translation(by.clone()))
}

fn rectangle(x: i32, y: i32, width: i32, height: i32) -> Shape {
    Shape::from_ring([(x, y), (x + width, y), (x + width, y + height), (x, y + height)]).unwrap()
}

fn rings(shape: &Shape) -> impl Iterator<Item = &[Point]> {
    shape.polygons().iter().flat_map(|polygon| polygon.rings())
}

/// Results skip validation, so this checks that they would pass it unchanged.
fn assert_canonical(shape: &Shape) {
    let polygons = shape.polygons().iter().map(|polygon| polygon.rings().map(<[Point]>::to_vec));
    assert_eq!(Shape::new(polygons).as_ref(), Ok(shape));
}

/// Positions on every feature of an answer, and just beside each.
fn probes(answer: &Answer) -> Vec<Point> {
    let middle = |a: &Point, b: &Point| {
        Point::new((a.x() + b.x()) / Rational::from(2), (a.y() + b.y()) / Rational::from(2))
    };
    let mut on: Vec<Point> = answer.fits().to_vec();
    on.extend(
        answer.slides().iter().flat_map(|slide| {
            [slide.start().clone(), slide.end().clone(), middle(slide.start(), slide.end())]
        }),
    );
    on.extend(
        rings(answer.shape()).flat_map(|ring| [ring[0].clone(), ring[1].clone(), middle(&ring[1], &ring[2])]),
    );
    let nudges = [("0", "0"), ("1e-25", "3e-25"), ("-1e-25", "0"), ("0", "-1/7")]
        .map(|(x, y)| Point::new(number(x), number(y)));
    on.iter().flat_map(|point| nudges.iter().map(move |nudge| point + nudge)).collect()
}

/// Whole and half positions over a square.
fn lattice(low: i32, high: i32) -> impl Iterator<Item = Point> {
    let halves = move || (2 * low..=2 * high).map(|k| Rational::new(k, 2).unwrap());
    halves().flat_map(move |x| halves().map(move |y| Point::new(x.clone(), y)))
}
