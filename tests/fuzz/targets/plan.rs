//! A plan as RON, JSON or a pumping schedule. It is scored, repaired and replanned.
#![no_main]

use ductseq::WhatIf;
use ductseq_fuzz::cases::{TANKS, TINY};
use ductseq_fuzz::{demands, files, mutate};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_target!(|input: &[u8]| {
    let path = files::in_any_format(input);
    // Only one of the two has that many batches.
    let is_long = input.windows(3).any(|word| word == b"B18");
    let problem = if is_long { &TANKS.problem } else { &TINY.problem };
    let Some(plan) = demands::accepted(problem.load_plan(path)) else { return };
    if let Some(score) = demands::accepted(problem.score(&plan)) {
        assert!(score.objective.is_finite());
    }
    let options = demands::options(input);
    if options.seed.is_multiple_of(4) {
        let mut question = WhatIf::default();
        (question.now, question.stability) = (Some(10.0.into()), Some(1.0));
        demands::searched(problem.what_if(&plan, &question, &options));
    } else {
        let repaired = problem.solve_from(&plan, &options);
        demands::is_sound(problem, &repaired.unwrap_or_else(|error| panic!("{error}")));
    }
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutate::text(data, size, max_size, seed)
});
