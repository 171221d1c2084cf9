//! What is wrong or odd in the tables that are being read.

use crate::error::{CappedList, Diagnostic, Error, ErrorKind, Result};
use crate::limits;

/// The errors and warnings of one reading, up to the limit.
#[derive(Default)]
pub(crate) struct Findings {
    list: CappedList,
    /// The settings that have been asked for. One message is enough for each.
    asked: Vec<&'static str>,
}

impl Findings {
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.list.push(diagnostic);
    }

    /// True the first time.
    pub(super) fn ask_for(&mut self, setting: &'static str) -> bool {
        let first = !self.asked.contains(&setting);
        self.asked.extend(first.then_some(setting));
        first
    }

    pub fn errors(&self) -> usize {
        self.list.errors()
    }

    pub fn has_errors(&self) -> bool {
        self.errors() > 0
    }

    /// Past this, reading on only to count more errors is not worth the wait.
    pub fn is_hopeless(&self) -> bool {
        self.list.errors() >= limits::COUNTED_ERRORS
    }

    /// For a reader that cannot go on after the errors that it has.
    pub fn into_error(self) -> Error {
        Error::new(ErrorKind::Input, self.list.finish())
    }

    /// The warnings, if there is no error.
    pub fn finish(self) -> Result<Vec<Diagnostic>> {
        if self.has_errors() { Err(self.into_error()) } else { Ok(self.list.finish()) }
    }
}
