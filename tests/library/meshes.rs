//! The readers of STL, OBJ, OFF, PLY and JSON for solids.

use exactfit::cam::Unit;
use exactfit::io::{Document, Limit, Model, Numbers, Reader};
use exactfit::solid::{Mesh, Point, Solid};

use crate::number;

pub const CORNERS: [[u8; 3]; 4] = [[0, 0, 0], [2, 0, 0], [0, 3, 0], [0, 0, 4]];
pub const TRIANGLES: [[usize; 3]; 4] = [[0, 2, 1], [0, 1, 3], [0, 3, 2], [1, 2, 3]];
const OFF: &str = "OFF\n4 4 6\n0 0 0\n2 0 0\n0 3 0\n0 0 4\n3 0 2 1\n3 0 1 3\n3 0 3 2\n3 1 2 3\n";
const OBJ: &str = "v 0 0 0\nv 2 0 0\nv 0 3 0\nv 0 0 4\nf 1 3 2\nf 1 2 4\nf 1 4 3\nf 2 3 4\n";

pub fn tetrahedron() -> Mesh {
    Mesh::new(CORNERS, TRIANGLES).unwrap()
}

pub fn model_by(reader: &Reader, bytes: impl AsRef<[u8]>) -> Model {
    let Document::Model(model) = reader.read(bytes.as_ref()).unwrap() else { panic!("it is no model") };
    model
}

pub fn model(bytes: impl AsRef<[u8]>) -> Model {
    model_by(&Reader::new(), bytes)
}

/// The corners of each face, which do not depend on how the vertices are numbered.
fn faces(mesh: &Mesh) -> Vec<Vec<&Point>> {
    mesh.faces().map(|face| face.iter().map(|&vertex| &mesh.vertices()[vertex]).collect()).collect()
}

/// `warning` is a part of the only warning, or empty if there is to be none.
#[track_caller]
fn assert_tetrahedron(bytes: impl AsRef<[u8]>, warning: &str) {
    let model = model(bytes);
    assert_eq!(faces(model.mesh()), faces(&tetrahedron()));
    assert_eq!(model.warnings().len(), usize::from(!warning.is_empty()), "{:?}", model.warnings());
    assert!(
        model.warnings().iter().all(|given| given.to_string().contains(warning)),
        "{:?}",
        model.warnings()
    );
}

#[track_caller]
pub fn assert_unreadable(bytes: impl AsRef<[u8]>, words: &str) {
    let error = Reader::new().read(bytes.as_ref()).unwrap_err().to_string();
    assert!(error.contains(words), "{error}");
}

fn binary_stl(title: &[u8], count: u32) -> Vec<u8> {
    let mut bytes = title.to_vec();
    bytes.resize(80, 0);
    bytes.extend(count.to_le_bytes());
    for triangle in TRIANGLES {
        let coordinates = triangle.into_iter().flat_map(|vertex| CORNERS[vertex]).map(f32::from);
        bytes.extend([f32::NAN; 3].into_iter().chain(coordinates).flat_map(f32::to_le_bytes).chain([0, 0]));
    }
    bytes
}

/// The tetrahedron, moved along x.
pub fn text_stl(x: u8) -> String {
    let vertex = |[a, b, c]: [u8; 3]| format!("vertex {} {b} {c}\n", a + x);
    let facet = |triangle: [usize; 3]| {
        let vertices = triangle.map(|corner| vertex(CORNERS[corner])).concat();
        format!("facet normal 0 0 0\nouter loop\n{vertices}endloop\nendfacet\n")
    };
    format!("solid a facet\n{}endsolid a facet\n", TRIANGLES.map(facet).concat())
}

fn ply_header(format: &str) -> String {
    format!(
        "ply\nformat {format} 1.0\ncomment no end_header\nelement face 4\nproperty uchar red\n\
         property list uchar ushort vertex_index\nelement camera 1\nproperty list int8 float angles\n\
         element vertex 4\nproperty short z\nproperty float32 x\nproperty double y\nend_header\n"
    )
}

