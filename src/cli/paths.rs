//! Opens a command's input files, and keeps its output off them.

use std::path::{Path, PathBuf};

use super::output;
use crate::error::{Diagnostic, Result};
use crate::plan::Plan;
use crate::problem::Problem;
use crate::{formats, report};

/// Loads a scenario and shows its warnings.
pub(super) fn load_problem(path: &Path) -> Result<Problem> {
    let problem = Problem::load(path)?;
    output::warn(problem.warnings());
    Ok(problem)
}

/// Loads a plan that must hold each batch once, and shows its warnings.
pub(super) fn load_plan(problem: &Problem, path: &Path) -> Result<Plan> {
    let opened = problem.open_plan(path, true)?;
    output::warn(&opened.warnings);
    Ok(opened.plan)
}

/// Tells, before any work is done, whether a plan can be written there and spares the inputs.
pub(super) fn check_plan_out(out: &Path, inputs: &[&Path]) -> Result<()> {
    refuse_input(out, inputs).and_then(|()| formats::check_plan_path(out))
}

pub(super) fn check_scenario_out(out: &Path, inputs: &[&Path]) -> Result<()> {
    refuse_input(out, inputs).and_then(|()| formats::check_scenario_path(out))
}

pub(super) fn check_report_out(out: &Path, inputs: &[&Path]) -> Result<()> {
    refuse_input(out, inputs).and_then(|()| report::check_report_path(out))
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
    let stem = scenario.file_stem().map_or("scenario".into(), |stem| stem.to_string_lossy());
    let mut path = PathBuf::from(format!("{stem}.plan.json"));
    for number in 2.. {
        if !is_among(&path, inputs) {
            break;
        }
        path = format!("{stem}.plan-{number}.json").into();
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
    inputs.iter().any(|&input| {
        is_same(path, input)
            || formats::files_within(input, path).iter().any(|file| is_same(path, file))
    })
}

fn is_same(one: &Path, other: &Path) -> bool {
    // Telling files apart opens them, which would block on a named pipe.
    let can_open = |path: &Path| path.is_file() || path.is_dir();
    one == other
        || (can_open(one)
            && can_open(other)
            && same_file::is_same_file(one, other).unwrap_or(false))
}
