//! The order in which each tank receives, and the order in which it sends.

use index_vec::IndexVec;

use crate::ids::{Step, TankId, TransferId, UnitId};
use crate::scenario::Corner;
use crate::sequencer::model::{Model, Transfer, stock_at};
use crate::sequencer::timing::HASH_FACTOR;
use crate::sequencer::timing::tracked::Tracked;

pub(in crate::sequencer::timing) struct Queues {
    /// For each tank, what it sends and what it receives.
    pub(super) of_tank: IndexVec<TankId, [Queue; 2]>,
    pub(in crate::sequencer::timing) turns: Tracked<TransferId, Turn>,
    pub(super) outlooks: IndexVec<TransferId, Outlook>,
    /// Scratch space: the times at which a stock's rate changes, and by how much.
    changes: Vec<(f64, f64)>,
}

#[derive(Default)]
pub(super) struct Queue {
    /// By when they begin.
    pub order: Vec<TransferId>,
    longest: Step,
    volume: f64,
    /// Whether an outlook is the same wherever the units are.
    pub is_steady: bool,
}

/// A transfer's place in its queue.
#[derive(Clone, Copy, Default)]
pub(in crate::sequencer::timing) struct Turn {
    pub(super) place: u32,
    /// What the tank gains from those ahead.
    pub(super) ahead: f64,
}

/// The tank as a transfer last saw it.
#[derive(Clone, Default)]
pub(super) struct Outlook {
    /// The stock near the transfer, without its own queue. If empty, it is the forecast.
    pub stock: Vec<Corner>,
    /// Where the transfer was.
    pub seen_at: f64,
    pub version: u32,
}

impl Transfer {
    /// Which of its tank's queues it is in.
    #[inline(always)]
    pub(super) fn queue(&self) -> usize {
        usize::from(self.volume > 0.0)
    }
}

impl Queues {
    pub fn new(model: &Model, start: impl Fn(UnitId) -> Step) -> Self {
        let mut of_tank: IndexVec<TankId, [Queue; 2]> =
            model.tanks.iter().map(|_| Default::default()).collect();
        let mut turns = index_vec::index_vec![Turn::default(); model.transfers.len()];
        let mut ids: Vec<TransferId> = model.transfers.indices().collect();
        ids.sort_by_key(|&id| start(model.transfers[id].unit) + model.transfers[id].begins);
        for id in ids {
            let transfer = &model.transfers[id];
            let queue = &mut of_tank[transfer.tank][transfer.queue()];
            turns[id] = Turn { place: queue.order.len() as u32, ahead: queue.volume };
            queue.order.push(id);
            queue.longest = queue.longest.max(transfer.lasts);
            queue.volume += transfer.volume;
        }
        for (tank, [sends, receives]) in model.tanks.iter().zip(&mut of_tank) {
            let gains = || tank.forecast.windows(2).map(|pair| pair[1].1 - pair[0].1);
            sends.is_steady = receives.order.is_empty() && gains().all(|gain| gain >= 0.0);
            receives.is_steady = sends.order.is_empty() && gains().all(|gain| gain <= 0.0);
        }
        let outlooks = index_vec::index_vec![Outlook::default(); turns.len()];
        let mut queues =
            Self { of_tank, turns: Tracked::new(turns), outlooks, changes: Vec::new() };
        for id in model.transfers.indices() {
            queues.look_again(model, id, &start, &mut Vec::new());
        }
        queues
    }

    /// The transfer that is `places` after this one in its queue.
    #[inline(always)]
    pub fn neighbor(&self, model: &Model, id: TransferId, places: isize) -> Option<TransferId> {
        let transfer = &model.transfers[id];
        let order = &self.of_tank[transfer.tank][transfer.queue()].order;
        order.get((self.turns[id].place as usize).checked_add_signed(places)?).copied()
    }

    /// Adds to a hash all that the transfer's terms depend on.
    #[inline(always)]
    pub fn mix_into(&self, hash: u64, id: TransferId) -> u64 {
        let mix = |hash: u64, word: u64| {
            let spread = (hash ^ word).wrapping_mul(HASH_FACTOR);
            spread ^ (spread >> 32)
        };
        // The hash begins as a slot, so the version must keep clear of the low bits.
        let version = u64::from(self.outlooks[id].version) << u32::BITS;
        mix(mix(hash.wrapping_add(1), version), self.turns[id].ahead.to_bits().swap_bytes())
    }

    /// Turns two neighbors round.
    pub(super) fn swap(&mut self, model: &Model, first: TransferId, second: TransferId) {
        let (turn, overtaker) = (self.turns[first], &model.transfers[second]);
        *self.turns.edit(second) = turn;
        *self.turns.edit(first) =
            Turn { place: turn.place + 1, ahead: turn.ahead + overtaker.volume };
        let order = &mut self.of_tank[overtaker.tank][overtaker.queue()].order;
        order.swap(turn.place as usize, turn.place as usize + 1);
    }

    /// Goes back to a mark, or with none to the state that was kept. Notes the units concerned.
    pub fn go_back(&mut self, model: &Model, mark: Option<usize>, units: &mut Vec<UnitId>) {
        let restored = |id: TransferId, _: &Turn, old: &Turn| {
            let transfer = &model.transfers[id];
            self.of_tank[transfer.tank][transfer.queue()].order[old.place as usize] = id;
            units.push(transfer.unit);
        };
        match mark {
            Some(mark) => self.turns.undo(mark, restored),
            None => self.turns.revert(restored),
        }
    }

    /// Writes the corners of a tank's stock over a span, with the transfers of these queues.
    pub(super) fn trace(
        &mut self,
        model: &Model,
        (tank, queues): (TankId, std::ops::Range<usize>),
        (from, to): (f64, f64),
        start: impl Fn(UnitId) -> Step,
        curve: &mut Vec<Corner>,
    ) {
        let (forecast, changes) = (&model.tanks[tank].forecast, &mut self.changes);
        let (mut stock, mut rate) = (stock_at(forecast, from), 0.0);
        changes.clear();
        let first = forecast.partition_point(|corner| corner.0 <= from).saturating_sub(1);
        for pair in forecast[first..].windows(2).take_while(|pair| pair[0].0 < to) {
            let next_rate = (pair[1].1 - pair[0].1) / (pair[1].0 - pair[0].0);
            changes.push((pair[0].0.max(from), next_rate - rate));
            rate = next_rate;
        }
        for queue in &self.of_tank[tank][queues] {
            let begin =
                |id: TransferId| start(model.transfers[id].unit) + model.transfers[id].begins;
            let ended =
                queue.order.partition_point(|&id| (begin(id) + queue.longest) as f64 <= from);
            stock += queue.order.get(ended).map_or(queue.volume, |&id| self.turns[id].ahead);
            for &id in &queue.order[ended..] {
                let (transfer, begin) = (&model.transfers[id], begin(id) as f64);
                if begin >= to {
                    break;
                }
                let (end, rate) =
                    (begin + transfer.lasts as f64, transfer.volume / transfer.lasts as f64);
                stock += rate * (from.min(end) - begin).max(0.0);
                if end > from {
                    changes.extend([(begin.max(from), rate), (end.min(to), -rate)]);
                }
            }
        }
        changes.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let (mut time, mut rate) = (from, 0.0);
        curve.clear();
        curve.push((time, stock));
        for &(next, change) in changes.iter().chain(&[(to, 0.0)]) {
            if next > time {
                (stock, time) = (stock + rate * (next - time), next);
                curve.push((time, stock));
            }
            rate += change;
        }
    }
}
