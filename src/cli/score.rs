//! `ductseq score`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::{NO_VALID_PLAN, output, paths, summary};
use crate::error::Result;

/// Check a plan against every rule, and show what it costs
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq score month.json month.plan.json")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
    /// The plan
    plan: PathBuf,
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let problem = paths::load_problem(&args.scenario)?;
    let score = problem.score(&paths::load_plan(&problem, &args.plan)?)?;
    if args.json { output::print_json(&score) } else { output::print(summary::text(&score)) }?;
    Ok(if score.valid { ExitCode::SUCCESS } else { ExitCode::from(NO_VALID_PLAN) })
}
