//! A programme as RON, JSON or order sheets. It is scored, repaired and rolled.
#![no_main]

use ductseq::{PumpOn, Roll};
use ductseq_fuzz::cases::TANKS;
use ductseq_fuzz::{demands, files, mutate};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_target!(|input: &[u8]| {
    let (problem, path) = (&TANKS.problem, files::in_any_format(input));
    let Some(programme) = demands::accepted(problem.load_programme(path)) else { return };
    let Some(summary) = demands::accepted(problem.programme_summary(&programme)) else { return };
    assert_eq!(summary.score.valid, summary.score.broken.is_empty());
    let options = demands::options(input);
    if summary.score.valid {
        let roll = Roll::to((options.seed % 300) as f64);
        if let Some(rolled) = demands::searched(problem.roll_programme(&programme, &roll)) {
            demands::is_valid_programme(&rolled.problem, &rolled.programme);
        }
    } else if let Some(repaired) =
        demands::searched(problem.pump_on(&programme, &PumpOn::default(), &options))
    {
        demands::is_valid_programme(problem, &repaired.programme);
    }
});

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    mutate::text(data, size, max_size, seed)
});
