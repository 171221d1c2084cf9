use serde_json::{Value, json};

use crate::scenario::{Band, Checked, Windows};

type Bounds = (Option<f64>, Option<f64>);

/// Two ducts of 500 m³/h with no volume lead to T, from A and B, and one leads on to C.
fn scenario(stock: f64, flows: &[(f64, f64, f64)], batches: &[(&str, f64)]) -> Value {
    let duct = |id, to| json!({"id": id, "from": id, "to": to, "volume": 0, "rate": 500});
    let flows = flows.iter().map(|(from, to, rate)| json!({"from": from, "to": to, "rate": rate}));
    let batches = batches.iter().enumerate().map(|(at, (origin, volume))| {
        let id = format!("B{at}");
        json!({"id": id, "product": "P", "volume": volume, "origin": origin, "route": [origin]})
    });
    json!({
        "format": 1,
        "nodes": [{"id": "A"}, {"id": "B"}, {"id": "T"}, {"id": "C"}],
        "products": [{"id": "P"}],
        "ducts": [duct("A", "T"), duct("B", "T"), duct("T", "C")],
        "batches": batches.collect::<Vec<_>>(),
        "tanks": [{
            "node": "T", "product": "P", "stock": stock,
            "bands": {"capacity": {"low": 0, "high": 10000}},
            "flows": flows.collect::<Vec<_>>(),
        }],
    })
}

fn check(scenario: Value) -> Checked {
    Checked::new(serde_json::from_value(scenario).unwrap()).unwrap().0
}

fn capacity(checked: &Checked, windows: &Windows) -> Bounds {
    checked.bounds(windows.band(Band::Capacity))
}

/// Each batch's capacity window at T.
fn windows(scenario: Value) -> Vec<Bounds> {
    let checked = check(scenario);
    let batches = checked.scenario.batches.iter();
    batches
        .map(|b| capacity(&checked, if b.origin == "T" { &b.send } else { &b.receive }))
        .collect()
}

const DEMAND: &[(f64, f64, f64)] = &[(0.0, 720.0, -100.0)];

#[test]
fn a_receipt_waits_for_room_and_comes_before_the_stock_runs_out() {
    let found = windows(scenario(8000.0, DEMAND, &[("A", 5000.0), ("A", 2000.0)]));
    assert_eq!(found, [(Some(20.0), Some(90.0)), (Some(46.0), Some(134.0))]);
}

#[test]
fn sending_mirrors_receiving() {
    let found = windows(scenario(2000.0, &[(0.0, 1e9, 100.0)], &[("T", 5000.0)]));
    assert_eq!(found, [(Some(20.0), Some(90.0))]);
}

#[test]
fn bounds_round_inwards() {
    let mut scenario = scenario(8060.0, DEMAND, &[("A", 5020.0)]);
    scenario["step_minutes"] = json!(60);
    // Room from hour 20.76. Dry at hour 80.6, and the pumping takes 11 steps.
    assert_eq!(windows(scenario), [(Some(21.0), Some(91.0))]);
}

#[test]
fn a_receipt_does_not_count_on_room_that_a_ship_makes_later() {
    let found = windows(scenario(9000.0, &[(50.0, 51.0, -6000.0)], &[("A", 5000.0)]));
    assert_eq!(found, [(Some(48.0), None)]);
}

#[test]
fn a_receipt_waits_out_a_peak_only_if_the_stock_lasts() {
    let ship_at = |hour: f64| [DEMAND[0], (hour, hour + 10.0, 700.0)];
    let soon = windows(scenario(4000.0, &ship_at(10.0), &[("A", 5000.0)]));
    assert_eq!(soon, [(Some(50.0), Some(120.0))]);
    let late = windows(scenario(4000.0, &ship_at(45.0), &[("A", 5000.0)]));
    assert_eq!(late, [(Some(0.0), Some(50.0))]);
}

#[test]
fn a_dispatch_must_end_before_demand_takes_its_stock() {
    assert_eq!(windows(scenario(8000.0, DEMAND, &[("T", 5000.0)])), [(Some(0.0), Some(30.0))]);
}

#[test]
fn a_batch_that_never_fits_is_warned_of() {
    let scenario = scenario(9000.0, &[(0.0, 30.0, -100.0)], &[("A", 5000.0)]);
    let (_, warnings) = Checked::new(serde_json::from_value(scenario.clone()).unwrap()).unwrap();
    let warning = warnings[0].to_string();
    assert!(warning.contains("never has the room for batch B0") && warning.contains("1000.0 m³"));
    assert_eq!(windows(scenario), [(Some(20.0), Some(20.0))]);
}

#[test]
fn a_given_window_stays_and_the_written_scenario_is_kept() {
    let mut given = scenario(8000.0, DEMAND, &[("A", 5000.0)]);
    given["batches"][0]["receive"] = json!({"capacity": {"critical": 7}, "target": {}});
    given["tanks"][0]["bands"]["target"] = json!({"low": 1000, "high": 9000});
    let checked = check(given.clone());
    let receive = checked.scenario.batches[0].receive;
    assert_eq!(capacity(&checked, &receive), (None, Some(7.0)));
    assert_eq!(checked.bounds(receive.band(Band::Target)), (Some(30.0), Some(80.0)));
    assert_eq!(receive.minmax, None);
    assert_eq!(*checked.as_written(), serde_json::from_value(given).unwrap());
}

#[test]
fn several_origins_make_a_pool_and_deriving_again_changes_nothing() {
    let checked = check(scenario(8000.0, DEMAND, &[("A", 5000.0), ("B", 2000.0)]));
    let slots = checked.scenario.dynamic_windows[0].slots.iter();
    let slots: Vec<_> = slots.map(|slot| capacity(&checked, slot)).collect();
    assert_eq!(slots, [(Some(20.0), Some(90.0)), (Some(46.0), Some(134.0))]);
    assert!(checked.scenario.batches.iter().all(|batch| batch.receive.is_empty()));
    assert_eq!(Checked::new(checked.scenario.clone()).unwrap().0.scenario, checked.scenario);
}

#[test]
fn no_pool_is_made_that_would_hide_a_given_window() {
    let mut given = scenario(8000.0, DEMAND, &[("A", 5000.0), ("B", 2000.0)]);
    given["batches"][0]["receive"] = json!({"capacity": {"critical": 7}});
    assert_eq!(windows(given), [(None, Some(7.0)), (Some(46.0), Some(134.0))]);
}

#[test]
fn a_dispatch_waits_for_the_receipt_that_it_draws_on() {
    let mut given = scenario(0.0, &[], &[("A", 5000.0), ("T", 5000.0)]);
    given["ducts"][0]["volume"] = json!(3000);
    assert_eq!(windows(given), [(Some(0.0), Some(16.0)), (Some(6.0), None)]);
}

#[test]
fn a_surge_passes_through_without_windows() {
    let mut given = scenario(8000.0, DEMAND, &[("B", 3000.0), ("T", 3000.0), ("A", 5000.0)]);
    given["surges"] = json!([{"first": "B0", "second": "B1"}]);
    assert_eq!(windows(given), [(None, None), (None, None), (Some(20.0), Some(90.0))]);
}
