//! The geometry types that well-known text and well-known binary share.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Point,
    LineString,
    Polygon,
    MultiPoint,
    MultiLineString,
    MultiPolygon,
    Collection,
}

/// A type's name in text, its code in binary, and how it is read or why it is not.
pub(super) struct Type(&'static str, u32, Result<Kind, &'static str>);

const CURVED: Result<Kind, &str> = Err(
    "is a curved type, which is not read; replace its curves with lines, as ST_CurveToLine does, or save it as DXF",
);
const SURFACE: Result<Kind, &str> =
    Err("is a surface in space, which is not read; save it as a MULTIPOLYGON");

const TYPES: [Type; 16] = [
    Type("POINT", 1, Ok(Kind::Point)),
    Type("LINESTRING", 2, Ok(Kind::LineString)),
    Type("LINEARRING", 2, Ok(Kind::LineString)),
    Type("POLYGON", 3, Ok(Kind::Polygon)),
    Type("MULTIPOINT", 4, Ok(Kind::MultiPoint)),
    Type("MULTILINESTRING", 5, Ok(Kind::MultiLineString)),
    Type("MULTIPOLYGON", 6, Ok(Kind::MultiPolygon)),
    Type("GEOMETRYCOLLECTION", 7, Ok(Kind::Collection)),
    Type("CIRCULARSTRING", 8, CURVED),
    Type("COMPOUNDCURVE", 9, CURVED),
    Type("CURVEPOLYGON", 10, CURVED),
    Type("MULTICURVE", 11, CURVED),
    Type("MULTISURFACE", 12, CURVED),
    Type("POLYHEDRALSURFACE", 15, SURFACE),
    Type("TIN", 16, SURFACE),
    Type("TRIANGLE", 17, Ok(Kind::Polygon)),
];

impl Type {
    /// The type that a word in capitals names, and the `Z`, `M` or `ZM` that is joined to it.
    pub(super) fn named(word: &str) -> Option<(&'static Self, &str)> {
        let is_tag = |tag: &&str| matches!(*tag, "" | "Z" | "M" | "ZM");
        TYPES.iter().find_map(|found| Some((found, word.strip_prefix(found.0).filter(is_tag)?)))
    }

    pub(super) fn coded(code: u32) -> Option<&'static Self> {
        TYPES.iter().find(|found| found.1 == code)
    }

    pub(super) fn name(&self) -> &'static str {
        self.0
    }

    /// The error is the cause of a refusal.
    pub(super) fn kind(&self) -> Result<Kind, String> {
        self.2.map_err(|why| format!("{} {why}", self.0))
    }
}

/// The one SRID of a file. Coordinates in two systems cannot be combined.
#[derive(Default)]
pub(super) struct Srid(Option<i64>);

impl Srid {
    /// An SRID up to 0 stands for an unknown one. The error is the cause of a refusal.
    pub(super) fn note(&mut self, srid: i64) -> Result<(), String> {
        match (srid > 0).then(|| *self.0.get_or_insert(srid)) {
            Some(first) if first != srid => Err(format!(
                "this geometry has the SRID {srid} and an earlier one {first}; transform them to one"
            )),
            _ => Ok(()),
        }
    }
}
