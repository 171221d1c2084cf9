use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::{Value, json};

use super::{Breach, BreachKind, TankStock, simulate};
use crate::check::assess;
use crate::ids::{Starts, Step};
use crate::scenario::{Band, Checked};

/// One duct of 1,000 m³ at 500 m³/h from A to B, on a grid of hours.
fn scenario(volumes: &[f64], tank: Value) -> Value {
    let batches = volumes.iter().enumerate().map(|(at, volume)| {
        let id = format!("B{at}");
        json!({"id": id, "product": "P", "volume": volume, "origin": "A", "route": ["D"]})
    });
    json!({
        "format": 1, "step_minutes": 60, "horizon_hours": 100,
        "nodes": [{"id": "A"}, {"id": "B"}],
        "products": [{"id": "P"}],
        "ducts": [{"id": "D", "from": "A", "to": "B", "volume": 1000, "rate": 500}],
        "batches": batches.collect::<Vec<_>>(),
        "tanks": [tank],
    })
}

fn tank(node: &str, stock: f64, rate: f64) -> Value {
    json!({
        "node": node, "product": "P", "stock": stock,
        "bands": {"capacity": {"low": 0, "high": 10000}},
        "flows": [{"from": -5, "to": 1e9, "rate": rate}],
    })
}

fn check(scenario: Value) -> Checked {
    Checked::new(serde_json::from_value(scenario).unwrap()).unwrap().0
}

fn stock(scenario: Value, start: Step) -> TankStock {
    let checked = check(scenario);
    simulate(&checked, &assess(&checked, &vec![start].into())).remove(0)
}

#[test]
fn a_receipt_in_its_window_touches_the_top_of_the_band() {
    let stock = stock(scenario(&[5000.0], tank("B", 8000.0, -100.0)), 18);
    assert_eq!(stock.curve, [(0.0, 8000.0), (20.0, 6000.0), (30.0, 10000.0), (100.0, 3000.0)]);
    assert_eq!(stock.breaches, []);
}

#[test]
fn an_early_receipt_overflows_and_a_late_one_runs_out() {
    let breaches = |start| stock(scenario(&[5000.0], tank("B", 8000.0, -100.0)), start).breaches;
    let (kind, volume) = (BreachKind::Overflow, 1000.0);
    let overflow = Breach { kind, from: 17.5, to: 30.0, worst_at: 20.0, volume };
    assert_eq!(breaches(8), [overflow]);
    let run_out = |from, to, worst_at, volume| Breach {
        kind: BreachKind::RunOut,
        from,
        to,
        worst_at,
        volume,
    };
    assert_eq!(breaches(86), [run_out(80.0, 90.0, 88.0, 800.0)]);
    // Delivered at hour 152, so the curve runs past the horizon, and ends dry.
    assert_eq!(breaches(140), [run_out(80.0, 152.0, 142.0, 6200.0)]);
}

#[test]
fn linefill_draws_only_what_has_not_entered_the_line() {
    let mut scenario = scenario(&[3000.0], tank("A", 8000.0, 0.0));
    scenario["batches"][0]["head"] = json!(1000);
    let curve = stock(scenario, 1).curve;
    assert_eq!(curve, [(0.0, 8000.0), (1.0, 8000.0), (5.0, 6000.0), (100.0, 6000.0)]);
}

/// Starts in file order that keep each window of the band, often right at one of its ends.
fn starts_in_windows(checked: &Checked, band: Band, rng: &mut impl RngExt) -> Option<Starts> {
    let at_zero = assess(checked, &checked.routes.iter().map(|_| 0).collect());
    let mut free = 0;
    (checked.scenario.batches.iter().zip(&at_zero.batches))
        .map(|(batch, times)| {
            let (windows, begins, ends) = match batch.send.is_empty() {
                true => (batch.receive, times.arrival(), times.delivered()),
                false => (batch.send, 0, times.pumping_ends()),
            };
            let (available, critical) = checked.bounds(windows.band(band));
            let earliest = (at_zero.rounding.nearest(available?) - begins).max(free);
            let latest = critical.map_or(earliest + 50, |at| at_zero.rounding.nearest(at) - ends);
            let inside = (earliest <= latest).then(|| rng.random_range(earliest..=latest))?;
            let start = [earliest, inside, latest][rng.random_range(0..3)];
            free = start + times.pumping_ends();
            Some(start)
        })
        .collect()
}

#[test]
fn a_plan_that_keeps_the_windows_of_a_band_keeps_the_stock_in_it() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(7);
    let mut tried = 0;
    for case in 0..3000 {
        let (node, sign) = if case % 2 == 0 { ("B", -1.0) } else { ("A", 1.0) };
        let rate = sign * rng.random_range(-40.0..300.0);
        let mut tank = tank(node, rng.random_range(2000.0..8000.0), rate);
        tank["bands"]["minmax"] = json!({"low": 1000, "high": 9000});
        tank["bands"]["target"] = json!({"low": 2000, "high": 8000});
        let volumes: Vec<f64> =
            (0..rng.random_range(1..6)).map(|_| rng.random_range(1000.0..7000.0)).collect();
        let mut scenario = scenario(&volumes, tank);
        scenario["step_minutes"] = json!([1, 7, 15, 60][rng.random_range(0..4)]);
        let (checked, band) = (check(scenario), Band::ALL[case % 3]);
        let Some(starts) = starts_in_windows(&checked, band, &mut rng) else { continue };
        let assessment = assess(&checked, &starts);
        assert!(assessment.misses.iter().flatten().all(|miss| miss.band != band));

        let last = assessment.batches.last().unwrap();
        let end = if node == "B" { last.delivered() } else { last.pumping_ends() };
        let stock = simulate(&checked, &assessment).remove(0);
        let levels = stock.bands.band(band).unwrap();
        for &(hour, m3) in stock.curve.iter().filter(|c| c.0 <= assessment.rounding.hours(end)) {
            let inside = (levels.low - 1e-3..=levels.high + 1e-3).contains(&m3);
            assert!(inside, "case {case}: {m3} m³ at hour {hour}");
        }
        tried += 1;
    }
    assert!(tried > 1500, "only {tried} cases had a plan");
}
