//! The tanks that no order of the batches can supply, or make room in.

use ductseq::BreachKind::{self, Overflow, RunOut};
use ductseq::{Budget, SolveOptions};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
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

#[test]
fn no_plan_keeps_a_tank_that_is_warned_of() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(5);
    let batches = [plain("X", "AB"), plain("Y", "AB"), plain("Z", "BC")];
    let (mut warned, mut kept) = (0, 0);
    for _ in 0..60 {
        let node = ["A", "B", "C"][random.random_range(0..3)];
        let (stock, rate) = (random.random_range(0..1000), random.random_range(-30..30));
        let scenario = with_tank(&batches, node, stock, rate);
        let options = SolveOptions::new(Budget::Moves(100));
        let score = problem(&scenario).solve(&options).unwrap().score;
        let is_kept = score.outside == 0.0 && score.past_horizon.is_empty();
        let is_warned = !lacks(&scenario).is_empty();
        assert!(!(is_kept && is_warned), "{scenario}");
        (warned, kept) = (warned + u32::from(is_warned), kept + u32::from(is_kept));
    }
    assert!(warned > 5 && kept > 5, "{warned} warned of, {kept} kept");
}
