//! `ductseq compare`, and old against new as text.

use std::path::PathBuf;
use std::process::ExitCode;

use ductseq::{
    Calendar, Comparison, MissedWindow, Moved, Programme, Result, TankAlert, TankChange,
};

use super::layout::{self, fixed, instant, section, signed};
use super::{exit_code, output, paths, programme, summary};
use crate::numbers::{figure, volume};

/// Rows of each list in the text.
const SHOWN: usize = 40;

/// Show how two plans for one scenario differ: tanks, batches moved, windows missed and costs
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
    let problem = paths::load_problem_of(&args.scenario, &args.plan_a)?;
    let files = [&*args.plan_a, &*args.plan_b];
    if files.into_iter().any(Programme::is_at) {
        return programme::compare(&problem, files, args.report.as_deref(), args.json);
    }
    let old = paths::load_plan(&problem, &args.plan_a)?;
    let plan = paths::load_plan(&problem, &args.plan_b)?;
    let comparison = problem.compare(&old, &plan)?;
    args.report.iter().try_for_each(|page| problem.save_comparison(&plan, &comparison, page))?;
    if args.json {
        output::print_json(&comparison)?;
    } else {
        output::print(text(&comparison, problem.calendar()))?;
    }
    output::note_written(&args.report);
    Ok(exit_code(comparison.old.valid && comparison.new.valid))
}

/// What changes for the tanks, given the old and the new `outside`.
pub(super) fn tanks(changes: &[TankChange], old: f64, new: f64) -> Option<String> {
    const SHOWN_TANKS: usize = 12;
    let (was, is) = (volume(old), volume(new));
    let verdict = match (old > 0.0, new > 0.0) {
        (false, false) => "No tank runs out or overflows before the horizon, in old or new.".into(),
        (true, false) => format!("No tank is outside capacity any more; the old had {was}."),
        (false, true) => format!("The new CANNOT BE RUN: {is} outside capacity; the old had none."),
        (true, true) => format!("Neither can be run: {is} outside capacity; the old had {was}."),
    };
    let troubled = old > 0.0 || new > 0.0;
    let priced = changes.iter().any(|it| it.old_cost > 0.0 || it.new_cost > 0.0);
    let mut titles = vec!["<node", "<product"];
    titles.extend(pair(troubled, [">old outside m³", ">new outside m³"]));
    titles.extend(pair(priced, [">old cost", ">new cost"]));
    let table = section("Tanks that differ", &titles, changes, SHOWN_TANKS, |it| {
        let outside = pair(troubled, [it.old_outside, it.new_outside]);
        let figures = outside.chain(pair(priced, [it.old_cost, it.new_cost])).map(fixed);
        [it.node.clone(), it.product.clone()].into_iter().chain(figures).collect()
    })?;
    let mut alerts: Vec<TankAlert> = changes.iter().flat_map(|it| it.alerts.clone()).collect();
    alerts.sort_by(|a, b| a.breach.from.total_cmp(&b.breach.from));
    Some(layout::join([Some(verdict), summary::alerts(&alerts), Some(table)]))
}

/// Two columns, old and new, which are left out where they would hold only zeros.
fn pair<T>(is_shown: bool, cells: [T; 2]) -> impl Iterator<Item = T> {
    cells.into_iter().filter(move |_| is_shown)
}

pub(super) fn windows(title: &str, windows: &[MissedWindow]) -> Option<String> {
    section(title, &["<batch", ">cost", "<window"], windows, SHOWN, |window| {
        vec![window.batch.clone(), fixed(window.cost), window.phrase()]
    })
}

pub(super) fn moves(moved: &[Moved], hours: f64, calendar: Calendar) -> Option<String> {
    let title = format!("Batches moved: {}, by {} h in all", moved.len(), figure(hours));
    let priced = moved.iter().any(|it| it.old_cost > 0.0 || it.new_cost > 0.0);
    let mut titles = vec!["<batch", ">old start", ">new start", ">hours"];
    titles.extend(pair(priced, [">old cost", ">new cost"]));
    section(&title, &titles, moved, SHOWN, |it| {
        let [from, to] = [it.old_start, it.new_start].map(|hours| instant(calendar, hours));
        let costs = pair(priced, [it.old_cost, it.new_cost]).map(fixed);
        [it.batch.clone(), from, to, signed(it.hours)].into_iter().chain(costs).collect()
    })
}

pub(super) fn text(comparison: &Comparison, calendar: Calendar) -> String {
    let Comparison { old, new, moved, dropped, added, .. } = comparison;
    layout::join([
        tanks(&comparison.tanks, old.outside, new.outside),
        (!added.is_empty()).then(|| format!("Added: {}", added.join(", "))),
        (!dropped.is_empty()).then(|| format!("Dropped: {}", dropped.join(", "))),
        moves(moved, comparison.hours_moved, calendar).or(Some("No batch moves.".into())),
        windows("Windows newly missed", &comparison.newly_missed)
            .or((new.groups.stock == 0.0).then(|| "No window is newly missed.".into())),
        windows("Windows no longer missed", &comparison.newly_kept),
        Some(layout::scores(&[("old", old), ("new", new)], true)),
        layout::sentences("The old plan is INVALID", &old.broken),
        layout::sentences("The new plan is INVALID", &new.broken),
    ])
}
