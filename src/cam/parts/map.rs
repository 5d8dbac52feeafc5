//! The exact arrangement of a sketch's segments, with floats for measuring it.

use super::floats::Measure;
use super::islets;
use super::sketch::{Line, Sketch, Step};
use crate::base::{DisjointSets, Options, TooMuchWork};
use crate::cam::vectors::{FloatPoint, bounds, distance};
use crate::plane::geometry::{Bounds, Point};
use crate::plane::graph::{Arrangement, Segments};

/// A list of numbers for each number.
pub(super) struct Lists {
    starts: Vec<u32>,
    members: Vec<u32>,
}

impl Lists {
    /// `pairs` are a list's number and one of its members.
    pub(super) fn new(count: usize, pairs: impl Iterator<Item = (usize, usize)> + Clone) -> Self {
        let mut starts = vec![0u32; count + 2];
        pairs.clone().for_each(|(list, _)| starts[list + 2] += 1);
        (1..starts.len()).for_each(|k| starts[k] += starts[k - 1]);
        let mut members = vec![0; starts[count + 1] as usize];
        for (list, member) in pairs {
            members[starts[list + 1] as usize] = member as u32;
            starts[list + 1] += 1;
        }
        Self { starts, members }
    }

    pub(super) fn of(&self, list: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.members[self.starts[list] as usize..self.starts[list + 1] as usize]
            .iter()
            .map(|&member| member as usize)
    }
}

pub(super) struct Map<'a> {
    /// Its vertices are the nodes, the crossings included.
    pub(super) sketch: Sketch<'a>,
    pub(super) graph: Arrangement,
    pub(super) faces: Vec<Measure>,
    /// The darts round each face.
    pub(super) rims: Lists,
    /// The segments along each edge.
    users: Lists,
}

/// The arrangement of the segments with these ends.
fn arranged(sketch: &Sketch, ends: &[[usize; 2]], options: &Options) -> Result<Arrangement, TooMuchWork> {
    let rings = Vec::from_iter(sketch.outlines.iter().flat_map(|outline| &outline.rings));
    let mut is_loose = vec![true; ends.len()];
    rings.iter().copied().flatten().for_each(|&(segment, _)| is_loose[segment] = false);
    let floats = |segment: usize| ends[segment].map(|vertex| sketch.vertices.places[vertex]);
    let loose = (0..ends.len()).filter(|&segment| is_loose[segment]).map(floats);
    let is_islet = islets::find(rings.len(), |k| rings[k].iter().map(|step| floats(step.0)), loose, options)?;
    let islets = (0..rings.len()).filter(|&k| is_islet[k]).map(|k| {
        let mut segments = Vec::from_iter(rings[k].iter().map(|step| step.0));
        segments.sort_unstable();
        segments
    });
    let vertex = &|vertex| sketch.vertices.to_point(vertex);
    Arrangement::new(&Segments { vertex_count: sketch.vertices.len(), vertex, ends }, islets, options)
}

impl<'a> Map<'a> {
    pub(super) fn new(mut sketch: Sketch<'a>, options: &Options) -> Result<Self, TooMuchWork> {
        let (segment_count, ends) = (sketch.segments.len(), std::mem::take(&mut sketch.segments));
        let mut graph = arranged(&sketch, &ends, options)?;
        drop(ends);
        std::mem::take(&mut graph.crossings).into_iter().for_each(|point| sketch.vertices.push(point));
        let places = &sketch.vertices.places;
        let mut faces = vec![Measure::default(); graph.face_count];
        // A line that ends loose within a face does not make it thinner.
        for dart in (0..graph.dart_count()).filter(|&dart| graph.left(dart) != graph.right(dart)) {
            faces[graph.left(dart)].add([places[graph.start(dart)], places[graph.end(dart)]]);
        }
        let rims = Lists::new(graph.face_count, (0..graph.dart_count()).map(|dart| (graph.left(dart), dart)));
        let along = |segment: usize| graph.path(segment).map(move |dart| (dart / 2, segment));
        let users = Lists::new(graph.dart_count() / 2, (0..segment_count).flat_map(along));
        Ok(Self { sketch, graph, faces, rims, users })
    }

    pub(super) fn node_count(&self) -> usize {
        self.sketch.vertices.len()
    }

    /// One dart of each edge.
    pub(super) fn edges(&self) -> impl Iterator<Item = usize> + Clone + use<> {
        (0..self.graph.dart_count()).step_by(2)
    }

    pub(super) fn ends(&self, dart: usize) -> [FloatPoint; 2] {
        let places = &self.sketch.vertices.places;
        [places[self.graph.start(dart)], places[self.graph.end(dart)]]
    }