fn binary_ply(is_big_endian: bool) -> Vec<u8> {
    let mut bytes =
        ply_header(if is_big_endian { "binary_big_endian" } else { "binary_little_endian" }).into_bytes();
    let mut push =
        |big: &[u8]| if is_big_endian { bytes.extend(big) } else { bytes.extend(big.iter().rev()) };
    for triangle in TRIANGLES {
        [[b'\n'], [3]].iter().for_each(|byte| push(byte));
        triangle.iter().for_each(|&vertex| push(&(vertex as u16).to_be_bytes()));
    }
    push(&[1]);
    push(&f32::NAN.to_be_bytes());
    for [x, y, z] in CORNERS {
        push(&i16::from(z).to_be_bytes());
        push(&f32::from(x).to_be_bytes());
        push(&f64::from(y).to_be_bytes());
    }
    bytes
}

fn text_ply() -> String {
    ply_header("ascii") + "9 3 0 2 1\n9 3 0 1 3\n9 3 0 3 2\n9 3 1 2 3\n1 nan\n0 0 0\n0 2 0\n0 0 3\n4 0 0\n"
}

#[test]
fn a_binary_stl_is_known_whatever_its_title_and_shares_its_vertices() {
    for title in ["", "solid x\nfacet normal", "\x01", "{", "ply\n", "OFF", "999\n", "PK\x03\x04", "v 1"] {
        assert_tetrahedron(binary_stl(title.as_bytes(), 4), "");
    }
    let model = model(binary_stl(b"", 4));
    assert_eq!((model.mesh().vertices().len(), model.place_of(3).as_str()), (4, "triangle 3 at byte 234"));
}

#[test]
fn a_binary_stl_whose_count_is_off_is_read_with_a_warning_or_refused() {
    assert_tetrahedron(binary_stl(b"solid", 0), "holds 4, which are all read");
    assert_tetrahedron(binary_stl(b"", 3), "holds 4, which are all read");
    assert_tetrahedron([binary_stl(b"solid", 4), vec![7; 61]].concat(), "skipped 61 bytes");
    assert_unreadable(binary_stl(b"", u32::MAX), "states 4294967295 triangles, but the file holds only 4");
    assert_unreadable(&binary_stl(&[b' '; 80], 4_000_000_000)[..84], "states 4000000000 triangles");
    assert_unreadable(&binary_stl(b"solid", 4)[..283], "holds only 3: it is cut off");
    let mut infinite = binary_stl(b"", 4);
    infinite[146..150].copy_from_slice(&f32::INFINITY.to_le_bytes());
    assert_unreadable(infinite, "triangle 1 at byte 134: a coordinate is not a finite number");
}

#[test]
fn a_wkb_with_the_length_of_a_binary_stl_is_still_wkb() {
    // A point, five empty lines and a collection whose count of 1 is at byte 80; then 50 bytes.
    let header = |kind, count| vec![1, kind, 0, 0, 0, count, 0, 0, 0];
    let start = [header(7, 7), vec![1, 1], vec![0; 19], header(2, 0).repeat(5), header(7, 1)].concat();
    let wkb = [start, header(7, 1), header(2, 2), vec![0; 32]].concat();
    assert_eq!((wkb.len(), &wkb[80..84]), (134, &[1, 0, 0, 0][..]));
    assert!(matches!(Reader::new().read(&wkb[..]), Ok(Document::Geometry(_))));
}

#[test]
fn text_is_read_in_any_encoding_case_and_line_ends() {
    for text in [text_stl(0), OBJ.into(), OFF.into(), text_ply()] {
        assert_tetrahedron(&text, "");
        assert_tetrahedron(text.to_uppercase().replace('\n', " \r\n\r\n").replace(' ', "\t "), "");
        assert_tetrahedron(format!("\u{feff}{}\0\0", text.replace('\n', "\r")), "");
        assert_tetrahedron(Vec::from_iter(text.encode_utf16().flat_map(u16::to_le_bytes)), "");
    }
    assert_tetrahedron(format!("# a\0b\n{OBJ}{}", "# and more\n".repeat(9)), "");
    assert_tetrahedron([b"# W\xfcrfel\n", OBJ.as_bytes()].concat(), "");
    assert_eq!(model(OBJ.replace('\n', "\r\n")).place_of(1), "the face at line 6");
}

