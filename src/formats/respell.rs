//! Forgives spellings in RON and JSON that have one meaning, but that the parsers refuse.
//!
//! A rule's `kind` may be quoted or bare, in any case and spacing, and `format` may be `1.0`.

use super::outline;
use super::scenario_tables::RULE_KINDS;
use super::tables::key;
use super::text::{Document, Syntax};
use crate::error::{Diagnostic, Result};
use crate::limits;

/// Tries `parse` again on respelt text, so that a clean file is read once only.
pub(super) fn on_failure<T>(
    document: &mut Document,
    parse: impl Fn(&Document) -> Result<T>,
) -> Result<T> {
    parse(document).or_else(|error| {
        let (text, unknown) = respell(document);
        if text == document.text {
            return Err(error);
        }
        document.text = text;
        match parse(document) {
            parsed if unknown.is_empty() => parsed,
            Ok(_) => Err(document.error(unknown)),
            Err(error) => Err(document.error([error.diagnostics(), &unknown].concat())),
        }
    })
}

/// The text with each value in its strict spelling, and an error for each unknown `kind`.
fn respell(document: &Document) -> (String, Vec<Diagnostic>) {
    let (mut text, mut copied, mut unknown) = (String::new(), 0, Vec::new());
    outline::values(&document.text, |path, span, word| {
        let strict = if path == "format" {
            word.parse::<f64>().ok().filter(|format| format.fract() == 0.0).map(|f| format!("{f}"))
        } else if is_rule_kind(path) {
            let names = RULE_KINDS;
            let name = names.iter().copied().find(|name| key(name) == key(word));
            if name.is_none() && unknown.len() < limits::DIAGNOSTICS {
                let error = Diagnostic::error(format!("unknown kind of rule `{word:.80}`"));
                let all = format!("the kinds are {}", names.join(", "));
                unknown.push(error.field(path).suggest(word, names.iter().copied(), all));
            }
            // A stand-in lets the reading go on to the file's other errors.
            let name = name.unwrap_or(names[0]);
            Some(if document.syntax == Syntax::Json { format!("\"{name}\"") } else { name.into() })
        } else {
            None
        };
        if let Some(strict) = strict {
            // Padding keeps the columns of later messages true.
            let width = document.text[span.clone()].chars().count().min(limits::ID_CHARS);
            text += &document.text[copied..span.start];
            text += &format!("{strict:width$}");
            copied = span.end;
        }
    });
    (text + &document.text[copied..], unknown)
}

fn is_rule_kind(path: &str) -> bool {
    let index = path.strip_prefix("rules[").and_then(|rest| rest.strip_suffix("].kind"));
    index.is_some_and(|index| index.bytes().all(|byte| byte.is_ascii_digit()))
}
