//! The plan as it is stored. Only the starts carry meaning; the rest is there for people.

pub(crate) mod clock;
mod matching;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::check::{Assessment, Groups, Place};
use crate::scenario::{Checked, FORMAT, Moment, or_default};
use clock::moment_if_any;

/// A start for each batch. The order in each duct follows from the starts.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    #[serde(deserialize_with = "crate::scenario::whole_number")]
    format: u32,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    scenario: Option<String>,
    /// The date from which its hours count.
    #[serde(default, deserialize_with = "moment_if_any", skip_serializing_if = "Option::is_none")]
    hour_0: Option<Moment>,
    /// The time as of which it was made, if it kept the past of another plan.
    #[serde(default, deserialize_with = "moment_if_any", skip_serializing_if = "Option::is_none")]
    now: Option<Moment>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) objective: Option<f64>,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    groups: Option<Groups>,
    /// Only where a tank leaves its capacity.
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    outside: Option<f64>,
    #[serde(default, deserialize_with = "or_default", skip_serializing_if = "Option::is_none")]
    pub(crate) run: Option<Run>,
    batches: Vec<PlannedBatch>,
    #[serde(skip_deserializing, skip_serializing_if = "Vec::is_empty")]
    ducts: Vec<DuctOrder>,
}

/// The search that made a plan. Under a move budget it holds no clock time, so that it repeats.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Run {
    pub version: String,
    pub strategy: String,
    pub seed: u64,
    pub threads: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget_seconds: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget_moves: Option<u64>,
    pub moves: u64,
    pub parameters: BTreeMap<String, f64>,
    pub progress: Vec<Milestone>,
}

/// The best objective at one point of a search.
#[derive(Debug, Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) struct Milestone {
    pub moves: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub seconds: Option<f64>,
    pub objective: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
struct PlannedBatch {
    id: String,
    start: Moment,
    #[serde(default, deserialize_with = "moment_if_any", skip_serializing_if = "Option::is_none")]
    date: Option<Moment>,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    slot: Option<usize>,
    #[serde(skip_deserializing, skip_serializing_if = "Vec::is_empty")]
    legs: Vec<PlannedLeg>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
struct PlannedLeg {
    duct: String,
    head_in: f64,
    tail_in: f64,
    head_out: f64,
    tail_out: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
struct DuctOrder {
    id: String,
    order: Vec<String>,
    reversal_before: Vec<String>,
    seal_before: Vec<String>,
}

impl Plan {
    /// A plan from batch ids and their starts, in hours or as [`Moment`]s.
    pub fn new(starts: impl IntoIterator<Item = (impl Into<String>, impl Into<Moment>)>) -> Self {
        let batches = starts
            .into_iter()
            .map(|(id, start)| PlannedBatch {
                id: id.into(),
                start: start.into(),
                date: None,
                slot: None,
                legs: Vec::new(),
            })
            .collect();
        Self {
            format: FORMAT,
            scenario: None,
            hour_0: None,
            now: None,
            objective: None,
            groups: None,
            outside: None,
            run: None,
            batches,
            ducts: Vec::new(),
        }
    }

    /// Each batch's id and start. In a plan that ductseq made, every start is in hours.
    pub fn starts(&self) -> impl Iterator<Item = (&str, Moment)> {
        self.batches.iter().map(|batch| (batch.id.as_str(), batch.start))
    }

    /// The plan with all that people need to read it.
    pub(crate) fn describe(checked: &Checked, assessment: &Assessment, run: Option<Run>) -> Self {
        let hours = |step| assessment.rounding.hours(step);
        let batches = assessment.batches.iter_enumerated().map(|(id, times)| {
            let legs = times.legs.iter().map(|leg| PlannedLeg {
                duct: checked.duct(leg.hop.duct).id.clone(),
                head_in: hours(leg.head_in),
                tail_in: hours(leg.tail_in),
                head_out: hours(leg.head_out),
                tail_out: hours(leg.tail_out),
            });
            PlannedBatch {
                id: checked.batch(id).id.clone(),
                start: hours(times.start).into(),
                date: checked.calendar.date(hours(times.start)).map(Moment::from_date),
                slot: assessment.slots[id].map(|slot| slot + 1),
                legs: legs.collect(),
            }
        });
        let ducts = assessment.ducts.iter_enumerated().map(|(duct, order)| {
            let ids = |wanted: fn(&&Place) -> bool| {
                order
                    .iter()
                    .filter(wanted)
                    .map(|place| checked.batch(place.batch).id.clone())
                    .collect()
            };
            DuctOrder {
                id: checked.duct(duct).id.clone(),
                order: ids(|_| true),
                reversal_before: ids(|place| place.reversal),
                seal_before: ids(|place| place.seal.is_some()),
            }
        });
        Self {
            format: checked.scenario.format,
            scenario: checked.scenario.name.clone(),
            hour_0: checked
                .calendar
                .start
                .map(|date| Moment::with_offset(date, checked.calendar.offset)),
            now: None,
            objective: Some(assessment.score.objective),
            groups: Some(assessment.score.groups),
            outside: Some(assessment.score.outside).filter(|&outside| outside > 0.0),
            run,
            batches: batches.collect(),
            ducts: ducts.collect(),
        }
    }
}
