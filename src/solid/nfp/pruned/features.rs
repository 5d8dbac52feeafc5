//! The edges and corners of a solid that can touch another.
//!
//! Where the surface touches itself, each wedge of volume round an edge, and each fan of faces round a vertex, counts alone.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::base::{Budget, DisjointSets, TooMuchWork};
use crate::solid::kernel::{Edge, Facet, Level, NONE, Surface, Use};
use crate::solid::value::Point;

/// An edge with less than a half turn of volume round it.
pub(super) struct Wedge<'a> {
    pub(super) ends: Edge,
    /// The first has the edge in this direction, and the second has it reversed.
    pub(super) facets: [&'a Facet; 2],
}

/// A facet at a corner, counter-clockwise from one edge to another. Each edge is given by its far end.
pub(super) struct Sector<'a> {
    facet: &'a Facet,
    pub(super) from: u32,
    /// `NONE` where the fan is broken.
    to: u32,
}

/// A vertex with one fan of faces round it.
pub(super) struct Corner<'a> {
    pub(super) vertex: u32,
    pub(super) sectors: SmallVec<[Sector<'a>; 6]>,
    /// Whether it may have a convex edge, and whether it may have a reflex one.
    pub(super) is_convex: bool,
    is_reflex: bool,
}

pub(super) struct Features<'a> {
    pub(super) surface: &'a Surface,
    pub(super) wedges: Vec<Wedge<'a>>,
    pub(super) corners: Vec<Corner<'a>>,
}

/// An edge of a facet, with no vertex within it.
#[derive(Clone, Copy)]
struct Dart {
    facet: u32,
    ends: Edge,
}

impl<'a> Features<'a> {
    pub(super) fn of(surface: &'a Surface, budget: &mut Budget) -> Result<Self, TooMuchWork> {
        let darts = darts(surface, budget)?;
        let facet = |dart: u32| &surface.facets[darts[dart as usize].facet as usize];
        let mut uses = Vec::from_iter((0..).zip(&darts).map(|(number, dart)| Use::new(dart.ends, number)));
        let (mut wedges, mut fans) = (Vec::new(), DisjointSets::new(darts.len()));
        // For each dart: whether its edge may be convex, and whether it may be reflex; and the vertex before it.
        let (mut bends, mut befores) = (vec![[false; 2]; darts.len()], vec![NONE; darts.len()]);
        for along in Use::by_edge(&mut uses) {
            budget.exact_step((along.len() * along.len()) as u64)?;
            for own in along.iter().filter(|one| one.rises) {
                let bend = bend_along(surface, own.edge());
                // The facet on the other side of the wedge is the first that a turn through the volume comes to.
                let sooner = |a: &u32, b: &u32| {
                    let [first, second] = [a, b].map(|&other| bend(facet(own.user), facet(other)));
                    second.cmp(&first).then_with(|| bend(facet(*a), facet(*b)))
                };
                let others = along.iter().filter(|one| !one.rises).map(|one| one.user);
                let twin = others.min_by(sooner).expect("a surface is closed");
                let turn = bend(facet(own.user), facet(twin));
                wedges.extend(
                    turn.is_gt().then(|| Wedge { ends: own.edge(), facets: [own.user, twin].map(facet) }),
                );
                for (leaving, arriving) in [(own.user, twin), (twin, own.user)] {
                    bends[leaving as usize] = match onwards(&darts, arriving) {
                        NONE => [true; 2],
                        next => {
                            fans.unite(leaving, next);
                            befores[next as usize] = darts[arriving as usize].ends[0];
                            [turn.is_gt(), turn.is_lt()]
                        }
                    };
                }
            }
        }

        let (mut corners, mut places) = (Vec::<Corner>::new(), vec![NONE; darts.len()]);
        for ((number, dart), [is_convex, is_reflex]) in (0..).zip(&darts).zip(bends) {
            let place = &mut places[fans.find(number) as usize];
            if *place == NONE {
                *place = corners.len() as u32;
                corners.push(Corner { vertex: dart.ends[0], sectors: SmallVec::new(), is_convex, is_reflex });
            }
            let corner = &mut corners[*place as usize];
            corner.sectors.push(Sector {
                facet: facet(number),
                from: dart.ends[1],
                to: befores[number as usize],
            });
            (corner.is_convex, corner.is_reflex) =
                (corner.is_convex | is_convex, corner.is_reflex | is_reflex);
        }
        Ok(Self { surface, wedges, corners })
    }

    /// `Greater` if one of this solid's edges runs towards the outside of any facet.
    #[inline]
    pub(super) fn slope(&self, [from, to]: Edge, facet: &Facet) -> Ordering {
        let vertices = &self.surface.vertices;
        let rise = Level::new(&facet.plane, vertices.floats(from)).height_of(vertices.floats(to));
        let sign = vertices
            .frame()
            .sign(rise)
            .unwrap_or_else(|| facet.plane.form().compare(vertices.exact(to), vertices.exact(from)));
        if facet.is_reversed { sign.reverse() } else { sign }
    }

