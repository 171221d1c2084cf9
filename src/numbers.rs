//! Costs and hours as they are shown.

/// To six decimals, which hides the noise of summing floats, and never minus zero.
pub(crate) fn tidy(value: f64) -> f64 {
    (value * 1e6).round() / 1e6 + 0.0
}

/// For a sentence: at most two decimals, unless that would show a small value as 0.
pub(crate) fn figure(value: f64) -> String {
    let rounded = (value * 100.0).round() / 100.0;
    if rounded == 0.0 { tidy(value) } else { rounded }.to_string()
}
