//! The text of changes: ids and dates with colons, and text that is mangled.

use ductseq::{Budget, Change, Plan, Problem, Scenario, SolveOptions, WhatIf};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::{OPTIMAL, scenario};

fn renamed(names: &[(&str, &str)]) -> Scenario {
    let rename = |text: String, &(old, new): &(&str, &str)| text.replace(old, new);
    serde_json::from_str(&names.iter().fold(scenario().to_string(), rename)).unwrap()
}

#[test]
fn the_scenario_s_ids_settle_where_a_change_divides() {
    let scenario = renamed(&[("D1", "a:1..2"), ("B1", "x:10"), ("B2", "y:z")]);
    let at = |text: &str| text.parse().unwrap();
    let (duct, batch) = (String::from("a:1..2"), String::from("x:10"));
    let (from, to) = (at("2027-03-04 10:30"), at("99.5"));
    for (flag, text, change) in [
        ("outage", "a:1..2:2027-03-04 10:30..99.5", Change::Outage { duct, from, to }),
        ("pin", "x:10:2027-03-04 10:30", Change::Pin { batch: batch.clone(), at: from }),
        ("delay", "x:10:30", Change::Delay { batch: batch.clone(), hours: 30.0 }),
        ("drop", "y:z", Change::Drop { batch: "y:z".into() }),
        ("before", "x:10:y:z", Change::Before { first: batch, second: "y:z".into() }),
    ] {
        assert_eq!(Change::parse(flag, text, &scenario).unwrap(), change);
        assert_eq!(change.to_string(), format!("--{flag} {text}"));
    }
}

#[test]
fn text_with_two_readings_is_refused() {
    let scenario = renamed(&[("B1", "p"), ("B2", "q:r"), ("B3", "p:q"), ("B4", "r")]);
    let error = Change::parse("before", "p:q:r", &scenario).unwrap_err();
    assert!(error.to_string().contains("two ways"), "{error}");
}

#[test]
fn mangled_changes_are_answered_or_refused() {
    const SEEDS: [(&str, &str); 12] = [
        ("outage", "D1:5..48"),
        ("delay", "B2:24"),
        ("rate", "D2:40"),
        ("drop", "B4"),
        ("pin", "B3:2027-03-02 10:30"),
        ("before", "B3:B2"),
        ("weight", "origin.minmax=500"),
        ("demand", "B:P:10..50:+20%"),
        ("production", "B:P:10..50:-5"),
        ("ship", "B:P:60:12"),
        ("stock", "B:P:800"),
        ("add", "U:P:500:A:D1,D2:70"),
    ];
    const PIECES: [&str; 12] =
        [":", "..", "-", "9", "0", "e9", "e-9", "e300", "é", "=", " ", "inf"];
    let mut scenario: Scenario = serde_json::from_value(super::with_tank()).unwrap();
    scenario.start = Some("2027-03-01 00:00".into());
    let problem = Problem::new(scenario).unwrap();
    let plan = Plan::new(["B1", "B2", "B3", "B4"].into_iter().zip(OPTIMAL));
    let mut options = SolveOptions::new(Budget::Moves(50));
    options.threads = 1;
    let (mut random, mut answered) = (Xoshiro256PlusPlus::seed_from_u64(4), 0);
    for _ in 0..500 {
        let mut question = WhatIf::default();
        question.now = random.random_bool(0.5).then(|| random.random_range(-5.0..50.0).into());
        for _ in 0..2 {
            let (flag, text) = SEEDS[random.random_range(0..SEEDS.len())];
            let (head, tail) = text.split_at(random.random_range(0..=text.len()));
            let piece = PIECES.get(random.random_range(0..2 * PIECES.len())).unwrap_or(&"");
            let text = format!("{head}{piece}{tail}");
            question.changes.extend(Change::parse(flag, &text, problem.scenario()));
        }
        if let Ok(answer) = problem.what_if(&plan, &question, &options) {
            assert!(answer.problem.score(&answer.solution.plan).unwrap().valid, "{question:?}");
            assert!(answer.change_cost.is_finite(), "{question:?}");
            answered += 1;
        }
    }
    assert!((100..475).contains(&answered), "{answered}");
}
