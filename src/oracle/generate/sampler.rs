//! Draws cases of every kind until one keeps to an engine's limits.

use std::sync::Arc;

use super::contact::{placed, telling_distance};
use super::dice::Dice;
use super::planted::PlantedInSpace;
use super::room::Room;
use super::rough::Roughness;
use super::scenes::{self, LatticeScene};
use super::simple::simplified;
use super::space::SpaceScene;
use super::{Family, Planted, given, seeded_bytes, staging};
use crate::base::{Options, TooMuchWork};
use crate::oracle::{Coordinates, Limits, Request, RequestKind};
use crate::plane::geometry::{Operation, Point, Position, Shape};

/// How often a case is drawn again, before the limits count as too strict.
const ATTEMPTS: u64 = 2000;
/// For so many attempts a case keeps its kind, so that the limits favour none.
const FAITHFUL: u64 = 200;

/// What decides a seed's cases. With no limits, and with operations of the plane, they are those of a
/// [`Generator`](super::Generator).
#[derive(Clone, Debug, Default)]
pub(crate) struct Sampler {
    /// All, if there are none.
    pub(crate) families: Vec<Family>,
    /// The six operations, if there are none.
    pub(crate) kinds: Vec<RequestKind>,
    pub(crate) coordinates: Coordinates,
    pub(crate) limits: Limits,
    pub(crate) vertices: Option<u32>,
    /// They stand in for the families.
    pub(crate) parts: Option<Arc<[Shape]>>,
    pub(crate) solids: bool,
}

/// A request, and what its construction makes certain.
#[derive(Clone, Debug)]
pub(crate) struct Drawn {
    /// `None` for a user's own parts.
    pub(crate) family: Option<Family>,
    pub(crate) request: Request,
    /// For a test of overlap, about the no-fit polygon.
    pub(crate) planted: Vec<Planted>,
    pub(crate) planted_in_space: Vec<PlantedInSpace>,
}

impl Drawn {
    fn in_plane(request: impl Into<Request>, planted: Vec<Planted>) -> Self {
        Self { family: None, request: request.into(), planted, planted_in_space: Vec::new() }
    }

    pub(crate) fn family_name(&self) -> &'static str {
        self.family.map_or("parts", Family::name)
    }
}

impl Sampler {
    /// One case of a seed's endless sequence; `None` if no draw keeps to the limits.
    pub(crate) fn case(
        &self,
        seed: u64,
        index: u64,
        options: &Options,
    ) -> Result<Option<Drawn>, TooMuchWork> {
        let operations = Vec::from_iter(Operation::ALL.iter().copied().map(RequestKind::from));
        let (room, mut first_kind) = (Room::new(self.coordinates, self.limits.max_coordinate.as_ref()), None);
        for attempt in 0..ATTEMPTS {
            let bytes = seeded_bytes(seed, index, attempt);
            let dice = &mut Dice::new(&bytes);
            let family = dice.pick(if self.families.is_empty() { Family::ALL } else { &self.families });
            let kind = dice.pick(if self.kinds.is_empty() { &operations } else { &self.kinds });
            let kind = if attempt < FAITHFUL { *first_kind.get_or_insert(kind) } else { kind };
            let drawn = match &self.parts {
                Some(parts) => self.of_parts(parts, kind, &room, options, dice)?,
                None => self
                    .of_family(family, kind, &room, options, dice)?
                    .map(|drawn| Drawn { family: Some(family), ..drawn }),
            };
            if let Some(drawn) = drawn.filter(|drawn| self.admits(&drawn.request)) {
                return Ok(Some(drawn));
            }
        }
        Ok(None)
    }

    pub(crate) fn admits(&self, request: &Request) -> bool {
        self.coordinates.holds_request(request) && self.limits.admit(request)
    }

    fn of_parts(
        &self,
        parts: &[Shape],
        kind: RequestKind,
        room: &Room,
        options: &Options,
        dice: &mut Dice,
    ) -> Result<Option<Drawn>, TooMuchWork> {
        let Some(pair) = given::pair(parts, room, &self.limits, dice) else { return Ok(None) };
        let Some(operation) = kind.operation() else { return self.of_pair(kind, pair, options, dice) };
        Ok(given::problem(operation, pair, room, options, dice)?
            .map(|(problem, planted)| Drawn::in_plane(problem, planted)))
    }

