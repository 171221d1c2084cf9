//! Results go to stdout and everything else to stderr.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use ductseq::{Diagnostic, Error, Result};
use serde::Serialize;

use crate::numbers::count;

/// Prints a line. A reader that has gone away, as `head` does, is no error.
pub(super) fn print(text: impl Display) -> Result<()> {
    let mut out = io::stdout().lock();
    match writeln!(out, "{}", printable(&text)).and_then(|()| out.flush()) {
        Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => Err(stdout_error(cause)),
        _ => Ok(()),
    }
}

pub(super) fn print_json(value: &impl Serialize) -> Result<()> {
    print(ductseq::to_json(value)?.trim_end())
}

pub(super) fn note_written<'a>(paths: impl IntoIterator<Item = &'a PathBuf>) {
    for path in paths {
        note(format_args!("wrote {}", path.display()));
    }
}

pub(super) fn note(text: impl Display) {
    // If stderr is gone too, there is nowhere left to say so.
    let _ = writeln!(io::stderr().lock(), "{}", printable(&text));
}

/// Shows the first few. `check` shows them all.
pub(super) fn warn(warnings: &[Diagnostic]) {
    const SHOWN: usize = 5;
    warnings.iter().take(SHOWN).for_each(note);
    if warnings.len() > SHOWN {
        let more = count(warnings.len() - SHOWN, "more warning is", "more warnings are");
        note(format_args!("warning: {more} not shown"));
    }
}

fn stdout_error(cause: io::Error) -> Error {
    Error::io("write", Path::new("the standard output"), cause)
}

/// Escapes control characters, so that an id cannot give orders to the terminal.
fn printable(text: &impl Display) -> String {
    let mut printable = String::new();
    for character in text.to_string().chars() {
        if character.is_control() && !matches!(character, '\n' | '\t') {
            printable += &format!("\\u{:04x}", u32::from(character));
        } else {
            printable.push(character);
        }
    }
    printable
}
