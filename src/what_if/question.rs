//! A question about a plan or a programme in force, and the scenario that it makes.

use std::borrow::Cow;

use super::past::Past;
use super::{Change, apply, differences, edit, sound};
use crate::check::Rounding;
use crate::error::{Diagnostic, Error, ErrorKind, Result};
use crate::explain::Attribution;
use crate::numbers::{figure, tidy};
use crate::problem::Problem;
use crate::roll::{Account, hours_of};
use crate::scenario::{Moment, Scenario};

/// With more changes than this, they are not tried one by one.
const MOST_TRIED: usize = 20;

/// A question about a plan in force. Start from the default, which changes nothing.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct WhatIf {
    /// What happens.
    pub changes: Vec<Change>,
    /// The scenario after any edit. Its differences are changes too, and `changes` are made in it.
    pub edited: Option<Problem>,
    /// What happened before this stays, and nothing new starts before it. A batch under way that
    /// a change hits stops as linefill, in a scenario that is rolled to this time.
    pub now: Option<Moment>,
    /// The price of each hour that a batch moves. By default it follows the scenario's weights,
    /// and a plan that no change touches is kept as it is.
    pub stability: Option<f64>,
}

impl WhatIf {
    /// In hours, on the first step that is still open.
    pub(super) fn now_in(&self, problem: &Problem, recorded: Option<f64>) -> Result<Option<f64>> {
        let given =
            self.now.map(|now| hours_of(&problem.checked, now).map_err(|it| it.place("--now")));
        let round = Rounding { steps_per_hour: problem.checked.steps_per_hour() };
        Ok(given.transpose()?.or(recorded).map(|hours| round.hours(round.up(hours))))
    }

    /// The `now` of an edited scenario that has moved on in time.
    pub(super) fn later_now(&self, old: &Problem) -> Result<Option<f64>> {
        let Some(edited) = &self.edited else { return Ok(None) };
        edit::require_same_clock(&old.checked, &edited.checked)?;
        let step = |it: &Problem| old.model.grid.instant(it.checked.now_hours());
        Ok((step(edited) > step(old)).then(|| edited.checked.now_hours()))
    }
}

/// A question with its changes made, as of the scenario's own `now`.
pub(super) struct Changed<'a> {
    pub question: &'a WhatIf,
    /// The question's, with their ids as the scenario spells them.
    pub changes: Vec<Change>,
    pub old: &'a Problem,
    pub past: Past,
    pub problem: Problem,
    /// Those of the edit, in words.
    pub differences: Vec<String>,
    pub warnings: Vec<Diagnostic>,
}

impl<'a> Changed<'a> {
    pub fn new(question: &'a WhatIf, old: &'a Problem, past: Past) -> Result<Self> {
        let base = question.edited.as_ref().unwrap_or(old);
        let mut changes = question.changes.clone();
        let mut warnings = sound::respell(&base.checked, &mut changes);
        sound::require_sound(&base.checked, &changes)?;
        let (scenario, more) = apply::apply(base, &changes, &past)?;
        warnings.extend(more);
        let problem = changed_problem(scenario, &changes)?;
        past.require_in_time(&changes, &problem)?;
        let mut differences = Vec::new();
        if question.edited.is_some() {
            differences = differences::between(old.scenario(), base.scenario(), base.calendar());
            warnings.extend(
                past.now.and_then(|now| edit::stocks_in_the_past(&old.checked, &base.checked, now)),
            );
            if differences.is_empty() {
                let warning =
                    Diagnostic::warning("the edited scenario does not differ from the old one");
                warnings.push(
                    warning.help("save the edit, and give the scenario from before it as --was"),
                );
            }
        }
        Ok(Self { question, changes, old, past, problem, differences, warnings })
    }

    pub fn has_changes(&self) -> bool {
        !self.changes.is_empty() || !self.differences.is_empty()
    }

    /// Whether only a scenario as of `now` can hold the changes, whatever the plan.
    pub fn needs_roll(&self) -> bool {
        let measures = self.changes.iter().any(|it| matches!(it, Change::Stock { .. }));
        self.past.now.is_some()
            && (measures
                || edit::rewrites_batches(&self.old.checked, &self.problem.checked, &self.past))
    }

    /// What a roll is to carry on in, given the account of rolling the old scenario.
    pub fn to_be_rolled(
        &self,
        account: &Account,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Cow<'_, Problem>> {
        edit::keep_past((&self.old.checked, account), &self.problem, &self.past, warnings)
    }

    /// The rolled problem with the stocks that were measured at its `now`.
    pub fn measure(&self, rolled: Problem) -> Result<Problem> {
        let mut scenario = rolled.scenario().clone();
        for change in &self.changes {
            let Change::Stock { stock, .. } = change else { continue };
            let tanks = scenario.tanks.iter_mut();
            tanks
                .filter(|it| change.tank() == Some((&it.node, &it.product)))
                .for_each(|it| it.stock = *stock);
        }
        if scenario == *rolled.scenario() { Ok(rolled) } else { Problem::new(scenario) }
    }

