//! How two areas lie to each other, allowing for outlines that are drawn twice or touch only roughly.

use std::cell::OnceCell;
use std::collections::{BTreeMap, HashSet};

use super::Scales;
use super::areas::Area;
use super::map::{Lists, Map};
use super::near::Near;
use crate::base::{Budget, TooMuchWork};
use crate::cam::vectors::{distance, extent};

/// How an area lies to one that is no smaller.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Relation {
    /// They are one outline, drawn twice.
    Twin,
    /// Most of its outline is the other's too, so the rest of it divides or extends that one.
    Along,
    Crossing,
    Within,
    /// It is within, and touches the other's outline in several places.
    Inscribed,
}

pub(super) struct Relations<'a> {
    map: &'a Map<'a>,
    areas: &'a [Area],
    scales: &'a Scales,
    boundaries: Vec<OnceCell<Near>>,
}

impl<'a> Relations<'a> {
    pub(super) fn new(map: &'a Map, areas: &'a [Area], scales: &'a Scales) -> Self {
        Self { map, areas, scales, boundaries: areas.iter().map(|_| OnceCell::new()).collect() }
    }

    fn near(&self, area: usize) -> &Near {
        self.boundaries[area]
            .get_or_init(|| Near::new(self.areas[area].boundary.iter().map(|&dart| self.map.ends(dart))))
    }

    /// For each area, its relations to the earlier ones with which it shares more than a sliver. The areas are in order of
    /// size, the largest first.
    pub(super) fn all(&self, budget: &mut Budget) -> Result<Vec<Vec<(usize, Relation)>>, TooMuchWork> {
        let held =
            self.areas.iter().enumerate().flat_map(|(k, area)| area.faces.iter().map(move |&face| (face, k)));
        let holders = Lists::new(self.map.graph.face_count, held);
        let mut relations = Vec::new();
        for (k, area) in self.areas.iter().enumerate() {
            // The number and the size of the faces that it shares with each.
            let mut shared = BTreeMap::<usize, (usize, f64)>::new();
            for &face in &area.faces {
                budget.step(4 * holders.of(face).len() as u64)?;
                for other in holders.of(face).take_while(|&other| other < k) {
                    let (count, size) = shared.entry(other).or_default();
                    (*count, *size) = (*count + 1, *size + self.map.faces[face].area);
                }
            }
            let mut own = Vec::new();
            for (other, shared) in shared {
                budget.store(1)?;
                own.extend(self.of([k, other], shared, budget)?.map(|relation| (other, relation)));
            }
            relations.push(own);
        }
        Ok(relations)
    }

    fn of(
        &self,
        [small, large]: [usize; 2],
        (count, size): (usize, f64),
        budget: &mut Budget,
    ) -> Result<Option<Relation>, TooMuchWork> {
        let (map, [a, b]) = (self.map, [small, large].map(|area| &self.areas[area]));
        // A small or narrow detail is distinct however near it lies.
        let [loose, tight] = [self.scales.alongside(), self.scales.repeat]
            .map(|reach| reach.min(a.measure.width() / 4.0) + 2.0);
        let beside = self.near(large).meeting(a.bounds.widened(1.5 * loose), budget)?;
        let is_subset = count == a.faces.len();
        if is_subset && beside.is_empty() {
            return Ok(Some(Relation::Within));
        }
        // Whether each boundary strays from the other, into it or out of it.
        let ([mut a_enters, mut a_leaves, mut b_enters], mut together) = ([false; 3], 0.0);
        for &dart in &a.boundary {
            if self.near(large).share(map.ends(dart), loose, budget)? < 0.999 {
                *if b.holds(map.graph.left(dart)) { &mut a_enters } else { &mut a_leaves } = true;
            }
            together += map.length(dart) * self.near(large).share(map.ends(dart), tight, budget)?;
        }
        for dart in beside
            .iter()
            .map(|&k| b.boundary[k])
            .filter(|&dart| map.sides(dart).iter().all(|&face| a.holds(face)))
        {
            b_enters = b_enters || self.near(small).share(map.ends(dart), loose, budget)? < 0.999;
        }
        let is_whole = || {
            b.measure.perimeter <= 1.2 * a.measure.perimeter
                && extent(b.bounds) <= extent(a.bounds) + 3.0 * loose
        };
        Ok(Some(match (a_enters, a_leaves || b_enters) {
            (false, _) if !b_enters && !is_subset && 2.0 * size <= a.measure.area => return Ok(None),
            (false, false) if is_whole() => Relation::Twin,
            // Each end of a shared stretch adds its reach.
            _ if together - 4.0 * tight > a.measure.perimeter / 2.0 => Relation::Along,
            (_, true) => Relation::Crossing,
            _ if self.contacts(a, &beside, b) > 1 => Relation::Inscribed,
            _ => Relation::Within,
        }))
    }

    /// In how many separate places two boundaries meet. `beside` numbers the darts of the second that may take part.
    fn contacts(&self, a: &Area, beside: &[usize], b: &Area) -> usize {
        let darts: HashSet<usize> = beside.iter().map(|&k| b.boundary[k]).collect();
        let nodes: HashSet<usize> = darts.iter().map(|&dart| self.map.graph.start(dart)).collect();
        let crosses = |dart: usize| !b.holds(self.map.graph.left(dart));
        let leaves = |&&dart: &&usize| {
            nodes.contains(&self.map.graph.start(dart)) && !darts.contains(&dart) && !crosses(dart)
        };
        // Chords that weave across each other at one contact leave it again at once.
        let mut places: Vec<_> =
            a.boundary.iter().filter(leaves).map(|&dart| self.map.ends(dart)[0]).collect();
        let Some(&first) = places.first() else { return 0 };
        places.retain(|&place| distance(first, place) > extent(a.bounds) / 4.0);
        1 + places.len()
    }

    /// Whether an area that loose lines enclose was drawn as an outline, and is not a cell between lines that run on, as in
    /// a grid or a letter. Only overshoots may leave it, and lines that pass right through.
    pub(super) fn stands_alone(&self, number: usize, budget: &mut Budget) -> Result<bool, TooMuchWork> {
        let (map, area) = (self.map, &self.areas[number]);
        let reach = self.scales.tiny.max(extent(area.bounds) / 50.0).min(extent(area.bounds) / 8.0);
        let bounding: HashSet<usize> =
            area.boundary.iter().flat_map(|&dart| map.line_numbers(dart)).collect();
        let inside =
            area.faces.iter().flat_map(|&face| map.rims.of(face)).flat_map(|dart| map.line_numbers(dart));
        let passing: HashSet<usize> = inside.filter(|line| !bounding.contains(line)).collect();
        let (mut waiting, mut seen) = (area.boundary.clone(), HashSet::new());
        while let Some(arrived) = waiting.pop() {
            if !seen.insert(map.graph.end(arrived)) {
                continue;
            }
            let round_the_node = std::iter::successors(Some(map.graph.next(arrived)), |&dart| {
                (dart != arrived ^ 1).then(|| map.graph.next(dart ^ 1))
            });
            for dart in round_the_node.filter(|&dart| !map.sides(dart).iter().any(|&face| area.holds(face))) {
                let is_harmless =
                    |line: usize| passing.contains(&line) || map.sketch.lines[line].outline.is_some();
                if map.lines(dart).next().is_none() || !map.line_numbers(dart).all(is_harmless) {
                    if self.near(number).share(map.ends(dart), reach, budget)? < 0.999 {
                        return Ok(false);
                    }
                    waiting.push(dart);
                }
            }
        }
        Ok(true)
    }
}
