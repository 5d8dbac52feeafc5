//! From meshes to valid solids in one unit, with a notice for all that is mended.

use std::borrow::Cow;

use super::Purpose;
use crate::base::Options;
use crate::cam::{SolidPose, Unit};
use crate::io::json::decimal_if_it_ends;
use crate::io::{Document, Model};
use crate::job::operands::{Content, names};
use crate::job::packing::unnamed_item;
use crate::job::{Error, Input, Job, Message, NoticeKind, Result};
use crate::number::Rational;
use crate::plane::geometry::Operation;
use crate::solid::{Change, Defect, InvalidSolid, Mesh, Repair, Repaired, Solid, Transform};

/// How many changes to the objects of one input are told one by one.
const TOLD: usize = 8;

/// A solid with its name and its unit. Clones share the solid.
#[derive(Clone, Debug)]
pub struct SolidOperand {
    name: String,
    pub(super) solid: Solid,
    unit: Option<Unit>,
}

impl SolidOperand {
    /// What messages and pictures call it.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The solid.
    pub fn solid(&self) -> &Solid {
        &self.solid
    }

    /// The unit, if it or another operand of its job has stated one.
    pub fn unit(&self) -> Option<Unit> {
        self.unit
    }

    pub(in crate::job) fn names(operands: &[Self]) -> String {
        names(operands.iter().map(Self::name))
    }

    /// Refuses an empty part. `which` comes before that word.
    pub(in crate::job) fn need_volume(&self, which: &str) -> Result<()> {
        let cause = format_args!("the {which} part has no volume; a part needs volume to be placed");
        if self.solid.is_empty() { Err(Error::new(&self.name, cause)) } else { Ok(()) }
    }
}

/// A model on its way to a solid.
struct Intake<'a> {
    job: &'a Job,
    name: &'a str,
    model: &'a Model,
    /// To the unit of the result, in which the joining distance is.
    scaling: Option<Transform>,
    /// All the model's objects share one limit.
    options: Options,
}

impl Job {
    /// The solids of some inputs, all in one unit. Meshes are mended as [`Repair`] does, with [`Job::join`] and
    /// [`Job::fill`]. A 3MF stands for the union of its objects.
    ///
    /// # Errors
    ///
    /// If a setting is out of range, an input is of the plane or bounds no solid, or the work
    /// passes its limit.
    pub fn solid_operands(&self, inputs: impl IntoIterator<Item = Input>) -> Result<Vec<SolidOperand>> {
        self.solids(&Vec::from_iter(inputs), Purpose::Reading)
    }

    /// In a union, the objects of any input may overlap.
    pub(in crate::job) fn solids(&self, inputs: &[Input], purpose: Purpose) -> Result<Vec<SolidOperand>> {
        self.solids_for(inputs, purpose, inputs.iter().any(|input| input.turn.is_some()))
    }

    /// `turns` says whether an input or the caller turns a solid.
    pub(in crate::job) fn solids_for(
        &self,
        inputs: &[Input],
        purpose: Purpose,
        turns: bool,
    ) -> Result<Vec<SolidOperand>> {
        Input::are_solids(inputs)?;
        self.validate_for_solids(purpose, turns)?;
        let is_union = purpose == Purpose::Operation(Operation::Union);
        let unit = self.working_unit(inputs.iter());
        let operand = |input: &Input| {
            let name = &input.name;
            if input.selector.is_some() {
                return Err(Error::new(
                    name,
                    "a solid is read whole, so `#` cannot name or turn a part of it; that is for the items of an instance of solids",
                ));
            }
            let conversion = self.conversion(input, unit).filter(|units| units.from != units.to);
            let scaling = conversion.and_then(|units| Transform::scaling(&units.from.length_in(units.to)));
            let solid = match &input.content {
                Content::Solid(solid, _) => {
                    scaling.map_or_else(|| solid.clone(), |map| solid.transformed(&map))
                }
                Content::Document(Document::Model(model)) => {
                    let options = self.solver.options.sharing_limit(model.mesh().vertices().len());
                    Intake { job: self, name, model, scaling, options }.solid(is_union)?
                }
                Content::Document(Document::SolidInstance(instance)) => {
                    return Err(unnamed_item(name, instance));
                }
                _ => return Err(Error::new(name, "is of the plane, and this takes only solids")),
            };
            let operand = SolidOperand { name: name.clone(), solid, unit };
            Ok(input.turn.iter().fold(operand, |operand, angles| self.turned_solid(&operand, angles)))
        };
        inputs.iter().map(operand).collect()
    }

    fn turned_solid(&self, operand: &SolidOperand, angles: &[Rational; 3]) -> SolidOperand {
        let [roll, pitch, yaw] = angles.each_ref().map(decimal_if_it_ends);
        let name = format!("{}@{roll}:{pitch}:{yaw}", operand.name);
        let pose = SolidPose::new(&name, &operand.solid, angles.clone(), &self.angle_error)
            .expect("the error is positive");
        self.warn_of_angles(&name, pose.is_exact());
        SolidOperand { name, solid: pose.solid().clone(), unit: operand.unit }
    }
}

