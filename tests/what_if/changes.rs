//! Each kind of change, on cases small enough to work out on paper.

use serde_json::json;

use super::{OPTIMAL, answer, folder, folder_with, scenario, what_if};

#[test]
fn an_outage_holds_a_batch_back() {
    let (answer, starts) = answer(&folder(), &["--outage", "D3:0..45"]);
    assert_eq!(starts, [0.0, 10.0, 20.0, 45.0]);
    assert_eq!(answer["what_if"]["change_cost"], 50.0);
    assert_eq!(answer["what_if"]["stability_cost"], 12.5);
    let moved = json!([{
        "batch": "B4", "old_start": 40.0, "new_start": 45.0, "hours": 5.0,
        "old_cost": 0.0, "new_cost": 50.0,
    }]);
    assert_eq!(answer["moved"], moved);
    let missed = json!([{
        "batch": "B4", "group": "origin", "band": "minmax", "late": true,
        "hours": 5.0, "cost": 50.0,
    }]);
    assert_eq!(answer["newly_missed"], missed);
}

#[test]
fn the_text_names_the_cost_the_moves_and_the_windows() {
    let folder = folder();
    what_if(&folder, &["--outage", "D3:0..45", "--report", "page.html"]).exits(0).says(&[
        "With --outage D3:0..45",
        "+50.00",
        "Batches moved: 1, by 5 h in all",
        "5 h late at its origin in the minmax band",
        "add --out",
    ]);
    assert!(folder.read("page.html").contains("D3:0..45"));
}

#[test]
fn delays_add_up_and_move_each_available() {
    let folder = folder();
    let (_, starts) = answer(&folder, &["--delay", "B4:30", "--delay", "B4:20"]);
    let send = &folder.json("changed.json")["batches"][3]["send"];
    assert_eq!(send["capacity"], json!({"available": 50.0}));
    assert_eq!(send["minmax"], json!({"available": 90.0, "critical": 50.0}));
    assert_eq!(starts, [0.0, 10.0, 20.0, 50.0]);
}

#[test]
fn a_lower_rate_slows_a_batch_for_which_the_duct_is_not_the_first() {
    let folder = folder();
    let (answer, _) = answer(&folder, &["--rate", "D2:50"]);
    let changed = folder.json("changed.json");
    assert_eq!(changed["ducts"][1]["rate"], 50.0);
    assert_eq!(changed["batches"][1]["rate"], 50.0);
    assert!(changed["batches"][0]["rate"].is_null());
    assert!(answer["what_if"]["change_cost"].as_f64().unwrap() >= 100.0);
}

#[test]
fn raising_a_rate_again_restores_the_batches_that_lowering_it_slowed() {
    let mut scenario = scenario();
    scenario["ducts"][1]["reverse_rate"] = json!(100);
    let folder = folder_with(&scenario, &OPTIMAL);
    answer(&folder, &["--rate", "D2:50"]);
    folder.write("s.json", folder.read("changed.json"));
    folder.write("old.json", folder.read("new.json"));
    assert_eq!(answer(&folder, &["--rate", "D2:100"]).1, OPTIMAL);
    let changed = folder.json("changed.json");
    assert!(changed["batches"][1]["rate"].is_null());
    assert_eq!(changed["ducts"][1]["reverse_rate"], 100.0);
}

#[test]
fn a_change_with_no_effect_says_so_even_beside_one_that_has() {
    let mut scenario = scenario();
    scenario["batches"][2]["send"] = json!(null);
    let folder = folder_with(&scenario, &OPTIMAL);
    for (flag, text, cause) in [
        ("--delay", "B3:5", "not to start before hour 20"),
        ("--outage", "D2:50..60", "nothing was to move in D2"),
        ("--rate", "D1:100", "says so already"),
        ("--rate", "D2:200", "no batch in D2 changes its rate"),
        ("--pin", "B1:0", "keeps to it already"),
        ("--before", "B1:B3", "keeps to it already"),
        ("--weight", "seal=500", "pays that price"),
    ] {
        let ran = what_if(&folder, &[flag, text, "--pin", "B4:41"]).exits(0).says(&[cause]);
        assert_eq!(ran.stderr.matches("no effect").count(), 1, "{}", ran.stderr);
    }
}

#[test]
fn the_changed_scenario_s_warnings_and_a_mended_id_are_shown() {
    what_if(&folder(), &["--rate", "d1:200"])
        .exits(0)
        .says(&["read as the duct `D1`", "above its 100"]);
}

