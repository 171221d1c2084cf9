//! A plan at a glance.

use index_vec::{IndexVec, index_vec};
use serde::Serialize;

use super::{Facts, MissedWindow, Reasons};
use crate::check::Score;
use crate::ids::{BatchId, DuctId};
use crate::numbers::tidy;
use crate::stocks::{TankAlert, TankStock};

/// How many batches and ducts are named.
const NAMED: usize = 5;

/// A plan's score, its tanks, and where its cost comes from.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// From the checker.
    #[serde(flatten)]
    pub score: Score,
    /// Each run-out and overflow with what would help, the first to happen first.
    pub alerts: Vec<TankAlert>,
    /// What no valid plan can cost less than.
    pub lower_bound: f64,
    /// The score of the order that the file proposed, if that can be timed.
    pub proposed: Option<Score>,
    /// The few batches whose missed windows cost most.
    pub costliest_batches: Vec<CostlyBatch>,
    /// The few ducts that cause most waiting.
    pub waiting_by_duct: Vec<Waiting>,
    /// Every tank, in file order.
    pub tanks: Vec<TankStock>,
}

/// A batch that misses windows.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CostlyBatch {
    /// Its id.
    pub batch: String,
    /// In hours.
    pub start: f64,
    /// What the missed windows cost.
    pub cost: f64,
    /// The dearest first. Never empty.
    pub missed: Vec<MissedWindow>,
    /// A clause that says what holds it where it is.
    pub held: String,
}

/// The batches that a duct holds back from their own cheapest starts.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Waiting {
    /// The duct's id.
    pub duct: String,
    /// How long they wait in all.
    pub hours: f64,
    /// How many they are.
    pub batches: usize,
}

impl Summary {
    pub(crate) fn new(facts: Facts, lower_bound: f64, proposed: Option<Score>) -> Self {
        let reasons = Reasons::new(&facts);
        Self {
            alerts: facts.alerts(&reasons),
            lower_bound,
            proposed,
            costliest_batches: costliest(&facts, &reasons),
            waiting_by_duct: waiting(&facts, &reasons),
            tanks: facts.tanks,
            score: facts.assessment.score,
        }
    }

    /// Whether the plan is valid, keeps every tank within its capacity, and meets the lower bound.
    pub fn is_optimal(&self) -> bool {
        const FLOAT_NOISE: f64 = 1e-12;
        let meets_bound = self.score.objective <= self.lower_bound * (1.0 + FLOAT_NOISE);
        self.score.valid && self.alerts.is_empty() && meets_bound
    }
}

fn costliest(Facts { checked, assessment, .. }: &Facts, reasons: &Reasons) -> Vec<CostlyBatch> {
    let cost = |batch: BatchId| reasons.of(batch).cost;
    let mut batches: Vec<_> = assessment.batches.indices().filter(|&id| cost(id) > 0.0).collect();
    batches.sort_by(|&a, &b| cost(b).total_cmp(&cost(a)));
    let describe = |id: BatchId| CostlyBatch {
        batch: checked.batch(id).id.clone(),
        start: assessment.rounding.hours(assessment.batches[id].start),
        cost: cost(id),
        missed: MissedWindow::all(checked, assessment, id),
        held: reasons.chain(id, reasons.of(id).way).take(1).collect(),
    };
    batches.into_iter().take(NAMED).map(describe).collect()
}

fn waiting(Facts { checked, .. }: &Facts, reasons: &Reasons) -> Vec<Waiting> {
    let mut sums: IndexVec<DuctId, _> = index_vec![(0.0, 0); checked.scenario.ducts.len()];
    for batch in reasons.0.iter().filter(|batch| batch.waiting_hours > 0.0) {
        if let Some(duct) = batch.sooner.duct {
            sums[duct] = (sums[duct].0 + batch.waiting_hours, sums[duct].1 + 1);
        }
    }
    let mut ducts: Vec<_> = sums.indices().filter(|&duct| sums[duct].1 > 0).collect();
    ducts.sort_by(|&a, &b| sums[b].0.total_cmp(&sums[a].0));
    let describe = |duct: DuctId| Waiting {
        duct: checked.duct(duct).id.clone(),
        hours: tidy(sums[duct].0),
        batches: sums[duct].1,
    };
    ducts.into_iter().take(NAMED).map(describe).collect()
}