    /// Whether the solid is small, and has no vertex outside the plane of any facet. Having no reflex edge is not enough:
    /// three wedges round one line may share their facets, and then have no edge there at all.
    pub(super) fn is_small_and_convex(&self) -> bool {
        const MOST_TESTS: usize = 1 << 16;
        let (facets, count) = (&self.surface.facets, self.surface.vertices.len());
        let holds_all = |facet: &Facet| {
            let own = self.surface.edges_of(facet)[0][0];
            (0..count as u32).all(|vertex| vertex == own || self.slope([own, vertex], facet).is_le())
        };
        facets.len() * count <= MOST_TESTS && facets.iter().all(holds_all)
    }

    /// If a sector starts on one side of a facet's plane through its corner and ends on the other: the first side.
    fn passes(&self, corner: &Corner, sector: &Sector, facet: &Facet) -> Option<Ordering> {
        let side = |end: u32| self.slope([corner.vertex, end], facet);
        Some(side(sector.from))
            .filter(|start| start.is_ne() && sector.to != NONE && side(sector.to) == start.reverse())
    }
}

/// The edges of all facets, cut at T-junctions, and sorted by their facets and then their starts.
fn darts(surface: &Surface, budget: &mut Budget) -> Result<Vec<Dart>, TooMuchWork> {
    let (tree, mut darts, mut stops) =
        (surface.vertices.tree(), Vec::with_capacity(surface.edges.len()), Vec::new());
    for (facet, own) in (0..).zip(&surface.facets) {
        for &[mut from, to] in surface.edges_of(own) {
            budget.step(surface.vertices.find_within([from, to], &tree, |vertex| vertex, &mut stops))?;
            budget.store(stops.len() as u64)?;
            stops.push(to);
            darts.extend(
                stops.iter().map(|&stop| Dart { facet, ends: [std::mem::replace(&mut from, stop), stop] }),
            );
        }
    }
    darts.sort_unstable_by_key(|dart| (dart.facet, dart.ends));
    Ok(darts)
}

/// The dart that goes on from this one round its facet. Where the facet touches itself it is `NONE`, which breaks a fan
/// into pieces. Each of those passes more tests than the whole would, so no contact is lost.
fn onwards(darts: &[Dart], dart: u32) -> u32 {
    let Dart { facet, ends: [_, end] } = darts[dart as usize];
    let next = darts.partition_point(|other| (other.facet, other.ends[0]) < (facet, end));
    if darts.get(next + 1).is_some_and(|other| (other.facet, other.ends[0]) == (facet, end)) {
        NONE
    } else {
        next as u32
    }
}

/// For two facets that are parallel to an edge: `Greater` if the outward normal turns about the edge by the right hand
/// from the first to the second, as it does across a convex edge of the first.
fn bend_along(surface: &Surface, [from, to]: Edge) -> impl Fn(&Facet, &Facet) -> Ordering {
    let (vertices, floats) = (&surface.vertices, [from, to].map(|end| surface.vertices.floats(end)));
    let mut axes = [0, 1, 2];
    axes.sort_unstable_by(|&a, &b| {
        (floats[1][b] - floats[0][b]).abs().total_cmp(&(floats[1][a] - floats[0][a]).abs())
    });
    let mut orders = axes.into_iter().map(|axis| (axis, vertices.compare(from, to, axis)));
    let (axis, order) = orders.find(|(_, order)| order.is_ne()).expect("an edge has length");
    move |a, b| {
        let sign = a.plane.cross_sign(&b.plane, axis);
        if order.is_gt() ^ a.is_reversed ^ b.is_reversed { sign.reverse() } else { sign }
    }
}

/// The positions at which two corners that are not convex may lock into each other, though no contact is near. The second
/// solid is the moving one's negative.
pub(super) fn locks(features: &[Features; 2], budget: &mut Budget) -> Result<Vec<Point>, TooMuchWork> {
    let [fixed, moving] =
        features.each_ref().map(|own| Vec::from_iter(own.corners.iter().filter(|corner| corner.is_reflex)));
    budget.exact_step(4 * (fixed.len() * moving.len()) as u64)?;
    let mut positions = Vec::new();
    for (a, b) in fixed.iter().flat_map(|a| moving.iter().map(move |b| (a, b))) {
        // With the second sector negated, two that pass each other's plane from like sides do so along one ray.
        let cross = |p: &Sector, q: &Sector| {
            features[0]
                .passes(a, p, q.facet)
                .is_some_and(|side| features[1].passes(b, q, p.facet) == Some(side))
        };
        if !a.sectors.iter().any(|p| b.sectors.iter().any(|q| cross(p, q))) {
            budget.store_exact(2)?;
            let [a, b] =
                [(0, a), (1, b)].map(|(k, corner)| features[k].surface.vertices.exact(corner.vertex));
            positions.push(a.plus(b).point());
        }
    }
    Ok(positions)
}
