//! Small scenarios that mix every feature.

use ductseq::ErrorKind;
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Rng;
use serde_json::{Value, json};

use crate::{duct, moves, problem, rules, scenario, tank, with};

const NODES: [&str; 4] = ["A", "B", "C", "D"];

pub fn generated(seed: u64) -> Value {
    let rng = &mut Rng::seed_from_u64(seed);
    let mut some =
        |items: Vec<Value>| Vec::from_iter(items.into_iter().filter(|_| rng.random_bool(0.6)));
    let own = |id, route: &str, more| {
        with(
            json!({"id": id, "product": "P", "volume": 600, "origin": route[..1], "route": [route], "rate": 50}),
            more,
        )
    };
    let more = json!({
        "nodes": NODES.map(|id| json!({"id": id, "pumps": 1 + seed % 2, "pauses": some(vec![json!({"from": 17, "to": 20, "every_hours": 24})])})),
        "products": [{"id": "P", "lot": {"low": 333.3, "high": 1777.7}}, {"id": "Q"}, {"id": "R"}],
        "batches": [
            own("L", "AB", json!({"head": 100})),
            own("U", "AB", json!({"receive": {"capacity": {"critical": 60}}})),
            own("V", "BC", json!({})),
            own("W", "AB", if seed.is_multiple_of(3) { json!({"pinned": 150}) } else { json!({}) }),
        ],
        "incompatible": some(vec![json!({"products": ["P", "Q"]})]),
        "changeovers": some(vec![json!({"duct": "BC", "from": "P", "to": "Q", "hours": 3})]),
        "outages": some(vec![json!({"duct": "BC", "from": 70, "to": 90}), json!({"duct": "AD", "from": -5, "to": 30})]),
        "surges": some(vec![json!({"first": "U", "second": "V"})]),
        "rules": some(vec![json!({"kind": if seed.is_multiple_of(2) { "next" } else { "before" }, "first": "U", "second": "W"})]),
        "dynamic_windows": some(vec![json!({"node": "D", "product": "Q", "slots": [{}, {"target": {"critical": 99}}]})]),
    });
    let ducts = ["AB", "BC", "AD", "DC", "BD"].map(|id| {
        let volume = if id == "AB" { 300 } else { 150 * rng.random_range(0..4) };
        let (rate, back) = (rng.random_range(50..200), rng.random_range(50..200));
        let two_way = json!({"reversible": true, "reverse_rate": back, "reversal_hours": 2});
        let duct = duct(id, json!({"volume": volume, "rate": rate, "seal_volume": 40}));
        if rng.random() { with(duct, two_way) } else { duct }
    });
    let mut tanks = vec![tank("A", "P", 20.0)];
    for (node, product) in NODES.into_iter().flat_map(|node| [(node, "P"), (node, "Q")]).skip(1) {
        tanks.extend(
            rng.random_bool(0.7).then(|| tank(node, product, rng.random_range(-25.0..20.0))),
        );
    }
    let (now, step) = ([0, 0, 12][rng.random_range(0..3)], [1, 15, 60][rng.random_range(0..3)]);
    with(scenario(more), json!({"ducts": ducts, "tanks": tanks, "now": now, "step_minutes": step}))
}

#[test]
fn every_allocation_keeps_the_rules_and_does_no_harm() {
    let mut allocated_ones = 0;
    for seed in 0..30 {
        let before = problem(&generated(seed));
        let Ok(alone) = before.solve(&moves(200)) else {
            assert_eq!(before.allocate(&moves(200)).unwrap_err().kind(), ErrorKind::NoValidPlan);
            continue;
        };
        let allocated = before.allocate(&moves(2000)).unwrap_or_else(|it| panic!("{seed}: {it}"));
        rules::assert_kept(before.scenario(), allocated.problem.scenario());
        assert!(allocated.problem.score(&allocated.plan).unwrap().valid, "{seed}");
        assert!(allocated.score.outside <= alone.score.outside + 1e-3, "{seed}");
        let told: f64 = allocated.decisions.unmet.iter().map(|it| it.volume).sum();
        assert!((told - allocated.score.outside).abs() < 1e-3, "{seed}");
        allocated_ones += 1;
    }
    assert!(allocated_ones >= 20);
}
