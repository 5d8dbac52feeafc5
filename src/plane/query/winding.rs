//! Point location by the sum of angles, counted exactly in quadrants. [`Shape::locate`] counts a ray's crossings.

use std::cmp::Ordering::{Equal, Greater, Less};

use crate::plane::geometry::{Location, Point, Shape};

/// The quadrant of a direction, from 0 to 3; `None` for (0, 0). Each holds the half axis at which it begins.
fn quadrant(offset: &Point) -> Option<i64> {
    match (offset.x().sign(), offset.y().sign()) {
        (Greater, Greater | Equal) => Some(0),
        (Less | Equal, Greater) => Some(1),
        (Less, Less | Equal) => Some(2),
        (Greater | Equal, Less) => Some(3),
        (Equal, Equal) => None,
    }
}

/// How many half axes an edge passes counter-clockwise, seen from (0, 0); `None` if it runs through there.
fn quarter_turns(from: &Point, to: &Point) -> Option<i64> {
    match (quadrant(to)? - quadrant(from)?).rem_euclid(4) {
        2 => Some(2 * from.cross(to).sign() as i64).filter(|&turns| turns != 0),
        3 => Some(-1),
        turns => Some(turns),
    }
}

impl Shape {
    /// The same as [`Shape::locate`], by the winding number, as a second opinion.
    ///
    /// ```
    /// use exactfit::{Location, Point, Shape};
    /// let triangle = Shape::from_ring([(0, 0), (4, 0), (0, 4)])?;
    /// assert_eq!(triangle.locate_by_winding(&Point::new(1, 3)), Location::Boundary);
    /// # Ok::<(), exactfit::InvalidShape>(())
    /// ```
    pub fn locate_by_winding(&self, point: &Point) -> Location {
        match self
            .edges()
            .map(|(from, to)| quarter_turns(&(from - point), &(to - point)))
            .sum::<Option<i64>>()
        {
            None => Location::Boundary,
            Some(0) => Location::Outside,
            Some(_) => Location::Inside,
        }
    }
}
