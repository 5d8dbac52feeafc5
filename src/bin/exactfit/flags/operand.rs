//! Operands as shapes, all in one unit.

use std::ffi::{OsStr, OsString};

use clap::Args;
use exactfit::cam::{Rounding, Unit};
use exactfit::io::{Document, Drawing, Geometry, Piece};
use exactfit::{Options, Point, Rational, Shape, Transform};

use crate::flags::drawings::Drawings;
use crate::flags::input::Input;
use crate::flags::repair::Repair;
use crate::flags::selector;
use crate::system::failure::{Failure, Result, note, warn};

#[derive(Args)]
pub struct Operands {
    #[command(flatten)]
    pub repair: Repair,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    drawings: Drawings,
}

/// What an operand is for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    /// It must have area.
    Part,
    Shape,
    /// Its curves err inwards.
    Sheet,
}

/// An operand as it is typed.
pub struct Wanted<'a> {
    text: &'a OsStr,
    /// What to call it if it has no file name.
    role: String,
    purpose: Purpose,
}

impl Purpose {
    pub fn one<'a>(self, text: &'a OsStr, role: &str) -> Wanted<'a> {
        Wanted { text, role: role.to_owned(), purpose: self }
    }

    pub fn each<'a>(self, texts: &'a [OsString], role: &str) -> impl Iterator<Item = Wanted<'a>> {
        (1..).zip(texts).map(move |(number, text)| self.one(text, &format!("{role} {number}")))
    }
}

/// A shape, and what to call it in messages and pictures.
#[derive(Clone)]
pub struct Operand {
    pub name: String,
    pub shape: Shape,
    /// The vertex that its file gives first.
    pub first: Point,
    pub unit: Option<Unit>,
    /// How far its outline may be from the curves of its drawing.
    pub error: Rational,
}

impl Operand {
    pub fn names(operands: &[Self]) -> String {
        match operands {
            [first, last] => format!("{} and {}", first.name, last.name),
            [first, _, ..] => format!("{} and {} others", first.name, operands.len() - 1),
            _ => operands.iter().map(|only| only.name.as_str()).collect(),
        }
    }

    fn exact(name: &str, shape: Shape, geometry: &Geometry) -> Self {
        let first = geometry.rings().flatten().next().cloned().unwrap_or_default();
        Self { name: name.to_owned(), shape, first, unit: None, error: Rational::ZERO }
    }

    fn transformed(self, map: &Transform) -> Self {
        Self { shape: self.shape.transformed(map), first: map.apply(&self.first), ..self }
    }

    fn converted(self, units: Option<(Unit, Unit)>) -> Self {
        let Some((from, to)) = units else { return self };
        Self { unit: Some(to), ..if from == to { self } else { self.transformed(&from.conversion_to(to)) } }
    }
}

/// How to make shapes of what is read.
pub struct Shaping<'a> {
    /// That of curves.
    pub tolerance: Option<Rational>,
    pub options: &'a Options,
}

/// A file that has been read.
pub struct Loaded {
    pub name: String,
    pub document: Document,
    units: Option<(Unit, Unit)>,
}

