//! The sweep file, and its validation.

use std::path::Path;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::setting::{WEIGHT_PREFIX, is_for_pumping};
use super::tuning::{self, FORMAT, STRATEGY, Tuning};
use super::values::{Named, Value};
use crate::error::{Diagnostic, Result};
use crate::formats::text::Document;
use crate::limits;
use crate::run::{Budget, Parameters, SolveOptions, parse_time};
use crate::scenario::{Weights, fields_of};

/// What each run does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Command {
    Solve,
    Pump,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Definition {
    pub format: Option<u32>,
    pub command: Option<String>,
    pub scenarios: Vec<String>,
    pub seeds: Vec<u64>,
    pub time: Option<Value>,
    pub moves: Option<u64>,
    pub patience: Option<Value>,
    pub threads: Option<usize>,
    pub fixed: Named,
    pub vary: Named<Vec<Value>>,
    pub grid: Named<Vec<Value>>,
    pub random: Option<Sample>,
    pub settings: Vec<Named>,
    /// Once the file is read, their values stand at the end of `settings`.
    pub params_files: Vec<String>,
}

#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Sample {
    pub samples: usize,
    pub seed: u64,
    pub ranges: Named<Vec<Value>>,
}

fn fields_at(path: &str) -> &'static [&'static str] {
    match path {
        "random" => fields_of::<Sample>(),
        _ => fields_of::<Definition>(),
    }
}

impl Definition {
    /// `home` is the folder from which the file's paths count.
    pub fn read(path: &Path, home: &Path) -> Result<Self> {
        let document = Document::read(path)?;
        let (mut definition, mut errors): (Self, _) =
            document.parse_strictly("sweep", fields_at)?;
        errors.extend(definition.check_frame());
        errors.extend(definition.check_values());
        if !errors.is_empty() {
            errors.truncate(limits::DIAGNOSTICS);
            return Err(document.error(errors));
        }
        for file in &definition.params_files {
            // A parameters file holds those of every module.
            let values = definition.bearing(&tuning::read_params(&home.join(file))?);
            definition.settings.push(values);
        }
        Ok(definition)
    }

    /// Options that hold the limits of one run, which ends at the first of them.
    pub fn limits(&self) -> std::result::Result<SolveOptions, Diagnostic> {
        let duration = |field: &str, value: &Option<Value>| {
            let parsed = value.as_ref().map(|value| parse_time(&value.to_string())).transpose();
            parsed.map_err(|cause| Diagnostic::error(cause).field(field))
        };
        let time = duration("time", &self.time)?;
        let budget = time.map(Budget::Time).or(self.moves.map(Budget::Moves)).ok_or_else(|| {
            Diagnostic::error("a sweep needs at least one budget for its runs")
                .field("moves")
                .help("give `time: \"2s\"`, `moves: 100000`, or both")
        })?;
        let (most_moves, patience) = (time.and(self.moves), duration("patience", &self.patience)?);
        Ok(SolveOptions { most_moves, patience, ..SolveOptions::new(budget) })
    }

    pub fn command(&self) -> Command {
        if self.command.as_deref() == Some("pump") { Command::Pump } else { Command::Solve }
    }

    /// Those of the values that bear on this sweep's runs.
    pub fn bearing(&self, values: &Named) -> Named {
        values.iter().filter(|(name, _)| self.check_bearing(name).is_ok()).collect()
    }

    fn check_bearing(&self, name: &str) -> Outcome {
        if self.command() == Command::Pump || !is_for_pumping(name) {
            return Ok(());
        }
        Err(Diagnostic::error(format!("`{name:.200}` has no effect on a plan"))
            .help("add `command: \"pump\"` to sweep programmes"))
    }

    pub fn threads(&self) -> usize {
        self.threads.unwrap_or(1)
    }

    /// What is wrong with the scenarios, seeds and budget. It holds for every version.
    pub fn check_frame(&self) -> Vec<Diagnostic> {
        let mut errors = Vec::from_iter(self.limits().err());
        errors.extend(self.format.filter(|&format| format != FORMAT).map(tuning::unknown_format));
        if let Some(other) = self.command.as_deref().filter(|&c| c != "solve" && c != "pump") {
            let error = Diagnostic::error(format!("a sweep cannot run `{other:.200}`"));
            errors.push(error.field("command").help("give \"solve\" or \"pump\""));
        }
        errors.extend(check_list("scenarios", &self.scenarios, "[\"week.ron\"]"));
        errors.extend(check_list("seeds", &self.seeds, "[1, 2, 3]"));
        if let Some(at) = self.scenarios.iter().position(|name| name.contains(char::is_control)) {
            let error = Diagnostic::error("a scenario's path holds a control character");
            errors.push(error.field(format!("scenarios[{at}]")).help("write paths with `/`"));
        }
        if !(1..=limits::THREADS).contains(&self.threads()) {
            let error = Diagnostic::error(format!("a run cannot have {} threads", self.threads()));
            errors.push(error.field("threads").help(format!("give 1 to {}", limits::THREADS)));
        }
        errors
    }

