//! Scenarios and plans as files, in and out. The extension of a path chooses its format.

pub(crate) mod actuals;
mod encoding;
mod examples;
pub(crate) mod file;
pub(crate) mod format;
mod json_layout;
pub(crate) mod labels;
pub(crate) mod mps;
mod outline;
pub(crate) mod programme;
pub(crate) mod safe_text;
pub(crate) mod scenario_tables;
pub(crate) mod schedule;
pub(crate) mod tables;
pub(crate) mod text;

use std::path::{Path, PathBuf};

use crate::check::Assessment;
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::plan::Plan;
use crate::scenario::{Checked, FORMAT, Scenario, fields_at};
pub use actuals::{ActualBatch, ActualStock, Actuals};
pub use examples::Example;
pub use file::{Saved, check_writable, overwrites, save_or_divert, write as write_file};
use format::{Format, refusal};
pub use tables::{DataTable, Datum, Language};
use tables::{Places, csv_file, folder, workbook_out};
use text::Document;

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
    Tables(Places),
}

impl Source {
    /// Turns each diagnostic's field into a place that a person can find.
    pub fn locate(&self, diagnostics: &mut [Diagnostic]) {
        match self {
            Self::Text(document) => document.locate(diagnostics),
            Self::Tables(places) => places.locate(diagnostics),
        }
    }

    pub fn error(&self, mut diagnostics: Vec<Diagnostic>) -> Error {
        // `convert` takes no scenario that has errors.
        diagnostics.retain(|diagnostic| *diagnostic != advice_to_upgrade());
        self.locate(&mut diagnostics);
        Error::new(ErrorKind::Input, diagnostics)
    }
}

/// JSON as ductseq writes it, with one line for each entry of the top-level lists.
pub fn to_json(value: &impl serde::Serialize) -> Result<String> {
    text::render(value, text::Syntax::Json)
        .map_err(|cause| Diagnostic::error(format!("cannot write JSON: {cause}")).into())
}

pub(crate) fn read_scenario(path: &Path) -> Result<Loaded<Scenario>> {
    let loaded = match Format::to_read(path)? {
        Format::Text => parse_scenario(Document::read(path)?),
        Format::Workbook | Format::Folder => scenario_tables::read(path),
        Format::Csv => Err(refusal(
            path,
            "is one table, and a scenario has several",
            "give the folder that holds its CSV files",
        )),
    }?;
    Ok(with_advice(loaded))
}

pub(crate) fn with_advice(mut loaded: Loaded<Scenario>) -> Loaded<Scenario> {
    if loaded.value.format == FORMAT && !loaded.value.tanks.is_empty() {
        loaded.findings.push(advice_to_upgrade());
    }
    loaded
}

fn advice_to_upgrade() -> Diagnostic {
    Diagnostic::warning(
        "format 1 does not plan for the stocks; `convert --upgrade` writes format 2",
    )
    .field("format")
    .detail("it turns tanks into windows by the order of the batches, so a tank may run dry")
    .help("run `ductseq convert --upgrade OLD NEW`, or set `format` to 2")
}

pub(crate) fn parse_scenario(document: Document) -> Result<Loaded<Scenario>> {
    let (value, findings) = document.parse_strictly("scenario", fields_at)?;
    Ok(Loaded { value, findings, source: Source::Text(document) })
}

/// Tells, before any work is done, whether [`write_scenario`] will be able to write there.
pub(crate) fn check_scenario_path(path: &Path) -> Result<()> {
    match scenario_format(path)? {
        Format::Folder => folder::check_writable(path),
        _ => file::check_writable(path),
    }
}

pub(crate) fn write_scenario(scenario: &Scenario, path: &Path) -> Result<()> {
    scenario.save_in(path, Language::English)
}

impl Scenario {
    /// Like [`Self::save`], with the names in a workbook or a folder of CSV files in that language.
    pub fn save_in(&self, path: impl AsRef<Path>, language: Language) -> Result<()> {
        let (path, title) = (path.as_ref(), self.name.as_deref().unwrap_or(""));
        let pages = |with_help| scenario_tables::pages(self, language, with_help);
        match scenario_format(path)? {
            Format::Workbook => workbook_out::write(&pages(true), title, path),
            Format::Folder => folder::write(&pages(false), path),
            _ if language == Language::English => text::write(&self.with_flows_ended(), path),
            _ => {
                let help = "end the name in .xlsx, or give no extension for a folder of CSV files";
                Err(refusal(path, "would be RON or JSON, whose fields are in English", help))
            }
        }
    }
}

fn scenario_format(path: &Path) -> Result<Format> {
    Format::to_write(path).filter(|&format| format != Format::Csv).ok_or_else(|| {
        let help = "end the name in .json, .ron or .xlsx, or give no extension for a folder of CSV";
        refusal(path, "names no format for a scenario", help)
    })
}

/// The files that an input stands for, if it is a folder: its CSV files, and `other` too if a file
/// there would be read as one of its tables.
pub(crate) fn files_within(input: &Path, other: &Path) -> Vec<PathBuf> {
    let mut files = folder::csv_files(input).unwrap_or_default();
    let parent = other.parent().filter(|parent| !parent.as_os_str().is_empty());
    if input.is_dir()
        && folder::is_csv(other)
        && scenario_tables::is_table_name(&folder::stem(other))
        && parent.unwrap_or(Path::new(".")).canonicalize().ok() == input.canonicalize().ok()
    {
        files.push(other.to_owned());
    }
    files
}

/// Fields that the plan format lacks are passed over, since other programs write plans too.
pub(crate) fn read_plan(path: &Path, scenario: &Checked) -> Result<Loaded<Plan>> {
    match Format::to_read(path)? {
        Format::Text => {
            let document = Document::read(path)?;
            let value = document.parse("plan")?;
            Ok(Loaded { value, findings: Vec::new(), source: Source::Text(document) })
        }
        Format::Workbook => schedule::read_workbook(path, scenario),
        Format::Csv => schedule::read_csv(path, scenario),
        Format::Folder => {
            Err(refusal(path, "is a folder, not a plan", "give a .json, .ron, .xlsx or .csv file"))
        }
    }
}

/// Tells, before any work is done, whether [`write_plan`] will be able to write there.
pub(crate) fn check_plan_path(path: &Path) -> Result<()> {
    plan_format(path)?;
    file::check_writable(path)
}

pub(crate) fn write_plan(
    plan: &Plan,
    scenario: &Checked,
    assessment: &Assessment,
    path: &Path,
) -> Result<()> {
    match plan_format(path)? {
        Format::Workbook => schedule::write_workbook(scenario, assessment, path),
        Format::Csv => {
            let bytes = csv_file::render(&schedule::page(scenario, assessment));
            file::write(path, &bytes.map_err(|cause| Error::io("write", path, cause))?)
        }
        _ => text::write(plan, path),
    }
}

fn plan_format(path: &Path) -> Result<Format> {
    Format::to_write(path).filter(|&format| format != Format::Folder).ok_or_else(|| {
        Diagnostic::error(format!("cannot tell the format of {}", path.display()))
            .help("end the name in .json or .ron, or in .xlsx or .csv for a pumping schedule")
            .into()
    })
}
