//! The batches that allocation chooses.

use std::time::Duration;

use ductseq::{Budget, Example, Problem, SolveOptions};
use serde_json::json;

use crate::{allocate, duct, moves, problem, rules, scenario, tank, with};

#[test]
fn demand_is_met_within_the_bands_and_at_the_slowest_ducts_rate() {
    let allocated = allocate(&scenario(json!({})), 10_000);
    assert!(allocated.score.outside == 0.0 && allocated.score.objective < 2.0);
    let [route] = &allocated.decisions.routes[..] else { panic!("{:?}", allocated.decisions) };
    assert_eq!(
        (&*route.origin, &*route.destination, route.route.join(" ")),
        ("A", "C", "AB BC".into())
    );
    // 7,200 m³ are used, and the stock may fall by 1,200 within its target.
    assert!((5900.0..=8400.0).contains(&route.volume), "{route:?}");
    assert_eq!(allocated.decisions.volume_times_ducts, 2.0 * route.volume);
    assert!(allocated.decisions.unmet.is_empty());
}

#[test]
fn the_linear_program_alone_proposes_nearly_enough() {
    let allocated = allocate(&scenario(json!({})), 0);
    assert!(allocated.decisions.linear_program.is_some());
    assert!(allocated.decisions.volume > 5000.0, "{:?}", allocated.decisions);
}

#[test]
fn tanks_that_need_nothing_get_nothing() {
    let idle = scenario(json!({"tanks": [tank("A", "P", 1.0), tank("C", "P", -1.0)]}));
    assert_eq!(allocate(&idle, 3000).decisions.headline(), "Added no batch.");
}

#[test]
fn the_users_batches_count_and_keep_their_pins_and_names() {
    let own = |id, pinned| json!({"id": id, "product": "P", "volume": 1500, "origin": "A", "route": ["AB", "BC"], "rate": 100, "pinned": pinned});
    let allocated = allocate(&scenario(json!({"batches": [own("A7", 20), own("X", 120)]})), 10_000);
    let starts: Vec<_> = allocated.plan.starts().map(|(id, at)| (id, at.as_hours())).collect();
    assert_eq!(starts[..2], [("A7", Some(20.0)), ("X", Some(120.0))]);
    assert_eq!((starts[2].0, allocated.score.outside), ("A8", 0.0));
    assert!(allocated.decisions.volume <= 5400.0);
}

#[test]
fn a_load_counts_what_enters_a_duct_in_its_open_hours() {
    let linefill = json!({"id": "L", "product": "P", "volume": 1100, "origin": "B", "route": ["BC"], "head": 100});
    let outages =
        [(200, 230), (220, 300)].map(|(from, to)| json!({"duct": "BC", "from": from, "to": to}));
    let more = json!({"batches": [linefill], "outages": outages, "tanks": [tank("C", "P", -10.0)]});
    let load = allocate(&scenario(more), 1000).decisions.ducts.remove(0);
    assert_eq!((&*load.duct, load.volume, load.hours), ("BC", 1000.0, 10.0));
    assert_eq!((load.open_hours, load.load), (200.0, 0.05));
}

#[test]
fn a_detour_is_taken_while_a_duct_is_shut() {
    let ducts =
        [duct("AC", json!({})), duct("AB", json!({})), duct("CB", json!({"reversible": true}))];
    let more = json!({"ducts": ducts, "outages": [{"duct": "AC", "from": 0, "to": 170}]});
    let allocated = allocate(&scenario(more), 10_000);
    assert_eq!(allocated.score.outside, 0.0);
    assert!(allocated.decisions.routes.iter().any(|it| it.route == ["AB", "CB"]));
}

#[test]
fn a_later_now_and_a_ducts_last_flow_hold_new_batches_back() {
    let last = json!({"reversible": true, "reversal_hours": 12, "last": {"inlet": "C"}});
    let more = json!({"now": 500, "horizon_hours": 740, "ducts": [duct("AC", last)]});
    let allocated = allocate(&scenario(more), 10_000);
    assert_eq!((allocated.score.outside, allocated.score.reversals), (0.0, 1));
    assert!(allocated.plan.starts().all(|(_, start)| start.as_hours() >= Some(512.0)));
}

#[test]
fn a_long_horizon_is_planned_a_window_at_a_time() {
    let allocated = allocate(&with(scenario(json!({})), json!({"horizon_hours": 2400})), 20_000);
    assert_eq!(allocated.score.outside, 0.0);
    assert!(allocated.decisions.volume > 70_000.0);
}

#[test]
fn a_seed_and_a_budget_of_moves_give_one_result() {
    let (problem, mut options) = (problem(&scenario(json!({}))), moves(3000));
    options.threads = 2;
    let [one, other] = [(); 2].map(|()| problem.allocate(&options).unwrap());
    assert_eq!((one.problem.scenario(), &one.plan), (other.problem.scenario(), &other.plan));
    assert!(one.moves <= 3000);
}

#[test]
fn patience_ends_a_long_budget() {
    let mut options = SolveOptions::new(Budget::Time(Duration::from_secs(36_000)));
    (options.patience, options.threads) = (Some(Duration::from_millis(20)), 1);
    assert!(problem(&scenario(json!({}))).allocate(&options).unwrap().score.valid);
}

#[test]
fn a_cancelled_allocation_still_gives_a_valid_plan() {
    let options = moves(u64::MAX);
    options.cancel.cancel();
    assert!(problem(&scenario(json!({}))).allocate(&options).unwrap().score.valid);
}

#[test]
fn the_built_in_network_is_supplied() {
    let problem = Problem::new(Example::Network.scenario()).unwrap();
    let allocated = problem.allocate(&moves(20_000)).unwrap();
    rules::assert_kept(problem.scenario(), allocated.problem.scenario());
    assert_eq!(allocated.score.outside, 0.0);
}
