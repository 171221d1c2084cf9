//! From a solver's solution file to a checked plan. Only the starts are read.

mod cplex;
mod cpsat;
mod highs_pretty;
mod lines;
mod reading;

use std::path::Path;

use index_vec::index_vec;
use rustc_hash::FxHashMap;

use super::names::{Labels, START};
use crate::check::Score;
use crate::error::{Diagnostic, Error, ErrorKind, Result, some_of};
use crate::formats::file;
use crate::ids::{PartialStarts, Starts, Step};
use crate::limits;
use crate::plan::Plan;
use crate::problem::Problem;
use reading::{Fault, Parsed, Reading, Value};

/// Looser than any solver's integrality tolerance.
const STEP_TOLERANCE: f64 = 1e-3;
const SAME_SCENARIO: &str = "give the scenario that the model was exported from";
const INVALID_HELP: &str =
    "give the scenario that was exported; if it is, tighten the solver's integrality tolerance";

/// A solver's solution as a valid plan.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Imported {
    /// The plan.
    pub plan: Plan,
    /// Its objective, from the checker.
    pub score: Score,
    /// What is odd about the solution, such as an objective that is not the checker's.
    pub warnings: Vec<Diagnostic>,
}

impl Problem {
    /// Reads and checks a solver's solution to a model that [`Problem::export`] wrote. The file's
    /// content tells which solver's it is.
    pub fn import(&self, solution: impl AsRef<Path>) -> Result<Imported> {
        let path = solution.as_ref();
        self.import_text(&file::read_text(path)?, &path.display().to_string())
    }

    /// `name` is the file's, for messages.
    pub(crate) fn import_text(&self, text: &str, name: &str) -> Result<Imported> {
        let labels = Labels::new(&self.model);
        let locate = |fault: Fault| fault.into_error(name);
        let reading = read(text, &labels).map_err(locate)?;
        let starts = self.match_starts(&reading, &labels).map_err(locate)?;
        let solution = self.solution(&starts, None).map_err(|error| {
            let place = |found: &Diagnostic| found.clone().place(name).help(INVALID_HELP);
            Error::new(ErrorKind::NoValidPlan, error.diagnostics().iter().map(place).collect())
        })?;
        let warnings = [other_model(&reading, &labels), self.other_cost(&reading, &solution.score)];
        let warnings = warnings.into_iter().flatten().map(|warning| warning.place(name)).collect();
        Ok(Imported { plan: solution.plan, score: solution.score, warnings })
    }

    fn other_cost(&self, reading: &Reading, score: &Score) -> Option<Diagnostic> {
        let cost = score.objective;
        let stated = reading.objective.filter(|it| (it - cost).abs() > (cost * 1e-7).max(0.01))?;
        let message = format!("the solver's objective is {stated}, but the plan costs {cost}");
        Some(Diagnostic::warning(message).help(if !self.model.tanks.is_empty() {
            "go by the plan's cost: the solver saw windows that stand in for the tanks"
        } else if stated > cost {
            "a solver that stops early can overstate it; or else the scenario has changed"
        } else {
            "check that neither the scenario nor the model has changed since the export"
        }))
    }

