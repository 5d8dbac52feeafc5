//! Parts as an instance for jagua-rs and sparrow.

use std::path::Path;

use super::items::{Item, for_curves};
use crate::base::counted;
use crate::cam::nesting::{Allowances, least_height};
use crate::io::{self, to_jagua};
use crate::job::{Error, Input, Job, Message, NoticeKind, Result};
use crate::number::Rational;
use crate::plane::geometry::Point;

/// jagua-rs grows each item by half the separation, with chords of up to 0.2 radians round its corners. Those fall short
/// by up to 1/400 of the separation, so an outline makes up for one part in this many.
const SHORTFALL: i32 = 300;

/// An item's outline, and the tolerance that it keeps.
struct Outline {
    ring: Vec<Point>,
    tolerance: Rational,
    /// If that leaves no room to make up for the nester's gap, a tolerance that does.
    enough: Option<Rational>,
}

fn with_tolerance(message: Message, tolerance: &Rational) -> Message {
    message.setting("tolerance", io::json::decimal_if_it_ends(tolerance))
}

impl Job {
    /// The parts of some inputs as an instance that jagua-rs 2 and sparrow load: one line of JSON.
    ///
    /// Parts that are equal but for a translation become one item with a demand. Its outline covers them, keeps the
    /// [tolerance](Job::tolerance) with few vertices, and is exact in binary32. It has no holes, since those nesters take
    /// none. The [gap](Job::gap) becomes the separation. `angles` replace those of the files; a drawing's parts may take any.
    ///
    /// ```
    /// use exactfit::job::{Job, Operand};
    ///
    /// let twins: exactfit::Shape = "MULTIPOLYGON (((0 0, 4 0, 0 3)), ((9 9, 13 9, 9 12)))".parse()?;
    /// let instance = Job::new().to_jagua([Operand::new("twins", twins).into()], &10.into(), None)?;
    /// assert!(instance.contains(r#""demand":2"#) && instance.contains("[[0,0],[4,0],[0,3]]"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Job::operands`]; if there is no part or no angle; if the gaps leave nothing of the strip's height; or if
    /// binary32 is too coarse for the tolerance.
    pub fn to_jagua(
        &self,
        inputs: impl IntoIterator<Item = Input>,
        strip_height: &Rational,
        angles: Option<&[Rational]>,
    ) -> Result<String> {
        self.validate()?;
        let (inputs, gap) = (Vec::from_iter(inputs), self.gap.clone().unwrap_or_default());
        let height = strip_height - &gap - &gap;
        if !height.is_positive() {
            let more = "{strip-height} must be above twice the {gap}, which the nester also keeps from the strip's edges";
            return Err(Error::new("", "").hint(if gap.is_zero() {
                "{strip-height} must be above 0"
            } else {
                more
            }));
        }
        if angles.is_some_and(<[Rational]>::is_empty) {
            return Err(Error::new("", "").hint("{angles} needs at least one angle"));
        }
        if [strip_height]
            .into_iter()
            .chain(angles.into_iter().flatten())
            .any(|number| !number.to_f32().is_finite())
        {
            return Err(
                Error::new("", "").hint("{strip-height} and {angles} must be within the range of binary32")
            );
        }
        let stem = |input: &Input| {
            Path::new(&input.name).file_stem().map(|stem| stem.to_string_lossy().into_owned())
        };
        let name = inputs.first().and_then(stem).unwrap_or_default();
        let items = self.items(inputs, |usual| for_curves(self.tolerance.iter().fold(usual, Ord::min)))?;
        let (mut written, mut most, mut needed) = (Vec::new(), Rational::ZERO, None);
        for item in &items.all {
            if item.demand() == 0 {
                self.note(&item.members[0].name, "is left out, since its quantity is 0");
                continue;
            }
            let Outline { ring, tolerance, enough } = self.outline(item, &gap)?;
            let angles = angles.map(Vec::from).or_else(|| item.orientation.as_ref()?.angles.clone());
            let least = least_height(&ring, angles.as_deref());
            if least > height.to_f64() {
                let text = format_args!(
                    "is about {least:.6} high at its best angle, and does not fit the {} that the strip leaves",
                    height.brief()
                );
                self.notify(NoticeKind::Input, Message::new(&item.members[0].name, text));
            }
            let parts = item.members.iter().map(|member| member.name.clone()).collect();
            written.push(io::Item { outline: ring, demand: item.demand(), angles, parts });
            (most, needed) = (most.max(tolerance), needed.max(enough));
        }
        let demand = written.iter().map(|item| item.demand).fold(0, u64::saturating_add);
        if demand == 0 {
            return Err(Error::new("", "there is no part to nest"));
        }
        let vertices: usize = written.iter().map(|item| item.outline.len()).sum();
        let unit = items.unit.map(|unit| format!(" {unit}")).unwrap_or_default();
        self.note("", format_args!(
            "{} in {} with {vertices} vertices; each outline covers its part and its holes, is within {}{unit} of it, and is exact in binary32",
            counted(demand as usize, "part"), counted(written.len(), "item"), most.brief()
        ));
        if let Some(needed) = needed {
            let text = "a nester rounds the corners of a gap coarsely, and may leave less; the outlines make up for that with ";
            self.notify(NoticeKind::Input, with_tolerance(Message::from(text), &needed));
        }
        self.note_finer_curves(&items.all);
        Ok(to_jagua(&name, &written, [strip_height, &gap], items.unit))
    }

