//! Terashima's jigsaws: whole numbers with any white space between them.
//!
//! An instance is the count of pieces, the bin's width and height, and the pieces. A solution is the count of bins, the
//! count of pieces in each, the bin's size, and the pieces where they lie. A piece is its count of vertices, and their x
//! and y. Nothing marks the format, so the counts must use up the file exactly, and there is a warning unless the pieces
//! have the area of their bins.

use std::str::SplitWhitespace;

use crate::base::{counted, quoted};
use crate::cam::Orientation;
use crate::io::content::solution::{Kind, Placement, Solution, chosen};
use crate::io::content::{Instance, Piece, Role};
use crate::io::read::{Path, ReadError, Source};
use crate::number::Rational;
use crate::plane::geometry::Point;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Instance,
    Solution,
}

fn is_digits(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a text starts with a count, as that of no other format does.
pub(super) fn starts(text: &str) -> bool {
    text.split_whitespace().next().is_some_and(is_digits)
}

pub(super) fn is_all_numbers(bytes: &[u8]) -> bool {
    bytes.iter().all(|byte| byte.is_ascii_digit() || byte.is_ascii_whitespace() || *byte == b'-')
}

/// The pieces, which may not turn, and the sheet `bin`. A solution gives its pieces where they lie.
pub(super) fn read_instance(source: &Source) -> Result<Instance, ReadError> {
    let jigsaw = match Jigsaw::read(source, Form::Instance) {
        Ok(jigsaw) => jigsaw,
        Err(error) => Jigsaw::read(source, Form::Solution).map_err(|_| error)?,
    };
    let mut instance = Instance::default();
    instance.warnings.extend(jigsaw.doubt(source)?);
    for piece in jigsaw.pieces(source).chain([jigsaw.bin(source)]) {
        instance.add(piece, source, 0)?;
    }
    Ok(instance)
}

/// Each piece is a kind of its own, and is placed where its coordinates put it.
pub(super) fn read_solution(source: &Source, index: usize) -> Result<Solution, ReadError> {
    let jigsaw = Jigsaw::read(source, Form::Solution).map_err(|error| match Jigsaw::read(source, Form::Instance) {
        Ok(_) => ReadError::new(
            "is a Terashima instance, which holds no solution; the file of its solution has `Op` before the name",
        ),
        Err(_) => error,
    })?;
    let (jigsaw, _) = chosen([jigsaw].into_iter(), index)?;
    let bins = jigsaw.groups.iter().enumerate().flat_map(|(bin, rings)| rings.iter().map(move |_| bin));
    let placement = |(kind, sheet)| Placement {
        kind,
        sheet,
        is_reflected: false,
        angle: Rational::ZERO,
        at: Point::default(),
    };
    Ok(Solution {
        parts: jigsaw.pieces(source).map(Kind::from).collect(),
        stock: vec![jigsaw.bin(source).into()],
        sheets: vec![0; jigsaw.groups.len()],
        placements: bins.enumerate().map(placement).collect(),
        warnings: jigsaw.doubt(source)?.into_iter().collect(),
        ..Solution::default()
    })
}

struct Jigsaw {
    form: Form,
    width: Rational,
    height: Rational,
    /// The pieces of each bin, or all those of an instance. There is at least one group, and none is empty.
    groups: Vec<Vec<Path>>,
}

impl Jigsaw {
    fn read(source: &Source, form: Form) -> Result<Self, ReadError> {
        let mut words = Words { source, form, rest: source.text().split_whitespace() };
        let groups = if form == Form::Solution { words.count(1, "the count of bins")? } else { 1 };
        let counts: Vec<usize> =
            (0..groups).map(|_| words.count(1, "a count of pieces")).collect::<Result<_, _>>()?;
        let (width, height) =
            (words.count(1, "the bin's width")?.into(), words.count(1, "the bin's height")?.into());
        let (mut groups, mut number) = (Vec::new(), 0);
        for count in counts {
            groups.push((0..count).map(|k| words.ring(number + k)).collect::<Result<_, _>>()?);
            number += count;
        }
        match words.rest.next() {
            Some(word) => Err(words.unexpected(word, &format!("the end after {}", counted(number, "piece")))),
            None => Ok(Self { form, width, height, groups }),
        }
    }

    fn pieces(&self, source: &Source) -> impl Iterator<Item = Piece> {
        self.groups.iter().flatten().enumerate().map(|(number, ring)| Piece {
            orientation: Orientation::at(Some(vec![Rational::ZERO])),
            ..piece(source, number.to_string(), ring.clone(), Role::Part)
        })
    }

    fn bin(&self, source: &Source) -> Piece {
        let (mut ring, zero) = (Path::new(0), &Rational::ZERO);
        for (x, y) in [(zero, zero), (&self.width, zero), (&self.width, &self.height), (zero, &self.height)] {
            ring.push(Point::new(x.clone(), y.clone()), 0);
        }
        piece(source, "bin".into(), ring, Role::Board)
    }

    /// Whether a group with twice this area fills its bin, or for an instance a whole number of bins.
    fn fills(&self, twice_area: &Rational) -> bool {
        let bins = twice_area / (&self.width * &self.height * Rational::from(2));
        bins == if self.form == Form::Solution { Rational::ONE } else { bins.floor().max(Rational::ONE) }
    }

    /// A warning if the pieces cannot tile their bins, or an error if that is because the last number is cut short.
    /// The area need not depend on that number, and then a cut can only be warned of.
    fn doubt(&self, source: &Source) -> Result<Option<String>, ReadError> {
        let twice_area =
            |rings: &Vec<Path>| rings.iter().map(|ring| Point::twice_area(ring.points()).abs()).sum();
        let areas: Vec<Rational> = self.groups.iter().map(twice_area).collect();
        let last = areas.len() - 1;
        let may_be_cut =
            !source.text().ends_with(char::is_whitespace) && self.fills_with_more_digits(&areas[last]);
        let Some(bin) = areas.iter().position(|area| !self.fills(area)) else {
            let doubt = "may be cut off: no line break follows its last number, and with more digits the pieces would fill their bins too";
            return Ok(may_be_cut.then(|| doubt.into()));
        };
        if may_be_cut && bin == last {
            let cause = "the last number is cut off: with more digits, the pieces would fill their bins";
            return Err(source.error(source.text().len(), cause));
        }
        let (area, size) = (&areas[bin] / Rational::from(2), format!("{} by {}", self.width, self.height));
        Ok(Some(match self.form {
            Form::Instance => format!(
                "is read as a Terashima instance, but its pieces have the area {}, which fills no whole number of bins of {size}",
                area.brief()
            ),
            Form::Solution => format!(
                "is read as a Terashima solution, but the pieces of bin {bin} have the area {}, which is not that of {size}",
                area.brief()
            ),
        }))
    }

    /// Whether up to three more digits in the file's last number, within the bin's height, make the last group fill.
    fn fills_with_more_digits(&self, twice_area: &Rational) -> bool {
        let ring = self.groups.iter().flatten().last().map_or(&[][..], Path::points);
        let [first, .., before, last] = ring else { return false };
        // The ring's area is linear in its last y.
        let (own, slope) = (Point::twice_area(ring), before.x() - first.x());
        let others = twice_area - own.abs();
        let longer =
            |scale: u32| (0..scale).map(move |more| last.y() * Rational::from(scale) + Rational::from(more));
        [10, 100, 1000]
            .into_iter()
            .flat_map(longer)
            .take_while(|y| last.y().is_positive() && *y <= self.height)
            .any(|y| self.fills(&(&others + (&own + (y - last.y()) * &slope).abs())))
    }
}

fn piece(source: &Source, id: String, ring: Path, role: Role) -> Piece {
    let mut geometry = source.geometry();
    geometry.add_polygon(vec![ring]);
    Piece::new(id, geometry, role)
}

/// The numbers of a file. In each method, `what` names the next one for an error.
struct Words<'a> {
    source: &'a Source,
    form: Form,
    rest: SplitWhitespace<'a>,
}

