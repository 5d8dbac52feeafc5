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
