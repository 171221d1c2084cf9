//! The flags of every command that searches.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use ductseq::{Budget, Diagnostic, Result, SolveOptions, Strategy, Tuning, parse_time};

use super::output;
use super::signals::cancel_on_signal;

/// The library uses no more.
const MOST_THREADS: i64 = 1024;
/// A search cools over its time, so it needs one even where patience is to end it.
const PATIENCES_IN_A_RUN: u32 = 10;

#[derive(clap::Args)]
pub(super) struct SearchFlags {
    /// Time for the whole run: seconds, or with a unit as in 500ms or 2m
    #[arg(long, value_name = "T", value_parser = parse_time)]
    time: Option<Duration>,
    /// Moves over all threads. Alone, it sets no time, and the same seed and threads give the same
    /// result. With --time, the first to run out ends the search
    #[arg(long, value_name = "N")]
    moves: Option<u64>,
    /// Stop once this long has passed with no better result. Alone, it lengthens the default time
    /// to ten times as long as itself
    #[arg(long, value_name = "T", value_parser = parse_time)]
    patience: Option<Duration>,
    /// Threads to search on [default: one for each core]
    #[arg(long, value_name = "N", value_parser = thread_count_parser())]
    threads: Option<u16>,
    /// Seed of the random numbers
    #[arg(long, value_name = "N", default_value_t = SolveOptions::default().seed)]
    seed: u64,
    /// Simulated annealing, tabu search, or a portfolio of both [default: portfolio]
    #[arg(long, value_parser = strategy_parser())]
    strategy: Option<Strategy>,
    #[command(flatten)]
    pub parameters: ParameterFlags,
}

impl SearchFlags {
    /// For a command that searches only when it is asked to.
    pub fn has_budget(&self) -> bool {
        self.time.or(self.patience).is_some() || self.moves.is_some()
    }

    /// Options that Ctrl-C and SIGTERM cancel.
    pub fn options(&self, default_time: Duration) -> Result<SolveOptions> {
        let default_time = default_time.max(self.patience.unwrap_or_default() * PATIENCES_IN_A_RUN);
        if self.time.zip(self.patience).is_some_and(|(time, patience)| patience >= time) {
            let warning = Diagnostic::warning("--patience has no effect, as --time runs out first");
            output::note(warning.help("give a longer --time, or a shorter --patience"));
        }
        let mut options = SolveOptions::new(match (self.time, self.moves) {
            (None, Some(moves)) => Budget::Moves(moves),
            (time, _) => Budget::Time(time.unwrap_or(default_time)),
        });
        let tuning = self.parameters.tuning()?;
        options.most_moves = self.time.and(self.moves);
        options.patience = self.patience;
        options.threads = self.threads.map_or(0, usize::from);
        options.seed = self.seed;
        options.strategy = self.strategy.unwrap_or(tuning.strategy);
        options.parameters = tuning.parameters;
        options.cancel = cancel_on_signal();
        Ok(options)
    }
}

#[derive(clap::Args)]
pub(super) struct ParameterFlags {
    /// Read the search's parameters from this file. `ductseq params --format ron` prints one
    #[arg(long = "params", value_name = "FILE")]
    pub file: Option<PathBuf>,
    /// Set one parameter, over the file's value. May be repeated
    #[arg(long, value_name = "NAME=VALUE", value_parser = parse_assignment)]
    set: Vec<(String, String)>,
}

impl ParameterFlags {
    /// The defaults, then the file, then each `--set`.
    pub fn tuning(&self) -> Result<Tuning> {
        let mut tuning = self.file.as_ref().map_or(Ok(Tuning::default()), Tuning::load)?;
        self.set.iter().try_for_each(|(name, value)| tuning.set(name, value))?;
        Ok(tuning)
    }
}

pub(super) fn thread_count_parser() -> impl TypedValueParser<Value = u16> {
    clap::value_parser!(u16).range(1..=MOST_THREADS)
}

/// Not clap's derive, which would make clap a part of the library's interface.
fn strategy_parser() -> impl TypedValueParser<Value = Strategy> {
    PossibleValuesParser::new(Strategy::NAMES).try_map(|name| name.parse::<Strategy>())
}

fn parse_assignment(text: &str) -> std::result::Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("write it as in tabu_tenure=12")?;
    Ok((name.trim().into(), value.trim().into()))
}
