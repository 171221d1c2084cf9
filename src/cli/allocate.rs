//! `ductseq allocate`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use ductseq::{Allocated, Diagnostic, Result};

use super::search_flags::SearchFlags;
use super::{budget, decisions, layout, output, paths, progress, summary};

const DEFAULT_TIME: Duration = Duration::from_secs(10);

const EXAMPLE: &str = "Example:
  ductseq example network --out network.xlsx
  ductseq allocate network.xlsx --out-scenario full.xlsx --out plan.xlsx";

/// Add the batches that the tanks need and sequence them, for 10 seconds by default
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    /// The scenario, with tanks and flows. Its own batches stay as they are
    scenario: PathBuf,
    /// Where to write the scenario with its new batches [default: NAME.full.json in the current
    /// folder]
    #[arg(long, value_name = "FULL")]
    out_scenario: Option<PathBuf>,
    /// Where to write the plan for that scenario [default: NAME.plan.json in the current folder,
    /// unless --out-scenario is given]
    #[arg(long, value_name = "PLAN")]
    out: Option<PathBuf>,
    /// Also write the linear program, for any solver
    #[arg(long, value_name = "FILE.mps")]
    out_mps: Option<PathBuf>,
    /// Also draw the plan and what was decided as an HTML page
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
    /// Print no summary and no progress bar
    #[arg(long)]
    quiet: bool,
    #[command(flatten)]
    search: SearchFlags,
}

pub(super) fn run(args: &Args, began: Instant) -> Result<ExitCode> {
    let mut options = args.search.options(DEFAULT_TIME)?;
    let inputs = args.search.parameters.file.iter().chain([&args.scenario]);
    let inputs: Vec<&Path> = inputs.map(PathBuf::as_path).collect();
    let by_default = |kind| paths::default_path(&args.scenario, kind, &inputs);
    let full = args.out_scenario.clone().unwrap_or_else(|| by_default("full"));
    let out = args.out.clone().or_else(|| args.out_scenario.is_none().then(|| by_default("plan")));
    paths::check_scenario_out(&full, &inputs)?;
    out.iter().try_for_each(|out| paths::check_plan_out(out, &inputs))?;
    args.report.iter().try_for_each(|page| paths::check_report_out(page, &inputs))?;
    args.out_mps.iter().try_for_each(|mps| check_mps_out(mps, &inputs))?;
    out.iter().try_for_each(|out| decisions::refuse_same(out, &full))?;
    let problem = paths::load_problem_beyond_plans(&args.scenario)?;

    let mut written = paths::Written::default();
    budget::deduct_loading(&mut options, began);
    decisions::deduct_results(&mut options, &problem, out.iter().chain([&full]));
    let allocated = progress::watch(options, args.quiet, |options| problem.allocate(options))?;

    written.save(&full, |path| allocated.problem.scenario().save(path))?;
    if let Some(out) = &out {
        written.save(out, |path| allocated.problem.save_plan(&allocated.plan, path))?;
    }
    if let Some(mps) = &args.out_mps {
        written.save(mps, |path| problem.export_allocation(path))?;
    }
    if let Some(page) = &args.report {
        written.save(page, |path| allocated.save_report(path))?;
    }
    if args.json || !args.quiet {
        print(args.json, &allocated)?;
    } else {
        summary::warn_of_tanks(&allocated.problem, &allocated.plan)?;
    }
    Ok(written.finish(args.quiet))
}

fn check_mps_out(path: &Path, inputs: &[&Path]) -> Result<()> {
    if !path.extension().is_some_and(|end| end.eq_ignore_ascii_case("mps")) {
        let error = format!("{} cannot hold the linear program, which is MPS", path.display());
        return Err(Diagnostic::error(error).help("end the name with .mps").into());
    }
    paths::refuse_input(path, inputs).and_then(|()| ductseq::check_writable(path))
}

fn print(json: bool, Allocated { problem, plan, decisions, .. }: &Allocated) -> Result<()> {
    let summary = problem.summary(plan)?;
    if json {
        return decisions::print_json(&summary, decisions);
    }
    let (score, tanks) = (&summary.score, &summary.tanks);
    output::print(layout::join([
        Some(summary::verdict("plan", score.valid, score.objective, tanks)),
        Some(decisions::text(decisions)),
        summary::tanks(tanks, problem.calendar()),
        Some(layout::scores(&[("this plan", score)], false)),
    ]))
}
