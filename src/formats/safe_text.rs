//! Text in a CSV cell that a spreadsheet neither runs as a formula nor turns into a number.
//!
//! Such text gets an apostrophe in front, which our own readers take off again.

use std::borrow::Cow;

use crate::scenario::vocabulary::{month_named, words};

/// The cell to write for a user's text. Numbers are written without it.
pub(crate) fn guard(text: &str) -> Cow<'_, str> {
    if is_at_risk(text) { format!("'{text}").into() } else { text.into() }
}

/// The text in a cell, without the spaces around it. It undoes [`guard`] exactly.
pub(crate) fn unguard(cell: &str) -> &str {
    cell.trim_start().strip_prefix('\'').filter(|text| is_at_risk(text)).unwrap_or(cell.trim())
}

fn is_at_risk(text: &str) -> bool {
    // Text that only looks guarded is guarded again, so that no apostrophe is lost.
    let text = text.trim_start_matches('\'');
    text.starts_with(['=', '+', '-', '@'])
        || text.trim() != text
        || would_be_respelt(text)
        || would_be_a_value(text)
}

/// `007`, `1E5` and `3-4` come back from a spreadsheet as `7`, `1.00E+05` and a date.
fn would_be_respelt(text: &str) -> bool {
    const LONGEST_INTEGER_SHOWN: usize = 11;
    let plain_integer = text.len() <= LONGEST_INTEGER_SHOWN
        && text.bytes().all(|byte| byte.is_ascii_digit())
        && (text == "0" || !text.starts_with('0'));
    !plain_integer
        && text.starts_with(|first: char| first.is_ascii_digit() || first == '.')
        && text.bytes().all(|byte| byte.is_ascii_digit() || b".,-+/:%eE".contains(&byte))
}

/// `MAR-01`, `SEP2` and `1 fev` would be dates, `1 PM` a time, `(5)` and `R$ 5` numbers, and
/// `true` a truth value.
fn would_be_a_value(text: &str) -> bool {
    const LONGEST: usize = 40;
    let is_in_values = |own: char| own.is_alphanumeric() || " .,:/-+()%$€£".contains(own);
    if !text.chars().all(is_in_values)
        || text.len() > LONGEST
        || text.bytes().all(|byte| byte.is_ascii_digit())
    {
        return false;
    }
    let letters = words(&text.replace(|character: char| character.is_ascii_digit(), " "));
    if !text.contains(|character: char| character.is_ascii_digit()) {
        return matches!(&*text.to_lowercase(), "true" | "false" | "verdadeiro" | "falso");
    }
    let is_time = text.starts_with(|first: char| first.is_ascii_digit()) && text.contains(' ');
    letters.iter().all(|word| match word.as_str() {
        "a" | "p" | "am" | "pm" => is_time,
        "r" => text.starts_with("R$"),
        "de" => letters.len() > 1,
        month => month_named(month).is_some(),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn risky_text_is_guarded_and_comes_back() {
        for text in ["=SUM(A1)", "+1", "-x", "@a", "\t=1", " a", "a ", "007", "1E5", "3-4", "'=1"] {
            assert_eq!(guard(text), format!("'{text}"));
            assert_eq!(unguard(&guard(text)), text);
        }
    }

    #[test]
    fn what_a_spreadsheet_would_take_for_a_date_is_guarded() {
        for text in ["MAR-01", "SEP2", "SEPT2", "1-fev", "out/27", "1 PM", "(5)", "R$ 5", "true"] {
            assert_eq!(guard(text), format!("'{text}"));
            assert_eq!(unguard(&guard(text)), text);
        }
    }

    #[test]
    fn other_text_is_left_alone() {
        for text in [
            "",
            "B1",
            "A1",
            "P1",
            "MARTE-1",
            "12",
            "0",
            "'s-Hertogenbosch",
            "'",
            "a=b",
            "São Paulo",
        ] {
            assert_eq!(guard(text), text);
            assert_eq!(unguard(text), text);
        }
    }
}
