//! Solids of our own making. Their coordinates are rounded to binary32, as in an STL file.

use std::collections::HashMap;

use anyhow::Result;
use exactfit::solid::{Mesh, Point, Solid};

use super::work::{Operation, Work};
use crate::made::noise;

/// An octahedron whose edges are cut into so many `steps`, blown up to a sphere. It has 8 steps² triangles.
fn sphere(steps: i32, centre: [f64; 3], radius: f64) -> Result<Mesh> {
    let (mut numbers, mut nodes, mut faces) = (HashMap::new(), Vec::new(), Vec::new());
    for octant in 0..8 {
        let [x, y, z] = [0, 1, 2].map(|axis| 1 - 2 * (octant >> axis & 1));
        let mut number = |(i, j): (i32, i32)| {
            let node = [x * i, y * j, z * (steps - i - j)];
            *numbers.entry(node).or_insert_with(|| {
                nodes.push(node.map(f64::from));
                nodes.len() - 1
            })
        };
        for (i, j) in (0..steps).flat_map(|i| (0..steps - i).map(move |j| (i, j))) {
            let upright = [(i, j), (i + 1, j), (i, j + 1)];
            let inverted = (i + j + 1 < steps).then_some([(i + 1, j), (i + 1, j + 1), (i, j + 1)]);
            for [a, b, c] in [upright].into_iter().chain(inverted).map(|corners| corners.map(&mut number)) {
                faces.push(if x * y * z > 0 { [a, b, c] } else { [c, b, a] });
            }
        }
    }
    let point = |node: [f64; 3]| {
        let length = node[0].hypot(node[1]).hypot(node[2]);
        Point::try_from([0, 1, 2].map(|axis| (centre[axis] + radius * node[axis] / length) as f32))
    };
    Ok(Mesh::new(nodes.into_iter().map(point).collect::<Result<Vec<_>, _>>()?, faces)?)
}

fn work(name: String, operation: Operation, operands: Vec<Mesh>) -> Work {
    Work { name, operation, operands, volume: None, faces_coincide: false }
}

/// Pairs that overlap by about half, each with ten times the triangles of the last, whose names hold `filter`.
pub fn spheres(filter: &str) -> impl Iterator<Item = Result<Work>> {
    let named = [25, 79, 250].map(|steps| (steps, format!("spheres of {} triangles", 8 * steps * steps)));
    named.into_iter().filter(move |(_, name)| name.contains(filter)).map(|(steps, name)| {
        let operands = vec![sphere(steps, [0.0; 3], 100.0)?, sphere(steps, [53.1, 31.7, 19.3], 100.0)?];
        Ok(work(name, Operation::Union, operands))
    })
}

/// A block, less balls of 72 triangles that are strewn over its top. Most cut into the pits of earlier ones.
pub fn chains(filter: &str) -> impl Iterator<Item = Result<Work>> {
    let named = [200, 1000].map(|count| (count, format!("a block less {count} balls")));
    named.into_iter().filter(move |(_, name)| name.contains(filter)).map(|(count, name)| {
        let block = Solid::cuboid([0, 0, -30], [100, 100, 0]).to_mesh();
        let ball =
            |k: u32| sphere(3, [100.0 * noise(0, k), 100.0 * noise(1, k), 4.0 * noise(2, k) - 2.0], 5.0);
        let operands = [Ok(block)].into_iter().chain((0..count).map(ball)).collect::<Result<_>>()?;
        Ok(work(name, Operation::Difference, operands))
    })
}
