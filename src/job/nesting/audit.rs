//! The verdict on a nester's layout, with the parts of the drawings in place of the outlines that the nester saw.

use std::collections::HashMap;

use super::items::{Item, Items, Member, for_curves};
use crate::base::{counted, quoted};
use crate::cam::{Audit, Auditor, Placement, Unit};
use crate::io::solution::{Kind, Outline};
use crate::io::{Document, Solution};
use crate::job::operands::Content;
use crate::job::{Error, Input, Job, Message, NoticeKind, Result};
use crate::number::Rational;
use crate::plane::geometry::{Point, Shape};

/// How the messages about a layout that does not suit its parts end.
const SAME_FILES: &str =
    "give the files from which the instance was made, in the same order and read in the same way";

/// A layout with its verdict, from which [`Job::cut_file`] writes what is to be cut.
#[derive(Debug)]
pub struct Audited {
    pub(super) name: String,
    pub(super) audit: Audit,
    /// By their kinds.
    pub(super) parts: Vec<Member>,
    /// For each placement, the number of its part.
    pub(super) kinds: Vec<usize>,
    pub(super) has_own_outlines: bool,
    pub(super) unit: Option<Unit>,
}

impl Audited {
    /// The verdict. It calls each part of an input `FILE#ID`.
    pub fn audit(&self) -> &Audit {
        &self.audit
    }
}

/// The item that each kind of a layout stands for. A layout calls items by their numbers, or the pieces of one instance
/// by their own ids. A picture has `item_` before either.
fn item_numbers(
    name: &str,
    kinds: &[Kind],
    Items { all, is_one_instance, .. }: &Items,
) -> Result<Vec<usize>> {
    let own_ids = all.iter().enumerate().map(|(number, item)| (item.members[0].part.id(), number));
    let own_ids = HashMap::<_, _>::from_iter(own_ids.filter(|_| *is_one_instance));
    let bare = |kind: &Kind| kind.id.strip_prefix("item_").unwrap_or(&kind.id).to_owned();
    let by_id = |kind: &Kind| {
        let number = *own_ids.get(kind.id.as_str()).or_else(|| own_ids.get(bare(kind).as_str()))?;
        // A piece that is not wanted never went to the nester, so there its id may be another's number.
        (all[number].demand() > 0 || kind.quantity == Some(Rational::ZERO)).then_some(number)
    };
    let by_number = |kind: &Kind| {
        bare(kind).parse().ok().filter(|&number| number < all.len()).ok_or_else(|| {
            let (id, count) = (quoted(&kind.id), counted(all.len(), "item"));
            Error::new(
                name,
                format_args!("has an item {id}, and the parts make {count}, numbered from 0; {SAME_FILES}"),
            )
        })
    };
    kinds.iter().map(by_id).collect::<Option<_>>().map_or_else(|| kinds.iter().map(by_number).collect(), Ok)
}

/// An item's copies are dealt out to its members by their quantities, again and again.
struct Dealer {
    /// For each member, the quantities up to and with its own. The last is above 0.
    ends: Vec<u64>,
    dealt: u64,
}

impl Dealer {
    fn new(item: &Item) -> Self {
        let add = |sum: &mut u64, member: &Member| {
            *sum = sum.saturating_add(member.part.quantity());
            Some(*sum)
        };
        let ends = if item.demand() == 0 { vec![1] } else { item.members.iter().scan(0, add).collect() };
        Self { ends, dealt: 0 }
    }

    fn round(&self) -> u64 {
        self.ends[self.ends.len() - 1]
    }

    /// The member that gets the next copy.
    fn deal(&mut self) -> usize {
        let place = self.dealt % self.round();
        self.dealt += 1;
        self.ends.partition_point(|&end| end <= place)
    }

    /// How many of so many copies a member gets.
    fn share(&self, member: usize, copies: &Rational) -> Rational {
        let Some(&end) = self.ends.get(member) else { return Rational::ZERO };
        let start = member.checked_sub(1).map_or(0, |before| self.ends[before]);
        let (round, own) = (Rational::from(self.round()), Rational::from(end - start));
        let rounds = (copies / &round).floor();
        let rest = copies - &rounds * round - Rational::from(start);
        rounds * &own + rest.clamp(Rational::ZERO, own)
    }
}

