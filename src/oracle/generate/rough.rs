//! Hides a scene's truths in parts of many vertices.
//!
//! Parts that touch do so at points of the lattice, or along edges between those. So an edge may be hollowed between two
//! such points, if a stub stays at each and nothing slides along it. An edge that faces away from everything may swell.

use super::Planted;
use super::dice::{Dice, Noise};
use super::parts::{LatticePoint, LatticeRing, bounds, lattice_ring};
use super::scenes::LatticeScene;
use crate::plane::geometry::{Point, Polygon, Shape};

/// The fewest vertices of one hollow.
const HOLLOW: i64 = 6;

/// How many vertices each part is to have, and how.
#[derive(Clone, Copy)]
pub(super) struct Roughness {
    pub(super) vertices: i64,
    /// The lattice is made this much finer.
    pub(super) fineness: i64,
    pub(super) convex: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum Treatment {
    Keep,
    Hollow,
    Swell,
}

/// An edge as a number of shortest steps of the lattice.
#[derive(Clone, Copy)]
struct Steps {
    from: LatticePoint,
    step: LatticePoint,
    count: i64,
}

fn edges(ring: &[LatticePoint]) -> impl Iterator<Item = Steps> {
    ring.iter().zip(ring.iter().cycle().skip(1)).map(|(&from, to)| {
        let count = num_integer::gcd(to.0 - from.0, to.1 - from.1);
        Steps { from, step: ((to.0 - from.0) / count, (to.1 - from.1) / count), count }
    })
}

impl Steps {
    fn square(self) -> i64 {
        self.step.0.saturating_pow(2).saturating_add(self.step.1.saturating_pow(2))
    }

    /// On the finer lattice, the points of an arch to the left over the steps from `start` to `end`.
    fn arch(
        self,
        fineness: i64,
        [start, end]: [i64; 2],
        count: i64,
        height: i64,
        noise: &mut Noise,
    ) -> LatticeRing {
        let (Self { from, step, .. }, count) = (self, count.min(end - start));
        let point = |k: i64| {
            let smooth = (i128::from(4 * height.abs()) * i128::from(k * (count - k))
                / i128::from(count * count)) as i64;
            let rise = if k % count == 0 {
                0
            } else {
                height.signum() * noise.lowered(smooth, (end - start) / count)
            };
            let along = start + (i128::from(end - start) * i128::from(k) / i128::from(count)) as i64;
            (
                fineness * from.0 + along * step.0 - rise * step.1,
                fineness * from.1 + along * step.1 + rise * step.0,
            )
        };
        (0..=count).map(point).collect()
    }

    /// Whether it lies along a side of the box round everything, which the other part does not reach.
    fn faces_away(self, own: (LatticePoint, LatticePoint), other: (LatticePoint, LatticePoint)) -> bool {
        match self.step {
            (1, 0) => self.from.1 == own.0.1 && own.0.1 < other.0.1,
            (-1, 0) => self.from.1 == own.1.1 && own.1.1 > other.1.1,
            (0, -1) => self.from.0 == own.0.0 && own.0.0 < other.0.0,
            (0, 1) => self.from.0 == own.1.0 && own.1.0 > other.1.0,
            _ => false,
        }
    }
}

impl Roughness {
    /// The scene on the finer lattice. `is_inner` says that `a` is a container, which grows where an obstacle is hollowed.
    pub(super) fn apply(self, scene: LatticeScene, is_inner: bool, dice: &mut Dice) -> LatticeScene {
        let [of_a, of_b] = [Vec::from_iter(scene.a.points().cloned()), scene.swept_points()]
            .map(|all| bounds(&lattice_ring(&all)));
        let slides = scene.planted.iter().filter(|truth| matches!(truth, Planted::Slide(..)));
        let slides = lattice_ring(&Vec::from_iter(slides.map(|slide| slide.points()[1] - slide.points()[0])));
        let treatment = |edge: Steps, faces_away: bool, may_slide: bool| match () {
            () if faces_away || self.convex && !scene.has_truths() => Treatment::Swell,
            () if self.convex || scene.room.is_some() || edge.square() > self.fineness / 32 => {
                Treatment::Keep
            }
            () if may_slide && slides.iter().any(|way| way.0 * edge.step.1 == way.1 * edge.step.0) => {
                Treatment::Keep
            }
            () => Treatment::Hollow,
        };
        let a =
            self.part(&scene.a, is_inner, dice, |edge| treatment(edge, edge.faces_away(of_a, of_b), true));
        // The corners of a convex part carry it along a straight wall. A near miss needs its part as it is.
        let is_convex = Point::hull(scene.b.points().cloned().collect()).len() == scene.b.vertex_count();
        let stays = scene.planted.iter().flat_map(Planted::points).all(|at| *at == Point::default())
            && scene.room.is_none();
        let b = self.part(&scene.b, false, dice, |edge| {
            treatment(edge, stays && edge.faces_away(of_b, of_a), !is_convex)
        });
        let scene = scene.enlarged(self.fineness);
        LatticeScene {
            a: a.unwrap_or_else(|| scene.a.clone()),
            b: b.unwrap_or_else(|| scene.b.clone()),
            ..scene
        }
    }

