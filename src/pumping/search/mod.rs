//! The search for the cheapest valid list of jobs.

mod anneal;
mod first;
mod heat;
mod mend;
mod merge;
mod moves;
mod queue;
mod region;
mod team;
mod tidy;
mod valid;

use super::draft::{Draft, Setting};
use super::job::Job;
use crate::error::Result;
use crate::run::{Clock, SolveOptions};
use anneal::Found;
use team::Team;
pub(super) use valid::{Start, first_valid};

/// A start that the pilot cannot make cheaper by this share is too good to be melted.
const ROUGH: f64 = 0.1;

/// Spends the rest of the budget on a valid list, and returns the best one met.
pub(super) fn improve(
    setting: &Setting,
    jobs: &[Job],
    options: &SolveOptions,
    clock: &Clock,
) -> Result<Found> {
    let mut draft = Draft::new(setting, jobs);
    let mut team = Team::new(&draft, options, clock);
    if team.is_done() {
        return Ok(team.best);
    }
    if !setting.anchors.is_empty() {
        tidy::simplify(&mut draft, clock);
    }
    let start = Found::of(&draft);
    team.pilot(&mut draft)?;
    let mut is_rough =
        setting.drift_price == 0.0 && draft.standing.cost < (1.0 - ROUGH) * start.standing.cost;
    while !team.is_done() {
        team.cycle(&mut draft, std::mem::take(&mut is_rough))?;
        draft = Draft::new(setting, &team.best.jobs);
    }

    let mut draft = Draft::new(setting, &team.best.jobs);
    // What was changed for no gain is put back.
    merge::take_by_duct(&mut draft, &team.best.jobs, &start.jobs);
    tidy::simplify(&mut draft, clock);
    if setting.anchors.is_empty() {
        tidy::hasten(&mut draft, clock);
    }
    Ok(Found::of(&draft))
}
