//! Each family's two parts on the integer lattice, and what their construction makes certain.

use super::dice::Dice;
use super::parts::{LatticePoint, LatticeRing, key, kite, moved, plate, rectangle, shape, star};
use super::{Family, Planted};
use crate::plane::boolean::{FillRule, difference, fill};
use crate::plane::geometry::{Point, Position, Shape};

/// A fixed part `a` and a moving part `b`, with integer coordinates.
pub(super) struct LatticeScene {
    pub(super) a: Shape,
    pub(super) b: Shape,
    /// Facts about their no-fit polygon. The first is about the position (0, 0).
    pub(super) planted: Vec<Planted>,
    /// Only for a near miss: a convex region that holds `b`. If a vertex of `b` moves just outside it, the parts
    /// overlap.
    pub(super) room: Option<Shape>,
    /// How many times it has been enlarged.
    pub(super) unit: i64,
}

impl LatticeScene {
    /// Two parts of which nothing is known.
    pub(super) fn of(a: Shape, b: Shape) -> Self {
        Self { a, b, planted: Vec::new(), room: None, unit: 1 }
    }

    pub(super) fn has_truths(&self) -> bool {
        self.room.is_some() || !self.planted.is_empty()
    }

    /// The greatest size of a coordinate.
    pub(super) fn extent(&self) -> i64 {
        let largest = self.a.points().chain(self.b.points()).map(Point::largest_coordinate).max();
        largest.and_then(|size| i64::try_from(size).ok()).expect("a scene has lattice points")
    }

    /// The vertices of `b` as it lies, and at every planted position.
    pub(super) fn swept_points(&self) -> Vec<Point> {
        let origin = Point::default();
        let positions = self.planted.iter().flat_map(Planted::points).chain([&origin]);
        positions.flat_map(|at| self.b.points().map(move |point| point + at)).collect()
    }

    pub(super) fn enlarged(self, factor: i64) -> Self {
        let enlarge = |point: &Point| point.scaled(&factor.into());
        Self {
            a: self.a.mapped(enlarge, false),
            b: self.b.mapped(enlarge, false),
            planted: self.planted.iter().map(|truth| truth.mapped(enlarge)).collect(),
            room: self.room.map(|room| room.mapped(enlarge, false)),
            unit: self.unit * factor,
        }
    }
}

pub(super) const WITHIN_WORK_LIMIT: &str = "a scene is far below the limit on work";

fn scene(a: Shape, b: LatticeRing, planted: impl IntoIterator<Item = Planted>) -> LatticeScene {
    LatticeScene { planted: planted.into_iter().collect(), ..LatticeScene::of(a, shape([b])) }
}

fn fit() -> Planted {
    Planted::Fit(Point::default())
}

fn slide(start: LatticePoint, end: LatticePoint) -> Planted {
    Planted::Slide(start.into(), end.into())
}

fn at_origin(position: Position) -> Planted {
    Planted::Position(Point::default(), position)
}

/// A scene of a family, for a type that holds integers of `bits` bits. Coordinates stay under 1,000 in size, except
/// that those of a sliver reach about `2^(0.7 bits)`.
pub(super) fn build(family: Family, dice: &mut Dice, bits: u32) -> LatticeScene {
    match family {
        Family::KeyAndLock => key_and_lock(dice),
        Family::StraightChannel => straight_channel(dice),
        Family::SlantedChannel => {
            let (key, channel, end) = slanted_channel(dice, 1);
            scene(plate(dice, &[channel]), key, [slide((0, 0), end)])
        }
        Family::BranchingChannel => branching_channel(dice),
        Family::ClosedChannel => closed_channel(dice),
        Family::Jigsaw => jigsaw(dice),
        Family::Hooks => hooks(dice),
        Family::PartInHole => part_in_hole(dice),
        Family::SharedEdges => shared_edges(dice),
        Family::Slivers => slivers(dice, bits),
        Family::NearMiss => near_miss(dice),
        Family::Lattice => {
            let sizes = (dice.roll(2..=4), dice.roll(1..=2));
            LatticeScene::of(cells(dice, sizes.0), cells(dice, sizes.1))
        }
        Family::Stars => scene(shape([star(dice, 6)]), star(dice, 2), []),
    }
}

fn key_and_lock(dice: &mut Dice) -> LatticeScene {
    if dice.one_in(3) {
        // Three points of contact pin a part in a triangle.
        let [p, q, r, _] = kite(dice);
        let hole = [p, q, r].map(|(x, y)| (4 * x, 4 * y));
        let mut on = |p: LatticePoint, q: LatticePoint| {
            let k = dice.roll(1..=3);
            (k * p.0 + (4 - k) * q.0, k * p.1 + (4 - k) * q.1)
        };
        let key = vec![on(p, q), on(q, r), on(r, p)];
        return scene(plate(dice, &[hole.to_vec()]), key, [fit()]);
    }
    let (key, _) = key(dice);
    scene(plate(dice, std::slice::from_ref(&key)), key, [fit()])
}

