//! One solid or answer in space, in any format.

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};

use serde::Serialize;

use super::probe::{Probed, Ray};
use super::write_text;
use crate::base::{Message, Options, counted, named};
use crate::cam::Unit;
use crate::io::formats::mesh::obj_tight::TightGroups;
use crate::io::formats::mesh::rounding::{Precision, RoundedMesh};
use crate::io::formats::mesh::{obj, off, ply, stl, three_mf};
use crate::io::formats::native::solid::{SolidJson, triple};
use crate::io::formats::native::values::{Exact, line};
use crate::io::pictures::solid::answer_to_svg;
use crate::io::reports::solid::{polygon_count, to_summary};
use crate::number::Rational;
use crate::solid::{Answer, Mesh, Point, Solid, Transform};

/// The forms of a solid. A mesh is closed triangles with no T-junction. Of the meshes, only OBJ has room for an
/// answer's sheets, slides and fits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum SolidFormat {
    /// A few lines for people.
    #[default]
    Summary,
    /// The exact canonical answer.
    Json,
    /// An exact mesh: decimals where they end, and else fractions.
    Off,
    /// A mesh in binary STL, rounded to [`Precision::F32`].
    Stl,
    /// A mesh in text STL, rounded to [`Precision::Decimal`].
    StlText,
    /// A mesh in OBJ, rounded to [`Precision::Decimal`].
    Obj,
    /// A mesh in binary PLY, rounded to [`Precision::F64`].
    Ply,
    /// A mesh in 3MF, rounded to [`Precision::Decimal`].
    #[strum(serialize = "3mf")]
    ThreeMf,
    /// An SVG for looking at, with the operands and a legend.
    Picture,
}

named!(SolidFormat);

impl SolidFormat {
    /// Whether it is bytes that are no text.
    pub fn is_binary(self) -> bool {
        matches!(self, Self::Stl | Self::Ply | Self::ThreeMf)
    }
}

/// Writes a solid, a no-fit polyhedron or an inner fit in any [`SolidFormat`].
///
/// ```
/// use exactfit::io::{SolidFormat, SolidWriter};
/// let tenth: exactfit::Rational = "0.1".parse()?;
/// let plate = exactfit::solid::Solid::cuboid([0, 0, 0], (4, 4, tenth));
///
/// let mut file = Vec::new();
/// assert!(SolidWriter::new(&plate).write(&mut file, SolidFormat::Obj)?.is_empty());
/// assert!(String::from_utf8(file)?.contains("v 4 4 0.1\n"));
/// let warnings = SolidWriter::new(&plate).write(std::io::sink(), SolidFormat::Stl)?;
/// assert!(warnings[0].to_string().starts_with("rounded 4 vertices to binary32"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct SolidWriter<'a> {
    answer: Cow<'a, Answer>,
    operands: Vec<(&'a str, &'a Solid)>,
    unit: Option<Unit>,
    options: Options,
    probe: Option<Probed<Point>>,
    pub(crate) gap: Option<&'a Rational>,
    pub(crate) margin: Option<&'a Rational>,
}

impl<'a> SolidWriter<'a> {
    /// A writer of the solid alone.
    pub fn new(solid: &'a Solid) -> Self {
        Self::holding(Cow::Owned(solid.clone().into()))
    }

    /// A writer of an answer, with its sheets, slides and fits.
    pub fn of_answer(answer: &'a Answer) -> Self {
        Self::holding(Cow::Borrowed(answer))
    }

    fn holding(answer: Cow<'a, Answer>) -> Self {
        Self {
            answer,
            operands: Vec::new(),
            unit: None,
            options: Options::new(),
            probe: None,
            gap: None,
            margin: None,
        }
    }

    /// Shows these named solids in a picture. A container comes first, and a moving part last.
    pub fn operands(self, operands: impl IntoIterator<Item = (&'a str, &'a Solid)>) -> Self {
        Self { operands: operands.into_iter().collect(), ..self }
    }

    /// Also tells whether a position is blocked, and with a direction the least move along it that frees the part.
    pub fn probe(self, at: &Point, direction: Option<&Point>) -> Self {
        let ray = direction.map(|direction| Ray {
            direction: direction.clone(),
            freed: self.answer.first_free(at, direction).map(|free| [&free - at, free]),
        });
        Self { probe: Some(Probed { at: at.clone(), position: self.answer.position(at), ray }), ..self }
    }

    /// The lines that a summary has about the position. Only a summary and JSON have room for them.
    pub fn remarks(&self) -> Vec<String> {
        self.probe.iter().flat_map(Probed::lines).collect()
    }

    /// States the unit of the coordinates, in a summary, JSON and 3MF. A 3MF without one says millimetres.
    pub fn unit(self, unit: impl Into<Option<Unit>>) -> Self {
        Self { unit: unit.into(), ..self }
    }

    /// Sets the limit on the work of validating a rounded mesh.
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The text of [`SolidFormat::Json`], without a line break.
    pub fn to_json(&self) -> String {
        self.to_table_row(())
    }

    /// The same with the keys of a struct or a map after `format_version`.
    pub(crate) fn to_table_row(&self, leading: impl Serialize) -> String {
        let mut json = SolidJson::new(leading, &self.answer);
        (json.units, json.gap, json.margin) =
            (self.unit.map(Unit::name), self.gap.map(Exact), self.margin.map(Exact));
        json.probe = self.probe.as_ref().map(|probe| probe.json(triple));
        line(&json)
    }

    /// The text of [`SolidFormat::Summary`], without a final line break.
    pub fn to_summary(&self) -> String {
        let unit = self.unit.map(|unit| format!("units   {unit}"));
        Vec::from_iter([to_summary(&self.answer)].into_iter().chain(unit).chain(self.remarks())).join("\n")
    }

