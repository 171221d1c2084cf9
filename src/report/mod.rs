//! A plan as one HTML page.

pub(crate) mod page;

use std::path::Path;

use crate::error::{Diagnostic, Result};
use crate::formats::file;
use crate::plan::Plan;
use crate::problem::Problem;
use page::Page;

/// Tells, before any work is done, whether a report can be written there.
pub(crate) fn check_path(path: &Path) -> Result<()> {
    let extension = path.extension().unwrap_or_default();
    if !["html", "htm"].iter().any(|known| extension.eq_ignore_ascii_case(known)) {
        let message = format!("{} cannot hold a report, which is a web page", path.display());
        return Err(Diagnostic::error(message).help("end the name with .html").into());
    }
    file::check_writable(path)
}

/// Writes the report of a plan, which need not be valid.
pub(crate) fn write(problem: &Problem, plan: &Plan, path: &Path) -> Result<()> {
    write_compared(problem, plan, &(), path)
}

/// The same, with old against new. `problem` and `plan` are the new ones.
pub(crate) fn write_compared(
    problem: &Problem,
    plan: &Plan,
    comparison: &impl serde::Serialize,
    path: &Path,
) -> Result<()> {
    let body = page::json_element(&(problem.score(plan)?, comparison))?;
    Page { title: "Plan", style: "", body: &body, script: "" }.write(path)
}
