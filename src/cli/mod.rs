//! The command line, with a file for each command. The only place that prints.
//!
//! It is no part of the library. A crate that holds it needs `numbers` beside it, at its root.

mod allocate;
mod budget;
mod check;
mod compare;
mod completions;
mod convert;
mod decisions;
mod example;
mod explain;
mod export;
mod import;
mod layout;
mod merge;
mod output;
mod params;
mod paths;
mod programme;
mod progress;
mod pump;
mod report;
mod roll;
mod schedule;
mod score;
mod search_flags;
mod signals;
mod solve;
mod summary;
mod sweep;
mod what_if;

use std::ffi::OsString;
use std::process::ExitCode;
use std::time::Instant;

use clap::Parser;
use ductseq::{ErrorKind, Result};

/// Plans a network of oil product pipelines, from tanks and demand to a programme of pumpings.
#[derive(Parser)]
#[command(name = "ductseq", bin_name = "ductseq", version, after_help = EXAMPLE)]
enum Command {
    Solve(solve::Args),
    Allocate(Box<allocate::Args>),
    Pump(Box<pump::Args>),
    Schedule(Box<schedule::Args>),
    Roll(Box<roll::Args>),
    Score(score::Args),
    Check(check::Args),
    Example(example::Args),
    Convert(convert::Args),
    WhatIf(Box<what_if::Args>),
    Compare(compare::Args),
    Explain(explain::Args),
    Report(report::Args),
    Export(export::Args),
    Import(import::Args),
    Params(params::Args),
    Sweep(sweep::Args),
    Merge(merge::Args),
    Completions(completions::Args),
}

const EXAMPLE: &str = "Example:
  ductseq example network --out month.xlsx
  ductseq schedule month.xlsx --out-scenario full.xlsx --out orders.xlsx --report month.html

Exit codes: 0 for success, 1 for an invalid plan or no feasible plan, 2 for bad input.";

const SUCCESS: u8 = 0;
const NO_VALID_PLAN: u8 = 1;
const BAD_INPUT: u8 = 2;

/// Runs the program and gives its exit code. The first argument is the program's own name.
pub fn main(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    let began = Instant::now();
    signals::survive_file_size_limit();
    let command = match Command::try_parse_from(arguments) {
        Ok(command) => command,
        Err(refusal) => {
            // Help and the version come this way too. Their reader may have gone, as `head` does.
            let _ = refusal.print();
            return if refusal.use_stderr() { BAD_INPUT } else { SUCCESS };
        }
    };
    match run(command, began) {
        Ok(code) if code == ExitCode::SUCCESS => SUCCESS,
        Ok(code) if code == exit_code(false) => NO_VALID_PLAN,
        Ok(_) => BAD_INPUT,
        Err(error) => {
            output::note(&error);
            if error.kind() == ErrorKind::NoValidPlan { NO_VALID_PLAN } else { BAD_INPUT }
        }
    }
}

/// For a command that has shown its result, whether that is good or not.
fn exit_code(good: bool) -> ExitCode {
    if good { ExitCode::SUCCESS } else { ExitCode::from(NO_VALID_PLAN) }
}

fn run(command: Command, began: Instant) -> Result<ExitCode> {
    match command {
        Command::Solve(args) => solve::run(&args, began),
        Command::Allocate(args) => allocate::run(&args, began),
        Command::Pump(args) => pump::run(&args, began),
        Command::Schedule(args) => schedule::run(&args, began),
        Command::Roll(args) => roll::run(&args, began),
        Command::Score(args) => score::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Example(args) => example::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::WhatIf(args) => what_if::run(&args, began),
        Command::Compare(args) => compare::run(&args),
        Command::Explain(args) => explain::run(&args),
        Command::Report(args) => report::run(&args),
        Command::Export(args) => export::run(&args),
        Command::Import(args) => import::run(&args),
        Command::Params(args) => params::run(&args),
        Command::Sweep(args) => sweep::run(&args),
        Command::Merge(args) => merge::run(&args),
        Command::Completions(args) => completions::run(&args),
    }
}

#[cfg(test)]
mod tests {
    use clap::CommandFactory;

    use super::*;

    #[test]
    fn each_help_has_an_example_and_each_example_parses() {
        let program = Command::command();
        for command in program.get_subcommands().chain([&program]) {
            let (name, help) = (command.get_name(), command.get_after_help().unwrap().to_string());
            let examples =
                help.lines().filter_map(|line| line.find("ductseq ").map(|at| &line[at..]));
            let examples: Vec<Vec<_>> = (examples
                .filter_map(|line| line.split(['>', ')', '`']).next()))
            .map(|line| line.split_whitespace().collect())
            .collect();
            assert!(examples.iter().any(|words| words[..2].contains(&name)), "{name}");
            for words in examples {
                assert!(Command::try_parse_from(&words).is_ok(), "{words:?}");
            }
        }
    }
}
