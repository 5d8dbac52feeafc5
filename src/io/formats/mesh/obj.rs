//! Wavefront OBJ: its vertices and polygons.

use std::io::{self, Write};

use super::lines::{Line, Lines, error_at, expected, vertex};
use super::obj_tight::{NAMES, SHEETS};
use super::{Builder, spaced};
use crate::base::{counted, quoted};
use crate::io::content::{Model, Place};
use crate::io::read::{ReadError, Source};
use crate::number::Rational;
use crate::solid::Mesh;

#[derive(Clone, Copy, PartialEq)]
enum Statement {
    Vertex,
    Face,
    Object,
    Group,
    /// Points, lines and curves.
    Thin,
    Surface,
    OtherFile,
    /// Numbers that no polygon's shape depends on.
    Numbers,
    /// Names and settings that none depends on.
    Setting,
}

impl Statement {
    fn of(keyword: &str) -> Option<Self> {
        Some(match keyword {
            "v" | "V" => Self::Vertex,
            "f" | "F" | "fo" => Self::Face,
            "o" => Self::Object,
            "g" => Self::Group,
            "p" | "l" | "curv" => Self::Thin,
            "surf" | "bsp" | "bzp" | "cdp" => Self::Surface,
            "call" | "csh" => Self::OtherFile,
            "vt" | "vn" | "vp" | "vc" | "curv2" | "parm" | "bmat" | "trim" | "hole" | "scrv" | "sp"
            | "con" => Self::Numbers,
            "s" | "mg" | "usemtl" | "mtllib" | "usemap" | "maplib" | "bevel" | "c_interp" | "d_interp"
            | "lod" | "shadow_obj" | "trace_obj" | "ctech" | "stech" | "cstype" | "deg" | "step" | "end" => {
                Self::Setting
            }
            _ if keyword.bytes().any(|byte| byte.is_ascii_uppercase()) => {
                Self::of(&keyword.to_ascii_lowercase())?
            }
            _ => return None,
        })
    }

    /// A backslash that ends a name is more likely that of a path, and must not swallow the next line.
    fn may_continue(self) -> bool {
        matches!(self, Self::Vertex | Self::Face | Self::Thin | Self::Numbers)
    }
}

pub(super) fn is_keyword(word: &str) -> bool {
    Statement::of(word).is_some()
}

/// How often something occurs, and the first line that has it.
#[derive(Default)]
struct Tally(Option<(usize, usize)>);

impl Tally {
    fn add(&mut self, line: Line) {
        self.0.get_or_insert((0, line.number)).0 += 1;
    }
}

