//! The notes, warnings and refusals of reading a drawing. A setting is named only where it leads to the other reading.

use std::collections::{BTreeMap, BTreeSet};

use super::{Drawing, Scene, described, listed};
use crate::base::{Message, counted, printable, quoted};
use crate::cam::drawn::Origin;
use crate::cam::parts::{self, Account, FoundPart, Open, Place, Settings, Trouble, squared_distance};
use crate::cam::{Rounding, Unit};
use crate::io::read::{ReadError, Remedy};
use crate::number::Rational;

/// The search for the least joining distance reads the file at most this many times.
const MOST_TRIALS: usize = 6;
/// A note names at most this many layers or colours as settings.
const MOST_SETTINGS: usize = 4;

pub(super) struct Telling<'a> {
    drawing: &'a Drawing,
    scenes: &'a [Scene],
    settings: &'a Settings,
    /// A space and the unit's name, or nothing.
    unit: String,
    accounts: Vec<(&'a Scene, Account)>,
    outlines: Vec<&'a Origin>,
    holes: Vec<&'a Origin>,
}

/// The root of a squared distance to three digits, and whether that is exact. It is rounded up.
fn root(square: &Rational) -> (Rational, bool) {
    let below = square.root_below(64);
    let unit = Rational::power_of_ten(below.decimal_exponent() - 2);
    let nearest = below.nearest_multiple(&unit);
    let order = (&nearest * &nearest).cmp(square);
    (if order.is_lt() { nearest + unit } else { nearest }, order.is_eq())
}

fn distance(square: &Rational) -> String {
    let (root, is_exact) = root(square);
    format!("{}{}", if is_exact { "" } else { "~" }, root.brief())
}

fn ending(Open { place, nearest }: &Open) -> String {
    let nearest = nearest.as_ref().map(|other| {
        format!(", and the nearest loose end is {} away", distance(&squared_distance(&place.at, other)))
    });
    format!("it ends at {}{}", place.at.brief(), nearest.unwrap_or_default())
}

fn said(text: impl std::fmt::Display) -> Message {
    Message::new("", text)
}

/// The warning that counts what was skipped.
pub(super) fn skipped(counts: &BTreeMap<String, usize>) -> Option<Message> {
    let items = counts.iter().map(|(name, count)| format!("{count} {}", printable(name, 60)));
    (!counts.is_empty()).then(|| said(format_args!("skipped {}", listed(items))))
}

/// What a place is on, for the end of a sentence.
fn located(scene: &Scene, place: &Place) -> String {
    let piece = scene.piece.iter().map(|piece| format!("piece {}", quoted(&piece.name)));
    let words = piece.chain(scene.figures.get(place.figure).map(|figure| described(&figure.origin)));
    match Vec::from_iter(words.filter(|words| !words.is_empty())).join(", ") {
        words if words.is_empty() => words,
        words => format!(" ({words})"),
    }
}

impl<'a> Telling<'a> {
    pub(super) fn new(
        drawing: &'a Drawing,
        scenes: &'a [Scene],
        settings: &'a Settings,
        unit: Option<Unit>,
    ) -> Self {
        let unit = unit.map(|unit| format!(" {unit}")).unwrap_or_default();
        Self {
            drawing,
            scenes,
            settings,
            unit,
            accounts: Vec::new(),
            outlines: Vec::new(),
            holes: Vec::new(),
        }
    }

    pub(super) fn add(&mut self, scene: &'a Scene, account: Account) {
        self.accounts.push((scene, account));
    }

    /// Keeps the layers and colours of outlines and holes. A garment file's layers have their meanings already.
    pub(super) fn look_at_holes(&mut self, scene: &'a Scene, parts: &[FoundPart]) {
        for part in parts.iter().filter(|_| scene.piece.is_none()) {
            let bounding = part.curves.iter().filter(|drawn| !drawn.is_mark && drawn.figure == part.figure);
            self.outlines.extend(bounding.map(|drawn| &scene.figures[drawn.figure].origin).take(1));
            self.holes.extend(part.holes.iter().map(|&hole| &scene.figures[hole].origin));
        }
    }

