//! The way from a mesh to a solid, and what may be mended on it.

use super::polygons::{Merged, Polygons};
use super::rings::Rings;
use super::seams::Seams;
use super::{Change, witness};
use crate::base::{Budget, Options};
use crate::number::Rational;
use crate::plane::boolean::FillRule;
use crate::solid::Solid;
use crate::solid::kernel::Vertices;
use crate::solid::overlay::{Meetings, Overlay, Soup};
use crate::solid::value::{Defect, InvalidSolid, Mesh};

impl Solid {
    /// The solid that a mesh bounds. No point of the surface is changed.
    ///
    /// The surface must close, perhaps at T-junctions, and wind once round the solid and not at all round any other
    /// point. It may be inside out as a whole. Shells may touch, even along faces. It takes about n log n time.
    ///
    /// # Errors
    /// If the mesh breaks one of those rules or has a face that is not flat, or the work passes
    /// [`Options::DEFAULT_MAX_WORK`]. [`Repair`] accepts more, and can have another limit.
    pub fn new(mesh: &Mesh) -> Result<Self, InvalidSolid> {
        Options::new().validate_mesh(mesh)
    }
}

impl Options {
    /// As [`Solid::new`], within this limit on work.
    pub(crate) fn validate_mesh(&self, mesh: &Mesh) -> Result<Solid, InvalidSolid> {
        Repair { needs_flat_faces: true, ..Repair::new().options(self.clone()) }
            .apply(mesh)
            .map(Repaired::into_solid)
    }
}

/// Makes solids of meshes as files have them, and tells what it changes.
///
/// It always cuts faces that are not flat into triangles. The face is seen along the axis nearest to its mean normal, and
/// ears are cut off from its second corner on, so one that looks convex becomes a fan from its first corner.
/// Slivers are cut last.
///
/// ```
/// use exactfit::FillRule;
/// use exactfit::solid::{Change, Mesh, Repair};
/// let corners = [[0, 0, 0], [6, 0, 0], [0, 6, 0], [0, 0, 6]];
/// let twice = Mesh::new(corners, [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]].repeat(2))?;
/// assert!(Repair::new().apply(&twice).is_err());
/// let repaired = Repair::new().fill(FillRule::NonZero).apply(&twice)?;
/// assert_eq!((repaired.solid().volume(), repaired.changes()), (36.into(), &[Change::Filled][..]));
/// # Ok::<(), exactfit::solid::InvalidSolid>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Repair {
    join: Option<Rational>,
    fill: Option<FillRule>,
    options: Options,
    needs_flat_faces: bool,
}

/// A solid, and how it differs from its mesh.
#[derive(Clone, Debug)]
pub struct Repaired {
    solid: Solid,
    changes: Vec<Change>,
}

impl Repaired {
    /// The solid.
    pub fn solid(&self) -> &Solid {
        &self.solid
    }

    /// The solid alone.
    pub fn into_solid(self) -> Solid {
        self.solid
    }

    /// What was changed, in order.
    pub fn changes(&self) -> &[Change] {
        &self.changes
    }
}

impl Repair {
    /// No joining and no fill rule.
    pub fn new() -> Self {
        Self::default()
    }

    /// Closes cracks up to this width. An end of an open edge moves onto another that is so near, or becomes a corner of
    /// an open edge that passes so near. Nothing else moves, and a closed surface stays as it is.
    pub fn join(self, distance: impl Into<Option<Rational>>) -> Self {
        Self { join: distance.into(), ..self }
    }

    /// Accepts a surface that crosses or overlaps itself, and keeps the points whose winding number passes this rule.
    /// Single repeated faces are first left out, and faces that run against most of their shell are turned over.
    /// [`FillRule::Structure`] is refused, since a mesh
    /// does not say which shells are cavities.
    pub fn fill(self, rule: impl Into<Option<FillRule>>) -> Self {
        Self { fill: rule.into(), ..self }
    }

    /// Sets the limit on work.
    pub fn options(self, options: Options) -> Self {
        Self { options, ..self }
    }

