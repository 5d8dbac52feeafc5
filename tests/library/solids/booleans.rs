//! The Booleans of solids, held to the laws of sets, to counting, and to the plane.

use exactfit::solid::{self, Axis, Point, Solid, Transform};
use exactfit::{Location, Options, Rational, Shape};
use proptest::prelude::*;

use super::random::{affine, any_solid, choice, corners, tiled, tiles};
use super::{assert_sound, faces_of, moved, prism, solid, tetrahedron};
use crate::number;
use crate::random::{seeded, shape};

type Boolean<T> = fn(&T, &T) -> Result<T, exactfit::TooMuchWork>;
const BOOLEANS: [Boolean<Solid>; 4] = [Solid::union, Solid::intersection, Solid::difference, Solid::xor];
const RULES: [fn(bool, bool) -> bool; 4] = [|a, b| a | b, |a, b| a & b, |a, b| a & !b, |a, b| a ^ b];

/// By the definition, with none of the kernel.
fn locate_in_tetrahedron(corners: &[Point; 4], point: &Point) -> Location {
    let heights = tetrahedron(corners.clone()).into_iter();
    match heights
        .map(|face| (&face[1] - &face[0]).cross(&(&face[2] - &face[0])).dot(&(point - &face[0])))
        .max()
    {
        Some(height) if height.is_negative() => Location::Inside,
        Some(height) if height.is_zero() => Location::Boundary,
        _ => Location::Outside,
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn a_boolean_of_tiles_has_the_tiles_that_its_rule_picks(a in choice([2, 2, 2], 2), b in choice([2, 2, 2], 2)) {
        let [first, second] = [&a, &b].map(|chosen| tiled([2, 2, 2], chosen.clone()));
        for (boolean, rule) in BOOLEANS.into_iter().zip(RULES) {
            let (result, picked) = (boolean(&first, &second).unwrap(), a.iter().zip(&b).map(|(&a, &b)| rule(a, b)));
            prop_assert_eq!(&result, &tiled([2, 2, 2], picked.clone()));
            prop_assert_eq!(result.volume(), Rational::new(picked.clone().filter(|&is| is).count(), 6).unwrap());
            for (tile, is_picked) in tiles([2, 2, 2]).iter().zip(picked) {
                let centre = &(&(&tile[0] + &tile[1]) + &(&tile[2] + &tile[3])) * &number("1/4");
                prop_assert_eq!(result.locate(&centre), if is_picked { Location::Inside } else { Location::Outside });
            }
        }
    }

    #[test]
    fn points_are_where_the_definition_puts_them(a in corners(3), b in corners(3), c in corners(3), picks in [0..4usize, 0..4]) {
        let [first, second, third] = [&a, &b, &c].map(|corners| solid(tetrahedron(corners.clone())));
        let result = BOOLEANS[picks[1]](&BOOLEANS[picks[0]](&first, &second).unwrap(), &third).unwrap();
        for k in 0..7 * 7 * 7 {
            let point = &Point::new(k % 7, k / 7 % 7, k / 49) * &number("1/2");
            let places = [&a, &b, &c].map(|corners| locate_in_tetrahedron(corners, &point));
            prop_assert_eq!(first.locate(&point), places[0]);
            if !places.contains(&Location::Boundary) {
                let [a, b, c] = places.map(|place| place == Location::Inside);
                let expected = if RULES[picks[1]](RULES[picks[0]](a, b), c) { Location::Inside } else { Location::Outside };
                prop_assert_eq!(result.locate(&point), expected);
            }
        }
    }

    #[test]
    fn the_laws_of_sets_and_volumes_hold(a in any_solid(), b in any_solid(), c in any_solid()) {
        let [either, both, less, xor] = BOOLEANS.map(|boolean| boolean(&a, &b).unwrap());
        [&either, &both, &less, &xor].into_iter().for_each(assert_sound);
        prop_assert_eq!(either.volume() + both.volume(), a.volume() + b.volume());
        prop_assert_eq!(&either.difference(&both)?, &xor);
        prop_assert_eq!(&xor.xor(&b)?, &a);
        prop_assert_eq!(&less.union(&both)?, &a);
        prop_assert_eq!(c.difference(&either)?, c.difference(&a)?.intersection(&c.difference(&b)?)?);
        prop_assert_eq!(solid::union([&c, &b, &a])?, either.union(&c)?);
    }

    #[test]
    fn a_map_of_the_operands_maps_the_result(a in any_solid(), b in any_solid(), map in affine(), pick in 0..4usize) {
        let result = BOOLEANS[pick](&a.transformed(&map), &b.transformed(&map))?;
        prop_assert_eq!(&result, &BOOLEANS[pick](&a, &b)?.transformed(&map));
        prop_assert_eq!(Solid::new(&a.to_mesh().transformed(&map)), Ok(a.transformed(&map)));
    }

    /// Each triangle is cut at a point of one edge, which leaves a T-junction there.
    #[test]
    fn another_triangulation_gives_the_same_answer(a in any_solid(), b in any_solid(), pick in 0..4usize) {
        let halves = faces_of(&a.to_mesh()).into_iter().flat_map(|face| {
            let middle = &(&(&face[0] + &face[0]) + &face[1]) * &number("1/3");
            [vec![middle.clone(), face[2].clone(), face[0].clone()], vec![face[2].clone(), middle, face[1].clone()]]
        });
        let recut = solid(halves.rev());
        prop_assert_eq!(&recut, &a);
        prop_assert_eq!(BOOLEANS[pick](&recut, &b)?, BOOLEANS[pick](&a, &b)?);
    }

    #[test]
    fn the_answer_for_prisms_is_the_prism_of_the_plane_s_answer(a in shape(), b in shape(), pick in 0..4usize) {
        let in_the_plane = [Shape::union, Shape::intersection, Shape::difference, Shape::xor][pick](&a, &b)?;
        let result = BOOLEANS[pick](&prism(&a, 2), &prism(&b, 2))?;
        prop_assert_eq!(result.volume(), in_the_plane.area() * Rational::from(2));
        prop_assert_eq!(result, prism(&in_the_plane, 2));
    }
}

#[test]
fn a_solid_with_itself_gives_itself_or_nothing() {
    let shard = solid(tetrahedron([[0, 0, 0], [5, 1, 0], [1, 7, 2], [2, 3, 9]].map(Point::from)));
    let results = BOOLEANS.map(|boolean| boolean(&shard, &shard).unwrap());
    assert_eq!(results, [shard.clone(), shard.clone(), Solid::default(), Solid::default()]);
    let with_nothing = BOOLEANS.map(|boolean| boolean(&Solid::default(), &shard).unwrap());
    assert_eq!(with_nothing, [shard.clone(), Solid::default(), Solid::default(), shard]);
    assert_eq!((solid::union([]), Solid::default().bounds()), (Ok(Solid::default()), None));
}

#[test]
fn a_slanted_sliver_of_1e_minus_30_is_kept() {
    let shard = solid(tetrahedron([[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]].map(Point::from)));
    let hair = number("1e-30");
    let skin = shard.difference(&moved(&shard, (-&hair, 0, 0))).unwrap();
    assert_eq!(skin.volume(), (Rational::ONE - (Rational::ONE - hair).pow(3)) / Rational::from(6));
    assert_sound(&skin);
}

/// The slanted plane turns one of two faces that meet back to front along the shared edge, so they become one.
#[test]
fn faces_of_one_operand_merge_when_the_other_turns_one_of_them() {
    let cubes = Solid::cuboid([0, 0, 0], [1, 1, 1]).union(&Solid::cuboid([-1, -1, 0], [0, 0, 1])).unwrap();
    let half = moved(&prism(&Shape::from_ring([(-9, 9), (9, -9), (9, 9)]).unwrap(), 9), [0, 0, -4]);
    assert_sound(&cubes.xor(&half).unwrap());
}

#[test]
fn solids_of_very_different_sizes_meet() {
    let [tiny, huge] =
        ["1e-400", "1e400"].map(|size| Solid::cuboid([0, 0, 0], [(); 3].map(|()| number(size))));
    let left = huge.difference(&tiny).unwrap();
    assert_eq!(left.volume(), number("1e1200") - number("1e-1200"));
    let again = huge.difference(&left).unwrap();
    assert_eq!(again.locate(&[(); 3].map(|()| number("1e-401")).into()), Location::Inside);
    assert_eq!(again, tiny);
}

/// Every vertex is a point on three planes of the cutters, however many operations came before.
#[test]
fn numbers_do_not_swell_in_a_chain_of_200_operations() {
    let length = |value: &Rational| value.numerator().bits() + value.denominator().bits();
    let (mut block, mut longest) = (Solid::cuboid([0, 0, 0], [20, 20, 20]), 0);
    let mut seed = 7u64;
    let mut next = |range: u64| {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 33) % range
    };
    for step in 0..200 {
        let centre = Point::new(next(20), next(20), 17);
        let cutter = solid(tetrahedron([(); 4].map(|()| &centre + &Point::new(next(6), next(6), next(6)))));
        block = BOOLEANS[[2, 2, 0][step % 3]](&block, &cutter).unwrap();
        longest =
            block.vertices().iter().flat_map(Point::coordinates).map(length).max().unwrap().max(longest);
    }
    // A cutter's normal has under 6 bits and its offset 12, so a determinant has under 21 and 27.
    assert!((20..=48).contains(&longest), "{longest}");
    assert_sound(&block);
}

