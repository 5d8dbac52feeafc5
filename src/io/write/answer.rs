//! One answer in any format, with its unit and whatever else is to be said of it.

use std::io::{self, Write};

use super::probe::{Probed, Ray};
use super::write_text;
use crate::base::named;
use crate::cam::{CommonLine, Pose, Unit};
use crate::io::formats::native::answer::{AnswerJson, CommonLineJson, ContextJson, PosesJson};
use crate::io::formats::native::values::{Exact, line, pair};
use crate::io::formats::{dxf, geojson, svg, wkt};
use crate::io::pictures::answer::to_svg;
use crate::io::pictures::common_lines::common_lines_to_svg;
use crate::io::reports::answer::to_summary;
use crate::io::reports::common_lines::common_lines_to_summary;
use crate::number::Rational;
use crate::plane::geometry::{Answer, Point, Shape};

/// The forms of an answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum Format {
    /// A few lines for people.
    #[default]
    Summary,
    /// The exact canonical answer.
    Json,
    /// Well-known text, in decimals.
    Wkt,
    /// GeoJSON, in decimals.
    Geojson,
    /// A DXF of the outlines, in decimals and at true size.
    Dxf,
    /// An SVG of the outlines, in decimals and at true size.
    Drawing,
    /// An SVG for looking at, with the operands and a legend.
    Picture,
}

named!(Format);

impl Format {
    /// Whether the format states a unit but has no name for this one. It is then written in millimetres.
    pub fn lacks(self, unit: Unit) -> bool {
        matches!(
            (self, unit),
            (Self::Dxf, Unit::Point | Unit::Pixel) | (Self::Drawing, Unit::Metre | Unit::Foot)
        )
    }
}

/// Whether a position is blocked, and perhaps the least move from it that frees the part.
#[derive(Clone, Debug)]
pub struct Probe(Probed<Point>);

impl Probe {
    /// Asks an answer about a position, and about the move along a direction if there is one.
    pub fn new(answer: &Answer, at: &Point, direction: Option<&Point>) -> Self {
        let ray = |direction: &Point| Ray {
            direction: direction.clone(),
            freed: answer.first_free(at, direction).map(|free| [&free - at, free]),
        };
        Self(Probed { at: at.clone(), position: answer.position(at), ray: direction.map(ray) })
    }
}

/// Writes an answer in any [`Format`].
///
/// ```
/// use exactfit::io::{AnswerWriter, Format};
/// let answer = "POLYGON ((0 0, 1/3 0, 0 1))".parse::<exactfit::Shape>()?.into();
/// let writer = AnswerWriter::new(&answer).unit(exactfit::cam::Unit::Inch);
///
/// let mut file = Vec::new();
/// assert_eq!(writer.write(&mut file, Format::Json)?, None);
/// assert!(file.ends_with(b"\"units\":\"in\"}\n"));
/// assert!(writer.write(std::io::sink(), Format::Wkt)?.unwrap().starts_with("rounded 1 point"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct AnswerWriter<'a> {
    answer: &'a Answer,
    operands: Vec<(&'a str, &'a Shape)>,
    unit: Option<Unit>,
    probe: Option<Probe>,
    common_lines: Option<&'a [CommonLine]>,
    pub(crate) poses: Option<[&'a Pose; 2]>,
    pub(crate) gap: Option<&'a Rational>,
    pub(crate) margin: Option<&'a Rational>,
    pub(crate) grid: Option<&'a Rational>,
}

impl<'a> AnswerWriter<'a> {
    /// A writer of the answer alone.
    pub fn new(answer: &'a Answer) -> Self {
        let operands = Vec::new();
        Self {
            answer,
            operands,
            unit: None,
            probe: None,
            common_lines: None,
            poses: None,
            gap: None,
            margin: None,
            grid: None,
        }
    }

    /// States the unit of the coordinates, in the formats that can.
    pub fn unit(self, unit: impl Into<Option<Unit>>) -> Self {
        Self { unit: unit.into(), ..self }
    }

    /// Shows these named shapes in a picture. A container comes first, and a moving part last.
    pub fn operands(self, operands: impl IntoIterator<Item = (&'a str, &'a Shape)>) -> Self {
        Self { operands: operands.into_iter().collect(), ..self }
    }

    /// Also tells what holds at a position.
    pub fn probe(self, probe: Probe) -> Self {
        Self { probe: Some(probe), ..self }
    }

    /// Also lists these common lines, and marks them in a picture.
    pub fn common_lines(self, lines: &'a [CommonLine]) -> Self {
        Self { common_lines: Some(lines), ..self }
    }

    /// The lines that a summary has about the position and the common lines. Only a summary and JSON have room for them.
    pub fn remarks(&self) -> Vec<String> {
        let mut lines = Vec::from_iter(self.probe.iter().flat_map(|probe| probe.0.lines()));
        if let Some(common) = self.common_lines {
            lines.extend(common_lines_to_summary(common).lines().map(str::to_owned));
        }
        lines
    }

    fn json(&self) -> AnswerJson<'_> {
        let mut json = AnswerJson::new(self.answer);
        json.poses = self.poses.map(PosesJson::new);
        json.context = ContextJson {
            units: self.unit.map(Unit::name),
            gap: self.gap.map(Exact),
            margin: self.margin.map(Exact),
            probe: self.probe.as_ref().map(|probe| probe.0.json(pair)),
            grid: self.grid.map(Exact),
            common_lines: self.common_lines.map(|lines| lines.iter().map(CommonLineJson::new).collect()),
        };
        json
    }

    /// The text of [`Format::Json`], without a line break.
    pub fn to_json(&self) -> String {
        line(&self.json())
    }

    /// Writes the answer and a line break. If a format of decimals has rounded it, the result says by how much, as
    /// [`Export::warning`](crate::io::Export::warning) does.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write(&self, out: impl Write, format: Format) -> io::Result<Option<String>> {
        let answer = self.answer;
        let export = match format {
            Format::Wkt => wkt::to_wkt(answer),
            Format::Geojson => geojson::to_geojson(answer),
            Format::Dxf => dxf::to_dxf(answer, self.unit),
            Format::Drawing => svg::to_true_size_svg(answer, self.unit),
            Format::Summary => return write_text(out, &self.summary()).map(|()| None),
            Format::Json => return write_text(out, &self.to_json()).map(|()| None),
            Format::Picture => return write_text(out, &self.picture()).map(|()| None),
        };
        write_text(out, export.text()).map(|()| export.warning().map(str::to_owned))
    }

    fn summary(&self) -> String {
        let unit = self.unit.map(|unit| format!("units   {unit}"));
        Vec::from_iter([to_summary(self.answer)].into_iter().chain(unit).chain(self.remarks())).join("\n")
    }

    fn picture(&self) -> String {
        match self.common_lines {
            Some(lines) => common_lines_to_svg(self.answer, &self.operands, lines),
            None => to_svg(self.answer, &self.operands),
        }
    }
}