    fn total(&self, count: impl Fn(&Account) -> usize) -> usize {
        self.accounts.iter().map(|(_, account)| count(account)).sum()
    }

    /// The first of some things with its scene, and how many there are.
    fn first<T>(&self, of: impl Fn(&Account) -> &Vec<T>) -> Option<(&Scene, &T, usize)> {
        let (scene, first) =
            self.accounts.iter().find_map(|(scene, account)| Some((*scene, of(account).first()?)))?;
        Some((scene, first, self.total(|account| of(account).len())))
    }

    /// The first of some places in words, and how many there are.
    fn first_place(&self, of: impl Fn(&Account) -> &Vec<Place>) -> Option<(String, usize)> {
        self.first(of).map(|(scene, place, count)| (place.at.brief() + &located(scene, place), count))
    }

    pub(super) fn is_approximate(&self) -> bool {
        self.accounts.iter().any(|(_, account)| account.is_approximate)
    }

    pub(super) fn refusal(&mut self, scene: &'a Scene, trouble: Trouble) -> ReadError {
        let tolerance = self.settings.tolerance.brief();
        match trouble {
            Trouble::Open(account) => {
                self.add(scene, *account);
                self.refuse_open().err().unwrap_or_else(|| ReadError::new("an outline is open"))
            }
            Trouble::TooFine(place) => {
                let cause = format!(
                    "this curve is computed to about 12 digits of the drawing's size, too few for a tolerance of {tolerance}"
                );
                self.drawing.error(&scene.figures[place.figure].origin, cause).with_remedy(Remedy::Tolerance)
            }
            Trouble::Work(error) => {
                ReadError::new(format!("at a tolerance of {tolerance}, {error}")).with_remedy(Remedy::Work)
            }
        }
    }

    /// The least joining distance that closes as many outlines as any does, and how many it leaves open. Each is tried.
    fn least_join(&self) -> Option<(Rational, usize)> {
        let mut gaps =
            Vec::from_iter(self.accounts.iter().flat_map(|(_, account)| account.open_gaps.iter().cloned()));
        let (mut fewest, mut best, mut tried) =
            (self.total(|account| account.open.len()), None, Rational::ZERO);
        // The widest gap is needed if all can be closed. If not, the narrower ones may do as much.
        let mut narrower = Vec::new();
        for _ in 0..MOST_TRIALS {
            let mut joins =
                Vec::from_iter(gaps.drain(..).map(|square| root(&square).0).filter(|join| *join > tried));
            joins.sort_unstable();
            joins.dedup();
            let is_wider = !joins.is_empty();
            let Some(join) = joins.pop().or_else(|| narrower.pop()) else { break };
            narrower.append(&mut joins);
            let (settings, mut left) =
                (Settings { join: Some(join.clone()), skips_open: false, ..self.settings.clone() }, 0);
            for scene in self.scenes {
                match parts::find(&scene.figures, &[], &settings) {
                    Ok(_) => {}
                    Err(Trouble::Open(mut account)) => {
                        left += account.open.len();
                        gaps.append(&mut account.open_gaps);
                    }
                    Err(_) => return best,
                }
            }
            tried = tried.max(join.clone());
            if left < fewest || left == fewest && !is_wider && best.is_some() {
                (fewest, best) = (left, Some((join, left)));
            } else if !is_wider {
                break;
            }
        }
        best
    }

    /// What closes the open outlines, or gets past them.
    fn way_past_open(&self) -> Message {
        let skips =
            |message: Message, words| if self.settings.skips_open { message } else { message.hint(words) };
        match self.least_join() {
            Some((join, 0)) => said("; ").setting("join", join.brief()).text(" closes every outline"),
            Some((join, left)) => skips(
                said("; ").setting("join", join.brief()).text(format_args!(" closes all but {left}")),
                ", and {skip-open} leaves the rest out",
            ),
            None => skips(said(""), "; no narrow gap closes it, and {skip-open} leaves such lines out"),
        }
    }

