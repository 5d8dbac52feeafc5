//! The steps of the orbiting method as an animated picture.

use super::answer::{FIT, FIXED, MOVING};
use super::canvas::{Layer, Marks, Pixels, draw_with, layer};
use crate::base::counted;
use crate::io::reports::answer::counts;
use crate::plane::geometry::{Point, Shape, Transform};
use crate::plane::nfp::Orbit;

const PATH: &str = r##"fill="none" stroke="#d55e00" stroke-width="1.5""##;
const START: &str = r##"fill="none" stroke="#7b2cbf" stroke-width="2""##;
const UNSEEN: &str = r#"fill="none""#;

const SECONDS_PER_STOP: f64 = 0.5;
const MOST_SECONDS: f64 = 90.0;

/// An SVG in which the moving part makes every move in turn, and jumps to each start. It needs no script.
///
/// ```
/// let part: exactfit::Shape = "POLYGON ((0 0, 1 0, 0 1))".parse()?;
/// let orbit = exactfit::Options::new().orbit(&part, &part)?;
/// assert!(exactfit::io::orbit_to_svg(&orbit, [("a", &part), ("b", &part)]).contains("<animateTransform"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn orbit_to_svg(
    orbit: &Orbit,
    [(fixed_name, fixed), (moving_name, moving)]: [(&str, &Shape); 2],
) -> String {
    let traced = moving.points().next().cloned().unwrap_or_default();
    let paths: Vec<Vec<Point>> =
        orbit.paths().iter().map(|path| path.iter().map(|at| at + &traced).collect()).collect();
    let moves: Vec<[Point; 2]> = paths
        .iter()
        .flat_map(|path| path.windows(2).map(|ends| [ends[0].clone(), ends[1].clone()]))
        .collect();
    let starts = |is_fit: bool| {
        Marks::Dots(
            paths.iter().filter(|path| (path.len() == 1) == is_fit).map(|path| path[0].clone()).collect(),
        )
    };
    let reach = Point::bounds(orbit.paths().iter().flatten()).zip(moving.bounds());
    let reach = reach.map(|((least, most), (low, high))| [&least + &low, &most + &high]);

    let subtitle = format!(
        "{} from {}: {}",
        counted(moves.len(), "move"),
        counted(paths.len(), "start"),
        counts(orbit.answer())
    );
    let mut layers = vec![
        layer(FIXED, format!("Fixed part: {fixed_name}"), Marks::Areas(vec![fixed.clone()])),
        layer(PATH, format!("The path of the moving part's vertex {}", traced.brief()), Marks::Lines(moves)),
        layer(START, "Start points", starts(false)),
        layer(FIT, "Fits: start points with no feasible move", starts(true)),
        Layer { style: UNSEEN, label: None, marks: Marks::Lines(Vec::from_iter(reach)) },
    ];
    layers.retain(|layer| !layer.marks.points().is_empty());
    layers.push(layer(MOVING, format!("Moving part: {moving_name}"), Marks::Areas(Vec::new())));
    draw_with("Orbit", &subtitle, &layers, |pixels| {
        let Some(first) = orbit.paths().first() else { return String::new() };
        let part = Marks::Areas(vec![moving.transformed(&Transform::translation(first[0].clone()))]);
        format!(r#"<path d="{}" {MOVING}>{}</path>"#, part.path(pixels), animation(&paths, pixels))
    })
}

/// Each path ends in a pause. Two places at one time make the jump to the next.
fn animation(paths: &[Vec<Point>], pixels: &Pixels) -> String {
    let ([x0, y0], total) = (pixels(&paths[0][0]), paths.iter().map(Vec::len).sum::<usize>() as f64);
    let (mut places, mut times, mut before) = (Vec::new(), Vec::new(), 0);
    for path in paths {
        for (step, [x, y]) in path.iter().chain(path.last()).map(pixels).enumerate() {
            places.push(format!("{:.2} {:.2}", x - x0, y - y0));
            times.push(format!("{:.6}", (before + step) as f64 / total));
        }
        before += path.len();
    }
    format!(
        r#"<animateTransform attributeName="transform" type="translate" dur="{}s" repeatCount="indefinite" values="{}" keyTimes="{}"/>"#,
        (total * SECONDS_PER_STOP).min(MOST_SECONDS),
        places.join(";"),
        times.join(";")
    )
}
