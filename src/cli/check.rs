//! `ductseq check`.

use std::collections::HashSet;
use std::path::PathBuf;
use std::process::ExitCode;

use ductseq::{Diagnostic, Problem, Result, Scenario, Survey};

use super::{layout, output};
use crate::numbers::{count, figure};

/// List all that is wrong with a scenario, balance its tanks, and show each duct's load
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq check month.json")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let problem = Problem::load(&args.scenario)?;
    let survey = problem.survey();
    let imbalances = survey.imbalances.iter().map(|imbalance| &imbalance.warning);
    let told: HashSet<_> = problem.warnings().iter().map(Diagnostic::message).collect();
    let untold = imbalances.filter(|warning| !told.contains(warning.message()));
    let warnings: Vec<_> = problem.warnings().iter().chain(untold).collect();
    warnings.iter().for_each(|warning| output::note(format_args!("{warning}\n")));
    let (size, period) = (size(problem.scenario(), &survey), period(&problem, &survey));
    output::print(format_args!("{size}\n{period}\n\n{}\n", loads(&survey)))?;
    if let Some(conflict) = survey.conflict {
        return Err(conflict);
    }
    output::print(format_args!("no errors, {}", count(warnings.len(), "warning", "warnings")))?;
    Ok(ExitCode::SUCCESS)
}

/// The first few warnings, and the first few tanks out of balance, so that neither hides the other.
pub(super) fn warn(problem: &Problem) {
    let (others, tanks) = warnings_by_kind(problem);
    output::warn(others);
    output::warn(tanks);
}

/// The warnings that hold for any result, and those of tanks that no plan can balance.
pub(super) fn warnings_by_kind(problem: &Problem) -> (&[Diagnostic], &[Diagnostic]) {
    let warnings = problem.warnings();
    let is_of_tank =
        |warning: &Diagnostic| warning.message().starts_with("no order of the batches");
    warnings.split_at(warnings.partition_point(|it| !is_of_tank(it)))
}

fn size(scenario: &Scenario, survey: &Survey) -> String {
    let main = [
        (scenario.batches.len(), "batch", "batches"),
        (survey.loads.iter().map(|load| load.batches).sum(), "leg", "legs"),
        (scenario.ducts.len(), "duct", "ducts"),
        (scenario.nodes.len(), "node", "nodes"),
        (scenario.products.len(), "product", "products"),
    ];
    let others = [
        (scenario.surges.len(), "surge", "surges"),
        (scenario.dynamic_windows.len(), "pool", "pools"),
        (scenario.rules.len(), "rule", "rules"),
        (scenario.outages.len(), "outage", "outages"),
        (scenario.tanks.len(), "tank", "tanks"),
        (scenario.tanks.iter().map(|tank| tank.flows.len()).sum(), "flow", "flows"),
        (scenario.nodes.iter().map(|node| node.pauses.len()).sum(), "pause", "pauses"),
    ];
    let shown = main.into_iter().chain(others.into_iter().filter(|&(number, ..)| number > 0));
    let counts: Vec<_> = shown.map(|(number, one, many)| count(number, one, many)).collect();
    let name = scenario.name.as_ref().map_or(String::new(), |name| format!("{name}: "));
    name + &counts.join(", ")
}

fn period(problem: &Problem, survey: &Survey) -> String {
    let (scenario, calendar) = (problem.scenario(), problem.calendar());
    let mut period = format!(
        "format {}, horizon {} h, in steps of {} min",
        scenario.format,
        figure(survey.horizon_hours),
        figure(scenario.step_minutes.unwrap_or(1.0)),
    );
    if calendar.has_dates() || scenario.now.is_some() {
        let [from, to] = [survey.now_hours, survey.horizon_hours].map(|hours| calendar.show(hours));
        period += &format!(", from {from} to {to}");
    }
    period
}

/// A duct's load is the share of the time left in which something is pumped into it.
fn loads(survey: &Survey) -> String {
    let left = (survey.horizon_hours - survey.now_hours).max(0.0);
    let rows = survey.loads.iter().map(|load| {
        vec![
            load.duct.clone(),
            load.batches.to_string(),
            format!("{:.0}", load.volume),
            format!("{:.1}", load.hours),
            if left > 0.0 { format!("{:.0}%", 100.0 * load.hours / left) } else { "-".into() },
            if load.hours > left { "more than the horizon holds" } else { "" }.into(),
        ]
    });
    layout::table(&["<duct", ">batches", ">m³", ">hours", ">load", "<"], rows)
}
