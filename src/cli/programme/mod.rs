//! `score`, `convert`, `explain`, `compare` and `report`, where they are given a programme.

mod comparison;
mod explanation;
mod summary;

use std::path::Path;
use std::process::ExitCode;

use ductseq::{Diagnostic, Problem, Programme, Result};

use super::layout::fixed;
use super::{exit_code, output, paths};
pub(super) use comparison::comparison_text;
pub(super) use summary::{print_summary, summary, warn_of_tanks};

/// Loads a programme and shows its warnings.
pub(super) fn load(problem: &Problem, path: &Path) -> Result<Programme> {
    let opened = problem.open_programme(path)?;
    output::warn(&opened.warnings);
    Ok(opened.programme)
}

pub(super) fn score(
    scenario: &Path,
    path: &Path,
    out: Option<&Path>,
    json: bool,
) -> Result<ExitCode> {
    out.iter().try_for_each(|out| paths::check_programme_out(out, &[scenario, path]))?;
    let problem = paths::load_problem_beyond_plans(scenario)?;
    let programme = load(&problem, path)?;
    let summary = summary(&problem, &programme)?;
    let score = &summary.facts.score;
    if let Some(stated) =
        programme.objective.filter(|&it| score.valid && !agree(it, score.objective))
    {
        let (stated, found) = (fixed(stated), fixed(score.objective));
        output::note(format_args!(
            "warning: the file states an objective of {stated}, but it is {found}"
        ));
    }
    let mut written = paths::Written::default();
    if let Some(out) = out.filter(|_| score.valid) {
        written.save(out, |path| problem.save_programme(&programme, path))?;
    }
    summary.print(json)?;
    if let Some(out) = out.filter(|_| !score.valid) {
        output::note(format_args!(
            "{} was not written, as the programme is invalid",
            out.display()
        ));
    }
    Ok(if score.valid { written.finish(false) } else { exit_code(false) })
}

pub(super) fn convert(scenario: &Path, path: &Path, out: &Path) -> Result<ExitCode> {
    paths::check_programme_out(out, &[scenario, path])?;
    let problem = paths::load_problem_beyond_plans(scenario)?;
    if !Programme::is_at(path) && problem.load_plan(path).is_ok() {
        let error = Diagnostic::error(format!("{} is a plan, not a programme", path.display()));
        return Err(error.help("use `ductseq score SCENARIO PLAN --out NEW`").into());
    }
    let programme = load(&problem, path)?;
    problem.save_programme(&programme, out)?;
    warn_of_tanks(&problem, &programme)?;
    Ok(ExitCode::SUCCESS)
}

fn agree(one: f64, other: f64) -> bool {
    const ABSOLUTE: f64 = 0.01;
    const RELATIVE: f64 = 1e-6;
    (one - other).abs() <= ABSOLUTE.max(RELATIVE * other.abs())
}

pub(super) fn refuse_retime(path: &Path) -> Result<ExitCode> {
    let error = format!("{} is a programme, and --retime takes a plan", path.display());
    Err(Diagnostic::error(error)
        .help("leave --retime out, or make a new programme with `pump`")
        .into())
}

pub(super) fn explain(problem: &Problem, path: &Path, id: &str, json: bool) -> Result<ExitCode> {
    let programme = load(problem, path)?;
    let explanation = problem.explain_in_programme(&programme, id)?;
    if json {
        output::print_json(&explanation)?;
    } else {
        output::print(explanation::text(&explanation, problem.calendar()))?;
    }
    problem.score_programme(&programme)?.require_valid()?;
    Ok(ExitCode::SUCCESS)
}

pub(super) fn compare(
    problem: &Problem,
    files: [&Path; 2],
    page: Option<&Path>,
    json: bool,
) -> Result<ExitCode> {
    if let Some(plan) = files.into_iter().find(|&file| !Programme::is_at(file)) {
        // A file that is not a plan either has its own error.
        problem.load_plan(plan)?;
        let error = format!("{} is a plan, and the other file a programme", plan.display());
        let help = "their costs are not alike: make a programme of the plan with `pump --from`";
        return Err(Diagnostic::error(error).help(help).into());
    }
    let (old, new) = (load(problem, files[0])?, load(problem, files[1])?);
    let comparison = problem.compare_programmes(&old, &new)?;
    page.iter().try_for_each(|page| problem.save_programme_comparison(&new, &comparison, page))?;
    if json {
        output::print_json(&comparison)?;
    } else {
        output::print(comparison_text(&comparison, problem.calendar()))?;
    }
    output::note_written(&page.map(Path::to_path_buf));
    Ok(exit_code(comparison.old.valid && comparison.new.valid))
}

pub(super) fn report(problem: &Problem, path: &Path, page: &Path) -> Result<ExitCode> {
    let programme = load(problem, path)?;
    problem.save_programme_report(&programme, page)?;
    output::note_written([&page.to_path_buf()]);
    problem.score_programme(&programme)?.require_valid()?;
    warn_of_tanks(problem, &programme)?;
    Ok(ExitCode::SUCCESS)
}
