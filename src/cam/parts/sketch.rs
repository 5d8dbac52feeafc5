//! The figures that may bound a part, as straight segments between exact vertices.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use super::flatten::{Floated, Piece};
use super::floats::Grid;
use super::vertices::Vertices;
use super::{Account, Place, Scales, Trouble, repeats};
use crate::base::Budget;
use crate::cam::drawn::{Curve, Duty, Figure, Paint};
use crate::cam::vectors::{FloatPoint, bounds, distance, extent};
use crate::plane::boolean::FillRule;
use crate::plane::geometry::Point;

/// A copy of a line is compared with no more of its other copies than this, which bounds the time.
const MOST_ECHOES: usize = 32;

/// One curve of the drawing.
pub(super) struct Line<'a> {
    pub(super) curve: &'a Curve,
    pub(super) figure: usize,
    /// The number of its stroke among all strokes.
    pub(super) stroke: usize,
    /// Its pieces, which are also its segments.
    pub(super) pieces: Range<usize>,
    /// How far the true line may be from its floats along each axis.
    pub(super) slack: f64,
    /// Whether it is straight and its segment is the true line.
    pub(super) is_exact: bool,
    /// Whether it is widened to stand for close copies that were dropped.
    pub(super) stands_for_copies: bool,
    pub(super) exact_ends: [bool; 2],
    pub(super) tangent_axes: [Option<usize>; 2],
    /// The closed outline that it is known to belong to. Without one it is *loose*.
    pub(super) outline: Option<usize>,
    /// Whether it is loose, and a close copy of another loose line.
    pub(super) is_repeat: bool,
    /// Whether it is loose, and stays close to the boundary of an area.
    pub(super) runs_along: bool,
}

impl<'a> Line<'a> {
    pub(super) fn end(&self, end: usize) -> &'a Point {
        if end == 0 { self.curve.start() } else { self.curve.end() }
    }
}

/// A segment, and whether it is taken from its end to its start.
pub(super) type Step = (usize, bool);

/// Closed rings that bound one area together.
pub(super) struct Outline {
    /// The areas use them up.
    pub(super) rings: Vec<Vec<Step>>,
    /// The rule by which it is painted; `None` if it is only a line.
    pub(super) rule: Option<FillRule>,
    pub(super) figure: usize,
    pub(super) is_hatch: bool,
}

/// A segment that closes a gap.
pub(super) struct Bridge {
    pub(super) ends: [Point; 2],
    /// The lines at its ends.
    pub(super) lines: [usize; 2],
    pub(super) segment: usize,
    /// Whether it is part of an [`Outline`].
    pub(super) is_in_ring: bool,
}

pub(super) struct Sketch<'a> {
    pub(super) lines: Vec<Line<'a>>,
    pub(super) pieces: Vec<Piece>,
    /// The line of each piece.
    pub(super) line_of: Vec<usize>,
    /// An end of an exact straight line stays as it is. Every other vertex is on the grid.
    pub(super) vertices: Vertices<'a>,
    /// The vertices of the pieces' chords, and then those of the bridges and of the lines that close painted strokes.
    /// The map uses them up.
    pub(super) segments: Vec<[usize; 2]>,
    pub(super) outlines: Vec<Outline>,
    pub(super) bridges: Vec<Bridge>,
    /// The segments that close painted strokes across more than a gap.
    pub(super) closings: Vec<Bridge>,
    /// By line: the figures that draw it again in other layers or colours, and whose copies were dropped.
    pub(super) echoes: HashMap<usize, Vec<usize>>,
}

/// How a stroke is read, in the order in which one that is drawn twice is kept.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Kind {
    Painted,
    Closed,
    Loose,
    Hatch,
}

struct Entry<'a> {
    kind: Kind,
    figure: usize,
    curves: &'a [Curve],
}

