//! The temperatures of annealing, in the scenario's own scale of costs.

use crate::pumping::draft::Draft;
use crate::pumping::job::Task;
use crate::run::Pumping;
use crate::scenario::Band;

/// The share of its own pumping time by which a batch is taken to be out of place.
const SLIP: f64 = 0.1;
/// The coldest temperature is at most this share of what a job costs on average.
const FINEST: f64 = 0.05;

#[derive(Clone, Copy)]
pub(super) struct Heat {
    pub hot: f64,
    /// Most fillers are settled here, and times are still free.
    pub warm: f64,
    pub cold: f64,
}

impl Heat {
    pub fn new(draft: &Draft, parameters: &Pumping) -> Self {
        let unit = cost_of_a_slip(draft).max(f64::MIN_POSITIVE);
        let cost_of_a_job = draft.standing.cost / draft.turns.movable().len().max(1) as f64;
        Self {
            hot: unit * parameters.pump_hot,
            warm: unit * parameters.pump_warm,
            cold: (unit * parameters.pump_cold).min(FINEST * cost_of_a_job).max(f64::MIN_POSITIVE),
        }
    }
}

/// The value that lies this share of the way from one to another, by ratio.
pub(super) fn between(from: f64, to: f64, share: f64) -> f64 {
    (from.ln() * (1.0 - share) + to.ln() * share).exp()
}

/// What it costs, on average, if a batch is out of place: a flush, a seal, and some hours.
fn cost_of_a_slip(draft: &Draft) -> f64 {
    let (network, prices) = (draft.setting.network, &draft.setting.network.prices);
    let flush = |volume: f64| volume * prices.filler_per_m3();
    let costs = draft.jobs().filter_map(|job| {
        let Task::Send { batch: id, since: 0.0, all, .. } = job.task else { return None };
        let (batch, duct) = (&network.batches[id], &network.ducts[job.duct]);
        let has_tank = batch.origin_tank.or(batch.destination_tank).is_some();
        let stocks = if has_tank { all * prices.stock_per_m3_hour(Band::Capacity) } else { 0.0 };
        let hours = SLIP * all / duct.way(job.forward).rate;
        Some(flush(duct.volume) + hours * (stocks + draft.windows.steepest(id)))
    });
    let flushes = network.ducts.iter().map(|duct| flush(duct.volume));
    mean(costs).or(mean(flushes)).unwrap_or(0.0) + prices.reversal + prices.seal + prices.stop
}

fn mean(values: impl Iterator<Item = f64>) -> Option<f64> {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}
