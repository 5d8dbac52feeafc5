//! Tells the formats apart by their content, and hands a file to its reader.

use std::io::Read;
use std::str::FromStr;

use super::mesh::foreign;
use super::{dxf, esicup, geojson, gzip, jagua, mesh, native, sparrow, svg, terashima, wkb, wkt};
use crate::base::Message;
use crate::cam::Unit;
use crate::io::content::{AnySolution, Document, Model, Solution};
use crate::io::read::{Json, Numbers, RECORD_SEPARATOR, ReadError, Reader, Source, Xml, decoded};
use crate::plane::geometry::{Claim, Shape};

impl Reader {
    /// Reads one file to its end. It may be packed with gzip, as `.svgz` is.
    ///
    /// # Errors
    ///
    /// If the input cannot be read, is in no known format, breaks the rules of its format, or passes a [`Limit`](crate::io::Limit),
    /// or if [`Reader::dpi`] is not above 0.
    pub fn read(&self, input: impl Read) -> Result<Document, ReadError> {
        if let Some(dpi) = self.dpi.as_ref().filter(|dpi| dpi.sign().is_le()) {
            return Err(ReadError::new(format!("the pixels to the inch must be above 0, not {dpi}")));
        }
        let bytes = gzip::unpacked(self, input)?;
        if let Some(format) = foreign::format_of(&bytes) {
            return Err(foreign::refusal(format));
        }
        let Some(kind) = mesh::Kind::of(&bytes) else { return self.other_than_mesh(bytes) };
        // A file of another format may happen to have the length of a binary STL.
        if kind == mesh::Kind::BinaryStl
            && let Ok(document) = self.other_than_mesh(bytes.clone())
        {
            return Ok(document);
        }
        Ok(self.in_file_unit(self.with_idle_settings(kind.read(bytes, self)?)))
    }

    /// The model, with a warning for each setting that only a drawing has a use for.
    fn with_idle_settings(&self, mut model: Model) -> Document {
        let idle = [
            (!self.layers.is_empty(), "layers", ", so {layer} changes nothing"),
            (!self.colours.is_empty(), "lines to cut", ", so {colour} changes nothing"),
            (self.size.is_some(), "garment sizes", ", so {size} changes nothing"),
            (self.dpi.is_some(), "pixels", ", so {dpi} changes nothing"),
        ];
        for (_, what, hint) in idle.into_iter().filter(|(is_set, ..)| *is_set) {
            model.warnings.push(Message::new("", format_args!("a solid has no {what}")).hint(hint));
        }
        Document::Model(model)
    }

    fn other_than_mesh(&self, bytes: Vec<u8>) -> Result<Document, ReadError> {
        if wkb::is_binary(&bytes) {
            return wkb::read_binary(&bytes, self).map(Document::Geometry);
        }
        // A jigsaw of 999 pieces starts as a DXF's comment does.
        let Some(drawing) = dxf::read(&bytes, self).filter(|_| !terashima::is_all_numbers(&bytes)) else {
            return document(&Source::new(decoded(bytes)?, self.clone()));
        };
        let mut drawing = drawing?;
        let idle = || Message::from("a DXF file has no pixels").hint(", so {dpi} changes nothing");
        drawing.warnings.extend(self.dpi.is_some().then(idle));
        Ok(self.in_file_unit(Document::Drawing(drawing)))
    }

    /// The document with [`Reader::file_unit`] in place of the unit that it states.
    fn in_file_unit(&self, mut document: Document) -> Document {
        match &mut document {
            Document::Drawing(drawing) => drawing.unit = self.file_unit.or(drawing.unit),
            Document::Geometry(geometry) => geometry.unit = self.file_unit.or(geometry.unit),
            Document::Model(model) => model.unit = self.file_unit.or(model.unit),
            Document::Instance(_) | Document::SolidInstance(_) => {}
        }
        document
    }

    /// Reads polygons, lines and points as a claim with its slides and fits, and validates nothing.
    ///
    /// A floating-point engine prints no fractions, so those are exact whatever [`Numbers`] says. So is all
    /// of a file that exactfit wrote.
    ///
    /// ```
    /// let wkt = "GEOMETRYCOLLECTION (POLYGON ((0 0, 2 2, 2 0, 0 2)), POINT (1/3 1))";
    /// let claim = exactfit::io::Reader::new().read_claim(wkt.as_bytes())?;
    /// assert_eq!(claim.fits()[0].to_string(), "(1/3, 1)");
    /// # Ok::<(), exactfit::io::ReadError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Reader::read`], and if the file is an instance, a drawing or a solid.
    pub fn read_claim(&self, input: impl Read) -> Result<Claim, ReadError> {
        self.read_claim_in(input, None)
    }

