//! A plan in time: `now`, and an edited `start`.

use serde_json::{Value, json};

use super::{Folder, batch, folder};

fn first_link(folder: &Folder, id: &str, flags: &[&str]) -> Value {
    let explain = [&["explain", "s.json", "p.json", id, "--json"], flags].concat();
    folder.run(&explain).exits(0).json()["chain"][0].clone()
}

fn two_batches(more: Value) -> Folder {
    folder(&[(batch("X", "A", json!({})), 30.0), (batch("Y", "A", json!({})), 50.0)], more)
}

#[test]
fn explain_knows_now_from_the_flag_the_plan_or_the_scenario() {
    let folder = two_batches(json!({}));
    let at_50 =
        ["X started at hour 30, and it is now hour 50", "Y cannot start before now, hour 50"];
    assert_eq!(["X", "Y"].map(|id| first_link(&folder, id, &["--now", "50"])), at_50);
    folder
        .run(&["explain", "s.json", "p.json", "X", "--now", "2027-03-01"])
        .exits(2)
        .says(&["`start`"]);
    folder.write("p.json", folder.read("p.json").replacen('{', "{\"now\": 50,", 1));
    assert_eq!(first_link(&folder, "Y", &[]), at_50[1]);
    let folder = two_batches(json!({"format": 2, "now": 30}));
    assert_eq!(first_link(&folder, "X", &[]), "X cannot start before now, hour 30");
}

#[test]
fn a_batch_waits_for_a_reversal_after_the_last_flow() {
    let folder = folder(&[(batch("X", "A", json!({})), 3.0)], json!({"format": 2}));
    let scenario = folder.read("s.json").replacen(
        "\"reversible\"",
        "\"last\":{\"inlet\":\"B\"},\"reversible\"",
        1,
    );
    folder.write("s.json", scenario);
    assert_eq!(first_link(&folder, "X", &[]), "X waits until D1 is ready after its last flow");
}

#[test]
fn a_plan_keeps_its_dates_when_start_is_edited() {
    for plan in ["q.json", "q.ron", "q.csv"] {
        let folder = two_batches(json!({"start": "2027-03-01 00:00"}));
        folder.run(&["score", "s.json", "p.json", "--out", plan]).exits(0);
        assert_eq!(folder.run(&["score", "s.json", plan]).exits(0).stderr, "");
        folder.write("s.json", folder.read("s.json").replace("03-01", "03-02"));
        let ran = folder.run(&["explain", "s.json", plan, "X", "--json"]).exits(0);
        assert_eq!(ran.json()["start"], 6.0);
        assert_eq!(ran.stderr.contains("the plan keeps its dates"), plan != "q.csv");
    }
}

#[test]
fn a_plan_that_does_not_name_its_hour_0_keeps_its_hours_and_says_so() {
    let folder = two_batches(json!({"start": "2027-03-02 00:00"}));
    let plan = |second: &str| {
        let x = json!({"id": "X", "start": 30, "date": "2027-03-02 06:00"});
        json!({"format": 1, "batches": [x, {"id": "Y", "start": 50, "date": second}]}).to_string()
    };
    folder.write("p.json", plan("2027-03-03 02:00"));
    let said = ["24 h later than its dates say", "hour_0: \"2027-03-01 00:00\""];
    folder.run(&["score", "s.json", "p.json"]).exits(0).says(&said);
    // Dates that disagree, or are none, show no edit of `start`.
    folder.write("p.json", plan("2027-03-04 02:00"));
    assert_eq!(folder.run(&["score", "s.json", "p.json"]).exits(0).stderr, "");
    folder.write("p.json", plan("next Tuesday"));
    folder.run(&["score", "s.json", "p.json"]).exits(0);
}

#[test]
fn retiming_leaves_the_past_of_a_plan_that_has_a_now() {
    let due = |id| batch(id, "A", json!({"send": {"minmax": {"critical": 10}}}));
    let folder = folder(&[(due("X"), 20.0), (due("Y"), 50.0)], json!({}));
    folder.write("p.json", folder.read("p.json").replacen('{', "{\"now\": 40,", 1));
    folder.run(&["score", "s.json", "p.json", "--retime", "--out", "q.json"]).exits(0);
    let plan = folder.json("q.json");
    assert_eq!(
        [&plan["batches"][0]["start"], &plan["batches"][1]["start"], &plan["now"]],
        [20.0, 40.0, 40.0]
    );
}

#[test]
fn solving_from_a_plan_that_has_a_now_says_that_its_past_may_move() {
    let folder = two_batches(json!({}));
    let solve = ["solve", "s.json", "--from", "p.json", "--moves", "10", "--quiet"];
    assert_eq!(folder.run(&solve).exits(0).stderr, "");
    folder.write("p.json", folder.read("p.json").replacen('{', "{\"now\": 40,", 1));
    folder.run(&solve).exits(0).says(&["made as of hour 40", "what-if --now"]);
}

#[test]
fn now_may_be_typed_with_the_day_first() {
    let folder = two_batches(json!({"start": "2027-03-01 00:00"}));
    for now in ["03/03/2027 02:00", "3 de março de 2027 às 2h", "2027-03-03T02:00", "50"] {
        let link = first_link(&folder, "Y", &["--now", now]);
        assert_eq!(link, "Y cannot start before now, 2027-03-03 02:00");
    }
    let explain = ["explain", "s.json", "p.json", "X", "--now", "03/03/2072"];
    folder.run(&explain).exits(0).says(&["outside the scenario's time"]);
    let export = "export s.json p.json --to mps --out m --free-hours 02/03/2027..04/03/2027";
    folder.run(&export.split(' ').collect::<Vec<_>>()).exits(0).says(&["free orders: 1"]);
}

#[test]
fn a_plan_keeps_its_instants_when_the_offset_of_start_is_edited() {
    let folder = two_batches(json!({"start": "2027-03-01T00:00Z"}));
    folder.run(&["score", "s.json", "p.json", "--out", "q.json"]).exits(0);
    folder.write("s.json", folder.read("s.json").replace("00:00Z", "00:00-03:00"));
    let ran = folder.run(&["explain", "s.json", "q.json", "X", "--json"]).exits(0);
    assert_eq!(ran.says(&["the plan keeps its dates"]).json()["start"], 27.0);
}
