//! Operands from a file's polygons, lines and points.

use super::{Content, Input, Operand, Role, Shaping};
use crate::io::{Document, Geometry, ReadError, Repair};
use crate::job::{Error, Job, Message, NoticeKind, Result};
use crate::plane::boolean::FillRule;
use crate::plane::geometry::{Point, Shape};

impl Job {
    /// The operands of a union. Polygons of one input that are not valid together are each an operand, so that the
    /// verifier and a certificate speak of the whole union. So are those that the non-zero rule would cancel. The other
    /// rules are chosen for what they make of overlaps, so they fill an input as a whole. There is a list for each input.
    pub(in crate::job) fn members(&self, inputs: Vec<Input>) -> Result<Vec<Vec<Operand>>> {
        self.validate()?;
        let (unit, mut members) = (self.working_unit(inputs.iter()), Vec::new());
        for input in &inputs {
            let shaping = self.shaping(input, Role::Shape, unit, self.tolerance.as_ref());
            match (&input.content, &input.selector, self.fill) {
                (Content::Document(Document::Geometry(geometry)), None, None | Some(FillRule::NonZero)) => {
                    members.push(self.polygons(geometry, shaping)?);
                }
                _ => members.push(vec![self.selected(input, shaping)?]),
            }
        }
        Ok(members)
    }

    fn polygons(&self, geometry: &Geometry, shaping: Shaping) -> Result<Vec<Operand>> {
        let (name, options) = (shaping.name, &self.solver.options);
        let is_tangled = self.fill.is_none() && geometry.starts_tangled();
        let whole = (!is_tangled).then(|| geometry.filled(self.fill, options));
        let may_be_apart = match &whole {
            Some(Ok((_, repair))) => matches!(repair, Some(Repair::Misdirected(_))),
            _ => self.fill.is_none(),
        };
        let whole = match whole {
            Some(whole) if !may_be_apart || geometry.polygon_count() == 1 => {
                return Ok(vec![self.rings(geometry, whole, shaping)?]);
            }
            whole => whole.and_then(std::result::Result::ok),
        };
        let members =
            geometry.members(self.fill, options).map_err(|error| Error::unreadable(name, &error))?;
        if let Some(whole) = whole {
            let united = options.union(members.iter().map(|(shape, _)| shape));
            if united.map_err(|error| Error::too_much_work(name, &error))? == whole.0 {
                return Ok(vec![self.rings(geometry, Ok(whole), shaping)?]);
            }
            let message = Message::new(name, "has polygons that overlap and run opposite ways; ")
                .hint("in a union {fill non-zero} fills each on its own, so none cancels another");
            self.notify(NoticeKind::Input, message);
        }
        self.warn_of_lines(name, geometry);
        let operand = |(number, (shape, repair))| {
            let name = format!("{name}{}polygon {number}", if name.is_empty() { "" } else { ", " });
            self.warn_of_repair(&name, repair);
            Operand::new(&name, shape).converted(shaping.conversion)
        };
        Ok(members.into_iter().enumerate().map(operand).collect())
    }

    /// `filled` is what the fill rule has made of the geometry's rings.
    pub(super) fn rings(
        &self,
        geometry: &Geometry,
        filled: std::result::Result<(Shape, Option<Repair>), ReadError>,
        Shaping { name, conversion, .. }: Shaping,
    ) -> Result<Operand> {
        let (shape, repair) = filled.map_err(|error| Error::unreadable(name, &error))?;
        self.warn_of_repair(name, repair);
        self.warn_of_lines(name, geometry);
        let first_vertex = geometry.rings().flatten().next().cloned().unwrap_or_default();
        Ok(Operand { first_vertex, ..Operand::new(name, shape) }.converted(conversion))
    }

    fn warn_of_repair(&self, name: &str, repair: Option<Repair>) {
        let valid = || Message::new(name, "is a valid shape as it stands, and ");
        let message = match repair {
            // Whoever gives a rule expects invalid rings.
            None | Some(Repair::Filled(_)) => return,
            Some(Repair::ChangedHoles) => valid().hint("{fill} changes its holes"),
            Some(Repair::Changed) => valid().hint("{fill} changes it, because of the way its rings run"),
            Some(Repair::Misdirected(_)) => Message::new(name, "the way its rings run matters: ").hint(
                "{fill non-zero} cancels polygons that run opposite ways, and fills a hole that runs as its shell does; {fill structure} does neither",
            ),
            Some(rejoined) => Message::new(name, rejoined),
        };
        self.notify(NoticeKind::Input, message);
    }

    fn warn_of_lines(&self, name: &str, geometry: &Geometry) {
        let (lines, points) = (geometry.lines().len(), geometry.points().len());
        let advice = match geometry.polygon_count() {
            0 => "; it has no polygon, and only an offset by a distance above 0 gives those an area",
            _ => "",
        };
        if lines + points > 0 {
            self.warn_of_input(
                name,
                format_args!(
                    "only the polygons are used, not its lines ({lines}) or points ({points}){advice}"
                ),
            );
        }
    }

    /// Takes the lines out of an input, with each point as a line of one vertex, in the unit that it has as the only
    /// operand. A selector names a polygon, so with one they stay.
    pub(in crate::job) fn take_lines(&self, input: &mut Input) -> Vec<Vec<Point>> {
        let unit = self.working_unit([&*input].into_iter());
        let (Content::Document(Document::Geometry(geometry)), None) = (&mut input.content, &input.selector)
        else {
            return Vec::new();
        };
        let mut lines = geometry.take_lines();
        if let Some((from, to)) = geometry.unit().or(self.assumed_unit).zip(unit) {
            let map = from.conversion_to(to);
            lines.iter_mut().flatten().for_each(|point| *point = map.apply(point));
        }
        lines
    }
}
