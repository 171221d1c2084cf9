//! Sweeps of tanks and of programmes.

use serde_json::json;

use crate::common::{Folder, repo};
use crate::{column, number, results, sweep, table};

fn folder_with(fields: &str) -> Folder {
    let folder = Folder::new();
    folder.run(&["convert", &repo("data/tanks.ron"), "s.json"]).exits(0);
    folder.write(
        "sweep.ron",
        format!(r#"(scenarios: ["s.json"], seeds: [1], moves: 300, {fields})"#),
    );
    folder
}

#[test]
fn a_row_has_the_stocks_and_a_dry_tank_is_never_passed_over() {
    let folder = folder_with(r#"vary: {"weights.stock.capacity": [200]}"#);
    let mut scenario = folder.json("s.json");
    scenario["tanks"][7]["flows"][0]["rate"] = json!(-200);
    folder.write("s.json", scenario.to_string());
    sweep(&folder, "out", &["--quiet"]).exits(0).says(&["a tank runs dry or overflows in 2 of 2"]);
    let rows = results(&folder, "out");
    let solve = ["solve", "s.json", "--moves=300", "--threads=1", "--out=p.json", "--json"];
    let solved = folder.run(&solve).exits(0).json();
    assert!((number(&rows[0], "outside") - solved["outside"].as_f64().unwrap()).abs() < 0.01);
    assert_eq!(rows[0]["stock"], rows[0]["stock_cost"]);
    assert!(number(&rows[1], "stock") > 1.5 * number(&rows[1], "stock_cost"));
    assert!(folder.read("out/report.html").contains("a tank runs dry or overflows"));
}

#[test]
fn a_row_of_a_pumping_sweep_is_what_pump_gives() {
    let folder =
        folder_with(r#"command: "pump", vary: {"pump_rate_weight": [3], "weights.stop": [0]}"#);
    sweep(&folder, "out", &[]).exits(0);
    assert!(column(&table(&folder, "out/ranking.csv"), "setting").contains(&"pump_rate_weight=3"));
    let rows = results(&folder, "out");
    let pump = ["pump", "s.json", "--moves=300", "--threads=1", "--out=p.json", "--json"];
    let pumped = folder.run(&[&pump[..], &["--set=pump_rate_weight=3"]].concat()).exits(0).json();
    assert!((number(&rows[1], "objective") - pumped["objective"].as_f64().unwrap()).abs() < 0.01);
    assert_eq!(number(&rows[1], "stop"), 10.0 * number(&rows[1], "stops"));
    assert_eq!(number(&rows[2], "stop"), 0.0);
}

#[test]
fn a_name_that_would_change_nothing_is_refused() {
    for name in ["pump_rate_weight", "weights.filler"] {
        let folder = folder_with(&format!(r#"vary: {{"{name}": [3]}}"#));
        sweep(&folder, "out", &[]).exits(2).says(&["no effect on a plan", "command: \"pump\""]);
    }
    let folder = folder_with(r#"vary: {"weights.stock.target": [3]}"#);
    folder.write("s.json", std::fs::read(repo("benches/suite/scenarios/week-1.json")).unwrap());
    sweep(&folder, "out", &[]).exits(2).says(&["in format 1", "--upgrade"]);
}
