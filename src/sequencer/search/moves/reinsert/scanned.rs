//! Chooses a lifted unit's place from all the openings near its old one.
//!
//! Pushing others aside is costly to work out. So openings are ranked as if each step of overlap
//! had one price, the rate, and only the first few are estimated. Each unit learns its own rate.

use rand::RngExt;

use super::{Itinerary, Rng};
use crate::ids::Step;
use crate::sequencer::timing::{Opening, Reach, Schedule};

/// The places looked at on each side, for each of the unit's legs and one more.
const PLACES_FOR_LEG: usize = 10;
const MOST_ESTIMATES: usize = 4;
/// The share of openings that are passed over, so that the choice is not always the same.
const SKIPPED_SHARE: f64 = 0.05;
/// The rate of one choice, in powers of two of the unit's. A low one gives pushing its chance.
const RATE_POWERS: std::ops::Range<f64> = -3.3..0.7;
/// An overlap is taken to cost between these multiples of the rate.
const AT_BEST: f64 = 0.15;
const AT_WORST: f64 = 10.0;
/// How far one estimate moves the rate of this choice, and the unit's, toward what it showed.
const QUICK_LEARNING: f64 = 0.5;
const SLOW_LEARNING: f64 = 0.2;
/// An estimate that was cut off would have shown a higher rate, by about this factor.
const PAST_CUT_OFF: f64 = 1.5;
/// A rate so high that nothing is estimated would never be corrected, so it then fades by this.
const FADING: f64 = 0.95;

pub(super) fn best_start(
    schedule: &mut Schedule,
    at: usize,
    limit: f64,
    Itinerary { stops, estimates, openings, rates, places_judged, .. }: &mut Itinerary,
    rng: &mut Rng,
) -> Option<Step> {
    let ((unit, old), mark) = (stops[at], schedule.mark());
    let mut rate = rates[unit] * rng.random_range(RATE_POWERS).exp2();
    let reach = Reach {
        limit,
        rate: if rate > 0.0 { rate * AT_WORST } else { f64::MAX },
        places: PLACES_FOR_LEG * (1 + schedule.layout.legs_of(unit).count()),
        leaves_home: at == 0,
    };
    let (after, before) = schedule.rule_bounds(unit);
    let openings = schedule.find_openings(unit, old.min(before).max(after), reach, openings);
    *places_judged += openings.len() as u64;
    estimates.clear();
    let (mut least, mut best) = (limit, None);
    for _ in 0..MOST_ESTIMATES {
        let Some(opening) = take_likeliest(openings, rate) else { break };
        if opening.guess(AT_BEST * rate) > least {
            rates[unit] *= if best.is_none() { FADING } else { 1.0 };
            break;
        }
        if rng.random_bool(SKIPPED_SHARE) {
            continue;
        }
        if opening.is_ideal {
            return Some(opening.near);
        }
        let cost = schedule.estimate(unit, opening.near, least, estimates);
        schedule.undo(mark);
        let shown = (cost.unwrap_or(least) - opening.cost) / opening.overlap;
        if shown.is_finite() {
            let shown =
                if cost.is_some() { shown.max(0.0) } else { shown.max(rate) * PAST_CUT_OFF };
            rate += QUICK_LEARNING * (shown - rate);
            rates[unit] += SLOW_LEARNING * (shown - rates[unit]);
        }
        if let Some(cost) = cost {
            (least, best) = (cost, Some(opening.near));
        }
    }
    best
}

fn take_likeliest(openings: &mut Vec<Opening>, rate: f64) -> Option<Opening> {
    let guess = |&at: &usize| openings[at].guess(rate);
    let at = (0..openings.len()).min_by(|a, b| guess(a).total_cmp(&guess(b)))?;
    Some(openings.swap_remove(at))
}
