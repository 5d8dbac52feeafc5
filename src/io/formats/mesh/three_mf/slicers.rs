//! Slicers store modifiers, support blockers and negative volumes as meshes like any other, and say only in their own
//! settings that those are no material.

use std::collections::{BTreeMap, HashSet};

use roxmltree::Node;

use super::package::Package;
use super::part::whole;
use crate::io::read::{ReadError, Xml, children};

/// PrusaSlicer's settings, in which a volume is a range of an object's triangles.
const PRUSA: &str = "metadata/slic3r_pe_model.config";
/// Those of Bambu Studio and OrcaSlicer, in which it is a component.
const BAMBU: &str = "metadata/model_settings.config";

/// From an object's id and a first triangle to the last one.
type Ranges = BTreeMap<(usize, usize), usize>;

/// The volumes of the root part's objects that only steer a slicer, and those that share a mesh with them or each other.
#[derive(Default)]
pub(super) struct Helpers {
    ranges: Ranges,
    /// The ranges that are material. Each is a solid of its own, and they may overlap.
    material: Ranges,
    /// The ids of an object and of its component.
    components: HashSet<(usize, usize)>,
}

fn negative(xml: &Xml, node: Node) -> ReadError {
    xml.error(node, "this is a slicer's negative volume, which is not read; export the plate as STL")
}

fn first_of_range(ranges: &Ranges, object: usize, triangle: usize) -> Option<usize> {
    let (&(_, first), &last) = ranges.range((object, 0)..=(object, triangle)).next_back()?;
    (triangle <= last).then_some(first)
}

impl Helpers {
    pub(super) fn read(package: &mut Package) -> Result<Self, ReadError> {
        let mut helpers = Self::default();
        if package.has(PRUSA) {
            package.parse(PRUSA, |xml| helpers.read_ranges(xml))?;
        }
        if package.has(BAMBU) {
            package.parse(BAMBU, |xml| helpers.read_components(xml))?;
        }
        Ok(helpers)
    }

    fn read_ranges(&mut self, xml: &Xml) -> Result<(), ReadError> {
        for object in children(xml.root(), "object") {
            for volume in children(object, "volume") {
                let setting = |key| {
                    children(volume, "metadata")
                        .find(|node| node.attribute("key") == Some(key))?
                        .attribute("value")
                };
                let ranges = match (setting("volume_type"), setting("modifier")) {
                    (Some("NegativeVolume"), _) => return Err(negative(xml, volume)),
                    (Some("ModelPart"), _) | (None, None | Some("0")) => &mut self.material,
                    _ => &mut self.ranges,
                };
                let start = (whole(xml, object, "id")?, whole(xml, volume, "firstid")?);
                ranges.insert(start, whole(xml, volume, "lastid")?);
            }
        }
        Ok(())
    }

    fn read_components(&mut self, xml: &Xml) -> Result<(), ReadError> {
        for object in children(xml.root(), "object") {
            for part in children(object, "part") {
                match part.attribute("subtype") {
                    Some("negative_part") => return Err(negative(xml, part)),
                    None | Some("normal_part") => {}
                    _ => drop(self.components.insert((whole(xml, object, "id")?, whole(xml, part, "id")?))),
                }
            }
        }
        Ok(())
    }

    pub(super) fn has_triangle(&self, object: usize, triangle: usize) -> bool {
        first_of_range(&self.ranges, object, triangle).is_some()
    }

    /// The first triangle of the volume of material that holds this one.
    pub(super) fn volume_of(&self, object: usize, triangle: usize) -> Option<usize> {
        first_of_range(&self.material, object, triangle)
    }

    pub(super) fn has_component(&self, object: usize, component: usize) -> bool {
        self.components.contains(&(object, component))
    }
}

/// Cura has its settings in the object itself.
pub(super) fn is_cura_helper(object: Node) -> bool {
    const SETTINGS: [&str; 4] = ["anti_overhang_mesh", "cutting_mesh", "infill_mesh", "support_mesh"];
    children(object, "metadatagroup").flat_map(|group| children(group, "metadata")).any(|node| {
        let name = node.attribute("name").unwrap_or_default();
        SETTINGS.contains(&name.trim_start_matches("cura:"))
            && node.text().is_some_and(|text| text.trim().eq_ignore_ascii_case("true"))
    })
}
