//! The lines of a certificate, each a keyword and then numbers, and how bodies and answers are spelt in them.

use std::fmt::{Display, Write};

use crate::io::content::statement::{Answered, Body};
use crate::number::Rational;
use crate::plane::geometry::{Answer, Point, Shape};
use crate::solid::{self, Face, Solid};

/// A certificate so far, with no line break at its end.
pub(crate) struct Text(String);

impl Text {
    pub(super) fn new(version: u32) -> Self {
        Self(format!("exactfit-certificate {version}"))
    }

    pub(super) fn line(&mut self, line: impl Display) {
        write!(self.0, "\n{line}").expect("a string takes any text");
    }

    fn numbers<'a>(&mut self, keyword: &str, numbers: impl IntoIterator<Item = &'a Rational>) {
        self.line(keyword);
        for number in numbers {
            write!(self.0, " {number}").expect("a string takes any text");
        }
    }

    pub(super) fn points<'a, B: Written<Point: 'a>>(
        &mut self,
        keyword: &str,
        points: impl IntoIterator<Item = &'a B::Point>,
    ) {
        self.numbers(keyword, points.into_iter().flat_map(B::coordinates));
    }

    /// A body after a line that tells its role.
    pub(super) fn body(&mut self, heading: impl Display, body: &impl Written) {
        self.line(heading);
        body.write(self);
    }

    /// The operands and the answer after a line that tells what is said of them.
    pub(super) fn answered<B: Written>(&mut self, heading: impl Display, answered: &Answered<B>) {
        self.line(heading);
        answered.operands.iter().for_each(|&operand| self.body("operand", operand));
        B::write_answer(answered.answer, self);
    }

    fn face(&mut self, keyword: &str, face: &Face) {
        self.numbers(keyword, face.normal().coordinates().iter().chain([face.offset()]));
        face.polygons().iter().flatten().for_each(|ring| self.points::<Solid>("ring", ring));
    }

    pub(super) fn end(mut self) -> String {
        self.line("end");
        self.0
    }
}

/// How the values of one dimension are written.
pub(crate) trait Written: Body {
    const DIMENSION: u32;

    fn coordinates(point: &Self::Point) -> impl IntoIterator<Item = &Rational>;

    fn write(&self, text: &mut Text);

    fn write_answer(answer: &Self::Answer, text: &mut Text);
}

impl Written for Shape {
    const DIMENSION: u32 = 2;

    fn coordinates(point: &Point) -> impl IntoIterator<Item = &Rational> {
        point.coordinates()
    }

    fn write(&self, text: &mut Text) {
        self.rings().for_each(|ring| text.points::<Self>("ring", ring));
    }

    fn write_answer(answer: &Answer, text: &mut Text) {
        text.body(format_args!("answer {}", answer.kind().name()), answer.shape());
        answer.slides().iter().for_each(|slide| text.points::<Self>("slide", [slide.start(), slide.end()]));
        answer.fits().iter().for_each(|fit| text.points::<Self>("fit", [fit]));
    }
}

impl Written for Solid {
    const DIMENSION: u32 = 3;

    fn coordinates(point: &solid::Point) -> impl IntoIterator<Item = &Rational> {
        point.coordinates()
    }

    fn write(&self, text: &mut Text) {
        self.faces().iter().for_each(|face| text.face("face", face));
    }

    fn write_answer(answer: &solid::Answer, text: &mut Text) {
        text.body(format_args!("answer {}", answer.kind().name()), answer.solid());
        answer.sheets().iter().for_each(|sheet| text.face("sheet", sheet));
        answer.slides().iter().for_each(|slide| text.points::<Self>("slide", [slide.start(), slide.end()]));
        answer.fits().iter().for_each(|fit| text.points::<Self>("fit", [fit]));
    }
}
