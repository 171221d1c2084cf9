//! Mends a window's lots by simulated annealing: times them, and resizes, adds, drops and reroutes
//! them, until no tank is left outside and the stocks cost little.

mod board;
mod mover;
mod moves;
mod place;
mod setting;
mod stock;
#[cfg(test)]
mod tests;

use std::time::Instant;

use rand::{RngExt, SeedableRng};

use super::network::{Lot, Physics};
use super::stages::Stages;
use crate::error::Result;
use crate::run::{Budget, Clock, Meter, Rng, SolveOptions, on_each_thread};
use board::Board;
use mover::Mover;
use place::Manner;
pub(super) use setting::Setting;

/// The threads go on from the best of them this many times.
const ROUNDS: usize = 40;
/// The first and the last temperature, in the setting's units.
const HEAT: [f64; 2] = [1.0, 0.003];
/// What a handy lot's volume of `outside` costs at first and at last, in those units.
const OUTSIDE_PRICE: [f64; 2] = [10.0, 3000.0];
/// More moves than this for each lot and tank, on each thread, would gain nothing.
const MOST_MOVES_PER_ITEM: u64 = 100_000;
/// Patience would end a slower cooling while it is still hot.
const PATIENCES_TO_COOL: u32 = 3;
/// Moves between two changes of the temperature.
const MOVES_PER_HEAT: u64 = 256;

#[derive(Debug, Clone, Copy, Default)]
struct Standing {
    cost: f64,
    outside: f64,
}

impl Standing {
    fn at(self, outside_price: f64) -> f64 {
        self.cost + self.outside * outside_price
    }

    /// By `outside` first, as a result is judged.
    fn beats(self, other: Self) -> bool {
        /// Sums that are kept up to date by differences have noise below this, in m³.
        const NOISE: f64 = 1e-5;
        let more = self.outside - other.outside;
        more < -NOISE || (more <= NOISE && self.cost < other.cost)
    }
}

/// A thread's board, and the best lots that it has held.
#[derive(Clone)]
struct Walk<'s> {
    board: Board<'s>,
    best: Vec<Lot>,
    best_standing: Standing,
}

/// Fits the `proposed` lots in among the `loose` ones, which are valid as they are, and improves
/// on them all. Gives the lots, and how many moves were judged.
pub(super) fn mend(
    setting: &Setting,
    loose: &[Lot],
    proposed: &[Lot],
    options: &SolveOptions,
) -> Result<(Vec<Lot>, u64)> {
    let mut board = Board::new(setting, loose);
    for &lot in proposed {
        let placed = board.place(None, lot, Manner::Yielding).map(|()| board.price());
        if placed.is_some() { board.keep() } else { board.undo() }
    }
    let mut walk =
        Walk { best: board.loose_lots().collect(), best_standing: board.standing, board };
    let threads = options.thread_count();
    let enough = MOST_MOVES_PER_ITEM * (threads * (walk.best.len() + setting.served.len())) as u64;
    let mut options = options.clone();
    options.most_moves = Some(options.move_limit().map_or(enough, |most| most.min(enough)));
    if let Budget::Moves(moves) = &mut options.budget {
        *moves = enough.min(*moves);
    }
    if let (Budget::Time(time), Some(patience)) = (&mut options.budget, options.patience) {
        *time = patience.saturating_mul(PATIENCES_TO_COOL).min(*time);
    }
    let (mut stages, mut rng) = (Stages::new(&options), Rng::seed_from_u64(options.seed));
    let (mut moves, mut last_gain) = (0, Instant::now());
    for round in (0..ROUNDS).take_while(|_| !setting.served.is_empty()) {
        let stage = SolveOptions { patience: None, ..stages.take_one_of(ROUNDS - round) };
        let clock = Clock::start(&stage, 1.0);
        walk.objective().into_iter().for_each(|objective| clock.record(0, objective));
        let shares: Vec<_> = (0..threads).map(|it| clock.share_of_moves(it, threads)).collect();
        let walks = on_each_thread(threads, &rng, |thread, mut rng| {
            let mut walk = walk.clone();
            walk.anneal(round, &mut Meter::new(&clock, shares[thread]), &mut rng);
            walk
        })?;
        rng.long_jump();
        moves += clock.moves();
        let before = walk.best_standing;
        walk = best_of(walks, setting, round).unwrap_or(walk);
        if walk.best_standing.beats(before) {
            last_gain = Instant::now();
        }
        let is_tired = options.patience.is_some_and(|patience| last_gain.elapsed() > patience);
        if is_tired || options.cancel.is_cancelled() {
            break;
        }
    }
    Ok((walk.best, moves))
}

/// The board that stands best, with the best lots of any.
fn best_of<'s>(walks: Vec<Walk<'s>>, setting: &Setting, round: usize) -> Option<Walk<'s>> {
    let now = setting.outside_price(round as f64);
    walks.into_iter().reduce(|a, b| {
        let board =
            if b.board.standing.at(now) < a.board.standing.at(now) { b.board } else { a.board };
        match b.best_standing.beats(a.best_standing) {
            true => Walk { board, best: b.best, best_standing: b.best_standing },
            false => Walk { board, best: a.best, best_standing: a.best_standing },
        }
    })
}

/// From the first value to the last by equal factors, over all rounds.
fn after(rounds: f64, [first, last]: [f64; 2]) -> f64 {
    first * (last / first).powf(rounds / ROUNDS as f64)
}

impl Setting<'_> {
    /// For one m³, after this many rounds.
    fn outside_price(&self, rounds: f64) -> f64 {
        after(rounds, OUTSIDE_PRICE) * self.unit / self.network.middling_lot
    }
}

impl Walk<'_> {
    /// About what the best lots cost in this window, as a plan. Plug flow has other costs.
    fn objective(&self) -> Option<f64> {
        let setting = self.board.setting;
        let new = self.best.iter().filter(|lot| self.board.way(lot).given.is_none());
        let steering: f64 = new.map(|lot| setting.cost_of(lot)).sum();
        (setting.network.physics == Physics::Plan).then_some(self.best_standing.cost - steering)
    }

    fn anneal(&mut self, round: usize, meter: &mut Meter, rng: &mut Rng) {
        let setting = self.board.setting;
        let (mut heat, mut outside_price) = (0.0, 0.0);
        while meter.count_move() {
            if meter.moves % MOVES_PER_HEAT == 1 {
                let rounds = round as f64 + meter.fraction;
                (heat, outside_price) =
                    (after(rounds, HEAT) * setting.unit, setting.outside_price(rounds));
            }
            let made = Mover { board: &mut self.board, rng, outside_price }.try_one();
            let allowed = self.board.standing.at(outside_price) - heat * rng.random::<f64>().ln();
            if made.is_none() || self.board.price().at(outside_price) > allowed {
                self.board.undo();
                continue;
            }
            self.board.keep();
            if self.board.standing.beats(self.best_standing) {
                self.best_standing = self.board.standing;
                self.best.clear();
                self.best.extend(self.board.loose_lots());
            }
        }
    }
}
