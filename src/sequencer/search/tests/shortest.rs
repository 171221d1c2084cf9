//! The best place for a unit, against trying every start of a small no-wait job shop.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use serde_json::json;

use super::problem;
use crate::sequencer::search::Rng;
use crate::sequencer::search::shortest::Shortest;
use crate::sequencer::timing::Layout;
use crate::{Budget, Problem, SolveOptions};

const DUCTS: usize = 3;
const CHAINS: usize = 4;

/// The duct and the hours of each batch.
type Chain = [(usize, i64); DUCTS];

/// Surges chain the batches. One more chain follows all, and costs 1 for each hour until it starts.
fn job_shop(chains: &[Chain]) -> Problem {
    let (mut batches, mut surges, mut rules) = (Vec::new(), Vec::new(), Vec::new());
    let last: Chain = std::array::from_fn(|duct| (duct, 1));
    for (number, chain) in chains.iter().chain([&last]).enumerate() {
        let id = |at: usize| format!("{number}-{at}");
        for (at, (duct, hours)) in chain.iter().enumerate() {
            batches.push(json!({"id": id(at), "product": "P", "volume": hours,
                                "origin": (["A", "B"][at % 2]), "route": [format!("D{duct}")]}));
            if at > 0 {
                surges.push(json!({"first": id(at - 1), "second": id(at), "hold_hours": 0}));
            }
            if number < CHAINS {
                rules.push(json!({"kind": "before", "first": id(at), "second": format!("{CHAINS}-{duct}")}));
            }
        }
    }
    batches[CHAINS * DUCTS]["receive"] = json!({"target": {"critical": 1}});
    let ducts = (0..DUCTS).map(|duct| {
        json!({"id": format!("D{duct}"), "from": "A", "to": "B", "volume": 0, "rate": 1, "reversible": true})
    });
    problem(json!({
        "format": 1, "step_minutes": 60, "nodes": [{"id": "A"}, {"id": "B"}],
        "products": [{"id": "P"}], "ducts": Vec::from_iter(ducts), "batches": batches,
        "surges": surges, "rules": rules, "weights": {"reversal": 0},
    }))
}

/// The soonest start of the last chain, over all starts of the others before `bound`.
fn soonest(chains: &[Chain], busy: [u64; DUCTS], bound: i64) -> i64 {
    let Some((chain, rest)) = chains.split_first() else {
        let after = |duct: usize| i64::from(u64::BITS - busy[duct].leading_zeros()) - duct as i64;
        return (0..DUCTS).map(after).max().unwrap();
    };
    let from = |mut hour: i64| {
        let mut busy = busy;
        for &(duct, hours) in chain {
            let span = ((1u64 << hours) - 1) << hour;
            (busy[duct] & span == 0).then_some(())?;
            (busy[duct], hour) = (busy[duct] | span, hour + hours);
        }
        Some(soonest(rest, busy, bound))
    };
    (0..bound).filter_map(from).min().unwrap_or(i64::MAX)
}

#[test]
fn a_small_job_shop_gets_its_shortest_plan() {
    let mut rng = Rng::seed_from_u64(2);
    for _ in 0..5 {
        let chains = [(); CHAINS].map(|()| {
            let mut chain: Chain = std::array::from_fn(|duct| (duct, rng.random_range(1..6)));
            chain.shuffle(&mut rng);
            chain
        });
        let (problem, mut options) = (job_shop(&chains), SolveOptions::new(Budget::Moves(3000)));
        options.threads = 1;
        let solution = problem.solve(&options).unwrap();
        let found = solution.score.objective as i64;
        assert_eq!(found, soonest(&chains, [0; DUCTS], found), "{chains:?}");

        let (layout, starts) =
            (Layout::new(&problem.model), problem.starts(&solution.plan).unwrap());
        let starts = problem.model.units.iter().map(|chain| starts[chain[0]]).collect();
        assert!(Shortest::new(&layout, &starts).is_some(), "another search solved it");
    }
}
