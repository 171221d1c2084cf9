//! The scale of a scenario's costs, so that one set of defaults serves any weights.

use crate::ids::BatchId;
use crate::run::Sequencing;
use crate::sequencer::model::Side;
use crate::sequencer::timing::Layout;

/// The share of a transfer that is outside a band when it just misses it.
const OUTSIDE_SHARE: f64 = 0.05;
/// Annealing ends at this share of what a swap costs in the cheapest band.
const END_SHARE: f64 = 0.6;
/// Where ducts interlock, it ends at this share of what the mean unit costs, if that is more.
const END_SHARE_OF_COST: f64 = 0.1;
/// Long batches through several ducts settle far above the cost of a usual swap, and they decide most.
const INTERLOCKED_START: f64 = 8.0;

#[derive(Debug, Clone, Copy)]
pub(super) struct Temperatures {
    start: f64,
    end: f64,
    /// The least that `end` can be, and its multiple of what a unit costs.
    coldest: f64,
    end_share_of_cost: f64,
}

impl Temperatures {
    /// A swap shifts a batch by about one pumping time. The search starts above what that costs a
    /// batch outside all its windows, and ends well below what it costs just outside the first.
    pub fn new(layout: &Layout, parameters: &Sequencing) -> Self {
        let model = layout.model;
        let (mut steep, mut gentle, mut shifts) = (Vec::new(), Vec::new(), Vec::new());
        let terms =
            |id: BatchId| model.batches[id].terms.iter().copied().chain(model.slot_terms(id, 0));
        for id in model.batches.indices() {
            let slope = |side| {
                terms(id).filter(|term| term.side == side).map(|term| term.per_hour).sum::<f64>()
            };
            if let Some(least) = terms(id).map(|term| term.per_hour).min_by(f64::total_cmp) {
                gentle.push(least);
                steep.push(slope(Side::Early).max(slope(Side::Late)));
            }
        }
        for transfer in &model.transfers {
            let prices = || {
                model.tanks[transfer.tank]
                    .bands
                    .iter()
                    .map(|band| band.price * transfer.volume.abs())
            };
            if let Some(least) = prices().filter(|&price| price > 0.0).reduce(f64::min) {
                gentle.push(least * OUTSIDE_SHARE);
                steep.push(prices().sum::<f64>() * OUTSIDE_SHARE);
            }
        }
        for duct in &model.ducts {
            shifts.extend(duct.legs.windows(2).map(|pair| {
                let gap = model.gap(pair[0], pair[1]);
                (model.legs[pair[0]].pump + gap.seal + gap.changeover) as f64
            }));
        }
        // Units with no windows wander freely and push on the rest, which acts like more heat.
        let costed = model
            .units
            .iter()
            .filter(|unit| unit.iter().any(|&batch| terms(batch).next().is_some()));
        let costed = if model.transfers.is_empty() { costed.count() } else { model.units.len() };
        let damping = (costed as f64 / model.units.len().max(1) as f64).sqrt().sqrt();
        let shift = quantile(&mut shifts, 0.5).unwrap_or(1.0) * damping;
        let joints = model.ducts.iter().flat_map(|duct| duct.legs.windows(2));
        let mut prices: Vec<f64> =
            joints.map(|pair| model.price(pair[0], pair[1]) * model.grid.per_hour).collect();
        prices.retain(|&price| price > 0.0);
        let price = quantile(&mut prices, 0.5);
        let scales = |slope: Option<f64>| slope.map(|slope| slope * shift).into_iter().chain(price);
        let start = scales(quantile(&mut steep, 0.5)).reduce(f64::max).unwrap_or(1.0)
            * if layout.interlocks { INTERLOCKED_START } else { 1.0 }
            * parameters.start_temperature;
        let end = scales(quantile(&mut gentle, 0.25)).reduce(f64::min).unwrap_or(1.0)
            * END_SHARE
            * parameters.end_temperature;
        let end_share_of_cost =
            END_SHARE_OF_COST * f64::from(layout.interlocks) * parameters.end_temperature;
        Self { start: start.max(end), end, coldest: end, end_share_of_cost }
    }

    /// Ends a costly plan's cooling warmer, since gains that small are not worth its time.
    pub fn follow(&mut self, cost_of_unit: f64) {
        self.end = (self.end_share_of_cost * cost_of_unit).max(self.coldest).min(self.start);
    }

    pub fn starting_at(self, start: f64) -> Self {
        Self { start: start.max(self.end), ..self }
    }

    /// The temperature after this share of the cooling. It ends with a quench, which takes the
    /// gains that are too small to hold at `end`.
    pub fn at(self, share: f64) -> f64 {
        const QUENCH: f64 = 0.1;
        if share < 1.0 - QUENCH {
            self.start * (self.end / self.start).powf(share / (1.0 - QUENCH))
        } else {
            self.end * ((1.0 - share) / QUENCH).max(0.0).powi(2)
        }
    }
}

fn quantile(values: &mut [f64], share: f64) -> Option<f64> {
    let place = (values.len().checked_sub(1)? as f64 * share) as usize;
    Some(*values.select_nth_unstable_by(place, f64::total_cmp).1)
}
