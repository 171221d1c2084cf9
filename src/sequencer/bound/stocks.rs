//! What the stocks must cost, since no batch can bring or take its volume before its earliest start.

use crate::ids::Step;
use crate::scenario::{Corner, Ramp, corners_since};
use crate::sequencer::model::{Model, Tank, Transfer, end_at};

/// In weight × steps. `earliest` begins with each unit's earliest start.
pub(super) fn least_cost(model: &Model, earliest: &[Step]) -> f64 {
    let mut transfers = vec![Vec::new(); model.tanks.len()];
    model.transfers.iter().for_each(|transfer| transfers[transfer.tank.index()].push(transfer));
    let is_pinned = |transfer: &Transfer| {
        model.units[transfer.unit].iter().any(|&batch| model.batches[batch].pinned.is_some())
    };
    let cost = |(tank, transfers): (&Tank, &Vec<&Transfer>)| {
        // The stock is highest if all that can come does so at once, and nothing leaves that can wait.
        let extreme = |sign: f64| {
            let moving =
                transfers.iter().filter(|each| sign * each.volume > 0.0 || is_pinned(each));
            stock_with(
                tank,
                moving.map(|transfer| {
                    let begin = earliest[transfer.unit.index()] + transfer.begins;
                    Ramp::moving(transfer.volume, begin as f64, (begin + transfer.lasts) as f64)
                }),
            )
        };
        let (mut lows, mut highs) = (tank.clone(), tank.clone());
        lows.bands.iter_mut().for_each(|band| band.high = f64::INFINITY);
        highs.bands.iter_mut().for_each(|band| band.low = f64::NEG_INFINITY);
        lows.cost(&extreme(1.0)) + highs.cost(&extreme(-1.0))
    };
    model.tanks.iter().zip(&transfers).map(cost).sum()
}

fn stock_with(tank: &Tank, transfers: impl Iterator<Item = Ramp>) -> Vec<Corner> {
    let flows = tank.forecast.windows(2);
    let flows = flows.map(|pair| Ramp::moving(pair[1].1 - pair[0].1, pair[0].0, pair[1].0));
    let mut curve = corners_since(tank.forecast[0], flows.chain(transfers));
    end_at(&mut curve, tank.span().1);
    curve
}
