//! Finds the shapes that are copies of each other but for a translation.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::Hash;

use super::widened;
use crate::base::{Options, TooMuchWork};
use crate::cam::box_index::{BoxIndex, around};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape, Transform};

/// A shape with the least corner of its box moved to (0, 0), and where that corner was.
pub(crate) fn at_the_origin(shape: &Shape) -> (Shape, Point) {
    let (corner, _) = shape.bounds().unwrap_or_default();
    (shape.transformed(&Transform::translation(-&corner)), corner)
}

/// For each value, the number of the first that equals it.
pub(crate) fn classes<T: Eq + Hash>(values: impl IntoIterator<Item = T>) -> Vec<usize> {
    let mut firsts = HashMap::new();
    values.into_iter().enumerate().map(|(number, value)| *firsts.entry(value).or_insert(number)).collect()
}

/// Shapes at the origin that stand for each other.
pub(crate) struct Alike {
    /// Their numbers, in order.
    pub(crate) members: Vec<usize>,
    /// Each member lies within this of the first along each axis, and the first within this of each member.
    pub(crate) apart: Rational,
}

/// What copies share: how many polygons and rings they have.
fn layout(shape: &Shape) -> [usize; 2] {
    [shape.polygons().len(), shape.rings().count()]
}

impl Alike {
    /// Sorts shapes at the origin into groups, in the order of their first members. Each shape comes with how far it may
    /// be from a copy, since copies in a drawing differ in their last digits.
    pub(crate) fn groups(
        shapes: &[(&Shape, &Rational)],
        options: &Options,
    ) -> Result<Vec<Self>, TooMuchWork> {
        let (mut groups, mut group_of, mut sizes) = (Vec::<Self>::new(), Vec::new(), BoxIndex::default());
        // The first member of a group, widened by a distance.
        let mut wide = HashMap::<(usize, &Rational), Shape>::new();
        for (number, same) in classes(shapes.iter().map(|(shape, _)| shape)).into_iter().enumerate() {
            let (shape, noise) = shapes[number];
            let (_, size) = shape.bounds().unwrap_or_default();
            let mut found = group_of.get(same).copied();
            let options = &options.sharing_limit(shape.vertex_count());
            for group in found.map_or_else(|| sizes.meeting(around([&size], noise)), |_| Vec::new()) {
                let (first, its_noise) = shapes[groups[group].members[0]];
                let reach = noise.min(its_noise);
                if layout(first) != layout(shape) {
                    continue;
                }
                let wide = match wide.entry((group, reach)) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(place) => place.insert(widened(first, reach, options)?),
                };
                if options.difference(shape, wide)?.is_empty()
                    && options.difference(first, &widened(shape, reach, options)?)?.is_empty()
                {
                    groups[group].apart = reach.max(&groups[group].apart).clone();
                    found = Some(group);
                    break;
                }
            }
            let group = found.unwrap_or_else(|| {
                sizes.insert(groups.len(), around([&size], &Rational::ZERO));
                groups.push(Self { members: Vec::new(), apart: Rational::ZERO });
                groups.len() - 1
            });
            groups[group].members.push(number);
            group_of.push(group);
        }
        Ok(groups)
    }
}
