//! The lines of results.csv.

use std::collections::BTreeMap;

use super::manifest::Manifest;
use super::measures::{ALWAYS_MEASURED, MEASURES, Measures};
use super::table::csv_line;
use crate::formats::safe_text::{guard, unguard};

/// The result of each run that has ended, by its number.
pub(super) type Rows = BTreeMap<usize, Row>;

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Row {
    pub seconds: f64,
    /// Or why the run failed.
    pub outcome: Result<Measures, String>,
}

/// Turns one sweep's rows into lines and back. A row is always one line.
pub(super) struct Layout<'a> {
    manifest: &'a Manifest,
    columns: Vec<String>,
    /// The first few of [`MEASURES`], in a file of an older version.
    measures: usize,
}

impl<'a> Layout<'a> {
    pub fn of(manifest: &'a Manifest) -> Self {
        Self { manifest, columns: manifest.columns(), measures: MEASURES.len() }
    }

    /// The layout that each version has written, the newest first.
    pub fn of_each_version(manifest: &'a Manifest) -> [Self; 2] {
        [MEASURES.len(), ALWAYS_MEASURED].map(|measures| Self { measures, ..Self::of(manifest) })
    }

    pub fn header(&self) -> String {
        let settings = self.columns.iter().map(String::as_str);
        let names = ["run", "scenario", "seed", "setting"].into_iter().chain(settings);
        csv_line(names.chain(MEASURES.into_iter().take(self.measures)).chain(["seconds", "error"]))
    }

    /// The cells that the manifest fixes, which begin the line.
    fn identity(&self, number: usize) -> Vec<String> {
        let (run, definition) = (self.manifest.run(number), &self.manifest.definition);
        let changes = &self.manifest.settings[run.setting];
        let value = |name| self.manifest.value(changes, name).map(ToString::to_string);
        let (scenario, seed) = (&definition.scenarios[run.scenario], definition.seeds[run.seed]);
        [
            (number + 1).to_string(),
            guard(scenario).into(),
            seed.to_string(),
            run.setting.to_string(),
        ]
        .into_iter()
        .chain(self.columns.iter().map(|name| value(name).unwrap_or_default()))
        .collect()
    }

    pub fn line(&self, number: usize, row: &Row) -> String {
        let (measures, error) = match &row.outcome {
            Ok(measures) => (measures.clone(), String::new()),
            Err(cause) => {
                (Measures::default(), guard(&cause.replace(char::is_control, " ")).into())
            }
        };
        let measures = measures.0.map(|number| number.map(|n| n.to_string()).unwrap_or_default());
        let cells = self.identity(number).into_iter().chain(measures);
        csv_line(cells.chain([format!("{:.3}", row.seconds), error]))
    }

    /// Nothing, unless the line is a whole row of this sweep.
    pub fn parse(&self, line: &str) -> Option<(usize, Row)> {
        let number = line.split(',').next()?.parse::<usize>().ok()?.checked_sub(1)?;
        let identity = (number < self.manifest.run_count()).then(|| self.identity(number))?;
        let rest =
            line.strip_prefix(csv_line(identity).trim_end_matches('\n'))?.strip_prefix(',')?;
        let cells: Vec<_> = rest.splitn(self.measures + 2, ',').collect();
        let [measures @ .., seconds, error] = &cells[..] else { return None };
        let measures = Some(measures).filter(|cells| cells.len() == self.measures)?;
        let finite = |cell: &str| cell.parse().ok().filter(|n: &f64| n.is_finite() && *n >= 0.0);
        let outcome = if error.is_empty() {
            let mut numbers = Measures::default();
            for (at, cell) in measures.iter().enumerate() {
                if at < ALWAYS_MEASURED || !cell.is_empty() {
                    numbers.0[at] = Some(finite(cell)?);
                }
            }
            Ok(numbers)
        } else {
            let mut reader =
                csv::ReaderBuilder::new().has_headers(false).from_reader(error.as_bytes());
            let cause = reader.records().next()?.ok().filter(|cells| cells.len() == 1)?;
            measures
                .iter()
                .all(|cell| cell.is_empty())
                .then(|| Err(unguard(&cause[0]).to_owned()))?
        };
        Some((number, Row { seconds: finite(seconds)?, outcome }))
    }
}

#[cfg(test)]
impl Row {
    /// A failure, if it has no objective.
    pub fn with(objective: Option<f64>, outside: f64) -> Self {
        let measures = objective.map(|objective| {
            let mut measures = Measures::default();
            measures.set("objective", objective);
            measures.set("outside", outside);
            measures
        });
        Self { seconds: 0.0, outcome: measures.ok_or("none found".into()) }
    }
}