impl Intake<'_> {
    fn solid(&self, is_union: bool) -> Result<Solid> {
        for warning in self.model.warnings() {
            self.job.notify(NoticeKind::Input, Message::new(self.name, "").then(warning));
        }
        let has_several = self.model.objects.len() > 1;
        if has_several && self.model.is_union_of_objects {
            return self.united(&self.objects()?);
        }
        let invalid = match self.repaired(self.model.mesh()) {
            Ok(whole) => {
                whole.changes().iter().for_each(|change| self.tell(self.name, change, 0));
                return Ok(whole.into_solid());
            }
            Err(invalid) => invalid,
        };
        if is_union && has_several && matches!(invalid.defect(), Defect::FacesCross | Defect::ShellsOverlap) {
            // An object that is inside out may be another's cavity, which a union would fill.
            let is_outward = |object: &Repaired| !object.changes().contains(&Change::TurnedInsideOut);
            if let Some(objects) = self.objects().ok().filter(|objects| objects.iter().all(is_outward)) {
                return self.united(&objects);
            }
        }
        Err(self.refusal(&invalid, 0))
    }

    fn repaired(&self, mesh: &Mesh) -> std::result::Result<Repaired, InvalidSolid> {
        let mesh = self.scaling.as_ref().map_or(Cow::Borrowed(mesh), |map| Cow::Owned(mesh.transformed(map)));
        Repair::new()
            .join(self.job.join.clone())
            .fill(self.job.fill)
            .options(self.options.clone())
            .apply(&mesh)
    }

    /// Each object as a solid of its own.
    fn objects(&self) -> Result<Vec<Repaired>> {
        let objects = self.model.objects.iter().map(|object| {
            self.repaired(&self.model.mesh_of(object))
                .map_err(|invalid| self.refusal(&invalid, object.faces.start))
        });
        objects.collect()
    }

    fn united(&self, solids: &[Repaired]) -> Result<Solid> {
        let each = self.model.objects.iter().zip(solids);
        let mut changes =
            each.flat_map(|(object, solid)| solid.changes().iter().map(move |change| (object, change)));
        for (object, change) in changes.by_ref().take(TOLD) {
            self.tell(&format!("{}, {}", self.name, object.name), change, object.faces.start);
        }
        if let more @ 1.. = changes.count() {
            self.job.warn_of_input(self.name, format_args!("further changes to its objects: {more}"));
        }
        let solids = || solids.iter().map(Repaired::solid);
        let united =
            self.options.solid_union(solids()).map_err(|error| Error::too_much_work(self.name, &error))?;
        if united.volume() != solids().fold(Rational::ZERO, |sum, solid| sum + solid.volume()) {
            self.job.note(self.name, "has objects that overlap, which are united");
        }
        Ok(united)
    }

    /// `first` is the model's number for face 0 of the mesh that was changed.
    fn tell(&self, subject: &str, change: &Change, first: usize) {
        // Whoever gives a rule expects it to be used.
        let kind = if *change == Change::Filled { NoticeKind::Note } else { NoticeKind::Input };
        self.job.notify(kind, Message::new(subject, change.naming(|face| self.model.place_of(first + face))));
    }

    fn refusal(&self, invalid: &InvalidSolid, first: usize) -> Error {
        if let Some(error) = invalid.too_much_work() {
            return Error::too_much_work(self.name, error);
        }
        let message = Message::new(self.name, invalid.naming(|face| self.model.place_of(first + face)));
        let message = match (invalid.defect(), invalid.closing_distance()) {
            (_, Some(distance)) => {
                message.text("; ").setting("join", decimal_if_it_ends(distance)).text(" closes it")
            }
            _ if invalid.defect() == Defect::UnfitRule => message.hint(
                "; {fill non-zero} unites its shells, and {fill even-odd} leaves out what is covered twice",
            ),
            _ if self.job.fill.is_some() => message,
            (Defect::FacesCross, _) => message.hint("; {fill non-zero} keeps all that the surface encloses"),
            (Defect::ShellsOverlap, _) => message.hint(
                "; {fill non-zero} unites the shells, and {fill even-odd} makes the inner one a cavity",
            ),
            (Defect::InsideOut, _) => message.hint("; {fill non-zero} reads such a shell as material"),
            (Defect::RepeatedFace, _) => message.hint("; {fill non-zero} leaves such faces out"),
            (Defect::TurnedFace, _) => {
                message.hint("; {fill non-zero} turns faces to agree with their neighbours")
            }
            _ => message,
        };
        Error::of_solid(message, invalid.clone().after_faces(first))
    }
}
