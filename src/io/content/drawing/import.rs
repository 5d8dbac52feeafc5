//! From a drawing to its parts, or to their union, with the account of what was not exact.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::gather::Gathering;
use super::telling::{self, Telling};
use super::{Drawing, Parts, Scene};
use crate::base::{Message, Options};
use crate::cam::drawn::{Affine, Duty, Figure};
use crate::cam::parts::{self, Settings};
use crate::cam::{Rounding, Unit};
use crate::io::read::{ReadError, Remedy};
use crate::number::Rational;
use crate::plane::boolean::FillRule;
use crate::plane::geometry::{Point, Shape};

/// How a [`Drawing`] becomes parts. When in doubt it is material, and nothing that was drawn vanishes unsaid.
///
/// ```
/// use exactfit::io::{Document, Import, Reader};
/// use exactfit::{Point, Rational};
/// let svg = br#"<svg width="20mm" viewBox="0 0 20 20"><circle cx="5" cy="-5" r="5"/></svg>"#;
/// let Document::Drawing(drawing) = Reader::new().read(&svg[..])? else { unreachable!() };
/// let disc = Import::new().tolerance("0.1".parse()?).run(&drawing)?;
/// assert_eq!(disc.shape().bounds(), Some((Point::new(0, 0), Point::new(10, 10))));
/// assert!(disc.shape().area() > "78.54".parse::<Rational>()?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Import {
    tolerance: Option<Rational>,
    join: Option<Rational>,
    skips_open: bool,
    splits: bool,
    fills_holes: bool,
    has_frame: bool,
    fill: Option<FillRule>,
    rounding: Rounding,
    units: Option<[Unit; 2]>,
    options: Options,
}

/// A drawing's shape, with an account of what was approximated or skipped.
#[derive(Clone, Debug)]
pub struct Imported {
    shape: Shape,
    bound: Option<Rational>,
    pub(crate) note_messages: Vec<Message>,
    pub(crate) warning_messages: Vec<Message>,
    notes: Vec<String>,
    warnings: Vec<String>,
}

impl Imported {
    /// The parts, with their holes.
    pub fn shape(&self) -> &Shape {
        &self.shape
    }

    /// How far the shape's outline may be from the drawing's; `None` if it is exact.
    pub fn bound(&self) -> Option<&Rational> {
        self.bound.as_ref()
    }

    /// Messages that give the [`bound`](Self::bound), and the largest gap that was closed.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Messages about everything that was skipped or merged.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// The longer side of the box round all that is cut.
fn size(scenes: &[Scene]) -> Rational {
    let cut = scenes.iter().flat_map(|scene| &scene.figures).filter(|figure| figure.duty == Duty::Cut);
    let corners = Point::bounds(cut.flat_map(Figure::curves).flat_map(|curve| curve.points()));
    corners.map_or(Rational::ONE, |(low, high)| (&high - &low).largest_coordinate())
}

/// The default tolerance in a unit, or with none for something of a size.
pub(crate) fn usual_tolerance(unit: Option<Unit>, size: impl FnOnce() -> Rational) -> Rational {
    let hundredth = |unit| Unit::Millimetre.length_in(unit) / Rational::from(100);
    unit.map_or_else(|| size() / Rational::from(10_000), hundredth).first_digit()
}

impl Drawing {
    /// Its [`usual_tolerance`] when it is read into a unit.
    pub(crate) fn usual_tolerance(&self, unit: Option<Unit>) -> Rational {
        usual_tolerance(unit, || size(&self.scenes))
    }
}

impl Import {
    /// The default settings: the polygon covers the true shape, and is in the drawing's own unit.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets how far a polygon may be from its curve, which must be positive. The default is 0.01 mm, or with no unit
    /// 1/10,000 of the drawing's size, rounded down to one digit.
    #[must_use]
    pub fn tolerance(self, tolerance: Rational) -> Self {
        Self { tolerance: Some(tolerance), ..self }
    }

