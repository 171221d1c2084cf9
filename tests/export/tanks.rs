//! Format 2: windows stand in for tanks, and everything else is exact.

use serde_json::{Value, json};

use crate::common::Folder;
use crate::mps_file::{Mps, values};
use crate::{assert_close, cpsat_file, export, folder};

/// Demand empties the tank at hour 10, and again 10 hours after each batch. One pumps for an hour.
fn two_receipts(starts: [f64; 2]) -> Value {
    let batch =
        |id| json!({"id": id, "product": "P", "volume": 1000, "origin": "A", "route": ["D"]});
    let tank = json!({
        "node": "B", "product": "P", "stock": 1000, "bands": {"capacity": {"low": 0, "high": 1500}},
        "flows": [{"from": 0, "to": 30, "rate": -100}],
    });
    let scenario = json!({
        "format": 2, "horizon_hours": 30, "step_minutes": 60,
        "nodes": [{"id": "A"}, {"id": "B"}], "products": [{"id": "P"}],
        "ducts": [{"id": "D", "from": "A", "to": "B", "volume": 2000, "rate": 1000}],
        "batches": [batch("X"), batch("Y")], "tanks": [tank],
        // Without a late event, the model would know that waiting gains nothing, and end sooner.
        "outages": [{"duct": "D", "from": 100, "to": 101}],
    });
    let batches = json!([{"id": "X", "start": starts[0]}, {"id": "Y", "start": starts[1]}]);
    json!({"scenario": scenario, "plan": {"format": 2, "batches": batches}})
}

fn stated(output: &str, words: &str) -> Option<f64> {
    output.lines().find_map(|line| line.strip_prefix(words)?.parse().ok())
}

fn true_cost(folder: &Folder) -> f64 {
    folder.run(&["score", "s.json", "p.json", "--json"]).json()["objective"].as_f64().unwrap()
}

#[test]
fn the_windows_follow_the_plans_order_and_not_the_rows() {
    // The first has room to arrive from hour 4 and is needed at 10. Each crosses in 2 hours.
    let (first, second) = ((2.0, 8.0), (12.0, 18.0));
    for (starts, ranges) in [([5.0, 15.0], [first, second]), ([15.0, 5.0], [second, first])] {
        let folder = folder(&two_receipts(starts));
        export(&folder, "mps", &[]).exits(0).says(&["stand-in", "objective of the start: 0.00"]);
        let model = Mps::read(&folder.read("m/model.mps"));
        assert_eq!(["start.X", "start.Y"].map(|name| model.bounds[name]), ranges);
    }
}

#[test]
fn import_scores_the_stocks_and_not_the_windows() {
    // Two hours late: 1,000 m³ at 0.1 an hour in the model, but at worst 200 m³ in the tank.
    let folder = folder(&two_receipts([10.0, 15.0]));
    let phrases =
        ["objective of the start: 200.00", "true cost of the plan: 22.22", "cannot be run"];
    export(&folder, "mps", &[]).exits(0).says(&phrases);
    let import = ["import", "s.json", "m/start.sol", "--out=new.json", "--json"];
    let summary = folder.run(&import).exits(0).says(&["stand in for the tanks"]).json();
    assert_close(summary["objective"].as_f64().unwrap(), 200.0 / 9.0);
    assert_close(summary["outside"].as_f64().unwrap(), 200.0);
}

#[test]
fn a_tank_that_receives_and_sends_stays_within_capacity_at_the_ends_of_its_windows() {
    let mut case = two_receipts([5.0, 15.0]);
    let scenario = &mut case["scenario"];
    scenario["nodes"].as_array_mut().unwrap().push(json!({"id": "C"}));
    let onward = json!({"id": "E", "from": "B", "to": "C", "volume": 0, "rate": 1000});
    scenario["ducts"].as_array_mut().unwrap().push(onward);
    (scenario["batches"][1]["origin"], scenario["batches"][1]["route"]) =
        (json!("B"), json!(["E"]));
    (scenario["tanks"][0]["stock"], scenario["tanks"][0]["flows"]) = (json!(0), json!([]));
    let folder = folder(&case);
    export(&folder, "mps", &[]).exits(0);
    let model = Mps::read(&folder.read("m/model.mps"));
    let (latest_in, earliest_out) = (model.bounds["start.X"].1, model.bounds["start.Y"].0);
    assert!(latest_in > 5.0 && earliest_out < 15.0, "{latest_in} and {earliest_out}");
    folder.write("p.json", two_receipts([latest_in, earliest_out])["plan"].to_string());
    assert_eq!(true_cost(&folder), 0.0);
}

#[test]
fn the_start_holds_with_every_field_and_costs_what_the_plan_does_if_there_is_no_tank() {
    for line in include_str!("../data/format-2.jsonl").lines() {
        let mut case: Value = serde_json::from_str(line).unwrap();
        for has_tanks in [true, false] {
            if !has_tanks {
                case["scenario"]["tanks"] = json!([]);
            }
            let folder = folder(&case);
            let said = export(&folder, "mps", &[]).exits(0).stdout;
            let start = values(&folder.read("m/start.sol"));
            let objective = Mps::read(&folder.read("m/model.mps")).evaluate(&start).unwrap();
            assert!((objective - stated(&said, "objective of the start: ").unwrap()).abs() < 0.01);
            export(&folder, "cpsat", &[]).exits(0);
            assert_close(cpsat_file::hinted_objective(&folder.read("m/model.pb.txt")), objective);
            if !has_tanks {
                assert_close(objective, true_cost(&folder));
            }
        }
    }
}
