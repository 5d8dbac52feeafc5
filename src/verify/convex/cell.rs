//! Closed convex cells of any dimension, and their halves.

use std::array::from_fn;
use std::cell::OnceCell;
use std::cmp::Ordering;

use smallvec::SmallVec;

use super::{Bounds, Exhausted, Grid, Hierarchy, Plane, Rough, Terms, Vertex, cross, dot};

/// Some of a cell's walls, by their indices in order.
type Walls = SmallVec<[u32; 4]>;

/// A bounded set: the points that are below none of its walls. A flat cell has walls that face each other.
#[derive(Clone, Debug)]
pub(in crate::verify) struct Cell<const D: usize> {
    pub(in crate::verify) corners: Vec<Vertex<D>>,
    pub(in crate::verify) walls: Vec<Plane<D>>,
    pub(in crate::verify) bounds: Bounds<D>,
    /// For each corner, the walls through it.
    through: Vec<Walls>,
    edges: OnceCell<Vec<Edge<D>>>,
}

#[derive(Clone, Debug)]
pub(super) struct Edge<const D: usize> {
    pub(super) direction: Plane<D>,
    pub(super) walls: Walls,
}

/// Where a cell is from a plane. One that is above or below may touch it.
pub(in crate::verify) enum Cut<const D: usize> {
    Above,
    Below,
    Within,
    /// The closed halves above and below. The plane is the last wall of each.
    Across(Box<[Cell<D>; 2]>),
}

impl<const D: usize> Cell<D> {
    /// The walls must bound a cell that has just these corners. Those that hold all of it keep their places.
    pub(in crate::verify) fn new(corners: Vec<Vertex<D>>, walls: Vec<Plane<D>>) -> Self {
        let through =
            |at| (0..).zip(&walls).filter(|(_, wall)| wall.side(at).is_eq()).map(|(k, _)| k).collect();
        let through = corners.iter().map(through).collect();
        Self::with_needed_walls(corners, through, walls.iter())
    }

