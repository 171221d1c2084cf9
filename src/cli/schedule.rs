//! `ductseq schedule`.

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use ductseq::{Example, Problem, Result, Scheduled};

use super::search_flags::SearchFlags;
use super::{budget, decisions, layout, output, paths, programme, progress};

const DEFAULT_TIME: Duration = Duration::from_secs(10);
const BUILT_IN: Example = Example::Network;

const EXAMPLE: &str = "Example:
  ductseq schedule --report month.html
  ductseq schedule month.xlsx --time 60 --out orders.xlsx --out-scenario full.xlsx";

/// Go from tanks and demand to a programme, in 10 seconds by default
#[derive(clap::Args)]
#[command(after_help = EXAMPLE)]
pub(super) struct Args {
    /// The scenario, with tanks and flows. Its own batches stay as they are [default: the synthetic
    /// month that `example network` writes]
    scenario: Option<PathBuf>,
    /// Where to write the programme [default: NAME.programme.json in the current folder]
    #[arg(long, value_name = "PROGRAMME")]
    out: Option<PathBuf>,
    /// Where to write the scenario with its new batches, to which the programme belongs [default:
    /// NAME.full.json in the current folder]
    #[arg(long, value_name = "FULL")]
    out_scenario: Option<PathBuf>,
    /// Also draw the programme and what was decided as an HTML page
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
    let inputs = [&args.search.parameters.file, &args.scenario].into_iter().flatten();
    let inputs: Vec<&Path> = inputs.map(PathBuf::as_path).collect();
    let name = args.scenario.as_deref().unwrap_or(Path::new(BUILT_IN.name()));
    let by_default = |kind| paths::default_path(name, kind, &inputs);
    let full = args.out_scenario.clone().unwrap_or_else(|| by_default("full"));
    let out = args.out.clone().unwrap_or_else(|| by_default("programme"));
    paths::check_scenario_out(&full, &inputs)?;
    paths::check_programme_out(&out, &inputs)?;
    args.report.iter().try_for_each(|page| paths::check_report_out(page, &inputs))?;
    decisions::refuse_same(&out, &full)?;
    let problem = match &args.scenario {
        Some(path) => paths::load_problem_beyond_plans(path)?,
        None => Problem::new(BUILT_IN.scenario())?,
    };
    if args.scenario.is_none() && !args.quiet {
        output::note("no scenario is given, so this is the synthetic month of `example network`");
    }

    budget::deduct_loading(&mut options, began);
    decisions::deduct_results(&mut options, &problem, [&out, &full].into_iter());
    let scheduled = progress::watch(options, args.quiet, |options| problem.schedule(options))?;

    let mut written = paths::Written::default();
    written.save(&full, |path| scheduled.problem.scenario().save(path))?;
    written.save(&out, |path| scheduled.problem.save_programme(&scheduled.programme, path))?;
    if let Some(page) = &args.report {
        written.save(page, |path| scheduled.save_report(path))?;
    }
    if args.json || !args.quiet {
        print(args.json, &scheduled)?;
    } else {
        programme::warn_of_tanks(&scheduled.problem, &scheduled.programme)?;
    }
    Ok(written.finish(args.quiet))
}

fn print(json: bool, Scheduled { problem, programme, decisions, .. }: &Scheduled) -> Result<()> {
    let summary = programme::summary(problem, programme)?;
    if json {
        return decisions::print_json(&summary, decisions);
    }
    // The decisions go after the verdict, which is the summary's first paragraph.
    let text = summary.text();
    let (verdict, rest) = text.split_once("\n\n").unwrap_or((&text, ""));
    let parts = [verdict.into(), decisions::text(decisions), rest.into()];
    output::print(layout::join(parts.map(Some)))
}
