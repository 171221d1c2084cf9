//! `ductseq score`.

use std::path::PathBuf;
use std::process::ExitCode;

use ductseq::{Programme, Result};

use super::layout::fixed;
use super::{exit_code, output, paths, programme, summary};

/// Check a plan against every rule, and show what it costs
#[derive(clap::Args)]
#[command(after_help = "Example:
  ductseq score month.json month.plan.json
  ductseq score month.json month.plan.json --retime --out retimed.json")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
    /// The plan, or a programme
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
    match (Programme::is_at(&args.plan), args.retime) {
        (true, true) => return programme::refuse_retime(&args.plan),
        (true, false) => {
            return programme::score(&args.scenario, &args.plan, args.out.as_deref(), args.json);
        }
        (false, _) => {}
    }
    if let Some(out) = &args.out {
        paths::check_plan_out(out, &[&args.scenario, &args.plan])?;
    }
    let problem = paths::load_problem(&args.scenario)?;
    let mut plan = paths::load_plan(&problem, &args.plan)?;
    if args.retime {
        let before = problem.score(&plan)?;
        plan = problem.retime(&plan)?;
        let (from, to) = (fixed(before.objective), fixed(problem.score(&plan)?.objective));
        let state = if before.valid { "" } else { " (invalid)" };
        output::note(format_args!("retimed from {from}{state} to {to}"));
    }
    let (valid, mut written) = (problem.score(&plan)?.valid, paths::Written::default());
    if let Some(out) = args.out.as_ref().filter(|_| valid) {
        written.save(out, |path| problem.save_plan(&plan, path))?;
    }
    summary::print(args.json, &problem, &plan)?;
    if let Some(out) = args.out.as_ref().filter(|_| !valid) {
        output::note(format_args!("{} was not written, as the plan is invalid", out.display()));
    }
    Ok(if valid { written.finish(false) } else { exit_code(false) })
}
