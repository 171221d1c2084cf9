//! Opens a command's input files, keeps its outputs off them, and saves those outputs.

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use ductseq::{Diagnostic, Plan, Problem, Programme, Result, Scenario};
use ductseq::{check_report_path, overwrites, save_or_divert};

use super::output;

/// Loads a scenario and shows its warnings.
pub(super) fn load_problem(path: &Path) -> Result<Problem> {
    let problem = Problem::load(path)?;
    super::check::warn(&problem);
    Ok(problem)
}

/// The same without the warnings of tanks that no plan can balance, since new batches or a programme
/// may. The result's summary tells of those that it does not.
pub(super) fn load_problem_beyond_plans(path: &Path) -> Result<Problem> {
    let problem = Problem::load(path)?;
    output::warn(super::check::warnings_by_kind(&problem).0);
    Ok(problem)
}

/// One or the other, as suits the plan or programme in the file `result`.
pub(super) fn load_problem_of(path: &Path, result: &Path) -> Result<Problem> {
    if Programme::is_at(result) { load_problem_beyond_plans(path) } else { load_problem(path) }
}

/// Loads a plan that must hold each batch once, and shows its warnings.
pub(super) fn load_plan(problem: &Problem, path: &Path) -> Result<Plan> {
    let opened = problem.open_plan(path, true)?;
    output::warn(&opened.warnings);
    Ok(opened.plan)
}

/// Tells, before any work is done, whether a plan can be written there and spares the inputs.
pub(super) fn check_plan_out(out: &Path, inputs: &[&Path]) -> Result<()> {
    refuse_input(out, inputs).and_then(|()| Plan::check_path(out))
}

pub(super) fn check_programme_out(out: &Path, inputs: &[&Path]) -> Result<()> {
    refuse_input(out, inputs).and_then(|()| Programme::check_path(out))
}

pub(super) fn check_scenario_out(out: &Path, inputs: &[&Path]) -> Result<()> {
    refuse_input(out, inputs).and_then(|()| Scenario::check_path(out))
}

pub(super) fn check_report_out(out: &Path, inputs: &[&Path]) -> Result<()> {
    refuse_input(out, inputs).and_then(|()| check_report_path(out))
}

/// Refuses an output that is one of the inputs, under any of its names, or a CSV file of an input
/// folder.
pub(super) fn refuse_input(out: &Path, inputs: &[&Path]) -> Result<()> {
    if !is_among(out, inputs) {
        return Ok(());
    }
    Err(Diagnostic::error(format!("{} is an input, and is not overwritten", out.display()))
        .help("write to another path")
        .into())
}

/// `NAME.plan.json` in the current folder, or `NAME.plan-2.json` if that is an input.
pub(super) fn default_plan_path(scenario: &Path, inputs: &[&Path]) -> PathBuf {
    default_path(scenario, "plan", inputs)
}

/// The same for another kind of result.
pub(super) fn default_path(scenario: &Path, kind: &str, inputs: &[&Path]) -> PathBuf {
    let stem = scenario.file_stem().map_or("scenario".into(), |stem| stem.to_string_lossy());
    let mut path = PathBuf::from(format!("{stem}.{kind}.json"));
    for number in 2.. {
        if !is_among(&path, inputs) {
            break;
        }
        path = format!("{stem}.{kind}-{number}.json").into();
    }
    path
}

/// One spelling for a path whose file need not exist yet.
pub(super) fn resolved(path: &Path) -> PathBuf {
    let through_folder = || {
        let path = std::path::absolute(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    path.canonicalize().ok().or_else(through_folder).unwrap_or_else(|| path.into())
}

fn is_among(path: &Path, inputs: &[&Path]) -> bool {
    inputs.iter().any(|input| overwrites(path, input))
}

/// The outputs of a command that has done work worth keeping.
#[derive(Default)]
pub(super) struct Written {
    paths: Vec<PathBuf>,
    is_any_diverted: bool,
}

impl Written {
    /// Has `write` write to `path`, or else under another name, which it tells and returns.
    pub fn save(&mut self, path: &Path, write: impl Fn(&Path) -> Result<()>) -> Result<PathBuf> {
        let saved = save_or_divert(path, write)?;
        output::warn(saved.warning.as_slice());
        self.is_any_diverted |= saved.path != path;
        self.paths.push(saved.path.clone());
        Ok(saved.path)
    }

    /// Names the files. If one is not where it was asked for, the command fails, so that a script
    /// does not go on with the old file.
    pub fn finish(self, quiet: bool) -> ExitCode {
        const CANNOT_WRITE: u8 = 2;
        if !quiet {
            output::note_written(&self.paths);
        }
        if self.is_any_diverted { CANNOT_WRITE.into() } else { ExitCode::SUCCESS }
    }
}
