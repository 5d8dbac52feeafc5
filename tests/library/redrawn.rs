//! Draws known parts as people do, and holds the reader to them. The fuzz target `parts` shares this file.

use exactfit::io::{Document, Import, Reader};
use exactfit::{Point, Rational, Shape};

/// In hundredths of a millimetre.
type Spot = [f64; 2];

/// Choices that are read off some bytes. Past their end every choice is the plainest.
struct Dice<'a>(std::slice::Iter<'a, u8>);

impl Dice<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.0.next().map_or(0, |&byte| usize::from(byte) % count)
    }

    fn one_in(&mut self, count: usize) -> bool {
        self.below(count) == count - 1
    }
}

/// An edge, which may bulge as in a DXF polyline.
#[derive(Clone, Copy)]
struct Edge([Spot; 2], f64);

impl Edge {
    fn at(self, share: f64) -> Spot {
        let Self([from, to], bulge) = self;
        // The chord to a point of an arc turns by half of the angle that is still to come.
        let quarter = bulge.atan();
        let scale = if bulge == 0.0 { share } else { (2.0 * quarter * share).sin() / (2.0 * quarter).sin() };
        let (sine, cosine) = (-2.0 * quarter * (1.0 - share)).sin_cos();
        let [x, y] = [0, 1].map(|k| (to[k] - from[k]) * scale);
        [from[0] + x * cosine - y * sine, from[1] + x * sine + y * cosine]
    }

    fn part(self, from: f64, to: f64) -> Self {
        let at = |share: f64| if share == 1.0 { self.0[1] } else { self.at(share) };
        Self([at(from), at(to)], (self.1.atan() * (to - from)).tan())
    }

    fn reversed(self) -> Self {
        Self([self.0[1], self.0[0]], -self.1)
    }

    fn moved(self, by: Spot) -> Self {
        Self(self.0.map(|[x, y]| [x + by[0], y + by[1]]), self.1)
    }
}

fn polyline(edges: &[Edge], is_closed: bool) -> String {
    let vertex = |[x, y]: Spot, bulge: f64| format!("10 {x:.9}e-2 20 {y:.9}e-2 42 {bulge:.12} ");
    let last = edges.last().filter(|_| !is_closed).map(|edge| vertex(edge.0[1], 0.0));
    let vertices: String = edges.iter().map(|edge| vertex(edge.0[0], edge.1)).chain(last).collect();
    format!("0 LWPOLYLINE 70 {} {vertices}", u8::from(is_closed))
}

/// A ring round a centre, between 0.75 and 1.2 times the radius from it.
fn ring(centre: Spot, radius: f64, dice: &mut Dice) -> Vec<Edge> {
    let ways = [
        [1.0, 0.0],
        [0.7, 0.7],
        [0.0, 1.0],
        [-0.7, 0.7],
        [-1.0, 0.0],
        [-0.7, -0.7],
        [0.0, -1.0],
        [0.7, -0.7],
    ];
    let corners = ways.map(|way| {
        let length = radius * [1.0, 0.9, 1.1][dice.below(3)];
        [0, 1].map(|k| centre[k] + way[k] * length)
    });
    (0..8)
        .map(|k| Edge([corners[k], corners[(k + 1) % 8]], [0.0, 0.0, 0.125, -0.125][dice.below(4)]))
        .collect()
}

/// The entities of one ring. `is_exact` is cleared if the result may cut a corner of it.
fn redrawn(ring: &[Edge], is_exact: &mut bool, dice: &mut Dice) -> Vec<String> {
    let noise = [[0.0, 0.0], [1e-9, 3e-9], [0.01, -0.02], [0.7, 0.4]][dice.below(4)];
    let copy = Vec::from_iter(ring.iter().map(|edge| edge.moved(noise).reversed()).rev());
    let (style, mut entities) = (dice.below(6), Vec::new());
    match style {
        0 => entities.push(polyline(ring, true)),
        1 => entities.extend([polyline(ring, true), polyline(&copy, true)]),
        2 => {
            // A tiny loop at a corner.
            let (at, size) = (ring[0].0[0], [10.0, -10.0][dice.below(2)]);
            let corners = [at, [at[0] + size, at[1] + 3.0], [at[0] + size, at[1] - 3.0], at];
            let tiny = corners.windows(2).map(|ends| Edge([ends[0], ends[1]], 0.0));
            entities.push(polyline(&Vec::from_iter(tiny.chain(ring.iter().copied())), true));
        }
        _ => {
            for (&edge, &again) in ring.iter().zip(copy.iter().rev()) {
                let pieces = match dice.below(6) {
                    1 => vec![edge.part(0.0, 0.25), edge.part(0.25, 1.0).reversed()],
                    2 if style == 4 && edge.1 == 0.0 => vec![edge.part(-0.02, 1.02)],
                    3 if style == 5 => {
                        *is_exact = false;
                        vec![edge.part(0.0, 0.999)]
                    }
                    4 => vec![edge, again],
                    5 => vec![edge.reversed(), edge.part(0.0, 0.5)],
                    _ => vec![edge],
                };
                entities.extend(pieces.into_iter().map(|piece| polyline(&[piece], false)));
            }
        }
    }
    entities
}