#[test]
fn no_file_that_is_cut_off_is_read_as_a_solid() {
    for bytes in
        [text_stl(0).into(), OFF.into(), text_ply().into(), binary_ply(true), binary_stl(b"solid", 4)]
    {
        // The name after `endsolid` and the last line break say nothing.
        let needed = if bytes.ends_with(b"facet\n") { bytes.len() - 9 } else { bytes.trim_ascii_end().len() };
        (0..needed).for_each(|end| assert!(Reader::new().read(&bytes[..end]).is_err(), "{end} of {bytes:?}"));
    }
}

#[test]
fn a_text_stl_may_have_several_blocks_and_any_normal() {
    assert_eq!(model(text_stl(0) + &text_stl(5)).mesh().faces().len(), 8);
    assert_tetrahedron(text_stl(0).replace("normal 0 0 0", "normal -1.#IND nan 0"), "");
    assert_tetrahedron(text_stl(0).replace(" normal 0 0 0", ""), "");
    assert_unreadable(
        text_stl(0).replacen("vertex 2", "vertex NaN", 1),
        "line 6, column 8: `NaN` is not a finite",
    );
    assert_unreadable(text_stl(0).replacen("vertex 2 0 0\n", "", 1), "the face at line 2 has 2 corners");
    assert_unreadable(text_stl(0).replacen("2 0 0", "2 0 0 0", 1), "line 6, column 14: expected `vertex`");
}

#[test]
fn an_obj_has_many_spellings() {
    let obj = "mtllib C:\\a\\\nv 0 0 0 1\nv 2 0 0 1 0.5 0 # red \\\nv 0 \\\n 3 0\nvt 0 0\nvn 0 0 1\ng a b\ns off\n\
               f -3/1/1 -1/1/1 -2/1/1\nusemtl b\nf 1//1 2//1 4//1\nv 0 0 4\nf 1/1 -1/1 3/1\nf 2 3 4";
    assert_tetrahedron(obj, "");
    assert_tetrahedron(format!("{OBJ}l 1 2\np 3"), "not its lines, curves or points (2, from line 9)");
    assert_tetrahedron(OBJ.replace("v 2 0 0", "v 2 0 0 0.5"), "fourth number of 1 vertex, from line 2");
    for (line, words) in [
        ("f 1 2 5", "the face at line 9 names vertex 5, but the file has 4 vertices"),
        ("f 1 2 0", "line 9, column 7: there is no vertex 0"),
        ("f 1 2 -5", "counts back past the 4 vertices"),
        ("f 1 2 3.5", "expected the number of a vertex"),
        ("v 1 2", "needs 3 coordinates"),
        ("v 1,5 2 3", "comma"),
        ("surf 0 1 0 1 1 2 3 4", "free-form surface"),
        ("call other.obj", "another file"),
        ("face 1 2 3", "found `face`"),
    ] {
        assert_unreadable(format!("{OBJ}{line}"), words);
    }
    assert_unreadable("v 0 0 0", "no face");
}

#[test]
fn an_off_has_many_spellings() {
    for start in ["# a\nOFF # b\n4 4 6", "OFF 4 4 0", "OFF4 4 0", "STCNOFF\n4 4"] {
        assert_tetrahedron(OFF.replace("OFF\n4 4 6", start), "");
    }
    assert_tetrahedron(OFF.replace("2 0 0", "4/2 0 0 1 0 0 0.5").replace("3 1 2 3", "3 1 2 3 255 0 0"), "");
    for (from, to, words) in [
        (
            "4 4 6",
            "4 4000000000 6",
            "cut off: it ends before the last of the 4 vertices and 4000000000 faces",
        ),
        ("4 4 6", "4 3 6", "line 10, column 1: the file goes on"),
        ("3 1 2 3", "3 1 2 4", "the face at line 10 names vertex 4"),
        ("3 1 2 3", "4 1 2 3", "states 4 corners"),
        ("OFF", "4OFF", "`4OFF` is not read"),
        ("OFF", "OFF BINARY", "binary OFF"),
    ] {
        assert_unreadable(OFF.replace(from, to), words);
    }
}

