//! Star-shaped pieces. Each grows from a convex piece, and takes in every neighbour that its centre can see whole.

use rustc_hash::FxHashMap;

use crate::base::{Budget, TooMuchWork};
use crate::number::{Homogeneous, Rational};
use crate::plane::geometry::{DirectedSegment, Lowered, Point, Scaling, Shape, Side, convex_pieces};
use crate::plane::nfp::open_sums::BigSite;

/// A counter-clockwise ring, with the centre strictly on the left of every edge.
pub(super) struct Star<'a> {
    pub(super) centre: BigSite,
    pub(super) ring: Vec<&'a BigSite>,
}

fn sides(ring: &[u32]) -> impl DoubleEndedIterator<Item = [u32; 2]> + Clone {
    (0..ring.len()).map(|k| [ring[k], ring[(k + 1) % ring.len()]])
}

/// Stars that tile a shape. `lowered` is that shape under the scaling.
pub(super) fn pieces<'a>(
    shape: &Shape,
    lowered: &'a Lowered<Homogeneous>,
    scaling: Scaling,
    budget: &mut Budget,
) -> Result<Vec<Star<'a>>, TooMuchWork> {
    let (points, mut convex) = (Vec::from_iter(shape.points()), convex_pieces(lowered));
    // A piece with many corners tends to see much.
    convex.sort_by_key(|piece| std::cmp::Reverse(piece.len()));
    let owners = convex.iter().enumerate().flat_map(|(k, piece)| sides(piece).map(move |side| (side, k)));
    let (owners, mut is_taken) = (FxHashMap::from_iter(owners), vec![false; convex.len()]);
    let mut stars = Vec::new();
    for (seed, piece) in convex.iter().enumerate() {
        if std::mem::replace(&mut is_taken[seed], true) {
            continue;
        }
        let corners = [0, 1, 2].map(|k| points[piece[k * piece.len() / 3] as usize]);
        budget.rational_tests(1, Point::longest_number(corners))?;
        let centre =
            scaling.site(&(&(corners[0] + corners[1]) + corners[2]).scaled(&Rational::from(3).recip()));
        let is_seen = |[from, to]: [u32; 2]| {
            DirectedSegment::new(lowered.site(from), lowered.site(to)).side(&centre) == Side::Left
        };
        // The sides that are still to be passed, with the next one last.
        let (mut ahead, mut ring) = (Vec::from_iter(sides(piece).rev()), Vec::new());
        while let Some([from, to]) = ahead.pop() {
            let neighbour = owners.get(&[to, from]).copied().filter(|&k| !is_taken[k]);
            let far_sides = neighbour.map(|k| {
                let round = sides(&convex[k]).cycle().skip_while(|side| side[0] != from);
                Vec::from_iter(round.take(convex[k].len() - 1))
            });
            budget.exact_step(far_sides.as_ref().map_or(1, Vec::len) as u64)?;
            match neighbour.zip(far_sides).filter(|(_, sides)| sides.iter().copied().all(is_seen)) {
                Some((neighbour, sides)) => {
                    is_taken[neighbour] = true;
                    ahead.extend(sides.into_iter().rev());
                }
                None => ring.push(lowered.site(from)),
            }
        }
        stars.push(Star { centre, ring });
    }
    Ok(stars)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::Options;
    use crate::plane::geometry::lower_homogeneous;

    /// No answer would show it if the convex pieces were left as they are.
    #[test]
    fn a_star_is_one_piece_and_a_frame_is_more() {
        let corners = |text: &str| {
            let shape: Shape = text.parse().unwrap();
            let ((shapes, _), scaling) = (lower_homogeneous(&[shape.operand()]), Scaling::of(shape.points()));
            let stars = pieces(&shape, &shapes[0], scaling, &mut Options::new().budget()).unwrap();
            Vec::from_iter(stars.iter().map(|star| star.ring.len()))
        };
        assert_eq!(corners("POLYGON ((2 2, 0 9, -2 2, -9 0, -2 -2, 0 -9, 2 -2, 9 0))"), [8]);
        assert!(corners("POLYGON ((0 0, 9 0, 9 9, 0 9), (1 1, 8 1, 8 8, 1 8))").len() >= 2);
    }
}
