//! A solid that can travel with a task.

use crate::solid::Solid;

/// With the `serde` feature it is written as exact vertices and triangles, and is validated when it is read.
#[derive(Clone, Debug)]
pub(crate) struct Portable(pub(crate) Solid);

#[cfg(feature = "serde")]
mod as_mesh {
    use serde::{Deserialize, Deserializer, Serialize, Serializer, de::Error};

    use super::Portable;
    use crate::base::Options;
    use crate::number::Rational;
    use crate::solid::{Mesh, Repair};

    impl Serialize for Portable {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            let mesh = self.0.to_mesh();
            let vertices = Vec::from_iter(mesh.vertices().iter().map(|vertex| vertex.coordinates()));
            (vertices, Vec::from_iter(mesh.faces())).serialize(serializer)
        }
    }

    impl<'de> Deserialize<'de> for Portable {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let (vertices, faces) = <(Vec<[Rational; 3]>, Vec<[usize; 3]>)>::deserialize(deserializer)?;
            let mesh = Mesh::new(vertices, faces).map_err(Error::custom)?;
            // The sender has held it to a limit, which may be above the default.
            let repair = Repair::new().options(Options::new().max_work(u64::MAX));
            Ok(Self(repair.apply(&mesh).map_err(Error::custom)?.into_solid()))
        }
    }
}
