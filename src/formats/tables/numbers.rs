//! Numbers as text, with a decimal point or a decimal comma.

/// What the text means with a decimal point, and what it means with a decimal comma.
pub(super) fn readings(text: &str) -> [Option<f64>; 2] {
    let text = text.trim();
    [read(text, '.', ','), read(text, ',', '.')]
}

/// Text that reads back exactly, and in one way only.
pub(super) fn spell(number: f64) -> String {
    if number != 0.0 && !(1e-7..1e16).contains(&number.abs()) {
        return format!("{number:e}");
    }
    let text = number.to_string();
    // 1.125 could be a thousand and more, but 1.1250 cannot.
    if text.contains('.') && read(&text, ',', '.').is_some() { text + "0" } else { text }
}

fn read(text: &str, decimal: char, thousands: char) -> Option<f64> {
    let (sign, text) = signed(text);
    let (digits, exponent) = text.split_at(text.find(['e', 'E']).unwrap_or(text.len()));
    let (whole, fraction) = digits.split_once(decimal).unwrap_or((digits, ""));
    let whole = match whole.chars().find(|character| !character.is_ascii_digit()) {
        None => whole.to_owned(),
        Some(mark) if exponent.is_empty() && (mark == thousands || is_gap(mark)) => {
            ungroup(whole, mark)?
        }
        Some(_) => return None,
    };
    let number: f64 = format!("{whole}.{fraction}{exponent}").parse().ok()?;
    number.is_finite().then_some(sign * number)
}

/// A minus may be a dash, may follow the number, or may be brackets around it, as in accounts.
fn signed(text: &str) -> (f64, &str) {
    const MINUSES: [char; 4] = ['-', '−', '–', '‑'];
    let bracketed = || text.strip_prefix('(')?.strip_suffix(')');
    match text.strip_prefix(MINUSES).or(text.strip_suffix(MINUSES)).or_else(bracketed) {
        Some(digits) => (-1.0, digits.trim()),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn is_gap(mark: char) -> bool {
    mark.is_whitespace() || matches!(mark, '\'' | '’')
}

fn ungroup(whole: &str, mark: char) -> Option<String> {
    let mut groups = whole.split(mark);
    let first = groups.next()?;
    let sound = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && groups.all(|group| group.len() == 3);
    sound.then(|| whole.replace(mark, ""))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_has_its_readings() {
        for (text, expected) in [
            ("12", [Some(12.0), Some(12.0)]),
            ("1E5", [Some(1e5), Some(1e5)]),
            ("1.500", [Some(1.5), Some(1500.0)]),
            ("-1,500", [Some(-1500.0), Some(-1.5)]),
            ("0.500", [Some(0.5), None]),
            ("1234.500", [Some(1234.5), None]),
            ("1.500E+03", [Some(1500.0), None]),
            ("1,234.5", [Some(1234.5), None]),
            ("−12,5", [None, Some(-12.5)]),
            ("(1.200,5)", [None, Some(-1200.5)]),
            ("100-", [Some(-100.0); 2]),
            ("– 100", [Some(-100.0); 2]),
            ("1.234.567", [None, Some(1_234_567.0)]),
            ("1\u{a0}234,500", [None, Some(1234.5)]),
        ] {
            assert_eq!(readings(text), expected, "{text}");
        }
    }

    #[test]
    fn other_text_is_no_number() {
        for text in
            ["", "-", ".", "e5", "NaN", "inf", "1e999", "1.2.3", "12 5", "--1", "(-1)", "5 m3"]
        {
            assert_eq!(readings(text), [None, None], "{text}");
        }
    }

    #[test]
    fn what_is_written_is_never_ambiguous() {
        for number in [0.0, 1.125, -12.375, 0.125, 1500.0, 0.1 + 0.2, 1e-9, 1.125e20, f64::MAX] {
            let [point, comma] = readings(&spell(number));
            assert_eq!(point, Some(number));
            assert!(comma.is_none_or(|comma| comma == number), "{number}");
        }
    }
}
