//! One solid in any format.

use std::io::{self, BufWriter, Write};

use super::write_text;
use crate::base::{Message, Options, counted, named};
use crate::cam::Unit;
use crate::io::formats::mesh::rounding::{Precision, RoundedMesh};
use crate::io::formats::mesh::{obj, off, ply, stl, three_mf};
use crate::io::formats::native::solid::SolidJson;
use crate::io::formats::native::values::line;
use crate::io::pictures::solid::to_svg;
use crate::io::reports::solid::to_summary;
use crate::solid::{Mesh, Solid, Transform};

/// The forms of a solid. A mesh is closed triangles with no T-junction.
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
    /// An SVG for looking at, with the operands.
    Picture,
}

named!(SolidFormat);

impl SolidFormat {
    /// Whether it is bytes that are no text.
    pub fn is_binary(self) -> bool {
        matches!(self, Self::Stl | Self::Ply | Self::ThreeMf)
    }
}

/// Writes a solid in any [`SolidFormat`].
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
    solid: &'a Solid,
    operands: Vec<(&'a str, &'a Solid)>,
    unit: Option<Unit>,
    options: Options,
}

impl<'a> SolidWriter<'a> {
    /// A writer of the solid alone.
    pub fn new(solid: &'a Solid) -> Self {
        Self { solid, operands: Vec::new(), unit: None, options: Options::new() }
    }

    /// States the unit of the coordinates, in a summary, JSON and 3MF. A 3MF without one says millimetres.
    pub fn unit(self, unit: impl Into<Option<Unit>>) -> Self {
        Self { unit: unit.into(), ..self }
    }

    /// Shows these named solids in a picture.
    pub fn operands(self, operands: impl IntoIterator<Item = (&'a str, &'a Solid)>) -> Self {
        Self { operands: operands.into_iter().collect(), ..self }
    }

    /// Sets the limit on the work of validating a rounded mesh.
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The text of [`SolidFormat::Json`], without a line break.
    pub fn to_json(&self) -> String {
        line(&SolidJson::new(self.solid, self.unit))
    }

    /// Writes the solid, and gives the warnings: those of [`RoundedMesh`], and any rule of 3MF that it cannot keep.
    ///
    /// # Errors
    ///
    /// If `out` fails, or with [`OutOfRange`](crate::io::OutOfRange) as its source before anything is written.
    pub fn write(&self, out: impl Write, format: SolidFormat) -> io::Result<Vec<Message>> {
        let (mut buffer, mut warnings) = (BufWriter::new(out), Vec::new());
        let mut rounded = |precision| self.rounded(self.solid, precision, &mut warnings);
        let out = &mut buffer;
        match format {
            SolidFormat::Summary => write_text(out, &self.summary()),
            SolidFormat::Json => write_text(out, &self.to_json()),
            SolidFormat::Picture => write_text(out, &to_svg(self.solid, &self.operands)),
            SolidFormat::Off => off::write(out, &self.solid.to_mesh()),
            SolidFormat::Stl => stl::binary::write(out, rounded(Precision::F32)?.mesh()),
            SolidFormat::StlText => stl::text::write(out, rounded(Precision::Decimal)?.mesh()),
            SolidFormat::Obj => obj::write(out, rounded(Precision::Decimal)?.mesh()),
            SolidFormat::Ply => ply::write(out, rounded(Precision::F64)?.mesh()),
            SolidFormat::ThreeMf => self.write_3mf(out, &mut warnings),
        }?;
        buffer.into_inner().map_err(io::IntoInnerError::into_error)?;
        Ok(warnings)
    }

    fn summary(&self) -> String {
        to_summary(self.solid) + &self.unit.map(|unit| format!("\nunits   {unit}")).unwrap_or_default()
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

    fn write_3mf(&self, out: impl Write, warnings: &mut Vec<Message>) -> io::Result<()> {
        let (mut solid, unit) = (self.solid.clone(), self.unit.unwrap_or(Unit::Millimetre));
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
