//! The facets of all an operation's surfaces, on one table of vertices.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::base::{Budget, Options};
use crate::solid::kernel::{Bounds, BoxTree, Edge, Facet, Frame, Level, Plane, Surface, Vertices};

/// One surface of a soup.
pub(super) struct Member<'a> {
    pub(super) surface: &'a Surface,
    /// The closed surface that it is a patch of, or else itself.
    pub(super) closed: &'a Surface,
    /// The number of its first facet in the soup.
    pub(super) first: u32,
    /// The numbers of its vertices in the soup.
    numbers: Vec<u32>,
}

/// What is known of a soup's surfaces.
#[derive(Clone, Copy)]
pub(super) enum Kind<'a> {
    /// They bound solids. The first has a winding number of its own, and the others share the second.
    Regular,
    /// There is one, which is closed and may meet itself.
    Unchecked {
        /// For each edge, the one other facet that has it, or else `NONE`.
        neighbours: &'a [u32],
        /// For each facet, whether it is known to be one region that its edges wind round once.
        is_simple: &'a [bool],
    },
    /// There is one, of any facets. Those that look to the front of their plane count in the first winding number, and
    /// the rest in the second, so that none cancels another.
    Loose,
}

/// The facets alone, so that vertices can be added while they are read.
pub(super) struct Facets<'a> {
    pub(super) members: Vec<Member<'a>>,
    /// The member of each facet.
    owners: Vec<u32>,
    /// The members' boxes.
    pub(super) tree: BoxTree,
    pub(super) kind: Kind<'a>,
}

/// Surfaces whose facets are numbered through.
pub(in crate::solid) struct Soup<'a> {
    pub(in crate::solid) vertices: Vertices,
    pub(super) facets: Rc<Facets<'a>>,
}

/// A facet of a soup.
#[derive(Clone, Copy)]
pub(super) struct SoupFacet<'s, 'a> {
    pub(super) facet: &'a Facet,
    pub(super) number: u32,
    member: &'s Member<'a>,
    /// The winding number in which it counts.
    pub(super) group: u8,
}

impl<'a> Soup<'a> {
    /// Regular surfaces, whose floats agree with a frame that holds them all.
    pub(in crate::solid) fn new(surfaces: impl Iterator<Item = &'a Surface> + Clone, frame: Frame) -> Self {
        Self::of_kind(surfaces.map(|surface| (surface, surface)), frame, Kind::Regular)
    }

    /// Patches of two such surfaces, which hold every facet that meets the other surface.
    pub(super) fn of_patches(patches: [&'a Surface; 2], closed: [&'a Surface; 2], frame: Frame) -> Self {
        Self::of_kind(patches.into_iter().zip(closed), frame, Kind::Regular)
    }

    fn of_kind(
        surfaces: impl Iterator<Item = (&'a Surface, &'a Surface)> + Clone,
        frame: Frame,
        kind: Kind<'a>,
    ) -> Self {
        let count: usize = surfaces.clone().map(|(surface, _)| surface.vertices.len()).sum();
        let (mut vertices, mut members, mut owners) =
            (Vertices::new(frame, count + count / 4), Vec::new(), Vec::new());
        for (surface, closed) in surfaces {
            let first = owners.len() as u32;
            owners.resize(owners.len() + surface.facets.len(), members.len() as u32);
            members.push(Member { surface, closed, first, numbers: vertices.add_all(&surface.vertices) });
        }
        let tree = BoxTree::new(members.iter().map(|member| *member.closed.tree().bounds()));
        Self { vertices, facets: Rc::new(Facets { members, owners, tree, kind }) }
    }

    /// See [`Kind::Unchecked`].
    pub(in crate::solid) fn unchecked(
        surface: &'a Surface,
        neighbours: &'a [u32],
        is_simple: &'a [bool],
    ) -> Self {
        Self::of_kind(
            [(surface, surface)].into_iter(),
            *surface.vertices.frame(),
            Kind::Unchecked { neighbours, is_simple },
        )
    }

    /// See [`Kind::Loose`]. The facets and the vertices keep their numbers.
    pub(in crate::solid) fn loose(surface: &'a Surface) -> Self {
        Self::of_kind([(surface, surface)].into_iter(), *surface.vertices.frame(), Kind::Loose)
    }

    /// For each facet of two regular surfaces, whether the other surface has the very same one. It may miss some.
    pub(super) fn twins(&self) -> Vec<bool> {
        let mut has_twin = vec![false; self.facets.len()];
        let (Kind::Regular, [first, second]) = (self.facets.kind, &self.facets.members[..]) else {
            return has_twin;
        };
        // The first surface's vertices keep their numbers.
        let is_shared = |edge: Edge| (edge[0] as usize) < first.numbers.len();
        let outline = |facet: SoupFacet| {
            let mut edges = Vec::from_iter(facet.edges().map(|[a, b]| [a.min(b), a.max(b)]));
            edges.sort_unstable();
            edges
        };
        let suspects = (second.first..self.facets.len() as u32).map(|number| self.facet(number));
        let suspects = suspects.filter(|facet| facet.edges().all(is_shared));
        let by_outline = FxHashMap::from_iter(suspects.map(|facet| (outline(facet), facet.number)));
        for own in (0..second.first).take_while(|_| !by_outline.is_empty()) {
            if let Some(&twin) = by_outline.get(&outline(self.facet(own))) {
                (has_twin[own as usize], has_twin[twin as usize]) = (true, true);
            }
        }
        has_twin
    }

    /// A budget that is priced for these numbers.
    pub(in crate::solid) fn budget(&self, options: &Options) -> Budget {
        options.big_integer_budget(self.vertices.longest_number())
    }

    pub(in crate::solid) fn plane(&self, facet: u32) -> &'a Plane {
        &self.facet(facet).facet.plane
    }

    #[inline]
    pub(super) fn facet(&self, number: u32) -> SoupFacet<'_, 'a> {
        self.facets.get(number)
    }
}

impl<'a> Facets<'a> {
    pub(super) fn len(&self) -> usize {
        self.owners.len()
    }

    #[inline]
    pub(super) fn get(&self, number: u32) -> SoupFacet<'_, 'a> {
        let owner = self.owners[number as usize] as usize;
        let member = &self.members[owner];
        let facet = &member.surface.facets[(number - member.first) as usize];
        let group = if matches!(self.kind, Kind::Loose) { facet.is_reversed } else { owner > 0 };
        SoupFacet { facet, number, member, group: group.into() }
    }
}

impl SoupFacet<'_, '_> {
    /// An edge by its number in the facet's surface.
    #[inline]
    pub(super) fn edge(&self, edge: u32) -> Edge {
        let [a, b] = self.member.surface.edges[edge as usize];
        [self.member.numbers[a as usize], self.member.numbers[b as usize]]
    }

    #[inline]
    pub(super) fn edges(self) -> impl ExactSizeIterator<Item = Edge> + Clone {
        self.facet.edges.clone().map(move |edge| self.edge(edge))
    }

    #[inline]
    pub(super) fn level(&self, vertices: &Vertices) -> Level {
        Level::new(&self.facet.plane, vertices.floats(self.edge(self.facet.edges.start)[0]))
    }

    /// As [`Surface::search_edges`].
    #[inline]
    pub(super) fn search_edges(&self, wanted: impl Fn(&Bounds) -> bool, visit: impl FnMut(u32)) -> u64 {
        self.member.surface.search_edges(self.number - self.member.first, wanted, visit)
    }
}