impl Operands {
    /// Every file is read before any is used, since each may settle the unit.
    pub fn load<'a>(&self, files: impl IntoIterator<Item = (&'a OsStr, &'a str)>) -> Result<Vec<Loaded>> {
        let read = |(file, role)| {
            self.input.read(file, role, |reader, input| self.drawings.reader(reader).read(input))
        };
        let files: Vec<(String, Document)> = files.into_iter().map(read).collect::<Result<_>>()?;
        let working = self.drawings.working_unit(files.iter().map(|(_, document)| document));
        let loaded = |(name, document): (String, Document)| {
            if let Document::Instance(instance) = &document {
                instance.warnings().iter().for_each(|warning| warn(format_args!("{name}: {warning}")));
            }
            Loaded { units: self.drawings.conversion(&name, &document, working), name, document }
        };
        Ok(files.into_iter().map(loaded).collect())
    }

    pub fn read<'a>(
        &self,
        wanted: impl IntoIterator<Item = Wanted<'a>>,
        shaping: &Shaping,
    ) -> Result<Vec<Operand>> {
        let wanted: Vec<Wanted> = wanted.into_iter().collect();
        let files =
            self.load(wanted.iter().map(|wanted| (selector::split(wanted.text).0, wanted.role.as_str())))?;
        let operand = |(wanted, file): (&Wanted, Loaded)| {
            let operand = self.selected(&file, selector::split(wanted.text).1, wanted.purpose, shaping)?;
            if wanted.purpose == Purpose::Part && operand.shape.is_empty() {
                return Err(Failure::new(&operand.name, "holds no polygon, and a part needs area"));
            }
            Ok(operand)
        };
        wanted.iter().zip(files).map(operand).collect()
    }

    pub fn selected(
        &self,
        file: &Loaded,
        selector: Option<&str>,
        purpose: Purpose,
        shaping: &Shaping,
    ) -> Result<Operand> {
        let name = &file.name;
        let (operand, angle) = if let Document::Instance(instance) = &file.document {
            let (piece, angle) = selector::piece(name, instance, selector)?;
            (self.piece(file, piece, shaping.options)?, angle)
        } else {
            let whole = match &file.document {
                Document::Drawing(drawing) => self.drawing(file, drawing, purpose, shaping)?,
                Document::Geometry(geometry) => self.geometry(file, geometry, shaping.options)?,
                _ => return Err(Failure::new(name, "holds no shape")),
            };
            let Some(selector) = selector else { return Ok(whole) };
            let (shape, angle) = selector::part(name, &whole.shape, selector)?;
            (Operand { first: least_vertex(&shape), shape, ..whole }, angle)
        };
        let name = format!("{name}#{}", selector.unwrap_or_default());
        self.repair.warn_of_angles(&name, Transform::rotation(&angle, &Rational::ZERO).is_some());
        let turn = Transform::rotation(&angle, &self.repair.angle_error).expect("the error is positive");
        Ok(Operand { name, ..operand.transformed(&turn) })
    }

    fn geometry(
        &self,
        Loaded { name, units, .. }: &Loaded,
        geometry: &Geometry,
        options: &Options,
    ) -> Result<Operand> {
        let shape = self.repair.filled(name, geometry, geometry.to_shape(), options)?;
        let (lines, points) = (geometry.lines().len(), geometry.points().len());
        if lines + points > 0 {
            warn(format_args!(
                "{name}: only its polygons are used, not its lines ({lines}) or points ({points})"
            ));
        }
        Ok(Operand::exact(name, shape, geometry).converted(*units))
    }

    pub fn piece(
        &self,
        Loaded { name, units, .. }: &Loaded,
        piece: &Piece,
        options: &Options,
    ) -> Result<Operand> {
        let shape = self.repair.filled(name, piece.geometry(), piece.to_shape(), options)?;
        if shape.is_empty() {
            return Err(Failure::new(name, format_args!("piece `{}` has no area", piece.id())));
        }
        Ok(Operand::exact(name, shape, piece.geometry()).converted(*units))
    }

    fn drawing(
        &self,
        Loaded { name, units, .. }: &Loaded,
        drawing: &Drawing,
        purpose: Purpose,
        shaping: &Shaping,
    ) -> Result<Operand> {
        let rounding = if purpose == Purpose::Sheet { Rounding::Inwards } else { Rounding::Outwards };
        let mut import = self.drawings.import().rounding(rounding).options(shaping.options.clone());
        import =
            shaping.tolerance.iter().fold(import, |import, tolerance| import.tolerance(tolerance.clone()));
        import = self.repair.rule().iter().fold(import, |import, &rule| import.fill(rule));
        import = units.iter().fold(import, |import, &(from, to)| import.convert(from, to));
        let imported = import.run(drawing).map_err(|error| Failure::unreadable(name, &error))?;
        imported.warnings().iter().for_each(|warning| warn(format_args!("{name}: {warning}")));
        imported.notes().iter().for_each(|text| note(format_args!("{name}: {text}")));
        Ok(Operand {
            name: name.clone(),
            shape: imported.shape().clone(),
            first: least_vertex(imported.shape()),
            unit: units.map(|(_, to)| to),
            error: imported.bound().cloned().unwrap_or_default(),
        })
    }
}

fn least_vertex(shape: &Shape) -> Point {
    shape.polygons().first().map(|polygon| polygon.shell()[0].clone()).unwrap_or_default()
}
