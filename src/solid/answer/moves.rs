//! The least move that frees a part, in a given direction or in any.

use super::{Answer, Slide};
use crate::number::Rational;
use crate::plane::geometry::Position;
use crate::solid::Face;
use crate::solid::value::Point;

impl Answer {
    /// The nearest position that is not blocked, and of several the least. Its distance is the depth of the overlap.
    /// `None` if all are blocked. The time is about linear in the number of vertices.
    ///
    /// ```
    /// use exactfit::solid::{self, Point, Solid};
    /// let cube = Solid::cuboid([0, 0, 0], [4, 4, 4]);
    /// assert_eq!(solid::nfp(&cube, &cube)?.nearest_free(&Point::new(1, 3, 0)), Some(Point::new(1, 4, 0)));
    /// # Ok::<(), exactfit::TooMuchWork>(())
    /// ```
    pub fn nearest_free(&self, from: &Point) -> Option<Point> {
        let on_plane = |face: &Face| {
            let normal = face.normal();
            from + &(normal * &((face.offset() - normal.dot(from)) / normal.dot(normal)))
        };
        let on_segment = |[a, b]: [&Point; 2]| {
            let along = b - a;
            a + &(&along * &(along.dot(&(from - a)) / along.dot(&along)).clamp(Rational::ZERO, Rational::ONE))
        };
        let feet = self.flats().map(on_plane).chain(self.segments().map(on_segment));
        self.nearest_of(from, feet.chain(self.fits.iter().cloned()))
    }

    /// The first position that is not blocked on the ray from `from` along `direction`: `from` itself, or a point of a
    /// face, a sheet, a slide or a fit. `None` if the whole ray is blocked, as it can be outside an inner fit or when
    /// `direction` is zero. The time is about linear in the number of vertices.
    ///
    /// ```
    /// use exactfit::solid::{self, Point, Solid};
    /// let ring = Solid::cuboid([0, 0, 0], [3, 3, 1]).difference(&Solid::cuboid([1, 1, 0], [2, 2, 1]))?;
    /// let answer = solid::nfp(&ring, &Solid::cuboid([0, 0, 0], [1, 1, 1]))?;
    /// // Moving along x, the cube drops into the bore long before it clears the ring.
    /// assert_eq!(answer.first_free(&Point::new(0, 1, 0), &Point::new(1, 0, 0)), Some(Point::new(1, 1, 0)));
    /// # Ok::<(), exactfit::TooMuchWork>(())
    /// ```
    pub fn first_free(&self, from: &Point, direction: &Point) -> Option<Point> {
        let to_plane = |face: &Face| {
            (face.offset() - face.normal().dot(from)).checked_div(&face.normal().dot(direction))
        };
        let to_line = |[a, b]: [&Point; 2]| {
            let (along, way) = (b - a, a - from);
            let normal = direction.cross(&along);
            normal
                .dot(&way)
                .is_zero()
                .then(|| way.cross(&along).dot(&normal).checked_div(&normal.dot(&normal)))?
        };
        let to_point = |point: &Point| {
            let way = point - from;
            (way.cross(direction) == Point::default())
                .then(|| way.dot(direction).checked_div(&direction.dot(direction)))?
        };
        let reaches =
            self.flats().map(to_plane).chain(self.segments().map(to_line)).chain(self.points().map(to_point));
        self.nearest_of(
            from,
            reaches.flatten().filter(Rational::is_positive).map(|reach| from + &(direction * &reach)),
        )
    }

    /// `from` if it is not blocked, or else the nearest candidate that is not.
    fn nearest_of(&self, from: &Point, candidates: impl Iterator<Item = Point>) -> Option<Point> {
        let is_free = |point: &Point| self.position(point) != Position::Blocked;
        if is_free(from) {
            return Some(from.clone());
        }
        let mut ranked =
            Vec::from_iter(candidates.map(|point| ((&point - from).dot(&(&point - from)), point)));
        ranked.sort_unstable();
        ranked.dedup();
        ranked.into_iter().map(|(_, point)| point).find(is_free)
    }

    fn flats(&self) -> impl Iterator<Item = &Face> {
        self.faces().iter().chain(self.sheets())
    }

    /// The edges of the faces and sheets, and the slides.
    fn segments(&self) -> impl Iterator<Item = [&Point; 2]> {
        let rings = self.flats().flat_map(|face| face.polygons().iter().flatten());
        let edges = rings.flat_map(|ring| ring.iter().zip(ring.iter().cycle().skip(1)).map(<[_; 2]>::from));
        edges.chain(self.slides.iter().map(Slide::ends))
    }
}
