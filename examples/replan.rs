//! Plans a week, rolls it on by a day, replans it around an outage, and exports the result for CP-SAT.
//!
//! Usage: `cargo run --release --example replan [FOLDER]`. Files are written only to a FOLDER.
#![allow(clippy::print_stdout, clippy::print_stderr, reason = "it is a program")]

use std::process::ExitCode;
use std::time::Duration;

use ductseq::{
    Budget, Change, Error, ExportFormat, ExportOptions, Problem, Roll, SolveOptions, WhatIf,
};

const SCENARIO: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/data/week.ron");
const GOOD_ENOUGH: f64 = 3500.0;

fn main() -> ExitCode {
    match replan() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}

fn replan() -> Result<(), Error> {
    let problem = Problem::load(SCENARIO)?;

    let mut options = SolveOptions::new(Budget::Time(Duration::from_secs(2)));
    let cancel = options.cancel.clone();
    options.on_progress(move |progress| {
        if progress.objective.is_some_and(|objective| objective <= GOOD_ENOUGH) {
            cancel.cancel();
        }
    });
    let solution = problem.solve(&options)?;
    println!("the plan costs {:.2}, after {} moves", solution.score.objective, solution.moves);

    let duct = problem.scenario().batches[0].route[0].clone();
    let today = problem.roll(&solution.plan, &Roll::to(24.0))?;
    println!("a day later, {} batches are in the line", today.account.under_way.len());

    let mut question = WhatIf::default();
    question.changes.push(Change::Outage { duct, from: 96.0.into(), to: 120.0.into() });
    // New options, since a cancelled `Cancel` stays so.
    let options = SolveOptions::new(Budget::Time(Duration::from_secs(1)));
    let answer = today.problem.what_if(&today.plan, &question, &options)?;
    println!("{} adds {:.2}", question.changes[0], answer.change_cost);

    if let Some(folder) = std::env::args_os().nth(1) {
        let options = ExportOptions::new(ExportFormat::CpSat);
        for file in answer.problem.export(&answer.solution.plan, &options, folder)?.files {
            println!("wrote {}", file.display());
        }
    }
    Ok(())
}
