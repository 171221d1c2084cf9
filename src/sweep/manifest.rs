//! A sweep with every value spelt out, so that its folder outlives today's defaults.

use serde::{Deserialize, Serialize};

use super::definition::Definition;
use super::tuning::{FORMAT, Tuning};
use super::values::{Named, Value};
use crate::error::{Diagnostic, Result};

const MOST_SETTINGS: usize = 10_000;
const MOST_RUNS: usize = 200_000;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub(super) struct Manifest {
    format: u32,
    /// Of the program that began the sweep.
    pub version: String,
    pub definition: Definition,
    /// One for each scenario's content.
    pub fingerprints: Vec<String>,
    /// The strategy, every parameter that bears on the runs, and any fixed weights.
    pub baseline: Named,
    /// Differences from the baseline. The first has none.
    pub settings: Vec<Named>,
}

/// One run, as places in the lists of scenarios, seeds and settings.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Run {
    pub scenario: usize,
    pub seed: usize,
    pub setting: usize,
}

impl Manifest {
    pub fn new(definition: Definition, fingerprints: Vec<String>) -> Result<Self> {
        check_size(&definition, definition.setting_count())?;
        let defaults = definition.bearing(&Tuning::default().values());
        let baseline = defaults.iter().chain(definition.fixed.iter()).collect();
        let settings = definition.expand(&baseline);
        check_size(&definition, settings.len())?;
        let version = env!("CARGO_PKG_VERSION").into();
        Ok(Self { format: FORMAT, version, definition, fingerprints, baseline, settings })
    }

    /// Whether one that was read from a folder holds together.
    pub fn is_sound(&self) -> bool {
        self.definition.check_frame().is_empty()
            && check_size(&self.definition, self.settings.len()).is_ok()
            && self.settings.first().is_some_and(Named::is_empty)
            && self.fingerprints.len() == self.definition.scenarios.len()
    }

    /// How the sweep file or its scenarios differ from `other`'s, if they do.
    pub fn change_from(&self, other: &Self) -> Option<String> {
        let fields =
            |manifest: &Self| serde_json::to_value(&manifest.definition).unwrap_or_default();
        let (mine, theirs) = (fields(self), fields(other));
        let differs = |(name, value): &(&String, _)| *name != "format" && &theirs[name] != *value;
        if let Some((name, _)) = mine.as_object()?.iter().find(differs) {
            return Some(format!("the sweep file's `{name}` is not the same"));
        }
        let at = self.fingerprints.iter().zip(&other.fingerprints).position(|(a, b)| a != b)?;
        Some(format!("the content of {} is not the same", self.definition.scenarios[at]))
    }

    pub fn run_count(&self) -> usize {
        self.settings.len() * self.definition.scenarios.len() * self.definition.seeds.len()
    }

    /// Runs that are compared stand together, so that they meet the same load on the machine.
    /// Each such block begins one setting later, so that no setting keeps to one shard.
    pub fn run(&self, number: usize) -> Run {
        let (settings, scenarios) = (self.settings.len(), self.definition.scenarios.len());
        let block = number / settings;
        Run {
            scenario: block % scenarios,
            seed: block / scenarios,
            setting: (number + block) % settings,
        }
    }

    /// Every value in force where the baseline has these changes.
    pub fn values(&self, changes: &Named) -> Named {
        self.baseline.iter().chain(changes.iter()).collect()
    }

    pub fn value<'a>(&'a self, changes: &'a Named, name: &str) -> Option<&'a Value> {
        changes.get(name).or(self.baseline.get(name))
    }

    /// The names that some setting changes.
    pub fn swept(&self) -> Vec<String> {
        names(self.settings.iter())
    }

    /// The names that have a column in the results.
    pub fn columns(&self) -> Vec<String> {
        let listed = self.definition.vary.iter().chain(self.definition.grid.iter());
        let listed: Named = listed.filter_map(|(name, all)| Some((name, all.first()?))).collect();
        names([&self.definition.fixed, &listed].into_iter().chain(&self.settings))
    }
}

fn names<'a>(settings: impl Iterator<Item = &'a Named>) -> Vec<String> {
    let all: Named = settings.flat_map(Named::iter).collect();
    all.iter().map(|(name, _)| name.to_owned()).collect()
}

fn check_size(definition: &Definition, settings: usize) -> Result<()> {
    let runs = settings.saturating_mul(definition.scenarios.len() * definition.seeds.len());
    let excess = match (settings > MOST_SETTINGS, runs > MOST_RUNS) {
        (false, false) => return Ok(()),
        (true, _) => format!("settings than the limit of {MOST_SETTINGS}"),
        (_, true) => format!("runs than the limit of {MOST_RUNS}"),
    };
    Err(Diagnostic::error(format!("the sweep has more {excess}"))
        .help("use fewer values or seeds, or `random` in place of `grid`")
        .into())
}
