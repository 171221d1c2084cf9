//! The orders that no plan can change, and proofs that they leave no valid plan.

use crate::error::{Diagnostic, Error, ErrorKind, Result, some_of};
use crate::ids::{BatchId, LegId, Step, UnitId};
use crate::scenario::RuleKind;
use crate::sequencer::model::Model;
use crate::sequencer::timing::{Arc, Graph, Layout, Stuck, UnitStarts};

/// Reasons shown for one conflict.
const MOST_REASONS: usize = 20;
/// A chain of surges that returns to a duct is compared with this many of its earlier legs.
const MOST_TWINS: usize = 100;

pub(super) struct Precedences {
    pub graph: Graph,
    /// No valid plan starts a unit before this.
    pub earliest: UnitStarts,
}

/// Two legs whose order in their duct is fixed, and by what.
#[derive(Clone, Copy)]
struct Forced(LegId, LegId, Cause);

#[derive(Clone, Copy)]
enum Cause {
    Rule(RuleKind),
    Linefill,
    Pins,
    Surges,
}

impl Precedences {
    pub fn new(layout: &Layout) -> Result<Self> {
        check_rules(layout)?;
        let forced = forced_pairs(layout);
        let arcs = forced.iter().map(|&Forced(a, b, _)| {
            let (a, b) = (layout.unit_leg_of[a], layout.unit_leg_of[b]);
            Arc { from: layout.legs[a].unit, to: layout.legs[b].unit, lag: layout.lag(a, b) }
        });
        let graph = Graph::new(layout.units.len(), arcs.collect());
        let mut earliest = layout.units.iter().map(|unit| unit.earliest).collect();
        let reasons = |arcs: &[usize]| {
            arcs.iter().map(|&arc| reason(layout.model, forced[arc])).collect::<Vec<_>>()
        };
        match graph.forward_pass(layout, &mut earliest, |unit| layout.units[unit].latest) {
            Ok(()) | Err(Stuck::Undecided) => Ok(Self { graph, earliest }),
            Err(Stuck::Ring(ring)) => {
                let names = unit_names(layout.model, ring.iter().map(|&arc| graph.arcs[arc].from));
                Err(proved(&format!("a ring of precedences runs through {names}"), reasons(&ring)))
            }
            Err(Stuck::TooLate { unit, start, chain }) => {
                let head = chain.first().map_or(unit, |&arc| graph.arcs[arc].from);
                let mut why = own_limits(layout.model, head, earliest[head]);
                why.extend(reasons(&chain));
                if head != unit {
                    why.extend(own_limits(layout.model, unit, start));
                }
                Err(proved(&missed_pin(layout, unit, start), why))
            }
        }
    }
}

fn forced_pairs(layout: &Layout) -> Vec<Forced> {
    let model = layout.model;
    let rules = model.rules.iter().filter(|rule| rule.kind != RuleKind::NotNext);
    let mut forced: Vec<_> =
        rules.map(|rule| Forced(rule.first, rule.second, Cause::Rule(rule.kind))).collect();
    for duct in &model.ducts {
        let (entered, free) = duct.legs.split_at(duct.entered);
        forced.extend(entered.windows(2).map(|pair| Forced(pair[0], pair[1], Cause::Linefill)));
        forced.extend(
            entered
                .last()
                .iter()
                .flat_map(|&&last| free.iter().map(move |&leg| Forced(last, leg, Cause::Linefill))),
        );
        let pinned_entry = |leg: LegId| {
            let placed = &layout.legs[layout.unit_leg_of[leg]];
            let unit = &layout.units[placed.unit];
            (unit.earliest == unit.latest).then_some((unit.latest + placed.entry, leg))
        };
        let mut pinned: Vec<_> = free.iter().copied().filter_map(pinned_entry).collect();
        pinned.sort_unstable();
        forced.extend(pinned.windows(2).map(|pair| Forced(pair[0].1, pair[1].1, Cause::Pins)));
    }
    for ties in &layout.ties {
        let twins =
            std::iter::successors(ties.twin, |&twin| layout.ties[twin].twin).take(MOST_TWINS);
        forced.extend(
            twins.map(|twin| Forced(layout.ties[twin].model_leg, ties.model_leg, Cause::Surges)),
        );
    }
    forced
}

/// Finds rules that contradict linefill or each other outright, whatever the times.
fn check_rules(layout: &Layout) -> Result<()> {
    let model = layout.model;
    for rule in &model.rules {
        let (a, b) = (layout.unit_leg_of[rule.first], layout.unit_leg_of[rule.second]);
        let (first, second) = (layout.legs[a].entered, layout.legs[b].entered);
        let entered = model.ducts[layout.ties[a].duct].entered as u32;
        let other_next =
            |first: LegId, second: LegId| Forced(first, second, Cause::Rule(RuleKind::Next));
        let linefill = Forced(rule.second, rule.first, Cause::Linefill);
        let standing = Forced(rule.first, rule.second, Cause::Linefill);
        let (direct_successor, direct_predecessor) =
            (layout.ties[a].direct_successor, layout.ties[b].direct_predecessor);
        let against = match rule.kind {
            RuleKind::NotNext if direct_successor == Some(b) => {
                Some(other_next(rule.first, rule.second))
            }
            RuleKind::NotNext => first.filter(|&first| second == Some(first + 1)).map(|_| standing),
            _ if second.is_some_and(|second| first.is_none_or(|first| first > second)) => {
                Some(linefill)
            }
            RuleKind::Next if direct_successor != Some(b) => {
                direct_successor.map(|other| other_next(rule.first, layout.ties[other].model_leg))
            }
            RuleKind::Next if direct_predecessor != Some(a) => direct_predecessor
                .map(|other| other_next(layout.ties[other].model_leg, rule.second)),
            RuleKind::Next => {
                first.filter(|&first| second.unwrap_or(entered) > first + 1).map(|first| {
                    Forced(
                        rule.first,
                        model.ducts[layout.ties[a].duct].legs[first as usize + 1],
                        Cause::Linefill,
                    )
                })
            }
            RuleKind::Before => None,
        };
        if let Some(against) = against {
            let (a, b) = (name(model, rule.first), name(model, rule.second));
            let reasons = [Forced(rule.first, rule.second, Cause::Rule(rule.kind)), against]
                .map(|forced| reason(model, forced));
            return Err(proved(&format!("the rule on {a} and {b} cannot hold"), reasons.into()));
        }
    }
    Ok(())
}

