//! `--now`: the past stays as it was.

use serde_json::{Value, json};

use super::{OPTIMAL, answer, folder, folder_with, scenario, what_if};

/// B4 leaves the tank that B1 fills, 28 h after B1 is delivered at hour 12.
fn with_surge() -> Value {
    let mut scenario = scenario();
    scenario["surges"] = json!([{"first": "B1", "second": "B4", "hold_hours": 28}]);
    scenario
}

#[test]
fn started_batches_stay_and_no_other_starts_sooner() {
    let folder = folder_with(&scenario(), &[5.0, 30.0, 50.0, 60.0]);
    let (_, starts) = answer(&folder, &["--now", "24.5", "--stability", "0"]);
    assert_eq!((starts[0], starts[1].min(starts[2]), starts[3]), (5.0, 25.0, 40.0));
}

#[test]
fn a_batch_that_starts_at_now_is_still_free() {
    assert_eq!(answer(&folder(), &["--now", "20", "--pin", "B3:22"]).1[2], 22.0);
}

#[test]
fn a_change_that_needs_another_past_names_the_batch() {
    let folder = folder();
    for (flag, text, phrase) in [
        ("--outage", "D2:14..30", "begins in the past, when B2 was moving"),
        ("--delay", "B2:11", "delay hits batch B2"),
        ("--drop", "B1", "drop hits batch B1, which is already delivered"),
        ("--pin", "B2:16", "pin hits batch B2"),
        ("--pin", "B3:14", "B3 had not started by hour 15"),
        ("--before", "B3:B2", "order hits batch B2"),
    ] {
        what_if(&folder, &["--now", "15", flag, text]).exits(1).says(&[flag, text, phrase]);
    }
}

#[test]
fn a_change_that_a_started_batch_already_meets_is_allowed() {
    let flags = ["--now", "15", "--outage", "D2:24..30", "--pin", "B2:10", "--before", "B1:B2"];
    assert_eq!(answer(&folder(), &flags).1, OPTIMAL);
}

#[test]
fn a_batch_under_way_waits_out_an_outage_as_linefill() {
    let (folder, flags) = (folder(), ["--now", "15", "--outage", "D2:15..30"]);
    let (answer, starts) = answer(&folder, &flags);
    assert_eq!((starts, &answer["rolled"]), (vec![30.0, 35.0, 40.0], &json!(true)));
    let changed = folder.json("changed.json");
    assert_eq!((&changed["now"], &changed["batches"][0]["head"]), (&json!(15.0), &json!(400.0)));
    what_if(&folder, &[&flags[..], &["--out", "x.json"]].concat())
        .exits(0)
        .says(&["add --out-scenario"]);
}

#[test]
fn a_plan_that_needs_no_roll_remembers_its_now() {
    let folder = folder();
    assert_eq!(answer(&folder, &["--now", "15", "--pin", "B3:22"]).0["rolled"], false);
    folder.write("old.json", folder.read("new.json"));
    what_if(&folder, &["--drop", "B1"]).exits(1).says(&["already delivered"]);
}

#[test]
fn a_lower_rate_slows_what_is_left_of_a_batch_under_way() {
    let folder = folder();
    assert_eq!(answer(&folder, &["--now", "15", "--rate", "D1:50"]).1, [15.0, 25.0, 40.0]);
    let (_, starts) = answer(&folder, &["--now", "33", "--rate", "D1:50"]);
    assert_eq!(starts, OPTIMAL);
    assert_eq!(folder.json("changed.json")["batches"][2]["rate"], 100.0);
}

#[test]
fn a_surge_ties_a_later_batch_to_the_past() {
    let folder = folder_with(&with_surge(), &OPTIMAL);
    let (_, starts) = answer(&folder, &["--now", "5", "--outage", "D3:41..42"]);
    assert_eq!((starts[0], starts[3]), (7.0, 42.0));
    assert_eq!(answer(&folder, &["--now", "5", "--rate", "D3:50", "--pin", "B3:21"]).1[3], 40.0);
    what_if(&folder, &["--now", "5", "--drop", "B4"])
        .exits(0)
        .says(&["surge from B1 to B4 is gone"]);
}

#[test]
fn a_batch_does_not_leave_a_surge_tank_that_has_stopped_filling() {
    let mut scenario = scenario();
    scenario["surges"] = json!([{"first": "B1", "second": "B4"}]);
    let folder = folder_with(&scenario, &[0.0, 10.0, 20.0, 2.0]);
    let (_, starts) = answer(&folder, &["--now", "5", "--outage", "D1:5..9"]);
    assert_eq!((starts[0], starts[3]), (9.0, 9.0));
}

#[test]
fn linefill_that_stands_still_may_wait_out_an_outage() {
    let mut scenario = scenario();
    scenario["batches"][3]["head"] = json!(100);
    let folder = folder_with(&scenario, &OPTIMAL);
    assert_eq!(answer(&folder, &["--now", "35", "--outage", "D3:35..50"]).1[3], 50.0);
    assert_eq!(answer(&folder, &["--now", "41", "--outage", "D3:41..50"]).1, [50.0]);
}

#[test]
fn a_pin_holds_even_where_the_scenario_is_rolled() {
    let mut scenario = scenario();
    scenario["batches"][3]["pinned"] = json!(40);
    let flags = ["--now", "15", "--outage", "D2:15..18", "--outage", "D3:41..42"];
    what_if(&folder_with(&scenario, &OPTIMAL), &flags)
        .exits(1)
        .says(&["B4", "with --outage D3:41..42"]);
}

#[test]
fn a_hold_gives_way_once_its_first_batch_is_delivered() {
    let folder = folder_with(&with_surge(), &OPTIMAL);
    let flags = ["--now", "35", "--outage", "D3:39..45"];
    what_if(&folder, &flags).exits(0).says(&["B4 can no longer keep its pin"]);
    assert_eq!(answer(&folder, &flags).1, [45.0]);
}
