//! What an allocation has decided, and what it leaves unmet.

mod loads;
mod sources;
mod unmet;

use std::collections::BTreeMap;

use serde::Serialize;

use super::network::Network;
use super::program::LinearProgram;
use crate::error::Result;
use crate::ids::BatchId;
use crate::numbers::{count, tidy, volume};
use crate::plan::Plan;
use crate::problem::Problem;
use crate::programme::Replay;
use crate::stocks::TankStock;
pub use loads::DuctUse;
use loads::Loads;
pub use unmet::{Unmet, UnmetReason};

/// What goes where, how full the ducts are, and what demand is not met.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Decisions {
    /// How many batches were added.
    pub batches: usize,
    /// Their m³.
    pub volume: f64,
    /// The sum of each one's m³ times the ducts of its route.
    pub volume_times_ducts: f64,
    /// The new batches by product and route, the largest volume first.
    pub routes: Vec<RouteVolume>,
    /// Every duct under all batches, the busiest first.
    pub ducts: Vec<DuctUse>,
    /// Each tank that runs out or overflows, the worst first.
    pub unmet: Vec<Unmet>,
    /// Absent if it was not solved in its share of the time. The search then began with no lots.
    pub linear_program: Option<LinearProgram>,
}

/// The new batches of one product on one route.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct RouteVolume {
    /// What they hold.
    pub product: String,
    /// The node that sends them.
    pub origin: String,
    /// The node that receives them.
    pub destination: String,
    /// The ducts that they pass.
    pub route: Vec<String>,
    /// How many they are.
    pub batches: usize,
    /// Their m³.
    pub volume: f64,
}

impl Decisions {
    /// One sentence on what was added.
    pub fn headline(&self) -> String {
        if self.batches == 0 {
            return "Added no batch.".into();
        }
        let batches = count(self.batches, "batch", "batches");
        let (total, routes) = (volume(self.volume), count(self.routes.len(), "route", "routes"));
        format!(
            "Added {batches} on {routes}: {total}, or {} × ducts.",
            volume(self.volume_times_ducts)
        )
    }

    /// `full` is the network's scenario with the new batches.
    pub(super) fn of_plan(
        network: &Network,
        full: &Problem,
        plan: &Plan,
        program: Option<LinearProgram>,
    ) -> Result<Self> {
        let loads = Loads::of_plan(&full.checked, &full.assess(plan)?);
        Ok(Self::new(network, full, (&full.stocks(plan)?, &loads), program))
    }

    pub(crate) fn of_programme(
        network: &Network,
        full: &Problem,
        replay: &Replay,
        program: Option<LinearProgram>,
    ) -> Self {
        let loads = Loads::of_programme(&full.checked, replay);
        Self::new(network, full, (&replay.stocks, &loads), program)
    }

    fn new(
        network: &Network,
        full: &Problem,
        (stocks, loads): (&[TankStock], &Loads),
        linear_program: Option<LinearProgram>,
    ) -> Self {
        let routes = routes(full, network.checked.scenario.batches.len());
        let sum = |of: fn(&RouteVolume) -> f64| tidy(routes.iter().map(of).sum());
        Self {
            batches: routes.iter().map(|route| route.batches).sum(),
            volume: sum(|it| it.volume),
            volume_times_ducts: sum(|it| it.volume * it.route.len() as f64),
            ducts: loads.describe(),
            unmet: unmet::all(network, full, stocks, loads),
            routes,
            linear_program,
        }
    }
}

fn routes(full: &Problem, given: usize) -> Vec<RouteVolume> {
    let (checked, mut routes) = (&full.checked, BTreeMap::new());
    for (at, batch) in checked.scenario.batches.iter().enumerate().skip(given) {
        let end = checked.routes[BatchId::new(at)].destination();
        let key = (&batch.product, &batch.origin, &batch.route);
        let route = routes.entry(key).or_insert_with(|| RouteVolume {
            product: batch.product.clone(),
            origin: batch.origin.clone(),
            destination: checked.scenario.nodes[end.index()].id.clone(),
            route: batch.route.clone(),
            batches: 0,
            volume: 0.0,
        });
        (route.batches, route.volume) = (route.batches + 1, tidy(route.volume + batch.volume));
    }
    let mut routes: Vec<_> = routes.into_values().collect();
    routes.sort_by(|a, b| b.volume.total_cmp(&a.volume));
    routes
}
