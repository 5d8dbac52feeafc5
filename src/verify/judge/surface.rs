//! A figure as convex cells. Here a claim in space is found not to be flat, or not to close.

use std::array::from_fn;
use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::Zero;

use super::figure::{Figure, Polygon};
use super::tree::Tree;
use crate::verify::convex::{Bounds, Cell, Exhausted, Grid, Plane, Terms, Vertex, cross};

/// Why a claim in space says nothing of some positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::verify) enum Flaw {
    NotFlat,
    NotClosed,
}

#[derive(Default)]
pub(super) struct Surface<const D: usize> {
    /// Cells of one dimension less than the space, each in the plane of its first wall. The inside changes across each.
    pub(super) faces: Vec<Cell<D>>,
    /// The other cells that it calls touching.
    pub(super) thin: Vec<Cell<D>>,
    /// A flaw, and a vertex at which it shows. There are then no cells.
    pub(super) flaw: Option<(Flaw, Vertex<D>)>,
}

type Rings<const D: usize> = Vec<Vec<Vertex<D>>>;

fn edges<const D: usize>(rings: &[Vec<Vertex<D>>]) -> impl Iterator<Item = [&Vertex<D>; 2]> {
    rings.iter().flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1))).map(<[_; 2]>::from)
}

impl<const D: usize> Surface<D> {
    pub(super) fn new(figure: &Figure<D>, grid: &Grid) -> Result<Self, Exhausted> {
        let read = |polygon: &Polygon<D>| -> Rings<D> {
            polygon.iter().map(|ring| ring.iter().map(|at| Vertex::at(at, grid)).collect()).collect()
        };
        let [polygons, sheets] =
            [&figure.polygons, &figure.sheets].map(|all| Vec::from_iter(all.iter().map(read)));
        let mut surface = Self::default();
        for (k, rings) in polygons.iter().chain(&sheets).enumerate() {
            let own = if D == 2 { Self::of_edges(rings, grid) } else { Self::of_area(rings, grid)? };
            if own.flaw.is_some() {
                return Ok(own);
            }
            if k < polygons.len() { &mut surface.faces } else { &mut surface.thin }.extend(own.faces);
            surface.thin.extend(own.thin);
        }
        if let Some(at) = (D == 3).then(|| loose_end(&polygons)).flatten() {
            return Ok(Self::flawed(Flaw::NotClosed, Vertex::new(at, grid)));
        }
        let segments = figure.segments.iter().map(|ends| ends.each_ref().map(|end| Vertex::at(end, grid)));
        surface.thin.extend(segments.map(|ends| Cell::segment(ends.each_ref(), grid)));
        Ok(surface)
    }

    fn flawed(flaw: Flaw, at: Vertex<D>) -> Self {
        Self { flaw: Some((flaw, at)), ..Self::default() }
    }

    pub(super) fn boxes(&self) -> impl Iterator<Item = Bounds<D>> {
        let flawed = self.flaw.iter().map(|(_, at)| Bounds::round(at));
        self.faces.iter().chain(&self.thin).map(|cell| cell.bounds).chain(flawed)
    }

    pub(super) fn bounds(&self) -> Bounds<D> {
        Bounds::of_all(self.boxes())
    }

    /// The edges of rings as faces. A ring that is one point is thin.
    fn of_edges(rings: &[Vec<Vertex<D>>], grid: &Grid) -> Self {
        let long = edges(rings).filter(|[p, q]| p.terms != q.terms);
        let points = rings.iter().filter(|ring| ring.iter().all(|at| at.terms == ring[0].terms));
        Self {
            faces: long.map(|ends| Cell::segment(ends, grid)).collect(),
            thin: points.filter_map(|ring| Some(Cell::point(ring.first()?.clone(), grid))).collect(),
            flaw: None,
        }
    }

    /// The area of a polygon in space as faces. An edge that leaves that area, as a spike does, is thin.
    fn of_area(rings: &[Vec<Vertex<D>>], grid: &Grid) -> Result<Self, Exhausted> {
        let Some(plane) = plane_through(rings.iter().flatten(), grid) else {
            return Ok(Self {
                thin: edges(rings).map(|ends| Cell::segment(ends, grid)).collect(),
                ..Self::default()
            });
        };
        if let Some(off) = rings.iter().flatten().find(|at| plane.side(at).is_ne()) {
            return Ok(Self::flawed(Flaw::NotFlat, off.clone()));
        }
        let view = View::of(plane);
        if let [ring] = rings
            && let Some(cell) = view.convex(ring, grid)
        {
            return Ok(Self { faces: vec![cell], ..Self::default() });
        }
        let shadow: Rings<2> =
            rings.iter().map(|ring| ring.iter().map(|at| view.project(at, grid)).collect()).collect();
        let outline = Surface::of_edges(&shadow, grid);
        let tree = Tree::new(&outline.bounds().frame(), [outline.faces], grid)?;
        let mut surface = Self::default();
        for cell in outline.thin.iter().chain(&tree.doubled) {
            let stray = tree.off_boundary(cell, |owners| !owners.is_empty(), grid)?;
            surface.thin.extend(
                stray.iter().filter(|(_, is_inside)| !is_inside).map(|(cell, _)| view.lift(cell, grid)),
            );
        }
        let inside = tree.into_leaves().filter(|(_, owners)| !owners.is_empty());
        surface.faces.extend(inside.map(|(cell, _)| view.lift(&cell, grid)));
        Ok(surface)
    }
}

