//! Where one solid may be put: no-fit polyhedra, inner fits, and the relation at one position.

use super::{Purpose, SolidOperand, SolvedSolid, Step};
use crate::job::spacing::{Spacing, spaced_solid};
use crate::job::{Error, Input, Job, Result};
use crate::plane::geometry::Operation;
use crate::solid::{Point, Relation, Solid};

fn spaced(spacing: Option<&Spacing>, operand: &SolidOperand) -> Result<Solid> {
    spaced_solid(spacing, operand.name(), operand.solid())
}

impl Job {
    /// There are two inputs.
    pub(super) fn no_fit_polyhedron(&self, inputs: &[Input]) -> Result<SolvedSolid> {
        let operands = self.solids(inputs, Purpose::Operation(Operation::Nfp))?;
        let (fixed, moving) = (&operands[0], &operands[1]);
        fixed.need_volume("fixed")?;
        moving.need_volume("moving")?;

        // What a gap adds is its own negative, so either part may take it, and the answer is the same.
        let gap = self.solid_spacing("gap", self.gap.clone());
        let [fixed, moving] = match moving.solid.vertex_count() < fixed.solid.vertex_count() {
            true => [fixed.solid.clone(), spaced(gap.as_ref(), moving)?],
            false => [spaced(gap.as_ref(), fixed)?, moving.solid.clone()],
        };
        let coarser = gap.as_ref().and_then(Spacing::coarser);
        let answer =
            self.solver.solid_nfp(&fixed, &moving, &SolidOperand::names(&operands), coarser.as_ref())?;
        let step = Step::Operation(Operation::Nfp, vec![fixed, moving]);
        let solved = self.solved_solid(answer, step, operands);
        self.verified_solid(SolvedSolid { gap: self.gap.clone(), ..solved }, coarser)
    }

    /// There are two inputs or more.
    pub(super) fn solid_inner_fit(&self, inputs: &[Input]) -> Result<SolvedSolid> {
        let mut operands = self.solids(inputs, Purpose::Operation(Operation::Ifp))?;
        let (moving, placed) = (operands[1].clone(), &operands[2..]);
        moving.need_volume("moving")?;
        self.warn_of_idle_gap(placed.len(), "container's walls");

        let margin = self.solid_spacing("margin", self.margin.as_ref().map(|margin| -margin));
        let gap = self.solid_spacing("gap", self.gap.clone().filter(|_| !placed.is_empty()));
        let container = spaced(margin.as_ref(), &operands[0])?;
        let placed = placed.iter().map(|part| spaced(gap.as_ref(), part)).collect::<Result<Vec<_>>>()?;
        operands[1..].rotate_left(1);
        let coarser = gap.iter().chain(&margin).filter_map(Spacing::coarser).max();
        let answer = self.solver.solid_ifp(
            &container,
            &moving.solid,
            &placed,
            &SolidOperand::names(&operands),
            coarser.as_ref(),
        )?;
        let step = Step::Operation(Operation::Ifp, [vec![container, moving.solid], placed].concat());
        let solved = self.solved_solid(answer, step, operands);
        self.verified_solid(
            SolvedSolid { gap: self.gap.clone(), margin: self.margin.clone(), ..solved },
            coarser,
        )
    }

    /// How the second solid, translated by `at`, lies to the first. `at` and the relation are in the unit of the result.
    ///
    /// ```
    /// use exactfit::job::{Input, Job};
    /// use exactfit::solid::{Point, Solid};
    ///
    /// let cube = || Input::solid("cube", Solid::cuboid([0; 3], [2; 3]), None);
    /// let corner = Point::new(2, 2, 2);
    /// assert_eq!(Job::new().relate_solids([cube(), cube()], &corner)?.points(), [corner]);
    /// # Ok::<(), exactfit::job::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As for [`Job::solid_operands`], and if a part has no volume.
    pub fn relate_solids(&self, inputs: [Input; 2], at: &Point) -> Result<Relation> {
        let parts = self.solid_operands(inputs)?;
        parts[0].need_volume("fixed")?;
        parts[1].need_volume("moving")?;
        let relation = self.solver.options.solid_relate(parts[0].solid(), parts[1].solid(), at);
        relation.map_err(|error| Error::too_much_work(&SolidOperand::names(&parts), &error))
    }
}
