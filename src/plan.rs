//! The plan as it is stored. Only the starts carry meaning; the rest is there for people.

use std::collections::BTreeMap;

use index_vec::index_vec;
use serde::{Deserialize, Serialize};

use crate::check::{Assessment, Groups};
use crate::check::{Place, Rounding};
use crate::error::{Diagnostic, some_of};
use crate::ids::{BatchId, PartialStarts};
use crate::limits;
use crate::scenario::{Checked, FORMAT, Moment, NEWEST_FORMAT, or_default};

/// A start for each batch. The order in each duct follows from the starts.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Plan {
    format: u32,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    scenario: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) objective: Option<f64>,
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
    groups: Option<Groups>,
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
    #[serde(skip_deserializing, skip_serializing_if = "Option::is_none")]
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
            objective: None,
            groups: None,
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
            objective: Some(assessment.score.objective),
            groups: Some(assessment.score.groups),
            run,
            batches: batches.collect(),
            ducts: ducts.collect(),
        }
    }

    /// The starts on the scenario's grid, with errors and warnings. If the plan need not be
    /// `complete`, a batch that only one of the two has is a warning.
    pub(crate) fn match_to(
        &self,
        checked: &Checked,
        complete: bool,
    ) -> (PartialStarts, Vec<Diagnostic>) {
        let round = Rounding { steps_per_hour: checked.steps_per_hour() };
        let mismatch: fn(String) -> Diagnostic =
            if complete { Diagnostic::error } else { Diagnostic::warning };
        let mut starts: PartialStarts = index_vec![None; checked.routes.len()];
        let (mut found, mut unknown) = (Vec::new(), Vec::new());
        if !(FORMAT..=NEWEST_FORMAT).contains(&self.format) {
            found.push(
                Diagnostic::error(format!("there is no plan format {}", self.format))
                    .field("format")
                    .help(format!("write `format: {NEWEST_FORMAT}`")),
            );
        }
        for (index, PlannedBatch { id, start, .. }) in self.batches.iter().enumerate() {
            let Some(&batch) = checked.names.batches.get(id) else {
                unknown.push((index, id.as_str()));
                continue;
            };
            let hours = checked.hours(*start);
            let sound = hours.abs() <= limits::PLAN_HOURS;
            let step = if sound { round.nearest(hours) } else { 0 };
            let finding = if starts[batch].replace(step).is_some() {
                Diagnostic::error(format!("batch {id} is in the plan twice"))
                    .help("keep one of the two")
            } else if !sound {
                Diagnostic::error(format!(
                    "batch {id} has a start that cannot be used: {:.40}",
                    start.to_string()
                ))
                .help("give it in hours, or as a date if the scenario has `start`")
            } else if (hours - round.hours(step)).abs() > 1e-5 {
                let rounded = checked.calendar.show(round.hours(step));
                Diagnostic::warning(format!(
                    "the start of batch {id}, {start}, is off the time grid and was rounded to {rounded}"
                ))
            } else {
                continue;
            };
            if found.len() < limits::DIAGNOSTICS
                || (finding.is_error() && !found.iter().any(Diagnostic::is_error))
            {
                found.push(finding.field(format!("batches[{index}].start")));
            }
        }
        let help = "`solve --from` repairs a plan that was made for another scenario";
        let advise = |finding: Diagnostic| if complete { finding.help(help) } else { finding };
        if let Some(&(index, _)) = unknown.first() {
            let ids = some_of(unknown.iter().map(|&(_, id)| id));
            found.push(advise(
                mismatch(format!("the plan has batches that the scenario lacks: {ids}"))
                    .field(format!("batches[{index}].id")),
            ));
        }
        let absent: Vec<BatchId> =
            starts.indices().filter(|&batch| starts[batch].is_none()).collect();
        if !absent.is_empty() {
            let ids = some_of(absent.iter().map(|&batch| checked.batch(batch).id.as_str()));
            found.push(advise(
                mismatch(format!("the plan has no start for {ids}")).field("batches"),
            ));
        }
        (starts, found)
    }
}
