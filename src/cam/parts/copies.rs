//! Finds the parts whose outlines are exact copies of each other but for a translation.
//!
//! A polygon round curves is rounded to a grid, so it depends on where they lie. A copy takes the polygon of its
//! original instead, and a table then computes the two as one.

use std::collections::HashMap;

use super::Reading;
use super::contours::Contour;
use super::leftovers::Belongings;
use crate::cam::drawn::Curve;
use crate::plane::geometry::Point;

/// Whether closed outlines alone settle what a body is: one round it, and one for each hole. `siblings` counts the bodies
/// of each group.
fn is_plain(reading: &Reading, body: usize, own: &Belongings, siblings: &[usize]) -> bool {
    let Reading { map, areas, nest, material, .. } = reading;
    let group = material.bodies[body].group;
    let outline = |&group: &usize| match nest.groups[group].members[..] {
        [(area, _)] => areas.all[area].outline(),
        _ => None,
    };
    let outlines: Option<Vec<usize>> =
        nest.groups[group].children.iter().chain([&group]).map(outline).collect();
    let Some(mut outlines) = outlines.filter(|_| siblings[group] == 1) else { return false };
    outlines.sort_unstable();
    own.bounding.iter().map(|&line| &map.sketch.lines[line]).all(|line| {
        !line.stands_for_copies
            && line.outline.is_some_and(|outline| outlines.binary_search(&outline).is_ok())
    })
}

/// For each body that copies an earlier one, that one's number and the way from it.
pub(super) fn originals(
    reading: &Reading,
    belongings: &[Belongings],
    contours: &[Contour],
) -> Vec<Option<(usize, Point)>> {
    let sketch = &reading.map.sketch;
    let (mut siblings, mut with_as_many_lines) =
        (vec![0; reading.nest.groups.len()], HashMap::<usize, usize>::new());
    for (body, own) in reading.material.bodies.iter().zip(belongings) {
        siblings[body.group] += 1;
        *with_as_many_lines.entry(own.bounding.len()).or_default() += 1;
    }
    let mut firsts = HashMap::new();
    let original = |(body, (own, contour)): (usize, (&Belongings, &Contour))| {
        let lines = own.bounding.iter().map(|&line| &sketch.lines[line]);
        let may_gain =
            with_as_many_lines[&own.bounding.len()] > 1 && lines.clone().any(|line| !line.is_exact);
        let anchor =
            lines.clone().next().filter(|_| may_gain && is_plain(reading, body, own, &siblings))?.end(0);
        let rules = Vec::from_iter(
            lines.clone().map(|line| line.outline.map(|outline| sketch.outlines[outline].rule)),
        );
        let curves = lines.map(|line| line.curve).chain(contour.bridges.iter().map(|(_, bridge)| bridge));
        let curves: Vec<Curve> = curves.map(|curve| curve.measured_from(anchor)).collect();
        let &mut (first, its_anchor) = firsts.entry((curves, rules)).or_insert((body, anchor));
        (first != body).then(|| (first, anchor - its_anchor))
    };
    belongings.iter().zip(contours).enumerate().map(original).collect()
}