    pub(super) fn refuse_open(&self) -> Result<(), ReadError> {
        let Some((scene, open, count)) =
            self.first(|account| &account.open).filter(|_| !self.settings.skips_open)
        else {
            return Ok(());
        };
        let more = if count > 1 { format!(" (and {} more)", count - 1) } else { String::new() };
        let error = self.drawing.error(
            &scene.figures[open.place.figure].origin,
            format!("an outline is open{more}: {}", ending(open)),
        );
        Err(error.with_remedy(Remedy::Join).with_advice(self.way_past_open()))
    }

    pub(super) fn warnings(&self) -> Vec<Message> {
        let mut warnings = Vec::new();
        if let Some((scene, open, count)) = self.first(|account| &account.open) {
            let text = format!(
                "skipped {}; the first: {}{}",
                counted(count, "open outline"),
                ending(open),
                located(scene, &open.place)
            );
            let within = match self.total(|account| account.parts_within_open) {
                0 => String::new(),
                count => format!(
                    "; holes may have become parts, since open lines surround {}",
                    counted(count, "part")
                ),
            };
            warnings.push(said(text + &within).then(&self.way_past_open()));
        }
        if self.settings.fill.is_none() {
            warnings.extend(self.first_place(|account| &account.self_crossings).map(|(at, count)| {
                said(format_args!(
                    "{} crossing itself, the first at {at}: all that it winds round counts as inside",
                    counted(count, "outline")
                ))
                .hint("; {fill even-odd} leaves out what it winds round twice")
            }));
            warnings.extend(self.first_place(|account| &account.crossings).map(|(at, count)| {
                said(format_args!(
                    "united {} of outlines that cross, the first near {at}",
                    counted(count, "pair")
                ))
                .hint("; {fill even-odd} leaves out what they share")
            }));
        }
        if self.settings.has_frame && self.total(|account| account.frames) == 0 {
            warnings.push(said("no outline lies round all the others, so none is left out as a frame"));
        }
        let repeated = self.total(|account| account.repeated);
        let noun = if repeated == 1 { "curve or outline" } else { "curves or outlines" };
        warnings.extend(
            (repeated > 0).then(|| said(format_args!("merged {repeated} {noun} drawn a second time"))),
        );
        let counts = [
            (
                self.total(|account| account.without_area + account.stray_outlines),
                "skipped",
                "outline",
                "with no area",
            ),
            (self.total(|account| account.specks), "skipped", "speck", "shorter than the joining distance"),
            (
                self.total(|account| account.closed_by_paint),
                "closed",
                "filled path",
                "with a straight line, as it is painted",
            ),
            (self.total(|account| account.united), "united", "pair", "of filled shapes that overlap"),
        ];
        let counts = counts.into_iter().filter(|(count, ..)| *count > 0);
        warnings.extend(
            counts
                .map(|(count, done, noun, why)| said(format_args!("{done} {} {why}", counted(count, noun)))),
        );
        warnings
    }

    /// The note on holes that differ from every outline in one property, with the settings that make them marks.
    fn odd_holes(&self, setting: &'static str, value: impl Fn(&Origin) -> Option<String>) -> Option<Message> {
        let outlines: BTreeSet<String> =
            self.outlines.iter().map(|origin| value(origin)).collect::<Option<_>>()?;
        let odd = Vec::from_iter(
            self.holes.iter().filter_map(|origin| value(origin)).filter(|hole| !outlines.contains(hole)),
        );
        let names = |values: BTreeSet<&String>| listed(values.into_iter().map(|value| quoted(value)));
        let mut message = said(format_args!(
            "{} with the {setting} {}, where the outlines have {}; ",
            counted(odd.len(), "hole"),
            names(odd.iter().collect()),
            names(outlines.iter().collect())
        ));
        if outlines.len() > MOST_SETTINGS {
            return (!odd.is_empty()).then(|| {
                message
                    .text("if those are engravings, name each of the outlines' as the ")
                    .hint(if setting == "layer" { "{layer}" } else { "{colour}" })
            });
        }
        for outline in &outlines {
            message = message.setting(setting, outline).text(" ");
        }
        (!odd.is_empty()).then(|| message.text("makes such holes marks"))
    }

