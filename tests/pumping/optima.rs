//! Scenarios so small that their best programme can be worked out on paper.

use ductseq::Pumped;
use serde_json::{Value, json};

use crate::{batch, duct, moves, problem, pumped, scenario, with};

fn due(hour: u32) -> Value {
    json!({"receive": {"capacity": {"critical": hour}}})
}

fn order(found: &Pumped) -> Vec<&str> {
    let mut ids: Vec<_> = found.programme.pumpings.iter().map(|row| row.batch.as_str()).collect();
    ids.dedup();
    ids
}

#[track_caller]
fn assert_costs(found: &Pumped, objective: f64) {
    assert!((found.score.objective - objective).abs() < 1e-3, "{:#?}", found.programme.pumpings);
}

#[test]
fn a_batch_that_nobody_waits_for_stays_in_the_line() {
    assert_costs(&pumped(&scenario(&[batch("X", "AB", json!({}))], json!({}))), 0.0);
}

#[test]
fn no_batches_need_no_rows() {
    assert!(pumped(&scenario(&[], json!({}))).programme.pumpings.is_empty());
}

#[test]
fn a_later_batch_pushes_for_nothing() {
    let found =
        pumped(&scenario(&[batch("Y", "AB", json!({})), batch("X", "AB", due(6))], json!({})));
    assert_costs(&found, 0.0);
    assert_eq!(order(&found), ["X", "Y"]);
}

#[test]
fn a_filler_pushes_a_batch_that_is_due_through_each_duct() {
    assert_costs(&pumped(&scenario(&[batch("X", "AB BC", due(9))], json!({}))), 200.0 + 300.0);
}

#[test]
fn linefill_alone_is_moved_by_fillers_alone() {
    let linefill = batch("X", "BC", with(due(20), json!({"volume": 100, "head": 250})));
    assert_costs(&pumped(&scenario(&[linefill], json!({}))), 150.0);
}

#[test]
fn a_reversal_needs_a_flush() {
    let batches = [batch("X", "AB", json!({})), batch("Y", "AB", json!({"origin": "B"}))];
    assert_costs(&pumped(&scenario(&batches, json!({}))), 200.0 + 100.0);
}

#[test]
fn a_batch_of_a_third_product_saves_the_seal() {
    let [p, q, r] = ["P", "Q", "R"].map(|id| batch(id, "AB", json!({"product": id})));
    let apart = json!({"incompatible": [{"products": ["P", "Q"]}]});
    assert_costs(&pumped(&scenario(&[p.clone(), q.clone()], apart.clone())), 50.0 + 100.0);
    let found = pumped(&scenario(&[p, q, r], apart));
    assert_costs(&found, 0.0);
    assert_eq!(order(&found)[1], "R");
}

#[test]
fn a_batch_waits_for_a_gap_between_pauses_that_it_fits() {
    let pauses = json!([{"from": 2, "to": 3}, {"from": 5, "to": 6}]);
    let nodes = json!([{"id": "A", "pauses": pauses}, {"id": "B"}]);
    let more = json!({"nodes": nodes, "ducts": [duct("AB", 200)]});
    assert_costs(&pumped(&scenario(&[batch("X", "AB", json!({}))], more)), 0.0);
}

/// The tank is empty and has room for 10 m³, so the batch must leave as it is made.
#[test]
fn a_batch_runs_slower_to_keep_its_tank_within_capacity() {
    let tank = json!({
        "node": "A", "product": "P", "stock": 0, "bands": {"capacity": {"low": 0, "high": 10}},
        "flows": [{"from": 0, "to": 8, "rate": 50}],
    });
    assert_costs(&pumped(&scenario(&[batch("X", "AB", json!({}))], json!({"tanks": [tank]}))), 0.0);
}

/// At its lowest rate it would still run the tank dry, so it must stop once.
#[test]
fn a_batch_is_split_to_keep_its_tank_within_capacity() {
    let tank = json!({
        "node": "A", "product": "P", "stock": 240, "bands": {"capacity": {"low": 0, "high": 260}},
        "flows": [{"from": 40, "to": 44, "rate": 60}],
    });
    let found = pumped(&scenario(&[batch("X", "AB", json!({}))], json!({"tanks": [tank]})));
    assert_eq!(found.score.outside, 0.0);
    assert!(found.score.objective <= 10.0);
}

#[test]
fn the_second_of_a_surge_has_its_first_pushed_out() {
    let batches = [batch("Y", "BC", json!({})), batch("X", "AB", json!({}))];
    let surge = json!({"surges": [{"first": "X", "second": "Y", "hold_hours": 2}]});
    assert_costs(&pumped(&scenario(&batches, surge)), 200.0);
}

#[test]
fn a_row_that_a_pause_cuts_leaves_no_crumb() {
    let nodes = json!([{"id": "A", "pauses": [{"from": 1.009, "to": 2}]}, {"id": "B"}]);
    let more = json!({"nodes": nodes, "ducts": [duct("AB", 900)]});
    let problem = problem(&scenario(&[batch("X", "AB", json!({"pinned": 0}))], more));
    let rows = problem.pump(&moves(0)).unwrap().programme.pumpings;
    assert_eq!(Vec::from_iter(rows.iter().map(|row| row.volume)), [100.0, 300.0]);
}

/// Z stands in AB, and nothing pushes it on unless a filler does.
#[test]
fn a_batch_is_fetched_to_come_between_two_that_may_not_meet() {
    let first = json!({"pinned": 0});
    let batches = [
        batch("X", "BC", first.clone()),
        batch("Y", "BC", json!({})),
        batch("Z", "AB BC", with(first, json!({"volume": 100}))),
    ];
    let rules = json!({"rules": [{"kind": "not_next", "first": "X", "second": "Y"}]});
    assert_costs(&pumped(&scenario(&batches, rules)), 200.0);
}