    /// An audit reads the drawings by their default tolerance, and must be told of a finer one.
    fn note_finer_curves(&self, items: &[Item]) {
        let mut members = items.iter().flat_map(|item| &item.members);
        if let Some(given) = &self.tolerance
            && members.any(|member| *given < member.usual_tolerance)
        {
            let advice = Message::new("", "for the same parts, audit the layout with ");
            self.notify(
                NoticeKind::Note,
                advice.setting("curve-tolerance", io::json::decimal_if_it_ends(&for_curves(given))),
            );
        }
    }

    fn outline(&self, Item { members, apart, .. }: &Item, gap: &Rational) -> Result<Outline> {
        let (first, shortfall) = (&members[0], gap / Rational::from(SHORTFALL));
        let curve_error = members.iter().map(|member| &member.curve_error).fold(&first.curve_error, Ord::max);
        // A member lies within `apart` of the first along each axis, which is under 1.5 times that in all.
        let room =
            |tolerance: &Rational| tolerance - curve_error - apart * Rational::from(3) / Rational::from(2);
        let spare = |tolerance: &Rational| room(tolerance) / Rational::from(3) - apart;
        let allowances = |tolerance: &Rational| {
            let spare = Some(spare(tolerance)).filter(Rational::is_positive)?;
            Allowances::new(&first.shape, &(apart + (&shortfall).min(&spare)), &room(tolerance))
        };
        let asked =
            self.tolerance.clone().unwrap_or_else(|| &first.usual_tolerance + gap / Rational::from(100));
        let coarser = || {
            std::iter::successors(Some(asked.clone()), |tolerance| {
                Some((tolerance + tolerance).first_digit())
            })
        };
        if !Allowances::suit(&first.shape) {
            return Err(Error::new(
                &first.name,
                "is too large or too small for a nester that computes in binary32",
            ));
        }
        let (allowances, tolerance) = coarser()
            .find_map(|tolerance| Some((allowances(&tolerance)?, tolerance)))
            .expect("a tolerance of the part's size is enough");
        if self.tolerance.is_some() && tolerance != asked {
            let text = "binary32 is too coarse to keep the tolerance on a part this large; give ";
            return Err(Error::saying(with_tolerance(Message::new(&first.name, text), &tolerance)));
        }
        let enough =
            coarser().find(|tolerance| spare(tolerance) >= shortfall).filter(|enough| *enough > tolerance);
        let outline = allowances.outline(&first.shape, &self.solver.options);
        let (ring, is_hull) = outline.map_err(|error| Error::too_much_work(&first.name, &error))?;
        if is_hull {
            self.warn_of_input(
                &first.name,
                "is in several pieces, and a nester takes one ring, so its outline is their convex hull",
            );
        }
        Ok(Outline { ring, tolerance, enough })
    }
}
