//! A plan or a programme, apart from any scenario.

use std::path::PathBuf;

use ductseq::{Diagnostic, Plan, Programme, Result};
use pyo3::prelude::*;

use crate::boundary::{call, from_json, messages, to_json};
use crate::scenario::Scenario;

#[derive(Clone)]
pub enum Kind {
    Plan(Plan),
    Programme(Programme),
}

#[pyclass(frozen, module = "ductseq._native")]
#[derive(Clone)]
pub struct Orders(pub Kind);

impl From<Plan> for Orders {
    fn from(plan: Plan) -> Self {
        Self(Kind::Plan(plan))
    }
}

impl From<Programme> for Orders {
    fn from(programme: Programme) -> Self {
        Self(Kind::Programme(programme))
    }
}

impl Orders {
    pub fn plan_for(&self, command: &str) -> Result<&Plan> {
        match &self.0 {
            Kind::Plan(plan) => Ok(plan),
            Kind::Programme(_) => {
                let error = Diagnostic::error(format!("`{command}` takes a plan, not a programme"));
                Err(error.help("`solve` makes a plan").into())
            }
        }
    }
}

#[pymethods]
impl Orders {
    #[new]
    fn new(py: Python<'_>, json: &str, is_programme: bool) -> PyResult<Self> {
        call(py, || match is_programme {
            true => from_json::<Programme>("programme", json).map(Self::from),
            false => from_json::<Plan>("plan", json).map(Self::from),
        })
    }

    fn __getnewargs__(&self, py: Python<'_>) -> PyResult<(String, bool)> {
        let json = call(py, || match &self.0 {
            Kind::Plan(plan) => to_json(plan),
            Kind::Programme(programme) => to_json(programme),
        });
        Ok((json?, self.is_programme()))
    }

    /// With the file's warnings. A plan that need not be `complete` may lack batches.
    #[staticmethod]
    fn open(
        py: Python<'_>,
        scenario: &Scenario,
        path: PathBuf,
        complete: bool,
    ) -> PyResult<(Self, Vec<String>)> {
        call(py, || {
            if Programme::is_at(&path) {
                let opened = scenario.problem.open_programme(&path)?;
                return Ok((opened.programme.into(), messages(&opened.warnings)));
            }
            let opened = scenario.problem.open_plan(&path, complete)?;
            Ok((opened.plan.into(), messages(&opened.warnings)))
        })
    }

    fn is_programme(&self) -> bool {
        matches!(self.0, Kind::Programme(_))
    }

    fn score(&self, py: Python<'_>, scenario: &Scenario) -> PyResult<String> {
        call(py, || match &self.0 {
            Kind::Plan(plan) => to_json(&scenario.problem.score(plan)?),
            Kind::Programme(programme) => to_json(&scenario.problem.score_programme(programme)?),
        })
    }

    fn summary(&self, py: Python<'_>, scenario: &Scenario) -> PyResult<String> {
        call(py, || match &self.0 {
            Kind::Plan(plan) => to_json(&scenario.problem.summary(plan)?),
            Kind::Programme(programme) => to_json(&scenario.problem.programme_summary(programme)?),
        })
    }

    fn explain(&self, py: Python<'_>, scenario: &Scenario, batch: &str) -> PyResult<String> {
        call(py, || match &self.0 {
            Kind::Plan(plan) => to_json(&scenario.problem.explain(plan, batch)?),
            Kind::Programme(it) => to_json(&scenario.problem.explain_in_programme(it, batch)?),
        })
    }

    fn batches(&self, py: Python<'_>, scenario: &Scenario) -> PyResult<String> {
        call(py, || match &self.0 {
            Kind::Plan(plan) => to_json(&scenario.problem.timetable(plan)?),
            Kind::Programme(programme) => to_json(&scenario.problem.replay(programme)?.batches),
        })
    }

    /// A plan has none.
    fn pumpings(&self, py: Python<'_>, scenario: &Scenario) -> PyResult<String> {
        call(py, || match &self.0 {
            Kind::Plan(_) => Ok("[]".into()),
            Kind::Programme(programme) => to_json(&scenario.problem.replay(programme)?.rows),
        })
    }

    fn tanks(&self, py: Python<'_>, scenario: &Scenario) -> PyResult<String> {
        call(py, || match &self.0 {
            Kind::Plan(plan) => to_json(&scenario.problem.stocks(plan)?),
            Kind::Programme(programme) => to_json(&scenario.problem.replay(programme)?.stocks),
        })
    }

    fn save(&self, py: Python<'_>, scenario: &Scenario, path: PathBuf) -> PyResult<()> {
        call(py, || {
            scenario.refuse_own_file(&path)?;
            match &self.0 {
                Kind::Plan(plan) => scenario.problem.save_plan(plan, path),
                Kind::Programme(programme) => scenario.problem.save_programme(programme, path),
            }
        })
    }

    fn save_report(&self, py: Python<'_>, scenario: &Scenario, path: PathBuf) -> PyResult<()> {
        call(py, || {
            ductseq::check_report_path(&path)?;
            match &self.0 {
                Kind::Plan(plan) => scenario.problem.save_report(plan, path),
                Kind::Programme(it) => scenario.problem.save_programme_report(it, path),
            }
        })
    }
}
