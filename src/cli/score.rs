//! `ductseq score`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::layout::fixed;
use super::summary::{Summary, Yardsticks};
use super::{exit_code, output, paths};
use crate::error::Result;
use crate::sequencer::search;

/// Check a plan against every rule, and show what it costs
#[derive(clap::Args)]
#[command(after_help = "Example:
  ductseq score month.json month.plan.json
  ductseq score month.json month.plan.json --retime --out retimed.json")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
    /// The plan
    plan: PathBuf,
    /// Keep the plan's orders, give them their cheapest starts, and score that
    #[arg(long)]
    retime: bool,
    /// Write the plan that was scored, if it is valid
    #[arg(long, value_name = "PLAN")]
    out: Option<PathBuf>,
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    if let Some(out) = &args.out {
        paths::check_plan_out(out, &[&args.scenario, &args.plan])?;
    }
    let problem = paths::load_problem(&args.scenario)?;
    let mut plan = paths::load_plan(&problem, &args.plan)?;
    if args.retime {
        let before = problem.score(&plan)?;
        let starts = search::retime(&problem.model, &problem.starts(&plan)?)?;
        let after = problem.solution(&starts, None)?;
        let (from, to) = (fixed(before.objective), fixed(after.score.objective));
        let state = if before.valid { "" } else { " (invalid)" };
        output::note(format_args!("retimed from {from}{state} to {to}"));
        plan = after.plan;
    }
    let summary = Summary::new(&problem, problem.assess(&plan)?, Yardsticks::new(&problem));
    let out = args.out.as_ref().filter(|_| summary.score.valid);
    out.iter().try_for_each(|out| problem.save_plan(&plan, out))?;
    output::print_as(args.json, &summary)?;
    output::note_written(out);
    if let Some(out) = args.out.as_ref().filter(|_| !summary.score.valid) {
        output::note(format_args!("{} was not written, as the plan is invalid", out.display()));
    }
    Ok(exit_code(summary.score.valid))
}
