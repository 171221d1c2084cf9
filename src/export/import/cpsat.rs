//! CP-SAT's `CpSolverResponse` as text. It holds values in the model's order, with no names.

use super::SAME_SCENARIO;
use super::reading::{Fault, Parsed, Reading, Value, number};
use crate::export::names::Labels;

pub(super) fn read(text: &str, labels: &Labels) -> Parsed<Reading> {
    let (mut status, mut objective, mut values) = ("UNKNOWN", None, Vec::new());
    let (mut field, mut depth) = ("", 0);
    for (text, line) in text.lines().zip(1..) {
        // Only free text is in quotes, and nothing that matters follows it on its line.
        let text = text.split(['#', '"']).next().unwrap_or("");
        let words = text.split([' ', '\t', ':', ',', '[', ']']).filter(|word| !word.is_empty());
        for word in words {
            if word.contains(['{', '}']) {
                depth += word.matches('{').count() as i64 - word.matches('}').count() as i64;
            } else if depth != 0 {
                continue;
            } else if word.starts_with(|first: char| first.is_ascii_lowercase()) {
                field = word;
            } else if field == "status" {
                status = word;
            } else if field == "objective_value" {
                objective = Some(number(word, line)?);
            } else if field == "solution" && values.len() <= labels.batches.len() {
                values.push((number(word, line)?, line));
            }
        }
    }
    if values.is_empty() {
        return Err(match status {
            "OPTIMAL" | "FEASIBLE" => Fault::new(
                "the response holds no `solution` values",
                "write the solver's whole response, not its statistics",
            ),
            _ => Fault::no_solution(status),
        });
    }
    let fingerprint = values.get(labels.batches.len()).map(|value| value.0);
    if fingerprint != Some(labels.fingerprint as f64) {
        let message = "the solution is cut short, or is for another list of batches";
        return Err(Fault::new(message, SAME_SCENARIO));
    }
    let starts = (labels.batches.iter().zip(values))
        .map(|(label, (steps, line))| Value { label: label.into(), steps, line })
        .collect();
    Ok(Reading { starts, objective, omits_zeros: false, fingerprint })
}
