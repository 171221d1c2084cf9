//! Actuals are facts.

use serde_json::json;

use super::{BACK_TO_BACK, folder, folder_with, rest, roll_with, rows, scenario, stocks};

#[test]
fn a_late_start_holds_up_the_batches_behind_it() {
    let folder = folder();
    roll_with(&folder, "14", &json!({"batches": [{"id": "B1", "start": 3}]})).exits(0).says(&[
        "B2 had to wait for B1",
        "started at hour 13",
        "planned against actual",
    ]);
    assert_eq!(
        rest(&folder),
        rows([("B1", [100, 200, 14]), ("B2", [1000, 100, 14]), ("B3", [1000, 0, 23])])
    );
    assert_eq!(stocks(&folder), json!([3600.0, 1620.0, 0.0]));
}

#[test]
fn a_batch_that_has_stalled_blocks_its_duct() {
    let folder = folder();
    roll_with(&folder, "24", &json!({"batches": [{"id": "B1", "pumped": 400}]}))
        .exits(0)
        .says(&["taken not to have started"]);
    assert_eq!(
        rest(&folder),
        rows([("B1", [800, 200, 24]), ("B2", [1000, 0, 30]), ("B3", [1000, 0, 40])])
    );
}

#[test]
fn a_measured_stock_takes_the_place_of_the_booked_one() {
    let folder = folder();
    roll_with(&folder, "15", &json!({"stocks": [{"node": "b", "product": "P", "stock": 1500}]}))
        .exits(0)
        .says(&["-200.00"]);
    assert_eq!(stocks(&folder), json!([3250.0, 1500.0, 100.0]));
}

#[test]
fn a_start_that_broke_a_rule_gets_a_warning() {
    let mut scenario = scenario();
    scenario["batches"][2]["send"] = json!({"capacity": {"available": 30}});
    scenario["batches"][2]["pinned"] = json!(30);
    scenario["batches"][2]["product"] = json!("Q");
    scenario["outages"] = json!([{"duct": "D1", "from": 23, "to": 24}]);
    scenario["changeovers"] = json!([{"duct": "D1", "from": "P", "to": "Q", "hours": 5}]);
    let folder = folder_with(&scenario, &[0.0, 10.0, 30.0]);
    roll_with(&folder, "26", &json!({"batches": [{"id": "B3", "start": 22}]})).exits(0).says(&[
        "not available before hour 30",
        "pinned at hour 30",
        "during its outage",
        "followed B2 too closely in duct D1, by 3 h",
        "a.json:3",
    ]);
    assert_eq!(rest(&folder), rows([("B3", [800, 200, 26])]));
}

#[test]
fn rows_that_cannot_all_be_true_are_both_named() {
    let folder = folder_with(&scenario(), &BACK_TO_BACK);
    let stock = |stock| json!({"node": "B", "product": "P", "stock": stock});
    for (actuals, places) in [
        (json!({"batches": [{"id": "B1", "start": 3}, {"id": "B2", "start": 10}]}), [3, 7]),
        (json!({"batches": [{"id": "B1", "pumped": 300}, {"id": "B2", "pumped": 100}]}), [3, 7]),
        (json!({"batches": [{"id": "B1", "start": 1}, {"id": "B1", "start": 2}]}), [3, 7]),
        (json!({"stocks": [stock(1), stock(2)]}), [3, 8]),
    ] {
        let places = places.map(|line| format!("a.json:{line}:"));
        roll_with(&folder, "15", &actuals).exits(2).says(&[&places[0], &places[1]]);
    }
    roll_with(&folder, "15", &json!({"batches": [{"id": "B2", "start": 5}]}))
        .exits(2)
        .says(&["B1 went as planned"]);
    assert!(!folder.path("new.json").exists());
}

#[test]
fn each_bad_row_is_refused() {
    let folder = folder();
    for (actuals, phrase) in [
        (json!({"batches": [{"id": "B11", "start": 3}]}), "unknown batch `B11`"),
        (json!({"batches": [{"id": "B3", "start": 20}]}), "it is hour 15"),
        (json!({"batches": [{"id": "B1", "start": "2027-03-01"}]}), "set `start`"),
        (json!({"batches": [{"id": "B1", "pumped": 1200}]}), "its volume is 1,000 m³"),
        (json!({"batches": [{"id": "B1", "pumped": -5}]}), "cannot have pumped -5"),
        (json!({"batches": [{"id": "B1", "start": 2, "pumped": 0}]}), "clear one of the two"),
        (json!({"batches": [{"id": "B1", "pumpd": 5}]}), "did you mean `pumped`"),
        (json!({"stocks": [{"node": "B", "product": "Q", "stock": 5}]}), "B has no tank of Q"),
        (json!({"stocks": [{"node": "B", "product": "P"}]}), "stock"),
        (json!({"tanks": []}), "unknown field `tanks`"),
    ] {
        roll_with(&folder, "15", &actuals).exits(2).says(&[phrase, "a.json", "help:"]);
    }
}