    /// Warns of each change that by itself does nothing. `is_touched` judges what is in force
    /// against a changed scenario.
    pub fn warn_of_idle_changes(&mut self, is_touched: impl Fn(&Problem) -> bool) {
        let (base, changes) = (self.question.edited.as_ref().unwrap_or(self.old), &self.changes);
        for change in changes.iter().take(MOST_TRIED) {
            let alone = apply::apply(base, std::slice::from_ref(change), &self.past);
            let Some((scenario, _)) = alone.ok().filter(|(_, warnings)| warnings.is_empty()) else {
                continue;
            };
            let is_measured_later =
                matches!(change, Change::Stock { .. }) && self.past.now.is_some();
            let cause = if scenario == *base.scenario() && !is_measured_later {
                "the scenario says so already".into()
            } else if change.tank().is_none()
                && Problem::new(scenario).is_ok_and(|it| !is_touched(&it))
            {
                self.why_idle(change)
            } else {
                continue;
            };
            self.warnings.push(
                Diagnostic::warning(format!("this has no effect by itself: {cause}")).place(change),
            );
        }
    }

    fn why_idle(&self, change: &Change) -> String {
        match change {
            Change::Outage { duct, .. } => format!("nothing was to move in {duct} then"),
            Change::Delay { batch, .. } => {
                let start = self.old.calendar().show(self.past.start(batch).unwrap_or_default());
                format!("{batch} was not to start before {start}; --pin holds it to a time")
            }
            Change::Rate { duct, .. } => format!("no batch in {duct} changes its rate"),
            Change::Weight { .. } => "nothing that is planned pays that price".into(),
            _ => "what is planned keeps to it already".into(),
        }
    }

    /// Whether the scenario may have been edited behind the back of what is in force: its file states
    /// another objective, or no change accounts for a tank outside its capacity.
    pub fn suspects_an_edit(&mut self, stated: Option<f64>, found: f64, outside: f64) -> bool {
        let differs = |stated: &f64| (stated - found).abs() > f64::max(0.01, 1e-6 * found.abs());
        let message = match stated.filter(differs) {
            Some(stated) => format!(
                "what is in force was made at an objective of {}, and has {} before any change",
                figure(stated),
                figure(found)
            ),
            None if outside > 0.0 && !self.has_changes() => {
                "no change is given, and a tank leaves its capacity already".into()
            }
            None => return false,
        };
        let help = "if the scenario has been edited, give its old state as --was, to see what the edit costs";
        self.warnings.push(Diagnostic::warning(message).help(help));
        true
    }

    /// `objectives` are the old one, the best that is known with no change, and the new one.
    pub fn attribution(
        &self,
        [old, baseline, new]: [f64; 3],
        price: f64,
        hours_moved: f64,
    ) -> Attribution {
        let baseline = if self.has_changes() { baseline } else { new };
        let flags = self.changes.iter().map(Change::to_string);
        Attribution {
            changes: self.differences.iter().cloned().chain(flags).collect(),
            now: None,
            untouched: false,
            search_gain: tidy(old - baseline),
            change_cost: tidy(new - baseline),
            stability: price,
            stability_cost: tidy(price * hours_moved),
        }
    }

    /// The search speaks of pins, outages and rules, and not of where they came from.
    pub fn name_changes(&self, error: &Error) -> Error {
        let changes = self.changes.iter().map(|change| format!("with {change}"));
        let now = self.past.now.map(|now| {
            format!("as of {}, before which nothing changes", self.old.calendar().show(now))
        });
        let mut causes = error.diagnostics().to_vec();
        if let Some(last) = causes.pop() {
            causes.push(changes.chain(now).fold(last, Diagnostic::detail));
        }
        Error::new(error.kind(), causes)
    }

    /// With those of the final scenario that the given one had not.
    pub fn all_warnings(&self, last: &Problem) -> Vec<Diagnostic> {
        let given = self.question.edited.as_ref().unwrap_or(self.old);
        let mut warnings = self.warnings.clone();
        warnings.extend(last.warnings_beyond(given));
        warnings
    }
}

/// The changed scenario has no file, so its errors point at the changes.
fn changed_problem(scenario: Scenario, changes: &[Change]) -> Result<Problem> {
    Problem::new(scenario).map_err(|error| {
        let flags = changes.iter().map(Change::to_string).collect::<Vec<_>>().join(" ");
        let errors = error.diagnostics().iter().filter(|found| found.is_error());
        let placed = errors.map(|found| found.clone().place(format_args!("after {flags}")));
        Error::new(ErrorKind::Input, placed.collect())
    })
}
