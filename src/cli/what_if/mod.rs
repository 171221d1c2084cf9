//! `ductseq what-if`.

mod flags;
mod text;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use ductseq::{Diagnostic, Problem, Programme, Result, SolveOptions, WhatIf};

use super::example::LanguageFlag;
use super::roll::moment;
use super::search_flags::SearchFlags;
use super::{budget, output, paths, programme, progress, summary};
use flags::ChangeFlags;

const DEFAULT_TIME: Duration = Duration::from_secs(2);

/// Replan after a change, in 2 seconds by default, and show what it does to the tanks and the plan
#[derive(clap::Args)]
#[command(after_help = "Examples:
  ductseq what-if month.json --from plan.json --now 200 --outage D7:200..236 --out new.json --out-scenario changed.json
  ductseq what-if edited.xlsx --was month.xlsx --from plan.xlsx --now 48 --out new.xlsx")]
pub(super) struct Args {
    /// The scenario as it was, or with --was, as you have edited it
    scenario: PathBuf,
    /// The plan or programme in force
    #[arg(long, value_name = "PLAN")]
    from: PathBuf,
    /// The scenario before your edit. Every difference is taken as a change
    #[arg(long, value_name = "OLD")]
    was: Option<PathBuf>,
    /// What happened before this time stays, and nothing new starts before it
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    now: Option<String>,
    /// The price of each hour that a batch moves [default: 2.5 times the lowest weight]
    #[arg(long, value_name = "W", allow_negative_numbers = true)]
    stability: Option<f64>,
    /// Write the new plan or programme
    #[arg(long, value_name = "PLAN")]
    out: Option<PathBuf>,
    /// Write the scenario with the changes made, in which that is valid
    #[arg(long, value_name = "FILE")]
    out_scenario: Option<PathBuf>,
    /// Draw old against new as an HTML page
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Print the answer as JSON
    #[arg(long)]
    json: bool,
    /// Print no answer and no progress bar
    #[arg(long)]
    quiet: bool,
    #[command(flatten)]
    language: LanguageFlag,
    #[command(flatten)]
    search: SearchFlags,
    #[command(flatten)]
    changes: ChangeFlags,
}

pub(super) fn run(args: &Args, began: Instant) -> Result<ExitCode> {
    let mut options = args.search.options(DEFAULT_TIME)?;
    let is_programme = Programme::is_at(&args.from);
    check_outputs(args, is_programme)?;
    let (mut problem, mut question) =
        (paths::load_problem_of(&args.scenario, &args.from)?, WhatIf::default());
    question.changes = args.changes.parse(problem.scenario())?;
    question.now = args.now.as_deref().map(|now| moment(now, "--now")).transpose()?;
    question.stability = args.stability;
    if let Some(old) = &args.was {
        question.edited = Some(std::mem::replace(&mut problem, Problem::load(old)?));
    }

    budget::deduct_loading(&mut options, began);
    budget::deduct_descriptions(&mut options, &problem, 2 + u32::from(args.report.is_some()));
    for out in args.out.iter().chain(&args.out_scenario) {
        budget::deduct_workbook(&mut options, &problem, out);
    }
    let answer = if is_programme { of_programme } else { of_plan };
    Ok(answer(args, &problem, &question, options)?.finish(args.quiet))
}

fn of_plan(
    args: &Args,
    old: &Problem,
    question: &WhatIf,
    options: SolveOptions,
) -> Result<paths::Written> {
    let plan = paths::load_plan(old, &args.from).map_err(|error| point_to_was(args, error))?;
    let answer =
        progress::watch(options, args.quiet, |options| old.what_if(&plan, question, options))?;
    let (problem, plan) = (&answer.problem, &answer.solution.plan);
    let mut written = save_scenario(args, problem, &answer.warnings, answer.is_rolled)?;
    if let Some(path) = &args.out {
        written.save(path, |path| problem.save_plan(plan, path))?;
    }
    if let Some(path) = &args.report {
        written.save(path, |path| problem.save_comparison(plan, &answer.comparison, path))?;
    }
    match (args.json, args.quiet) {
        (true, _) => output::print_json(&text::Json::of_plan(&answer, &problem.stocks(plan)?))?,
        (_, true) => summary::warn_of_tanks(problem, plan)?,
        _ => output::print(text::of_plan(&answer)?)?,
    }
    note_unwritten(args, "plan");
    Ok(written)
}

