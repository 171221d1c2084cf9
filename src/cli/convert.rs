//! `ductseq convert`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::{output, paths};
use crate::error::{Diagnostic, Result};
use crate::formats;

const EXAMPLE: &str = "Example:
  ductseq convert month.json month.xlsx
  ductseq convert month.xlsx month-tables
  ductseq convert tanks.xlsx windows.xlsx --derive-windows
  ductseq convert month.plan.json schedule.xlsx --scenario month.json";

/// Write a scenario or a plan in another format
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    /// A scenario: .ron, .json, .xlsx, or a folder of CSV files
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// Where to write it. A path with no extension is a folder of CSV files
    out: PathBuf,
    /// Also write the windows that follow from the tanks
    #[arg(long, conflicts_with = "scenario")]
    derive_windows: bool,
    /// IN and OUT are plans for this scenario: .ron, .json, .xlsx or .csv
    #[arg(long)]
    scenario: Option<PathBuf>,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let inputs: Vec<&Path> = [&*args.input].into_iter().chain(args.scenario.as_deref()).collect();
    paths::refuse_input(&args.out, &inputs)?;
    match &args.scenario {
        Some(scenario) => convert_plan(args, scenario),
        None => convert_scenario(args),
    }?;
    Ok(ExitCode::SUCCESS)
}

fn convert_scenario(args: &Args) -> Result<()> {
    formats::check_scenario_path(&args.out)?;
    let problem = paths::load_problem(&args.input)?;
    if !args.derive_windows {
        return problem.scenario().save(&args.out);
    }
    if problem.scenario().tanks.is_empty() {
        output::note(Diagnostic::warning("the scenario has no tanks, so no window is derived"));
    }
    problem.checked.scenario.save(&args.out)
}

fn convert_plan(args: &Args, scenario: &Path) -> Result<()> {
    formats::check_plan_path(&args.out)?;
    let problem = paths::load_problem(scenario)?;
    problem.save_plan(&paths::load_plan(&problem, &args.input)?, &args.out)
}