    /// As [`Reader::read_claim`], but converted if the file states another unit.
    ///
    /// # Errors
    ///
    /// As for [`Reader::read_claim`].
    pub fn read_claim_in(&self, input: impl Read, unit: Option<Unit>) -> Result<Claim, ReadError> {
        Ok(self.read_claim_with_warnings(input, unit)?.0)
    }

    /// As [`Reader::read_claim_in`], with a warning if the file states a unit and there is none to convert it to.
    ///
    /// # Errors
    ///
    /// As for [`Reader::read_claim`].
    pub fn read_claim_with_warnings(
        &self,
        input: impl Read,
        unit: Option<Unit>,
    ) -> Result<(Claim, Vec<Message>), ReadError> {
        match in_the_plane(self.read_bytes(input)?, |bytes| self.claimed(bytes))? {
            Document::Geometry(geometry) => Ok(match geometry.unit().zip(unit) {
                Some((from, to)) => (geometry.to_claim().transformed(&from.conversion_to(to)), Vec::new()),
                None => (geometry.to_claim(), Vec::from_iter(geometry.unit().map(lone_unit))),
            }),
            Document::Instance(_) | Document::SolidInstance(_) => {
                Err(ReadError::new("is a nesting instance, not one answer"))
            }
            Document::Model(_) => Err(not_of_the_plane()),
            Document::Drawing(_) => {
                Err(ReadError::new("is a drawing; an answer is WKT, WKB, GeoJSON or exactfit's JSON"))
            }
        }
    }

    /// A file with its numbers read as those of a claim.
    fn claimed(&self, bytes: Vec<u8>) -> Result<Document, ReadError> {
        if wkb::is_binary(&bytes) {
            return wkb::read_binary(&bytes, self).map(Document::Geometry);
        }
        if let Some(drawing) = dxf::read(&bytes, self).filter(|_| !terashima::is_all_numbers(&bytes)) {
            return drawing.map(Document::Drawing);
        }
        let mut source = Source::new(decoded(bytes)?, self.clone());
        let root = Json::parse(&source).and_then(Json::object);
        if root.is_ok_and(|root| root.has("format_version") && !geojson::is_geojson(&root)) {
            source.reader.numbers = Numbers::Exact;
        }
        source.reader.keeps_fractions = true;
        document(&source)
    }

    /// Reads one solution, counted from 0, of an ESICUP file, a jagua-rs or sparrow JSON file, a sparrow SVG, or one of
    /// Terashima's jigsaws.
    ///
    /// # Errors
    ///
    /// As for [`Reader::read`], and if the file has no such solution or places a piece that it does not define.
    pub fn read_solution(&self, input: impl Read, index: usize) -> Result<Solution, ReadError> {
        match self.read_any_solution(input, index)? {
            AnySolution::Plane(solution) => Ok(*solution),
            AnySolution::Solid(_) => Err(solution_of_solids()),
        }
    }

    /// As [`Reader::read_solution`], but it also reads ESICUP's solutions in three dimensions.
    ///
    /// # Errors
    ///
    /// As for [`Reader::read_solution`].
    pub fn read_any_solution(&self, input: impl Read, index: usize) -> Result<AnySolution, ReadError> {
        let bytes = gzip::unpacked(self, input)?;
        let is_mesh = is_solid(&bytes);
        let no_layout = || ReadError::new("is a solid, and no layout");
        self.solution(bytes, index).map_err(|error| if is_mesh { no_layout() } else { error })
    }

    fn solution(&self, bytes: Vec<u8>, index: usize) -> Result<AnySolution, ReadError> {
        let source = &Source::new(decoded(bytes)?, self.clone());
        let solution = match source.text().trim_start().chars().next() {
            Some('{') => match &Json::parse(source)?.object()? {
                root if esicup::packing::is_solution(root) => {
                    return esicup::packing::solution(source, root, index)
                        .map(|read| AnySolution::Solid(read.into()));
                }
                root if esicup::packing::is_instance(root) => {
                    Err(ReadError::new("is an instance of solids, and holds no solution"))
                }
                root => jagua::solution::read(source, root, index),
            },
            Some('<') => match &Xml::parse(source)? {
                xml if xml.is_svg() => sparrow::read(xml, index),
                xml => esicup::solution::read(xml, index),
            },
            _ if terashima::starts(source.text()) => terashima::read_solution(source, index),
            _ => Err(ReadError::new(
                "is no layout: expected ESICUP XML, jagua-rs JSON, a sparrow SVG or a Terashima solution",
            )),
        };
        Ok(AnySolution::Plane(solution?.into()))
    }
}

