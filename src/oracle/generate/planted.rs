//! Truths that a case has by construction.

use crate::number::Rational;
use crate::plane::geometry::{Answer, Point, Position, Slide};
use crate::solid::{self, Zone};

/// Something known of a case's answer without computing it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Planted {
    /// One of the fits.
    Fit(Point),
    /// Two points of one slide.
    Slide(Point, Point),
    /// How the parts lie at a position.
    Position(Point, Position),
    /// The area of a Boolean.
    Area(Rational),
}

impl Planted {
    /// Whether this is true of an answer.
    pub fn holds_in(&self, answer: &Answer) -> bool {
        match self {
            Self::Fit(at) => answer.fits().contains(at),
            Self::Slide(p, q) => {
                let holds_both =
                    |slide: &Slide| [p, q].iter().all(|end| end.lies_on(slide.start(), slide.end()));
                answer.slides().iter().any(holds_both)
            }
            Self::Position(at, position) => answer.position(at) == *position,
            Self::Area(area) => answer.area() == *area,
        }
    }

    pub(super) fn points(&self) -> Vec<&Point> {
        match self {
            Self::Fit(at) | Self::Position(at, _) => vec![at],
            Self::Slide(p, q) => vec![p, q],
            Self::Area(_) => Vec::new(),
        }
    }

    /// The same fact, with each of its positions mapped.
    pub(super) fn mapped(&self, map: impl Fn(&Point) -> Point) -> Self {
        match self {
            Self::Fit(at) => Self::Fit(map(at)),
            Self::Slide(p, q) => Self::Slide(map(p), map(q)),
            Self::Position(at, position) => Self::Position(map(at), *position),
            Self::Area(_) => self.clone(),
        }
    }
}

/// Something known of the answer to a case of solids.
#[derive(Clone, Debug)]
pub(crate) enum PlantedInSpace {
    Fit(solid::Point),
    /// Two points of one slide.
    Slide([solid::Point; 2]),
    /// Points of one sheet.
    Sheet(Vec<solid::Point>),
    Position(solid::Point, Position),
    /// That of a Boolean.
    Volume(Rational),
}

impl PlantedInSpace {
    pub(crate) fn holds_in(&self, answer: &solid::Answer) -> bool {
        match self {
            Self::Fit(at) => answer.fits().contains(at),
            Self::Slide(ends) => answer
                .slides()
                .iter()
                .any(|slide| ends.iter().all(|end| end.lies_on([slide.start(), slide.end()]))),
            Self::Sheet(points) => answer.sheets().iter().any(|sheet| {
                let triangles = sheet.triangles_over(&sheet.shadow());
                points
                    .iter()
                    .all(|at| triangles.iter().any(|corners| Zone::round(corners, &Rational::ZERO).holds(at)))
            }),
            Self::Position(at, position) => answer.position(at) == *position,
            Self::Volume(volume) => answer.volume() == *volume,
        }
    }

    pub(super) fn mapped(&self, map: impl Fn(&solid::Point) -> solid::Point) -> Self {
        match self {
            Self::Fit(at) => Self::Fit(map(at)),
            Self::Slide(ends) => Self::Slide(ends.each_ref().map(map)),
            Self::Sheet(points) => Self::Sheet(points.iter().map(map).collect()),
            Self::Position(at, position) => Self::Position(map(at), *position),
            Self::Volume(_) => self.clone(),
        }
    }
}