    /// Sets the widest gap between two ends that is closed. The default is 0.05 mm, or 1/10,000 of the outline's size
    /// if that is more.
    #[must_use]
    pub fn join(self, join: Rational) -> Self {
        Self { join: Some(join.max(Rational::ZERO)), ..self }
    }

    /// Sets whether open outlines are a warning, and not an error.
    #[must_use]
    pub fn skip_open(self, skips_open: bool) -> Self {
        Self { skips_open, ..self }
    }

    /// Sets whether each side of a line that divides an outline is a part. Otherwise the line is a mark.
    #[must_use]
    pub fn split(self, splits: bool) -> Self {
        Self { splits, ..self }
    }

    /// Sets whether closed outlines within a part are marks, and not holes.
    #[must_use]
    pub fn no_holes(self, fills_holes: bool) -> Self {
        Self { fills_holes, ..self }
    }

    /// Sets whether a border round everything is left out, and not a part.
    #[must_use]
    pub fn frame(self, has_frame: bool) -> Self {
        Self { has_frame, ..self }
    }

    /// Says how to read outlines that cross, which by default are united with a warning. One that crosses itself is filled by this rule. Of two that cross, the
    /// even-odd rule leaves out what they share, and the non-zero and structure rules unite them. The positive and negative
    /// rules are refused, since a drawing's outlines have no direction.
    #[must_use]
    pub fn fill(self, rule: FillRule) -> Self {
        Self { fill: Some(rule), ..self }
    }

    /// Sets whether the polygon covers the true shape or lies within it, where it replaces a curve.
    #[must_use]
    pub fn rounding(self, rounding: Rounding) -> Self {
        Self { rounding, ..self }
    }

    /// Takes the drawing to be in one unit, and gives the shape in another. Distances are in the second.
    #[must_use]
    pub fn convert(self, from: Unit, to: Unit) -> Self {
        Self { units: Some([from, to]), ..self }
    }

    /// Sets the limit on work. A piece of a curve counts as 10 units.
    #[must_use]
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The drawing's parts.
    ///
    /// # Errors
    /// If an outline is open, unless [`skip_open`](Self::skip_open) is set; if outlines cross in a shape that errs inwards
    /// and no [`fill`](Self::fill) rule is set; if the tolerance is not positive, or is finer than the curves are known; or
    /// if the limit on work is passed.
    pub fn parts(&self, drawing: &Drawing) -> Result<Parts, ReadError> {
        self.read(drawing, true)
    }

    /// The union of the drawing's [parts](Self::parts), without their marks.
    ///
    /// # Errors
    /// As for [`Import::parts`].
    pub fn run(&self, drawing: &Drawing) -> Result<Imported, ReadError> {
        let Parts {
            parts, bound, notes: note_messages, warnings: mut warning_messages, are_unplaced, ..
        } = self.read(drawing, false)?;
        let shape = match &parts[..] {
            [only] => only.shape().clone(),
            _ => {
                self.options.union(parts.iter().map(|part| part.shape())).map_err(ReadError::too_much_work)?
            }
        };
        if are_unplaced && parts.len() > 1 {
            let count = parts.len();
            warning_messages.push(Message::new("", format_args!("its {count} pieces are united where they lie; `#0` after the file's name takes the first alone")));
        }
        let [notes, warnings] =
            [&note_messages, &warning_messages].map(|all| all.iter().map(Message::to_string).collect());
        Ok(Imported { shape, bound, note_messages, warning_messages, notes, warnings })
    }

