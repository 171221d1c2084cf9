//! Scenarios from another program's memory, checked as strictly as those from files.

use crate::error::{Diagnostic, Error, Result};
use crate::formats::text::{Document, Syntax};
use crate::formats::{self, Actuals, DataTable, Language, scenario_tables};
use crate::problem::Problem;
use crate::scenario::Scenario;

impl Problem {
    /// Reads and validates a scenario in JSON. Messages name a field, as in `batches[3].volume`.
    pub fn from_json(json: &str) -> Result<Self> {
        let loaded = formats::parse_scenario(document(json)).map(formats::with_advice);
        let mut problem = loaded.and_then(Self::from_loaded).map_err(error_by_field)?;
        problem.warnings = by_field(&problem.warnings);
        Ok(problem)
    }

    /// Reads and validates a scenario from the tables that its workbook would have.
    pub fn from_tables(tables: &[DataTable]) -> Result<Self> {
        Self::from_loaded(formats::with_advice(scenario_tables::read_data(tables)?))
    }
}

impl Scenario {
    /// The tables of its workbook, each with every column. Dates are text.
    pub fn tables(&self) -> Vec<DataTable> {
        scenario_tables::pages(self, Language::English, false).iter().map(DataTable::of).collect()
    }
}

impl Actuals {
    /// Reads actuals in JSON. A field that they do not have is an error.
    pub fn from_json(json: &str) -> Result<Self> {
        let loaded = formats::actuals::parse(document(json));
        let mut actuals = loaded.and_then(formats::actuals::accept).map_err(error_by_field)?;
        for (at, row) in actuals.batches.iter_mut().enumerate() {
            row.place = Some(format!("batches[{at}]"));
        }
        for (at, row) in actuals.stocks.iter_mut().enumerate() {
            row.place = Some(format!("stocks[{at}]"));
        }
        Ok(actuals)
    }
}

fn document(json: &str) -> Document {
    Document { name: String::new(), syntax: Syntax::Json, text: json.into() }
}

/// Nobody has seen the text, so its lines and columns would not help.
fn by_field(diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
    let mut diagnostics = diagnostics.to_vec();
    diagnostics.iter_mut().for_each(|diagnostic| diagnostic.place = None);
    diagnostics
}

fn error_by_field(error: Error) -> Error {
    Error::new(error.kind(), by_field(error.diagnostics()))
}
