//! Numbers, counts and lists as they are shown. The library and the program each compile this.
#![allow(dead_code, reason = "each of the two uses its own part")]

/// Never minus zero.
pub(crate) fn round_to(value: f64, decimals: i32) -> f64 {
    let scale = 10_f64.powi(decimals);
    (value * scale).round() / scale + 0.0
}

/// To six decimals, which hides the noise of summing floats.
pub(crate) fn tidy(value: f64) -> f64 {
    round_to(value, 6)
}

/// Hours to the nearest minute. A stock crosses a level off the grid, where seconds would distract.
pub(crate) fn whole_minutes(hours: f64) -> f64 {
    round_to(hours * 60.0, 0) / 60.0
}

/// For a sentence: at most two decimals, unless that would show a small value as 0.
pub(crate) fn figure(value: f64) -> String {
    let rounded = round_to(value, 2);
    if rounded == 0.0 { tidy(value) } else { rounded }.to_string()
}

/// For a sentence: `1,800 m³`, with decimals only where it is small.
pub(crate) fn volume(m3: f64) -> String {
    const WHOLE_FROM: f64 = 100.0;
    if m3.abs() < WHOLE_FROM {
        return format!("{} m³", figure(m3));
    }
    let mut digits = m3.abs().round().to_string();
    for at in (1..digits.len()).rev().skip(2).step_by(3) {
        digits.insert(at, ',');
    }
    format!("{}{digits} m³", if m3 < 0.0 { "-" } else { "" })
}

/// `1 batch` or `2 batches`. The words may hold a verb, as in `tank runs` and `tanks run`.
pub(crate) fn count(number: usize, one: &str, many: &str) -> String {
    format!("{number} {}", if number == 1 { one } else { many })
}

/// The first few of a list of names, and how many more there are.
pub(crate) fn some_of<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    const SHOWN: usize = 10;
    let more = names.len().saturating_sub(SHOWN);
    let shown = names.take(SHOWN).collect::<Vec<_>>().join(", ");
    if more == 0 { shown } else { format!("{shown} and {more} more") }
}

#[cfg(test)]
mod tests {
    #[test]
    fn volumes_are_grouped_in_thousands() {
        let shown =
            [0.004, 12.345, 999.4, 999.5, -1800.0, 270_000.0, 1_234_567.0].map(super::volume);
        let numbers = ["0.004", "12.35", "999", "1,000", "-1,800", "270,000", "1,234,567"];
        assert_eq!(shown, numbers.map(|number| format!("{number} m³")));
    }
}
