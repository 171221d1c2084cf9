//! A scenario as an exact solver's model, with a plan as its start, and the way back.
//!
//! `stand_in` turns tanks into windows, and `formulation` works out what every format needs. `program` turns that into the integer
//! program that CP-SAT and MPS share, `write` holds the formats, and `import` reads solutions.

mod formulation;
mod import;
mod names;
mod options;
mod program;
mod stand_in;
mod write;

use std::fs;
use std::path::{Path, PathBuf};

pub use import::Imported;
pub use options::{ExportFormat, ExportOptions};

use crate::error::{Diagnostic, Error, Result};
use crate::formats::file::{self, Together};
use crate::numbers::tidy;
use crate::plan::Plan;
use crate::problem::Problem;
use formulation::{Formulation, Neighborhood};
use program::Program;

/// What [`Problem::export`] wrote.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Exported {
    /// The model, then any files that hold its start.
    pub files: Vec<PathBuf>,
    /// The solver's objective for the start. It is the plan's, unless windows stand in for tanks.
    pub objective: f64,
    /// The plan's true objective.
    pub plan_objective: f64,
    /// How many times the solver may choose which of two batches goes first.
    pub free_orders: usize,
    /// What may trouble the solver.
    pub warnings: Vec<Diagnostic>,
}

impl Problem {
    /// Writes a solver's model into `folder`, which is made if need be, with a valid plan as its
    /// start. The model holds an optimal plan, but not every plan that costs more than this one.
    ///
    /// The tanks of a format 2 scenario become windows, by the plan's own order at each. The
    /// model's optimum is then only near the true one, and a warning says so.
    pub fn export(
        &self,
        plan: &Plan,
        options: &ExportOptions,
        folder: impl AsRef<Path>,
    ) -> Result<Exported> {
        let folder = folder.as_ref();
        let free = Neighborhood::new(&self.checked, self.model.grid, options)?;
        formulation::check_size(&self.model)?;
        let (starts, score) = (self.starts(plan)?, self.score(plan)?);
        score.require_valid()?;
        let files = options.format.paths(folder);
        fs::create_dir_all(folder).map_err(|cause| Error::io("make the folder", folder, cause))?;
        files.iter().try_for_each(|path| file::check_writable(path))?;

        let (model, stand_in_cost) = stand_in::without_tanks(&self.model, &starts);
        let objective = score.objective + tidy(stand_in_cost - score.groups.stock);
        let form = Formulation::new(&model, &starts, objective, &free)?;
        let free_orders = form.orders.conflicts.iter().filter(|conflict| !conflict.fixed).count();
        let mut warnings = Vec::from_iter((!model.tanks.is_empty()).then(|| {
            Diagnostic::warning("the model has windows as a stand-in for the tanks")
                .detail(
                    "they follow from this plan's order at each tank, so the solver's objective",
                )
                .detail(
                    "is not the true cost, and its bound and its optimum prove nothing about it",
                )
                .help("`import` scores the true cost; keep the solver's plan only if that is lower")
        }));
        if free_orders == 0 && free.is_restricted() {
            warnings.push(Diagnostic::warning("no order is free, so only times can change").help(
                "free more: two batches cannot swap in one duct while the next one holds their order",
            ));
        }
        let mut together = Together::new(folder);
        match options.format {
            ExportFormat::CpSat => {
                let program = Program::new(&form);
                together.add(&files[0], |out| write::cpsat::model(&program, out))?;
            }
            ExportFormat::Mps => {
                let program = Program::new(&form);
                let matrix = write::mps::Matrix::new(&program);
                warnings.extend(matrix.warning());
                together.add(&files[0], |out| matrix.mps.write(out))?;
                let starts = [write::starts::sol, write::starts::gurobi, write::starts::cplex];
                for (path, start) in files[1..].iter().zip(starts) {
                    together.add(path, |out| start(&program, out))?;
                }
            }
            ExportFormat::Cpo => together.add(&files[0], |out| write::cpo::model(&form, out))?,
        }
        together.publish()?;
        Ok(Exported { files, objective, plan_objective: score.objective, free_orders, warnings })
    }
}
