//! Scenarios and plans as files, in and out. The extension of a path chooses its format.

mod encoding;
pub(crate) mod file;
mod json_layout;
mod outline;
pub(crate) mod safe_text;
pub(crate) mod text;

use std::path::Path;

use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::plan::{Assessment, Plan};
use crate::scenario::{Checked, Scenario, fields_at};
use text::{Document, Syntax};

/// A value as it was read, before any check of its meaning.
pub(crate) struct Loaded<T> {
    pub value: T,
    /// Warnings, and errors that did not stop the reading.
    pub findings: Vec<Diagnostic>,
    pub source: Source,
}

/// Where a value came from, kept until every message about it has its place.
pub(crate) enum Source {
    Text(Document),
}

impl Source {
    /// Turns each diagnostic's field into a place that a person can find.
    pub fn locate(&self, diagnostics: &mut [Diagnostic]) {
        match self {
            Self::Text(document) => document.locate(diagnostics),
        }
    }

    pub fn error(&self, mut diagnostics: Vec<Diagnostic>) -> Error {
        self.locate(&mut diagnostics);
        Error::new(ErrorKind::Input, diagnostics)
    }
}

pub(crate) fn read_scenario(path: &Path) -> Result<Loaded<Scenario>> {
    parse_scenario(Document::read(path)?)
}

pub(crate) fn parse_scenario(document: Document) -> Result<Loaded<Scenario>> {
    let (value, findings) = document.parse_strictly("scenario", fields_at)?;
    Ok(Loaded { value, findings, source: Source::Text(document) })
}

pub(crate) fn write_scenario(scenario: &Scenario, path: &Path) -> Result<()> {
    text::write(scenario, path)
}

/// Fields that the plan format lacks are passed over, since other programs write plans too.
pub(crate) fn read_plan(path: &Path, _scenario: &Checked) -> Result<Loaded<Plan>> {
    let document = Document::read(path)?;
    let value = document.parse("plan")?;
    Ok(Loaded { value, findings: Vec::new(), source: Source::Text(document) })
}

/// Tells, before any work is done, whether [`write_plan`] will be able to write there.
pub(crate) fn check_plan_path(path: &Path) -> Result<()> {
    Syntax::of(path)?;
    file::check_writable(path)
}

pub(crate) fn write_plan(
    plan: &Plan,
    _scenario: &Checked,
    _assessment: &Assessment,
    path: &Path,
) -> Result<()> {
    text::write(plan, path)
}
