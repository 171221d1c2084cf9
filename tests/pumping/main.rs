//! The search for a programme. In a debug build each search also asserts that its own price of
//! its result is the checker's.

mod causes;
mod command;
#[path = "../common/mod.rs"]
mod common;
mod dice;
mod generated;
mod going_on;
mod optima;
mod suite;

use ductseq::{Budget, Problem, Pumped, SolveOptions};
use serde_json::{Value, json};

/// Ducts of 100 m³/h: AB holds 200 m³, BC 300, BD 100 and DC 400. Only AB is reversible.
///
/// `more` adds top-level fields, or replaces them.
fn scenario(batches: &[Value], more: Value) -> Value {
    let two_way = json!({"reversible": true, "reversal_hours": 5, "seal_volume": 50});
    let network = json!({
        "format": 2,
        "horizon_hours": 100,
        "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}, {"id": "D"}],
        "products": [{"id": "P"}, {"id": "Q"}, {"id": "R"}],
        "ducts": [with(duct("AB", 200), two_way), duct("BC", 300), duct("BD", 100), duct("DC", 400)],
        "batches": batches,
    });
    with(network, more)
}

fn duct(id: &str, volume: u32) -> Value {
    json!({"id": id, "from": id[..1], "to": id[1..], "volume": volume, "rate": 100})
}

/// 400 m³ of P, which take 4 h to pump, from the first node of a route such as `AB BC`.
fn batch(id: &str, route: &str, more: Value) -> Value {
    let ducts: Vec<_> = route.split(' ').collect();
    let fields =
        json!({"id": id, "product": "P", "volume": 400, "origin": route[..1], "route": ducts});
    with(fields, more)
}

fn with(mut value: Value, more: Value) -> Value {
    value.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    value
}

fn try_problem(scenario: &Value) -> ductseq::Result<Problem> {
    Problem::new(serde_json::from_value(scenario.clone()).unwrap())
}

fn problem(scenario: &Value) -> Problem {
    try_problem(scenario).unwrap()
}

fn moves(moves: u64) -> SolveOptions {
    let mut options = SolveOptions::new(Budget::Moves(moves));
    options.threads = 1;
    options
}

/// The result for a small scenario, which the checker has found valid.
fn pumped(scenario: &Value) -> Pumped {
    let problem = problem(scenario);
    let found = problem.pump(&moves(6000)).unwrap();
    assert!(problem.score_programme(&found.programme).unwrap().valid);
    found
}
