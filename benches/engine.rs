//! Micro-benchmarks of the simulator, on a good plan for the built-in month.
//!
//! `cargo bench --features internals --bench engine`

use divan::Bencher;
use ductseq::internals::{Engine, move_names, with_engine};
use ductseq::{Budget, Problem, SolveOptions};

fn main() {
    divan::main();
}

fn on_a_month(work: impl FnOnce(&mut Engine)) {
    let problem = Problem::load(concat!(env!("CARGO_MANIFEST_DIR"), "/data/month.ron")).unwrap();
    let mut options = SolveOptions::new(Budget::Moves(200_000));
    options.threads = 1;
    with_engine(&problem, &problem.solve(&options).unwrap().plan, work).unwrap();
}

#[divan::bench]
fn full_decode(bencher: Bencher) {
    on_a_month(|engine| bencher.bench_local(|| engine.decode()));
}

#[divan::bench]
fn exact_timing(bencher: Bencher) {
    on_a_month(|engine| bencher.bench_local(|| engine.time_exactly()));
}

#[divan::bench(args = move_names(), sample_size = 2000)]
fn judge_move(bencher: Bencher, name: &str) {
    on_a_month(|engine| bencher.bench_local(|| engine.judge(name)));
}
