//! The flags of every command that searches, with its signals and its progress bar.

use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use signal_hook::consts::{SIGINT, SIGTERM};

use super::params::ParameterFlags;
use crate::error::Result;
use crate::limits;
use crate::search::{Budget, Cancel, SolveOptions, Strategy, parse_time};

#[derive(clap::Args)]
pub(super) struct SearchFlags {
    /// Time for the whole run: seconds, or with a unit as in 500ms or 2m
    #[arg(long, value_name = "T", value_parser = parse_time, conflicts_with = "moves")]
    time: Option<Duration>,
    /// Moves over all threads, in place of a time. The same seed and threads give the same plan
    #[arg(long, value_name = "N")]
    moves: Option<u64>,
    /// Threads to search on [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=limits::THREADS as i64))]
    threads: Option<u16>,
    /// Seed of the random numbers
    #[arg(long, value_name = "N", default_value_t = SolveOptions::default().seed)]
    seed: u64,
    /// How to search [default: portfolio]
    #[arg(long, value_enum)]
    strategy: Option<Strategy>,
    #[command(flatten)]
    pub parameters: ParameterFlags,
}

impl SearchFlags {
    /// Options that Ctrl-C and SIGTERM cancel.
    pub fn options(&self, default_time: Duration) -> Result<SolveOptions> {
        let time = Budget::Time(self.time.unwrap_or(default_time));
        let tuning = self.parameters.tuning()?;
        Ok(SolveOptions {
            threads: self.threads.map_or(0, usize::from),
            seed: self.seed,
            strategy: self.strategy.unwrap_or(tuning.strategy),
            parameters: tuning.parameters,
            cancel: cancel_on_signal(),
            ..SolveOptions::new(self.moves.map_or(time, Budget::Moves))
        })
    }
}

/// Takes from a time budget what loading has used, and as much again for writing the results.
pub(super) fn deduct_overhead(options: &mut SolveOptions, began: Instant) {
    if let Budget::Time(time) = &mut options.budget {
        *time = time.saturating_sub(began.elapsed() * 2);
    }
}

pub(super) fn cancel_on_signal() -> Cancel {
    let cancel = Cancel::default();
    for signal in [SIGINT, SIGTERM] {
        // Where a handler cannot be set, the signal keeps its usual effect.
        let _ = signal_hook::flag::register(signal, cancel.0.clone());
    }
    cancel
}

/// Shows the search on stderr, if that is a terminal. Clear the bar when the search ends.
pub(super) fn show_progress(options: &mut SolveOptions) -> ProgressBar {
    const TICKS: u64 = 1000;
    let style = ProgressStyle::with_template("{bar:32} {elapsed:>4}  {msg}");
    let bar = ProgressBar::new(TICKS)
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        .with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        let shown = bar.clone();
        options.on_progress(move |progress| {
            shown.set_position((progress.fraction * TICKS as f64) as u64);
            shown.set_message(match progress.objective {
                Some(objective) => format!("best {objective:.2}"),
                None => "looking for a valid plan".into(),
            });
        });
    }
    bar
}
