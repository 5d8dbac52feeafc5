//! The 3MF reader.

use std::io::Write;

use exactfit::cam::Unit;
use exactfit::io::{Limit, Reader};
use exactfit::job::{Input, Job};
use exactfit::solid::{Point, Solid};

use crate::meshes::{CORNERS, TRIANGLES, assert_unreadable, model, model_by, tetrahedron};
use crate::number;

const SCHEMAS: &str = "http://schemas.microsoft.com/3dmanufacturing";
const ITEM: &str = r#"<item objectid="1"/>"#;

/// An archive with this root model, and other parts by their paths.
fn archive(root: &str, others: &[(&str, &str)]) -> Vec<u8> {
    let relationships = format!(
        r#"<Relationships><Relationship Target="/3D/a.model" Type="{SCHEMAS}/2013/01/3dmodel"/></Relationships>"#
    );
    let mut archive = rawzip::ZipArchiveWriter::new(Vec::new());
    for (path, content) in [("_rels/.rels", &*relationships), ("3D/a.model", root)].iter().chain(others) {
        let (mut entry, checks) = archive.new_file(*path).start().unwrap();
        let mut part = checks.wrap(&mut entry);
        part.write_all(content.as_bytes()).unwrap();
        let descriptor = part.finish().unwrap().1;
        entry.finish(descriptor).unwrap();
    }
    archive.finish().unwrap()
}

fn part(attributes: &str, objects: &str, items: &str) -> String {
    format!(
        r#"<model xmlns="{SCHEMAS}/core/2015/02" xmlns:p="{SCHEMAS}/production/2015/06" xmlns:b="{SCHEMAS}/beamlattice/2017/02" {attributes}>
        <resources>{objects}</resources><build>{items}</build></model>"#
    )
}