fn name(model: &Model, leg: LegId) -> &str {
    &model.batches[model.legs[leg].batch].name
}

pub(super) fn unit_names(model: &Model, units: impl Iterator<Item = UnitId>) -> String {
    let batches: Vec<BatchId> = units.flat_map(|unit| model.units[unit].iter().copied()).collect();
    some_of(batches.iter().map(|&batch| model.batches[batch].name.as_str()))
}

pub(super) fn rule_sentence(model: &Model, rule: &crate::sequencer::model::Rule) -> String {
    reason(model, Forced(rule.first, rule.second, Cause::Rule(rule.kind)))
}

fn reason(model: &Model, Forced(first, second, cause): Forced) -> String {
    let (a, b, duct) =
        (name(model, first), name(model, second), &model.ducts[model.legs[first].duct].name);
    match cause {
        Cause::Rule(RuleKind::Before) => {
            format!("a `before` rule puts {a} ahead of {b} in duct {duct}")
        }
        Cause::Rule(RuleKind::Next) => {
            format!("a `next` rule puts {a} directly ahead of {b} in duct {duct}")
        }
        Cause::Rule(RuleKind::NotNext) => {
            format!("a `not_next` rule forbids {a} directly ahead of {b} in duct {duct}")
        }
        Cause::Linefill => format!("{a} is linefill, and stands ahead of {b} in duct {duct}"),
        Cause::Pins => format!("their pins put {a} ahead of {b} in duct {duct}"),
        Cause::Surges => format!("surges tie {a} to {b}, and both need duct {duct}"),
    }
}

/// The releases, pins, surges and outages that hold a unit until `start`.
pub(super) fn own_limits(model: &Model, unit: UnitId, start: Step) -> Vec<String> {
    let when = |step| model.calendar.show(model.grid.hours(step));
    let mut limits = Vec::new();
    if model.units[unit].len() > 1 {
        limits.push(format!("surges tie together {}", unit_names(model, [unit].into_iter())));
    }
    for &id in model.units[unit].iter().take(MOST_REASONS) {
        let batch = &model.batches[id];
        limits.extend(batch.pinned.map(|pin| format!("{} is pinned at {}", batch.name, when(pin))));
        if batch.release > 0 || batch.pinned.is_some_and(|pin| pin < 0) {
            limits.push(format!("{} is not available before {}", batch.name, when(batch.release)));
        }
        let earliest = batch.pinned.unwrap_or(batch.release);
        let in_the_way =
            model.blocked(id).filter(|&(from, to, _)| from < start + batch.shift && earliest < to);
        limits.extend(in_the_way.take(MOST_REASONS).map(|(from, to, duct)| {
            let (duct, from, to) = (&model.ducts[duct].name, when(from), when(to));
            format!(
                "an outage of duct {duct} forbids {} to start between {from} and {to}",
                batch.name
            )
        }));
    }
    limits
}

fn missed_pin(layout: &Layout, unit: UnitId, start: Step) -> String {
    let model = layout.model;
    let mut batches = model.units[unit].iter().map(|&batch| &model.batches[batch]);
    let pinned = batches.find(|batch| batch.pinned.is_some_and(|pin| pin < start + batch.shift));
    pinned.map_or_else(String::new, |batch| {
        let when = model.calendar.show(model.grid.hours(start + batch.shift));
        format!("{} cannot keep its pinned start, since it cannot start before {when}", batch.name)
    })
}

fn proved(conflict: &str, reasons: Vec<String>) -> Error {
    no_plan(
        format!("no feasible plan exists: {conflict}"),
        reasons,
        "remove or change one of these",
    )
}

pub(super) fn no_plan(message: String, mut reasons: Vec<String>, help: &str) -> Error {
    if reasons.len() > MOST_REASONS {
        let more = reasons.split_off(MOST_REASONS).len();
        reasons.push(format!("and {more} more"));
    }
    let error = reasons.into_iter().fold(Diagnostic::error(message), Diagnostic::detail);
    Error::new(ErrorKind::NoValidPlan, vec![error.help(help)])
}

/// Why a plan's own orders have no valid starts.
pub(super) fn untimable(layout: &Layout, stuck: &Stuck, graph: &Graph) -> Error {
    let names =
        |arcs: &[usize]| unit_names(layout.model, arcs.iter().map(|&arc| graph.arcs[arc].from));
    let reasons = match stuck {
        Stuck::Ring(ring) => vec![format!(
            "batches cannot wait on their way, and these block each other: {}",
            names(ring)
        )],
        Stuck::TooLate { unit, start, chain } => {
            let ahead = (!chain.is_empty()).then(|| format!("it waits for {}", names(chain)));
            [missed_pin(layout, *unit, *start)].into_iter().chain(ahead).collect()
        }
        Stuck::Undecided => Vec::new(),
    };
    no_plan(
        "no valid starts were found for the plan's orders".into(),
        reasons,
        "`solve --from` repairs the orders too",
    )
}
