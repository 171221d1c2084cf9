//! `ductseq solve`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use super::search_flags::{self, SearchFlags};
use super::{output, paths, summary};
use crate::error::Result;
use crate::formats;

const DEFAULT_TIME: Duration = Duration::from_secs(5);

/// Search for the cheapest plan, for 5 seconds by default, and write it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq solve month.json --time 1 --out plan.json")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
    #[command(flatten)]
    search: SearchFlags,
    /// Start from this plan, repaired if need be
    #[arg(long, value_name = "PLAN")]
    from: Option<PathBuf>,
    /// Where to write the plan [default: NAME.plan.json in the current folder]
    #[arg(long, value_name = "PLAN")]
    out: Option<PathBuf>,
    /// Print the summary as JSON
    #[arg(long)]
    json: bool,
    /// Print no summary and no progress bar
    #[arg(long)]
    quiet: bool,
}

pub(super) fn run(args: &Args, began: Instant) -> Result<ExitCode> {
    let mut options = args.search.options(DEFAULT_TIME)?;
    let inputs: Vec<&Path> = [&*args.scenario].into_iter().chain(args.from.as_deref()).collect();
    let out = args.out.clone().unwrap_or_else(|| paths::default_plan_path(&args.scenario, &inputs));
    paths::refuse_input(&out, &inputs)?;
    formats::check_plan_path(&out)?;
    let problem = paths::load_problem(&args.scenario)?;
    let from = args.from.as_ref().map(|path| problem.open_plan(path, false)).transpose()?;
    from.iter().for_each(|from| output::warn(&from.warnings));

    search_flags::deduct_overhead(&mut options, began);
    let bar = (!args.quiet).then(|| search_flags::show_progress(&mut options));
    let solution =
        problem.solve_model(&problem.model, from.as_ref().map(|from| &from.starts), &options);
    bar.inspect(|bar| bar.finish_and_clear());
    let solution = solution?;

    problem.save_plan(&solution.plan, &out)?;
    if args.json {
        output::print_json(&solution.score)?;
    } else if !args.quiet {
        output::print(summary::text(&solution.score))?;
    }
    Ok(ExitCode::SUCCESS)
}
