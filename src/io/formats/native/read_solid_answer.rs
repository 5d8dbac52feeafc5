//! Reads an answer of space back whole, with its sheets, slides and fits.

use std::io::Read;

use super::read_solid::{exact_point, read};
use crate::cam::Unit;
use crate::io::read::{Json, ReadError, Reader};
use crate::plane::geometry::{AnswerKind, Position};
use crate::solid::{Answer, InvalidSolid, Point, Solid};

impl Reader {
    /// Reads the JSON of a [`SolidWriter`](crate::io::SolidWriter), or a row of a table of solids, and its unit if it states
    /// one. The answer is canonical, though the file need not be.
    ///
    /// ```
    /// use exactfit::io::{Reader, SolidWriter};
    /// use exactfit::solid::{self, Solid};
    /// let answer = solid::ifp(&Solid::cuboid([0, 0, 0], [3, 2, 1]), &Solid::cuboid([0, 0, 0], [1, 1, 1]))?;
    /// let json = SolidWriter::of_answer(&answer).to_json();
    /// assert_eq!(Reader::new().read_solid_answer(json.as_bytes())?, (answer, None));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the input is not such JSON or passes a limit, if its faces bound no solid or its sheets are not valid, or if a
    /// corner of a sheet, an end of a slide or a fit lies in free volume.
    pub fn read_solid_answer(&self, input: impl Read) -> Result<(Answer, Option<Unit>), ReadError> {
        let source = self.source(input)?;
        let object = Json::parse(&source)?.object()?;
        let name = object.need("kind")?;
        let kind = match &*name.scalar()? {
            "solid" => AnswerKind::Shape,
            "solid_nfp" => AnswerKind::Nfp,
            "solid_ifp" => AnswerKind::Ifp,
            _ => return Err(name.error("expected solid, solid_nfp or solid_ifp")),
        };
        let model = read(&source, &object)?;
        let refusal = |invalid: InvalidSolid| ReadError::new(invalid.naming(|face| model.place_of(face)));
        let solid = Solid::new(model.mesh()).map_err(refusal)?;

        let point = |position: Json| match exact_point(position)? {
            _ if kind == AnswerKind::Shape => {
                Err(position.error("a plain solid has no sheets, slides or fits"))
            }
            point if kind.position(solid.locate(&point)) == Position::Free => {
                Err(position.error("a sheet, slide or fit has no free volume beside it"))
            }
            point => Ok(point),
        };
        let points = |list: Json| list.array()?.into_iter().map(point).collect::<Result<Vec<Point>, _>>();
        let slide = |list: Json| points(list)?.try_into().map_err(|_| list.error("a slide is two points"));
        let mut sheets = Vec::new();
        for sheet in object.list("sheets")? {
            for polygon in sheet.object()?.need("polygons")?.array()? {
                sheets.push(polygon.array()?.into_iter().map(points).collect::<Result<_, _>>()?);
            }
        }
        let slides = object.list("slides")?.into_iter().map(slide).collect::<Result<Vec<_>, _>>()?;
        let fits = object.list("fits")?.into_iter().map(point).collect::<Result<Vec<_>, _>>()?;
        Ok((Answer::from_parts(kind, solid.clone(), sheets, slides, fits).map_err(refusal)?, model.unit))
    }
}
