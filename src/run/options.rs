//! What a caller chooses about a search, and what it hears back on the way.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::Parameters;

/// When a search ends.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Budget {
    /// After this long.
    Time(Duration),
    /// After this many moves over all threads. One seed and thread count then give one plan.
    Moves(u64),
}

/// How the threads search.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Strategy {
    /// Simulated annealing and tabu search together.
    #[default]
    Portfolio,
    /// Simulated annealing alone.
    Anneal,
    /// Tabu search alone.
    Tabu,
}

impl fmt::Display for Strategy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["portfolio", "anneal", "tabu"][*self as usize])
    }
}

/// Ends a search early, from any thread. The search then gives its best plan so far.
#[derive(Debug, Clone, Default)]
pub struct Cancel(pub(crate) Arc<AtomicBool>);

/// Lets a signal handler, which can only set a flag, cancel a search.
impl From<Arc<AtomicBool>> for Cancel {
    fn from(flag: Arc<AtomicBool>) -> Self {
        Self(flag)
    }
}

impl Cancel {
    /// Ends every search that holds a clone of this.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`Self::cancel`] has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}

/// How far a search has come.
#[derive(Debug, Clone, Copy, PartialEq)]
#[non_exhaustive]
pub struct Progress {
    /// The share of the budget that is spent, from 0 to 1.
    pub fraction: f64,
    /// The time since the search began.
    pub elapsed: Duration,
    /// The moves judged so far.
    pub moves: u64,
    /// The best objective so far, once there is a valid plan.
    pub objective: Option<f64>,
}

pub(crate) type Listener = Arc<dyn Fn(&Progress) + Send + Sync>;

/// The settings of a search. By default: 5 seconds on all cores, with a fixed seed.
#[derive(Clone)]
#[non_exhaustive]
pub struct SolveOptions {
    /// When to stop.
    pub budget: Budget,
    /// With a budget of time, stop after this many moves if that comes first.
    pub most_moves: Option<u64>,
    /// Stop once this long has passed with no better result.
    pub patience: Option<Duration>,
    /// How many threads to use. 0 means one for each core.
    pub threads: usize,
    /// Every thread's random numbers derive from this.
    pub seed: u64,
    /// How to search.
    pub strategy: Strategy,
    /// The finer settings.
    pub parameters: Parameters,
    /// Keep a clone of it to end the search early.
    pub cancel: Cancel,
    pub(crate) listener: Option<Listener>,
}

impl Default for SolveOptions {
    fn default() -> Self {
        Self::new(Budget::Time(Duration::from_secs(5)))
    }
}

impl SolveOptions {
    /// The default settings with another budget.
    pub fn new(budget: Budget) -> Self {
        Self {
            budget,
            most_moves: None,
            patience: None,
            threads: 0,
            seed: 1,
            strategy: Strategy::default(),
            parameters: Parameters::default(),
            cancel: Cancel::default(),
            listener: None,
        }
    }

    /// Calls `listener` from the search's threads, many times a second. Keep it quick.
    pub fn on_progress(&mut self, listener: impl Fn(&Progress) + Send + Sync + 'static) {
        self.listener = Some(Arc::new(listener));
    }

    /// The most moves that either limit allows.
    pub(crate) fn move_limit(&self) -> Option<u64> {
        match self.budget {
            Budget::Moves(moves) => Some(self.most_moves.map_or(moves, |most| most.min(moves))),
            Budget::Time(_) => self.most_moves,
        }
    }

    pub(crate) fn time_limit(&self) -> Option<Duration> {
        match self.budget {
            Budget::Time(time) => Some(time),
            Budget::Moves(_) => None,
        }
    }

    pub(crate) fn thread_count(&self) -> usize {
        match self.threads {
            0 => std::thread::available_parallelism().map_or(1, usize::from),
            threads => threads.min(crate::limits::THREADS),
        }
    }
}

impl fmt::Debug for SolveOptions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SolveOptions")
            .field("budget", &self.budget)
            .field("most_moves", &self.most_moves)
            .field("patience", &self.patience)
            .field("threads", &self.threads)
            .field("seed", &self.seed)
            .field("strategy", &self.strategy)
            .field("parameters", &self.parameters)
            .finish_non_exhaustive()
    }
}

/// Reads `0.3` as seconds, or a number with one of the units `ms`, `s`, `m` and `h`.
pub fn parse_time(text: &str) -> Result<Duration, String> {
    const UNITS: [(&str, f64); 5] =
        [("ms", 1e-3), ("s", 1.0), ("min", 60.0), ("m", 60.0), ("h", 3600.0)];
    const LONGEST_SECONDS: f64 = 1e9;
    let with_unit =
        UNITS.iter().find_map(|&(unit, seconds)| Some((text.strip_suffix(unit)?, seconds)));
    let (number, unit) = with_unit.unwrap_or((text, 1.0));
    match number.trim().parse::<f64>().map(|number| number * unit) {
        Ok(seconds) if (0.0..=LONGEST_SECONDS).contains(&seconds) => {
            Ok(Duration::from_secs_f64(seconds.abs()))
        }
        _ => Err(format!("`{text}` is not a time; write it as 0.3, 10, 500ms or 2m")),
    }
}
