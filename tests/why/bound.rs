//! The lower bound never passes a proven optimum, and is exact in simple cases.

use serde_json::{Value, json};

use super::common::repo;
use super::{Folder, batch, folder, score};

/// The bound and the optimum of each feasible scenario in a file of synthetic cases.
fn bounds(file: &str) -> Vec<(f64, f64)> {
    let (text, folder) = (std::fs::read_to_string(repo(file)).unwrap(), Folder::new());
    let cases = text.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let bound = |case: Value| {
        let optimum = case["optimum"].as_f64()?;
        folder.write("s.json", case["scenario"].to_string());
        folder.write("p.json", case["plan"].to_string());
        let bound = score(&folder)["lower_bound"].as_f64().unwrap();
        assert!(bound <= optimum + 0.01, "{}: {bound} > {optimum}", case["scenario"]["name"]);
        Some((bound, optimum))
    };
    cases.filter_map(bound).collect()
}

#[test]
fn it_is_below_the_proven_optima_and_not_far_below() {
    for (file, cases, share) in [("edge-cases", 29, 0.5), ("weeks", 4, 0.35)] {
        let bounds = bounds(&format!("tests/data/{file}.jsonl"));
        let shares: f64 = bounds.iter().map(|(bound, optimum)| bound / optimum.max(1.0)).sum();
        assert!(bounds.len() >= cases && shares / bounds.len() as f64 > share, "{bounds:?}");
    }
}

fn due(id: &str, hour: u32, weight: u32) -> Value {
    batch(id, "A", json!({"send": {"minmax": {"critical": hour}}, "late_weight": weight}))
}

#[track_caller]
fn assert_exact(folder: &Folder, optimum: f64) {
    let summary = score(folder);
    assert_eq!([&summary["lower_bound"], &summary["objective"]], [optimum, optimum]);
}

#[test]
fn a_chain_of_rules_is_priced_exactly() {
    let rule = |first, second| json!({"kind": "before", "first": first, "second": second});
    let batches = [(due("X", 50, 1), 0.0), (due("Y", 10, 1), 10.0), (due("Z", 10, 2), 20.0)];
    assert_exact(&folder(&batches, json!({"rules": [rule("X", "Y"), rule("Y", "Z")]})), 500.0);
}

#[test]
fn a_clash_costs_its_cheaper_order() {
    assert_exact(&folder(&[(due("X", 10, 3), 0.0), (due("Y", 10, 2), 10.0)], json!({})), 200.0);
}

#[test]
fn an_outage_costs_its_cheaper_side() {
    let window = json!({"send": {"minmax": {"available": 20, "critical": 30}}});
    let outages = json!({"outages": [{"duct": "D1", "from": 28, "to": 40}]});
    assert_exact(&folder(&[(batch("X", "A", window), 16.0)], outages), 40.0);
}

#[test]
fn a_slot_that_no_member_can_reach_is_priced() {
    let pool = json!({"node": "B", "product": "P", "slots": [{"target": {"critical": 7}}]});
    assert_exact(
        &folder(&[(batch("X", "A", json!({})), 0.0)], json!({"dynamic_windows": [pool]})),
        50.0,
    );
}

#[test]
fn a_reversal_and_a_seal_that_every_order_needs_are_priced() {
    let batches =
        [(batch("X", "A", json!({})), 0.0), (batch("Y", "B", json!({"product": "Q"})), 30.0)];
    assert_exact(&folder(&batches, json!({"incompatible": [{"products": ["P", "Q"]}]})), 200.0);
}
