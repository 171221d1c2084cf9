//! Moves the contents of a line-up, and writes the row.

use super::line::Supply;
use super::line_up::Stage;
use super::timing::{NOISE_HOURS, Timing};
use super::{Fault, Flow, Line, Passage, Row, Slug};
use crate::ids::BatchId;
use crate::pumping::job::{Job, Task};
use crate::pumping::network::{Surge, TRACE};

/// A break this short between two rows is no stop.
const STOP_HOURS: f64 = 1e-5;

/// What is to be pumped.
pub(super) struct Feed {
    pub stage: Stage,
    /// At most.
    pub volume: f64,
    pub release: f64,
    /// Whether it is the job's own task, and not a filler that clears its way.
    pub is_own: bool,
}

impl Flow<'_> {
    pub(super) fn push(&mut self, feed: &Feed, volume: f64, job: &Job) -> Result<(), Fault> {
        let (network, first) = (self.network, feed.stage);
        let timing = self.time(feed, volume, job)?;
        let sent = self.take_from_origin(&first, &timing, job);
        let mut leaving = (Slug::unnamed(0.0), sent.ends);
        let mut has_cleared_one = false;
        for at in 0..self.scratch.line_up.len() {
            leaving = self.pass_through(self.scratch.line_up[at], leaving.1, &timing);
            has_cleared_one |= at == 0 && leaving.0.leg.is_some() && leaving.1;
        }
        let received = self.deliver(leaving, &timing);
        let Timing { begin, end, volume, rate } = timing;
        let Stage { duct, forward, product, .. } = first;
        let is_past = job.is_past;
        let row = Row { begin, end, volume, rate, duct, forward, product, sent, received, is_past };
        self.outcome.rows.push(row);
        if sent.batch.is_none() {
            self.outcome.cost += volume * network.prices.filler_per_m3();
        }
        if feed.is_own {
            self.line(duct).count_toward_job(&row, has_cleared_one);
        }
        Ok(())
    }

    fn take_from_origin(&mut self, stage: &Stage, timing: &Timing, job: &Job) -> Passage {
        let network = self.network;
        let Some(id) = stage.leg.map(|leg| network.legs[leg].batch) else {
            let inlet = network.ducts[stage.duct].way(stage.forward).inlet;
            let tank = network.tank(inlet, stage.product).map(|tank| tank as u32);
            return Passage { batch: None, tank, begins: stage.enters, ends: false };
        };
        let batch = &network.batches[id];
        let line = self.lines.open(stage.duct.index());
        let begins = line.status.sent == 0.0;
        if !begins && timing.begin > line.status.free + STOP_HOURS {
            self.outcome.cost += network.prices.stop;
        }
        if let Some(pin) =
            batch.pin.filter(|pin| begins && (timing.begin - pin).abs() > NOISE_HOURS)
        {
            self.outcome.faults.push(Fault::Pin(id, timing.begin - pin));
        }
        line.status.sent += timing.volume;
        let ends = matches!(job.task, Task::Send { all, .. } if all - line.status.sent <= TRACE);
        if ends {
            line.status.sent = 0.0;
            line.supplies.retain(|supply| supply.second != id);
        }
        Passage { batch: Some(id), tank: batch.origin_tank.map(|tank| tank as u32), begins, ends }
    }

    /// Returns what comes out, and whether that is the last of it. `ends` says so of what goes in.
    fn pass_through(&mut self, stage: Stage, ends: bool, timing: &Timing) -> (Slug, bool) {
        let (network, duct) = (self.network, stage.duct);
        let line = self.lines.open(duct.index());
        if line.status.flowed == Some(!stage.forward) {
            self.outcome.cost += network.prices.reversal;
        }
        if line.status.forward != stage.forward {
            line.status.forward = stage.forward;
            line.slugs.reverse();
            line.restart_trail(network, duct);
        }
        if let Some(leg) = stage.leg.filter(|_| stage.enters) {
            if network.clash(duct, line.status.last_product, stage.product) {
                self.outcome.cost += network.prices.seal;
            }
            self.outcome.faults.extend(line.rule_against(network, leg).map(Fault::Rule));
            line.note_entry(network, leg);
        }
        let entering = Slug { volume: timing.volume, leg: stage.leg, product: Some(stage.product) };
        match line.slugs.last_mut() {
            Some(inlet) if !stage.enters => inlet.volume += timing.volume,
            _ => line.slugs.push(entering),
        }
        line.extend_trail(network, duct, entering);

        let status = &mut line.status;
        (status.flowed, status.free) = (Some(stage.forward), timing.end);
        status.filling = stage.leg.is_none().then_some(stage.product);
        if stage.leg.is_some() {
            (status.fed, status.open) = (timing.end, !ends);
        }
        let more_follows = status.open && line.slugs.len() == 1;
        line.slugs[0].volume -= timing.volume;
        let leaving = line.slugs[0];
        if leaving.volume <= TRACE {
            line.slugs.remove(0);
        }
        if stage.leg.is_some() && ends {
            while let Some(waiting) = self.line(duct).waiting.pop() {
                self.wake(waiting);
            }
        }
        (leaving, leaving.volume <= TRACE && !more_follows)
    }

    fn deliver(&mut self, (slug, ends): (Slug, bool), timing: &Timing) -> Passage {
        let network = self.network;
        let Stage { duct, forward, .. } = self.scratch.line_up[self.scratch.line_up.len() - 1];
        let Some(id) = slug.leg.map(|leg| network.legs[leg].batch) else {
            let outlet = network.ducts[duct].way(forward).outlet;
            let tank = slug.product.and_then(|product| network.tank(outlet, product));
            return Passage {
                batch: None,
                tank: tank.map(|tank| tank as u32),
                begins: false,
                ends,
            };
        };
        let begins = std::mem::replace(&mut self.line(duct).status.arrived, slug.leg) != slug.leg;
        if let Some(second) = network.batches[id].supplies {
            self.supply(second, ends, timing);
        }
        let tank = network.batches[id].destination_tank.map(|tank| tank as u32);
        Passage { batch: Some(id), tank, begins, ends }
    }

    /// Credits a delivery to the `second` of its surge.
    fn supply(&mut self, second: BatchId, is_complete: bool, timing: &Timing) {
        let network = self.network;
        let Some(surge) = network.batches[second].surge else { return };
        let leg = network.first_leg(second);
        let line = self.line(leg.duct);
        let mut supply = line.supply_of(second, surge);
        if let Some(hours) = surge.hold_hours {
            supply.ready = timing.end + hours;
        } else {
            let rate = network.top_rate(leg);
            supply.ready = supply.ready.max(timing.begin - supply.volume / rate);
            supply.volume += timing.volume;
            supply.ready = supply.ready.max(timing.end - supply.volume / rate);
        }
        if is_complete {
            supply.volume = f64::INFINITY;
        }
        match line.supplies.binary_search_by_key(&second, |supply| supply.second) {
            Ok(at) => line.supplies[at] = supply,
            Err(at) => line.supplies.insert(at, supply),
        }
        self.wake(leg.duct);
    }
}

impl Line {
    pub(super) fn supply_of(&self, second: BatchId, surge: Surge) -> Supply {
        let volume = if surge.hold_hours.is_some() { 0.0 } else { surge.excess };
        let known = self.supplies.iter().find(|supply| supply.second == second);
        known.copied().unwrap_or(Supply { second, volume, ready: f64::NEG_INFINITY })
    }

    /// Takes a row off the first job of the backlog, and that job off the backlog if it is done.
    fn count_toward_job(&mut self, row: &Row, has_cleared_one: bool) {
        let job = &mut self.backlog[0];
        let is_done = match &mut job.task {
            Task::Send { upto, .. } => row.sent.ends || *upto - self.status.sent <= TRACE,
            Task::Fill { volume } => {
                *volume -= row.volume;
                *volume <= TRACE
            }
            Task::Clear { batches } => {
                *batches -= u32::from(has_cleared_one);
                *batches == 0
            }
            Task::Close | Task::Drain => true,
        };
        if job.is_past {
            job.release = row.end;
            // Its filler keeps its own name, so no later row may count on being the same slug.
            self.status.filling = self.status.filling.filter(|_| !is_done);
        }
        if is_done {
            self.backlog.remove(0);
        }
    }
}
