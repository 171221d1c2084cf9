//! `ductseq solve`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use ductseq::Result;

use super::search_flags::SearchFlags;
use super::{budget, output, paths, progress, summary};

const DEFAULT_TIME: Duration = Duration::from_secs(5);

/// Search for the cheapest plan, for 5 seconds by default, and write it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq solve month.json --time 1 --out plan.json")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
    /// Start from this plan, repaired if need be
    #[arg(long, value_name = "PLAN")]
    from: Option<PathBuf>,
    /// Where to write the plan [default: NAME.plan.json in the current folder]
    #[arg(long, value_name = "PLAN")]
    out: Option<PathBuf>,
    /// Also draw the plan as an HTML page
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
    let others = [&args.from, &args.search.parameters.file].into_iter().flatten();
    let inputs: Vec<&Path> = others.chain([&args.scenario]).map(PathBuf::as_path).collect();
    let out = args.out.clone().unwrap_or_else(|| paths::default_plan_path(&args.scenario, &inputs));
    paths::check_plan_out(&out, &inputs)?;
    if let Some(page) = &args.report {
        paths::check_report_out(page, &inputs)?;
    }
    let problem = paths::load_problem(&args.scenario)?;
    let from = args.from.as_ref().map(|path| problem.open_plan(path, false)).transpose()?;
    from.iter().for_each(|from| output::warn(&from.warnings));

    budget::deduct_loading(&mut options, began);
    let measuring = Instant::now();
    let summarizes = args.json || !args.quiet;
    if summarizes {
        // These need no plan, and the problem keeps them, so their time is known before the search.
        let _ = (problem.lower_bound(), problem.proposed());
    }
    let outputs = u32::from(summarizes) + u32::from(args.report.is_some());
    budget::deduct(&mut options, measuring.elapsed());
    budget::deduct_descriptions(&mut options, &problem, outputs);
    budget::deduct_workbook(&mut options, &problem, &out);
    let search = |options: &_| match &from {
        Some(from) => problem.solve_from(&from.plan, options),
        None => problem.solve(options),
    };
    let plan = progress::watch(options, args.quiet, search)?.plan;

    let mut written = paths::Written::default();
    written.save(&out, |path| problem.save_plan(&plan, path))?;
    if let Some(page) = &args.report {
        written.save(page, |path| problem.save_report(&plan, path))?;
    }
    if summarizes {
        summary::print(args.json, &problem, &plan)?;
    } else {
        summary::warn_of_tanks(&problem, &plan)?;
    }
    Ok(written.finish(args.quiet))
}
