//! Rings with their planes, merged into facets.

use std::cmp::Ordering;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Change;
use super::change::root_above;
use super::ears::Warped;
use super::rings::Rings;
use super::seams::Seams;
use crate::base::{Budget, DisjointSets, TooMuchWork};
use crate::number::{Fraction, Rational};
use crate::solid::kernel::{Edge, Facet, Form, NONE, Plane, Surface, Use, Vertices, edges_of};

/// Flat rings that do not lie on one line.
pub(super) struct Polygons {
    pub(super) rings: Rings,
    pub(super) planes: Vec<Plane>,
    /// The mesh's faces that were not flat.
    pub(super) warped: FxHashSet<usize>,
}

/// Polygons as a surface that may meet itself, with what [`Soup::unchecked`](crate::solid::overlay::Soup::unchecked) takes.
pub(super) struct Merged {
    pub(super) surface: Surface,
    pub(super) neighbours: Vec<u32>,
    pub(super) is_simple: Vec<bool>,
}

/// The plane of a ring's first corners that have one, and whether all the rest lie in it.
fn plane_of(ring: &[u32], vertices: &Vertices) -> Option<(Plane, bool)> {
    let through = |third: usize| Plane::of(Form::through([0, 1, third].map(|k| vertices.exact(ring[k]))));
    let (third, (plane, _)) = (2..ring.len()).find_map(|third| Some((third, through(third)?)))?;
    let is_flat =
        ring[third + 1..].iter().all(|&corner| plane.form().sign_at(vertices.exact(corner).terms()).is_eq());
    Some((plane, is_flat))
}

/// Which way some edges turn, if they are few and form one strictly convex ring.
fn convex_turn(edges: &[Edge], vertices: &Vertices, axis: usize) -> Option<Ordering> {
    const FEW: usize = 8;
    if let [[a, b], second, third] = *edges {
        let apex = if second[0] == b { second[1] } else { third[1] };
        return Some(vertices.turn([a, b, apex], axis)).filter(|turn| turn.is_ne());
    }
    let is_ring = edges.len() <= FEW
        && (1..edges.len()).all(|k| edges[..k].iter().all(|other| other[0] != edges[k][0]));
    let mut turns = edges.iter().filter(|_| is_ring).flat_map(|&[a, b]| {
        let others = edges.iter().filter(move |other| other[0] != a && other[0] != b);
        others.map(move |other| vertices.turn([a, b, other[0]], axis))
    });
    turns.next().filter(|&first| first.is_ne() && turns.all(|turn| turn == first))
}

/// Twice the area that some edges enclose as seen from an axis's tip, without its sign.
fn seen_area(edges: impl Iterator<Item = Edge>, vertices: &Vertices, axis: usize) -> Rational {
    let term = |edge: Edge| {
        let [a, b] = edge.map(|end| vertices.exact(end));
        let (top, bottom) = (Form::wall([a, b], axis), &a.terms()[3] * &b.terms()[3]);
        Fraction::new(top.terms()[3].big().into_owned(), bottom.big().into_owned())
    };
    Fraction::sum(edges.map(term)).abs()
}

impl Polygons {
    /// Drops the rings that lie on one line, and cuts those that are not flat. The change leaves out faces that are
    /// no more warped than the closing of their cracks explains, since that has been reported.
    pub(super) fn new(
        Seams { rings, joined, widest_squared, .. }: &Seams,
        vertices: &Vertices,
        budget: &mut Budget,
    ) -> Result<(Self, Option<Change>), TooMuchWork> {
        let mut polygons = Self {
            rings: Rings::default(),
            planes: Vec::with_capacity(rings.len()),
            warped: FxHashSet::default(),
        };
        let (mut warped_faces, bits) = (Vec::new(), vertices.longest_number());
        budget.exact_step(4 * rings.corner_count() as u64)?;
        budget.reduce_points(rings.len())?;
        for (number, ring) in rings.iter() {
            let face = rings.face(number);
            match plane_of(ring, vertices) {
                None => {}
                Some((plane, true)) => polygons.push(face, ring, plane),
                Some((_, false)) => {
                    budget.rational_tests(ring.len(), bits)?;
                    let (warped, is_joined) = (Warped::new(vertices, ring), joined.contains(&face));
                    polygons.warped.insert(face);
                    if !is_joined || warped.thickness_squared > widest_squared * Rational::from(16) {
                        warped_faces.push((warped.thickness_squared.clone(), face));
                    }
                    for corners in warped.triangles(budget)? {
                        if let Some((plane, _)) = plane_of(&corners, vertices) {
                            polygons.push(face, &corners, plane);
                        }
                    }
                }
            }
        }
        let change = warped_faces.iter().max().map(|(square, face)| Change::Triangulated {
            count: warped_faces.len(),
            face: *face,
            thickness: root_above(square),
        });
        Ok((polygons, change))
    }