/// The plate's top and bottom have more edges than are searched without a tree.
#[test]
fn a_plate_with_many_bores_is_cut_through_them() {
    let bores = Vec::from_iter(
        (0..36).map(|k| moved(&Solid::cuboid([1, 1, -1], [2, 2, 3]), [k % 6 * 2, k / 6 * 2, 0])),
    );
    let plate = Solid::cuboid([0, 0, 0], [13, 13, 1]).difference(&solid::union(&bores).unwrap()).unwrap();
    let wedge = prism(&Shape::from_ring([(0, 0), (13, 0), (13, 13)]).unwrap(), 1);
    let half = plate.intersection(&moved(&wedge, (0, 0, number("1/2")))).unwrap();
    assert_eq!((plate.volume(), half.volume()), (133.into(), number("133/4")));
    assert_eq!(
        [1, 2, 3].map(|k| plate.locate(&(&Point::new(k, k, 1) * &number("1/2")))),
        [Location::Inside, Location::Boundary, Location::Outside]
    );
    assert_sound(&half);
}

#[test]
fn rotations_are_rigid_and_right_handed() {
    let turned =
        [Axis::X, Axis::Y, Axis::Z].map(|axis| Transform::quarter_turns(axis, 1).apply(&Point::new(1, 2, 3)));
    assert_eq!(turned, [[1, -3, 2], [3, 2, -1], [-2, 1, 3]].map(Point::from));
    let turn = Transform::rotation(Axis::Y, &37.into(), &number("1/2")).unwrap();
    let slanted = Solid::cuboid([0, 0, 0], [5, 1, 5]).transformed(&turn);
    assert_eq!(
        (slanted.volume(), slanted.bounds()),
        (25.into(), Some((Point::new(0, 0, -3), Point::new(7, 1, 4))))
    );
}

