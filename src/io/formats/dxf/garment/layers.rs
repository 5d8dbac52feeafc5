//! What the numbered layers of a garment file mean.

use crate::cam::drawn::{Curve, Figure};
use crate::io::content::drawing::Scene;
use crate::io::content::drawing::expand::Role;
use crate::number::Rational;
use crate::plane::geometry::Point;

pub(super) const BOUNDARY: u8 = 1;
const MIRROR_LINE: u8 = 6;
const CUT_OUT: u8 = 11;
/// A piece has one mirror line, or two if it is folded twice. No more than these are tested.
const MOST_MIRROR_LINES: usize = 8;

pub(super) fn number(layer: Option<&str>) -> Option<u8> {
    layer?.parse().ok()
}

pub(in crate::io::formats::dxf) fn role(layer: Option<&str>) -> Role {
    match number(layer) {
        Some(BOUNDARY | CUT_OUT) => Role::Cut,
        Some(2 | 3) => Role::Dropped("on the layers of turn and curve points"),
        Some(84..=87) => Role::Dropped("on the layers of validation curves"),
        _ => Role::Mark("on layers that are not cut"),
    }
}

pub(super) fn figures_on(scene: &Scene, layer: u8) -> impl Iterator<Item = &Figure> {
    scene.figures.iter().filter(move |figure| number(figure.origin.layer.as_deref()) == Some(layer))
}

/// Whether a mirror line runs along the boundary. The piece then lies on one side of it, give or take a hundredth of its
/// width, where a whole piece would reach as far on both.
pub(super) fn may_be_half(scene: &Scene) -> bool {
    let is_at_edge = |[from, to]: [&Point; 2]| {
        let (along, mut left, mut right) = (to - from, Rational::ZERO, Rational::ZERO);
        for point in figures_on(scene, BOUNDARY).flat_map(Figure::curves).flat_map(Curve::points) {
            let side = along.cross(&(point - from));
            (right, left) = (right.max(-&side), left.max(side));
        }
        (&left).min(&right) * Rational::from(100) < left.max(right)
    };
    let lines = figures_on(scene, MIRROR_LINE).flat_map(|figure| &figure.strokes);
    lines.filter_map(|stroke| stroke.ends()).take(MOST_MIRROR_LINES).any(is_at_edge)
}
