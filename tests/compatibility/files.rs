//! Stored scenarios, plans and solutions mean what they did.

use ductseq::Problem;

use crate::common::Folder;
use crate::{assert_keeps, stored, stored_json};

const SCENARIOS: [&str; 4] = ["scenario.ron", "scenario.json", "scenario.xlsx", "scenario-tables"];
const PLANS: [&str; 4] = ["plan.ron", "plan.json", "plan.xlsx", "plan.csv"];
/// The stored scenario has a tank, for which format 1 does not plan.
const UPGRADE: &str = "convert --upgrade";

#[test]
fn each_format_holds_the_same_scenario_and_only_advises_an_upgrade() {
    let problems = SCENARIOS.map(|name| Problem::load(stored(name)).unwrap());
    for (problem, name) in problems.iter().zip(SCENARIOS) {
        assert_eq!(problem.scenario(), problems[0].scenario(), "{name}");
        let [warning] = problem.warnings() else { panic!("{name}: {:?}", problem.warnings()) };
        assert!(warning.message().contains(UPGRADE), "{name}: {warning}");
    }
}

#[test]
fn each_plan_has_its_figures_in_each_scenario() {
    let (folder, expected) = (Folder::new(), stored_json("score.json"));
    for scenario in SCENARIOS {
        for plan in PLANS {
            let ran = folder.run(&["score", &stored(scenario), &stored(plan), "--json"]).exits(0);
            assert_keeps(&ran.json(), &expected, &format!("{scenario}, {plan}: score"));
            let warnings = ran.says(&[UPGRADE]).stderr;
            assert_eq!(warnings.matches("warning:").count(), 1, "{scenario}, {plan}: {warnings}");
        }
    }
}

#[test]
fn a_plan_is_written_with_the_fields_that_it_had() {
    let folder = Folder::new();
    folder.run(&["score", &stored("scenario.ron"), &stored("plan.json"), "--out=p.json"]).exits(0);
    assert_keeps(&folder.json("p.json"), &stored_json("plan.json"), "plan");
}

#[test]
fn a_solvers_solution_imports_as_the_plan() {
    let (scenario, solution) = (stored("scenario.ron"), stored("solution.sol"));
    let ran = Folder::new().run(&["import", &scenario, &solution, "--out=p.json", "--json"]);
    assert_keeps(&ran.exits(0).json(), &stored_json("score.json"), "score");
}