#[test]
fn crossing_bars_are_refused_past_the_limit_on_work() {
    let bars = |axis: usize| {
        let bar = |k: i32| {
            let (mut low, mut high) = ([0, 0, 0], [40, 40, 1]);
            (low[axis], high[axis]) = (2 * k, 2 * k + 1);
            Solid::cuboid(low, high)
        };
        solid::union(&Vec::from_iter((0..20).map(bar))).unwrap()
    };
    let refusal = Options::new().max_work(2000).solid_intersection(&bars(0), &bars(1));
    assert_eq!(refusal.unwrap_err().limit(), 2000);
    assert_eq!(bars(0).intersection(&bars(1)).unwrap().volume(), 400.into());
}

/// Each face's first choice of a point is where a cavity touches it.
#[test]
fn an_inner_point_is_found_beside_a_cavity_that_touches_the_face() {
    let tips = [[0, 1, 1], [2, 1, 1], [1, 0, 1], [1, 2, 1], [1, 1, 0], [1, 1, 2]].map(Point::from);
    let octant = |k: usize| {
        [Point::new(1, 1, 1), tips[k & 1].clone(), tips[2 + (k >> 1 & 1)].clone(), tips[4 + (k >> 2)].clone()]
    };
    let hollow =
        Solid::cuboid([0; 3], [2; 3]).difference(&solid((0..8).map(octant).flat_map(tetrahedron))).unwrap();
    assert_eq!(hollow.locate(&hollow.inner_point().unwrap()), Location::Inside);
    assert_sound(&hollow);
}

/// A groove touches the face x = 1 from behind, and the tetrahedron cuts that face in an edge whose middle is on the groove.
/// Every order and direction of the axes is tried, so that a ray from there sets out along the groove.
#[test]
fn a_cell_is_not_judged_from_where_its_own_solid_touches_it() {
    let lower = moved(&prism(&Shape::from_ring([(0, 0), (1, 0), (1, 1)]).unwrap(), 1), [0, 0, 1]);
    let wedges = lower.union(&moved(&lower, [0, 1, 0])).unwrap();
    let cutter = solid(tetrahedron([[2, 0, 0], [0, 0, 1], [1, 2, 2], [0, 0, 2]].map(Point::from)));
    let expected = BOOLEANS.map(|boolean| boolean(&wedges, &cutter).unwrap());
    for (turns, signs) in (0..3).flat_map(|turns| (0..8).map(move |signs| (turns, signs))) {
        let axis = |mut image: [i32; 3]| {
            image = [0, 1, 2].map(|k| if signs >> k & 1 == 1 { -image[k] } else { image[k] });
            image.rotate_right(turns);
            Point::from(image)
        };
        let map = Transform::new([[0, 0, -4], [0, -2, -1], [2, 0, 0]].map(axis), Point::default()).unwrap();
        let results =
            BOOLEANS.map(|boolean| boolean(&wedges.transformed(&map), &cutter.transformed(&map)).unwrap());
        assert_eq!(results, expected.each_ref().map(|result| result.transformed(&map)));
    }
}
