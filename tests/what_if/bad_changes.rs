//! A bad change gets its place, its cause and a way out.

use serde_json::json;

use super::{OPTIMAL, folder, folder_with, plan, scenario, what_if};

#[test]
fn each_bad_change_is_refused() {
    let folder = folder();
    for (flag, text, phrase) in [
        ("--outage", "D9:1..2", "no duct `D9`"),
        ("--outage", "D1:9..2", "must end after it begins"),
        ("--outage", "D1:9..9", "must end after it begins"),
        ("--outage", "D1:9", "not an interval"),
        ("--outage", "D1", "has no `:`"),
        ("--outage", "D1:1..1e300", "out of range"),
        ("--outage", "D1:1..soon", "a number of hours or a date"),
        ("--outage", "D1:1..2027-03-01 10:00", "set `start`"),
        ("--delay", "B11:4", "no batch `B11`"),
        ("--delay", "B1:-4", "a delay cannot be -4"),
        ("--delay", "B1:NaN", "not a number"),
        ("--rate", "D9:400", "no duct `D9`"),
        ("--rate", "D1:0", "above 0"),
        ("--rate", "D1:1e-9", "after --rate D1:"),
        ("--drop", "B99", "no batch `B99`"),
        ("--pin", "B99:4", "no batch `B99`"),
        ("--pin", "B1:-4", "before the plan begins"),
        ("--before", "B1:B99", "no batch `B99`"),
        ("--before", "B1:B1", "cannot precede itself"),
        ("--before", "B1:B4", "share no duct"),
        ("--weight", "reversl=5", "did you mean `reversal`"),
        ("--weight", "origin=5", "origin.capacity"),
        ("--weight", "seal=-1", "a weight cannot be -1"),
        ("--weight", "seal", "has no `=`"),
        ("--demand", "B:P:1..2:5", "has no + or -"),
        ("--demand", "B:P:1..2:+5", "B has no tank of `P`"),
        ("--production", "B:P", "too few parts"),
        ("--ship", "X:P:1:2", "no node `X`"),
        ("--stock", "B:P:lots", "not a number"),
        ("--add", "B1:P:5:A:D1", "has a batch B1 already"),
        ("--add", "U:P:5:A:D2", "cannot enter duct D2"),
        ("--now", "noon", "a number of hours or a date"),
        ("--now", "2027-03-01", "set `start`"),
        ("--stability", "-1", "cannot be -1"),
        ("--stability", "NaN", "cannot be NaN"),
    ] {
        what_if(&folder, &[flag, text, "--out", "new.json"])
            .exits(2)
            .says(&[flag, phrase, "help:"]);
    }
    assert!(!folder.path("new.json").exists());
}

#[test]
fn all_bad_changes_are_named_at_once() {
    what_if(&folder(), &["--drop", "X", "--pin", "B1:1", "--pin", "B1:2"])
        .exits(2)
        .says(&["no batch `X`", "contradicts `--pin B1:1`"]);
}

#[test]
fn linefill_cannot_be_delayed() {
    let mut scenario = scenario();
    scenario["batches"][3]["head"] = json!(100);
    what_if(&folder_with(&scenario, &OPTIMAL), &["--delay", "B4:4"]).exits(2).says(&["linefill"]);
}

#[test]
fn a_plan_for_another_scenario_is_sent_to_was() {
    let folder = folder();
    folder.write("old.json", plan(&OPTIMAL[..3]));
    what_if(&folder, &[]).exits(2).says(&["no start for B4", "--was"]);
}

#[test]
fn no_output_overwrites_an_input_or_another_output() {
    let folder = folder();
    what_if(&folder, &["--out", "old.json"]).exits(2).says(&["is an input"]);
    what_if(&folder, &["--out-scenario", "./s.json"]).exits(2).says(&["is an input"]);
    what_if(&folder, &["--out", "x.json", "--out-scenario", "./x.json"]).exits(2).says(&["both"]);
    what_if(&folder, &["--out", "x.json", "--report", "none/x.html"]).exits(2).says(&["no folder"]);
    assert!(!folder.path("x.json").exists());
    assert_eq!(folder.read("old.json"), plan(&OPTIMAL));
}