pub(super) fn read(source: &Source) -> Result<Model, ReadError> {
    let (mut builder, mut lines, mut words) =
        (Builder::default(), Lines::without_comments(source), Vec::new());
    let (mut thin, mut weighted, mut has_objects) = (Tally::default(), Tally::default(), false);
    // The names of the object and of the group, where they are those of an answer's tight places.
    let (mut tight, mut sheets, mut has_own_geometry) = ([None; 2], Tally::default(), false);
    while let Some(line) = lines.next() {
        let (keyword, mut rest) =
            line.text.split_at(line.text.find(char::is_whitespace).unwrap_or(line.text.len()));
        let statement = Statement::of(keyword)
            .ok_or_else(|| expected(source, "a statement of OBJ, such as `v` or `f`", keyword))?;
        words.clear();
        while let Some(start) = rest.strip_suffix('\\').filter(|_| statement.may_continue()) {
            words.extend(start.split_whitespace());
            rest = lines.next().map_or("", |next| next.text);
        }
        words.extend(rest.split_whitespace());
        let refusal = |cause: &str| Err(error_at(source, keyword, format!("{} {cause}", quoted(keyword))));
        let name = || NAMES.into_iter().find(|&name| words == [name]);
        match statement {
            Statement::Object => tight = [name(), None],
            Statement::Group => tight[1] = name(),
            Statement::Vertex => has_own_geometry |= tight == [None; 2],
            Statement::Face => has_own_geometry |= !tight.contains(&Some(SHEETS)),
            _ => {}
        }
        match statement {
            Statement::Vertex => {
                builder.vertices.push(vertex(source, line, &words)?);
                match words[3..] {
                    [weight] if weight.parse() != Ok(Rational::ONE) => weighted.add(line),
                    [] | [_] | [_, _, _] | [_, _, _, _] => {}
                    _ => return refusal("takes 3 coordinates, and then perhaps a weight or a colour"),
                }
            }
            Statement::Face if tight.contains(&Some(SHEETS)) => sheets.add(line),
            Statement::Face => {
                for word in &words {
                    builder.corner(index(source, word, builder.vertices.len())?);
                }
                builder.end_face(Place::Line(line.number));
            }
            Statement::Object => {
                has_objects |= !words.is_empty();
                builder.start_object(format!("the object at line {}", line.number));
            }
            // Many programs have only groups to set objects apart.
            Statement::Group if !has_objects => {
                builder.start_object(format!("the group at line {}", line.number));
            }
            Statement::Thin => thin.add(line),
            Statement::Surface => {
                return refusal("is a free-form surface, which is not read; export it as polygons");
            }
            Statement::OtherFile => {
                return refusal("takes in another file or a command, and those are not followed");
            }
            Statement::Group | Statement::Numbers | Statement::Setting => {}
        }
    }
    if let Some((count, line)) = sheets.0 {
        builder.warn(format_args!(
            "only the solid is used, not the faces of its sheets ({count} in `{SHEETS}`, from line {line})"
        ));
    }
    if let Some((count, line)) = thin.0 {
        builder.warn(format_args!(
            "only the faces are used, not its lines, curves or points ({count}, from line {line})"
        ));
    }
    if let Some((count, line)) = weighted.0 {
        let count = counted(count, "vertex");
        builder.warn(format_args!(
            "the fourth number of {count}, from line {line}, is a weight for curves, and is not used"
        ));
    }
    // Nothing marks the end of an OBJ, so an empty object with a name is all that can stand for the empty solid.
    if builder.vertices.is_empty() && !has_objects {
        return Err(ReadError::new("starts as an OBJ does, but has no vertex"));
    } else if builder.vertices.is_empty() {
        builder.warn("has no vertex: it is the empty solid, or is cut off");
    } else if !has_own_geometry {
        // An inner fit may be nothing but tight places.
        builder.vertices.clear();
    }
    builder.finish(1)
}

/// The vertex of a corner such as `7`, `7/2/5` or `-1`, counted from 0. `so_far` vertices come before it.
fn index(source: &Source, corner: &str, so_far: usize) -> Result<usize, ReadError> {
    let mut numbers = corner.split('/');
    let first = numbers.next().and_then(|text| text.parse::<isize>().ok());
    match first.filter(|_| numbers.all(|text| text.is_empty() || text.parse::<isize>().is_ok())) {
        None => Err(expected(source, "the number of a vertex", corner)),
        Some(0) => Err(error_at(source, corner, "there is no vertex 0: OBJ numbers them from 1")),
        Some(number @ 1..) => Ok(number.unsigned_abs() - 1),
        Some(back) => so_far.checked_add_signed(back).ok_or_else(|| {
            error_at(
                source,
                corner,
                format!("{back} counts back past the {} so far", counted(so_far, "vertex")),
            )
        }),
    }
}

/// The vertices must be decimals.
pub(in crate::io) fn write(mut out: impl Write, mesh: &Mesh) -> io::Result<()> {
    writeln!(out, "o solid\ng solid")?;
    mesh.vertices().iter().try_for_each(|point| writeln!(out, "v {}", spaced(point)))?;
    mesh.faces().try_for_each(|face| writeln!(out, "f {} {} {}", face[0] + 1, face[1] + 1, face[2] + 1))
}