    fn match_starts(&self, reading: &Reading, labels: &Labels) -> Parsed<Starts> {
        let batches: FxHashMap<_, _> =
            labels.batches.iter_enumerated().map(|(batch, label)| (&**label, batch)).collect();
        let mut starts: PartialStarts = index_vec![None; batches.len()];
        for Value { label, steps, line } in &reading.starts {
            let fault = |message: String, help| Fault::new(message, help).at(*line);
            let Some(&batch) = batches.get(&**label) else {
                let message =
                    format!("{START}{label:.80} is the start of no batch in the scenario");
                return Err(fault(message, SAME_SCENARIO));
            };
            let id = &self.model.batches[batch].name;
            if !(..=limits::PLAN_HOURS).contains(&(steps.abs() / self.model.grid.per_hour)) {
                let message = format!("batch {id} has a start that cannot be used: {steps:?}");
                return Err(fault(message, "have the solver write its solution again"));
            }
            if (steps - steps.round()).abs() > STEP_TOLERANCE {
                let message = format!("batch {id} starts at step {steps}, which is not whole");
                return Err(fault(message, "solve the integer model, not its relaxation"));
            }
            let step = steps.round() as Step;
            if starts[batch].replace(step).is_some_and(|earlier| earlier != step) {
                let message = format!("batch {id} has two different starts");
                return Err(fault(message, "write only one solution to the file"));
            }
        }
        let absent = starts.iter_enumerated().filter(|(_, start)| start.is_none());
        let absent: Vec<_> = absent.map(|(batch, _)| &*self.model.batches[batch].name).collect();
        let is_same_model = reading.fingerprint == Some(labels.fingerprint as f64);
        if !(absent.is_empty() || (reading.omits_zeros && is_same_model)) {
            let message = format!("the solution has no start for {}", some_of(absent.into_iter()));
            return Err(Fault::new(message, SAME_SCENARIO));
        }
        Ok(starts.iter().map(|start| start.unwrap_or(0)).collect())
    }
}

/// For a solution that names each batch and no other, but whose model was another.
fn other_model(reading: &Reading, labels: &Labels) -> Option<Diagnostic> {
    reading.fingerprint.filter(|&found| found != labels.fingerprint as f64)?;
    let warning = Diagnostic::warning("the scenario has changed since the model was exported");
    Some(
        warning
            .detail("its list of batches, their order or its step is another")
            .help(SAME_SCENARIO),
    )
}

fn read(text: &str, labels: &Labels) -> Parsed<Reading> {
    let begins_line = |words: &[&str]| {
        text.lines().any(|line| words.iter().any(|word| line.trim_start().starts_with(word)))
    };
    let reading = if begins_line(&["ENDATA", "solution_hint", "startingPoint"]) {
        let help = "run a solver on it, and give the solution that it writes";
        return Err(Fault::new("this is a model, not a solution", help));
    } else if text.trim_start().starts_with('<') {
        cplex::read(text)?
    } else if begins_line(&["status:", "solution:", "wall_time:"]) {
        cpsat::read(text, labels)?
    } else if begins_line(&["Index Status"]) {
        highs_pretty::read(text)?
    } else {
        lines::read(text)?
    };
    if reading.starts.is_empty() && reading.fingerprint.is_none() && !labels.batches.is_empty() {
        return Err(Fault::new(
            format!("this is not a solution of an exported model: it has no `{START}` values"),
            "give the solution file of CP-SAT (as text), HiGHS, SCIP, Gurobi (.sol), CPLEX or CP Optimizer",
        ));
    }
    Ok(reading)
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_xoshiro::Xoshiro256PlusPlus;

    use super::*;

    #[test]
    fn a_damaged_solution_gives_a_valid_plan_or_a_placed_error() {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/export");
        let cases = file::read_text(&folder.join("cases.jsonl")).unwrap();
        let case: serde_json::Value = serde_json::from_str(cases.lines().next().unwrap()).unwrap();
        let scenario = serde_json::from_value(case["scenario"].clone()).unwrap();
        let problem = Problem::new(scenario).unwrap();
        let scraps = ["", "\n", "-", "e99", "9999999999999", "é", "\"", "<", "{", "}", "=", " "];
        for entry in folder.join("solutions").read_dir().unwrap() {
            let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
            let whole = file::read_text(&entry.unwrap().path()).unwrap();
            for _ in 0..300 {
                let from = random.random_range(0..whole.len());
                let to = whole.len().min(from + (1 << random.random_range(0..12)) - 1);
                let scrap = scraps[random.random_range(0..scraps.len())];
                match problem.import_text(&[&whole[..from], scrap, &whole[to..]].concat(), "file") {
                    Ok(imported) => assert!(problem.score(&imported.plan).unwrap().valid),
                    Err(error) => assert!(error.to_string().contains("--> file"), "{error}"),
                }
            }
        }
    }
}