    fn settings(
        &self,
        drawing: &Drawing,
        scenes: &[Scene],
        unit: Option<Unit>,
    ) -> Result<Settings, ReadError> {
        let (size, millimetre) = (|| size(scenes), |unit| Unit::Millimetre.length_in(unit));
        let tolerance = self.tolerance.clone().unwrap_or_else(|| usual_tolerance(unit, size));
        if !tolerance.is_positive() {
            return Err(ReadError::new("the tolerance must be above 0"));
        }
        // With no unit, an SVG is most likely in pixels and a DXF in millimetres, unless that would make it very small.
        let likely = if drawing.text.trim_start().starts_with('<') { Unit::Pixel } else { Unit::Millimetre };
        let usual_join = millimetre(unit.unwrap_or(likely)) / Rational::from(20);
        let usual_join =
            if unit.is_some() { usual_join } else { usual_join.min(size() / Rational::from(500)) };
        let Self { skips_open, splits, fills_holes, has_frame, fill, rounding, .. } = *self;
        let (join, options) = (self.join.clone(), self.options.clone());
        Ok(Settings {
            tolerance,
            join,
            usual_join,
            skips_open,
            splits,
            fills_holes,
            has_frame,
            fill,
            rounding,
            options,
        })
    }

    /// Without `keeps_marks` the messages count the marks as skipped.
    fn read(&self, drawing: &Drawing, keeps_marks: bool) -> Result<Parts, ReadError> {
        crate::io::content::fill::refuse_sign(self.fill, "a drawing")?;
        let scenes: Cow<[Scene]> = match self.units.filter(|[from, to]| from != to) {
            Some([from, to]) => {
                let map = Affine::scaling(from.length_in(to), from.length_in(to));
                drawing.scenes.iter().map(|scene| scene.mapped(&map)).collect()
            }
            None => drawing.scenes[..].into(),
        };
        let unit = self.units.map(|[_, to]| to).or(drawing.unit);
        let mut settings = self.settings(drawing, &scenes, unit)?;
        if scenes.len() > 1 {
            let curves = scenes.iter().flat_map(|scene| &scene.figures).flat_map(Figure::curves);
            settings.options = settings.options.sharing_limit(curves.count());
        }
        let (mut gathering, mut telling) =
            (Gathering::new(drawing, keeps_marks), Telling::new(drawing, &scenes, &settings, unit));
        for scene in scenes.iter() {
            // Open outlines are told of once for the whole file.
            let lenient =
                Settings { skips_open: settings.skips_open || scenes.len() > 1, ..settings.clone() };
            let points = Vec::from_iter(scene.labels.iter().map(|label| &label.at));
            let mut found = parts::find(&scene.figures, &points, &lenient)
                .map_err(|trouble| telling.refusal(scene, trouble))?;
            let crossing = found.account.self_crossings.first().map(|place| (place, "itself at"));
            let crossing = crossing.or(found.account.crossings.first().map(|place| (place, "another near")));
            if let Some((place, what)) =
                crossing.filter(|_| self.rounding == Rounding::Inwards && self.fill.is_none())
            {
                let cause = format!("an outline crosses {what} {}", place.at.brief());
                return Err(drawing
                    .error(&scene.figures[place.figure].origin, cause)
                    .with_remedy(Remedy::Fill));
            }
            telling.look_at_holes(scene, &found.parts);
            let account = std::mem::take(&mut found.account);
            gathering.add(scene, found, &account, &settings)?;
            telling.add(scene, account);
        }
        telling.refuse_open()?;
        let (mut parts, skipped) = gathering.finish();
        let figures = || scenes.iter().flat_map(|scene| &scene.figures);
        let layers: BTreeSet<&str> = figures().filter_map(|figure| figure.origin.layer.as_deref()).collect();
        parts.layers = layers.into_iter().map(str::to_owned).collect();
        parts.colours = figures()
            .filter_map(|figure| figure.origin.colour)
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect();
        (parts.unit, parts.bound) = (unit, telling.is_approximate().then(|| settings.tolerance.clone()));
        let is_physical = unit.is_some_and(|unit| unit != Unit::Pixel);
        let of_the_file =
            drawing.warnings.iter().chain(drawing.size_warning.iter().filter(|_| is_physical)).cloned();
        parts.warnings =
            telling::skipped(&skipped).into_iter().chain(of_the_file).chain(telling.warnings()).collect();
        parts.notes = drawing.notes.iter().cloned().chain(telling.notes()).collect();
        Ok(parts)
    }
}
