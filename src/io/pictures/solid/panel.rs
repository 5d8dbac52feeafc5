//! One solid with its tight places, its caption and its rows of the legend.

use super::body::{self, Detail, MOST_STEPS, Paint, line};
use super::view::{View, bounds};
use crate::base::counted;
use crate::io::pictures::answer::{FIT, SLIDE};
use crate::io::pictures::canvas::{AREA_SAMPLE, DOT, LINE_SAMPLE, LegendRow, QUIET, path, text};
use crate::solid::{Point, Solid};

const LINE: u32 = 17;
/// The height of a caption.
pub(super) const CAPTION: u32 = 5 * LINE + 8;

/// Sheets have the colour of slides, and let what is behind them through.
pub(super) const SHEET: &str =
    r##"fill="#7b2cbf" fill-opacity="0.3" fill-rule="evenodd" stroke="#7b2cbf" stroke-width="1.2""##;

/// Free positions with no free volume round them. They are drawn through the solid, which mostly holds them.
#[derive(Default)]
pub(super) struct TightPlaces {
    /// Flat polygons, each as its outer ring and then its holes.
    pub(super) sheets: Vec<Vec<Vec<Point>>>,
    pub(super) slides: Vec<[Point; 2]>,
    pub(super) fits: Vec<Point>,
}

pub(super) struct Panel<'a> {
    /// What it is to the operation, such as "Result".
    pub(super) role: String,
    /// What the user calls it.
    pub(super) name: Option<&'a str>,
    pub(super) solid: &'a Solid,
    pub(super) paint: Paint,
    pub(super) tight: TightPlaces,
}

impl Panel<'_> {
    pub(super) fn points(&self) -> impl Iterator<Item = &Point> + Clone {
        let TightPlaces { sheets, slides, fits } = &self.tight;
        self.solid
            .vertices()
            .iter()
            .chain(sheets.iter().flatten().flatten())
            .chain(slides.as_flattened())
            .chain(fits)
    }

    /// Its elements, from its own top left corner. The caption is below `room`.
    pub(super) fn draw(&self, view: &View, room: [u32; 2]) -> (Vec<String>, Detail) {
        let (mut elements, detail) = body::draw(self.solid, self.paint, view, room, MOST_STEPS);
        let through = |points: &[Point]| line(&Vec::from_iter(points.iter().map(|point| view.place(point))));
        let TightPlaces { sheets, slides, fits } = &self.tight;
        // Each sheet is a path of its own, or two that overlap on the page would leave a hole.
        let sheet = |rings: &Vec<Vec<Point>>| String::from_iter(rings.iter().map(|ring| through(ring) + "Z"));
        elements.extend(sheets.iter().map(|rings| path(&sheet(rings), SHEET)));
        let slides = String::from_iter(slides.iter().map(|ends| through(ends)));
        let fits = String::from_iter(fits.iter().map(|fit| line(&[view.place(fit)]) + DOT));
        let marks = [(slides, SLIDE), (fits, FIT)];
        elements
            .extend(marks.iter().filter(|(data, _)| !data.is_empty()).map(|(data, style)| path(data, style)));

        let centred = |row: u32, style: &str, words: &str| {
            text(room[0] / 2, room[1] + LINE * row, &format!(r#" text-anchor="middle"{style}"#), words)
        };
        elements.push(centred(1, r#" font-weight="bold""#, &self.role));
        elements.extend((2..).zip(self.facts()).map(|(row, fact)| centred(row, QUIET, &fact)));
        (elements, detail)
    }

    /// Its volume, and its range on each axis.
    fn facts(&self) -> Vec<String> {
        let Some([low, high]) = bounds(self.points()) else { return vec!["Empty".into()] };
        let range = |(axis, name): (usize, &str)| {
            let (low, high) = (&low.coordinates()[axis], &high.coordinates()[axis]);
            match (low.brief(), high.brief()) {
                (from, _) if low == high => format!("{name} at {from}"),
                // Far from the origin, both ends have the same leading digits.
                (from, to) if from.trim_start_matches('~') == to.trim_start_matches('~') => {
                    format!("{name} from {from}, {} across", (high - low).brief())
                }
                (from, to) => format!("{name} from {from} to {to}"),
            }
        };
        let ranges = ["x", "y", "z"].into_iter().enumerate().map(range);
        [format!("Volume {}", self.solid.volume().brief())].into_iter().chain(ranges).collect()
    }

    pub(super) fn legend(&self, detail: Detail) -> Vec<LegendRow> {
        let note = match detail {
            Detail::Pixels => " (too detailed for lines: drawn in pixels, without edges or cavities)",
            _ => "",
        };
        let label =
            format!("{}{note}{}", self.role, self.name.map_or(String::new(), |name| format!(": {name}")));
        let TightPlaces { sheets, slides, fits } = &self.tight;
        let kinds = [
            (sheets.len(), "sheet", "free positions in a gap of zero thickness", AREA_SAMPLE, SHEET),
            (slides.len(), "slide", "free positions in a channel of zero width", LINE_SAMPLE, SLIDE),
            (fits.len(), "fit", "a free position with no other near it", DOT, FIT),
        ];
        let marks =
            kinds.into_iter().filter(|kind| kind.0 > 0).map(|(count, noun, meaning, sample, style)| {
                LegendRow {
                    sample,
                    style: style.into(),
                    label: format!("{}: {meaning}", counted(count, noun)),
                }
            });
        // An inner fit may be nothing but tight places, and then its paint is nowhere to be seen.
        let is_all_tight = self.solid.is_empty() && self.points().next().is_some();
        let own =
            (!is_all_tight).then(|| LegendRow { sample: AREA_SAMPLE, style: self.paint.sample(), label });
        own.into_iter().chain(marks).collect()
    }
}
