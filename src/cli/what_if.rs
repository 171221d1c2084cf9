//! `ductseq what-if`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use ductseq::{
    Answer, Attribution, Calendar, Change, Comparison, Diagnostic, Error, ErrorKind, Moment,
    Result, Scenario, WhatIf,
};
use serde::Serialize;

use super::layout::{self, fixed, signed};
use super::search_flags::SearchFlags;
use super::{budget, compare, output, paths, progress, summary};
use crate::numbers::figure;

const DEFAULT_TIME: Duration = Duration::from_secs(2);
const CHANGES: &str =
    "Changes (each may be repeated; a time is hours, or a date if the scenario has `start`)";

/// Replan after a change, in 2 seconds by default, and show what it costs and what moves
#[derive(clap::Args)]
#[command(after_help = "Example:
  ductseq what-if month.json --from month.plan.json --outage D7:300..348 --now 48 --out new.json")]
pub(super) struct Args {
    /// The scenario as it was
    scenario: PathBuf,
    /// The plan in force
    #[arg(long, value_name = "PLAN")]
    from: PathBuf,
    /// Batches that started before this time keep their starts, and no other starts before it
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    now: Option<String>,
    /// The price of each hour that a batch moves [default: 2.5 times the lowest window weight]
    #[arg(long, value_name = "W", allow_negative_numbers = true)]
    stability: Option<f64>,
    /// Write the new plan
    #[arg(long, value_name = "PLAN")]
    out: Option<PathBuf>,
    /// Write the scenario with the changes made
    #[arg(long, value_name = "FILE")]
    out_scenario: Option<PathBuf>,
    /// Draw old against new as an HTML page
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Print the answer as JSON
    #[arg(long)]
    json: bool,
    /// Print no answer and no progress bar
    #[arg(long)]
    quiet: bool,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    changes: ChangeFlags,
}

impl Args {
    fn outputs(&self) -> impl Iterator<Item = &PathBuf> {
        [&self.out, &self.out_scenario, &self.report].into_iter().flatten()
    }
}

#[derive(clap::Args)]
#[command(next_help_heading = CHANGES)]
struct ChangeFlags {
    /// Nothing moves in the duct between the two times
    #[arg(long, value_name = "DUCT:FROM..TO")]
    outage: Vec<String>,
    /// The batch's product is available that much later
    #[arg(long, value_name = "BATCH:HOURS")]
    delay: Vec<String>,
    /// The duct's highest rate, in m³/h
    #[arg(long, value_name = "DUCT:RATE")]
    rate: Vec<String>,
    /// The batch is not sent
    #[arg(long, value_name = "BATCH")]
    drop: Vec<String>,
    /// The batch starts at that time
    #[arg(long, value_name = "BATCH:START")]
    pin: Vec<String>,
    /// The first batch precedes the second in each duct that both use
    #[arg(long, value_name = "FIRST:SECOND")]
    before: Vec<String>,
    /// A weight: reversal, seal, or a group and a band as in origin.capacity
    #[arg(long, value_name = "NAME=VALUE")]
    weight: Vec<String>,
}

impl ChangeFlags {
    /// The error names every flag that cannot be read.
    fn parse(&self, scenario: &Scenario) -> Result<Vec<Change>> {
        let flags = [
            ("outage", &self.outage),
            ("delay", &self.delay),
            ("rate", &self.rate),
            ("drop", &self.drop),
            ("pin", &self.pin),
            ("before", &self.before),
            ("weight", &self.weight),
        ];
        let (mut changes, mut errors) = (Vec::new(), Vec::new());
        for (flag, texts) in flags {
            for text in texts {
                match Change::parse(flag, text, scenario) {
                    Ok(change) => changes.push(change),
                    Err(error) => errors.extend_from_slice(error.diagnostics()),
                }
            }
        }
        if errors.is_empty() { Ok(changes) } else { Err(Error::new(ErrorKind::Input, errors)) }
    }
}

#[derive(Serialize)]
struct Json<'a> {
    objective: f64,
    valid: bool,
    #[serde(flatten)]
    comparison: &'a Comparison,
    tanks: &'a [ductseq::TankStock],
}

