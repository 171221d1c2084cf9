//! What the page's scripts are told. Instants are hours, and lists refer to each other by place.

use serde::Serialize;

use super::batches::{self, BatchData};
use crate::check::Score;
use crate::error::Result;
use crate::explain::{Comparison, Reasons};
use crate::plan::{Plan, Run};
use crate::problem::Problem;
use crate::scenario::Product;
use crate::stocks::{TankAlert, TankStock};

#[derive(Serialize)]
pub(super) struct Data<'a> {
    pub title: &'a str,
    /// The date and time of hour 0.
    start: Option<String>,
    /// When the scenario's stocks and linefill hold.
    begins: f64,
    /// The time as of which the plan was made, if one was given.
    now: Option<f64>,
    horizon: f64,
    score: Score,
    /// What no order could avoid.
    lower_bound: f64,
    products: &'a [Product],
    ducts: Vec<DuctData<'a>>,
    batches: Vec<BatchData<'a>>,
    explanations: Reasons,
    /// Whether the objective has the group `stock`.
    prices_stocks: bool,
    alerts: Vec<TankAlert>,
    tanks: Vec<TankStock>,
    run: Option<&'a Run>,
    comparison: Option<&'a Comparison>,
}

#[derive(Serialize)]
struct DuctData<'a> {
    id: &'a str,
    from: &'a str,
    to: &'a str,
    volume: f64,
    reversible: bool,
    outages: Vec<[f64; 2]>,
}

impl<'a> Data<'a> {
    pub fn new(
        problem: &'a Problem,
        plan: &'a Plan,
        comparison: Option<&'a Comparison>,
    ) -> Result<Self> {
        let Problem { checked, model, .. } = problem;
        let facts = problem.facts(plan)?;
        let (assessment, reasons) = (&facts.assessment, Reasons::new(&facts));
        let hours = |step| assessment.rounding.hours(step);
        let ducts =
            checked.scenario.ducts.iter().zip(&model.ducts).map(|(duct, compiled)| DuctData {
                id: &duct.id,
                from: &duct.from,
                to: &duct.to,
                volume: duct.volume,
                reversible: duct.reversible == Some(true),
                outages: compiled.outages.iter().map(|&(from, to)| [from, to].map(hours)).collect(),
            });
        Ok(Self {
            title: checked.scenario.name.as_deref().unwrap_or("Pumping plan"),
            start: checked.calendar.start.map(|start| start.to_string()),
            begins: checked.now_hours(),
            now: facts.now.map(hours),
            horizon: checked.horizon_hours(),
            products: &checked.scenario.products,
            ducts: ducts.collect(),
            batches: batches::describe(&facts),
            prices_stocks: checked.prices_stocks(),
            alerts: facts.alerts(&reasons),
            explanations: reasons,
            tanks: facts.tanks,
            run: plan.run.as_ref(),
            comparison,
            lower_bound: problem.lower_bound(),
            score: facts.assessment.score,
        })
    }
}
