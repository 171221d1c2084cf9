//! The price of moving a batch.

use crate::error::{Diagnostic, Result};
use crate::ids::PartialStarts;
use crate::limits;
use crate::problem::Problem;
use crate::scenario::{Band, Group, Prices};
use crate::sequencer::model::Model;

/// More than an hour outside the mildest band at both ends, so that such a gain moves nothing.
const MILDEST_WEIGHTS: f64 = 2.5;
/// Where no window has a price, a reversal or a seal is worth a move of this many hours.
const HOURS_PER_SETUP: f64 = 40.0;
/// Stopping a batch under way costs this many times as much as moving another. With the default
/// weights, that pays for a tank's capacity, and not for its other bands.
const STOP_FACTOR: f64 = 40.0;
/// Linefill that moves on sooner than this after `now` has only been held up by rounding.
pub(super) const PAUSE_HOURS: f64 = 0.25;
/// The weights of stock are given for this many m³.
pub(super) const PRICED_VOLUME: f64 = 1000.0;

/// It follows the weights, so that scaling them all changes no answer.
pub(crate) fn default_price(problem: &Problem) -> f64 {
    let prices = &problem.model.prices;
    let least = |weights: &[f64]| weights.iter().copied().filter(|&w| w > 0.0).reduce(f64::min);
    let stock = Band::ALL.map(|band| prices.stock_per_m3_hour(band) * PRICED_VOLUME);
    let has_stocks = problem.checked.prices_stocks() && !problem.scenario().tanks.is_empty();
    let mildest = least(&stock).filter(|_| has_stocks).or(least(&window_weights(prices)));
    let setup = least(&[prices.reversal, prices.seal]).map(|weight| weight / HOURS_PER_SETUP);
    mildest.map(|weight| weight * MILDEST_WEIGHTS).or(setup).unwrap_or(1.0)
}

pub(crate) fn window_weights(prices: &Prices) -> Vec<f64> {
    let bands = |&group| Band::ALL.map(|band| prices.per_hour(group, band));
    Group::ALL.iter().flat_map(bands).collect()
}

/// The price that was given, or else the default.
pub(crate) fn price(problem: &Problem, given: Option<f64>) -> Result<f64> {
    let price = given.unwrap_or_else(|| default_price(problem));
    if given.is_none() || (0.0..=limits::WEIGHT).contains(&price) {
        return Ok(price);
    }
    let help = format!("give a number from 0 to {:e}", limits::WEIGHT);
    Err(Diagnostic::error(format!("stability cannot be {price:?}"))
        .place("--stability")
        .help(help)
        .into())
}

/// Charges each batch of the problem's `model` for each hour between its start and its old one.
pub(super) fn anchor(
    problem: &Problem,
    model: &mut Model,
    old_starts: &PartialStarts,
    per_hour: f64,
) {
    let checked = &problem.checked;
    for (batch, start) in old_starts.iter_enumerated() {
        let is_free = per_hour > 0.0 && model.batches[batch].pinned.is_none();
        let Some(start) = start.filter(|_| is_free) else { continue };
        let is_under_way = checked.scenario.now.is_some()
            && checked.batch(batch).is_linefill()
            && model.grid.hours(start) < checked.now_hours() + PAUSE_HOURS;
        model.anchor(batch, start, if is_under_way { STOP_FACTOR * per_hour } else { per_hour });
    }
}