    pub(super) fn notes(&self) -> Vec<Message> {
        let (mut notes, unit) = (Vec::new(), &self.unit);
        if self.is_approximate() {
            let side = if self.settings.rounding == Rounding::Outwards { "covers" } else { "lies within" };
            notes.push(said(format_args!(
                "the polygon {side} the true shape, and is within {}{unit} of it",
                self.settings.tolerance.brief()
            )));
        }
        let furthest = self.accounts.iter().map(|(_, account)| account.furthest_repeat).fold(0.0, f64::max);
        notes.extend(format!("{furthest:.2e}").parse().ok().filter(Rational::is_positive).map(|furthest| {
            said(format_args!(
                "a curve that was taken as a repeat is up to {}{unit} from the first",
                furthest.brief()
            ))
        }));
        let gaps = || self.accounts.iter().flat_map(|(_, account)| &account.gaps);
        notes.extend(gaps().map(|[from, to]| (squared_distance(from, to), from)).max().map(
            |(square, at)| {
                said(format_args!(
                    "closed {}; the largest is {}{unit}, at {}",
                    counted(gaps().count(), "gap"),
                    distance(&square),
                    at.brief()
                ))
            },
        ));
        notes.extend(self.first(|account| &account.overshoots).map(|(_, at, count)| {
            said(format_args!(
                "trimmed {} at corners, the first at {}",
                counted(count, "overshoot"),
                at.brief()
            ))
        }));
        notes.extend(self.first(|account| &account.loops).map(|(_, at, count)| {
            said(format_args!(
                "passed over {} where outlines cross themselves, the first at {}",
                counted(count, "tiny loop"),
                at.brief()
            ))
        }));
        notes.extend(
            self.first_place(|account| &account.dividers)
                .filter(|_| self.scenes.iter().all(|scene| scene.piece.is_none()))
                .map(|(at, count)| {
                    said(format_args!(
                        "lines that divide {} are read as marks, the first at {at}",
                        counted(count, "part")
                    ))
                    .hint("; {split} makes each side a part")
                }),
        );
        notes.extend(self.first_place(|account| &account.doubtful_holes).map(|(at, count)| {
            said(format_args!("lines that cross or branch enclose {} within a part, the first at {at}; they are read as marks, and not as holes", counted(count, "area")))
        }));
        if let Some((scene, open, count)) = self.first(|account| &account.nearly_closed) {
            let all = self.accounts.iter().flat_map(|(_, account)| &account.nearly_closed);
            let widest = all
                .filter_map(|open| Some(squared_distance(&open.place.at, open.nearest.as_ref()?)))
                .max()
                .unwrap_or_default();
            let text = format!(
                "{} nearly closed, the first at {}{}; ",
                counted(count, "mark"),
                open.place.at.brief(),
                located(scene, &open.place)
            );
            notes.push(said(text).setting("join", root(&widest).0.brief()).text(" makes such marks holes"));
        }
        let by_colour = self.odd_holes("colour", |origin| origin.colour.map(|colour| colour.to_string()));
        notes.extend(
            by_colour
                .or_else(|| self.odd_holes("layer", |origin| origin.layer.as_deref().map(str::to_owned))),
        );
        if self.accounts.iter().any(|(scene, account)| account.may_have_frame && scene.piece.is_none()) {
            notes.push(
                said("one rectangle lies round everything, and is read as a part")
                    .hint("; {frame} leaves it out as a border"),
            );
        }
        let frames = self.total(|account| account.frames);
        notes.extend(
            (frames > 0).then(|| said(format_args!("left out {} as a frame", counted(frames, "outline")))),
        );
        notes
    }
}
