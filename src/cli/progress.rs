//! Progress bars, on stderr if that is a terminal.

use std::time::Duration;

use ductseq::SolveOptions;
use indicatif::{HumanDuration, ProgressBar, ProgressStyle};

/// Runs `search` under a bar, unless `quiet`.
pub(super) fn watch<T>(
    mut options: SolveOptions,
    quiet: bool,
    search: impl FnOnce(&SolveOptions) -> T,
) -> T {
    const TICKS: u64 = 1000;
    let bar = bar(TICKS, "{bar:32} {elapsed:>4}  {msg}", quiet);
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
    let outcome = search(&options);
    bar.finish_and_clear();
    outcome
}

/// Counts a sweep's runs. It clears itself when dropped.
pub(super) struct Runs(ProgressBar);

impl Runs {
    pub fn new(runs: usize, quiet: bool) -> Self {
        let bar = bar(runs as u64, "{bar:32} {pos}/{len} runs{msg}", quiet);
        bar.enable_steady_tick(Duration::from_secs(1));
        Self(bar)
    }

    /// The time left goes by the mean of all runs. The bar's own estimate follows the last few.
    pub fn count_one(&self) {
        let bar = &self.0;
        bar.inc(1);
        let (done, all) = (bar.position() as f64, bar.length().unwrap_or(0) as f64);
        let left = bar.elapsed().mul_f64((all / done - 1.0).max(0.0));
        bar.set_message(format!(", {} left", HumanDuration(left)));
    }
}

impl Drop for Runs {
    fn drop(&mut self) {
        self.0.finish_and_clear();
    }
}

fn bar(length: u64, template: &str, quiet: bool) -> ProgressBar {
    if quiet {
        return ProgressBar::hidden();
    }
    let style = ProgressStyle::with_template(template);
    ProgressBar::new(length).with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}
