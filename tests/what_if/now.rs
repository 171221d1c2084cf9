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
fn a_change_that_hits_a_started_batch_names_both() {
    let folder = folder();
    for (flag, text, phrase) in [
        ("--outage", "D2:15..30", "outage of D2 hits batch B2, which is already under way"),
        ("--outage", "D2:15..30", "begin the outage at hour 24 or later"),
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
fn started_batches_keep_their_rates() {
    let (folder, flags) = (folder(), ["--now", "15", "--rate", "D1:50"]);
    what_if(&folder, &flags).exits(0).says(&["lower rate of D1 hits batches under way: B2\n"]);
    assert_eq!(answer(&folder, &flags).1[..2], [0.0, 10.0]);
    let batches = &folder.json("changed.json")["batches"];
    let rates = [0, 1, 2].map(|at| batches[at]["rate"].as_f64());
    assert_eq!(rates, [Some(100.0), Some(100.0), None]);
}

#[test]
fn a_surge_ties_a_later_batch_to_the_past() {
    let folder = folder_with(&with_surge(), &OPTIMAL);
    what_if(&folder, &["--now", "5", "--outage", "D3:41..42"])
        .exits(1)
        .says(&["hits batch B4", "a surge ties it to B1, which started at hour 0"]);
    assert_eq!(answer(&folder, &["--now", "5", "--rate", "D3:50", "--pin", "B3:21"]).1[3], 40.0);
    what_if(&folder, &["--now", "5", "--drop", "B4"])
        .exits(0)
        .says(&["surge from B1 to B4 is gone"]);
}

#[test]
fn linefill_that_stands_still_may_wait_out_an_outage() {
    let mut scenario = scenario();
    scenario["batches"][3]["head"] = json!(100);
    let folder = folder_with(&scenario, &OPTIMAL);
    assert_eq!(answer(&folder, &["--now", "35", "--outage", "D3:35..50"]).1[3], 50.0);
    what_if(&folder, &["--now", "41", "--outage", "D3:41..50"]).exits(1).says(&["hits batch B4"]);
}