/// How the outline that the nester saw differs from a part, if rounding and a usual tolerance do not explain it.
fn mismatch(kind: &Kind, member: &Member) -> Option<String> {
    let Outline::Stated(piece) = &kind.outline else { return None };
    let (seen, own) = (Point::bounds(piece.geometry().rings().flatten())?, member.shape.bounds()?);
    let [seen_size, size] = [&seen, &own].map(|(low, high)| high - low);
    let usual =
        -size.largest_coordinate() / Rational::from(1000)..size.largest_coordinate() / Rational::from(40);
    let beyond = [&own.0 - &seen.0, &seen.1 - &own.1];
    beyond.iter().flat_map(Point::coordinates).find(|&by| !usual.contains(by))?;
    let boxed = |corner: &Point, size: &Point| {
        let [x, y, width, height] = [corner.x(), corner.y(), size.x(), size.y()].map(Rational::to_f32);
        format!("{width} by {height} from ({x}, {y})")
    };
    Some(format!(
        "its item {} is {}, but {} is {}",
        quoted(&kind.id),
        boxed(&seen.0, &seen_size),
        member.name,
        boxed(&own.0, &size)
    ))
}

impl Job {
    /// Judges a layout on the parts of some inputs, or with none on its own outlines. `name` is what messages call it.
    ///
    /// The inputs are those that [`Job::to_jagua`] got, in the same order, and the job reads them in the same way. Each
    /// part is judged with its holes, and its curves are covered within the job's [tolerance](Job::tolerance), which
    /// by default is a tenth of the usual one. Every part must be placed as often as its quantity, unless the layout
    /// has a greater demand for it. An instance among the inputs supplies the rules that the layout does not state.
    ///
    /// ```
    /// use exactfit::io::{Auditor, Reader};
    /// use exactfit::job::{CutFormat, Job, Operand};
    ///
    /// let wedge: exactfit::Shape = "POLYGON ((10 10, 14 10, 10 13))".parse()?;
    /// let nested = br#"{"width": 3, "placed_items": [{"id": "0", "rotation": 90, "translation": [3, 0]}]}"#;
    /// let solution = Reader::new().read_solution(&nested[..], 0)?.with_strip_height(&4.into())?;
    /// let job = Job::new();
    /// let audited = job.audit("nest", &solution, &Auditor::new(), [Operand::new("wedge", wedge).into()])?;
    /// assert_eq!(audited.audit().utilisation(), Some("1/2".parse()?));
    /// assert!(job.cut_file(&audited, CutFormat::Svg)?.contains("M3 0L3 -4L0 0L3 0Z"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Job::operands`] and [`Auditor::run`], if the layout has an item that the inputs lack, and if the
    /// [verifier](Job::verify) is asked for and finds other conflicts.
    pub fn audit(
        &self,
        name: &str,
        solution: &Solution,
        auditor: &Auditor,
        inputs: impl IntoIterator<Item = Input>,
    ) -> Result<Audited> {
        self.validate()?;
        let mut inputs = Vec::from_iter(inputs);
        let judged = |solution: &Solution, parts, unit| {
            let audit = auditor.run(solution).map_err(|error| Error::unreadable(name, &error))?;
            audit.warnings().iter().for_each(|warning| self.warn_of_input(name, warning));
            self.solver.verify_audit(&audit, name)?;
            let kinds = solution.placements.iter().map(|placement| placement.kind).collect();
            Ok::<_, Error>(Audited {
                name: name.to_owned(),
                audit,
                parts,
                kinds,
                has_own_outlines: false,
                unit,
            })
        };
        if inputs.is_empty() {
            let audited = judged(solution, Vec::new(), self.unit.or(self.assumed_unit))?;
            let part = |(kind, shape): (&Kind, &Shape)| Member::bare(&kind.id, shape);
            let parts = solution.parts.iter().zip(&audited.audit.shapes).map(part).collect();
            return Ok(Audited { parts, has_own_outlines: true, ..audited });
        }
        let completed = self.completed(name, solution, &mut inputs)?;
        let items =
            self.items(inputs, |usual| self.tolerance.clone().unwrap_or_else(|| for_curves(usual)))?;
        let numbers = item_numbers(name, &solution.parts, &items)?;
        let mut pairs = solution.parts.iter().zip(&numbers);
        if let Some(mismatch) =
            pairs.find_map(|(kind, &number)| mismatch(kind, &items.all[number].members[0]))
        {
            self.warn_of_input(name, format_args!("{mismatch}; {SAME_FILES}"));
        }
        if solution.lacks_rules
            && auditor.gap.is_none()
            && items.all.iter().any(|item| item.orientation.is_none())
        {
            let text = "states no separation, and any angle or reflection passes";
            self.notify(
                NoticeKind::Input,
                Message::new(name, text).hint("; {gap} and {margin} set the distances to check"),
            );
        }
        let substituted = self.substituted(name, completed, &items.all, &numbers);
        judged(&substituted, items.all.into_iter().flat_map(|item| item.members).collect(), items.unit)
    }