pub(super) fn run(args: &Args, began: Instant) -> Result<ExitCode> {
    let mut options = args.search.options(DEFAULT_TIME)?;
    check_outputs(args)?;
    let problem = paths::load_problem(&args.scenario)?;
    let plan = paths::load_plan(&problem, &args.from)?;
    let now = args.now.as_deref().map(str::parse::<Moment>).transpose();
    let mut question = WhatIf::default();
    question.changes = args.changes.parse(problem.scenario())?;
    question.now = now.map_err(|error| error.diagnostics()[0].clone().place("--now"))?;
    question.stability = args.stability;

    budget::deduct_loading(&mut options, began);
    budget::deduct_descriptions(&mut options, &problem, 1 + u32::from(args.report.is_some()));
    for out in args.out.iter().chain(&args.out_scenario) {
        budget::deduct_workbook(&mut options, &problem, out);
    }
    let search = |options: &_| problem.what_if(&plan, &question, options);
    let answer = progress::watch(options, args.quiet, search)?;
    output::warn(&answer.warnings);

    let (changed, plan) = (&answer.problem, &answer.solution.plan);
    args.out_scenario.iter().try_for_each(|path| changed.scenario().save(path))?;
    args.out.iter().try_for_each(|path| changed.save_plan(plan, path))?;
    if let Some(page) = &args.report {
        changed.save_comparison(plan, &answer.comparison, page)?;
    }
    print(args, &answer)?;
    Ok(ExitCode::SUCCESS)
}

fn check_outputs(args: &Args) -> Result<()> {
    let mut inputs: Vec<&Path> = vec![&args.scenario, &args.from];
    inputs.extend(args.search.parameters.file.as_deref());
    args.out.iter().try_for_each(|path| paths::check_plan_out(path, &inputs))?;
    args.out_scenario.iter().try_for_each(|path| paths::check_scenario_out(path, &inputs))?;
    args.report.iter().try_for_each(|path| paths::check_report_out(path, &inputs))?;
    match args.out.as_deref().zip(args.out_scenario.as_deref()) {
        Some((plan, scenario)) if paths::resolved(plan) == paths::resolved(scenario) => {
            let message = format!("--out and --out-scenario both name {}", plan.display());
            Err(Diagnostic::error(message).help("give each a path of its own").into())
        }
        _ => Ok(()),
    }
}

fn print(args: &Args, Answer { problem, solution, comparison, .. }: &Answer) -> Result<()> {
    let tanks = problem.stocks(&solution.plan)?;
    let calendar = problem.calendar();
    if args.json {
        let (objective, valid) = (solution.score.objective, solution.score.valid);
        output::print_json(&Json { objective, valid, comparison, tanks: &tanks })?;
    } else if !args.quiet {
        output::print(layout::join([
            comparison.what_if.as_ref().map(|it| headline(comparison, it, calendar)),
            Some(compare::text(comparison, calendar)),
            summary::tanks(&tanks, calendar),
        ]))?;
    }
    if !args.quiet {
        output::note_written(args.outputs());
        if args.out.is_none() && !args.json {
            output::note("the new plan was not written; add --out PLAN to keep it");
        }
    }
    Ok(())
}

fn headline(comparison: &Comparison, what_if: &Attribution, calendar: Calendar) -> String {
    let changes =
        if what_if.changes.is_empty() { "no change".into() } else { what_if.changes.join(" ") };
    let now = what_if.now.map(|now| format!(", as of {}", calendar.show(now))).unwrap_or_default();
    if what_if.untouched {
        return format!(
            "With {changes}{now}, the plan in force stands as it is, at the same cost."
        );
    }
    let rows = [
        ("the plan in force", fixed(comparison.old.objective)),
        ("more search, with no change", signed(-what_if.search_gain)),
        ("the change", signed(what_if.change_cost)),
        ("the new plan", fixed(comparison.new.objective)),
    ];
    format!(
        "With {changes}{now}:\n{}\nStability, apart from the objective: {} h moved at {} an hour is {}.",
        layout::table(&["<", ">objective"], rows.map(|(name, value)| vec![name.into(), value])),
        figure(comparison.hours_moved),
        figure(what_if.stability),
        fixed(what_if.stability_cost),
    )
}