    /// A part with its edges treated, as deeply as leaves it valid.
    fn part(
        self,
        part: &Shape,
        is_container: bool,
        dice: &mut Dice,
        treatment: impl Fn(Steps) -> Treatment,
    ) -> Option<Shape> {
        let rings = |polygon: &Polygon| Vec::from_iter(polygon.rings().map(lattice_ring));
        let polygons = Vec::from_iter(part.polygons().iter().map(rings));
        let all = |wanted| {
            polygons
                .iter()
                .flatten()
                .flat_map(|ring| edges(ring))
                .filter(|&edge| treatment(edge) == wanted)
                .collect::<Vec<_>>()
        };
        let (swelling, steps) = (
            all(Treatment::Swell).len() as i64,
            all(Treatment::Hollow).iter().map(|edge| edge.count).sum::<i64>(),
        );
        let share =
            (self.vertices - part.vertex_count() as i64) / (swelling.signum() + steps.signum()).max(1);
        let (hollows, bulge) = ((share / HOLLOW).min(steps), dice.roll(1..=3));
        let (noise, fineness) = (if self.convex { Noise::NONE } else { dice.noise() }, self.fineness);
        (0..8).filter(|_| share > 0).find_map(|halvings: u32| {
            let (mut noise, mut passed) = (noise, 0);
            let mut treated = |edge: Steps| {
                let mut points = vec![(fineness * edge.from.0, fineness * edge.from.1)];
                match treatment(edge) {
                    Treatment::Keep => {}
                    Treatment::Swell => {
                        let (length, count) = (fineness * edge.count, share / swelling + 1);
                        points.extend(edge.arch(
                            fineness,
                            [0, length],
                            count,
                            -((length / 8 * bulge) >> halvings),
                            &mut noise,
                        ));
                    }
                    Treatment::Hollow => {
                        let depth = (fineness / 8 / edge.square()) >> halvings;
                        let depth = if is_container { -depth } else { depth };
                        for k in (0..edge.count)
                            .filter(|k| (passed + k + 1) * hollows / steps > (passed + k) * hollows / steps)
                        {
                            let span = [k * fineness + fineness / 8, (k + 1) * fineness - fineness / 8];
                            points.extend(edge.arch(fineness, span, share / hollows - 1, depth, &mut noise));
                        }
                        passed += edge.count;
                    }
                }
                points
            };
            let mut ring = |ring: &LatticeRing| Vec::from_iter(edges(ring).flat_map(&mut treated));
            let new =
                Vec::from_iter(polygons.iter().map(|rings| Vec::from_iter(rings.iter().map(&mut ring))));
            if !self.convex {
                return Shape::new(new).ok();
            }
            // A hull that has lost a corner reaches further than the arches do.
            let hull = Point::hull(new.concat().concat().into_iter().map(Point::from).collect());
            let is_kept = |corner: &Point| hull.contains(&corner.scaled(&fineness.into()));
            part.points().all(is_kept).then(|| Shape::from_ring(hull.clone()).ok())?
        })
    }

    /// Two wavy outlines round (0, 0), with nothing planted.
    pub(super) fn outlines(self, dice: &mut Dice) -> Option<LatticeScene> {
        let [a, b] = [12, 4].map(|radius| self.outline(radius * self.fineness, dice));
        Some(LatticeScene { unit: self.fineness, ..LatticeScene::of(a?, b?) })
    }

    fn outline(self, radius: i64, dice: &mut Dice) -> Option<Shape> {
        const TURN: i64 = 1 << 20;
        let (lobes, phase, mut noise) = (dice.roll(2..=7), dice.roll(0..=TURN), dice.noise());
        let (depth, count) =
            (if self.convex { 0 } else { radius * dice.roll(1..=6) / 16 }, self.vertices.max(8));
        // It has the period of a sine, and is made of parabolas.
        let wave = |at: i64| {
            let (half, rest) = (at / (TURN / 2) % 2, at % (TURN / 2));
            (1 - 2 * half) * 16 * rest * (TURN / 2 - rest) / TURN
        };
        let point = |k: i64| {
            let at = k * TURN / count;
            let (x, y) = (wave(at + TURN / 4), wave(at));
            let reach = radius + depth * wave(lobes * at + phase) / TURN;
            let reach = if self.convex { reach } else { noise.lowered(reach, 6 * radius / count) };
            let length = (x * x + y * y).isqrt();
            Point::new(reach * x / length, reach * y / length * 3 / 4)
        };
        let ring = (0..count).map(point).collect();
        Shape::from_ring(if self.convex { Point::hull(ring) } else { ring }).ok()
    }
}
