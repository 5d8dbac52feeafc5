//! Draws the pictures in `docs/design.md` from the real stages of the method, and fails if the committed ones differ.
//! `EXACTFIT_REDRAW=1 cargo test --lib pictures` writes them anew.

use std::path::Path;

use super::*;
use crate::number::Tier;
use crate::plane::geometry::{Point, Transform};

/// The triangle slides in the slot and fits the hole. The contacts of the notch cross.
const FIXED_PART: &str = "POLYGON ((0 0, 14 0, 12 3, 14 6, 4 6, 4 2, 2 2, 2 6, 0 6), (7 2, 9 2, 7 4))";
const MOVING_PART: &str = "POLYGON ((0 0, 2 0, 0 2))";

const INK: &str = "#1f3a5f";
const FADED: &str = "#c4c9d0";
const RED: &str = "#d1352b";
const ORANGE: &str = "#e08a00";
const GREEN: &str = "#1a8f4c";

/// What the method holds after each stage.
struct Stages {
    contacts: Vec<[Point; 2]>,
    edges: Vec<[Point; 2]>,
    unshadowed: Vec<[Point; 2]>,
    without_dead_ends: Vec<[Point; 2]>,
    /// Each position that was tested, and whether the parts overlap there.
    tests: Vec<(Point, bool)>,
    free: Vec<[Point; 2]>,
    answer: Answer,
}

struct Record;

impl TieredAlgorithm for Record {
    type Output = Result<Stages, TooMuchWork>;

    fn run<V: Vector>(self, shapes: &[Lowered<V>], lowering: Lowering) -> Self::Output {
        let (fixed, moving, budget) = (&shapes[0], &shapes[1], &mut lowering.budget(&crate::Options::new()));
        let (graph, edges) = Pruned(&Options::new()).graph(fixed, moving, true, budget)?;
        let ends = |edge: &Edge| [edge.from, edge.to].map(|node| graph.point(node, lowering));
        let contacts = edges.all().chunk_by(|a, b| a.segment == b.segment).map(|pieces| {
            let contact = graph.segment(pieces[0].segment);
            [contact.from, contact.to].map(|end| lowering.point(&end.exact))
        });
        // If no test blocks anything, all that rule 3 has left is returned.
        let without_dead_ends =
            Survivors::new(graph.node_count(), edges.unshadowed()).decide(|_| Ok(false))?;

        let (test, mut tests) = (OverlapTest::new(fixed, moving), Vec::new());
        let greatest = moving.sites.iter().max_by(|a, b| a.compare(b)).unwrap();
        let (free, _) = free_edges_and_fits(&graph, &edges, &fixed.site(0).minus(greatest), |at| {
            let overlaps = test.overlap(at, budget)?;
            tests.push((lowering.point(&at.site().exact), overlaps));
            Ok(overlaps)
        })?;
        Ok(Stages {
            contacts: contacts.collect(),
            edges: edges.all().iter().map(ends).collect(),
            unshadowed: edges.unshadowed().map(ends).collect(),
            without_dead_ends: without_dead_ends.iter().map(ends).collect(),
            tests,
            free: free.iter().map(ends).collect(),
            answer: Pruned(&Options::new()).run(shapes, lowering)?,
        })
    }
}

/// The elements of an SVG file that shows x from -3 to 15 and y from -3 to 7.
#[derive(Default)]
struct Picture(Vec<String>);

fn pixel(point: &Point) -> [f64; 2] {
    [20.0 * (point.x().to_f64() + 3.0), 20.0 * (7.0 - point.y().to_f64())]
}