    /// The layout with the separation and the strip's height of an instance, where it has no place for its own.
    fn completed(&self, name: &str, solution: &Solution, inputs: &mut [Input]) -> Result<Solution> {
        let mut solution = solution.clone();
        for input in inputs {
            let Content::Document(Document::Instance(instance)) = &mut input.content else { continue };
            // They tell of rules that other jobs leave out.
            instance.warnings.clear();
            if solution.lacks_rules && solution.separation.is_none() {
                solution.separation.clone_from(&instance.separation);
            }
            if let Some(height) =
                instance.strip_height.as_ref().filter(|height| solution.lacks_height && height.is_positive())
            {
                solution =
                    solution.with_strip_height(height).map_err(|error| Error::unreadable(name, &error))?;
            }
        }
        if solution.lacks_height {
            let text = "states no height, so the top of the strip is not checked";
            self.notify(NoticeKind::Input, Message::new(name, text).hint("; give {strip-height}"));
        }
        Ok(solution)
    }

    /// The layout with a kind for each member of each item. `numbers` has the item for each of its own kinds.
    fn substituted(&self, name: &str, mut solution: Solution, items: &[Item], numbers: &[usize]) -> Solution {
        let (mut stated, lacks_rules) = (vec![None; items.len()], solution.lacks_rules);
        numbers.iter().zip(&solution.parts).for_each(|(&number, kind)| stated[number] = Some(kind));
        let (mut kinds, mut firsts, mut dealers) =
            (Vec::new(), Vec::new(), Vec::from_iter(items.iter().map(Dealer::new)));
        let mut raised = 0;
        for ((item, stated), dealer) in items.iter().zip(stated).zip(&dealers) {
            let own = Rational::from(item.demand());
            let more = stated.and_then(|kind| kind.quantity.as_ref()).filter(|&demand| *demand > own);
            raised += usize::from(more.is_some());
            let orientation =
                item.orientation.as_ref().filter(|_| lacks_rules).or(stated.map(|kind| &kind.orientation));
            firsts.push(kinds.len());
            kinds.extend(item.members.iter().enumerate().map(|(number, member)| Kind {
                id: member.name.clone(),
                outline: Outline::Valid(member.shape.clone()),
                quantity: Some(dealer.share(number, more.unwrap_or(&own))),
                orientation: orientation.cloned().unwrap_or_default(),
                least_quality: stated.and_then(|kind| kind.least_quality.clone()),
                zones: Vec::new(),
            }));
        }
        if raised > 0 {
            self.note(
                name,
                format_args!(
                    "asks for more of {} than the files do, and is held to its own demand",
                    counted(raised, "item")
                ),
            );
        }
        for Placement { kind, .. } in &mut solution.placements {
            *kind = firsts[numbers[*kind]] + dealers[numbers[*kind]].deal();
        }
        (solution.parts, solution.lacks_rules) = (kinds, false);
        solution
    }
}
