use proptest::prelude::*;

use super::meetings::{Meetings, boxes, foreseen_crossings};
use super::split::split_at;
use super::*;
use crate::base::Budget;
use crate::number::{Tier, Vector};
use crate::plane::geometry::{Bounds, LooseRings, Lowered, Lowering, Point, Site, TieredAlgorithm, lower};
use crate::random::{affine, ring, seeded};

/// Splits by boxes and by the sweep, and checks the graph's invariant on exact points.
struct SplitBothWays;

impl TieredAlgorithm for SplitBothWays {
    type Output = ();

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) {
        let [by_boxes, by_sweep] = [Meetings::find, Meetings::find_by_sweep].map(|find| {
            let (segments, budget): (Vec<Segment<V>>, _) =
                (shapes[0].segments().collect(), &mut lowering.budget(&crate::Options::new()));
            let meetings = find(&segments, budget).unwrap();
            let (graph, edges) = split_at(segments, meetings, budget).unwrap();
            let edges = edges.all();
            let mut nodes: Vec<_> = edges
                .iter()
                .flat_map(|edge| [edge.from, edge.to])
                .map(|node| (graph.point(node, lowering), node))
                .collect();
            nodes.sort();
            nodes.dedup();
            assert!(nodes.windows(2).all(|pair| pair[0].0 != pair[1].0), "one point has two numbers");
            edges
                .iter()
                .map(|edge| (graph.point(edge.from, lowering), graph.point(edge.to, lowering), edge.shadowed))
                .collect::<Vec<_>>()
        });
        assert_eq!(by_boxes, by_sweep);
        for (a, b, _) in &by_boxes {
            for (c, d, _) in &by_boxes {
                assert!(c == a || c == b || !c.lies_on(a, b), "{c} is inside an edge");
                let straddles =
                    |p: &Point, q: &Point, r, s| p.side_of(r, s).is_lt() && q.side_of(r, s).is_gt();
                assert!(!(straddles(c, d, a, b) && straddles(b, a, c, d)), "two edges cross");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn boxes_and_sweep_give_one_planar_graph(rings in proptest::collection::vec(ring(4, 6), 1..4), map in proptest::option::weighted(0.2, affine())) {
        let point = |xy: (i32, i32)| map.as_ref().map_or(xy.into(), |map| map.apply(&xy.into()));
        let rings = LooseRings::new(rings.into_iter().map(|ring| ring.into_iter().map(point).collect()).collect());
        lower(&[rings.operand()], Tier::Small, SplitBothWays);
    }

    #[test]
    fn every_pair_of_boxes_that_meet_is_visited_once(corners in proptest::collection::vec((0..60, 0..60, 0..4, 0..4), 0..500)) {
        let floats = |x: i32, y: i32| [f64::from(x) / 64.0, f64::from(y) / 64.0];
        let boxes: Vec<Bounds> = corners.iter().map(|&(x, y, w, h)| Bounds::of_segment(floats(x, y), floats(x + w, y + h))).collect();
        let mut visited = Vec::new();
        let finished = for_each_pair(&boxes, &mut Budget::new(u64::MAX, 1), u64::MAX, |a, b, _| {
            visited.push((a.min(b) as usize, a.max(b) as usize));
            Ok(u64::MAX)
        });
        visited.sort();
        let all = (0..boxes.len()).flat_map(|a| (a + 1..boxes.len()).map(move |b| (a, b)));
        // A lattice step is wider than a cell, so no other pair nearly meets.
        assert_eq!((finished, visited), (Ok(true), all.filter(|&(a, b)| boxes[a].meets(boxes[b])).collect()));
    }
}

#[test]
fn the_search_by_boxes_gives_up_when_its_patience_ends() {
    for count in [200, 1000] {
        let boxes = vec![Bounds::of_segment([0.0, 0.0], [1.0, 1.0]); count];
        let search = |patience: usize| {
            for_each_pair(&boxes, &mut Budget::new(u64::MAX, 1), 0, |_, _, _| Ok(patience as u64))
        };
        assert_eq!([search(count * count / 2), search(2 * count * count)], [Ok(false), Ok(true)]);
    }
}

/// `count` horizontal and as many vertical segments from the axes.
fn weave(count: i64, length: i64) -> Vec<Segment<[i64; 2]>> {
    let site = |x: i64, y: i64| Site { floats: [x as f64 / 32768.0, y as f64 / 32768.0], exact: [x, y] };
    (1..=count).flat_map(|k| [[site(0, k), site(length, k)], [site(k, 0), site(k, length)]]).collect()
}

#[test]
fn a_sample_foresees_many_crossings_and_ignores_few() {
    let foreseen = |length| foreseen_crossings(&weave(15_000, length), &boxes(&weave(15_000, length)));
    assert!((15_000 * 15_000 * 4 / 10..15_000 * 15_000 * 6 / 10).contains(&foreseen(20_000)));
    assert_eq!(foreseen(100), 0);
}

#[test]
fn only_segments_that_meet_seldom_are_sparse() {
    for (count, length, is_sparse) in [(200, 10, true), (200, 300, false), (15_000, 20_000, false)] {
        let mut segments = weave(count, length);
        let split = split_if_sparse(&mut segments, &mut Budget::new(u64::MAX, 1)).unwrap();
        assert_eq!((split.is_some(), segments.is_empty()), (is_sparse, is_sparse));
    }
}

/// A sweep by x alone would compare every two of them.
#[test]
fn stacked_boxes_take_work_in_step_with_their_number() {
    let height = |k: i32| f64::from(k) / 4096.0;
    let boxes: Vec<Bounds> =
        (0..4096).map(|k| Bounds::of_segment([0.0, height(k)], [1.0, height(k)])).collect();
    let search = |units| for_each_pair(&boxes, &mut Budget::new(units, 1), u64::MAX, |_, _, _| Ok(u64::MAX));
    assert_eq!((search(1000), search(100).is_err()), (Ok(true), true));
}

#[test]
fn only_segments_that_surround_a_node_make_it_a_candidate_for_a_fit() {
    let site = |x: i64, y: i64| Site { floats: [x as f64 / 4.0, y as f64 / 4.0], exact: [x, y] };
    let candidates = |directions: [(i64, i64); 3]| {
        let segments = directions.map(|(x, y)| [site(-x, -y), site(x, y)]).to_vec();
        let (graph, edges) = split(segments, &mut Budget::new(u64::MAX, 1)).unwrap();
        fit_candidates(&graph, &edges, &[], |_| false).len()
    };
    assert_eq!([(-1, -1), (1, 1)].map(|third| candidates([(1, 0), (0, 1), third])), [1, 0]);
    // These head towards all four sides, and still lie in a half-plane.
    assert_eq!(candidates([(2, -1), (1, 1), (-1, 2)]), 0);
}
