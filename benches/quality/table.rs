//! Markdown tables, a row at a time, and the figures that sum up several runs.

use std::io::{Write, stdout};

use crate::bench::Result;

pub fn begin(title: &str, columns: &[impl AsRef<str>]) -> Result<()> {
    say(&format!("\n### {title}\n"))?;
    row(columns)?;
    say(&format!("|{}", "---|".repeat(columns.len())))
}

pub fn row(cells: &[impl AsRef<str>]) -> Result<()> {
    say(&format!("| {} |", Vec::from_iter(cells.iter().map(AsRef::as_ref)).join(" | ")))
}

pub fn say(line: &str) -> Result<()> {
    Ok(writeln!(stdout(), "{line}")?)
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values = Vec::from_iter(values);
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

pub fn worst(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

pub fn median_and_worst(ratios: &[f64]) -> String {
    format!("{:.3} / {:.3}", median(ratios.iter().copied()), worst(ratios.iter().copied()))
}