    fn push(&mut self, face: usize, ring: &[u32], plane: Plane) {
        self.rings.push(face as u32, ring.iter().copied());
        self.planes.push(plane);
    }

    /// One facet for the polygons of a plane that hang together by edges, without the edges that cancel.
    pub(super) fn merged(&self, vertices: &Vertices) -> Merged {
        let (mut uses, mut groups) = (self.rings.uses(), DisjointSets::new(self.rings.len()));
        let (by_edge, plane) = (Use::by_edge(&mut uses), |one: &Use| &self.planes[one.user as usize]);
        for along in by_edge.clone() {
            match along {
                [a, b] => _ = plane(a) == plane(b) && groups.unite(a.user, b.user),
                _ => {
                    let mut firsts = FxHashMap::default();
                    along.iter().for_each(|one| {
                        _ = groups.unite(one.user, *firsts.entry(plane(one)).or_insert(one.user))
                    });
                }
            }
        }
        // Each edge that stays, after its group and before the one other group that has it.
        let (mut kept, mut of_groups, mut left) =
            (Vec::with_capacity(self.rings.corner_count()), Vec::new(), Vec::new());
        for along in by_edge {
            of_groups.splice(.., along.iter().map(|one| Use::new(one.edge(), groups.find(one.user))));
            of_groups.sort_unstable_by_key(|one| one.user);
            left.clear();
            of_groups.chunk_by(|a, b| a.user == b.user).for_each(|own| left.extend(Use::uncancelled(own)));
            match left[..] {
                [a, b] if a.rises != b.rises => {
                    kept.extend([(a.user, a.edge(), b.user), (b.user, b.edge(), a.user)])
                }
                _ => kept.extend(left.iter().map(|one| (one.user, one.edge(), NONE))),
            }
        }
        drop(uses);
        kept.sort_unstable_by_key(|entry| entry.0);

        let edges = Vec::from_iter(kept.iter().map(|entry| entry.1));
        let (mut facets, mut is_simple, mut numbers) = (Vec::new(), Vec::new(), vec![NONE; self.rings.len()]);
        let mut start = 0;
        for own in kept.chunk_by(|a, b| a.0 == b.0) {
            let (plane, end) = (self.planes[own[0].0 as usize].clone(), start + own.len());
            let turn = convex_turn(&edges[start..end], vertices, plane.axis());
            numbers[own[0].0 as usize] = facets.len() as u32;
            is_simple.push(turn.is_some());
            facets.push(Facet {
                plane,
                is_reversed: turn == Some(Ordering::Less),
                edges: start as u32..end as u32,
            });
            start = end;
        }
        let neighbours = kept.iter().map(|entry| *numbers.get(entry.2 as usize).unwrap_or(&NONE)).collect();
        Merged { surface: Surface::new(vertices, edges, facets), neighbours, is_simple }
    }

    /// A face in whose plane the polygons have more area than the valid surface that they have given.
    pub(super) fn cancelled_face(&self, vertices: &Vertices, surface: &Surface) -> Option<usize> {
        let mut planes = FxHashMap::<&Plane, Vec<u32>>::default();
        (0..).zip(&self.planes).for_each(|(ring, plane)| planes.entry(plane).or_default().push(ring));
        // Triangles that all look one way cannot cancel.
        planes.retain(|plane, rings| {
            let turn = |&ring: &u32| {
                self.rings.get(ring).try_into().ok().map(|corners| vertices.turn(corners, plane.axis()))
            };
            rings.len() > 1 && rings.iter().any(|ring| turn(ring).is_none() || turn(ring) != turn(&rings[0]))
        });
        let mut left = FxHashMap::<&Plane, Vec<Rational>>::default();
        for facet in surface.facets.iter().filter(|facet| planes.contains_key(&facet.plane)) {
            let area =
                seen_area(surface.edges_of(facet).iter().copied(), &surface.vertices, facet.plane.axis());
            left.entry(&facet.plane).or_default().push(area);
        }
        planes.retain(|plane, rings| {
            let areas =
                rings.iter().map(|&ring| seen_area(edges_of(self.rings.get(ring)), vertices, plane.axis()));
            areas.sum::<Rational>() > left.remove(plane).into_iter().flatten().sum()
        });
        planes.values().map(|rings| self.rings.face(rings[0])).min()
    }
}
