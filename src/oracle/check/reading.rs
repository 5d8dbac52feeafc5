//! What a claim says, also when its rings are no valid shape.

use super::{Judge, Waiver};
use crate::base::{Budget, Options, TooMuchWork};
use crate::number::Rational;
use crate::plane::boolean::FillRule;
use crate::plane::geometry::{
    Answer, AnswerKind, Claim, Defect, InvalidShape, Location, Point, Polygon, Shape, Transform,
};
use crate::plane::tolerance::{ConvexCell, Ends, Neighbourhood};

/// A claim as a valid shape with slides and fits, and what was wrong with its rings.
pub(super) struct Reading {
    pub(super) shape: Shape,
    /// The slides and fits.
    pub(super) thin: Vec<Ends>,
    pub(super) invalid: Option<InvalidShape>,
}

pub(super) fn edges(shape: &Shape) -> impl Iterator<Item = Ends> {
    shape.polygons().iter().flat_map(Polygon::edges).map(|(from, to)| [from.clone(), to.clone()])
}

/// An answer's slides, and its fits as segments of no length.
pub(super) fn thin_marks(answer: &Answer) -> impl Iterator<Item = Ends> {
    let slides = answer.slides().iter().map(|slide| [slide.start().clone(), slide.end().clone()]);
    slides.chain(answer.fits().iter().map(|fit| [fit.clone(), fit.clone()]))
}

impl Reading {
    /// Reads a claim to an answer of the given kind. Invalid rings are filled one by one.
    pub(super) fn new(
        claim: &Claim,
        kind: AnswerKind,
        judge: &Judge,
        options: &Options,
        budget: &mut Budget,
    ) -> Result<Self, TooMuchWork> {
        let mut thin = Vec::from_iter(claim.thin_marks().map(|ends| ends.map(Point::clone)));
        let polygons: Vec<_> = claim.polygons().iter().filter(|rings| !rings.is_empty()).cloned().collect();
        let rejoined = |invalid: InvalidShape| {
            (invalid.defect() == Defect::EdgesCross)
                .then(|| options.rejoined(polygons.clone()))
                .flatten()
                .ok_or(invalid)
        };
        let invalid = match Shape::new(polygons.clone()).or_else(rejoined) {
            Ok(shape) => return Ok(Self { shape, thin, invalid: None }),
            Err(invalid) => Some(invalid),
        };
        let (mut parts, mut spikes) = (Vec::new(), Vec::new());
        for rings in &polygons {
            let mut filled = Vec::new();
            for ring in rings {
                let area = options.fill([ring.clone()], FillRule::EvenOdd)?;
                spikes.extend(spikes_of(ring, &area, budget)?.into_iter().map(|spike| (parts.len(), spike)));
                filled.push(area);
            }
            parts.push(options.difference(&filled[0], &options.union(&filled[1..])?)?);
        }
        // In a Boolean a spike is a whisker, and adds no point to its own polygon's area either.
        let is_boolean = kind == AnswerKind::Shape;
        spikes.retain(|_| !(is_boolean && judge.waivers.contains(&Waiver::Hairlines)));
        let outlines = Neighbourhood::new(parts.iter().flat_map(edges).collect(), &Rational::ZERO, budget)?;
        let vertices: usize = parts.iter().map(Shape::vertex_count).sum();
        let longest = Point::longest_number(parts.iter().flat_map(Shape::points));
        for (owner, spike) in spikes {
            for piece in outlines.pieces(&spike, budget)? {
                let centre = piece.centre();
                budget.rational_tests(
                    (vertices + parts.len()).div_ceil(8),
                    Point::longest_number([&centre]).max(longest),
                )?;
                let buries = |(number, part): (usize, &Shape)| match part.locate(&centre) {
                    Location::Inside => is_boolean || number != owner,
                    location => is_boolean && location == Location::Boundary,
                };
                thin.extend((!parts.iter().enumerate().any(buries)).then(|| piece.ends()));
            }
        }
        Ok(Self { shape: options.union(&parts)?, thin, invalid })
    }

    /// The reading moved by a translation. The place of an invalid ring stays as the claim gives it.
    pub(super) fn moved(self, by: &Point) -> Self {
        let thin = self.thin.iter().map(|ends| ends.each_ref().map(|end| end + by)).collect();
        Self { shape: self.shape.transformed(&Transform::translation(by.clone())), thin, ..self }
    }
}

/// The stretches of a ring that bound none of its area. Orbiting engines write slides and fits so.
fn spikes_of(ring: &[Point], area: &Shape, budget: &mut Budget) -> Result<Vec<Ends>, TooMuchWork> {
    let boundary = Neighbourhood::new(edges(area).collect(), &Rational::ZERO, budget)?;
    let is_point = ring.iter().all(|point| *point == ring[0]);
    let mut spikes = Vec::new();
    for (from, to) in ring.iter().zip(ring.iter().cycle().skip(1)).filter(|(from, to)| is_point || from != to)
    {
        let pieces = boundary.pieces_outside(&[from.clone(), to.clone()], budget)?;
        spikes.extend(pieces.iter().map(ConvexCell::ends));
    }
    spikes.sort_unstable();
    spikes.dedup();
    Ok(spikes)
}