    fn check_values(&self) -> Vec<Diagnostic> {
        let mut errors = Vec::new();
        let listed = self.settings.iter().enumerate().map(|(at, s)| (format!("settings[{at}]"), s));
        for (field, values) in [("fixed".into(), &self.fixed)].into_iter().chain(listed) {
            errors.extend(values.iter().filter_map(|(name, value)| {
                let checked = check_value(name, value).and(self.check_bearing(name));
                Some(checked.err()?.field(format!("{field}.{name}")))
            }));
        }
        for (field, lists) in [("vary", &self.vary), ("grid", &self.grid)] {
            errors.extend(lists.iter().filter_map(|(name, values)| {
                let checked = check_choices(name, values).and(self.check_bearing(name));
                Some(checked.err()?.field(format!("{field}.{name}")))
            }));
        }
        if let Some(sample) = &self.random {
            if sample.samples == 0 || sample.ranges.is_empty() {
                errors.push(
                    Diagnostic::error("`random` needs `samples` and `ranges`")
                        .field("random")
                        .help("write it as in (samples: 20, ranges: {\"tabu_share\": [0, 1]})"),
                );
            }
            errors.extend(sample.ranges.iter().filter_map(|(name, ends)| {
                let checked = check_range(name, ends).and(self.check_bearing(name));
                Some(checked.err()?.field(format!("random.ranges.{name}")))
            }));
        }
        errors
    }
}

fn check_list<T: std::hash::Hash + Eq + std::fmt::Display>(
    field: &str,
    list: &[T],
    example: &str,
) -> Option<Diagnostic> {
    if list.is_empty() {
        let error = Diagnostic::error(format!("the sweep has no {field}")).field(field);
        return Some(error.help(format!("list them, as in `{field}: {example}`")));
    }
    let mut seen = FxHashSet::default();
    let at = list.iter().position(|entry| !seen.insert(entry))?;
    let error = Diagnostic::error(format!("`{:.200}` is among the {field} twice", list[at]));
    Some(error.field(format!("{field}[{at}]")).help("remove one: a repeat is no new evidence"))
}

type Outcome = std::result::Result<(), Diagnostic>;

fn check_value(name: &str, value: &Value) -> Outcome {
    let weight = name.strip_prefix(WEIGHT_PREFIX);
    if !Weights::NAMES.contains(&weight.unwrap_or(name)) && weight.is_none() {
        return Tuning::default().set_value(name, value);
    }
    if !weight.is_some_and(|weight| Weights::NAMES.contains(&weight)) {
        let names = Weights::NAMES.map(|weight| format!("{WEIGHT_PREFIX}{weight}"));
        return Err(Diagnostic::error(format!("there is no weight `{name:.200}`"))
            .help(format!("the weights are {}", names.join(", "))));
    }
    match value {
        Value::Number(number) if (0.0..=limits::WEIGHT).contains(number) => Ok(()),
        _ => Err(Diagnostic::error(format!("`{name}` cannot be {value}"))
            .help(format!("give a number from 0 to {:e}", limits::WEIGHT))),
    }
}

fn check_choices(name: &str, values: &[Value]) -> Outcome {
    if values.is_empty() {
        let error = Diagnostic::error(format!("`{name:.200}` has no values"));
        return Err(error.help("list at least one, or remove it"));
    }
    values.iter().try_for_each(|value| check_value(name, value))
}

fn check_range(name: &str, ends: &[Value]) -> Outcome {
    ends.iter().try_for_each(|end| check_value(name, end))?;
    match ends {
        _ if name == STRATEGY => Ok(()),
        [Value::Number(low), Value::Number(high)] if low <= high => Ok(()),
        [] if Parameters::specs().any(|spec| spec.name == name) => Ok(()),
        _ => {
            if ends.is_empty() {
                // A wrong name is the likelier fault, and any value shows it.
                check_value(name, &Value::Number(0.0))?;
            }
            Err(Diagnostic::error(format!("the range of `{name}` is not [lowest, highest]"))
                .help("give two numbers, or [] for the whole range of a parameter"))
        }
    }
}
