//! A strategy with its parameters, and the `--params` file that holds them.

use std::fmt::Write;
use std::path::Path;
use std::str::FromStr;

use super::setting::is_for_pumping;
use super::values::{Named, Value};
use crate::error::{Diagnostic, Error, Result};
use crate::formats::text::Document;
use crate::run::{ParameterScale, ParameterSpec, Parameters, Strategy};

/// The name under which the strategy stands among the parameters.
pub(super) const STRATEGY: &str = "strategy";

/// The newest format of parameter files, sweep files and sweep folders.
pub(super) const FORMAT: u32 = 1;

/// What a tuner chooses, and a parameters file holds.
#[derive(Debug, Clone, Default, PartialEq)]
#[non_exhaustive]
pub struct Tuning {
    /// For [`SolveOptions::strategy`](crate::SolveOptions::strategy).
    pub strategy: Strategy,
    /// For [`SolveOptions::parameters`](crate::SolveOptions::parameters).
    pub parameters: Parameters,
}

impl Tuning {
    /// The `format` that a parameters file is written in.
    pub const FORMAT: u32 = FORMAT;

    /// Reads a parameters file. What it leaves out has its default.
    pub fn load(path: impl AsRef<Path>) -> Result<Self> {
        Ok(Self::with(&read_params(path.as_ref())?)?)
    }

    /// Sets a parameter or `strategy` from text, as `--set NAME=VALUE` does.
    pub fn set(&mut self, name: &str, value: &str) -> Result<()> {
        let placed = |error: Diagnostic| error.place(format!("--set {name}={value}")).into();
        self.set_value(name, &Value::parse(value)).map_err(placed)
    }

    /// A parameters file in RON, with each parameter's help and range.
    pub fn to_ron(&self) -> String {
        params_ron(&self.values(), |name| {
            let spec = Parameters::specs().find(|spec| spec.name == name)?;
            Some(format!("{} ({})", spec.help, spec.range()))
        })
    }

    pub(super) fn with(values: &Named) -> std::result::Result<Self, Diagnostic> {
        let mut tuning = Self::default();
        values.iter().try_for_each(|(name, value)| tuning.set_value(name, value))?;
        Ok(tuning)
    }

    pub(super) fn set_value(
        &mut self,
        name: &str,
        value: &Value,
    ) -> std::result::Result<(), Diagnostic> {
        let cause = |error: Error| error.diagnostics()[0].clone();
        if name == STRATEGY {
            self.strategy = value.to_string().parse().map_err(cause)?;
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
        self.parameters.set(name, number).map_err(cause)
    }

    pub(super) fn values(&self) -> Named {
        let mut values = Named::default();
        values.set(STRATEGY, Value::Word(self.strategy.to_string()));
        self.parameters.values().for_each(|(name, value)| values.set(name, Value::Number(value)));
        values
    }
}

impl ParameterSpec {
    /// Whether it bears on [`Problem::pump`](crate::Problem::pump) alone.
    pub fn is_for_pumping(&self) -> bool {
        is_for_pumping(self.name)
    }

    /// Its default, range and scale, in words.
    pub fn range(&self) -> String {
        let scale = match self.scale {
            ParameterScale::Linear => "",
            ParameterScale::Log => ", log scale",
            ParameterScale::Count => ", whole",
        };
        format!("default {}; {} to {}{scale}", self.default, self.min, self.max)
    }
}

impl Strategy {
    /// The name of each strategy, as it is shown and parsed.
    pub const NAMES: &[&str] = &["portfolio", "anneal", "tabu"];
}

impl FromStr for Strategy {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let mut all = [Self::Portfolio, Self::Anneal, Self::Tabu].into_iter();
        all.find(|strategy| strategy.to_string() == name).ok_or_else(|| {
            Diagnostic::error(format!("there is no strategy `{name:.200}`"))
                .help(format!("the strategies are {}", Self::NAMES.join(", ")))
                .into()
        })
    }
}

/// The values that a `--params` file gives, each of them checked.
pub(super) fn read_params(path: &Path) -> Result<Named> {
    let document = Document::read(path)?;
    let file: Named = document.parse("parameters")?;
    let values: Named = file.iter().filter(|&(name, _)| name != "format").collect();
    let mut errors: Vec<_> = (values.iter())
        .filter_map(|(name, value)| {
            Some(Tuning::default().set_value(name, value).err()?.field(name))
        })
        .collect();
    if let Some(format) = file.get("format").filter(|&f| *f != Value::Number(FORMAT.into())) {
        errors.push(unknown_format(format));
    }
    if errors.is_empty() { Ok(values) } else { Err(document.error(errors)) }
}

pub(super) fn unknown_format(format: impl std::fmt::Display) -> Diagnostic {
    Diagnostic::error(format!("there is no format {:.20}", format.to_string()))
        .field("format")
        .help(format!("write `format: {FORMAT}`; if a newer ductseq made the file, use that"))
}

/// A `--params` file in RON. `comment` gives the line above a name.
pub(super) fn params_ron(values: &Named, comment: impl Fn(&str) -> Option<String>) -> String {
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
