//! What a roll writes when all went as planned.

use serde_json::json;

use super::{BACK_TO_BACK, folder, folder_with, rest, roll, rows, scenario, stocks};

#[test]
fn delivered_batches_go_and_those_under_way_become_linefill() {
    let folder = folder();
    roll(&folder, "15", &[]).exits(0).says(&["1 batch is delivered, and 1 in the line"]);
    assert_eq!(rest(&folder), rows([("B2", [900, 400, 15]), ("B3", [1000, 0, 20])]));
    assert_eq!(stocks(&folder), json!([3250.0, 1700.0, 100.0]));
    assert_eq!(folder.json("new.json")["now"], 15.0);
}

#[test]
fn a_cut_loses_no_seal() {
    let mut scenario = scenario();
    scenario["batches"][2]["product"] = json!("Q");
    scenario["ducts"][0]["seal_volume"] = json!(500);
    scenario["incompatible"] = json!([{"products": ["P", "Q"]}]);
    let folder = folder_with(&scenario, &[0.0, 10.0, 25.0]);
    let answer = roll(&folder, "24", &["--json"]).exits(0).json();
    let last = json!({"inlet": "A", "product": "P", "fed": 20.0, "until": 22.0});
    assert_eq!(folder.json("new.json")["ducts"][0]["last"], last);
    assert_eq!(answer["objective"], 100.0);
}

#[test]
fn heads_at_rate_times_time_do_not_overlap_or_miss_an_outage() {
    // B2 is timed to cross D1 in 3 h and needs 2.1, so by its rate it is 90 m³ into B1 in D2.
    let mut scenario = scenario();
    scenario["ducts"][0]["volume"] = json!(210);
    scenario["ducts"][1]["volume"] = json!(1000);
    (scenario["batches"][0]["origin"], scenario["batches"][0]["route"]) =
        (json!("B"), json!(["D2"]));
    scenario["outages"] = json!([{"duct": "D2", "from": 30, "to": 90}]);
    let folder = folder_with(&scenario, &[0.0, 7.0, 17.0]);
    let answer = roll(&folder, "12", &["--json"]).exits(0).json();
    assert_eq!(
        rest(&folder),
        rows([("B1", [710, 1000, 12]), ("B2", [1000, 500, 12]), ("B3", [1000, 0, 17])])
    );
    assert_eq!(answer["moved"], json!([]));
}

#[test]
fn format_1_comes_out_as_format_2() {
    let mut scenario = scenario();
    scenario["format"] = json!(1);
    let folder = folder_with(&scenario, &BACK_TO_BACK);
    roll(&folder, "15", &[]).exits(0).says(&["tanks are priced"]);
    assert_eq!(folder.json("new.json")["format"], 2);
    assert_eq!(stocks(&folder), json!([3250.0, 1700.0, 100.0]));
}

#[test]
fn a_roll_past_the_last_batch_leaves_none() {
    let folder = folder();
    roll(&folder, "50", &["--moves", "10"]).exits(0);
    assert_eq!((rest(&folder), stocks(&folder)), (rows([]), json!([3500.0, 2000.0, 1000.0])));
}

#[test]
fn a_longer_horizon_points_out_the_forecasts_that_end() {
    let folder = folder();
    roll(&folder, "15", &["--horizon", "115"])
        .exits(0)
        .says(&["end before the new horizon", "P at B"]);
    assert_eq!(folder.json("new.json")["horizon_hours"], 115.0);
}

#[test]
fn a_dry_tank_is_never_passed_over() {
    let mut scenario = scenario();
    scenario["tanks"][1]["flows"][0]["rate"] = json!(-40);
    let folder = folder_with(&scenario, &BACK_TO_BACK);
    roll(&folder, "15", &[]).exits(0).says(&["CANNOT BE RUN", "P at B runs out"]);
    roll(&folder, "15", &["--quiet"]).exits(0).says(&["cannot be run"]);
}

#[test]
fn replanning_moves_only_what_pays() {
    let folder = folder_with(&scenario(), &[0.0, 10.0, 90.0]);
    let search = ["--moves", "2000", "--threads", "1", "--json"];
    assert_eq!(roll(&folder, "15", &search).exits(0).json()["replanning"]["moved"], json!([]));
    folder.write("a.json", r#"{"stocks": [{"node": "B", "product": "P", "stock": 1000}]}"#);
    let answer =
        roll(&folder, "15", &[&search[..], &["--actuals", "a.json"]].concat()).exits(0).json();
    assert_eq!(answer["replanning"]["old_outside"], 540.0);
    assert_eq!(answer["replanning"]["moved"][0]["batch"], "B3");
    assert!(answer["outside"].as_f64().unwrap() <= 40.0, "{answer}");
}

#[test]
fn replanning_never_buys_a_lower_objective_with_a_dry_tank() {
    // Sooner, B3 would keep its window, and take 100 m³ more than A has.
    let mut scenario = scenario();
    scenario["tanks"][0]["stock"] = json!(1400);
    scenario["batches"][2]["receive"] = json!({"capacity": {"critical": 32}});
    let folder = folder_with(&scenario, &[0.0, 10.0, 22.0]);
    let answer =
        roll(&folder, "15", &["--moves", "2000", "--threads", "1", "--json"]).exits(0).json();
    assert_eq!((&answer["outside"], &answer["objective"]), (&json!(0.0), &json!(200.0)));
    let cheapest = ["solve", "new.json", "--moves=2000", "--set=outside_hours=0", "--json"];
    assert_eq!(folder.run(&cheapest).exits(0).json()["outside"], 100.0);
}

#[test]
fn bad_times_are_refused() {
    let mut scenario = scenario();
    scenario["now"] = json!(5);
    let folder = folder_with(&scenario, &[5.0, 15.0, 25.0]);
    for (to, flags, phrase) in [
        ("4", &[][..], "cannot roll back"),
        ("noon", &[], "--to"),
        ("2027-03-01", &[], "set `start`"),
        ("1e9", &[], "out of range"),
        ("20", &["--horizon", "10"], "is not after"),
        ("20", &["--moves", "1", "--stability", "-1"], "cannot be -1"),
    ] {
        roll(&folder, to, flags).exits(2).says(&[phrase, "help:"]);
    }
    assert!(!folder.path("new.json").exists());
}