fn of_programme(
    args: &Args,
    old: &Problem,
    question: &WhatIf,
    options: SolveOptions,
) -> Result<paths::Written> {
    let rows = programme::load(old, &args.from)?;
    let search = |options: &_| old.what_if_programme(&rows, question, options);
    let answer =
        progress::watch(options, args.quiet, search).map_err(|error| point_to_was(args, error))?;
    let (problem, rows) = (&answer.problem, &answer.programme);
    let mut written = save_scenario(args, problem, &answer.warnings, answer.is_rolled)?;
    if let Some(path) = &args.out {
        written.save(path, |path| problem.save_programme(rows, path))?;
    }
    if let Some(path) = &args.report {
        written
            .save(path, |path| problem.save_programme_comparison(rows, &answer.comparison, path))?;
    }
    match (args.json, args.quiet) {
        (true, _) => {
            output::print_json(&text::Json::of_programme(&answer, &problem.replay(rows)?.stocks))?
        }
        (_, true) => programme::warn_of_tanks(problem, rows)?,
        _ => output::print(text::of_programme(&answer))?,
    }
    note_unwritten(args, "programme");
    Ok(written)
}

/// What does not fit its scenario was most likely made before an edit.
fn point_to_was(args: &Args, error: ductseq::Error) -> ductseq::Error {
    const MISFITS: [&str; 3] = ["the plan has", "the programme breaks", "the programme has"];
    let advise = |found: &Diagnostic| match args.was.is_none()
        && MISFITS.iter().any(|it| found.message().starts_with(it))
    {
        true => found.clone().help("if the scenario has been edited, give its old state as --was"),
        false => found.clone(),
    };
    ductseq::Error::new(error.kind(), error.diagnostics().iter().map(advise).collect())
}

fn save_scenario(
    args: &Args,
    problem: &Problem,
    warnings: &[Diagnostic],
    is_rolled: bool,
) -> Result<paths::Written> {
    warnings.iter().for_each(output::note);
    let mut written = paths::Written::default();
    if let Some(path) = &args.out_scenario {
        written.save(path, |path| problem.scenario().save_in(path, args.language.language()))?;
    } else if is_rolled && args.out.is_some() {
        let warning = Diagnostic::warning(
            "--out is valid only in the rolled scenario, and that is not written",
        );
        output::note(warning.help("add --out-scenario FILE"));
    }
    Ok(written)
}

fn note_unwritten(args: &Args, what: &str) {
    if args.out.is_none() && !args.json && !args.quiet {
        output::note(format_args!("the new {what} was not written; add --out PLAN to keep it"));
    }
}

fn check_outputs(args: &Args, is_programme: bool) -> Result<()> {
    let others = [&args.was, &args.search.parameters.file].into_iter().flatten();
    let inputs: Vec<&Path> =
        others.chain([&args.scenario, &args.from]).map(PathBuf::as_path).collect();
    let check_out = if is_programme { paths::check_programme_out } else { paths::check_plan_out };
    args.out.iter().try_for_each(|path| check_out(path, &inputs))?;
    args.out_scenario.iter().try_for_each(|path| paths::check_scenario_out(path, &inputs))?;
    args.report.iter().try_for_each(|path| paths::check_report_out(path, &inputs))?;
    match args.out.as_deref().zip(args.out_scenario.as_deref()) {
        Some((plan, scenario)) if paths::resolved(plan) == paths::resolved(scenario) => {
            let message = format!("--out and --out-scenario both name {}", plan.display());
            Err(Diagnostic::error(message).help("give each a path of its own").into())
        }
        _ => Ok(()),
    }
}
