//! What any solution file comes down to, and what can be wrong with one.

use crate::error::{Diagnostic, Error, ErrorKind};
use crate::export::names::{FINGERPRINT, START};

/// SCIP and Gurobi take this for infinity, and SCIP may print it either way.
const INFINITE: f64 = 1e20;

pub(super) type Parsed<T> = Result<T, Fault>;

#[derive(Default)]
pub(super) struct Reading {
    pub starts: Vec<Value>,
    pub objective: Option<f64>,
    /// The format leaves out variables that are zero.
    pub omits_zeros: bool,
    /// That of the model that was solved. Only it tells a start of zero from an unknown batch.
    pub fingerprint: Option<f64>,
}

impl Reading {
    /// Keeps the variable's value, if it is one of those that matter.
    pub fn add(
        &mut self,
        name: &str,
        value: impl FnOnce() -> Parsed<f64>,
        line: usize,
    ) -> Parsed<()> {
        if name == FINGERPRINT {
            self.fingerprint = Some(value()?.round());
        } else if let Some(label) = name.strip_prefix(START) {
            self.starts.push(Value { label: label.into(), steps: value()?, line });
        }
        Ok(())
    }

    /// An infinite objective is a solver's way to say that the values are no solution.
    pub fn state_objective(&mut self, text: &str, line: usize) -> Parsed<()> {
        self.objective = text.trim().parse().ok().filter(|number: &f64| !number.is_nan());
        if self.objective.is_some_and(|number| number.abs() >= INFINITE) {
            return Err(Fault::no_solution("its objective is infinite").at(line));
        }
        Ok(())
    }
}

pub(super) struct Value {
    /// The batch's label.
    pub label: String,
    pub steps: f64,
    pub line: usize,
}

pub(super) struct Fault {
    kind: ErrorKind,
    message: String,
    help: &'static str,
    line: Option<usize>,
}

impl Fault {
    pub fn new(message: impl Into<String>, help: &'static str) -> Self {
        Self { kind: ErrorKind::Input, message: message.into(), help, line: None }
    }

    /// The file is sound, but the solver had nothing to put in it.
    pub fn no_solution(status: &str) -> Self {
        let message = format!("the solver found no solution: {status:.80}");
        let help = "give it the exported start, or more time";
        Self { kind: ErrorKind::NoValidPlan, ..Self::new(message, help) }
    }

    pub fn damaged(message: impl Into<String>, line: usize) -> Self {
        Self::new(message, "have the solver write its solution again").at(line)
    }

    pub fn at(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    pub fn into_error(self, file: &str) -> Error {
        let place = self.line.map_or(file.to_owned(), |line| format!("{file}:{line}"));
        Error::new(self.kind, vec![Diagnostic::error(self.message).place(place).help(self.help)])
    }
}

pub(super) fn number(text: &str, line: usize) -> Parsed<f64> {
    text.parse().map_err(|_| Fault::damaged(format!("expected a number, found `{text:.40}`"), line))
}