impl Picture {
    fn shape(mut self, shape: &Shape, fill: &str) -> Self {
        let ring = |ring: &[Point]| {
            let corners = Vec::from_iter(ring.iter().map(pixel).map(|[x, y]| format!("{x:.1} {y:.1}")));
            format!("M{}Z", corners.join("L"))
        };
        let outline: String = shape.rings().map(ring).collect();
        self.0.push(format!(r#"<path d="{outline}" fill="{fill}" fill-rule="evenodd" stroke="{INK}"/>"#));
        self
    }

    /// Each arrow has half a head on its blocked side, the left. It is drawn a little to that side, so that opposite
    /// arrows both show.
    fn arrows<'a>(mut self, arrows: impl IntoIterator<Item = &'a [Point; 2]>, colour: &str) -> Self {
        for [[x, y], [to_x, to_y]] in arrows.into_iter().map(|ends| ends.each_ref().map(pixel)) {
            let length = ((to_x - x) * (to_x - x) + (to_y - y) * (to_y - y)).sqrt();
            let (along_x, along_y) = ((to_x - x) / length, (to_y - y) / length);
            let at = |along: f64, left: f64| {
                format!(
                    "{:.1} {:.1}",
                    x + along * along_x + left * along_y,
                    y + along * along_y - left * along_x
                )
            };
            let [start, end] = [2.0, length - 2.0].map(|along| at(along, 2.0));
            let barb = at(length - 11.0, 6.5);
            self.0.push(format!(r#"<path d="M{start}L{end}L{barb}" fill="none" stroke="{colour}"/>"#));
        }
        self
    }

    fn lines(mut self, lines: impl IntoIterator<Item = [Point; 2]>, colour: &str) -> Self {
        for [[x, y], [to_x, to_y]] in lines.into_iter().map(|ends| ends.each_ref().map(pixel)) {
            self.0.push(format!(
                r#"<path d="M{x:.1} {y:.1}L{to_x:.1} {to_y:.1}" stroke="{colour}" stroke-width="3"/>"#
            ));
        }
        self
    }

    fn dots<'a>(mut self, points: impl IntoIterator<Item = &'a Point>, radius: f64, colour: &str) -> Self {
        for [x, y] in points.into_iter().map(pixel) {
            self.0.push(format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{colour}"/>"#));
        }
        self
    }

    fn svg(self, caption: &str) -> String {
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="360" height="220" viewBox="0 0 360 220" stroke-width="1.4" stroke-linejoin="round">
<rect width="360" height="220" fill="white"/>
{}
<text x="180" y="210" text-anchor="middle" font-family="sans-serif" font-size="13" fill="{INK}">{caption}</text>
</svg>
"#,
            self.0.join("\n")
        )
    }
}

fn sorted<T: Ord + Clone>(items: &[T]) -> Vec<T> {
    Vec::from_iter(std::collections::BTreeSet::from_iter(items.iter().cloned()))
}

fn less(all: &[[Point; 2]], kept: &[[Point; 2]]) -> Vec<[Point; 2]> {
    all.iter().filter(|edge| !kept.contains(edge)).cloned().collect()
}

#[test]
fn the_pictures_in_the_manual_show_the_real_stages() {
    let [fixed, moving]: [Shape; 2] = [FIXED_PART, MOVING_PART].map(|text| text.parse().unwrap());
    let stages = lower(&[fixed.operand(), moving.operand()], Tier::Small, Record).unwrap();
    // The stages' own order of edges is no part of what the pictures show.
    let [contacts, edges, unshadowed, left, free] =
        [stages.contacts, stages.edges, stages.unshadowed, stages.without_dead_ends, stages.free]
            .map(|all| sorted(&all));
    let (nodes, tests, answer) = (sorted(edges.as_flattened()), sorted(&stages.tests), stages.answer);
    let (shadowed, dead_ends) = (less(&edges, &unshadowed), less(&unshadowed, &left));
    let tested = |overlaps: bool| tests.iter().filter(move |test| test.1 == overlaps).map(|test| &test.0);
    let slides = answer.slides().iter().map(|slide| [slide.start().clone(), slide.end().clone()]);
    let start = Point::new(-2, -2);
    let placed = moving.transformed(&Transform::translation(start.clone()));

    let new = Picture::default;
    let pictures = [
        (
            "parts",
            new().shape(&fixed, "#dfe5ec").shape(&placed, "#ffe2ad").dots([&start], 3.5, INK),
            "1. The parts".to_string(),
        ),
        ("contacts", new().arrows(&contacts, INK), format!("2. The {} contacts", contacts.len())),
        (
            "graph",
            new().arrows(&edges, INK).dots(&nodes, 2.5, INK),
            format!("3. The graph: {} edges, {} nodes", edges.len(), nodes.len()),
        ),
        (
            "pruning",
            new().arrows(&left, INK).arrows(&shadowed, RED).arrows(&dead_ends, ORANGE),
            format!("4. Rule 2 drops {} edges, and rule 3 drops {}", shadowed.len(), dead_ends.len()),
        ),
        (
            "tests",
            new().arrows(&less(&left, &free), FADED).arrows(&free, INK).dots(tested(false), 4.5, GREEN).dots(
                tested(true),
                4.5,
                RED,
            ),
            format!("5. The {} overlap tests", tests.len()),
        ),
        (
            "answer",
            new().shape(answer.shape(), "#dfe5ec").lines(slides, GREEN).dots(answer.fits(), 4.5, GREEN),
            "6. The answer".to_string(),
        ),
    ];
    for (name, picture, caption) in pictures {
        let (path, svg) = (
            Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("docs/stages/{name}.svg")),
            picture.svg(&caption),
        );
        if std::env::var_os("EXACTFIT_REDRAW").is_some() {
            std::fs::write(&path, &svg).unwrap();
        }
        let committed = std::fs::read_to_string(&path).unwrap();
        assert!(
            committed.lines().eq(svg.lines()),
            "{} is out of date; EXACTFIT_REDRAW=1 rewrites it",
            path.display()
        );
    }
}
