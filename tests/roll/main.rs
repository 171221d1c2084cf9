//! `roll`, through the real binary and through the library.

mod actuals;
#[path = "../common/mod.rs"]
mod common;
mod files;
mod links;
mod month;
mod programmes;
mod state;

use common::{Folder, Ran};
use serde_json::{Value, json};

/// B1, B2 and B3 each take 10 h to pump and 2 h to cross a duct. B2 goes on from B to C. A makes
/// 50 m³/h, and B uses 20.
fn scenario() -> Value {
    let duct = |id, from, to| json!({"id": id, "from": from, "to": to, "volume": 200, "rate": 100});
    let batch = |id, route: &[&str]| json!({"id": id, "product": "P", "volume": 1000, "origin": "A", "route": route});
    let tank = |node, stock, rate| {
        let (bands, flows) = (
            json!({"capacity": {"low": 0, "high": 9000}}),
            json!([{"from": 0, "to": 100, "rate": rate}]),
        );
        json!({"node": node, "product": "P", "stock": stock, "bands": bands, "flows": flows})
    };
    json!({
        "format": 2,
        "step_minutes": 60,
        "horizon_hours": 100,
        "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}],
        "products": [{"id": "P"}, {"id": "Q"}],
        "ducts": [duct("D1", "A", "B"), duct("D2", "B", "C")],
        "batches": [batch("B1", &["D1"]), batch("B2", &["D1", "D2"]), batch("B3", &["D1"])],
        "tanks": [tank("A", 4000, 50), tank("B", 1000, -20), tank("C", 0, 0)],
    })
}

const BACK_TO_BACK: [f64; 3] = [0.0, 10.0, 20.0];

fn folder_with(scenario: &Value, starts: &[f64]) -> Folder {
    let batch = |(at, start)| json!({"id": format!("B{}", at + 1), "start": start});
    let (folder, batches) = (Folder::new(), Vec::from_iter(starts.iter().enumerate().map(batch)));
    folder.write("s.json", scenario.to_string());
    folder.write("p.json", json!({"format": 2, "batches": batches}).to_string());
    folder
}

fn folder() -> Folder {
    folder_with(&scenario(), &BACK_TO_BACK)
}

fn roll(folder: &Folder, to: &str, flags: &[&str]) -> Ran {
    let fixed = [
        "roll",
        "s.json",
        "p.json",
        "--out-scenario",
        "new.json",
        "--out",
        "rest.json",
        "--to",
        to,
    ];
    folder.run(&[&fixed, flags].concat())
}

fn roll_with(folder: &Folder, to: &str, actuals: &Value) -> Ran {
    folder.write("a.json", serde_json::to_string_pretty(actuals).unwrap());
    roll(folder, to, &["--actuals", "a.json"])
}

/// One field of each entry of a list.
fn column(list: &Value, field: &str) -> Value {
    list.as_array().unwrap().iter().map(|entry| entry[field].clone()).collect()
}

/// Each remaining batch's id, volume, head and start. The plan must be valid.
fn rest(folder: &Folder) -> Vec<(String, [f64; 3])> {
    folder.run(&["score", "new.json", "rest.json"]).exits(0);
    let (scenario, plan) = (folder.json("new.json"), folder.json("rest.json"));
    let batches =
        scenario["batches"].as_array().unwrap().iter().zip(plan["batches"].as_array().unwrap());
    let row = |(batch, planned): (&Value, &Value)| {
        let numbers = [&batch["volume"], &batch["head"], &planned["start"]];
        (batch["id"].as_str().unwrap().to_owned(), numbers.map(|it| it.as_f64().unwrap_or(0.0)))
    };
    batches.map(row).collect()
}

fn rows<const N: usize>(rows: [(&str, [u32; 3]); N]) -> Vec<(String, [f64; 3])> {
    rows.map(|(id, numbers)| (id.to_owned(), numbers.map(f64::from))).into()
}

fn stocks(folder: &Folder) -> Value {
    column(&folder.json("new.json")["tanks"], "stock")
}
