//! Each tank's true cost, kept by period, so that a move's work does not grow with the horizon.

use std::ops::Range;

use index_vec::IndexVec;

use crate::ids::{Step, TankId};
use crate::scenario::Corner;
use crate::sequencer::model::Model;
use crate::sequencer::timing::tracked::Tracked;

/// About how many corners a tank's stock has in one period.
const CORNERS_IN_PERIOD: usize = 16;

index_vec::define_index_type! {
    /// One period of one tank.
    pub struct PeriodId = u32;
    DISABLE_MAX_INDEX_CHECK = true;
}

#[derive(Clone, Copy, Default)]
pub(in crate::sequencer::timing) struct Price {
    pub total: f64,
    /// The part that is only there to keep the tank within its capacity.
    pub surcharge: f64,
}

pub(in crate::sequencer::timing) struct Periods {
    of_tank: IndexVec<TankId, Range<u32>>,
    pub(super) spans: IndexVec<PeriodId, (TankId, (f64, f64))>,
    pub(in crate::sequencer::timing) costs: Tracked<PeriodId, Price>,
    /// Those whose cost is out of date.
    touched: Vec<PeriodId>,
    is_touched: IndexVec<PeriodId, bool>,
    /// Scratch space.
    pub(super) curve: Vec<Corner>,
}

impl Periods {
    /// They cost nothing until they are priced.
    pub fn new(model: &Model) -> Self {
        let mut corners: IndexVec<TankId, usize> =
            model.tanks.iter().map(|tank| tank.forecast.len()).collect();
        model.transfers.iter().for_each(|transfer| corners[transfer.tank] += 2);
        let (mut of_tank, mut spans) = (IndexVec::new(), IndexVec::new());
        for (id, tank) in model.tanks.iter_enumerated() {
            let (count, (now, horizon)) = (corners[id].div_ceil(CORNERS_IN_PERIOD), tank.span());
            let edge = |at: usize| (now + (horizon - now) * at as f64 / count as f64).min(horizon);
            of_tank.push(spans.len() as u32..(spans.len() + count) as u32);
            spans.extend((0..count).map(|at| (id, (edge(at), edge(at + 1)))));
        }
        Self {
            of_tank,
            costs: Tracked::new(index_vec::index_vec![Price::default(); spans.len()]),
            touched: Vec::new(),
            is_touched: index_vec::index_vec![false; spans.len()],
            spans,
            curve: Vec::new(),
        }
    }

    /// Notes that the tank's stock has changed between these steps.
    #[inline]
    pub(super) fn touch(&mut self, tank: TankId, from: Step, to: Step) {
        let own = &self.of_tank[tank];
        let spans = &self.spans.raw[own.start as usize..own.end as usize];
        let first = spans.partition_point(|(_, span)| span.1 <= from as f64);
        let count = spans[first..].iter().take_while(|(_, span)| span.0 < to as f64).count();
        for period in (first..first + count).map(|at| PeriodId::new(own.start as usize + at)) {
            if !std::mem::replace(&mut self.is_touched[period], true) {
                self.touched.push(period);
            }
        }
    }

    #[inline]
    pub(super) fn take_touched(&mut self) -> Option<PeriodId> {
        self.touched.pop().inspect(|&period| self.is_touched[period] = false)
    }
}
