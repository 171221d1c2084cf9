//! The two commands.

use serde_json::json;

use crate::common::Folder;
use crate::{problem, rules, scenario, tank};

fn folder_with(more: serde_json::Value) -> Folder {
    let folder = Folder::new();
    folder.write("in.json", scenario(more).to_string());
    folder
}

fn words(line: &str) -> Vec<&str> {
    line.split(' ').collect()
}

#[test]
fn allocate_writes_a_scenario_and_a_plan_that_score_accepts() {
    let folder = folder_with(json!({}));
    let line = "allocate in.json --moves 3000 --out-scenario full.xlsx --out plan.json --out-mps p.mps --json";
    let told = folder.run(&words(line)).exits(0).json();
    let scored = folder.run(&words("score full.xlsx plan.json --json")).exits(0).json();
    assert_eq!((&told["objective"], &told["outside"]), (&scored["objective"], &json!(0.0)));
    assert_eq!(told["allocation"]["routes"][0]["route"], json!(["AB", "BC"]));
    let mps = folder.read("p.mps");
    let rows = mps.lines().filter(|line| line.starts_with(" E ") || line.starts_with(" L "));
    assert_eq!(json!(rows.count()), told["allocation"]["linear_program"]["rows"]);
    assert!(mps.contains(" flow.P.A.AB.BC.1 hours.BC.1 0.01\n"), "{mps}");
}

#[test]
fn a_short_month_says_so_everywhere() {
    let folder = folder_with(json!({"tanks": [tank("A", "P", 0.0), tank("C", "P", -30.0)]}));
    let ran = folder.run(&words("allocate in.json --moves 3000 --report page.html")).exits(0);
    ran.says(&[
        "CANNOT BE RUN",
        "least bad",
        "no supply",
        "Duct loads",
        "wrote in.full.json",
        "wrote in.plan.json",
    ]);
    assert!(
        ["no supply", "New batches", "Duct loads"]
            .iter()
            .all(|it| folder.read("page.html").contains(it))
    );
    folder.run(&words("allocate in.json --moves 100 --quiet")).exits(0).says(&["cannot be run"]);
}

#[test]
fn no_output_overwrites_an_input_or_another() {
    let folder = folder_with(json!({}));
    folder.run(&words("allocate in.json --out-scenario in.json")).exits(2).says(&["is an input"]);
    folder
        .run(&words("allocate in.json --out-scenario a.json --out ./a.json"))
        .exits(2)
        .says(&["a path each"]);
    folder.run(&words("allocate in.json --out-mps a.json")).exits(2).says(&[".mps"]);
}

#[test]
fn schedule_writes_a_scenario_and_a_programme_that_score_accepts() {
    let folder = folder_with(json!({}));
    let line = "schedule in.json --moves 3000 --out orders.xlsx --report page.html --json";
    let told = folder.run(&words(line)).exits(0).json();
    let scored = folder.run(&words("score in.full.json orders.xlsx --json")).exits(0).json();
    let [said, found] = [&told, &scored].map(|it| it["objective"].as_f64().unwrap());
    assert!((said - found).abs() < 0.01 && told["allocation"]["batches"].as_u64() > Some(0));
    assert!(folder.read("page.html").contains("New batches"));
}

#[test]
fn with_no_scenario_schedule_runs_the_built_in_month() {
    let ran = Folder::new().run(&words("schedule --moves 500")).exits(0);
    ran.says(&["synthetic", "Volumes by product and route", "wrote network.programme.json"]);
}

#[test]
fn each_day_adds_the_batches_for_the_days_that_come_into_view() {
    for command in ["allocate", "schedule"] {
        let folder = folder_with(json!({}));
        let run = |line: String| folder.run(&words(&line)).exits(0);
        run(format!("{command} in.json --moves 3000 --out-scenario old.json --out was.json"));
        run("roll old.json was.json --to 100 --horizon 340 --out-scenario new.json --out p.json"
            .into());
        let told = run(format!("{command} new.json --moves 6000 --json")).json();
        assert!(told["outside"] == 0.0 && told["allocation"]["batches"] != 0, "{told}");
        let [before, after] = ["new.json", "new.full.json"].map(|it| problem(&folder.json(it)));
        rules::assert_kept(before.scenario(), after.scenario());
        // The new days use 3,000 m³. Yesterday's batches are not made anew.
        assert!(told["allocation"]["volume"].as_f64() < Some(5000.0), "{told}");
    }
}
