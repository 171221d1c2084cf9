//! Batches that are chosen under plug flow.

use ductseq::{Scheduled, UnmetReason};
use serde_json::{Value, json};

use crate::generated::generated;
use crate::{duct, moves, problem, rules, scenario, tank};

/// Also checks what every schedule must keep.
fn schedule(scenario: &Value, budget: u64) -> Scheduled {
    let before = problem(scenario);
    let scheduled = before.schedule(&moves(budget)).unwrap_or_else(|it| panic!("{scenario}\n{it}"));
    rules::assert_kept(before.scenario(), scheduled.problem.scenario());
    assert_eq!(scheduled.problem.score_programme(&scheduled.programme).unwrap(), scheduled.score);
    assert!(scheduled.score.valid);
    scheduled
}

#[test]
fn batches_make_up_for_what_stays_in_the_line() {
    let mut source = tank("A", "P", 30.0);
    source["stock"] = json!(3500);
    let ducts = [duct("AC", json!({"volume": 1500, "rate": 300}))];
    let more = json!({"ducts": ducts, "tanks": [source, tank("C", "P", -30.0)]});
    let scheduled = schedule(&scenario(more), 10_000);
    assert_eq!((scheduled.score.outside, scheduled.score.filler), (0.0, 0.0));
    // C needs 5,200 m³, behind 1,500 of unnamed fill.
    assert!(scheduled.decisions.volume >= 6700.0);
}

#[test]
fn products_that_no_filler_can_seal_do_not_share_a_duct() {
    let tanks = ["P", "Q"].map(|it| [tank("A", it, 30.0), tank("C", it, -30.0)]).concat();
    let more = json!({"tanks": tanks, "incompatible": [{"products": ["P", "Q"]}]});
    let scheduled = schedule(&scenario(more), 3000);
    assert_eq!(scheduled.decisions.routes.len(), 1);
    assert_eq!(scheduled.decisions.unmet.len(), 2);
}

#[test]
fn a_short_month_gets_a_programme_and_a_reason() {
    let tanks = [tank("A", "P", 5.0), tank("C", "P", -60.0)];
    let unmet = schedule(&scenario(json!({"tanks": tanks})), 6000).decisions.unmet;
    assert_eq!((&*unmet[0].node, unmet[0].reason), ("C", UnmetReason::NoSupply));
    // A may overdraw about a lot to push the line, but the shortage stays where the demand is.
    assert!(unmet[1..].iter().all(|it| it.volume < 0.15 * unmet[0].volume), "{unmet:?}");
}

#[test]
fn a_long_horizon_is_pumped_a_window_at_a_time() {
    let tanks = ["P", "Q"].map(|it| [tank("A", it, 20.0), tank("C", it, -20.0)]).concat();
    let scheduled = schedule(&scenario(json!({"horizon_hours": 2400, "tanks": tanks})), 24_000);
    assert_eq!(scheduled.score.outside, 0.0);
    assert!(scheduled.decisions.volume > 85_000.0);
}

#[test]
fn a_seed_and_a_budget_of_moves_give_one_programme() {
    let (problem, mut options) = (problem(&scenario(json!({}))), moves(2000));
    options.threads = 2;
    let [one, other] = [(); 2].map(|()| problem.schedule(&options).unwrap());
    assert_eq!(one.programme, other.programme);
}

#[test]
fn whatever_can_be_pumped_can_be_scheduled() {
    let can_be_pumped = |scenario: &Value| problem(scenario).pump(&moves(100)).is_ok();
    let scenarios: Vec<_> = (0..16).map(generated).filter(can_be_pumped).collect();
    assert!(scenarios.len() >= 10);
    scenarios.iter().for_each(|scenario| drop(schedule(scenario, 1500)));
}
