//! The scenarios that come with the project.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use ductseq::{Budget, Problem, SolveOptions};
use serde_json::Value;

use crate::common::repo;
use crate::{moves, problem};

fn load(name: &str) -> Problem {
    Problem::load(repo(&format!("benches/suite/{name}.json"))).unwrap()
}

#[test]
fn months_and_weeks_have_a_programme_with_no_budget() {
    for name in ["scenarios/month-rules", "scenarios/week-1", "tanks/pumped-pauses"] {
        assert!(load(name).pump(&moves(0)).unwrap().score.valid, "{name}");
    }
}

#[test]
fn a_short_search_beats_the_witness_of_a_week() {
    let problem = load("tanks/pumped-week");
    let witness = problem.load_programme(repo("benches/suite/tanks/best/pumped-week.json"));
    let score = problem.pump(&moves(15_000)).unwrap().score;
    assert!(score.objective < witness.unwrap().objective.unwrap(), "{score:?}");
    assert_eq!(score.outside, 0.0);
}

#[test]
fn each_edge_case_that_has_a_plan_has_a_programme() {
    let lines = std::fs::read_to_string(repo("tests/data/edge-cases.jsonl")).unwrap();
    let cases = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    for case in cases.filter(|case| !case["plan"].is_null()) {
        let found = problem(&case["scenario"]).pump(&moves(300));
        assert!(found.is_ok(), "{}: {found:?}", case["scenario"]["name"]);
    }
}

#[test]
fn progress_rises_and_a_cancel_ends_the_search_with_its_best() {
    let mut options = SolveOptions::new(Budget::Time(Duration::from_secs(3600)));
    options.parameters.set("pump_sequencing_share", 0.0).unwrap();
    let (heard, cancel) = (Arc::new(Mutex::new(Vec::new())), options.cancel.clone());
    let log = heard.clone();
    options.on_progress(move |progress| {
        log.lock().unwrap().push(*progress);
        if progress.objective.is_some() && progress.moves > 1000 {
            cancel.cancel();
        }
    });
    let found = load("tanks/pumped-week").pump(&options).unwrap();
    let last = heard.lock().unwrap().pop().unwrap();
    assert_eq!((last.fraction, last.moves), (1.0, found.moves));
    assert_eq!(last.objective, Some(found.score.objective));
}
