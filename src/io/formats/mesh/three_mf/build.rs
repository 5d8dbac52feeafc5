//! Puts each mesh where the build items and components place it. All is measured first, so that a cycle or a bomb is
//! refused before anything is copied.

use std::collections::HashMap;

use super::part::{Content, Key, Triangle, Triangles, Use};
use crate::base::counted;
use crate::io::content::{Model, Place};
use crate::io::formats::mesh::Builder;
use crate::io::read::{Limit, ReadError, Reader};
use crate::number::Rational;
use crate::solid::Transform;

type Objects = HashMap<Key, Content>;

/// What an object amounts to, with its components expanded.
#[derive(Clone, Copy, Default)]
struct Size {
    /// Its triangles or its vertices, whichever are more, and its components.
    elements: u64,
    depth: u64,
    /// The bits of the longest numbers in a chain of its transforms.
    bits: u64,
}

impl Content {
    pub(super) fn components(&self) -> &[Use] {
        if let Self::Components(components) = self { components } else { &[] }
    }

    fn own_elements(&self) -> u64 {
        match self {
            Self::Mesh(mesh) => mesh.triangles.len().max(mesh.vertices.len()) as u64,
            _ => self.components().len() as u64,
        }
    }
}

fn together(uses: &[Use], sizes: &HashMap<&Key, Option<Size>>) -> Size {
    uses.iter().fold(Size::default(), |sum, used| {
        let size = sizes[&used.target].expect("components are measured first");
        let numbers =
            used.transform.iter().flat_map(Transform::columns).flat_map(|column| column.coordinates());
        Size {
            elements: sum.elements.saturating_add(size.elements),
            depth: sum.depth.max(size.depth + 1),
            bits: sum.bits.max(size.bits + numbers.map(Rational::length).max().unwrap_or(0)),
        }
    })
}

fn check_size(objects: &Objects, items: &[Use], reader: &Reader) -> Result<(), ReadError> {
    // An object has no size while its components are being measured.
    let (mut sizes, mut once) = (HashMap::new(), 0);
    let mut stack = Vec::from_iter(items.iter().map(|item| (&item.target, false)));
    while let Some((key, is_ready)) = stack.pop() {
        let content =
            objects.get(key).ok_or_else(|| ReadError::new(format!("{key} is used, but not defined")))?;
        match sizes.get(key) {
            _ if is_ready => {
                let size = together(content.components(), &sizes);
                sizes.insert(
                    key,
                    Some(Size { elements: size.elements.saturating_add(content.own_elements()), ..size }),
                );
                once += content.own_elements();
            }
            Some(Some(_)) => {}
            Some(None) => return Err(ReadError::new(format!("{key} is a component of itself"))),
            None => {
                sizes.insert(key, None);
                stack.push((key, true));
                stack.extend(content.components().iter().map(|component| (&component.target, false)));
            }
        }
    }
    let Size { elements, depth, bits } = together(items, &sizes);
    if depth > reader.depth {
        let cause = format!("its components are nested deeper than the limit of {} levels", reader.depth);
        return Err(ReadError::new(cause).past(Limit::Depth));
    }
    // The size of the file bounds each object's first use, unless a transform gives every vertex very long numbers.
    let weight = (bits / 1024).saturating_pow(2).saturating_add(1);
    if elements.saturating_mul(weight) - once > reader.curves {
        let cause =
            format!("its items and components add copies beyond the limit of {} triangles", reader.curves);
        return Err(ReadError::new(cause).past(Limit::Curves));
    }
    Ok(())
}

/// `scaling` comes after all the file's transforms.
pub(super) fn placed(
    objects: &Objects,
    items: &[Use],
    scaling: Option<Transform>,
    reader: &Reader,
) -> Result<Model, ReadError> {
    check_size(objects, items, reader)?;
    let (mut builder, mut skipped) = (Builder::default(), Vec::new());
    for (number, item) in items.iter().enumerate().filter(|(_, item)| !item.is_unprintable) {
        let mut stack = vec![(item, scaling.clone())];
        while let Some((Use { target, transform, is_helper, .. }, outer)) = stack.pop() {
            let map = match (transform, outer) {
                (Some(inner), Some(outer)) => Some(inner.then(&outer)),
                (inner, outer) => outer.or_else(|| inner.clone()),
            };
            match &objects[target] {
                Content::Mesh(mesh) if !is_helper => {
                    let name = format!("{target} (build item {number})");
                    add(&mut builder, mesh, map.as_ref(), &name);
                    skipped.extend(mesh.had_helpers.then_some(target));
                }
                Content::Components(components) if !is_helper => {
                    stack.extend(components.iter().rev().map(|component| (component, map.clone())));
                }
                _ => skipped.push(target),
            }
        }
    }
    if let Some(first) = skipped.first() {
        builder.warn(format_args!(
            "skipped supports, surfaces or a slicer's modifiers, which are no material, in {}; the first is {first}",
            counted(skipped.len(), "object")
        ));
    }
    let mut unprintable = items.iter().enumerate().filter(|(_, item)| item.is_unprintable);
    if let Some((number, Use { target, .. })) = unprintable.next() {
        builder.warn(format_args!(
            "skipped {} marked as not printable; the first is {target} (build item {number})",
            counted(1 + unprintable.count(), "item")
        ));
    }
    if items.is_empty() && !objects.is_empty() {
        return Err(ReadError::new("defines objects, but its build places none"));
    }
    builder.finish(0)
}

/// Each of a slicer's volumes becomes an object of its own.
fn add(builder: &mut Builder, mesh: &Triangles, map: Option<&Transform>, name: &str) {
    if mesh.triangles.is_empty() {
        return;
    }
    let first = builder.vertices.len();
    builder
        .vertices
        .extend(mesh.vertices.iter().map(|point| map.map_or_else(|| point.clone(), |map| map.apply(point))));
    // A mirrored object keeps its inside.
    let order = if map.is_some_and(|map| map.determinant().is_negative()) { [0, 2, 1] } else { [0, 1, 2] };
    let volumes = Vec::from_iter(mesh.triangles.chunk_by(|a, b| a.volume == b.volume));
    for (place, &triangles) in volumes.iter().enumerate() {
        let object = builder.start_object(if volumes.len() > 1 {
            format!("volume {place} of {name}")
        } else {
            name.to_owned()
        });
        for &Triangle { number, corners, .. } in triangles {
            order.into_iter().for_each(|corner| builder.corner(first + corners[corner]));
            builder.end_face(Place::InObject { number, object });
        }
    }
}
