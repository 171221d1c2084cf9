//! Where threads leave their best plans and pick up each other's.
//!
//! Under a move budget they come in a fixed rotation, so that speed cannot change the result.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use crate::run::{Clock, Meter};
use crate::sequencer::timing::{Schedule, UnitStarts};

pub(super) struct Exchange<'c> {
    clock: &'c Clock<'c>,
    /// No plan costs less.
    least_cost: f64,
    /// The moves that were judged before these threads began.
    moves_before: u64,
    board: Mutex<Board>,
    turn_changed: Condvar,
}

struct Board {
    best: UnitStarts,
    cost: f64,
    /// The least cost that any thread has reported, with or without its plan.
    lowest: f64,
    /// The plan that each thread last left, and how many it has left.
    offers: Vec<(u64, UnitStarts)>,
    /// Each thread's moves at its last visit.
    moves: Vec<u64>,
    present: Vec<bool>,
    turn: usize,
}

/// One thread's place at the exchange. Dropping it leaves the rotation.
pub(super) struct Seat<'e> {
    exchange: &'e Exchange<'e>,
    thread: usize,
    seen: Vec<u64>,
    visits: usize,
}

impl<'c> Exchange<'c> {
    pub fn new(first: &Schedule, clock: &'c Clock<'c>, threads: usize, least_cost: f64) -> Self {
        clock.record(clock.moves(), first.kept_objective());
        let board = Board {
            best: first.starts(),
            cost: first.cost(),
            lowest: first.cost(),
            offers: vec![(0, UnitStarts::new()); threads],
            moves: vec![0; threads],
            present: vec![true; threads],
            turn: 0,
        };
        Self {
            clock,
            least_cost,
            moves_before: clock.moves(),
            board: Mutex::new(board),
            turn_changed: Condvar::new(),
        }
    }

    pub fn seat(&self, thread: usize) -> Seat<'_> {
        Seat { exchange: self, thread, seen: vec![0; self.lock().offers.len()], visits: 0 }
    }

    pub fn into_best(self) -> UnitStarts {
        std::mem::take(&mut self.lock().best)
    }

    fn lock(&self) -> MutexGuard<'_, Board> {
        self.board.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl<'e> Seat<'e> {
    pub fn least_cost(&self) -> f64 {
        self.exchange.least_cost
    }

    /// Leaves this thread's plan. Gives the plan that another has left since it was last seen.
    pub fn visit(&mut self, schedule: &Schedule, meter: &mut Meter) -> Option<UnitStarts> {
        let starts = schedule.starts();
        let mut board = self.wait_for_turn();
        self.note(&mut board, schedule, meter);
        if schedule.cost() < board.cost {
            (board.best, board.cost) = (starts.clone(), schedule.cost());
        }
        let offer = &mut board.offers[self.thread];
        if offer.1 != starts {
            *offer = (offer.0 + 1, starts);
        }
        // Each visit looks at another thread, so that gains spread through all of them.
        let threads = self.seen.len();
        self.visits += 1;
        let other = (self.thread + 1 + self.visits % (threads - 1).max(1)) % threads;
        let (count, plan) = &board.offers[other];
        let news = (other != self.thread && *count > self.seen[other]).then(|| plan.clone());
        self.seen[other] = *count;
        self.pass_turn(board);
        news
    }

    /// Tells how far this thread has come, without leaving its plan.
    pub fn report(&self, schedule: &Schedule, meter: &mut Meter) {
        let mut board = self.wait_for_turn();
        self.note(&mut board, schedule, meter);
        self.pass_turn(board);
    }

    fn note(&self, board: &mut Board, schedule: &Schedule, meter: &mut Meter) {
        board.moves[self.thread] = meter.moves;
        if schedule.kept_cost() < board.lowest {
            board.lowest = schedule.kept_cost();
            let moves = self.exchange.moves_before + board.moves.iter().sum::<u64>();
            self.exchange.clock.record(moves, schedule.kept_objective());
        }
        if board.lowest <= self.least_cost() {
            meter.stop();
        }
    }

    fn wait_for_turn(&self) -> MutexGuard<'e, Board> {
        let waits =
            |board: &mut Board| self.exchange.clock.is_reproducible() && board.turn != self.thread;
        self.exchange
            .turn_changed
            .wait_while(self.exchange.lock(), waits)
            .unwrap_or_else(PoisonError::into_inner)
    }

    fn pass_turn(&self, mut board: MutexGuard<'_, Board>) {
        let threads = board.present.len();
        let mut others = (1..=threads).map(|places| (self.thread + places) % threads);
        board.turn = others.find(|&thread| board.present[thread]).unwrap_or(0);
        self.exchange.turn_changed.notify_all();
    }
}

impl Drop for Seat<'_> {
    fn drop(&mut self) {
        let mut board = self.wait_for_turn();
        board.present[self.thread] = false;
        self.pass_turn(board);
    }
}
