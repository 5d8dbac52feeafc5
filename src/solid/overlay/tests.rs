use proptest::collection::vec;
use proptest::prelude::*;

use crate::base::Shortcuts;
use crate::random::seeded;
use crate::solid::{Mesh, Point, Solid, Transform};
use crate::{Options, Rational};

/// Boxes and tetrahedra strewn along a lattice, so that some facets touch those of another such solid, and some are far.
fn strewn() -> impl Strategy<Value = Solid> {
    let corner = || [0..=3, 0..=3, 0..=3].prop_map(Point::from);
    let piece = ([corner(), corner(), corner(), corner()], 0..4, 0..3).prop_map(|(corners, along, kind)| {
        let [a, b, c, d] = corners.map(|corner| &corner + &Point::new(2 * along, 0, 0));
        let tetrahedron = |corners| {
            Solid::new(&Mesh::new(corners, [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]]).ok()?).ok()
        };
        match kind {
            0 => Solid::cuboid(a, b),
            _ => [[&a, &b, &c, &d], [&b, &a, &c, &d]]
                .into_iter()
                .find_map(|order| tetrahedron(order.map(Point::clone)))
                .unwrap_or_default(),
        }
    });
    let block = Solid::cuboid([-1, -1, -1], [6, 4, 4]);
    (vec(piece, 1..6), 0..4).prop_map(move |(pieces, kind)| {
        let all = crate::solid::union(&pieces).unwrap();
        if kind == 0 { block.difference(&all).unwrap() } else { all }
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn passing_over_remote_facets_changes_no_answer(a in strewn(), b in strewn(), threads in 1..=2usize, exponent in prop::sample::select(vec![0, 0, 0, 0, 30, -400])) {
        let [a, b] = [a, b].map(|solid| solid.transformed(&Transform::scaling(&Rational::power_of_ten(exponent)).unwrap()));
        let results = |shortcuts| {
            let options = Options { shortcuts, ..Options::new().threads(threads) };
            [options.solid_union([&a, &b]), options.solid_intersection(&a, &b), options.solid_difference(&a, &b), options.solid_xor(&a, &b)].map(Result::unwrap)
        };
        for (parted, plain) in results(Shortcuts::Bury).into_iter().zip(results(Shortcuts::None)) {
            assert_eq!((&parted, parted.vertex_count(), parted.to_mesh()), (&plain, plain.vertex_count(), plain.to_mesh()));
            // Its surface must serve as an operand too.
            assert_eq!(parted.xor(&a), plain.xor(&a));
        }
    }
}