/// The strokes of the figures that are cut, sorted by their kind.
fn entries<'a>(figures: &'a [Figure], scales: &Scales, grid: &Grid) -> Vec<Entry<'a>> {
    let mut entries = Vec::new();
    for (number, figure) in figures.iter().enumerate().filter(|(_, figure)| figure.duty == Duty::Cut) {
        let is_closed =
            |[start, end]: [&Point; 2]| distance(grid.floats(start), grid.floats(end)) <= scales.join;
        let is_painted = match figure.paint {
            Paint::Fill(_) => true,
            Paint::DefaultFill(_) => figure.strokes.iter().filter_map(|stroke| stroke.ends()).all(is_closed),
            Paint::Lines | Paint::Hatch => false,
        };
        for (stroke, [start, end]) in
            figure.strokes.iter().filter_map(|stroke| Some((stroke, stroke.ends()?)))
        {
            let kind = match figure.paint {
                Paint::Hatch => Kind::Hatch,
                _ if is_painted && !stroke.is_straight() => Kind::Painted,
                _ if start == end => Kind::Closed,
                _ => Kind::Loose,
            };
            entries.push(Entry { kind, figure: number, curves: &stroke.curves });
        }
    }
    // A tiny closed stroke at the end of a loose one may be a loop at a corner of an outline that is in pieces.
    let ends = |entry: &Entry<'a>| [entry.curves[0].start(), entry.curves[entry.curves.len() - 1].end()];
    let loose: HashSet<&Point> =
        entries.iter().filter(|entry| entry.kind == Kind::Loose).flat_map(ends).collect();
    for entry in
        entries.iter_mut().filter(|entry| entry.kind == Kind::Closed && loose.contains(ends(entry)[0]))
    {
        let points = entry.curves.iter().flat_map(Curve::points).map(|point| grid.floats(point));
        if extent(bounds(points)) <= scales.tiny {
            entry.kind = Kind::Loose;
        }
    }
    entries.sort_by_key(|entry| entry.kind);
    entries
}

/// Whether a curve runs straight from its start to its end.
fn is_straight(curve: &Curve, grid: &Grid) -> bool {
    let [start, inner @ .., end] = curve.points() else { return true };
    let [from, to] = [start, end].map(|end| grid.floats(end));
    let is_near = |at: FloatPoint| distance(from, at) + distance(at, to) <= distance(from, to) + 1.0;
    inner.iter().all(|point| is_near(grid.floats(point)) && point.lies_on(start, end))
}

/// What becomes of each curve, given what it repeats.
#[derive(Clone, Copy, Default)]
struct Fate {
    /// If it is dropped, the number of the curve that stands for it.
    dropped_for: Option<usize>,
    is_repeat: bool,
    /// How much it is widened, to stand for the copies that are dropped.
    more_slack: f64,
}

/// A copy is dropped if it is exact, or curved and very close. Any other stays, so that the result covers both.
fn fates(
    entries: &[Entry],
    figures: &[Figure],
    (scales, grid): (&Scales, &Grid),
    account: &mut Account,
    budget: &mut Budget,
) -> Result<Vec<Fate>, Trouble> {
    let curves = Vec::from_iter(entries.iter().flat_map(|entry| entry.curves));
    let strokes =
        Vec::from_iter(entries.iter().enumerate().flat_map(|(k, entry)| entry.curves.iter().map(move |_| k)));
    let is_loose = |curve: usize| entries[strokes[curve]].kind == Kind::Loose;
    // A loose line along a closed outline may still be needed, to close the outline beside it.
    let may_repeat = |curve: usize, of: usize| is_loose(curve) == is_loose(of);
    let repeats = repeats::find(&curves, may_repeat, scales.repeat, grid, budget)?;
    let (mut fates, mut first) = (vec![Fate::default(); curves.len()], 0);
    for (stroke, entry) in entries.iter().enumerate() {
        let own = first..first + entry.curves.len();
        first = own.end;
        let is_curved = |k: usize| curves[k].points().len() > 2;
        let is_alone = |entry: &Entry| figures[entry.figure].strokes.len() == 1;
        let limit = |is_curved: bool| if is_curved { scales.tolerance / 200.0 } else { 0.0 };
        let is_copy = entry.kind != Kind::Loose
            && repeats[own.start].map(|repeat| strokes[repeat.of]).is_some_and(|original| {
                let limit = limit(own.clone().any(is_curved));
                original != stroke
                    && entries[original].curves.len() == own.len()
                    && (entry.kind != Kind::Painted || is_alone(entry) && is_alone(&entries[original]))
                    && own
                        .clone()
                        .all(|k| repeats[k].is_some_and(|it| strokes[it.of] == original && it.apart <= limit))
            });
        account.repeated += usize::from(is_copy && entry.kind != Kind::Hatch);
        for (k, repeat) in own.filter_map(|k| Some((k, repeats[k]?))) {
            if is_copy || is_loose(k) && repeat.apart <= limit(is_curved(k)) {
                let more = if repeat.apart == 0.0 {
                    0.0
                } else {
                    repeat.apart + grid.steps(&curves[k].most_slack())
                };
                (fates[k].dropped_for, fates[repeat.of].more_slack) =
                    (Some(repeat.of), fates[repeat.of].more_slack.max(more));
            }
            if is_loose(k) {
                fates[k].is_repeat = true;
                account.repeated += 1;
                account.furthest_repeat = account.furthest_repeat.max(repeat.apart / grid.steps(&1.into()));
            }
        }
    }
    Ok(fates)
}