/// The tetrahedron, whose volume is 4.
fn object(id: usize) -> String {
    let vertices = CORNERS.map(|[x, y, z]| format!(r#"<vertex x="{x}" y="{y}" z="{z}"/>"#)).concat();
    let triangles = TRIANGLES.map(|[a, b, c]| format!(r#"<triangle v1="{a}" v2="{b}" v3="{c}"/>"#)).concat();
    format!(
        r#"<object id="{id}"><mesh><vertices>{vertices}</vertices><triangles>{triangles}</triangles></mesh></object>"#
    )
}

fn group(id: usize, members: &[usize]) -> String {
    let components = String::from_iter(members.iter().map(|id| format!(r#"<component objectid="{id}"/>"#)));
    format!(r#"<object id="{id}"><components>{components}</components></object>"#)
}

#[test]
fn a_component_of_another_part_is_placed_and_a_mirror_keeps_its_inside() {
    let component = r#"<object id="1"><components>
        <component p:path="/3D/Objects/A%20b.model" objectid="1" transform="0 1 0 1 0 0 0 0 1 10 0 0"/></components></object>"#;
    let item = r#"<item objectid="1" transform="2 0 0 0 1 0 0 0 1 0 0 0.1"/>"#;
    let root = part(r#"unit="inch" requiredextensions="p""#, component, item);
    let read = model(archive(&root, &[("3D/Objects/a b.model", &part("", &object(1), ""))]));
    let corners = [(20, 0, "0.1"), (20, 2, "0.1"), (26, 0, "0.1"), (20, 0, "4.1")];
    assert_eq!(read.mesh().vertices(), corners.map(|(x, y, z)| Point::new(x, y, number(z))));
    assert_eq!((read.mesh().faces().next(), read.unit()), (Some(&[0, 1, 2][..]), Some(Unit::Inch)));
    assert_eq!(read.place_of(2), "triangle 2 of object 1 in 3d/objects/a b.model (build item 0)");
    assert_unreadable(archive(&root, &[]), "not in its archive");
}

#[test]
fn microns_become_millimetres_unless_another_unit_is_given() {
    let file = archive(&part(r#"unit="micron""#, &object(1), ITEM), &[]);
    assert_eq!(
        (model(&file).mesh().vertices()[1].x(), model(&file).unit()),
        (&number("0.002"), Some(Unit::Millimetre))
    );
    assert_eq!(model_by(&Reader::new().file_unit(Unit::Metre), &file).mesh(), &tetrahedron());
}

#[test]
fn objects_that_overlap_are_united() {
    let items = format!(r#"{ITEM}{ITEM}<item objectid="1" transform="1 0 0 0 1 0 0 0 1 1 0 0"/>"#);
    let input = Input::read("a", &archive(&part("", &object(1), &items), &[])[..], &Reader::new()).unwrap();
    let job = Job::new();
    assert_eq!(job.convert_solid(input).unwrap().solid().volume(), number("7.5"));
    assert_eq!(job.take_notices()[0].message().to_string(), "a: has objects that overlap, which are united");
}

#[test]
fn what_is_no_material_is_skipped_with_a_warning() {
    let with = |second: String| part("", &[group(1, &[2, 3]), object(2), second].concat(), ITEM);
    let cura = r#"<metadatagroup><metadata name="cura:infill_mesh">True</metadata></metadatagroup><mesh>"#;
    let bambu = r#"<config><object id="1"><part id="2" subtype="normal_part"/><part id="3" subtype="modifier_part"/></object></config>"#;
    let prusa = r#"<config><object id="3"><volume firstid="0" lastid="3"><metadata key="volume_type" value="SupportBlocker"/></volume></object></config>"#;
    let [bambu_path, prusa_path] = ["Metadata/model_settings.config", "Metadata/Slic3r_PE_model.config"];
    for file in [
        archive(&with(object(3).replace("<object", r#"<object type="support""#)), &[]),
        archive(&with(object(3).replace("<mesh>", cura)), &[]),
        archive(&with(object(3)), &[(bambu_path, bambu)]),
        archive(&with(object(3)), &[(prusa_path, prusa)]),
    ] {
        let read = model(file);
        assert_eq!(Solid::new(read.mesh()), Solid::new(&tetrahedron()));
        assert!(read.warnings()[0].to_string().contains("the first is object 3"));
    }
    for (path, settings) in [
        (bambu_path, bambu.replace("modifier", "negative")),
        (prusa_path, prusa.replace("SupportBlocker", "NegativeVolume")),
    ] {
        assert_unreadable(archive(&with(object(3)), &[(path, &settings)]), "negative volume");
    }
}

#[test]
fn what_cannot_be_read_is_refused_by_name() {
    let good = part("", &object(1), ITEM);
    for (from, to, words) in [
        ("<model", r#"<model requiredextensions="b""#, "requires the extension `beamlattice/2017/02`"),
        ("</mesh>", "<b:beamlattice/></mesh>", "`beamlattice` is not read"),
        ("<model", r#"<model unit="mile""#, "`mile` is no unit"),
        (r#"v3="1""#, r#"v3="4""#, "3d/a.model, line 2, column 181: this triangle names vertex 4"),
        (r#"x="2""#, r#"x="NaN""#, "not a finite number"),
        ("<item", r#"<item transform="1 0 0 0 1 0 0 0 0 0 0 0""#, "flattens"),
        ("<item", r#"<item transform="1 0 0""#, "12 numbers"),
        (ITEM, r#"<item objectid="7"/>"#, "object 7 in 3d/a.model is used, but not defined"),
        (ITEM, "", "places none"),
    ] {
        assert_unreadable(archive(&good.replace(from, to), &[]), words);
    }
    let mut file = archive(&good, &[]);
    assert_unreadable(&file[..file.len() - 30], "cut off or corrupt");
    let digit = file.windows(5).position(|bytes| bytes == br#"x="2""#).unwrap() + 3;
    file[digit] = b'7';
    assert_unreadable(file, "cut off or corrupt");
}

#[test]
fn cycles_and_bombs_are_refused_before_they_are_expanded() {
    let limit = |file: Vec<u8>| Reader::new().read(&file[..]).unwrap_err().limit();
    assert_unreadable(
        archive(&part("", &(group(1, &[2]) + &group(2, &[1])), ITEM), &[]),
        "a component of itself",
    );
    let nested = |depth: usize, copies: usize| {
        let groups = String::from_iter((1..depth).map(|id| group(id, &vec![id + 1; copies])));
        archive(&part("", &(groups + &object(depth)), ITEM), &[])
    };
    assert_eq!((limit(nested(60, 4)), limit(nested(70, 1))), (Some(Limit::Curves), Some(Limit::Depth)));

    // The directory states the size of each part once it is unpacked.
    let stating = |size: u32| {
        let mut file = nested(1, 1);
        let record = file.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
        file[record + 24..record + 28].copy_from_slice(&size.to_le_bytes());
        file
    };
    assert_eq!(limit(stating(1 << 31)), Some(Limit::FileSize));
    assert_unreadable(stating(10), "corrupt");
}

#[test]
fn the_volumes_of_one_mesh_are_united() {
    let moved = CORNERS.map(|[x, y, z]| format!(r#"<vertex x="{}" y="{y}" z="{z}"/>"#, x + 1)).concat();
    let more = TRIANGLES.map(|corners| corners.map(|corner| corner + 4));
    let more = more.map(|[a, b, c]| format!(r#"<triangle v1="{a}" v2="{b}" v3="{c}"/>"#)).concat();
    let both = object(1)
        .replace("</vertices>", &(moved + "</vertices>"))
        .replace("</triangles>", &(more + "</triangles>"));
    let volumes = [(0, 3), (4, 7)].map(|(first, last)| {
        format!(r#"<volume firstid="{first}" lastid="{last}"><metadata key="volume_type" value="ModelPart"/></volume>"#)
    });
    let settings = format!(r#"<config><object id="1">{}</object></config>"#, volumes.concat());
    let file = archive(&part("", &both, ITEM), &[("Metadata/Slic3r_PE_model.config", &settings)]);
    assert_eq!(model(&file).place_of(5), "triangle 5 of volume 1 of object 1 in 3d/a.model (build item 0)");
    let input = Input::read("a", &file[..], &Reader::new()).unwrap();
    assert_eq!(Job::new().convert_solid(input).unwrap().solid().volume(), number("7.5"));
}

#[test]
fn an_item_that_is_not_printable_is_skipped_with_a_warning() {
    let items = r#"<item objectid="1" printable="1"/><item objectid="1" printable="0"/>"#;
    let read = model(archive(&part("", &object(1), items), &[]));
    assert_eq!(read.mesh(), &tetrahedron());
    assert!(read.warnings()[0].to_string().starts_with("skipped 1 item marked as not printable"));
}
