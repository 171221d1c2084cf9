//! Each move, on a case that it alone mends in one step.

use rand::SeedableRng;
use serde_json::{Value, json};

use super::{at, two_ducts, wants};
use crate::ids::UnitId;
use crate::sequencer::search::Rng;
use crate::sequencer::search::moves::{Move, Mover, Verdict};
use crate::sequencer::timing::Layout;
use crate::{Parameters, Problem};

/// The cheapest starts that one such move of the first unit reaches, over many draws.
fn best_after(kind: Move, problem: &Problem, starts: &[i64]) -> Vec<i64> {
    let layout = Layout::new(&problem.model);
    let mut schedule = at(&layout, starts);
    let (mut mover, mut rng) =
        (Mover::new(&layout, &Parameters::default().sequencing), Rng::seed_from_u64(1));
    let (mark, mut best) = (schedule.mark(), (schedule.cost(), schedule.starts()));
    for _ in 0..500 {
        if mover.attempt(&mut schedule, kind, UnitId::new(0), best.0 - 0.5, &mut rng)
            == Verdict::Made
        {
            best = (schedule.cost(), schedule.starts());
        }
        schedule.undo(mark);
    }
    best.1.raw
}

/// Batches a, b, c, … in one duct, which want these starts.
fn wanting(best: &[i64], more: Value) -> Problem {
    two_ducts(
        best.iter()
            .zip(["a", "b", "c", "d", "e"])
            .map(|(&best, id)| wants(id, "D1", best))
            .collect(),
        more,
    )
}

fn rule(kind: &str, first: &str, second: &str) -> Value {
    json!({"rules": [{"kind": kind, "first": first, "second": second}]})
}

#[test]
fn swap_turns_two_neighbors_round() {
    assert_eq!(
        best_after(Move::Swap, &wanting(&[10, 0, 20], json!({})), &[0, 10, 20]),
        [10, 0, 20]
    );
}

#[test]
fn swap_respects_a_precedence() {
    assert_eq!(
        best_after(Move::Swap, &wanting(&[10, 0], rule("before", "a", "b")), &[0, 10]),
        [0, 10]
    );
}

#[test]
fn swap_respects_not_next() {
    assert_eq!(
        best_after(Move::Swap, &wanting(&[10, 0], rule("not_next", "b", "a")), &[0, 10]),
        [0, 10]
    );
}

#[test]
fn swap_turns_a_pair_in_every_duct_that_they_share() {
    let through = |id, best| {
        let mut batch = wants(id, "D1", best);
        batch["route"] = json!(["D1", "D2"]);
        batch
    };
    let ducts = json!({"ducts": [{"id": "D1", "from": "A", "to": "B", "volume": 0, "rate": 1},
                                 {"id": "D2", "from": "B", "to": "A", "volume": 0, "rate": 1}]});
    assert_eq!(
        best_after(
            Move::Swap,
            &two_ducts(vec![through("a", 10), through("b", 0)], ducts),
            &[0, 10]
        ),
        [10, 0]
    );
}

#[test]
fn relocate_passes_several() {
    assert_eq!(
        best_after(Move::Relocate, &wanting(&[30, 0, 10, 20], json!({})), &[0, 10, 20, 30]),
        [30, 0, 10, 20]
    );
}

#[test]
fn relocate_carries_what_must_follow() {
    for kind in ["before", "next"] {
        let problem = wanting(&[20, 30, 0, 10], rule(kind, "a", "b"));
        assert_eq!(
            best_after(Move::Relocate, &problem, &[0, 10, 20, 30]),
            [20, 30, 0, 10],
            "{kind}"
        );
    }
}

#[test]
fn exchange_leaves_those_between_in_place() {
    assert_eq!(
        best_after(Move::Exchange, &wanting(&[20, 10, 0], json!({})), &[0, 10, 20]),
        [20, 10, 0]
    );
}

#[test]
fn run_moves_neighbors_together() {
    assert_eq!(
        best_after(Move::Run, &wanting(&[0, 10, 20, 30], json!({})), &[20, 30, 0, 10]),
        [0, 10, 20, 30]
    );
}

#[test]
fn slot_trades_arrivals_across_ducts() {
    let sent = |id, duct, best: i64| {
        json!({"id": id, "product": "P", "volume": 10, "origin": "A", "route": [duct],
               "send": {"target": {"available": best, "critical": best + 10}}})
    };
    let slot = |best: i64| json!({"target": {"available": best, "critical": best + 10}});
    let pool =
        json!({"dynamic_windows": [{"node": "B", "product": "P", "slots": [slot(0), slot(50)]}]});
    let problem = two_ducts(vec![sent("a", "D1", 50), sent("b", "D2", 0)], pool);
    assert_eq!(best_after(Move::Slot, &problem, &[0, 50]), [50, 0]);
}

#[test]
fn aim_crosses_an_outage() {
    let problem = wanting(&[12], json!({"outages": [{"duct": "D1", "from": 15, "to": 30}]}));
    assert_eq!(best_after(Move::Aim, &problem, &[30]), [5]);
}

#[test]
fn eject_finds_the_one_in_the_way_another_place() {
    let problem = wanting(&[10, 60, 0, 20], json!({}));
    assert_eq!(best_after(Move::Eject, &problem, &[40, 10, 0, 20]), [10, 60, 0, 20]);
}

#[test]
fn rebuild_reorders_several_at_once() {
    assert_eq!(
        best_after(Move::Rebuild, &wanting(&[30, 20, 10, 0], json!({})), &[0, 10, 20, 30]),
        [30, 20, 10, 0]
    );
}
