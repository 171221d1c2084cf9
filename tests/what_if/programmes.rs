//! A what-if about a programme.

use serde_json::{Value, json};

use super::{Folder, OPTIMAL, folder_with, what_if, with_tank};

/// B1 alone: it pushes the 200 m³ that stand in D1, and then itself.
fn folder() -> Folder {
    let mut scenario = with_tank();
    scenario["batches"].as_array_mut().unwrap().truncate(1);
    let row = |from, to, volume| json!({"batch": "B1", "from": from, "to": to, "volume": volume});
    let folder = folder_with(&scenario, &OPTIMAL);
    folder.write(
        "old.json",
        json!({"format": 2, "pumpings": [row(0, 2, 200), row(2, 10, 800)]}).to_string(),
    );
    folder
}

/// The answer and the new rows, which must be valid in the scenario written with them.
fn answer(folder: &Folder, flags: &[&str]) -> (Value, Vec<Value>) {
    let outputs = ["--json", "--out", "new.json", "--out-scenario", "changed.json"];
    let answer = what_if(folder, &[flags, &outputs].concat()).exits(0).json();
    let score = folder.run(&["score", "changed.json", "new.json", "--json"]).exits(0).json();
    assert_eq!(answer["objective"], score["objective"]);
    (answer, folder.json("new.json")["pumpings"].as_array().unwrap().clone())
}

#[test]
fn a_row_under_way_stops_for_an_outage() {
    let (answer, rows) = answer(&folder(), &["--now", "5", "--outage", "D1:5..20"]);
    assert_eq!((&answer["rolled"], &rows[0]["from"]), (&json!(true), &json!(20.0)));
    assert_eq!(rows.iter().map(|row| row["volume"].as_f64().unwrap()).sum::<f64>(), 500.0);
}

#[test]
fn a_programme_that_no_change_touches_stands() {
    let (answer, rows) = answer(&folder(), &["--outage", "D2:5..20"]);
    assert_eq!((&answer["what_if"]["untouched"], rows.len()), (&json!(true), 2));
    what_if(&folder(), &["--outage", "D2:5..20"])
        .exits(0)
        .says(&["no effect", "programme in force stands"]);
}

#[test]
fn batches_are_added_and_dropped() {
    let (answer, rows) = answer(&folder(), &["--drop", "B1", "--add", "U:P:700:A:D1"]);
    assert_eq!((&answer["dropped"], &answer["added"]), (&json!(["B1"]), &json!(["U"])));
    assert!(rows.iter().any(|row| row["batch"] == "U"));
    what_if(&folder(), &["--now", "5", "--drop", "B1"]).exits(1).says(&["already under way"]);
}
