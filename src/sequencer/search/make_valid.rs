//! Makes a plan valid where pins and rules defeated the first attempt.
//!
//! It takes out a unit in trouble with a few around it, puts them back in a random order at random
//! times, and keeps the result unless more is broken.

use index_vec::{IndexVec, index_vec};
use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};
use rustc_hash::FxHashSet;

use super::{Rng, conflict, first_plan};
use crate::error::{Error, Result};
use crate::ids::{LegId, Step, UnitId};
use crate::run::Meter;
use crate::scenario::RuleKind;
use crate::sequencer::model::Rule;
use crate::sequencer::timing::{LATER, Schedule};

/// Tries that even the smallest budget allows, over the number of units, since each looks at all.
const LEAST_WORK: usize = 1_000_000;
/// The share of worse results that are kept, to leave a dead end.
const SETBACK_SHARE: f64 = 0.01;
/// A setback leaves at most this many more rules broken than the best attempt.
const DEEPEST_SETBACK: i32 = 2;
/// What a try costs beyond looking at all legs, in legs.
const WORK_OF_TRY: usize = 200;
/// The most units that are taken out with the one in trouble.
const MOST_RELATED: i32 = 7;
/// A near unit is the nearest of at most this many.
const MOST_DRAWS: usize = 30;
/// The units whose rules an error names.
const MOST_NAMED: usize = 6;

pub(super) fn make_valid(schedule: &mut Schedule, rng: &mut Rng, meter: &mut Meter) -> Result<()> {
    let mut free_tries = LEAST_WORK / (schedule.layout.legs.len() + WORK_OF_TRY);
    schedule.keep();
    let mut fewest = schedule.broken();
    let mut troubles: IndexVec<UnitId, u64> = index_vec![0; schedule.layout.units.len()];
    while schedule.broken() > 0 {
        if free_tries == 0 && !meter.count_slow_move() {
            schedule.revert();
            return Err(none_found(schedule, &troubles));
        }
        free_tries = free_tries.saturating_sub(1);
        let (mark, broken) = (schedule.mark(), schedule.broken());
        let troubled: Vec<UnitId> =
            unplaced(schedule).chain(broken_rules(schedule).flat_map(|(_, units)| units)).collect();
        troubled.iter().for_each(|&unit| troubles[unit] += 1);
        troubled.choose(rng).into_iter().for_each(|&seed| reshuffle(schedule, seed, rng));
        if schedule.broken() > broken
            && (broken > fewest + DEEPEST_SETBACK || !rng.random_bool(SETBACK_SHARE))
        {
            schedule.undo(mark);
        }
        schedule.commit();
        if schedule.broken() < fewest {
            fewest = schedule.broken();
            schedule.keep();
        }
    }
    Ok(())
}

fn unplaced<'s>(schedule: &'s Schedule) -> impl Iterator<Item = UnitId> + 's {
    schedule.layout.units.indices().filter(|&unit| !schedule.is_placed(unit))
}

fn broken_rules<'s>(schedule: &'s Schedule) -> impl Iterator<Item = (&'s Rule, [UnitId; 2])> {
    let layout = schedule.layout;
    layout.model.rules.iter().filter_map(move |rule| {
        let legs = [rule.first, rule.second].map(|leg| layout.unit_leg_of[leg]);
        let units = legs.map(|leg| layout.legs[leg].unit);
        let adjacent = schedule.neighbor::<LATER>(legs[0]) == Some(legs[1]);
        let broken = rule.kind == if adjacent { RuleKind::NotNext } else { RuleKind::Next };
        (broken && units.iter().all(|&unit| schedule.is_placed(unit))).then_some((rule, units))
    })
}

