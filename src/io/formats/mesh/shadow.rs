//! A face or a sheet as a shape of the plane, and back.

use crate::number::Rational;
use crate::plane::geometry::{self as plane, Shape};
use crate::solid::{Face, Point};

impl Face {
    /// The last axis on which the normal is not 0.
    fn dropped_axis(&self) -> usize {
        self.normal().coordinates().iter().rposition(|value| !value.is_zero()).expect("a face has a normal")
    }

    fn kept_axes(&self) -> [usize; 2] {
        [[1, 2], [0, 2], [0, 1]][self.dropped_axis()]
    }

    /// Its polygons without the last axis on which the normal is not 0.
    pub(crate) fn shadow(&self) -> Shape {
        let [u, v] = self.kept_axes();
        let seen =
            |point: &Point| plane::Point::new(point.coordinates()[u].clone(), point.coordinates()[v].clone());
        let rings = |rings: &Vec<Vec<Point>>| {
            Vec::from_iter(rings.iter().map(|ring| Vec::from_iter(ring.iter().map(seen))))
        };
        Shape::new(self.polygons().iter().map(rings)).expect("a face's shadow is a valid shape")
    }

    /// Triangles in its plane whose shadows make up a shape.
    pub(crate) fn triangles_over(&self, shadow: &Shape) -> Vec<[Point; 3]> {
        let (dropped, [u, v]) = (self.dropped_axis(), self.kept_axes());
        let normal = self.normal().coordinates();
        let lifted = |point: &plane::Point| {
            let mut coordinates = [Rational::ZERO; 3];
            coordinates[dropped] =
                (self.offset() - &normal[u] * point.x() - &normal[v] * point.y()) / &normal[dropped];
            (coordinates[u], coordinates[v]) = (point.x().clone(), point.y().clone());
            Point::from(coordinates)
        };
        let corners = Vec::from_iter(shadow.points().map(lifted));
        shadow.triangles().into_iter().map(|triangle| triangle.map(|k| corners[k as usize].clone())).collect()
    }
}
