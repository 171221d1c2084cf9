//! A rolled plan or programme, behind one interface.

use std::path::Path;

use ductseq::{
    Account, Moved, Plan, Problem, Programme, Result, Roll, SolveOptions, TankAlert, TankStock,
};

use crate::cli::{output, paths, programme, summary};

pub(super) struct Day {
    pub problem: Problem,
    pub account: Account,
    pub replanning: Option<Replanning>,
    orders: Orders,
}

enum Orders {
    Plan(Plan),
    Programme(Programme),
}

/// What the search changed in what was rolled.
#[derive(serde::Serialize)]
pub(super) struct Replanning {
    pub old_objective: f64,
    pub old_outside: f64,
    pub moved: Vec<Moved>,
    pub hours_moved: f64,
}

/// What lies ahead, from `now` to the horizon.
pub(super) struct Outlook {
    pub what: &'static str,
    pub objective: f64,
    pub valid: bool,
    pub outside: f64,
    pub tanks: Vec<TankStock>,
    pub alerts: Vec<TankAlert>,
}

impl Outlook {
    pub fn warn_of_tanks(&self) {
        if let Some(outside) = summary::outside(&self.tanks) {
            output::note(format_args!(
                "warning: the {} cannot be run as it stands: {outside}",
                self.what
            ));
        }
    }
}

impl Day {
    /// Shows the roll's warnings, and those that the new scenario has and the old had not.
    pub fn roll(old: &Problem, path: &Path, roll: &Roll) -> Result<Self> {
        let (problem, orders, account, warnings) = if Programme::is_at(path) {
            let rolled = old.roll_programme(&programme::load(old, path)?, roll)?;
            (rolled.problem, Orders::Programme(rolled.programme), rolled.account, rolled.warnings)
        } else {
            let rolled = old.roll(&paths::load_plan(old, path)?, roll)?;
            (rolled.problem, Orders::Plan(rolled.plan), rolled.account, rolled.warnings)
        };
        warnings.iter().for_each(output::note);
        output::warn(&problem.warnings_beyond(old));
        Ok(Self { problem, account, replanning: None, orders })
    }

    pub fn replan(&mut self, stability: Option<f64>, options: &SolveOptions) -> Result<()> {
        let (old_objective, old_outside, moved, hours_moved) = match &mut self.orders {
            Orders::Plan(plan) => {
                let old =
                    std::mem::replace(plan, self.problem.replan(plan, stability, options)?.plan);
                let it = self.problem.compare(&old, plan)?;
                (it.old.objective, it.old.outside, it.moved, it.hours_moved)
            }
            Orders::Programme(programme) => {
                let new = self.problem.replan_programme(programme, stability, options)?.programme;
                let it = self.problem.compare_programmes(programme, &new)?;
                *programme = new;
                (it.old.objective, it.old.outside, it.moved, it.hours_moved)
            }
        };
        self.replanning = Some(Replanning { old_objective, old_outside, moved, hours_moved });
        Ok(())
    }

    pub fn save(&self, path: &Path) -> Result<()> {
        match &self.orders {
            Orders::Plan(plan) => self.problem.save_plan(plan, path),
            Orders::Programme(programme) => self.problem.save_programme(programme, path),
        }
    }

    pub fn save_report(&self, path: &Path) -> Result<()> {
        match &self.orders {
            Orders::Plan(plan) => self.problem.save_report(plan, path),
            Orders::Programme(programme) => self.problem.save_programme_report(programme, path),
        }
    }

    pub fn outlook(&self) -> Result<Outlook> {
        Ok(match &self.orders {
            Orders::Plan(plan) => {
                let (score, tanks) = (self.problem.score(plan)?, self.problem.stocks(plan)?);
                // Only a summary knows the causes, and it takes a while.
                let alerts = if score.outside > 0.0 {
                    self.problem.summary(plan)?.alerts
                } else {
                    Vec::new()
                };
                let (objective, valid, outside) = (score.objective, score.valid, score.outside);
                Outlook { what: "plan", objective, valid, outside, tanks, alerts }
            }
            Orders::Programme(programme) => {
                let it = self.problem.programme_summary(programme)?;
                let (objective, valid, outside) =
                    (it.score.objective, it.score.valid, it.score.outside);
                Outlook {
                    what: "programme",
                    objective,
                    valid,
                    outside,
                    tanks: it.tanks,
                    alerts: it.alerts,
                }
            }
        })
    }
}
