//! `ductseq import`.

use std::path::PathBuf;
use std::process::ExitCode;

use ductseq::Result;

use super::{output, paths, summary};

/// Check an exact solver's solution to an exported model, and write it as a plan
#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  ductseq import month.json model/solution.sol --out better.json"
)]
pub(super) struct Args {
    /// The scenario that was exported
    scenario: PathBuf,
    /// The solution file of CP-SAT, HiGHS, SCIP, Gurobi, CPLEX or CP Optimizer
    solution: PathBuf,
    /// Where to write the plan
    #[arg(long, value_name = "PLAN")]
    out: PathBuf,
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    paths::check_plan_out(&args.out, &[&args.scenario, &args.solution])?;
    let problem = paths::load_problem(&args.scenario)?;
    let imported = problem.import(&args.solution)?;
    output::warn(&imported.warnings);
    let mut written = paths::Written::default();
    written.save(&args.out, |path| problem.save_plan(&imported.plan, path))?;
    summary::print(args.json, &problem, &imported.plan)?;
    Ok(written.finish(false))
}
