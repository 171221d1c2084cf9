//! The simulator and the moves, against the checker and against cases worked out by hand.

mod exact;
mod incremental;
mod moves;
mod parts;
mod shortest;

use serde_json::{Value, json};

use crate::Problem;
use crate::sequencer::timing::{Layout, Schedule, UnitStarts};

fn problem(scenario: Value) -> Problem {
    Problem::new(serde_json::from_value(scenario).unwrap()).unwrap()
}

/// Ducts D1 and D2 from A to B, of volume 0 and rate 1, on a grid of hours.
fn two_ducts(batches: Vec<Value>, more: Value) -> Problem {
    let duct = |id| json!({"id": id, "from": "A", "to": "B", "volume": 0, "rate": 1});
    let mut scenario = json!({
        "format": 1, "step_minutes": 60, "nodes": [{"id": "A"}, {"id": "B"}],
        "products": [{"id": "P"}, {"id": "Q"}], "ducts": [duct("D1"), duct("D2")], "batches": batches,
    });
    scenario.as_object_mut().unwrap().extend(more.as_object().unwrap().clone());
    problem(scenario)
}

/// Ten hours of pumping, at a cost of 1 for each hour that it starts away from `best`.
fn wants(id: &str, duct: &str, best: i64) -> Value {
    json!({"id": id, "product": "P", "volume": 10, "origin": "A", "route": [duct],
           "receive": {"target": {"available": best, "critical": best + 10}}})
}

fn at<'n>(layout: &'n Layout<'n>, starts: &[i64]) -> Schedule<'n> {
    let starts: UnitStarts = starts.iter().copied().collect();
    let schedule = Schedule::from_starts(layout, &starts).ok().unwrap();
    assert_eq!(schedule.starts(), starts);
    schedule
}
