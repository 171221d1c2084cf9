//! Each error in a scenario is reported with its place, the id at fault and a way out.

use ductseq::{ErrorKind, Problem};
use serde_json::{Value, json};

use crate::common::Folder;
use crate::{batch, plain, problem, rule, scenario, with};

fn load_error(name: &str, text: &str) -> String {
    let folder = Folder::new();
    folder.write(name, text);
    let error = Problem::load(folder.path(name)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Input);
    error.to_string()
}

/// Asserts that one error has all the phrases, help, and a place on a line that holds `at`.
#[track_caller]
pub fn refused(scenario: &Value, at: &str, phrases: &[&str]) {
    let text = serde_json::to_string_pretty(scenario).unwrap();
    let errors = load_error("s.json", &text);
    let error = errors.split("\n\n").find(|error| phrases.iter().all(|p| error.contains(p)));
    let error = error.unwrap_or_else(|| panic!("no {phrases:?} in:\n{errors}"));
    assert!(error.starts_with("error: ") && error.contains("help: "), "{error}");
    let line: usize =
        error.split("s.json:").nth(1).unwrap().split(':').next().unwrap().parse().unwrap();
    let line = text.lines().nth(line - 1).unwrap();
    assert!(line.contains(at), "{error}\npoints at {line}");
}

fn one(route: &str, more: Value) -> Value {
    scenario(&[batch("X", route, more)], json!({}))
}

fn lists(more: Value) -> Value {
    scenario(&[plain("X", "AB"), plain("Y", "BC"), plain("Z", "AB")], more)
}

#[test]
fn unknown_and_missing_fields() {
    refused(&one("AB", json!({"volme": 1})), "volme", &["unknown field", "did you mean `volume`"]);
    let band = json!({"send": {"capacity": {"critcal": 1}}});
    refused(&one("AB", band), "critcal", &["did you mean `critical`"]);
    for field in ["product", "volume", "origin", "route"] {
        let mut scenario = one("AB", json!({}));
        scenario["batches"][0].as_object_mut().unwrap().remove(field);
        refused(&scenario, "{", &["batch X is missing", field]);
    }
    refused(&lists(json!({"format": null})), "format", &["has no `format`"]);
}

#[test]
fn unknown_and_duplicate_ids() {
    refused(&one("AB BX", json!({})), "BX", &["batch X", "unknown duct `BX`", "did you mean"]);
    refused(&one("AB", json!({"product": "oil"})), "oil", &["batch X", "unknown product `oil`"]);
    refused(&one("AB", json!({"origin": "Rio"})), "Rio", &["batch X", "unknown node `Rio`"]);
    let unknown = json!({"rules": [rule("before", "X", "B99")]});
    refused(&lists(unknown), "B99", &["unknown batch `B99`"]);
    let twice = scenario(&[plain("X", "AB"), plain("X", "BC")], json!({}));
    refused(&twice, "\"X\"", &["batch X has a duplicate id"]);
}

#[test]
fn negative_numbers() {
    for field in ["volume", "rate", "head", "early_weight", "late_weight"] {
        refused(&one("AB", json!({field: -1})), field, &["batch X has a negative", field]);
    }
    for field in ["volume", "rate", "reverse_rate", "reversal_hours", "seal_volume"] {
        let mut scenario = lists(json!({}));
        scenario["ducts"][0][field] = json!(-1);
        refused(&scenario, field, &["duct AB has a negative", field]);
    }
    refused(&one("AB", json!({"rate": 0})), "rate", &["batch X", "must be above zero"]);
    refused(&lists(json!({"weights": {"seal": -1}})), "seal", &["negative `weights.seal`"]);
    let backwards = json!({"outages": [{"duct": "AB", "from": 9, "to": 3}]});
    refused(&lists(backwards), "\"to\": 3", &["duct AB ends before it begins"]);
}

#[test]
fn numbers_that_are_not_finite() {
    let tiny = include_str!("../../data/tiny.ron");
    for (old, new, phrase) in [
        ("volume: 5000", "volume: inf", "batch B4"),
        ("volume: 5000", "volume: NaN", "batch B4"),
        ("critical: 72", "critical: inf", "batch B6"),
    ] {
        let error = load_error("s.ron", &tiny.replace(old, new));
        assert!([phrase, "not a finite", "s.ron:"].iter().all(|p| error.contains(p)), "{error}");
    }
}

#[test]
fn routes_that_cannot_be_followed() {
    refused(&one("AB DC", json!({})), "DC", &["batch X cannot enter duct DC", "does not connect"]);
    refused(&one("BC", json!({"origin": "C"})), "BC", &["at node C", "`reversible: true` on BC"]);
    refused(&one("AB AB", json!({})), "AB", &["batch X passes duct AB twice"]);
}

