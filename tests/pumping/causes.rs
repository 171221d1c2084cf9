//! Where no programme exists, `pump` exits 1, names the cause and writes nothing.

use serde_json::{Value, json};

use crate::common::Folder;
use crate::{batch, duct, scenario, with};

#[track_caller]
fn assert_refused(scenario: &Value, phrases: &[&str]) {
    let folder = Folder::new();
    folder.write("s.json", scenario.to_string());
    folder.run(&["pump", "s.json", "--moves=100", "--out=p.json"]).exits(1).says(phrases);
    assert!(!folder.path("p.json").exists());
}

#[test]
fn linefill_that_is_deadlocked() {
    let two_way = |id| with(duct(id, 200), json!({"reversible": true}));
    let batches = [
        batch("X", "AB BC", json!({"head": 150})),
        batch("Y", "BC AB", json!({"head": 150, "origin": "C"})),
    ];
    let scenario = scenario(&batches, json!({"ducts": [two_way("AB"), two_way("BC")]}));
    assert_refused(&scenario, &["the linefill is deadlocked in AB, BC", "X stands in AB"]);
}

#[test]
fn no_filler_to_seal() {
    let batches = ["P", "Q"].map(|id| batch(id, "AB", json!({"product": id})));
    let ducts = [with(duct("AB", 200), json!({"products": ["P", "Q"]}))];
    let more = json!({"ducts": ducts, "incompatible": [{"products": ["P", "Q"]}]});
    assert_refused(&scenario(&batches, more), &["duct AB has no usable filler to seal"]);
}

#[test]
fn no_filler_to_flush() {
    let batches = [batch("X", "AB", json!({})), batch("Y", "AB", json!({"origin": "B"}))];
    let tank = |node, product| json!({"node": node, "product": product, "stock": 0, "bands": {"capacity": {"low": 0, "high": 900}}});
    let ducts = [with(duct("AB", 200), json!({"products": ["P"], "reversible": true}))];
    let more = json!({"ducts": ducts, "tanks": [tank("A", "P"), tank("B", "Q")]});
    assert_refused(&scenario(&batches, more), &["duct AB has no usable filler to push batch"]);
}

#[test]
fn a_pin_in_a_pause() {
    let nodes = json!([{"id": "A", "pauses": [{"from": 2, "to": 6}]}, {"id": "B"}]);
    let more = json!({"nodes": nodes, "ducts": [duct("AB", 200)]});
    let scenario = scenario(&[batch("X", "AB", json!({"pinned": 3}))], more);
    assert_refused(&scenario, &["batch X cannot begin at its pin, hour 3.00"]);
}

#[test]
fn rules_that_contradict_each_other() {
    let before = |first, second| json!({"kind": "before", "first": first, "second": second});
    let more = json!({"rules": [before("X", "Y"), before("Y", "X")]});
    let scenario = scenario(&["X", "Y"].map(|id| batch(id, "AB", json!({}))), more);
    assert_refused(&scenario, &["`before` rule", "duct AB"]);
}

#[test]
fn pauses_that_leave_no_gap() {
    let pause = |from, to| json!({"from": from, "to": to, "every_hours": 4});
    for pauses in [vec![pause(1, 6)], vec![pause(-1, 1), pause(1, 3)]] {
        let nodes = json!([{"id": "A", "pauses": pauses}, {"id": "B"}]);
        let more = json!({"nodes": nodes, "ducts": [duct("AB", 200)]});
        let scenario = scenario(&[batch("X", "AB", json!({}))], more);
        assert_refused(&scenario, &["the pauses of node A never end from hour 1.00"]);
    }
}
