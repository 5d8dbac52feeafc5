//! Seeded solids on tiny lattices, where ties abound.

use exactfit::Rational;
use exactfit::solid::{self, Point, Solid, Transform};
use proptest::collection::vec;
use proptest::prelude::*;

use super::{solid, tetrahedron};

/// The six tetrahedra of each cell of a grid, which share the cell's long diagonal.
pub fn tiles(size: [i32; 3]) -> Vec<[Point; 4]> {
    let cells =
        (0..size[0]).flat_map(|x| (0..size[1]).flat_map(move |y| (0..size[2]).map(move |z| [x, y, z])));
    let walk = |mut at: [i32; 3], order: [usize; 3]| {
        let start = Point::from(at);
        let [b, c, d] = order.map(|axis| {
            at[axis] += 1;
            Point::from(at)
        });
        [start, b, c, d]
    };
    let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
    cells.flat_map(|cell| orders.map(|order| walk(cell, order))).collect()
}

/// Which of a grid's tiles are taken. `whole` weighs whole cells against empty and broken ones.
pub fn choice(size: [i32; 3], whole: u32) -> impl Strategy<Value = Vec<bool>> {
    let cell = prop_oneof![2 => Just(0u8), whole => Just(63), 2 => 0..64u8];
    let bits = |cell: u8| (0..6).map(move |bit| cell >> bit & 1 == 1);
    vec(cell, size.iter().product::<i32>() as usize)
        .prop_map(move |cells| cells.into_iter().flat_map(bits).collect())
}

/// The chosen tiles, as one mesh with all its inner walls.
pub fn tiled(size: [i32; 3], chosen: impl IntoIterator<Item = bool>) -> Solid {
    solid(tiles(size).into_iter().zip(chosen).filter(|tile| tile.1).flat_map(|tile| tetrahedron(tile.0)))
}

pub fn cells(size: [i32; 3], whole: u32) -> impl Strategy<Value = Solid> {
    choice(size, whole).prop_map(move |chosen| tiled(size, chosen))
}

pub fn corners(size: i32) -> impl Strategy<Value = [Point; 4]> {
    let point = move || [0..=size, 0..=size, 0..=size].prop_map(Point::from);
    [point(), point(), point(), point()]
}

/// Any directions, and a different denominator at each crossing.
pub fn shards(size: i32, most: usize) -> impl Strategy<Value = Solid> {
    let shard = corners(size).prop_map(|corners| solid(tetrahedron(corners)));
    vec(shard, 1..=most).prop_map(|shards| solid::union(&shards).unwrap())
}

pub fn any_solid() -> impl Strategy<Value = Solid> {
    prop_oneof![cells([2, 2, 2], 3), shards(2, 3), shards(4, 2)]
}

/// Entries from a few bits to over a thousand, so that the images cross every tier and leave the range of floats.
pub fn affine() -> impl Strategy<Value = Transform> {
    let sizes =
        ["1", "1/3", "1e5", "1e-9", "123456789/1000000007", "1e17", "1e-33", "7e45", "1e-400", "1e330"];
    let size =
        move || proptest::sample::select(sizes.to_vec()).prop_map(|size| size.parse::<Rational>().unwrap());
    let axis = || [-3..=3, -3..=3, -3..=3].prop_map(Point::from);
    ([axis(), axis(), axis()], axis(), axis(), [size(), size(), size()]).prop_filter_map(
        "the map must be invertible",
        |(axes, nudge, origin, [scale, nudge_size, shift])| {
            let mut axes = axes.map(|axis| &axis * &scale);
            axes[0] = &axes[0] + &(&nudge * &nudge_size);
            Transform::new(axes, &origin * &shift)
        },
    )
}

