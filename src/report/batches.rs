//! Each batch as the page draws it: its legs and its windows.

use index_vec::IndexVec;
use serde::Serialize;

use crate::check::{LegTimes, Rounding};
use crate::explain::{Facts, TankVisit, ends};
use crate::ids::BatchId;
use crate::numbers::tidy;
use crate::scenario::{Band, Checked, Group};

#[derive(Serialize)]
pub(super) struct BatchData<'a> {
    id: &'a str,
    product: usize,
    volume: f64,
    rate: f64,
    start: f64,
    linefill: bool,
    pinned: bool,
    /// Its slot in its pool, from 1.
    slot: Option<usize>,
    legs: Vec<LegData<'a>>,
    windows: Vec<WindowData>,
    tanks: Vec<TankVisit>,
}

#[derive(Serialize)]
struct LegData<'a> {
    duct: usize,
    forward: bool,
    head_in: f64,
    tail_in: f64,
    head_out: f64,
    tail_out: f64,
    /// How far along the duct the head and the tail of linefill stand at hour 0, from 0 to 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    standing: Option<[f64; 2]>,
    reversal: bool,
    seal: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    seal_product: Option<&'a str>,
}

#[derive(Serialize)]
struct WindowData {
    group: Group,
    band: Band,
    available: Option<f64>,
    critical: Option<f64>,
    /// The hours by which each bound is missed.
    early: f64,
    late: f64,
    cost: f64,
}

pub(super) fn describe<'a>(facts: &Facts<'a>) -> Vec<BatchData<'a>> {
    let (checked, assessment, round) =
        (facts.checked, &facts.assessment, facts.assessment.rounding);
    let mut batches: IndexVec<BatchId, _> = (assessment.batches.iter_enumerated())
        .map(|(id, times)| {
            let batch = checked.batch(id);
            BatchData {
                id: &batch.id,
                product: checked.names.products[&batch.product].index(),
                volume: batch.volume,
                rate: checked.routes[id].rate,
                start: round.hours(times.start),
                linefill: batch.is_linefill(),
                pinned: batch.pinned.is_some(),
                slot: assessment.slots[id].map(|slot| slot + 1),
                legs: times.legs.iter().map(|at| leg(checked, round, batch.volume, at)).collect(),
                windows: windows(facts, id),
                tanks: TankVisit::all(facts, id),
            }
        })
        .collect();
    for place in assessment.ducts.iter().flatten() {
        let leg = &mut batches[place.batch].legs[place.leg];
        leg.reversal = place.reversal;
        leg.seal = place.seal.is_some();
        leg.seal_product =
            place.seal.and_then(|entry| checked.scenario.incompatible[entry].seal.as_deref());
    }
    batches.raw
}

fn leg<'a>(checked: &Checked, round: Rounding, volume: f64, times: &LegTimes) -> LegData<'a> {
    let holds = checked.duct(times.hop.duct).volume;
    let part = |depth: f64| if depth > 0.0 { tidy((depth / holds).min(1.0)) } else { 0.0 };
    LegData {
        duct: times.hop.duct.index(),
        forward: times.hop.forward,
        head_in: round.hours(times.head_in),
        tail_in: round.hours(times.tail_in),
        head_out: round.hours(times.head_out),
        tail_out: round.hours(times.tail_out),
        standing: times.hop.depth.map(|depth| [depth, depth - volume].map(part)),
        reversal: false,
        seal: false,
        seal_product: None,
    }
}

/// Every window that has a bound, on the time grid, as the checker judges it.
fn windows(Facts { checked, model, assessment, .. }: &Facts, id: BatchId) -> Vec<WindowData> {
    let round = assessment.rounding;
    let on_grid = |bound: Option<f64>| bound.map(|hours| round.hours(round.nearest(hours)));
    let mut windows = Vec::new();
    for end in ends(checked, model, assessment, id) {
        for band in Band::ALL {
            let (available, critical) = checked.bounds(end.windows.band(band));
            if available.is_none() && critical.is_none() {
                continue;
            }
            let misses = (assessment.misses[id].iter())
                .filter(|miss| miss.group == end.group && miss.band == band);
            let hours = |late| misses.clone().find(|m| m.late == late).map_or(0.0, |m| m.hours);
            windows.push(WindowData {
                group: end.group,
                band,
                available: on_grid(available),
                critical: on_grid(critical),
                early: tidy(hours(false)),
                late: tidy(hours(true)),
                cost: tidy(misses.map(|miss| miss.cost).sum()),
            });
        }
    }
    windows
}
