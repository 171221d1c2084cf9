//! The scenario that pumping chooses from: the user's batches, the first lots, and spare ones.

use std::ops::Range;

use index_vec::IndexVec;
use rustc_hash::FxHashMap;

use crate::allocation::{Lot, Names, Network, TimeWindow, WayId, scenario_with};
use crate::error::{Error, ErrorKind, Result};
use crate::ids::BatchId;
use crate::pumping::{Choices, Lane};
use crate::scenario::{Checked, Levels, Ramp, corners_since};

/// Beside those that the first lots take.
const ROUTES_PER_LANE: usize = 6;
/// Ducts that such a route may have beyond its lane's shortest.
const DETOUR: usize = 1;
/// On each route, beside twice the first lots that take it.
const SPARES_PER_MONTH: f64 = 4.0;
const MONTH_HOURS: f64 = 720.0;
/// Routes that no first lot takes are left out, the longest first, to stay below this many legs.
const MOST_SPARE_LEGS: usize = 60_000;

pub(super) struct Spares {
    pub checked: Checked,
    pub choices: Choices,
    pub begins: IndexVec<BatchId, Option<f64>>,
    /// For each batch after the user's.
    ways: Vec<WayId>,
    given: usize,
}

impl Spares {
    /// `lots` begin with the user's batches.
    pub fn new(network: &Network, lots: &[Lot]) -> Result<Self> {
        let (scenario, hour) =
            (&network.checked.scenario, |lot: &Lot| network.grid.hours(lot.start));
        let (given, new) = lots.split_at(scenario.batches.len());
        // Spare batches would take a pool's slots, so the lots that end in one stay as they are.
        let (pooled, loose): (Vec<&Lot>, Vec<&Lot>) = new.iter().partition(|lot| {
            network.ways[lot.way].destination.is_some_and(|tank| network.tanks[tank].has_pool())
        });
        let entry = |lot: &&Lot| (lot.way, lot.volume, Some(hour(lot)));
        let mut entries: Vec<_> = pooled.iter().map(entry).collect();
        let mut taking: FxHashMap<WayId, Vec<_>> = FxHashMap::default();
        loose.iter().for_each(|lot| taking.entry(lot.way).or_default().push(entry(lot)));

        let months = (network.checked.horizon_hours() - network.checked.now_hours()) / MONTH_HOURS;
        let spare = (SPARES_PER_MONTH * months.max(1.0).sqrt()) as usize;
        let first = BatchId::new(given.len() + entries.len());
        let (mut choices, mut legs) = (Choices::new(first, unharmed(network)), 0);
        for (lane, way, is_near) in routes(network) {
            let (taken, route) = (taking.remove(&way).unwrap_or_default(), &network.ways[way].legs);
            if taken.is_empty() && !(is_near && legs < MOST_SPARE_LEGS) {
                continue;
            }
            let spares = std::iter::repeat_n((way, lane.handy, None), spare + taken.len());
            choices.add_route(lane, (route[0].duct, route[0].forward), taken.len() + spares.len());
            legs += spare * route.len();
            entries.extend(taken.into_iter().chain(spares));
        }
        let mut names = Names::after(scenario);
        let batches = entries.iter().map(|it| network.batch(&names.next_id(), it.0, it.1));
        let checked = Checked::new(scenario_with(scenario, batches));
        let (checked, _) = checked.map_err(|found| Error::new(ErrorKind::Input, found))?;
        let begins = given.iter().map(|lot| Some(hour(lot))).chain(entries.iter().map(|it| it.2));
        let ways = entries.iter().map(|entry| entry.0).collect();
        Ok(Self { checked, choices, begins: begins.collect(), ways, given: given.len() })
    }

    /// Only spare batches can wait for their window, so a late one of the others leaves just one.
    pub fn windows(&self, network: &Network) -> Vec<Range<f64>> {
        let mut windows: Vec<_> =
            TimeWindow::all(network).iter().map(|it| it.from..it.to).collect();
        let is_late = |(batch, begin): (BatchId, &Option<f64>)| {
            let may_wait = self.choices.is_spare(batch) || self.checked.batch(batch).is_linefill();
            !may_wait && *begin > Some(windows[0].end)
        };
        if self.begins.iter_enumerated().any(is_late) {
            windows[0].end = windows[windows.len() - 1].end;
            windows.truncate(1);
        }
        windows
    }

    /// The way and the volume of each new batch: those `chosen`, and those that had to be pumped.
    pub fn by_name(&self, chosen: &[(BatchId, f64)]) -> FxHashMap<&str, (WayId, f64)> {
        let fixed = self.begins.indices().skip(self.given);
        let fixed = fixed.take_while(|&batch| !self.choices.is_spare(batch));
        let fixed = fixed.map(|batch| (batch, self.checked.batch(batch).volume));
        let entry = |(batch, volume): (BatchId, f64)| {
            (&*self.checked.batch(batch).id, (self.ways[batch.index() - self.given], volume))
        };
        fixed.chain(chosen.iter().copied()).map(entry).collect()
    }
}

/// Each tank's capacity, widened to the stocks that its own flows alone would give it.
fn unharmed(network: &Network) -> Vec<Levels> {
    let (now, horizon) = (network.checked.now_hours(), network.checked.horizon_hours());
    let levels = network.tanks.iter().map(|tank| {
        let flows = tank.flows.iter().map(|&flow| Ramp { to: flow.to.min(horizon), ..flow });
        let stocks = corners_since((now, tank.stock), flows).into_iter().map(|corner| corner.1);
        stocks.fold(tank.capacity.clone(), |it, m3| Levels::new(it.low.min(m3), it.high.max(m3)))
    });
    levels.collect()
}

/// The shortest first, each with whether it is among its lane's best.
fn routes(network: &Network) -> Vec<(Lane, WayId, bool)> {
    let length = |way: WayId| network.ways[way].legs.len();
    let mut routes = Vec::new();
    for lane in network.lanes.iter().filter(|lane| !network.tanks[lane.destination].has_pool()) {
        for (nth, paces) in lane.routes.iter().enumerate() {
            let offered = Lane {
                ends: [lane.origin, lane.destination],
                sizes: network.sizes[network.tanks[lane.origin].product],
                handy: network.handy_volume(lane),
                routes: Vec::new(),
            };
            let is_short = length(paces[0]) <= length(lane.routes[0][0]) + DETOUR;
            routes.push((offered, paces[0], is_short && nth < ROUTES_PER_LANE));
        }
    }
    routes.sort_by_key(|&(_, way, _)| length(way));
    routes
}