#[test]
fn a_higher_rate_saves() {
    let mut scenario = scenario();
    scenario["batches"][3]["send"]["minmax"]["critical"] = json!(45);
    let (answer, starts) = answer(&folder_with(&scenario, &OPTIMAL), &["--rate", "D3:200"]);
    assert_eq!(starts, OPTIMAL);
    assert_eq!(answer["what_if"]["change_cost"], -50.0);
    assert_eq!(answer["newly_kept"][0]["batch"], "B4");
}

#[test]
fn a_dropped_batch_frees_its_room_and_keeps_the_order_around_it() {
    let mut scenario = scenario();
    scenario["batches"][2]["send"]["minmax"] = json!({"critical": 20});
    scenario["rules"] = json!([
        {"kind": "before", "first": "B1", "second": "B2"},
        {"kind": "next", "first": "B2", "second": "B3"},
    ]);
    let folder = folder_with(&scenario, &OPTIMAL);
    let (answer, starts) = answer(&folder, &["--drop", "B2"]);
    assert_eq!(starts, [0.0, 10.0, 40.0]);
    assert_eq!(answer["dropped"], json!(["B2"]));
    assert_eq!(answer["what_if"]["change_cost"], -100.0);
    let rules = json!([{"kind": "before", "first": "B1", "second": "B3"}]);
    assert_eq!(folder.json("changed.json")["rules"], rules);
}

#[test]
fn a_pin_sets_a_start() {
    let (answer, starts) = answer(&folder(), &["--pin", "B3:23"]);
    assert_eq!(starts, [0.0, 10.0, 23.0, 40.0]);
    assert_eq!(answer["objective"], 30.0);
}

#[test]
fn before_turns_a_pair_round() {
    let (answer, starts) = answer(&folder(), &["--before", "B3:B2"]);
    assert!(starts[2] < starts[1]);
    assert_eq!(answer["objective"], 200.0);
}

#[test]
fn a_weight_changes_which_window_gives_way() {
    let mut scenario = scenario();
    scenario["batches"][3]["receive"] = json!({"target": {"critical": 47}});
    let folder = folder_with(&scenario, &OPTIMAL);
    let (answer, starts) = answer(&folder, &["--weight", "destination.target=500"]);
    assert_eq!(starts, [0.0, 10.0, 20.0, 35.0]);
    assert_eq!((&answer["old"]["objective"], &answer["objective"]), (&json!(5.0), &json!(50.0)));
}

#[test]
fn dates_are_read_and_shown() {
    let mut scenario = scenario();
    scenario["start"] = json!("2027-03-01 00:00");
    let folder = folder_with(&scenario, &OPTIMAL);
    let flags = ["--outage", "D3:2027-03-01 06:00..2027-03-02T21:00", "--now", "2027-03-01 05:00"];
    assert_eq!(answer(&folder, &flags).1, [0.0, 10.0, 20.0, 45.0]);
    what_if(&folder, &flags).exits(0).says(&["as of 2027-03-01 05:00", "2027-03-02 16:00"]);
}

#[test]
fn changes_that_leave_no_plan_are_named_and_write_nothing() {
    let folder = folder();
    what_if(&folder, &["--pin", "B4:40", "--outage", "D3:41..42", "--out", "new.json"])
        .exits(1)
        .says(&["B4", "with --outage D3:41..42", "with --pin B4:40"]);
    assert!(!folder.path("new.json").exists());
}

#[test]
fn a_month_gets_a_valid_plan_around_an_outage_of_its_busiest_duct() {
    let folder = super::Folder::new();
    folder.run(&["example", "month", "--out", "s.json"]).exits(0);
    folder
        .run(&["solve", "s.json", "--moves", "3000", "--threads", "1", "--out", "old.json"])
        .exits(0);
    let old = folder.json("old.json");
    let ducts = old["ducts"].as_array().unwrap().iter();
    let busiest = ducts.max_by_key(|duct| duct["order"].as_array().unwrap().len()).unwrap();
    let outage = format!("{}:400..448", busiest["id"].as_str().unwrap());
    let (answer, starts) = answer(&folder, &["--outage", &outage, "--now", "100"]);
    assert!(!answer["moved"].as_array().unwrap().is_empty());
    for (old, new) in old["batches"].as_array().unwrap().iter().zip(starts) {
        let old = old["start"].as_f64().unwrap();
        assert!(if old < 100.0 { new == old } else { new >= 100.0 }, "{old} to {new}");
    }
}
