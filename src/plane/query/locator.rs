//! Finds the edge at or just below a point in log n time: one search for the sweep's state at that
//! point, and one within it (Sarnak and Tarjan).

use super::persistent_list::{EMPTY, PersistentList, Version};
use crate::number::Homogeneous;
use crate::plane::geometry::{DirectedSegment, Location, Point, Scaling, Shape, Side};
use crate::plane::graph::Segment;

type Site = crate::plane::geometry::Site<Homogeneous>;

/// The edges of a shape's rings, with its interior on their left.
pub(super) fn ring_segments(shape: &Shape, scaling: Scaling) -> impl Iterator<Item = Segment<Homogeneous>> {
    shape.rings().flat_map(move |ring| {
        let sites: Vec<_> = ring.iter().map(|point| scaling.site(point)).collect();
        (0..sites.len()).map(move |k| [sites[k].clone(), sites[(k + 1) % sites.len()].clone()])
    })
}

#[derive(Clone, Debug)]
pub(super) struct Locator {
    scaling: Scaling,
    /// A box that holds the edges and lies within the scaling's range.
    bounds: Option<(Point, Point)>,
    /// Each edge from its lesser end, and whether it was given in that direction.
    edges: Vec<(Segment<Homogeneous>, bool)>,
    /// The points where the sweep line changes, in order, each with its state afterwards.
    stops: Vec<(Site, Version)>,
    states: PersistentList,
}

impl Locator {
    /// The segments may touch, but neither cross nor overlap.
    pub(super) fn new(
        segments: impl Iterator<Item = Segment<Homogeneous>>,
        scaling: Scaling,
        bounds: Option<(Point, Point)>,
    ) -> Self {
        let forwards = |[a, b]: Segment<Homogeneous>| {
            if a.compare(&b).is_lt() { ([a, b], true) } else { ([b, a], false) }
        };
        let mut this = Self {
            scaling,
            bounds,
            edges: segments.map(forwards).collect(),
            stops: Vec::new(),
            states: PersistentList::default(),
        };
        let (mut states, mut stops, mut version) = (PersistentList::default(), Vec::new(), EMPTY);
        let site = |end: u32| &this.edges[end as usize / 2].0[end as usize % 2];
        let mut ends: Vec<u32> = (0..2 * this.edges.len() as u32).collect();
        ends.sort_by(|&a, &b| site(a).compare(site(b)));
        for group in ends.chunk_by(|&a, &b| site(a).same(site(b))) {
            let point = site(group[0]);
            version = states.edit(
                version,
                |edge| this.line(edge).side(point).order(),
                |edges| {
                    edges.retain(|&edge| !this.line(edge).to.same(point));
                    edges.extend(group.iter().filter(|&end| end % 2 == 0).map(|end| end / 2));
                    edges.sort_by(|&a, &b| this.line(a).turn(this.line(b)).order());
                },
            );
            stops.push((point.clone(), version));
        }
        (this.stops, this.states) = (stops, states);
        this
    }

    fn line(&self, edge: u32) -> DirectedSegment<'_, Homogeneous> {
        let [from, to] = &self.edges[edge as usize].0;
        DirectedSegment::new(from, to)
    }

    /// `Inside` means left of the segment just below.
    pub(super) fn locate(&self, point: &Point) -> Location {
        // The filter's bound holds only for points within the scaling's range.
        match &self.bounds {
            Some(bounds) if point.is_within(bounds) => self.locate_site(&self.scaling.site(point)),
            _ => Location::Outside,
        }
    }

    /// As [`Self::locate`], for a point that has the same scaling as the segments.
    pub(super) fn locate_site(&self, point: &Site) -> Location {
        let passed = &self.stops[..self.stops.partition_point(|(stop, _)| stop.compare(point).is_le())];
        let Some((stop, version)) = passed.last() else { return Location::Outside };
        match self.states.last_up_to(*version, |edge| self.line(edge).side(point).order()) {
            _ if stop.same(point) => Location::Boundary,
            Some(edge) if self.line(edge).side(point) == Side::On => Location::Boundary,
            Some(edge) if self.edges[edge as usize].1 => Location::Inside,
            _ => Location::Outside,
        }
    }
}