#[test]
fn linefill_that_cannot_stand_there() {
    refused(&one("AB", json!({"head": 201})), "head", &["batch X", "beyond its route's 200 m³"]);
    let behind = |more| {
        let ahead = batch("X", "AB", json!({"head": 200, "volume": 100}));
        scenario(&[ahead, batch("Y", "AB", more)], json!({}))
    };
    refused(&behind(json!({"head": 102})), "102", &["Y overlaps batch X by 2.0 m³ in duct AB"]);
    assert_eq!(problem(&behind(json!({"head": 101}))).warnings(), []);
    refused(&behind(json!({"head": 50, "origin": "B"})), "50", &["Y and batch X", "both ways"]);
}

#[test]
fn rules_without_a_shared_duct() {
    let apart = json!({"rules": [rule("next", "X", "Y")]});
    refused(&lists(apart), "{", &["X and Y", "share no duct"]);
    let elsewhere = json!({"rules": [with(rule("next", "X", "Z"), json!({"duct": "BC"}))]});
    refused(&lists(elsewhere), "BC", &["X and Z", "do not share duct BC"]);
}

#[test]
fn surges_that_do_not_join() {
    let surge = |first, second| json!({"first": first, "second": second});
    for (more, cause) in [
        (json!({"head": 10}), "Y is linefill"),
        (json!({"product": "Q"}), "products differ"),
        (json!({"origin": "D", "route": ["DC"]}), "X ends at B, but Y starts at D"),
        (json!({"volume": 500}), "volumes differ"),
    ] {
        let batches = [plain("X", "AB"), batch("Y", "BC", more)];
        let scenario = scenario(&batches, json!({"surges": [surge("X", "Y")]}));
        refused(&scenario, "second", &["cannot join X to Y", cause]);
    }
    let twice = json!({"surges": [surge("X", "Y"), surge("Z", "Y")]});
    refused(&lists(twice), "second", &["batch Y as `second` again"]);
    let there_and_back = [plain("X", "AB"), batch("Y", "AB", json!({"origin": "B"}))];
    let ring = scenario(&there_and_back, json!({"surges": [surge("X", "Y"), surge("Y", "X")]}));
    refused(&ring, "{", &["ring of surges: X > Y > X"]);
}

#[test]
fn short_pools_and_things_said_twice() {
    let pool = |slots| json!({"node": "B", "product": "P", "slots": vec![json!({}); slots]});
    let short = json!({"dynamic_windows": [pool(1)]});
    refused(&lists(short), "slots", &["of P at B has fewer slots (1) than batches (2)"]);
    refused(
        &lists(json!({"dynamic_windows": [pool(2), pool(2)]})),
        "{",
        &["P at B is given twice"],
    );
    let change = json!({"duct": "AB", "from": "P", "to": "Q", "hours": 1});
    let changes = json!({"changeovers": [change, change]});
    refused(&lists(changes), "{", &["second changeover from P to Q in duct AB"]);
}

#[test]
fn faulty_tanks() {
    let band = |low, high| json!({"capacity": {"low": low, "high": high}});
    let tank = json!({"node": "B", "product": "P", "stock": 0, "bands": band(0, 900)});
    let flow = |from: Value, to| json!({"flows": [{"from": from, "to": to, "rate": 1}]});
    for (more, at, phrase) in [
        (json!({"node": "Rio"}), "Rio", "unknown node `Rio`"),
        (json!({"stock": -1}), "stock", "negative `stock`"),
        (json!({"bands": band(9, 1)}), "capacity", "is above its `high`"),
        (flow(json!(9), 3), "\"to\": 3", "ends before it begins"),
        (flow(json!("2027-03-01"), 3), "2027", "there is no `start`"),
    ] {
        let scenario = lists(json!({"tanks": [with(tank.clone(), more)]}));
        refused(&scenario, at, &["the tank of P at", phrase]);
    }
    refused(&lists(json!({"tanks": [tank, tank]})), "{", &["tank of P at B is given twice"]);
}

#[test]
fn a_newer_format_says_so_whatever_else_it_holds() {
    let newer = json!({"format": 3, "batches": {"new": "shape"}});
    refused(&newer, "format", &["format 3", "newer", "upgrade"]);
}

#[test]
fn all_errors_come_at_once() {
    let more = json!({"volume": -1, "product": "oil", "colour": "red"});
    let errors = load_error("s.json", &one("AB XY", more).to_string());
    assert_eq!(errors.matches("error: ").count(), 4, "{errors}");
}

#[test]
fn a_rate_above_a_ducts_highest_is_only_a_warning() {
    let problem = problem(&one("AB", json!({"rate": 150})));
    assert!(problem.warnings()[0].message().contains("X runs at 150 m³/h in duct AB"));
}
