//! Reads a claimed answer in space: a mesh of the protocol, exactfit's JSON for solids, or any mesh file.

use std::io::Read;

use super::read::{check_version, unit};
use super::read_solid;
use crate::base::Message;
use crate::cam::Unit;
use crate::io::content::{Document, Model};
use crate::io::formats::detect::lone_unit;
use crate::io::formats::gzip;
use crate::io::read::{Json, Numbers, Object, ReadError, Reader, Source};
use crate::oracle::MeshClaim;
use crate::plane::geometry::AnswerKind;
use crate::solid::{Answer, Mesh, Point, Solid};

fn point(position: Json) -> Result<Point, ReadError> {
    read_solid::numbers(position, read_solid::POSITION, Json::coordinate).map(Point::from)
}

fn points(list: Json) -> Result<Vec<Point>, ReadError> {
    list.array()?.into_iter().map(point).collect()
}

/// The mesh of an object with `vertices` and `triangles`.
pub(super) fn read_triangles(object: &Object) -> Result<Mesh, ReadError> {
    let index = |value: Json| {
        usize::try_from(value.number()?).map_err(|_| value.error("expected the index of a vertex, from 0"))
    };
    let face = |corners: Json| corners.array()?.into_iter().map(index).collect::<Result<Vec<_>, _>>();
    let triangles = object.need("triangles")?;
    let faces: Vec<_> = triangles.array()?.into_iter().map(face).collect::<Result<_, _>>()?;
    Mesh::new(points(object.need("vertices")?)?, faces)
        .map_err(|invalid| triangles.error(invalid.to_string()))
}

/// A sheet is a triangle, or all that an answer has in one plane.
fn sheet_triangles(sheet: Json) -> Result<Vec<Vec<Point>>, ReadError> {
    if !sheet.is_object() {
        let corners = Some(points(sheet)?).filter(|corners| corners.len() == 3);
        return Ok(vec![corners.ok_or_else(|| sheet.error("a sheet is three points, or has `polygons`"))?]);
    }
    let polygon = |rings: Json| rings.array()?.into_iter().map(points).collect::<Result<Vec<_>, _>>();
    let polygons = sheet.object()?.need("polygons")?.array()?.into_iter().map(polygon);
    let flat = Answer::from_parts(
        AnswerKind::Nfp,
        Solid::default(),
        polygons.collect::<Result<Vec<_>, _>>()?,
        [],
        [],
    );
    Ok(MeshClaim::from(&flat.map_err(|invalid| sheet.error(invalid.to_string()))?).marks)
}

/// Whether an object holds an answer in space.
fn is_mesh_claim(object: &Object) -> bool {
    object.has("triangles") || object.has("faces")
}

pub(super) fn read_claim(source: &Source, object: &Object) -> Result<MeshClaim, ReadError> {
    check_version(object)?;
    let mesh =
        if object.has("faces") { read_solid::read(source, object)?.mesh } else { read_triangles(object)? };
    let mut claim = MeshClaim::new(mesh);
    for sheet in object.list("sheets")? {
        claim.marks.extend(sheet_triangles(sheet)?);
    }
    for slide in object.list("slides")? {
        let ends = Some(points(slide)?).filter(|ends| ends.len() == 2);
        claim.marks.push(ends.ok_or_else(|| slide.error("a slide is two points"))?);
    }
    for fit in object.list("fits")? {
        claim.marks.push(vec![point(fit)?]);
    }
    Ok(claim)
}

/// A mesh of the protocol as an operand.
pub(in crate::io) fn read_model(source: &Source, object: &Object) -> Result<Model, ReadError> {
    let MeshClaim { mesh, marks } = read_claim(source, object)?;
    let mut model = Model::new(mesh, unit(source, object)?);
    model.warnings.extend(
        (!marks.is_empty()).then(|| "only the triangles are used, not its sheets, slides or fits".into()),
    );
    Ok(model)
}

impl Reader {
    /// Reads a claimed answer in space, with the reader's warnings. Only JSON has sheets, slides and fits: that of
    /// exactfit, or a reply of the campaigns' protocol. If the file states another unit, the claim is converted to `unit`.
    ///
    /// ```
    /// use exactfit::io::Reader;
    /// use exactfit::oracle::MeshClaim;
    /// let reply = br#"{"vertices": [], "triangles": [], "fits": [[1, 2, 3]]}"#;
    /// assert_eq!(Reader::new().read_mesh_claim(&reply[..], None)?.0, MeshClaim::default().with_fit([1, 2, 3]));
    /// # Ok::<(), exactfit::io::ReadError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Reader::read`], and if the file holds no mesh.
    pub fn read_mesh_claim(
        &self,
        input: impl Read,
        unit: Option<Unit>,
    ) -> Result<(MeshClaim, Vec<Message>), ReadError> {
        let bytes = gzip::unpacked(self, input)?;
        let (claim, own, mut warnings) = match self.claim_in_json(&bytes) {
            Some(read) => read.map(|(claim, own)| (claim, own, Vec::new()))?,
            None => match self.read(&bytes[..])? {
                Document::Model(model) => (MeshClaim::new(model.mesh), model.unit, model.warnings),
                _ => return Err(ReadError::new("holds no mesh, and the operands are solids")),
            },
        };
        warnings.extend(own.filter(|_| unit.is_none()).map(lone_unit));
        Ok((claim.converted(own, unit), warnings))
    }

    /// `None` if the bytes are no JSON of a mesh.
    fn claim_in_json(&self, bytes: &[u8]) -> Option<Result<(MeshClaim, Option<Unit>), ReadError>> {
        let mut source = self.source(bytes).ok()?;
        let is_ours =
            Json::parse(&source).and_then(Json::object).ok().filter(is_mesh_claim)?.has("format_version");
        source.reader.keeps_fractions = true;
        if is_ours {
            source.reader.numbers = Numbers::Exact;
        }
        let object = Json::parse(&source).and_then(Json::object).ok()?;
        Some(read_claim(&source, &object).and_then(|claim| Ok((claim, unit(&source, &object)?))))
    }
}