#[test]
fn a_ply_may_have_any_types_in_any_order() {
    assert_tetrahedron(binary_ply(true), "");
    assert_tetrahedron(binary_ply(false), "");
    let mut negative = binary_ply(true);
    let z = negative.len() - 14;
    negative[z..z + 2].copy_from_slice(&(-4i16).to_be_bytes());
    assert_eq!(model(negative).mesh().vertices()[3], Point::new(0, 0, -4));
    assert_unreadable([binary_ply(true), vec![0]].concat(), "the file goes on");
    for (from, to, words) in [
        ("vertex 4", "vertex 4000000000", "the last of the 4000000000 records of `vertex`"),
        ("element camera", "element tristrips", "strips of triangles"),
        ("element camera", "element nothing 4000000000\nelement camera", "has no property"),
        ("double y", "double w", "needs the properties"),
        ("vertex_index", "corners", "needs one list"),
        ("9 3 1 2 3", "9 3 1 2 -3", "line 17, column 9: expected"),
        ("9 3 1 2 3", "9 3 1 2 3 0", "more numbers"),
    ] {
        assert_unreadable(text_ply().replace(from, to), words);
    }
}

#[test]
fn every_digit_is_kept_unless_floats_are_asked_for() {
    let obj = OBJ.replace("v 2 0 0", "v 0.1 1e-30 22/7");
    assert_eq!(model(&obj).mesh().vertices()[1], Point::new(number("1/10"), number("1e-30"), number("22/7")));
    let floats = model_by(&Reader::new().numbers(Numbers::F32), &obj);
    assert_eq!(floats.mesh().vertices()[1], Point::try_from([0.1f32, 1e-30, 22.0 / 7.0]).unwrap());
    let error = Reader::new().limit(Limit::Exponent, 9).read(obj.as_bytes()).unwrap_err();
    assert_eq!((error.limit(), error.place()), (Some(Limit::Exponent), Some((2, 7))));
    let stated = model_by(&Reader::new().file_unit(Unit::Inch).layer("a"), &obj);
    assert_eq!((stated.unit(), stated.warnings().len()), (Some(Unit::Inch), 1));
}

#[test]
fn the_json_of_a_solid_need_not_be_canonical_but_must_be_consistent() {
    let json = r#"{"kind": "solid_ifp", "units": "cm", "fits": [[9, 9, 9]], "faces": [
        {"plane": [0, 0, -2, 0], "polygons": [[[[0, 0, 0], [0, 3, 0], [2, 0, 0], [0, 0, 0]]]]},
        {"plane": [0, -1, 0, 0], "polygons": [[[[0, 0, 0], [2, 0, 0], [0, 0, 4]]]]},
        {"plane": [-1, 0, 0, 0], "polygons": [[[[0, 0, 0], [0, 3, 0], [0, 0, 4]]]]},
        {"plane": [6, 4, 3, 12], "polygons": [[[[2, 0, 0], [0, 0, 4], [0, 3, 0]]]]}]}"#;
    let read = model(json);
    assert_eq!((Solid::new(read.mesh()), read.unit()), (Solid::new(&tetrahedron()), Some(Unit::Centimetre)));
    assert!(read.warnings()[0].to_string().ends_with("sheets (0), slides (0) or fits (1)"));
    assert_unreadable(json.replace("3, 12]", "3, 13]"), "line 5, column 49: (2, 0, 0) is not in the plane");
    assert_unreadable(json.replace("[6, 4, 3,", "[0, 0, 0,"), "cannot be zero");
    assert_unreadable(json.replace("solid_ifp", "shape"), "expected solid");
    assert_unreadable(
        json.replace("[0, 0, 0]]]]", "[0, 0, 0]], [[7, 7, 0], [8, 7, 0], [7, 8, 0]]]]"),
        "hole outside",
    );
}
