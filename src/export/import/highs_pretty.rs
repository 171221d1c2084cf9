//! HiGHS's pretty style: a table of columns, one of rows, then the status and the objective.

use super::reading::{Fault, Parsed, Reading};

/// It prints with `%g`, which keeps six digits.
const FIRST_ROUNDED: f64 = 1e6;
/// A row's numbers are its index, its bounds, and then its value if it has one.
const VALUE_PLACE: usize = 3;

pub(super) fn read(text: &str) -> Parsed<Reading> {
    let lines = || text.lines().map(str::trim).zip(1..);
    let after = |words| lines().find_map(|(text, line)| Some((text.strip_prefix(words)?, line)));
    let Some((status, status_line)) = after("Model status: ") else {
        return Err(Fault::damaged("the table ends without a status", lines().count()));
    };
    let no_solution = || Fault::no_solution(status).at(status_line);
    let mut reading = Reading::default();
    if let Some((objective, line)) = after("Objective value:") {
        reading.state_objective(objective, line).map_err(|_| no_solution())?;
    }
    for (text, line) in lines().take_while(|&(text, _)| text != "Rows") {
        let name = text.split_whitespace().next_back().unwrap_or("");
        let mut numbers = text.split_whitespace().filter_map(|word| word.parse::<f64>().ok());
        let value = || match numbers.nth(VALUE_PLACE).filter(|_| status != "Infeasible") {
            None => Err(no_solution()),
            Some(value) if value.abs() < FIRST_ROUNDED => Ok(value),
            Some(value) => Err(Fault::new(
                format!("HiGHS's pretty style has rounded {name:.80} to six digits: {value}"),
                "write the solution in the raw style, as `writeSolution(FILE, 0)` does",
            )
            .at(line)),
        };
        reading.add(name, value, line)?;
    }
    Ok(reading)
}
