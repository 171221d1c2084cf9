//! Sound scenarios, for the targets that damage something else.

use std::sync::LazyLock;

use ductseq::{Budget, Plan, Problem, Programme, SolveOptions};
use serde::Deserialize;

const REPO: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// A scenario with a valid plan.
pub struct Case {
    pub problem: Problem,
    pub plan: Plan,
}

/// Has most kinds of rule.
pub static TINY: LazyLock<Case> = LazyLock::new(|| example("tiny"));
/// Has dates and tanks.
pub static TANKS: LazyLock<Case> = LazyLock::new(|| example("tanks"));

/// For [`TANKS`].
pub static PROGRAMME: LazyLock<Programme> =
    LazyLock::new(|| TANKS.problem.pump(&options()).unwrap().programme);

/// The edge cases that can be solved, in both formats.
pub static EDGES: LazyLock<Vec<Case>> = LazyLock::new(|| {
    let files =
        [include_str!("../../data/edge-cases.jsonl"), include_str!("../../data/format-2.jsonl")];
    files.into_iter().flat_map(str::lines).filter_map(stored).collect()
});

/// The case of which tests/export/solutions has each solver's answer.
pub static SOLVED: LazyLock<Case> = LazyLock::new(|| {
    include_str!("../../export/cases.jsonl").lines().next().and_then(stored).unwrap()
});

fn stored(line: &str) -> Option<Case> {
    let case: serde_json::Value = serde_json::from_str(line).unwrap();
    let plan = Plan::deserialize(&case["plan"]).ok()?;
    let scenario = Deserialize::deserialize(&case["scenario"]).unwrap();
    Some(Case { problem: Problem::new(scenario).unwrap(), plan })
}

fn example(name: &str) -> Case {
    let problem = Problem::load(format!("{REPO}/data/{name}.ron")).unwrap();
    Case { plan: problem.solve(&options()).unwrap().plan, problem }
}

/// Those with which `seed` makes its files.
fn options() -> SolveOptions {
    let mut options = SolveOptions::new(Budget::Moves(500));
    options.threads = 1;
    options
}