    /// Writes the solid, and gives the warnings: those of [`RoundedMesh`], any rule of 3MF that it cannot keep, a unit
    /// other than mm that the format does not state, and the sheets, slides and fits that are rounded or left out.
    ///
    /// # Errors
    ///
    /// If `out` fails, or with [`OutOfRange`](crate::io::OutOfRange) as its source before anything is written.
    pub fn write(&self, out: impl Write, format: SolidFormat) -> io::Result<Vec<Message>> {
        let (mut buffer, mut warnings) = (BufWriter::new(out), Vec::new());
        if !matches!(
            format,
            SolidFormat::Summary | SolidFormat::Json | SolidFormat::Obj | SolidFormat::Picture
        ) {
            warnings.extend(self.dropped_tight_places());
        }
        warnings.extend(self.dropped_unit(format));
        let mut rounded = |precision| self.rounded(self.answer.solid(), precision, &mut warnings);
        let out = &mut buffer;
        match format {
            SolidFormat::Summary => write_text(out, &self.to_summary()),
            SolidFormat::Json => write_text(out, &self.to_json()),
            SolidFormat::Off => off::write(out, &self.answer.solid().to_mesh()),
            SolidFormat::Stl => stl::binary::write(out, rounded(Precision::F32)?.mesh()),
            SolidFormat::StlText => stl::text::write(out, rounded(Precision::Decimal)?.mesh()),
            SolidFormat::Obj => self.write_obj(out, &mut warnings),
            SolidFormat::Ply => ply::write(out, rounded(Precision::F64)?.mesh()),
            SolidFormat::ThreeMf => self.write_3mf(out, &mut warnings),
            SolidFormat::Picture => write_text(out, &answer_to_svg(&self.answer, &self.operands)),
        }?;
        buffer.into_inner().map_err(io::IntoInnerError::into_error)?;
        Ok(warnings)
    }

    /// Programs take a mesh that states no unit to be in millimetres.
    fn dropped_unit(&self, format: SolidFormat) -> Option<Message> {
        use SolidFormat::{Obj, Off, Ply, Stl, StlText};
        let unit = self
            .unit
            .filter(|&unit| unit != Unit::Millimetre && matches!(format, Off | Stl | StlText | Obj | Ply))?;
        let text = format_args!(
            "the numbers are in {}, and this format states no unit, so other programs may take them for mm",
            unit.in_prose()
        );
        Some(Message::new("", text).hint("; {units} mm converts them").hint("; {format 3mf} states a unit"))
    }

    fn dropped_tight_places(&self) -> Option<Message> {
        let (sheets, slides, fits) =
            (polygon_count(self.answer.sheets()), self.answer.slides().len(), self.answer.fits().len());
        let text =
            format_args!("this format drops the sheets ({sheets}), slides ({slides}) and fits ({fits})");
        (sheets + slides + fits > 0)
            .then(|| Message::new("", text).hint("; {format json} and {format obj} keep them"))
    }

    fn rounded(
        &self,
        solid: &Solid,
        precision: Precision,
        warnings: &mut Vec<Message>,
    ) -> io::Result<RoundedMesh> {
        let rounded = RoundedMesh::new(solid, precision, &self.options).map_err(io::Error::other)?;
        if let [rounding, defect @ ..] = rounded.warnings() {
            warnings.push(rounding.clone().hint("; {format json} and {format off} are exact"));
            warnings.extend_from_slice(defect);
        }
        Ok(rounded)
    }

    fn write_obj(&self, mut out: impl Write, warnings: &mut Vec<Message>) -> io::Result<()> {
        let rounded = self.rounded(self.answer.solid(), Precision::Decimal, warnings)?;
        let tight = TightGroups::new(&self.answer).map_err(io::Error::other)?;
        warnings.extend(tight.warning());
        obj::write(&mut out, rounded.mesh())?;
        tight.write(out, rounded.mesh().vertices().len())
    }

    fn write_3mf(&self, out: impl Write, warnings: &mut Vec<Message>) -> io::Result<()> {
        let (mut solid, unit) = (self.answer.solid().clone(), self.unit.unwrap_or(Unit::Millimetre));
        let name = three_mf::unit_name(unit).unwrap_or_else(|| {
            warnings.push(Message::new("", format_args!("3MF has no unit {unit}, so it is written in mm")));
            solid = solid.transformed(
                &Transform::scaling(&unit.length_in(Unit::Millimetre)).expect("no unit is zero"),
            );
            "millimeter"
        });
        let rounded = self.rounded(&solid, Precision::Decimal, warnings)?;
        warnings.extend(crowded_edges(rounded.mesh()));
        three_mf::write(out, rounded.mesh(), name)
    }
}

/// A warning if any edge is in more than two triangles.
fn crowded_edges(mesh: &Mesh) -> Option<Message> {
    let sides = mesh.faces().flat_map(|face| [0, 1, 2].map(|corner| [face[corner], face[(corner + 1) % 3]]));
    let mut edges = Vec::from_iter(sides.filter(|[from, to]| from < to));
    edges.sort_unstable();
    let crowded = Vec::from_iter(edges.chunk_by(PartialEq::eq).filter(|equal| equal.len() > 1));
    let [from, to] = crowded.first()?[0].map(|vertex| mesh.vertices()[vertex].brief());
    let text = format_args!(
        "3MF wants each edge in exactly two triangles, but the solid touches itself along {}, as from {from} to {to}; other programs may refuse or repair the file",
        counted(crowded.len(), "edge")
    );
    Some(Message::new("", text))
}
