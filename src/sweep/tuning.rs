//! A strategy with its parameters, and the `--params` file that holds them.

use std::fmt::Write;
use std::path::Path;

use super::values::{Named, Value};
use crate::error::{Diagnostic, Result};
use crate::formats::text::Document;
use crate::run::{Parameters, Strategy};

/// The name under which the strategy stands among the parameters.
pub(crate) const STRATEGY: &str = "strategy";

pub(crate) const STRATEGIES: [(&str, Strategy); 3] =
    [("portfolio", Strategy::Portfolio), ("anneal", Strategy::Anneal), ("tabu", Strategy::Tabu)];

/// The newest format of parameter files, sweep files and sweep folders.
pub(crate) const FORMAT: u32 = 1;

/// What a tuner chooses.
#[derive(Debug, Clone, Default)]
pub(crate) struct Tuning {
    pub strategy: Strategy,
    pub parameters: Parameters,
}

impl Tuning {
    pub fn set(&mut self, name: &str, value: &Value) -> std::result::Result<(), Diagnostic> {
        if name == STRATEGY {
            self.strategy = strategy_named(&value.to_string()).ok_or_else(|| {
                Diagnostic::error(format!("there is no strategy `{value:.200}`"))
                    .help(format!("the strategies are {}", strategies().join(", ")))
            })?;
            return Ok(());
        }
        let number = match value {
            Value::Number(number) => *number,
            Value::Word(word) if Parameters::specs().any(|spec| spec.name == name) => {
                let message = format!("parameter `{name}` cannot be `{word:.200}`");
                return Err(Diagnostic::error(message).help("give a number, as in 0.5"));
            }
            Value::Word(_) => f64::NAN,
        };
        self.parameters.set(name, number).map_err(|error| error.diagnostics()[0].clone())
    }

    pub fn values(&self) -> Named {
        let mut values = Named::default();
        values.set(STRATEGY, Value::Word(self.strategy.to_string()));
        self.parameters.values().for_each(|(name, value)| values.set(name, Value::Number(value)));
        values
    }
}

pub(crate) fn strategies() -> Vec<String> {
    STRATEGIES.map(|(name, _)| name.into()).into()
}

pub(crate) fn strategy_named(name: &str) -> Option<Strategy> {
    STRATEGIES.iter().find(|(known, _)| *known == name).map(|&(_, strategy)| strategy)
}

/// The values that a `--params` file gives, each of them checked.
pub(crate) fn read_params(path: &Path) -> Result<Named> {
    let document = Document::read(path)?;
    let file: Named = document.parse("parameters")?;
    let values: Named = file.iter().filter(|&(name, _)| name != "format").collect();
    let mut errors: Vec<_> = (values.iter())
        .filter_map(|(name, value)| Some(Tuning::default().set(name, value).err()?.field(name)))
        .collect();
    if let Some(format) = file.get("format").filter(|&f| *f != Value::Number(FORMAT.into())) {
        errors.push(unknown_format(format));
    }
    if errors.is_empty() { Ok(values) } else { Err(document.error(errors)) }
}

pub(super) fn unknown_format(format: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("there is no format {format:.20}"))
        .field("format")
        .help(format!("write `format: {FORMAT}`"))
}

/// A `--params` file in RON. `comment` gives the line above a name.
pub(crate) fn params_ron(values: &Named, comment: impl Fn(&str) -> Option<String>) -> String {
    let mut text = format!("(\n  format: {FORMAT},\n");
    for (name, value) in values.iter() {
        if let Some(comment) = comment(name) {
            let _ = writeln!(text, "  // {comment}");
        }
        let _ = match value {
            Value::Number(number) => writeln!(text, "  {name}: {number},"),
            Value::Word(word) => writeln!(text, "  {name}: {word:?},"),
        };
    }
    text + ")"
}
