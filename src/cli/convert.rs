//! `ductseq convert`.

use std::path::PathBuf;
use std::process::ExitCode;

use ductseq::{Diagnostic, Problem, Programme, Result};

use super::example::LanguageFlag;
use super::{output, paths, programme};

const EXAMPLE: &str = "Example:
  ductseq convert month.json month.xlsx
  ductseq convert month.xlsx month-tables
  ductseq convert old.xlsx new.xlsx --upgrade
  ductseq convert programme.json orders.xlsx --scenario month.json

For a plan, use `ductseq score SCENARIO PLAN --out NEW`.";

/// Write a scenario or a programme in another format
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    /// A scenario or a programme: .ron, .json, .xlsx, or a folder of CSV files
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// Where to write it. A path with no extension is a folder of CSV files
    out: PathBuf,
    /// The scenario that a programme belongs to
    #[arg(long, conflicts_with_all = ["upgrade", "derive_windows", "language"])]
    scenario: Option<PathBuf>,
    /// Write format 2, in which the search plans for the stocks themselves
    #[arg(long)]
    upgrade: bool,
    /// Also write the windows that format 1 derives from the tanks
    #[arg(long)]
    derive_windows: bool,
    #[command(flatten)]
    language: LanguageFlag,
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    if let Some(scenario) = &args.scenario {
        return programme::convert(scenario, &args.input, &args.out);
    }
    paths::check_scenario_out(&args.out, &[&args.input])?;
    let problem = Problem::load(&args.input).map_err(|error| {
        let refusal = format!("{} is a programme, which needs its scenario", args.input.display());
        let refusal = Diagnostic::error(refusal).help("add `--scenario SCENARIO`");
        if Programme::is_at(&args.input) { refusal.into() } else { error }
    })?;
    let mut warnings = problem.warnings().to_vec();
    let mut scenario = problem.scenario().clone();
    if args.derive_windows {
        if *problem.scenario_with_windows() == scenario {
            let cause = if scenario.tanks.is_empty() {
                "the scenario has no tanks"
            } else if scenario.format > 1 {
                "format 2 prices the stocks themselves"
            } else {
                "no batch at a tank lacks a window"
            };
            warnings.push(Diagnostic::warning(format!("{cause}, so no window is derived")));
        }
        scenario.clone_from(problem.scenario_with_windows());
    }
    if args.upgrade {
        warnings.retain(|warning| !warning.message().contains("--upgrade"));
        scenario = scenario.upgraded();
    }
    output::warn(&warnings);
    scenario.save_in(&args.out, args.language.language())?;
    Ok(ExitCode::SUCCESS)
}
