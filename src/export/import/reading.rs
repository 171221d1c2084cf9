//! What any solution file comes down to, and what can be wrong with one.

use std::borrow::Cow;

use crate::error::{Diagnostic, Error, ErrorKind};

pub(super) type Parsed<T> = Result<T, Fault>;

#[derive(Default)]
pub(super) struct Reading<'a> {
    pub starts: Vec<Value<'a>>,
    pub objective: Option<f64>,
    /// The format leaves out variables that are zero.
    pub omits_zeros: bool,
    /// Shows that the file is of our model, even if every start is left out.
    pub has_fingerprint: bool,
}

pub(super) struct Value<'a> {
    /// The batch's label.
    pub label: Cow<'a, str>,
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
