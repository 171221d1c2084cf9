//! What really happened, as a file: a workbook, a folder of CSV files, RON or JSON.

mod tables;

use std::path::Path;

use serde::{Deserialize, Serialize};

use super::format::{Format, refusal};
use super::tables::{Language, folder, workbook_out};
use super::text::{self, Document};
use super::{Loaded, Source};
use crate::error::{Diagnostic, Result};
use crate::limits;
use crate::scenario::{Checked, Moment, fields_of, or_default};

/// What happened up to the time of a roll. What it does not list went as planned.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Actuals {
    /// When batches started, or how far they have come.
    #[serde(default, deserialize_with = "or_default")]
    pub batches: Vec<ActualBatch>,
    /// Measured stocks.
    #[serde(default, deserialize_with = "or_default")]
    pub stocks: Vec<ActualStock>,
    /// What was odd about the file that it came from. A roll passes these on.
    #[serde(skip)]
    pub(crate) warnings: Vec<Diagnostic>,
}

/// One batch's start, or the volume that it has pumped, or both.
///
/// A value that equals its `planned_` twin is a template's, left as it was, and states nothing.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ActualBatch {
    /// The batch's id.
    pub id: String,
    /// When it left its origin, or linefill moved on.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<Moment>,
    /// The m³ of its `volume` that have left its origin. 0 says that it has not started.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub pumped: Option<f64>,
    /// The start that a template gave.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub planned_start: Option<Moment>,
    /// The m³ that a template gave.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub planned_pumped: Option<f64>,
    #[serde(skip)]
    pub(crate) place: Option<String>,
}

impl ActualBatch {
    /// The batch started then, and has run at its rate since.
    pub fn started(id: &str, start: impl Into<Moment>) -> Self {
        Self { id: id.into(), start: Some(start.into()), ..Self::default() }
    }

    /// So many m³ of the batch have left its origin.
    pub fn pumped(id: &str, volume: f64) -> Self {
        Self { id: id.into(), pumped: Some(volume), ..Self::default() }
    }
}

/// One tank's stock at the time of the roll.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ActualStock {
    /// Where the tank stands.
    pub node: String,
    /// What it holds.
    pub product: String,
    /// In m³.
    pub stock: f64,
    /// The stock that a template gave. A `stock` that equals it was not measured.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub planned_stock: Option<f64>,
    #[serde(skip)]
    pub(crate) place: Option<String>,
}

impl ActualStock {
    /// A measured stock.
    pub fn new(node: &str, product: &str, stock: f64) -> Self {
        Self { node: node.into(), product: product.into(), stock, ..Self::default() }
    }
}

impl Actuals {
    /// Tells, before any work is done, whether actuals can be written there.
    pub fn check_path(path: impl AsRef<Path>) -> Result<()> {
        let path = path.as_ref();
        match format_to_write(path)? {
            Format::Folder => folder::check_writable(path),
            _ => super::file::check_writable(path),
        }
    }
}

pub(crate) fn read(path: &Path, checked: &Checked) -> Result<Actuals> {
    accept(match Format::to_read(path)? {
        Format::Text => parse(Document::read(path)?),
        Format::Workbook | Format::Folder => tables::read(path, checked),
        Format::Csv => tables::read_one(path, checked),
    }?)
}

/// Each row keeps its place, since what is wrong with it may show only in a roll.
pub(crate) fn accept(loaded: Loaded<Actuals>) -> Result<Actuals> {
    let Loaded { value: mut actuals, mut findings, source } = loaded;
    let sizes = [
        ("batches", actuals.batches.len(), limits::BATCHES),
        ("stocks", actuals.stocks.len(), limits::NETWORK_ITEMS),
    ];
    for (table, rows, limit) in sizes.into_iter().filter(|&(_, rows, limit)| rows > limit) {
        let message = format!("the actuals have {rows} rows of {table}; the limit is {limit}");
        findings.push(Diagnostic::error(message).field(table).help("list each one once"));
    }
    if findings.iter().any(Diagnostic::is_error) {
        return Err(source.error(findings));
    }
    source.locate(&mut findings);
    actuals.warnings = findings;
    let places = |table: &str, rows: usize| {
        let mark = |at| Diagnostic::warning("").field(format!("{table}[{at}]"));
        let mut marks: Vec<_> = (0..rows).map(mark).collect();
        source.locate(&mut marks);
        marks.into_iter().map(|mark| mark.place)
    };
    let (batches, stocks) = (&mut actuals.batches, &mut actuals.stocks);
    places("batches", batches.len()).zip(batches).for_each(|(place, row)| row.place = place);
    places("stocks", stocks.len()).zip(stocks).for_each(|(place, row)| row.place = place);
    Ok(actuals)
}

pub(crate) fn parse(document: Document) -> Result<Loaded<Actuals>> {
    let fields_at = |path: &str| match path.split('[').next() {
        Some("batches") => fields_of::<ActualBatch>(),
        Some("stocks") => fields_of::<ActualStock>(),
        _ => fields_of::<Actuals>(),
    };
    let (value, findings) = document.parse_strictly("actuals", fields_at)?;
    Ok(Loaded { value, findings, source: Source::Text(document) })
}

pub(crate) fn write(
    actuals: &Actuals,
    checked: &Checked,
    language: Language,
    path: &Path,
) -> Result<()> {
    let pages = |with_help| tables::pages(actuals, checked, language, with_help);
    match format_to_write(path)? {
        Format::Workbook => {
            workbook_out::write(&pages(true), checked.scenario.name.as_deref().unwrap_or(""), path)
        }
        Format::Folder => folder::write(&pages(false), path),
        _ => text::write(actuals, path),
    }
}

fn format_to_write(path: &Path) -> Result<Format> {
    Format::to_write(path).filter(|&format| format != Format::Csv).ok_or_else(|| {
        let help = "end the name in .xlsx, .json or .ron, or give no extension for a folder of CSV";
        refusal(path, "names no format for the two tables of actuals", help)
    })
}
