//! What must hold of the summary and the explanations on any scenario with tanks.

use ductseq::{Budget, Plan, Problem, SolveOptions};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Rng;
use serde_json::{Value, json};

use super::{batch, folder};

const IDS: [&str; 4] = ["W", "X", "Y", "Z"];
const NOISE: f64 = 1e-3;

fn tank(node: &str, rng: &mut Rng) -> Value {
    let flows = [(); 2].map(|()| {
        let from = rng.random_range(0..60);
        json!({"from": from, "to": from + rng.random_range(1..40), "rate": rng.random_range(-120..120)})
    });
    json!({
        "node": node, "product": "P", "stock": rng.random_range(0..3200), "flows": flows,
        "bands": {"capacity": {"low": 100, "high": 3000}, "target": {"low": 800, "high": 2000}},
    })
}

/// Both tanks receive and send, and one in ten starts outside its capacity.
fn problem(rng: &mut Rng) -> Problem {
    let batches = IDS.map(|id| {
        let more = json!({"volume": rng.random_range(200..2000)});
        (batch(id, if rng.random_bool(0.7) { "A" } else { "B" }, more), 0.0)
    });
    let (now, tanks) = (rng.random_range(0..8), [tank("A", rng), tank("B", rng)]);
    let more = json!({"format": 2, "now": now, "horizon_hours": 96, "tanks": tanks});
    Problem::load(folder(&batches, more).path("s.json")).unwrap()
}

/// Gives whether a tank leaves its capacity.
fn assert_consistent(problem: &Problem, plan: &Plan) -> bool {
    let summary = problem.summary(plan).unwrap();
    let (score, tanks) = (&summary.score, &summary.tanks);
    assert!(score.valid && summary.lower_bound <= score.objective + NOISE, "{summary:?}");
    // The checker and the curves are worked out apart.
    assert!((tanks.iter().map(|it| it.cost).sum::<f64>() - score.groups.stock).abs() < NOISE);
    assert!((tanks.iter().map(|it| it.outside).sum::<f64>() - score.outside).abs() < NOISE);
    assert_eq!(summary.alerts.is_empty(), score.outside == 0.0);
    assert!(summary.alerts.iter().all(|alert| !alert.causes.is_empty()));
    assert!(score.outside == 0.0 || !summary.is_optimal());
    for id in IDS {
        let chain = problem.explain(plan, id).unwrap().chain;
        assert!(chain[0].contains(id) && !chain.iter().any(|it| it.ends_with(' ')), "{chain:?}");
    }
    score.outside > 0.0
}

#[test]
fn the_bound_the_curves_and_the_alerts_agree_with_the_checker() {
    const CASES: usize = 40;
    let mut rng = Rng::seed_from_u64(12);
    let mut options = SolveOptions::new(Budget::Moves(200));
    options.threads = 1;
    let spread = Plan::new(IDS.into_iter().zip([8.0, 34.0, 60.0, 86.0]));
    let mut troubled = 0;
    for _ in 0..CASES {
        let problem = problem(&mut rng);
        assert_consistent(&problem, &spread);
        troubled +=
            usize::from(assert_consistent(&problem, &problem.solve(&options).unwrap().plan));
    }
    assert!((1..CASES).contains(&troubled), "{troubled}");
}
