//! How much of each row of a programme has been pumped, and when the rest of it can be.
//!
//! What stands where follows from the order of the rows, so that order is kept. A row that is late
//! holds up the rows behind it in its ducts.

use index_vec::{IndexVec, index_vec};
use rustc_hash::FxHashMap;

use crate::error::{Diagnostic, Result};
use crate::ids::{BatchId, DuctId};
use crate::numbers::{tidy, volume};
use crate::programme::{PumpedRow, Pumping, Replay, TIME_TOLERANCE, VOLUME_TOLERANCE};
use crate::roll::facts::{Fact, Facts, RATE_SLACK, contradiction};
use crate::scenario::{Band, Checked};

/// A part of a row must be more than the checker's tolerance at either end.
pub(super) const LEAST_VOLUME: f64 = 3.0 * VOLUME_TOLERANCE;

/// One row, as it has run and will.
#[derive(Debug, Clone)]
pub(super) struct Ran {
    /// The m³ pumped by now.
    pub done: f64,
    pub from: f64,
    pub to: f64,
    /// What is still to be pumped.
    pub rest: Option<Pumping>,
}

struct Runner<'a> {
    checked: &'a Checked,
    replay: &'a Replay,
    facts: &'a Facts,
    now: f64,
    rows: Vec<Ran>,
    /// For each row, those directly before it in its ducts, with the hours of any reversal between.
    ahead: Vec<Vec<(usize, DuctId, f64)>>,
    /// The m³ that the rows so far were to pump.
    planned: IndexVec<BatchId, f64>,
    /// By the second batch of a surge, how late its first is being delivered.
    surge_delay: FxHashMap<&'a str, f64>,
}

