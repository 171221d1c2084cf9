//! Moves a scenario forward in time, with its plan or its programme and what really happened.

mod account;
mod carry;
mod cut;
mod facts;
mod links;
mod plan;
mod programme;
mod replan;
pub(crate) mod stability;

use std::borrow::Cow;
use std::path::Path;

pub use account::{Account, BatchAccount, Shift, StockAccount};
pub(crate) use carry::Instants;
pub(crate) use plan::{push, roll as roll_plan};
pub use programme::RolledProgramme;
pub(crate) use programme::roll as roll_programme;
pub(crate) use replan::{Replanner, phase_options};

use crate::check::Rounding;
use crate::error::{Diagnostic, Error, Result};
use crate::formats::{self, Actuals, Language};
use crate::limits;
use crate::numbers::{count, some_of};
use crate::plan::Plan;
use crate::problem::Problem;
use crate::programme::{Programme, TIME_TOLERANCE};
use crate::scenario::{Checked, Moment};
use cut::Cut;
use facts::Facts;

/// How far to roll, and what happened on the way.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Roll {
    /// The new `now`. It is rounded to the time grid.
    pub to: Moment,
    /// What did not go as planned.
    pub actuals: Actuals,
    /// A new horizon. Like every instant, it counts from hour 0.
    pub horizon: Option<Moment>,
}

impl Roll {
    /// To that hour or date, with all as planned.
    pub fn to(to: impl Into<Moment>) -> Self {
        Self { to: to.into(), actuals: Actuals::default(), horizon: None }
    }
}

/// A scenario and its plan, as of a later time.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Rolled {
    /// In format 2, with the ids and the clock of the old one.
    pub problem: Problem,
    /// The rest of the plan, which is valid for `problem`.
    pub plan: Plan,
    /// Planned against actual.
    pub account: Account,
    /// Rules that were broken, and what had to be assumed.
    pub warnings: Vec<Diagnostic>,
}

impl Problem {
    /// The scenario as of a later time: delivered batches go, those under way become linefill, and
    /// stocks move on. The plan moves only as far as rounding and the actuals force.
    pub fn roll(&self, plan: &Plan, roll: &Roll) -> Result<Rolled> {
        roll_plan(self, plan, roll, None)
    }

    /// The same for a valid programme. If all went as planned, its later rows stay as they are.
    pub fn roll_programme(&self, programme: &Programme, roll: &Roll) -> Result<RolledProgramme> {
        roll_programme(self, programme, roll, None)
    }

    /// Reads actuals from a workbook, a folder of CSV files, one CSV file, RON or JSON.
    pub fn load_actuals(&self, path: impl AsRef<Path>) -> Result<Actuals> {
        formats::actuals::read(path.as_ref(), &self.checked)
    }

    /// Writes actuals, such as an [`Account::template`], in the format that the extension names.
    /// The language is that of a workbook or of CSV files.
    pub fn save_actuals(
        &self,
        actuals: &Actuals,
        path: impl AsRef<Path>,
        language: Language,
    ) -> Result<()> {
        formats::actuals::write(actuals, &self.checked, language, path.as_ref())
    }

    /// Those of its warnings that an older state of it had not, so that none is shown twice.
    pub fn warnings_beyond(&self, old: &Self) -> Vec<Diagnostic> {
        let known: rustc_hash::FxHashSet<_> =
            old.warnings().iter().map(Diagnostic::message).collect();
        self.warnings().iter().filter(|it| !known.contains(it.message())).cloned().collect()
    }

    fn in_format_2(&self) -> Result<Cow<'_, Self>> {
        Ok(match self.checked.prices_stocks() {
            true => Cow::Borrowed(self),
            false => Cow::Owned(Self::new(self.scenario().clone().upgraded())?),
        })
    }
}

/// A roll whose times and rows have been checked.
struct Stage<'a> {
    /// In format 2, as is `edited`.
    problem: Cow<'a, Problem>,
    edited: Option<Cow<'a, Problem>>,
    now: f64,
    horizon: Option<f64>,
    facts: Facts,
}

