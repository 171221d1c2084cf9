//! Spends the budget, and tells the listener how the search goes.

use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::{Budget, Progress, SolveOptions};

/// Moves between two looks at the clock.
const STRIDE: u64 = 128;
/// How long exact timing may run past a time budget, or after a cancel.
const GRACE: Duration = Duration::from_millis(100);
const REPORT_EVERY: Duration = Duration::from_millis(50);
/// The history is thinned once it has this many points.
const MOST_POINTS: usize = 100;

/// What all threads share.
pub(crate) struct Clock<'o> {
    options: &'o SolveOptions,
    began: Instant,
    steps_per_hour: f64,
    moves: AtomicU64,
    log: Mutex<Log>,
}

#[derive(Default)]
struct Log {
    history: Vec<Progress>,
    next_report: Duration,
    cancelled_at: Option<Duration>,
}

impl<'o> Clock<'o> {
    pub fn start(options: &'o SolveOptions, steps_per_hour: f64) -> Self {
        Self {
            options,
            began: Instant::now(),
            steps_per_hour,
            moves: AtomicU64::new(0),
            log: Mutex::default(),
        }
    }

    /// Whether the result must not depend on how fast each thread runs.
    pub fn is_reproducible(&self) -> bool {
        matches!(self.options.budget, Budget::Moves(_))
    }

    pub fn moves(&self) -> u64 {
        self.moves.load(Ordering::Relaxed)
    }

    /// One thread's part of the moves that are left.
    pub fn share_of_moves(&self, thread: usize, threads: usize) -> u64 {
        let Some(budget) = self.options.move_limit() else { return u64::MAX };
        let left = budget.saturating_sub(self.moves());
        left / threads as u64 + u64::from((thread as u64) < left % threads as u64)
    }

    /// Notes a new best plan.
    pub fn record(&self, moves: u64, cost: f64) {
        let point = self.progress(moves, Some(cost / self.steps_per_hour));
        let history = &mut self.log().history;
        if history.len() == MOST_POINTS {
            let mut place = 0;
            history.retain(|_| (place += 1, place % 2 == 1).1);
        }
        history.push(point);
    }

    pub fn allows_finishing(&self) -> bool {
        let elapsed = self.began.elapsed();
        match self.options.budget {
            _ if self.options.cancel.is_cancelled() => {
                elapsed < *self.log().cancelled_at.get_or_insert(elapsed) + GRACE
            }
            Budget::Time(time) => elapsed < time.saturating_add(GRACE),
            Budget::Moves(_) => true,
        }
    }

    /// The moves that were judged, and the history with the final cost.
    pub fn finish(self, cost: f64) -> (u64, Vec<Progress>) {
        let moves = self.moves();
        self.record(moves, cost);
        if let Some(listener) = &self.options.listener {
            listener(&Progress {
                fraction: 1.0,
                ..self.progress(moves, Some(cost / self.steps_per_hour))
            });
        }
        (moves, std::mem::take(&mut self.log().history))
    }

    fn log(&self) -> std::sync::MutexGuard<'_, Log> {
        self.log.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn progress(&self, moves: u64, objective: Option<f64>) -> Progress {
        let elapsed = self.began.elapsed();
        let by_time = self.options.time_limit().map(|time| elapsed.div_duration_f64(time));
        let by_moves = self.options.move_limit().map(|budget| moves as f64 / budget as f64);
        let fraction = by_time.into_iter().chain(by_moves).reduce(f64::max).unwrap_or(0.0);
        Progress { fraction: fraction.min(1.0), elapsed, moves, objective }
    }

    fn is_out_of_patience(&self) -> bool {
        self.options.patience.is_some_and(|patience| {
            let last_gain = self.log().history.last().map(|point| point.elapsed);
            last_gain.is_some_and(|gain| self.began.elapsed() > gain.saturating_add(patience))
        })
    }

