//! `ductseq pump`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use ductseq::{Plan, Problem, Programme, PumpOn, Result};

use super::search_flags::SearchFlags;
use super::{budget, output, paths, programme, progress};

const DEFAULT_TIME: Duration = Duration::from_secs(10);
/// To tidy the result, to check it, to write it and to sum it up takes as long as so many replays.
const REPLAYS: u32 = 8;
/// Replaying a programme takes about as long as this many summaries of a plan.
const DESCRIPTIONS_PER_REPLAY: u32 = 3;

/// Search for a programme that the control room can run, for 10 seconds by default, and write it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  ductseq pump month.json --from plan.json --out orders.xlsx")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
    /// Start from this plan or programme, repaired if need be [default: sequence first]
    #[arg(long, value_name = "PLAN")]
    from: Option<PathBuf>,
    /// Where to write the programme [default: NAME.programme.json in the current folder]
    #[arg(long, value_name = "PROGRAMME")]
    out: Option<PathBuf>,
    /// Also draw the programme as an HTML page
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

enum Start {
    Nothing,
    Plan(Plan),
    Programme(Programme),
}

pub(super) fn run(args: &Args, began: Instant) -> Result<ExitCode> {
    let mut options = args.search.options(DEFAULT_TIME)?;
    let others = [&args.from, &args.search.parameters.file].into_iter().flatten();
    let inputs: Vec<&Path> = others.chain([&args.scenario]).map(PathBuf::as_path).collect();
    let default_out = || paths::default_path(&args.scenario, "programme", &inputs);
    let out = args.out.clone().unwrap_or_else(default_out);
    paths::check_programme_out(&out, &inputs)?;
    if let Some(page) = &args.report {
        paths::check_report_out(page, &inputs)?;
    }
    let problem = paths::load_problem_beyond_plans(&args.scenario)?;
    let start = load_start(&problem, args.from.as_deref())?;

    budget::deduct_loading(&mut options, began);
    let replays = REPLAYS + u32::from(args.report.is_some());
    budget::deduct_descriptions(&mut options, &problem, replays * DESCRIPTIONS_PER_REPLAY);
    budget::deduct_workbook(&mut options, &problem, &out);
    let search = |options: &_| match &start {
        Start::Nothing => problem.pump(options),
        Start::Plan(plan) => problem.pump_from(plan, options),
        Start::Programme(old) => problem.pump_on(old, &PumpOn::default(), options),
    };
    let found = progress::watch(options, args.quiet, search)?.programme;

    let mut written = paths::Written::default();
    written.save(&out, |path| problem.save_programme(&found, path))?;
    if let Some(page) = &args.report {
        written.save(page, |path| problem.save_programme_report(&found, path))?;
    }
    if args.json || !args.quiet {
        programme::print_summary(args.json, &problem, &found)?;
    } else {
        programme::warn_of_tanks(&problem, &found)?;
    }
    Ok(written.finish(args.quiet))
}

fn load_start(problem: &Problem, path: Option<&Path>) -> Result<Start> {
    Ok(match path {
        None => Start::Nothing,
        Some(path) if Programme::is_at(path) => Start::Programme(programme::load(problem, path)?),
        Some(path) => {
            let opened = problem.open_plan(path, false)?;
            output::warn(&opened.warnings);
            Start::Plan(opened.plan)
        }
    })
}
