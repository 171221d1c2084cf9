//! Actuals in each format. A plan and a programme are rolled with them.
#![no_main]

use ductseq::Roll;
use ductseq_fuzz::cases::{PROGRAMME, TANKS};
use ductseq_fuzz::{demands, files, mutate};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_target!(|input: &[u8]| {
    let (problem, mut roll) = (&TANKS.problem, Roll::to(72.0));
    let Some(actuals) = demands::accepted(problem.load_actuals(files::in_any_format(input))) else {
        return;
    };
    roll.actuals = actuals;
    if let Some(rolled) = demands::searched(problem.roll(&TANKS.plan, &roll)) {
        assert!(rolled.problem.score(&rolled.plan).unwrap().valid);
    }
    if let Some(rolled) = demands::searched(problem.roll_programme(&PROGRAMME, &roll)) {
        demands::is_valid_programme(&rolled.problem, &rolled.programme);
    }
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutate::text(data, size, max_size, seed)
});
