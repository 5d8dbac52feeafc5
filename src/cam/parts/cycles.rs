//! The cycles of a graph that share no link with another cycle.

/// A link, and whether it is taken from its second node to its first.
type Taken = (usize, bool);

/// Each such cycle as its links in order. They are the biconnected blocks that have one link back up the search tree.
pub(super) fn lone_cycles(node_count: usize, links: &[[usize; 2]]) -> Vec<Vec<Taken>> {
    let mut leaving: Vec<Vec<Taken>> = vec![Vec::new(); node_count];
    for (link, ends) in links.iter().enumerate() {
        (0..2).for_each(|end| leaving[ends[end]].push((link, end == 1)));
    }
    // For each node, its depth in the search tree, and the least depth to which a link leads back from below it.
    let (mut depths, mut lowest) = (vec![usize::MAX; node_count], vec![usize::MAX; node_count]);
    let (mut is_taken, mut cycles) = (vec![false; links.len()], Vec::new());
    // The links of the blocks that are still open, each with whether it leads back up.
    let mut open: Vec<(Taken, bool)> = Vec::new();
    for root in 0..node_count {
        // Each node on the way down, and how many links were open before the one that leads to it.
        let mut way = Vec::from_iter((depths[root] == usize::MAX).then_some((root, 0)));
        depths[root] = depths[root].min(if way.is_empty() { usize::MAX } else { 0 });
        while let Some(&(node, first)) = way.last() {
            let Some(taken @ (link, is_reversed)) = leaving[node].pop() else {
                way.pop();
                let Some(&(parent, _)) = way.last() else { break };
                lowest[parent] = lowest[parent].min(lowest[node]);
                if lowest[node] >= depths[parent] {
                    let block = open.split_off(first);
                    if block.iter().filter(|(_, leads_back)| *leads_back).count() == 1 {
                        cycles.push(block.into_iter().map(|(taken, _)| taken).collect());
                    }
                }
                continue;
            };
            let other = links[link][usize::from(!is_reversed)];
            if std::mem::replace(&mut is_taken[link], true) {
                continue;
            } else if other == node {
                cycles.push(vec![taken]);
            } else if depths[other] == usize::MAX {
                depths[other] = way.len();
                way.push((other, open.len()));
                open.push((taken, false));
            } else {
                lowest[node] = lowest[node].min(depths[other]);
                open.push((taken, true));
            }
        }
    }
    cycles
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn cycles_may_touch_and_have_tails_but_no_chords() {
        // Two triangles at node 2, a tail, and a square with a diagonal.
        let links =
            [[0, 1], [2, 1], [2, 0], [2, 3], [3, 4], [4, 2], [4, 5], [5, 6], [6, 7], [7, 8], [8, 5], [5, 7]];
        let mut found = Vec::new();
        for cycle in lone_cycles(9, &links) {
            let end = |k: usize, end: bool| links[cycle[k % 3].0][usize::from(cycle[k % 3].1 != end)];
            assert!((0..3).all(|k| end(k, true) == end(k + 1, false)), "{cycle:?}");
            found.push((cycle.len(), cycle.iter().map(|taken| taken.0).min()));
        }
        found.sort_unstable();
        assert_eq!(found, [(3, Some(0)), (3, Some(3))]);
    }
}
