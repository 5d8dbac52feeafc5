//! A tree of cuts, which divides a box into convex cells that no face of some surfaces enters.

use super::hints;
use crate::verify::convex::{Bounds, Cell, Cut, Exhausted, Grid, Plane, Vertex};

/// The surfaces that enclose something, by their indices in order.
pub(super) type Owners = Vec<usize>;

/// What a cell holds of a face, and whose face that is.
pub(super) type Scrap<const D: usize> = (Cell<D>, usize);

enum Node<const D: usize> {
    Pending,
    Leaf(Cell<D>, Owners),
    /// The nodes above and below the plane.
    Cut(Plane<D>, [usize; 2]),
}

pub(super) struct Tree<const D: usize> {
    nodes: Vec<Node<D>>,
    /// Scraps of the last surface that may lie on others of it. Each of its other scraps has the inside on just one side.
    pub(super) doubled: Vec<Cell<D>>,
}

/// A cell that is still to be divided.
///
/// Its `probe` is in it or on its boundary, and on no plane that cuts it. The owners there are those that the probe has
/// in the finished `neighbour`, if there is one, changed by the surfaces that are `crossed` on the way.
struct Task<const D: usize> {
    node: usize,
    cell: Cell<D>,
    scraps: Vec<Scrap<D>>,
    probe: Vec<Vertex<D>>,
    neighbour: Option<usize>,
    crossed: Vec<usize>,
}

impl<const D: usize> Tree<D> {
    /// Each surface must be closed, and strictly inside the frame.
    pub(super) fn new(
        frame: &Bounds<D>,
        surfaces: impl IntoIterator<Item = Vec<Cell<D>>>,
        grid: &Grid,
    ) -> Result<Self, Exhausted> {
        let (mut scraps, mut last) = (Vec::new(), 0);
        for (owner, faces) in surfaces.into_iter().enumerate() {
            scraps.extend(faces.into_iter().map(|face| (face, owner)));
            last = owner;
        }
        let mut tree = Self { nodes: vec![Node::Pending], doubled: Vec::new() };
        let cell = Cell::of_box(frame, grid);
        let probe = cell.corners.clone();
        let mut tasks = vec![Task { node: 0, cell, scraps, probe, neighbour: None, crossed: Vec::new() }];
        while let Some(mut task) = tasks.pop() {
            if let Some(neighbour) = task.neighbour.take() {
                task.crossed.extend(tree.owners_below(neighbour, &task.probe, grid)?);
                task.crossed = odd(task.crossed);
            }
            if task.scraps.is_empty() {
                grid.effort.hold(1 + task.crossed.len() / 128)?;
                tree.nodes[task.node] = Node::Leaf(task.cell, task.crossed);
            } else {
                tasks.extend(tree.divide(task, last, grid)?);
            }
        }
        Ok(tree)
    }

    /// The tasks for the halves of a cell. The second has the probe and must be done first, since the other starts from it.
    fn divide(&mut self, task: Task<D>, last: usize, grid: &Grid) -> Result<[Task<D>; 2], Exhausted> {
        let plane = hints::cut(&task.cell, &task.scraps, grid)?;
        let plane = if plane.side_of_probe(&task.probe).is_lt() { plane.flipped() } else { plane };
        let Cut::Across(halves) = task.cell.cut(&plane, grid)? else {
            unreachable!("a scrap is not on the boundary of its cell, so its plane cuts that")
        };
        let (mut above, mut below, mut within) = (Vec::new(), Vec::new(), Vec::new());
        for (scrap, owner) in task.scraps {
            let cut =
                if plane.is_copy_of(&scrap.walls[0]) { Cut::Within } else { scrap.cut(&plane, grid)? };
            match cut {
                Cut::Above => above.push((scrap, owner)),
                Cut::Below => below.push((scrap, owner)),
                Cut::Within => within.push((scrap, owner)),
                Cut::Across(halves) => {
                    grid.effort.hold(1)?;
                    let [upper, lower] = *halves;
                    above.push((upper, owner));
                    below.push((lower, owner));
                }
            }
        }
        let [upper, lower] = *halves;
        let probe = upper.last_facet();
        grid.effort.spend(within.len() * 4)?;
        let crossed =
            within.iter().filter(|(scrap, _)| scrap.holds(&probe)).map(|(_, owner)| *owner).collect();
        within.retain(|(_, owner)| *owner == last);
        if within.len() > 1 {
            self.doubled.extend(within.into_iter().map(|(scrap, _)| scrap));
        }
        let nodes = [self.nodes.len(), self.nodes.len() + 1];
        self.nodes.extend([Node::Pending, Node::Pending]);
        self.nodes[task.node] = Node::Cut(plane, nodes);
        Ok([
            Task { node: nodes[1], cell: lower, scraps: below, probe, neighbour: Some(nodes[0]), crossed },
            Task { node: nodes[0], cell: upper, scraps: above, ..task },
        ])
    }

