//! Makes the public parts of what was found in each scene, and counts what belongs to none.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::order::least_point;
use super::{Drawing, DrawnCurve, Mark, Part, Parts, Scene};
use crate::base::Options;
use crate::cam::drawn::Duty;
use crate::cam::parts::{self, Account, Found, FoundCurve, FoundPart, Settings};
use crate::io::read::ReadError;

pub(super) struct Gathering {
    parts: Parts,
    skipped: BTreeMap<String, usize>,
    keeps_marks: bool,
}

/// All that was found for a garment piece, as one part; `None` if it has no outline.
fn whole_piece(scene: &Scene, found: &mut Found, options: &Options) -> Result<Option<FoundPart>, ReadError> {
    let mut parts = std::mem::take(&mut found.parts).into_iter();
    let Some(mut whole) = parts.next() else { return Ok(None) };
    for part in parts {
        whole.shape = options.union([&whole.shape, &part.shape]).map_err(ReadError::too_much_work)?;
        whole.curves.extend(part.curves);
        whole.bridges.extend(part.bridges);
        whole.marks.extend(part.marks);
        whole.labels.extend(part.labels);
    }
    for (mark, stroke) in found.unplaced_strokes.drain(..) {
        let curves = &scene.figures[mark.figure].strokes[stroke].curves;
        whole.curves.extend(curves.iter().map(|curve| FoundCurve::mark(mark.figure, curve)));
        whole.marks.push(mark);
    }
    whole.labels.append(&mut found.unplaced_labels);
    Ok(Some(whole))
}

impl Gathering {
    pub(super) fn new(drawing: &Drawing, keeps_marks: bool) -> Self {
        let parts = Parts {
            are_unplaced: drawing.scenes.iter().any(|scene| scene.piece.is_some()),
            ..Parts::default()
        };
        Self { parts, skipped: drawing.skipped.clone(), keeps_marks }
    }

    fn skip(&mut self, reason: &str, count: usize) {
        if count > 0 {
            *self.skipped.entry(reason.to_owned()).or_default() += count;
        }
    }

    /// Counts figures that are never cut by their reason, and any other marks as such.
    fn skip_marks<'a>(&mut self, scene: &Scene, marks: impl Iterator<Item = &'a parts::Mark>) {
        for figure in marks.map(|mark| mark.figure).collect::<BTreeSet<_>>() {
            self.skip(
                if let Duty::Mark(reason) = scene.figures[figure].duty {
                    reason
                } else {
                    "that only mark a part"
                },
                1,
            );
        }
    }

    pub(super) fn add(
        &mut self,
        scene: &Scene,
        mut found: Found,
        account: &Account,
        Settings { tolerance, options, .. }: &Settings,
    ) -> Result<(), ReadError> {
        let count = found.parts.len();
        found.parts.retain(|part| !part.shape.is_empty());
        self.skip("too thin for the tolerance", count - found.parts.len());
        if scene.piece.is_some() {
            found.parts = Vec::from_iter(whole_piece(scene, &mut found, options)?);
            self.skip("garment pieces with no closed boundary", 1 - found.parts.len());
        }
        // Parts that start at the same point keep the order of their polygons.
        found.parts.sort_by(|a, b| a.shape.polygons()[0].shell().cmp(b.shape.polygons()[0].shell()));
        found.parts.sort_by_cached_key(|part| least_point(part, tolerance));

        let (number, traces) = (self.parts.parts.len(), &mut self.parts.traces);
        if !self.parts.are_unplaced || !found.parts.is_empty() {
            traces.gaps.extend(account.gaps.iter().map(|[at, _]| (number, at.clone())));
            traces
                .corners
                .extend(account.overshoots.iter().chain(&account.loops).map(|at| (number, at.clone())));
        }
        traces.left_out.extend(account.left_out.iter().cloned());
        traces.left_out.extend(found.unplaced_strokes.iter().map(|(mark, _)| mark.path.clone()));
        traces
            .left_out
            .extend(found.unplaced_labels.iter().map(|&label| vec![scene.labels[label].at.clone()]));
        let dropped = &found.parts[..if self.keeps_marks { 0 } else { found.parts.len() }];
        let unplaced = found.unplaced_strokes.iter().map(|(mark, _)| mark);
        self.skip_marks(scene, unplaced.chain(dropped.iter().flat_map(|part| &part.marks)));
        for &label in found.unplaced_labels.iter().chain(dropped.iter().flat_map(|part| &part.labels)) {
            self.skip(&scene.labels[label].kind, 1);
        }
        for part in found.parts {
            self.parts.parts.push(public(part, self.parts.parts.len(), scene));
        }
        Ok(())
    }

    /// The parts, and how many items were skipped for each reason.
    pub(super) fn finish(self) -> (Parts, BTreeMap<String, usize>) {
        (self.parts, self.skipped)
    }
}

fn public(mut found: FoundPart, number: usize, scene: &Scene) -> Part {
    let origin = |figure: usize| scene.figures[figure].origin.clone();
    let lines = found.marks.into_iter().map(|mark| Mark {
        path: mark.path,
        text: None,
        lettering: None,
        origin: origin(mark.figure),
    });
    let labels = found.labels.iter().map(|&label| &scene.labels[label]);
    let labels = labels.map(|label| Mark {
        path: vec![label.at.clone()],
        text: label.text.clone(),
        lettering: label.lettering.clone(),
        origin: label.origin.clone(),
    });
    found.curves.sort_by_key(|drawn| drawn.figure);
    let curves = found.curves.into_iter().map(|FoundCurve { figure, curve, is_mark, is_welded }| {
        DrawnCurve { is_welded, curve, origin: origin(figure), is_mark }
    });
    let bridge =
        |(figure, curve)| DrawnCurve { curve, origin: origin(figure), is_mark: false, is_welded: false };
    let (piece, own) = (scene.piece.as_ref(), origin(found.figure));
    Part {
        name: piece.map(|piece| piece.name.clone()).or_else(|| own.name.as_deref().map(str::to_owned)),
        size: piece.and_then(|piece| piece.size.clone()),
        quantity: piece.map_or(1, |piece| piece.quantity.iter().sum()),
        lefts: piece.map_or(0, |piece| piece.quantity[1]),
        marks: lines.chain(labels).collect(),
        curves: curves.collect(),
        bridges: found.bridges.into_iter().map(bridge).collect(),
        origin: own,
        ..Part::new(number.to_string(), Arc::new(found.shape))
    }
}
