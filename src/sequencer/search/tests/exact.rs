//! Exact timing against exhaustive search.

use rand::{RngExt, SeedableRng};
use serde_json::{Value, json};

use super::{problem, two_ducts, wants};
use crate::Problem;
use crate::check::{Assessment, assess};
use crate::ids::Starts;
use crate::sequencer::search::{Rng, retime};

const BATCHES: usize = 4;
/// Every window and outage ends by hour 8, and the four batches pump for 8 hours at most.
const STARTS: i64 = 13;

fn random_scenario(rng: &mut Rng) -> Problem {
    let mut window = || {
        let available = rng.random_range(0..7);
        json!({"available": available, "critical": available + rng.random_range(0..3)})
    };
    let slots: Vec<Value> = (0..BATCHES).map(|_| json!({"target": window()})).collect();
    let windows: Vec<Value> =
        (0..BATCHES).map(|_| json!({"minmax": window(), "target": window()})).collect();
    let batches = windows.iter().enumerate().map(|(id, windows)| {
        let route = [&["D1"][..], &["D1", "D3"], &["D2"], &["D2", "D3"]][rng.random_range(0..4)];
        json!({"id": id.to_string(), "product": if rng.random() { "P" } else { "Q" }, "origin": "A", "route": route,
               "volume": rng.random_range(1..3), "receive": windows,
               "early_weight": f64::from(rng.random_range(1..30)) / 10.0})
    });
    let batches: Vec<Value> = batches.collect();
    let duct = |id, from, to| json!({"id": id, "from": from, "to": to, "volume": 0, "rate": 1});
    let outage = rng.random_range(2..7);
    problem(json!({
        "format": 1, "step_minutes": 60, "nodes": [{"id": "A"}, {"id": "B"}, {"id": "C"}],
        "products": [{"id": "P"}, {"id": "Q"}], "batches": batches,
        "ducts": [duct("D1", "A", "B"), duct("D2", "A", "B"), duct("D3", "B", "C")],
        "dynamic_windows": [{"node": "B", "product": "P", "slots": slots}],
        "outages": [{"duct": "D2", "from": outage, "to": outage + 1}],
    }))
}

/// What exact timing keeps: orders, slots and sides of the outage.
fn shape(problem: &Problem, plan: &Assessment) -> String {
    let orders: Vec<Vec<_>> =
        plan.ducts.iter().map(|order| order.iter().map(|place| place.batch).collect()).collect();
    let outage = problem.scenario().outages[0].from.as_hours().unwrap() as i64;
    let sides: Vec<bool> =
        plan.ducts[1].iter().map(|place| plan.batches[place.batch].start > outage).collect();
    format!("{orders:?} {:?} {sides:?}", plan.slots)
}

#[test]
fn no_starts_of_the_same_shape_are_cheaper() {
    let (mut rng, mut improved) = (Rng::seed_from_u64(3), 0);
    for _ in 0..4 {
        let problem = random_scenario(&mut rng);
        // For each shape, the least cost and the costliest plan.
        let mut shapes: std::collections::BTreeMap<String, (f64, f64, Starts)> = Default::default();
        for code in 0..STARTS.pow(BATCHES as u32) {
            let starts: Starts =
                (0..BATCHES as u32).map(|digit| code / STARTS.pow(digit) % STARTS).collect();
            let plan = assess(&problem.checked, &starts);
            if plan.score.valid {
                let cost = plan.score.objective;
                let entry =
                    shapes.entry(shape(&problem, &plan)).or_insert((cost, cost, starts.clone()));
                entry.0 = entry.0.min(cost);
                if cost > entry.1 {
                    (entry.1, entry.2) = (cost, starts);
                }
            }
        }
        for (wanted, (least, most, starts)) in shapes {
            let timed = retime(&problem.model, &starts).unwrap();
            let plan = assess(&problem.checked, &timed);
            assert!(
                plan.score.valid && plan.score.objective < least + 1e-6,
                "{starts:?} became {timed:?}"
            );
            assert_eq!(shape(&problem, &plan), wanted);
            improved += usize::from(least < most);
        }
    }
    assert!(improved > 20, "only {improved} plans had anything to gain");
}

#[test]
fn two_late_batches_together_push_one_early() {
    // Neither late one alone outweighs the first, whose early hours cost 1.5.
    let mut first = wants("first", "D1", 30);
    first["early_weight"] = json!(1.5);
    let problem =
        two_ducts(vec![first, wants("second", "D1", 30), wants("third", "D1", 30)], json!({}));
    let timed = retime(&problem.model, &Starts::from_vec(vec![30, 40, 50])).unwrap();
    assert_eq!(timed, [20, 30, 40]);
}
