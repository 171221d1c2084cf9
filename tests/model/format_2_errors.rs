//! Faults in what format 2 adds.

use serde_json::{Value, json};

use crate::errors::refused;
use crate::{batch, plain, scenario, with};

/// With `more` added to the first entry of a list.
fn with_first(list: &str, more: Value) -> Value {
    let mut scenario = scenario(&[plain("X", "AB")], json!({"format": 2}));
    scenario[list][0] = with(scenario[list][0].take(), more);
    scenario
}

#[test]
fn format_1_has_none_of_it() {
    let pumps = with(with_first("nodes", json!({"pumps": 1})), json!({"format": 1}));
    refused(&pumps, "pumps", &["`pumps` needs format 2"]);
    refused(&scenario(&[], json!({"now": 3})), "now", &["`now` needs format 2"]);
}

#[test]
fn each_fault_is_named_at_its_field() {
    let pause = json!({"pauses": [{"from": 0, "to": 1, "every_hours": 0}]});
    for (list, more, at, phrase) in [
        ("nodes", json!({"pumps": 0}), "pumps", "has `pumps` 0"),
        ("nodes", pause, "every_hours", "must be above zero"),
        ("products", json!({"lot": {"low": 9, "high": 1}}), "lot", "is above its `high`"),
        ("ducts", json!({"products": ["Q"]}), "AB", "which duct AB does not carry"),
        ("ducts", json!({"products": ["oil"]}), "oil", "unknown product `oil`"),
        ("ducts", json!({"last": {"inlet": "C"}}), "inlet", "neither of its ends"),
        ("ducts", json!({"last": {"inlet": "A", "untl": 1}}), "untl", "did you mean `until`"),
        ("ducts", json!({"reverse_seal_volume": -1}), "reverse_seal", "negative"),
    ] {
        refused(&with_first(list, more), at, &[phrase]);
    }
    refused(&scenario(&[], json!({"format": 2, "now": -1})), "now", &["before hour 0"]);
    let filler = batch("F", "AB", json!({"filler": true, "head": 100}));
    refused(&scenario(&[filler], json!({"format": 2})), "head", &["not wholly in the line"]);
}

#[test]
fn too_many_pauses_are_refused() {
    let mut scenario: ductseq::Scenario =
        serde_json::from_value(with_first("nodes", json!({}))).unwrap();
    scenario.nodes[0].pauses = vec![ductseq::Pause::new(0.0.into(), 1.0.into()); 100_001];
    let error = ductseq::Problem::new(scenario).unwrap_err().to_string();
    assert!(error.contains("100001 pauses; the limit is 100000"), "{error}");

    let often =
        with_first("nodes", json!({"pauses": [{"from": 0, "to": 0.1, "every_hours": 0.5}]}));
    refused(&with(often, json!({"horizon_hours": 1e6})), "nodes", &["2000000 repeats of pauses"]);
}
