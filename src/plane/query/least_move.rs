//! The least move that frees a part, in a given direction or in any.

use crate::plane::geometry::{Answer, Point, Position};

impl Answer {
    /// The nearest position that is not blocked, and of several the least. Its distance is the depth of the overlap.
    /// `None` if all are blocked.
    ///
    /// ```
    /// use exactfit::{Point, Shape};
    /// let square = Shape::from_ring([(0, 0), (4, 0), (4, 4), (0, 4)])?;
    /// assert_eq!(exactfit::nfp(&square, &square)?.nearest_free(&Point::new(3, 1)), Some(Point::new(4, 1)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn nearest_free(&self, from: &Point) -> Option<Point> {
        if self.position(from) != Position::Blocked {
            return Some(from.clone());
        }
        let slides = self.slides().iter().map(|slide| (slide.start(), slide.end()));
        let nearest = self
            .shape()
            .edges()
            .chain(slides)
            .map(|(a, b)| from.nearest_on(a, b))
            .chain(self.fits().iter().cloned());
        nearest.map(|free| ((&free - from).dot(&(&free - from)), free)).min().map(|(_, free)| free)
    }

    /// The first position that is not blocked on the ray from `from` along `direction`: `from` itself,
    /// or a point of a ring, a slide or a fit. `None` if the whole ray is blocked, as it can be outside
    /// an inner fit or when `direction` is zero. The time is linear in the number of vertices.
    ///
    /// ```
    /// use exactfit::{Point, Shape};
    /// let slot = Shape::from_ring([(0, 0), (6, 0), (6, 6), (4, 6), (4, 2), (2, 2), (2, 6), (0, 6)])?;
    /// let answer = exactfit::nfp(&slot, &Shape::from_ring([(0, 0), (2, 0), (2, 2), (0, 2)])?)?;
    /// // Moving right, the square drops into the slot long before it clears the part.
    /// assert_eq!(answer.first_free(&Point::new(0, 3), &Point::new(1, 0)), Some(Point::new(2, 3)));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn first_free(&self, from: &Point, direction: &Point) -> Option<Point> {
        if self.position(from) != Position::Blocked {
            return Some(from.clone());
        }
        // Along a line, the order of points is the order of travel or its reverse.
        let onwards = Some(direction.cmp(&Point::default())).filter(|order| order.is_ne())?;
        let offset = |point: &Point| direction.cross(&(point - from));
        let slides = self.slides().iter().map(|slide| (slide.start(), slide.end()));
        let crossings =
            self.polygons().iter().flat_map(|polygon| polygon.edges()).chain(slides).filter_map(|(a, b)| {
                let (start, end) = (offset(a), offset(b));
                (start.sign().is_ne() && start.sign() == end.sign().reverse())
                    .then(|| a + &(b - a).scaled(&(&start / (&start - end))))
            });
        let hits = self.points().filter(|point| offset(point).sign().is_eq()).cloned().chain(crossings);
        let ahead = hits.filter(|hit| hit.cmp(from) == onwards);
        if onwards.is_gt() { ahead.min() } else { ahead.max() }
    }
}