/// A block with a surface of random heights on a grid of triangles, and the block that rests on it all over. Their corners
/// are mostly saddles, which interlock.
fn mould_and_cast(size: i32) -> impl Strategy<Value = (Solid, Solid)> {
    let count = (size + 1) as usize;
    (vec(1..=3, count * count), vec(any::<bool>(), count * count)).prop_map(move |(heights, slants)| {
        let mut tops = Vec::new();
        for (x, y) in (0..size).flat_map(|x| (0..size).map(move |y| (x, y))) {
            let mut corners = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)]
                .map(|(x, y)| [x, y, heights[x as usize * count + y as usize]]);
            corners.rotate_left(usize::from(slants[x as usize * count + y as usize]));
            tops.extend([[0, 1, 2], [0, 2, 3]].map(|triangle| triangle.map(|k| corners[k])));
        }
        let column = |top: [[i32; 3]; 3]| {
            let ([a, b, c], [p, q, r]) = (top, top.map(|[x, y, _]| [x, y, 0]));
            [vec![a, b, c], vec![r, q, p], vec![p, q, b, a], vec![q, r, c, b], vec![r, p, a, c]]
        };
        let mould =
            solid(tops.into_iter().flat_map(column).map(|face| face.into_iter().map(Point::from).collect()));
        (mould.clone(), Solid::cuboid([0, 0, 0], [size, size, 4]).difference(&mould).unwrap())
    })
}

/// Cones from the origin over the cells of a cube's surface, each given to one solid, to the other or to neither. Every
/// kind of corner meets its complement there.
fn corners_at_one_point() -> impl Strategy<Value = (Solid, Solid)> {
    (vec(prop_oneof![3 => 0..2, 1 => Just(2)], 24), 1..=2).prop_map(|(owners, reach)| {
        let cones = |owner: i32, size: i32| {
            let cone = |k: usize| {
                let (axis, sign) = (k / 8, if k & 4 == 0 { size } else { -size });
                let corner = |u: i32, v: i32| {
                    let mut at = [sign, u * size, v * size];
                    at.rotate_right(axis);
                    Point::from(at)
                };
                let rim = [corner(1, 1), corner(-1, 1), corner(-1, -1), corner(1, -1)];
                tetrahedron([Point::default(), corner(0, 0), rim[k % 4].clone(), rim[(k + 1) % 4].clone()])
            };
            solid((0..24).filter(|&k| owners[k] == owner).flat_map(cone))
        };
        (cones(0, 1), cones(1, reach))
    })
}

/// A block less some copies of a part, each moved a little, and that part.
fn pocket() -> impl Strategy<Value = (Solid, Solid)> {
    let part = prop_oneof![cells([1, 1, 1], 1), cells([2, 1, 1], 2), shards(2, 1)];
    (part, vec([0..=1, 0..=1, 0..=2], 1..=2), any::<bool>()).prop_map(|(part, places, is_swept)| {
        let mut copies = Vec::from_iter(places.iter().map(|&place| super::moved(&part, place)));
        if is_swept {
            let faces = super::faces_of(&part.to_mesh());
            let way = Point::from(places[0]);
            let swept = faces.iter().flat_map(|face| {
                let [a, b, c, p, q, r] =
                    [0, 1, 2, 3, 4, 5].map(|k| if k < 3 { face[k].clone() } else { &face[k - 3] + &way });
                [[a, b.clone(), c.clone(), p.clone()], [b, c.clone(), p.clone(), q.clone()], [c, p, q, r]]
            });
            copies.extend(swept.map(|corners| solid(tetrahedron(corners))));
        }
        (Solid::cuboid([0, 0, -1], [3, 3, 3]).difference(&solid::union(&copies).unwrap()).unwrap(), part)
    })
}

fn with_volume(pairs: impl Strategy<Value = (Solid, Solid)>) -> impl Strategy<Value = (Solid, Solid)> {
    pairs.prop_filter("a part needs volume", |(a, b)| !a.is_empty() && !b.is_empty())
}

/// A solid, and a small one that mostly has tight places in it.
pub fn tight_pair() -> impl Strategy<Value = (Solid, Solid)> {
    with_volume(prop_oneof![pocket(), (cells([3, 2, 1], 6), cells([1, 1, 1], 2))])
}

pub fn pair() -> impl Strategy<Value = (Solid, Solid)> {
    with_volume(prop_oneof![
        8 => tight_pair(),
        3 => (cells([2, 2, 2], 4), cells([1, 1, 1], 1)),
        3 => (cells([2, 1, 1], 1), cells([1, 2, 1], 1)),
        3 => (shards(3, 2), shards(2, 1)),
        2 => mould_and_cast(2),
        1 => corners_at_one_point(),
    ])
}
