//! Instances and solutions of packing in space. Each names further files, which a job finds and reads.

use std::path::PathBuf;
use std::sync::Arc;

use crate::cam::{ItemOrigin, Unit};
use crate::io::content::Solution;
use crate::io::read::{ReadError, Reader, before};
use crate::number::Rational;
use crate::solid::Point;

/// A name or a path that a file gives, with its place there.
#[derive(Clone, Debug)]
pub(crate) struct Link {
    pub(crate) text: String,
    pub(in crate::io) file: Arc<String>,
    pub(in crate::io) offset: usize,
}

impl Link {
    pub(crate) fn error(&self, cause: impl Into<String>) -> ReadError {
        ReadError::new(cause).after(before(&self.file, self.offset))
    }
}

/// Where a file is, and how it was read. The files that it names are read in the same way.
#[derive(Clone, Debug)]
pub(crate) struct Provenance {
    pub(crate) path: Option<PathBuf>,
    pub(crate) reader: Reader,
    pub(crate) unit: Option<Unit>,
    pub(crate) warnings: Vec<String>,
}

/// A mesh that is to be packed, and how often.
#[derive(Clone, Debug)]
pub(crate) struct ItemType {
    /// The name of its file, or its whole path if another's file has that name too.
    pub(crate) id: String,
    pub(crate) path: Link,
    pub(crate) demand: Rational,
}

/// One of ESICUP's instances in three dimensions: a container with an open top, and the paths of the meshes to pack.
///
/// ```
/// use exactfit::io::{Document, Reader};
/// let json = br#"{"container": {"size-x": 4, "size-y": 3}, "item-types": [{"path": "set/peg.obj", "demand": 2}]}"#;
/// let Document::SolidInstance(instance) = Reader::new().read(&json[..])? else { unreachable!() };
/// assert!(instance.ids().eq(["peg.obj"]));
/// # Ok::<(), exactfit::io::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct SolidInstance {
    pub(crate) provenance: Provenance,
    /// Along x and y, from the origin.
    pub(crate) size: [Rational; 2],
    pub(crate) items: Vec<ItemType>,
}

impl SolidInstance {
    /// States which file it was read from, as [`Input::open`](crate::job::Input::open) does. Its meshes are sought from
    /// that file's folder upwards, and otherwise from the current folder.
    #[must_use]
    pub fn with_path(mut self, path: impl Into<PathBuf>) -> Self {
        self.provenance.path = Some(path.into());
        self
    }

    /// The ids of its items, in order. An id is the name of the mesh's file, or its whole path if two have one name.
    pub fn ids(&self) -> impl Iterator<Item = &str> {
        self.items.iter().map(|item| item.id.as_str())
    }
}

/// One item where a solution puts it.
#[derive(Clone, Debug)]
pub(crate) struct PlacedItem {
    pub(crate) name: Link,
    pub(crate) position: Point,
    /// Roll, pitch and yaw.
    pub(crate) radians: [Rational; 3],
    /// The same placement once more, by columns.
    pub(crate) matrix: Option<[[f64; 4]; 4]>,
}

/// One of ESICUP's solutions in three dimensions, which [`Job::audit_solids`](crate::job::Job::audit_solids) judges.
#[derive(Clone, Debug)]
pub struct SolidSolution {
    pub(crate) provenance: Provenance,
    pub(crate) instance: Link,
    pub(crate) height: Rational,
    pub(crate) origin: ItemOrigin,
    pub(crate) items: Vec<PlacedItem>,
}

impl SolidSolution {
    /// States which file it was read from. Its instance is sought from that file's folder upwards, and otherwise from the
    /// current folder.
    #[must_use]
    pub fn with_path(mut self, path: impl Into<PathBuf>) -> Self {
        self.provenance.path = Some(path.into());
        self
    }
}

/// What [`Reader::read_any_solution`] finds in a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnySolution {
    /// A layout of the plane.
    Plane(Box<Solution>),
    /// A packing of solids.
    Solid(Box<SolidSolution>),
}
