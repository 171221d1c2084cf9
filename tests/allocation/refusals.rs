//! Scenarios that allocation does not take.

use ductseq::ErrorKind;
use serde_json::{Value, json};

use crate::{moves, problem, scenario, tank};

#[track_caller]
fn assert_refused(more: Value, phrase: &str) {
    let error = problem(&scenario(more)).allocate(&moves(0)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Input);
    assert!(error.to_string().contains(phrase), "{error}");
}

/// A tank at each node, and a duct each way to the next.
fn chain(nodes: usize) -> Value {
    let name = |at: usize| format!("N{at}");
    let duct = |at| json!({"id": format!("D{at}"), "from": name(at - 1), "to": name(at), "volume": 1, "rate": 100, "reversible": true});
    json!({
        "nodes": Vec::from_iter((0..nodes).map(|at| json!({"id": name(at)}))),
        "ducts": Vec::from_iter((1..nodes).map(duct)),
        "tanks": Vec::from_iter((0..nodes).map(|at| tank(&name(at), "P", 0.0))),
    })
}

#[test]
fn it_needs_tanks_and_format_2() {
    assert_refused(json!({"tanks": []}), "has no tanks");
    assert_refused(json!({"format": 1, "products": [{"id": "P"}]}), "--upgrade");
}

#[test]
fn input_past_a_limit_is_refused() {
    assert_refused(json!({"horizon_hours": 30_000}), "the limit is 20000");
    assert_refused(chain(2001), "2001 tanks are too many");
    assert_refused(chain(320), "too many routes");
}
