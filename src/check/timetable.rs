//! When each batch passes each duct.

use index_vec::IndexVec;

use crate::ids::{BatchId, Starts, Step};
use crate::numbers::tidy;
use crate::scenario::{Checked, Hop};

#[derive(Debug, Clone, Copy)]
pub(crate) struct Rounding {
    pub steps_per_hour: f64,
}

impl Rounding {
    pub fn down(self, hours: f64) -> Step {
        (hours * self.steps_per_hour + 1e-6).floor() as Step
    }

    pub fn nearest(self, hours: f64) -> Step {
        (hours * self.steps_per_hour + 0.5 + 1e-6).floor() as Step
    }

    pub fn up(self, hours: f64) -> Step {
        -self.down(-hours)
    }

    /// To six decimals, as plans are written.
    pub fn hours(self, steps: Step) -> f64 {
        tidy(steps as f64 / self.steps_per_hour)
    }
}

#[derive(Debug, Clone)]
pub(crate) struct BatchTimes {
    pub start: Step,
    /// In route order, never empty.
    pub legs: Vec<LegTimes>,
}

/// For linefill, a time before the batch's start is nominal: that end is past already.
#[derive(Debug, Clone, Copy)]
pub(crate) struct LegTimes {
    pub hop: Hop,
    pub head_in: Step,
    pub tail_in: Step,
    pub head_out: Step,
    pub tail_out: Step,
}

impl BatchTimes {
    pub fn pumping_ends(&self) -> Step {
        self.legs[0].tail_in
    }

    pub fn arrival(&self) -> Step {
        self.legs[self.legs.len() - 1].head_out
    }

    pub fn delivered(&self) -> Step {
        self.legs[self.legs.len() - 1].tail_out
    }
}

pub(super) fn all(
    checked: &Checked,
    round: Rounding,
    starts: &Starts,
) -> IndexVec<BatchId, BatchTimes> {
    starts.iter_enumerated().map(|(batch, &start)| travel(checked, round, batch, start)).collect()
}

fn travel(checked: &Checked, round: Rounding, id: BatchId, start: Step) -> BatchTimes {
    let (batch, route) = (checked.batch(id), &checked.routes[id]);
    let length = round.up(batch.volume / route.rate).max(1);
    let mut head_in = start - round.down(batch.head.unwrap_or(0.0) / route.rate);
    let mut legs = Vec::with_capacity(route.hops.len());
    for &hop in &route.hops {
        let head_out = head_in + round.up(checked.duct(hop.duct).volume / route.rate);
        if !hop.left {
            let (tail_in, tail_out) = (head_in + length, head_out + length);
            legs.push(LegTimes { hop, head_in, tail_in, head_out, tail_out });
        }
        head_in = head_out;
    }
    BatchTimes { start, legs }
}
