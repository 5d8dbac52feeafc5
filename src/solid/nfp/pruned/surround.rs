//! Whether the normals of the contacts at a position leave no way out.

use std::cmp::Ordering;

use crate::number::Int;
use crate::number::filter::DRIFT;
use crate::solid::kernel::{Facet, Floats};

/// Whether some contacts' normals lie in no closed half-space. With `line`, they are all at right angles to the line in
/// which those two meet, and the question is whether they lie in no closed half-plane round it.
pub(super) fn surround(contacts: &[&Facet], line: Option<[&Facet; 2]>) -> bool {
    if contacts.len() < if line.is_some() { 3 } else { 4 } || surely_lean_one_way(contacts) {
        return false;
    }
    let normals = Vec::from_iter(contacts.iter().map(|contact| contact.plane.form().normal()));
    let along = line.map(|[a, b]| Int::cross(a.plane.form().normal(), b.plane.form().normal()));
    // If there is a way out, there is one at right angles to two normals, or to one and the line.
    let ways = (0..normals.len()).flat_map(|first| {
        let seconds = along.as_ref().map_or(normals[..first].to_vec(), |along| vec![along.each_ref()]);
        let first = normals[first];
        seconds.into_iter().map(move |second| Int::cross(first, second))
    });
    let mut ways = ways.filter(|way| !way.iter().all(Int::is_zero)).peekable();
    let is_barred = |way: [Int; 3]| {
        let signs = contacts.iter().zip(&normals).map(|(contact, &normal)| {
            let sign = Int::dot_sign(normal, way.each_ref());
            if contact.is_reversed { sign.reverse() } else { sign }
        });
        let mut seen = [false; 2];
        signs.filter(|sign| sign.is_ne()).any(|sign| {
            seen[usize::from(sign == Ordering::Less)] = true;
            seen == [true; 2]
        })
    };
    ways.peek().is_some() && ways.all(is_barred)
}

/// Looks, in floats, for a direction with which every normal makes an acute angle. The direction is taken as exact, and
/// its product with a normal's slopes is off by under `8u` times the sum of its sizes. `proofs/theories/SolidFilter.v`
/// proves the test.
fn surely_lean_one_way(contacts: &[&Facet]) -> bool {
    let normal = |contact: &&Facet| {
        contact.plane.slopes().map(|slope| if contact.is_reversed { -slope } else { slope })
    };
    let plus = |a: Floats, b: Floats| [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
    let mut way = contacts.iter().map(normal).fold([0.0; 3], plus);
    for _ in 0..16 {
        let bound = DRIFT * (1.0 + way[0].abs() + way[1].abs() + way[2].abs());
        match contacts.iter().map(normal).find(|n| n[0] * way[0] + n[1] * way[1] + n[2] * way[2] <= bound) {
            Some(against) => way = plus(way, against),
            None => return true,
        }
    }
    false
}
