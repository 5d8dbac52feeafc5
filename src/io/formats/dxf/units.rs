//! The unit that a file's header states.

use super::groups::{Group, Record};
use crate::cam::Unit;
use crate::cam::drawn::Affine;
use crate::io::read::ReadError;
use crate::number::Rational;

/// The values of `$INSUNITS` that are kept as they are.
const UNITS: [(i64, Unit); 5] =
    [(1, Unit::Inch), (2, Unit::Foot), (4, Unit::Millimetre), (5, Unit::Centimetre), (6, Unit::Metre)];

/// The value of `$INSUNITS` for a unit, if DXF has it.
pub(super) fn code(unit: Unit) -> Option<i64> {
    UNITS.iter().find(|(_, known)| *known == unit).map(|(code, _)| *code)
}

/// The unit in which a DXF holds what is in this one. It lacks points and pixels.
pub(crate) fn dxf_unit(unit: Unit) -> Unit {
    if code(unit).is_some() { unit } else { Unit::Millimetre }
}

/// The other values of `$INSUNITS`, each with its length in millimetres, to which such a drawing is converted.
#[rustfmt::skip]
const MILLIMETRES: [(i64, &str); 18] = [
    (3, "1609344"), (7, "1e6"), (8, "25.4e-6"), (9, "0.0254"), (10, "914.4"), (11, "1e-7"), (12, "1e-6"),
    (13, "1e-3"), (14, "100"), (15, "1e4"), (16, "1e5"), (17, "1e12"), (18, "149597870700e3"),
    (19, "9460730472580800e3"), (21, "1200000/3937"), (22, "100000/3937"), (23, "3600000/3937"),
    (24, "6336000000/3937"),
];

/// The scaling of a file's numbers, and the unit that they are then in.
pub(super) type Scale = (Affine, Option<Unit>);

/// A header's `$INSUNITS`, if it has one.
#[derive(Default)]
pub(super) struct StatedUnit<'a>(Option<(Record<'a>, Group<'a>)>);

impl<'a> StatedUnit<'a> {
    pub(super) fn of(header: &Record<'a>) -> Self {
        let is_units = |pair: &&[Group]| pair[0].code == 9 && pair[0].value.eq_ignore_ascii_case("$INSUNITS");
        Self(header.groups.windows(2).find(is_units).map(|pair| (*header, pair[1])))
    }

    pub(super) fn is_metric(&self) -> bool {
        self.0.is_some_and(|(header, group)| matches!(header.whole(&group), Ok(4..=7 | 11..=17)))
    }

    pub(super) fn scale(&self) -> Result<Scale, ReadError> {
        let Some((header, group)) = &self.0 else { return Ok((Affine::identity(), None)) };
        let code = header.whole(group)?;
        let kept = UNITS.iter().find(|(known, _)| *known == code).map(|&(_, unit)| unit);
        match MILLIMETRES.iter().find(|(known, _)| *known == code) {
            Some((_, length)) => {
                let length: Rational = length.parse().expect("the table holds numbers");
                Ok((Affine::scaling(length.clone(), length), Some(Unit::Millimetre)))
            }
            None if kept.is_some() || code == 0 => Ok((Affine::identity(), kept)),
            None => Err(header.error_at(group, format!("$INSUNITS {code} is no unit that can be converted"))),
        }
    }
}