fn straight_channel(dice: &mut Dice) -> LatticeScene {
    let ((key, (width, height)), length, wall) = (key(dice), dice.roll(1..=5), dice.roll(1..=3));
    let (left, right) = (height + length, height + length + dice.roll(0..=2));
    let slot = vec![
        (-wall, -wall),
        (width + wall, -wall),
        (width + wall, right),
        (width, right),
        (width, 0),
        (0, 0),
        (0, left),
        (-wall, left),
    ];
    scene(shape([slot]), key, [slide((0, 0), (0, length))])
}

/// A convex key, the area that it sweeps in a slanted direction, and the end of that sweep.
fn slanted_channel(dice: &mut Dice, scale: i64) -> (LatticeRing, LatticeRing, LatticePoint) {
    let (lean, rise, length) = (dice.pick(&[1, -1, 2, -2, 3]), dice.roll(1..=3), dice.roll(1..=4));
    let place = |(x, y): LatticePoint| (scale * (x + lean * y), scale * rise * y);
    let ([left, back, right, front], end) = (kite(dice).map(place), place((0, length)));
    (
        vec![left, back, right, front],
        [vec![left, back, right], moved(&[right, front, left], end)].concat(),
        end,
    )
}

/// Corridors as wide as a rectangular key, along steps between the nodes of a grid from -1 to 1.
fn maze(dice: &mut Dice, steps: &[[LatticePoint; 2]]) -> LatticeScene {
    let size = (dice.roll(1..=3), dice.roll(1..=3));
    let pitch = (size.0 + dice.roll(1..=3), size.1 + dice.roll(1..=3));
    let steps: Vec<[LatticePoint; 2]> =
        steps.iter().map(|ends| ends.map(|(x, y)| (x * pitch.0, y * pitch.1))).collect();
    let corridor = |&[p, q]: &[LatticePoint; 2]| rectangle(p.min(q), moved(&[p.max(q)], size)[0]);
    let corridors = fill(steps.iter().map(corridor), FillRule::NonZero).expect(WITHIN_WORK_LIMIT);
    let block =
        shape([rectangle((-pitch.0 - 1, -pitch.1 - 1), (pitch.0 + size.0 + 1, pitch.1 + size.1 + 1))]);
    let slides = steps.iter().map(|&[start, end]| slide(start, end));
    scene(difference(&block, &corridors).expect(WITHIN_WORK_LIMIT), rectangle((0, 0), size), slides)
}

fn branching_channel(dice: &mut Dice) -> LatticeScene {
    let mut steps = vec![[(0, 0), (1, 0)], [(0, 0), (-1, 0)], [(0, 0), (0, 1)]];
    let further =
        [[(0, 0), (0, -1)], [(1, 0), (1, 1)], [(0, 1), (1, 1)], [(-1, 0), (-1, -1)], [(0, 1), (-1, 1)]];
    steps.extend(further.into_iter().filter(|_| dice.one_in(3)));
    maze(dice, &steps)
}

fn closed_channel(dice: &mut Dice) -> LatticeScene {
    if dice.one_in(2) {
        return maze(dice, &[[(0, 0), (1, 0)], [(1, 0), (1, 1)], [(1, 1), (0, 1)], [(0, 1), (0, 0)]]);
    }
    let ((key, (width, height)), length) = (key(dice), dice.roll(1..=5));
    scene(plate(dice, &[rectangle((0, 0), (width, height + length))]), key, [slide((0, 0), (0, length))])
}

/// Closes a seam that runs upwards with a vertical side at `x`.
fn closed_at(seam: &[LatticePoint], x: i64) -> LatticeRing {
    [seam, &[(x, seam[seam.len() - 1].1), (x, seam[0].1)]].concat()
}

fn jigsaw(dice: &mut Dice) -> LatticeScene {
    let (mut seam, mut y) = (vec![(0, 0)], 1);
    for _ in 0..dice.pick(&[1, 1, 1, 2]) {
        let (neck, side) = (dice.roll(1..=2), dice.pick(&[1, -1]));
        let depth = side * dice.roll(2..=3);
        let half = match dice.one_in(3) {
            false => vec![(0, 1), (depth, 0)],
            true => vec![(0, 1), (side, 1), (side, 0), (depth, 0)],
        };
        seam.extend(half.iter().map(|&(x, up)| (x, y + up)));
        seam.extend(half.iter().rev().map(|&(x, down)| (x, y + neck + 2 - down)));
        y += neck + 3;
    }
    seam.push((0, y));
    scene(shape([closed_at(&seam, -dice.roll(4..=6))]), closed_at(&seam, dice.roll(4..=6)), [fit()])
}

/// Two hooks, each the other's half turn on a grid of four columns and five rows, with play between.
fn hooks(dice: &mut Dice) -> LatticeScene {
    let play = (dice.roll(0..=1), dice.roll(0..=1));
    let mut lines = |count: usize, play: i64| -> Vec<i64> {
        let steps = (0..2 * count).map(|k| if k % 2 == 0 { play } else { play + dice.roll(1..=2) });
        steps.scan(0, |at, step| Some(std::mem::replace(at, *at + step) + step)).collect()
    };
    let (xs, ys) = (lines(4, play.0), lines(5, play.1));
    let hook = [(0, 0), (3, 0), (3, 1), (1, 1), (1, 6), (4, 6), (4, 4), (5, 4), (5, 7), (0, 7)];
    let planted = match play {
        (0, 0) => fit(),
        (1, 1) => at_origin(Position::Free),
        (x, y) => slide((0, 0), (x, y)),
    };
    scene(
        shape([hook.map(|(i, j)| (xs[i], ys[j])).to_vec()]),
        hook.map(|(i, j)| (xs[7 - i], ys[9 - j])).to_vec(),
        [planted],
    )
}

