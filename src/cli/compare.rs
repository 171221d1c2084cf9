//! `ductseq compare`, and old against new as text.

use std::path::PathBuf;
use std::process::ExitCode;

use super::layout::{self, fixed, instant, section, signed};
use super::{exit_code, output, paths};
use crate::error::Result;
use crate::explain::{Comparison, MissedWindow};
use crate::numbers::figure;
use crate::report;
use crate::scenario::Calendar;

/// Rows of each list in the text.
const SHOWN: usize = 40;

/// Show how two plans for one scenario differ: costs, batches moved and windows missed
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq compare month.json old.json new.json")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
    /// The old plan
    plan_a: PathBuf,
    /// The new plan
    plan_b: PathBuf,
    /// Also draw old against new as an HTML page
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Print the comparison as JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    if let Some(page) = &args.report {
        paths::check_report_out(page, &[&args.scenario, &args.plan_a, &args.plan_b])?;
    }
    let problem = paths::load_problem(&args.scenario)?;
    let old = problem.assess(&paths::load_plan(&problem, &args.plan_a)?)?;
    let plan = paths::load_plan(&problem, &args.plan_b)?;
    let checked = &problem.checked;
    let comparison = Comparison::new((checked, &old), (checked, &problem.assess(&plan)?));
    if let Some(page) = &args.report {
        report::write_compared(&problem, &plan, &comparison, page)?;
    }
    if args.json {
        output::print_json(&comparison)?;
    } else {
        output::print(text(&comparison, checked.calendar))?;
    }
    output::note_written(&args.report);
    Ok(exit_code(comparison.old.valid && comparison.new.valid))
}

pub(super) fn text(comparison: &Comparison, calendar: Calendar) -> String {
    let Comparison { old, new, moved, dropped, .. } = comparison;
    let windows = |title: &str, windows: &[MissedWindow]| {
        section(title, &["<batch", ">cost", "<window"], windows, SHOWN, |window| {
            vec![window.batch.clone(), fixed(window.cost), window.phrase()]
        })
    };
    let title =
        format!("Batches moved: {}, by {} h in all", moved.len(), figure(comparison.hours_moved));
    let titles = ["<batch", ">old start", ">new start", ">hours", ">old cost", ">new cost"];
    let moves = section(&title, &titles, moved, SHOWN, |it| {
        let [from, to] = [it.old_start, it.new_start].map(|hours| instant(calendar, hours));
        vec![it.batch.clone(), from, to, signed(it.hours), fixed(it.old_cost), fixed(it.new_cost)]
    });
    layout::join([
        Some(layout::scores(&[("old", old), ("new", new)], true)),
        (!dropped.is_empty()).then(|| format!("Dropped: {}", dropped.join(", "))),
        moves.or(Some("No batch moves.".into())),
        windows("Windows newly missed", &comparison.newly_missed)
            .or(Some("No window is newly missed.".into())),
        windows("Windows no longer missed", &comparison.newly_kept),
        layout::sentences("The old plan is INVALID", &old.broken),
        layout::sentences("The new plan is INVALID", &new.broken),
    ])
}