impl<'a> Stage<'a> {
    fn new(
        given: &'a Problem,
        roll: &Roll,
        edited: Option<&'a Problem>,
    ) -> Result<(Self, Vec<Diagnostic>)> {
        let (problem, mut warnings) = (given.in_format_2()?, Vec::new());
        let (checked, calendar) = (&problem.checked, problem.calendar());
        if !given.checked.prices_stocks() && !given.scenario().tanks.is_empty() {
            let message =
                "the rolled scenario is in format 2, so its tanks are priced and give no windows";
            warnings.push(Diagnostic::warning(message));
        }
        let round = Rounding { steps_per_hour: checked.steps_per_hour() };
        let to = hours_of(checked, roll.to).map_err(|error| error.place("--to"))?;
        let (now, began) = (round.hours(round.nearest(to)), checked.now_hours());
        if round.nearest(to) < round.nearest(began) {
            let message = format!(
                "cannot roll back to {}: the scenario is as of {}",
                calendar.show(to),
                calendar.show(began)
            );
            let help =
                "hours count from hour 0, and not from `now`; to go back, roll an older scenario";
            return Err(Diagnostic::error(message).place("--to").help(help).into());
        }
        if (now - to).abs() > TIME_TOLERANCE {
            let message = format!(
                "{} is off the time grid, so the roll is to {}",
                roll.to,
                calendar.show(now)
            );
            warnings.push(Diagnostic::warning(message));
        }
        let horizon = roll.horizon.map(|horizon| new_horizon(checked, horizon, now, &mut warnings));
        let horizon = horizon.transpose().map_err(|error| error.place("--horizon"))?;
        let facts = Facts::new(checked, &roll.actuals, now, &mut warnings)?;
        let edited = edited.map(Problem::in_format_2).transpose()?;
        Ok((Self { problem, edited, now, horizon, facts }, warnings))
    }

    /// The problem as of the cut.
    fn carry(&self, cut: &Cut, warnings: &mut Vec<Diagnostic>) -> Result<Problem> {
        let new = &self.edited.as_ref().unwrap_or(&self.problem).checked;
        let mut stocks = cut.stocks(new);
        // A roll into an edited scenario has no actuals, so these are in the same order.
        for (stock, measured) in stocks.iter_mut().zip(&self.facts.stocks) {
            *stock = measured.unwrap_or(*stock);
        }
        let mut scenario = carry::scenario(new, cut, &stocks, warnings);
        scenario.horizon_hours = self.horizon.or(scenario.horizon_hours);
        Problem::new(scenario).map_err(|error| {
            let errors = error.diagnostics().iter().filter(|found| found.is_error());
            let place = format!("the scenario as of {}", new.calendar.show(cut.now));
            Error::new(error.kind(), errors.map(|found| found.clone().place(&place)).collect())
        })
    }
}

/// A forecast is never made up, so one that stops short of the new horizon is pointed out.
fn new_horizon(
    checked: &Checked,
    horizon: Moment,
    now: f64,
    warnings: &mut Vec<Diagnostic>,
) -> std::result::Result<f64, Diagnostic> {
    let (hours, old, calendar) =
        (hours_of(checked, horizon)?, checked.horizon_hours(), checked.calendar);
    if hours <= now {
        let message =
            format!("the horizon, {}, is not after {}", calendar.show(hours), calendar.show(now));
        return Err(Diagnostic::error(message).help("it counts from hour 0, and not from `now`"));
    }
    let ending = checked.scenario.tanks.iter().filter(|tank| {
        let end = checked.forecast(tank).map(|flow| flow.to).reduce(f64::max);
        end.is_some_and(|end| old <= end && end < hours)
    });
    let ending: Vec<_> = ending.map(|tank| format!("{} at {}", tank.product, tank.node)).collect();
    if !ending.is_empty() {
        let tanks = count(ending.len(), "tank", "tanks");
        let warning =
            Diagnostic::warning(format!("the flows of {tanks} end before the new horizon"));
        let help =
            "add the forecast to the new scenario, or leave a flow's `to` empty so that it goes on";
        warnings.push(warning.detail(some_of(ending.iter().map(String::as_str))).help(help));
    }
    Ok(hours)
}

pub(crate) fn hours_of(checked: &Checked, moment: Moment) -> std::result::Result<f64, Diagnostic> {
    if moment.as_date().is_some() && !checked.calendar.has_dates() {
        let message = format!("{moment} is a date, but the scenario does not say when hour 0 is");
        return Err(Diagnostic::error(message)
            .help("give the time in hours, or set `start` in the scenario"));
    }
    let (hours, limit) = (checked.hours(moment), limits::HOURS);
    let out_of_range = || {
        Diagnostic::error("this time is out of range")
            .help(format!("keep within {limit} hours of hour 0"))
    };
    Some(hours).filter(|hours| hours.abs() <= limit).ok_or_else(out_of_range)
}
