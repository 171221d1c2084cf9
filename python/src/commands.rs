//! The commands that make a new plan or programme.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use ductseq::{Diagnostic, PumpOn, Result, SolveOptions};
use pyo3::prelude::*;
use serde_json::{Value, json};

use crate::boundary::{call, messages};
use crate::orders::{Kind, Orders};
use crate::scenario::Scenario;
use crate::search::Search;

// The default times of the program's commands.
const SOLVE_TIME: Duration = Duration::from_secs(5);
const PUMP_TIME: Duration = Duration::from_secs(10);
const ALLOCATE_TIME: Duration = Duration::from_secs(10);

type Writer = dyn Fn(&Path) -> Result<()> + Send + Sync;

/// A report that shows more than the result does: what was decided, or old against new.
#[pyclass(frozen, module = "ductseq._native")]
#[derive(Clone)]
pub struct Page(Arc<Writer>);

#[pymethods]
impl Page {
    fn save(&self, py: Python<'_>, path: PathBuf) -> PyResult<()> {
        call(py, || ductseq::check_report_path(&path).and_then(|()| self.0(&path)))
    }
}

/// What a command gives.
#[pyclass(frozen, get_all, module = "ductseq._native")]
pub struct Found {
    scenario: Scenario,
    orders: Orders,
    /// The command's own attributes of the result, as a JSON object.
    details: String,
    warnings: Vec<String>,
    page: Option<Page>,
    interrupted: bool,
}

impl Found {
    pub fn new(scenario: &Scenario, orders: impl Into<Orders>, details: Value) -> Self {
        let (scenario, orders, details) = (scenario.clone(), orders.into(), details.to_string());
        Self { scenario, orders, details, warnings: Vec::new(), page: None, interrupted: false }
    }

    pub fn warning(mut self, warnings: &[Diagnostic]) -> Self {
        self.warnings.extend(messages(warnings));
        self
    }

    pub fn page(self, write: impl Fn(&Path) -> Result<()> + Send + Sync + 'static) -> Self {
        Self { page: Some(Page(Arc::new(write))), ..self }
    }
}

pub fn run(
    py: Python<'_>,
    search: &Search,
    default_time: Duration,
    work: impl FnOnce(&SolveOptions) -> Result<Found> + Send,
) -> PyResult<Found> {
    let (found, interrupted) = search.run(py, default_time, work)?;
    Ok(Found { interrupted, ..found })
}

#[pyfunction]
pub fn solve(
    py: Python<'_>,
    scenario: &Scenario,
    start: Option<&Orders>,
    search: &Search,
) -> PyResult<Found> {
    run(py, search, SOLVE_TIME, |options| {
        let solution = match start {
            Some(start) => scenario.problem.solve_from(start.plan_for("solve")?, options)?,
            None => scenario.problem.solve(options)?,
        };
        Ok(Found::new(scenario, solution.plan, json!({"moves": solution.moves})))
    })
}

#[pyfunction]
pub fn pump(
    py: Python<'_>,
    scenario: &Scenario,
    start: Option<&Orders>,
    search: &Search,
) -> PyResult<Found> {
    run(py, search, PUMP_TIME, |options| {
        let problem = &scenario.problem;
        let pumped = match start.map(|start| &start.0) {
            None => problem.pump(options)?,
            Some(Kind::Plan(plan)) => problem.pump_from(plan, options)?,
            Some(Kind::Programme(old)) => problem.pump_on(old, &PumpOn::default(), options)?,
        };
        Ok(Found::new(scenario, pumped.programme, json!({"moves": pumped.moves})))
    })
}

#[pyfunction]
pub fn allocate(py: Python<'_>, scenario: &Scenario, search: &Search) -> PyResult<Found> {
    run(py, search, ALLOCATE_TIME, |options| {
        let it = scenario.problem.allocate(options)?;
        let details = json!({"moves": it.moves, "decisions": it.decisions});
        let found = Found::new(&scenario.successor(it.problem.clone()), it.plan.clone(), details);
        Ok(found.page(move |path| it.save_report(path)))
    })
}

#[pyfunction]
pub fn schedule(py: Python<'_>, scenario: &Scenario, search: &Search) -> PyResult<Found> {
    run(py, search, ALLOCATE_TIME, |options| {
        let it = scenario.problem.schedule(options)?;
        let details = json!({"moves": it.moves, "decisions": it.decisions});
        let full = scenario.successor(it.problem.clone());
        Ok(Found::new(&full, it.programme.clone(), details).page(move |path| it.save_report(path)))
    })
}