impl<'a> Words<'a> {
    fn error(&self, offset: usize, cause: String) -> ReadError {
        let form = if self.form == Form::Instance { "instance" } else { "solution" };
        self.source.error(offset, format!("{cause}; a file of plain numbers is read as a Terashima {form}"))
    }

    fn unexpected(&self, word: &str, what: &str) -> ReadError {
        self.error(self.source.offset_of(word), format!("expected {what}, found {}", quoted(word)))
    }

    fn next(&mut self, what: &str) -> Result<&'a str, ReadError> {
        self.rest.next().ok_or_else(|| {
            self.error(self.source.text().trim_end().len(), format!("the file is cut off before {what}"))
        })
    }

    fn count(&mut self, least: usize, what: &str) -> Result<usize, ReadError> {
        let word = self.next(what)?;
        let count = word.parse().ok().filter(|&count| is_digits(word) && count >= least);
        count.ok_or_else(|| self.unexpected(word, &format!("{what}, a whole number from {least}")))
    }

    /// A whole number, and where it starts.
    fn coordinate(&mut self, what: &str) -> Result<(Rational, usize), ReadError> {
        let word = self.next(what)?;
        if !is_digits(word.strip_prefix('-').unwrap_or(word)) {
            return Err(self.unexpected(word, &format!("{what}, a whole number")));
        }
        let offset = self.source.offset_of(word);
        Ok((self.source.coordinate(word, offset)?, offset))
    }

    fn ring(&mut self, piece: usize) -> Result<Path, ReadError> {
        let count = self.count(3, &format!("the count of vertices of piece {piece}"))?;
        let (mut ring, what) = (Path::new(0), format!("a coordinate of piece {piece}"));
        for _ in 0..count {
            let ((x, offset), (y, _)) = (self.coordinate(&what)?, self.coordinate(&what)?);
            ring.push(Point::new(x, y), offset);
        }
        Ok(ring)
    }
}
