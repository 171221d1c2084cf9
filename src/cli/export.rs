//! `ductseq export`.

use std::path::PathBuf;
use std::process::ExitCode;

use ductseq::{ExportFormat, ExportOptions, Moment, Result};

use super::{output, paths};

const EXAMPLE: &str = "Example:
  ductseq export month.json month.plan.json --to cpsat --out model
  ductseq export month.json month.plan.json --to mps --out part --free-hours 96..240

With --free flags, two batches may change places in a duct only if they meet all of those given.
Every other order stays as in the plan. Times are always free.";

/// Write the model for an exact solver, with a plan as its warm start
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
    /// A valid plan
    plan: PathBuf,
    /// The solver's format
    #[arg(long, value_enum, value_name = "KIND")]
    to: Kind,
    /// The folder to write into, which is made if need be
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Free the orders in these ducts, separated by commas
    #[arg(long, value_name = "DUCTS")]
    free_ducts: Vec<String>,
    /// Free batches that are in the duct between these hours or dates; either may be left out
    #[arg(long, value_name = "A..B", value_parser = parse_period, allow_hyphen_values = true)]
    free_hours: Option<Period>,
    /// Free pairs that enter the duct at most this many hours apart
    #[arg(long, value_name = "H", allow_negative_numbers = true)]
    free_radius: Option<f64>,
}

/// Apart from [`ExportFormat`], so that clap is no part of the library's interface.
#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// OR-Tools CP-SAT
    Cpsat,
    /// HiGHS, SCIP, Gurobi and CPLEX
    Mps,
    /// IBM CP Optimizer
    Cpo,
}

type Period = (Option<Moment>, Option<Moment>);

fn parse_period(text: &str) -> std::result::Result<Period, String> {
    let (from, until) = text.split_once("..").ok_or("write two hours or dates, as in 96..240")?;
    let moment = |text: &str| {
        let moment = (!text.trim().is_empty()).then(|| Moment::parse_typed(text)).transpose();
        moment.map_err(|_| format!("`{text}` is neither hours nor a date such as 2027-03-04T10:30"))
    };
    Ok((moment(from)?, moment(until)?))
}

pub(super) fn run(args: &Args) -> Result<ExitCode> {
    let format = match args.to {
        Kind::Cpsat => ExportFormat::CpSat,
        Kind::Mps => ExportFormat::Mps,
        Kind::Cpo => ExportFormat::Cpo,
    };
    for path in format.paths(&args.out) {
        paths::refuse_input(&path, &[&args.scenario, &args.plan])?;
    }
    let problem = paths::load_problem(&args.scenario)?;
    let plan = paths::load_plan(&problem, &args.plan)?;
    // A duct's id may itself hold a comma.
    let is_duct = |id: &str| problem.scenario().ducts.iter().any(|duct| duct.id == id);
    let free_ducts = args.free_ducts.iter().flat_map(|list| {
        if is_duct(list) { vec![&**list] } else { list.split(',').map(str::trim).collect() }
    });
    let mut options = ExportOptions::new(format);
    options.free_ducts = free_ducts.map(String::from).collect();
    (options.free_from, options.free_until) = args.free_hours.unwrap_or_default();
    options.free_radius = args.free_radius;
    super::summary::warn_of_tanks(&problem, &plan)?;
    let exported = problem.export(&plan, &options, &args.out)?;
    output::warn(&exported.warnings);
    for path in &exported.files {
        output::print(format_args!("wrote {}", path.display()))?;
    }
    let (objective, free) = (exported.objective, exported.free_orders);
    output::print(format_args!("objective of the start: {objective:.2}"))?;
    if exported.plan_objective != objective {
        output::print(format_args!("true cost of the plan: {:.2}", exported.plan_objective))?;
    }
    output::print(format_args!("free orders: {free}"))?;
    Ok(ExitCode::SUCCESS)
}