    fn report(&self) {
        let Some(listener) = &self.options.listener else { return };
        let (mut log, elapsed) = (self.log(), self.began.elapsed());
        if elapsed >= log.next_report {
            log.next_report = elapsed + REPORT_EVERY;
            let objective = log.history.last().and_then(|point| point.objective);
            drop(log);
            listener(&self.progress(self.moves(), objective));
        }
    }
}

/// One thread's count of moves.
pub(crate) struct Meter<'c> {
    clock: &'c Clock<'c>,
    allowance: u64,
    /// The share of the time that is left which it may take.
    time_share: f64,
    /// The part of the time budget that was gone before this meter began.
    head_start: Duration,
    pub moves: u64,
    reported: u64,
    next_look: u64,
    /// The share of this thread's budget that is spent, as of the last look.
    pub fraction: f64,
    /// How many times the patience has passed since the search began. 0 without one.
    pub patience_spent: f64,
}

impl<'c> Meter<'c> {
    pub fn new(clock: &'c Clock<'c>, allowance: u64) -> Self {
        let head_start = clock.began.elapsed();
        let mut meter = Self {
            clock,
            allowance,
            time_share: 1.0,
            head_start,
            moves: 0,
            reported: 0,
            next_look: 0,
            fraction: 0.0,
            patience_spent: 0.0,
        };
        meter.look();
        meter
    }

    /// Leaves all but this share of the budget for a later search.
    pub fn cut_to(mut self, share: f64) -> Self {
        if share < 1.0 {
            (self.allowance, self.time_share) = ((self.allowance as f64 * share) as u64, share);
            self.look();
        }
        self
    }

    /// An estimate, under a time budget.
    pub fn moves_left(&self) -> f64 {
        self.moves as f64 * (1.0 - self.fraction) / self.fraction.max(f64::MIN_POSITIVE)
    }

    pub fn is_spent(&self) -> bool {
        self.fraction >= 1.0
    }

    /// Gives up the rest of this thread's budget.
    pub fn stop(&mut self) {
        (self.allowance, self.fraction, self.next_look) = (self.moves, 1.0, 0);
    }

    /// Counts a move that is about to be judged. False once the budget is spent.
    #[inline]
    pub fn count_move(&mut self) -> bool {
        if self.moves >= self.next_look && !self.look() {
            return false;
        }
        self.moves += 1;
        true
    }

    /// Counts more places that one move has judged, as far as the budget goes.
    #[inline]
    pub fn count_more(&mut self, moves: u64) {
        self.moves = self.allowance.min(self.moves + moves);
    }

    /// The same for a move that takes so long that the clock is read each time.
    pub fn count_slow_move(&mut self) -> bool {
        self.next_look = 0;
        self.count_move()
    }

    fn look(&mut self) -> bool {
        self.hand_in();
        self.clock.report();
        let share = |spent: f64, all: f64| if spent < all { spent / all } else { 1.0 };
        let (clock, after_start) =
            (self.clock, |time: Duration| time.saturating_sub(self.head_start).as_secs_f64());
        let by_time = (clock.options.time_limit()).map_or(0.0, |time| {
            share(after_start(clock.began.elapsed()), after_start(time) * self.time_share)
        });
        let spent = by_time.max(share(self.moves as f64, self.allowance as f64));
        if let Some(patience) = clock.options.patience {
            self.patience_spent = clock.began.elapsed().div_duration_f64(patience);
        }
        let go_on =
            spent < 1.0 && !clock.options.cancel.is_cancelled() && !clock.is_out_of_patience();
        self.fraction = if go_on { spent } else { 1.0 };
        self.next_look = if go_on { self.allowance.min(self.moves + STRIDE) } else { 0 };
        go_on
    }

    fn hand_in(&mut self) {
        self.clock.moves.fetch_add(self.moves - self.reported, Ordering::Relaxed);
        self.reported = self.moves;
    }
}

impl Drop for Meter<'_> {
    fn drop(&mut self) {
        self.hand_in();
    }
}
