//! A strip-packing instance for jagua-rs 2 and sparrow.

use serde::Serialize;
use serde_json::value::RawValue;

use crate::cam::Unit;
use crate::io::formats::native::values::line;
use crate::number::Rational;
use crate::plane::geometry::Point;

/// One kind of part.
pub(crate) struct Item {
    pub(crate) outline: Vec<Point>,
    pub(crate) demand: u64,
    /// `None` if it may take any.
    pub(crate) angles: Option<Vec<Rational>>,
    /// The parts that it stands for, each as `FILE#ID`.
    pub(crate) parts: Vec<String>,
}

type Number = Box<RawValue>;

/// All the digits of a decimal that ends, and otherwise those of the nearest binary64 value.
fn number(value: &Rational) -> Number {
    RawValue::from_string(value.to_decimal().unwrap_or_else(|| value.to_f64().to_string()))
        .expect("a decimal is JSON")
}

#[derive(Serialize)]
struct InstanceJson<'a> {
    name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    units: Option<&'static str>,
    strip_height: Number,
    min_item_separation: Number,
    items: Vec<ItemJson<'a>>,
}

#[derive(Serialize)]
struct ItemJson<'a> {
    id: usize,
    demand: u64,
    parts: &'a [String],
    orientation: Orientation,
    shape: Outline,
}

#[derive(Serialize)]
struct Orientation {
    rotation: Rotation,
}

#[derive(Serialize)]
#[serde(tag = "mode", rename_all = "snake_case")]
enum Rotation {
    Continuous,
    Discrete { angles: Vec<Number> },
}

#[derive(Serialize)]
#[serde(tag = "type", content = "data", rename_all = "snake_case")]
enum Outline {
    SimplePolygon(Vec<[Number; 2]>),
}

/// The items are numbered in order. Every number is within the range of floats.
pub(crate) fn to_jagua(
    name: &str,
    items: &[Item],
    [height, gap]: [&Rational; 2],
    unit: Option<Unit>,
) -> String {
    let items = items.iter().enumerate().map(|(id, item)| {
        let discrete =
            |angles: &Vec<Rational>| Rotation::Discrete { angles: angles.iter().map(number).collect() };
        ItemJson {
            id,
            demand: item.demand,
            parts: &item.parts,
            orientation: Orientation {
                rotation: item.angles.as_ref().map_or(Rotation::Continuous, discrete),
            },
            shape: Outline::SimplePolygon(
                item.outline.iter().map(|point| point.coordinates().map(number)).collect(),
            ),
        }
    });
    line(&InstanceJson {
        name,
        units: unit.map(Unit::name),
        strip_height: number(height),
        min_item_separation: number(gap),
        items: items.collect(),
    })
}
