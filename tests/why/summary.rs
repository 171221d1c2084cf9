//! The summary that `solve` and `score` print.

use serde_json::json;

use super::{batch, folder, reversal, score};

#[test]
fn it_names_the_costliest_batch_and_the_duct_that_holds_it() {
    let folder = reversal(json!({}));
    let summary = score(&folder);
    assert_eq!((&summary["objective"], &summary["valid"]), (&json!(330.0), &json!(true)));
    assert_eq!(summary["costliest_batches"].as_array().unwrap().len(), 1);
    assert_eq!(summary["costliest_batches"][0]["cost"], 230.0);
    assert_eq!(summary["waiting_by_duct"], json!([{"duct": "D1", "hours": 111.0, "batches": 1}]));
    assert_eq!(summary["proposed"]["objective"], 330.0);
    folder.run(&["score", "s.json", "p.json"]).exits(0).says(&[
        "file's order",
        "hours late at destination, minmax",
        "No valid plan costs less than 100.00: at least 30%",
        "23 h late at its destination in the minmax band",
    ]);
}

#[test]
fn solve_prints_what_score_prints_and_draws_the_page() {
    let folder = reversal(json!({}));
    let solve = ["solve", "s.json", "--moves", "2000", "--out", "p.json", "--report", "p.html"];
    let solved = folder.run(&[&solve[..], &["--json"]].concat()).exits(0).json();
    assert_eq!(solved, score(&folder));
    assert!(folder.read("p.html").contains("B20"));
    folder.run(&solve).exits(0).says(&["so this one is optimal", "wrote p.json"]);
    let quiet = folder.run(&[&solve[..], &["--quiet"]].concat()).exits(0);
    assert_eq!(quiet.stdout + &quiet.stderr, "");
}

#[test]
fn an_invalid_plan_lists_its_broken_rules_and_is_not_written() {
    let folder =
        folder(&[(batch("X", "A", json!({})), 0.0), (batch("Y", "A", json!({})), 1.0)], json!({}));
    folder.run(&["score", "s.json", "p.json", "--out", "copy.json"]).exits(1).says(&[
        "INVALID",
        "Y follows X too closely in duct D1, by 9 h",
        "copy.json was not written",
    ]);
    assert!(!folder.path("copy.json").exists());
}

#[test]
fn retiming_keeps_the_order_and_closes_the_slack() {
    let due = |id, hour: u32| batch(id, "A", json!({"send": {"minmax": {"critical": hour}}}));
    let folder = folder(&[(due("X", 10), 30.0), (due("Y", 20), 5.0)], json!({}));
    let retime = |out| folder.run(&["score", "s.json", "p.json", "--retime", "--out", out]);
    retime("q.json").exits(0).says(&["retimed from 300.00 to 100.00"]);
    assert_eq!(folder.json("q.json")["ducts"][0]["order"], json!(["Y", "X"]));
    retime("p.json").exits(2).says(&["is an input"]);
}

#[test]
fn run_outs_and_overflows_are_listed_with_dates() {
    let tank = json!({
        "node": "B", "product": "P", "stock": 100,
        "bands": {"capacity": {"low": 0, "high": 500}},
        "flows": [{"from": 0, "to": 20, "rate": -10}],
    });
    let more = json!({"start": "2027-03-01 00:00", "horizon_hours": 48, "tanks": [tank]});
    let folder = folder(&[(batch("X", "A", json!({})), 18.0)], more);
    assert_eq!(score(&folder)["tanks"][0]["breaches"][0]["kind"], "run_out");
    folder.run(&["score", "s.json", "p.json"]).exits(0).says(&[
        "P at B runs out from 2027-03-01 10:00 to 2027-03-01 21:00, by up to 100 m³",
        "P at B overflows from 2027-03-02 02:00",
    ]);
}

#[test]
fn no_batches_cost_nothing() {
    let folder = folder(&[], json!({}));
    folder.run(&["score", "s.json", "p.json"]).exits(0).says(&["Its objective is 0.00", "optimal"]);
}