/// The plane through the first three points that are not on one line.
fn plane_through<'a, const D: usize>(
    mut points: impl Iterator<Item = &'a Vertex<D>>,
    grid: &Grid,
) -> Option<Plane<D>> {
    let first = &points.next()?.terms;
    let is_long = |vector: &[BigInt; D]| !vector.iter().all(BigInt::is_zero);
    let mut ways = points.map(|at| first.towards(&at.terms));
    let way = ways.find(is_long)?;
    let normal = ways.map(|other| cross(&way, &other)).find(is_long)?;
    Some(Plane::new(first.with_normal(&normal).reduced(), grid))
}

/// A vertex at which the surface is open. It is closed if every stretch of a line is on an even number of edges, however
/// those are divided. That is so if an even number of edges end at each point in each direction.
fn loose_end<const D: usize>(polygons: &[Rings<D>]) -> Option<Terms<D>> {
    fn odd<T: Ord>(all: impl Iterator<Item = T>) -> BTreeSet<T> {
        all.fold(BTreeSet::new(), |mut odd, one| {
            if !odd.remove(&one) {
                odd.insert(one);
            }
            odd
        })
    }
    let ends = polygons.iter().flat_map(|rings| edges(rings)).map(|[p, q]| (&*p.terms, &*q.terms));
    let unmatched = odd(ends.filter(|(p, q)| p != q).map(|(p, q)| (p.min(q), p.max(q))));
    let with_direction = |(p, q): (&Terms<D>, &Terms<D>)| {
        let way = Terms { vector: p.towards(q), last: BigInt::ZERO }.reduced();
        let way = way.clone().negated().max(way);
        [(p.clone(), way.clone()), (q.clone(), way)]
    };
    odd(unmatched.into_iter().flat_map(with_direction)).pop_first().map(|(at, _)| at)
}

/// A plane in space, seen along the axis that is nearest to its normal.
struct View<const D: usize> {
    plane: Plane<D>,
    hidden: usize,
    seen: [usize; 2],
}

impl<const D: usize> View<D> {
    fn of(plane: Plane<D>) -> Self {
        let hidden = (0..D).max_by_key(|&axis| plane.rough[axis].abs()).unwrap_or(0);
        Self { plane, hidden, seen: [1, 2].map(|step| (hidden + step) % D) }
    }

    fn cell(&self, corners: Vec<Vertex<D>>, sides: impl IntoIterator<Item = Plane<D>>) -> Cell<D> {
        Cell::new(corners, [self.plane.clone(), self.plane.flipped()].into_iter().chain(sides).collect())
    }

    /// A short ring as one cell, if each edge has all the other vertices strictly on one side.
    fn convex(&self, ring: &[Vertex<D>], grid: &Grid) -> Option<Cell<D>> {
        const MOST_CORNERS: usize = 16;
        let side = |k: usize| {
            let mut others = ring.iter().cycle().skip(k).take(ring.len());
            let ends = [others.next()?, others.next()?];
            let wall = (ends[0].terms != ends[1].terms).then(|| Plane::along(ends, self.seen, grid))?;
            let wall = if wall.side(others.clone().next()?).is_lt() { wall.flipped() } else { wall };
            others.all(|at| wall.side(at).is_gt()).then_some(wall)
        };
        let sides: Vec<_> =
            (ring.len() <= MOST_CORNERS).then(|| (0..ring.len()).map(side).collect::<Option<_>>())??;
        Some(self.cell(ring.to_vec(), sides))
    }

    fn project(&self, at: &Vertex<D>, grid: &Grid) -> Vertex<2> {
        let terms = Terms {
            vector: self.seen.map(|axis| at.terms.vector[axis].clone()),
            last: at.terms.last.clone(),
        };
        Vertex::new(terms.reduced(), grid)
    }

    fn lift(&self, cell: &Cell<2>, grid: &Grid) -> Cell<D> {
        let in_space = |terms: &Terms<2>| {
            let seen = |axis| self.seen.iter().position(|&seen| seen == axis);
            let vector = from_fn(|axis| seen(axis).map_or(BigInt::ZERO, |k| terms.vector[k].clone()));
            Terms { vector, last: terms.last.clone() }
        };
        let corner = |at: &Vertex<2>| {
            let (below, slope) = (in_space(&at.terms), &self.plane.terms.vector[self.hidden]);
            let mut vector = below.vector.each_ref().map(|term| term * slope);
            vector[self.hidden] = -self.plane.terms.value(&below);
            Vertex::new(Terms { vector, last: below.last * slope }, grid)
        };
        let sides = cell.walls.iter().map(|wall| Plane::new(in_space(&wall.oriented()), grid));
        self.cell(cell.corners.iter().map(corner).collect(), sides)
    }
}
