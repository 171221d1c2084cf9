//! Models for exact solvers, and their solutions.

use std::path::PathBuf;

use ductseq::{Diagnostic, ExportFormat, ExportOptions};
use pyo3::prelude::*;
use serde_json::json;

use crate::boundary::{call, messages, optional_moment};
use crate::commands::Found;
use crate::orders::Orders;
use crate::scenario::Scenario;

/// The files, the start's objective for the solver, the free orders and the warnings.
#[pyfunction]
#[expect(clippy::too_many_arguments, reason = "they are the flags of `export`")]
pub fn export(
    py: Python<'_>,
    scenario: &Scenario,
    orders: &Orders,
    to: &str,
    out: PathBuf,
    free_ducts: Vec<String>,
    free_hours: (Option<String>, Option<String>),
    free_radius: Option<f64>,
) -> PyResult<(Vec<PathBuf>, f64, usize, Vec<String>)> {
    call(py, || {
        let mut options = ExportOptions::new(match to {
            "cpsat" => ExportFormat::CpSat,
            "mps" => ExportFormat::Mps,
            "cpo" => ExportFormat::Cpo,
            _ => {
                let error = Diagnostic::error(format!("there is no solver's format `{to}`"));
                return Err(error.help("the formats are cpsat, mps and cpo").into());
            }
        });
        options.free_ducts = free_ducts;
        options.free_from = optional_moment("free_hours", free_hours.0.as_deref())?;
        options.free_until = optional_moment("free_hours", free_hours.1.as_deref())?;
        options.free_radius = free_radius;
        let it = scenario.problem.export(orders.plan_for("export")?, &options, out)?;
        Ok((it.files, it.objective, it.free_orders, messages(&it.warnings)))
    })
}

#[pyfunction]
pub fn export_allocation(py: Python<'_>, scenario: &Scenario, path: PathBuf) -> PyResult<()> {
    call(py, || {
        scenario.refuse_own_file(&path)?;
        scenario.problem.export_allocation(path)
    })
}

#[pyfunction]
pub fn import_solution(py: Python<'_>, scenario: &Scenario, path: PathBuf) -> PyResult<Found> {
    call(py, || {
        let imported = scenario.problem.import(path)?;
        Ok(Found::new(scenario, imported.plan, json!({})).warning(&imported.warnings))
    })
}