fn reshuffle(schedule: &mut Schedule, seed: UnitId, rng: &mut Rng) {
    let mut units = vec![seed];
    for _ in 0..rng.random_range(0..=MOST_RELATED) {
        let other = related(schedule, units[rng.random_range(0..units.len())], rng);
        if !units.contains(&other) {
            units.push(other);
        }
    }
    for &unit in &units {
        if schedule.is_placed(unit) {
            schedule.lift(unit);
        }
    }
    let keep_first = usize::from(rng.random_bool(0.5));
    units[keep_first..].shuffle(rng);
    for unit in units {
        let start = match rng.random_range(0..4) {
            0 => schedule.layout.units[unit].earliest,
            1 => schedule.start(unit),
            _ => beside_another(schedule, unit, rng),
        };
        let mark = schedule.mark();
        if !(rng.random_bool(0.5) && schedule.place(unit, start, f64::INFINITY)) {
            schedule.undo(mark);
            first_plan::put(schedule, unit, start);
        }
    }
}

/// A unit that a rule ties to this one, or one near it in one of its ducts.
fn related(schedule: &Schedule, unit: UnitId, rng: &mut Rng) -> UnitId {
    let layout = schedule.layout;
    let ties = &layout.ties[super::moves::any_leg(layout, unit, rng)];
    let tied = [&ties.predecessors, &ties.successors, &ties.barred_successors]
        [rng.random_range(0..3)]
    .choose(rng);
    if let Some(&leg) = tied {
        return layout.legs[leg].unit;
    }
    let legs = &layout.model.ducts[ties.duct].legs;
    let draws = rng.random_range(1..=legs.len().min(MOST_DRAWS));
    let others = (0..draws)
        .map(|_| layout.legs[layout.unit_leg_of[legs[rng.random_range(0..legs.len())]]].unit);
    let distance = |&other: &UnitId| (schedule.start(other) - schedule.start(unit)).abs();
    others.filter(|&other| other != unit).min_by_key(distance).unwrap_or(unit)
}

/// A start at which the unit would about touch a related one.
fn beside_another(schedule: &Schedule, unit: UnitId, rng: &mut Rng) -> Step {
    let (layout, other) = (schedule.layout, related(schedule, unit, rng));
    let length = |unit: UnitId| {
        let last = layout.model.units[unit].last().map(|&batch| &layout.model.batches[batch]);
        last.map_or(0, |batch| (batch.shift + batch.delivered).max(0))
    };
    schedule.start(other) + rng.random_range(-length(unit)..=length(other))
}

/// `troubles` counts the attempts in which each unit had no start, or broke a rule.
fn none_found(schedule: &Schedule, troubles: &IndexVec<UnitId, u64>) -> Error {
    let model = schedule.layout.model;
    let mut reasons: Vec<String> =
        broken_rules(schedule).map(|(rule, _)| conflict::rule_sentence(model, rule)).collect();
    let mut hardest: Vec<UnitId> = troubles.indices().filter(|&unit| troubles[unit] > 0).collect();
    hardest.sort_by_key(|&unit| (schedule.is_placed(unit), std::cmp::Reverse(troubles[unit])));
    for unit in hardest.into_iter().take(MOST_NAMED) {
        if !schedule.is_placed(unit) {
            let names = conflict::unit_names(model, [unit].into_iter());
            reasons.push(format!("no start was found for {names}"));
        }
        reasons.extend(conflict::own_limits(model, unit, schedule.start(unit) + 1));
        let unit_of = |leg: LegId| model.batches[model.legs[leg].batch].unit;
        for rule in
            model.rules.iter().filter(|rule| [rule.first, rule.second].map(unit_of).contains(&unit))
        {
            reasons.push(conflict::rule_sentence(model, rule));
            let partners =
                [rule.first, rule.second].map(unit_of).into_iter().filter(|&other| other != unit);
            reasons.extend(partners.flat_map(|other| conflict::own_limits(model, other, 0)));
        }
    }
    let mut said = FxHashSet::default();
    reasons.retain(|reason| said.insert(reason.clone()));
    conflict::no_plan(
        "no feasible plan: none found within the budget, though one may exist. These were the hardest to keep:".into(),
        reasons,
        "give the search more time, or relax these pins and rules",
    )
}
