//! `ductseq convert`.

use std::path::PathBuf;
use std::process::ExitCode;

use super::{output, paths};
use crate::error::{Diagnostic, Result};

const EXAMPLE: &str = "Example:
  ductseq convert month.json month.xlsx
  ductseq convert month.xlsx month-tables
  ductseq convert tanks.xlsx windows.xlsx --derive-windows

For a plan, use `ductseq score SCENARIO PLAN --out NEW`.";

/// Write a scenario in another format
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    /// A scenario: .ron, .json, .xlsx, or a folder of CSV files
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// Where to write it. A path with no extension is a folder of CSV files
    out: PathBuf,
    /// Also write the windows that follow from the tanks
    #[arg(long)]
    derive_windows: bool,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    paths::check_scenario_out(&args.out, &[&args.input])?;
    let problem = paths::load_problem(&args.input)?;
    if args.derive_windows && problem.scenario().tanks.is_empty() {
        output::note(Diagnostic::warning("the scenario has no tanks, so no window is derived"));
    }
    let scenario = if args.derive_windows { &problem.checked.scenario } else { problem.scenario() };
    scenario.save(&args.out)?;
    Ok(ExitCode::SUCCESS)
}
