//! The earliest that each batch can be at its tanks.

use crate::ids::{BatchId, DuctId, Step};
use crate::scenario::{Checked, Ramp};
use crate::sequencer::model::Model;

/// A start is moved past no more outages than this. It stays a lower bound.
const MOST_OUTAGES: usize = 100;

/// One batch at one tank, as early as it can be.
pub(super) struct Visit {
    pub batch: BatchId,
    /// Where it takes turns with the tank's other batches. Linefill has had its turn.
    pub duct: Option<DuctId>,
    /// The rate is above zero.
    pub ramp: Ramp,
}

impl Visit {
    pub fn hours(&self) -> f64 {
        self.ramp.to - self.ramp.from
    }

    pub fn volume(&self) -> f64 {
        self.ramp.rate * self.hours()
    }
}

/// Each tank's receipts and dispatches.
pub(super) fn visits(checked: &Checked, model: &Model) -> Vec<(Vec<Visit>, Vec<Visit>)> {
    let mut visits: Vec<_> = checked.scenario.tanks.iter().map(|_| (vec![], vec![])).collect();
    for (id, transfers) in checked.transfers().iter_enumerated() {
        let (batch, start) = (&model.batches[id], earliest_start(model, id));
        let (first, last) = (&model.legs[batch.legs.start], &model.legs[batch.legs.end - 1]);
        let visit = |volume, duct, from: Step, to: Step| Visit {
            batch: id,
            duct: Some(duct).filter(|_| !checked.batch(id).is_linefill()),
            ramp: Ramp::moving(
                volume,
                model.grid.hours(start + from),
                model.grid.hours(start + to),
            ),
        };
        if let Some(received) = transfers.received {
            let receipt = visit(received.volume, last.duct, batch.arrival, batch.delivered);
            visits[received.tank].0.push(receipt);
        }
        if let Some(sent) = transfers.sent {
            let pumped = (first.offset + first.pump).max(1);
            visits[sent.tank].1.push(visit(sent.volume, first.duct, 0, pumped));
        }
    }
    visits
}

fn earliest_start(model: &Model, batch: BatchId) -> Step {
    let batch = &model.batches[batch];
    let mut start = batch.pinned.unwrap_or(batch.release);
    for _ in 0..MOST_OUTAGES {
        let freed = model.legs[batch.legs.clone()].iter().find_map(|leg| {
            let (outages, enters) = (&model.ducts[leg.duct].outages, leg.offset.max(0));
            let &(from, to) =
                outages.get(outages.partition_point(|&(_, to)| to <= start + enters))?;
            let is_in_it =
                from < start + leg.offset + leg.pump + leg.transit && start + enters < to;
            is_in_it.then_some(to - enters)
        });
        let Some(later) = freed else { break };
        start = later;
    }
    start
}
