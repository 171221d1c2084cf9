//! What format 2 adds: `now`, a duct's last flow, reverse seals and the stock cost.

use ductseq::Plan;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use serde_json::{Value, json};

use super::{batch, is_tight, plain, problem, scenario, score, with};

/// At hour 10, with P and Q incompatible, and `duct` added to AB.
fn at_10(batches: &[Value], duct: Value) -> Value {
    let more = json!({"format": 2, "now": 10, "incompatible": [{"products": ["P", "Q"]}]});
    let mut scenario = scenario(batches, more);
    scenario["ducts"][0] = with(scenario["ducts"][0].take(), duct);
    scenario
}

fn from_b(id: &str, product: &str) -> Value {
    batch(id, "AB", json!({"origin": "B", "product": product}))
}

#[test]
fn nothing_starts_before_now() {
    is_tight(&at_10(&[plain("X", "AB")], json!({})), &[10], "in the past: it is now hour 10");
}

#[test]
fn the_first_leg_is_a_reversal_and_a_seal_against_the_last_flow() {
    let last = json!({"last": {"inlet": "A", "product": "Q", "fed": 8, "until": 9}});
    let (onward, back) =
        (at_10(&[plain("X", "AB")], last.clone()), at_10(&[from_b("X", "P")], last));
    is_tight(&onward, &[8 + 3], "follows the last flow too closely in duct AB");
    is_tight(&back, &[9 + 5 + 3], "follows the last flow too closely in duct AB");
    let counts = [score(&onward, &[11]), score(&back, &[17])].map(|it| (it.reversals, it.seals));
    assert_eq!(counts, [(0, 1), (1, 1)]);
}

#[test]
fn linefill_sets_the_last_flow_aside() {
    let linefill = batch("X", "AB", json!({"head": 100}));
    let score = score(&at_10(&[linefill], json!({"last": {"inlet": "B", "product": "Q"}})), &[10]);
    assert!(score.valid && score.objective == 0.0, "{score:?}");
}

#[test]
fn a_seal_has_the_volume_of_the_later_batch_s_direction() {
    let reverse = json!({"reverse_seal_volume": 700});
    is_tight(
        &at_10(&[from_b("X", "P"), from_b("Y", "Q")], reverse.clone()),
        &[10, 14 + 7],
        "too closely",
    );
    is_tight(
        &at_10(&[from_b("X", "Q"), plain("Y", "AB")], reverse),
        &[10, 16 + 5 + 3],
        "too closely",
    );
}

#[test]
fn a_stock_costs_its_area_outside_each_band_from_now_to_the_horizon() {
    let mut scenario = at_10(&[plain("X", "AB")], json!({}));
    scenario["horizon_hours"] = json!(30);
    scenario["tanks"] = json!([{
        "node": "A", "product": "P", "stock": 200,
        "bands": {"capacity": {"low": 0, "high": 900}, "minmax": {"low": 200, "high": 800}},
        "flows": [{"from": 0, "to": 10, "rate": 99}],
    }]);
    // From hour 20 the stock falls to -200 in four hours, and stays there for six.
    let score = score(&scenario, &[20]);
    let (dry, low) = (200.0 + 6.0 * 200.0, 800.0 + 6.0 * 400.0);
    assert_eq!((score.groups.stock, score.outside), ((100.0 * dry + 10.0 * low) / 1000.0, 200.0));
    assert_eq!(score.objective, score.groups.stock);
}

#[test]
fn the_curves_add_up_to_what_the_checker_finds() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(3);
    let batches = [plain("X", "AB BC"), plain("Y", "BC"), from_b("Z", "P"), plain("W", "AB")];
    let mut outside = 0;
    for _ in 0..200 {
        let mut scenario = at_10(&batches, json!({}));
        scenario["horizon_hours"] = json!(rng.random_range(11..60));
        let tanks = ["A", "B", "C"].map(|node| {
            let (from, rate) = (rng.random_range(0.0..40.0), rng.random_range(-30.0..30.0));
            json!({
                "node": node, "product": "P", "stock": rng.random_range(0.0..1000.0),
                "bands": {"capacity": {"low": 0, "high": 1000}, "target": {"low": 300, "high": 600}},
                "flows": [{"from": from, "to": from + 25.0, "rate": rate}],
            })
        });
        scenario["tanks"] = json!(tanks);
        let plan =
            Plan::new(["X", "Y", "Z", "W"].map(|id| (id, f64::from(rng.random_range(10..50)))));
        let problem = problem(&scenario);
        let (score, tanks) = (problem.score(&plan).unwrap(), problem.stocks(&plan).unwrap());
        assert!((tanks.iter().map(|it| it.cost).sum::<f64>() - score.groups.stock).abs() < 1e-4);
        assert!((tanks.iter().map(|it| it.outside).sum::<f64>() - score.outside).abs() < 1e-4);
        outside += usize::from(score.outside > 0.0);
    }
    assert!((50..200).contains(&outside), "{outside}");
}
