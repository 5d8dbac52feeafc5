//! The no-fit polygons and inner fits that an ESICUP file publishes.
//!
//! Their coordinates differ from those of the file's pieces: each polygon is turned, and then moved so that
//! the least corner of its box is at (0, 0).

use std::collections::HashSet;
use std::io::Read;

use roxmltree::Node;

use super::instance::Polygons;
use crate::base::quoted;
use crate::cam::Pose;
use crate::io::formats::detect::in_the_plane;
use crate::io::read::{ReadError, Reader, Source, Xml, children, decoded};
use crate::number::Rational;
use crate::plane::geometry::{Claim, Operation, Problem, Shape, Transform};

/// The answers that a nesting instance comes with.
#[derive(Clone, Debug)]
pub struct Published {
    answers: Vec<PublishedAnswer>,
    warnings: Vec<String>,
}

impl Published {
    /// The no-fit polygons and then the inner fits, in file order.
    pub fn answers(&self) -> &[PublishedAnswer] {
        &self.answers
    }

    /// Messages about mistakes in the file that were corrected while reading it.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }
}

/// One published ring, and what it is said to answer.
#[derive(Clone, Debug)]
pub struct PublishedAnswer {
    id: String,
    operation: Operation,
    /// Each polygon's id, its angle, and the polygon before it is turned.
    operands: [(String, Rational, Shape); 2],
    claim: Claim,
}

impl PublishedAnswer {
    /// The id of the ring.
    pub fn id(&self) -> &str {
        &self.id
    }

    /// A no-fit polygon or an inner fit.
    pub fn operation(&self) -> Operation {
        self.operation
    }

    /// The fixed and the moving polygon, turned as [`Pose::new`] does. `None` if an angle is no multiple of 90
    /// degrees and `max_error` is not positive.
    pub fn poses(&self, max_error: &Rational) -> Option<[Pose; 2]> {
        let [fixed, moving] =
            self.operands.each_ref().map(|(id, angle, shape)| Pose::new(id, shape, angle.clone(), max_error));
        Some([fixed?, moving?])
    }

    /// The problem in the ring's coordinates, given its [`poses`](Self::poses).
    pub fn problem(&self, poses: &[Pose; 2]) -> Problem {
        let corner = |pose: &Pose| pose.shape().bounds().unwrap_or_default().0;
        let [a, b] =
            poses.each_ref().map(|pose| pose.shape().transformed(&Transform::translation(-&corner(pose))));
        Problem::new(self.operation, a, b)
    }

    /// The ring as it is in the file.
    pub fn claim(&self) -> &Claim {
        &self.claim
    }
}

fn child<'a, 'b>(xml: &Xml, node: Node<'a, 'b>, name: &'static str) -> Result<Node<'a, 'b>, ReadError> {
    children(node, name)
        .next()
        .ok_or_else(|| xml.error(node, format!("this `{}` needs `{name}`", node.tag_name().name())))
}

/// The id with its final number raised by one: `polygon7` for `polygon6`.
fn next_id(id: &str) -> Option<String> {
    let stem = id.trim_end_matches(|c: char| c.is_ascii_digit());
    Some(format!("{stem}{}", id[stem.len()..].parse::<u64>().ok()?.checked_add(1)?))
}

/// Some files number the pieces from the board's polygon on. Then the moving polygons, each taken one
/// higher, are exactly those of the lot.
fn ids_are_low(root: Node, entries: &[(Operation, Node)]) -> bool {
    let id = |node: Node| node.attribute("idPolygon").map(str::to_owned);
    let lots = children(root, "problem").flat_map(|problem| children(problem, "lot"));
    let pieces: HashSet<String> = lots.flat_map(|lot| lot.descendants()).filter_map(id).collect();
    let moving = entries.iter().flat_map(|&(_, entry)| children(entry, "orbitingPolygon")).filter_map(id);
    let raised: Option<HashSet<String>> = moving.map(|id| next_id(&id)).collect();
    !pieces.is_empty() && raised == Some(pieces)
}

impl Reader {
    /// Reads the `nfps` and `ifps` of an ESICUP XML file.
    ///
    /// # Errors
    /// If the input cannot be read, passes a limit or is no ESICUP XML; or if an entry lacks a part, is mirrored, or
    /// names a polygon that is missing or open. An operand must be a valid shape, but a published ring need not be.
    pub fn read_published(&self, input: impl Read) -> Result<Published, ReadError> {
        let source = Source::new(in_the_plane(self.read_bytes(input)?, decoded)?, self.clone());
        if !source.text().trim_start().starts_with('<') {
            return Err(ReadError::new("is no ESICUP XML file"));
        }
        let xml = &Xml::parse(&source)?;
        let polygons = Polygons::of(xml)?;
        let listed = |(operation, list): (Operation, &'static str)| {
            children(xml.root(), list)
                .flat_map(move |list| children(list, operation.name()))
                .map(move |entry| (operation, entry))
        };
        let entries: Vec<_> =
            [(Operation::Nfp, "nfps"), (Operation::Ifp, "ifps")].into_iter().flat_map(listed).collect();
        let are_low = ids_are_low(xml.root(), &entries);
        let geometry = |id: &str, offset: usize| {
            let mut geometry = source.geometry();
            polygons.ring(xml, id, offset).map(|ring| geometry.add_polygon(vec![ring])).map(|()| geometry)
        };
        let operand = |node: Node, is_piece: bool| {
            if node.attribute("mirror").is_some_and(|how| how != "none") {
                return Err(xml.error(node, "a `mirror` other than `none` is not supported"));
            }
            let ((id, offset), (angle, at)) =
                (xml.attribute(node, "idPolygon")?, xml.attribute(node, "angle")?);
            let id = next_id(id).filter(|_| are_low && is_piece).unwrap_or_else(|| id.to_owned());
            let shape = geometry(&id, offset)?
                .to_shape()
                .map_err(|error| error.within(&format!("polygon {}", quoted(&id))))?;
            Ok((id, source.number(angle, at)?, shape))
        };
        let mut answers = Vec::new();
        for (operation, entry) in entries {
            let fixed = operand(child(xml, entry, "staticPolygon")?, operation == Operation::Nfp)?;
            let moving = operand(child(xml, entry, "orbitingPolygon")?, true)?;
            let (id, offset) = xml.attribute(child(xml, entry, "resultingPolygon")?, "idPolygon")?;
            let claim = geometry(id, offset)?.to_claim();
            answers.push(PublishedAnswer { id: id.to_owned(), operation, operands: [fixed, moving], claim });
        }
        let low = "its `nfp` and `ifp` elements number the pieces' polygons one too low, so each is taken one higher";
        Ok(Published { answers, warnings: are_low.then(|| low.to_owned()).into_iter().collect() })
    }
}
