//! `ductseq solve`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use super::search_flags::{self, SearchFlags};
use super::summary::{Summary, Yardsticks};
use super::{output, paths};
use crate::error::Result;
use crate::problem::Problem;
use crate::search::{Budget, SolveOptions};
use crate::{formats, report};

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
    paths::refuse_input(&out, &inputs)?;
    formats::check_plan_path(&out)?;
    if let Some(page) = &args.report {
        paths::refuse_input(page, &inputs)?;
        report::check_path(page)?;
    }
    let problem = paths::load_problem(&args.scenario)?;
    let from = args.from.as_ref().map(|path| problem.open_plan(path, false)).transpose()?;
    from.iter().for_each(|from| output::warn(&from.warnings));

    search_flags::deduct_overhead(&mut options, began);
    let measuring = Instant::now();
    let yardsticks = (args.json || !args.quiet).then(|| Yardsticks::new(&problem));
    let outputs = u32::from(yardsticks.is_some()) + u32::from(args.report.is_some());
    deduct(&mut options, measuring.elapsed() + time_to_describe(&problem) * outputs);
    let bar = (!args.quiet).then(|| search_flags::show_progress(&mut options));
    let solution =
        problem.solve_model(&problem.model, from.as_ref().map(|from| &from.starts), &options);
    bar.inspect(|bar| bar.finish_and_clear());
    let plan = solution?.plan;

    problem.save_plan(&plan, &out)?;
    args.report.iter().try_for_each(|page| report::write(&problem, &plan, page))?;
    let Some(yardsticks) = yardsticks else { return Ok(ExitCode::SUCCESS) };
    let summary = Summary::new(&problem, problem.assess(&plan)?, yardsticks);
    if args.json {
        output::print_json(&summary)?;
    } else {
        output::print(summary)?;
    }
    if !args.quiet {
        note_written([Some(&out), args.report.as_ref()]);
    }
    Ok(ExitCode::SUCCESS)
}

/// About what a summary or a report takes once the search is over.
pub(super) fn time_to_describe(problem: &Problem) -> Duration {
    const MICROSECONDS_PER_LEG: u64 = 4;
    Duration::from_micros(MICROSECONDS_PER_LEG * problem.model.legs.len() as u64)
}

pub(super) fn deduct(options: &mut SolveOptions, spent: Duration) {
    if let Budget::Time(time) = &mut options.budget {
        *time = time.saturating_sub(spent);
    }
}

pub(super) fn note_written<'a>(paths: impl IntoIterator<Item = Option<&'a PathBuf>>) {
    for path in paths.into_iter().flatten() {
        output::note(format_args!("wrote {}", path.display()));
    }
}
