//! What a plan means for people: its times, its tanks, and why each batch starts when it does.

mod alerts;
mod attribution;
mod compare;
mod ends;
mod explanation;
mod holds;
mod journey;
mod pulls;
mod reasons;
mod summary;
mod words;

pub use attribution::Attribution;
pub use compare::{Comparison, Moved, TankChange};
pub use ends::MissedWindow;
pub(crate) use ends::{ends, place_of};
pub use explanation::{Explanation, TankVisit, WindowTimes};
pub use journey::{Journey, Leg};
pub(crate) use reasons::Reasons;
pub use reasons::Way;
pub use summary::{CostlyBatch, Summary, Waiting};

use crate::check::Assessment;
use crate::ids::Step;
use crate::scenario::{Checked, Ramp};
use crate::sequencer::model::Model;
use crate::stocks::{self, TankStock};

/// All that is known of one plan, from which the rest of this module draws.
pub(crate) struct Facts<'a> {
    pub checked: &'a Checked,
    pub model: &'a Model,
    pub assessment: Assessment,
    pub tanks: Vec<TankStock>,
    /// For each batch, the tanks at its ends and its ramp in each.
    ramps: Vec<Vec<(usize, Ramp)>>,
    /// The scenario's `now`, or a later time as of which the plan was made.
    pub now: Option<Step>,
}

impl<'a> Facts<'a> {
    pub fn new(
        checked: &'a Checked,
        model: &'a Model,
        assessment: Assessment,
        now: Option<f64>,
    ) -> Self {
        let own = checked.scenario.now.map(|_| checked.now_hours());
        let now = now.into_iter().chain(own).map(|hours| assessment.rounding.nearest(hours)).max();
        let tanks = stocks::simulate(checked, &assessment);
        let ramps = stocks::batch_ramps(checked, &assessment);
        Self { checked, model, assessment, tanks, ramps, now }
    }
}