/// Holes that are too small for the part, as large as it, or larger, along each axis.
fn part_in_hole(dice: &mut Dice) -> LatticeScene {
    let (key, (width, height)) = key(dice);
    let (key, width, height) = (key.iter().map(|(x, y)| (2 * x, 2 * y)).collect(), 2 * width, 2 * height);
    let (mut holes, mut planted) = (Vec::new(), Vec::new());
    for x in (0..dice.roll(1..=3)).map(|k| k * (width + 4)) {
        let play = (dice.pick(&[0, 2, 2, -1]), dice.pick(&[0, 2, 2]));
        let inset = i64::from(play == (2, 2));
        holes.push(rectangle((x - inset, -inset), (x - inset + width + play.0, height + play.1 - inset)));
        planted.push(match play {
            (0, 0) => Planted::Fit((x, 0).into()),
            (-1, _) => Planted::Position((x, 0).into(), Position::Blocked),
            (2, 2) => Planted::Position((x, 0).into(), Position::Free),
            (dx, dy) => slide((x, 0), (x + dx, dy)),
        });
    }
    scene(plate(dice, &holes), key, planted)
}

/// Two parts along one seam. The second may start and end in the middle of the first's edges.
fn shared_edges(dice: &mut Dice) -> LatticeScene {
    let mut seam: LatticeRing = vec![(0, 0)];
    for _ in 0..dice.roll(1..=4) {
        seam.push((4 * dice.signed(2), seam[seam.len() - 1].1 + 4 * dice.roll(1..=2)));
    }
    let (mut shared, last) = (seam.clone(), seam.len() - 1);
    for (end, next) in [(0, 1), (last, last - 1)].into_iter().filter(|_| dice.one_in(2)) {
        shared[end] = ((3 * seam[end].0 + seam[next].0) / 4, (3 * seam[end].1 + seam[next].1) / 4);
    }
    scene(
        shape([closed_at(&seam, -dice.roll(9..=12))]),
        closed_at(&shared, dice.roll(9..=12)),
        [at_origin(Position::Touching)],
    )
}

/// Vectors of successive Fibonacci numbers span the thinnest triangles that a lattice has.
fn slivers(dice: &mut Dice, bits: u32) -> LatticeScene {
    let (p, q) = (0..dice.roll(2..=i64::from(bits))).fold((1, 1), |(p, q), _| (q, p + q));
    let (u, v) = ((p, q), (q, p + q));
    if dice.one_in(2) {
        let needle = vec![(0, 0), u, v];
        return scene(plate(dice, std::slice::from_ref(&needle)), needle, [fit()]);
    }
    let overlaps = i128::from(u.0) * i128::from(v.1) > i128::from(u.1) * i128::from(v.0);
    let position = if overlaps { Position::Blocked } else { Position::Touching };
    scene(shape([vec![(0, 0), u, (0, v.1)]]), vec![(0, 0), (v.1, 0), v], [at_origin(position)])
}

/// A tight scene, one of whose vertices `staging` will move by a unit in the last place. It is enlarged, so that this
/// move is small even for integers.
fn near_miss(dice: &mut Dice) -> LatticeScene {
    let (key, channel, _) = slanted_channel(dice, 8);
    let (a, room) = match dice.roll(0..=2) {
        0 => (plate(dice, std::slice::from_ref(&key)), key.clone()),
        1 => (plate(dice, std::slice::from_ref(&channel)), channel),
        _ => {
            let (height, mut out) = (8 * dice.roll(1..=4), || 8 * dice.roll(1..=4));
            let [left, right] =
                [-1, 1].map(|side| vec![(0, 0), (side * out(), -8), (side * out(), height), (0, height)]);
            let room = rectangle((0, -16), (40, 40));
            return LatticeScene { room: Some(shape([room])), ..scene(shape([left]), right, []) };
        }
    };
    LatticeScene { room: Some(shape([room])), ..scene(a, key, []) }
}

/// Whole and half cells of a square grid, where ties abound.
fn cells(dice: &mut Dice, size: i64) -> Shape {
    let mut rings = Vec::new();
    for (x, y) in (0..size).flat_map(|x| (0..size).map(move |y| (x, y))) {
        let mut ring = rectangle((x, y), (x + 1, y + 1));
        match dice.roll(0..=15) {
            7..=10 => drop(ring.remove(dice.roll(0..=3) as usize)),
            11.. if !rings.is_empty() => continue,
            _ => {}
        }
        rings.push(ring);
    }
    fill(rings, FillRule::NonZero).expect(WITHIN_WORK_LIMIT)
}
