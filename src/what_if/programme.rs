//! Answers a what-if about a programme. With a `now`, it is always rolled, since that is exact.

use std::time::Instant;

use super::Change;
use super::past::Past;
use super::question::{Changed, WhatIf};
use super::search::PHASES;
use crate::error::{Diagnostic, Result};
use crate::explain::Attribution;
use crate::problem::Problem;
use crate::programme::{Programme, ProgrammeComparison, ProgrammeScore};
use crate::roll::{Roll, phase_options, roll_programme, stability};
use crate::run::SolveOptions;

/// As an [`Answer`](super::Answer), for a programme.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct ProgrammeAnswer {
    /// The scenario with the changes made.
    pub problem: Problem,
    /// The new programme, which is valid for `problem`.
    pub programme: Programme,
    /// The programme in force against the new one.
    pub comparison: ProgrammeComparison,
    /// Where the difference in cost comes from.
    pub attribution: Attribution,
    /// What is odd about the question, but allowed.
    pub warnings: Vec<Diagnostic>,
    /// How the edited scenario differs from the old one, in words.
    pub differences: Vec<String>,
    /// Whether `problem` has been rolled to `now`. Both programmes then count from there.
    pub is_rolled: bool,
}

impl Problem {
    /// As [`Self::what_if`], for a programme that is valid in this problem.
    pub fn what_if_programme(
        &self,
        programme: &Programme,
        question: &WhatIf,
        options: &SolveOptions,
    ) -> Result<ProgrammeAnswer> {
        let began = Instant::now();
        if let Some(now) = question.later_now(self)? {
            let rolled = self.roll_programme(programme, &Roll::to(now))?;
            return rolled.problem.what_if_programme(&rolled.programme, question, options);
        }
        let (now, replay) = (question.now_in(self, None)?, self.replay(programme)?);
        replay.score.require_valid()?;
        let mut changed =
            Changed::new(question, self, Past::of_programme(&self.checked, &replay, now))?;
        let is_stale = changed.suspects_an_edit(
            programme.objective,
            replay.score.objective,
            replay.score.outside,
        );
        changed.warn_of_idle_changes(|alone| !is_untouched(&replay.score, alone, programme));

        let mut sides =
            [(self.clone(), programme.clone()), (changed.problem.clone(), programme.clone())];
        if let Some(now) = changed.past.now {
            let (roll, mut warnings) = (Roll::to(now), Vec::new());
            let before = self.roll_programme(programme, &roll)?;
            let after = roll_programme(
                self,
                programme,
                &roll,
                Some(&*changed.to_be_rolled(&before.account, &mut warnings)?),
            )?;
            changed.warnings.extend(warnings.into_iter().chain(after.warnings));
            sides = [
                (before.problem, before.programme),
                (changed.measure(after.problem)?, after.programme),
            ];
        }
        let [(old, old_rows), (problem, mut rows)] = sides;
        let is_known = |id: &String| {
            problem.checked.names.batches.contains_key(id)
                || !old.checked.names.batches.contains_key(id)
        };
        rows.pumpings.retain(|row| is_known(&row.batch));

        let (before, price) =
            (old.replay(&old_rows)?, stability::price(&problem, question.stability)?);
        // A higher rate or a lower price may open a cheaper programme.
        let may_gain = question
            .changes
            .iter()
            .any(|it| matches!(it, Change::Rate { .. } | Change::Weight { .. }));
        let may_stand = question.stability.is_none()
            && !is_stale
            && !may_gain
            && changed.differences.is_empty();
        let untouched = may_stand && is_untouched(&before.score, &problem, &rows);
        let mut baseline = before.score.objective;
        if !untouched {
            let control_ends = if changed.has_changes() { PHASES[0].1 } else { 0.0 };
            let search = |it: &Problem, rows: &Programme, phase, heard| {
                it.replan_programme(rows, Some(price), &phase_options(options, began, phase, heard))
            };
            if changed.has_changes() {
                baseline = search(&old, &old_rows, (0.0, control_ends), false)
                    .map_or(baseline, |it| it.score.objective);
            }
            rows = search(&problem, &rows, (control_ends, 1.0), true)
                .map_err(|it| changed.name_changes(&it))?
                .programme;
            // The new programme is a baseline too, or a restriction might appear to save.
            let unchanged = old.score_programme(&rows).ok().filter(|score| score.valid);
            baseline = unchanged.map_or(baseline, |score| score.objective.min(baseline));
        }

        let after = problem.replay(&rows)?;
        rows.objective = Some(after.score.objective);
        let comparison = ProgrammeComparison::new(&before, &after, problem.calendar());
        let objectives = [before.score.objective, baseline, after.score.objective];
        let attribution = Attribution {
            now,
            untouched,
            ..changed.attribution(objectives, price, comparison.hours_moved)
        };
        let (warnings, is_rolled) = (changed.all_warnings(&problem), changed.past.now.is_some());
        let differences = changed.differences;
        Ok(ProgrammeAnswer {
            problem,
            programme: rows,
            comparison,
            attribution,
            warnings,
            differences,
            is_rolled,
        })
    }
}

fn is_untouched(before: &ProgrammeScore, new: &Problem, rows: &Programme) -> bool {
    let is_same = |it: ProgrammeScore| {
        it.valid && (it.objective, it.outside) == (before.objective, before.outside)
    };
    new.score_programme(rows).is_ok_and(is_same)
}