fn point([x, y]: Spot) -> Point {
    let [x, y] = [x, y].map(|value| format!("{value:.9}e-2").parse::<Rational>().unwrap());
    Point::new(x, y)
}

/// One or two parts with up to two holes each, of which one may hold a further part.
pub fn assert_parts_come_back(choices: &[u8]) {
    let dice = &mut Dice(choices.iter());
    let (mut parts, mut entities, mut is_exact) = (Vec::<Vec<Vec<Edge>>>::new(), Vec::new(), true);
    for x in [0.0, 13_000.0].into_iter().take(1 + dice.below(2)) {
        let centres = &[[x - 1700.0, 0.0], [x + 1700.0, 0.0]][..dice.below(3)];
        let outline = ring([x, 0.0], 5000.0, dice);
        // Marks across a hole, to the outline, and crossing each other.
        let marks = [
            [[x - 3200.0, 130.0], [x - 100.0, 170.0]],
            [outline[2].0[0], [x, 2500.0]],
            [[x - 900.0, 3000.0], [x + 900.0, 2900.0]],
        ];
        entities.extend(
            marks.into_iter().filter(|_| dice.one_in(3)).map(|ends| polyline(&[Edge(ends, 0.0)], false)),
        );
        parts.push(
            [outline].into_iter().chain(centres.iter().map(|&centre| ring(centre, 1100.0, dice))).collect(),
        );
        if centres.len() == 2 && dice.one_in(2) {
            parts.push(vec![ring(centres[1], 550.0, dice)]);
        }
    }
    entities.extend(parts.iter().flatten().flat_map(|ring| redrawn(ring, &mut is_exact, dice)));
    (1..entities.len()).for_each(|k| entities.swap(k, k - dice.below(k + 1)));
    let (in_block, rest) = entities.split_at(dice.below(entities.len()));
    let words = format!(
        "0 SECTION 2 HEADER 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 BLOCKS 0 BLOCK 2 B 10 5 20 7 {} 0 ENDBLK 0 ENDSEC \
         0 SECTION 2 ENTITIES {} 0 INSERT 2 B 10 5 20 7 0 ENDSEC 0 EOF",
        in_block.concat(),
        rest.concat()
    );
    let text: String = words.split_whitespace().flat_map(|word| [word, "\n"]).collect();
    let Ok(Document::Drawing(drawing)) = Reader::new().read(text.as_bytes()) else { panic!("{words}") };
    let found = Import::new().tolerance("0.04".parse().unwrap()).parts(&drawing);
    let found = found.unwrap_or_else(|error| panic!("{error}: {words}"));
    assert_eq!(found.parts().len(), parts.len(), "{words}");

    for (part, rings) in found.parts().iter().zip(&parts) {
        let shape: &Shape = part.shape();
        let counts = Vec::from_iter(shape.polygons().iter().map(|polygon| polygon.rings().len()));
        assert_eq!(counts, [rings.len()], "{words}");
        // Its curves go round once, but for gaps, overshoots and tiny loops.
        let length = |[from, to]: [Spot; 2]| (to[0] - from[0]).hypot(to[1] - from[1]);
        let chord = |points: &[Point]| {
            length(
                [&points[0], &points[points.len() - 1]]
                    .map(|end| [end.x(), end.y()].map(|value| 100.0 * value.to_f64())),
            )
        };
        let kept: f64 =
            part.curves().iter().filter(|curve| !curve.is_mark()).map(|curve| chord(curve.points())).sum();
        let drawn: f64 = rings.iter().flatten().map(|edge| length(edge.0)).sum();
        assert!(
            (-0.002 * drawn..0.045 * drawn + 150.0).contains(&(kept - drawn)),
            "{kept} for {drawn}: {words}"
        );
        // Just within the true material is covered, and what is well clear of it is not.
        for (number, ring) in rings.iter().enumerate() {
            for (edge, share) in ring.iter().flat_map(|edge| [0.1, 0.37, 0.5, 0.9].map(|share| (edge, share)))
            {
                let [at, ahead] = [share, share + 1e-6].map(|share| edge.at(share));
                let inwards =
                    if number == 0 { 1.0 } else { -1.0 } / (ahead[0] - at[0]).hypot(ahead[1] - at[1]);
                let is_covered = |depth: f64| {
                    let probe = [
                        at[0] - (ahead[1] - at[1]) * inwards * depth,
                        at[1] + (ahead[0] - at[0]) * inwards * depth,
                    ];
                    shape.locate(&point(probe)) != exactfit::Location::Outside
                };
                assert!(
                    is_covered(if is_exact { 1e-6 } else { 0.1 }) && !is_covered(-5.0),
                    "at {at:?}: {words}"
                );
            }
        }
    }
}
