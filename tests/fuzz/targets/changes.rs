//! The flags of `what-if`: a line that chooses the scenario, then `flag value` on each line.
#![no_main]

use ductseq::{Change, Scenario, WhatIf};
use ductseq_fuzz::cases::{EDGES, TANKS, TINY};
use ductseq_fuzz::{demands, mutate};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_target!(|input: &[u8]| {
    let text = String::from_utf8_lossy(input);
    let (name, flags) = text.split_once('\n').unwrap_or_default();
    let case = match name {
        "tiny" => &*TINY,
        "tanks" => &*TANKS,
        _ => &EDGES[name.parse().unwrap_or(name.len()) % EDGES.len()],
    };
    let Some(question) = question(flags, case.problem.scenario()) else { return };
    let answer = case.problem.what_if(&case.plan, &question, &demands::options(input));
    if let Some(answer) = demands::searched(answer) {
        demands::is_sound(&answer.problem, &answer.solution);
        assert!(answer.change_cost.is_finite() && answer.search_gain.is_finite());
    }
});

fn question(flags: &str, scenario: &Scenario) -> Option<WhatIf> {
    let mut question = WhatIf::default();
    for (flag, text) in flags.lines().filter_map(|line| line.split_once(' ')) {
        match flag {
            "now" => question.now = Some(demands::accepted(text.parse())?),
            "stability" => question.stability = Some(text.parse().ok()?),
            _ => question.changes.push(demands::accepted(Change::parse(flag, text, scenario))?),
        }
    }
    Some(question)
}

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutate::text(data, size, max_size, seed)
});