    /// The exact point that a dart leaves.
    pub(super) fn point(&self, dart: usize) -> &Point {
        self.sketch.vertices.point(self.graph.start(dart))
    }

    pub(super) fn length(&self, dart: usize) -> f64 {
        let [from, to] = self.ends(dart);
        distance(from, to)
    }

    pub(super) fn measure(&self, darts: &[usize]) -> Measure {
        Measure::of(darts.iter().map(|&dart| self.ends(dart)))
    }

    pub(super) fn bounds(&self, darts: &[usize]) -> Bounds {
        bounds(darts.iter().flat_map(|&dart| self.ends(dart)))
    }

    /// The faces on a dart's left and on its right.
    pub(super) fn sides(&self, dart: usize) -> [usize; 2] {
        [self.graph.left(dart), self.graph.right(dart)]
    }

    /// The segments that run along a dart, either way.
    pub(super) fn segments(&self, dart: usize) -> impl ExactSizeIterator<Item = usize> + Clone {
        self.users.of(dart / 2)
    }

    /// The numbers of the lines that run along a dart.
    pub(super) fn line_numbers(&self, dart: usize) -> impl Iterator<Item = usize> + Clone {
        self.segments(dart).filter_map(|segment| self.sketch.line_of.get(segment).copied())
    }

    pub(super) fn lines(&self, dart: usize) -> impl Iterator<Item = &Line<'a>> + Clone {
        self.line_numbers(dart).map(|line| &self.sketch.lines[line])
    }

    /// The darts along a line, in order.
    pub(super) fn path(&self, line: &Line) -> impl Iterator<Item = usize> + Clone {
        line.pieces.clone().flat_map(|segment| self.graph.path(segment))
    }

    /// The darts along a ring, in order.
    pub(super) fn walk(&self, ring: &[Step]) -> Vec<usize> {
        let mut darts = Vec::with_capacity(ring.len());
        for &(segment, is_reversed) in ring {
            match is_reversed {
                true => darts.extend(self.graph.path(segment).rev().map(|dart| dart ^ 1)),
                false => darts.extend(self.graph.path(segment)),
            }
        }
        darts
    }

    /// The faces in sets, of which each is connected across the edges that are open.
    pub(super) fn cells(&self, is_open: impl Fn(usize) -> bool) -> Vec<usize> {
        let mut sets = DisjointSets::new(self.graph.face_count);
        for dart in self.edges().filter(|&dart| is_open(dart)) {
            sets.unite(self.graph.left(dart) as u32, self.graph.right(dart) as u32);
        }
        (0..self.graph.face_count as u32).map(|face| sets.find(face) as usize).collect()
    }

    /// Some faces, which are sorted, in sorted sets that are connected across the edges that are open.
    pub(super) fn components(&self, faces: &[usize], is_open: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
        let mut sets = DisjointSets::new(faces.len());
        for (k, &face) in faces.iter().enumerate().filter(|_| faces.len() > 1) {
            for dart in self.rims.of(face) {
                if let Some(other) =
                    faces.binary_search(&self.graph.right(dart)).ok().filter(|_| is_open(dart))
                {
                    sets.unite(k as u32, other as u32);
                }
            }
        }
        let mut components = vec![Vec::new(); faces.len()];
        (0..).zip(faces).for_each(|(k, &face)| components[sets.find(k) as usize].push(face));
        components.retain(|component| !component.is_empty());
        components
    }

    /// The darts that have some faces, which are sorted, on their left and no longer on their right.
    pub(super) fn boundary(&self, faces: &[usize]) -> Vec<usize> {
        let darts = faces.iter().flat_map(|&face| self.rims.of(face));
        darts.filter(|&dart| faces.binary_search(&self.graph.right(dart)).is_err()).collect()
    }

    /// The boundary of some faces as closed walks.
    pub(super) fn rings(&self, faces: &[usize]) -> Vec<Vec<usize>> {
        let (mut sorted, mut rings) = (self.boundary(faces), Vec::new());
        sorted.sort_unstable();
        let mut is_done = vec![false; sorted.len()];
        for &first in &sorted {
            let (mut dart, mut ring) = (first, Vec::new());
            while let Some(k) = sorted.binary_search(&dart).ok().filter(|&k| !is_done[k]) {
                is_done[k] = true;
                ring.push(dart);
                dart = self.graph.next(dart);
                while faces.binary_search(&self.graph.right(dart)).is_ok() {
                    dart = self.graph.next(dart ^ 1);
                }
            }
            rings.extend(Some(ring).filter(|ring| !ring.is_empty()));
        }
        rings
    }
}
