//! `compare`.

use serde_json::json;

use super::{folder, plan};

#[test]
fn two_plans_are_compared_either_way_round() {
    let folder = folder();
    folder.write("new.json", plan(&[0.0, 10.0, 22.0, 33.0]));
    let forth =
        folder.run(&["compare", "s.json", "old.json", "new.json", "--json"]).exits(0).json();
    assert_eq!((&forth["new"]["objective"], &forth["hours_moved"]), (&json!(90.0), &json!(9.0)));
    assert_eq!([&forth["moved"][0]["hours"], &forth["moved"][1]["hours"]], [-7.0, 2.0]);
    let back = folder.run(&["compare", "s.json", "new.json", "old.json", "--json"]).exits(0).json();
    assert_eq!(forth["newly_missed"].as_array().unwrap().len(), 2);
    assert_eq!((&back["newly_kept"], &back["newly_missed"]), (&forth["newly_missed"], &json!([])));
}

#[test]
fn an_invalid_plan_is_compared_and_exits_1() {
    let folder = folder();
    folder.write("new.json", plan(&[0.0, 8.0, 20.0, 40.0]));
    folder.run(&["compare", "s.json", "old.json", "new.json"]).exits(1).says(&[
        "2 h early at its origin",
        "The new plan is INVALID",
        "B2 follows B1 too closely",
    ]);
}
