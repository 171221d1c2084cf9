//! The formats with a variable on each line: HiGHS, SCIP, Gurobi, MIPLIB and CP Optimizer.

use super::reading::{Fault, Parsed, Reading, number};

/// What stands before the objective, and whether that format leaves out zeros.
const OBJECTIVES: [(&str, bool); 5] = [
    ("=obj=", true),
    ("objective value:", true),     // SCIP
    ("# Objective value =", false), // Gurobi
    ("Objective values: (", false), // docplex
    ("Objective ", false),          // HiGHS
];

/// How a line begins that says that the solver has no solution.
const FAILURES: [&str; 9] = [
    "=infeas=",
    // SCIP
    "no solution available",
    "solution status: infeasible",
    // docplex
    "Solve status: Infeasible",
    "No solution data",
    // cpoptimizer
    "Infeasible problem",
    "No solution found",
    "No solution available",
    "No available solution",
];

pub(super) fn read(text: &str) -> Parsed<Reading> {
    let mut reading = Reading::default();
    let (mut previous, mut highs_status, mut failure) = ("", None, None);
    for (text, line) in text.lines().map(str::trim).zip(1..) {
        match std::mem::replace(&mut previous, text) {
            "Model status" => highs_status = Some(text),
            "# Primal solution values" if text != "Feasible" => {
                return Err(Fault::no_solution(highs_status.unwrap_or(text)).at(line));
            }
            "# Dual solution values" => break,
            _ => {}
        }
        if failure.is_none() && FAILURES.iter().any(|words| text.starts_with(words)) {
            failure = Some(Fault::no_solution(text).at(line));
        }
        // HiGHS marks its sparse style with a negative count.
        reading.omits_zeros |= text.starts_with("# Columns -");
        let stated = |&(words, sparse)| Some((text.strip_prefix::<&str>(words)?, sparse));
        if let Some((rest, sparse)) = OBJECTIVES.iter().find_map(stated) {
            reading.state_objective(rest.split([',', ')']).next().unwrap_or(""), line)?;
            reading.omits_zeros |= sparse;
        }
        let (name, value) = assignment(text);
        reading.add(name, || number(value, line), line)?;
    }
    // A transcript may hold a search that failed before one that did not.
    failure.filter(|_| reading.starts.is_empty()).map_or(Ok(reading), Err)
}

/// `name value …`, or CP Optimizer's `name = intervalVar(start=value, …)`.
fn assignment(text: &str) -> (&str, &str) {
    let mut words = text.split_whitespace();
    let (name, value) = (words.next().unwrap_or(""), words.next().unwrap_or(""));
    let interval = text.split_once("start=").filter(|_| value == "=");
    let start = interval.and_then(|(_, rest)| rest.split([',', ')']).next());
    (name.trim_matches('"'), start.unwrap_or(value))
}