    /// The solid of a mesh.
    ///
    /// # Errors
    /// If the mesh bounds no solid even so, or the work passes its limit.
    pub fn apply(&self, mesh: &Mesh) -> Result<Repaired, InvalidSolid> {
        if self.fill == Some(FillRule::Structure) {
            let text =
                "a mesh does not say which shells are cavities, so it cannot be filled by its structure";
            return Err(InvalidSolid::new(Defect::UnfitRule, &[], &[], text.to_owned()));
        }
        let (vertices, rings) = Rings::of(mesh);
        let budget = &mut self.options.big_integer_budget(vertices.longest_number());
        let (mut seams, mut changes) = (Seams::new(&vertices, rings, budget)?, Vec::new());
        if let Some(reach) = self.join.as_ref().filter(|reach| reach.is_positive() && !seams.is_closed()) {
            changes.extend(seams.join(reach, budget)?);
        }
        if self.fill.is_some() && !seams.is_closed() {
            changes.extend(seams.drop_repeats());
            changes.extend(seams.turn_faces());
        }
        if !seams.is_closed() {
            // The distance must close the mesh as it was given.
            let distance = match changes[..] {
                [] => seams.closing_distance(budget),
                _ => Seams::new(&vertices, Rings::of(mesh).1, budget)?.closing_distance(budget),
            };
            return Err(seams.error().with_crack(distance));
        }

        let (polygons, triangulated) = Polygons::new(&seams, &vertices, budget)?;
        drop(seams);
        if let (true, Some(Change::Triangulated { face, thickness, .. })) =
            (self.needs_flat_faces, &triangulated)
        {
            let text =
                format!("{{0}} is not flat: its corners are up to {} apart across it", thickness.brief());
            return Err(InvalidSolid::new(Defect::NotFlat, &[*face], &[], text));
        }
        changes.extend(triangulated);
        let solid = self.enclosed(&polygons, &vertices, &mut changes, budget)?;
        if solid.is_empty() && mesh.faces().len() > 0 && self.fill.is_none() {
            return Err(InvalidSolid::new(
                Defect::NoVolume,
                &[],
                &[],
                "its faces enclose no volume".to_owned(),
            ));
        }
        Ok(Repaired { solid, changes })
    }

    /// The solid that closed polygons bound.
    fn enclosed(
        &self,
        polygons: &Polygons,
        vertices: &Vertices,
        changes: &mut Vec<Change>,
        budget: &mut Budget,
    ) -> Result<Solid, InvalidSolid> {
        let Merged { surface, neighbours, is_simple } = polygons.merged(vertices);
        let mut soup = Soup::unchecked(&surface, &neighbours, &is_simple);
        let meetings = Meetings::find_until(&mut soup, self.fill.is_none(), budget)?;
        if let Some((facets, ends)) = meetings.crossing {
            return Err(witness::crossing(&soup, facets, ends, polygons, vertices));
        }
        let overlay = Overlay::of_meetings(soup, meetings, budget)?;
        let windings = || overlay.windings.as_flattened().iter().map(|winding| winding[0]);
        let sign =
            if windings().map(|winding| i64::from(winding.signum())).sum::<i64>() < 0 { -1 } else { 1 };
        let is_valid = windings().all(|winding| winding == 0 || winding == sign);
        let inside: fn(i32) -> bool = match self.fill {
            None if !is_valid => return Err(witness::error(&overlay, sign, polygons, vertices)),
            Some(FillRule::EvenOdd) => |winding| winding % 2 != 0,
            Some(FillRule::Positive) => |winding| winding > 0,
            Some(FillRule::Negative) => |winding| winding < 0,
            _ => |winding| winding != 0,
        };
        let rebuilt = (!is_valid || !inside(sign) || sign < 0 || !overlay.cells.is_uncut())
            .then(|| overlay.boundary(|[winding, _]| inside(winding)));
        let has_volume = !overlay.windings.is_empty();
        drop(overlay);
        // A surface that stays as it is keeps its tree.
        let surface = rebuilt.unwrap_or(surface);
        if !is_valid {
            changes.push(Change::Filled);
        } else if has_volume && !inside(sign) {
            changes.push(Change::Emptied);
        } else {
            changes.extend((sign < 0).then_some(Change::TurnedInsideOut));
            let cancelled =
                if self.needs_flat_faces { None } else { polygons.cancelled_face(vertices, &surface) };
            changes.extend(cancelled.map(|face| Change::BackToBack { face }));
        }
        Ok(Solid::from_surface(surface))
    }
}
