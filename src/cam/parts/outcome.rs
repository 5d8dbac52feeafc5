//! What the search for parts gives.

use crate::base::TooMuchWork;
use crate::cam::drawn::Curve;
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};

pub(crate) struct Found {
    /// A part that is thinner than the tolerance may have an empty shape if it errs inwards.
    pub(crate) parts: Vec<FoundPart>,
    pub(crate) account: Account,
    /// The strokes that are never cut and lie on no part, each with its number in its figure.
    pub(crate) unplaced_strokes: Vec<(Mark, usize)>,
    /// The numbers of the points that lie on no part.
    pub(crate) unplaced_labels: Vec<usize>,
}

pub(crate) struct FoundPart {
    pub(crate) shape: Shape,
    /// The figure of its outline.
    pub(crate) figure: usize,
    /// The figure of each hole.
    pub(crate) holes: Vec<usize>,
    /// Those that only copy others in the same layer and colour are left out.
    pub(crate) curves: Vec<FoundCurve>,
    /// The straight lines that bound it where no curve does, each with the figure of a curve that it continues.
    pub(crate) bridges: Vec<(usize, Curve)>,
    pub(crate) marks: Vec<Mark>,
    /// The numbers of the points that lie on it.
    pub(crate) labels: Vec<usize>,
}

#[derive(PartialEq)]
pub(crate) struct FoundCurve {
    pub(crate) figure: usize,
    pub(crate) curve: Curve,
    /// Whether the other curves bound the part without it.
    pub(crate) is_mark: bool,
    /// Whether it belongs to one of several outlines that were united, and runs on within their union.
    pub(crate) is_welded: bool,
}

impl FoundCurve {
    pub(crate) fn mark(figure: usize, curve: &Curve) -> Self {
        Self { figure, curve: curve.clone(), is_mark: true, is_welded: false }
    }
}

pub(crate) struct Mark {
    pub(crate) path: Vec<Point>,
    pub(crate) figure: usize,
}

/// A point, and the figure that is drawn there.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub(crate) at: Point,
    pub(crate) figure: usize,
}

/// An end of an open outline, and the nearest other loose end.
#[derive(Clone, Debug)]
pub(crate) struct Open {
    pub(crate) place: Place,
    pub(crate) nearest: Option<Point>,
}

/// Everything in which the parts differ from what was drawn, or in which they could be read otherwise.
#[derive(Debug, Default)]
pub(crate) struct Account {
    pub(crate) is_approximate: bool,
    /// The ends of each gap that was closed.
    pub(crate) gaps: Vec<[Point; 2]>,
    pub(crate) overshoots: Vec<Point>,
    pub(crate) loops: Vec<Point>,
    pub(crate) open: Vec<Open>,
    /// The squares of the gaps at the ends of the open outlines, where those are narrow enough to be worth closing.
    pub(crate) open_gaps: Vec<Rational>,
    /// How many parts have open outlines round them.
    pub(crate) parts_within_open: usize,
    /// Marks that would be holes if their gap were closed.
    pub(crate) nearly_closed: Vec<Open>,
    /// Cells between crossing lines, which are not read as holes.
    pub(crate) doubtful_holes: Vec<Place>,
    /// A line for each part that lines divide.
    pub(crate) dividers: Vec<Place>,
    pub(crate) self_crossings: Vec<Place>,
    /// Where outlines cross each other, unless both are painted.
    pub(crate) crossings: Vec<Place>,
    /// How many pairs of painted shapes overlap.
    pub(crate) united: usize,
    pub(crate) repeated: usize,
    /// How far a loose curve is at most from the one that it repeats.
    pub(crate) furthest_repeat: f64,
    pub(crate) without_area: usize,
    /// Closed lines outside every part that enclose nothing of their own.
    pub(crate) stray_outlines: usize,
    /// Lines outside every part that are shorter than the joining distance.
    pub(crate) specks: usize,
    /// Painted strokes that were closed by a straight line, as SVG paints them.
    pub(crate) closed_by_paint: usize,
    pub(crate) frames: usize,
    pub(crate) may_have_frame: bool,
    /// The lines that belong to no part.
    pub(crate) left_out: Vec<Vec<Point>>,
}

/// Why some figures give no parts.
#[derive(Debug)]
pub(crate) enum Trouble {
    /// Outlines are open, as the account tells.
    Open(Box<Account>),
    /// The tolerance is not far above the precision to which a curve is known.
    TooFine(Place),
    Work(TooMuchWork),
}

impl From<TooMuchWork> for Trouble {
    fn from(error: TooMuchWork) -> Self {
        Self::Work(error)
    }
}
