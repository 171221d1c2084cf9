//! Opens a command's input files, and keeps its output off them.

use std::path::{Path, PathBuf};

use super::output;
use crate::error::{Diagnostic, Result};
use crate::plan::Plan;
use crate::problem::Problem;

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

/// Refuses an output that is one of the inputs, under any of its names.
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

fn is_among(path: &Path, others: &[&Path]) -> bool {
    // Telling files apart opens them, which would block on a named pipe.
    let same =
        |other: &Path| other.is_file() && same_file::is_same_file(path, other).unwrap_or(false);
    others.iter().any(|&other| other == path || (path.is_file() && same(other)))
}
