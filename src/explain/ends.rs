//! The two ends of a batch's route: the windows that hold there, and the windows missed.

use serde::Serialize;

use crate::check::Assessment;
use crate::check::Miss;
use crate::ids::{BatchId, Step};
use crate::numbers::{figure, tidy};
use crate::scenario::{Band, Checked, Group, Windows};
use crate::sequencer::model::Model;

/// A transfer out of the origin or into the destination, with the windows that judge it.
pub(crate) struct End<'a> {
    pub group: Group,
    pub windows: &'a Windows,
    pub begins: Step,
    pub ends: Step,
}

/// Linefill has no origin, and a member of a pool has the windows of its slot.
pub(crate) fn ends<'a>(
    checked: &'a Checked,
    model: &Model,
    assessment: &Assessment,
    id: BatchId,
) -> impl Iterator<Item = End<'a>> + use<'a> {
    let (batch, times) = (checked.batch(id), &assessment.batches[id]);
    let origin = End {
        group: Group::Origin,
        windows: &batch.send,
        begins: times.start,
        ends: times.pumping_ends(),
    };
    let (group, windows) = match model.batches[id].pool.zip(assessment.slots[id]) {
        Some((pool, slot)) => {
            (Group::Dynamic, &checked.scenario.dynamic_windows[pool.index()].slots[slot])
        }
        None => (Group::Destination, &batch.receive),
    };
    let destination = End { group, windows, begins: times.arrival(), ends: times.delivered() };
    (!batch.is_linefill()).then_some(origin).into_iter().chain([destination])
}

/// Completes "early …" and "late …".
pub(crate) fn place_of(group: Group) -> &'static str {
    match group {
        Group::Origin => "at its origin",
        Group::Destination => "at its destination",
        Group::Dynamic => "for its slot",
    }
}

/// One bound of one window that a batch misses.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct MissedWindow {
    /// The batch's id.
    pub batch: String,
    /// The group of the objective that prices it.
    pub group: Group,
    /// The band whose window it is.
    pub band: Band,
    /// After `critical`, or else before `available`.
    pub late: bool,
    /// By how much.
    pub hours: f64,
    /// What that costs.
    pub cost: f64,
}

impl MissedWindow {
    pub(crate) fn new(batch: &str, &Miss { group, band, late, hours, cost, .. }: &Miss) -> Self {
        Self { batch: batch.into(), group, band, late, hours: tidy(hours), cost: tidy(cost) }
    }

    /// Those of one batch, the dearest first.
    pub(crate) fn all(checked: &Checked, assessment: &Assessment, batch: BatchId) -> Vec<Self> {
        let misses = assessment.misses[batch].iter();
        let mut all: Vec<_> =
            misses.map(|miss| Self::new(&checked.batch(batch).id, miss)).collect();
        all.sort_by(|a, b| b.cost.total_cmp(&a.cost));
        all
    }

    /// Such as "12 h late at its destination in the minmax band".
    pub fn phrase(&self) -> String {
        let (side, place) = (if self.late { "late" } else { "early" }, place_of(self.group));
        format!("{} h {side} {place} in the {} band", figure(self.hours), self.band.name())
    }
}
