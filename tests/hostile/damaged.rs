//! Seeded damage to sound files of format 2. It must be refused with a cause, or give a sound result.

use ductseq::{Budget, Error, Plan, Problem, Programme, Roll, SolveOptions};
use rand::seq::{IndexedMutRandom, IndexedRandom};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;
use serde_json::{Value, json};

use crate::common::Folder;

/// For each case, and each kind of file.
const ROUNDS: u64 = 12;
/// The stated limits, and numbers near them.
const EXTREMES: [f64; 12] = [0.0, -1.0, 1e-300, 1e-6, 1e-3, 0.1, 1.0, 9e5, -1e6, 1e12, 1e15, 1e300];

fn cases() -> impl Iterator<Item = (Problem, Plan)> {
    include_str!("../data/format-2.jsonl").lines().map(|line| {
        let mut case: Value = serde_json::from_str(line).unwrap();
        let scenario = serde_json::from_value(case["scenario"].take()).unwrap();
        (Problem::new(scenario).unwrap(), serde_json::from_value(case["plan"].take()).unwrap())
    })
}

fn options() -> SolveOptions {
    let mut options = SolveOptions::new(Budget::Moves(40));
    options.threads = 1;
    options
}

fn leaves<'a>(value: &'a mut Value, found: &mut Vec<&'a mut Value>) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| leaves(item, found)),
        Value::Object(fields) => fields.values_mut().for_each(|field| leaves(field, found)),
        leaf => found.push(leaf),
    }
}

/// A file, then copies of it, each with one value scaled, extreme, missing, or taken from elsewhere in it.
fn damaged(sound: &impl serde::Serialize) -> impl Iterator<Item = String> {
    let sound = serde_json::to_value(sound).unwrap();
    let mut random = Random::seed_from_u64(sound.to_string().len() as u64);
    [sound.to_string()].into_iter().chain((0..ROUNDS).map(move |_| {
        let (mut copy, mut all) = (sound.clone(), Vec::new());
        leaves(&mut copy, &mut all);
        if let Some(other) = all.choose(&mut random).map(|other| (**other).clone()) {
            let leaf = all.choose_mut(&mut random).unwrap();
            **leaf = match (leaf.as_f64(), random.random_range(0..5)) {
                (_, 0) => Value::Null,
                (Some(number), 1 | 2) => {
                    json!(number * [0.5, 0.999, 3.0].choose(&mut random).unwrap())
                }
                (Some(_), _) => json!(EXTREMES.choose(&mut random)),
                (None, _) => other,
            };
        }
        copy.to_string()
    }))
}

/// The value, unless it was refused with a cause. No search may make what its checker turns down.
#[track_caller]
fn accepted<T>(result: Result<T, Error>, input: &str) -> Option<T> {
    let Err(error) = &result else { return result.ok() };
    let cause = error.diagnostics().iter().find(|found| found.is_error());
    assert!(
        cause.is_some_and(|it| !it.message().contains("breaks hard rules")),
        "{error}\n{input}"
    );
    None
}

fn programme_of(problem: &Problem, plan: &Plan) -> Option<Programme> {
    let pumped = accepted(problem.pump_from(plan, &options()), "a sound case")?.programme;
    Some(Programme::new(pumped.fillers, pumped.pumpings))
}

#[test]
fn a_scenario_is_refused_or_solved_and_pumped() {
    let (folder, mut solved) = (Folder::new(), 0);
    for text in cases().flat_map(|(problem, _)| Vec::from_iter(damaged(problem.scenario()))) {
        folder.write("s.json", &text);
        let Some(problem) = accepted(Problem::load(folder.path("s.json")), &text) else { continue };
        let Some(solution) = accepted(problem.solve(&options()), &text) else { continue };
        let summary = problem.summary(&solution.plan).unwrap();
        assert!(summary.score.valid && summary.score.objective.is_finite(), "{text}");
        if let Some(pumped) = accepted(problem.pump_from(&solution.plan, &options()), &text) {
            assert!(pumped.score.valid && pumped.score.objective.is_finite(), "{text}");
        }
        solved += 1;
    }
    assert!(solved > 40, "only {solved} were solved");
}

#[test]
fn a_programme_is_refused_or_has_a_verdict_and_a_valid_one_survives_saving() {
    let (folder, mut verdicts) = (Folder::new(), [0, 0]);
    for (problem, plan) in cases() {
        for text in programme_of(&problem, &plan).iter().flat_map(damaged) {
            folder.write("p.json", &text);
            let loaded = accepted(problem.load_programme(folder.path("p.json")), &text);
            let Some(programme) = loaded else { continue };
            let Some(score) = accepted(problem.score_programme(&programme), &text) else {
                continue;
            };
            assert!(score.valid == score.broken.is_empty() && !score.objective.is_nan(), "{text}");
            problem.programme_summary(&programme).unwrap();
            verdicts[usize::from(score.valid)] += 1;
            if score.valid {
                problem.save_programme(&programme, folder.path("p.ron")).unwrap();
                let read = problem.load_programme(folder.path("p.ron")).unwrap();
                assert_eq!(problem.score_programme(&read).unwrap(), score, "{text}");
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 0), "{verdicts:?}");
}

#[test]
fn actuals_are_refused_or_roll_to_a_valid_plan_and_programme() {
    let (folder, mut rolled_count) = (Folder::new(), 0);
    for (problem, plan) in cases() {
        let (mut roll, programme) = (Roll::to(30.0), programme_of(&problem, &plan));
        let template = problem.roll(&plan, &roll).unwrap().account.template(&problem);
        for text in damaged(&template) {
            folder.write("a.json", &text);
            let Some(actuals) = accepted(problem.load_actuals(folder.path("a.json")), &text) else {
                continue;
            };
            roll.actuals = actuals;
            if let Some(rolled) = accepted(problem.roll(&plan, &roll), &text) {
                assert!(rolled.problem.score(&rolled.plan).unwrap().valid, "{text}");
                rolled_count += 1;
            }
            let rolled = programme.as_ref().map(|it| problem.roll_programme(it, &roll));
            if let Some(rolled) = rolled.and_then(|rolled| accepted(rolled, &text)) {
                assert!(rolled.problem.score_programme(&rolled.programme).unwrap().valid, "{text}");
            }
        }
    }
    assert!(rolled_count > 40, "only {rolled_count} were rolled");
}
