//! Text in a CSV cell that a spreadsheet neither runs as a formula nor turns into a number.
//!
//! Such text gets an apostrophe in front, which our own readers take off again.

use std::borrow::Cow;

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
    text.starts_with(['=', '+', '-', '@']) || text.trim() != text || would_be_respelt(text)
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
    fn other_text_is_left_alone() {
        for text in ["", "B1", "12", "0", "'s-Hertogenbosch", "'", "a=b", "São Paulo"] {
            assert_eq!(guard(text), text);
            assert_eq!(unguard(text), text);
        }
    }
}
