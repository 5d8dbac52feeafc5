//! A list of exact points that takes little memory where they are on the grid, as nearly all those of curves are.

use std::cell::OnceCell;

use super::floats::Grid;
use crate::cam::vectors::FloatPoint;
use crate::plane::geometry::Point;

pub(super) struct Vertices<'a> {
    grid: &'a Grid,
    /// The floats of each.
    pub(super) places: Vec<FloatPoint>,
    /// A point of the grid is known by its floats, and is not kept until it is borrowed.
    points: Vec<OnceCell<Box<Point>>>,
}

impl<'a> Vertices<'a> {
    pub(super) fn with_capacity(capacity: usize, grid: &'a Grid) -> Self {
        Self { grid, places: Vec::with_capacity(capacity), points: Vec::with_capacity(capacity) }
    }

    pub(super) fn len(&self) -> usize {
        self.places.len()
    }

    pub(super) fn push(&mut self, point: Point) {
        self.places.push(self.grid.floats(&point));
        self.points.push(Box::new(point).into());
    }

    /// Adds the point of the grid that is nearest to some floats.
    pub(super) fn push_nearest(&mut self, at: FloatPoint) {
        self.places.push(at.map(f64::round));
        self.points.push(OnceCell::new());
    }

    pub(super) fn reverse(&mut self) {
        self.places.reverse();
        self.points.reverse();
    }

    pub(super) fn point(&self, vertex: usize) -> &Point {
        self.points[vertex].get_or_init(|| Box::new(self.grid.point(self.places[vertex])))
    }

    pub(super) fn to_point(&self, vertex: usize) -> Point {
        self.points[vertex]
            .get()
            .map_or_else(|| self.grid.point(self.places[vertex]), |point| (**point).clone())
    }

    pub(super) fn to_points(&self) -> Vec<Point> {
        (0..self.len()).map(|vertex| self.to_point(vertex)).collect()
    }
}
