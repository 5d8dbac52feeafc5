//! From a drawing to a shape, with the account of what was not exact.

use crate::base::{Options, counted};
use crate::cam::drawn::{Account, Affine, Figure, Open, Settings, Trouble, enclose};
use crate::cam::{Rounding, Unit};
use crate::io::content::Drawing;
use crate::io::read::{ReadError, Remedy};
use crate::number::Rational;
use crate::plane::boolean::FillRule;
use crate::plane::geometry::{Point, Shape};

/// How a [`Drawing`] becomes a shape.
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
    pub(crate) note_messages: Vec<crate::base::Message>,
    pub(crate) warning_messages: Vec<crate::base::Message>,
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

/// The root of a squared distance as text, to three digits.
fn distance(square: &Rational) -> String {
    let root = square.root_below(64);
    let rounded = root.nearest_multiple(&Rational::power_of_ten(root.decimal_exponent() - 2));
    format!("{}{}", if &rounded * &rounded == *square { "" } else { "~" }, rounded.brief())
}

fn described(open: &Open) -> String {
    match open {
        Open::End(place, None) => format!("it ends at {}", place.at.brief()),
        Open::End(place, Some(gap)) => {
            format!("it ends at {}, and the nearest loose end is {} away", place.at.brief(), distance(gap))
        }
        Open::Branch(place, count) => format!("{count} lines meet at {}", place.at.brief()),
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

    /// Sets the widest gap between two ends that is closed. The default is 0.01 mm, or with no unit 0.0001.
    #[must_use]
    pub fn join(self, join: Rational) -> Self {
        Self { join: Some(join.max(Rational::ZERO)), ..self }
    }

    /// Sets whether lines that enclose nothing are a warning, and not an error.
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

    /// The drawing's parts.
    ///
    /// # Errors
    /// As for [`Import::run`].
    pub fn parts(&self, drawing: &Drawing) -> Result<super::Parts, ReadError> {
        let imported = self.run(drawing)?;
        let part = |(k, polygon): (usize, &crate::Polygon)| {
            super::Part::new(k.to_string(), Shape::from(polygon.clone()).into())
        };
        Ok(super::Parts {
            parts: imported.shape.polygons().iter().enumerate().map(part).collect(),
            unit: self.units.map(|[_, to]| to).or(drawing.unit),
            bound: imported.bound,
            notes: imported.note_messages,
            warnings: imported.warning_messages,
            ..Default::default()
        })
    }

    /// Accepts outlines that cross. One that crosses itself is filled by this rule. Of two that cross, the
    /// even-odd rule leaves out what they share, and the non-zero rule unites them.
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

    /// Sets the limit on work. A piece of a curve counts as 100 units.
    #[must_use]
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// Joins the drawing's lines, replaces its curves, and tells parts from holes.
    ///
    /// # Errors
    /// If an outline is open or branches, unless [`skip_open`](Self::skip_open) is set; if outlines cross and no
    /// [`fill`](Self::fill) rule is set; if the tolerance is not positive, or is finer than the curves are known; or if
    /// the limit on work is passed.
    pub fn run(&self, drawing: &Drawing) -> Result<Imported, ReadError> {
        let all: Vec<Figure> =
            drawing.scenes.iter().flat_map(|scene| scene.figures.iter().cloned()).collect();
        let converted: Option<Vec<Figure>> = self.units.filter(|[from, to]| from != to).map(|[from, to]| {
            let map = Affine::scaling(from.length_in(to), from.length_in(to));
            all.iter().map(|figure| figure.mapped(&map)).collect()
        });
        let figures = converted.as_ref().unwrap_or(&all);
        let unit = self.units.map(|[_, to]| to).or(drawing.unit);
        let usual = unit.map(|unit| (Unit::Millimetre.length_in(unit) / Rational::from(100)).first_digit());
        let tolerance = self.tolerance.clone().or(usual.clone()).unwrap_or_else(|| {
            let corners =
                Point::bounds(figures.iter().flat_map(Figure::curves).flat_map(|curve| curve.points()));
            let size = corners.map_or(Rational::ONE, |(low, high)| (&high - &low).largest_coordinate());
            (size / Rational::from(10_000)).first_digit()
        });
        if tolerance.sign().is_le() {
            return Err(ReadError::new("the tolerance must be above 0"));
        }
        let usual = usual.unwrap_or_else(|| Rational::power_of_ten(-4));
        let join = self.join.clone().unwrap_or(usual.clone());
        // A wide joining distance must not take the two sides of a slot for one.
        let repeat = (&join).min(&usual);
        let Self { skips_open, fill, rounding, .. } = *self;
        let settings = Settings {
            tolerance: &tolerance,
            join: &join,
            repeat,
            skips_open,
            fill,
            rounding,
            options: &self.options,
        };
        let (shape, account) =
            enclose(figures, &settings).map_err(|trouble| refusal(drawing, trouble, &settings))?;

        let (mut notes, unit) =
            (Vec::new(), unit.map(|unit| format!(" {}", unit.name())).unwrap_or_default());
        if account.is_approximate {
            let side = if rounding == Rounding::Outwards { "covers" } else { "lies within" };
            notes.push(format!(
                "the polygon {side} the true shape, and is within {}{unit} of it",
                tolerance.brief()
            ));
        }
        if let Some((square, at)) = &account.largest_gap {
            let (gaps, largest) = (counted(account.gaps, "gap"), distance(square));
            notes.push(format!("closed {gaps}; the largest is {largest}{unit}, at {}", at.brief()));
        }
        if account.furthest_repeat.sign().is_gt() {
            let furthest = distance(&account.furthest_repeat);
            notes.push(format!(
                "a curve that was skipped as a repeat is up to {furthest}{unit} from the one that was kept"
            ));
        }
        let mut skipped = drawing.skipped.clone();
        drawing
            .scenes
            .iter()
            .flat_map(|scene| &scene.labels)
            .for_each(|label| *skipped.entry(label.kind.clone()).or_default() += 1);
        all.iter().for_each(|figure| {
            if let crate::cam::drawn::Duty::Mark(reason) = figure.duty {
                *skipped.entry(reason.into()).or_default() += 1
            }
        });
        let skipped = (!skipped.is_empty()).then(|| {
            format!(
                "skipped {}",
                super::listed(skipped.iter().map(|(name, count)| format!("{count} {name}")))
            )
        });
        notes.extend(drawing.notes.iter().map(ToString::to_string));
        let warnings: Vec<String> = skipped
            .into_iter()
            .chain(drawing.warnings.iter().chain(&drawing.size_warning).map(ToString::to_string))
            .chain(warnings(&account))
            .collect();
        let [note_messages, warning_messages] =
            [&notes, &warnings].map(|all| all.iter().map(|text| text.as_str().into()).collect());
        Ok(Imported {
            shape,
            bound: account.is_approximate.then_some(tolerance),
            notes,
            warnings,
            note_messages,
            warning_messages,
        })
    }
}

fn warnings(account: &Account) -> impl Iterator<Item = String> {
    let open = account.open.first().map(|first| {
        format!("skipped {}; the first: {}", counted(account.open.len(), "open outline"), described(first))
    });
    let branch = account.open.iter().find(|open| matches!(open, Open::Branch(..))).map(|branch| {
        format!(
            "what a branching outline encloses is lost, and its holes may be read as parts: {}",
            described(branch)
        )
    });
    let counts = [
        (account.repeated, "skipped", "curve or outline", "drawn a second time"),
        (account.without_area, "skipped", "outline", "with no area"),
        (account.closed_by_paint, "closed", "filled path", "with a straight line, as it is painted"),
        (account.united, "united", "outline", "with another that it overlaps or touches"),
    ];
    let counts = counts.into_iter().filter(|(count, ..)| *count > 0);
    open.into_iter().chain(branch).chain(counts.map(|(count, done, noun, why)| match (count, noun) {
        (2.., "curve or outline") => format!("{done} {count} curves or outlines {why}"),
        _ => format!("{done} {} {why}", counted(count, noun)),
    }))
}

fn refusal(drawing: &Drawing, trouble: Trouble, settings: &Settings) -> ReadError {
    let (place, cause, remedy) = match &trouble {
        Trouble::Open(open, count) => {
            let (Open::End(place, _) | Open::Branch(place, _)) = &**open;
            if let Open::Branch(..) = **open {
                let advice = "remove the extra line, or draw each part's outline whole";
                return drawing.error(
                    &crate::cam::drawn::Origin { offset: place.offset, ..Default::default() },
                    format!("an outline branches: {}; {advice}", described(open)),
                );
            }
            let more = if *count > 1 { format!(" (and {} more)", count - 1) } else { String::new() };
            let joined = format!("ends within {} are joined", settings.join.brief());
            (place, format!("an outline is open{more}: {}; {joined}", described(open)), Remedy::Join)
        }
        Trouble::CrossesItself(place) => {
            (place, format!("an outline crosses itself at {}", place.at.brief()), Remedy::Fill)
        }
        Trouble::OutlinesCross(place) => {
            (place, format!("an outline crosses another near {}", place.at.brief()), Remedy::Fill)
        }
        Trouble::TooFine(place) => {
            let cause = format!(
                "angles and roots have 24 digits, too few for a tolerance of {}",
                settings.tolerance.brief()
            );
            (place, cause, Remedy::Tolerance)
        }
        Trouble::Work(error) => {
            return ReadError::new(format!("at a tolerance of {}, {error}", settings.tolerance.brief()))
                .with_remedy(Remedy::Work);
        }
    };
    drawing
        .error(&crate::cam::drawn::Origin { offset: place.offset, ..Default::default() }, cause)
        .with_remedy(remedy)
}
