//! An exact solver's solution file.
#![no_main]

use ductseq_fuzz::cases::SOLVED;
use ductseq_fuzz::{demands, files, mutate};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_target!(|input: &[u8]| {
    let problem = &SOLVED.problem;
    if let Some(imported) = demands::accepted(problem.import(files::write("solution", input))) {
        let score = problem.score(&imported.plan).unwrap();
        assert!(score.valid && score.objective == imported.score.objective, "{score:?}");
    }
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutate::text(data, size, max_size, seed)
});
