//! What the program shows, as a library user gets it.

use ductseq::{BreachKind, Plan, Problem, Way};
use serde_json::json;

use super::{batch, folder};

/// B holds 100 m³ and uses 10 an hour. X, which supplies it, queues behind W.
fn problem() -> Problem {
    let tank = json!({
        "node": "B", "product": "P", "stock": 100, "bands": {"capacity": {"low": 0, "high": 5000}},
        "flows": [{"from": 0, "to": 48, "rate": -10}],
    });
    let batches = [batch("W", "A", json!({"product": "Q"})), batch("X", "A", json!({}))];
    let more = json!({"format": 2, "horizon_hours": 48, "tanks": [tank]});
    Problem::load(folder(&batches.map(|batch| (batch, 0.0)), more).path("s.json")).unwrap()
}

fn late() -> Plan {
    Plan::new([("W", 0.0), ("X", 10.0)])
}

#[test]
fn leg_times_and_stock_curves() {
    let problem = problem();
    let leg = &problem.timetable(&late()).unwrap()[1].legs[0];
    assert_eq!([leg.head_in, leg.tail_in, leg.head_out, leg.tail_out], [10.0, 20.0, 12.0, 22.0]);
    assert_eq!(leg.after.as_deref(), Some("W"));

    let tank = &problem.stocks(&late()).unwrap()[0];
    assert_eq!(tank.curve, [(0.0, 100.0), (12.0, -20.0), (22.0, 880.0), (48.0, 620.0)]);
    let breach = tank.breaches[0];
    assert_eq!((breach.kind, breach.from, breach.volume), (BreachKind::RunOut, 10.0, 20.0));
    assert_eq!(tank.cost, problem.score(&late()).unwrap().groups.stock);
}

#[test]
fn explanations_and_comparisons() {
    let problem = problem();
    let why = problem.explain(&late(), "X").unwrap();
    assert_eq!((why.way, &*why.chain[0]), (Way::Sooner, "X waits in D1 for W to be pumped in"));
    assert!(!problem.summary(&late()).unwrap().is_optimal());

    let timely = Plan::new([("W", 10.0), ("X", 0.0)]);
    let comparison = problem.compare(&late(), &timely).unwrap();
    let tank = &comparison.tanks[0];
    assert_eq!((tank.old_outside, tank.new_outside, comparison.hours_moved), (20.0, 0.0, 20.0));
    assert!(problem.summary(&timely).unwrap().is_optimal());
}
