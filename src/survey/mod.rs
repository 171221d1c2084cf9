//! What can be told of a scenario before any search.

mod balance;
mod visits;

pub use balance::Imbalance;

use crate::error::{Diagnostic, Error};
use crate::limits;
use crate::scenario::Checked;
use crate::sequencer::model::Model;
use crate::sequencer::search;

/// The work in each duct, the tanks that no plan can keep, and rules that no plan can.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Survey {
    /// The scenario's `now`, in hours.
    pub now_hours: f64,
    /// Its `horizon_hours`, or the default.
    pub horizon_hours: f64,
    /// In the scenario's order.
    pub loads: Vec<DuctLoad>,
    /// In the order of the tanks. Once the scenario has batches to send, `Problem::warnings` has
    /// their warnings too.
    pub imbalances: Vec<Imbalance>,
    /// Why no valid plan exists, if that shows without a search.
    pub conflict: Option<Error>,
}

/// What is still to be pumped into one duct.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct DuctLoad {
    /// Its id.
    pub duct: String,
    /// How many batches pass it.
    pub batches: usize,
    /// In m³.
    pub volume: f64,
    /// The time that this takes, without gaps between the batches.
    pub hours: f64,
}

impl Survey {
    pub(crate) fn of(checked: &Checked, model: &Model) -> Self {
        let loads = model.ducts.iter().map(|duct| {
            let (mut volume, mut hours) = (0.0, 0.0);
            for leg in duct.legs.iter().map(|&leg| &model.legs[leg]) {
                volume += (model.batches[leg.batch].volume - leg.depth.unwrap_or(0.0)).max(0.0);
                hours += model.grid.hours((leg.pump + leg.offset.min(0)).max(0));
            }
            DuctLoad { duct: duct.name.clone(), batches: duct.legs.len(), volume, hours }
        });
        Self {
            now_hours: checked.now_hours(),
            horizon_hours: checked.horizon_hours(),
            loads: loads.collect(),
            imbalances: balance::imbalances(checked, model),
            conflict: search::conflict(model),
        }
    }
}

/// None before allocation, when every tank with demand lacks its batches as a matter of course.
pub(crate) fn tank_warnings(checked: &Checked, model: &Model) -> Vec<Diagnostic> {
    if checked.scenario.tanks.is_empty() || !checked.scenario.is_allocated() {
        return Vec::new();
    }
    let imbalances = balance::imbalances(checked, model).into_iter().take(limits::DIAGNOSTICS);
    imbalances.map(|imbalance| imbalance.warning).collect()
}
