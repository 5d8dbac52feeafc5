//! The cut file of a layout that has been judged.

use super::Audited;
use super::items::Member;
use crate::base::{counted, named};
use crate::cam::Audit;
use crate::io::cuts::{Cuts, Placed};
use crate::io::{cuts_to_dxf, cuts_to_svg, dxf_unit, svg_unit};
use crate::job::{Error, ErrorKind, Job, Message, NoticeKind, Result};
use crate::number::Rational;
use crate::plane::geometry::{Point, Transform};

/// The forms of a cut file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, strum::IntoStaticStr, strum::VariantArray)]
#[strum(serialize_all = "snake_case")]
#[non_exhaustive]
pub enum CutFormat {
    /// A DXF of AutoCAD 2007.
    #[default]
    Dxf,
    /// An SVG at true size.
    Svg,
}

named!(CutFormat);

/// How far along x each sheet is from the one before: a round number, a little above the width of them all.
fn pitch(audit: &Audit) -> Rational {
    let bounds = Point::bounds(audit.layouts().flat_map(|layout| layout.sheet().points()));
    let width = bounds.map_or(Rational::ONE, |(low, high)| high.x() - low.x());
    let step = Rational::power_of_ten(width.decimal_exponent() - 1);
    (width * Rational::from(21) / Rational::from(20) / &step).ceil() * step
}

impl Job {
    /// What a cutter needs for a layout: each part's lines, arcs and splines as they were drawn, with its marks, layers
    /// and colours, moved as the audit has judged it. The text has no line break at its end.
    ///
    /// A note states the rounding. What runs on beyond a part is trimmed, and the gaps that were closed are bridged by
    /// lines. The sheets lie side by side, and their outlines are not drawn. [`Job::audit`] has an example.
    ///
    /// # Errors
    ///
    /// With [`ErrorKind::BadLayout`] if the layout is bad and the job does not [force](Job::force) a file, and if the
    /// coordinates are beyond the range of floats.
    pub fn cut_file(&self, audited: &Audited, format: CutFormat) -> Result<String> {
        let Audited { name, audit, unit, .. } = audited;
        if !audit.is_valid() {
            if !self.forces {
                let refusal =
                    Error::of_kind(ErrorKind::BadLayout, name, "is a bad layout, so no cut file is written");
                return Err(refusal.hint("; {force} writes one all the same"));
            }
            self.warn_of_input(
                name,
                format_args!("the cut file has the layout's {}", counted(audit.fault_count(), "fault")),
            );
        }
        let written_unit = unit.map(if format == CutFormat::Dxf { dxf_unit } else { svg_unit });
        let conversion = unit.zip(written_unit).filter(|(from, to)| from != to).map(|(from, to)| {
            self.note("", format_args!("this format has no unit {from}, so the cut file is in {to}"));
            from.conversion_to(to)
        });
        let placed = placed(audited, &conversion.unwrap_or_else(|| Transform::quarter_turns(0)));
        let cuts = Cuts::new(&placed, written_unit)
            .ok_or_else(|| Error::new(name, "is too large or too small for a cut file"))?;
        let (text, warnings) = if format == CutFormat::Dxf { cuts_to_dxf(&cuts) } else { cuts_to_svg(&cuts) };
        warnings.iter().for_each(|warning| self.warn_of_input("", warning));
        self.note_cuts(audited, &cuts);
        Ok(text)
    }

    fn note_cuts(&self, Audited { audit, has_own_outlines, .. }: &Audited, cuts: &Cuts) {
        let (count, rounding) = (counted(audit.poses.len(), "part"), cuts.rounding());
        let text = match has_own_outlines {
            true => Message::new(
                "",
                format_args!("the cut file has {count} with the layout's own outlines, {rounding}"),
            )
            .hint("; {parts} takes the drawings"),
            false => Message::new(
                "",
                format_args!("the cut file has {count}, each as it was drawn, moved rigidly and {rounding}"),
            ),
        };
        self.notify(NoticeKind::Note, text);
        let changes = [
            (&cuts.trimmed, "what is drawn beyond the part is left out, since it would cut a neighbour"),
            (&cuts.welded, "outlines that were united are left out where they run within the part"),
        ];
        for (parts, change) in changes {
            let Some(first) = parts.first() else { continue };
            let others = if parts.len() > 1 {
                format!(" and {}", counted(parts.len() - 1, "other part"))
            } else {
                String::new()
            };
            self.warn_of_input(&format!("{first}{others}"), change);
        }
        let mirrored = audit.poses.iter().filter(|pose| pose.reflects()).count();
        if mirrored > 0 {
            self.note("", format_args!("the layout mirrors {}, with their marks", counted(mirrored, "part")));
        }
        if audit.sheets.len() > 1 {
            let pitch = pitch(audit).brief();
            self.note(
                "",
                format_args!(
                    "the {} sheets lie side by side, each {pitch} further along x",
                    audit.sheets.len()
                ),
            );
        }
    }
}

/// Sheet by sheet. A part that lies in another's hole comes first, since it must be cut while the sheet still holds it.
fn placed<'a>(Audited { audit, parts, kinds, .. }: &'a Audited, conversion: &Transform) -> Vec<Placed<'a>> {
    let (mut all, pitch) = (Vec::new(), pitch(audit));
    for (index, sheet) in audit.sheets.iter().enumerate() {
        let shift = Transform::translation(Point::new(&pitch * Rational::from(index), 0)).then(conversion);
        let (mut depths, mut has_guests) = (vec![0; sheet.numbers.len()], vec![false; sheet.numbers.len()]);
        for [host, guest] in sheet.layout.guests() {
            (has_guests[host], depths[guest]) = (true, depths[guest] + 1);
        }
        let mut order = Vec::from_iter(0..sheet.numbers.len());
        order.sort_by_key(|&k| std::cmp::Reverse(depths[k]));
        all.extend(order.into_iter().map(|k| {
            let (number, has_guests) = (sheet.numbers[k], has_guests[k]);
            let Member { name, part, origin, curve_error, .. } = &parts[kinds[number]];
            Placed {
                part,
                name,
                curve_error,
                map: Transform::translation(-origin).then(&audit.poses[number]).then(&shift),
                has_guests,
            }
        }));
    }
    all
}