    fn owners_below(&self, mut node: usize, probe: &[Vertex<D>], grid: &Grid) -> Result<&Owners, Exhausted> {
        loop {
            grid.effort.spend(1)?;
            match &self.nodes[node] {
                Node::Cut(plane, halves) => node = halves[usize::from(plane.side_of_probe(probe).is_lt())],
                Node::Leaf(_, owners) => return Ok(owners),
                Node::Pending => unreachable!("a neighbour is finished first"),
            }
        }
    }

    /// The owners of a point or probe that is on no face.
    pub(super) fn owners(&self, probe: &[Vertex<D>], grid: &Grid) -> Result<&Owners, Exhausted> {
        self.owners_below(0, probe, grid)
    }

    /// The parts of a cell that are not on the boundary of a region, each with whether it is inside. They have the cell's
    /// dimension, and this holds for the points inside them.
    pub(super) fn off_boundary(
        &self,
        cell: &Cell<D>,
        is_inside: impl Fn(&Owners) -> bool,
        grid: &Grid,
    ) -> Result<Vec<(Cell<D>, bool)>, Exhausted> {
        // Each part has the nodes that may still hold it, and what the leaves that hold it have said.
        let (mut parts, mut found) = (vec![(cell.clone(), vec![0], None)], Vec::new());
        'parts: while let Some((mut part, mut nodes, mut seen)) = parts.pop() {
            while let Some(node) = nodes.pop() {
                match &self.nodes[node] {
                    Node::Leaf(_, owners) if seen == Some(!is_inside(owners)) => continue 'parts,
                    Node::Leaf(_, owners) => seen = Some(is_inside(owners)),
                    Node::Cut(plane, [above, below]) => match part.cut(plane, grid)? {
                        Cut::Above => nodes.push(*above),
                        Cut::Below => nodes.push(*below),
                        Cut::Within => nodes.extend([*above, *below]),
                        Cut::Across(halves) => {
                            let [upper, lower] = *halves;
                            parts.push((lower, [&nodes[..], &[*below]].concat(), seen));
                            nodes.push(*above);
                            part = upper;
                        }
                    },
                    Node::Pending => unreachable!("the tree is finished"),
                }
            }
            grid.effort.hold(1)?;
            found.extend(seen.map(|is_inside| (part, is_inside)));
        }
        Ok(found)
    }

    /// The cells and their owners. Neighbours mostly follow each other.
    pub(super) fn leaves(&self) -> impl Iterator<Item = (&Cell<D>, &Owners)> {
        self.nodes
            .iter()
            .filter_map(|node| if let Node::Leaf(cell, owners) = node { Some((cell, owners)) } else { None })
    }

    pub(super) fn into_leaves(self) -> impl Iterator<Item = (Cell<D>, Owners)> {
        self.nodes
            .into_iter()
            .filter_map(|node| if let Node::Leaf(cell, owners) = node { Some((cell, owners)) } else { None })
    }
}

/// The owners that are listed an odd number of times.
fn odd(mut owners: Vec<usize>) -> Owners {
    owners.sort_unstable();
    owners.chunk_by(usize::eq).filter(|run| run.len() % 2 == 1).map(|run| run[0]).collect()
}
