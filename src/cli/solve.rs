//! `ductseq solve`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use ductseq::{Diagnostic, Plan, Problem, Result, Score};

use super::search_flags::SearchFlags;
use super::{budget, output, paths, progress, summary};
use crate::numbers::volume;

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
    if let Some(from) = &from {
        output::warn(&from.warnings);
        output::warn(past_is_open(&problem, &from.plan).as_slice());
    }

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
        let score = summary::print(args.json, &problem, &plan)?;
        output::warn(way_out(&score).as_slice());
    } else {
        summary::warn_of_tanks(&problem, &plan)?;
    }
    Ok(written.finish(args.quiet))
}

/// A search keeps only to the scenario's `now`, so it may undo what a later plan took as done.
fn past_is_open(problem: &Problem, from: &Plan) -> Option<Diagnostic> {
    let calendar = problem.calendar();
    let begins = problem.scenario().now.map_or(0.0, |now| calendar.hours(now));
    let now = from.now().map(|now| calendar.hours(now)).filter(|&now| now > begins)?;
    let message = format!(
        "the plan was made as of {}, but `solve` may move batches that started before then",
        calendar.show(now)
    );
    Some(Diagnostic::warning(message).help("to keep the past, use `what-if --now` or `roll`"))
}

/// The last word on the terminal, since the summary's opening may have scrolled away.
fn way_out(score: &Score) -> Option<Diagnostic> {
    (score.outside > 0.0).then(|| {
        let outside = volume(score.outside);
        Diagnostic::warning(format!("the plan cannot be run: it leaves {outside} outside capacity"))
            .help("search longer with --time, or let `ductseq allocate` add and resize batches")
    })
}
