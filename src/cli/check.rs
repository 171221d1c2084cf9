//! `ductseq check`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::{layout, output};
use crate::error::Result;
use crate::problem::Problem;
use crate::sequencer::search;

/// List all that is wrong with a scenario, and show its size and each duct's load
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq check month.json")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let problem = Problem::load(&args.scenario)?;
    problem.warnings().iter().for_each(|warning| output::note(format_args!("{warning}\n")));
    output::print(format_args!("{}\n\n{}\n", size(&problem), loads(&problem)))?;
    if let Some(conflict) = search::conflict(&problem.model) {
        return Err(conflict);
    }
    output::print(format_args!("no errors, {}", count(problem.warnings().len(), "warning", "s")))?;
    Ok(ExitCode::SUCCESS)
}

fn count(number: usize, noun: &str, plural: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { plural })
}

fn size(problem: &Problem) -> String {
    let scenario = &problem.checked.scenario;
    let main = [
        count(scenario.batches.len(), "batch", "es"),
        count(problem.model.legs.len(), "leg", "s"),
        count(scenario.ducts.len(), "duct", "s"),
        count(scenario.nodes.len(), "node", "s"),
        count(scenario.products.len(), "product", "s"),
    ];
    let others = [
        (scenario.surges.len(), "surge"),
        (scenario.dynamic_windows.len(), "pool"),
        (scenario.rules.len(), "rule"),
        (scenario.outages.len(), "outage"),
        (scenario.tanks.len(), "tank"),
    ];
    let others = others.iter().filter(|&&(n, _)| n > 0).map(|&(n, noun)| count(n, noun, "s"));
    format!(
        "{}{}\nhorizon {} h, in steps of {} min",
        scenario.name.as_ref().map_or(String::new(), |name| format!("{name}: ")),
        main.into_iter().chain(others).collect::<Vec<_>>().join(", "),
        problem.checked.horizon_hours(),
        scenario.step_minutes.unwrap_or(1.0),
    )
}

/// A duct's load is the share of the horizon in which something is pumped into it.
fn loads(problem: &Problem) -> String {
    let (model, horizon) = (&problem.model, problem.checked.horizon_hours());
    let rows = model.ducts.iter().map(|duct| {
        let (mut volume, mut hours) = (0.0, 0.0);
        for leg in duct.legs.iter().map(|&leg| &model.legs[leg]) {
            volume += (model.batches[leg.batch].volume - leg.depth.unwrap_or(0.0)).max(0.0);
            hours += model.grid.hours((leg.pump + leg.offset.min(0)).max(0));
        }
        vec![
            duct.name.clone(),
            duct.legs.len().to_string(),
            format!("{volume:.0}"),
            format!("{hours:.1}"),
            if horizon > 0.0 { format!("{:.0}%", 100.0 * hours / horizon) } else { "-".into() },
            if hours > horizon { "more than the horizon holds" } else { "" }.into(),
        ]
    });
    layout::table(&["<duct", ">batches", ">m³", ">hours", ">load", "<"], rows)
}
