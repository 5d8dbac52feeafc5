//! What an answer says of one position, in the plane or in space.

use std::fmt::Display;

use crate::io::formats::native::answer::ProbeJson;
use crate::plane::geometry::Position;

/// The least move along a direction that frees a part.
#[derive(Clone, Debug)]
pub(super) struct Ray<P> {
    pub(super) direction: P,
    /// The move, and where it ends; `None` if the whole ray is blocked.
    pub(super) freed: Option<[P; 2]>,
}

#[derive(Clone, Debug)]
pub(super) struct Probed<P> {
    pub(super) at: P,
    pub(super) position: Position,
    pub(super) ray: Option<Ray<P>>,
}

impl<P: Display> Probed<P> {
    /// Its lines of a summary.
    pub(super) fn lines(&self) -> impl Iterator<Item = String> {
        let of_ray = self.ray.iter().map(|Ray { direction, freed }| match freed {
            Some([step, free]) => format!("move    by {step} to {free}"),
            None => format!("move    none along {direction} frees the part"),
        });
        [format!("at      {}: {}", self.at, self.position)].into_iter().chain(of_ray)
    }

    /// Its keys in JSON, with each point as `written` gives it.
    pub(super) fn json<'a, J>(&'a self, written: fn(&'a P) -> J) -> ProbeJson<J> {
        let [least_move, first_free] =
            [0, 1].map(|k| self.ray.as_ref().map(|ray| ray.freed.as_ref().map(|freed| written(&freed[k]))));
        ProbeJson { at: written(&self.at), position: self.position.name(), least_move, first_free }
    }
}
