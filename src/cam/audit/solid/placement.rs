//! From a solution's radians, positions and origins to exactly rigid maps.

use std::f64::consts::FRAC_PI_2;

use super::verdict::OddRotation;
use super::{Packing, SolidAudit, bounds};
use crate::cam::Auditor;
use crate::cam::audit::advice::Noise;
use crate::cam::audit::angles::{is_noise, travel, turn_to_multiple};
use crate::cam::solid_pose::{is_quarter_turn, rotation};
use crate::number::{Rational, degrees_of_radians};
use crate::solid::{Point, Solid, Transform};

/// The point of an item that it turns about, and that a solution puts at its position.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ItemOrigin {
    /// The origin of its file.
    Original,
    /// The least corner of its box.
    Minimum,
    /// The centre of its box.
    Centre,
    /// The centroid of its volume.
    Centroid,
}

pub(crate) struct SolidPlacement<'a> {
    pub(crate) kind: usize,
    pub(crate) position: Point,
    /// Roll, pitch and yaw.
    pub(crate) radians: &'a [Rational; 3],
}

impl ItemOrigin {
    fn of(self, solid: &Solid) -> Point {
        let (low, high) = bounds(solid);
        match self {
            Self::Original => Point::default(),
            Self::Minimum => low,
            Self::Centre => low.halfway_to(&high),
            Self::Centroid => {
                // Each triangle makes a tetrahedron with the origin, whose volume is a sixth of the determinant.
                let mesh = solid.to_mesh();
                let moment = mesh.faces().fold(Point::default(), |sum, face| {
                    let [a, b, c] = [0, 1, 2].map(|corner| &mesh.vertices()[face[corner]]);
                    &sum + &(&(&(a + b) + c) * &a.cross(b).dot(c))
                });
                &moment * &(solid.volume() * Rational::from(24)).recip()
            }
        }
    }
}

/// The quarter turns of an angle that is their nearest binary64 or binary32 number, as either is printed. Beyond two full
/// turns, and for any other angle, it is `None`.
fn quarter_turns(radians: &Rational) -> Option<i32> {
    let given = radians.to_f64();
    let count = (given / FRAC_PI_2).round();
    let (double, single) = (count * FRAC_PI_2, (count * FRAC_PI_2) as f32);
    let is_written = given == double || given == f64::from(single) || single.to_string().parse() == Ok(given);
    (is_written && (1.0..=8.0).contains(&count.abs())).then_some(count as i32)
}

/// No vertex is further than this from a point.
fn radius(solid: &Solid, centre: &Point) -> Rational {
    let square = solid.vertices().iter().map(|vertex| vertex - centre).map(|step| step.dot(&step)).max();
    let unit = |root: &Rational| Rational::power_of_ten(root.decimal_exponent() - 2);
    let above = |root: Rational| ((&root / unit(&root)).ceil() + Rational::ONE) * unit(&root);
    above(square.expect("a part has vertices").root_below(64))
}

impl Auditor {
    /// Gives the audit its parts and their maps, with the rotations that stand for odd ones. The result is the angles that
    /// are all but quarter turns.
    pub(super) fn put(&self, packing: &Packing, audit: &mut SolidAudit) -> Noise {
        let (mut noise, mut pivots) = (Noise::default(), vec![None; packing.kinds.len()]);
        // Each of the three angles is converted within 1e-30 degrees.
        let error = &self.angle_error + Rational::from(3) * Rational::power_of_ten(-30);
        for (part, placement) in packing.placements.iter().enumerate() {
            let solid = packing.kinds[placement.kind].solid;
            let (origin, radius) = &*pivots[placement.kind].get_or_insert_with(|| {
                let origin = packing.origin.of(solid);
                let radius = radius(solid, &origin);
                (origin, radius)
            });
            let (mut slip, mut is_exact) = (Rational::ZERO, true);
            let degrees = placement.radians.each_ref().map(|radians| {
                if let Some(count) = quarter_turns(radians) {
                    audit.quarter_turns += 1;
                    return Rational::from(90 * count);
                }
                let degrees = degrees_of_radians(radians);
                let off = turn_to_multiple(&degrees, &90.into());
                is_exact &= radians.is_zero();
                if !is_quarter_turn(&degrees) && is_noise(&off) {
                    noise.angles += 1;
                    noise.example.get_or_insert_with(|| radians.clone());
                    slip = &slip + off;
                }
                degrees
            });
            if slip.is_positive() {
                noise.parts.push(part);
                noise.travel = travel(radius, &(slip + &error)).max(noise.travel.clone());
            }
            let turn = rotation(&degrees, &self.angle_error).expect("the error is positive");
            if !is_exact {
                audit.rotations.push(OddRotation { part, max_vertex_error: travel(radius, &error) });
            }
            let pose = Transform::translation(-origin).then(&turn);
            let pose = pose.then(&Transform::translation(placement.position.clone()));
            audit.parts.push(solid.transformed(&pose));
            audit.poses.push(pose);
        }
        noise
    }
}
