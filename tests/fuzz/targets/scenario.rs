//! A scenario as RON or JSON.
#![no_main]

use ductseq::Problem;
use ductseq_fuzz::{demands, files, mutate};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_target!(|input: &[u8]| {
    // With no extension, the content chooses the syntax.
    if let Some(problem) = demands::accepted(Problem::load(files::write("scenario", input))) {
        demands::solves(&problem, &demands::options(input));
    }
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutate::scenario(data, size, max_size, seed)
});
