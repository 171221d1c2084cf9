//! Huge numbers, empty lists and the stated limits.

use ductseq::{Batch, Budget, Plan, Problem, Scenario, SolveOptions};
use serde_json::{Value, json};

use crate::common::Folder;
use crate::{batch, plain, problem, scenario};

fn optimum(scenario: &Value) -> f64 {
    let mut options = SolveOptions::new(Budget::Moves(2000));
    options.threads = 1;
    problem(scenario).solve(&options).unwrap().score.objective
}

fn refusal(scenario: Scenario) -> String {
    Problem::new(scenario).unwrap_err().to_string()
}

#[test]
fn a_huge_critical_is_no_deadline() {
    for huge in [json!(1e9), json!(i32::MAX), json!(i64::MAX), json!(u64::MAX), json!(f64::MAX)] {
        let windows = json!({"capacity": {"available": 3, "critical": huge}});
        let batches = ["X", "Y"].map(|id| batch(id, "AB", json!({"send": windows})));
        let pool = json!({"node": "B", "product": "P", "slots": [windows, windows]});
        assert_eq!(optimum(&scenario(&batches, json!({"dynamic_windows": [pool]}))), 0.0, "{huge}");
    }
}

#[test]
fn weights_of_a_billion_do_not_overflow() {
    let more = json!({"late_weight": 1e9, "receive": {"capacity": {"critical": -99_994}}});
    let weights = json!({"step_minutes": 1, "weights": {"destination": {"capacity": 1e9}}});
    let scenario = scenario(&["X", "Y"].map(|id| batch(id, "AB", more.clone())), weights);
    assert!((optimum(&scenario) / 200_004e18 - 1.0).abs() < 1e-12);
}

#[test]
fn no_batches_cost_nothing() {
    assert_eq!(optimum(&scenario(&[], json!({}))), 0.0);
    assert_eq!(optimum(&scenario(&[], json!({"nodes": [], "products": [], "ducts": []}))), 0.0);
}

#[test]
fn fifty_thousand_batches_load_from_ron_and_json_and_are_scored() {
    // The long changeover puts every pair of batches within reach of each other.
    let change = json!({"duct": "AB", "from": "P", "to": "Q", "hours": 900_000});
    let tank = json!({
        "node": "B", "product": "P", "stock": 500, "bands": {"capacity": {"low": 0, "high": 900}},
        "flows": [{"from": 0, "to": 1e9, "rate": -80}],
    });
    let small = scenario(&[], json!({"changeovers": [change], "tanks": [tank]}));
    let mut large: Scenario = serde_json::from_value(small).unwrap();
    let id = |at| format!("B{at}");
    let send = json!({"send": {"capacity": {"available": 0, "critical": 1e9}}});
    let model: Batch = serde_json::from_value(batch("", "AB", send)).unwrap();
    large.batches = vec![model; 50_000];
    large.batches.iter_mut().zip(0..).for_each(|(batch, at)| batch.id = id(at));
    let plan = Plan::new((0..50_000).map(|at| (id(at), f64::from(at) * 5.0)));
    let folder = Folder::new();
    for name in ["large.ron", "large.json"] {
        large.save(folder.path(name)).unwrap();
        let score = Problem::load(folder.path(name)).unwrap().score(&plan).unwrap();
        assert_eq!((score.valid, score.objective), (true, 0.0));
    }
}

#[test]
fn sizes_past_the_limits_are_refused() {
    let with = |batches: &[Value]| -> Scenario {
        serde_json::from_value(scenario(batches, json!({}))).unwrap()
    };
    let mut many = with(&[plain("X", "AB")]);
    many.batches = vec![many.batches[0].clone(); 100_001];
    assert!(refusal(many).contains("100001 batches; the limit is 100000"));
    let far = with(&[batch("X", "AB", json!({"pinned": 2e6}))]);
    assert!(refusal(far).contains("`pinned` 2000000.0, which is past the limit"));
    let slow = with(&[batch("X", "AB", json!({"rate": 1e-9}))]);
    assert!(refusal(slow).contains("takes over 1000000 hours"));
    let drop = |at: i32| json!({"head": f64::from(at + 1) / 10.0, "volume": 0.1});
    let linefill: Vec<_> = (0..1001).map(|at| batch(&format!("B{at}"), "AB", drop(at))).collect();
    assert!(refusal(with(&linefill)).contains("limit of 1000 linefill batches in duct AB"));
}

#[test]
fn files_past_the_limits_are_refused() {
    let folder = Folder::new();
    let refusal = |name| Problem::load(folder.path(name)).unwrap_err().to_string();
    folder.write("deep.json", format!("{{\"name\": {}", "[".repeat(100_000)));
    folder.write("deep.ron", format!("(name: {}", "[".repeat(100_000)));
    std::fs::File::create(folder.path("big.json")).unwrap().set_len((256 << 20) + 1).unwrap();
    assert!(refusal("deep.json").contains("nested past the limit of 32"));
    assert!(refusal("deep.ron").contains("nested past the limit of 32"));
    assert!(refusal("big.json").contains("limit of 256 MB"));
}
