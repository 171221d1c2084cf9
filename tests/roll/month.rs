//! Day after day with seeded upsets: every plan is valid, and no m³ is made or lost.

use std::collections::BTreeMap;

use ductseq::{
    ActualBatch, ActualStock, Budget, Plan, Problem, Roll, Rolled, Scenario, SolveOptions,
};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use serde_json::Value;

use super::common::repo;

fn options(moves: u64) -> SolveOptions {
    let mut options = SolveOptions::new(Budget::Moves(moves));
    options.threads = 1;
    options
}

/// What each end of a route would hold once every flow and every batch is done.
fn final_stocks(scenario: &Scenario) -> BTreeMap<(String, String), f64> {
    let hours = |moment: ductseq::Moment| moment.as_hours().unwrap();
    let now = scenario.now.map_or(0.0, hours);
    let tanks = scenario.tanks.iter().map(|tank| {
        let flows =
            tank.flows.iter().map(|it| it.rate * (hours(it.to) - hours(it.from).max(now)).max(0.0));
        ((tank.node.clone(), tank.product.clone()), tank.stock + flows.sum::<f64>())
    });
    let mut stocks: BTreeMap<_, _> = tanks.collect();
    for batch in &scenario.batches {
        let end = batch.route.iter().fold(&batch.origin, |node, id| {
            let duct = scenario.ducts.iter().find(|duct| duct.id == *id).unwrap();
            if duct.from == *node { &duct.to } else { &duct.from }
        });
        let unsent = (batch.volume - batch.head.unwrap_or(0.0)).max(0.0);
        for (node, gain) in [(&batch.origin, -unsent), (end, batch.volume)] {
            stocks.entry((node.clone(), batch.product.clone())).and_modify(|stock| *stock += gain);
        }
    }
    stocks
}

/// One batch starts late, stalls or does not start, and one tank is measured.
fn upset(problem: &Problem, plan: &Plan, to: f64, random: &mut Random) -> Roll {
    let (mut roll, account) = (Roll::to(to), problem.roll(plan, &Roll::to(to)).unwrap().account);
    if !account.batches.is_empty() {
        let run = &account.batches[random.random_range(0..account.batches.len())];
        let batch = problem.scenario().batches.iter().find(|it| it.id == run.batch).unwrap();
        let before = batch.head.unwrap_or(0.0).min(batch.volume);
        let late = run.planned_start.unwrap() + random.random_range(0.0..6.0);
        roll.actuals.batches.push(match random.random_range(0..3) {
            0 => ActualBatch::started(&run.batch, late.min(to)),
            1 => ActualBatch::pumped(
                &run.batch,
                before + (run.pumped - before) * random.random::<f64>(),
            ),
            _ => ActualBatch::pumped(&run.batch, before),
        });
    }
    if !account.stocks.is_empty() {
        let tank = &account.stocks[random.random_range(0..account.stocks.len())];
        let stock = tank.planned + random.random_range(-300.0..300.0);
        roll.actuals.stocks.push(ActualStock::new(&tank.node, &tank.product, stock));
    }
    roll
}

fn checked_roll(problem: &Problem, plan: &Plan, roll: &Roll) -> Rolled {
    let rolled = problem.roll(plan, roll).unwrap_or_else(|error| panic!("{error}\n{roll:?}"));
    assert_eq!(rolled.problem.score(&rolled.plan).unwrap().broken, [""; 0]);
    let (before, after) =
        (final_stocks(problem.scenario()), final_stocks(rolled.problem.scenario()));
    for tank in &rolled.account.stocks {
        let key = (tank.node.clone(), tank.product.clone());
        let found = tank.measured.map_or(0.0, |stock| stock - tank.booked);
        assert!((before[&key] + found - after[&key]).abs() < 1e-3, "{tank:?} at {}", roll.to);
    }
    rolled
}

fn witness(name: &str) -> (Problem, Plan) {
    let problem = Problem::load(repo(&format!("benches/suite/tanks/{name}.json"))).unwrap();
    let plan = problem.load_plan(repo(&format!("benches/suite/tanks/best/{name}.json"))).unwrap();
    (problem, plan)
}

#[test]
fn a_month_is_rolled_and_replanned_each_day_through_upsets() {
    let ((mut problem, mut plan), mut random) =
        (witness("stocks-outages"), Random::seed_from_u64(1));
    let mut moved = 0;
    for day in 1..=30 {
        let rolled = checked_roll(
            &problem,
            &plan,
            &upset(&problem, &plan, f64::from(24 * day), &mut random),
        );
        let solution = rolled.problem.replan(&rolled.plan, None, &options(40)).unwrap();
        assert!(rolled.problem.score(&solution.plan).unwrap().valid);
        moved += rolled.account.moved.len();
        (problem, plan) = (rolled.problem, solution.plan);
    }
    assert!(moved > 30, "{moved}");
}

#[test]
fn with_no_upset_a_month_keeps_its_tanks_and_its_starts() {
    let (mut problem, mut plan) = witness("stocks-tight");
    for day in 1..=30 {
        let rolled = checked_roll(&problem, &plan, &Roll::to(f64::from(24 * day)));
        assert!(rolled.account.moved.iter().all(|shift| shift.hours.abs() < 0.1), "{day}");
        assert_eq!(rolled.problem.score(&rolled.plan).unwrap().outside, 0.0);
        (problem, plan) = (rolled.problem, rolled.plan);
    }
}

#[test]
fn every_feature_rolls_at_every_step_however_badly_it_rounds() {
    let (mut random, mut rolls) = (Random::seed_from_u64(2), 0);
    for line in std::fs::read_to_string(repo("tests/data/edge-cases.jsonl")).unwrap().lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let mut scenario: Scenario = serde_json::from_value(case["scenario"].clone()).unwrap();
        scenario.step_minutes = Some(60.0);
        scenario.ducts.iter_mut().for_each(|duct| duct.rate *= random.random_range(0.8..1.2));
        let mut problem = Problem::new(scenario).unwrap();
        let Ok(solution) = problem.solve(&options(100)) else { continue };
        let (mut plan, mut now) = (solution.plan, 0.0);
        while !problem.scenario().batches.is_empty() {
            now += f64::from(random.random_range(1..6_u8));
            let rolled = checked_roll(&problem, &plan, &Roll::to(now));
            (problem, plan, rolls) = (rolled.problem, rolled.plan, rolls + 1);
        }
    }
    assert!(rolls > 200, "{rolls}");
}
