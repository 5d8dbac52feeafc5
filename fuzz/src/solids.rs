//! Solids on tiny lattices, and maps that take them through every arithmetic tier.

use arbitrary::{Arbitrary, Result, Unstructured};
use exactfit::solid::{Mesh, Point, Repair, Solid, Transform};
use exactfit::{FillRule, Rational};

use crate::shapes::{entry, size};

/// A solid within the cube from 0 to `SIZE`. It may be empty.
#[derive(Debug)]
pub struct Body<const SIZE: i32>(pub Solid);

/// The six tetrahedra of a unit cube, as paths along the axes from its least corner.
const PATHS: [[usize; 3]; 6] = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

impl<'a, const SIZE: i32> Arbitrary<'a> for Body<SIZE> {
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
        // The corners of tetrahedra, four by four. They may be flat, overlap, and look either way.
        let mut corners: Vec<[i32; 3]> = Vec::new();
        if input.arbitrary()? {
            for _ in 0..4 * input.int_in_range(1..=2)? {
                corners.push([
                    input.int_in_range(0..=SIZE)?,
                    input.int_in_range(0..=SIZE)?,
                    input.int_in_range(0..=SIZE)?,
                ]);
            }
        } else {
            for cell in 0..SIZE.pow(3) {
                let (least, kind) =
                    ([cell % SIZE, cell / SIZE % SIZE, cell / SIZE / SIZE], input.arbitrary::<u8>()?);
                // No tetrahedron, some, or for half of all bytes the whole cell.
                let taken = [0, kind, 63, 63][usize::from(kind >> 6)];
                for (_, path) in PATHS.iter().enumerate().filter(|(bit, _)| taken >> bit & 1 == 1) {
                    let after = |steps: usize| {
                        [0, 1, 2].map(|axis| least[axis] + i32::from(path[..steps].contains(&axis)))
                    };
                    corners.extend((0..4).map(after));
                }
            }
        }
        let faces = (0..corners.len()).step_by(4).flat_map(|first| {
            [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]].map(|face| face.map(|corner| first + corner))
        });
        let mesh = Mesh::new(corners, faces).unwrap();
        Ok(Self(Repair::new().fill(FillRule::EvenOdd).apply(&mesh).unwrap().into_solid()))
    }
}

/// An invertible linear map of space.
#[derive(Debug)]
pub struct SpaceMap(pub Transform);

impl<'a> Arbitrary<'a> for SpaceMap {
    fn arbitrary(input: &mut Unstructured<'a>) -> Result<Self> {
        let (large, small) = (size(input)?, size(input)?);
        let mut axis = || {
            let mut next = || entry(input, &large, &small);
            Ok(Point::new(next()?, next()?, next()?))
        };
        let map = Transform::new([axis()?, axis()?, axis()?], Point::default());
        Ok(Self(map.or_else(|| Transform::scaling(&Rational::ONE)).unwrap()))
    }
}
