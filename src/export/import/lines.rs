//! The formats with a variable on each line: HiGHS, SCIP, Gurobi, MIPLIB and CP Optimizer.

use super::reading::{Fault, Parsed, Reading, Value, number};
use crate::export::names::{FINGERPRINT, START};

/// What stands before the objective, and whether that format leaves out zeros.
const OBJECTIVES: [(&str, bool); 6] = [
    ("=obj=", true),
    ("objective value:", true),     // SCIP
    ("# Objective value =", false), // Gurobi
    ("Objective values: (", false), // docplex
    ("Objective value:", false),    // HiGHS, in its pretty style
    ("Objective ", false),          // HiGHS
];

/// How SCIP, MIPLIB and docplex say that they have no solution.
const FAILURES: [&str; 4] =
    ["no solution available", "=infeas=", "Solve status: Infeasible", "Solve status: Unknown"];

pub(super) fn read(text: &str) -> Parsed<Reading<'_>> {
    let mut reading = Reading::default();
    let (mut previous, mut in_table) = ("", false);
    for (text, line) in text.lines().map(str::trim).zip(1..) {
        let highs_failed = previous == "# Primal solution values" && text != "Feasible";
        if highs_failed || FAILURES.contains(&text) {
            return Err(Fault::no_solution(text).at(line));
        }
        if text.starts_with("# Dual solution values") {
            break;
        }
        previous = text;
        in_table |= text == "Columns";
        // HiGHS marks its sparse style with a negative count.
        reading.omits_zeros |= text.starts_with("# Columns -");
        let stated = |&(words, sparse)| Some((text.strip_prefix::<&str>(words)?, sparse));
        if let Some((rest, sparse)) = OBJECTIVES.iter().find_map(stated) {
            reading.objective = rest.trim().split([',', ')']).next().and_then(|n| n.parse().ok());
            reading.omits_zeros |= sparse;
        }
        let (name, value) = if in_table { table_row(text) } else { assignment(text) };
        reading.has_fingerprint |= name == FINGERPRINT;
        if let Some(label) = name.strip_prefix(START) {
            reading.starts.push(Value { label: label.into(), steps: number(value, line)?, line });
        }
    }
    Ok(reading)
}

/// `name value …`, or CP Optimizer's `name = intervalVar(start=value, …)`.
fn assignment(text: &str) -> (&str, &str) {
    let mut words = text.split_whitespace();
    let (name, value) = (words.next().unwrap_or(""), words.next().unwrap_or(""));
    let interval = text.split_once("start=").filter(|_| value == "=");
    let start = interval.and_then(|(_, rest)| rest.split([',', ')']).next());
    (name.trim_matches('"'), start.unwrap_or(value))
}

/// HiGHS's pretty style ends a row with the value, the type and the name.
fn table_row(text: &str) -> (&str, &str) {
    let mut words = text.split_whitespace().rev();
    (words.next().unwrap_or(""), words.nth(1).unwrap_or(""))
}
