//! Every public path of fb6480a with its signature, its variants and its traits. This file only has to compile.
//! Lines are added to it with each release, and none is ever changed.

#![allow(dead_code, clippy::type_complexity, clippy::needless_lifetimes)]

use std::cmp::Ordering;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::io::Read;
use std::iter::Sum;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::str::FromStr;

use exactfit::*;
use num_rational::BigRational;

trait ThreadSafe: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe {}
impl<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe> ThreadSafe for T {}

macro_rules! implements {
    ($subject:ty: $($bounds:tt)+) => {{
        fn check<'a, T: $($bounds)+>(_: &'a ()) {}
        check::<$subject>(&());
    }};
}

fn root() {
    let _: fn(&Answer) -> bool = Answer::is_empty;
    let _: fn(&Answer) -> Option<&Point> = Answer::bottom_left;
    let _: fn(&Answer) -> AnswerKind = Answer::kind;
    let _: fn(&Answer) -> &[Polygon] = Answer::polygons;
    let _: fn(&Answer) -> &Shape = Answer::shape;
    let _: fn(Answer) -> Shape = Answer::into_shape;
    let _: fn(&Answer) -> &[Slide] = Answer::slides;
    let _: fn(&Answer) -> &[Point] = Answer::fits;
    let _: fn(&Answer) -> Rational = Answer::area;
    let _: fn(&Answer, &Point) -> Position = Answer::position;
    let _: fn(&Answer) -> Answer = Answer::half_turned;
    let _: fn(&Answer, &Transform) -> Answer = Answer::transformed;
    let _: fn(&Answer, &Point) -> Option<Point> = Answer::nearest_free;
    let _: fn(&Answer, &Point, &Point) -> Option<Point> = Answer::first_free;
    implements!(Claim: From<&'a Answer>);
    implements!(Answer: ThreadSafe + Clone + Debug + PartialEq + Eq + Hash + From<Shape>);
    let _ = |value: AnswerKind| matches!(value, AnswerKind::Nfp | AnswerKind::Ifp | AnswerKind::Shape);
    implements!(AnswerKind: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + Hash);
    let _: fn(&Claim) -> &[Vec<Vec<Point>>] = Claim::polygons;
    let _: fn(&Claim) -> &[[Point; 2]] = Claim::slides;
    let _: fn(&Claim) -> &[Point] = Claim::fits;
    let _: fn(&Claim, &Transform) -> Claim = Claim::transformed;
    implements!(Claim: ThreadSafe + Clone + Debug + Default + PartialEq + Eq + Hash + From<&'a Answer>);
    let _: fn(&Counterexample) -> &Point = Counterexample::witness;
    let _: fn(&Counterexample) -> Position = Counterexample::truth;
    let _: fn(&Counterexample) -> Position = Counterexample::claimed;
    implements!(Counterexample: ThreadSafe + Clone + Debug + PartialEq + Eq);
    let _ = |value: Defect| {
        matches!(
            value,
            Defect::NoArea
                | Defect::EdgesCross
                | Defect::EdgesOverlap
                | Defect::RingTouchesItself
                | Defect::HoleOutsideShell
                | Defect::PolygonsOverlap
                | Defect::InteriorDisconnected
        )
    };
    implements!(Defect: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + Hash);
    let _ = |value: FillRule| matches!(value, FillRule::EvenOdd | FillRule::NonZero);
    implements!(FillRule: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + Hash);
    let _: fn(&InvalidShape) -> Defect = InvalidShape::defect;
    let _: fn(&InvalidShape) -> &[VertexRef] = InvalidShape::vertices;
    let _: fn(&InvalidShape) -> Option<&Point> = InvalidShape::point;
    implements!(InvalidShape: ThreadSafe + Clone + Debug + PartialEq + Eq + Display + Error);
    let _ = |value: Location| match value {
        Location::Inside | Location::Boundary | Location::Outside => (),
    };
    implements!(Location: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + Hash);
    let _ = |value: Method| matches!(value, Method::Pruned | Method::Rocha | Method::Orbit | Method::Slope);
    let _: &[Method] = Method::ALL;
    let _: fn(Method) -> &'static str = Method::name;
    implements!(Method: ThreadSafe + Clone + Copy + Debug + Default + PartialEq + Eq + Hash);
    implements!(NotFinite: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + Error + Display);
    let _ = |value: Operation| {
        matches!(
            value,
            Operation::Nfp
                | Operation::Ifp
                | Operation::Union
                | Operation::Intersection
                | Operation::Difference
                | Operation::Xor
        )
    };
    let _: &[Operation] = Operation::ALL;
    let _: fn(Operation) -> &'static str = Operation::name;
    implements!(Operation: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Display);
    let _: fn(&Options, &Shape, &Shape) -> Result<Shape, TooMuchWork> = Options::intersection;
    let _: fn(&Options, &Shape, &Shape) -> Result<Shape, TooMuchWork> = Options::difference;
    let _: fn(&Options, &Shape, &Shape) -> Result<Shape, TooMuchWork> = Options::xor;
    let _: fn(&Options, &Shape, &Shape, &Answer, &Rational) -> Result<Vec<cam::CommonLine>, TooMuchWork> =
        Options::common_lines;
    let _: fn(&Options, &Shape, &Rational, cam::Rounding) -> Result<cam::Raster, TooMuchWork> =
        Options::raster;
    let _: fn(&Options, &Shape, &Shape) -> Result<Answer, TooMuchWork> = Options::ifp;
    let _: fn(&Options, &Shape, &Shape) -> Result<Orbit, TooMuchWork> = Options::orbit;
    let _: fn(&Options, &Shape, &Shape) -> Result<Answer, TooMuchWork> = Options::nfp;
    let _: fn(&Options, &Shape, &Shape) -> Result<Shape, TooMuchWork> = Options::minkowski_sum;
    let _: u64 = Options::DEFAULT_MAX_WORK;
    let _: fn() -> Options = Options::new;
    let _: fn(Options, Method) -> Options = Options::method;
    let _: fn(Options, u64) -> Options = Options::max_work;
    let _: fn(&Options, &phi::Object, &phi::Object, &Point) -> Result<Option<phi::Phi>, TooMuchWork> =
        Options::phi;
    let _: fn(&Options, &Shape, &Shape, &Point) -> Result<Relation, TooMuchWork> = Options::relate;
    let _: fn(&Options, &Problem) -> Result<Answer, TooMuchWork> = Options::solve;
    let _: fn(&Options, &Problem, &Claim) -> Result<Option<Counterexample>, TooMuchWork> = Options::verify;
    implements!(Options: ThreadSafe + Clone + Debug + Default);
    let _: fn(&Orbit) -> &Answer = Orbit::answer;
    let _: fn(&Orbit) -> &[Vec<Point>] = Orbit::paths;
    implements!(Orbit: ThreadSafe + Clone + Debug + PartialEq + Eq);
    let _: fn(u64) -> ParseRationalError = ParseRationalError::TooManyDigits;
    let _: fn(u64) -> ParseRationalError = ParseRationalError::ExponentTooLarge;
    let _ = |value: ParseRationalError| {
        matches!(
            value,
            ParseRationalError::Malformed
                | ParseRationalError::NotFinite
                | ParseRationalError::DecimalComma
                | ParseRationalError::ZeroDenominator
                | ParseRationalError::TooManyDigits(..)
                | ParseRationalError::ExponentTooLarge(..)
        )
    };
    implements!(ParseRationalError: ThreadSafe + Clone + Debug + PartialEq + Eq + Error + Display);
    let _: fn(&Point) -> &Rational = Point::x;
    let _: fn(&Point) -> &Rational = Point::y;
    implements!(&Point: Add);
    implements!(&Point: Sub);
    implements!(&Point: Neg);
    implements!(Point: ThreadSafe + Clone + Default + PartialEq + Eq + PartialOrd + Ord + Hash + Display + Debug);
    let _: fn(&Polygon) -> &[Point] = Polygon::shell;
    let _: fn(&Polygon) -> Rational = Polygon::area;
    implements!(Shape: From<Polygon>);
    implements!(Polygon: ThreadSafe + Clone + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _ = |value: Position| match value {
        Position::Blocked | Position::Touching | Position::Free => (),
    };
    let _: fn(Position) -> &'static str = Position::name;
    implements!(Position: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + Hash);
    let _: fn(&Answer) -> PreparedAnswer = PreparedAnswer::new;
    let _: fn(&PreparedAnswer, &Point) -> Position = PreparedAnswer::position;
    implements!(PreparedAnswer: ThreadSafe + Clone + Debug);
    let _: fn(&Shape) -> PreparedShape = PreparedShape::new;
    let _: fn(&PreparedShape, &Point) -> Location = PreparedShape::locate;
    implements!(PreparedShape: ThreadSafe + Clone + Debug);
    let _: fn(Operation, Shape, Shape) -> Problem = Problem::new;
    let _: fn(&Problem) -> Operation = Problem::operation;
    let _: fn(&Problem) -> &Shape = Problem::a;
    let _: fn(&Problem) -> &Shape = Problem::b;
    let _: fn(&Problem) -> &[Shape] = Problem::others;
    let _: fn(&Problem) -> Rational = Problem::largest_coordinate;
    let _: fn(&Problem) -> Result<Answer, TooMuchWork> = Problem::solve;
    implements!(Problem: ThreadSafe + Clone + Debug + PartialEq + Eq + Hash);
    let _: fn(&Rational) -> f64 = Rational::to_f64;
    let _: fn(&Rational) -> Option<String> = Rational::to_decimal;
    let _: fn(&Rational) -> String = Rational::brief;
    let _: Rational = Rational::ZERO;
    let _: Rational = Rational::ONE;
    let _: fn(&Rational, &Rational) -> Option<Rational> = Rational::checked_div;
    let _: fn(&Rational) -> Rational = Rational::abs;
    let _: fn(&Rational) -> Rational = Rational::floor;
    implements!(BigRational: From<&'a Rational>);
    implements!(BigRational: From<Rational>);
    implements!(&Rational: Neg);
    implements!(&Rational: Add<Rational>);
    implements!(&Rational: Add<&'a Rational>);
    implements!(&Rational: Sub<Rational>);
    implements!(&Rational: Sub<&'a Rational>);
    implements!(&Rational: Mul<Rational>);
    implements!(&Rational: Mul<&'a Rational>);
    implements!(&Rational: Div<Rational>);
    implements!(&Rational: Div<&'a Rational>);
    implements!(Rational: ThreadSafe + From<i8> + From<i16> + From<i32> + From<i64> + From<isize> + From<u8> + From<u16> + From<u32> + From<u64> + From<usize> + From<i128> + From<u128> + TryFrom<f64> + TryFrom<f32> + From<&'a BigRational> + From<BigRational> + FromStr + Display + Debug + Clone + PartialEq + Eq + Hash + Default + Ord + PartialOrd + Neg + Add + Add<&'a Rational> + Sub + Sub<&'a Rational> + Mul + Mul<&'a Rational> + Div + Div<&'a Rational> + Sum);
    let _: fn(&Relation) -> Position = Relation::position;
    let _: fn(&Relation) -> RelationTest = Relation::test;
    let _: fn(&Relation) -> Option<&Point> = Relation::witness;
    let _: fn(&Relation) -> &[Point] = Relation::points;
    let _: fn(&Relation) -> &[[Point; 2]] = Relation::segments;
    implements!(Relation: ThreadSafe + Clone + Debug + PartialEq + Eq);
    let _ = |value: RelationTest| {
        matches!(
            value,
            RelationTest::Circles | RelationTest::Boxes | RelationTest::Edges | RelationTest::Points
        )
    };
    let _: fn(RelationTest) -> &'static str = RelationTest::name;
    implements!(RelationTest: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + Hash);
    let _: fn(&Shape) -> Vec<Polygon> = Shape::convex_decomposition;
    let _: fn(&Shape) -> &[Polygon] = Shape::polygons;
    let _: fn(&Shape) -> bool = Shape::is_empty;
    let _: fn(&Shape) -> usize = Shape::vertex_count;
    let _: fn(&Shape) -> Rational = Shape::area;
    let _: fn(&Shape) -> Option<(Point, Point)> = Shape::bounds;
    let _: fn(&Shape, &Point) -> Location = Shape::locate;
    let _: fn(&Shape, &Transform) -> Shape = Shape::transformed;
    let _: fn(&Shape, &Point) -> Location = Shape::locate_by_winding;
    implements!(Answer: From<Shape>);
    implements!(Shape: ThreadSafe + Clone + Default + From<Polygon> + PartialEq + Eq + Hash + Debug + FromStr);
    let _: fn(&Slide) -> &Point = Slide::start;
    let _: fn(&Slide) -> &Point = Slide::end;
    implements!(Slide: ThreadSafe + Clone + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _: fn(&TooMuchWork) -> u64 = TooMuchWork::limit;
    implements!(TooMuchWork: ThreadSafe + Clone + Debug + PartialEq + Eq + Error + Display);
    let _: fn(Point, Point, Point) -> Option<Transform> = Transform::new;
    let _: fn(Point) -> Transform = Transform::translation;
    let _: fn(i32) -> Transform = Transform::quarter_turns;
    let _: fn(&Rational, &Rational) -> Option<Transform> = Transform::rotation;
    let _: fn(&Transform, &Transform) -> Transform = Transform::then;
    let _: fn(&Transform, &Point) -> Point = Transform::apply;
    implements!(Transform: ThreadSafe + Clone + Debug + PartialEq + Eq + Hash);
    let _: fn(&VertexRef) -> usize = VertexRef::polygon;
    let _: fn(&VertexRef) -> usize = VertexRef::ring;
    let _: fn(&VertexRef) -> usize = VertexRef::vertex;
    implements!(VertexRef: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _: fn(&Shape, &Shape) -> Result<Shape, TooMuchWork> = difference;
    let _: fn(&Shape, &Shape) -> Result<Answer, TooMuchWork> = ifp;
    let _: fn(&Shape, &Shape) -> Result<Shape, TooMuchWork> = intersection;
    let _: fn(&Shape, &Shape) -> Result<Shape, TooMuchWork> = minkowski_sum;
    let _: fn(&Shape, &Shape) -> Result<Answer, TooMuchWork> = nfp;
    let _: fn(&Shape, &Shape, &Point) -> Result<Relation, TooMuchWork> = relate;
    let _: fn(&Problem, &Claim) -> Result<Option<Counterexample>, TooMuchWork> = verify;
    let _: fn(&Shape, &Shape) -> Result<Shape, TooMuchWork> = xor;
}

fn cam() {
    implements!(cam::Refusal: From<TooMuchWork>);
    let _ =
        |value: cam::Coding| matches!(value, cam::Coding::Binary | cam::Coding::Frontier | cam::Coding::Runs);
    let _: &[cam::Coding] = cam::Coding::ALL;
    let _: fn(cam::Coding) -> &'static str = cam::Coding::name;
    implements!(cam::Coding: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + Hash);
    let _: fn(&cam::CommonLine) -> &[Point; 2] = cam::CommonLine::ends;
    let _: fn(&cam::CommonLine) -> &[Point; 2] = cam::CommonLine::fixed_edge;
    let _: fn(&cam::CommonLine) -> &[Point; 2] = cam::CommonLine::moving_edge;
    implements!(cam::CommonLine: ThreadSafe + Clone + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _: fn(Rational) -> Option<cam::Grid> = cam::Grid::new;
    let _: fn(cam::Grid, Options) -> cam::Grid = cam::Grid::options;
    let _: fn(&cam::Grid, &Shape, cam::Rounding) -> Result<Shape, TooMuchWork> = cam::Grid::round;
    let _: fn(&cam::Grid, &Answer, cam::Rounding) -> Result<Answer, TooMuchWork> = cam::Grid::round_answer;
    implements!(cam::Grid: ThreadSafe + Clone + Debug);
    let _: fn(&Shape) -> cam::Layout = cam::Layout::new;
    let _: fn(cam::Layout, Rational) -> cam::Layout = cam::Layout::gap;
    let _: fn(cam::Layout, Rational) -> cam::Layout = cam::Layout::margin;
    let _: fn(cam::Layout, &Shape) -> cam::Layout = cam::Layout::forbid;
    let _: fn(cam::Layout, Options) -> cam::Layout = cam::Layout::options;
    let _: fn(&cam::Layout) -> &Shape = cam::Layout::sheet;
    let _: fn(&mut cam::Layout, &Shape, &Rational, &Point) -> Result<cam::PartId, cam::Refusal> =
        cam::Layout::add;
    let _: fn(&mut cam::Layout, &Shape, &Rational, &Point) -> cam::PartId = cam::Layout::place;
    let _: fn(&mut cam::Layout, cam::PartId) -> Option<Shape> = cam::Layout::remove;
    let _: fn(&cam::Layout, cam::PartId) -> Option<&Shape> = cam::Layout::part;
    let _: fn(&cam::Layout, &Point) -> Option<cam::PartId> = cam::Layout::part_at;
    let _: fn(&cam::Layout, &Shape, &Rational) -> Result<Option<Point>, TooMuchWork> =
        cam::Layout::bottom_left;
    let _: fn(&cam::Layout) -> Rational = cam::Layout::area;
    let _: fn(&cam::Layout) -> Rational = cam::Layout::length;
    let _: fn(&cam::Layout, &Rational) -> Result<Vec<cam::Violation>, TooMuchWork> = cam::Layout::violations;
    implements!(cam::Layout: ThreadSafe + Debug);
    let _: fn(Rational, Rational) -> Option<cam::Offset> = cam::Offset::new;
    let _: fn(Rational) -> cam::Offset = cam::Offset::by;
    let _: fn(cam::Offset, Options) -> cam::Offset = cam::Offset::options;
    let _: fn(&cam::Offset) -> &Rational = cam::Offset::distance;
    let _: fn(&cam::Offset) -> &Rational = cam::Offset::tolerance;
    let _: fn(&cam::Offset, &Shape) -> Result<Shape, TooMuchWork> = cam::Offset::apply;
    implements!(cam::Offset: ThreadSafe + Clone + Debug);
    let _: fn(cam::PartId) -> usize = cam::PartId::index;
    implements!(cam::PartId: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _: fn(&Shape, &Rational, cam::Rounding) -> Result<cam::Raster, TooMuchWork> = cam::Raster::new;
    let _: fn(&cam::Raster) -> &Point = cam::Raster::origin;
    let _: fn(&cam::Raster) -> &Rational = cam::Raster::cell;
    let _: fn(&cam::Raster) -> cam::Rounding = cam::Raster::rounding;
    let _: fn(&cam::Raster) -> [usize; 2] = cam::Raster::size;
    implements!(cam::Raster: ThreadSafe + Clone + Debug + PartialEq + Eq);
    let _: fn(Box<cam::Violation>) -> cam::Refusal = cam::Refusal::Collides;
    let _: fn(TooMuchWork) -> cam::Refusal = cam::Refusal::TooMuchWork;
    let _ = |value: cam::Refusal| matches!(value, cam::Refusal::Collides(..) | cam::Refusal::TooMuchWork(..));
    implements!(cam::Refusal: ThreadSafe + Clone + Debug + PartialEq + Eq + Error + Display + From<TooMuchWork>);
    let _ = |value: cam::Rounding| match value {
        cam::Rounding::Outwards | cam::Rounding::Inwards => (),
    };
    implements!(cam::Rounding: ThreadSafe + Clone + Copy + Debug + Default + PartialEq + Eq + Hash);
    let _ = |value: cam::Unit| {
        matches!(
            value,
            cam::Unit::Millimetre
                | cam::Unit::Centimetre
                | cam::Unit::Metre
                | cam::Unit::Inch
                | cam::Unit::Foot
                | cam::Unit::Point
                | cam::Unit::Pixel
        )
    };
    let _: &[cam::Unit] = cam::Unit::ALL;
    let _: fn(cam::Unit) -> &'static str = cam::Unit::name;
    let _: fn(cam::Unit, cam::Unit) -> Rational = cam::Unit::length_in;
    let _: fn(cam::Unit, cam::Unit) -> Transform = cam::Unit::conversion_to;
    implements!(cam::Unit: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + Hash);
    let _: fn(&cam::Violation) -> cam::ViolationKind = cam::Violation::kind;
    let _: fn(&cam::Violation) -> cam::PartId = cam::Violation::part;
    let _: fn(&cam::Violation) -> Option<cam::PartId> = cam::Violation::other;
    let _: fn(&cam::Violation) -> &Point = cam::Violation::witness;
    let _: fn(&cam::Violation) -> Option<&Shape> = cam::Violation::region;
    let _: fn(&cam::Violation) -> Option<(&Rational, &Point)> = cam::Violation::closest;
    let _: fn(&cam::Violation) -> bool = cam::Violation::is_dust;
    implements!(cam::Violation: ThreadSafe + Clone + Debug + PartialEq + Eq + Display);
    let _ = |value: cam::ViolationKind| {
        matches!(
            value,
            cam::ViolationKind::Overlap
                | cam::ViolationKind::OffSheet
                | cam::ViolationKind::OnHole
                | cam::ViolationKind::InZone
                | cam::ViolationKind::TooClose
                | cam::ViolationKind::TooNearEdge
        )
    };
    let _: fn(cam::ViolationKind) -> &'static str = cam::ViolationKind::name;
    implements!(cam::ViolationKind: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _: fn(&Shape, &Shape, &Answer, &Rational) -> Result<Vec<cam::CommonLine>, TooMuchWork> =
        cam::common_lines;
}

fn io() {
    implements!(io::ReadError: From<InvalidShape>);
    let _: fn(&io::Audit) -> bool = io::Audit::is_valid;
    let _: fn(&io::Audit) -> Rational = io::Audit::length;
    let _: fn(&io::Audit) -> Option<Rational> = io::Audit::utilisation;
    let _: fn(&io::Audit) -> Option<Rational> = io::Audit::sheet_utilisation;
    let _: fn(&io::Audit) -> &[String] = io::Audit::warnings;
    implements!(io::Audit: ThreadSafe + Debug);
    let _: fn() -> io::Auditor = io::Auditor::new;
    let _: fn(io::Auditor, Rational) -> io::Auditor = io::Auditor::gap;
    let _: fn(io::Auditor, Rational) -> io::Auditor = io::Auditor::margin;
    let _: fn(io::Auditor, Rational) -> io::Auditor = io::Auditor::tolerance;
    let _: fn(io::Auditor, Rational) -> io::Auditor = io::Auditor::angle_error;
    let _: fn(io::Auditor, bool) -> io::Auditor = io::Auditor::radians;
    let _: fn(io::Auditor, FillRule) -> io::Auditor = io::Auditor::fill;
    let _: fn(io::Auditor, Options) -> io::Auditor = io::Auditor::options;
    let _: fn(&io::Auditor, &io::Solution) -> Result<io::Audit, io::ReadError> = io::Auditor::run;
    implements!(io::Auditor: ThreadSafe + Clone + Debug + Default);
    let _: fn(io::Geometry) -> io::Document = io::Document::Geometry;
    let _: fn(io::Instance) -> io::Document = io::Document::Instance;
    let _: fn(io::Drawing) -> io::Document = io::Document::Drawing;
    let _ = |value: io::Document| {
        matches!(value, io::Document::Geometry(..) | io::Document::Instance(..) | io::Document::Drawing(..))
    };
    implements!(io::Document: ThreadSafe + Clone + Debug);
    let _: fn(&io::Drawing) -> Option<cam::Unit> = io::Drawing::unit;
    implements!(io::Drawing: ThreadSafe + Clone + Debug);
    let _: fn(&io::Export) -> &str = io::Export::text;
    let _: fn(&io::Export) -> Option<&str> = io::Export::warning;
    implements!(io::Export: ThreadSafe + Clone + Debug + PartialEq + Eq);
    let _: fn(&io::Geometry) -> Result<Shape, io::ReadError> = io::Geometry::to_shape;
    let _: fn(&io::Geometry) -> Option<Shape> = io::Geometry::rejoined;
    let _: fn(&io::Geometry) -> Option<cam::Unit> = io::Geometry::unit;
    let _: fn(&io::Geometry) -> &[Vec<Point>] = io::Geometry::lines;
    let _: fn(&io::Geometry) -> &[Point] = io::Geometry::points;
    implements!(io::Geometry: ThreadSafe + Clone + Debug);
    let _: fn() -> io::Import = io::Import::new;
    let _: fn(io::Import, Rational) -> io::Import = io::Import::tolerance;
    let _: fn(io::Import, Rational) -> io::Import = io::Import::join;
    let _: fn(io::Import, bool) -> io::Import = io::Import::skip_open;
    let _: fn(io::Import, FillRule) -> io::Import = io::Import::fill;
    let _: fn(io::Import, cam::Rounding) -> io::Import = io::Import::rounding;
    let _: fn(io::Import, cam::Unit, cam::Unit) -> io::Import = io::Import::convert;
    let _: fn(io::Import, Options) -> io::Import = io::Import::options;
    let _: fn(&io::Import, &io::Drawing) -> Result<io::Imported, io::ReadError> = io::Import::run;
    implements!(io::Import: ThreadSafe + Clone + Debug + Default);
    let _: fn(&io::Imported) -> &Shape = io::Imported::shape;
    let _: fn(&io::Imported) -> Option<&Rational> = io::Imported::bound;
    let _: fn(&io::Imported) -> &[String] = io::Imported::notes;
    let _: fn(&io::Imported) -> &[String] = io::Imported::warnings;
    implements!(io::Imported: ThreadSafe + Clone + Debug);
    let _: fn(&io::Instance) -> &[io::Piece] = io::Instance::pieces;
    let _: fn(&io::Instance) -> &[io::Piece] = io::Instance::sheets;
    let _: for<'a> fn(&'a io::Instance, &str) -> Option<&'a io::Piece> = io::Instance::piece;
    let _: fn(&io::Instance) -> &[String] = io::Instance::warnings;
    implements!(io::Instance: ThreadSafe + Clone + Debug + Default);
    let _ = |value: io::Limit| {
        matches!(
            value,
            io::Limit::Digits
                | io::Limit::Exponent
                | io::Limit::Depth
                | io::Limit::FileSize
                | io::Limit::Curves
        )
    };
    let _: fn(io::Limit) -> u64 = io::Limit::default_value;
    implements!(io::Limit: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + Hash);
    let _ = |value: io::Numbers| matches!(value, io::Numbers::Exact | io::Numbers::F64 | io::Numbers::F32);
    implements!(io::Numbers: ThreadSafe + From<oracle::Coordinates> + Clone + Copy + Debug + Default + PartialEq + Eq + Hash);
    let _: fn(&io::Piece) -> &str = io::Piece::id;
    let _: fn(&io::Piece) -> Option<&[Rational]> = io::Piece::angles;
    let _: fn(&io::Piece) -> &io::Geometry = io::Piece::geometry;
    let _: fn(&io::Piece) -> Result<Shape, io::ReadError> = io::Piece::to_shape;
    implements!(io::Piece: ThreadSafe + Clone + Debug);
    let _: fn(&str, &Shape, Rational, &Rational) -> Option<io::Pose> = io::Pose::new;
    let _: fn(&io::Pose) -> &str = io::Pose::id;
    let _: fn(&io::Pose) -> &Rational = io::Pose::angle;
    let _: fn(&io::Pose) -> bool = io::Pose::is_exact;
    let _: fn(&io::Pose) -> &Shape = io::Pose::shape;
    implements!(io::Pose: ThreadSafe + Clone + Debug);
    let _: fn(&io::Published) -> &[io::PublishedAnswer] = io::Published::answers;
    let _: fn(&io::Published) -> &[String] = io::Published::warnings;
    implements!(io::Published: ThreadSafe + Clone + Debug);
    let _: fn(&io::PublishedAnswer) -> &str = io::PublishedAnswer::id;
    let _: fn(&io::PublishedAnswer) -> Operation = io::PublishedAnswer::operation;
    let _: fn(&io::PublishedAnswer, &Rational) -> Option<[io::Pose; 2]> = io::PublishedAnswer::poses;
    let _: fn(&io::PublishedAnswer, &[io::Pose; 2]) -> Problem = io::PublishedAnswer::problem;
    let _: fn(&io::PublishedAnswer) -> &Claim = io::PublishedAnswer::claim;
    implements!(io::PublishedAnswer: ThreadSafe + Clone + Debug);
    let _: fn(&io::ReadError) -> Option<(usize, usize)> = io::ReadError::place;
    let _: fn(&io::ReadError) -> Option<io::Limit> = io::ReadError::limit;
    let _: fn(&io::ReadError) -> Option<io::Remedy> = io::ReadError::remedy;
    let _: fn(&io::ReadError) -> Option<&InvalidShape> = io::ReadError::invalid_shape;
    implements!(io::ReadError: ThreadSafe + Clone + Debug + PartialEq + Eq + From<InvalidShape> + Display + Error);
    let _: fn() -> io::Reader = io::Reader::new;
    let _: fn(io::Reader, io::Numbers) -> io::Reader = io::Reader::numbers;
    let _: fn(io::Reader, io::Limit, u64) -> io::Reader = io::Reader::limit;
    let _: fn(io::Reader, &str) -> io::Reader = io::Reader::layer;
    implements!(io::Reader: ThreadSafe + Clone + Debug + Default);
    let _ = |value: io::Remedy| {
        matches!(
            value,
            io::Remedy::Join
                | io::Remedy::Fill
                | io::Remedy::Layers
                | io::Remedy::Tolerance
                | io::Remedy::Work
        )
    };
    implements!(io::Remedy: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + Hash);
    let _: fn(Claim) -> io::Reply = io::Reply::Claim;
    let _: fn(String) -> io::Reply = io::Reply::Error;
    let _ = |value: io::Reply| {
        matches!(value, io::Reply::Claim(..) | io::Reply::Unsupported | io::Reply::Error(..))
    };
    implements!(io::Reply: Clone + Debug + PartialEq + Eq);
    let _: fn(&io::Solution) -> usize = io::Solution::others;
    implements!(io::Solution: ThreadSafe + Clone + Debug + Default);
    let _: fn(&io::Audit) -> String = io::audit_to_json;
    let _: fn(&io::Audit) -> String = io::audit_to_summary;
    let _: fn(&io::Audit) -> String = io::audit_to_svg;
    let _: fn(&oracle::Case, &Answer) -> String = io::case_to_json;
    let _: fn(&[cam::CommonLine]) -> String = io::common_lines_to_json;
    let _: fn(&[cam::CommonLine]) -> String = io::common_lines_to_summary;
    let _: fn(&Answer, &[(&str, &Shape)], &[cam::CommonLine]) -> String = io::common_lines_to_svg;
    let _: fn(&Orbit, [(&str, &Shape); 2]) -> String = io::orbit_to_svg;
    let _: fn(&Problem, oracle::Coordinates) -> String = io::problem_to_json;
    let _: fn(&oracle::Report) -> String = io::report_to_json;
    let _: fn(&oracle::Report) -> String = io::report_to_summary;
    let _: fn(&Problem, &oracle::Report) -> String = io::report_to_svg;
    let _: fn(&Problem, &Answer) -> Result<String, TooMuchWork> = io::to_certificate;
    let _: fn(&Answer, Option<cam::Unit>) -> io::Export = io::to_dxf;
    let _: fn(&Answer) -> io::Export = io::to_geojson;
    let _: fn(&Answer) -> String = io::to_json;
    let _: fn(&cam::Raster, cam::Coding) -> String = io::to_pgm;
    let _: fn(&Answer) -> String = io::to_summary;
    let _: fn(&Answer, &[(&str, &Shape)]) -> String = io::to_svg;
    let _: fn(&io::Pose, &io::Pose, &Answer) -> String = io::to_table_row;
    let _: fn(&Answer, Option<cam::Unit>) -> io::Export = io::to_true_size_svg;
    let _: fn(&Answer) -> io::Export = io::to_wkt;
    implements!(io::Numbers: From<oracle::Coordinates>);
}

fn oracle() {
    let _: fn(&oracle::Case) -> oracle::Family = oracle::Case::family;
    let _: fn(&oracle::Case) -> oracle::Coordinates = oracle::Case::coordinates;
    let _: fn(&oracle::Case) -> &Problem = oracle::Case::problem;
    let _: fn(&oracle::Case) -> &[oracle::Planted] = oracle::Case::planted;
    implements!(oracle::Case: ThreadSafe + Clone + Debug + PartialEq + Eq + Hash);
    let _ = |value: oracle::Coordinates| {
        matches!(
            value,
            oracle::Coordinates::Rational
                | oracle::Coordinates::F64
                | oracle::Coordinates::F32
                | oracle::Coordinates::Integer
        )
    };
    let _: &[oracle::Coordinates] = oracle::Coordinates::ALL;
    let _: fn(oracle::Coordinates) -> &'static str = oracle::Coordinates::name;
    let _: fn(oracle::Coordinates, &Problem) -> bool = oracle::Coordinates::holds;
    let _: fn(oracle::Coordinates) -> [Rational; 2] = oracle::Coordinates::usual_tolerances;
    implements!(oracle::Coordinates: ThreadSafe + Clone + Copy + Debug + Default + PartialEq + Eq + Hash);
    let _ = |value: oracle::Family| {
        matches!(
            value,
            oracle::Family::KeyAndLock
                | oracle::Family::StraightChannel
                | oracle::Family::SlantedChannel
                | oracle::Family::BranchingChannel
                | oracle::Family::ClosedChannel
                | oracle::Family::Jigsaw
                | oracle::Family::Hooks
                | oracle::Family::PartInHole
                | oracle::Family::SharedEdges
                | oracle::Family::Slivers
                | oracle::Family::NearMiss
                | oracle::Family::Lattice
                | oracle::Family::Stars
        )
    };
    let _: &[oracle::Family] = oracle::Family::ALL;
    let _: fn(oracle::Family) -> &'static str = oracle::Family::name;
    implements!(oracle::Family: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _: fn(&oracle::Fault) -> oracle::FaultKind = oracle::Fault::kind;
    let _: fn(&oracle::Fault) -> &Point = oracle::Fault::witness;
    let _: fn(&oracle::Fault) -> Position = oracle::Fault::truth;
    let _: fn(&oracle::Fault) -> &Rational = oracle::Fault::area;
    let _: fn(&oracle::Fault) -> Option<&Rational> = oracle::Fault::overlap_area;
    let _: fn(&oracle::Fault) -> Option<&InvalidShape> = oracle::Fault::invalid_shape;
    implements!(oracle::Fault: ThreadSafe + Clone + Debug + PartialEq + Eq);
    let _ = |value: oracle::FaultKind| {
        matches!(
            value,
            oracle::FaultKind::BlockedCalledFree
                | oracle::FaultKind::FalseHole
                | oracle::FaultKind::FalseSlide
                | oracle::FaultKind::FalseFit
                | oracle::FaultKind::MissingArea
                | oracle::FaultKind::ExtraArea
                | oracle::FaultKind::FreeCalledBlocked
                | oracle::FaultKind::LostHole
                | oracle::FaultKind::LostSlide
                | oracle::FaultKind::LostFit
                | oracle::FaultKind::InvalidRing
        )
    };
    let _: fn(oracle::FaultKind) -> &'static str = oracle::FaultKind::name;
    implements!(oracle::FaultKind: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Display);
    let _: fn() -> oracle::Generator = oracle::Generator::new;
    let _: fn(oracle::Generator, oracle::Coordinates) -> oracle::Generator = oracle::Generator::coordinates;
    let _: fn(&oracle::Generator, u64, u64) -> oracle::Case = oracle::Generator::case;
    let _: fn(&oracle::Generator, &[u8]) -> oracle::Case = oracle::Generator::case_from_bytes;
    implements!(oracle::Generator: ThreadSafe + Clone + Debug + Default);
    let _: fn() -> oracle::Judge = oracle::Judge::new;
    let _: fn(oracle::Judge, Options) -> oracle::Judge = oracle::Judge::options;
    let _: fn(oracle::Judge, oracle::Waiver) -> oracle::Judge = oracle::Judge::waive;
    let _: fn(oracle::Judge, Point) -> oracle::Judge = oracle::Judge::offset;
    let _: fn(&oracle::Judge, &Problem, &Claim) -> Result<oracle::Report, TooMuchWork> = oracle::Judge::check;
    implements!(oracle::Judge: ThreadSafe + Clone + Debug + Default);
    let _: fn(Point) -> oracle::Planted = oracle::Planted::Fit;
    let _: fn(Point, Point) -> oracle::Planted = oracle::Planted::Slide;
    let _: fn(Point, Position) -> oracle::Planted = oracle::Planted::Position;
    let _: fn(Rational) -> oracle::Planted = oracle::Planted::Area;
    let _ = |value: oracle::Planted| {
        matches!(
            value,
            oracle::Planted::Fit(..)
                | oracle::Planted::Slide(..)
                | oracle::Planted::Position(..)
                | oracle::Planted::Area(..)
        )
    };
    let _: fn(&oracle::Planted, &Answer) -> bool = oracle::Planted::holds_in;
    implements!(oracle::Planted: ThreadSafe + Clone + Debug + PartialEq + Eq + Hash);
    let _: fn(&oracle::Report) -> oracle::Verdict = oracle::Report::verdict;
    let _: fn(&oracle::Report) -> &[oracle::Fault] = oracle::Report::faults;
    let _: fn(&oracle::Report) -> &Answer = oracle::Report::truth;
    implements!(oracle::Report: ThreadSafe + Clone + Debug);
    let _ = |value: oracle::Verdict| match value {
        oracle::Verdict::Exact | oracle::Verdict::WithinTolerance | oracle::Verdict::Wrong => (),
    };
    let _: fn(oracle::Verdict) -> &'static str = oracle::Verdict::name;
    implements!(oracle::Verdict: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + PartialOrd + Ord + Hash);
    let _ = |value: oracle::Waiver| {
        matches!(
            value,
            oracle::Waiver::Slides
                | oracle::Waiver::Fits
                | oracle::Waiver::Validity
                | oracle::Waiver::Hairlines
        )
    };
    implements!(oracle::Waiver: ThreadSafe + Clone + Copy + Debug + PartialEq + Eq + Hash);
}

fn phi() {
    let _: fn(Point, Rational) -> Option<phi::Object> = phi::Object::circle;
    let _: fn(&Point, &Point) -> Option<phi::Object> = phi::Object::rectangle;
    let _: fn(&Shape) -> Option<phi::Object> = phi::Object::shape;
    let _: fn(&phi::Object) -> Result<phi::Object, TooMuchWork> = phi::Object::complement;
    implements!(phi::Object: ThreadSafe + Clone + Debug);
    let _: fn(&phi::Phi) -> &Rational = phi::Phi::signed_square;
    let _: fn(&phi::Phi) -> &Rational = phi::Phi::offset;
    let _: fn(&phi::Phi) -> Ordering = phi::Phi::sign;
    let _: fn(&phi::Phi) -> Option<Rational> = phi::Phi::to_rational;
    let _: fn(&phi::Phi) -> f64 = phi::Phi::to_f64;
    implements!(phi::Phi: ThreadSafe + Clone + Debug + Neg + Ord + PartialOrd + PartialEq + Eq + Display);
    let _: fn(&phi::Object, &phi::Object, &Point) -> Result<Option<phi::Phi>, TooMuchWork> = phi::phi;
}

#[cfg(feature = "geo-types")]
fn geo() {
    let _: fn(&Answer) -> geo_types::GeometryCollection = Answer::to_geo_rounded;
    implements!(geo_types::GeometryCollection: TryFrom<&'a Answer>);
    implements!(io::GeoError: From<InvalidShape>);
    let _: fn(&Shape) -> geo_types::MultiPolygon = Shape::to_geo_rounded;
    implements!(geo_types::MultiPolygon: TryFrom<&'a Shape>);
    let _: fn(InvalidShape) -> io::GeoError = io::GeoError::Invalid;
    let _: fn(Box<Point>) -> io::GeoError = io::GeoError::Inexact;
    let _ = |value: io::GeoError| {
        matches!(
            value,
            io::GeoError::NotFinite { polygon: _, ring: _, vertex: _, .. }
                | io::GeoError::Invalid(..)
                | io::GeoError::Inexact(..)
        )
    };
    implements!(io::GeoError: ThreadSafe + Clone + Debug + PartialEq + Eq + Error + Display + From<InvalidShape>);
    implements!(Shape: TryFrom<&'a geo_types::Polygon<f64>> + TryFrom<&'a geo_types::MultiPolygon<i32>>);
}

#[cfg(feature = "arbitrary")]
fn arbitrary() {
    implements!(oracle::Case: arbitrary::Arbitrary<'a>);
    implements!(oracle::Coordinates: arbitrary::Arbitrary<'a>);
    implements!(oracle::Family: arbitrary::Arbitrary<'a>);
}

#[cfg(feature = "proptest")]
fn proptest(generator: oracle::Generator) -> proptest::strategy::BoxedStrategy<oracle::Case> {
    implements!(oracle::Case: proptest::arbitrary::Arbitrary);
    generator.strategy()
}

// A generic function is called with arguments of which nothing is known but its released bounds.

fn taking_numbers<N: Into<Rational> + Copy, M: Into<Rational> + Copy>(n: N, m: M) {
    let _: Point = Point::new(n, m);
    let _: Point = Point::from((n, m));
    let _: Option<Rational> = Rational::new(n, m);
    let _: oracle::Judge = oracle::Judge::new().tolerance(n);
}

fn taking_points<Polygons, Rings, Ring, P>(polygons: Polygons, rings: Rings, ring: Ring, point: P)
where
    Polygons: IntoIterator<Item = Rings> + Copy,
    Rings: IntoIterator<Item = Ring> + Copy,
    Ring: IntoIterator<Item = P>,
    P: Into<Point> + Copy,
{
    let _: Claim = Claim::new(polygons).with_slide(point, point).with_fit(point);
    let _: [Result<Shape, InvalidShape>; 2] = [Shape::new(polygons), Shape::from_ring(ring)];
    let _: [Result<Shape, TooMuchWork>; 2] =
        [fill(rings, FillRule::EvenOdd), Options::new().fill(rings, FillRule::NonZero)];
}

fn taking_lists<'a>(
    shape: &Shape,
    borrowed: impl IntoIterator<Item = &'a Shape> + Copy,
    owned: impl IntoIterator<Item = Shape> + Copy,
    answers: impl IntoIterator<Item = &'a Answer> + Copy,
    families: impl IntoIterator<Item = oracle::Family>,
    operations: impl IntoIterator<Item = Operation>,
) {
    let options = Options::new();
    let _: [Result<Shape, TooMuchWork>; 2] = [union(borrowed), options.union(borrowed)];
    let _: [Result<Answer, TooMuchWork>; 4] = [
        ifp_avoiding(shape, shape, borrowed),
        options.ifp_avoiding(shape, shape, borrowed),
        free_in_all(answers),
        options.free_in_all(answers),
    ];
    let _: [Problem; 2] = [Problem::union(owned), Problem::ifp_avoiding(shape.clone(), shape.clone(), owned)];
    let _: oracle::Generator = oracle::Generator::new().families(families).operations(operations);
}

fn taking_input(reader: &io::Reader, input: impl Read + Copy) {
    type Read<T> = Result<T, io::ReadError>;
    let _: Read<io::Document> = reader.read(input);
    let _: Read<(Answer, Option<cam::Unit>)> = reader.read_answer(input);
    let _: Read<(Problem, oracle::Coordinates)> = reader.read_problem(input);
    let _: Read<io::Reply> = reader.read_reply(input, 0u64);
    let _: Read<io::Solution> = reader.read_solution(input, 0usize);
    let _: Read<io::Published> = reader.read_published(input);
    let _: [Read<Claim>; 2] = [reader.read_claim(input), reader.read_claim_in(input, Some(cam::Unit::Inch))];
    let _: Read<String> = reader.read_text(input);
}

fn taking_a_test(problem: &Problem, still_fails: impl FnMut(&Problem) -> bool) -> Problem {
    oracle::shrink(problem, oracle::Coordinates::F64, still_fails)
}

fn giving_iterators(
    polygon: &Polygon,
    layout: &cam::Layout,
    raster: &cam::Raster,
    audit: &io::Audit,
    geometry: &io::Geometry,
) {
    let _: [(usize, Option<&[Point]>); 2] =
        [(polygon.holes().len(), polygon.holes().next()), (polygon.rings().len(), polygon.rings().next())];
    let _: Option<(cam::PartId, &Shape)> = layout.parts().next();
    let _: Option<Vec<usize>> = raster.rows(cam::Coding::Runs).next_back();
    let _: Option<(usize, Option<usize>, &cam::Violation)> = audit.violations().next();
    let _: Option<&cam::Layout> = audit.layouts().next();
    let _: Option<&[Point]> = geometry.rings().next();
}

#[cfg(feature = "arbitrary")]
fn taking_bytes(input: &mut arbitrary::Unstructured) -> arbitrary::Result<oracle::Case> {
    oracle::Generator::new().arbitrary_case(input)
}
