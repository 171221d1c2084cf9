//! A scenario that is ready to be solved, and the plans that belong to it.

mod in_memory;
mod programmes;
mod review;

use std::path::Path;
use std::sync::OnceLock;

pub use programmes::OpenedProgramme;

use crate::check::{Assessment, Score, assess};
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::formats::{self, Loaded};
use crate::ids::{PartialStarts, Starts};
use crate::plan::Plan;
use crate::scenario::{Calendar, Checked, Scenario};
use crate::sequencer::model::Model;
use crate::survey::{Survey, tank_warnings};

/// A [`Scenario`] that has been validated and compiled.
#[derive(Debug, Clone)]
pub struct Problem {
    pub(crate) checked: Checked,
    pub(crate) model: Model,
    warnings: Vec<Diagnostic>,
    lower_bound: OnceLock<f64>,
    proposed: OnceLock<Option<Score>>,
}

/// A plan from a file, matched to a scenario.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct OpenedPlan {
    /// The plan as it was read.
    pub plan: Plan,
    /// What is odd about it, each with its place in the file.
    pub warnings: Vec<Diagnostic>,
}

impl Problem {
    /// Validates a scenario. The error holds everything that is wrong with it.
    pub fn new(scenario: Scenario) -> Result<Self> {
        let (checked, mut warnings) =
            Checked::new(scenario).map_err(|found| Error::new(ErrorKind::Input, found))?;
        let (lower_bound, proposed) = Default::default();
        let model = Model::compile(&checked);
        warnings.extend(tank_warnings(&checked, &model));
        Ok(Self { model, checked, warnings, lower_bound, proposed })
    }

    /// Reads and validates a scenario, in the format that the path's extension names.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Self::from_loaded(formats::read_scenario(path.as_ref())?)
    }

    pub(crate) fn from_loaded(
        Loaded { value, mut findings, source }: Loaded<Scenario>,
    ) -> Result<Self> {
        let problem = Self::new(value);
        findings
            .extend_from_slice(problem.as_ref().map_or_else(Error::diagnostics, Self::warnings));
        match problem {
            Ok(problem) if !findings.iter().any(Diagnostic::is_error) => {
                source.locate(&mut findings);
                Ok(Self { warnings: findings, ..problem })
            }
            _ => Err(source.error(findings)),
        }
    }

    /// The scenario as it was given. To change it, clone it and make a new problem.
    pub fn scenario(&self) -> &Scenario {
        self.checked.as_written()
    }

    /// The scenario with the windows that format 1 derives from its tanks. Format 2 derives none.
    pub fn scenario_with_windows(&self) -> &Scenario {
        &self.checked.scenario
    }

    /// Adds up each duct's load, and balances each tank against its batches.
    pub fn survey(&self) -> Survey {
        Survey::of(&self.checked, &self.model)
    }

    /// What is odd about the scenario, but allowed, such as a tank that no plan can supply.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Turns hours into dates and back.
    pub fn calendar(&self) -> Calendar {
        self.checked.calendar
    }

    /// Checks a plan and adds up its cost. A plan that breaks rules still has a score.
    pub fn score(&self, plan: &Plan) -> Result<Score> {
        Ok(self.assess(plan)?.score)
    }

    /// Reads a plan. It may have been made for an older state of the scenario.
    pub fn load_plan(&self, path: impl AsRef<Path>) -> Result<Plan> {
        Ok(self.open_plan(path.as_ref(), false)?.plan)
    }

    /// Writes a valid plan, whole or not at all, in the format that the path's extension names.
    pub fn save_plan(&self, plan: &Plan, path: impl AsRef<Path>) -> Result<()> {
        let assessment = self.assess(plan)?;
        assessment.score.require_valid()?;
        let mut described = Plan::describe(&self.checked, &assessment, plan.run.clone());
        plan.now_in(&self.checked).into_iter().for_each(|now| described.set_now(now));
        formats::write_plan(&described, &self.checked, &assessment, path.as_ref())
    }

    /// Reads a plan with its warnings. If it must be `complete`, a batch that only the plan or only
    /// the scenario has is an error.
    pub fn open_plan(&self, path: impl AsRef<Path>, complete: bool) -> Result<OpenedPlan> {
        let path = path.as_ref();
        let Loaded { value: plan, mut findings, source } = formats::read_plan(path, &self.checked)?;
        findings.extend(plan.match_to(&self.checked, complete).1);
        if findings.iter().any(Diagnostic::is_error) {
            return Err(source.error(findings));
        }
        source.locate(&mut findings);
        Ok(OpenedPlan { plan, warnings: findings })
    }

    pub(crate) fn partial_starts(&self, plan: &Plan, complete: bool) -> Result<PartialStarts> {
        let (starts, found) = plan.match_to(&self.checked, complete);
        if found.iter().any(Diagnostic::is_error) {
            return Err(Error::new(ErrorKind::Input, found));
        }
        Ok(starts)
    }

    pub(crate) fn starts(&self, plan: &Plan) -> Result<Starts> {
        Ok(self.partial_starts(plan, true)?.into_iter().flatten().collect())
    }

    pub(crate) fn assess(&self, plan: &Plan) -> Result<Assessment> {
        Ok(assess(&self.checked, &self.starts(plan)?))
    }
}

impl Scenario {
    /// Writes the scenario, in the format that the path's extension names.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<()> {
        formats::write_scenario(self, path.as_ref())
    }

    /// Tells, before any work is done, whether [`Self::save`] could write there.
    pub fn check_path(path: impl AsRef<Path>) -> Result<()> {
        formats::check_scenario_path(path.as_ref())
    }
}

impl Plan {
    /// Tells, before any work is done, whether [`Problem::save_plan`] could write there.
    pub fn check_path(path: impl AsRef<Path>) -> Result<()> {
        formats::check_plan_path(path.as_ref())
    }
}
