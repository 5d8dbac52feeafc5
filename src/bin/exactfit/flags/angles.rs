//! The values of `table --angles`, which turn shapes or solids.

use exactfit::Rational;
use exactfit::cam::SolidPose;

use crate::system::failure::{Failure, Result};

#[derive(Clone)]
pub enum Angle {
    /// In the plane, or about z.
    Plain(Rational),
    /// Each is a roll, a pitch and a yaw.
    InSpace(Vec<[Rational; 3]>),
}

pub fn angle(text: &str) -> std::result::Result<Angle, String> {
    let number = |text: &str| text.parse::<Rational>().map_err(|error| error.to_string());
    match Vec::from_iter(text.split(':'))[..] {
        [word] if word.trim().eq_ignore_ascii_case("cube") => Ok(Angle::InSpace(SolidPose::cube_angles())),
        [word] if word.starts_with(char::is_alphabetic) => {
            Err("expected a number, or for solids ROLL:PITCH:YAW or `cube`".into())
        }
        [plain] => number(plain).map(Angle::Plain),
        [roll, pitch, yaw] => Ok(Angle::InSpace(vec![[number(roll)?, number(pitch)?, number(yaw)?]])),
        _ => Err("expected three angles, as in ROLL:PITCH:YAW".into()),
    }
}

pub fn in_the_plane(angles: &[Angle]) -> Result<Vec<Rational>> {
    let plain = |angle: &Angle| match angle {
        Angle::Plain(degrees) => Ok(degrees.clone()),
        Angle::InSpace(_) => Err(Failure::new("--angles", "ROLL:PITCH:YAW and `cube` turn only solids")),
    };
    angles.iter().map(plain).collect()
}

pub fn in_space(angles: &[Angle]) -> Vec<[Rational; 3]> {
    let each = |angle: &Angle| match angle {
        Angle::Plain(yaw) => vec![[Rational::ZERO, Rational::ZERO, yaw.clone()]],
        Angle::InSpace(angles) => angles.clone(),
    };
    angles.iter().flat_map(each).collect()
}
