//! Rules, surges, pools and pins across a roll.

use serde_json::{Value, json};

use super::{BACK_TO_BACK, folder_with, rest, roll, roll_with, rows, scenario};

fn rule(kind: &str, first: &str, second: &str) -> Value {
    json!({"kind": kind, "first": first, "second": second})
}

/// B2 leaves B for C with what B1 brings.
fn with_surge(surge: Value) -> Value {
    let mut scenario = scenario();
    (scenario["batches"][1]["origin"], scenario["batches"][1]["route"]) =
        (json!("B"), json!(["D2"]));
    scenario["surges"] = json!([surge]);
    scenario
}

fn slot(critical: f64) -> Value {
    json!({"target": {"critical": critical}})
}

#[test]
fn spent_rules_go_and_the_others_stay() {
    let mut scenario = scenario();
    scenario["rules"] =
        json!([rule("before", "B1", "B2"), rule("before", "B1", "B3"), rule("next", "B2", "B3")]);
    let folder = folder_with(&scenario, &BACK_TO_BACK);
    roll(&folder, "15", &[]).exits(0);
    assert_eq!(folder.json("new.json")["rules"], json!([rule("next", "B2", "B3")]));
}

#[test]
fn a_rule_outlives_its_first_batch_while_it_says_who_is_next() {
    for (kind, second) in [("next", "B2"), ("not_next", "B3")] {
        let mut scenario = scenario();
        scenario["rules"] = json!([rule(kind, "B1", second)]);
        let folder = folder_with(&scenario, &[0.0, 20.0, 30.0]);
        roll(&folder, "15", &[]).exits(0);
        let heir = json!([{"kind": "before", "first": "B2", "second": "B3", "duct": "D1"}]);
        assert_eq!(folder.json("new.json")["rules"], heir);
    }
}

#[test]
fn a_rule_that_was_broken_is_dropped_with_a_warning() {
    let mut scenario = scenario();
    scenario["rules"] = json!([rule("before", "B1", "B2")]);
    let folder = folder_with(&scenario, &BACK_TO_BACK);
    roll_with(&folder, "15", &json!({"batches": [{"id": "B1", "pumped": 0}]}))
        .exits(0)
        .says(&["B1 must precede B2 was broken"]);
    assert_eq!(
        rest(&folder),
        rows([("B1", [1000, 0, 20]), ("B2", [900, 400, 15]), ("B3", [1000, 0, 30])])
    );
}

#[test]
fn a_hold_is_kept_after_its_surge_is_spent() {
    let scenario = with_surge(json!({"first": "B1", "second": "B2", "hold_hours": 8}));
    let folder = folder_with(&scenario, &[0.0, 20.0, 20.0]);
    roll(&folder, "5", &[]).exits(0);
    assert_eq!(folder.json("new.json")["surges"][0]["second"], "B2");
    roll_with(&folder, "15", &json!({"batches": [{"id": "B1", "start": 2}]})).exits(0);
    let new = folder.json("new.json");
    assert_eq!((&new["surges"], &new["batches"][0]["pinned"]), (&Value::Null, &json!(22.0)));
}

#[test]
fn delivered_members_take_their_slots_and_a_batch_whose_surge_ends_gets_one() {
    let mut scenario = scenario();
    scenario["dynamic_windows"] =
        json!([{"node": "B", "product": "P", "slots": [slot(12.0), slot(32.0)]}]);
    let folder = folder_with(&scenario, &BACK_TO_BACK);
    roll(&folder, "15", &[]).exits(0);
    assert_eq!(folder.json("new.json")["dynamic_windows"][0]["slots"], json!([slot(32.0)]));

    let mut scenario = with_surge(json!({"first": "B1", "second": "B2"}));
    scenario["batches"][0]["receive"] = slot(12.0);
    scenario["dynamic_windows"] = json!([{"node": "B", "product": "P", "slots": [slot(32.0)]}]);
    let folder = folder_with(&scenario, &[0.0, 2.0, 20.0]);
    roll(&folder, "5", &[]).exits(0);
    assert_eq!(
        folder.json("new.json")["dynamic_windows"][0]["slots"],
        json!([slot(12.0), slot(32.0)])
    );
}

#[test]
fn a_pin_gives_way_only_if_it_cannot_be_kept() {
    let mut scenario = scenario();
    scenario["batches"][1]["pinned"] = json!(10);
    let folder = folder_with(&scenario, &BACK_TO_BACK);
    roll_with(&folder, "8", &json!({"batches": [{"id": "B1", "start": 3}]}))
        .exits(0)
        .says(&["B2 can no longer keep its pin"]);
    assert_eq!(rest(&folder)[1..], rows([("B2", [1000, 0, 13]), ("B3", [1000, 0, 23])]));
    roll_with(&folder, "8", &json!({"batches": [{"id": "B1", "pumped": 0}]})).exits(0);
    assert_eq!(rest(&folder)[1..2], rows([("B2", [1000, 0, 10])]));
    roll_with(&folder, "12", &json!({"batches": [{"id": "B2", "pumped": 0}]}))
        .exits(0)
        .says(&["the pin is dropped"]);
}
