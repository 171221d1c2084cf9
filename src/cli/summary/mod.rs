//! The summary of a plan, which `solve` and `score` print as text or as JSON.

pub(super) mod text;

use index_vec::{IndexVec, index_vec};
use serde::Serialize;

use crate::check::{Assessment, Score, assess};
use crate::explain::{Explanations, MissedWindow};
use crate::ids::{BatchId, DuctId};
use crate::numbers::tidy;
use crate::problem::Problem;
use crate::scenario::Calendar;
use crate::sequencer::bound::lower_bound;
use crate::sequencer::search;
use crate::stocks::{self, Breach};

/// How many batches and ducts are named.
const NAMED: usize = 5;

/// What a plan is held against. It needs no plan, so a timed run works it out first.
#[derive(Serialize)]
pub(super) struct Yardsticks {
    lower_bound: f64,
    /// The order that the file proposed, if it can be timed.
    proposed: Option<Score>,
}

#[derive(Serialize)]
pub(super) struct Summary {
    #[serde(flatten)]
    pub score: Score,
    #[serde(flatten)]
    yardsticks: Yardsticks,
    costliest_batches: Vec<CostlyBatch>,
    waiting_by_duct: Vec<Waiting>,
    tanks: Vec<TankBreaches>,
    #[serde(skip)]
    calendar: Calendar,
}

#[derive(Serialize)]
struct CostlyBatch {
    batch: String,
    start: f64,
    cost: f64,
    /// The dearest first. Never empty.
    missed: Vec<MissedWindow>,
    /// The first link of its chain.
    held: String,
}

/// The batches that a duct holds back from their own cheapest starts.
#[derive(Serialize)]
struct Waiting {
    duct: String,
    hours: f64,
    batches: usize,
}

#[derive(Serialize)]
pub(super) struct TankBreaches {
    node: String,
    product: String,
    lowest: f64,
    highest: f64,
    breaches: Vec<Breach>,
}

impl Yardsticks {
    pub fn new(problem: &Problem) -> Self {
        let proposed = search::proposed(&problem.model);
        Self {
            lower_bound: lower_bound(&problem.model),
            proposed: proposed.map(|starts| assess(&problem.checked, &starts).score),
        }
    }
}

impl Summary {
    pub fn new(problem: &Problem, assessment: Assessment, yardsticks: Yardsticks) -> Self {
        let explanations = Explanations::new(&problem.checked, &problem.model, &assessment);
        Self {
            yardsticks,
            costliest_batches: costliest(problem, &assessment, &explanations),
            waiting_by_duct: waiting(problem, &explanations),
            tanks: tanks(problem, &assessment),
            calendar: problem.checked.calendar,
            score: assessment.score,
        }
    }
}

fn costliest(
    problem: &Problem,
    assessment: &Assessment,
    explanations: &Explanations,
) -> Vec<CostlyBatch> {
    let cost = |batch: BatchId| explanations.of(batch).cost;
    let mut batches: Vec<_> = assessment.batches.indices().filter(|&id| cost(id) > 0.0).collect();
    batches.sort_by(|&a, &b| cost(b).total_cmp(&cost(a)));
    let describe = |id: BatchId| CostlyBatch {
        batch: problem.checked.batch(id).id.clone(),
        start: assessment.rounding.hours(assessment.batches[id].start),
        cost: cost(id),
        missed: MissedWindow::all(&problem.checked, assessment, id),
        held: explanations.chain(id).take(1).map(|link| link.text.as_str()).collect(),
    };
    batches.into_iter().take(NAMED).map(describe).collect()
}

fn waiting(problem: &Problem, explanations: &Explanations) -> Vec<Waiting> {
    let mut sums: IndexVec<DuctId, _> = index_vec![(0.0, 0); problem.model.ducts.len()];
    for batch in explanations.0.iter().filter(|batch| batch.waiting_hours > 0.0) {
        if let Some(duct) = batch.sooner.duct {
            sums[duct] = (sums[duct].0 + batch.waiting_hours, sums[duct].1 + 1);
        }
    }
    let mut ducts: Vec<_> = sums.indices().filter(|&duct| sums[duct].1 > 0).collect();
    ducts.sort_by(|&a, &b| sums[b].0.total_cmp(&sums[a].0));
    let describe = |duct: DuctId| Waiting {
        duct: problem.checked.duct(duct).id.clone(),
        hours: tidy(sums[duct].0),
        batches: sums[duct].1,
    };
    ducts.into_iter().take(NAMED).map(describe).collect()
}

pub(super) fn tanks(problem: &Problem, assessment: &Assessment) -> Vec<TankBreaches> {
    let describe = |tank: stocks::TankStock| {
        let levels = || tank.curve.iter().map(|&(_, stock)| stock);
        TankBreaches {
            lowest: levels().fold(f64::INFINITY, f64::min),
            highest: levels().fold(f64::NEG_INFINITY, f64::max),
            node: tank.node,
            product: tank.product,
            breaches: tank.breaches,
        }
    };
    stocks::simulate(&problem.checked, assessment).into_iter().map(describe).collect()
}
