//! The model as docs/model.md states it: its equations, its errors and its extremes.

mod balance;
#[path = "../common/mod.rs"]
mod common;
mod equations;
mod errors;
mod extremes;
mod format_2;
mod format_2_errors;
mod infeasible;
mod linefill;

use ductseq::{Plan, Problem, Score};
use serde_json::{Value, json};

/// A grid of hours, and ducts of 100 m³/h. At that rate a head takes 2 h through AB, 3 h through
/// BC, 1 h through BD and 4 h through DC. Only AB is reversible.
///
/// `more` adds top-level fields, or replaces them.
fn scenario(batches: &[Value], more: Value) -> Value {
    let duct = |id: &str, volume| json!({"id": id, "from": id[..1], "to": id[1..], "volume": volume, "rate": 100});
    let two_way = json!({"reversible": true, "reversal_hours": 5, "seal_volume": 300});
    let network = json!({
        "format": 1,
        "step_minutes": 60,
        "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}, {"id": "D"}],
        "products": [{"id": "P"}, {"id": "Q"}, {"id": "R"}],
        "ducts": [with(duct("AB", 200), two_way), duct("BC", 300), duct("BD", 100), duct("DC", 400)],
        "batches": batches,
    });
    with(network, more)
}

/// 400 m³ of P, which take 4 h to pump, from the first node of a route such as `AB BC`.
fn batch(id: &str, route: &str, more: Value) -> Value {
    let ducts: Vec<_> = route.split(' ').collect();
    with(
        json!({"id": id, "product": "P", "volume": 400, "origin": route[..1], "route": ducts}),
        more,
    )
}

fn plain(id: &str, route: &str) -> Value {
    batch(id, route, json!({}))
}

fn rule(kind: &str, first: &str, second: &str) -> Value {
    json!({"kind": kind, "first": first, "second": second})
}

fn with(mut object: Value, more: Value) -> Value {
    object.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    object
}

fn problem(scenario: &Value) -> Problem {
    Problem::new(serde_json::from_value(scenario.clone()).unwrap()).unwrap()
}

/// `starts` are in the order of the batches.
fn score(scenario: &Value, starts: &[i32]) -> Score {
    let problem = problem(scenario);
    let ids = problem.scenario().batches.iter().map(|batch| batch.id.as_str());
    problem.score(&Plan::new(ids.zip(starts.iter().map(|&start| f64::from(start))))).unwrap()
}

#[track_caller]
fn breaks(scenario: &Value, starts: &[i32], phrase: &str) {
    let Score { valid, broken, .. } = score(scenario, starts);
    assert!(!valid && broken.iter().any(|line| line.contains(phrase)), "{broken:?}");
}

/// Asserts that the plan is valid, and breaks a rule if its last batch starts an hour sooner.
#[track_caller]
fn is_tight(scenario: &Value, starts: &[i32], phrase: &str) {
    assert_eq!(score(scenario, starts).broken, [""; 0]);
    let mut sooner = starts.to_vec();
    *sooner.last_mut().unwrap() -= 1;
    breaks(scenario, &sooner, phrase);
}
