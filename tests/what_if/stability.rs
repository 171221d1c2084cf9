//! Batches do not move for nothing, and the search's own gain is kept apart.

use ductseq::{Budget, Change, Plan, Problem, SolveOptions, WhatIf};
use serde_json::json;

use super::{answer, folder_with, scenario, what_if};

/// B3 starts 4 h later than it should.
const SLACK: [f64; 4] = [0.0, 10.0, 24.0, 40.0];

#[test]
fn a_change_that_touches_nothing_moves_nothing_at_any_scale() {
    for scale in [1e-4, 1.0, 1e7] {
        let bands = json!({"capacity": 100.0 * scale, "minmax": 10.0 * scale, "target": scale});
        let mut scenario = scenario();
        scenario["weights"] = json!({"origin": bands, "destination": bands, "dynamic": bands});
        // Any start in a wide window is as good, so only stability keeps B3 in place.
        scenario["batches"][2]["send"]["minmax"]["critical"] = json!(90);
        let folder = folder_with(&scenario, &SLACK);
        let (idle, starts) = answer(&folder, &["--outage", "D3:0..30"]);
        assert_eq!((starts, &idle["what_if"]["untouched"]), (SLACK.to_vec(), &json!(true)));
        assert_eq!(answer(&folder, &["--outage", "D3:0..45"]).1, [0.0, 10.0, 24.0, 45.0]);
    }
}

#[test]
fn an_untouched_plan_stands_unless_stability_is_given() {
    let folder = folder_with(&scenario(), &SLACK);
    what_if(&folder, &["--outage", "D3:0..30"])
        .exits(0)
        .says(&["stands as it is", "No batch moves"]);
    assert_eq!(answer(&folder, &["--outage", "D3:0..30", "--stability", "9"]).1[2], 20.0);
    assert_eq!(answer(&folder, &["--outage", "D3:0..30", "--stability", "11"]).1[2], 24.0);
}

#[test]
fn the_gain_of_more_search_is_not_credited_to_the_change() {
    let (answer, starts) = answer(&folder_with(&scenario(), &SLACK), &["--outage", "D3:0..45"]);
    assert_eq!(starts, [0.0, 10.0, 20.0, 45.0]);
    assert_eq!(answer["what_if"]["search_gain"], 40.0);
    assert_eq!(answer["what_if"]["change_cost"], 50.0);
}

#[test]
fn an_invalid_old_plan_is_repaired_with_a_warning() {
    let folder = folder_with(&scenario(), &[0.0, 8.0, 20.0, 40.0]);
    what_if(&folder, &[]).exits(0).says(&["breaks hard rules even with no change"]);
    assert_eq!(answer(&folder, &[]).1, super::OPTIMAL);
}

#[test]
fn the_library_answers_and_repeats_itself() {
    let problem = Problem::new(serde_json::from_value(scenario()).unwrap()).unwrap();
    let plan = Plan::new(["B1", "B2", "B3", "B4"].into_iter().zip(SLACK));
    let mut question = WhatIf::default();
    question.changes.push(Change::Pin { batch: "B4".into(), at: 43.0.into() });
    let options = SolveOptions::new(Budget::Moves(3000));
    let [one, other] = [(); 2].map(|()| problem.what_if(&plan, &question, &options).unwrap());
    assert_eq!((one.change_cost, one.search_gain), (30.0, 40.0));
    assert_eq!(one.solution.plan, other.solution.plan);
    assert!(one.problem.score(&one.solution.plan).unwrap().valid);
}

#[test]
fn a_restriction_never_appears_to_save() {
    // The pin forces a gain that was not worth its move.
    let flags = ["--pin", "B3:20", "--stability", "50"];
    let (answer, _) = answer(&folder_with(&scenario(), &SLACK), &flags);
    assert_eq!(answer["what_if"]["search_gain"], 40.0);
    assert_eq!(answer["what_if"]["change_cost"], 0.0);
}

#[test]
fn no_change_costs_nothing() {
    for starts in [SLACK, [0.0, 8.0, 20.0, 40.0]] {
        let (answer, _) = answer(&folder_with(&scenario(), &starts), &["--stability", "10"]);
        assert_eq!(answer["what_if"]["change_cost"], 0.0);
    }
}

#[test]
fn progress_leaves_out_the_price_of_stability() {
    let problem = Problem::new(serde_json::from_value(scenario()).unwrap()).unwrap();
    let plan = Plan::new(["B1", "B2", "B3", "B4"].into_iter().zip(super::OPTIMAL));
    let mut question = WhatIf::default();
    question.changes.push(Change::Outage { duct: "D3".into(), from: 0.0.into(), to: 45.0.into() });
    let (mut options, (send, heard)) =
        (SolveOptions::new(Budget::Moves(3000)), std::sync::mpsc::channel());
    options.on_progress(move |progress| send.send(progress.objective).unwrap());
    problem.what_if(&plan, &question, &options).unwrap();
    assert_eq!(heard.try_iter().last(), Some(Some(50.0)));
}