/// One for each of the replay's rows.
pub(super) fn rows(
    checked: &Checked,
    replay: &Replay,
    facts: &Facts,
    now: f64,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<Ran>> {
    let mut ahead = vec![Vec::new(); replay.rows.len()];
    for (duct, history) in replay.ducts.iter_enumerated() {
        for pair in history.passes.windows(2) {
            let turn =
                checked.duct(duct).reversal_hours.filter(|_| pair[0].forward != pair[1].forward);
            ahead[pair[1].row].push((pair[0].row, duct, turn.unwrap_or(0.0)));
        }
    }
    let (planned, surge_delay) = (index_vec![0.0; checked.routes.len()], FxHashMap::default());
    let mut runner =
        Runner { checked, replay, facts, now, rows: Vec::new(), ahead, planned, surge_delay };
    let onward: FxHashMap<_, _> =
        checked.scenario.surges.iter().map(|it| (&it.first, &*it.second)).collect();
    for (at, row) in replay.rows.iter().enumerate() {
        let ran = runner.run(at, row, warnings)?;
        if let Some(&second) = row.delivered.id.as_ref().and_then(|first| onward.get(first)) {
            runner.surge_delay.insert(second, ran.to - row.pumping.to);
        }
        runner.rows.push(ran);
    }
    for (batch, fact) in replay.batches.iter().zip(&facts.batches) {
        if let Some(fact) = fact.as_ref().filter(|it| it.start.is_some() && batch.begins.is_none())
        {
            let message =
                format!("{} moves only when it is pushed, so its `start` is not used", batch.id);
            warnings.push(
                Diagnostic::warning(message)
                    .place(&fact.place)
                    .help("list the batch that pushes it"),
            );
        }
    }
    Ok(runner.rows)
}

impl Runner<'_> {
    fn fact(&self, id: &str) -> Option<(BatchId, &Fact)> {
        let batch = *self.checked.names.batches.get(id)?;
        Some((batch, self.facts.batches[batch].as_ref()?))
    }

    fn run(&mut self, at: usize, row: &PumpedRow, warnings: &mut Vec<Diagnostic>) -> Result<Ran> {
        let (planned, now) = (&row.pumping, self.now);
        let (delay, hours) = (self.delay(at, planned, warnings)?, planned.to - planned.from);
        let (from, to) = (planned.from + delay, planned.to + delay);
        let mut done = planned.volume * ((now - from) / hours).clamp(0.0, 1.0);
        let mut metered = false;
        if let Some(&batch) = self.checked.names.batches.get(&planned.batch) {
            let before = self.planned[batch] + self.checked.batch(batch).head.unwrap_or(0.0);
            if let Some(pumped) = self.fact(&planned.batch).and_then(|(_, fact)| fact.pumped) {
                (done, metered) = ((pumped - before).clamp(0.0, planned.volume), true);
            }
            self.planned[batch] += planned.volume;
        }
        let is_whole =
            planned.volume - done < LEAST_VOLUME || !metered && to < now + TIME_TOLERANCE;
        if done > 0.0 && is_whole {
            done = planned.volume;
        } else if done < LEAST_VOLUME {
            done = 0.0;
        }
        let unfinished = self.ahead[at].iter().find(|&&(row, ..)| self.rows[row].rest.is_some());
        if let Some(&(other, duct, _)) = unfinished.filter(|_| done > 0.0) {
            self.contradiction(planned, other, duct).map_or(Ok(()), Err)?;
            done = 0.0;
        }
        if done == planned.volume {
            return Ok(Ran { done, from: from.min(now), to: to.min(now), rest: None });
        }
        let resumes = if done > 0.0 || from < now - TIME_TOLERANCE { now } else { from };
        let ends = if metered { resumes + hours * (1.0 - done / planned.volume) } else { to };
        let rest = match done == 0.0 && (resumes, delay) == (from, 0.0) {
            true => planned.clone(),
            false => {
                Pumping::new(&planned.batch, tidy(resumes), tidy(ends), tidy(planned.volume - done))
            }
        };
        Ok(Ran {
            done,
            from: if done > 0.0 { from.min(now) } else { resumes },
            to: rest.to,
            rest: Some(rest),
        })
    }

    /// The hours by which the row begins later than planned.
    fn delay(&self, at: usize, row: &Pumping, warnings: &mut Vec<Diagnostic>) -> Result<f64> {
        let waits = self.ahead[at].iter().map(|&(other, _, turn)| {
            let planned = &self.replay.rows[other].pumping;
            self.rows[other].to - planned.to - (row.from - planned.to - turn).max(0.0)
        });
        let waits = waits.chain(self.surge_delay.get(&*row.batch).copied());
        let stated =
            self.fact(&row.batch).and_then(|(batch, fact)| Some((batch, fact, fact.start?)));
        let Some((batch, fact, start)) = stated else {
            return Ok(Some(waits.fold(0.0, f64::max))
                .filter(|&it| it > TIME_TOLERANCE)
                .unwrap_or(0.0));
        };
        let shift = start - self.replay.batches[batch.index()].begins.unwrap_or(start);
        if self.planned[batch] > 0.0 || start >= self.now {
            return Ok(waits.fold(shift, f64::max));
        }
        for &(other, duct, _) in &self.ahead[at] {
            let ran = &self.rows[other];
            if start < ran.to - RATE_SLACK * (ran.to - ran.from) - TIME_TOLERANCE {
                self.contradiction(row, other, duct).map_or(Ok(()), Err)?;
            }
        }
        let (checked, given) = (self.checked, self.checked.batch(batch));
        let release = checked
            .bounds(given.send.band(Band::Capacity))
            .0
            .filter(|&it| start < it - TIME_TOLERANCE);
        let pin = given
            .pinned
            .map(|pin| checked.hours(pin))
            .filter(|pin| (pin - start).abs() > TIME_TOLERANCE);
        let ready =
            Some(row.from + waits.fold(shift, f64::max)).filter(|&it| start < it - TIME_TOLERANCE);
        let line_up = &self.replay.rows[at].line_up;
        let outages =
            checked.scenario.outages.iter().filter(|outage| line_up.contains(&outage.duct));
        let ends = (row.to + shift).min(self.now);
        let mut outages = outages.map(|it| (checked.hours(it.from), checked.hours(it.to)));
        let outage = outages.find(|&(from, to)| from < ends && start < to).map(|(_, to)| to);
        for (what, hours) in [
            ("was not available before", release.filter(|_| !given.is_linefill())),
            ("was pinned at", pin.filter(|_| !given.is_linefill())),
            ("its line-up was not ready before", ready),
            ("ran into an outage that ends at", outage),
        ] {
            let Some(hours) = hours else { continue };
            let [start, due] = [start, hours].map(|hours| checked.calendar.show(hours));
            let message = format!("{} started at {start}, but {what} {due}", given.id);
            warnings.push(Diagnostic::warning(message).place(&fact.place));
        }
        Ok(shift)
    }

    fn contradiction(&self, row: &Pumping, other: usize, duct: DuctId) -> Option<Diagnostic> {
        let (_, fact) = self.fact(&row.batch)?;
        let (ahead, duct) = (&self.replay.rows[other].pumping, &self.checked.duct(duct).id);
        let (name, until) = (&ahead.batch, self.checked.calendar.show(self.rows[other].to));
        let cause = format!(
            "{} cannot have come so far: {} of {name} go first in duct {duct}, until {until}",
            row.batch,
            volume(ahead.volume)
        );
        let error = contradiction(cause, fact, (name, self.fact(name).map(|(_, fact)| fact)));
        Some(error.detail(
            "if the rows were pumped in another order, put the programme in that order first",
        ))
    }
}
