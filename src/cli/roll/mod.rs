//! `ductseq roll`.

mod day;
mod text;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::{Duration, Instant};

use ductseq::{Actuals, Diagnostic, Moment, Plan, Programme, Result, Roll, Scenario};

use super::example::LanguageFlag;
use super::search_flags::SearchFlags;
use super::{budget, output, paths, progress};
use day::Day;

/// For a search that only `--patience` asks for.
const DEFAULT_TIME: Duration = Duration::from_secs(2);

/// Move a scenario and its plan or programme forward in time. With --time or --moves, replan too
#[derive(clap::Args)]
#[command(after_help = "Examples:
  ductseq roll day0.xlsx plan0.xlsx --to 24 --template actuals.xlsx
  ductseq roll day0.xlsx plan0.xlsx --to 24 --actuals actuals.xlsx --time 2 --out-scenario day1.xlsx --out plan1.xlsx")]
pub(super) struct Args {
    /// The scenario
    scenario: PathBuf,
    /// The plan or programme in force
    plan: PathBuf,
    /// The new `now`: hours from hour 0, or a date if the scenario has `start`
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    to: String,
    /// What did not go as planned: a workbook, CSV, RON or JSON with `batches` and `stocks`
    #[arg(long, value_name = "FILE")]
    actuals: Option<PathBuf>,
    /// Write actuals to be filled in, with every value as planned
    #[arg(long, value_name = "FILE")]
    template: Option<PathBuf>,
    /// The new horizon: hours from hour 0, or a date
    #[arg(long, value_name = "T", allow_negative_numbers = true)]
    horizon: Option<String>,
    /// Write the scenario as of the new time
    #[arg(long, value_name = "FILE")]
    out_scenario: Option<PathBuf>,
    /// Write the rest of the plan or programme, which is valid in that scenario
    #[arg(long, value_name = "PLAN", requires = "out_scenario")]
    out: Option<PathBuf>,
    /// Also draw it as an HTML page
    #[arg(long, value_name = "FILE.html")]
    report: Option<PathBuf>,
    /// Let an output replace the scenario, the plan, or an earlier template
    #[arg(long)]
    overwrite: bool,
    /// In replanning, the price of each hour that a batch moves [default: 2.5 times the lowest weight]
    #[arg(long, value_name = "W", allow_negative_numbers = true)]
    stability: Option<f64>,
    /// Print planned against actual, and the new figures, as JSON
    #[arg(long)]
    json: bool,
    /// Print only warnings and errors
    #[arg(long)]
    quiet: bool,
    #[command(flatten)]
    language: LanguageFlag,
    #[command(flatten)]
    search: SearchFlags,
}

pub(super) fn run(args: &Args, began: Instant) -> Result<ExitCode> {
    let mut options = args.search.options(DEFAULT_TIME)?;
    check_outputs(args)?;
    if args.stability.is_some() && !args.search.has_budget() {
        let warning = Diagnostic::warning("--stability has no effect, as nothing is replanned");
        output::note(warning.help("add --time"));
    }
    let old = paths::load_problem_of(&args.scenario, &args.plan)?;
    let mut roll = Roll::to(moment(&args.to, "--to")?);
    roll.horizon = args.horizon.as_deref().map(|text| moment(text, "--horizon")).transpose()?;
    if let Some(path) = &args.actuals {
        roll.actuals = old.load_actuals(path)?;
    }
    let mut day = Day::roll(&old, &args.plan, &roll)?;

    if args.search.has_budget() {
        budget::deduct_loading(&mut options, began);
        budget::deduct_descriptions(
            &mut options,
            &day.problem,
            2 + u32::from(args.report.is_some()),
        );
        for out in args.out.iter().chain(&args.out_scenario) {
            budget::deduct_workbook(&mut options, &day.problem, out);
        }
        progress::watch(options, args.quiet, |options| day.replan(args.stability, options))?;
    }

    let (mut written, language) = (paths::Written::default(), args.language.language());
    if let Some(path) = &args.template {
        let template = day.account.template(&old);
        written.save(path, |path| old.save_actuals(&template, path, language))?;
    }
    if let Some(path) = &args.out_scenario {
        written.save(path, |path| day.problem.scenario().save_in(path, language))?;
    }
    if let Some(path) = &args.out {
        written.save(path, |path| day.save(path))?;
    }
    if let Some(path) = &args.report {
        written.save(path, |path| day.save_report(path))?;
    }
    print(args, &day)?;
    Ok(written.finish(args.quiet))
}

pub(super) fn moment(text: &str, flag: &str) -> Result<Moment> {
    Moment::parse_typed(text).map_err(|error| error.diagnostics()[0].clone().place(flag).into())
}

fn print(args: &Args, day: &Day) -> Result<()> {
    let only_template = args.template.is_some() && args.out_scenario.is_none();
    let outlook = day.outlook()?;
    if args.json {
        return output::print_json(&text::Json::new(day, &outlook));
    }
    if args.quiet {
        outlook.warn_of_tanks();
    } else {
        output::print(text::text(day, &outlook))?;
        if args.out.is_none() && !only_template {
            let flags = if args.out_scenario.is_some() { "" } else { "--out-scenario FILE and " };
            output::note(format_args!(
                "the new {} was not written; add {flags}--out PLAN",
                outlook.what
            ));
        }
    }
    Ok(())
}

fn check_outputs(args: &Args) -> Result<()> {
    let kept = [&args.actuals, &args.search.parameters.file].into_iter().flatten();
    let kept: Vec<&Path> = kept.map(PathBuf::as_path).collect();
    let outputs = [
        ("--out-scenario", &args.out_scenario, Some(&args.scenario)),
        ("--out", &args.out, Some(&args.plan)),
        ("--template", &args.template, args.template.as_ref()),
        ("--report", &args.report, None),
    ];
    let outputs =
        outputs.map(|(flag, path, replaceable)| Some((flag, path.as_ref()?, replaceable)));
    let outputs: Vec<_> = outputs.into_iter().flatten().collect();
    for (at, &(flag, path, replaceable)) in outputs.iter().enumerate() {
        let inputs = [&args.scenario, &args.plan].into_iter();
        let others = inputs.filter(|&input| flag == "--template" || Some(input) != replaceable);
        paths::refuse_input(
            path,
            &others.map(PathBuf::as_path).chain(kept.clone()).collect::<Vec<_>>(),
        )?;
        let replaces = |old: &PathBuf| old.exists() && ductseq::overwrites(path, old);
        if replaceable.is_some_and(replaces) && !args.overwrite {
            let what = if flag == "--template" { "exists" } else { "is an input" };
            let error =
                Diagnostic::error(format!("{} {what}, and is not overwritten", path.display()));
            return Err(error.help("write to another path, or add --overwrite").into());
        }
        if let Some((other, ..)) =
            outputs[..at].iter().find(|it| paths::resolved(it.1) == paths::resolved(path))
        {
            let error =
                Diagnostic::error(format!("{other} and {flag} both name {}", path.display()));
            return Err(error.help("give each a path of its own").into());
        }
    }
    let is_programme = Programme::is_at(&args.plan);
    args.out.iter().try_for_each(|it| {
        if is_programme { Programme::check_path(it) } else { Plan::check_path(it) }
    })?;
    args.out_scenario.iter().try_for_each(Scenario::check_path)?;
    args.template.iter().try_for_each(Actuals::check_path)?;
    args.report.iter().try_for_each(ductseq::check_report_path)
}