fn is_solid(bytes: &[u8]) -> bool {
    mesh::Kind::of(bytes).is_some() || foreign::format_of(bytes).is_some()
}

/// The warning for a claim that states a unit where its operands state none.
pub(super) fn lone_unit(unit: Unit) -> Message {
    let text = format_args!(
        "is in {}, and the operands state no unit, so they are taken to be in that too",
        unit.in_prose()
    );
    Message::new("", text).hint("; {assume-units} names another")
}

fn solution_of_solids() -> ReadError {
    ReadError::new("is a solution of packing solids, which only an audit of solids takes")
}

fn not_of_the_plane() -> ReadError {
    ReadError::new("is a solid, and this takes only what lies in the plane")
}

/// Runs a reader that knows no meshes. If it refuses one, the error says what the file is.
pub(super) fn in_the_plane<T>(
    bytes: Vec<u8>,
    read: impl FnOnce(Vec<u8>) -> Result<T, ReadError>,
) -> Result<T, ReadError> {
    let is_mesh = is_solid(&bytes);
    read(bytes).map_err(|error| if is_mesh { not_of_the_plane() } else { error })
}

fn document(source: &Source) -> Result<Document, ReadError> {
    let document = match source.text().trim_start().chars().next() {
        Some('<') => match &Xml::parse(source)? {
            xml if xml.is_svg() => svg::read(xml).map(Document::Drawing),
            xml if xml.root().tag_name().name() == "amf" => Err(foreign::refusal("AMF")),
            xml => esicup::instance::read(xml).map(Document::Instance),
        },
        Some('{' | '[' | RECORD_SEPARATOR) => read_json(source),
        _ if wkb::is_hex(source.text()) => wkb::read_hex(source).map(Document::Geometry),
        _ if terashima::starts(source.text()) => terashima::read_instance(source).map(Document::Instance),
        _ => wkt::read(source).map(Document::Geometry),
    };
    Ok(source.reader.in_file_unit(document?))
}

fn read_json(source: &Source) -> Result<Document, ReadError> {
    let (root, more) = Json::parse_all(source)?;
    let unknown = || {
        root.error(
            "this JSON has no `type` (GeoJSON), `polygons` or `faces` (exactfit) or `items` (jagua-rs) at its top",
        )
    };
    if !root.is_object() {
        return Err(unknown());
    }
    let object = root.object()?;
    if geojson::is_geojson(&object) {
        geojson::read(source, [vec![root], more].concat()).map(Document::Geometry)
    } else if let Some(second) = more.first() {
        Err(second.error("a second JSON value starts here; only GeoJSON may have several to a file"))
    } else if esicup::packing::is_instance(&object) {
        esicup::packing::instance(source, &object).map(|instance| Document::SolidInstance(instance.into()))
    } else if esicup::packing::is_solution(&object) {
        Err(solution_of_solids())
    } else if object.get("items").is_some() {
        jagua::instance::read(source, &object).map(Document::Instance)
    } else if object.get("polygons").is_some() {
        native::read::read(source, &object).map(Document::Geometry)
    } else if object.get("type").is_some() {
        geojson::read(source, vec![root]).map(Document::Geometry)
    } else if object.get("parts").is_some() {
        native::read_parts::read(source, &object).map(Document::Instance)
    } else if object.get("faces").is_some() {
        Ok(source.reader.with_idle_settings(native::read_solid::read(source, &object)?))
    } else if object.get("triangles").is_some() {
        Ok(source.reader.with_idle_settings(native::read_mesh::read_model(source, &object)?))
    } else if object.get("asset").is_some() {
        Err(foreign::refusal("glTF"))
    } else {
        Err(unknown())
    }
}

/// Reads the polygons of WKT, hexadecimal WKB, GeoJSON or exactfit's JSON. Lines and points are refused, since a
/// shape cannot keep them; [`Reader`] gives access to them.
impl FromStr for Shape {
    type Err = ReadError;

    fn from_str(text: &str) -> Result<Self, ReadError> {
        match Reader::new().read(text.as_bytes())? {
            Document::Geometry(geometry) if geometry.lines().is_empty() && geometry.points().is_empty() => {
                geometry.to_shape()
            }
            Document::Geometry(_) => Err(ReadError::new("holds lines or points, which a shape cannot keep")),
            Document::Instance(_) | Document::SolidInstance(_) => {
                Err(ReadError::new("is a nesting instance, not one shape"))
            }
            Document::Drawing(_) => Err(ReadError::new("is a drawing, which needs an `Import`")),
            Document::Model(_) => Err(not_of_the_plane()),
        }
    }
}
