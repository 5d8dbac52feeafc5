//! The contacts of two short rings in machine words. Testing every edge against every other costs less than
//! sorting them: a word holds the results for one edge, and two words give all the contacts of a vertex.

use smallvec::SmallVec;

use super::contacts::ContactList;
use crate::base::members;
use crate::number::{Area, Vector};
use crate::plane::geometry::{Lowered, Side};

/// The most edges of either ring.
const MOST_EDGES: usize = 40;

/// A word whose bit `k` is the result of test `k`.
fn mask_of(tests: impl DoubleEndedIterator<Item = bool>) -> u64 {
    tests.rfold(0, |mask, holds| mask << 1 | u64::from(holds))
}

/// The contacts, if each part is one ring of at most [`MOST_EDGES`] edges and the tier's products are machine
/// words. For any other parts, testing all pairs of edges would cost more than ranking them, and this gives `None`.
pub(super) fn contacts<V: Vector>(fixed: &Lowered<V>, moving: &Lowered<V>) -> Option<ContactList<V>> {
    let is_short = |part: &Lowered<V>| part.outline.ring_count() == 1 && part.sites.len() <= MOST_EDGES;
    if !(V::IS_CHEAP && is_short(fixed) && is_short(moving)) {
        return None;
    }
    // Bit `k` is for edge `k` of the half-turned moving part, or for the vertex that it leaves.
    let ways: SmallVec<[V; 32]> =
        moving.vertices().map(|edge| moving.edge(edge).reversed().exact()).collect();
    let ascending = mask_of(moving.vertices().map(|edge| !moving.edge(edge).ascends()));
    let convex = mask_of(moving.vertices().map(|vertex| moving.turn_at(vertex) == Side::Left));
    // For each fixed edge, the edges that do not turn right from it, and those that do not turn left.
    let mut turns = [[0u64; 2]; MOST_EDGES];
    // For each fixed edge, those of its direction.
    let mut parallel = [0u64; MOST_EDGES];
    // A direction that both parts have is numbered by the first moving edge that has it.
    let (mut shared_fixed, mut shared_moving) = ([None; MOST_EDGES], [None; MOST_EDGES]);
    for edge in fixed.vertices() {
        let (way, mut left, mut right) = (fixed.edge(edge).exact(), 0, 0);
        for sign in ways.iter().rev().map(|other| way.cross(other).sign()) {
            (left, right) = (left << 1 | u64::from(sign.is_ge()), right << 1 | u64::from(sign.is_le()));
        }
        turns[edge as usize] = [left, right];
        let same = left & right & if fixed.edge(edge).ascends() { ascending } else { !ascending };
        parallel[edge as usize] = same;
        shared_fixed[edge as usize] = members(same).next();
        members(same).for_each(|other| shared_moving[other as usize] = shared_fixed[edge as usize]);
    }

    // For each fixed vertex: the moving edges that it brackets, and the moving vertices that bracket the edge out of it.
    let (mut found, mut count) = ([[0u64; 2]; MOST_EDGES], 0);
    for k in fixed.vertices() {
        let ([left, right], [left_before, _]) =
            (turns[k as usize], turns[fixed.outline.previous(k) as usize]);
        let edges = if fixed.turn_at(k) == Side::Left { left_before & right } else { 0 };
        let vertices = (right << 1 | right >> (ways.len() - 1)) & left & convex;
        found[k as usize] = [edges, vertices];
        count += (edges.count_ones() + vertices.count_ones()) as usize;
    }
    let mut list = ContactList::with_capacity(count);
    // Two parallel edges with convex ends give four contacts in a row, which are made as one.
    for k in fixed.vertices().filter(|&k| parallel[k as usize] != 0) {
        let (own, [start, end]) = (fixed.edge(k), [k, fixed.outline.next(k)].map(|vertex| vertex as usize));
        for edge in members(parallel[start] & found[start][0] & found[end][0]) {
            let (other, ends) = (moving.edge(edge), 1 << edge | 1 << moving.outline.next(edge));
            if found[start][1] & ends == ends {
                list.push([own.from.minus(other.from), own.to.minus(other.to)], shared_fixed[start]);
                found[start] = [found[start][0] ^ 1 << edge, found[start][1] ^ ends];
                found[end][0] ^= 1 << edge;
            }
        }
    }
    for (k, &[edges, vertices]) in fixed.vertices().zip(&found) {
        let own = fixed.edge(k);
        for edge in members(edges) {
            let other = moving.edge(edge);
            list.push([own.from.minus(other.from), own.from.minus(other.to)], shared_moving[edge as usize]);
        }
        for corner in members(vertices).map(|vertex| moving.site(vertex)) {
            list.push([own.from.minus(corner), own.to.minus(corner)], shared_fixed[k as usize]);
        }
    }
    Some(list)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use proptest::prelude::*;

    use super::super::contacts::Contacts;
    use super::*;
    use crate::number::Tier;
    use crate::plane::geometry::{Lowering, Point, Shape, TieredAlgorithm, lower};
    use crate::random::{pair, seeded};

    /// Whether the parts are taken here, in which case their contacts are those that the ranks give.
    struct IsTaken;

    impl TieredAlgorithm for IsTaken {
        type Output = bool;

        fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> bool {
            // Contacts in a row may be joined or not, so all that abut are joined here.
            let sorted = |list: ContactList<V>| {
                let mut rest = Vec::from_iter(
                    list.joined().into_iter().map(|ends| ends.map(|end| lowering.point(&end.exact))),
                );
                let leads_on = |[a, b]: &[Point; 2], [c, d]: &[Point; 2]| b == c && b.lies_on(a, d);
                let mut stretches = BTreeSet::new();
                while let Some(mut own) = rest.pop() {
                    while let Some(found) =
                        rest.iter().position(|other| leads_on(&own, other) || leads_on(other, &own))
                    {
                        let [from, to] = rest.swap_remove(found);
                        own = if from == own[1] { [own[0].clone(), to] } else { [from, own[1].clone()] };
                    }
                    stretches.insert(own);
                }
                stretches
            };
            let Some(list) = contacts(&shapes[0], &shapes[1]) else { return false };
            assert_eq!(sorted(list), sorted(Contacts::new(&shapes[0], &shapes[1]).all_but(|_| false)));
            true
        }
    }

    fn is_taken(a: &Shape, b: &Shape, tier: Tier) -> bool {
        lower(&[a.operand(), b.operand()], tier, IsTaken)
    }

    #[test]
    fn only_short_rings_in_the_small_tier_are_taken() {
        let saw = |count: usize| {
            let teeth = (2..count as i32).map(|k| (k, 5 + k * k % 4));
            Shape::from_ring(teeth.chain([(count as i32, 0), (0, 0)])).unwrap()
        };
        let (longest, longer) = (saw(MOST_EDGES), saw(MOST_EDGES + 1));
        assert!(is_taken(&longest, &longest, Tier::Small) && !is_taken(&longest, &longest, Tier::Wide));
        assert!(!is_taken(&longest, &longer, Tier::Small) && !is_taken(&longer, &longest, Tier::Small));
    }

    proptest! {
        #![proptest_config(seeded(400))]

        #[test]
        fn the_contacts_are_those_of_the_ranks((a, b) in pair()) {
            let shell = |shape: &Shape| Shape::from_ring(shape.polygons()[0].shell().to_vec()).unwrap();
            prop_assume!(!a.is_empty() && !b.is_empty());
            let is_short = |shape: &Shape| shape.rings().count() == 1 && shape.vertex_count() <= MOST_EDGES;
            for (a, b) in [(shell(&a), shell(&b)), (a, b)] {
                assert_eq!(is_taken(&a, &b, Tier::Small), is_short(&a) && is_short(&b));
            }
        }
    }
}
