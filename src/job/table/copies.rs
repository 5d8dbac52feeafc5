//! The no-fit polygons of poses that are copies of each other but for a translation. Each is computed once.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use crate::base::TooMuchWork;
use crate::plane::geometry::{Answer, Point, Transform};

/// Answers are kept for later while they have at most about this many vertices together.
const MOST_VERTICES: usize = 1 << 20;

/// Which poses a pose is a copy of.
#[derive(Clone, Debug)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub(super) struct Kinship {
    /// The number of the first of them.
    pub(super) first: usize,
    /// How many there are, with itself.
    pub(super) count: usize,
    /// The least corner of its own box.
    pub(super) corner: Point,
}

/// An answer, with the fixed part's corner less the moving part's for which it was computed.
type Known = Result<(Answer, Point), TooMuchWork>;

#[derive(Debug)]
struct Entry {
    known: Arc<OnceLock<Known>>,
    /// How many pairs have yet to ask for it.
    waiting: usize,
    /// What it counts towards the limit.
    vertices: usize,
}

#[derive(Debug, Default)]
struct Store {
    entries: HashMap<[usize; 2], Entry>,
    vertices: usize,
}

/// The answers that later pairs of a table will need.
#[derive(Debug, Default)]
pub(super) struct Copies(Mutex<Store>);

impl Copies {
    fn store(&self) -> MutexGuard<'_, Store> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The no-fit polygon of a fixed and a moving pose. A table asks for each pair in one order only.
    pub(super) fn answer(
        &self,
        [fixed, moving]: [&Kinship; 2],
        compute: impl Fn() -> Result<Answer, TooMuchWork>,
    ) -> Result<Answer, TooMuchWork> {
        let pairs = if fixed.first == moving.first {
            fixed.count * (fixed.count + 1) / 2
        } else {
            fixed.count * moving.count
        };
        // An answer is kept with the earlier kind of pose as the fixed one. Swapping the two half-turns it.
        let (key, is_swapped) =
            ([fixed.first.min(moving.first), fixed.first.max(moving.first)], fixed.first > moving.first);
        let Some(known) = (pairs > 1).then(|| self.claim(key, pairs)).flatten() else { return compute() };
        let oriented = |answer: Answer| if is_swapped { answer.half_turned() } else { answer };
        let offset = if is_swapped { &moving.corner - &fixed.corner } else { &fixed.corner - &moving.corner };
        let first = || {
            let answer = oriented(compute()?);
            self.weigh(key, answer.points().count());
            Ok((answer, offset.clone()))
        };
        let (answer, its_offset) = known.get_or_init(first).as_ref().map_err(Clone::clone)?;
        Ok(oriented(answer.transformed(&Transform::translation(&offset - its_offset))))
    }

    /// The place of an answer, which is forgotten once all its pairs have asked; `None` if there is no room for it.
    fn claim(&self, key: [usize; 2], pairs: usize) -> Option<Arc<OnceLock<Known>>> {
        let mut store = self.store();
        if store.vertices > MOST_VERTICES && !store.entries.contains_key(&key) {
            return None;
        }
        let entry = store.entries.entry(key).or_insert_with(|| Entry {
            known: Arc::default(),
            waiting: pairs,
            vertices: 0,
        });
        entry.waiting -= 1;
        let known = Arc::clone(&entry.known);
        if entry.waiting == 0 {
            store.vertices -= store.entries.remove(&key).map_or(0, |entry| entry.vertices);
        }
        Some(known)
    }

    fn weigh(&self, key: [usize; 2], vertices: usize) {
        let store = &mut *self.store();
        if let Some(entry) = store.entries.get_mut(&key) {
            (entry.vertices, store.vertices) = (entry.vertices + vertices, store.vertices + vertices);
        }
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;
    use crate::plane::geometry::Shape;

    #[test]
    fn each_pair_of_kinds_is_computed_once_and_then_forgotten() {
        let shapes: Vec<Shape> = [
            "0 0, 4 0, 0 3",
            "0 0, 1 0, 1 2, 0 2",
            "7 1, 11 1, 7 4",
            "5 5, 6 5, 6 7, 5 7",
            "-4 0, 0 0, -4 3",
        ]
        .map(|ring| format!("POLYGON (({ring}))").parse().unwrap())
        .into();
        let kin =
            |k: usize| Kinship { first: k % 2, count: 3 - k % 2, corner: shapes[k].bounds().unwrap().0 };
        let (copies, computed) = (Copies::default(), Cell::new(0));
        for (a, b) in (0..5).flat_map(|a| (a..5).map(move |b| (a, b))) {
            let nfp = || crate::nfp(&shapes[a], &shapes[b]);
            let counted = || nfp().inspect(|_| computed.set(computed.get() + 1));
            assert_eq!(copies.answer([&kin(a), &kin(b)], counted), nfp(), "{a} {b}");
        }
        let store = copies.store();
        assert_eq!((computed.get(), store.entries.len(), store.vertices), (3, 0, 0));
    }
}
