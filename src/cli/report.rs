//! `ductseq report`.

use std::path::PathBuf;
use std::process::ExitCode;

use ductseq::{Programme, Result};

use super::{output, paths, programme, summary};

/// Draw a plan as one HTML page that works offline
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq report month.json month.plan.json --out month.html")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
    /// The plan, or a programme. One that breaks rules is drawn too, and the exit code is then 1
    plan: PathBuf,
    /// Where to write the page
    #[arg(long, value_name = "FILE.html")]
    out: PathBuf,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    paths::check_report_out(&args.out, &[&args.scenario, &args.plan])?;
    let problem = paths::load_problem_of(&args.scenario, &args.plan)?;
    if Programme::is_at(&args.plan) {
        return programme::report(&problem, &args.plan, &args.out);
    }
    let plan = paths::load_plan(&problem, &args.plan)?;
    problem.save_report(&plan, &args.out)?;
    output::note_written([&args.out]);
    summary::warn_of_tanks(&problem, &plan)?;
    problem.score(&plan)?.require_valid()?;
    Ok(ExitCode::SUCCESS)
}
