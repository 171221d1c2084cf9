//! The commands that go on from a plan or a programme in force.

use std::path::PathBuf;
use std::time::Duration;

use ductseq::{Actuals, Change, Diagnostic, Problem, Result, Roll, SolveOptions, WhatIf};
use pyo3::prelude::*;
use serde_json::{Value, json};

use crate::boundary::{moment, optional_moment};
use crate::commands::{Found, run};
use crate::orders::{Kind, Orders};
use crate::scenario::Scenario;
use crate::search::Search;

const REPLAN_TIME: Duration = Duration::from_secs(2);

#[pyfunction]
pub fn change_flags() -> Vec<&'static str> {
    Change::FLAGS.to_vec()
}

/// Each of `changes` is a flag of `what-if` with its value.
#[pyfunction]
#[expect(clippy::too_many_arguments, reason = "they are the flags of `what-if`")]
pub fn what_if(
    py: Python<'_>,
    scenario: &Scenario,
    was: Option<&Scenario>,
    orders: &Orders,
    changes: Vec<(String, String)>,
    now: Option<&str>,
    stability: Option<f64>,
    search: &Search,
) -> PyResult<Found> {
    run(py, search, REPLAN_TIME, |options| {
        let (given, old) = (&*scenario.problem, &was.unwrap_or(scenario).problem);
        let parse = |(flag, text): &(String, String)| Change::parse(flag, text, given.scenario());
        let mut question = WhatIf::default();
        question.changes = changes.iter().map(parse).collect::<Result<_>>()?;
        question.edited = was.map(|_| given.clone());
        question.now = optional_moment("now", now)?;
        question.stability = stability;
        Ok(match &orders.0 {
            Kind::Plan(plan) => {
                let it = old.what_if(plan, &question, options)?;
                let details = json!({
                    "comparison": it.comparison, "differences": it.differences,
                    "change_cost": it.change_cost, "search_gain": it.search_gain,
                    "moves": it.solution.moves,
                });
                let changed = scenario.successor(it.problem.clone());
                Found::new(&changed, it.solution.plan.clone(), details).warning(&it.warnings).page(
                    move |path| it.problem.save_comparison(&it.solution.plan, &it.comparison, path),
                )
            }
            Kind::Programme(programme) => {
                let it = old.what_if_programme(programme, &question, options)?;
                let costs = &it.attribution;
                let details = json!({
                    "comparison": it.comparison, "differences": it.differences,
                    "change_cost": costs.change_cost, "search_gain": costs.search_gain,
                });
                let changed = scenario.successor(it.problem.clone());
                Found::new(&changed, it.programme.clone(), details).warning(&it.warnings).page(
                    move |path| {
                        it.problem.save_programme_comparison(&it.programme, &it.comparison, path)
                    },
                )
            }
        })
    })
}

/// The actuals are in a file, or else in JSON.
#[pyfunction]
#[expect(clippy::too_many_arguments, reason = "they are the flags of `roll`")]
pub fn roll(
    py: Python<'_>,
    scenario: &Scenario,
    orders: &Orders,
    to: &str,
    horizon: Option<&str>,
    actuals_file: Option<PathBuf>,
    actuals_json: &str,
    stability: Option<f64>,
    search: &Search,
) -> PyResult<Found> {
    run(py, search, REPLAN_TIME, |options| {
        let old = &scenario.problem;
        let mut roll = Roll::to(moment("to", to)?);
        roll.horizon = optional_moment("horizon", horizon)?;
        roll.actuals = match actuals_file {
            Some(path) => old.load_actuals(path)?,
            None => Actuals::from_json(actuals_json)?,
        };
        let (problem, rest, account, mut warnings) = match &orders.0 {
            Kind::Plan(plan) => {
                let it = old.roll(plan, &roll)?;
                (it.problem, it.plan.into(), it.account, it.warnings)
            }
            Kind::Programme(programme) => {
                let it = old.roll_programme(programme, &roll)?;
                (it.problem, it.programme.into(), it.account, it.warnings)
            }
        };
        warnings.extend(problem.warnings_beyond(old));
        if stability.is_some() && !search.has_budget() {
            let warning = Diagnostic::warning("`stability` has no effect, as nothing is replanned");
            warnings.push(warning.help("add `seconds`"));
        }
        let (rest, mut details) = match search.has_budget() {
            true => replan(&problem, &rest, stability, options)?,
            false => (rest, json!({})),
        };
        details["account"] = json!(account);
        Ok(Found::new(&scenario.successor(problem), rest, details).warning(&warnings))
    })
}

fn replan(
    problem: &Problem,
    orders: &Orders,
    stability: Option<f64>,
    options: &SolveOptions,
) -> Result<(Orders, Value)> {
    Ok(match &orders.0 {
        Kind::Plan(old) => {
            let new = problem.replan(old, stability, options)?;
            let comparison = problem.compare(old, &new.plan)?;
            (new.plan.into(), json!({"moves": new.moves, "comparison": comparison}))
        }
        Kind::Programme(old) => {
            let new = problem.replan_programme(old, stability, options)?;
            let comparison = problem.compare_programmes(old, &new.programme)?;
            (new.programme.into(), json!({"moves": new.moves, "comparison": comparison}))
        }
    })
}
