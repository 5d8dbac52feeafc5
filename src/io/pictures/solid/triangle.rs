//! A triangle that faces the eye: its shade, and the space that it hides.

use super::view::{Spot, apart, dot, minus, normal};

/// Pixels that nobody can see, though they are far more than the rounding of a triangle's planes.
pub(super) const HAIR: f64 = 1e-4;

/// The number of shades, from the darkest at 0.
pub(super) const SHADES: usize = 48;

/// A unit vector towards the light, which is above the eye and to its left.
const LIGHT: Spot = [-0.36, -0.8, -0.48];

#[derive(Clone, Copy)]
pub(super) struct HalfSpace {
    /// A unit vector that points inwards.
    pub(super) normal: Spot,
    offset: f64,
}

impl HalfSpace {
    fn new(normal: Spot, through: Spot) -> Self {
        let length = dot(normal, normal).sqrt();
        let normal = normal.map(|term| term / length);
        Self { normal, offset: dot(normal, through) }
    }

    /// How far inside a spot is; negative if it is outside.
    pub(super) fn inset(&self, spot: Spot) -> f64 {
        dot(self.normal, spot) - self.offset
    }
}

pub(super) struct Triangle {
    pub(super) corners: [Spot; 3],
    /// What is behind its plane by more than a hair, so that it hides nothing of its own face.
    pub(super) behind: HalfSpace,
    /// What looks to be on the inner side of each edge.
    pub(super) sides: [HalfSpace; 3],
}

impl Triangle {
    /// `None` if it faces away, or looks thinner than a hair.
    pub(super) fn facing(corners: [Spot; 3]) -> Option<Self> {
        let ([a, b, c], outwards) = (corners, normal(corners));
        let edges = [[a, b], [b, c], [c, a]];
        if edges.iter().any(|&[from, to]| -outwards[2] <= HAIR * apart(from, to)) {
            return None;
        }
        let mut behind = HalfSpace::new(outwards.map(|term| -term), a);
        behind.offset += HAIR;
        let side = |[from, to]: [Spot; 2]| {
            let [across, down, _] = minus(to, from);
            HalfSpace::new([down, -across, 0.0], from)
        };
        Some(Self { corners, behind, sides: edges.map(side) })
    }

    /// It hides what is in all of these.
    pub(super) fn shadow(&self) -> [HalfSpace; 4] {
        [self.sides[0], self.sides[1], self.sides[2], self.behind]
    }

    /// The depth of its plane at a point of the page.
    pub(super) fn depth_at(&self, [x, y]: [f64; 2]) -> f64 {
        -dot(self.behind.normal, minus([x, y, 0.0], self.corners[0])) / self.behind.normal[2]
    }

    pub(super) fn shade(&self) -> usize {
        let lit = (0.6 - dot(self.behind.normal, LIGHT)) / 1.6;
        (lit.clamp(0.0, 1.0) * (SHADES - 1) as f64).round() as usize
    }
}
