//! A scenario with no valid plan gives none, and names what is in conflict.

use serde_json::{Value, json};

use crate::common::Folder;
use crate::{batch, plain, rule, scenario};

#[track_caller]
fn is_proved_infeasible(scenario: &Value, phrases: &[&str]) {
    let folder = Folder::new();
    folder.write("s.json", scenario.to_string());
    folder.run(&["check", "s.json"]).exits(1).says(phrases);
    folder.run(&["solve", "s.json", "--moves", "2000", "--out", "p.json"]).exits(1).says(phrases);
    assert!(!folder.path("p.json").exists());
}

#[test]
fn a_ring_of_precedences() {
    let ids = ["B1", "B2", "B3"];
    let rules = [0, 1, 2].map(|at| rule("before", ids[at], ids[(at + 1) % 3]));
    is_proved_infeasible(&scenario(&ids.map(|id| plain(id, "AB")), json!({"rules": rules})), &ids);
}

#[test]
fn a_pin_inside_an_outage() {
    let outage = json!({"outages": [{"duct": "AB", "from": 0, "to": 9}]});
    let scenario = scenario(&[batch("B1", "AB", json!({"pinned": 5}))], outage);
    is_proved_infeasible(&scenario, &["B1", "outage", "AB"]);
}

#[test]
fn a_pin_before_the_release() {
    let more = json!({"pinned": 5, "send": {"capacity": {"available": 9}}});
    is_proved_infeasible(&scenario(&[batch("B1", "AB", more)], json!({})), &["B1", "pinned"]);
}

#[test]
fn two_pins_that_collide() {
    let batches = ["B1", "B2"].map(|id| batch(id, "AB", json!({"pinned": 5})));
    is_proved_infeasible(&scenario(&batches, json!({})), &["B1", "B2"]);
}
