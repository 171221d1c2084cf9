//! After any moves and undos, the running cost is the checker's and the plan is valid.

use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use super::problem;
use crate::check::assess;
use crate::ids::UnitId;
use crate::sequencer::search::Rng;
use crate::sequencer::search::moves::{Move, Mover, Verdict};
use crate::sequencer::timing::{Layout, Schedule};
use crate::{Parameters, Plan, Problem};

fn solved_cases(lines: &str) -> impl Iterator<Item = (Problem, Plan)> {
    let cases = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    cases.filter(|case| !case["plan"].is_null()).map(|case| {
        (problem(case["scenario"].clone()), serde_json::from_value(case["plan"].clone()).unwrap())
    })
}

#[track_caller]
fn assert_agrees(problem: &Problem, schedule: &Schedule) {
    let score = assess(&problem.checked, &schedule.layout.batch_starts(&schedule.starts())).score;
    let cost = schedule.cost() / problem.model.grid.per_hour;
    assert_eq!(score.broken, Vec::<String>::new(), "{:?}", problem.scenario().name);
    assert!(problem.lower_bound() < score.objective + 1e-3);
    assert!((cost - score.objective).abs() < 1e-3, "{cost} against {}", score.objective);
}

/// Gives the number of moves that were made.
fn wander(problem: &Problem, plan: &Plan, table_size: usize, draws: usize) -> usize {
    let (layout, starts) =
        (Layout::with_table_size(&problem.model, table_size), problem.starts(plan).unwrap());
    let starts = problem.model.units.iter().map(|chain| starts[chain[0]]).collect();
    let mut schedule = Schedule::from_starts(&layout, &starts).ok().unwrap();
    assert_eq!(schedule.starts(), starts, "a valid plan loads as it is");
    let (mut mover, mut rng) =
        (Mover::new(&layout, &Parameters::default().sequencing), Rng::seed_from_u64(7));
    let (mut kept, mut made) = (starts, 0);
    for _ in 0..draws {
        let (mark, before) = (schedule.mark(), schedule.starts());
        let kind = Move::ALL[rng.random_range(0..Move::ALL.len())];
        let unit = UnitId::new(rng.random_range(0..before.len()));
        let limit = if rng.random() { f64::INFINITY } else { schedule.cost() * 1.2 };
        if mover.attempt(&mut schedule, kind, unit, limit, &mut rng) != Verdict::Made {
            assert_eq!(schedule.starts(), before, "{kind:?} was not made");
            continue;
        }
        made += 1;
        assert_agrees(problem, &schedule);
        match rng.random_range(0..12) {
            0..3 => {
                schedule.undo(mark);
                assert_eq!(schedule.starts(), before);
            }
            3 => {
                schedule.keep();
                kept = schedule.starts();
            }
            4 => {
                schedule.revert();
                assert_eq!(schedule.starts(), kept);
            }
            5 => {
                let cost = schedule.cost();
                schedule.time_exactly(|_| true);
                assert!(schedule.cost() <= cost + 1e-6);
            }
            _ => {}
        }
        schedule.commit();
        schedule.look_again(unit);
        assert_agrees(problem, &schedule);
    }
    made
}

#[test]
fn on_scenarios_that_mix_every_feature() {
    for table_size in [usize::MAX, 0] {
        let cases = solved_cases(include_str!("../../../../tests/data/edge-cases.jsonl"));
        let made: usize =
            cases.map(|(problem, plan)| wander(&problem, &plan, table_size, 500)).sum();
        assert!(made > 2000, "only {made} moves were made");
    }
}

#[test]
fn on_weeks() {
    for table_size in [usize::MAX, 0] {
        for (problem, plan) in solved_cases(include_str!("../../../../tests/data/weeks.jsonl")) {
            assert!(wander(&problem, &plan, table_size, 1000) > 50);
        }
    }
}

/// The same with tanks at both ends of every batch, some of which both receive and send.
fn with_tanks(problem: &Problem, rng: &mut Rng) -> Option<Problem> {
    let mut scenario = serde_json::to_value(problem.scenario()).unwrap();
    let mut tanks = Vec::new();
    for node in &problem.scenario().nodes {
        for product in &problem.scenario().products {
            let flows = [0, 40].map(
                |from| json!({"from": from, "to": from + 35, "rate": rng.random_range(-150..150)}),
            );
            tanks.push(json!({
                "node": node.id, "product": product.id, "stock": rng.random_range(0..12_000),
                "bands": {"capacity": [0, 12_000], "minmax": [1000, 11_000], "target": [4000, 7000]},
                "flows": flows,
            }));
        }
    }
    (scenario["format"], scenario["tanks"]) = (json!(2), json!(tanks));
    scenario["horizon_hours"] = json!(120);
    Problem::new(serde_json::from_value(scenario).unwrap()).ok()
}

#[test]
fn with_stocks() {
    let (mut rng, mut made) = (Rng::seed_from_u64(5), 0);
    for (problem, plan) in solved_cases(include_str!("../../../../tests/data/edge-cases.jsonl")) {
        if let Some(problem) = with_tanks(&problem, &mut rng) {
            assert!(!problem.model.transfers.is_empty());
            made += wander(&problem, &plan, usize::MAX, 300);
        }
    }
    assert!(made > 1500, "only {made} moves were made");
}
