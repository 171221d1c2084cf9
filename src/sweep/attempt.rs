//! One run of a sweep.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::Instant;

use super::definition::Command;
use super::manifest::Manifest;
use super::measures::Measures;
use super::rows::Row;
use super::setting::{WEIGHT_PREFIX, search_of, weights_of};
use super::tuning::Tuning;
use super::values::{Named, Value};
use crate::error::{Diagnostic, Result};
use crate::problem::Problem;
use crate::run::{Cancel, SolveOptions};

/// `problems` are the manifest's scenarios. A failure, even a crash, is a row like any other.
pub(super) fn attempt(
    problems: &[Problem],
    manifest: &Manifest,
    number: usize,
    cancel: &Cancel,
) -> Row {
    let began = Instant::now();
    let outcome =
        match catch_unwind(AssertUnwindSafe(|| search(problems, manifest, number, cancel))) {
            Ok(outcome) => outcome.map_err(|error| {
                let cause = error.diagnostics().iter().find(|found| found.is_error());
                format!("{:.300}", cause.map_or("no cause was given", Diagnostic::message))
            }),
            Err(_) => Err("the search crashed".into()),
        };
    Row { seconds: began.elapsed().as_secs_f64(), outcome }
}

fn search(
    problems: &[Problem],
    manifest: &Manifest,
    number: usize,
    cancel: &Cancel,
) -> Result<Measures> {
    let (run, definition) = (manifest.run(number), &manifest.definition);
    let values = manifest.values(&manifest.settings[run.setting]);
    let tuning = Tuning::with(&search_of(&values))?;
    let options = SolveOptions {
        threads: definition.threads(),
        seed: definition.seeds[run.seed],
        strategy: tuning.strategy,
        parameters: tuning.parameters,
        cancel: cancel.clone(),
        ..definition.limits()?
    };
    let problem = &problems[run.scenario];
    let reweighted = reweight(problem, &weights_of(&values))?;
    let searched = reweighted.as_ref().unwrap_or(problem);
    Ok(match definition.command() {
        Command::Solve => {
            let found = searched.solve(&options)?;
            let (own, tanks) = (problem.score(&found.plan)?, problem.stocks(&found.plan)?);
            Measures::of_plan(&found.score, &own, &tanks, found.moves)
        }
        Command::Pump => {
            let found = searched.pump(&options)?;
            let own = problem.replay(&found.programme)?;
            Measures::of_programme(&found.score, &own.score, &own.stocks, found.moves)
        }
    })
}

fn reweight(problem: &Problem, weights: &Named) -> Result<Option<Problem>> {
    if weights.is_empty() {
        return Ok(None);
    }
    let mut scenario = problem.scenario().clone();
    for (name, value) in weights.iter() {
        match (scenario.weights.by_name(&name[WEIGHT_PREFIX.len()..]), value) {
            (Some(weight), &Value::Number(number)) => *weight = Some(number),
            _ => return Err(Diagnostic::error(format!("`{name}` cannot be {value}")).into()),
        }
    }
    Problem::new(scenario).map(Some)
}
