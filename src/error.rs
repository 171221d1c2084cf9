//! Errors and warnings: the place, the cause and the way out.

use std::fmt;
use std::path::Path;

use crate::limits;
use crate::numbers::count;
pub(crate) use crate::numbers::some_of;

/// A value, or the [`Error`] that kept it from being made.
pub type Result<T> = std::result::Result<T, Error>;

/// Why something could not be done. It prints as one message for each cause.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{}", diagnostics.iter().map(ToString::to_string).collect::<Vec<_>>().join("\n\n"))]
pub struct Error {
    kind: ErrorKind,
    diagnostics: Vec<Diagnostic>,
}

/// The broad cause of an [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file, an option or a value is wrong.
    Input,
    /// A file could not be read or written.
    Io,
    /// No valid plan exists, none was found, or the one that was given breaks a rule.
    NoValidPlan,
}

impl Error {
    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Every cause, with any warnings that were found beside them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// For a program that reports its own faults in the way the library does.
    pub fn new(kind: ErrorKind, diagnostics: Vec<Diagnostic>) -> Self {
        Self { kind, diagnostics }
    }

    /// `verb` completes "cannot … the file".
    pub fn io(verb: &str, path: &Path, cause: impl fmt::Display) -> Self {
        let message = format!("cannot {verb} {}: {cause}", path.display());
        Self::new(ErrorKind::Io, vec![Diagnostic::error(message)])
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self::new(ErrorKind::Input, vec![diagnostic])
    }
}

/// One error or warning.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    is_error: bool,
    // Boxed text keeps a `Result` of this small.
    message: Box<str>,
    /// The value at fault, as in `batches[3].route[1]`. A reader turns it into a `place`.
    pub(crate) field: Option<String>,
    pub(crate) place: Option<String>,
    details: Vec<String>,
    help: Option<Box<str>>,
}

impl Diagnostic {
    /// False for a warning.
    pub fn is_error(&self) -> bool {
        self.is_error
    }

    /// The cause in one line, without its place.
    pub fn message(&self) -> &str {
        &self.message
    }

    /// An error with its cause in one line.
    pub fn error(message: impl Into<String>) -> Self {
        let message = message.into().into_boxed_str();
        Self { is_error: true, message, field: None, place: None, details: Vec::new(), help: None }
    }

    /// A warning with its cause in one line.
    pub fn warning(message: impl Into<String>) -> Self {
        Self { is_error: false, ..Self::error(message) }
    }

    pub(crate) fn field(self, field: impl fmt::Display) -> Self {
        Self { field: Some(field.to_string()), ..self }
    }

    /// Says where the cause is, such as a file and a line.
    pub fn place(self, place: impl fmt::Display) -> Self {
        Self { place: Some(place.to_string()), ..self }
    }

    /// Adds a line of explanation.
    pub fn detail(mut self, detail: impl Into<String>) -> Self {
        self.details.push(detail.into());
        self
    }

    /// Says what to do about it.
    pub fn help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into().into_boxed_str()), ..self }
    }

    /// Suggests the known name nearest to `typed`, or else gives the `fallback` advice.
    pub(crate) fn suggest<'a>(
        self,
        typed: &str,
        known: impl IntoIterator<Item = &'a str>,
        fallback: impl Into<String>,
    ) -> Self {
        match nearest(typed, known) {
            Some(name) => self.help(format!("did you mean `{name}`?")),
            None => self.help(fallback),
        }
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", if self.is_error { "error" } else { "warning" }, self.message)?;
        if let Some(place) = self.place.as_ref().or(self.field.as_ref()) {
            write!(f, "\n  --> {place}")?;
        }
        self.details.iter().try_for_each(|detail| write!(f, "\n  {detail}"))?;
        self.help.iter().try_for_each(|help| write!(f, "\n  help: {help}"))
    }
}

/// Errors and warnings, each up to the limit. Further errors are only counted.
#[derive(Default)]
pub(crate) struct CappedList {
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
    errors_left_out: usize,
}

impl CappedList {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let list = if diagnostic.is_error() { &mut self.errors } else { &mut self.warnings };
        if list.len() < limits::DIAGNOSTICS {
            list.push(diagnostic);
        } else if diagnostic.is_error() {
            self.errors_left_out += 1;
        }
    }

    pub fn append(&mut self, other: Self) {
        other.errors.into_iter().chain(other.warnings).for_each(|diagnostic| self.push(diagnostic));
        self.errors_left_out += other.errors_left_out;
    }

    pub fn errors(&self) -> usize {
        self.errors.len() + self.errors_left_out
    }

    /// The errors, then the warnings.
    pub fn finish(mut self) -> Vec<Diagnostic> {
        if self.errors_left_out > 0 {
            let more = count(self.errors_left_out, "more error is", "more errors are");
            self.errors.push(Diagnostic::error(more + " not shown"));
        }
        self.errors.append(&mut self.warnings);
        self.errors
    }
}

/// The known name that `typed` is most likely a slip for.
pub(crate) fn nearest<'a>(
    typed: &str,
    known: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    // Bounds on the work, so that a file full of wrong names is still refused quickly.
    const LONGEST: usize = 40;
    const MOST_NAMES: usize = 2000;
    if typed.len() > LONGEST {
        return None;
    }
    let typed = typed.to_lowercase();
    let most_edits = (typed.len() / 3).max(1) + usize::from(typed.len() > 3);
    known
        .into_iter()
        .take(MOST_NAMES)
        .filter(|name| name.len().abs_diff(typed.len()) <= most_edits)
        .map(|name| (strsim::osa_distance(&typed, &name.to_lowercase()), name))
        .filter(|&(edits, _)| edits <= most_edits)
        .min_by_key(|&(edits, _)| edits)
        .map(|(_, name)| name)
}
