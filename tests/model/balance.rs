//! The tanks that no order of the batches can supply, or make room in.

use ductseq::BreachKind::{self, Overflow, RunOut};
use serde_json::{Value, json};

use crate::{batch, plain, problem, scenario};

/// One tank of P that holds up to 1,000 m³, over 50 hours.
fn with_tank(batches: &[Value], node: &str, stock: i32, rate: i32) -> Value {
    let tank = json!({"node": node, "product": "P", "stock": stock,
        "bands": {"capacity": {"low": 0, "high": 1000}}, "flows": [{"from": 0, "rate": rate}]});
    scenario(batches, json!({"format": 2, "horizon_hours": 50, "tanks": [tank]}))
}

fn lacks(scenario: &Value) -> Vec<(BreachKind, f64)> {
    let imbalances = problem(scenario).survey().imbalances;
    imbalances.iter().map(|imbalance| (imbalance.kind, imbalance.volume.round())).collect()
}

#[test]
fn demand_beyond_all_batches_and_production_beyond_them() {
    let one = [plain("X", "AB")];
    assert_eq!(lacks(&with_tank(&one, "B", 600, -20)), []);
    assert_eq!(lacks(&with_tank(&one, "B", 500, -20)), [(RunOut, 100.0)]);
    assert_eq!(lacks(&with_tank(&one, "A", 400, 20)), []);
    assert_eq!(lacks(&with_tank(&one, "A", 450, 20)), [(Overflow, 50.0)]);
}

#[test]
fn supply_that_cannot_come_in_time() {
    let mut late = with_tank(&[plain("X", "AB")], "B", 100, -10);
    assert_eq!(lacks(&late), []);
    // The batch cannot arrive before hour 22.
    late["outages"] = json!([{"duct": "AB", "from": 0, "to": 20}]);
    assert_eq!(lacks(&late), [(RunOut, 120.0)]);
}

#[test]
fn batches_that_take_more_than_their_tank_gets() {
    let three = ["X", "Y", "Z"].map(|id| plain(id, "AB"));
    assert_eq!(lacks(&with_tank(&three, "A", 700, 10)), []);
    assert_eq!(lacks(&with_tank(&three, "A", 500, 10)), [(RunOut, 200.0)]);
}

#[test]
fn a_batch_that_is_larger_than_its_tank() {
    let large = [batch("X", "AB", json!({"volume": 1500}))];
    assert_eq!(lacks(&with_tank(&large, "B", 500, -25)), [(Overflow, 125.0)]);
    // If the tank can do without it, what is too much may stay in the duct.
    assert_eq!(lacks(&with_tank(&large, "B", 0, 0)), [(Overflow, 500.0)]);
    assert_eq!(lacks(&with_tank(&[batch("X", "AB", json!({"volume": 1100}))], "B", 0, 0)), []);
}

#[test]
fn the_warning_names_the_tank_once_there_are_batches() {
    let short = problem(&with_tank(&[plain("X", "AB")], "B", 500, -20));
    assert!(short.warnings()[0].message().contains("supply the tank of P at B"));
    let unallocated = with_tank(&[], "B", 500, -20);
    assert_eq!(problem(&unallocated).warnings(), []);
    assert_eq!(lacks(&unallocated), [(RunOut, 500.0)]);
}
