//! `what-if` and `compare`, through the real binary and through the library.

mod bad_changes;
mod changes;
#[path = "../common/mod.rs"]
mod common;
mod compare;
mod edits;
mod flags;
mod now;
mod programmes;
mod stability;
mod upsets;

use common::{Folder, Ran};
use serde_json::{Value, json};

/// B1, B2 and B3 each pump for 10 h and want to run back to back from hour 0. B2 goes on into D2.
/// B4 is alone in D3, and wants to start at hour 40.
fn scenario() -> Value {
    let duct = |id, from, to| json!({"id": id, "from": from, "to": to, "volume": 200, "rate": 100});
    let batch = |id, origin, route: &[&str], start: u32| {
        let window = json!({"available": start, "critical": start + 10});
        json!({
            "id": id, "product": "P", "volume": 1000, "origin": origin, "route": route,
            "send": {"minmax": window},
        })
    };
    json!({
        "format": 1,
        "step_minutes": 60,
        "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}],
        "products": [{"id": "P"}],
        "ducts": [duct("D1", "A", "B"), duct("D2", "B", "C"), duct("D3", "B", "C")],
        "batches": [
            batch("B1", "A", &["D1"], 0),
            batch("B2", "A", &["D1", "D2"], 10),
            batch("B3", "A", &["D1"], 20),
            batch("B4", "B", &["D3"], 40),
        ],
    })
}

/// In format 2, with no windows. B has 1,000 m³, uses 20 an hour, and gets a ship at hour 60.
/// B1 and B3 bring it 1,000 m³ each, and B4 takes as much.
fn with_tank() -> Value {
    let mut scenario = scenario();
    (scenario["format"], scenario["horizon_hours"]) = (json!(2), json!(100));
    scenario["batches"].as_array_mut().unwrap().iter_mut().for_each(|it| it["send"] = Value::Null);
    scenario["tanks"] = json!([{
        "node": "B", "product": "P", "stock": 1000, "bands": {"capacity": {"low": 0, "high": 5000}},
        "flows": [{"from": 0, "to": 100, "rate": -20}, {"from": 60, "to": 65, "rate": 100}],
    }]);
    scenario
}

const OPTIMAL: [f64; 4] = [0.0, 10.0, 20.0, 40.0];

fn plan(starts: &[f64]) -> String {
    let batch = |(at, start)| json!({"id": format!("B{}", at + 1), "start": start});
    let batches: Vec<_> = starts.iter().enumerate().map(batch).collect();
    json!({"format": 1, "batches": batches}).to_string()
}

fn folder_with(scenario: &Value, starts: &[f64]) -> Folder {
    let folder = Folder::new();
    folder.write("s.json", scenario.to_string());
    folder.write("old.json", plan(starts));
    folder
}

fn folder() -> Folder {
    folder_with(&scenario(), &OPTIMAL)
}

fn what_if(folder: &Folder, flags: &[&str]) -> Ran {
    let fixed = ["what-if", "s.json", "--from", "old.json", "--moves", "3000", "--threads", "1"];
    folder.run(&[&fixed, flags].concat())
}

/// The JSON answer and the new starts. The new plan must be valid in the scenario written with it.
fn answer(folder: &Folder, flags: &[&str]) -> (Value, Vec<f64>) {
    let outputs = ["--json", "--out", "new.json", "--out-scenario", "changed.json"];
    let answer = what_if(folder, &[flags, &outputs].concat()).exits(0).json();
    let score = folder.run(&["score", "changed.json", "new.json", "--json"]).exits(0).json();
    assert_eq!(answer["objective"], score["objective"]);
    let [old, gain, cost, new] =
        ["/old/objective", "/what_if/search_gain", "/what_if/change_cost", "/objective"]
            .map(|path| answer.pointer(path).unwrap().as_f64().unwrap());
    assert!((old - gain + cost - new).abs() <= 1e-5 + 1e-12 * old, "{answer}");
    let batches = folder.json("new.json")["batches"].as_array().unwrap().clone();
    (answer, batches.iter().map(|batch| batch["start"].as_f64().unwrap()).collect())
}
