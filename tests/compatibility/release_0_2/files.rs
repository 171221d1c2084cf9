//! Stored files mean what they did.

use ductseq::Problem;

use super::{stored, stored_json};
use crate::assert_keeps;
use crate::common::Folder;

const SCENARIOS: [&str; 6] = [
    "scenario.json",
    "scenario.ron",
    "scenario.xlsx",
    "scenario-tables",
    "scenario-pt.xlsx",
    "scenario-pt-tables",
];
const PLANS: [&str; 4] = ["plan.json", "plan.ron", "plan.xlsx", "plan.csv"];
const PROGRAMMES: [&str; 5] =
    ["programme.json", "programme.ron", "programme.xlsx", "programme.csv", "programme-tables"];
const ACTUALS: [&str; 4] = ["actuals.json", "actuals.ron", "actuals.xlsx", "actuals-tables"];

#[test]
fn each_format_holds_the_same_scenario() {
    let problems = SCENARIOS.map(|name| Problem::load(stored(name)).unwrap());
    for (problem, name) in problems.iter().zip(SCENARIOS) {
        assert_eq!(problem.scenario(), problems[0].scenario(), "{name}");
    }
    let written = serde_json::to_value(problems[0].scenario()).unwrap();
    assert_keeps(&written, &stored_json("scenario.json"), "scenario");
}

#[test]
fn each_plan_and_programme_has_its_figures() {
    let (folder, scenario) = (Folder::new(), stored("scenario.json"));
    for (names, figures) in [(&PLANS[..], "plan-score.json"), (&PROGRAMMES, "programme-score.json")]
    {
        for name in names {
            let ran = folder.run(&["score", &scenario, &stored(name), "--json"]).exits(0);
            assert_keeps(&ran.json(), &stored_json(figures), name);
        }
    }
}

#[test]
fn each_file_of_actuals_rolls_to_the_same_stocks() {
    let (scenario, programme) = (stored("scenario.json"), stored("programme.json"));
    for name in ACTUALS {
        let (folder, actuals) = (Folder::new(), format!("--actuals={}", stored(name)));
        let outputs = ["--out-scenario=new.json", "--out=rest.json"];
        folder
            .run(&["roll", &scenario, &programme, "--to=48", &actuals, outputs[0], outputs[1]])
            .exits(0);
        assert_keeps(&folder.json("new.json")["tanks"], &stored_json("rolled.json")["tanks"], name);
    }
}

#[test]
fn a_parameters_file_gives_its_values() {
    let ran = Folder::new().run(&["params", "--format=json", "--params", &stored("params.ron")]);
    let (now, then) = (ran.exits(0).json(), stored_json("params.json"));
    for then in then["parameters"].as_array().unwrap() {
        let mut all = now["parameters"].as_array().unwrap().iter();
        let now = all.find(|now| now["name"] == then["name"]).unwrap();
        assert_eq!(now["value"], then["value"], "{now}");
        assert!(now["min"].as_f64() <= then["min"].as_f64(), "{now}");
        assert!(now["max"].as_f64() >= then["max"].as_f64(), "{now}");
    }
}

#[test]
fn a_sweep_of_pumping_ranks_as_it_did() {
    let folder = Folder::new();
    folder.run(&["merge", &stored("sweep"), "--out=merged"]).exits(0);
    for name in ["results.csv", "ranking.csv"] {
        let now = folder.read(&format!("merged/{name}"));
        let then = std::fs::read_to_string(stored(&format!("sweep/{name}"))).unwrap();
        crate::sweeps::assert_keeps_cells(&now, &then, name, |_| true);
    }
}
