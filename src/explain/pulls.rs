//! What a unit's windows and tanks would pay if it moved, and all else stayed.

use std::collections::BTreeMap;

use super::{Facts, Way};
use crate::ids::{BatchId, Step, UnitId};
use crate::numbers::round_to;
use crate::scenario::Ramp;
use crate::sequencer::model::curve::{self, Curve};
use crate::stocks::Edge;

/// How far back a cheaper start is looked for, where tanks are priced.
const LONGEST_WAIT_HOURS: f64 = 168.0;

/// What an hour's move one way would do.
#[derive(Debug, Clone, Copy)]
pub(super) struct Pull {
    /// What it would add to the objective. Below zero, it would save.
    pub per_hour: f64,
    /// The stock that would pay most, if that is more than the windows would.
    pub stock: Option<Strain>,
}

/// One edge of one tank, which a batch's move would cross or leave further behind.
#[derive(Debug, Clone, Copy)]
pub(super) struct Strain {
    pub batch: BatchId,
    pub tank: usize,
    pub edge: Edge,
}

pub(super) struct Pulls {
    pub sooner: Pull,
    pub later: Pull,
    /// How long after its own first cheapest start the unit starts.
    pub waiting: Step,
}

impl Pulls {
    pub fn of(facts: &Facts, id: UnitId) -> Self {
        let unit = Unit::new(facts, id);
        let earliest = curve::release(facts.model, id).max(facts.now.unwrap_or(Step::MIN));
        let waiting = match unit.tanks.is_empty() {
            true => unit.start - unit.windows.cheapest_from(earliest),
            false => unit.cheaper_by_going_back(unit.start - earliest),
        };
        Self {
            sooner: unit.pull(-unit.windows.slope(unit.start - 1), -1.0),
            later: unit.pull(unit.windows.slope(unit.start), 1.0),
            waiting: waiting.max(0),
        }
    }

    pub fn towards(&self, way: Way) -> Pull {
        if way == Way::Sooner { self.sooner } else { self.later }
    }

    pub fn cheaper_way(&self) -> Way {
        let saves_most = self.later.per_hour < self.sooner.per_hour.min(0.0);
        if saves_most { Way::Later } else { Way::Sooner }
    }
}

struct Unit<'a> {
    facts: &'a Facts<'a>,
    start: Step,
    windows: Curve,
    /// For each priced tank that it touches: a batch that does, and all the unit's ramps there.
    tanks: BTreeMap<usize, (BatchId, Vec<Ramp>)>,
}

impl<'a> Unit<'a> {
    fn new(facts: &'a Facts, id: UnitId) -> Self {
        let Facts { checked, model, assessment, .. } = facts;
        let mut tanks = BTreeMap::new();
        for &batch in model.units[id].iter().filter(|_| checked.prices_stocks()) {
            for &(tank, ramp) in &facts.ramps[batch.index()] {
                tanks.entry(tank).or_insert((batch, Vec::new())).1.push(ramp);
            }
        }
        let windows = Curve::of(model, id, |batch| assessment.slots[batch]);
        Self { facts, start: assessment.batches[model.units[id][0]].start, windows, tanks }
    }

    fn strains(&self, hours: f64) -> impl Iterator<Item = (Strain, f64)> {
        let prices = self.facts.checked.prices();
        self.tanks.iter().flat_map(move |(&tank, (batch, ramps))| {
            let costs = self.facts.tanks[tank].cost_of_delay(ramps, hours, prices).into_iter();
            costs.map(move |(edge, cost)| (Strain { batch: *batch, tank, edge }, cost))
        })
    }

    fn pull(&self, windows: f64, hours: f64) -> Pull {
        // Stocks are kept to six decimals, and their noise must not pass for a cost.
        const DECIMALS: i32 = 4;
        let (mut stocks, mut dearest) = (0.0, (None, windows.max(0.0)));
        for (strain, cost) in self.strains(hours) {
            stocks += cost;
            if cost > dearest.1 {
                dearest = (Some(strain), cost);
            }
        }
        Pull { per_hour: windows + round_to(stocks, DECIMALS), stock: dearest.0 }
    }

    /// The steps back, in whole hours and at most `room`, at which the cost stops falling.
    fn cheaper_by_going_back(&self, room: Step) -> Step {
        const LEAST_GAIN: f64 = 1e-3;
        let round = self.facts.assessment.rounding;
        let steps = |hours: i64| round.up(hours as f64).min(room);
        let cost = |hours: i64| {
            let terms = self.windows.terms.iter().map(|term| term.cost(self.start - steps(hours)));
            let stocks = self.strains(-round.hours(steps(hours))).map(|(_, cost)| cost);
            terms.sum::<f64>() / round.steps_per_hour + stocks.sum::<f64>()
        };
        let falls_after = |hours: i64| cost(hours + 1) < cost(hours) - LEAST_GAIN;
        if room <= 0 || !falls_after(0) {
            return 0;
        }
        let (mut falling, mut stopped) = (0, LONGEST_WAIT_HOURS as i64);
        while stopped - falling > 1 {
            let middle = (falling + stopped) / 2;
            *(if falls_after(middle) { &mut falling } else { &mut stopped }) = middle;
        }
        steps(stopped)
    }
}
