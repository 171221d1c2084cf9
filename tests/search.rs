//! The search as a whole, through the library, on move budgets.

mod common;

use std::sync::{Arc, Mutex};
use std::time::Duration;

use ductseq::{Budget, ErrorKind, Plan, Problem, SolveOptions, Strategy};
use serde_json::Value;

fn options(moves: u64, threads: usize) -> SolveOptions {
    let mut options = SolveOptions::new(Budget::Moves(moves));
    options.threads = threads;
    options
}

/// Spares the rest of the budget once the search is down to this objective.
fn until(objective: f64, mut options: SolveOptions) -> SolveOptions {
    let cancel = options.cancel.clone();
    options.on_progress(move |progress| {
        if progress.objective.is_some_and(|best| best < objective + 0.005) {
            cancel.cancel();
        }
    });
    options
}

fn cases(file: &str) -> Vec<(Problem, Value)> {
    let lines = std::fs::read_to_string(common::repo(file)).unwrap();
    let cases = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    cases
        .map(|case| {
            (Problem::new(serde_json::from_value(case["scenario"].clone()).unwrap()).unwrap(), case)
        })
        .collect()
}

fn week() -> Problem {
    Problem::load(common::repo("data/week.ron")).unwrap()
}

#[test]
fn edge_cases_reach_their_proven_optimum_or_are_refused() {
    for (problem, case) in cases("tests/data/edge-cases.jsonl") {
        let name = &case["scenario"]["name"];
        match case["optimum"].as_f64() {
            Some(optimum) => {
                let options = until(optimum, options(50_000, 2));
                let found = problem.solve(&options).unwrap().score.objective;
                assert!((found - optimum).abs() < 0.01, "{name}: {found}, not {optimum}");
            }
            None => assert_eq!(
                problem.solve(&options(1000, 2)).unwrap_err().kind(),
                ErrorKind::NoValidPlan,
                "{name}"
            ),
        }
    }
}

#[test]
fn each_strategy_alone_comes_near_a_weeks_optimum() {
    let (problem, case) = cases("tests/data/weeks.jsonl").pop().unwrap();
    let optimum = case["optimum"].as_f64().unwrap();
    assert!(problem.solve(&options(0, 1)).unwrap().score.objective > 1.5 * optimum);
    for strategy in [Strategy::Anneal, Strategy::Tabu] {
        let mut options = options(20_000, 1);
        options.strategy = strategy;
        let found = problem.solve(&options).unwrap().score.objective;
        assert!(found < 1.1 * optimum, "{strategy}: {found}");
    }
}

#[test]
fn any_number_of_threads_repeats_and_spends_the_budget() {
    for threads in [1, 3, 7] {
        let [first, second] = [(); 2].map(|()| week().solve(&options(12_001, threads)).unwrap());
        assert_eq!(first.plan, second.plan);
        assert_eq!(first.moves, 12_001);
    }
}

#[test]
fn the_scale_of_the_weights_changes_nothing() {
    let scaled = |factor: f64| {
        let mut scenario = week().scenario().clone();
        for batch in &mut scenario.batches {
            batch.early_weight = Some(batch.early_weight.unwrap_or(1.0) * factor);
            batch.late_weight = Some(batch.late_weight.unwrap_or(1.0) * factor);
        }
        (scenario.weights.reversal, scenario.weights.seal) =
            (Some(100.0 * factor), Some(100.0 * factor));
        Problem::new(scenario).unwrap().solve(&options(3000, 1)).unwrap().plan
    };
    // Powers of two scale floats without rounding.
    assert!(scaled(1.0 / 1024.0).starts().eq(scaled(1048576.0).starts()));
}

#[test]
fn a_valid_plan_is_never_made_worse() {
    for (problem, case) in cases("tests/data/weeks.jsonl") {
        let plan: Plan = serde_json::from_value(case["plan"].clone()).unwrap();
        let found = problem.solve_from(&plan, &options(500, 2)).unwrap().score.objective;
        assert!((found - case["optimum"].as_f64().unwrap()).abs() < 0.01);
    }
}

