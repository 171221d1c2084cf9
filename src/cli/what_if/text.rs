//! The answer to a what-if: the tanks first, then the batches to move, and then the cost.

use ductseq::{
    Answer, Attribution, Calendar, Comparison, MissedWindow, Moved, Problem, ProgrammeAnswer,
    ProgrammeComparison, Result, TankChange, TankStock,
};
use serde::Serialize;

use crate::cli::compare;
use crate::cli::layout::{self, fixed, signed};
use crate::numbers::figure;

#[derive(Serialize)]
pub(super) struct Json<'a, C> {
    objective: f64,
    valid: bool,
    outside: f64,
    rolled: bool,
    differences: &'a [String],
    #[serde(flatten)]
    comparison: &'a C,
    /// A plan's comparison holds its own.
    #[serde(skip_serializing_if = "Option::is_none")]
    what_if: Option<&'a Attribution>,
    tanks: &'a [TankStock],
}

impl<'a> Json<'a, Comparison> {
    pub fn of_plan(answer: &'a Answer, tanks: &'a [TankStock]) -> Self {
        let (Answer { comparison, differences, is_rolled, .. }, new) =
            (answer, &answer.comparison.new);
        let (objective, valid, outside) = (new.objective, new.valid, new.outside);
        Self {
            objective,
            valid,
            outside,
            rolled: *is_rolled,
            differences,
            comparison,
            what_if: None,
            tanks,
        }
    }
}

impl<'a> Json<'a, ProgrammeComparison> {
    pub fn of_programme(answer: &'a ProgrammeAnswer, tanks: &'a [TankStock]) -> Self {
        let (ProgrammeAnswer { comparison, differences, is_rolled, .. }, new) =
            (answer, &answer.comparison.new);
        let (objective, valid, outside, what_if) =
            (new.objective, new.valid, new.outside, Some(&answer.attribution));
        Self {
            objective,
            valid,
            outside,
            rolled: *is_rolled,
            differences,
            comparison,
            what_if,
            tanks,
        }
    }
}

/// What the answers for a plan and for a programme have in common. Pairs are old and new.
struct Text<'a> {
    what: &'static str,
    problem: &'a Problem,
    attribution: &'a Attribution,
    differences: &'a [String],
    is_rolled: bool,
    tanks: Vec<TankChange>,
    outside: [f64; 2],
    objectives: [f64; 2],
    added: &'a [String],
    dropped: &'a [String],
    moved: &'a [Moved],
    hours_moved: f64,
    newly_missed: &'a [MissedWindow],
    newly_kept: &'a [MissedWindow],
}

macro_rules! text {
    ($what:literal, $answer:ident, $attribution:expr) => {{
        let it = &$answer.comparison;
        Text {
            what: $what,
            problem: &$answer.problem,
            attribution: $attribution,
            differences: &$answer.differences,
            is_rolled: $answer.is_rolled,
            tanks: it.tanks.clone(),
            outside: [it.old.outside, it.new.outside],
            objectives: [it.old.objective, it.new.objective],
            added: &it.added,
            dropped: &it.dropped,
            moved: &it.moved,
            hours_moved: it.hours_moved,
            newly_missed: &it.newly_missed,
            newly_kept: &it.newly_kept,
        }
    }};
}

pub(super) fn of_plan(answer: &Answer) -> Result<String> {
    let Some(attribution) = &answer.comparison.what_if else { return Ok(String::new()) };
    let mut text = text!("plan", answer, attribution);
    if text.outside[1] > 0.0 {
        // Only a summary knows why a tank runs out.
        let alerts = answer.problem.summary(&answer.solution.plan)?.alerts;
        for tank in &mut text.tanks {
            let own = alerts.iter().filter(|it| it.node == tank.node && it.product == tank.product);
            tank.alerts = own.cloned().collect();
        }
    }
    Ok(text.whole(None))
}

pub(super) fn of_programme(answer: &ProgrammeAnswer) -> String {
    let ProgrammeComparison { rows_kept, rows_dropped, rows_added, .. } = answer.comparison;
    let rows = format!("Rows: {rows_kept} kept, {rows_dropped} dropped, {rows_added} new.");
    text!("programme", answer, &answer.attribution).whole(Some(rows))
}

impl Text<'_> {
    fn whole(&self, rows: Option<String>) -> String {
        let calendar = self.problem.calendar();
        let is_calm = || {
            (!self.problem.scenario().tanks.is_empty())
                .then(|| "No tank runs out or overflows before the horizon.".into())
        };
        layout::join([
            Some(self.question(calendar)),
            compare::tanks(&self.tanks, self.outside[0], self.outside[1]).or_else(is_calm),
            (!self.added.is_empty()).then(|| format!("Added: {}", self.added.join(", "))),
            (!self.dropped.is_empty()).then(|| format!("Dropped: {}", self.dropped.join(", "))),
            compare::moves(self.moved, self.hours_moved, calendar)
                .or(Some("No batch moves.".into())),
            rows,
            compare::windows("Windows newly missed", self.newly_missed),
            compare::windows("Windows no longer missed", self.newly_kept),
            Some(self.cost()),
        ])
    }

    fn question(&self, calendar: Calendar) -> String {
        const SHOWN: usize = 20;
        let flags = self.attribution.changes[self.differences.len()..].join(" ");
        let changes = match (self.differences.is_empty(), flags.is_empty()) {
            (true, true) => "no change".into(),
            (true, false) => flags,
            (false, true) => "the edit".into(),
            (false, false) => format!("the edit and {flags}"),
        };
        let now = self.attribution.now.map(|now| format!(", as of {}", calendar.show(now)));
        let mut lines = vec![format!("With {changes}{}:", now.unwrap_or_default())];
        lines.extend(self.differences.iter().take(SHOWN).map(|it| format!("  {it}")));
        if let Some(more) = self.differences.len().checked_sub(SHOWN).filter(|&more| more > 0) {
            lines.push(format!("  and {more} more, which --json lists"));
        }
        if self.is_rolled {
            lines.push("The scenario is rolled to that time, so batches under way may wait, and costs count from there.".into());
        }
        lines.join("\n")
    }

    fn cost(&self) -> String {
        let (it, what) = (self.attribution, self.what);
        if it.untouched {
            return format!(
                "The {what} in force stands as it is, at the same cost of {}.",
                fixed(self.objectives[0])
            );
        }
        let rows = [
            Some((format!("the {what} in force"), fixed(self.objectives[0]))),
            Some(("replanning with no change".into(), signed(-it.search_gain))),
            (!it.changes.is_empty()).then(|| ("the change".into(), signed(it.change_cost))),
            Some((format!("the new {what}"), fixed(self.objectives[1]))),
        ];
        format!(
            "{}\nStability, apart from the objective: {} h moved at {} an hour is {}.",
            layout::table(
                &["<", ">objective"],
                rows.into_iter().flatten().map(|(name, value)| vec![name, value])
            ),
            figure(self.hours_moved),
            figure(it.stability),
            fixed(it.stability_cost),
        )
    }
}
