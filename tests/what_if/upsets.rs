//! The flags for what happens to tanks, on format 2.

use serde_json::json;

use super::{Folder, OPTIMAL, answer, folder_with, what_if, with_tank};

fn folder() -> Folder {
    folder_with(&with_tank(), &OPTIMAL)
}

fn flows(folder: &Folder) -> Vec<[f64; 3]> {
    let flows = folder.json("changed.json")["tanks"][0]["flows"].as_array().unwrap().clone();
    flows.iter().map(|it| ["from", "to", "rate"].map(|field| it[field].as_f64().unwrap())).collect()
}

#[test]
fn demand_and_production_change_for_a_span() {
    let folder = folder();
    answer(&folder, &["--demand", "B:P:10..30:+50%", "--production", "B:P:70..80:+5"]);
    let demand = [[0.0, 10.0, -20.0], [10.0, 30.0, -30.0], [30.0, 100.0, -20.0]];
    assert_eq!(flows(&folder), [&demand[..], &[[60.0, 65.0, 100.0], [70.0, 80.0, 5.0]]].concat());
    answer(&folder, &["--now", "20", "--demand", "B:P:10..30:-5"]);
    assert_eq!(flows(&folder)[2], [20.0, 30.0, 5.0]);
    for flags in [["--production", "B:P:0..50:+10%"], ["--demand", "B:P:100..120:+5"]] {
        what_if(&folder, &flags).exits(0).says(&["no effect"]);
    }
}

#[test]
fn a_ship_comes_later() {
    let folder = folder();
    answer(&folder, &["--ship", "B:P:60:12"]);
    assert_eq!(flows(&folder), [[0.0, 100.0, -20.0], [72.0, 77.0, 100.0]]);
    what_if(&folder, &["--ship", "B:P:50:12"]).exits(2).says(&["begin at hour 60"]);
    what_if(&folder, &["--ship", "B:P:60:12", "--now", "62"]).exits(2).says(&["the past stays"]);
}

#[test]
fn a_stock_is_measured_at_now() {
    let folder = folder();
    let (answer, _) = answer(&folder, &["--now", "15", "--stock", "B:P:900"]);
    let changed = folder.json("changed.json");
    assert_eq!((&changed["now"], &changed["tanks"][0]["stock"]), (&json!(15.0), &json!(900.0)));
    assert_eq!(answer["outside"], 300.0);
}

#[test]
fn an_extra_batch_saves_a_tank_and_starts_no_sooner_than_now() {
    let flags = ["--now", "15", "--demand", "B:P:20..100:+10", "--add", "U:P:1000:A:D1"];
    let (answer, starts) = answer(&folder(), &flags);
    assert_eq!((&answer["outside"], &answer["added"]), (&json!(0.0), &json!(["U"])));
    assert!(starts[..4] == OPTIMAL && starts[4] >= 15.0, "{starts:?}");
}

#[test]
fn a_delay_acts_on_a_batch_that_no_window_times() {
    assert_eq!(answer(&folder(), &["--delay", "B3:6"]).1, [0.0, 10.0, 26.0, 40.0]);
}

#[test]
fn the_answer_leads_with_the_tanks_then_the_batches_then_the_cost() {
    let (folder, flags) = (folder(), ["--demand", "B:P:0..100:+20", "--delay", "B3:6"]);
    let text = what_if(&folder, &flags).exits(0).stdout;
    let places =
        ["CANNOT BE RUN", "P at B runs out", "Batches moved", "the change"].map(|it| text.find(it));
    assert!(places[0].is_some() && places.is_sorted(), "{text}");
    what_if(&folder, &[&flags[..], &["--quiet"]].concat()).exits(0).says(&["cannot be run"]);
}