impl<'a> Sketch<'a> {
    pub(super) fn new(
        figures: &'a [Figure],
        (scales, grid): (&Scales, &'a Grid),
        account: &mut Account,
        budget: &mut Budget,
    ) -> Result<Self, Trouble> {
        let entries = entries(figures, scales, grid);
        let mut fates = fates(&entries, figures, (scales, grid), account, budget)?.into_iter();
        let (lines, pieces, line_of, segments, outlines, bridges, closings, echoes) = Default::default();
        let vertices = Vertices::with_capacity(0, grid);
        let mut sketch =
            Self { lines, pieces, line_of, vertices, segments, outlines, bridges, closings, echoes };
        // For each curve, the line that stands for it.
        let (mut strokes, mut standing) = (Vec::new(), Vec::new());
        for (stroke, entry) in entries.iter().enumerate() {
            let first = sketch.lines.len();
            for (curve, fate) in entry.curves.iter().zip(&mut fates) {
                let Some(original) = fate.dropped_for else {
                    standing.push(Some(sketch.lines.len()));
                    sketch.add_line(curve, [entry.figure, stroke], fate, (scales, grid), budget)?;
                    continue;
                };
                let line = standing.get(original).copied().flatten();
                standing.push(line);
                if let Some(line) = line.filter(|_| entry.kind != Kind::Hatch) {
                    sketch.echo(line, entry.figure, figures);
                }
            }
            strokes.extend((first < sketch.lines.len()).then_some((entry, first..sketch.lines.len())));
        }
        sketch.place_vertices(grid);

        let mut meeting = HashMap::<&Point, usize>::new();
        let loose = strokes
            .iter()
            .filter(|(entry, _)| entry.kind == Kind::Loose)
            .flat_map(|(_, lines)| lines.clone());
        for line in loose.map(|line| &sketch.lines[line]).filter(|line| !line.is_repeat) {
            (0..2).for_each(|end| *meeting.entry(line.end(end)).or_default() += 1);
        }
        for (entry, lines) in strokes {
            let ends = [(lines.end - 1, 1), (lines.start, 0)];
            let [end, start] = ends.map(|(line, end)| sketch.lines[line].end(end));
            let gap = distance(grid.floats(end), grid.floats(start));
            // A stroke that nearly closes, and that nothing continues, is an outline whatever else it touches.
            let closes = || {
                lines.len() == entry.curves.len()
                    && gap < scales.join
                    && [start, end].iter().all(|end| meeting.get(end) == Some(&1))
                    && sketch.lines[lines.clone()].iter().all(|line| !line.is_repeat)
                    && 20.0 * gap
                        < extent(bounds(
                            sketch.lines[lines.clone()].iter().map(|line| grid.floats(line.end(0))),
                        ))
            };
            if entry.kind == Kind::Loose && !closes() {
                continue;
            }
            let mut ring = Vec::from_iter(lines.clone().flat_map(|line| sketch.steps(line, false)));
            if start != end {
                ring.push((sketch.add_bridge(ends, true), false));
                if gap > scales.join {
                    sketch.closings.extend(sketch.bridges.pop());
                    account.closed_by_paint += 1;
                }
            }
            let rule = match figures[entry.figure].paint {
                Paint::Fill(rule) | Paint::DefaultFill(rule) if entry.kind == Kind::Painted => Some(rule),
                _ => None,
            };
            match sketch.outlines.last_mut().filter(|last| rule.is_some() && last.figure == entry.figure) {
                Some(outline) => outline.rings.push(ring),
                None => {
                    let is_hatch = entry.kind == Kind::Hatch;
                    sketch.outlines.push(Outline { rings: vec![ring], rule, figure: entry.figure, is_hatch });
                }
            }
            sketch.lines[lines].iter_mut().for_each(|line| line.outline = Some(sketch.outlines.len() - 1));
        }
        Ok(sketch)
    }

    /// Notes that a figure draws a line again, unless that is known in its layer and colour.
    fn echo(&mut self, line: usize, figure: usize, figures: &[Figure]) {
        let known = self.echoes.get(&line).map_or(&[][..], Vec::as_slice).iter().take(MOST_ECHOES);
        let is_alike = |&other: &usize| figures[other].origin.has_pen_of(&figures[figure].origin);
        if !known.chain([&self.lines[line].figure]).any(is_alike) {
            self.echoes.entry(line).or_default().push(figure);
        }
    }

    fn add_line(
        &mut self,
        curve: &'a Curve,
        [figure, stroke]: [usize; 2],
        Fate { more_slack, is_repeat, .. }: Fate,
        (scales, grid): (&Scales, &Grid),
        budget: &mut Budget,
    ) -> Result<(), Trouble> {
        let (first, floated) = (self.pieces.len(), Floated::new(curve, more_slack, grid));
        let is_exact = curve.most_slack().is_zero() && more_slack == 0.0 && is_straight(curve, grid);
        let too_fine = || Trouble::TooFine(Place { at: curve.start().clone(), figure });
        if !is_exact {
            floated.foresee(scales.thickness, budget)?;
            if (floated.slack + 0.5) * 100.0 > scales.tolerance {
                return Err(too_fine());
            }
        }
        if is_exact || curve.points().len() == 2 {
            let ends = [curve.start(), curve.end()].map(|end| grid.floats(end));
            self.pieces.push(Piece::straight(ends, if is_exact { 0.0 } else { floated.slack }));
        } else if !floated.cut(scales.thickness, &mut self.pieces, budget)? {
            return Err(too_fine());
        }
        self.line_of.resize(self.pieces.len(), self.lines.len());
        let exact_ends = curve.exact_ends().map(|is_exact| is_exact && more_slack == 0.0);
        let (pieces, Floated { slack, tangent_axes, .. }) = (first..self.pieces.len(), floated);
        self.lines.push(Line {
            curve,
            figure,
            stroke,
            pieces,
            slack,
            is_exact,
            stands_for_copies: more_slack > 0.0,
            exact_ends,
            tangent_axes,
            outline: None,
            is_repeat,
            runs_along: false,
        });
        Ok(())
    }

    /// Lines that end at the same point get the same vertex there.
    fn place_vertices(&mut self, grid: &Grid) {
        let exact =
            self.lines.iter().filter(|line| line.is_exact).flat_map(|line| [line.end(0), line.end(1)]);
        let kept: HashSet<&Point> =
            if self.lines.iter().all(|line| line.is_exact) { HashSet::new() } else { exact.collect() };
        for line in &self.lines {
            let add_end = |vertices: &mut Vertices, end: usize| match line.end(end) {
                point if line.is_exact || kept.contains(point) => vertices.push(point.clone()),
                point => vertices.push_nearest(grid.floats(point)),
            };
            let first = self.vertices.len();
            add_end(&mut self.vertices, 0);
            self.pieces[line.pieces.clone()][1..]
                .iter()
                .for_each(|piece| self.vertices.push_nearest(piece.ends[0]));
            add_end(&mut self.vertices, 1);
            self.segments.extend((first..self.vertices.len() - 1).map(|vertex| [vertex, vertex + 1]));
        }
    }

    /// The line that a segment is a piece of; `None` for a bridge.
    pub(super) fn line(&self, segment: usize) -> Option<&Line<'a>> {
        self.line_of.get(segment).map(|&line| &self.lines[line])
    }

    /// The segments of a line, in order.
    pub(super) fn steps(&self, line: usize, is_reversed: bool) -> impl Iterator<Item = Step> + use<> {
        let Range { start, end } = self.lines[line].pieces;
        (start..end).map(move |k| (if is_reversed { start + end - 1 - k } else { k }, is_reversed))
    }

    /// The vertex at the start or the end of a line.
    pub(super) fn vertex(&self, (line, end): (usize, usize)) -> usize {
        let pieces = &self.lines[line].pieces;
        self.segments[if end == 0 { pieces.start } else { pieces.end - 1 }][end]
    }

    /// Adds a segment from an end of one line to an end of another, and gives its number.
    pub(super) fn add_bridge(&mut self, ends: [(usize, usize); 2], is_in_ring: bool) -> usize {
        let segment = self.segments.len();
        self.segments.push(ends.map(|end| self.vertex(end)));
        self.bridges.push(Bridge {
            ends: ends.map(|(line, end)| self.lines[line].end(end).clone()),
            lines: ends.map(|(line, _)| line),
            segment,
            is_in_ring,
        });
        segment
    }
}
