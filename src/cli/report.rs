//! `ductseq report`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::{output, paths};
use crate::error::Result;
use crate::problem::require_valid;
use crate::report;

/// Draw a plan as one HTML page that works offline
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq report month.json month.plan.json --out month.html")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
    /// The plan. One that breaks rules is drawn too, and the exit code is then 1
    plan: PathBuf,
    /// Where to write the page
    #[arg(long, value_name = "FILE.html")]
    out: PathBuf,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    paths::check_report_out(&args.out, &[&args.scenario, &args.plan])?;
    let problem = paths::load_problem(&args.scenario)?;
    let plan = paths::load_plan(&problem, &args.plan)?;
    report::write(&problem, &plan, &args.out)?;
    output::note_written([&args.out]);
    require_valid(&problem.score(&plan)?)?;
    Ok(ExitCode::SUCCESS)
}
