//! The objective, from the programme's own times.

use index_vec::IndexVec;

use super::Network;
use crate::check::Hours;
use crate::explain::MissedWindow;
use crate::ids::BatchId;
use crate::numbers::tidy;
use crate::programme::{ContentKind, ProgrammeScore, PumpedBatch, Replay, TIME_TOLERANCE};
use crate::scenario::{Band, Batch, Checked, Group, Windows};
use crate::stocks;

impl Network<'_> {
    pub(super) fn priced(self, halted_at: Option<f64>) -> Replay {
        let (checked, prices) = (self.checked, self.checked.prices());
        let horizon = checked.horizon_hours();
        let ends = self.rows.iter().map(|row| row.pumping.to).fold(horizon, f64::max);
        let mut batches: IndexVec<BatchId, _> =
            checked.routes.indices().map(|batch| self.times(batch)).collect();
        let pools = take_slots(checked, &mut batches);
        let mut score = ProgrammeScore { halted_at, ..ProgrammeScore::default() };
        for (id, times) in
            batches.iter_mut_enumerated().filter(|(id, _)| !checked.batch(*id).is_filler())
        {
            let batch = checked.batch(id);
            let mut account = Account { checked, batch, score: &mut score, misses: Vec::new() };
            if !batch.is_linefill() {
                account.charge(Group::Origin, &batch.send, times.begins, times.ends);
            }
            let (group, windows) = pools[id]
                .map_or((Group::Destination, &batch.receive), |slot| (Group::Dynamic, slot));
            account.charge(group, windows, times.arrives, times.delivered.or(Some(ends)));
            times.missed = account.misses;
            times.missed.sort_by(|a, b| b.cost.total_cmp(&a.cost));
            let missed: f64 = times.missed.iter().map(|miss| miss.cost).sum();
            times.cost = tidy(missed + times.stops as f64 * prices.stop);
            score.stops += times.stops;
            if times.delivered.is_none_or(|delivered| delivered > horizon + TIME_TOLERANCE) {
                score.past_horizon.push(batch.id.clone());
            }
        }
        let stocks = stocks::follow(checked, self.ramps);
        let fillers = self.rows.iter().filter(|row| row.kind == ContentKind::Filler);
        let filler: f64 = fillers.map(|row| row.pumping.volume).sum();
        (score.reversals, score.seals, score.filler) = (self.reversals, self.seals, tidy(filler));
        score.groups.stock = tidy(stocks.iter().map(|tank| tank.cost).sum());
        score.groups.reversal = self.reversals as f64 * prices.reversal;
        score.groups.seal = self.seals as f64 * prices.seal;
        score.groups.stop = score.stops as f64 * prices.stop;
        score.groups.filler = tidy(filler * prices.filler_per_m3());
        score.objective = tidy(score.groups.named().map(|(_, cost)| cost).sum());
        score.outside = tidy(stocks.iter().map(|tank| tank.outside).sum());
        (score.valid, score.broken) = (self.faults.0.is_empty(), self.faults.0);
        Replay {
            score,
            rows: self.rows,
            batches: batches.raw,
            stocks,
            begins: checked.now_hours(),
            ends,
            contents: self.parcels.into_iter().map(|parcel| parcel.content).collect(),
            ducts: self.lines.into_iter().map(|line| line.history).collect(),
        }
    }

    fn times(&self, batch: BatchId) -> PumpedBatch {
        let (parcel, (to_send, to_deliver)) = (self.batch(batch), self.at_now[batch.index()]);
        let is_break = |pair: &&[usize]| {
            self.rows[pair[1]].pumping.from > self.rows[pair[0]].pumping.to + TIME_TOLERANCE
        };
        PumpedBatch {
            id: self.checked.batch(batch).id.clone(),
            begins: self.row(parcel.pumped.first()).map(|row| row.from),
            ends: self.row(parcel.pumped.last()).map(|row| row.to),
            arrives: self.row(parcel.delivered.first()).map(|row| row.from),
            delivered: self.delivery(parcel),
            stops: parcel.pumped.windows(2).filter(is_break).count(),
            to_send,
            to_deliver,
            ..PumpedBatch::default()
        }
    }
}

/// The members of a pool take its slots in order of arrival. Returns each one's windows.
fn take_slots<'a>(
    checked: &'a Checked,
    batches: &mut IndexVec<BatchId, PumpedBatch>,
) -> IndexVec<BatchId, Option<&'a Windows>> {
    let mut taken: IndexVec<BatchId, _> = batches.iter().map(|_| None).collect();
    for (pool, mut members) in checked.scenario.dynamic_windows.iter().zip(checked.pool_members()) {
        members.retain(|&batch| !checked.batch(batch).is_filler());
        let arrival = |batch: BatchId| batches[batch].arrives.unwrap_or(f64::INFINITY) + 0.0;
        members.sort_by(|&a, &b| arrival(a).total_cmp(&arrival(b)));
        for (at, (batch, slot)) in members.into_iter().zip(&pool.slots).enumerate() {
            (batches[batch].slot, taken[batch]) = (Some(at + 1), Some(slot));
        }
    }
    taken
}

/// Books one batch's missed windows.
struct Account<'a> {
    checked: &'a Checked,
    batch: &'a Batch,
    score: &'a mut ProgrammeScore,
    misses: Vec<MissedWindow>,
}

impl Account<'_> {
    /// What never begins is not early.
    fn charge(&mut self, group: Group, windows: &Windows, begins: Option<f64>, ends: Option<f64>) {
        for band in Band::ALL {
            let (available, critical) = self.checked.bounds(windows.band(band));
            let early = available.zip(begins).map(|(bound, begins)| (false, bound - begins));
            let late = critical.zip(ends).map(|(bound, ends)| (true, ends - bound));
            for (late, hours) in early.into_iter().chain(late).filter(|miss| miss.1 > 0.0) {
                let weight = if late { self.batch.late_weight } else { self.batch.early_weight };
                let cost =
                    hours * self.checked.prices().per_hour(group, band) * weight.unwrap_or(1.0);
                let groups = &mut self.score.groups;
                *[&mut groups.origin, &mut groups.destination, &mut groups.dynamic]
                    [group as usize] += cost;
                let Hours { origin, destination } = &mut self.score.hours;
                let end = if group == Group::Origin { origin } else { destination };
                let side = if late { &mut end.late } else { &mut end.early };
                *[&mut side.capacity, &mut side.minmax, &mut side.target][band as usize] += hours;
                // Rounded digits in a file can put a time a hair outside its window.
                if hours > TIME_TOLERANCE {
                    let (batch, hours, cost) = (self.batch.id.clone(), tidy(hours), tidy(cost));
                    self.misses.push(MissedWindow { batch, group, band, late, hours, cost });
                }
            }
        }
    }
}
