//! `--was`: any edit is the change.

use serde_json::{Value, json};

use super::{Folder, OPTIMAL, answer, folder_with, what_if, with_tank};

fn edited(edit: impl FnOnce(&mut Value)) -> Folder {
    let mut scenario = with_tank();
    edit(&mut scenario);
    let folder = folder_with(&scenario, &OPTIMAL);
    folder.write("was.json", with_tank().to_string());
    folder
}

const AT_15: [&str; 4] = ["--was", "was.json", "--now", "15"];

#[test]
fn the_differences_are_listed_whatever_the_order_of_the_rows() {
    let folder = edited(|it| {
        let batches = it["batches"].as_array_mut().unwrap();
        batches[2]["volume"] = json!(1200);
        batches[3]["id"] = json!("B5");
        batches.reverse();
        it["tanks"][0]["flows"][1]["rate"] = json!(90);
        it["outages"] = json!([{"duct": "D2", "from": 70, "to": 80}]);
        it["weights"] = json!({"stock": {"target": 2}});
    });
    let differences = json!([
        "batch B3 has `volume` 1200, and had 1000",
        "batch B4 is gone",
        "batch B5 is new: 1,000 m³ of P from B through D3",
        "in the tank of P at B, the flow from hour 60 to hour 65 has `rate` 90, and had 100",
        "the outage of D2 from hour 70 to hour 80 is new",
        "the scenario now has `weights.stock.target` 2",
    ]);
    let (answer, starts) = answer(&folder, &AT_15);
    assert_eq!((&answer["differences"], &answer["rolled"]), (&differences, &json!(false)));
    assert!(starts[0] >= 15.0 && starts[1..] == [20.0, 10.0, 0.0], "{starts:?}");
    what_if(&edited(|_| {}), &AT_15).exits(0).says(&["does not differ"]);
}

#[test]
fn more_demand_is_the_cost_of_the_edit() {
    let folder = edited(|it| it["tanks"][0]["flows"][0]["rate"] = json!(-40));
    let (answer, _) = answer(&folder, &AT_15);
    assert_eq!(
        (&answer["old"]["outside"], &answer["what_if"]["search_gain"]),
        (&json!(0.0), &json!(0.0))
    );
    assert!(answer["what_if"]["change_cost"].as_f64().unwrap() > 0.0);
    what_if(&folder, &AT_15).exits(0).says(&["300 m³ less P at B"]);

    let mut plan = folder.json("old.json");
    plan["objective"] = json!(0);
    folder.write("old.json", plan.to_string());
    let ran =
        what_if(&folder, &[]).exits(0).says(&["give its old state as --was", "outside capacity"]);
    assert!(!ran.stdout.contains("the change"), "{}", ran.stdout);
}

#[test]
fn a_batch_under_way_can_be_resized_only_in_what_is_still_to_pump() {
    let folder = edited(|it| it["batches"][1]["volume"] = json!(1300));
    assert_eq!(answer(&folder, &AT_15).1, [15.0, 23.0, 40.0]);
    assert_eq!(folder.json("changed.json")["batches"][0]["volume"], 1200.0);
    what_if(&edited(|it| it["batches"][1]["volume"] = json!(300)), &AT_15)
        .exits(1)
        .says(&["500 m³ of it are pumped"]);
    what_if(&edited(|it| it["batches"][1]["route"] = json!(["D1"])), &AT_15)
        .exits(1)
        .says(&["B2, which is already under way"]);
}

#[test]
fn what_was_delivered_stays_in_its_tank() {
    let edits: [fn(&mut Value); 3] = [
        |it| it["batches"][0]["volume"] = json!(5000),
        |it| drop(it["batches"].as_array_mut().unwrap().remove(0)),
        |it| it["ducts"][0]["rate"] = json!(50),
    ];
    for edit in edits {
        let folder = edited(edit);
        assert_eq!(answer(&folder, &AT_15).1[0], 15.0);
        assert_eq!(folder.json("changed.json")["tanks"][0]["stock"], 1700.0);
    }
}

#[test]
fn an_edit_may_move_now_on_but_not_the_clock() {
    let folder = edited(|it| {
        it["now"] = json!(35);
        it["batches"].as_array_mut().unwrap().drain(..3);
        it["tanks"][0]["stock"] = json!(2300);
    });
    assert_eq!(answer(&folder, &["--was", "was.json"]).1, [40.0]);

    let folder = edited(|it| it["start"] = json!("2027-03-02 00:00"));
    folder.write("was.json", folder.read("s.json").replace("03-02", "03-01"));
    what_if(&folder, &AT_15).exits(2).says(&["moves `start`"]);
}