#[test]
fn a_listener_can_cancel_an_endless_search() {
    let (mut options, heard) = (options(u64::MAX, 2), Arc::new(Mutex::new(Vec::new())));
    let (cancel, log) = (options.cancel.clone(), heard.clone());
    options.on_progress(move |progress| {
        log.lock().unwrap().extend(progress.objective);
        if progress.moves > 1000 {
            cancel.cancel();
        }
    });
    let solution = week().solve(&options).unwrap();
    assert!((heard.lock().unwrap().last().unwrap() - solution.score.objective).abs() < 0.01);
}

#[test]
fn a_batch_holds_back_to_keep_its_slot_on_every_seed() {
    let problem = Problem::load(common::repo("tests/data/missed-optimum.json")).unwrap();
    for seed in 1..=5 {
        let mut options = until(11_459.4, options(30_000, 1));
        options.seed = seed;
        assert!((problem.solve(&options).unwrap().score.objective - 11_459.4).abs() < 0.01);
    }
}

#[test]
fn the_search_ends_at_the_lower_bound() {
    let mut ended_early = 0;
    for (problem, case) in cases("tests/data/edge-cases.jsonl") {
        if case["optimum"].as_f64().is_some_and(|best| (best - problem.lower_bound()).abs() < 1e-7)
        {
            let [first, second] = [(); 2].map(|()| problem.solve(&options(u64::MAX, 3)).unwrap());
            assert_eq!((&first.plan, first.moves), (&second.plan, second.moves));
            assert!((first.score.objective - problem.lower_bound()).abs() < 1e-6);
            ended_early += 1;
        }
    }
    assert!(ended_early > 0);
}

#[test]
fn a_long_time_ends_with_the_moves_or_with_patience() {
    let mut options = SolveOptions::new(Budget::Time(Duration::from_secs(1 << 30)));
    options.most_moves = Some(3000);
    assert_eq!(week().solve(&options).unwrap().moves, 3000);
    (options.most_moves, options.patience) = (None, Some(Duration::from_millis(20)));
    assert!(week().solve(&options).unwrap().score.valid);
}

/// Either the tank is 100 m³ short for a moment, or the duct is reversed once more.
#[test]
fn a_plan_that_can_be_run_beats_a_cheaper_one() {
    let batch = |id, product, origin| serde_json::json!({"id": id, "product": product, "volume": 1000, "origin": origin, "route": ["D"]});
    let mut scenario = serde_json::json!({
        "format": 2, "step_minutes": 60, "horizon_hours": 8,
        "nodes": [{"id": "A"}, {"id": "B"}], "products": [{"id": "P"}, {"id": "Q"}],
        "ducts": [{"id": "D", "from": "A", "to": "B", "volume": 0, "rate": 1000, "reversible": true,
                   "last": {"inlet": "B"}}],
        "batches": [batch("needed", "P", "A"), batch("other", "Q", "B")],
        "tanks": [{"node": "B", "product": "P", "stock": 0, "flows": [{"rate": -100}],
                   "bands": {"capacity": {"low": 0, "high": 2000}}}],
    });
    let solve = |scenario: &Value, outside_hours| {
        let problem = Problem::new(serde_json::from_value(scenario.clone()).unwrap()).unwrap();
        let mut options = options(2000, 1);
        options.parameters.set("outside_hours", outside_hours).unwrap();
        let score = problem.solve(&options).unwrap().score;
        (score.outside.round(), score.reversals)
    };
    assert_eq!(solve(&scenario, 48.0), (0.0, 2));
    assert_eq!(solve(&scenario, 0.0), (100.0, 1));
    scenario["tanks"][0]["stock"] = (-10).into();
    assert_eq!(solve(&scenario, 48.0), (110.0, 1), "no plan can be run, so the cheapest is taken");
}