    fn of_family(
        &self,
        family: Family,
        kind: RequestKind,
        room: &Room,
        options: &Options,
        dice: &mut Dice,
    ) -> Result<Option<Drawn>, TooMuchWork> {
        let Some(operation) = kind.operation() else {
            let room = &room.quartered();
            let Some(scene) = self.scene(family, false, room, dice) else { return Ok(None) };
            return self.of_pair(kind, staging::in_place(scene, room, dice), options, dice);
        };
        if self.solids {
            let staged = self
                .scene_in_space(family, operation == Operation::Ifp, room, dice)
                .and_then(|scene| scene.stage(operation, room, dice));
            return Ok(staged.map(|(request, planted_in_space)| Drawn {
                planted_in_space,
                ..Drawn::in_plane(request, Vec::new())
            }));
        }
        let staged = self
            .scene(family, operation == Operation::Ifp, room, dice)
            .map(|scene| staging::stage(scene, operation, room, dice));
        Ok(staged.map(|(problem, planted)| Drawn::in_plane(problem, planted)))
    }

    /// An offset of one of two parts, or a test of their overlap.
    fn of_pair(
        &self,
        kind: RequestKind,
        [a, b]: [Shape; 2],
        options: &Options,
        dice: &mut Dice,
    ) -> Result<Option<Drawn>, TooMuchWork> {
        if kind == RequestKind::Offset {
            let shape = if dice.one_in(4) { b } else { a };
            let distance = telling_distance(&shape, self.coordinates, dice);
            return Ok(
                distance.map(|distance| Drawn::in_plane(Request::Offset { shape, distance }, Vec::new()))
            );
        }
        Ok(placed(&options.nfp(&a, &b)?, &b, self.coordinates, dice).map(|(b, touches)| {
            let planted = touches.then(|| Planted::Position(Point::default(), Position::Touching));
            Drawn::in_plane(Request::Relate { a, b }, Vec::from_iter(planted))
        }))
    }

    /// A scene in the form that is asked for. With `is_inner` its `a` is a container.
    fn scene(&self, family: Family, is_inner: bool, room: &Room, dice: &mut Dice) -> Option<LatticeScene> {
        let finer = self.vertices.map_or(0, |_| room.bits.saturating_sub(12).clamp(4, 24));
        let roughness = self.vertices.map(|vertices| Roughness {
            // A prism has each vertex twice.
            vertices: (vertices / (1 + u32::from(self.solids))).into(),
            fineness: 1 << finer,
            convex: self.limits.convex,
        });
        if let Some(roughness) = roughness.filter(|_| family == Family::Stars) {
            return roughness.outlines(dice);
        }
        let spare = finer + 2 * u32::from(self.limits.needs_one_ring());
        let mut scene = scenes::build(family, dice, room.bits.saturating_sub(3 * spare / 2).max(4));
        if is_inner {
            scene = staging::in_container(scene, dice);
        }
        if self.limits.needs_one_ring() {
            scene = simplified(scene, is_inner, self.limits.convex)?;
        }
        Some(match roughness {
            Some(roughness) => roughness.apply(scene, is_inner, dice),
            None => scene,
        })
    }

    fn scene_in_space(
        &self,
        family: Family,
        is_inner: bool,
        room: &Room,
        dice: &mut Dice,
    ) -> Option<SpaceScene> {
        let may_be_star = self.vertices.is_none() && !self.limits.convex;
        Some(match family {
            Family::Stars if may_be_star => SpaceScene::stars(dice),
            Family::KeyAndLock if may_be_star && dice.one_in(3) => SpaceScene::sealed_star(is_inner, dice),
            _ => SpaceScene::raised(
                &self.scene(family, is_inner, room, dice)?,
                is_inner,
                !self.limits.needs_one_ring(),
                dice,
            ),
        })
    }
}
