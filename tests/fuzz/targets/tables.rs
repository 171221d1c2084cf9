//! A scenario as a workbook or a folder of CSV files.
#![no_main]

use ductseq::Problem;
use ductseq_fuzz::{demands, files, mutate};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_target!(|input: &[u8]| {
    let path = files::workbook(input).unwrap_or_else(|| files::folder(input));
    if let Some(problem) = demands::accepted(Problem::load(path)) {
        demands::solves(&problem, &demands::options(input));
    }
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutate::text(data, size, max_size, seed)
});
