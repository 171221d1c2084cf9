//! The lines of results.csv.

use std::collections::BTreeMap;

use super::manifest::Manifest;
use super::table::csv_line;
use crate::check::Score;
use crate::formats::safe_text::{guard, unguard};

/// The result of each run that has ended, by its number.
pub(super) type Rows = BTreeMap<usize, Row>;

#[derive(Debug, Clone, PartialEq)]
pub(super) struct Row {
    pub seconds: f64,
    /// Or why the run failed.
    pub outcome: Result<Measures, String>,
}

const MEASURES: [&str; 16] = [
    "objective",
    "origin",
    "destination",
    "dynamic",
    "reversal",
    "seal",
    "moves",
    "reversals",
    "seals",
    "window_cost",
    "origin_capacity_hours",
    "origin_minmax_hours",
    "origin_target_hours",
    "destination_capacity_hours",
    "destination_minmax_hours",
    "destination_target_hours",
];

/// A number for each of [`MEASURES`].
#[derive(Debug, Clone, PartialEq)]
pub(super) struct Measures([f64; MEASURES.len()]);

impl Measures {
    /// `own` scores the same plan under the scenario's own weights.
    pub fn new(score: &Score, own: &Score, moves: u64) -> Self {
        let hours = score.hours.named().map(|(_, bands)| bands);
        let missed = |end: usize| (0..3).map(move |band| hours[end][band] + hours[end + 1][band]);
        let window_cost = own.groups.origin + own.groups.destination + own.groups.dynamic;
        let numbers = [score.objective]
            .into_iter()
            .chain(score.groups.named().take(5).map(|(_, cost)| cost))
            .chain([moves as f64, score.reversals as f64, score.seals as f64, window_cost])
            .chain(missed(0).chain(missed(2)));
        let mut measures = [0.0; MEASURES.len()];
        // Twelve digits drop the noise of sums, which would tell equal plans apart.
        for (measure, number) in measures.iter_mut().zip(numbers) {
            *measure = format!("{number:.11e}").parse().unwrap_or(number) + 0.0;
        }
        Self(measures)
    }

    pub fn objective(&self) -> f64 {
        self.0[0]
    }

    pub fn get(&self, name: &str) -> Option<f64> {
        Some(self.0[MEASURES.iter().position(|known| *known == name)?])
    }
}

/// Turns one sweep's rows into lines and back. A row is always one line.
pub(super) struct Layout<'a> {
    manifest: &'a Manifest,
    columns: Vec<String>,
}

impl<'a> Layout<'a> {
    pub fn of(manifest: &'a Manifest) -> Self {
        Self { manifest, columns: manifest.columns() }
    }

    pub fn header(&self) -> String {
        let settings = self.columns.iter().map(String::as_str);
        let names = ["run", "scenario", "seed", "setting"].into_iter().chain(settings);
        csv_line(names.chain(MEASURES).chain(["seconds", "error"]))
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
            Ok(measures) => (measures.0.map(|number| number.to_string()), String::new()),
            Err(cause) => (Default::default(), guard(&cause.replace(char::is_control, " ")).into()),
        };
        let cells = self.identity(number).into_iter().chain(measures);
        csv_line(cells.chain([format!("{:.3}", row.seconds), error]))
    }

    /// Nothing, unless the line is a whole row of this sweep.
    pub fn parse(&self, line: &str) -> Option<(usize, Row)> {
        let number = line.split(',').next()?.parse::<usize>().ok()?.checked_sub(1)?;
        let identity = (number < self.manifest.run_count()).then(|| self.identity(number))?;
        let rest =
            line.strip_prefix(csv_line(identity).trim_end_matches('\n'))?.strip_prefix(',')?;
        let cells: Vec<_> = rest.splitn(MEASURES.len() + 2, ',').collect();
        let [measures @ .., seconds, error] = &cells[..] else { return None };
        let measures: [&str; MEASURES.len()] = measures.try_into().ok()?;
        let finite = |cell: &str| cell.parse().ok().filter(|n: &f64| n.is_finite() && *n >= 0.0);
        let outcome = if error.is_empty() {
            let numbers: Vec<_> = measures.into_iter().map(finite).collect::<Option<_>>()?;
            Ok(Measures(numbers.try_into().ok()?))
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
    pub fn with_objective(objective: Option<f64>) -> Self {
        let measures = objective.map(|objective| Measures([objective; MEASURES.len()]));
        Self { seconds: 0.0, outcome: measures.ok_or("none found".into()) }
    }
}
