//! `allocate` and `schedule`, through the library and the program.

mod batches;
mod commands;
#[path = "../common/mod.rs"]
mod common;
mod generated;
mod refusals;
mod rules;
mod schedule;
mod unmet;

use ductseq::{Allocated, Budget, Problem, SolveOptions};
use serde_json::{Value, json};

/// Ten days in which A makes 30 m³/h of P, and C uses them. B, between the two, has no tank.
/// `more` adds top-level fields, or replaces them.
fn scenario(more: Value) -> Value {
    let base = json!({
        "format": 2,
        "horizon_hours": 240,
        "step_minutes": 30,
        "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}],
        "products": [{"id": "P", "lot": {"low": 500, "high": 2000}}, {"id": "Q"}],
        "ducts": [duct("AB", json!({"rate": 200})), duct("BC", json!({}))],
        "batches": [],
        "tanks": [tank("A", "P", 30.0), tank("C", "P", -30.0)],
    });
    with(base, more)
}

/// Between the nodes of its id's first two letters.
fn duct(id: &str, more: Value) -> Value {
    with(json!({"id": id, "from": id[..1], "to": id[1..2], "volume": 200, "rate": 100}), more)
}

/// Half full, of 4,000 m³.
fn tank(node: &str, product: &str, rate: f64) -> Value {
    json!({
        "node": node, "product": product, "stock": 2000,
        "bands": {"capacity": {"low": 0, "high": 4000}, "target": {"low": 800, "high": 3200}},
        "flows": [{"from": 0, "to": 100_000, "rate": rate}],
    })
}

fn with(mut object: Value, more: Value) -> Value {
    object.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    object
}

fn problem(scenario: &Value) -> Problem {
    Problem::new(serde_json::from_value(scenario.clone()).unwrap()).unwrap()
}

fn moves(moves: u64) -> SolveOptions {
    let mut options = SolveOptions::new(Budget::Moves(moves));
    options.threads = 1;
    options
}

/// Also checks what every allocation must keep.
fn allocate(scenario: &Value, budget: u64) -> Allocated {
    let before = problem(scenario);
    let allocated = before.allocate(&moves(budget)).unwrap();
    rules::assert_kept(before.scenario(), allocated.problem.scenario());
    assert_eq!(allocated.problem.score(&allocated.plan).unwrap(), allocated.score);
    assert!(allocated.score.valid);
    allocated
}
