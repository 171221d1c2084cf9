//! Shares one budget among searches that follow each other.

use std::time::Instant;

use crate::run::{Budget, Progress, SolveOptions};

pub(crate) struct Stages<'o> {
    options: &'o SolveOptions,
    began: Instant,
    /// The share of the budget that has been given out.
    given: f64,
}

impl<'o> Stages<'o> {
    pub fn new(options: &'o SolveOptions) -> Self {
        Self { options, began: Instant::now(), given: 0.0 }
    }

    /// Options for a stage that takes this share of what is left. Time that an earlier stage has
    /// spared or overdrawn is spread over the later ones.
    pub fn take(&mut self, share: f64) -> SolveOptions {
        let (from, elapsed) = (self.given, self.began.elapsed());
        self.given += (1.0 - from) * share;
        let to = self.given;
        let part = |moves: u64| (moves as f64 * to) as u64 - (moves as f64 * from) as u64;
        let mut stage = self.options.clone();
        stage.most_moves = stage.most_moves.map(part);
        stage.budget = match stage.budget {
            Budget::Moves(moves) => Budget::Moves(part(moves)),
            Budget::Time(time) => Budget::Time(time.saturating_sub(elapsed).mul_f64(share)),
        };
        if let Some(listener) = stage.listener.take() {
            let moves = self.options.move_limit().map_or(0.0, |moves| moves as f64 * from) as u64;
            stage.on_progress(move |progress| {
                listener(&Progress {
                    fraction: from + (to - from) * progress.fraction,
                    elapsed: elapsed + progress.elapsed,
                    moves: moves + progress.moves,
                    objective: progress.objective,
                });
            });
        }
        stage
    }

    /// The next of this many equal stages that are still to come.
    pub fn take_one_of(&mut self, stages: usize) -> SolveOptions {
        self.take(1.0 / stages as f64)
    }
}