    /// A wall bounds a cell only if it holds as many corners as the cell has dimensions.
    fn with_needed_walls<'a>(
        corners: Vec<Vertex<D>>,
        mut through: Vec<Walls>,
        walls: impl Iterator<Item = &'a Plane<D>> + Clone,
    ) -> Self {
        let mut counts: SmallVec<[usize; 16]> = walls.clone().map(|_| 0).collect();
        through.iter().flatten().for_each(|&wall| counts[wall as usize] += 1);
        let dimension = if corners.len() <= 2 { 1 } else { D - usize::from(counts.contains(&corners.len())) };
        let mut needed = Vec::with_capacity(counts.len());
        let mut renumber = |wall: &Plane<D>| {
            needed.push(wall.clone());
            needed.len() as u32 - 1
        };
        let numbers: SmallVec<[Option<u32>; 16]> =
            walls.zip(counts).map(|(wall, count)| (count >= dimension).then(|| renumber(wall))).collect();
        for walls in &mut through {
            *walls = walls.iter().filter_map(|&wall| numbers[wall as usize]).collect();
        }
        let bounds = Bounds::of_all(corners.iter().map(Bounds::round));
        Self { corners, walls: needed, bounds, through, edges: OnceCell::new() }
    }

    pub(in crate::verify) fn of_box(bounds: &Bounds<D>, grid: &Grid) -> Self {
        let corner =
            |bits: usize| from_fn(|k| if bits >> k & 1 == 0 { bounds.low[k] } else { bounds.high[k] });
        let corners = Vec::from_iter((0..1 << D).map(|bits| Vertex::on_grid(corner(bits), grid)));
        let sides =
            |k| [Plane::on_grid(k, bounds.low[k], grid), Plane::on_grid(k, bounds.high[k], grid).flipped()];
        Self::new(corners, (0..D).flat_map(sides).collect())
    }

    pub(in crate::verify) fn point(at: Vertex<D>, grid: &Grid) -> Self {
        let walls = (0..D).map(|axis| Plane::level(axis, &at, grid)).flat_map(|wall| [wall.flipped(), wall]);
        Self::new(vec![at.clone()], walls.collect())
    }

    /// The ends may be one point. If not, and `D` is 2, the first wall is its line.
    pub(in crate::verify) fn segment([p, q]: [&Vertex<D>; 2], grid: &Grid) -> Self {
        let way = p.terms.towards(&q.terms);
        let main = (0..D).max_by_key(|&axis| way[axis].magnitude()).unwrap_or(0);
        let [low, high] = match way[main].cmp(&0.into()) {
            Ordering::Equal => return Self::point(p.clone(), grid),
            Ordering::Greater => [p, q],
            Ordering::Less => [q, p],
        };
        let along = (0..D).filter(|&axis| axis != main).map(|axis| Plane::along([p, q], [main, axis], grid));
        let ends = [Plane::level(main, low, grid), Plane::level(main, high, grid).flipped()];
        Self::new(
            vec![p.clone(), q.clone()],
            along.flat_map(|wall| [wall.flipped(), wall]).chain(ends).collect(),
        )
    }

    pub(in crate::verify) fn hierarchy(cells: impl IntoIterator<Item = Self>) -> Option<Hierarchy<Self, D>> {
        Hierarchy::new(cells.into_iter().map(|cell| (cell.bounds, cell)).collect())
    }

    /// Whether it holds a point or a [probe](Plane::side_of_probe).
    pub(in crate::verify) fn holds(&self, probe: &[Vertex<D>]) -> bool {
        self.walls.iter().all(|wall| wall.side_of_probe(probe).is_ge())
    }

    /// The least dot product of a direction with any of its rough corners.
    pub(in crate::verify) fn least(&self, direction: &Rough<D>) -> i128 {
        self.corners.iter().fold(i128::MAX, |least, corner| least.min(dot(direction, &corner.rough)))
    }

    /// A corner at which a plane's value is least.
    pub(super) fn lowest(&self, plane: &Plane<D>) -> &Vertex<D> {
        let limit = self.least(&plane.rough) + 2 * super::SLACK;
        let near = self.corners.iter().filter(|corner| dot(&plane.rough, &corner.rough) <= limit);
        near.min_by(|p, q| plane.compare(p, q)).expect("a cell has a corner")
    }

    /// A point that is on no wall but those that hold the whole cell. Its numbers are short if the cell is thick.
    pub(in crate::verify) fn centre(&self, grid: &Grid) -> Vertex<D> {
        if self.corners.len() > D && self.through[0].len() == D {
            let (count, bits) =
                (self.corners.len() as i64, self.bounds.thickness().ilog2().saturating_sub(6));
            let mean = |k: usize| self.corners.iter().map(|corner| corner.rough[k] / count).sum::<i64>();
            let short = Vertex::on_grid(from_fn(|k| mean(k) >> bits << bits), grid);
            if self.walls.iter().all(|wall| wall.side(&short).is_gt()) {
                return short;
            }
        }
        Vertex::among(self.corners.iter(), grid)
    }

    /// The corners on its last wall.
    pub(in crate::verify) fn last_facet(&self) -> Vec<Vertex<D>> {
        let last = self.walls.len() as u32 - 1;
        let on_last = self.corners.iter().zip(&self.through).filter(|(_, walls)| walls.last() == Some(&last));
        on_last.map(|(corner, _)| corner.clone()).collect()
    }

    /// The walls that hold all of some corners.
    pub(super) fn walls_through(&self, corners: &[usize]) -> impl Iterator<Item = &Plane<D>> {
        let holds_all = |wall: &&u32| corners.iter().all(|&corner| self.through[corner].contains(wall));
        self.through[corners[0]].iter().filter(holds_all).map(|&wall| &self.walls[wall as usize])
    }

    /// The face on a plane that it touches from above, at just these corners.
    pub(super) fn face(&self, plane: &Plane<D>, corners: &[usize]) -> Self {
        let lid = self.walls.len() as u32;
        let through =
            corners.iter().map(|&k| self.through[k].iter().copied().chain([lid]).collect()).collect();
        let corners = corners.iter().map(|&k| self.corners[k].clone()).collect();
        Self::with_needed_walls(corners, through, self.walls.iter().chain([&plane.flipped()]))
    }

    /// The walls through the edge between two corners. They have one if no third corner is on all their common walls.
    fn edge(&self, p: usize, q: usize) -> Option<Walls> {
        let common: Walls =
            self.through[p].iter().copied().filter(|wall| self.through[q].contains(wall)).collect();
        let holds = |k: usize| k != p && k != q && common.iter().all(|wall| self.through[k].contains(wall));
        (common.len() >= D - 1 && !(0..self.corners.len()).any(holds)).then_some(common)
    }

    /// Only for `D` = 3.
    pub(super) fn edges(&self, grid: &Grid) -> &[Edge<D>] {
        let edge = |(p, q)| {
            let walls = self.edge(p, q)?;
            let normal = |wall: u32| &self.walls[wall as usize].terms.vector;
            let direction = |&other: &u32| Plane::direction(cross(normal(walls[0]), normal(other)), grid);
            Some(Edge { direction: walls[1..].iter().find_map(direction)?, walls })
        };
        let pairs = (0..self.corners.len()).flat_map(|p| (0..p).map(move |q| (p, q)));
        self.edges.get_or_init(|| pairs.filter_map(edge).collect())
    }

    /// Where an edge crosses a plane. As the meet of `D` planes, its numbers do not grow with the number of cuts.
    fn crossing(&self, edge: &Walls, plane: &Plane<D>, grid: &Grid) -> Vertex<D> {
        let first = &self.walls[edge[0] as usize];
        let mut others = edge.iter().map(|&wall| &self.walls[wall as usize]);
        let meet = |other: &Plane<D>| Terms::meet(from_fn(|k| &*[plane, first, other][k].terms));
        let terms = others.find_map(|other| (D == 2 || !other.is_copy_of(first)).then(|| meet(other))?);
        Vertex::new(terms.expect("the walls through an edge meet in its line"), grid)
    }

    pub(in crate::verify) fn cut(&self, plane: &Plane<D>, grid: &Grid) -> Result<Cut<D>, Exhausted> {
        let count = self.corners.len();
        grid.effort.spend(count.div_ceil(2))?;
        let sides: SmallVec<[Ordering; 16]> = self.corners.iter().map(|corner| plane.side(corner)).collect();
        match (sides.contains(&Ordering::Greater), sides.contains(&Ordering::Less)) {
            (true, false) => return Ok(Cut::Above),
            (false, true) => return Ok(Cut::Below),
            (false, false) => return Ok(Cut::Within),
            (true, true) => grid.effort.scan(16 * count * count + 2048)?,
        }
        let on =
            |side: Ordering| sides.iter().enumerate().filter(move |(_, own)| **own == side).map(|(k, _)| k);
        let pairs = on(Ordering::Greater).flat_map(|p| on(Ordering::Less).map(move |q| (p, q)));
        let edges = pairs.filter_map(|(p, q)| self.edge(p, q));
        let mut section = Vec::from_iter(edges.map(|edge| (self.crossing(&edge, plane, grid), edge)));
        let corner = |k: usize| (self.corners[k].clone(), self.through[k].clone());
        section.extend(on(Ordering::Equal).map(corner));
        section.iter_mut().for_each(|(_, walls)| walls.push(self.walls.len() as u32));
        let half = |side: Ordering, wall: &Plane<D>| {
            let (corners, through) = on(side).map(corner).chain(section.iter().cloned()).unzip();
            Self::with_needed_walls(corners, through, self.walls.iter().chain([wall]))
        };
        Ok(Cut::Across(Box::new([half(Ordering::Greater, plane), half(Ordering::Less, &plane.flipped())])))
    }
}
