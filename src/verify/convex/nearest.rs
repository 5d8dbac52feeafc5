//! Whether a cell comes within a distance of a sum of two, by the method of Gilbert, Johnson and Keerthi in integers.
//!
//! The differences between a point of the sum and a point of the cell form a convex set. A few of its corners span a
//! simplex, whose nearest point to the origin gives a direction. Either the whole set is far enough along that, or the
//! corner that is least so makes a nearer simplex.

use std::array::from_fn;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed};

use super::terms::dot;
use super::{Cell, Exhausted, Grid, Plane, Terms, Vertex};

/// A corner of the set of differences, and the corner of the cell that it comes from.
type Corner<'a, const D: usize> = (Terms<D>, &'a Vertex<D>);

/// A point of `cell` that is nearer than `distance` to the sum of `cells`. The search starts along `direction`.
pub(in crate::verify) fn nearer_than<const D: usize>(
    distance: &BigRational,
    cells: [&Cell<D>; 2],
    cell: &Cell<D>,
    mut direction: Plane<D>,
    grid: &Grid,
) -> Result<Option<Vertex<D>>, Exhausted> {
    // Whether `sqrt(square / divisor)` is at least the distance.
    let reaches = |square: BigInt, divisor: BigInt| {
        square * distance.denom().pow(2) >= divisor * distance.numer().pow(2)
    };
    let mut simplex = Vec::new();
    loop {
        grid.effort.spend(16 + cell.corners.len() + cells[0].corners.len() + cells[1].corners.len())?;
        let ([p, q], own) =
            (cells.map(|cell| &cell.lowest(&direction).terms), cell.lowest(&direction.flipped()));
        let sum = p.plus(q);
        let corner =
            sum.plus(&Terms { vector: from_fn(|k| -&own.terms.vector[k]), last: own.terms.last.clone() });
        let normal = direction.oriented().vector;
        let height = dot(&normal, &corner.vector);
        if height.is_positive() && reaches(height.pow(2), dot(&normal, &normal) * corner.last.pow(2)) {
            return Ok(None);
        }
        simplex.push((corner, own));
        let (weights, nearest) = nearest_face(&mut simplex, grid)?;
        let is_far = reaches(dot(&nearest.vector, &nearest.vector), nearest.last.pow(2));
        match Plane::direction(nearest.vector, grid) {
            Some(next) if is_far => direction = next,
            _ => {
                return Ok(Some(Vertex::new(
                    mean(simplex.iter().map(|(_, own)| &*own.terms), &weights),
                    grid,
                )));
            }
        }
    }
}

/// The weighted mean of some points.
fn mean<'a, const D: usize>(points: impl Iterator<Item = &'a Terms<D>>, weights: &[BigInt]) -> Terms<D> {
    let origin = Terms { vector: [BigInt::ZERO; D], last: BigInt::one() };
    let sum = points.zip(weights).fold(origin, |sum, (point, weight)| {
        sum.plus(&Terms { vector: from_fn(|k| &point.vector[k] * weight), last: point.last.clone() })
    });
    Terms { vector: sum.vector, last: sum.last * weights.iter().sum::<BigInt>() }
}

/// Keeps the corners of the face that holds the simplex's nearest point to the origin, and gives their weights and that
/// point. The last corner is one of them, since it was added to come nearer.
fn nearest_face<const D: usize>(
    simplex: &mut Vec<Corner<D>>,
    grid: &Grid,
) -> Result<(Vec<BigInt>, Terms<D>), Exhausted> {
    let count = simplex.len();
    let common: BigInt = simplex.iter().map(|(corner, _)| &corner.last).product();
    let scaled = |(corner, _): &Corner<D>| {
        let factor = &common / &corner.last;
        from_fn(|k| &corner.vector[k] * &factor)
    };
    let points: Vec<[BigInt; D]> = simplex.iter().map(scaled).collect();
    for subset in 0..1 << (count - 1) {
        let face = Vec::from_iter((0..count).filter(|k| *k == count - 1 || subset >> k & 1 == 1));
        let weights = foot(&Vec::from_iter(face.iter().map(|&k| &points[k])));
        grid.effort.made(weights.iter().map(BigInt::bits).sum());
        grid.effort.spend(16 * face.len())?;
        if !weights.iter().all(BigInt::is_positive) {
            continue;
        }
        let total: BigInt = weights.iter().sum();
        let vector =
            from_fn(|axis| face.iter().zip(&weights).map(|(&k, weight)| &points[k][axis] * weight).sum());
        let square = dot(&vector, &vector);
        if points.iter().all(|point| dot(point, &vector) * &total >= square) {
            *simplex = face.iter().map(|&k| simplex[k].clone()).collect();
            return Ok((weights, Terms { vector, last: total * common }));
        }
    }
    unreachable!("the nearest point of a simplex is inside one of its faces")
}

/// The weights of the origin's projection on the flat through some points, by Cramer's rule. They are all 0 if the points
/// are not independent.
fn foot<const D: usize>(points: &[&[BigInt; D]]) -> Vec<BigInt> {
    let ways: Vec<[BigInt; D]> =
        points[1..].iter().map(|point| from_fn(|k| &point[k] - &points[0][k])).collect();
    let products = |vector: &[BigInt; D]| Vec::from_iter(ways.iter().map(|way| dot(way, vector)));
    let (gram, target) = (Vec::from_iter(ways.iter().map(products)), products(points[0]));
    let replacing = |replaced: usize| {
        let rows = gram.iter().enumerate().map(|(k, row)| if k == replaced { &target[..] } else { row });
        determinant(&Vec::from_iter(rows))
    };
    let mut weights = Vec::from_iter((0..ways.len()).map(|k| -replacing(k)));
    weights.insert(0, replacing(ways.len()) - weights.iter().sum::<BigInt>());
    weights
}

fn determinant(rows: &[&[BigInt]]) -> BigInt {
    let term = |k: usize| {
        let minor =
            Vec::from_iter((0..rows.len()).filter(|&other| other != k).map(|other| &rows[other][1..]));
        let term = &rows[k][0] * determinant(&minor);
        if k.is_multiple_of(2) { term } else { -term }
    };
    if rows.is_empty() { BigInt::one() } else { (0..rows.len()).map(term).sum() }
}
